//! Turns what a block sets into a move or a failure.

use super::{Environment, Layer, Memory, NextState, NodeEvaluator};
use crate::language::StoredValues;
use crate::language::code::{NULL, Picker, Type, Value};
use crate::model::{Explanation, Failure};
use crate::network::Slot;

/// A value given to a variable, or as a sleep.
#[derive(Clone, Copy)]
pub struct Write {
    pub value: Value,
    pub line: u32,
}

/// What a block did.
#[derive(Default)]
pub struct Effects {
    /// Only the last write to each variable, in the order of the text.
    pub writes: Vec<(usize, Write)>,
    pub sleep: Option<Write>,
    draws: u64,
}

impl Effects {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.writes.clear();
        self.sleep = None;
        self.draws = 0;
    }

    #[inline]
    pub(super) fn write(&mut self, variable: usize, write: Write) {
        if let Some(earlier) = self.writes.iter().position(|it| it.0 == variable) {
            self.writes.remove(earlier);
        }
        self.writes.push((variable, write));
    }

    /// The item that the node's next draw takes, of so many.
    pub(super) fn draw(&mut self, node: &NodeEvaluator, picker: Picker, size: u64) -> u64 {
        self.draws += 1;
        let Environment { draws, round, .. } = node.environment;
        match picker {
            Picker::Chance => draws.pick(round, node.id(), self.draws, size),
            Picker::Adversary => draws.choose(round, node.id(), self.draws, size),
        }
    }
}

impl NodeEvaluator<'_> {
    #[inline]
    pub(super) fn is_pointer(&self, variable: usize) -> bool {
        matches!(self.code().variables[variable].ty, Type::Node(_))
    }

    /// A value in the form in which it is stored, in range or not.
    #[inline]
    pub(super) fn encode(&self, variable: usize, value: Value) -> Value {
        match value {
            _ if !self.is_pointer(variable) => value,
            NULL => 0,
            slot => self.environment.topology.id(slot as Slot) as Value,
        }
    }

    #[inline]
    pub(super) fn can_store(&self, variable: usize, value: Value) -> bool {
        if self.is_pointer(variable) {
            value == NULL || self.neighbors.contains(&(value as Slot))
        } else {
            self.instance.variables[variable].allows(value)
        }
    }

    /// A wake-up, or the move of the first enabled rule.
    #[inline]
    pub(super) fn take_turn(
        &self,
        stored: &StoredValues,
        mut listener: Option<&mut Explanation>,
    ) -> Result<Option<NextState>, Box<Failure>> {
        let mut machine = self.instance.machine.borrow_mut();
        let routine = self.compiled().action.for_listener(listener.is_some());
        let rule = self.run(
            &mut machine,
            routine,
            &Layer::default(),
            listener.as_deref_mut(),
        );
        let sleeps = machine.effects.sleep.is_some();
        if rule == NULL && !sleeps {
            return Ok(None);
        }
        let outcome = self.commit(&machine.effects, stored)?;
        if sleeps && let Some(listener) = listener {
            self.tell_wakeup(&outcome, listener);
        }
        Ok(Some(outcome))
    }

    #[inline]
    pub(super) fn would_change(&self, memory: &(impl Memory + ?Sized), effects: &Effects) -> bool {
        for &(variable, write) in &effects.writes {
            if self.encode(variable, write.value) != memory.value(self.slot, variable) {
                return true;
            }
        }
        false
    }

    #[inline]
    fn commit(&self, effects: &Effects, stored: &StoredValues) -> Result<NextState, Box<Failure>> {
        for &(variable, write) in &effects.writes {
            if !self.can_store(variable, write.value) {
                return Err(self.failure(write.line, self.bad_write(variable, write.value)));
            }
        }
        let longest = self.instance.longest_sleep;
        let sleep = match effects.sleep {
            None => 0,
            Some(Write { value, .. }) if 1 <= value && value <= longest as Value => value as u64,
            Some(Write { value, line }) => return Err(self.failure(line, self.bad_sleep(value))),
        };
        let writes = effects.writes.iter();
        let writes =
            writes.map(|&(variable, write)| (variable, self.encode(variable, write.value)));
        Ok(NextState {
            stored: self.instance.packing.with(stored, writes),
            sleep,
            drew: effects.draws > 0,
        })
    }

    /// Continues "node 3 would ".
    fn bad_sleep(&self, value: Value) -> String {
        let (rounds, longest) = (self.show(value, Type::Integer), self.instance.longest_sleep);
        format!("sleep {rounds}, outside the clock's range, 1..{longest}")
    }

    /// Continues "node 3 would ".
    fn bad_write(&self, variable: usize, value: Value) -> String {
        let register = &self.instance.variables[variable];
        let name = &register.name;
        let ty = self.code().variables[variable].ty;
        match ty {
            Type::Node(_) => format!(
                "point {name} at {}, which is not its neighbor",
                self.show(value, ty)
            ),
            _ if value == NULL => format!("set {name} to null, which only a pointer can hold"),
            _ => format!(
                "set {name} to {value}, outside its range, {}..{}",
                register.min, register.max
            ),
        }
    }

    fn failure(&self, line: u32, problem: String) -> Box<Failure> {
        let node = self.id();
        Box::new(Failure {
            round: self.environment.round,
            node,
            line,
            message: format!("node {node} would {problem}"),
        })
    }
}
