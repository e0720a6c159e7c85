//! The job that decides a program's claims on one network, once it is known that no move fails.
//!
//! It first goes through all states of the variables. That decides each `always` that looks at no step, and
//! notes for the others where they are made. A second pass goes through the steps. Neither has clocks, since
//! any set of sleepers may wake in a round from any clocks. Last comes a [`Pursuit`] for each `eventually`.

mod pursuit;
mod reader;
mod step_memo;

use std::sync::Arc;

use super::memory::{CompactTable, MAX_TABLE_BYTES, Memory};
use super::space::{ConfigIndex, Move, NetworkSpace, NodeSet, Path, Space, Step, StepCursor};
use super::steps::count_starts;
use super::{ClaimStatus, Finding};
use crate::error::{Error, Result};
use crate::lab::breach::{Breach, Lapse, deadline, parts_and_test};
use crate::lab::{Ending, Witness};
use crate::language::code::{Assertion, ClaimKind, DerivedId};
use crate::language::{Needed, Program, Sheet, Tense};
use crate::network::Slot;
use pursuit::{Delay, Pursuit};
pub use reader::Reader;
use step_memo::StepMemo;

/// Why a claim was not decided.
pub const DOES_NOT_FIT: &str = "there are too many configurations to follow";

/// What a claim keeps of the first pass. Each table has a set of nodes for each state of the variables.
enum Notes {
    State(DerivedId),
    Step {
        test: DerivedId,
        premises: CompactTable,
        memo: StepMemo,
    },
    Eventually {
        goal: DerivedId,
        deadline: Option<u64>,
        premises: CompactTable,
        goals: CompactTable,
    },
}

/// A claim that is not yet decided.
struct OpenClaim {
    index: usize,
    needed: Needed,
    notes: Notes,
}

enum Pass {
    /// Each has dealt with the states before this one.
    States(ConfigIndex),
    Steps(ConfigIndex),
    Pursuit(usize, Box<Pursuit>),
    Done,
}

pub struct ClaimVerifier {
    program: Arc<Program>,
    space: NetworkSpace,
    reader: Reader,
    open: Vec<OpenClaim>,
    /// What the first pass needs where the network is not legitimate, and where it is.
    needed: [Needed; 2],
    pass: Pass,
    /// By the index of the claim.
    pub statuses: Vec<ClaimStatus>,
    pub witnesses: Vec<(Finding, Witness)>,
    /// Scratch space.
    moves: Vec<Move>,
    memory: Memory,
}

impl ClaimVerifier {
    pub fn new(mut space: NetworkSpace, sheet: Sheet, memory: &Memory) -> Result<Self> {
        space.leave_out_clocks();
        let program = sheet.program().clone();
        let mut verifier = Self {
            reader: Reader::new(sheet, &space, memory)?,
            open: Vec::new(),
            needed: Default::default(),
            pass: Pass::States(0),
            statuses: vec![ClaimStatus::Open; program.code().claims.len()],
            witnesses: Vec::new(),
            moves: Vec::new(),
            memory: memory.clone(),
            program,
            space,
        };
        for index in 0..verifier.statuses.len() {
            match verifier.open_claim(index) {
                Ok(open) => verifier.open.push(open),
                Err(reason) => {
                    verifier.statuses[index] = ClaimStatus::Unchecked(reason.to_string())
                }
            }
        }
        verifier.review_needs();
        Ok(verifier)
    }

    /// Fails with the reason why it cannot be checked.
    fn open_claim(&self, index: usize) -> Result<OpenClaim> {
        let (sheet, claim) = (&self.reader.sheet, &self.program.code().claims[index]);
        let deadline = deadline(sheet, claim)?;
        let size = self.space.size();
        let too_large = |_| Error::new(DOES_NOT_FIT);
        let table = || CompactTable::new(size as usize, &self.memory).map_err(too_large);
        let needed = sheet.needed([claim.assertion.condition()]);
        let notes = match claim.assertion {
            Assertion::Always(test) if needed.steps.is_empty() => Notes::State(test),
            Assertion::Always(test) => Notes::Step {
                test,
                premises: table()?,
                memo: StepMemo::new(size, &self.memory).map_err(too_large)?,
            },
            _ if count_starts(&self.space.variables.prepared) > MAX_TABLE_BYTES => {
                return Err(Error::new(DOES_NOT_FIT));
            }
            Assertion::Eventually { goal, .. } => Notes::Eventually {
                goal,
                deadline,
                premises: table()?,
                goals: table()?,
            },
        };
        Ok(OpenClaim {
            index,
            needed,
            notes,
        })
    }

