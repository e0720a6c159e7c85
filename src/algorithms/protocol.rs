//! An algorithm together with every node's variables, behind one object-safe trait.
//!
//! The rules stay typed and inlined, while the engine and all above it are compiled once, for the
//! price of a virtual call a round.

use std::rc::Rc;

use crate::model::*;
use crate::network::{Id, Slot, Topology};

/// What an algorithm says of itself on a given network.
#[derive(Clone, Debug, PartialEq)]
pub struct Description {
    pub variables: Vec<Variable>,
    pub params: Params,
    pub longest_sleep: u64,
    pub primes: Option<Primes>,
    pub pseudocode: Vec<Line>,
    pub legend: Vec<(Mark, &'static str)>,
}

/// The result of a wake-up.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outcome {
    pub sleep: u64,
    pub changed: bool,
}

/// An [`Algorithm`] and the variables of all nodes, with its types erased.
pub trait Protocol {
    fn description(&self) -> &Description;

    fn duplicate(&self) -> Box<dyn Protocol>;

    /// Derives the parameters again, and gives any slot without variables clean ones.
    fn adapt(&mut self, network: &Knowledge, topology: &Topology);

    fn get(&self, slot: Slot) -> Values;

    fn set(&mut self, slot: Slot, values: &Values);

    /// Runs one round: all of `awake` read, then all write. Appends an outcome for each, and returns
    /// the number of neighbors that they have.
    fn wake(&mut self, topology: &Topology, awake: &[Slot], outcomes: &mut Vec<Outcome>) -> u64;

    /// The benchmark's baseline: the rules alone over recorded wake-ups, `sizes` of them in each round.
    /// Returns the sum of the sleeps, so that they are computed.
    #[cfg(feature = "bench")]
    fn replay(&mut self, topology: &Topology, slots: &[Slot], sizes: &[u32]) -> u64;

    /// What this node would write if it woke now, and how long it would sleep.
    fn preview(
        &self,
        topology: &Topology,
        slot: Slot,
        why: Option<&mut Explanation>,
    ) -> (Values, u64);

    fn flaw(&self, topology: &Topology, slot: Slot) -> Option<Flaw>;

    /// `clock` gives each node's clock at the start of the episode.
    fn guarantee(&self, topology: &Topology, clock: &dyn Fn(Slot) -> u64) -> Guarantee;

    fn prime(&self, slot: Slot) -> Option<u64>;

    fn look(&self, topology: &Topology, slot: Slot) -> Look;

    fn caption(&self, topology: &Topology, slot: Slot) -> String;

    fn conflict(&self, a: Slot, b: Slot) -> bool;

    #[cfg(any(test, target_arch = "wasm32"))]
    fn clash(&self, topology: &Topology, edge: [Slot; 2]) -> [Values; 2];

    /// The memory that a duplicate takes.
    fn bytes(&self) -> usize;
}

/// The protocol of `A`. It has no nodes until [`Protocol::adapt`] gives it some.
pub fn build<A: Algorithm>(network: &Knowledge) -> Box<dyn Protocol> {
    const {
        assert!(
            A::State::LEN <= MAX_VARIABLES,
            "an algorithm has at most six variables"
        );
    };
    Box::new(Typed::<A> {
        rules: Rules::new(network),
        primes: Rc::default(),
        states: Vec::new(),
        writes: Vec::new(),
    })
}

/// The part of a protocol that its duplicates share.
struct Rules<A> {
    algorithm: A,
    network: Knowledge,
    description: Description,
}

impl<A: Algorithm> Rules<A> {
    fn new(network: &Knowledge) -> Rc<Self> {
        let algorithm = A::new(network);
        let description = Description {
            variables: algorithm.variables(),
            params: algorithm.params(),
            longest_sleep: algorithm.longest_sleep().max(1),
            primes: algorithm.primes(),
            pseudocode: A::pseudocode(),
            legend: A::legend(),
        };
        Rc::new(Self {
            algorithm,
            network: *network,
            description,
        })
    }
}

/// The one implementation of [`Protocol`], with the states in their own type.
struct Typed<A: Algorithm> {
    rules: Rc<Rules<A>>,
    primes: Rc<[u32]>,
    states: Vec<A::State>,
    /// Scratch space: a round's writes, held back until every node has read.
    writes: Vec<(Slot, A::State)>,
}

impl<A: Algorithm> Typed<A> {
    #[inline(always)]
    fn view<'a>(&'a self, topology: &'a Topology, slot: Slot) -> Neighborhood<'a, A::State> {
        Neighborhood::new(topology, &self.states, &self.primes, slot)
    }
}

fn values<S: State>(state: S) -> Values {
    let mut values = Values::default();
    state.store(&mut values[..S::LEN]);
    values
}

fn state<S: State>(values: &Values) -> S {
    S::load(&values[..S::LEN])
}

impl<A: Algorithm> Protocol for Typed<A> {
    fn description(&self) -> &Description {
        &self.rules.description
    }

    fn duplicate(&self) -> Box<dyn Protocol> {
        let rules = self.rules.clone();
        let primes = self.primes.clone();
        Box::new(Self {
            rules,
            primes,
            states: self.states.clone(),
            writes: Vec::new(),
        })
    }

