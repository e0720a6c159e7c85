//! Looks for a whole network on which a property breaks: a tree of some depth, and perhaps a path that hangs from
//! one of its leaves, for a fault that needs a large n. No proof rests on this file, since the engine runs what it finds.

use std::collections::{BTreeMap, BTreeSet};

use super::circuit::{Bit, Circuit};
use super::gathered::{Each, Gathered, Gathering};
use super::number::Number;
use super::solver::{Assignment, Solver};
use super::state::{Index, Location};
use super::symbol::Symbol;
use super::tree::Site;
use super::{Budget, Doubt, Property, Subject, Translation};
use crate::language::Tense;
use crate::language::code::{Comparison, Declared};
use crate::model::{Address, Daemon, Value};
use crate::network::{Graph, Holder, Id, Vertex};

/// All sites are told apart in pairs, so there may be only so many.
const MOST_SITES: usize = 60;

/// A network, a configuration and a step. What it does not name may be anything.
#[derive(Default)]
pub struct Candidate {
    pub graph: Graph,
    pub values: BTreeMap<Id, Vec<(Address, Value)>>,
    /// Each with the index of its input.
    pub inputs: Vec<(usize, Holder, Value)>,
    /// Each with the items that its draws take.
    pub movers: BTreeMap<Id, Vec<u64>>,
}

/// One with the fewest nodes, and then the smallest ids, of those that break it within `depth` hops of a node.
pub fn candidate(
    subject: Subject,
    property: Property,
    depth: u32,
    budget: Budget,
) -> Result<Option<Candidate>, Doubt> {
    let circuit = Circuit::new();
    let mut translation = Translation::new(&circuit, subject, Some(depth), budget)?;
    let sites = translation.tree.sites_within(depth);
    if sites.len() > MOST_SITES {
        return Err(Doubt::TooLarge);
    }
    let mut wanted = vec![translation.breaks(property)?];
    // The first of the deepest sites.
    let hook = sites
        .iter()
        .copied()
        .find(|&it| translation.tree.depth(it) == depth);
    let Some(hook) = hook else {
        return Ok(None);
    };
    translation.make_whole(&sites, hook)?;

    let mut solver = Solver::new(&circuit, budget);
    let Some(mut found) = solver.find(&wanted)? else {
        return Ok(None);
    };
    let network = &translation.tree.network;
    for number in [&network.nodes, &network.largest_id] {
        for &bit in number.bits().iter().rev() {
            wanted.push(!bit);
            match found.bit(bit).then(|| solver.find(&wanted)) {
                None => {}
                Some(Ok(Some(smaller))) => found = smaller,
                Some(_) => _ = wanted.pop(),
            }
        }
    }
    Ok(Some(translation.read_off(&found, &sites, hook)))
}