    fn review_needs(&mut self) {
        self.needed = [false, true].map(|is_legitimate| {
            let wanted = self.open.iter().flat_map(|open| {
                let claim = &self.program.code().claims[open.index];
                let is_made = is_legitimate || claim.kind != ClaimKind::Spec;
                let is_goal = matches!(open.notes, Notes::Eventually { .. });
                let condition = (is_made || is_goal).then_some(claim.assertion.condition());
                condition.into_iter().chain(claim.when.filter(|_| is_made))
            });
            self.reader.sheet.needed(wanted)
        });
    }

    pub fn is_done(&self) -> bool {
        matches!(self.pass, Pass::Done)
    }

    /// From 0 to 1. Each of the two passes counts as one pursuit does.
    pub fn share_done(&self) -> f64 {
        let claims = self.program.code().claims.iter();
        let is_pursued = |assertion| matches!(assertion, Assertion::Eventually { .. });
        let all = 2 + claims.filter(|it| is_pursued(it.assertion)).count();
        let share = |index| f64::from(index) / f64::from(self.space.size());
        let done = match &self.pass {
            Pass::States(index) => share(*index),
            Pass::Steps(index) => 1.0 + share(*index),
            Pass::Pursuit(_, it) => (all - 1 - self.open.len()) as f64 + it.share_done(&self.space),
            Pass::Done => all as f64,
        };
        done / all as f64
    }

    /// Does a little work. A claim for which memory runs out is left unchecked.
    pub fn advance(&mut self) {
        let size = self.space.size();
        let looks_at_steps = |open: &OpenClaim| matches!(open.notes, Notes::Step { .. });
        let advanced = match self.pass {
            Pass::States(index) if index < size && !self.open.is_empty() => {
                self.pass = Pass::States(index + 1);
                self.look_at_state(index)
            }
            Pass::States(_) => {
                self.pass = Pass::Steps(0);
                Ok(())
            }
            Pass::Steps(index) if index < size && self.open.iter().any(looks_at_steps) => {
                self.pass = Pass::Steps(index + 1);
                self.look_at_steps(index)
            }
            Pass::Pursuit(..) => return self.pursue(),
            _ => return self.begin_pursuit(),
        };
        if advanced.is_err() {
            for open in self.open.drain(..) {
                self.statuses[open.index] = ClaimStatus::Unchecked(DOES_NOT_FIT.into());
            }
        }
    }

    fn look_at_state(&mut self, index: ConfigIndex) -> Result<()> {
        self.space.go_to(index);
        let is_legitimate = self.space.is_legitimate();
        let needed = &self.needed[usize::from(is_legitimate)];
        self.reader.read(Tense::Now, index, needed, &mut self.space);
        let (reader, everyone) = (&self.reader, self.space.everyone());
        let mut broken = Vec::new();
        for open in &mut self.open {
            let claim = &self.program.code().claims[open.index];
            let premise = match claim.kind.is_made_where(is_legitimate) {
                true => claim.when.map_or(everyone, |it| reader.nodes_with(it)),
                false => 0,
            };
            match &mut open.notes {
                Notes::State(test) => match premise & !reader.nodes_with(*test) {
                    0 => {}
                    nodes => broken.push((open.index, nodes)),
                },
                Notes::Step { .. } if claim.kind == ClaimKind::Spec && !is_legitimate => {}
                Notes::Step { premises, memo, .. } => {
                    premises.set(index, premise)?;
                    memo.sign(index, &reader.sheet, &open.needed)?;
                }
                Notes::Eventually {
                    goal,
                    premises,
                    goals,
                    ..
                } => {
                    premises.set(index, premise)?;
                    goals.set(index, reader.nodes_with(*goal))?;
                }
            }
        }
        for (claim, nodes) in broken {
            self.refute(claim, nodes, &Path::new(index, Vec::new()), Lapse::State, 0)?;
        }
        Ok(())
    }

    fn look_at_steps(&mut self, from: ConfigIndex) -> Result<()> {
        self.space.variables.prepared.meter.charge(1);
        let is_made = |open: &OpenClaim| match &open.notes {
            Notes::Step { premises, .. } => premises.get(from) != 0,
            _ => false,
        };
        if !self.open.iter().any(is_made) {
            return Ok(());
        }
        self.moves.clear();
        let vertex = self.space.expand(from, &mut self.moves)?.vertex;
        let mut cursor = StepCursor::default();
        while let Some(step) = self.space.next_step(vertex, &self.moves, &mut cursor) {
            self.look_at_step(from, step)?;
        }
        if vertex.enabled == 0 || self.space.may_idle() {
            self.look_at_step(
                from,
                Step {
                    movers: 0,
                    to: from,
                },
            )?;
        }
        Ok(())
    }

