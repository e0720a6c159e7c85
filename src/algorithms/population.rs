//! The one implementation of [`Protocol`], with the states in their own type.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::protocol::{Effort, Outcome, Protocol};
use super::rules::{Attempt, Description, Occasion, Runnable, Site};
use super::tally::Tally;
use crate::error::Result;
use crate::model::*;
use crate::network::{Id, Orientation, Slot, Topology};

/// About as long as it takes built-in rules to read a neighbor.
const OPERATIONS_PER_STEP: u64 = 4;

/// The protocol of these rules. It has no nodes until [`Protocol::survey`] gives it some.
pub fn populate<R: Runnable>(rules: R) -> Box<dyn Protocol> {
    Box::new(Population {
        description: Rc::new(rules.describe()),
        rules: Rc::new(rules),
        states: Vec::new(),
        writes: Vec::new(),
        common: Common::default(),
    })
}

struct Population<R: Runnable> {
    rules: Rc<R>,
    description: Rc<Description>,
    states: Vec<R::State>,
    /// Scratch space: a round's writes, held back until every node has read.
    writes: Vec<(Slot, R::State)>,
    common: Common,
}

/// The part of a population that does not depend on the type of its states.
#[derive(Default)]
struct Common {
    /// The sequence that `primes` are from.
    sequence: Option<Primes>,
    primes: Rc<[u32]>,
    orientation: Rc<Orientation>,
    tally: RefCell<Tally>,
    /// The operations interpreted since the last round, at most.
    operations: Cell<u64>,
}

impl Common {
    fn duplicate(&self) -> Self {
        Self {
            sequence: self.sequence,
            primes: self.primes.clone(),
            orientation: self.orientation.clone(),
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
        self.tally.take();
    }
}

impl<R: Runnable> Population<R> {
    /// A node about to be examined, which is charged for.
    #[inline(always)]
    fn site<'a>(
        &'a self,
        topology: &'a Topology,
        slot: Slot,
        round: u64,
        totals: &'a [Value],
    ) -> Neighborhood<'a, R::State> {
        let around = topology.neighbors(slot);
        let cost = self.rules.node_cost(around.len());
        if cost > 0 {
            let operations = &self.common.operations;
            operations.set(operations.get().saturating_add(cost));
        }
        Neighborhood {
            // Equal lengths let one bounds check serve both lists.
            ids: &topology.ids()[..self.states.len()],
            states: &self.states,
            around,
            slot: slot as usize,
            occasion: Occasion {
                topology,
                orientation: &self.common.orientation,
                primes: &self.common.primes,
                totals,
                round,
            },
        }
    }

    /// The failure of smallest id, among nodes of which one is known to fail with `found`.
    #[cold]
    fn first_failure(
        &self,
        topology: &Topology,
        awake: &[Slot],
        found: Box<Failure>,
    ) -> Box<Failure> {
        let round = found.round;
        let fail = |&slot: &Slot| {
            self.rules
                .wake(&self.site(topology, slot, round, &[]), &mut Unexplained)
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
            common: self.common.duplicate(),
        })
    }

    fn rederive(&mut self, network: &Knowledge) -> Result<()> {
        self.rules = Rc::new(self.rules.rederive(network)?);
        self.description = Rc::new(self.rules.describe());
        Ok(())
    }

    fn survey(&mut self, topology: &Topology) {
        self.common.survey(&self.description, topology);
        let clean = self.rules.load(&self.description.clean_values());
        self.states.resize(topology.slot_count(), clean);
    }

    fn get(&self, slot: Slot) -> Values {
        self.rules.store(&self.states[slot as usize])
    }

    fn set(&mut self, slot: Slot, values: &[Value]) {
        self.states[slot as usize] = self.rules.load(values);
        self.common.tally.get_mut().note_change(slot);
    }

    fn wake(
        &mut self,
        topology: &Topology,
        round: u64,
        awake: &[Slot],
        outcomes: &mut Vec<Outcome>,
    ) -> Attempt<Effort> {
        let mut effort = Effort::default();
        for &slot in awake {
            let site = self.site(topology, slot, round, &[]);
            let (next, Sleep(sleep)) = match self.rules.wake(&site, &mut Unexplained) {
                Ok(woken) => woken,
                Err(failure) => {
                    self.writes.clear();
                    return Err(self.first_failure(topology, awake, failure));
                }
            };
            let changed = next.state != *site.state(slot);
            effort.steps += site.around.len() as u64;
            effort.drew |= next.drew;
            outcomes.push(Outcome { sleep, changed });
            if changed {
                self.writes.push((slot, next.state));
            }
        }
        if self.description.totals > 0 {
            for &(slot, _) in &self.writes {
                self.common.tally.get_mut().note_change(slot);
            }
        }
        for (slot, next) in self.writes.drain(..) {
            self.states[slot as usize] = next;
        }
        effort.steps += self.common.operations.take() / OPERATIONS_PER_STEP;
        Ok(effort)
    }

    fn preview(
        &self,
        topology: &Topology,
        round: u64,
        slot: Slot,
        why: &mut Explanation,
    ) -> Attempt<(Values, u64)> {
        let (next, Sleep(sleep)) = self
            .rules
            .wake(&self.site(topology, slot, round, &[]), &mut Some(why))?;
        Ok((self.rules.store(&next.state), sleep))
    }

    fn idle_sleep(&self, topology: &Topology, slot: Slot) -> Option<u64> {
        let site = self.site(topology, slot, 0, &[]);
        let (next, Sleep(sleep)) = self.rules.wake(&site, &mut Unexplained).ok()?;
        (!next.drew && next.state == *site.state(slot)).then_some(sleep)
    }

    fn flaw(&self, topology: &Topology, slot: Slot) -> Option<Flaw> {
        self.rules
            .flaw(&self.site(topology, slot, 0, &self.totals(topology)))
    }

    fn enabled_by(&self, topology: &Topology, slot: Slot) -> Option<&str> {
        self.rules.enabled_by(&self.site(topology, slot, 0, &[]))
    }

    fn summand(&self, topology: &Topology, slot: Slot, total: usize) -> Option<Value> {
        self.rules
            .summand(&self.site(topology, slot, 0, &[]), total)
    }

    #[inline(always)]
    fn totals(&self, topology: &Topology) -> Values {
        if self.description.totals == 0 {
            return Values::new();
        }
        let summand = |slot, total| self.summand(topology, slot, total);
        self.common
            .tally
            .borrow_mut()
            .totals(topology, self.description.totals, &summand)
    }

    fn promise(&self, topology: &Topology, clock: &dyn Fn(Slot) -> u64) -> Promise {
        let start = |slot| (&self.states[slot as usize], clock(slot));
        self.rules.promise(&mut topology.nodes().map(start))
    }

    fn prime(&self, slot: Slot) -> Option<u64> {
        self.common
            .primes
            .get(slot as usize)
            .map(|&prime| prime.into())
    }

    fn look(&self, topology: &Topology, slot: Slot) -> Look {
        self.rules
            .look(&self.site(topology, slot, 0, &self.totals(topology)))
    }

    fn caption(&self, topology: &Topology, slot: Slot) -> String {
        self.rules
            .caption(&self.site(topology, slot, 0, &self.totals(topology)))
    }

    fn conflict(&self, topology: &Topology, [a, b]: [Slot; 2]) -> bool {
        let totals = self.totals(topology);
        self.rules.conflict([
            &self.site(topology, a, 0, &totals),
            &self.site(topology, b, 0, &totals),
        ])
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    fn clash(&self, topology: &Topology, edge: [Slot; 2]) -> [Values; 2] {
        let ends = edge.map(|slot| (topology.id(slot), self.states[slot as usize].clone()));
        self.rules.clash(ends).map(|state| self.rules.store(&state))
    }

    fn operations(&self, topology: &Topology) -> (u64, u64) {
        let costs = topology
            .nodes()
            .map(|slot| self.rules.node_cost(topology.neighbors(slot).len()));
        (self.rules.derivation_cost(), costs.sum())
    }

    fn bytes(&self) -> usize {
        size_of_val(self.states.as_slice()) + self.states.len() * self.rules.heap_bytes()
    }
}

