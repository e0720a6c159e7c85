//! Writes the scenario file, a node or an event a line, so that it reads and diffs well.

use std::fmt::{Display, Formatter, Result};

use super::{Action, Caption, Event, Network, Patch, Scenario, Schedule};
use crate::generate::Recipe;
use crate::model::{Domain, Keyword, VariableSpec};
use crate::network::Vertex;

/// Text as a JSON string.
pub struct Quoted<'a>(pub &'a str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(&serde_json::to_string(self.0).map_err(|_| std::fmt::Error)?)
    }
}

/// The variables that a patch names, as a JSON object.
pub struct StateObject<'a>(pub &'a [VariableSpec], pub &'a Patch);

impl Display for StateObject<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str("{")?;
        for (count, (index, value)) in self.1.values().enumerate() {
            let variable = &self.0[index];
            let quote = if matches!(variable.domain, Domain::Choice(_)) {
                "\""
            } else {
                ""
            };
            write!(
                f,
                "{} \"{}\": {quote}{}{quote}",
                comma(count),
                variable.name,
                variable.show(value)
            )?;
        }
        f.write_str(" }")
    }
}

fn comma(index: usize) -> &'static str {
    if index == 0 { "" } else { "," }
}

/// Displays as the scenario's file.
pub struct Document<'a>(pub &'a Scenario);

impl Display for Document<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let scenario = self.0;
        let schema = scenario.algorithm.schema();
        write!(f, "{{\n  \"version\": {}", scenario.version())?;
        for (key, text) in [("title", &scenario.title), ("caption", &scenario.caption)] {
            if !text.is_empty() {
                field(f, key, Quoted(text))?;
            }
        }
        if let Some(exercise) = &scenario.exercise {
            field(f, "exercise", exercise)?;
        }
        field(f, "algorithm", Quoted(scenario.algorithm.algorithm.name))?;
        if let Some(base) = scenario.algorithm.base {
            field(f, "base", Quoted(base.name))?;
        }
        if let Some(program) = scenario.algorithm.program() {
            field(f, "program", Quoted(program.source()))?;
        }
        if let Some(draft) = &scenario.draft {
            field(f, "draft", Quoted(draft))?;
        }
        if let Some(seed) = scenario.seed {
            field(f, "seed", seed)?;
        }
        if let Some(range) = scenario.range {
            field(f, "range", range)?;
        }
        if scenario.schedule != Schedule::default() {
            schedule(f, &scenario.schedule)?;
        }
        let pins: Vec<_> = scenario
            .pins
            .iter()
            .map(|(name, value)| format!("\"{name}\": {value}"))
            .collect();
        if !pins.is_empty() {
            field(f, "params", format_args!("{{ {} }}", pins.join(", ")))?;
        }
        if let Some(seed) = scenario.start.seed() {
            field(
                f,
                "start",
                format_args!(
                    "{{ \"kind\": \"{}\", \"seed\": {seed} }}",
                    scenario.start.name()
                ),
            )?;
        }
        if scenario.round > 0 {
            field(f, "round", scenario.round)?;
        }
        if let Some(id) = scenario.selected {
            field(f, "selected", id)?;
        }
        match &scenario.network {
            Network::Recipe(network) => recipe(f, network)?,
            Network::Listed(graph) => {
                objects(f, "nodes", &graph.vertices, |f, node| {
                    vertex(f, "id", node)?;
                    patch(f, &schema, &scenario.initial_patch(node.id))
                })?;
                field(f, "edges", "[")?;
                for (index, [a, b]) in graph.edges.iter().enumerate() {
                    write!(
                        f,
                        "{}{}[{a}, {b}]",
                        comma(index),
                        if index % 8 == 0 { "\n    " } else { " " }
                    )?;
                }
                f.write_str(if graph.edges.is_empty() { "]" } else { "\n  ]" })?;
            }
        }
        objects(f, "events", &scenario.events, |f, item| {
            event(f, &schema, item)
        })?;
        objects(f, "captions", &scenario.captions, caption)?;
        f.write_str("\n}\n")
    }
}

fn field(f: &mut Formatter, key: &str, value: impl Display) -> Result {
    write!(f, ",\n  \"{key}\": {value}")
}

