//! Tells a listener what the evaluator does: each line's value, and a sentence.

use super::actions::Write;
use super::rollback::Targets;
use super::{Evaluator, Node, Outcome};
use crate::language::Instance;
use crate::language::code::{Action, NULL, Rule, Statement, Term, Type, Value};
use crate::model::{Explanation, LineKey};
use crate::network::Slot;
use crate::numbers::counted;

/// A longer condition goes by its line.
const LONGEST_QUOTE: usize = 40;
const MOST_CHANGES_TOLD: usize = 3;

impl Instance {
    /// "set x from 0 to 1 and y from 2 to 3", or nothing if the two are the same.
    pub fn tell_changes(&self, before: &[Value], after: &[Value]) -> Option<String> {
        let registers = self.registers();
        let pairs = registers.iter().zip(before.iter().zip(after));
        let mut changes: Vec<String> = pairs
            .filter(|(_, (old, new))| old != new)
            .map(|(it, (&old, &new))| {
                format!("{} from {} to {}", it.name, it.show(old), it.show(new))
            })
            .collect();
        if changes.len() > MOST_CHANGES_TOLD {
            let more = changes.split_off(MOST_CHANGES_TOLD - 1).len();
            changes.push(format!("{more} more values"));
        }
        Some(match changes.split_last()? {
            (only, []) => format!("set {only}"),
            (last, others) => format!("set {} and {last}", others.join(", ")),
        })
    }
}

impl Node<'_> {
    /// A value as people read it.
    pub fn show(self, value: Value, ty: Type) -> String {
        match ty {
            _ if value == NULL => "null".into(),
            Type::Boolean => (value == 1).to_string(),
            Type::Choice(of) => self.code().choices[of][value as usize].clone(),
            Type::Node(_) => format!("node {}", self.world.topology.id(value as Slot)),
            _ => value.to_string(),
        }
    }

    /// Tells of the first layer that is out of date, or else of the last.
    pub(super) fn tell_layers(
        self,
        start: &Action,
        round: &Action,
        targets: &[Value],
        listener: &mut Explanation,
    ) {
        let layers = self.instance.layers;
        let width = self.instance.variables.len().max(1);
        let mut pairs = targets.chunks(width).zip(self.stored().chunks(width));
        let stale = pairs
            .position(|(target, stored)| target != stored)
            .map(|index| index + 1);
        let mut unused = Targets {
            values: Default::default(),
            overflow: None,
        };
        self.push_target(
            start,
            round,
            stale.unwrap_or(layers),
            &mut unused,
            Some(listener),
        );
        // The conditions of one layer among many would mislead.
        listener.clauses = vec![match stale {
            Some(layer) => format!("ran every round again and found round {layer} out of date,"),
            None => format!(
                "ran its {} again and found nothing out of date,",
                counted(layers as u64, "round")
            ),
        }];
    }
}

impl Evaluator<'_, '_> {
    /// Lights a line. What several parts of a line came to is joined.
    pub(super) fn tell_line(&mut self, line: u32, value: impl FnOnce() -> String) {
        let Some(listener) = &mut self.listener else {
            return;
        };
        let (key, value) = (LineKey::Source(line), value());
        match listener.lines.iter_mut().find(|(other, _)| *other == key) {
            None => listener.lines.push((key, value)),
            Some((_, told)) if told.is_empty() => *told = value,
            // A def that is used twice says the same twice.
            Some((_, told)) if value.is_empty() || *told == value => {}
            Some((_, told)) => *told += &format!("; {value}"),
        }
    }

    /// Evaluates a term, and lights its line with the value and any neighbor that decided it.
    #[inline]
    pub(super) fn told_value(&mut self, term: &Term) -> Value {
        self.witness = None;
        let value = self.value(&term.expr);
        if self.listener.is_some()
            && let Some(node) = self.node
        {
            let witness = self.witness.filter(|_| term.ty == Type::Boolean);
            let because = self.because(witness);
            self.tell_line(term.line, || node.show(value, term.ty) + &because);
        }
        value
    }

    /// " (node 2)", or nothing.
    fn because(&self, witness: Option<Slot>) -> String {
        let id = self
            .node
            .zip(witness)
            .map(|(node, slot)| node.world.topology.id(slot));
        id.map_or(String::new(), |id| format!(" (node {id})"))
    }

    #[inline]
    pub(super) fn tell_write(&mut self, variable: usize, write: Write) {
        if self.listener.is_some()
            && let Some(node) = self.node
        {
            let register = &node.instance.variables[variable];
            let old = register.show(self.replaced[variable]);
            let new = match write.value {
                NULL => "null".into(),
                value => register.show(node.encode(variable, value)),
            };
            self.tell_line(write.line, || format!("{old} → {new}"));
        }
    }

    fn say(&mut self, clause: String) {
        if let Some(listener) = &mut self.listener {
            listener.clauses.push(clause);
        }
    }

    /// Says what an `if` of a wake-up found. A rule's sentence has its name instead.
    #[inline]
    pub(super) fn tell_branch(&mut self, arms: &[(Term, Vec<Statement>)], chosen: Option<&Term>) {
        let (Some(listener), Some(node)) = (&self.listener, self.node) else {
            return;
        };
        if !node.instance.program.sleeps() {
            return;
        }
        let quote = |condition: &Term| match condition.span.one_line(&node.instance.program.source)
        {
            text if text.len() <= LONGEST_QUOTE => format!("“{text}”"),
            _ => format!("the condition of line {}", condition.line),
        };
        let because = self.because(self.witness);
        let finding = match (chosen, arms) {
            (Some(condition), _) => format!("{} true{because}", quote(condition)),
            (None, [(only, _)]) => format!("{} false{because}", quote(only)),
            (None, [(first, _), .., (last, _)]) => {
                format!(
                    "the conditions of lines {} to {} false",
                    first.line, last.line
                )
            }
            (None, []) => return,
        };
        let opening = if listener.clauses.is_empty() {
            "found"
        } else {
            "then"
        };
        self.say(format!("{opening} {finding},"));
    }

    pub(super) fn tell_wakeup(&mut self, outcome: &Outcome) {
        let (Some(listener), Some(node)) = (&self.listener, self.node) else {
            return;
        };
        let opening = if listener.clauses.is_empty() {
            ""
        } else {
            "so it "
        };
        let changes = node.instance.tell_changes(node.stored(), &outcome.values);
        let changes = changes.unwrap_or("changed nothing".into());
        self.say(format!(
            "{opening}{changes}, and sleeps {}",
            counted(outcome.sleep, "round")
        ));
    }

    pub(super) fn tell_rule(&mut self, rule: Option<&Rule>, witness: Option<Slot>) {
        if self.listener.is_some() {
            self.say(match rule {
                Some(rule) => format!("found rule {} enabled{},", rule.name, self.because(witness)),
                None => "found no rule enabled,".into(),
            });
        }
    }
}
