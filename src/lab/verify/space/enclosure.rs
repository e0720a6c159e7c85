//! Some configurations of a space, with only those gambles that are sure to stay among them.

use super::{ConfigIndex, Expansion, Gambles, NetworkSpace, Space, Step, StepCursor, Vertex};
use crate::error::Result;

/// It numbers its configurations by their places in `members`.
pub struct Enclosure<'a> {
    pub space: &'a mut NetworkSpace,
    pub gambles: &'a mut Gambles,
    /// In order.
    pub members: &'a [ConfigIndex],
}

impl Space for Enclosure<'_> {
    type Move = Step;

    fn size(&self) -> ConfigIndex {
        self.members.len() as ConfigIndex
    }

    fn expand(&mut self, index: ConfigIndex, steps: &mut Vec<Step>) -> Result<Expansion> {
        let members = self.members;
        let vertex = self
            .gambles
            .each(self.space, members[index as usize], |gamble| {
                let first = steps.len();
                for target in gamble.targets {
                    let Ok(place) = members.binary_search(target) else {
                        return steps.truncate(first);
                    };
                    steps.push(Step {
                        movers: gamble.movers,
                        to: place as ConfigIndex,
                    });
                }
            })?;
        // How many there are is known only afterwards, so this merely checks that they fit.
        self.space
            .memory
            .check(steps.capacity() * size_of::<Step>())?;
        Ok(Expansion {
            vertex: Vertex { index, ..vertex },
            is_goal: false,
            failing: 0,
        })
    }

    #[inline]
    fn next_step(&self, _: Vertex, steps: &[Step], cursor: &mut StepCursor) -> Option<Step> {
        cursor.outcomes += 1;
        steps.get(cursor.outcomes as usize - 1).copied()
    }
}
