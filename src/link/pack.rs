//! Writes a scenario as bits. `unpack` mirrors it, function for function.

use super::bits::{Writer, zigzag};
use super::grid::Grid;
use super::{ALGORITHM_BITS, CELLS, END, INPUT, MAP, PICKS, PINS, algorithm_code, values};
use crate::generate::{Family, IdOrder, Recipe};
use crate::model::{Daemon, Keyword, MAX_VARIABLES};
use crate::network::{Graph, Holder, Id, Point, Vertex};
use crate::scenario::{Action, Caption, Event, Network, Patch, Scenario, Schedule, Start};

/// A network that `previous` has too is not written again.
pub fn scenario(out: &mut Writer, version: u8, scenario: &Scenario, previous: Option<&Scenario>) {
    out.bits(
        algorithm_code(scenario.algorithm.algorithm, scenario.algorithm.base),
        ALGORITHM_BITS,
    );
    if version == 1 {
        for param in PINS {
            out.optional(scenario.pins.get(param));
        }
    } else {
        program_and_pins(out, scenario);
    }
    if scenario.algorithm.is_classic() {
        schedule(out, &scenario.schedule);
    }
    let (start, seed) = match scenario.start {
        Start::Clean => (0, 0),
        Start::Random(seed) => (1, seed),
        Start::Alike(seed) => (2, seed),
    };
    out.small(start);
    out.number(seed);
    out.number(scenario.round);
    out.optional(scenario.selected.map(u64::from));
    out.text(&scenario.title);
    out.text(&scenario.caption);

    let listed = Listed::new(match &scenario.network {
        Network::Listed(graph) => &graph.vertices,
        Network::Recipe(_) => &[],
    });
    if let Some(exercise) = &scenario.exercise {
        out.small(4);
        out.text(&exercise.to_string());
    }
    if let Some(range) = scenario.range {
        out.small(3);
        out.number(range.to_bits());
    }
    match &scenario.network {
        network if previous.is_some_and(|previous| previous.network == *network) => out.small(2),
        Network::Listed(network) => {
            out.small(0);
            graph(out, network, &listed);
        }
        Network::Recipe(network) => {
            out.small(1);
            recipe(out, network);
        }
    }
    events(out, &scenario.events, &listed);
    let initial = listed
        .vertices
        .iter()
        .map(|vertex| scenario.initial_patch(vertex.id));
    let later = scenario
        .events
        .iter()
        .filter_map(|event| event.action.patch().cloned());
    let all_patches = initial.chain(later);
    if version == 1 {
        patches(out, all_patches.clone());
    } else {
        wide_patches(out, all_patches.clone());
    }
    out.count(scenario.captions.len());
    for step in &scenario.captions {
        caption(out, step);
    }
    if version >= 3 {
        if scenario.schedule.has_picks() {
            out.small(PICKS);
            picks(out, &scenario.schedule);
        }
        if let Some(map) = &scenario.map {
            out.small(MAP);
            for flag in [map.merge_clocks, map.by_potential, map.worst_path] {
                out.flag(flag);
            }
            out.text(&map.shade);
        }
        if all_patches.clone().any(|it| it.cells().next().is_some()) {
            out.small(CELLS);
            values::pack_cells(out, all_patches);
        }
        for column in scenario.inputs.in_use() {
            out.small(INPUT);
            values::pack_column(out, column, &scenario.network);
        }
        out.small(END);
    }
}

/// Two sides of a comparison both hold their program. Deflating makes the second cost little.
fn program_and_pins(out: &mut Writer, scenario: &Scenario) {
    if let Some(program) = scenario.algorithm.program() {
        out.text(program.source());
        out.flag(scenario.draft.is_some());
        if let Some(draft) = &scenario.draft {
            out.text(draft);
        }
    }
    out.optional(scenario.seed);
    out.count(scenario.pins.iter().count());
    for (name, value) in scenario.pins.iter() {
        out.text(name);
        out.number(zigzag(value as u64));
    }
}

fn schedule(out: &mut Writer, schedule: &Schedule) {
    out.optional(
        schedule
            .kind
            .map(|kind| index_in(&Daemon::keywords(), &kind.keyword())),
    );
    let choices = schedule.choices().cues().iter();
    let lists = choices.map(|it| (it.step, it.nodes.iter().map(|&id| id.into())));
    script(out, schedule.choices().repeat(), lists);
}

