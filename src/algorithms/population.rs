//! The one implementation of [`Protocol`], with the states in their own type.

use std::cell::RefCell;
use std::rc::Rc;

use super::protocol::{Effort, Protocol, Round, WakeResult};
use super::rules::{Attempt, Description, EvalContext, NodeContext, Runnable};
use super::totals::TotalsCache;
use crate::error::Result;
use crate::language::distances;
use crate::model::chance::{Draws, Seed};
use crate::model::*;
use crate::network::{Id, Orientation, Slot, Topology};

/// For the questions whose answers do not depend on the round, or on what is drawn.
const ANY_ROUND: Round = Round {
    number: 0,
    draws: &Seed(0),
    company: &[],
};

/// A node that hears only the awake is tried with every set of its neighbors, if it has at most so many.
const MOST_NEIGHBORS_TRIED: usize = 12;

/// The protocol of these rules. It has no nodes until [`Protocol::survey`] gives it some.
pub fn populate<R: Runnable>(rules: R) -> Box<dyn Protocol> {
    Box::new(Population {
        description: Rc::new(rules.describe()),
        rules: Rc::new(rules),
        states: Vec::new(),
        writes: Vec::new(),
        shared: SharedState::default(),
    })
}

struct Population<R: Runnable> {
    rules: Rc<R>,
    description: Rc<Description>,
    states: Vec<R::State>,
    /// Scratch space: a round's writes, held back until every node has read.
    writes: Vec<(Slot, R::State)>,
    shared: SharedState,
}

/// The part of a population that does not depend on the type of its states.
#[derive(Default)]
struct SharedState {
    /// The sequence that `primes` are from.
    sequence: Option<Primes>,
    primes: Rc<[u32]>,
    orientation: Rc<Orientation>,
    distances: Rc<[Vec<Value>]>,
    totals: RefCell<TotalsCache>,
}

impl SharedState {
    fn duplicate(&self) -> Self {
        Self {
            sequence: self.sequence,
            primes: self.primes.clone(),
            orientation: self.orientation.clone(),
            distances: self.distances.clone(),
            ..Self::default()
        }
    }

    fn survey(&mut self, description: &Description, topology: &Topology) {
        if let Some(primes) = description.primes.filter(|&it| Some(it) != self.sequence) {
            self.sequence = Some(primes);
            self.primes = primes.for_ids(topology.ids()).into();
        }
        if description.uses_orientation {
            self.orientation = Rc::new(Orientation::of(topology));
        }
        self.totals.take();
    }
}

impl<R: Runnable> Population<R> {
    /// A node as it stands, for a question that is about no round.
    #[inline]
    fn examine<'a>(
        &'a self,
        topology: &'a Topology,
        slot: Slot,
        totals: &'a [Value],
    ) -> Neighborhood<'a, R::State> {
        self.context(topology, slot, ANY_ROUND, totals)
    }

    #[inline]
    fn context<'a>(
        &'a self,
        topology: &'a Topology,
        slot: Slot,
        round: Round<'a>,
        totals: &'a [Value],
    ) -> Neighborhood<'a, R::State> {
        let around = topology.neighbors(slot);
        Neighborhood {
            // Equal lengths let one bounds check serve both lists.
            ids: &topology.ids()[..self.states.len()],
            states: &self.states,
            around,
            slot: slot as usize,
            eval_context: EvalContext {
                topology,
                orientation: &self.shared.orientation,
                primes: &self.shared.primes,
                totals,
                distances: &self.shared.distances,
                round: round.number,
                draws: round.draws,
                company: round.company,
            },
        }
    }

    fn idle_sleep_with(&self, topology: &Topology, slot: Slot, company: &[Slot]) -> Option<u64> {
        let context = self.context(
            topology,
            slot,
            Round {
                company,
                ..ANY_ROUND
            },
            &[],
        );
        let (next, Sleep(sleep)) = self.rules.wake(&context, &mut Unexplained).ok()?;
        (!next.drew && next.state == *context.state(slot)).then_some(sleep)
    }

    /// The failure of smallest id, among nodes of which one is known to fail with `found`.
    #[cold]
    fn first_failure(
        &self,
        topology: &Topology,
        round: Round,
        awake: &[Slot],
        found: Box<Failure>,
    ) -> Box<Failure> {
        let fail = |&slot: &Slot| {
            self.rules
                .wake(&self.context(topology, slot, round, &[]), &mut Unexplained)
                .err()
        };
        awake
            .iter()
            .filter_map(fail)
            .min_by_key(|failure| failure.node)
            .unwrap_or(found)
    }
}