/// The [`Site`] of one node, straight into the lists of all.
struct Neighborhood<'a, S> {
    occasion: Occasion<'a>,
    ids: &'a [Id],
    states: &'a [S],
    around: &'a [Slot],
    slot: usize,
}

impl<S: Clone> View<S> for Neighborhood<'_, S> {
    #[inline(always)]
    fn id(&self) -> Id {
        self.ids[self.slot]
    }

    #[inline(always)]
    fn me(&self) -> S {
        self.states[self.slot].clone()
    }

    #[inline(always)]
    fn neighbors(&self) -> impl Iterator<Item = (Id, S)> {
        self.around
            .iter()
            .map(|&slot| (self.ids[slot as usize], self.states[slot as usize].clone()))
    }

    #[inline]
    fn neighbor(&self, id: Id) -> Option<S> {
        let slot = self.occasion.topology.among(self.around, id)?;
        Some(self.states[slot as usize].clone())
    }

    #[inline(always)]
    fn prime(&self) -> u64 {
        self.occasion
            .primes
            .get(self.slot)
            .map_or(1, |&prime| prime.into())
    }
}

impl<S: Clone> Site<S> for Neighborhood<'_, S> {
    #[inline(always)]
    fn occasion(&self) -> Occasion<'_> {
        self.occasion
    }

    #[inline(always)]
    fn slot(&self) -> Slot {
        self.slot as Slot
    }

    #[inline(always)]
    fn around(&self) -> &[Slot] {
        self.around
    }

    #[inline(always)]
    fn state(&self, slot: Slot) -> &S {
        &self.states[slot as usize]
    }
}
