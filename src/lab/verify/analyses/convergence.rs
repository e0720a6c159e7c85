//! Which starts converge whatever is picked, and in at most how many steps?

use super::Worst;
use crate::lab::verify::components::Label;
use crate::lab::verify::space::{ConfigIndex, Expansion};

/// The most steps that a configuration can take to become legitimate. It is the label of its component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Height {
    /// Where draws are weighed, any number but 0 tells only that the expected steps have a bound.
    Steps(u32),
    /// Every weakly fair execution from it does, which is all that is asked, but some other does not.
    Unbounded,
    /// Some execution from it never does.
    Trapped,
}

impl Height {
    pub const LEGITIMATE: Self = Self::Steps(0);

    #[inline]
    pub fn label(self) -> Label {
        match self {
            Self::Steps(steps) => steps + 2,
            Self::Unbounded => 1,
            Self::Trapped => 0,
        }
    }

    #[inline]
    pub fn from_label(label: Label) -> Self {
        match label {
            0 => Self::Trapped,
            1 => Self::Unbounded,
            _ => Self::Steps(label - 2),
        }
    }
}

#[derive(Default)]
pub struct Convergence {
    /// The configurations whose height is known, and those of them that converge.
    pub settled: u64,
    pub converged: u64,
    /// Those that are not legitimate, and have no enabled node.
    pub deadlocks: u64,
    pub first_deadlock: Option<ConfigIndex>,
    /// Of those whose steps have a bound.
    pub worst: Worst,
    pub has_unbounded: bool,
    /// The height of the next component, as far as its steps have been shown.
    height: Option<Height>,
}

impl Convergence {
    /// Tells whether a path goes on from this configuration.
    #[inline]
    pub fn discover(&mut self, expansion: &Expansion) -> bool {
        if expansion.is_goal {
            self.height = Some(Height::LEGITIMATE);
        } else if expansion.vertex.enabled == 0 {
            self.deadlocks += 1;
            self.first_deadlock.get_or_insert(expansion.vertex.index);
            self.height = Some(Height::Trapped);
        }
        self.height.is_none()
    }

    /// Takes in a step out of the component, to one of this height.
    #[inline]
    pub fn exit(&mut self, target: Height) {
        let through = match target {
            Height::Steps(steps) => Height::Steps(steps + 1),
            endless => endless,
        };
        self.height = self.height.max(Some(through));
    }

    /// `within` is the height that the component's own cycles give it, if it has any.
    #[inline]
    pub fn finish(&mut self, members: &[ConfigIndex], within: Option<Height>) -> Height {
        let height = self.height.take().max(within).unwrap_or(Height::Trapped);
        self.settled += members.len() as u64;
        match height {
            Height::Steps(steps) => self.worst.offer(steps, members[0]),
            Height::Unbounded => self.has_unbounded = true,
            Height::Trapped => return height,
        }
        self.converged += members.len() as u64;
        height
    }
}
