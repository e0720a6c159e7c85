//! The scenario file as it is written. The fields of each struct are its keys, in their order.

use std::collections::BTreeMap;
use std::fmt::{self, Display};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::exercise::Exercise;
use super::pretty::write_json;
use super::{
    Action, Caption, Choice, Event, Inputs, MapView, Network, Patch, Pick, Question, RandomFill,
    Scenario, Schedule,
};
use crate::generate::Recipe;
use crate::model::{Datum, Domain, Keyword, NamedParams, Storage};
use crate::network::{Graph, Holder, Id, Vertex};

/// Displays as the scenario's file.
pub struct Document<'a>(pub &'a Scenario);

impl Display for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let schema = self.0.algorithm.schema();
        write_json(f, &ScenarioObject::new(self.0, &schema), 0)?;
        writeln!(f)
    }
}

#[derive(Serialize)]
struct ScenarioObject<'a> {
    version: u8,
    #[serde(skip_serializing_if = "str::is_empty")]
    title: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    caption: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    exercise: Option<&'a Exercise>,
    algorithm: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    base: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    program: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    draft: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    daemon: Option<DaemonObject<'a>>,
    #[serde(rename = "pickLoop", skip_serializing_if = "Option::is_none")]
    pick_loop: Option<[u64; 2]>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    picks: &'a [Pick],
    #[serde(skip_serializing_if = "Option::is_none")]
    params: Option<ParamsObject<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    start: Option<StartObject>,
    #[serde(rename = "randomInputs", skip_serializing_if = "BTreeMap::is_empty")]
    random_inputs: BTreeMap<&'a str, FillObject>,
    #[serde(skip_serializing_if = "Option::is_none")]
    round: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    selected: Option<Id>,
    #[serde(skip_serializing_if = "Option::is_none")]
    map: Option<&'a MapView>,
    #[serde(skip_serializing_if = "Option::is_none")]
    recipe: Option<RecipeObject<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nodes: Option<NodeList<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edges: Option<EdgeList<'a>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    attributes: Attributes<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    events: Vec<EventObject<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    captions: Vec<CaptionObject<'a>>,
}

impl<'a> ScenarioObject<'a> {
    fn new(scenario: &'a Scenario, schema: &'a Storage) -> Self {
        let Scenario {
            algorithm,
            schedule,
            pins,
            start,
            ..
        } = scenario;
        let (recipe, graph) = match &scenario.network {
            Network::Recipe(recipe) => (Some(recipe), None),
            Network::Listed(graph) => (None, Some(graph)),
        };
        let vertices = graph
            .map(|graph| &graph.vertices[..])
            .filter(|it| !it.is_empty());
        let fills = scenario.inputs.in_use().filter_map(|column| {
            let RandomFill { seed, one_in } = column.random?;
            let one_in = Some(one_in).filter(|&it| it > 1);
            Some((column.name.as_str(), FillObject { seed, one_in }))
        });
        Self {
            version: scenario.version(),
            title: &scenario.title,
            caption: &scenario.caption,
            exercise: scenario.exercise.as_deref(),
            algorithm: algorithm.algorithm.name,
            base: algorithm.base.map(|base| base.name),
            program: algorithm.program().map(|program| program.source()),
            draft: scenario.draft.as_deref(),
            seed: scenario.seed,
            range: scenario.range,
            daemon: schedule.has_daemon().then(|| DaemonObject::new(schedule)),
            pick_loop: schedule.picks().repeat(),
            picks: schedule.picks().cues(),
            params: pins.iter().next().map(|_| ParamsObject(pins)),
            start: start.seed().map(|seed| StartObject {
                kind: start.name(),
                seed,
            }),
            round: Some(scenario.round).filter(|&round| round > 0),
            selected: scenario.selected,
            map: scenario.map.as_ref(),
            recipe: recipe.map(RecipeObject),
            nodes: vertices.map(|vertices| NodeList {
                scenario,
                schema,
                vertices,
            }),
            random_inputs: fills.collect(),
            edges: graph.map(|graph| EdgeList(&graph.edges, &scenario.inputs)),
            attributes: graph.map_or(BTreeMap::new(), |it| attributes(it, &scenario.inputs)),
            events: (scenario.events.chunk_by(Event::carries))
                .map(|events| EventObject::new(events, schema))
                .collect(),
            captions: scenario.captions.iter().map(CaptionObject::new).collect(),
        }
    }
}

