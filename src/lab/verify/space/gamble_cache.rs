//! Keeps gambles that are gone through again and again, as far as they fit a small, fixed room. Making a
//! few of them anew costs ten times as much as reading them.

use super::gambles::Gamble;
use super::{ConfigIndex, Gambles, NetworkSpace, NodeSet};
use crate::error::Result;

/// It stops keeping more once it has so many, which take about 30 MB.
const MOST_TARGETS: usize = 2_000_000;
const BYTES_PER_TARGET: usize = 24;

/// For a list of configurations, which is always gone through in order.
#[derive(Default)]
pub struct GambleCache {
    /// For each of the first configurations, where its gambles end.
    ends: Vec<u32>,
    /// The movers of each gamble, and where its targets end.
    kept: Vec<(NodeSet, u32)>,
    targets: Vec<ConfigIndex>,
    probabilities: Vec<f64>,
    is_full: bool,
    /// The most targets that it has held. Their memory is counted.
    most: usize,
    gambles: Gambles,
}

impl GambleCache {
    /// For another list.
    pub fn clear(&mut self) {
        self.ends.clear();
        self.kept.clear();
        self.targets.clear();
        self.probabilities.clear();
        self.is_full = false;
    }

    /// Shows `visit` each gamble from the configuration at this place of the list.
    #[inline]
    pub fn each(
        &mut self,
        space: &mut NetworkSpace,
        place: usize,
        index: ConfigIndex,
        mut visit: impl FnMut(Gamble),
    ) -> Result<()> {
        if let Some(&end) = self.ends.get(place) {
            let first = place.checked_sub(1).map_or(0, |it| self.ends[it] as usize);
            let origin = first
                .checked_sub(1)
                .map_or(0, |it| self.kept[it].1 as usize);
            let mut from = origin;
            for &(movers, to) in &self.kept[first..end as usize] {
                let range = std::mem::replace(&mut from, to as usize)..to as usize;
                visit(Gamble {
                    movers,
                    targets: &self.targets[range.clone()],
                    probabilities: &self.probabilities[range],
                });
            }
            space
                .variables
                .prepared
                .meter
                .charge(2 + (from - origin) as u64 / 4);
            return Ok(());
        }
        self.gambles.each(space, index, |gamble| {
            self.is_full |= self.targets.len() + gamble.targets.len() > MOST_TARGETS;
            if !self.is_full {
                self.targets.extend(gamble.targets);
                self.probabilities.extend(gamble.probabilities);
                self.kept.push((gamble.movers, self.targets.len() as u32));
            }
            visit(gamble);
        })?;
        if !self.is_full {
            self.ends.push(self.kept.len() as u32);
        }
        space
            .memory
            .take(BYTES_PER_TARGET * self.targets.len().saturating_sub(self.most))?;
        self.most = self.most.max(self.targets.len());
        Ok(())
    }
}
