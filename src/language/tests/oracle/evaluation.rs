//! Walks statements and expressions at one node. A new construct is one arm of a `match` here.

use super::coverage::{reach, reach_builtin};
use super::program::{Configuration, Meaning, Oracle, Variable};
use super::trace::{TotalUse, Trace};
use super::value::Value::{self, Boolean, Integer, Node, Null};
use crate::language::syntax::{
    Arguments, Block, Connective, Def, Expr, ExprKind, Loop, Range, Statement, StatementKind,
};
use crate::network::{Holder, Id};

/// A value given to a variable, or as a sleep.
#[derive(Clone, Copy)]
pub struct Write<'a> {
    pub value: Value<'a>,
    pub line: u32,
    /// In what the node stores. Nothing for a sleep, and for a cell that is none.
    pub place: Option<usize>,
    pub array: Option<usize>,
}

pub struct Evaluation<'a, 'e> {
    oracle: &'e Oracle<'a>,
    /// What every read sees.
    now: &'e Configuration,
    /// What `next` sees.
    pub next: &'e Configuration,
    pub id: Id,
    /// Whose names it sees.
    text: usize,
    /// Whether it reads each node's top layer.
    pub reads_top: bool,
    /// The nodes that it hears, if not all.
    pub company: Option<Vec<Id>>,
    /// Within a `for`, an explanation shows no values but those that are written.
    is_in_for: bool,
    /// The round about to happen, or in `repeat`, the layer being worked out.
    pub round: u64,
    /// The stored values that its writes replace.
    pub replaced: Vec<i64>,
    /// The bound names, innermost last.
    bound: Vec<(&'a str, Value<'a>)>,
    draws: u64,
    /// The last write to each place.
    pub writes: Vec<Write<'a>>,
    pub sleep: Option<Write<'a>>,
    pub trace: Trace,
}

impl<'a, 'e> Evaluation<'a, 'e> {
    pub fn new(oracle: &'e Oracle<'a>, now: &'e Configuration, id: Id) -> Self {
        Self {
            oracle,
            now,
            next: now,
            id,
            text: 0,
            reads_top: false,
            company: None,
            is_in_for: false,
            round: 0,
            replaced: now.get(&id).cloned().unwrap_or_default(),
            bound: Vec::new(),
            draws: 0,
            writes: Vec::new(),
            sleep: None,
            trace: Trace::default(),
        }
    }

    /// The same, with the names of this text.
    pub fn of(self, text: usize) -> Self {
        Self { text, ..self }
    }

