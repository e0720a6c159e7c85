//! Matching's variables, and the paper's predicates over them.

use crate::model::{State, View};
use crate::network::Id;

/// A node is free, in the independent set, or matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    OutMis,
    InMis,
    Matched,
}
use Status::*;

pub const STATUS_NAMES: &[&str] = &["outMIS", "inMIS", "matched"];

/// The pointers are ids, or 0 for null.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node {
    pub status: Status,
    pub partner: Id,
    pub seducing: Id,
    pub just_woke_up: bool,
}

impl State for Node {
    const LEN: usize = 4;

    fn load(values: &[u64]) -> Self {
        let status = [OutMis, InMis, Matched][values[0] as usize];
        Self {
            status,
            partner: values[1] as Id,
            seducing: values[2] as Id,
            just_woke_up: values[3] != 0,
        }
    }

    fn store(self, values: &mut [u64]) {
        values.copy_from_slice(&[
            self.status as u64,
            self.partner.into(),
            self.seducing.into(),
            self.just_woke_up.into(),
        ]);
    }
}

/// The paper's predicates, as methods of a view.
pub trait Predicates: View<Node> {
    #[inline]
    fn is(&self, status: Status) -> bool {
        self.me().status == status
    }

    #[inline]
    fn can_join_mis(&self) -> bool {
        self.is(OutMis) && !self.any(|v| v.status == InMis)
    }

    #[inline]
    fn must_leave_mis(&self) -> bool {
        self.is(InMis) && self.any(|v| v.status == InMis)
    }

    #[inline]
    fn married(&self) -> bool {
        self.is(Matched)
            && self
                .neighbor(self.me().partner)
                .is_some_and(|v| self.is_chosen_by(v))
    }

    #[inline]
    fn waiting(&self) -> bool {
        self.is(Matched)
            && self
                .neighbor(self.me().partner)
                .is_some_and(|v| self.is_seduced_by(v))
    }

    #[inline]
    fn bad_matching(&self) -> bool {
        self.is(Matched) && !self.married() && !self.waiting()
    }

    #[inline]
    fn got_match(&self) -> bool {
        self.is(InMis)
            && self
                .neighbor(self.me().seducing)
                .is_some_and(|v| self.is_chosen_by(v))
    }

    /// gotSeduced, with the suitor of smallest id.
    #[inline]
    fn got_seduced(&self) -> Option<Id> {
        if !self.is(OutMis) {
            return None;
        }
        self.find(|v| self.is_seduced_by(v))
    }

    /// canSeduce, with the outMIS neighbor of smallest id.
    #[inline]
    fn can_seduce(&self) -> Option<Id> {
        let free = self.is(InMis)
            && self
                .neighbor(self.me().seducing)
                .is_none_or(|v| v.status != OutMis);
        if !free {
            return None;
        }
        self.find(|v| v.status == OutMis)
    }

    #[inline]
    fn isolated(&self) -> bool {
        self.is(InMis) && !self.any(|v| v.status != Matched || v.partner == self.id())
    }

    /// Whether `v` names this node as its partner.
    #[inline]
    fn is_chosen_by(&self, v: Node) -> bool {
        v.status == Matched && v.partner == self.id()
    }

    #[inline]
    fn is_seduced_by(&self, v: Node) -> bool {
        v.status == InMis && v.seducing == self.id()
    }
}

impl<V: View<Node>> Predicates for V {}
