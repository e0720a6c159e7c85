//! The three ways to run a base.

use super::classic::Classic;
use super::elaborate::Elaborate;
use super::population::populate;
use super::protocol::Protocol;
use super::rules::Guarded;
use super::simple::Simple;
use super::spec::Named;
use super::transformer::Transformer;
use crate::model::{Daemon, Knowledge};

/// What runs a base: a daemon, or one of the paper's transformers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Runner {
    /// The base as it is, under a daemon.
    Classic,
    Simple,
    Elaborate,
}

impl Runner {
    #[cfg(target_arch = "wasm32")]
    pub const ALL: [Self; 3] = [Self::Classic, Self::Simple, Self::Elaborate];

    /// What a scenario gives as its `algorithm`.
    pub const fn named(self) -> Named {
        match self {
            Self::Classic => Named::new("classic", "Classic: no sleep"),
            Self::Simple => Named::new("simple", "Simple transformer"),
            Self::Elaborate => Named::new("elaborate", "Elaborate transformer"),
        }
    }

    /// Only a classic run has a use for `daemon`.
    pub(super) fn run<B: Guarded>(
        self,
        base: B,
        daemon: Daemon,
        network: &Knowledge,
    ) -> Box<dyn Protocol> {
        match self {
            Self::Classic => populate(Classic::new(base, daemon, network)),
            Self::Simple => populate(Simple(Transformer::new(base, network))),
            Self::Elaborate => populate(Elaborate::new(Transformer::new(base, network))),
        }
    }
}
