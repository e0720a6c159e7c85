//! Reads a scenario from bits. Anyone can forge a checksum, so it keeps to all of the file's limits.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::bits::{Reader, unzigzag};
use super::grid::Grid;
use super::{
    ALGORITHM_BITS, CELLS, END, INPUT, MAP, PICKS, PINS, algorithm_code, damaged, newer, values,
};
use crate::algorithms::{AlgorithmSpec, CATALOG, Named, Runner};
use crate::error::{Result, bail};
use crate::generate::{Family, IdOrder, Recipe, radio};
use crate::language::Program;
use crate::limits::*;
use crate::model::{Address, Daemon, Keyword, NamedParams, Value};
use crate::network::{Graph, Holder, Id, Point, Vertex};
use crate::scenario::exercise::Exercise;
use crate::scenario::{
    Action, Caption, Choice, Event, Inputs, MapView, Network, Patch, Pick, Question, Scenario,
    Schedule, Start,
};

pub fn scenario(input: &mut Reader, version: u8, previous: Option<&Scenario>) -> Result<Scenario> {
    let (algorithm, draft) = algorithm(input, version)?;
    let (seed, pins) = if version == 1 {
        (None, model_pins(input)?)
    } else {
        (input.optional()?, named_pins(input, &algorithm)?)
    };
    let mut schedule = if algorithm.is_classic() {
        schedule(input)?
    } else {
        Schedule::default()
    };
    let start = match (input.small()?, input.number()?) {
        (0, _) => Start::Clean,
        (1, seed) => Start::Random(seed),
        (2, seed) => Start::Alike(seed),
        _ => return Err(newer("a kind of start")),
    };
    let round = round(input.number()?)?;
    let selected = input.optional()?.map(id).transpose()?;
    let title = input.text()?;
    let caption_text = input.text()?;

    let mut kind = input.small()?;
    let mut exercise = None;
    if kind == 4 && version >= 2 {
        let read = Exercise::from_json(&input.text()?);
        exercise = Some(Arc::new(
            read.map_err(|error| error.at("this link's exercise"))?,
        ));
        kind = input.small()?;
    }
    let mut range = None;
    if kind == 3 && version >= 2 {
        let distance = f64::from_bits(input.number()?);
        range = Some(radio::check_range(distance).map_err(|_| damaged())?);
        kind = input.small()?;
    }
    let network = match (kind, previous) {
        (0, _) => Network::Listed(Arc::new(graph(input)?)),
        (1, _) => Network::Recipe(recipe(input)?),
        (2, Some(previous)) => previous.network.clone(),
        _ => return Err(newer("a kind of network")),
    };
    let listed: &[Vertex] = match &network {
        Network::Listed(graph) => &graph.vertices,
        Network::Recipe(_) => &[],
    };
    let mut events = events(input, listed)?;
    let mut initial: Vec<_> = listed
        .iter()
        .map(|vertex| (vertex.id, Patch::default()))
        .collect();
    let schema = algorithm.schema();
    let all = all_patches(&mut initial, &mut events);
    if version == 1 {
        patches(input, schema.variables.len(), all)?;
    } else {
        wide_patches(input, schema.variables.len(), all)?;
    }
    let mut captions = Vec::new();
    for _ in 0..input.count("captions", MAX_CAPTIONS)? {
        captions.push(caption(input, version)?);
    }
    let (mut map, mut inputs) = (None, Inputs::default());
    if version >= 3 {
        loop {
            match input.small()? {
                END => break,
                PICKS => schedule = with_picks(input, schedule)?,
                MAP => map = Some(map_view(input)?),
                CELLS => {
                    let all = all_patches(&mut initial, &mut events);
                    values::unpack_cells(input, schema.arrays.len(), all)?;
                }
                INPUT => {
                    let column = values::unpack_column(input, &network)?;
                    if !algorithm.inputs().iter().any(|it| column.is_for(it)) {
                        return Err(damaged());
                    }
                    inputs.replace(column);
                }
                _ => return Err(newer("a part of the scenario")),
            }
        }
    }
    let mut scenario = Scenario {
        pins,
        seed,
        schedule,
        draft,
        range,
        start,
        events: Arc::new(events),
        title,
        caption: caption_text,
        captions,
        exercise,
        round,
        selected,
        map,
        inputs,
        ..Scenario::on(algorithm, network)
    };
    scenario.set_initial(initial);
    Ok(scenario)
}