    fn adapt(&mut self, network: &Knowledge, topology: &Topology) {
        let before = self.description().primes;
        if *network != self.rules.network {
            self.rules = Rules::new(network);
        }
        if let Some(primes) = self.description().primes
            && (Some(primes) != before || self.primes.is_empty())
        {
            self.primes = primes.for_ids(topology.ids()).into();
        }
        self.states
            .resize(topology.slot_count(), state(&Values::default()));
    }

    fn get(&self, slot: Slot) -> Values {
        values(self.states[slot as usize])
    }

    fn set(&mut self, slot: Slot, values: &Values) {
        self.states[slot as usize] = state(values);
    }

    fn wake(&mut self, topology: &Topology, awake: &[Slot], outcomes: &mut Vec<Outcome>) -> u64 {
        let mut reads = 0;
        for &slot in awake {
            let view = Neighborhood::new(topology, &self.states, &self.primes, slot);
            let (next, Sleep(sleep)) = self.rules.algorithm.wake(&view, &mut Unexplained);
            let changed = next != view.me();
            reads += view.around.len() as u64;
            outcomes.push(Outcome { sleep, changed });
            if changed {
                self.writes.push((slot, next));
            }
        }
        for &(slot, next) in &self.writes {
            self.states[slot as usize] = next;
        }
        self.writes.clear();
        reads
    }

    #[cfg(feature = "bench")]
    fn replay(&mut self, topology: &Topology, slots: &[Slot], sizes: &[u32]) -> u64 {
        let mut slots = slots.iter();
        let mut slept = 0u64;
        for &size in sizes {
            for &slot in slots.by_ref().take(size as usize) {
                let (next, Sleep(sleep)) = self
                    .rules
                    .algorithm
                    .wake(&self.view(topology, slot), &mut Unexplained);
                slept = slept.wrapping_add(sleep);
                if size == 1 {
                    self.states[slot as usize] = next;
                } else {
                    self.writes.push((slot, next));
                }
            }
            while let Some((slot, next)) = self.writes.pop() {
                self.states[slot as usize] = next;
            }
        }
        slept
    }

    fn preview(
        &self,
        topology: &Topology,
        slot: Slot,
        mut why: Option<&mut Explanation>,
    ) -> (Values, u64) {
        let (next, Sleep(sleep)) = self
            .rules
            .algorithm
            .wake(&self.view(topology, slot), &mut why);
        (values(next), sleep)
    }

    fn flaw(&self, topology: &Topology, slot: Slot) -> Option<Flaw> {
        self.rules.algorithm.flaw(&self.view(topology, slot))
    }

    fn guarantee(&self, topology: &Topology, clock: &dyn Fn(Slot) -> u64) -> Guarantee {
        self.rules.algorithm.guarantee(
            &mut topology
                .nodes()
                .map(|slot| (self.states[slot as usize], clock(slot))),
        )
    }

    fn prime(&self, slot: Slot) -> Option<u64> {
        self.primes.get(slot as usize).map(|&prime| prime.into())
    }

    fn look(&self, topology: &Topology, slot: Slot) -> Look {
        self.rules.algorithm.look(&self.view(topology, slot))
    }

    fn caption(&self, topology: &Topology, slot: Slot) -> String {
        self.rules.algorithm.caption(&self.view(topology, slot))
    }

    fn conflict(&self, a: Slot, b: Slot) -> bool {
        A::conflict(self.states[a as usize], self.states[b as usize])
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    fn clash(&self, topology: &Topology, edge: [Slot; 2]) -> [Values; 2] {
        self.rules
            .algorithm
            .clash(edge.map(|slot| (topology.id(slot), self.states[slot as usize])))
            .map(values)
    }

    fn bytes(&self) -> usize {
        size_of_val(self.states.as_slice())
    }
}

/// The [`View`] of one node, straight into the lists of all.
struct Neighborhood<'a, S> {
    topology: &'a Topology,
    ids: &'a [Id],
    states: &'a [S],
    primes: &'a [u32],
    around: &'a [Slot],
    slot: usize,
}

impl<'a, S> Neighborhood<'a, S> {
    #[inline(always)]
    fn new(topology: &'a Topology, states: &'a [S], primes: &'a [u32], slot: Slot) -> Self {
        // Equal lengths let one bounds check serve both lists.
        let ids = &topology.ids()[..states.len()];
        Self {
            topology,
            ids,
            states,
            primes,
            around: topology.neighbors(slot),
            slot: slot as usize,
        }
    }
}

impl<S: Copy> View<S> for Neighborhood<'_, S> {
    #[inline(always)]
    fn id(&self) -> Id {
        self.ids[self.slot]
    }

    #[inline(always)]
    fn me(&self) -> S {
        self.states[self.slot]
    }

    #[inline(always)]
    fn neighbors(&self) -> impl Iterator<Item = (Id, S)> {
        self.around
            .iter()
            .map(|&slot| (self.ids[slot as usize], self.states[slot as usize]))
    }

    #[inline]
    fn neighbor(&self, id: Id) -> Option<S> {
        self.topology
            .among(self.around, id)
            .map(|slot| self.states[slot as usize])
    }

    #[inline(always)]
    fn prime(&self) -> u64 {
        self.primes.get(self.slot).map_or(1, |&prime| prime.into())
    }
}