impl<R: Runnable> Protocol for Population<R> {
    fn description(&self) -> &Description {
        &self.description
    }

    fn duplicate(&self) -> Box<dyn Protocol> {
        Box::new(Self {
            rules: self.rules.clone(),
            description: self.description.clone(),
            states: self.states.clone(),
            writes: Vec::new(),
            shared: self.shared.duplicate(),
        })
    }

    fn rederive(&mut self, network: &Knowledge) -> Result<()> {
        self.rules = Rc::new(self.rules.rederive(network)?);
        self.description = Rc::new(self.rules.describe());
        Ok(())
    }

    fn survey(&mut self, topology: &Topology) {
        self.shared.survey(&self.description, topology);
        let storage = &self.description.storage;
        let clean = |slot| {
            self.rules
                .load(&storage.at(topology, slot as Slot).clean_values())
        };
        let new_slots = self.states.len()..topology.slot_count();
        if storage.neighbor_arrays() == 0 {
            self.states.resize(new_slots.end, clean(0));
        } else {
            self.states.extend(new_slots.map(clean));
        }
        let is_landmark = |slot, total| self.summand(topology, slot, total) == Some(1);
        let measure = |&total: &usize| distances(topology, |slot| is_landmark(slot, total));
        self.shared.distances = self.description.distances.iter().map(measure).collect();
    }

    fn note_rewiring(&mut self, slots: &[Slot]) {
        for &slot in slots {
            self.shared.totals.get_mut().note_change(slot);
        }
    }

    fn get(&self, slot: Slot) -> Values {
        self.rules.store(&self.states[slot as usize])
    }

    fn set(&mut self, slot: Slot, values: &[Value]) {
        self.states[slot as usize] = self.rules.load(values);
        self.shared.totals.get_mut().note_change(slot);
    }

    fn wake(
        &mut self,
        topology: &Topology,
        round: u64,
        draws: &dyn Draws,
        awake: &[Slot],
        results: &mut Vec<WakeResult>,
    ) -> Attempt<Effort> {
        let mut effort = Effort::default();
        let mut company = Vec::new();
        if self.description.hears_awake {
            company.extend(awake);
            company.sort_unstable();
        }
        let round = Round {
            number: round,
            draws,
            company: &company,
        };
        for &slot in awake {
            let context = self.context(topology, slot, round, &[]);
            let (next, Sleep(sleep)) = match self.rules.wake(&context, &mut Unexplained) {
                Ok(woken) => woken,
                Err(failure) => {
                    self.writes.clear();
                    return Err(self.first_failure(topology, round, awake, failure));
                }
            };
            let changed = next.state != *context.state(slot);
            effort.neighbors_read += context.around.len() as u64;
            results.push(WakeResult { sleep, changed });
            if changed {
                self.writes.push((slot, next.state));
            }
        }
        if self.description.totals > 0 {
            for &(slot, _) in &self.writes {
                self.shared.totals.get_mut().note_change(slot);
            }
        }
        for (slot, next) in self.writes.drain(..) {
            self.states[slot as usize] = next;
        }
        Ok(effort)
    }

    fn preview(
        &self,
        topology: &Topology,
        round: Round,
        slot: Slot,
        mut why: Option<&mut Explanation>,
    ) -> Attempt<(Values, u64)> {
        let (next, Sleep(sleep)) = self
            .rules
            .wake(&self.context(topology, slot, round, &[]), &mut why)?;
        Ok((self.rules.store(&next.state), sleep))
    }

    fn idle_sleep(&self, topology: &Topology, slot: Slot) -> Option<u64> {
        self.idle_sleep_with(topology, slot, &[])
    }

    fn is_idle_in_any_company(&self, topology: &Topology, slot: Slot) -> bool {
        let Some(sleep) = self.idle_sleep(topology, slot) else {
            return false;
        };
        let neighbors = topology.neighbors(slot);
        let is_idle_with = |set: u32| {
            let members = (0..).zip(neighbors).filter(|(bit, _)| set >> bit & 1 == 1);
            let company: Vec<Slot> = members.map(|(_, &it)| it).collect();
            self.idle_sleep_with(topology, slot, &company) == Some(sleep)
        };
        !self.description.hears_awake
            || (neighbors.len() <= MOST_NEIGHBORS_TRIED
                && (1..1 << neighbors.len()).all(is_idle_with))
    }

