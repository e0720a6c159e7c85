//! Which starts converge whatever is picked, and in at most how many steps?

use super::Worst;
use crate::lab::verify::components::Label;
use crate::lab::verify::space::{ConfigIndex, Expansion};

/// The most steps that a configuration can take to become legitimate. It is the label of its component.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Height {
    Steps(u32),
    /// Some execution from it never does.
    Trapped,
}

impl Height {
    pub const LEGITIMATE: Self = Self::Steps(0);

    #[inline]
    pub fn label(self) -> Label {
        match self {
            Self::Steps(steps) => steps + 1,
            Self::Trapped => 0,
        }
    }

    #[inline]
    pub fn from_label(label: Label) -> Self {
        label.checked_sub(1).map_or(Self::Trapped, Self::Steps)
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
    pub worst: Worst,
    /// The height of the next component, as far as its steps have been shown.
    height: Option<Height>,
}

impl Convergence {
    /// Tells whether a path goes on from this configuration.
    #[inline]
    pub fn discover(&mut self, expansion: &Expansion) -> bool {
        if expansion.is_legitimate {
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
            Height::Trapped => Height::Trapped,
        };
        self.height = self.height.max(Some(through));
    }

    #[inline]
    pub fn finish(&mut self, members: &[ConfigIndex], is_cyclic: bool) -> Height {
        let height = self.height.take().filter(|_| !is_cyclic);
        self.settled += members.len() as u64;
        if let Some(Height::Steps(steps)) = height {
            self.converged += 1;
            self.worst.offer(steps, members[0]);
        }
        height.unwrap_or(Height::Trapped)
    }
}