    fn meaning(&self, name: &str) -> Option<Meaning<'a>> {
        self.oracle.texts[self.text].names.get(name).copied()
    }

    /// A node as its reader hears it.
    fn heard(&self, node: Value<'a>) -> Value<'a> {
        match (node, &self.company) {
            (Node(id), Some(company)) if id != self.id && !company.contains(&id) => Null,
            _ => node,
        }
    }

    pub fn run(&mut self, block: &'a Block) {
        let outer = self.bound.len();
        for statement in block {
            if self.sleep.is_none() {
                self.execute(statement);
            }
        }
        self.bound.truncate(outer);
    }

    fn execute(&mut self, statement: &'a Statement) {
        let line = self.oracle.line(statement.span);
        match reach(&statement.kind) {
            StatementKind::Assign { name, index, value } => {
                let index = index.as_ref().map(|it| self.value(it));
                let value = self.value(value);
                self.assign(&name.text, index, value, line);
            }
            StatementKind::For {
                binder,
                range,
                block,
            } => {
                self.trace.tell(line, "");
                let was_in_for = std::mem::replace(&mut self.is_in_for, true);
                for member in self.members(range) {
                    self.bound.push((&binder.text, member));
                    self.run(block);
                    self.bound.pop();
                }
                self.is_in_for = was_in_for;
            }
            StatementKind::Let(name, value) => {
                let value = self.told_value(value);
                self.bound.push((&name.text, value));
            }
            StatementKind::Sleep(rounds) => {
                let value = self.told_value(rounds);
                self.sleep = Some(Write {
                    value,
                    line,
                    place: None,
                    array: None,
                });
            }
            StatementKind::If { arms, otherwise } => {
                if let Some((_, block)) = arms.iter().find(|it| self.told_value(&it.0).is_true()) {
                    self.run(block);
                } else if let Some((keyword, block)) = otherwise {
                    self.trace.tell(self.oracle.line(*keyword), "");
                    self.run(block);
                }
            }
        }
    }

    fn assign(&mut self, name: &str, index: Option<Value<'a>>, value: Value<'a>, line: u32) {
        let change = |old: Value| format!("{old} → {value}").replace("node ", "");
        let (told, place, array) = match (self.meaning(name), index) {
            (Some(Meaning::Variable(place)), None) => {
                let old = self.oracle.variables[place].decode(self.replaced[place]);
                (change(old), Some(place), None)
            }
            (Some(Meaning::Array(which)), Some(index)) => {
                let array = &self.oracle.arrays[which];
                let (cell, place) = (
                    array.cell_name(index),
                    self.oracle.place(array, self.id, index),
                );
                let told = match place.map(|it| array.decode(self.replaced[it])) {
                    None => format!("there is no {cell}"),
                    Some(old) if old == value => String::new(),
                    Some(old) => format!("{cell}: {}", change(old)),
                };
                (told, place, Some(which))
            }
            _ => panic!("`{name}` cannot be set so"),
        };
        self.trace.tell(line, told);
        self.writes
            .retain(|it| place.is_none() || it.place != place);
        self.writes.push(Write {
            value,
            line,
            place,
            array,
        });
    }

    /// The value of an expression whose line an explanation shows.
    pub fn told_value(&mut self, expr: &'a Expr) -> Value<'a> {
        self.trace.witness = None;
        let value = self.value(expr);
        let told = match (value, self.trace.witness) {
            (Boolean(_), Some(witness)) => format!("{value} (node {witness})"),
            _ => value.to_string(),
        };
        if !self.is_in_for {
            self.trace.tell(self.oracle.line(expr.span), told);
        }
        value
    }

    pub fn value(&mut self, expr: &'a Expr) -> Value<'a> {
        match reach(&expr.kind) {
            ExprKind::Number(number) => Integer((*number).into()),
            ExprKind::Boolean(value) => Boolean(*value),
            ExprKind::Null => Null,
            ExprKind::Me => Node(self.id),
            ExprKind::Name(name) => self.name(&name.text),
            ExprKind::Field(owner, name) => {
                let owner = self.value(owner);
                self.field(self.heard(owner), &name.text)
            }
            ExprKind::Cell(array, index) => {
                let (owner, array) = self.array(array);
                let index = self.value(index);
                self.cell(owner, array, index)
            }
            ExprKind::Group(inside) => self.value(inside),
            ExprKind::Not(operand) => Boolean(!self.value(operand).is_true()),
            ExprKind::Negate(operand) => self.value(operand).map(i128::checked_neg),
            ExprKind::Power(base, exponent) => self.value(base).power(self.value(exponent)),
            ExprKind::Arithmetic(first, rest) => rest
                .iter()
                .fold(self.value(first), |left, (operator, right)| {
                    left.apply(*reach(operator), self.value(right))
                }),
            ExprKind::Compare(comparison, left, right) => Boolean(
                self.value(left)
                    .compare(*reach(comparison), self.value(right)),
            ),
            ExprKind::Logic(connective, operands) => Boolean(self.connect(*connective, operands)),
            ExprKind::If { arms, otherwise } => {
                let taken = arms.iter().find(|arm| self.value(&arm.0).is_true());
                self.value(taken.map_or(otherwise, |arm| &arm.1))
            }
            ExprKind::Quantified(connective, over) => Boolean(self.quantify(*connective, over)),
            ExprKind::Call(name, arguments) => self.call(&name.text, arguments),
        }
    }

    fn name(&mut self, name: &str) -> Value<'a> {
        if let Some(&(_, value)) = self.bound.iter().rfind(|it| it.0 == name) {
            return value;
        }
        match self.meaning(name) {
            Some(Meaning::Constant(value)) => value,
            Some(Meaning::Def(def)) => self.expand(def, Vec::new()),
            Some(_) => self.field(Node(self.id), name),
            None => self.builtin(name),
        }
    }

    fn builtin(&self, name: &str) -> Value<'a> {
        let network = &self.oracle.network;
        let successions = || network.successions().into_iter();
        match reach_builtin(name) {
            "Delta" => Integer(network.degree_bound),
            "M" => Integer(network.id_bound),
            "D" => Integer(network.diameter_bound),
            "n" => Integer(network.node_count() as i128),
            "m" => Integer(network.edge_count() as i128),
            "connected" => Boolean(network.is_connected()),
            "tree" => Boolean(network.is_tree()),
            "ring" => Boolean(network.is_ring()),
            "path" => Boolean(network.is_path()),
            "id" | "degree" | "root" => self.field(Node(self.id), name),
            "pred" => (successions().find(|it| it.1 == self.id)).map_or(Null, |it| Node(it.0)),
            "succ" => (successions().find(|it| it.0 == self.id)).map_or(Null, |it| Node(it.1)),
            "round" => Integer(self.round.into()),
            "enabled" => Boolean(self.oracle.is_enabled(self.text, self.now, self.id)),
            "legitimate" => Boolean(
                network
                    .ids()
                    .all(|id| self.oracle.violation(self.now, id).is_none()),
            ),
            _ => panic!("the oracle does not know `{name}`"),
        }
    }

    /// What another node makes of an expression with no bound name.
    pub fn value_at(&self, id: Id, expr: &'a Expr) -> Value<'a> {
        let mut observer = self.oracle.observer(self.now, id).of(self.text);
        observer.next = self.next;
        observer.value(expr)
    }

    fn field(&self, owner: Value<'a>, name: &str) -> Value<'a> {
        let network = &self.oracle.network;
        if let Some(Meaning::Def(def)) = self.meaning(name) {
            return match (owner, self.value_at(self.id, &def.body)) {
                (Node(id), _) => self.value_at(id, &def.body),
                (_, Boolean(_)) => Boolean(false),
                _ => Null,
            };
        }
        if let Some(Meaning::Input(input)) = self.meaning(name) {
            let input = &self.oracle.inputs[input];
            return self.read(owner, input, |id| self.input(input, Holder::Node(id)));
        }
        let Some(Meaning::Variable(index)) = self.meaning(name) else {
            return match (name, owner) {
                ("root", _) => Boolean(owner == Node(network.root())),
                (_, Null) => Null,
                ("id", Node(id)) => Integer(id.into()),
                ("degree", Node(id)) => Integer(network.degree(id) as i128),
                _ => panic!("the oracle does not know `{owner}.{name}`"),
            };
        };
        self.read(owner, &self.oracle.variables[index], |id| {
            match self.reads_top {
                true => Some(self.oracle.top_layer(self.now, id)[index]),
                false => Some(self.now[&id][index]),
            }
        })
    }

    fn input(&self, input: &Variable, holder: Holder) -> Option<i64> {
        self.oracle
            .network
            .inputs
            .get(&(input.name.into(), holder))
            .copied()
    }

    /// What a node holds, as it reads. `stored` gives nothing for a cell that is none.
    fn read(
        &self,
        owner: Value,
        variable: &Variable<'a>,
        stored: impl Fn(Id) -> Option<i64>,
    ) -> Value<'a> {
        let Node(id) = owner else {
            return variable.absent();
        };
        match stored(id).map_or(variable.absent(), |it| variable.decode(it)) {
            Node(target) if !self.oracle.network.neighbors[&id].contains(&target) => Null,
            value => value,
        }
    }

    /// The owner of an array or of an input on edges, and what that is.
    fn array(&mut self, array: &'a Expr) -> (Value<'a>, Meaning<'a>) {
        let (owner, name) = match &array.kind {
            ExprKind::Field(owner, name) => (self.value(owner), name),
            ExprKind::Name(name) => (Node(self.id), name),
            _ => panic!("this is no array"),
        };
        (self.heard(owner), self.meaning(&name.text).unwrap())
    }

    fn declared(&self, array: Meaning) -> &'e Variable<'a> {
        match array {
            Meaning::Array(index) => &self.oracle.arrays[index],
            Meaning::Input(index) => &self.oracle.inputs[index],
            _ => panic!("this is no array"),
        }
    }

    fn cell(&self, owner: Value, array: Meaning, index: Value) -> Value<'a> {
        let declared = self.declared(array);
        self.read(owner, declared, |id| match (array, index) {
            (Meaning::Input(_), Node(other)) => self.input(declared, Holder::edge([id, other])),
            (Meaning::Input(_), _) => None,
            _ => Some(self.now[&id][self.oracle.place(declared, id, index)?]),
        })
    }

    fn members(&mut self, range: &'a Range) -> Vec<Value<'a>> {
        match reach(range) {
            Range::Neighbors(_) => {
                let neighbors = self.oracle.network.neighbors[&self.id].iter();
                neighbors
                    .map(|&it| self.heard(Node(it)))
                    .filter(|&it| it != Null)
                    .collect()
            }
            Range::Interval(low, high) => {
                match [low, high].map(|it| self.oracle.constant_of(self.text, it)) {
                    [Integer(low), Integer(high)] => (low..=high).map(Integer).collect(),
                    _ => Vec::new(),
                }
            }
            Range::Array(array) => match self.array(array) {
                (owner @ Node(id), array) => {
                    let indices = self.oracle.indices(self.declared(array), id).into_iter();
                    indices
                        .map(|index| self.cell(owner, array, index))
                        .collect()
                }
                _ => Vec::new(),
            },
        }
    }

    /// A def sees its arguments, and no other bound name.
    fn expand(&mut self, def: &'a Def, arguments: Vec<Value<'a>>) -> Value<'a> {
        let names = def.arguments.iter().map(|name| name.text.as_str());
        let outer = std::mem::replace(&mut self.bound, names.zip(arguments).collect());
        let value = self.told_value(&def.body);
        self.bound = outer;
        value
    }

    /// The witness is that of the operand that decides, or else the first that any has.
    fn connect(&mut self, connective: Connective, operands: &'a [Expr]) -> bool {
        let decisive = *reach(&connective) == Connective::Or;
        let mut first_witness = None;
        for operand in operands {
            self.trace.witness = None;
            if connective == Connective::And {
                self.trace.total = TotalUse::No;
            }
            if self.value(operand).is_true() == decisive {
                return decisive;
            }
            first_witness = first_witness.or(self.trace.witness);
        }
        self.trace.witness = first_witness;
        !decisive
    }

    fn quantify(&mut self, connective: Connective, over: &'a Loop) -> bool {
        let decisive = connective == Connective::Or;
        let turns = self.turns(over);
        let decider = turns.iter().find(|(_, item)| item.is_true() == decisive);
        if let (Some(&(Node(neighbor), _)), Range::Neighbors(_)) = (decider, &over.range) {
            self.trace.witness = Some(neighbor);
        }
        decider.is_some() == decisive
    }

    /// Each member of a loop's range that passes its `if`, with its item.
    fn turns(&mut self, over: &'a Loop) -> Vec<(Value<'a>, Value<'a>)> {
        let outside = std::mem::take(&mut self.trace);
        let mut turns = Vec::new();
        for member in self.members(&over.range) {
            self.bound.push((&over.binder.text, member));
            if over.filter.iter().all(|it| self.value(it).is_true()) {
                turns.push((member, self.value(&over.item)));
            }
            self.bound.pop();
        }
        self.trace = outside;
        self.trace.end_loop();
        turns
    }

    fn call(&mut self, name: &str, arguments: &'a Arguments) -> Value<'a> {
        let declared = self.meaning(name);
        let values = match reach(arguments) {
            Arguments::List(list) if declared.is_none() && name == "next" => {
                reach_builtin(name);
                let before = std::mem::replace(&mut self.now, self.next);
                let value = self.value(&list[0]);
                self.now = before;
                return value;
            }
            Arguments::List(list)
                if declared.is_none() && ["total", "everywhere", "distance"].contains(&name) =>
            {
                if name != "distance" {
                    self.trace.total = TotalUse::Yes;
                }
                let ids = self.oracle.network.ids();
                ids.map(|id| self.value_at(id, &list[0])).collect()
            }
            Arguments::List(list) => list.iter().map(|it| self.value(it)).collect(),
            Arguments::Loop(over) => self.turns(over).into_iter().map(|it| it.1).collect(),
            // Only `random` and `any` take one, and its members may be too many to list.
            Arguments::Interval(low, high) => {
                let ends = self.value(low).number().zip(self.value(high).number());
                let (low, high) = ends.unwrap_or((1, 0));
                return Value::of(self.draw(high - low + 1).map(|place| low + place));
            }
        };
        match declared {
            Some(Meaning::Def(def)) => self.expand(def, values),
            _ => self.function(name, &values),
        }
    }

    fn function(&mut self, name: &str, values: &[Value<'a>]) -> Value<'a> {
        let network = &self.oracle.network;
        let mut present = values.iter().copied().filter(|&it| it != Null);
        match reach_builtin(name) {
            "min" => present.min().unwrap_or(Null),
            "max" => present.max().unwrap_or(Null),
            "sum" | "total" => Value::of(present.filter_map(Value::number).sum::<i128>()),
            "count" => Integer(values.len() as i128),
            "mex" => Value::of((0..).find(|&it| !values.contains(&Integer(it)))),
            "abs" => values[0].map(i128::checked_abs),
            "p" => values[0].map(|x| network.prime(x)),
            "p_M" => values[0].map(|x| network.band_prime(x)),
            "everywhere" => Boolean(values.iter().all(|it| it.is_true())),
            "distance" => {
                let sources = network.ids().zip(values).filter(|it| it.1.is_true());
                Value::of(sources.filter_map(|it| network.hops(self.id, it.0)).min())
            }
            "random" | "any" => {
                let place = self.draw(present.clone().count() as i128);
                place
                    .and_then(|it| present.nth(it as usize))
                    .unwrap_or(Null)
            }
            _ => panic!("the oracle does not know `{name}(…)`"),
        }
    }

    /// The place of one of `size` items. A draw from nothing counts too.
    fn draw(&mut self, size: i128) -> Option<i128> {
        self.draws += 1;
        let network = &self.oracle.network;
        (size > 0).then(|| network.draw(self.round, self.id, self.draws, size as u128) as i128)
    }
}