/// Those of the listed nodes, and then those of the events.
fn all_patches<'a>(initial: &'a mut [(Id, Patch)], events: &'a mut [Event]) -> Vec<&'a mut Patch> {
    let later = events.iter_mut().filter_map(|it| it.action.patch_mut());
    initial
        .iter_mut()
        .map(|it| &mut it.1)
        .chain(later)
        .collect()
}

/// The algorithm, and the draft of its program if there is one.
fn algorithm(input: &mut Reader, version: u8) -> Result<(AlgorithmSpec, Option<Arc<str>>)> {
    let code = input.bits(ALGORITHM_BITS)?;
    if let Some(spec) = AlgorithmSpec::all()
        .filter(|it| version > 1 || CATALOG.contains(it))
        .find(|it| algorithm_code(it.algorithm, it.base) == code)
    {
        return Ok((spec.clone(), None));
    }
    let program = Named::PROGRAM;
    let typed = [
        (program, None),
        (Runner::Classic.named(), Some(program)),
        (Runner::Simple.named(), Some(program)),
        (Runner::Elaborate.named(), Some(program)),
    ];
    let found = typed
        .into_iter()
        .find(|&(algorithm, base)| algorithm_code(algorithm, base) == code);
    let (algorithm, base) = found
        .filter(|_| version > 1)
        .ok_or_else(|| newer("an algorithm"))?;
    let program = Program::compile(&input.text()?)?;
    let draft = input.flag()?.then(|| input.text()).transpose()?;
    let spec = AlgorithmSpec::find_with(algorithm.name, base.map(|it| it.name), Some(&program))?;
    Ok((spec, draft.map(Into::into)))
}

fn model_pins(input: &mut Reader) -> Result<NamedParams> {
    let mut pins = NamedParams::default();
    for param in PINS {
        let value = input
            .optional()?
            .map(|value| within(param.key(), value, param.range()));
        pins.set(param, value.transpose()?);
    }
    Ok(pins)
}

fn named_pins(input: &mut Reader, algorithm: &AlgorithmSpec) -> Result<NamedParams> {
    let mut pins = NamedParams::default();
    for _ in 0..input.count("parameters", algorithm.pinnable().len())? {
        let name = input.text()?;
        let value = unzigzag(input.number()?) as Value;
        if !algorithm
            .pin_range(&name)
            .is_some_and(|range| range.contains(&value))
        {
            return Err(damaged());
        }
        pins.set_value(name, Some(value));
    }
    Ok(pins)
}

fn schedule(input: &mut Reader) -> Result<Schedule> {
    let kind = |index: u64| {
        let found = (0..).zip(Daemon::ALL).find(|&(place, _)| place == index);
        found
            .map(|(_, &(_, kind))| kind)
            .ok_or_else(|| newer("a daemon"))
    };
    let kind = input.optional()?.map(kind).transpose()?;
    let (choices, repeat) = script(
        input,
        ["a step", "choices", "chosen nodes"],
        |step, list| {
            let nodes = list.iter().map(|&it| id(it)).collect::<Result<_>>()?;
            Ok(Choice { step, nodes })
        },
    )?;
    Schedule::new(kind, choices, repeat)
}

fn map_view(input: &mut Reader) -> Result<MapView> {
    Ok(MapView {
        merge_clocks: input.flag()?,
        by_potential: input.flag()?,
        worst_path: input.flag()?,
        shade: input.text()?,
    })
}

fn with_picks(input: &mut Reader, schedule: Schedule) -> Result<Schedule> {
    let (picks, repeat) = script(
        input,
        ["a round", "picks", "picked items"],
        |round, list| {
            let (&node, items) = list.split_first().ok_or_else(damaged)?;
            Ok(Pick {
                round,
                node: id(node)?,
                items: items.to_vec(),
            })
        },
    )?;
    schedule.with_picks(picks, repeat)
}

