//! Runs every start under every schedule of a daemon.
//!
//! Tarjan's algorithm settles the configurations one strongly connected component at a time, each after
//! all that it leads to. A component with a cycle is a livelock, and a weakly fair one if every node moves
//! within it or is disabled somewhere in it. A second pass looks for steps out of legitimacy.

mod fates;
mod findings;
mod graph;
mod rounds;
mod size;
mod witnesses;

pub use size::Size;

use super::out_of_memory;
use super::states::Number;
use crate::engine::Run;
use crate::error::Result;
use crate::model::Daemon;
use fates::{Fate, Fates, LEGITIMATE};
use findings::{Findings, Lasso};
use graph::{Move, Nodes, StateGraph, Steps, after, members};
use rounds::RoundCounter;

/// A configuration on the path being followed.
#[derive(Clone, Copy)]
struct Visit {
    number: Number,
    /// Among the open configurations.
    place: u32,
    /// The lowest such place that it is known to lead to.
    lowest: u32,
    enabled: Nodes,
    /// The set whose step is being looked at, or 0 after the last.
    movers: Nodes,
    // What the steps before that one lead to.
    has_cycle: bool,
    diverges: bool,
    most_steps: u32,
    most_moves: u32,
}

/// The job that checks every start and schedule of one network.
pub struct DaemonVerifier {
    /// It stands at the end of the path, or with no path, at `next_root`.
    graph: StateGraph,
    fates: Fates,
    rounds: Option<RoundCounter>,
    reports_rounds: bool,
    starts: Number,
    /// How far the two passes have come.
    next_root: Number,
    next_closed: Number,
    path: Vec<Visit>,
    /// Those of each visit on the path, one after the other. It never shrinks.
    moves: Vec<Move>,
    /// The configurations that have been seen, and whose components are not complete.
    open: Vec<Number>,
    steps: Steps,
    /// What is left of the work that was asked for, and what it costs to enter a configuration.
    fuel: u64,
    entry_cost: u64,
    findings: Findings,
}

impl DaemonVerifier {
    /// `run` stands at step 0 of a listed network.
    pub fn new(run: Run, always_rounds: bool) -> Result<Self> {
        let size = Size::of(&run, always_rounds)?;
        let starts = size.starts as usize;
        let daemon = run.description().model.daemon().unwrap_or_default();
        let (_, operations) = run.protocol().operations(run.topology());
        let graph = StateGraph::new(run, daemon);
        let rounds = || RoundCounter::new(starts, graph.everyone());
        Ok(Self {
            fates: Fates::unseen(starts, daemon)?,
            rounds: size.counts_rounds.then(rounds).transpose()?,
            reports_rounds: size.reports_rounds,
            starts: size.starts,
            next_root: 0,
            next_closed: 0,
            path: Vec::new(),
            moves: Vec::new(),
            open: Vec::new(),
            steps: Steps::default(),
            fuel: 0,
            entry_cost: 4 * graph.node_count() as u64 + operations / 4,
            findings: Findings::default(),
            graph,
        })
    }

    pub fn is_done(&self) -> bool {
        self.next_closed == self.starts || self.findings.failure.is_some()
    }

    pub fn progress(&self) -> (u64, u64) {
        let seen = self.findings.settled + self.open.len() as u64;
        (seen, self.starts.into())
    }

    pub fn work(&mut self, steps: u64) -> Result<()> {
        self.fuel = steps;
        // The copy for the central daemon has no loops over sets of movers.
        match self.graph.daemon() {
            Daemon::Central => self.work_under(Daemon::Central),
            daemon => self.work_under(daemon),
        }
    }

    #[inline(always)]
    fn work_under(&mut self, daemon: Daemon) -> Result<()> {
        while self.fuel > 0 && !self.is_done() {
            self.fuel -= 1;
            if !self.path.is_empty() {
                self.advance(daemon)?;
            } else if self.next_root == self.starts {
                self.check_closure();
            } else if self.fates.get_under(daemon, self.next_root) == Fate::Unseen {
                self.enter(daemon)?;
            } else {
                self.next_root += 1;
                self.graph.states.count_up();
            }
        }
        Ok(())
    }

