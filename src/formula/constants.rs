//! A program's constants, its assumptions, and what it needs of a network in order to run at all.

use super::circuit::Bit;
use super::expressions::Scope;
use super::integer::Integer;
use super::tree::CENTER;
use super::{Doubt, Translation};
use crate::language::Tense;
use crate::language::code::{Comparison, ConstantId, Form};
use crate::model::Param;

/// Something without which the engine refuses a network.
pub struct Precondition {
    pub is_met: Bit,
    pub line: u32,
    /// What is wrong otherwise, as in "the range of `x` is empty".
    pub fault: String,
}

impl Translation<'_> {
    pub(super) fn constant(&mut self, id: ConstantId) -> Result<Integer, Doubt> {
        if let Some(known) = &self.constants[id.0] {
            return Ok(known.clone());
        }
        let constant = &self.code.constants[id.0];
        let pin = constant.param.as_ref();
        let value = match pin.and_then(|name| self.subject.pins.value(name)) {
            Some(pinned) => i128::from(pinned).into(),
            None => {
                let mut scope = Scope::at(CENTER, Tense::Now);
                self.term(&mut scope, &constant.term)?.integer()
            }
        };
        Ok(self.constants[id.0].insert(value).clone())
    }

    pub(super) fn ends(&mut self, [low, high]: [ConstantId; 2]) -> Result<[Integer; 2], Doubt> {
        Ok([self.constant(low)?, self.constant(high)?])
    }

    /// Leaves only the networks that meet the assumptions.
    pub(super) fn assume(&mut self) -> Result<(), Doubt> {
        for &id in &self.code.assumptions {
            self.circuit.require(self.constant(id)?.number.bit(0));
        }
        for premise in &self.code.premises {
            let is_met = self.term(&mut Scope::at(CENTER, Tense::Now), premise)?;
            self.circuit.require(is_met.is_true());
        }
        Ok(())
    }

    /// The parameters come first and in order, so that working one out never goes deep.
    pub(super) fn preconditions(&mut self) -> Result<Vec<Precondition>, Doubt> {
        let (c, code) = (self.circuit, self.code);
        let is_positive = |it: &Integer| c.compare(Comparison::AtLeast, it, &1.into());
        let mut all = Vec::new();
        let mut need = |is_met: Bit, id: ConstantId, fault: String| {
            let line = self
                .subject
                .program
                .own_line(code.constants[id.0].term.line);
            all.push(Precondition {
                is_met,
                line,
                fault,
            });
        };
        for (index, constant) in code.constants.iter().enumerate() {
            let (id, Some(name)) = (ConstantId(index), &constant.param) else {
                continue;
            };
            let value = self.constant(id)?;
            need(!value.is_null, id, format!("`{name}` is null"));
            if name == Param::T.key() && self.subject.daemon.is_some() {
                need(is_positive(&value), id, "`T` is below 1".into());
            }
        }
        let cells = code.arrays.iter().map(|it| &it.cell);
        let inputs = code.inputs.iter().map(|it| &it.values);
        for variable in code.variables.iter().chain(cells).chain(inputs) {
            if let Some(range) = variable.range {
                let [low, high] = self.ends(range)?;
                let fault = format!("the range of `{}` is empty", variable.name);
                need(c.compare(Comparison::AtMost, &low, &high), range[1], fault);
            }
        }
        for array in &code.arrays {
            for id in array.numbers.into_iter().flatten() {
                let fault = format!("an end of the indices of `{}` is null", array.cell.name);
                need(!self.constant(id)?.is_null, id, fault);
            }
        }
        if let Form::Sleeping { longest_sleep, .. } = code.form {
            let is_met = is_positive(&self.constant(longest_sleep)?);
            need(is_met, longest_sleep, "the clock's range is empty".into());
        }
        Ok(all)
    }
}
