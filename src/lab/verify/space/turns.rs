//! What each node does on its turn. The rules run once for each state of its closed neighborhood, and
//! after that the answer is looked up.

use std::cell::RefCell;

use super::numbering::{LocalState, UNTABULATED};
use super::variables::Variables;
use super::{ConfigIndex, NodeSet, members};
use crate::algorithms::Round;
use crate::error::{Result, bail};
use crate::lab::verify::memory::Memory;
use crate::model::Values;
use crate::model::chance::Draws;
use crate::network::{Id, Slot};
use crate::numbers::grouped;
use crate::scenario::Patch;

/// The most ways in which the draws of one turn may come out.
const MOST_DRAW_SEQUENCES: u64 = 1 << 16;

/// One way in which a turn can end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Outcome {
    pub state: LocalState,
    /// What that state adds to the index, wrapping.
    pub shift: ConfigIndex,
    pub sleep: u64,
}

impl Outcome {
    /// What it adds to an index in which one round on the node's clock is worth `tick`.
    #[inline]
    pub fn shift_with(&self, tick: ConfigIndex) -> ConfigIndex {
        let asleep = (self.sleep as u32).wrapping_sub(1).wrapping_mul(tick);
        self.shift.wrapping_add(asleep)
    }
}

/// An outcome, with its probability once the adversary has chosen.
#[derive(Clone, Copy)]
pub struct Ticket {
    /// Numbers the ways in which the turn's `any` can be picked, from 0.
    pub option: u32,
    pub outcome: Outcome,
    pub probability: f64,
}

/// How a turn can end, if there are several ways.
#[derive(Clone, Default)]
struct Variety {
    /// The outcomes after the first, once each.
    others: Vec<Outcome>,
    /// By option. Equal outcomes of one option are merged.
    tickets: Vec<Ticket>,
}

/// What a node does when it wakes, or is picked. The default is that of a node that is not enabled.
#[derive(Clone, Copy, Default)]
pub struct Turn {
    /// A node with a clock is if it may change a variable, or fail, whoever wakes with it.
    pub is_enabled: bool,
    /// Whether it fails for some draws. It then has no outcome.
    pub fails: bool,
    /// Most turns have only this one.
    pub first: Outcome,
    /// An index into [`Turns::varieties`].
    others: u32,
}

const FAILS: Turn = Turn {
    is_enabled: true,
    fails: true,
    first: Outcome {
        state: 0,
        shift: 0,
        sleep: 0,
    },
    others: NO_OTHERS,
};
const NO_OTHERS: u32 = 0;
/// The list for the last turn that was not tabulated.
const LATEST_OTHERS: u32 = 1;

/// The table of turns, which is filled as its entries come up.
pub struct Turns {
    /// By key.
    table: Vec<Option<Turn>>,
    /// For rules that hear only the awake, this takes its place: by key, and then by the ports of the
    /// neighbors that wake too, as a set of so many bits.
    in_company: Option<(Vec<Option<Turn>>, u32)>,
    varieties: Vec<Variety>,
    /// Under a daemon, the program's own rules that no turn has followed so far.
    pub unused_rules: Vec<String>,
    memory: Memory,
}

impl Turns {
    pub fn new(variables: &Variables, memory: &Memory) -> Result<Self> {
        let algorithm = &variables.prepared.scenario.algorithm;
        let program = algorithm.rules().filter(|_| algorithm.is_classic());
        let (prepared, keys) = (&variables.prepared, variables.numbering.key_count());
        let mut in_company = None;
        if prepared.description().hears_awake {
            let bits = prepared.knowledge.largest_degree;
            let size = keys.saturating_mul(2usize.saturating_pow(bits));
            in_company = Some((memory.table(size, None)?, bits));
        }
        Ok(Self {
            in_company,
            unused_rules: program.map_or(Vec::new(), |it| it.rule_names()),
            table: memory.table(keys, None)?,
            varieties: memory.table(2, Variety::default())?,
            memory: memory.clone(),
        })
    }

    /// The node's turn where `variables` stands, in a round in which these nodes wake. Fails if an
    /// algorithm in Rust leaves its own ranges.
    #[inline]
    pub fn get(&mut self, variables: &mut Variables, slot: usize, waking: NodeSet) -> Result<Turn> {
        match self.table[variables.numbering.keys()[slot] as usize] {
            Some(turn) => Ok(turn),
            None => self.find(variables, slot, waking),
        }
    }

