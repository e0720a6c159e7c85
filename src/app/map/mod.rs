//! The map beside the network. A worker surveys it, again whenever the rules or the network change.

mod route;
mod subject;
mod viewer;

pub use viewer::LookCommand;

use super::document::Workbench;
use super::editing::Edit;
use super::effect::Outbox;
use super::follow_up::FollowUp;
use super::jobs::{JobId, JobRequest, Report, WireScenario};
use super::player::Control;
use super::workers::WorkerPool;
use crate::engine::Run;
use crate::error::{Error, Result};
use crate::generate::Recipe;
use crate::lab::Verifier;
use crate::map::{Drawing, Exit, Layout, Lens, MapPicture, Place, Visit};
use crate::network::{Id, Point};
use crate::scenario::{MapView, Scenario};
use crate::scene::figure::Figure;
use crate::scene::{Scene, Theme};
use route::Route;
use subject::{fitting_network, subject_of};
use viewer::Viewer;

#[derive(Clone, Debug, PartialEq)]
pub enum MapCommand {
    Toggle,
    /// Opens the map, or changes how it is shown.
    Show(MapView),
    Cancel,
    /// Begins a survey again that was cancelled.
    Resume,
    /// Puts the rules on this network.
    Generate(Recipe),
    Look(LookCommand),
}

#[derive(Default)]
pub enum MapStatus {
    #[default]
    Closed,
    /// With the share that is done, once that is known.
    Surveying(Option<f64>),
    Cancelled,
    /// With a network that would have a map.
    Refused(Error, Option<Recipe>),
    Drawn,
}

#[derive(Default)]
pub struct MapPane {
    /// What the subject was last worked out from: the revision, the episode and the view.
    seen: Option<(u64, u64, MapView)>,
    subject: Option<Scenario>,
    status: MapStatus,
    workers: WorkerPool,
    /// The last map stays in sight while the next is surveyed.
    drawn: Option<(Drawing, Route)>,
    viewer: Viewer,
}

impl MapPane {
    pub fn status(&self) -> &MapStatus {
        &self.status
    }

    /// Nothing unless it is of what is on screen.
    fn current(&self) -> Option<&(Drawing, Route)> {
        self.drawn
            .as_ref()
            .filter(|_| matches!(self.status, MapStatus::Drawn))
    }

    pub fn drawing(&self) -> Option<&Drawing> {
        Some(&self.current()?.0)
    }

    pub fn size(&self) -> Point {
        self.viewer.size
    }

    pub fn revision(&self) -> u64 {
        self.viewer.revision
    }

    pub fn is_zoomed(&self) -> bool {
        self.viewer.lens != Lens::default()
    }

    pub fn pointed(&self) -> Option<usize> {
        self.current().and(self.viewer.pointed)
    }

    pub fn visits(&self) -> &[Visit] {
        self.current().map_or(&[], |it| &it.1.visits)
    }

    fn present_dot(&self) -> Option<usize> {
        match self.current()?.1.present()? {
            Place::Dot(dot) => Some(dot),
            Place::Row(_) => None,
        }
    }

