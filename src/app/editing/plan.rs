//! An edit that has been worked out but not yet taken, so that one that fails changes nothing.

use crate::app::document::{Change, Selection, Workbench};
use crate::app::effect::Focus;
use crate::edit::Edited;
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::scenario::Action;

/// An edit that is worked out, and ready to take.
pub struct EditPlan {
    pub edited: Edited,
    pub change: Change,
    /// What to select afterwards, if not the same as before.
    pub select: Option<Selection>,
    pub focus: Option<Focus>,
    pub note: Option<EditNote>,
}

/// What the user may not expect of an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditNote {
    /// It is an event of this round, and not part of the start.
    BecameEvent { round: u64, sets_values: bool },
    /// The fault strikes in this later round.
    Scheduled(u64),
}

/// What comes of asking for an edit.
pub enum EditResult {
    Take(Box<EditPlan>),
    /// It cannot be done yet, and this says what to do first.
    Advise(&'static str),
    Nothing,
}

impl From<EditPlan> for EditResult {
    fn from(plan: EditPlan) -> Self {
        Self::Take(Box::new(plan))
    }
}

impl EditPlan {
    /// An edit that leaves the run at the round on screen.
    pub fn in_place(mut edited: Edited, workbench: &Workbench) -> Self {
        edited.scenario = workbench.view().onto(edited.scenario);
        Self::to(edited, Change::Edited)
    }

    /// An edit that begins another run, at its round 0.
    pub(super) fn restart(edited: Edited) -> Self {
        Self::to(edited, Change::Restarted)
    }

    /// An edit that opens at the round that its scenario names.
    pub fn to(edited: Edited, change: Change) -> Self {
        Self {
            edited,
            change,
            select: None,
            focus: None,
            note: None,
        }
    }

    /// Takes `actions` in the round on screen.
    pub(super) fn acting(actions: Vec<Action>, workbench: &Workbench) -> Result<Self> {
        check_arrived(workbench)?;
        let note = EditNote::on(&actions, workbench.round());
        let edited = workbench.run().act(actions, workbench.positions())?;
        Ok(Self {
            note,
            ..Self::in_place(edited, workbench)
        })
    }

    /// Takes the nodes from where `before` has them to where they are on screen.
    pub fn moving(before: &Run, workbench: &Workbench) -> Result<Self> {
        let actions = before.rewiring(workbench.positions())?;
        if !actions.is_empty() {
            check_arrived(workbench)?;
        }
        let note = EditNote::on(&actions, workbench.round());
        let edited = before.placed_and_acting(actions, workbench.positions())?;
        Ok(Self {
            note,
            ..Self::in_place(edited, workbench)
        })
    }

    pub(super) fn selecting(self, selection: Selection) -> Self {
        Self {
            select: Some(selection),
            ..self
        }
    }
}

impl EditNote {
    /// After round 0, actions are events.
    pub fn on(actions: &[Action], round: u64) -> Option<Self> {
        let sets_values = actions.iter().any(|it| matches!(it, Action::Set(..)));
        (round > 0 && !actions.is_empty()).then_some(Self::BecameEvent { round, sets_values })
    }
}

/// An edit belongs to the round on screen, so it waits until the run is there.
pub fn check_arrived(workbench: &Workbench) -> Result<()> {
    if workbench.round() != workbench.run().round() {
        bail!(
            "the run is still on its way to {}",
            workbench.run().unit().at(workbench.round())
        );
    }
    Ok(())
}