impl Translation<'_> {
    /// Requires that the sites are all there is, but for a path that hangs from `hook`.
    fn make_whole(&mut self, sites: &[Site], hook: Site) -> Result<(), Doubt> {
        let c = self.circuit;
        let present = c.count(sites.iter().map(|&it| self.tree.is_present(it)));
        let tail = c.subtract(&self.tree.network.nodes, &present);
        let has_tail = c.less(&0.into(), &tail);
        c.require(c.at_most(&0.into(), &tail));
        c.require_if(has_tail, self.tree.is_present(hook));
        self.require_shape(sites, hook, &tail);
        self.require_ids(sites, has_tail);
        self.require_one_step(sites)?;
        self.gather_exactly(sites)
    }

    fn require_shape(&mut self, sites: &[Site], hook: Site, tail: &Number) {
        let c = self.circuit;
        let has_tail = c.less(&0.into(), tail);
        let mut largest_degree = c.select_number(has_tail, &2.into(), &0.into());
        let mut diameter = Number::from(1);
        let mut heights = BTreeMap::from([(hook, tail.clone())]);
        for &site in sites.iter().rev() {
            let is_present = self.tree.is_present(site);
            let degree = c.sum([(is_present, self.tree.degree(site))]);
            largest_degree = c.larger(&largest_degree, &degree);
            if let Some(parent) = self.tree.parent(site) {
                let [below, beside] =
                    [site, parent].map(|it| heights.remove(&it).unwrap_or(0.into()));
                let through = c.sum([(is_present, c.add(&below, &1.into()))]);
                diameter = c.larger(&diameter, &c.add(&through, &beside));
                heights.insert(parent, c.larger(&through, &beside));
            }
        }
        let network = &self.tree.network;
        c.require(network.is_tree());
        c.require(c.equal(&network.largest_degree, &largest_degree));
        c.require(c.equal(&network.diameter, &diameter));
    }

    fn require_ids(&mut self, sites: &[Site], has_tail: Bit) {
        let c = self.circuit;
        let id = |&site: &Site| (self.tree.is_present(site), self.tree.id(site));
        let ids: Vec<(Bit, Number)> = sites.iter().map(id).collect();
        let is_among = |ids: &[(Bit, Number)], id: &Number| {
            c.any(
                ids.iter()
                    .map(|(is_there, it)| c.and(*is_there, c.equal(it, id))),
            )
        };
        for (index, (is_there, id)) in ids.iter().enumerate() {
            c.require_if(*is_there, !is_among(&ids[..index], id));
        }
        c.require(is_among(&ids, &self.tree.network.smallest_id));
        c.require_if(!has_tail, is_among(&ids, &self.tree.network.largest_id));
    }

    fn require_one_step(&mut self, sites: &[Site]) -> Result<(), Doubt> {
        if self.movers.is_empty() {
            return Ok(());
        }
        let c = self.circuit;
        let mut movers = Vec::new();
        for &site in sites {
            movers.push(self.moves(site)?);
            self.step_of(site)?;
        }
        if self.subject.daemon == Some(Daemon::Central) {
            c.require(c.at_most(&c.count(movers.clone()), &1.into()));
        }
        if self.subject.daemon.is_some() {
            c.require_if(!c.any(movers), self.everywhere(Each::Rest, Tense::Now));
        }
        Ok(())
    }

    fn gather_exactly(&mut self, sites: &[Site]) -> Result<(), Doubt> {
        let c = self.circuit;
        let mut index = 0;
        while let Some(Gathered { each, tense, value }) = self.gathered.get(index).cloned() {
            c.require(match value {
                Gathering::Total(total) => {
                    let sum = c.integer(Bit::FALSE, &self.shares(each, sites, tense)?);
                    c.compare(Comparison::Equal, &total, &sum)
                }
                Gathering::Everywhere(holds) => {
                    let mut exceptions = Vec::new();
                    for &site in sites {
                        let holds_here = self.each(each, site, tense)?.is_true();
                        exceptions.push(c.and(self.tree.is_present(site), !holds_here));
                    }
                    c.xor(holds, c.any(exceptions))
                }
            });
            index += 1;
        }
        Ok(())
    }

    fn read_off(&mut self, found: &Assignment, sites: &[Site], hook: Site) -> Candidate {
        let mut ids: BTreeMap<Site, Id> = BTreeMap::new();
        for &site in sites {
            if found.bit(self.tree.is_present(site)) {
                ids.insert(site, found.number(&self.tree.id(site)) as Id);
            }
        }
        let mut candidate = Candidate {
            graph: self.graph(found, &ids, hook),
            ..Candidate::default()
        };
        for (&(site, Location(declared, index)), symbol) in &self.held {
            let index = match index {
                None => Some(0),
                Some(Index::Number(number)) => Some(number as Value),
                Some(Index::Neighbor(other)) => ids.get(&other).map(|&it| it.into()),
            };
            let (Some(&id), Some(index)) = (ids.get(&site), index) else {
                continue;
            };
            let value = match symbol {
                Symbol::Integer(integer) => found.number(&integer.number) as Value,
                Symbol::Node(ports) => {
                    let target = ports.iter().find(|it| found.bit(it.1));
                    target.map_or(0, |it| ids[&it.0].into())
                }
            };
            let values = candidate.values.entry(id).or_default();
            match declared {
                Declared::Variable(variable) => values.push((Address::Variable(variable), value)),
                Declared::Array(array) => values.push((Address::Cell(array, index), value)),
                Declared::Input(input) => {
                    let holder = match self.code.is_per_neighbor(declared) {
                        true => Holder::edge([id, index as Id]),
                        false => Holder::Node(id),
                    };
                    candidate.inputs.push((input, holder, value));
                }
            }
        }
        for (site, step) in self.steps.iter().filter(|it| found.bit(self.movers[it.0])) {
            let draws = step.draws.iter().filter(|it| found.bit(it.is_made));
            let items = draws.map(|it| found.number(&it.item) as u64);
            candidate.movers.insert(ids[site], items.collect());
        }
        candidate
    }

    fn graph(&self, found: &Assignment, ids: &BTreeMap<Site, Id>, hook: Site) -> Graph {
        let network = &self.tree.network;
        let [nodes, smallest, largest] =
            [&network.nodes, &network.smallest_id, &network.largest_id]
                .map(|it| found.number(it) as Id);
        let taken: BTreeSet<Id> = ids.values().copied().collect();
        let spare = (smallest..=largest).rev().filter(|it| !taken.contains(it));
        let tail: Vec<Id> = spare.take(nodes as usize - ids.len()).collect();

        let to_parent = |(&site, &id): (&Site, &Id)| Some([ids[&self.tree.parent(site)?], id]);
        let along_tail = ids.get(&hook).into_iter().chain(&tail).zip(&tail);
        let mut edges: Vec<[Id; 2]> = ids.iter().filter_map(to_parent).collect();
        edges.extend(along_tail.map(|(&a, &b)| [a, b]));
        edges.iter_mut().for_each(|it| it.sort_unstable());
        edges.sort_unstable();
        let all: BTreeSet<Id> = taken.into_iter().chain(tail).collect();
        Graph {
            vertices: all.into_iter().map(Vertex::new).collect(),
            edges,
        }
    }
}
