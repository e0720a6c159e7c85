//! Holds one run to its program's claims, as it goes.

use super::breach::{Breach, Lapse, deadline, parts_and_test};
use crate::engine::Run;
use crate::error::Result;
use crate::language::code::{Assertion, Claim, ClaimKind, DerivedId};
use crate::language::{Needed, Sheet, Tense};
use crate::network::Slot;

/// Under a daemon, how long the enabled nodes have been kept waiting.
#[derive(Default)]
pub struct Starvation {
    /// By slot: the step since which the node has been enabled without moving.
    enabled_since: Vec<Option<u64>>,
    oldest: Option<u64>,
}

impl Starvation {
    /// It must be shown the run after every step.
    pub fn observe(&mut self, run: &Run) {
        self.enabled_since.resize(run.topology().slot_count(), None);
        for slot in run.topology().nodes() {
            let since = &mut self.enabled_since[slot as usize];
            let earlier = since.filter(|_| !run.is_awake(slot));
            *since = run.is_enabled(slot).then(|| earlier.unwrap_or(run.round()));
        }
        self.oldest = self.enabled_since.iter().flatten().copied().min();
    }

    /// Whether every node has moved, or been disabled, since this step. That makes a round.
    pub fn has_released_all_since(&self, step: u64) -> bool {
        self.oldest.is_none_or(|oldest| oldest > step)
    }
}

/// A node's longest wait for the goal of an `eventually`.
#[derive(Clone, Copy)]
struct Wait {
    since: u64,
    /// Under a daemon: the rounds begun, and the step after which the last of them did.
    rounds: u64,
    round_began: u64,
}

/// A claim that the run has not broken.
struct Watch {
    index: usize,
    is_of_step: bool,
    deadline: Option<u64>,
    /// By slot.
    waits: Vec<Option<Wait>>,
}

pub struct Monitor {
    sheet: Sheet,
    needed: Needed,
    watches: Vec<Watch>,
    starvation: Starvation,
    /// The round that it saw last, and whether that was legitimate.
    seen: Option<(u64, bool)>,
    /// The first of each claim.
    pub breaches: Vec<Breach>,
}

impl Monitor {
    /// For the rest of the run's episode. Nothing if it has no claims.
    pub fn new(run: &Run) -> Result<Option<Self>> {
        let Some(sheet) = run.sheet()? else {
            return Ok(None);
        };
        let claims = &sheet.program().code().claims;
        let watch = |(index, claim): (usize, &Claim)| {
            Some(Watch {
                index,
                is_of_step: !sheet.needed([claim.assertion.condition()]).steps.is_empty(),
                deadline: deadline(&sheet, claim).ok()?,
                waits: vec![None; run.topology().slot_count()],
            })
        };
        let watches: Vec<Watch> = claims.iter().enumerate().filter_map(watch).collect();
        Ok(Some(Self {
            needed: sheet.needed(
                watches
                    .iter()
                    .flat_map(|it| parts_and_test(&claims[it.index])),
            ),
            sheet,
            watches,
            starvation: Starvation::default(),
            seen: None,
            breaches: Vec::new(),
        }))
    }

    /// It must be shown the run after every step. With clocks it may miss rounds, if nobody wakes in
    /// those, nor in the one that it is then shown.
    pub fn observe(&mut self, run: &Run) {
        let (round, is_legitimate) = (run.round(), run.is_legitimate());
        self.starvation.observe(run);
        for slot in run.topology().nodes() {
            self.sheet
                .set_variables(Tense::Next, slot, &run.values(slot));
        }
        self.sheet.set_legitimate(Tense::Next, is_legitimate);
        for &id in &self.needed.states {
            self.sheet.derive(Tense::Next, id);
        }
        if let Some((before, was_legitimate)) = self.seen.replace((round, is_legitimate)) {
            self.judge_step(run, Lapse::Step, before + 1, was_legitimate);
        }
        self.sheet.step_forward();
        let is_at_rest = run.is_at_rest();
        self.judge(run, |monitor, watch, claim| match claim.assertion {
            Assertion::Always(_) if watch.is_of_step => None,
            Assertion::Always(test) => Some((
                monitor.offender(run, claim, test, is_legitimate)?,
                Lapse::State,
                round,
            )),
            Assertion::Eventually { goal, .. } => monitor.wait(run, watch, claim, goal, is_at_rest),
        });
        if is_at_rest {
            self.judge_step(run, Lapse::Rest, round, is_legitimate);
        }
    }

