//! The Lab screen. Each tab works from the scenario on the Explore screen, and follows its changes.

mod caveat;
mod compare;
mod diagram;
mod job_context;
mod odds;
mod sides;
mod subject;
mod sweep;
mod verify;
mod worst;

pub use caveat::Caveat;
pub use compare::{Compare, CompareCommand, LETTERS};
pub use diagram::Diagram;
pub use odds::OddsPane;
pub use sides::Side;
pub use subject::{Subject, SubjectCommand};
pub use sweep::{SweepCommand, SweepRun};
pub use verify::{Verify, VerifyCommand};
pub use worst::{DURATIONS, SearchEffort, SearchSettings, WorstCase, WorstCommand};

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::document::Workbench;
use super::effect::Outbox;
use super::jobs::{JobId, Report};
use super::player::{Control, Stopped};
use super::storage::ViewState;
use super::{Deadline, Host};
use crate::error::{Error, Result};
use crate::lab::{Comparison, Sweep};
use crate::link::Target;
use crate::scenario::Scenario;
use job_context::JobContext;

/// Each worker holds its own memory.
const MOST_WORKERS: u32 = 8;

/// A tab of the lab.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LabTab {
    #[default]
    Compare,
    Sweep,
    Worst,
    Verify,
}

/// From the Lab screen.
#[derive(Clone, Debug, PartialEq)]
pub enum LabCommand {
    Show(LabTab),
    Compare(CompareCommand),
    Sweep(SweepCommand),
    /// For the subject of the tab on screen.
    Subject(SubjectCommand),
    Worst(WorstCommand),
    Verify(VerifyCommand),
}

impl LabCommand {
    /// The tab whose control sends it, if there is just one.
    fn tab(&self) -> Option<LabTab> {
        match self {
            Self::Show(_) | Self::Subject(_) => None,
            Self::Compare(_) => Some(LabTab::Compare),
            Self::Sweep(_) => Some(LabTab::Sweep),
            Self::Worst(_) => Some(LabTab::Worst),
            Self::Verify(_) => Some(LabTab::Verify),
        }
    }
}

/// What a tab has taken in from the Explore screen.
struct TabSource {
    /// The workbench's revision when this was last checked.
    revision: u64,
    source: Scenario,
    /// The tab's own result, which it opened there.
    result: Option<Scenario>,
    /// Why the tab could not take the source in.
    refusal: Option<Error>,
}

impl TabSource {
    /// The scenario of which `now` is most likely an edit.
    fn before(self, now: &Scenario) -> Scenario {
        let result = self.result.filter(|it| it.network == now.network);
        result.unwrap_or(self.source)
    }
}

/// What has become of the Explore screen's scenario.
enum Followed {
    Same,
    /// With what it was, unless the tab is new.
    Changed(Option<Box<Scenario>>),
}

/// The tabs, each set up when it is first shown.
pub struct Lab {
    context: JobContext,
    tab: LabTab,
    followed: [Option<TabSource>; 4],
    compare: Option<Compare>,
    sweep: Option<SweepRun>,
    worst: Option<WorstCase>,
    verify: Option<Verify>,
}

impl Lab {
    pub fn new(host: Rc<dyn Host>, outbox: Outbox, cores: u32) -> Self {
        Self {
            context: JobContext {
                host,
                outbox,
                workers: cores.clamp(1, MOST_WORKERS),
            },
            tab: LabTab::default(),
            followed: Default::default(),
            compare: None,
            sweep: None,
            worst: None,
            verify: None,
        }
    }

    pub fn tab(&self) -> LabTab {
        self.tab
    }

    pub fn compare(&self) -> Option<&Compare> {
        self.compare.as_ref()
    }

    pub fn sweep(&self) -> Option<&SweepRun> {
        self.sweep.as_ref()
    }

    pub fn worst(&self) -> Option<&WorstCase> {
        self.worst.as_ref()
    }

    pub fn verify(&self) -> Option<&Verify> {
        self.verify.as_ref()
    }

    /// The subject of the tab on screen, if that kind of tab has one.
    pub fn subject(&self) -> Option<&Subject> {
        match self.tab {
            LabTab::Compare | LabTab::Sweep => None,
            LabTab::Worst => self.worst.as_ref().map(WorstCase::subject),
            LabTab::Verify => self.verify.as_ref().map(Verify::subject),
        }
    }

    /// Why the tab on screen could not follow the Explore screen.
    pub fn refusal(&self) -> Option<&Error> {
        self.followed[self.tab as usize].as_ref()?.refusal.as_ref()
    }