#[derive(Serialize)]
struct DaemonObject<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    #[serde(rename = "loop", skip_serializing_if = "Option::is_none")]
    repeat: Option<[u64; 2]>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    choices: &'a [Choice],
}

impl<'a> DaemonObject<'a> {
    fn new(schedule: &'a Schedule) -> Self {
        Self {
            kind: schedule.kind.map(Keyword::keyword),
            repeat: schedule.choices().repeat(),
            choices: schedule.choices().cues(),
        }
    }
}

/// Parameters by name.
pub struct ParamsObject<'a>(pub &'a NamedParams);

impl Serialize for ParamsObject<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter())
    }
}

#[derive(Serialize)]
struct StartObject {
    kind: &'static str,
    seed: u64,
}

/// The key of a recipe's option depends on its family.
struct RecipeObject<'a>(&'a Recipe);

impl Serialize for RecipeObject<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let recipe = self.0;
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("generator", recipe.family.name())?;
        object.serialize_entry("n", &recipe.n)?;
        if let Some((option, value)) = recipe.family.option().zip(recipe.option) {
            object.serialize_entry(option.key, &value)?;
        }
        object.serialize_entry("seed", &recipe.seed)?;
        object.serialize_entry("ids", recipe.ids.name())?;
        object.end()
    }
}

/// The listed nodes. There may be a million, so each is converted only as it is written.
struct NodeList<'a> {
    scenario: &'a Scenario,
    schema: &'a Storage,
    vertices: &'a [Vertex],
}

impl Serialize for NodeList<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.vertices.iter().map(|vertex| NodeObject {
            id: vertex.id,
            vertex: VertexMembers::new(vertex),
            patch: PatchMembers::new(self.schema, self.scenario.initial_patch(vertex.id)),
            input: InputObject::given(&self.scenario.inputs, Holder::Node(vertex.id)),
        }))
    }
}

#[derive(Serialize)]
struct NodeObject<'a> {
    id: Id,
    #[serde(flatten)]
    vertex: VertexMembers<'a>,
    #[serde(flatten)]
    patch: PatchMembers<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<InputObject<'a>>,
}

/// The inputs of a node or an edge, by name.
pub struct InputObject<'a>(pub Vec<(&'a str, Datum)>);

impl<'a> InputObject<'a> {
    /// Nothing if none is given.
    fn given(inputs: &'a Inputs, holder: Holder) -> Option<Self> {
        let columns = inputs.in_use();
        let given = columns.filter_map(|it| Some((&*it.name, it.given.get(&holder)?.clone())));
        Some(Self(given.collect())).filter(|it| !it.0.is_empty())
    }
}

impl Serialize for InputObject<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, datum)| (name, datum)))
    }
}

struct EdgeList<'a>(&'a [[Id; 2]], &'a Inputs);

#[derive(Serialize)]
#[serde(untagged)]
enum EdgeItem<'a> {
    Plain(Id, Id),
    WithInputs(Id, Id, InputObject<'a>),
}

impl Serialize for EdgeList<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.iter().map(|&[a, b]| {
            match InputObject::given(self.1, Holder::edge([a, b])) {
                Some(inputs) => EdgeItem::WithInputs(a, b, inputs),
                None => EdgeItem::Plain(a, b),
            }
        }))
    }
}

#[derive(Serialize)]
struct FillObject {
    seed: u64,
    #[serde(rename = "oneIn", skip_serializing_if = "Option::is_none")]
    one_in: Option<u64>,
}

/// The spare columns of the nodes and of the edges, by name.
type Attributes<'a> = BTreeMap<&'static str, BTreeMap<&'a str, Vec<Option<&'a Datum>>>>;

