//! A typed program, as [`Rules`].

mod picture;

use std::sync::Arc;

use super::rules::*;
use crate::error::Result;
use crate::language::code::NULL;
use crate::language::{Complaint, Instance, Memory, Node, Outcome, Packing, Program, Row, World};
use crate::model::*;
use crate::network::{Id, Slot};
use picture::Picture;

/// A program on one network, with the scenario's pins and seed.
pub struct Interpreted {
    instance: Instance,
    picture: Picture,
    pins: Parameters,
    seed: u64,
}

/// The rows around a node, as the evaluator reads them.
struct Rows<'a, V> {
    site: &'a V,
    packing: &'a Packing,
}

impl<V: Site<Row>> Memory for Rows<'_, V> {
    #[inline(always)]
    fn value(&self, slot: Slot, index: usize) -> Value {
        self.packing.get(self.site.state(slot), index)
    }

    fn values(&self, slot: Slot) -> Values {
        self.packing.unpack(self.site.state(slot))
    }
}

impl Interpreted {
    pub fn new(
        program: &Arc<Program>,
        network: &Knowledge,
        pins: &Parameters,
        seed: u64,
    ) -> Result<Self> {
        Ok(Self::of(
            Instance::new(program, network, pins, None)?,
            pins,
            seed,
        ))
    }

    fn of(instance: Instance, pins: &Parameters, seed: u64) -> Self {
        Self {
            picture: Picture::of(&instance),
            instance,
            pins: pins.clone(),
            seed,
        }
    }

    /// Asks something of the node at `site`.
    #[inline(always)]
    fn at<T>(&self, site: &impl Site<Row>, ask: impl FnOnce(&Node) -> T) -> T {
        self.among(site, site.around(), ask)
    }

    /// The same, as if it had only these neighbors.
    #[inline(always)]
    fn among<T>(
        &self,
        site: &impl Site<Row>,
        neighbors: &[Slot],
        ask: impl FnOnce(&Node) -> T,
    ) -> T {
        let occasion = site.occasion();
        let packing = self.instance.packing();
        ask(&Node {
            instance: &self.instance,
            slot: site.slot(),
            neighbors,
            world: World {
                topology: occasion.topology,
                orientation: occasion.orientation,
                primes: occasion.primes,
                memory: &Rows { site, packing },
                totals: occasion.totals,
                round: occasion.round,
                seed: self.seed,
            },
        })
    }

    fn claims_among(&self, metrics: &[Metric]) -> Promise {
        let claims = self.instance.claims();
        match self.instance.broken_assumption() {
            Some(reason) => Promise::Void(reason),
            None => Promise::Holds(claims.filter(|it| metrics.contains(&it.0)).collect()),
        }
    }

    /// Whether `legitimate` is false for the sake of this neighbor. It names only the first that it
    /// finds, so a later one is tried by itself.
    fn blames(&self, site: &impl Site<Row>, neighbor: &impl Site<Row>) -> bool {
        let blamed_among =
            |neighbors: &[Slot]| match self.among(site, neighbors, |node| node.complaint())? {
                Complaint::Unmet(_, witness) => witness,
                _ => None,
            };
        let id = neighbor.id();
        blamed_among(site.around())
            .is_some_and(|first| first == id || blamed_among(&[neighbor.slot()]) == Some(id))
    }

    /// The node's move and its sleep. Nothing if it is a base's node, and not enabled.
    #[inline(always)]
    fn act(
        &self,
        site: &impl Site<Row>,
        why: &mut impl Why,
    ) -> Attempt<Option<(Move<Row>, Sleep)>> {
        let row = site.state(site.slot());
        let outcome = self.at(
            site,
            #[inline(always)]
            |node| node.act(row, why.listener()),
        )?;
        Ok(outcome.map(|Outcome { row, sleep, drew }| (Move { state: row, drew }, Sleep(sleep))))
    }
}

impl Rules for Interpreted {
    type State = Row;

    fn rederive(&self, network: &Knowledge) -> Result<Self> {
        let earlier = Some(&self.instance);
        let instance = Instance::new(self.instance.program(), network, &self.pins, earlier)?;
        Ok(Self::of(instance, &self.pins, self.seed))
    }

    fn describe(&self) -> Description {
        let instance = &self.instance;
        let program = instance.program();
        let claims = instance.claims().filter(|_| !program.sleeps());
        let lines = program.acting_lines();
        Description {
            variables: instance.registers(),
            params: instance.params(),
            daemon: None,
            longest_sleep: instance.longest_sleep(),
            primes: instance.primes(),
            pseudocode: lines
                .map(|(line, text)| (LineKey::Source(line), text.into()))
                .collect(),
            legend: self.picture.legend(instance),
            claims: claims.collect(),
            broken_assumption: instance.broken_assumption(),
            totals: program.code().totals.len(),
            uses_orientation: program.uses_orientation(),
            draws: program.code().draws,
            has_local_pointers: true,
            vouches_for_itself: false,
        }
    }