    /// The pictures of the tab on screen, each with the round after which wake-ups still glow.
    pub fn diagrams(&self) -> Vec<(&Diagram, Option<u64>)> {
        match (self.tab, &self.compare) {
            (LabTab::Compare, Some(compare)) => {
                let afterglow = compare.player().beat_round();
                let sides = compare.sides().iter();
                sides.map(|side| (side.diagram(), afterglow)).collect()
            }
            _ => Vec::from_iter(self.subject().map(|subject| (subject.diagram(), None))),
        }
    }

    /// Whether the tab on screen needs frames. Workers need none: their reports render the page.
    pub fn is_busy(&self) -> bool {
        match self.tab {
            LabTab::Compare => self.compare.as_ref().is_some_and(Compare::is_busy),
            _ => self.subject().is_some_and(|it| it.diagram().is_busy()),
        }
    }

    /// What Share shares.
    pub fn target(&self) -> Option<Target> {
        Some(match self.tab {
            LabTab::Compare => self.compare.as_ref()?.target(),
            LabTab::Sweep => self.sweep.as_ref()?.target(),
            _ => Target::Run(self.subject()?.diagram().run().scenario().clone()),
        })
    }

    /// The fragment that opens the tab on screen, if the user or a link has set it up.
    pub fn link(&self) -> Option<&str> {
        match self.tab {
            LabTab::Compare => self.compare.as_ref()?.link(),
            LabTab::Sweep => self.sweep.as_ref()?.link(),
            LabTab::Worst | LabTab::Verify => None,
        }
    }

    pub fn show(&mut self, tab: LabTab) {
        self.pause();
        self.tab = tab;
    }

    pub fn pause(&mut self) {
        if self.compare().is_some_and(|it| it.player().is_playing()) {
            self.control(Control::Stop);
        }
    }

    pub fn control(&mut self, control: Control) {
        if let Some(compare) = &mut self.compare {
            compare.control(control);
        }
    }

    /// Opens the two sides of a link. On an error nothing changes.
    pub fn open_comparison(
        &mut self,
        sides: [Scenario; 2],
        link: &str,
        workbench: &Workbench,
    ) -> Result<()> {
        self.compare = Some(Compare::linked(Comparison { sides, note: None }, link)?);
        self.show(LabTab::Compare);
        self.follow(workbench);
        Ok(())
    }

    /// Runs the sweep of a link. On an error nothing changes.
    pub fn open_sweep(&mut self, text: &str, link: &str, workbench: &Workbench) -> Result<()> {
        let sweep = Sweep::parse(text)?;
        self.sweep = Some(SweepRun::linked(
            sweep,
            link,
            self.sweep.as_ref(),
            &self.context,
        )?);
        self.show(LabTab::Sweep);
        self.follow(workbench);
        Ok(())
    }

    /// Gives a result to open on the Explore screen, if the command asks for one.
    pub fn apply(
        &mut self,
        command: LabCommand,
        workbench: &Workbench,
    ) -> Result<Option<Scenario>> {
        let context = &self.context;
        let is_for_sweep = self.tab == LabTab::Sweep && command.tab() == Some(self.tab);
        let result = match command {
            // A press may arrive after its tab has left the screen, and has stopped following Explore.
            _ if command.tab().is_some_and(|tab| tab != self.tab) => None,
            LabCommand::Show(tab) => {
                self.show(tab);
                None
            }
            LabCommand::Compare(command) => match &mut self.compare {
                Some(compare) => compare
                    .apply(command, workbench, &context.outbox)
                    .map_err(|error| error.at(NO_COMPARISON))?,
                None => None,
            },
            LabCommand::Sweep(command) => match &mut self.sweep {
                Some(sweep) => sweep
                    .apply(command, workbench.run().scenario(), context)
                    .map_err(|error| error.at(NO_SWEEP))?,
                None => None,
            },
            LabCommand::Subject(command) => {
                self.change_subject(command)
                    .map_err(|error| error.at("Could not make this change"))?;
                None
            }
            LabCommand::Worst(command) => self
                .worst
                .as_mut()
                .and_then(|it| it.apply(command, context)),
            LabCommand::Verify(command) => match &mut self.verify {
                Some(verify) => verify
                    .apply(command, context)
                    .map_err(|error| error.at("Could not show this start"))?,
                None => None,
            },
        };
        if let Some(followed) = &mut self.followed[self.tab as usize] {
            // A sweep that could not follow has been set up by hand since.
            followed
                .refusal
                .take_if(|_| is_for_sweep && self.sweep.is_some());
        }
        // The tab that a result came from stays as it is.
        if let (Some(result), Some(followed)) = (&result, &mut self.followed[self.tab as usize]) {
            followed.result = Some(ViewState::default().onto(result.clone()));
        }
        Ok(result)
    }

