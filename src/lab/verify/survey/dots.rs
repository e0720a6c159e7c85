//! Each configuration of a finished survey, with the steps that leave it.

use std::collections::BTreeSet;

use super::heights::{Heights, can_fail};
use super::{Arrow, Configuration, Dot, Map, Reading, Survey};
use crate::engine::{PreparedScenario, Run};
use crate::error::Result;
use crate::lab::verify::space::{ConfigIndex, NetworkSpace, Space, Step};

/// A map with more arrows than so many for each dot that it may have gets no dots.
const ARROWS_EACH: u64 = 60;

impl Survey {
    /// Gives the map its dots and its worst path, unless there are too many.
    pub(super) fn draw(&mut self, map: &mut Map) -> Result<()> {
        if map.total().count > self.most_dots {
            return Ok(());
        }
        let prepared = PreparedScenario::new(&self.subject, &self.meter)?;
        let mut space = NetworkSpace::new(prepared, &self.memory)?;
        if self.merged.is_empty() {
            space.include_clocks();
        }
        let mut arrows = 0;
        for index in 0..space.size() {
            let dot = self.dot(index, map, &mut space)?;
            arrows += dot.arrows.len() as u64;
            if arrows > ARROWS_EACH * self.most_dots {
                map.dots.clear();
                return Ok(());
            }
            map.dots.push(dot);
        }
        let path = match &mut self.heights {
            Heights::Searched(search) => search.worst_path()?,
            Heights::Followed(_) => self.slowest_run(map, &mut space)?,
        };
        // With the clocks merged, the dots are the lowest digits of an index.
        map.worst_path = path
            .iter()
            .map(|&it| (it % space.size()) as usize)
            .collect();
        map.worst_path.dedup();
        Ok(())
    }

    fn dot(&mut self, index: ConfigIndex, map: &Map, space: &mut NetworkSpace) -> Result<Dot> {
        let mut configuration = space.configuration(index);
        let height = match (self.merged.get(index as usize), &mut self.heights) {
            (Some(slowest), _) => {
                for (node, &clock) in configuration.0.iter_mut().zip(&slowest.clocks) {
                    node.0 = clock;
                }
                slowest.height
            }
            (None, Heights::Searched(search)) => search.height(index, map.measure)?,
            (None, Heights::Followed(_)) => None,
        };
        let state = space.state_of(index);
        let potential = self
            .potential
            .as_mut()
            .map_or(Vec::new(), |it| it.sums(state));

        let mut moves = Vec::new();
        let expansion = space.expand(index, &mut moves)?;
        if expansion.failing != 0 {
            return Err(can_fail());
        }
        let mut steps: Vec<Step> = space.steps(expansion.vertex, &moves).collect();
        steps.sort_by_key(|step| step.movers.count_ones());
        let mut targets = BTreeSet::new();
        steps.retain(|step| targets.insert(step.to));
        let arrow = |step: Step| {
            let draws = space.variables.prepared.description().draws;
            let picks = if draws {
                space.picks(1, index, step)?
            } else {
                Vec::new()
            };
            Ok(Arrow {
                to: step.to as usize,
                movers: step.movers,
                picks: picks.into_iter().map(|it| (it.node, it.items)).collect(),
            })
        };
        Ok(Dot {
            configuration,
            row: map.row_of(&Reading { height, potential }),
            is_shaded: self.region.as_ref().is_some_and(|it| it.contains(state)),
            is_deadlock: expansion.vertex.enabled == 0 && !expansion.is_goal,
            arrows: steps.into_iter().map(arrow).collect::<Result<_>>()?,
        })
    }

    /// The states that the run from the highest dot goes through.
    fn slowest_run(&self, map: &Map, space: &mut NetworkSpace) -> Result<Vec<ConfigIndex>> {
        let Some(highest) = map
            .dots
            .iter()
            .max_by_key(|dot| dot.row)
            .filter(|it| it.row.is_some())
        else {
            return Ok(Vec::new());
        };
        let mut run = Run::new(&self.subject)?;
        run.restart_with(&highest.configuration.patches(&run));
        let mut path = Vec::new();
        loop {
            path.extend(space.index_of(&Configuration::of(&run)));
            if run.is_legitimate() {
                return Ok(path);
            }
            run.go_to(run.next_wake());
        }
    }
}