    fn load(&self, values: &[Value]) -> Row {
        self.instance.packing().pack(values)
    }

    fn store(&self, state: &Row) -> Values {
        self.instance.packing().unpack(state)
    }

    fn flaw(&self, site: &impl Site<Row>) -> Option<Flaw> {
        Some(match self.at(site, |node| node.complaint())? {
            Complaint::Enabled => Flaw::ENABLED,
            Complaint::Unmet(line, None) => Flaw::new("is not legitimate").at_line(line),
            Complaint::Unmet(line, Some(other)) => Flaw::new("is not legitimate, because of")
                .with(other)
                .at_line(line),
            Complaint::Global(line) => Flaw::GLOBAL.at_line(line),
            Complaint::Overflow(line) => {
                Flaw::new("works out a value that its variable cannot hold").at_line(line)
            }
        })
    }

    fn summand(&self, site: &impl Site<Row>, total: usize) -> Option<Value> {
        Some(self.at(site, |node| node.summand(total))).filter(|&value| value != NULL)
    }

    fn node_cost(&self, degree: usize) -> u64 {
        self.instance.node_cost(degree)
    }

    fn derivation_cost(&self) -> u64 {
        self.instance.constants_cost()
    }

    fn heap_bytes(&self) -> usize {
        let variables = self.instance.variables();
        self.instance.packing().heap_bytes(variables)
    }

    fn look(&self, site: &impl Site<Row>) -> Look {
        self.at(site, |node| self.picture.look(node))
    }

    fn caption(&self, site: &impl Site<Row>) -> String {
        self.at(site, |node| self.picture.caption(node))
    }

    fn conflict<V: Site<Row>>(&self, [a, b]: [&V; 2]) -> bool {
        let fill = self.look(a).fill;
        matches!(fill, Fill::Category(_) | Fill::Member)
            && fill == self.look(b).fill
            && (self.blames(a, b) || self.blames(b, a))
    }

    fn clash(&self, [(_, state), _]: [(Id, Row); 2]) -> [Row; 2] {
        [state.clone(), state]
    }
}

impl Runnable for Interpreted {
    #[inline]
    fn wake(&self, site: &impl Site<Row>, why: &mut impl Why) -> Attempt<(Move<Row>, Sleep)> {
        // The catalog runs only a sleeping program by itself, and that always moves.
        let stay = || {
            let state = site.me();
            (Move { state, drew: false }, Sleep(1))
        };
        Ok(self.act(site, why)?.unwrap_or_else(stay))
    }

    fn promise(&self, _: &mut dyn Iterator<Item = (&Row, u64)>) -> Promise {
        self.claims_among(&Metric::WITH_CLOCKS)
    }
}

impl Guarded for Interpreted {
    const WORDING: [&str; 3] = ["I am enabled", "I am not enabled", "make my move"];

    #[inline]
    fn step(&self, site: &impl Site<Row>, why: &mut impl Why) -> Attempt<Option<Move<Row>>> {
        Ok(self.act(site, why)?.map(|(step, _)| step))
    }

    fn enabled_rule(&self, site: &impl Site<Row>) -> Option<&str> {
        let index = self.at(site, |node| node.enabled_rule())?;
        Some(self.instance.program().rule_name(index))
    }

    fn claims(&self) -> Promise {
        self.claims_among(&Metric::UNDER_DAEMON)
    }

    fn convergence(&self) -> Convergence {
        let instance = &self.instance;
        let program = instance.program();
        let unclaimed = "the program claims no T: it has no “param T” or “bound rounds”";
        let layers = program.is_synchronous().then_some(instance.layers() as u64);
        Convergence {
            daemon: if program.is_synchronous() {
                Daemon::Distributed
            } else {
                program.code().daemon
            },
            default_t: instance
                .params()
                .get(Param::T)
                .or(layers)
                .unwrap_or(instance.network().n()),
            safe_t: match instance.broken_assumption() {
                Some(reason) => Err(reason),
                None => instance.claimed_rounds().ok_or(unclaimed.into()),
            },
            source: Source::PaperAndAuthor,
        }
    }

    fn tell_move(&self, from: &Row, to: &Row) -> (String, String) {
        let clause = match self
            .instance
            .tell_changes(&self.store(from), &self.store(to))
        {
            Some(changes) => format!("so it {changes},"),
            None => "which changed nothing,".into(),
        };
        (String::new(), clause)
    }

    fn is_layered(&self) -> bool {
        self.instance.program().is_synchronous()
    }
}
