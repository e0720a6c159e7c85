//! Makes a synchronous program self-stabilizing, after Devismes, Ilcinkas, Johnen and Mazoit: a node cuts
//! its wrong layers off, and builds them again in step with its neighbors.
//!
//! The rules were reconstructed without their paper, and checked by exhaustion on small networks. So none
//! of that paper's bounds is claimed.

use super::rollback::Targets;
use super::{Layer, NextState, NodeEvaluator};
use crate::language::instruction::Routine;
use crate::model::{Explanation, Value, Values};
use crate::network::Slot;

/// Where a node stores `@height` and `@error`. Its layers follow.
const HEIGHT: usize = 0;
const ERROR: usize = 1;

/// A rule that is enabled, with what its move needs.
pub(super) enum LazyMove {
    Reset,
    /// To this height.
    Cut(usize),
    Clear,
    /// By this layer.
    Grow(Values),
}

impl LazyMove {
    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Reset => "Reset",
            Self::Cut(_) => "Cut",
            Self::Clear => "Clear",
            Self::Grow(_) => "Grow",
        }
    }
}

#[derive(Clone, Copy)]
struct Stack {
    height: usize,
    has_error: bool,
}

impl NodeEvaluator<'_> {
    fn stack(&self, slot: Slot) -> Stack {
        let memory = self.environment.memory;
        Stack {
            height: memory.value(slot, HEIGHT) as usize,
            has_error: memory.value(slot, ERROR) == 1,
        }
    }

    /// A stored layer, or else layer 0.
    fn layer(&self, layer: usize) -> Values {
        if layer == 0 {
            return self.layer_zero().values;
        }
        let first = self.instance.first_of_layer(layer);
        let places = first..first + self.instance.variables.len();
        let memory = self.environment.memory;
        places.map(|it| memory.value(self.slot, it)).collect()
    }

    /// How many of the node's layers count, if it repairs lazily.
    pub fn height(&self) -> Option<usize> {
        let is_lazy = self.instance.program().code().is_lazy();
        is_lazy.then(|| self.stack(self.slot).height)
    }

    pub(super) fn top_layer(&self) -> Values {
        self.layer(self.stack(self.slot).height)
    }

    pub(super) fn evaluate_at_tops(&self, routine: Routine) -> Value {
        let theirs = |node: &NodeEvaluator| node.top_layer();
        self.reading(&self.top_layer(), theirs, |node| {
            let mut machine = self.instance.machine.borrow_mut();
            node.run(&mut machine, routine, &Layer::default(), None)
        })
    }

    /// The first enabled rule, and the first line at which one of the node's layers needs a clean value.
    pub(super) fn lazy_move(&self) -> (Option<LazyMove>, Option<u32>) {
        let Stack { height, has_error } = self.stack(self.slot);
        let around = || self.neighbors.iter().map(|&it| self.stack(it));
        let lowest_error = around().filter(|it| it.has_error).map(|it| it.height).min();
        // A layer can be checked only if every neighbor has the one beneath it.
        let checked = around().fold(height, |most, it| most.min(it.height + 1));
        let stored = self.stored();
        let mut targets = Targets::default();
        for layer in 1..=checked {
            self.push_target(layer, &stored, &mut targets, None);
        }
        let overflow = match checked {
            0 => self.layer_zero().overflow,
            _ => targets.overflow,
        };
        let is_source = !stored[self.instance.first_of_layer(1)..].starts_with(&targets.values)
            || match has_error {
                true => lowest_error.is_none_or(|lowest| lowest >= height),
                false => around().any(|it| it.height >= height + 2),
            };
        let next = if is_source && (height > 0 || !has_error) {
            Some(LazyMove::Reset)
        } else if let Some(lowest) = lowest_error.filter(|lowest| lowest + 1 < height) {
            Some(LazyMove::Cut(lowest + 1))
        } else if has_error {
            let lets_go = |it: Stack| {
                it.height.abs_diff(height) <= 1 && !(it.has_error && it.height > height)
            };
            around().all(lets_go).then_some(LazyMove::Clear)
        } else if height < self.instance.layers
            && around().all(|it| it.height == height || it.height == height + 1)
        {
            let mut next = Targets::default();
            self.push_target(height + 1, &stored, &mut next, None);
            let is_needed =
                around().any(|it| it.height > height) || next.values != self.layer(height);
            is_needed.then_some(LazyMove::Grow(next.values))
        } else {
            None
        };
        (next, overflow)
    }

    #[inline(never)]
    pub(super) fn repair_lazily(&self, listener: Option<&mut Explanation>) -> Option<NextState> {
        let (next, _) = self.lazy_move();
        let mut values = self.stored();
        let height = values[HEIGHT] as usize;
        if let Some(listener) = listener {
            self.tell_lazy_move(next.as_ref(), &values, listener);
        }
        let (height, has_error) = match next? {
            LazyMove::Reset => (0, true),
            LazyMove::Cut(height) => (height, true),
            LazyMove::Clear => (height, false),
            LazyMove::Grow(layer) => {
                let first = self.instance.first_of_layer(height + 1);
                values[first..][..layer.len()].copy_from_slice(&layer);
                (height + 1, false)
            }
        };
        (values[HEIGHT], values[ERROR]) = (height as Value, has_error.into());
        Some(NextState {
            stored: self.instance.packing.pack(&values),
            sleep: 0,
            drew: false,
        })
    }

    fn tell_lazy_move(
        &self,
        next: Option<&LazyMove>,
        stored: &[Value],
        listener: &mut Explanation,
    ) {
        let Some(next) = next else {
            listener.clauses = vec!["found no layer to cut or to build,".into()];
            return;
        };
        let reason = match next {
            LazyMove::Reset => "its layers or its height cannot be right".into(),
            LazyMove::Cut(height) => format!("a neighbor of height {} has an error", height - 1),
            LazyMove::Clear => "no higher neighbor has an error any more".into(),
            LazyMove::Grow(_) => {
                let layer = stored[HEIGHT] as usize + 1;
                self.push_target(layer, stored, &mut Targets::default(), Some(listener));
                format!("it can work out round {layer}")
            }
        };
        listener.clauses = vec![format!(
            "found rule {} enabled, since {reason},",
            next.name()
        )];
    }
}
