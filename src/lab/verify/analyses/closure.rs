//! Do the legitimate configurations stay legitimate, and do they stop moving?
//!
//! This is a pass of its own, after the search, which has by then told them from the others.

use crate::error::Result;
use crate::lab::verify::space::{ConfigIndex, Expansion, Space, Step};
use crate::meter::Meter;

/// So many configurations are looked through in one go, for one unit of work.
const SCANNED_PER_UNIT: usize = 8;

#[derive(Default)]
pub struct Closure {
    /// Whether some legitimate configuration has an enabled node.
    pub is_restless: bool,
    /// How many have none, and the first of those.
    pub resting: u64,
    pub first_resting: Option<ConfigIndex>,
    /// The first step out of legitimacy, and where it is from.
    pub relapse: Option<(ConfigIndex, Step)>,
    /// The pass has looked at the configurations before this one.
    next: ConfigIndex,
}

impl Closure {
    /// Takes in each configuration as the search comes to it.
    #[inline]
    pub fn discover(&mut self, expansion: &Expansion) {
        if expansion.is_goal && expansion.vertex.enabled == 0 {
            self.resting += 1;
            self.first_resting.get_or_insert(expansion.vertex.index);
        } else {
            self.is_restless |= expansion.is_goal;
        }
    }

    /// Only after the search. Where nothing moves, the pass has nothing to do.
    pub fn is_done(&self, space: &impl Space) -> bool {
        !self.is_restless || self.relapse.is_some() || self.next == space.size()
    }

    /// Does a little work: it expands at most one configuration.
    pub fn advance(
        &mut self,
        space: &mut impl Space,
        is_legitimate: impl Fn(ConfigIndex) -> bool,
        meter: &Meter,
    ) -> Result<()> {
        meter.charge(1);
        let mut ahead = (self.next..space.size()).take(SCANNED_PER_UNIT);
        let found = ahead.find(|&index| {
            self.next = index + 1;
            is_legitimate(index)
        });
        if let Some(index) = found {
            let mut moves = Vec::new();
            let vertex = space.expand(index, &mut moves)?.vertex;
            let mut steps = space.steps(vertex, &moves).inspect(|_| meter.charge(1));
            let leaving = steps.find(|step| !is_legitimate(step.to));
            self.relapse = leaving.map(|step| (index, step));
        }
        Ok(())
    }
}
