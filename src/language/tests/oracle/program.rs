//! A program on one network: what it declares, and what it says of each node of a configuration.

use std::collections::BTreeMap;

use super::coverage::reach;
use super::evaluation::{Evaluation, Write};
use super::network::Network;
use super::trace::Trace;
use super::value::Value;
use crate::diagnostic::Span;
use crate::language::syntax::{Block, Declaration, DeclarationKind, Def, Domain, Expr, Feature};
use crate::model::{Metric, NamedParams};
use crate::network::Id;

/// What each node stores: a number for each variable, and in a synchronous program for each layer.
pub type Configuration = BTreeMap<Id, Vec<i64>>;

pub struct Variable<'a> {
    pub name: &'a str,
    pub domain: &'a Domain,
    pub low: i64,
    pub high: i64,
}

impl<'a> Variable<'a> {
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
    Def(&'a Def),
}

struct Rule<'a> {
    name: &'a str,
    keyword: Span,
    guard: Option<&'a Expr>,
    action: &'a Block,
}

/// What a node does if it wakes, or if the daemon picks it.
#[derive(Default)]
pub struct Turn<'a> {
    /// The rule by which it is enabled.
    pub rule: Option<&'a str>,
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
    pub names: BTreeMap<&'a str, Meaning<'a>>,
    pub params: Vec<(&'a str, Value<'a>)>,
    pub variables: Vec<Variable<'a>>,
    pub longest_sleep: u64,
    /// B of a synchronous program, and otherwise 1.
    pub layers: usize,
    pub assumptions_hold: bool,
    pub bounds: Vec<(Metric, Value<'a>)>,
    pub expected_bounds: Vec<Value<'a>>,
    pub shows: Vec<(Feature, &'a Expr)>,
    pub claims: Vec<&'a DeclarationKind>,
    legitimate: Option<&'a Expr>,
    rules: Vec<Rule<'a>>,
    wake: Option<(Span, &'a Block)>,
    start: Option<&'a Block>,
    repeat: Option<(Span, &'a Block)>,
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
            names: BTreeMap::new(),
            params: Vec::new(),
            variables: Vec::new(),
            longest_sleep: 1,
            layers: 1,
            assumptions_hold: true,
            bounds: Vec::new(),
            expected_bounds: Vec::new(),
            shows: Vec::new(),
            claims: Vec::new(),
            legitimate: None,
            rules: Vec::new(),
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
                self.params.push((&name.text, value));
                self.names.insert(&name.text, Meaning::Constant(value));
            }
            DeclarationKind::Var(name, domain) => self.declare_variable(&name.text, domain),
            DeclarationKind::Clock(longest) => self.longest_sleep = self.number(longest) as u64,
            DeclarationKind::Def(def) => _ = self.names.insert(&def.name.text, Meaning::Def(def)),
            DeclarationKind::Assume(test) => self.assumptions_hold &= self.constant(test).is_true(),
            DeclarationKind::Bound(metric, most) => {
                self.bounds.push((*metric, self.constant(most)))
            }
            DeclarationKind::ExpectedBound(_, most) => {
                self.expected_bounds.push(self.constant(most))
            }
            DeclarationKind::Legitimate(test) => self.legitimate = Some(test),
            DeclarationKind::Show(feature, shown) => self.shows.push((*reach(feature), shown)),
            DeclarationKind::Rule {
                name,
                guard,
                action,
            } => self.rules.push(Rule {
                name: &name.text,
                keyword,
                guard: guard.as_ref(),
                action,
            }),
            DeclarationKind::Wake(block) => self.wake = Some((keyword, block)),
            DeclarationKind::Start(block) => self.start = Some(block),
            DeclarationKind::Repeat(rounds, block) => {
                self.layers = self.number(rounds) as usize;
                self.repeat = Some((keyword, block));
            }
        }
    }

    fn declare_variable(&mut self, name: &'a str, domain: &'a Domain) {
        let (low, high) = match reach(domain) {
            Domain::Interval(low, high) => (self.number(low), self.number(high)),
            Domain::Boolean => (0, 1),
            Domain::Neighbor => (0, self.network.id_bound as i64 - 1),
            Domain::Choice(choices) => {
                for (place, choice) in choices.iter().enumerate() {
                    let value = Value::Choice(place, &choice.text);
                    self.names.insert(&choice.text, Meaning::Constant(value));
                }
                (0, choices.len() as i64 - 1)
            }
        };
        let meaning = Meaning::Variable(self.variables.len());
        self.names.insert(name, meaning);
        self.variables.push(Variable {
            name,
            domain,
            low,
            high,
        });
    }

    pub fn constant(&self, expr: &'a Expr) -> Value<'a> {
        Evaluation::new(self, &Configuration::new(), 0).value(expr)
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

    /// An evaluation of `legitimate`, `show` or a `total`, which read the last layer.
    pub fn observer<'e>(&'e self, now: &'e Configuration, id: Id) -> Evaluation<'a, 'e> {
        let mut evaluation = Evaluation::new(self, now, id);
        evaluation.offset = (self.layers - 1) * self.variables.len();
        evaluation
    }

    pub fn violation(&self, now: &Configuration, id: Id) -> Option<Violation> {
        let turn = self.turn(now, id, 0);
        if turn.rule.is_some() && (self.is_synchronous() || self.legitimate.is_none()) {
            return Some(Violation::Enabled);
        }
        if let Some(line) = turn.bad_line.filter(|_| self.is_synchronous()) {
            return Some(Violation::Overflow(line));
        }
        let (test, mut observer) = (self.legitimate?, self.observer(now, id));
        let holds = observer.value(test).is_true();
        (!holds).then(|| Violation::Unmet(self.line(test.span), observer.trace))
    }

    /// `round` is the one about to happen.
    pub fn turn(&self, now: &Configuration, id: Id, round: u64) -> Turn<'a> {
        if let Some((keyword, block)) = self.repeat {
            return self.roll_back(now, id, keyword, block);
        }
        let mut node = Evaluation::new(self, now, id);
        node.round = round;
        if let Some((keyword, block)) = self.wake {
            node.trace.tell(self.line(keyword), "");
            node.run(block);
        }
        let rule = self.rules.iter().find(|it| self.follow(it, &mut node));
        Turn {
            rule: rule.map(|rule| rule.name),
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
        let changes = |(&index, write): (&usize, &Write)| {
            write.value != self.variables[index].decode(node.replaced[index])
        };
        let is_enabled = rule.guard.is_some() || node.writes.iter().any(changes);
        if !is_enabled {
            node.writes.clear();
        }
        is_enabled
    }

    /// Lays a block's writes over `stored`. A value that is not allowed becomes the clean one.
    fn commit(&self, node: Evaluation<'a, '_>, mut stored: Vec<i64>) -> Turn<'a> {
        let mut bad_lines = Vec::new();
        for (&index, &Write { value, line }) in &node.writes {
            let Variable { low, high, .. } = self.variables[index];
            let number = value.number().map(|it| it as i64);
            let is_allowed = match (self.variables[index].domain, value) {
                (Domain::Neighbor, Value::Null) => true,
                (_, Value::Node(target)) => self.network.neighbors[&node.id].contains(&target),
                _ => number.is_some_and(|it| (low..=high).contains(&it)),
            };
            stored[index] = number.filter(|_| is_allowed).unwrap_or(low);
            bad_lines.extend((!is_allowed).then_some(line));
        }
        let sleep = node.sleep.and_then(|Write { value, line }| {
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

    /// Layer 0 of a synchronous program.
    fn start(&self, id: Id) -> Turn<'a> {
        let clean: Vec<i64> = self.variables.iter().map(|it| it.low).collect();
        let alone = Configuration::from([(id, clean.clone())]);
        let mut node = Evaluation::new(self, &alone, id);
        if let Some(block) = self.start {
            node.run(block);
        }
        self.commit(node, clean)
    }

    /// Works each layer out from the stored one before it.
    fn roll_back(&self, now: &Configuration, id: Id, keyword: Span, block: &'a Block) -> Turn<'a> {
        let width = self.variables.len();
        let layer = |id: Id, index: usize| match index {
            0 => self.start(id).stored,
            _ => now[&id][(index - 1) * width..][..width].to_vec(),
        };
        let mut turn = Turn {
            bad_line: self.start(id).bad_line,
            ..Turn::default()
        };
        for index in 1..=self.layers {
            let ids = self.network.neighbors[&id].iter().chain([&id]);
            let before: Configuration = ids.map(|&it| (it, layer(it, index - 1))).collect();
            let mut node = Evaluation::new(self, &before, id);
            node.round = index as u64;
            node.replaced = layer(id, index);
            node.trace
                .tell(self.line(keyword), format!("round {index}"));
            node.run(block);
            let target = self.commit(node, before[&id].clone());
            // The layer that is explained is the first that is out of date, or else the last.
            if turn.rule.is_none() {
                turn.trace = target.trace;
                turn.rule = (target.stored != layer(id, index)).then_some("Recompute");
            }
            turn.bad_line = turn.bad_line.or(target.bad_line);
            turn.stored.extend(target.stored);
        }
        turn
    }
}
