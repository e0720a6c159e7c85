//! Reads the scenario file. Ranges that depend on the network are checked when a run is prepared.

use std::sync::Arc;

use super::exercise::Exercise;
use super::json::{Json, Object};
use super::read_values::{Schema, read_attributes};
use super::{
    Action, Caption, Choice, Event, Inputs, MapView, Network, Patch, Pick, Question, Scenario,
    Schedule, Start, VERSION,
};
use crate::algorithms::{AlgorithmSpec, Named};
use crate::error::Result;
use crate::generate::radio;
use crate::generate::{Family, IdOrder, Recipe};
use crate::language::Program;
use crate::limits::*;
use crate::model::{Daemon, Keyword, NamedParams};
use crate::network::{Graph, Holder, Id, Point, Vertex};

const KEYS: &[&str] = &[
    "version",
    "algorithm",
    "base",
    "params",
    "nodes",
    "edges",
    "events",
    "recipe",
    "start",
    "title",
    "caption",
    "captions",
    "round",
    "selected",
];
/// The keys that later versions have added.
const NEWER_KEYS: [(u64, &[&str]); 2] = [
    (
        2,
        &["program", "seed", "draft", "daemon", "range", "exercise"],
    ),
    (
        3,
        &["picks", "pickLoop", "map", "randomInputs", "attributes"],
    ),
];

pub fn scenario(text: &str) -> Result<Scenario> {
    let document = Json::parse(text)?;
    let top = document.object()?;
    // The version comes first: a newer file may well have keys that are unknown here.
    if let Some(version) = top.get("version")
        && !version
            .whole()
            .is_some_and(|it| (1..=VERSION.into()).contains(&it))
    {
        return Err(version.refuse(format_args!(
            "a number from 1 to {VERSION}, the versions that this release of Cicada reads"
        )));
    }
    let newer = NEWER_KEYS.iter().flat_map(|(_, keys)| *keys);
    let top = top.only(&Vec::from_iter(KEYS.iter().chain(newer).copied()))?;
    let version = top.require("version")?.whole().unwrap_or(1);
    let is_first_version = version == 1;
    for (since, keys) in NEWER_KEYS.into_iter().rev().filter(|it| it.0 > version) {
        if let Some(newer) = keys.iter().rev().find_map(|key| top.get(key)) {
            return Err(newer.error(format_args!("this key needs \"version\": {since}")));
        }
    }
    let exercise = top.optional("exercise");
    let exercise = exercise.map(|json| Exercise::read(&json)).transpose()?;
    let algorithm = algorithm(&top, exercise.as_ref())?;
    if algorithm.is_classic() && is_first_version {
        return Err(top
            .require("algorithm")?
            .error("classic needs \"version\": 2"));
    }
    let schedule = top
        .optional("daemon")
        .map(|json| schedule(&json, &algorithm))
        .transpose()?;
    let schema = Schema::of(&algorithm);
    let draft = top
        .optional("draft")
        .map(|json| draft(&json, &algorithm))
        .transpose()?;
    let pins = top
        .get("params")
        .map(|params| pins(&params, &algorithm))
        .transpose()?
        .unwrap_or_default();
    let (mut initial, mut inputs) = (Vec::new(), Inputs::default());
    let network = match (top.get("recipe"), top.get("nodes").or(top.get("edges"))) {
        (Some(_), Some(listed)) => {
            return Err(listed.error("give either a recipe, or nodes and edges, not both"));
        }
        (Some(json), None) => Network::Recipe(recipe(&json)?),
        (None, _) => Network::Listed(Arc::new(graph(&top, &schema, &mut initial, &mut inputs)?)),
    };
    if let Some(json) = top.optional("randomInputs") {
        schema.read_random_inputs(&json, &mut inputs)?;
    }
    match (top.optional("attributes"), &network) {
        (Some(json), Network::Listed(graph)) => read_attributes(&json, graph, &mut inputs)?,
        (Some(json), _) => return Err(json.error("a recipe's nodes and edges have no attributes")),
        (None, _) => {}
    }
    let events = top
        .get("events")
        .map(|list| list.list(MAX_EVENTS, |json| event(json, &schema)))
        .transpose()?;
    let mut scenario = Scenario {
        pins,
        seed: top.integer("seed", 0..=u64::MAX)?,
        schedule: with_picks(&top, schedule.unwrap_or_default())?,
        draft,
        range: top.optional("range").map(|json| range(&json)).transpose()?,
        start: top
            .get("start")
            .map(|json| start(&json))
            .transpose()?
            .unwrap_or_default(),
        inputs,
        events: Arc::new(events.into_iter().flatten().flatten().collect()),
        title: top.text("title")?,
        caption: top.text("caption")?,
        captions: top
            .get("captions")
            .map(|list| list.list(MAX_CAPTIONS, |json| caption(json, !is_first_version)))
            .transpose()?
            .unwrap_or_default(),
        exercise: exercise.map(Arc::new),
        round: top.integer("round", 0..=MAX_ROUND)?.unwrap_or(0),
        selected: top.get("selected").map(|json| id(&json)).transpose()?,
        map: top
            .optional("map")
            .map(|json| MapView::read(&json))
            .transpose()?,
        ..Scenario::on(algorithm, network)
    };
    scenario.set_initial(initial);
    Ok(scenario)
}

