//! Runs every start under every schedule of a daemon.
//!
//! A first pass finds the configurations at which paths end. Tarjan's algorithm then settles the others,
//! one strongly connected component at a time, each after all that it leads to. A component with a cycle
//! is a livelock, and a weakly fair one if every node moves within it or is disabled somewhere in it.

mod graph;
mod rounds;
mod size;
mod witnesses;

pub use size::Size;

use super::{out_of_memory, table};
use crate::engine::Run;
use crate::error::Result;
use graph::{Nodes, Number, StateGraph, Steps, after};
use rounds::{Exits, RoundCounter};
use witnesses::Lasso;

/// What is known of the schedules from a configuration.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Unseen,
    /// It waits at this place among the open configurations.
    Open(u32),
    /// All of them converge, in at most so many steps and moves.
    Converges {
        steps: u32,
        moves: u32,
    },
    /// Some never do.
    Diverges,
}

const LEGITIMATE: Fate = Fate::Converges { steps: 0, moves: 0 };

/// A configuration on the path being followed.
struct Visit {
    /// Among the open configurations.
    place: u32,
    /// The lowest such place that it is known to lead to.
    lowest: u32,
    enabled: Nodes,
    /// The last set that was tried from it.
    picked: Nodes,
}

/// The most that a converging start costs, and the first such start.
type Record = Option<(u32, Number)>;

fn beat(record: &mut Record, cost: u32, start: Number) {
    if record.is_none_or(|(most, _)| most < cost) {
        *record = Some((cost, start));
    }
}

/// What has been found so far.
#[derive(Default)]
struct Findings {
    settled: u64,
    converged: u64,
    deadlocks: u64,
    steps: Record,
    moves: Record,
    rounds: Record,
    /// Over all starts. It means something only while all fair schedules converge.
    fair_rounds: u32,
    is_noisy: bool,
    deadlock: Option<Number>,
    livelock: Option<Lasso>,
    /// These two are a start and the movers of its first step.
    relapse: Option<(Number, Nodes)>,
    failure: Option<(Number, Nodes)>,
}

impl Findings {
    fn is_fair(&self) -> bool {
        self.deadlocks == 0 && !self.livelock.as_ref().is_some_and(|it| it.is_fair)
    }
}

/// The job that checks every start and schedule of one network.
pub struct DaemonVerifier {
    graph: StateGraph,
    fates: Vec<Fate>,
    rounds: Option<RoundCounter>,
    reports_rounds: bool,
    /// How far the two passes have come.
    scanned: usize,
    next_root: usize,
    path: Vec<Visit>,
    /// Those of each visit on the path, one after the other.
    shifts: Vec<u32>,
    /// The configurations that have been seen, and whose components are not complete.
    open: Vec<Number>,
    steps: Steps,
    /// What is left of the work that was asked for.
    fuel: u64,
    findings: Findings,
}

impl DaemonVerifier {
    /// `run` stands at step 0 of a listed network.
    pub fn new(run: Run, always_rounds: bool) -> Result<Self> {
        let size = Size::of(&run, always_rounds)?;
        let starts = size.starts as usize;
        let daemon = run.description().daemon.unwrap_or_default();
        let graph = StateGraph::new(run, daemon);
        let rounds = || RoundCounter::new(starts, graph.everyone());
        Ok(Self {
            fates: table(starts, Fate::Unseen)?,
            rounds: size.counts_rounds.then(rounds).transpose()?,
            reports_rounds: size.reports_rounds,
            graph,
            scanned: 0,
            next_root: 0,
            path: Vec::new(),
            shifts: Vec::new(),
            open: Vec::new(),
            steps: Steps::default(),
            fuel: 0,
            findings: Findings::default(),
        })
    }

    pub fn is_done(&self) -> bool {
        let is_through = self.next_root == self.fates.len() && self.path.is_empty();
        is_through || self.findings.failure.is_some()
    }

    /// Each pass counts for half.
    pub fn progress(&self) -> (u64, u64) {
        let seen = self.findings.settled + self.open.len() as u64;
        ((self.scanned as u64 + seen) / 2, self.fates.len() as u64)
    }

    pub fn work(&mut self, steps: u64) -> Result<()> {
        let run = &self.graph.run;
        let (_, operations) = run.protocol().operations(run.topology());
        let cost = 4 * self.graph.node_count() as u64 + operations / 4;
        self.fuel = steps;
        while self.fuel > 0 && !self.is_done() {
            self.fuel = self.fuel.saturating_sub(cost);
            if self.scanned < self.fates.len() {
                self.scan(self.scanned as Number);
                self.scanned += 1;
            } else if self.path.is_empty() {
                self.begin_at(self.next_root as Number)?;
                self.next_root += 1;
            } else {
                self.advance()?;
            }
        }
        Ok(())
    }