    fn broken_premise(&self, topology: &Topology) -> Option<String> {
        let slot = topology
            .nodes()
            .next()
            .filter(|_| self.description.has_premises)?;
        self.rules
            .broken_premise(&self.examine(topology, slot, &self.totals(topology)))
    }

    fn flaw(&self, topology: &Topology, slot: Slot) -> Option<Flaw> {
        self.rules
            .flaw(&self.examine(topology, slot, &self.totals(topology)))
    }

    fn enabled_by(&self, topology: &Topology, slot: Slot) -> Option<&str> {
        self.rules.enabled_by(&self.examine(topology, slot, &[]))
    }

    fn summand(&self, topology: &Topology, slot: Slot, total: usize) -> Option<Value> {
        self.rules
            .summand(&self.examine(topology, slot, &[]), total)
    }

    #[inline]
    fn totals(&self, topology: &Topology) -> Values {
        if self.description.totals == 0 {
            return Values::new();
        }
        let summand = |slot, total| self.summand(topology, slot, total);
        self.shared
            .totals
            .borrow_mut()
            .totals(topology, self.description.totals, &summand)
    }

    fn bounds(&self, topology: &Topology, clock: &dyn Fn(Slot) -> u64) -> EpisodeBounds {
        if !self.states.is_empty()
            && let Some(reason) = self.broken_premise(topology)
        {
            return EpisodeBounds::Void(reason);
        }
        let start = |slot| (&self.states[slot as usize], clock(slot));
        self.rules.bounds(&mut topology.nodes().map(start))
    }

    fn prime(&self, slot: Slot) -> Option<u64> {
        self.shared
            .primes
            .get(slot as usize)
            .map(|&prime| prime.into())
    }

    fn look(&self, topology: &Topology, slot: Slot) -> Look {
        self.rules
            .look(&self.examine(topology, slot, &self.totals(topology)))
    }

    fn end_look(&self, topology: &Topology, slot: Slot, port: usize) -> EndLook {
        self.rules
            .end_look(&self.examine(topology, slot, &[]), port)
    }

    fn caption(&self, topology: &Topology, slot: Slot) -> String {
        self.rules
            .caption(&self.examine(topology, slot, &self.totals(topology)))
    }

    fn conflict(&self, topology: &Topology, [a, b]: [Slot; 2]) -> bool {
        let totals = self.totals(topology);
        self.rules.conflict([
            &self.examine(topology, a, &totals),
            &self.examine(topology, b, &totals),
        ])
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    fn clash(&self, topology: &Topology, edge: [Slot; 2]) -> [Values; 2] {
        let ends = edge.map(|slot| (topology.id(slot), self.states[slot as usize].clone()));
        self.rules.clash(ends).map(|state| self.rules.store(&state))
    }

    fn bytes(&self) -> usize {
        size_of_val(self.states.as_slice()) + self.states.len() * self.rules.heap_bytes()
    }
}

/// The [`NodeContext`] of one node, straight into the lists of all.
struct Neighborhood<'a, S> {
    eval_context: EvalContext<'a>,
    ids: &'a [Id],
    states: &'a [S],
    around: &'a [Slot],
    slot: usize,
}

impl<S: Clone> View<S> for Neighborhood<'_, S> {
    #[inline]
    fn id(&self) -> Id {
        self.ids[self.slot]
    }

    #[inline]
    fn me(&self) -> S {
        self.states[self.slot].clone()
    }

    #[inline]
    fn neighbors(&self) -> impl Iterator<Item = (Id, S)> {
        self.around
            .iter()
            .map(|&slot| (self.ids[slot as usize], self.states[slot as usize].clone()))
    }

    #[inline]
    fn neighbor(&self, id: Id) -> Option<S> {
        let slot = self.eval_context.topology.among(self.around, id)?;
        Some(self.states[slot as usize].clone())
    }

    #[inline]
    fn prime(&self) -> u64 {
        self.eval_context
            .primes
            .get(self.slot)
            .map_or(1, |&prime| prime.into())
    }
}

impl<S: Clone> NodeContext<S> for Neighborhood<'_, S> {
    #[inline]
    fn eval_context(&self) -> EvalContext<'_> {
        self.eval_context
    }

    #[inline]
    fn slot(&self) -> Slot {
        self.slot as Slot
    }

    #[inline]
    fn around(&self) -> &[Slot] {
        self.around
    }

    #[inline]
    fn state(&self, slot: Slot) -> &S {
        &self.states[slot as usize]
    }
}
