//! What a node writes if it moves, and which nodes move in the step.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::circuit::Bit;
use super::expressions::{Remembered, Scope};
use super::integer::Integer;
use super::number::Number;
use super::state::{Location, Order};
use super::symbol::Symbol;
use super::tree::Site;
use super::{Doubt, Translation};
use crate::language::Tense;
use crate::language::code::{Comparison, Declared, Form, Rule, Statement, TextId};
use crate::model::Daemon;

/// An `any` or a `random`. Both may take any of their items.
pub struct Draw {
    pub is_made: Bit,
    /// The item that it takes, counted from 0.
    pub item: Number,
}

/// What a block does.
pub struct Effects {
    /// The last value of all that it may set. Where it does not, that is the old value.
    pub writes: BTreeMap<Location, Symbol>,
    sets_missing_cell: Bit,
    pub draws: Vec<Draw>,
}

impl Effects {
    fn none() -> Self {
        Self {
            writes: BTreeMap::new(),
            sets_missing_cell: Bit::FALSE,
            draws: Vec::new(),
        }
    }
}

impl Translation<'_> {
    /// Whether a node wakes in the step, or is picked. Perhaps none in the tree is.
    pub(super) fn moves(&mut self, site: Site) -> Result<Bit, Doubt> {
        if let Some(&known) = self.movers.get(&site) {
            return Ok(known);
        }
        let c = self.circuit;
        let is_rival = |other: Site| match self.subject.daemon {
            Some(Daemon::Central) => self.tree.are_close(site, other),
            Some(Daemon::LocallyCentral) => self.tree.are_neighbors(site, other),
            _ => false,
        };
        let rivals = self.movers.iter().filter(|it| is_rival(*it.0));
        let may_move = c.and(self.tree.is_present(site), !c.any(rivals.map(|it| *it.1)));
        let moves = match self.code.form {
            _ if may_move == Bit::FALSE => Bit::FALSE,
            Form::Sleeping { longest_sleep, .. } => {
                let can_sleep = c.less(&1.into(), &self.constant(longest_sleep)?.number);
                c.and(may_move, c.or(c.unknown(), !can_sleep))
            }
            _ => {
                let is_forced = Bit::from(self.subject.daemon == Some(Daemon::Synchronous));
                let is_picked = c.or(is_forced, c.unknown());
                c.all([may_move, is_picked, self.is_enabled(site, Tense::Now)?])
            }
        };
        self.movers.insert(site, moves);
        Ok(moves)
    }

    /// What a node does in the step. A round in which a move fails does not happen, and so is no step.
    pub(super) fn step_of(&mut self, site: Site) -> Result<Rc<Effects>, Doubt> {
        if let Some(known) = self.steps.get(&site) {
            return Ok(known.clone());
        }
        let effects = Rc::new(self.turn(site)?);
        self.circuit.require(!self.fails(site, &effects)?);
        self.steps.insert(site, effects.clone());
        Ok(effects)
    }

    /// What a node writes, whether or not it may.
    pub(super) fn turn(&mut self, site: Site) -> Result<Effects, Doubt> {
        let (c, code) = (self.circuit, self.code);
        let (moves, mut effects) = (self.moves(site)?, Effects::none());
        let mut scope = Scope {
            hears_awake: code.hears_awake,
            is_reached: moves,
            ..Scope::at(site, Tense::Now)
        };
        if let Form::Sleeping { action, .. } = &code.form {
            self.run(&mut scope, &action.block, &mut effects)?;
        }
        for text in code.texts().filter(|_| moves != Bit::FALSE) {
            let mut is_undecided = moves;
            for rule in text.rules {
                let is_enabled = self.guard(rule, site, Tense::Now)?;
                scope.is_reached = c.and(is_undecided, is_enabled);
                is_undecided = c.and(is_undecided, !is_enabled);
                self.run(&mut scope, &rule.action.block, &mut effects)?;
            }
        }
        effects.draws = scope.draws;
        Ok(effects)
    }

    pub(super) fn fails(&mut self, site: Site, effects: &Effects) -> Result<Bit, Doubt> {
        let mut fails = effects.sets_missing_cell;
        for (location, value) in &effects.writes {
            fails = self
                .circuit
                .or(fails, !self.can_hold(site, location.0, value)?);
        }
        Ok(self.circuit.and(fails, self.moves(site)?))
    }

    /// By a rule of any text.
    pub(super) fn is_enabled(&mut self, site: Site, tense: Tense) -> Result<Bit, Doubt> {
        let texts =
            (0..=self.code.used.len()).map(|it| self.is_enabled_in(TextId(it), site, tense));
        let texts: Vec<Bit> = texts.collect::<Result<_, _>>()?;
        Ok(self.circuit.any(texts))
    }

    pub(super) fn is_enabled_in(
        &mut self,
        text: TextId,
        site: Site,
        tense: Tense,
    ) -> Result<Bit, Doubt> {
        let is_enabled = self.remember((Remembered::Enabled(text.0), site, tense), |this| {
            let rules = this.code.text(text).rules.iter();
            let guards = rules.map(|rule| this.guard(rule, site, tense));
            let guards: Vec<Bit> = guards.collect::<Result<_, _>>()?;
            Ok(this.circuit.any(guards).into())
        });
        Ok(is_enabled?.is_true())
    }

    fn guard(&mut self, rule: &Rule, site: Site, tense: Tense) -> Result<Bit, Doubt> {
        let scope = &mut Scope::at(site, tense);
        if let Some(guard) = &rule.guard {
            return Ok(self.term(scope, guard)?.is_true());
        }
        let mut effects = Effects::none();
        self.run(scope, &rule.action.block, &mut effects)?;
        let mut changes = effects.sets_missing_cell;
        for (&location, value) in &effects.writes {
            let old = self.held(site, location, tense)?;
            changes = self
                .circuit
                .or(changes, self.compare(Comparison::NotEqual, value, &old));
        }
        Ok(changes)
    }

    /// Afterwards `is_reached` says whether the node goes on, and has not gone to sleep.
    fn run(
        &mut self,
        scope: &mut Scope,
        block: &[Statement],
        effects: &mut Effects,
    ) -> Result<(), Doubt> {
        let outer = scope.locals.len();
        for statement in block {
            self.execute(scope, statement, effects)?;
        }
        scope.locals.truncate(outer);
        Ok(())
    }

    fn execute(
        &mut self,
        scope: &mut Scope,
        statement: &Statement,
        effects: &mut Effects,
    ) -> Result<(), Doubt> {
        let (c, is_reached) = (self.circuit, scope.is_reached);
        match statement {
            Statement::Assign {
                variable, value, ..
            } => {
                let value = self.term(scope, value)?;
                let location = Location(Declared::Variable(*variable), None);
                self.write(scope, (location, Bit::TRUE), &value, effects)?;
            }
            Statement::AssignCell {
                array,
                index,
                value,
                ..
            } => {
                let (index, value) = (self.value(scope, index)?, self.term(scope, value)?);
                let cells = self.cells_named(scope.site, Declared::Array(*array), &index)?;
                let is_missing = c.and(is_reached, !c.any(cells.iter().map(|it| it.1)));
                effects.sets_missing_cell = c.or(effects.sets_missing_cell, is_missing);
                for cell in cells {
                    self.write(scope, cell, &value, effects)?;
                }
            }
            Statement::For { range, block, .. } => {
                for (is_member, member) in self.members(scope, range, Order::ById)? {
                    scope.is_reached = c.and(is_reached, is_member);
                    scope.locals.push(member);
                    self.run(scope, block, effects)?;
                    scope.locals.pop();
                }
                scope.is_reached = is_reached;
            }
            Statement::Let(term) => {
                let value = self.term(scope, term)?;
                scope.locals.push(value);
            }
            Statement::Sleep { .. } => scope.is_reached = Bit::FALSE,
            Statement::If { arms, otherwise } => {
                let (mut is_undecided, mut has_slept) = (is_reached, Bit::FALSE);
                let arms = arms.iter().map(|(test, block)| (Some(test), block));
                for (test, block) in arms.chain(otherwise.iter().map(|it| (None, &it.1))) {
                    let passes = match test {
                        Some(test) => self.term(scope, test)?.is_true(),
                        None => Bit::TRUE,
                    };
                    let is_taken = c.and(is_undecided, passes);
                    is_undecided = c.and(is_undecided, !passes);
                    scope.is_reached = is_taken;
                    self.run(scope, block, effects)?;
                    has_slept = c.or(has_slept, c.and(is_taken, !scope.is_reached));
                }
                scope.is_reached = c.and(is_reached, !has_slept);
            }
        }
        Ok(())
    }

    fn write(
        &mut self,
        scope: &Scope,
        (location, is_meant): (Location, Bit),
        value: &Symbol,
        effects: &mut Effects,
    ) -> Result<(), Doubt> {
        let earlier = match effects.writes.remove(&location) {
            Some(earlier) => earlier,
            None => self.held(scope.site, location, scope.tense)?,
        };
        let is_written = self.circuit.and(scope.is_reached, is_meant);
        effects
            .writes
            .insert(location, self.select(is_written, value, &earlier));
        Ok(())
    }

    pub(super) fn pick_between(&self, scope: &mut Scope, ends: &[Integer; 2]) -> Symbol {
        let picked = self.circuit.unknown_between(ends);
        let item = self.circuit.subtract(&picked.number, &ends[0].number);
        scope.draws.push(Draw {
            is_made: scope.is_reached,
            item: self.circuit.select_number(picked.is_null, &0.into(), &item),
        });
        picked.into()
    }

    /// One of the items that are not null, if there is one.
    pub(super) fn pick_among(&self, scope: &mut Scope, items: Vec<Symbol>) -> Symbol {
        let c = self.circuit;
        let offered: Vec<Bit> = items.iter().map(|it| !self.is_null(it)).collect();
        let taken = c.at_most_one_of(offered.clone());
        c.require_if(c.any(offered.clone()), c.any(taken.clone()));
        let (mut picked, mut is_ahead, mut passed) = (Symbol::null(), Bit::FALSE, Vec::new());
        for ((item, is_offered), is_taken) in items.iter().zip(offered).zip(taken).rev() {
            picked = self.select(is_taken, item, &picked);
            passed.push(c.and(is_offered, is_ahead));
            is_ahead = c.or(is_ahead, is_taken);
        }
        scope.draws.push(Draw {
            is_made: scope.is_reached,
            item: c.count(passed),
        });
        picked
    }
}
