//! The Write screen: the program's text, and why it does not run.

mod check;
mod keystrokes;
mod proving;

pub use check::ProgramCheck;
pub use proving::{DEGREES, Proving};

use super::Deadline;
use super::document::{OpenDocument, Workbench};
use super::effect::Outbox;
use super::jobs::JobId;
use super::page_limits::check_size;
use super::player::SLICE;
use super::storage::{Aside, VisitId};
use crate::algorithms::AlgorithmSpec;
use crate::diagnostic::{Diagnostic, Span};
use crate::engine::{Goal, Halt, Run};
use crate::error::Result;
use crate::lab::Finding;
use crate::library::programs::STARTER;
use crate::scenario::Scenario;
use keystrokes::Keystrokes;

/// The steps spent on looking ahead for a failure.
const SCOUTING: u64 = 2_000_000;

/// From the Write screen, or leading to it.
#[derive(Clone, Debug, PartialEq)]
pub enum WriteCommand {
    /// Opens a built-in algorithm or base as text, on the network that is on screen.
    EditCopy(AlgorithmSpec),
    /// Opens the first program again.
    StartOver,
    /// Runs a draft that has come to work, as by a change of network.
    RunDraft,
    SaveText,
    SaveLatex,
    ToggleReference,
    /// Checks the program on every network up to this size. With none, it is the size that was last
    /// chosen, or else one that is quick.
    Check(Option<u32>),
    CancelCheck,
    DismissCheck,
    /// Searches networks larger than those that were checked.
    LookFurther,
    /// Proves what the check has found, for networks of every size up to this degree.
    Prove(u32),
    /// Plays the witness of this kind, or with none, the one that refutes the program.
    PlayCounterexample(Option<Finding>),
    /// Goes back from a counterexample to the user's own network.
    LeaveCounterexample,
    /// Puts the cursor at this offset of the text.
    GoTo(usize),
    /// Goes to the last round that happens, and to the node and the line that fail.
    ShowFailure,
}

/// The scenarios that a text is typed into.
#[derive(Clone)]
pub(super) struct TypedInto {
    pub shown: Scenario,
    /// The user's own, while a counterexample is shown.
    pub home: Option<Scenario>,
}

impl TypedInto {
    pub fn of(document: &OpenDocument) -> Self {
        let home = document.home(Aside::Counterexample);
        Self {
            shown: document.workbench().scenario(),
            home: home.map(|piece| piece.scenario.clone()),
        }
    }
}

/// What the Write screen knows beside the scenario.
#[derive(Default)]
pub struct Writer {
    /// The scenarios before the present spell of typing, and the revision that the typing last made.
    /// Each text starts from them, so that one on the way to another narrows no value for good.
    origin: Option<(TypedInto, u64)>,
    keystrokes: Keystrokes,
    /// The revision that `problems` are of.
    checked: Option<u64>,
    problems: Vec<Diagnostic>,
    /// Runs ahead a little, so that a failure shows before the run on screen comes to it.
    scout: Option<Run>,
    checking: Option<ProgramCheck>,
    /// The size of network that was last chosen for a check.
    chosen_size: Option<u32>,
    shows_reference: bool,
    /// Where the cursor was last sent, and how often it has been.
    cursor: Option<(usize, u32)>,
    /// The last visit that showed a program.
    last_visit: Option<VisitId>,
}

/// The scenario under this text, if the page can run that.
pub(super) fn running(scenario: &Scenario, text: &str) -> Result<Scenario> {
    let scenario = scenario.with_program(text)?;
    check_size(&scenario)?;
    Ok(scenario)
}

/// `origin` under this text. If that does not run, it is a draft beside the run of `current`.
pub(super) fn retyped(origin: &Scenario, current: &Scenario, text: &str) -> Scenario {
    running(origin, text).unwrap_or_else(|_| Scenario {
        draft: Some(text.into()),
        ..current.clone()
    })
}

/// A new document with this text, on the network of `current`. A text that cannot run is its draft.
pub fn opened(current: &Scenario, text: &str) -> Result<Scenario> {
    let mut blank = current.clone();
    blank.title.clear();
    blank.caption.clear();
    blank.captions.clear();
    blank.exercise = None;
    running(&blank, text).or_else(|_| {
        Ok(Scenario {
            draft: Some(text.into()),
            ..running(&blank, STARTER)?
        })
    })
}

impl Writer {
    /// Why the draft does not run.
    pub fn problems(&self) -> &[Diagnostic] {
        &self.problems
    }