fn attributes<'a>(graph: &Graph, inputs: &'a Inputs) -> Attributes<'a> {
    let mut attributes = Attributes::new();
    for column in inputs.columns().iter().filter(|it| it.is_spare) {
        let holders = graph.holders(column.is_on_edges);
        let values = holders.map(|it| column.given.get(&it)).collect();
        let key = if column.is_on_edges { "edges" } else { "nodes" };
        attributes
            .entry(key)
            .or_default()
            .insert(&column.name, values);
    }
    attributes
}

#[derive(Serialize)]
struct VertexMembers<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    x: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    y: Option<f64>,
}

impl<'a> VertexMembers<'a> {
    fn new(vertex: &'a Vertex) -> Self {
        Self {
            label: vertex.label.as_deref(),
            x: vertex.position.map(|at| at.x),
            y: vertex.position.map(|at| at.y),
        }
    }
}

#[derive(Serialize)]
struct PatchMembers<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    clock: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    state: Option<StateObject<'a>>,
}

impl<'a> PatchMembers<'a> {
    fn new(schema: &'a Storage, patch: Patch) -> Self {
        let names_variables = patch.values().next().is_some();
        Self {
            clock: patch.clock(),
            state: names_variables.then_some(StateObject(schema, patch)),
        }
    }
}

/// The variables that a patch names.
pub struct StateObject<'a>(pub &'a Storage, pub Patch);

impl Serialize for StateObject<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        for (address, value) in self.1.values() {
            let Some(variable) = self.0.spec(address) else {
                continue;
            };
            object.serialize_key(&*self.0.name(address))?;
            match variable.domain {
                Domain::Boolean => object.serialize_value(&(value != 0)),
                Domain::Choice(_) => object.serialize_value(&variable.show(value)),
                Domain::Pointer => object.serialize_value(&(value != 0).then_some(value)),
                Domain::Number => object.serialize_value(&value),
            }?;
        }
        object.end()
    }
}

#[derive(Serialize)]
struct EventObject<'a> {
    round: u64,
    op: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    node: Option<Id>,
    #[serde(skip_serializing_if = "Option::is_none")]
    edge: Option<[Id; 2]>,
    #[serde(flatten)]
    vertex: Option<VertexMembers<'a>>,
    #[serde(flatten)]
    patch: Option<PatchMembers<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<InputObject<'a>>,
}

impl<'a> EventObject<'a> {
    /// For one event, or for one and the inputs that it [carries](Event::carries).
    fn new(events: &'a [Event], schema: &'a Storage) -> Self {
        let Event { round, action } = &events[0];
        let input = events.iter().find_map(|event| match &event.action {
            Action::SetInputs(_, values) => Some(values.iter().map(|it| (&*it.0, it.1.clone()))),
            _ => None,
        });
        let (node, edge, vertex) = match action {
            Action::Set(id, _)
            | Action::RemoveNode(id)
            | Action::SetInputs(Holder::Node(id), _) => (Some(*id), None, None),
            Action::AddNode(vertex, _) => (Some(vertex.id), None, Some(vertex)),
            Action::AddEdge(edge)
            | Action::RemoveEdge(edge)
            | Action::SetInputs(Holder::Edge(edge), _) => (None, Some(*edge), None),
        };
        Self {
            round: *round,
            op: Action::OPS[action.op()],
            input: input.map(|values| InputObject(values.collect())),
            node,
            edge,
            vertex: vertex.map(VertexMembers::new),
            patch: action
                .patch()
                .map(|patch| PatchMembers::new(schema, patch.clone())),
        }
    }
}

#[derive(Serialize)]
struct CaptionObject<'a> {
    round: u64,
    text: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    node: Option<Id>,
    #[serde(flatten)]
    question: Option<&'a Question>,
    #[serde(rename = "try", skip_serializing_if = "str::is_empty")]
    task: &'a str,
}

impl<'a> CaptionObject<'a> {
    fn new(caption: &'a Caption) -> Self {
        Self {
            round: caption.round,
            text: &caption.text,
            node: caption.node,
            question: caption.question.as_ref(),
            task: &caption.task,
        }
    }
}