    /// The outcomes after the first, of the turn that [`get`](Self::get) has just given.
    #[inline]
    pub fn others(&self, turn: Turn) -> &[Outcome] {
        match turn.others {
            NO_OTHERS => &[],
            list => &self.varieties[list as usize].others,
        }
    }

    /// Those of the turn that [`get`](Self::get) has just given. None if it has only one outcome.
    #[inline]
    pub fn tickets(&self, turn: Turn) -> &[Ticket] {
        &self.varieties[turn.others as usize].tickets
    }

    #[inline(never)]
    fn find(&mut self, variables: &mut Variables, slot: usize, waking: NodeSet) -> Result<Turn> {
        let key = variables.numbering.keys()[slot];
        if self.in_company.is_none() {
            let turn = self.work_out(variables, slot, 0)?;
            self.table[key as usize] = (key != UNTABULATED).then_some(turn);
            return Ok(turn);
        }
        let neighbors = variables.prepared.topology.neighbors(slot as Slot);
        let bits = neighbors.iter().rev().map(|it| waking >> it & 1);
        let (ports, sets) = (
            bits.fold(0, |set, bit| set << 1 | bit),
            1 << neighbors.len(),
        );
        let mut is_enabled = false;
        for others in 0..sets {
            is_enabled = is_enabled || self.among(variables, slot, others)?.is_enabled;
        }
        Ok(Turn {
            is_enabled,
            ..self.among(variables, slot, ports)?
        })
    }

    /// The turn of a node that hears the neighbors with these ports.
    fn among(&mut self, variables: &mut Variables, slot: usize, ports: u32) -> Result<Turn> {
        let key = variables.numbering.keys()[slot];
        let index = |bits: u32| (key as usize) << bits | ports as usize;
        if let Some(turn) = self
            .in_company
            .as_ref()
            .and_then(|(table, bits)| table[index(*bits)])
        {
            return Ok(turn);
        }
        let neighbors = variables.prepared.topology.neighbors(slot as Slot);
        let waking = members(ports).fold(0, |set, port| set | 1 << neighbors[port]);
        let turn = self.work_out(variables, slot, waking)?;
        if let Some((table, bits)) = &mut self.in_company {
            table[index(*bits)] = (key != UNTABULATED).then_some(turn);
        }
        Ok(turn)
    }

    fn work_out(
        &mut self,
        variables: &mut Variables,
        slot: usize,
        waking: NodeSet,
    ) -> Result<Turn> {
        let latest = &mut self.varieties[LATEST_OTHERS as usize];
        latest.others.clear();
        latest.tickets.clear();
        let mut turn = run_rules(variables, slot, waking, latest, &mut self.unused_rules)?;
        let key = variables.numbering.keys()[slot];
        if !latest.others.is_empty() {
            turn.others = LATEST_OTHERS;
            if key != UNTABULATED {
                let kept = latest.clone();
                turn.others = self.varieties.len() as u32;
                self.memory
                    .take(size_of_val(&kept.others[..]) + size_of_val(&kept.tickets[..]))?;
                self.memory.reserve(&mut self.varieties, 1)?;
                self.varieties.push(kept);
            }
        }
        Ok(turn)
    }
}

/// Runs the rules with every sequence of draws. It fills `variety`, which must be empty.
fn run_rules(
    variables: &mut Variables,
    slot: usize,
    waking: NodeSet,
    Variety { others, tickets }: &mut Variety,
    unused_rules: &mut Vec<String>,
) -> Result<Turn> {
    let has_daemon = variables.prepared.model.has_daemon();
    if has_daemon {
        let (protocol, topology) = variables.ask(slot);
        let Some(rule) = protocol.enabled_by(topology, slot as Slot) else {
            return Ok(Turn::default());
        };
        unused_rules.retain(|unused| unused != rule);
    }
    let mut draws = EveryDraw::default();
    for _ in 0..MOST_DRAW_SEQUENCES {
        let Some(outcome) = attempt(variables, slot, waking, &draws)? else {
            return Ok(FAILS);
        };
        tickets.push(Ticket {
            option: draws.option,
            outcome,
            probability: draws.probability(),
        });
        if !draws.advance() {
            merge_equal(tickets);
            others.extend(tickets.iter().map(|it| it.outcome));
            others.sort_unstable();
            others.dedup();
            return Ok(Turn {
                is_enabled: has_daemon || others.iter().any(|it| it.shift != 0),
                first: others.remove(0),
                ..Turn::default()
            });
        }
    }
    bail!(
        "too large to verify: the picks of one turn can come out in more than {} ways",
        grouped(MOST_DRAW_SEQUENCES)
    )
}