    /// The latest check, which may be of an earlier text.
    pub fn checking(&self) -> Option<&ProgramCheck> {
        self.checking.as_ref()
    }

    /// The check that this worker belongs to.
    pub(super) fn checking_by(&mut self, job: JobId) -> Option<&mut ProgramCheck> {
        self.checking.as_mut().filter(|it| it.owns(job))
    }

    pub(super) fn start_check(
        &mut self,
        scenario: &Scenario,
        up_to: Option<u32>,
        workers: u32,
        outbox: &Outbox,
    ) {
        // Undo must stop at a text that was checked, however soon the typing goes on.
        self.keystrokes = Keystrokes::default();
        self.chosen_size = up_to.or(self.chosen_size);
        self.checking = Some(ProgramCheck::start(
            scenario,
            self.chosen_size,
            workers,
            outbox,
        ));
    }

    pub(super) fn look_further(&mut self, seed: u64, outbox: &Outbox) {
        if let Some(checking) = &mut self.checking {
            checking.look_further(seed, outbox);
        }
    }

    pub(super) fn prove(&mut self, degree: u32, outbox: &Outbox) {
        if let Some(checking) = &mut self.checking {
            checking.prove(degree, outbox);
        }
    }

    pub(super) fn cancel_check(&mut self) {
        if let Some(checking) = &mut self.checking {
            checking.cancel();
        }
    }

    pub(super) fn dismiss_check(&mut self) {
        self.checking = None;
    }

    pub fn shows_reference(&self) -> bool {
        self.shows_reference
    }

    pub(super) fn toggle_reference(&mut self) {
        self.shows_reference ^= true;
    }

    pub(super) fn close_reference(&mut self) {
        self.shows_reference = false;
    }

    /// The offset to which the cursor was last sent, and a count that rises each time.
    pub fn cursor(&self) -> Option<(usize, u32)> {
        self.cursor
    }

    pub(super) fn send_cursor(&mut self, offset: usize) {
        self.cursor = Some((offset, self.cursor.map_or(1, |(_, count)| count + 1)));
    }

    pub(super) fn last_visit(&self) -> Option<VisitId> {
        self.last_visit
    }

    /// Notes a change of the text in the editor, and tells whether it begins a step of undo.
    pub(super) fn begins_step(&mut self, before: &str, after: &str, now: f64) -> bool {
        self.keystrokes.begins_step(before, after, now)
    }

    /// Notes that typing made the workbench's scenario out of `origin`.
    pub(super) fn note_typing(&mut self, origin: TypedInto, workbench: &Workbench) {
        self.origin = Some((origin, workbench.revision()));
    }

    pub(super) fn origin(&self, document: &OpenDocument) -> TypedInto {
        match &self.origin {
            Some((origin, revision)) if *revision == document.workbench().revision() => {
                origin.clone()
            }
            _ => TypedInto::of(document),
        }
    }

    pub(super) fn is_busy(&self) -> bool {
        self.scout.is_some()
    }

    pub(super) fn look_ahead(&mut self, deadline: Deadline) {
        while let Some(scout) = &mut self.scout
            && !deadline.has_passed()
        {
            if scout.pursue(Goal::End, SLICE) != Halt::Budget || scout.work_done() > SCOUTING {
                self.scout = None;
            }
        }
    }

    /// Checks any draft again, once the scenario is another. So too an open Check, if that `is_shown`.
    pub(super) fn follow(&mut self, document: &OpenDocument, is_shown: bool, outbox: &Outbox) {
        let workbench = document.workbench();
        if self.checked.replace(workbench.revision()) == Some(workbench.revision()) {
            return;
        }
        let scenario = workbench.run().scenario();
        if let Some(checking) = self.checking.as_mut().filter(|it| !it.is_of(scenario)) {
            if is_shown && scenario.draft.is_none() && scenario.exercise.is_none() {
                *checking = checking.again(scenario, outbox);
            } else {
                checking.cancel();
            }
        }
        self.scout = None;
        if scenario.algorithm.program().is_some() {
            self.scout = Some(workbench.run().fork());
            self.last_visit = Some(document.program_piece().visit);
        }
        let refusal = scenario
            .draft
            .as_ref()
            .and_then(|draft| running(scenario, draft).err());
        self.problems = match refusal {
            None => Vec::new(),
            Some(error) => match error.rejection() {
                Some(rejection) => rejection.diagnostics.clone(),
                None => {
                    let help = "use a smaller network, or smaller ranges";
                    vec![Diagnostic::new(Span::default(), error.to_string(), help)]
                }
            },
        };
    }
}
