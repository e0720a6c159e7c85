//! Puts the dots in tiers, one above the other, and orders each tier so that few arrows cross.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::lab::survey::{Dot, Map};

/// How often the tiers are gone through, upward and downward by turns.
const SWEEPS: usize = 13;

/// Dots that stand side by side.
#[derive(Clone, Default)]
pub struct Tier {
    pub dots: Vec<usize>,
    /// Sets of dots that all lead to one another, each in the order in which a run goes round.
    pub loops: Vec<Vec<usize>>,
}

/// Each list begins at the bottom.
pub struct Tiers {
    /// For each row of the map. Only the legitimate one has several.
    pub rows: Vec<Vec<Tier>>,
    pub trapped: Vec<Tier>,
    /// By dot: its tier, counted through all rows and then through the trapped.
    pub levels: Vec<usize>,
    /// By dot: the first member of its loop, if it is in one.
    pub loops: Vec<Option<usize>>,
}

impl Tiers {
    pub fn of(map: &Map) -> Self {
        let dots = &map.dots;
        let mut rows =
            vec![vec![Tier::default()]; if dots.is_empty() { 1 } else { map.rows.len() }];
        for (index, dot) in dots.iter().enumerate() {
            if let Some(row) = dot.row {
                rows[row][0].dots.push(index);
            }
        }
        rows[0] = by_flow(dots, Some(0));
        let mut tiers = Self {
            rows,
            trapped: by_flow(dots, None),
            levels: vec![0; dots.len()],
            loops: vec![None; dots.len()],
        };
        for (level, tier) in tiers
            .rows
            .iter()
            .flatten()
            .chain(&tiers.trapped)
            .enumerate()
        {
            for &dot in tier.dots.iter().chain(tier.loops.iter().flatten()) {
                tiers.levels[dot] = level;
            }
            for members in &tier.loops {
                for &dot in members {
                    tiers.loops[dot] = Some(members[0]);
                }
            }
        }
        tiers.untangle(dots);
        tiers
    }

    /// Sugiyama's heuristic: each dot goes toward the mean place of those that it is joined to.
    fn untangle(&mut self, dots: &[Dot]) {
        let mut joined: Vec<Vec<usize>> = vec![Vec::new(); dots.len()];
        for (from, dot) in dots.iter().enumerate() {
            for arrow in &dot.arrows {
                if dot.row.is_some() == dots[arrow.to].row.is_some() {
                    joined[from].push(arrow.to);
                    joined[arrow.to].push(from);
                }
            }
        }
        let mut tiers: Vec<&mut Tier> = self
            .rows
            .iter_mut()
            .flatten()
            .chain(&mut self.trapped)
            .collect();
        let mut places = vec![0.5; dots.len()];
        for sweep in 0..SWEEPS {
            // The first and the last sweep hang each tier from those beneath it.
            let is_one_sided = sweep == 0 || sweep == SWEEPS - 1;
            for tier in &mut tiers {
                let pull = |&dot: &usize| {
                    let (mut sum, mut weights) = (1e-6 * places[dot], 1e-6);
                    for &other in &joined[dot] {
                        let span = self.levels[dot].abs_diff(self.levels[other]) as f64;
                        if span > 0.0 && (!is_one_sided || self.levels[other] < self.levels[dot]) {
                            let weight = 1.0 / (span * span * span);
                            (sum, weights) = (sum + weight * places[other], weights + weight);
                        }
                    }
                    (sum / weights * 1e9) as u64
                };
                tier.dots.sort_by_cached_key(pull);
                tier.note_places(&mut places);
            }
            tiers.reverse();
        }
    }
}

impl Tier {
    /// Where each dot stands across the tier, from 0 to 1.
    fn note_places(&self, places: &mut [f64]) {
        for (rank, &dot) in self.dots.iter().enumerate() {
            places[dot] = (rank as f64 + 0.5) / self.dots.len() as f64;
        }
        for (rank, members) in self.loops.iter().enumerate() {
            for (turn, &dot) in members.iter().enumerate() {
                // It begins at its left, and goes to the right and back.
                let way = 2.0 * turn as f64 / members.len() as f64;
                let across = 1.0 - (1.0 - way).abs();
                places[dot] = (rank as f64 + across) / self.loops.len() as f64;
            }
        }
    }
}

/// The dots of a row in which runs go on. Each stands above all that it leads to, or is in their loop.
fn by_flow(dots: &[Dot], row: Option<usize>) -> Vec<Tier> {
    let within = |dot: usize| {
        dots[dot]
            .arrows
            .iter()
            .map(|it| it.to)
            .filter(move |&to| dots[to].row == row)
    };
    let mut graph = DiGraph::<(), ()>::new();
    for _ in dots {
        graph.add_node(());
    }
    for from in (0..dots.len()).filter(|&it| dots[it].row == row) {
        graph.extend_with_edges(within(from).map(|to| (NodeIndex::new(from), NodeIndex::new(to))));
    }
    let mut tiers: Vec<Tier> = Vec::new();
    let mut depths: Vec<Option<usize>> = vec![None; dots.len()];
    // A component comes after those that it leads to.
    for component in kosaraju_scc(&graph) {
        let mut members: Vec<usize> = component.iter().map(|it| it.index()).collect();
        if dots[members[0]].row != row {
            continue;
        }
        members.sort_unstable();
        let beneath = members
            .iter()
            .flat_map(|&it| within(it))
            .filter_map(|it| depths[it]);
        let depth = beneath.max().map_or(0, |it| it + 1);
        for &dot in &members {
            depths[dot] = Some(depth);
        }
        tiers.resize(tiers.len().max(depth + 1), Tier::default());
        match members[..] {
            [dot] => tiers[depth].dots.push(dot),
            _ => tiers[depth].loops.push(going_round(dots, &members)),
        }
    }
    for tier in &mut tiers {
        tier.dots.sort_unstable();
        tier.loops.sort_unstable();
    }
    tiers
}

/// The members in the order of a depth-first search, which for a plain cycle is the cycle's own.
fn going_round(dots: &[Dot], members: &[usize]) -> Vec<usize> {
    let mut is_seen = vec![false; members.len()];
    let (mut order, mut pending) = (Vec::new(), vec![members[0]]);
    while let Some(dot) = pending.pop() {
        if let Ok(place) = members.binary_search(&dot)
            && !std::mem::replace(&mut is_seen[place], true)
        {
            order.push(dot);
            pending.extend(dots[dot].arrows.iter().rev().map(|it| it.to));
        }
    }
    order
}