    /// Takes in that the run stands where it stood in round `first`, and could go round for ever.
    pub fn close_cycle(&mut self, run: &Run, first: u64) {
        if run.scenario().algorithm.is_fair() && !self.starvation.has_released_all_since(first) {
            return;
        }
        self.judge(run, |_, watch, _| {
            let is_endless = |wait: &Option<Wait>| wait.is_some_and(|it| it.since <= first);
            Some((
                watch.waits.iter().position(is_endless)? as Slot,
                Lapse::Never,
                first,
            ))
        });
    }

    /// Asks of each claim where, how and when it is broken, if it is.
    fn judge(
        &mut self,
        run: &Run,
        find: impl Fn(&Self, &mut Watch, &Claim) -> Option<(Slot, Lapse, u64)>,
    ) {
        for mut watch in std::mem::take(&mut self.watches) {
            let claim = &self.sheet.program().code().claims[watch.index];
            match find(self, &mut watch, claim) {
                Some((slot, lapse, round)) => {
                    let breach =
                        Breach::new(&self.sheet, watch.index, slot, lapse, round, run.unit());
                    self.breaches.push(breach);
                }
                None => self.watches.push(watch),
            }
        }
    }

    fn judge_step(&mut self, run: &Run, lapse: Lapse, round: u64, was_legitimate: bool) {
        for &id in &self.needed.steps {
            self.sheet.derive(Tense::Now, id);
        }
        self.judge(run, |monitor, watch, claim| {
            let is_exempt = claim.kind == ClaimKind::Potential && lapse == Lapse::Rest;
            let test = (watch.is_of_step && !is_exempt).then(|| claim.assertion.condition())?;
            Some((
                monitor.offender(run, claim, test, was_legitimate)?,
                lapse,
                round,
            ))
        });
    }

    fn is_true(&self, id: DerivedId, slot: Slot) -> bool {
        self.sheet.cells(Tense::Now, id)[slot as usize] == 1
    }

    fn is_made(&self, claim: &Claim, slot: Slot, is_legitimate: bool) -> bool {
        claim.kind.is_made_where(is_legitimate)
            && claim.when.is_none_or(|it| self.is_true(it, slot))
    }

    /// A node at which the claim is made and its test is false: one that has just moved, if there is one.
    fn offender(
        &self,
        run: &Run,
        claim: &Claim,
        test: DerivedId,
        is_legitimate: bool,
    ) -> Option<Slot> {
        let offends =
            |&slot: &Slot| self.is_made(claim, slot, is_legitimate) && !self.is_true(test, slot);
        run.topology()
            .nodes()
            .filter(offends)
            .min_by_key(|&slot| !run.is_awake(slot))
    }

    /// Brings each node's wait up to date, until one is found to be too long.
    fn wait(
        &self,
        run: &Run,
        watch: &mut Watch,
        claim: &Claim,
        goal: DerivedId,
        is_at_rest: bool,
    ) -> Option<(Slot, Lapse, u64)> {
        let now = run.round();
        run.topology().nodes().find_map(|slot| {
            let wait = &mut watch.waits[slot as usize];
            if self.is_true(goal, slot) {
                *wait = None;
            } else if self.is_made(claim, slot, run.is_legitimate()) {
                wait.get_or_insert(Wait {
                    since: now,
                    rounds: 0,
                    round_began: now,
                });
            }
            let wait = wait.as_mut()?;
            if is_at_rest {
                return Some((slot, Lapse::Never, now));
            }
            let deadline = watch.deadline?;
            if !run.model().has_daemon() {
                let due = wait.since.saturating_add(deadline);
                return (due <= now).then_some((slot, Lapse::Late(deadline), due));
            }
            if wait.rounds == 0 || self.starvation.has_released_all_since(wait.round_began) {
                (wait.rounds, wait.round_began) = (wait.rounds + 1, now);
            }
            (wait.rounds > deadline).then_some((slot, Lapse::Late(deadline), now))
        })
    }
}