/// Each pick's list is its node, and then its items.
fn picks(out: &mut Writer, schedule: &Schedule) {
    let picks = schedule.picks().cues().iter();
    let lists = picks.map(|it| {
        (
            it.round,
            [it.node.into()].into_iter().chain(it.items.clone()),
        )
    });
    script(out, schedule.picks().repeat(), lists);
}

/// A loop, and lists of numbers, each with its time.
fn script(
    out: &mut Writer,
    repeat: Option<[u64; 2]>,
    lists: impl Iterator<Item = (u64, impl Iterator<Item = u64>)>,
) {
    out.flag(repeat.is_some());
    for time in repeat.into_iter().flatten() {
        out.number(time);
    }
    let (mut times, mut sizes, mut numbers) = (vec![], vec![], vec![]);
    for (time, list) in lists {
        let before = numbers.len();
        numbers.extend(list);
        times.push(time);
        sizes.push((numbers.len() - before) as u64);
    }
    out.count(times.len());
    out.column(&times);
    out.column(&sizes);
    out.count(numbers.len());
    out.column(&numbers);
}

/// The listed nodes. A link names them by their place in the list, which is short whatever their ids.
struct Listed<'a> {
    vertices: &'a [Vertex],
    /// Each id with its place, in id order.
    places: Vec<(Id, usize)>,
}

impl<'a> Listed<'a> {
    fn new(vertices: &'a [Vertex]) -> Self {
        let mut places: Vec<(Id, usize)> =
            vertices.iter().map(|vertex| vertex.id).zip(0..).collect();
        places.sort_unstable();
        Self { vertices, places }
    }

    fn place(&self, id: Id) -> Option<usize> {
        self.places
            .binary_search_by_key(&id, |&(id, _)| id)
            .ok()
            .map(|index| self.places[index].1)
    }

    /// A listed node's place, or for any other, its id past the end of the list.
    fn reference(&self, id: Id) -> u64 {
        self.place(id)
            .map_or(self.vertices.len() as u64 + u64::from(id), |place| {
                place as u64
            })
    }
}

fn recipe(out: &mut Writer, recipe: &Recipe) {
    out.number(index_in(&Family::ALL, &recipe.family));
    out.number(recipe.n.into());
    // Reversed, the trailing zeros of a whole number cost nothing.
    out.optional(recipe.option.map(|value| value.to_bits().reverse_bits()));
    out.number(recipe.seed);
    out.small(index_in(&IdOrder::ALL, &recipe.ids));
}

fn index_in<T: PartialEq>(all: &[T], item: &T) -> u64 {
    all.iter()
        .position(|other| other == item)
        .unwrap_or(all.len()) as u64
}

fn graph(out: &mut Writer, graph: &Graph, listed: &Listed) {
    let ends = graph
        .edges
        .iter()
        .map(|edge| edge.map(|id| listed.reference(id)));
    let mut edges: Vec<[u64; 2]> = ends.map(|[a, b]| [a.min(b), a.max(b)]).collect();
    edges.sort_unstable();
    let position = |reference: u64| graph.vertices.get(reference as usize)?.position;
    let lengths = edges
        .iter()
        .filter_map(|&[a, b]| Some(position(a)?.distance(position(b)?)));
    let shortest_edge = lengths
        .filter(|&length| length > 0.0)
        .fold(f64::MAX, f64::min);
    out.count(graph.vertices.len());
    vertices(
        out,
        &graph.vertices.iter().collect::<Vec<_>>(),
        &[],
        shortest_edge,
    );

    // Their order would cost more bits than the edges themselves, and nothing depends on it.
    let mut steps = Vec::new();
    let mut gaps = Vec::new();
    let mut previous = [0, 0];
    for [a, b] in edges {
        let [previous_a, previous_b] = previous;
        steps.push(a - previous_a);
        gaps.push(if a == previous_a {
            b - previous_b
        } else {
            b - a
        });
        previous = [a, b];
    }
    out.count(steps.len());
    out.column(&steps);
    out.column(&gaps);
}

