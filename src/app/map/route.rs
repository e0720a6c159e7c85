//! The run's way across the map.

use std::collections::BTreeMap;

use crate::app::document::Workbench;
use crate::app::effect::Outbox;
use crate::app::jobs::{JobRequest, WireScenario};
use crate::app::workers::WorkerPool;
use crate::lab::survey::{Configuration, Reading};
use crate::map::{Drawing, Place, Trail, Visit};

/// Good for one map.
pub struct Route {
    /// Every dot, or on a profile, the configurations that a worker has looked for.
    places: BTreeMap<Configuration, Option<Place>>,
    /// With the workbench's revision.
    trail: Option<(u64, Trail)>,
    /// The revision and the round at which the visits end.
    end: Option<(u64, u64)>,
    /// None if the run's present place is not known.
    pub visits: Vec<Visit>,
    pub workers: WorkerPool,
}

impl Route {
    pub fn new(drawing: &Drawing) -> Self {
        let dots = drawing.map.dots.iter().enumerate();
        let places =
            dots.map(|(index, dot)| (key(drawing, &dot.configuration), Some(Place::Dot(index))));
        Self {
            places: places.collect(),
            trail: None,
            end: None,
            visits: Vec::new(),
            workers: WorkerPool::default(),
        }
    }

    pub fn present(&self) -> Option<Place> {
        Some(self.visits.last()?.place)
    }

    pub fn follow(&mut self, drawing: &Drawing, workbench: &Workbench, outbox: &Outbox) {
        let (run, revision) = (workbench.run(), workbench.revision());
        let end = Some((revision, run.round()));
        if self.end == end {
            return;
        }
        self.end = end;
        self.trail.take_if(|it| it.0 != revision);
        let trail = &mut self
            .trail
            .get_or_insert_with(|| (revision, Trail::new(run)))
            .1;
        trail.reach(run.round());

        let present = Configuration::of(run);
        let past = trail
            .moments
            .iter()
            .map(|it| (&it.configuration, it.is_struck));
        let moments = past.chain(trail.moments.is_empty().then_some((&present, false)));
        let mut is_unknown = false;
        self.visits.clear();
        for (configuration, is_jump) in moments {
            match self.places.get(&key(drawing, configuration)) {
                Some(&Some(place)) => self.visits.push(Visit { place, is_jump }),
                // The way begins again after what is not on this map.
                off_the_map => {
                    is_unknown |= off_the_map.is_none() && configuration.0.len() == present.0.len();
                    self.visits.clear();
                }
            }
        }
        if is_unknown && drawing.map.dots.is_empty() && !self.workers.is_working() {
            self.look_for(present, drawing, workbench, outbox);
        }
    }

    /// Those ahead are looked for too, so that playing needs no further worker for a while.
    fn look_for(
        &mut self,
        present: Configuration,
        drawing: &Drawing,
        workbench: &Workbench,
        outbox: &Outbox,
    ) {
        let mut ahead = Trail::new(workbench.run());
        ahead.reach(workbench.run().round().saturating_add(Trail::LENGTH));
        let moments = self
            .trail
            .iter()
            .flat_map(|it| &it.1.moments)
            .chain(&ahead.moments);
        let mut configurations: Vec<Configuration> =
            moments.map(|it| it.configuration.clone()).collect();
        configurations.retain(|it| it.0.len() == present.0.len() && !self.places.contains_key(it));
        configurations.push(present);
        configurations.sort_unstable();
        configurations.dedup();
        let job = JobRequest::Place {
            scenario: WireScenario(drawing.subject.clone()),
            measure: drawing.map.measure,
            configurations,
        };
        self.workers = WorkerPool::spawn([job], outbox);
    }

    pub fn learn(&mut self, readings: Vec<(Configuration, Option<Reading>)>, drawing: &Drawing) {
        let place = |reading: Reading| Place::Row(drawing.map.row_of(&reading));
        self.places.extend(
            readings
                .into_iter()
                .map(|(it, reading)| (it, reading.map(place))),
        );
        self.workers.cancel();
        self.end = None;
    }
}

fn key(drawing: &Drawing, configuration: &Configuration) -> Configuration {
    match drawing.map.is_merged {
        Some(true) => configuration.without_clocks(),
        _ => configuration.clone(),
    }
}