fn range(json: &Json) -> Result<f64> {
    radio::check_range(json.number(f64::MAX)?).map_err(|error| json.error(error))
}

fn algorithm(top: &Object, exercise: Option<&Exercise>) -> Result<AlgorithmSpec> {
    let built_in = AlgorithmSpec::algorithms().map(|spec| spec.algorithm);
    let names: Vec<_> = built_in.chain([Named::PROGRAM]).map(|it| it.name).collect();
    let name = top.require("algorithm")?;
    let base = top.optional("base").map(|base| base.text()).transpose()?;
    let source = top.optional("program");
    let text = match &source {
        Some(source) => Some(source.text()?.into_owned()),
        None => exercise.and_then(|it| Some(it.task.specification()?.first_text())),
    };
    let program = text.as_deref().map(Program::compile).transpose()?;
    let spec = AlgorithmSpec::find_with(
        names[name.one_of(&names)?],
        base.as_deref(),
        program.as_ref(),
    )?;
    if base.is_none() && spec.base.is_some() {
        return Err(name.error(format_args!(
            "{} needs a \"base\"; allowed: {}, program",
            if spec.is_classic() {
                "a classic run"
            } else {
                "a transformer"
            },
            spec.base_names()
        )));
    }
    match source {
        Some(source) if spec.program().is_none() => {
            Err(source.error("nothing runs this text; make the algorithm or the base \"program\""))
        }
        _ => Ok(spec),
    }
}

fn draft(json: &Json, algorithm: &AlgorithmSpec) -> Result<Arc<str>> {
    if algorithm.program().is_none() {
        return Err(json.error("only a scenario with a program has a draft"));
    }
    Ok(json.text()?.into())
}

fn schedule(json: &Json, algorithm: &AlgorithmSpec) -> Result<Schedule> {
    if !algorithm.is_classic() {
        return Err(json.error("nodes that sleep have no daemon; make the algorithm \"classic\""));
    }
    let object = json.object()?.only(&["kind", "choices", "loop"])?;
    let kind = |json: Json| Ok(Daemon::ALL[json.one_of(&Daemon::keywords())?].1);
    let choice = |json: &Json| {
        let object = json.object()?.only(&["step", "nodes"])?;
        Ok(Choice {
            step: time(&object.require("step")?)?,
            nodes: object.require("nodes")?.list(MAX_NODES, id)?,
        })
    };
    let repeat = |json: Json| stretch(&json, "step");
    let choices = object.optional("choices");
    Schedule::new(
        object.optional("kind").map(kind).transpose()?,
        choices.map_or(Ok(Vec::new()), |list| list.list(MAX_EVENTS, choice))?,
        object.optional("loop").map(repeat).transpose()?,
    )
    .map_err(|error| json.error(error))
}

fn time(json: &Json) -> Result<u64> {
    json.integer(1..=MAX_ROUND)
}

/// The steps or rounds that a loop repeats.
fn stretch(json: &Json, unit: &str) -> Result<[u64; 2]> {
    <[u64; 2]>::try_from(json.list(MAX_EVENTS, time)?)
        .map_err(|_| json.refuse(format_args!("a first and a last {unit}, such as [1, 4]")))
}

