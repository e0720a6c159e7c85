//! Undo and redo, as two stacks of whole states. Scenarios share their large parts, so that is cheap.

use std::collections::VecDeque;

const DEPTH: usize = 1_000;
/// The total weight, in nodes and edges, past which the oldest steps are forgotten.
const CAPACITY: usize = 8_000_000;

pub struct UndoStack<T> {
    past: VecDeque<(T, usize)>,
    future: Vec<(T, usize)>,
}

impl<T> Default for UndoStack<T> {
    fn default() -> Self {
        Self {
            past: VecDeque::new(),
            future: Vec::new(),
        }
    }
}

impl<T> UndoStack<T> {
    /// Call with the state that a change is about to replace.
    pub fn record(&mut self, before: T, weight: usize) {
        self.future.clear();
        while self.past.len() >= DEPTH
            || self.past.iter().map(|step| step.1).sum::<usize>() > CAPACITY
        {
            self.past.pop_front();
        }
        self.past.push_back((before, weight));
    }

    pub fn undo(&mut self, current: T) -> Option<T> {
        let (previous, weight) = self.past.pop_back()?;
        self.future.push((current, weight));
        Some(previous)
    }

    pub fn redo(&mut self, current: T) -> Option<T> {
        let (next, weight) = self.future.pop()?;
        self.past.push_back((current, weight));
        Some(next)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
