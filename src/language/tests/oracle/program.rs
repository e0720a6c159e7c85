//! A program on one network: what it declares, and what it says of each node of a configuration.

use std::collections::BTreeMap;

use super::coverage::reach;
use super::evaluation::{Evaluation, Write};
use super::network::Network;
use super::trace::Trace;
use super::value::Value;
use crate::diagnostic::Span;
use crate::language::syntax::{
    self, Block, Declaration, DeclarationKind, Def, Domain, Expr, Feature, Range,
};
use crate::model::{Metric, NamedParams};
use crate::network::Id;

/// What each node stores: a number for each variable, and in a synchronous program for each layer. The
/// cells of its arrays follow, and under lazy repair its height and its error come first.
pub type Configuration = BTreeMap<Id, Vec<i64>>;

pub struct Variable<'a> {
    pub name: &'a str,
    pub domain: &'a Domain,
    pub low: i64,
    pub high: i64,
    pub indices: Option<&'a Range>,
    /// The indices of a numbered array.
    pub numbers: Vec<i64>,
}

impl<'a> Variable<'a> {
    /// What is read through null, or of a cell that is none.
    pub fn absent(&self) -> Value<'a> {
        match self.domain {
            Domain::Boolean => Value::Boolean(false),
            _ => Value::Null,
        }
    }

    pub fn cell_name(&self, index: Value) -> String {
        format!("{}[{index}]", self.name).replace("node ", "")
    }

    /// A pointer is given as it is stored, even if it names no neighbor.
    pub fn decode(&self, stored: i64) -> Value<'a> {
        match self.domain {
            Domain::Interval(..) => Value::Integer(stored.into()),
            Domain::Boolean => Value::Boolean(stored == 1),
            Domain::Choice(names) => Value::Choice(stored as usize, &names[stored as usize].text),
            Domain::Neighbor if stored == 0 => Value::Null,
            Domain::Neighbor => Value::Node(stored as Id),
        }
    }
}

/// What a declared name stands for.
#[derive(Clone, Copy)]
pub enum Meaning<'a> {
    Constant(Value<'a>),
    Variable(usize),
    Array(usize),
    Input(usize),
    Def(&'a Def),
}

struct Rule<'a> {
    name: &'a str,
    keyword: Span,
    guard: Option<&'a Expr>,
    action: &'a Block,
}

/// The program's own text, or that of a base.
#[derive(Default)]
pub struct Text<'a> {
    /// A base's name, and the line of its `use`.
    base: Option<(&'a str, u32)>,
    pub names: BTreeMap<&'a str, Meaning<'a>>,
    rules: Vec<Rule<'a>>,
    legitimate: Option<&'a Expr>,
}

/// What a node does if it wakes, or if the daemon picks it.
#[derive(Default)]
pub struct Turn {
    /// The rule by which it is enabled.
    pub rule: Option<String>,
    pub stored: Vec<i64>,
    pub sleep: Option<u64>,
    /// The first line whose value is not allowed. Only a synchronous program survives that.
    pub bad_line: Option<u32>,
    pub trace: Trace,
}

/// Why a node is not legitimate.
pub enum Violation {
    Enabled,
    /// A layer needed a clean value, at this line.
    Overflow(u32),
    /// `legitimate`, at this line, is false.
    Unmet(u32, Trace),
}