fn with_picks(top: &Object, schedule: Schedule) -> Result<Schedule> {
    let pick = |json: &Json| {
        let object = json.object()?.only(&["round", "node", "items"])?;
        let items = object.require("items")?;
        Ok(Pick {
            round: time(&object.require("round")?)?,
            node: id(&object.require("node")?)?,
            items: items.list(MAX_EVENTS, |item| item.integer(0..=u64::MAX))?,
        })
    };
    let picks = top.optional("picks").map(|it| it.list(MAX_EVENTS, pick));
    let repeat = top.optional("pickLoop").map(|it| stretch(&it, "round"));
    schedule.with_picks(picks.transpose()?.unwrap_or_default(), repeat.transpose()?)
}

fn pins(json: &Json, algorithm: &AlgorithmSpec) -> Result<NamedParams> {
    let names = algorithm.pinnable();
    let object = json.object()?.only(&names)?;
    let mut pins = NamedParams::default();
    for name in names {
        if let Some((json, range)) = object.get(name).zip(algorithm.pin_range(name)) {
            let Some(value) = json.signed().filter(|value| range.contains(value)) else {
                let (least, most) = range.into_inner();
                return Err(json.refuse(format_args!("an integer from {least} to {most}")));
            };
            pins.set_value(name.to_owned(), Some(value));
        }
    }
    Ok(pins)
}

/// Reads the nodes and edges, and adds what the nodes start with to `initial`, and their inputs to `inputs`.
fn graph(
    top: &Object,
    schema: &Schema,
    initial: &mut Vec<(Id, Patch)>,
    inputs: &mut Inputs,
) -> Result<Graph> {
    let mut give = |holder, json: &Json| {
        for (name, datum) in schema.inputs(holder, json)? {
            inputs.give(&name, holder, datum);
        }
        Ok(())
    };
    let vertices = top.require("nodes")?.list(MAX_NODES, |json| {
        let node = json
            .object()?
            .only(&["id", "label", "x", "y", "clock", "state", "input"])?;
        let vertex = vertex(&node, "id")?;
        let patch = schema.patch(&node)?;
        if !patch.is_empty() {
            initial.push((vertex.id, patch));
        }
        if let Some(json) = node.optional("input") {
            give(Holder::Node(vertex.id), &json)?;
        }
        Ok(vertex)
    })?;
    let edges = top.require("edges")?;
    Ok(Graph {
        vertices,
        edges: edges.list(MAX_EDGES, |json| edge(json, Some(&mut give)))?,
    })
}

fn id(json: &Json) -> Result<Id> {
    Ok(json.integer(1..=MAX_ID.into())? as Id)
}

fn vertex(node: &Object, id_key: &'static str) -> Result<Vertex> {
    let position = match node.optional("x").or(node.optional("y")) {
        Some(_) => Some(Point::new(
            node.require("x")?.number(MAX_COORDINATE)?,
            node.require("y")?.number(MAX_COORDINATE)?,
        )),
        None => None,
    };
    let label = Some(node.text("label")?)
        .filter(|label| !label.is_empty())
        .map(String::into_boxed_str);
    Ok(Vertex {
        id: id(&node.require(id_key)?)?,
        label,
        position,
    })
}

type InputReader<'a> = &'a mut dyn FnMut(Holder, &Json) -> Result<()>;

/// With a reader for them, inputs may follow the two ends.
fn edge(json: &Json, mut read_inputs: Option<InputReader>) -> Result<[Id; 2]> {
    let refusal = || json.refuse("a pair of ids, such as [1, 2]");
    let mut ends = [None; 2];
    json.each(&mut |index, item| match (index, ends, &mut read_inputs) {
        (0 | 1, ..) => id(item).map(|id| ends[index] = Some(id)),
        (2, [Some(a), Some(b)], Some(read)) if item.is_object() => read(Holder::edge([a, b]), item),
        (2, _, Some(_)) => Err(json.refuse(
            "a pair of ids, such as [1, 2], perhaps with inputs, as in [1, 2, {\"weight\": 3}]",
        )),
        _ => Err(refusal()),
    })?;
    match ends {
        [Some(a), Some(b)] => Ok([a, b]),
        _ => Err(refusal()),
    }
}