/// A list of objects, or nothing if there are none.
fn objects<T>(
    f: &mut Formatter,
    key: &str,
    items: &[T],
    inside: impl Fn(&mut Formatter, &T) -> Result,
) -> Result {
    if items.is_empty() {
        return Ok(());
    }
    field(f, key, "[")?;
    for (index, item) in items.iter().enumerate() {
        write!(f, "{}\n    {{ ", comma(index))?;
        inside(f, item)?;
        f.write_str(" }")?;
    }
    f.write_str("\n  ]")
}

fn schedule(f: &mut Formatter, schedule: &Schedule) -> Result {
    let mut parts = Vec::new();
    if let Some(kind) = schedule.kind {
        parts.push(format!("\"kind\": \"{}\"", kind.keyword()));
    }
    if let Some(repeat) = schedule.repeat() {
        parts.push(format!("\"loop\": {repeat:?}"));
    }
    if !schedule.choices().is_empty() {
        let choices = schedule.choices().iter();
        let lines: Vec<_> = choices
            .map(|it| format!("    {{ \"step\": {}, \"nodes\": {:?} }}", it.step, it.nodes))
            .collect();
        parts.push(format!("\"choices\": [\n{}\n  ]", lines.join(",\n")));
    }
    field(f, "daemon", format_args!("{{ {} }}", parts.join(", ")))
}

fn recipe(f: &mut Formatter, recipe: &Recipe) -> Result {
    field(
        f,
        "recipe",
        format_args!(
            "{{ \"generator\": \"{}\", \"n\": {}",
            recipe.family.name(),
            recipe.n
        ),
    )?;
    if let Some((option, value)) = recipe.family.option().zip(recipe.option) {
        write!(f, ", \"{}\": {value}", option.key)?;
    }
    write!(
        f,
        ", \"seed\": {}, \"ids\": \"{}\" }}",
        recipe.seed,
        recipe.ids.name()
    )
}

fn vertex(f: &mut Formatter, id_key: &str, vertex: &Vertex) -> Result {
    write!(f, "\"{id_key}\": {}", vertex.id)?;
    if let Some(label) = &vertex.label {
        write!(f, ", \"label\": {}", Quoted(label))?;
    }
    if let Some(at) = vertex.position {
        write!(f, ", \"x\": {}, \"y\": {}", at.x, at.y)?;
    }
    Ok(())
}

fn patch(f: &mut Formatter, schema: &[VariableSpec], patch: &Patch) -> Result {
    if let Some(clock) = patch.clock() {
        write!(f, ", \"clock\": {clock}")?;
    }
    if patch.values().next().is_some() {
        write!(f, ", \"state\": {}", StateObject(schema, patch))?;
    }
    Ok(())
}

fn event(f: &mut Formatter, schema: &[VariableSpec], Event { round, action }: &Event) -> Result {
    write!(
        f,
        "\"round\": {round}, \"op\": \"{}\", ",
        Action::OPS[action.op()]
    )?;
    match action {
        Action::Set(id, _) | Action::RemoveNode(id) => write!(f, "\"node\": {id}"),
        Action::AddNode(node, _) => vertex(f, "node", node),
        Action::AddEdge(edge) | Action::RemoveEdge(edge) => write!(f, "\"edge\": {edge:?}"),
    }?;
    if let Some(state) = action.patch() {
        patch(f, schema, state)?;
    }
    Ok(())
}

fn caption(f: &mut Formatter, caption: &Caption) -> Result {
    write!(
        f,
        "\"round\": {}, \"text\": {}",
        caption.round,
        Quoted(&caption.text)
    )?;
    if let Some(id) = caption.node {
        write!(f, ", \"node\": {id}")?;
    }
    if let Some(question) = &caption.question {
        let choices: Vec<_> = question
            .choices
            .iter()
            .map(|choice| Quoted(choice).to_string())
            .collect();
        write!(
            f,
            ", \"choices\": [{}], \"answer\": {}",
            choices.join(", "),
            question
                .answer
                .map_or("null".into(), |answer| answer.to_string())
        )?;
    }
    if !caption.task.is_empty() {
        write!(f, ", \"try\": {}", Quoted(&caption.task))?;
    }
    Ok(())
}