pub struct Oracle<'a> {
    source: &'a str,
    pub network: Network,
    /// The program's own comes first.
    pub texts: Vec<Text<'a>>,
    /// The text that is being declared.
    text: usize,
    pub params: Vec<(&'a str, Value<'a>)>,
    pub variables: Vec<Variable<'a>>,
    pub arrays: Vec<Variable<'a>>,
    pub inputs: Vec<Variable<'a>>,
    pub hears_awake: bool,
    pub is_lazy: bool,
    pub longest_sleep: u64,
    /// B of a synchronous program, and otherwise 1.
    pub layers: usize,
    pub assumptions_hold: bool,
    pub bounds: Vec<(Metric, Value<'a>)>,
    pub expected_bounds: Vec<Value<'a>>,
    pub shows: Vec<(Feature, &'a Expr)>,
    pub claims: Vec<&'a DeclarationKind>,
    wake: Option<(Span, &'a Block)>,
    pub(super) start: Option<&'a Block>,
    pub(super) repeat: Option<(Span, &'a Block)>,
}

impl<'a> Oracle<'a> {
    pub fn new(
        source: &'a str,
        declarations: &'a [Declaration],
        network: Network,
        pins: &NamedParams,
    ) -> Self {
        let mut oracle = Self {
            source,
            network,
            texts: vec![Text::default()],
            text: 0,
            arrays: Vec::new(),
            inputs: Vec::new(),
            hears_awake: false,
            is_lazy: false,
            params: Vec::new(),
            variables: Vec::new(),
            longest_sleep: 1,
            layers: 1,
            assumptions_hold: true,
            bounds: Vec::new(),
            expected_bounds: Vec::new(),
            shows: Vec::new(),
            claims: Vec::new(),
            wake: None,
            start: None,
            repeat: None,
        };
        for declaration in declarations {
            oracle.declare(declaration, pins);
        }
        oracle
    }

    fn declare(&mut self, declaration: &'a Declaration, pins: &NamedParams) {
        let keyword = declaration.keyword;
        match reach(&declaration.kind) {
            DeclarationKind::Title(_) | DeclarationKind::Daemon { .. } => {}
            claim @ (DeclarationKind::Claim(_) | DeclarationKind::Potential(_)) => {
                self.claims.push(claim)
            }
            DeclarationKind::Param(name, value) => {
                let pin = pins.value(&name.text).map(|it| Value::Integer(it.into()));
                let value = pin.unwrap_or(self.constant(value));
                if self.text == 0 || name.text != "T" {
                    self.params.push((&name.text, value));
                }
                self.name(&name.text, Meaning::Constant(value));
            }
            DeclarationKind::Var(written) => {
                let variable = self.variable(written);
                let (list, meaning): (_, fn(usize) -> Meaning<'a>) = match variable.indices {
                    None => (&mut self.variables, Meaning::Variable),
                    Some(_) => (&mut self.arrays, Meaning::Array),
                };
                list.push(variable);
                let meaning = meaning(list.len() - 1);
                self.name(&written.name.text, meaning);
            }
            DeclarationKind::Input(written) => {
                let input = self.variable(written);
                self.name(input.name, Meaning::Input(self.inputs.len()));
                self.inputs.push(input);
            }
            DeclarationKind::HearsAwake => self.hears_awake = true,
            DeclarationKind::Use(name, declarations) => {
                self.text = self.texts.len();
                self.texts.push(Text {
                    base: Some((&name.text, self.line(keyword))),
                    ..Text::default()
                });
                declarations.iter().for_each(|it| self.declare(it, pins));
                let names = self.texts[std::mem::take(&mut self.text)].names.clone();
                for (name, meaning) in names {
                    if !matches!(meaning, Meaning::Def(_)) && name != "T" {
                        self.name(name, meaning);
                    }
                }
            }
            DeclarationKind::Clock(longest) => self.longest_sleep = self.number(longest) as u64,
            DeclarationKind::Def(def) => self.name(&def.name.text, Meaning::Def(def)),
            DeclarationKind::Assume(test) => self.assumptions_hold &= self.constant(test).is_true(),
            DeclarationKind::Bound(metric, most) => {
                self.bounds.push((*metric, self.constant(most)))
            }
            DeclarationKind::ExpectedBound(_, most) => {
                self.expected_bounds.push(self.constant(most))
            }
            DeclarationKind::Legitimate(test) => self.texts[self.text].legitimate = Some(test),
            DeclarationKind::Show(feature, shown) => self.shows.push((*reach(feature), shown)),
            DeclarationKind::Rule {
                name,
                guard,
                action,
            } => self.texts[self.text].rules.push(Rule {
                name: &name.text,
                keyword,
                guard: guard.as_ref(),
                action,
            }),
            DeclarationKind::Wake(block) => self.wake = Some((keyword, block)),
            DeclarationKind::Start(block) => self.start = Some(block),
            DeclarationKind::Repeat {
                rounds,
                is_lazy,
                round,
            } => {
                self.layers = self.number(rounds) as usize;
                self.is_lazy = *is_lazy;
                self.repeat = Some((keyword, round));
            }
        }
    }

    fn name(&mut self, name: &'a str, meaning: Meaning<'a>) {
        self.texts[self.text].names.insert(name, meaning);
    }

    fn variable(&mut self, written: &'a syntax::Variable) -> Variable<'a> {
        let domain = &written.domain;
        let (low, high) = match reach(domain) {
            Domain::Interval(low, high) => (self.number(low), self.number(high)),
            Domain::Boolean => (0, 1),
            Domain::Neighbor => (0, self.network.id_bound as i64 - 1),
            Domain::Choice(choices) => {
                for (place, choice) in choices.iter().enumerate() {
                    let value = Value::Choice(place, &choice.text);
                    self.name(&choice.text, Meaning::Constant(value));
                }
                (0, choices.len() as i64 - 1)
            }
        };
        let numbers = match &written.indices {
            Some(Range::Interval(first, last)) => {
                (self.number(first)..=self.number(last)).collect()
            }
            _ => Vec::new(),
        };
        Variable {
            name: &written.name.text,
            domain,
            low,
            high,
            indices: written.indices.as_ref(),
            numbers,
        }
    }

    /// The indices of a node's cells in an array, or in an input on edges.
    pub fn indices(&self, array: &Variable, id: Id) -> Vec<Value<'a>> {
        match array.indices {
            Some(Range::Neighbors(_)) => self.network.neighbors[&id]
                .iter()
                .map(|&it| Value::Node(it))
                .collect(),
            _ => array
                .numbers
                .iter()
                .map(|&it| Value::Integer(it.into()))
                .collect(),
        }
    }

    /// Each value that a node stores, by name and in order, with its least and its greatest.
    pub fn stored(&self, id: Id) -> Vec<(String, i64, i64)> {
        let mut stored = Vec::new();
        if self.is_lazy {
            stored.extend([
                ("@height".into(), 0, self.layers as i64),
                ("@error".into(), 0, 1),
            ]);
        }
        for layer in 1..=self.layers {
            let suffix = if self.is_synchronous() {
                format!("@{layer}")
            } else {
                String::new()
            };
            stored.extend(
                self.variables
                    .iter()
                    .map(|it| (format!("{}{suffix}", it.name), it.low, it.high)),
            );
        }
        for array in &self.arrays {
            let cell = |index: &Value| (array.cell_name(*index), array.low, array.high);
            stored.extend(self.indices(array, id).iter().map(cell));
        }
        stored
    }

    /// Where a node stores a cell, if it has that.
    pub fn place(&self, array: &Variable, id: Id, index: Value) -> Option<usize> {
        self.stored(id)
            .iter()
            .position(|it| it.0 == array.cell_name(index))
    }

    pub fn constant(&self, expr: &'a Expr) -> Value<'a> {
        self.constant_of(self.text, expr)
    }

    pub fn constant_of(&self, text: usize, expr: &'a Expr) -> Value<'a> {
        Evaluation::new(self, &Configuration::new(), 0)
            .of(text)
            .value(expr)
    }

    fn number(&self, constant: &'a Expr) -> i64 {
        self.constant(constant).number().unwrap() as i64
    }

    pub fn line(&self, span: Span) -> u32 {
        1 + self.source[..span.start].matches('\n').count() as u32
    }

    pub fn is_synchronous(&self) -> bool {
        self.repeat.is_some()
    }

    /// An evaluation of `legitimate`, `show` or a `total`, which read the top layer.
    pub fn observer<'e>(&'e self, now: &'e Configuration, id: Id) -> Evaluation<'a, 'e> {
        let mut evaluation = Evaluation::new(self, now, id);
        evaluation.reads_top = self.is_synchronous();
        evaluation
    }

    /// The texts in the order in which they move.
    fn in_order(&self) -> impl Iterator<Item = usize> + use<> {
        (1..self.texts.len()).chain([0])
    }

    pub fn is_enabled(&self, text: usize, now: &Configuration, id: Id) -> bool {
        if self.is_synchronous() {
            return self.repair(now, id).rule.is_some();
        }
        let mut node = Evaluation::new(self, now, id).of(text);
        self.texts[text]
            .rules
            .iter()
            .any(|it| self.follow(it, &mut node))
    }

    pub fn violation(&self, now: &Configuration, id: Id) -> Option<Violation> {
        if self.is_synchronous() {
            let turn = self.repair(now, id);
            let overflow = turn.bad_line.map(Violation::Overflow);
            if let found @ Some(_) = turn.rule.map(|_| Violation::Enabled).or(overflow) {
                return found;
            }
        }
        self.in_order().find_map(|text| {
            let Text {
                base, legitimate, ..
            } = self.texts[text];
            let Some(test) = legitimate else {
                return self.is_enabled(text, now, id).then_some(Violation::Enabled);
            };
            let mut observer = self.observer(now, id).of(text);
            let line = base.map_or(self.line(test.span), |it| it.1);
            (!observer.value(test).is_true()).then_some(Violation::Unmet(line, observer.trace))
        })
    }

    /// `round` is the one about to happen, and the nodes of `company` wake in it.
    pub fn turn(&self, now: &Configuration, id: Id, round: u64, company: &[Id]) -> Turn {
        if self.is_synchronous() {
            return self.repair(now, id);
        }
        let mut node = Evaluation::new(self, now, id);
        node.round = round;
        if let Some((keyword, block)) = self.wake {
            node.company = self.hears_awake.then(|| company.to_vec());
            node.trace.tell(self.line(keyword), "");
            node.run(block);
        }
        let (mut rule, mut writes) = (None, Vec::new());
        for text in self.in_order() {
            node = node.of(text);
            let Text { base, rules, .. } = &self.texts[text];
            if let Some(found) = rules.iter().find(|it| self.follow(it, &mut node)) {
                let origin = base.map_or(String::new(), |it| format!(" of {}", it.0));
                rule = Some(format!("{}{origin}", found.name));
            }
            let at_use = |write: Write<'a>| Write {
                line: base.map_or(write.line, |it| it.1),
                ..write
            };
            writes.extend(node.writes.drain(..).map(at_use));
        }
        node.writes = writes;
        Turn {
            rule,
            ..self.commit(node, now[&id].clone())
        }
    }

    /// Runs the rule if it is enabled, and tells whether it is.
    fn follow(&self, rule: &Rule<'a>, node: &mut Evaluation<'a, '_>) -> bool {
        match rule.guard {
            Some(guard) if !node.told_value(guard).is_true() => return false,
            Some(_) => {}
            None => node.trace.tell(self.line(rule.keyword), ""),
        }
        node.run(rule.action);
        let changes = |write: &Write| {
            let old =
                |(place, variable): (usize, &Variable<'a>)| variable.decode(node.replaced[place]);
            self.target(write).map(old) != Some(write.value)
        };
        let is_enabled = rule.guard.is_some() || node.writes.iter().any(changes);
        if !is_enabled {
            node.writes.clear();
        }
        is_enabled
    }

    /// Where a write goes, and the variable or array of that place.
    fn target(&self, write: &Write) -> Option<(usize, &Variable<'a>)> {
        let place = write.place?;
        Some((
            place,
            write
                .array
                .map_or_else(|| &self.variables[place], |it| &self.arrays[it]),
        ))
    }

    /// Lays a block's writes over `stored`. A value that is not allowed becomes the clean one.
    pub(super) fn commit(&self, node: Evaluation<'a, '_>, mut stored: Vec<i64>) -> Turn {
        let mut bad_lines = Vec::new();
        for write @ &Write { value, line, .. } in &node.writes {
            let Some((
                index,
                &Variable {
                    low, high, domain, ..
                },
            )) = self.target(write)
            else {
                bad_lines.push(line);
                continue;
            };
            let number = value.number().map(|it| it as i64);
            let is_allowed = match (domain, value) {
                (Domain::Neighbor, Value::Null) => true,
                (_, Value::Node(target)) => self.network.neighbors[&node.id].contains(&target),
                _ => number.is_some_and(|it| (low..=high).contains(&it)),
            };
            stored[index] = number.filter(|_| is_allowed).unwrap_or(low);
            bad_lines.extend((!is_allowed).then_some(line));
        }
        let sleep = node.sleep.and_then(|Write { value, line, .. }| {
            let rounds = (1..=self.longest_sleep).find(|&it| value.number() == Some(it.into()));
            bad_lines.extend(rounds.is_none().then_some(line));
            rounds
        });
        Turn {
            rule: None,
            stored,
            sleep,
            bad_line: bad_lines.into_iter().min(),
            trace: node.trace,
        }
    }
}