    /// Adds the configuration at which the graph stands to the path, unless all paths end there.
    #[inline(always)]
    fn enter(&mut self, daemon: Daemon) -> Result<()> {
        self.fuel = self.fuel.saturating_sub(self.entry_cost);
        let nodes = self.graph.node_count();
        let first = self.path.len() * nodes;
        if self.moves.len() == first || self.open.len() == self.open.capacity() {
            self.make_room(first + nodes)?;
        }
        let number = self.graph.states.number();
        let (enabled, failing) = self.graph.expand(&mut self.moves[first..first + nodes]);
        let movers = self.graph.next_pick_of(daemon, enabled, 0);
        if failing != 0 {
            let first_failing = 1 << failing.trailing_zeros();
            let movers = Some(movers).filter(|it| it & failing != 0);
            self.findings.failure = Some((number, movers.unwrap_or(first_failing)));
            return Ok(());
        }
        if self.graph.states.is_legitimate() {
            self.findings.is_noisy |= enabled != 0;
            self.record(number, LEGITIMATE, 0)?;
            self.step_back();
        } else if enabled == 0 {
            self.findings.deadlocks += 1;
            self.findings.deadlock.get_or_insert(number);
            self.record(number, Fate::Diverges, 0)?;
            self.step_back();
        } else {
            let place = self.open.len() as u32;
            self.fates.set(number, Fate::Open(place))?;
            self.open.push(number);
            self.path.push(Visit {
                number,
                place,
                lowest: place,
                enabled,
                movers,
                has_cycle: false,
                diverges: false,
                most_steps: 0,
                most_moves: 0,
            });
        }
        Ok(())
    }

    /// A wrong program can make the path nearly as long as the table.
    #[cold]
    fn make_room(&mut self, moves: usize) -> Result<()> {
        let more = moves.saturating_sub(self.moves.len());
        self.open.try_reserve(1).map_err(out_of_memory)?;
        self.path.try_reserve(1).map_err(out_of_memory)?;
        self.moves.try_reserve(more).map_err(out_of_memory)?;
        self.moves.resize(self.moves.len() + more, Move::default());
        Ok(())
    }

    /// Brings the graph back to the end of the path, from the step that it took.
    #[inline(always)]
    fn step_back(&mut self) {
        if let Some(visit) = self.path.last() {
            let first = (self.path.len() - 1) * self.graph.node_count();
            self.graph.swap(&mut self.moves[first..], visit.movers);
        }
    }

    /// Goes on from the end of the path to a configuration not yet seen, or else goes back.
    #[inline(always)]
    fn advance(&mut self, daemon: Daemon) -> Result<()> {
        let depth = self.path.len() - 1;
        let mut visit = self.path[depth];
        let moves = &mut self.moves[depth * self.graph.node_count()..];
        let mut fuel = self.fuel;
        while visit.movers != 0 {
            let (next, mover_count) = if daemon == Daemon::Central {
                (
                    moves[visit.movers.trailing_zeros() as usize].after(visit.number),
                    1,
                )
            } else {
                (
                    after(visit.number, moves, visit.movers),
                    members(visit.movers).count() as u32,
                )
            };
            match self.fates.get_under(daemon, next) {
                // This step is looked at again, once its end has been seen.
                Fate::Unseen => {
                    self.path[depth] = visit;
                    self.fuel = fuel;
                    self.graph.swap(moves, visit.movers);
                    return self.enter(daemon);
                }
                Fate::Open(place) => {
                    visit.has_cycle = true;
                    visit.lowest = visit.lowest.min(place);
                }
                Fate::Converges { steps, moves } => {
                    visit.most_steps = visit.most_steps.max(steps + 1);
                    visit.most_moves = visit.most_moves.max(moves + mover_count);
                }
                Fate::Diverges => visit.diverges = true,
            }
            visit.movers = self.graph.next_pick_of(daemon, visit.enabled, visit.movers);
            fuel = fuel.saturating_sub(1);
        }
        self.fuel = fuel;
        self.path.pop();
        if !visit.has_cycle {
            self.settle_alone(&visit)?;
        } else if visit.lowest == visit.place {
            self.settle_cycles(visit.place)?;
        } else if let Some(parent) = self.path.last_mut() {
            parent.lowest = parent.lowest.min(visit.lowest);
        }
        self.step_back();
        Ok(())
    }