    /// The first pass: settles a configuration if it is legitimate or a deadlock.
    fn scan(&mut self, number: Number) {
        let (enabled, failing) = self.graph.expand(number, &mut self.shifts);
        self.shifts.clear();
        if failing != 0 {
            let picks = self
                .graph
                .next_pick(enabled, 0)
                .filter(|it| it & failing != 0);
            let movers = picks.unwrap_or(1 << failing.trailing_zeros());
            self.findings.failure = Some((number, movers));
        } else if self.graph.is_legitimate(number) {
            self.findings.is_noisy |= enabled != 0;
            self.record(&[number], LEGITIMATE, 0);
        } else if enabled == 0 {
            self.findings.deadlocks += 1;
            self.findings.deadlock.get_or_insert(number);
            self.record(&[number], Fate::Diverges, 0);
        }
    }

    /// The second pass comes to each configuration in turn.
    fn begin_at(&mut self, number: Number) -> Result<()> {
        match self.fates[number as usize] {
            Fate::Unseen => return self.enter(number),
            LEGITIMATE if self.findings.is_noisy && self.findings.relapse.is_none() => {
                self.graph.steps(number, &mut self.steps);
                let mut steps = self.steps.list.iter();
                let leaving = steps.find(|&&(_, to)| self.fates[to as usize] != LEGITIMATE);
                self.findings.relapse = leaving.map(|&(movers, _)| (number, movers));
            }
            _ => {}
        }
        Ok(())
    }

    fn enter(&mut self, number: Number) -> Result<()> {
        // A wrong program can make the path nearly as long as the table.
        self.open.try_reserve(1).map_err(out_of_memory)?;
        self.path.try_reserve(1).map_err(out_of_memory)?;
        let nodes = self.graph.node_count();
        self.shifts.try_reserve(nodes).map_err(out_of_memory)?;

        let place = self.open.len() as u32;
        self.fates[number as usize] = Fate::Open(place);
        self.open.push(number);
        self.path.push(Visit {
            place,
            lowest: place,
            enabled: self.graph.expand(number, &mut self.shifts).0,
            picked: 0,
        });
        Ok(())
    }

    /// Goes on from the end of the path to a configuration not yet seen, or else goes back.
    fn advance(&mut self) -> Result<()> {
        let Some(visit) = self.path.last_mut() else {
            return Ok(());
        };
        let from = self.open[visit.place as usize];
        let own_shifts = self.shifts.len() - self.graph.node_count();
        while let Some(movers) = self.graph.next_pick(visit.enabled, visit.picked) {
            visit.picked = movers;
            self.fuel = self.fuel.saturating_sub(2);
            let to = after(from, &self.shifts[own_shifts..], movers);
            match self.fates[to as usize] {
                Fate::Unseen => return self.enter(to),
                Fate::Open(place) => visit.lowest = visit.lowest.min(place),
                Fate::Converges { .. } | Fate::Diverges => {}
            }
        }
        let Visit { place, lowest, .. } = *visit;
        self.path.pop();
        self.shifts.truncate(own_shifts);
        if lowest == place {
            let component = self.open.split_off(place as usize);
            self.settle(&component, place)?;
        } else if let Some(parent) = self.path.last_mut() {
            parent.lowest = parent.lowest.min(lowest);
        }
        Ok(())
    }

    /// Every step from the component stays in it, or leads to a configuration that is settled. It was
    /// open from `first_place` on.
    fn settle(&mut self, component: &[Number], first_place: u32) -> Result<()> {
        let everyone = self.graph.everyone();
        let (mut most_steps, mut most_moves) = (0, 0);
        let (mut has_cycle, mut diverges) = (false, false);
        let mut released = 0;
        let mut exits = Exits::default();
        for &number in component {
            released |= everyone & !self.graph.steps(number, &mut self.steps);
            for &(movers, to) in &self.steps.list {
                match self.fates[to as usize] {
                    Fate::Converges { steps, moves } => {
                        most_steps = most_steps.max(steps + 1);
                        most_moves = most_moves.max(moves + movers.count_ones());
                    }
                    Fate::Diverges => diverges = true,
                    Fate::Open(_) | Fate::Unseen => {
                        has_cycle = true;
                        released |= movers;
                        continue;
                    }
                }
                if let Some(rounds) = &self.rounds {
                    rounds.add_exit(&mut exits, movers, to);
                }
            }
        }
        let is_fair = released == everyone;
        let is_news = |known: &Lasso| is_fair && !known.is_fair;
        if has_cycle && self.findings.livelock.as_ref().is_none_or(is_news) {
            self.findings.livelock = Some(self.lasso(component, first_place, is_fair)?);
        }
        let fate = if has_cycle || diverges {
            Fate::Diverges
        } else {
            Fate::Converges {
                steps: most_steps,
                moves: most_moves,
            }
        };
        let counter = self.rounds.as_mut();
        let rounds = counter.map_or(0, |it| it.settle(component, released, exits));
        self.record(component, fate, rounds);
        Ok(())
    }

    fn record(&mut self, component: &[Number], fate: Fate, rounds: u32) {
        let findings = &mut self.findings;
        findings.fair_rounds = findings.fair_rounds.max(rounds);
        for &number in component {
            self.fates[number as usize] = fate;
            findings.settled += 1;
            if let Fate::Converges { steps, moves } = fate {
                findings.converged += 1;
                beat(&mut findings.steps, steps, number);
                beat(&mut findings.moves, moves, number);
                beat(&mut findings.rounds, rounds, number);
            }
        }
    }
}