/// One event of the file is two, if it has an `input` beside what else it does.
fn event(json: &Json, schema: &Schema) -> Result<Vec<Event>> {
    const KEYS: [&str; 10] = [
        "round", "op", "node", "edge", "clock", "state", "input", "label", "x", "y",
    ];
    let object = json.object()?.only(&KEYS)?;
    let round = object.require("round")?.integer(0..=MAX_ROUND)?;
    let op = Action::OPS[object.require("op")?.one_of(&Action::OPS)?];
    let object = object.only(match op {
        "set" => &["round", "op", "node", "clock", "state", "input"],
        "addNode" => &[
            "round", "op", "node", "clock", "state", "input", "label", "x", "y",
        ],
        "removeNode" => &["round", "op", "node"],
        "removeEdge" => &["round", "op", "edge"],
        _ => &["round", "op", "edge", "input"],
    })?;
    let (node, ends) = (
        || id(&object.require("node")?),
        || edge(&object.require("edge")?, None),
    );
    let action = match op {
        "set" => Action::Set(node()?, schema.patch(&object)?),
        "addNode" => Action::AddNode(vertex(&object, "node")?, schema.patch(&object)?),
        "removeNode" => Action::RemoveNode(node()?),
        "addEdge" => Action::AddEdge(ends()?),
        "removeEdge" => Action::RemoveEdge(ends()?),
        _ => {
            object.require("input")?;
            Action::SetInputs(Holder::edge(ends()?), Vec::new())
        }
    };
    let mut actions = vec![action];
    if let Some((holder, json)) = actions[0].holder().zip(object.get("input")) {
        let values = schema.inputs(holder, &json)?;
        actions.retain(|it| match it {
            Action::Set(_, patch) => !patch.is_empty() || values.is_empty(),
            other => other.reshapes(),
        });
        if actions.is_empty() || !values.is_empty() {
            actions.push(Action::SetInputs(holder, values));
        }
    }
    Ok(Vec::from_iter(
        actions.into_iter().map(|action| Event { round, action }),
    ))
}

fn recipe(json: &Json) -> Result<Recipe> {
    let object = json.object()?;
    let family = Family::ALL[object
        .require("generator")?
        .one_of(&Family::ALL.map(Family::name))?];
    let option = family.option().map(|option| option.key);
    let object = object.only(
        &["generator", "n", "seed", "ids"]
            .into_iter()
            .chain(option)
            .collect::<Vec<_>>(),
    )?;
    let mut recipe = Recipe::new(
        family,
        object.require("n")?.integer(1..=MAX_NODES as u64)? as u32,
    );
    recipe.option = option
        .and_then(|key| object.get(key))
        .map(|value| value.number(MAX_NODES as f64))
        .transpose()?;
    recipe.seed = object.integer("seed", 0..=u64::MAX)?.unwrap_or(recipe.seed);
    if let Some(ids) = object.get("ids") {
        recipe.ids = IdOrder::ALL[ids.one_of(&IdOrder::ALL.map(IdOrder::name))?];
    }
    recipe.check().map_err(|error| json.error(error))?;
    Ok(recipe)
}

fn start(json: &Json) -> Result<Start> {
    let object = json.object()?.only(&["kind", "seed"])?;
    let kind = Start::NAMES[object.require("kind")?.one_of(&Start::NAMES)?];
    Start::from_name(kind, object.integer("seed", 0..=u64::MAX)?.unwrap_or(1))
}

fn caption(json: &Json, has_open_questions: bool) -> Result<Caption> {
    let object = json
        .object()?
        .only(&["round", "text", "node", "choices", "answer", "try"])?;
    let question = match object.get("choices").or(object.get("answer")) {
        Some(_) => {
            let list = object.require("choices")?;
            let choices = list.list(MAX_CHOICES, |choice| Ok(choice.text()?.into_owned()))?;
            if choices.len() < 2 {
                return Err(list.refuse("at least two choices"));
            }
            // It takes a null to say that there is none, so that none is forgotten.
            let answer = object.require("answer")?;
            let answer = if object.optional("answer").is_none() && has_open_questions {
                None
            } else {
                Some(answer.integer(0..=choices.len() as u64 - 1)? as usize)
            };
            Some(Question { choices, answer })
        }
        None => None,
    };
    Ok(Caption {
        round: object.require("round")?.integer(0..=MAX_ROUND)?,
        text: object.require("text")?.text()?.into_owned(),
        node: object.get("node").map(|json| id(&json)).transpose()?,
        question,
        task: object.text("try")?,
    })
}