/// The cues that `cue` makes of each time and its list, and their loop. The words name a time, the cues
/// and the numbers in an error.
fn script<T>(
    input: &mut Reader,
    [a_time, cues, listed]: [&str; 3],
    cue: impl Fn(u64, &[u64]) -> Result<T>,
) -> Result<(Vec<T>, Option<[u64; 2]>)> {
    let time = |value| within(a_time, value, 1..=MAX_ROUND);
    let repeat = if input.flag()? {
        Some([time(input.number()?)?, time(input.number()?)?])
    } else {
        None
    };
    let count = input.count(cues, MAX_EVENTS)?;
    let (times, sizes) = (input.column(count)?, input.column(count)?);
    let count = input.count(listed, MAX_EDGES)?;
    let numbers = input.column(count)?;
    let mut rest = numbers.as_slice();
    let cues = times.into_iter().zip(sizes).map(|(at, size)| {
        let list = usize::try_from(size)
            .ok()
            .and_then(|it| rest.split_off(..it));
        cue(time(at)?, list.ok_or_else(damaged)?)
    });
    Ok((cues.collect::<Result<_>>()?, repeat))
}

fn within(what: &str, value: u64, range: RangeInclusive<u64>) -> Result<u64> {
    if !range.contains(&value) {
        let (least, most) = range.into_inner();
        bail!("this link unpacks past the limits: {what} is {value}; allowed: {least} to {most}");
    }
    Ok(value)
}

fn id(value: u64) -> Result<Id> {
    Ok(within("an id", value, 1..=MAX_ID.into())? as Id)
}

fn round(value: u64) -> Result<u64> {
    within("a round", value, 0..=MAX_ROUND)
}

/// The id that a reference names: a place in the list, or an id past its end.
fn referenced(reference: u64, listed: &[Vertex]) -> Result<Id> {
    match reference.checked_sub(listed.len() as u64) {
        Some(unlisted) => id(unlisted),
        None => Ok(listed[reference as usize].id),
    }
}

fn recipe(input: &mut Reader) -> Result<Recipe> {
    let family = Family::ALL
        .get(input.number()?.min(255) as usize)
        .ok_or_else(|| newer("a generator"))?;
    let recipe = Recipe {
        family: *family,
        n: within("the number of nodes", input.number()?, 1..=MAX_NODES as u64)? as u32,
        option: input
            .optional()?
            .map(|bits| f64::from_bits(bits.reverse_bits())),
        seed: input.number()?,
        ids: *IdOrder::ALL
            .get(input.small()?.min(255) as usize)
            .ok_or_else(|| newer("an order of ids"))?,
    };
    recipe
        .check()
        .map_err(|error| error.at("this link's recipe"))?;
    Ok(recipe)
}

fn graph(input: &mut Reader) -> Result<Graph> {
    let count = input.count("nodes", MAX_NODES)?;
    let vertices = vertices(input, count)?;
    let count = input.count("edges", MAX_EDGES)?;
    let steps = input.column(count)?;
    let gaps = input.column(count)?;
    let mut edges = Vec::with_capacity(count);
    let mut a = 0u64;
    let mut b = 0u64;
    for (step, gap) in steps.into_iter().zip(gaps) {
        a = a.saturating_add(step);
        b = gap.saturating_add(if step == 0 { b } else { a });
        edges.push([referenced(a, &vertices)?, referenced(b, &vertices)?]);
    }
    Ok(Graph { vertices, edges })
}

fn vertices(input: &mut Reader, count: usize) -> Result<Vec<Vertex>> {
    let mut vertices = Vec::new();
    for value in input.column(count)? {
        vertices.push(Vertex::new(id(value)?));
    }
    if input.flag()? {
        for vertex in &mut vertices {
            vertex.label = Some(input.text()?)
                .filter(|label| !label.is_empty())
                .map(String::into_boxed_str);
        }
    }
    let flags = input.column(count)?;
    let mut points = Vec::new();
    for (vertex, is_placed) in vertices.iter_mut().zip(flags) {
        if is_placed != 0 {
            points.push(vertex.position.insert(Point::default()));
        }
    }
    if !points.is_empty() {
        let grid = Grid::new(unzigzag(input.small()?) as i64).ok_or_else(damaged)?;
        for is_x in [true, false] {
            let origin = unzigzag(input.number()?);
            let offsets = input.column(points.len())?;
            for (point, offset) in points.iter_mut().zip(offsets) {
                let value = grid
                    .value(origin.wrapping_add(offset) as i64)
                    .ok_or_else(damaged)?;
                if is_x {
                    point.x = value;
                } else {
                    point.y = value;
                }
            }
        }
    }
    Ok(vertices)
}