    #[inline]
    fn look_at_step(&mut self, from: ConfigIndex, step: Step) -> Result<()> {
        self.space
            .variables
            .prepared
            .meter
            .charge(self.open.len() as u64);
        let mut broken = Vec::new();
        for open in &mut self.open {
            let Notes::Step {
                test,
                premises,
                memo,
            } = &mut open.notes
            else {
                continue;
            };
            let premise = premises.get(from);
            // A deadlock is a finding of its own, and no fault of the potential.
            let is_exempt = || self.program.code().claims[open.index].kind == ClaimKind::Potential;
            if premise == 0 || (step.movers == 0 && is_exempt()) {
                continue;
            }
            let kept = memo.recall([from, step.to], || {
                self.reader
                    .read_step([from, step.to], &open.needed, &mut self.space);
                self.reader.nodes_with(*test)
            });
            if premise & !kept != 0 {
                broken.push((open.index, premise & !kept));
            }
        }
        for (claim, nodes) in broken {
            // If it breaks at a node that moves, that shows the cause best.
            let nodes = Some(nodes & step.movers)
                .filter(|&it| it != 0)
                .unwrap_or(nodes);
            let is_rest = step.movers == 0 && self.space.variables.prepared.model.has_daemon();
            match is_rest {
                true => self.refute(claim, nodes, &Path::new(from, Vec::new()), Lapse::Rest, 0)?,
                false => self.refute(claim, nodes, &Path::new(from, vec![step]), Lapse::Step, 1)?,
            }
        }
        Ok(())
    }

    /// Settles the claims that are left, up to the next `eventually`.
    fn begin_pursuit(&mut self) {
        let is_pursued = |open: &OpenClaim| matches!(open.notes, Notes::Eventually { .. });
        for open in self.open.extract_if(.., |it| !is_pursued(it)) {
            self.statuses[open.index] = ClaimStatus::Holds;
        }
        self.pass = match self.open.pop().map(|it| (it.index, it.notes)) {
            Some((
                index,
                Notes::Eventually {
                    deadline,
                    premises,
                    goals,
                    ..
                },
            )) => {
                self.space.include_clocks();
                Pass::Pursuit(
                    index,
                    Pursuit::new(premises, goals, deadline, &self.space).into(),
                )
            }
            _ => Pass::Done,
        };
    }

    fn pursue(&mut self) {
        let Pass::Pursuit(claim, pursuit) = &mut self.pass else {
            return;
        };
        let claim = *claim;
        let settled = match pursuit.advance(&mut self.space, &self.memory) {
            Ok(None) if !pursuit.is_done() => return,
            Ok(None) => {
                self.statuses[claim] = ClaimStatus::Holds;
                Ok(())
            }
            Ok(Some(Delay {
                path,
                nodes,
                lapse,
                steps,
            })) => self.refute(claim, nodes, &path, lapse, steps),
            Err(error) => Err(error),
        };
        if settled.is_err() {
            self.statuses[claim] = ClaimStatus::Unchecked(DOES_NOT_FIT.into());
        }
        self.begin_pursuit();
    }

    /// The claim breaks at these nodes, after so many steps of the path.
    fn refute(
        &mut self,
        index: usize,
        nodes: NodeSet,
        path: &Path,
        lapse: Lapse,
        steps: usize,
    ) -> Result<()> {
        let claim = &self.program.code().claims[index];
        let to = path.after(steps);
        let from = path.after(steps - usize::from(lapse == Lapse::Step));
        let needed = self.reader.sheet.needed(parts_and_test(claim));
        self.reader.read_step([from, to], &needed, &mut self.space);
        let model = self.space.variables.prepared.model;
        let slot = nodes.trailing_zeros() as Slot;
        let breach = Breach::new(
            &self.reader.sheet,
            index,
            slot,
            lapse,
            steps as u64,
            model.unit(),
        );
        let witness = self
            .space
            .witness(path, Ending::Breach, (model.metrics()[0], 0))?;
        self.witnesses
            .push((Finding::Claim(index), witness.showing(breach)));
        self.statuses[index] = ClaimStatus::Broken;
        self.open.retain(|open| open.index != index);
        self.review_needs();
        Ok(())
    }
}