    fn change_subject(&mut self, command: SubjectCommand) -> Result<()> {
        let Some(subject) = self.subject().map(|it| it.changed(command)).transpose()? else {
            return Ok(());
        };
        if self.tab == LabTab::Verify {
            self.verify = Some(Verify::new(subject));
        } else {
            self.search_from(subject);
        }
        Ok(())
    }

    fn search_from(&mut self, subject: Subject) {
        let earlier = self.worst.as_ref();
        let mut settings = earlier.map(WorstCase::settings).unwrap_or_default();
        if !subject.metrics().contains(&settings.metric) {
            settings.metric = subject.metrics()[0];
        }
        self.worst = Some(WorstCase::new(subject, settings, &self.context));
    }

    /// How many workers are worth starting.
    pub fn workers(&self) -> u32 {
        self.context.workers
    }

    /// Takes a report from any of its workers. A failure stops that worker's whole task.
    pub fn hear(&mut self, job: JobId, report: Result<Report>) -> Result<()> {
        if let Some(sweep) = self.sweep.as_mut().filter(|it| it.owns(job)) {
            sweep.hear(job, report)
        } else if let Some(worst) = self.worst.as_mut().filter(|it| it.owns(job)) {
            worst.hear(job, report)
        } else if let Some(verify) = self.verify.as_mut().filter(|it| it.owns(job)) {
            verify.hear(job, report, &self.context)
        } else {
            Ok(())
        }
    }

    /// Brings the tab on screen up to date, if the Explore screen has changed since it last was.
    pub fn catch_up(&mut self, workbench: &Workbench) -> Result<()> {
        let Followed::Changed(before) = self.follow(workbench) else {
            return Ok(());
        };
        let taken = self.take_in(before.as_deref(), workbench);
        if let Some(followed) = &mut self.followed[self.tab as usize] {
            followed.refusal = taken.clone().err();
        }
        taken
    }

    /// On an error the tab is left empty, since its results are of other rules. Only a sweep stays,
    /// for the sake of its settings.
    fn take_in(&mut self, before: Option<&Scenario>, workbench: &Workbench) -> Result<()> {
        let now = workbench.run().scenario();
        let kept = self.subject().and_then(|it| it.following(workbench));
        match self.tab {
            LabTab::Compare => {
                let compare = Compare::afresh(workbench, self.compare.take().as_ref());
                self.compare = Some(compare.map_err(|error| error.at(NO_COMPARISON))?);
            }
            LabTab::Sweep => {
                let taken = match self.sweep.as_mut().zip(before) {
                    Some((sweep, before)) => sweep.follow(before, now, &self.context),
                    None => SweepRun::of(now, &self.context).map(|it| self.sweep = Some(it)),
                };
                taken.map_err(|error| error.at("Could not sweep what is open in Explore"))?;
            }
            LabTab::Worst => match kept.map_or_else(|| Subject::for_search(workbench), Ok) {
                Ok(subject) => self.search_from(subject),
                Err(error) => {
                    self.worst = None;
                    return Err(error.at("Could not set up a search"));
                }
            },
            LabTab::Verify => {
                self.verify = None;
                let subject = kept.map_or_else(|| Subject::for_verifying(workbench), Ok);
                self.verify = Some(Verify::new(
                    subject.map_err(|error| error.at("Could not set up a check"))?,
                ));
            }
        }
        Ok(())
    }

    /// Notes the Explore screen's scenario, and tells whether it is new to the tab on screen.
    fn follow(&mut self, workbench: &Workbench) -> Followed {
        let revision = workbench.revision();
        let place = &mut self.followed[self.tab as usize];
        if place.as_ref().is_some_and(|it| it.revision == revision) {
            return Followed::Same;
        }
        let source = ViewState::default().onto(workbench.scenario());
        if let Some(followed) = place
            && (followed.source == source || followed.result.as_ref() == Some(&source))
        {
            followed.revision = revision;
            return Followed::Same;
        }
        let before = place.take().map(|it| Box::new(it.before(&source)));
        *place = Some(TabSource {
            revision,
            source,
            result: None,
            refusal: None,
        });
        Followed::Changed(before)
    }

    /// Moves the tab on screen along.
    pub fn work(&mut self, reduced_motion: bool, deadline: Deadline) -> Option<Stopped> {
        match self.tab {
            LabTab::Compare => return self.compare.as_mut()?.work(reduced_motion, deadline),
            LabTab::Sweep => {}
            LabTab::Worst => self.worst.as_mut()?.lay_out(deadline),
            LabTab::Verify => self.verify.as_mut()?.lay_out(deadline),
        }
        None
    }
}

const NO_COMPARISON: &str = "Could not compare";
const NO_SWEEP: &str = "Could not run this sweep";