/// Their patches are still empty.
fn events(input: &mut Reader, listed: &[Vertex]) -> Result<Vec<Event>> {
    /// How many existing nodes each op names.
    const NAMES: [usize; 7] = [1, 0, 1, 2, 2, 1, 2];
    let count = input.count("events", MAX_EVENTS)?;
    let mut events = Vec::new();
    if count == 0 {
        return Ok(events);
    }
    let rounds = input.column(count)?;
    let ops = input.column(count)?;
    if ops.iter().any(|&op| op >= NAMES.len() as u64) {
        return Err(newer("a kind of event"));
    }
    let mut nodes = input
        .column(ops.iter().map(|&op| NAMES[op as usize]).sum())?
        .into_iter();
    let mut node = || referenced(nodes.next().ok_or_else(damaged)?, listed);
    let mut added = vertices(input, ops.iter().filter(|&&op| op == 1).count())?.into_iter();
    for (when, op) in rounds.into_iter().zip(ops) {
        let action = match op {
            0 => Action::Set(node()?, Patch::default()),
            1 => Action::AddNode(added.next().ok_or_else(damaged)?, Patch::default()),
            2 => Action::RemoveNode(node()?),
            3 => Action::AddEdge([node()?, node()?]),
            4 => Action::RemoveEdge([node()?, node()?]),
            5 => Action::SetInputs(Holder::Node(node()?), values::unpack_named(input)?),
            _ => Action::SetInputs(
                Holder::edge([node()?, node()?]),
                values::unpack_named(input)?,
            ),
        };
        events.push(Event {
            round: round(when)?,
            action,
        });
    }
    Ok(events)
}

/// Fills in the patches, field by field.
fn patches(input: &mut Reader, variables: usize, mut patches: Vec<&mut Patch>) -> Result<()> {
    let masks = input.column(patches.len())?;
    let fields = 1 + variables;
    if masks.iter().any(|mask| mask >> fields != 0) {
        return Err(newer("a variable"));
    }
    for field in 0..fields {
        let names = |mask: u64| mask >> field & 1 == 1;
        let values = input.column(masks.iter().filter(|&&mask| names(mask)).count())?;
        for ((patch, _), value) in patches
            .iter_mut()
            .zip(&masks)
            .filter(|&(_, &mask)| names(mask))
            .zip(values)
        {
            match field.checked_sub(1) {
                Some(index) => patch.set(
                    Address::Variable(index),
                    value.try_into().unwrap_or(Value::MAX),
                ),
                None => patch.set_clock(within("a clock", value.saturating_add(1), 1..=MAX_ROUND)?),
            }
        }
    }
    Ok(())
}

fn wide_patches(input: &mut Reader, variables: usize, patches: Vec<&mut Patch>) -> Result<()> {
    let clocks = input.column(patches.len())?;
    let sizes = input.column(patches.len())?;
    let count = input.count("values", patches.len().saturating_mul(variables))?;
    let skips = input.column(count)?;
    let mut named = skips.into_iter().zip(input.column(count)?);
    for ((patch, clock), size) in patches.into_iter().zip(clocks).zip(sizes) {
        patch.set_clock(within("a clock", clock, 0..=MAX_ROUND)?);
        let mut next = 0u64;
        for _ in 0..size {
            let (skip, value) = named.next().ok_or_else(damaged)?;
            let index = next.saturating_add(skip);
            if index >= variables as u64 {
                return Err(damaged());
            }
            patch.set(Address::Variable(index as usize), unzigzag(value) as Value);
            next = index + 1;
        }
    }
    Ok(())
}

fn caption(input: &mut Reader, version: u8) -> Result<Caption> {
    let mut caption = Caption {
        round: round(input.number()?)?,
        text: input.text()?,
        node: input.optional()?.map(id).transpose()?,
        task: input.text()?,
        question: None,
    };
    if let Some(answer) = input.optional()? {
        let mut choices = Vec::new();
        for _ in 0..input.count("choices", MAX_CHOICES)? {
            choices.push(input.text()?);
        }
        // From version 2, one past the last choice stands for no answer.
        let is_open = version >= 2 && answer == choices.len() as u64;
        if choices.len() < 2 || (answer >= choices.len() as u64 && !is_open) {
            return Err(damaged());
        }
        caption.question = Some(Question {
            choices,
            answer: (!is_open).then_some(answer as usize),
        });
    }
    Ok(caption)
}