/// `company` is drawn in the same picture, so it counts toward how finely positions are kept.
fn vertices(out: &mut Writer, vertices: &[&Vertex], company: &[Vertex], shortest_edge: f64) {
    out.column(
        &vertices
            .iter()
            .map(|vertex| vertex.id.into())
            .collect::<Vec<_>>(),
    );
    let labelled = vertices.iter().any(|vertex| vertex.label.is_some());
    out.flag(labelled);
    if labelled {
        for vertex in vertices {
            out.text(vertex.label.as_deref().unwrap_or_default());
        }
    }
    out.column(
        &vertices
            .iter()
            .map(|vertex| vertex.position.is_some().into())
            .collect::<Vec<_>>(),
    );
    let mut points: Vec<Point> = vertices
        .iter()
        .filter_map(|vertex| vertex.position)
        .collect();
    let count = points.len();
    if count == 0 {
        return;
    }
    points.extend(company.iter().filter_map(|vertex| vertex.position));
    let grid = Grid::fitting(&points, shortest_edge);
    out.small(zigzag(grid.exponent as u64));
    for axis in [|point: &Point| point.x, |point: &Point| point.y] {
        let indices = || points[..count].iter().map(|point| grid.index(axis(point)));
        let origin = indices().min().unwrap_or(0);
        out.number(zigzag(origin as u64));
        out.column(
            &indices()
                .map(|index| index.abs_diff(origin))
                .collect::<Vec<_>>(),
        );
    }
}

fn events(out: &mut Writer, events: &[Event], listed: &Listed) {
    out.count(events.len());
    if events.is_empty() {
        return;
    }
    let mut ops = Vec::new();
    let mut nodes = Vec::new();
    let mut added = Vec::new();
    for event in events {
        let (op, ids): (u64, &[Id]) = match &event.action {
            Action::Set(id, _) => (0, &[*id]),
            Action::AddNode(vertex, _) => {
                added.push(vertex);
                (1, &[])
            }
            Action::RemoveNode(id) => (2, &[*id]),
            Action::AddEdge(edge) => (3, edge),
            Action::RemoveEdge(edge) => (4, edge),
            Action::SetInputs(Holder::Node(id), _) => (5, &[*id]),
            Action::SetInputs(Holder::Edge(edge), _) => (6, edge),
        };
        ops.push(op);
        nodes.extend(ids.iter().map(|&id| listed.reference(id)));
    }
    out.column(&events.iter().map(|event| event.round).collect::<Vec<_>>());
    out.column(&ops);
    out.column(&nodes);
    vertices(out, &added, listed.vertices, f64::MAX);
    for event in events {
        if let Action::SetInputs(_, named) = &event.action {
            values::pack_named(out, named);
        }
    }
}

/// A column says which fields each patch names; then comes a column for each field.
fn patches(out: &mut Writer, patches: impl Iterator<Item = Patch>) {
    let mut masks = Vec::new();
    let mut fields = vec![Vec::new(); 1 + MAX_VARIABLES];
    for patch in patches {
        let variables = patch
            .variables()
            .map(|(index, value)| (1 + index, value as u64));
        let mut mask = 0;
        for (field, value) in patch
            .clock()
            .map(|clock| (0, clock - 1))
            .into_iter()
            .chain(variables)
        {
            mask |= 1 << field;
            fields[field].push(value);
        }
        masks.push(mask);
    }
    out.column(&masks);
    for values in &fields {
        out.column(values);
    }
}

/// For any number of variables, of either sign: each patch's clock and how many variables it names,
/// and then how many each of those skips, and its value.
fn wide_patches(out: &mut Writer, patches: impl Iterator<Item = Patch>) {
    let (mut clocks, mut sizes, mut skips, mut values) = (vec![], vec![], vec![], vec![]);
    for patch in patches {
        clocks.push(patch.clock().unwrap_or(0));
        sizes.push(patch.variables().count() as u64);
        let mut next = 0;
        for (index, value) in patch.variables() {
            skips.push((index - next) as u64);
            values.push(zigzag(value as u64));
            next = index + 1;
        }
    }
    out.column(&clocks);
    out.column(&sizes);
    out.count(values.len());
    out.column(&skips);
    out.column(&values);
}

fn caption(out: &mut Writer, caption: &Caption) {
    out.number(caption.round);
    out.text(&caption.text);
    out.optional(caption.node.map(u64::from));
    out.text(&caption.task);
    out.optional(
        caption
            .question
            .as_ref()
            .map(|question| question.answer.unwrap_or(question.choices.len()) as u64),
    );
    if let Some(question) = &caption.question {
        out.count(question.choices.len());
        for choice in &question.choices {
            out.text(choice);
        }
    }
}