fn merge_equal(tickets: &mut Vec<Ticket>) {
    tickets.sort_by_key(|it| (it.option, it.outcome));
    tickets.dedup_by(|next, kept| {
        let is_equal = (next.option, next.outcome) == (kept.option, kept.outcome);
        if is_equal {
            kept.probability += next.probability;
        }
        is_equal
    });
}

/// The items that the node's draws must take for it to fail, if it can, or else for a wanted outcome.
pub fn items_toward(
    variables: &mut Variables,
    slot: usize,
    waking: NodeSet,
    is_wanted: impl Fn(Outcome) -> bool,
) -> Result<Vec<u64>> {
    let (mut draws, mut wanted) = (EveryDraw::default(), None);
    loop {
        match attempt(variables, slot, waking, &draws)? {
            None => return Ok(draws.items()),
            Some(outcome) if wanted.is_none() && is_wanted(outcome) => wanted = Some(draws.items()),
            Some(_) => {}
        }
        if !draws.advance() {
            return Ok(wanted.unwrap_or_default());
        }
    }
}

/// Nothing if the turn fails with these draws.
fn attempt(
    variables: &mut Variables,
    slot: usize,
    waking: NodeSet,
    draws: &EveryDraw,
) -> Result<Option<Outcome>> {
    let round = Round {
        number: 1,
        draws,
        company: &Vec::from_iter(members(waking).map(|it| it as Slot)),
    };
    let (protocol, topology) = variables.ask(slot);
    let previewed = protocol.preview(topology, round, slot as Slot, None).ok();
    let outcome = previewed.map(|(values, sleep)| outcome(variables, slot, &values, sleep));
    outcome.transpose()
}

fn outcome(variables: &Variables, slot: usize, values: &Values, sleep: u64) -> Result<Outcome> {
    let prepared = &variables.prepared;
    if prepared.model.stores_clocks() {
        let (description, topology) = (prepared.description(), &prepared.topology);
        let state = Patch::full(
            sleep,
            description.storage.at(topology, slot as Slot),
            values,
        );
        let checked = state.check(description, topology, slot as Slot);
        checked.map_err(|error| {
            let id = prepared.topology.id(slot as Slot);
            error.at(format_args!(
                "node {id} leaves the ranges that the algorithm declares"
            ))
        })?;
    }
    let state = variables.numbering.state_of(slot, values);
    Ok(Outcome {
        state,
        shift: variables.numbering.shift(slot, state),
        sleep,
    })
}

/// Goes through all sequences of draws like an odometer. How many draws a turn makes, and of how many
/// items, may depend on the earlier ones, so it learns that as the rules run.
#[derive(Default)]
struct EveryDraw {
    picks: RefCell<Vec<Pick>>,
    /// How often an `any` has gone on to its next item. Each comes before every `random` of its turn.
    option: u32,
}

struct Pick {
    item: u64,
    size: u64,
    is_drawn: bool,
}

impl EveryDraw {
    fn items(&self) -> Vec<u64> {
        self.picks.borrow().iter().map(|it| it.item).collect()
    }

    fn probability(&self) -> f64 {
        let picks = self.picks.borrow();
        let drawn = picks.iter().filter(|it| it.is_drawn);
        drawn.map(|it| 1.0 / it.size.max(1) as f64).product()
    }

    /// Goes on to the next sequence, and tells whether there is one.
    fn advance(&mut self) -> bool {
        let picks = self.picks.get_mut();
        while let Some(last) = picks.last_mut() {
            if last.item + 1 < last.size {
                last.item += 1;
                self.option += u32::from(!last.is_drawn);
                return true;
            }
            picks.pop();
        }
        false
    }

    fn item(&self, k: u64, size: u64, is_drawn: bool) -> u64 {
        let mut picks = self.picks.borrow_mut();
        if picks.len() < k as usize {
            picks.push(Pick {
                item: 0,
                size,
                is_drawn,
            });
        }
        picks[k as usize - 1].item
    }
}

impl Draws for EveryDraw {
    fn pick(&self, _round: u64, _id: Id, k: u64, size: u64) -> u64 {
        self.item(k, size, true)
    }

    fn choose(&self, _round: u64, _id: Id, k: u64, size: u64) -> u64 {
        self.item(k, size, false)
    }
}