    /// The map without the run, even if it is out of date.
    pub fn picture<'a>(
        &'a self,
        workbench: &Workbench,
        theme: &'a Theme,
    ) -> Option<MapPicture<'a>> {
        Some(self.viewer.picture(
            &self.drawn.as_ref()?.0,
            theme,
            workbench.map_view()?.worst_path,
        ))
    }

    /// The steps that can be pressed, each with what that does. With the clocks merged, it is they that
    /// decide which step comes.
    pub fn exits(&self, workbench: &Workbench) -> Vec<(Exit, FollowUp)> {
        let is_open =
            |it: &&Drawing| it.map.is_merged != Some(true) && !workbench.player().is_busy();
        let Some((drawing, dot)) = self.drawing().filter(is_open).zip(self.present_dot()) else {
            return Vec::new();
        };
        let ids: Vec<Id> = workbench
            .topology()
            .nodes()
            .map(|slot| workbench.id(slot))
            .collect();
        let with_step = |exit: Exit| {
            let picks = drawing.map.dots[dot].arrows[exit.arrow].picks.clone();
            let step = match workbench.run().scenario().has_choice() || !picks.is_empty() {
                true => Edit::Step(exit.movers.clone(), picks).into(),
                false => Control::NextRound.into(),
            };
            (exit, step)
        };
        self.viewer
            .geometry(drawing)
            .exits(dot, &ids)
            .into_iter()
            .map(with_step)
            .collect()
    }

    /// What lies over the picture.
    pub fn marks(&self, picture: &MapPicture, workbench: &Workbench) -> Scene {
        let exits: Vec<Exit> = self.exits(workbench).into_iter().map(|it| it.0).collect();
        let mut scene = picture.run_marks(self.visits(), &exits);
        if let Some((dot, mut run)) = self
            .pointed()
            .and_then(|dot| Some((dot, Run::new(&picture.drawing.subject).ok()?)))
        {
            run.restart_with(&picture.drawing.map.dots[dot].configuration.patches(&run));
            let slots = workbench.topology().nodes();
            let positions: Vec<Point> = slots
                .map(|slot| workbench.positions()[slot as usize])
                .collect();
            scene.merge(picture.preview(dot, &run, &positions));
        }
        scene
    }

    /// The whole map, with the run if that has begun.
    pub fn figure(&self, workbench: &Workbench, theme: &Theme) -> Option<Figure> {
        let drawing = self.drawing()?;
        let picture = MapPicture {
            layout: &Layout::new(drawing, MapPicture::figure_size(drawing)),
            lens: Lens::default(),
            ..self.picture(workbench, theme)?
        };
        let visits = if workbench.round() > 0 {
            self.visits()
        } else {
            &[]
        };
        Some(picture.figure(picture.run_marks(visits, &[])))
    }

    /// `view` is nothing while the map is out of sight.
    pub fn follow(&mut self, workbench: &Workbench, view: Option<&MapView>, outbox: &Outbox) {
        let Some(view) = view else {
            *self = Self::default();
            return;
        };
        let run = workbench.run();
        let seen = Some((workbench.revision(), run.episode().start, view.clone()));
        if self.seen != seen {
            self.seen = seen;
            match subject_of(run, view) {
                Ok(subject) if self.subject.as_ref() == Some(&subject) => {}
                Ok(subject) => self.survey(subject, outbox),
                Err(error) => {
                    self.subject = None;
                    self.refuse(error, run.scenario());
                }
            }
        }
        if let (Some((drawing, route)), MapStatus::Drawn) = (&mut self.drawn, &self.status) {
            route.follow(drawing, workbench, outbox);
        }
    }

    fn survey(&mut self, subject: Scenario, outbox: &Outbox) {
        self.subject = Some(subject.clone());
        if let Err(error) = Verifier::starts(&subject) {
            return self.refuse(error, &subject);
        }
        self.status = MapStatus::Surveying(None);
        self.workers = WorkerPool::spawn(
            [JobRequest::Survey {
                scenario: WireScenario(subject),
            }],
            outbox,
        );
    }

    fn refuse(&mut self, error: Error, rules: &Scenario) {
        self.cancel();
        self.status = MapStatus::Refused(error, fitting_network(rules));
    }

    pub fn cancel(&mut self) {
        self.workers.cancel();
        self.drawn = None;
        self.status = MapStatus::Cancelled;
    }

    /// The next [`follow`](Self::follow) then begins afresh.
    pub fn resume(&mut self) {
        (self.seen, self.subject) = (None, None);
    }

    pub fn owns(&self, job: JobId) -> bool {
        self.workers.owns(job) || self.drawn.as_ref().is_some_and(|it| it.1.workers.owns(job))
    }

    pub fn hear(&mut self, job: JobId, report: Result<Report>) {
        let heard = self.workers.note(job, report).and_then(|report| {
            match (report, &self.subject, &mut self.drawn) {
                (Report::Surveying(share), ..) => self.status = MapStatus::Surveying(Some(share)),
                (Report::Surveyed(map), Some(subject), drawn) => {
                    let drawing = Drawing::new(*map, subject.clone())?;
                    let route = Route::new(&drawing);
                    self.viewer.lay_out(&drawing);
                    *drawn = Some((drawing, route));
                    self.status = MapStatus::Drawn;
                }
                (Report::Placed(readings), _, Some((drawing, route))) => {
                    route.learn(readings, drawing)
                }
                _ => {}
            }
            Ok(())
        });
        if let Err(error) = heard {
            self.cancel();
            self.status = MapStatus::Refused(error, None);
        }
    }

    /// A press on a dot starts the run there.
    pub fn look(&mut self, command: LookCommand) -> Option<FollowUp> {
        let present = self.present_dot();
        let dot = self
            .viewer
            .apply(command, self.drawn.as_ref().map(|it| &it.0), present)?;
        let drawing = self.drawing()?;
        let run = Run::new(&drawing.subject).ok()?;
        Some(Edit::StartAt(drawing.map.dots[dot].configuration.patches(&run)).into())
    }
}