    /// Settles the configuration that has just left the path, and is on no cycle.
    #[inline(always)]
    fn settle_alone(&mut self, visit: &Visit) -> Result<()> {
        self.open.pop();
        let mut rounds = 0;
        if let Some(counter) = &mut self.rounds {
            let moves = &self.moves[self.path.len() * self.graph.node_count()..];
            let mut movers = self.graph.next_pick(visit.enabled, 0);
            while movers != 0 {
                counter.add_exit(movers, after(visit.number, moves, movers));
                movers = self.graph.next_pick(visit.enabled, movers);
            }
            rounds = counter.settle(&[visit.number], self.graph.everyone() & !visit.enabled);
        }
        let fate = if visit.diverges {
            Fate::Diverges
        } else {
            Fate::Converges {
                steps: visit.most_steps,
                moves: visit.most_moves,
            }
        };
        self.record(visit.number, fate, rounds)
    }

    /// Settles the component that is open from `first_place` on. Every step from it stays in it, or
    /// leads to a configuration that is settled.
    fn settle_cycles(&mut self, first_place: u32) -> Result<()> {
        let component = self.open.split_off(first_place as usize);
        let everyone = self.graph.everyone();
        let mut released = 0;
        for &number in &component {
            released |= everyone & !self.graph.steps(number, &mut self.steps);
            for &(movers, to) in &self.steps.list {
                if let Fate::Open(_) = self.fates.get(to) {
                    released |= movers;
                } else if let Some(counter) = &mut self.rounds {
                    counter.add_exit(movers, to);
                }
            }
        }
        let is_fair = released == everyone;
        let is_news = |known: &Lasso| is_fair && !known.is_fair;
        if self.findings.livelock.as_ref().is_none_or(is_news) {
            self.findings.livelock = Some(self.lasso(&component, first_place, is_fair)?);
        }
        let counter = self.rounds.as_mut();
        let rounds = counter.map_or(0, |it| it.settle(&component, released));
        for &number in &component {
            self.record(number, Fate::Diverges, rounds)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn record(&mut self, number: Number, fate: Fate, rounds: u32) -> Result<()> {
        self.findings.add(number, fate, rounds);
        self.fates.set(number, fate)
    }

    /// The second pass: looks at the steps from the next legitimate configuration.
    fn check_closure(&mut self) {
        if !self.findings.is_noisy || self.findings.relapse.is_some() {
            self.next_closed = self.starts;
            return;
        }
        // The caller has paid for one.
        let paid = self.fuel.saturating_add(1);
        let count = paid.min((self.starts - self.next_closed).into()) as Number;
        let mut ahead = self.next_closed..self.next_closed + count;
        let found = ahead.find(|&number| self.fates.get(number) == LEGITIMATE);
        self.fuel = paid - u64::from(ahead.start - self.next_closed);
        self.next_closed = ahead.start;
        if let Some(number) = found {
            self.fuel = self.fuel.saturating_sub(self.entry_cost);
            self.graph.steps(number, &mut self.steps);
            let mut steps = self.steps.list.iter();
            let leaving = steps.find(|&&(_, to)| self.fates.get(to) != LEGITIMATE);
            self.findings.relapse = leaving.map(|&(movers, _)| (number, movers));
        }
    }
}
