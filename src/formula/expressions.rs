//! The value of each kind of expression, at one site.

use super::circuit::Bit;
use super::gathered::Each;
use super::moves::Draw;
use super::state::{Index, Location, Order};
use super::symbol::Symbol;
use super::tree::Site;
use super::{Doubt, Translation};
use crate::language::Tense;
use crate::language::code::{
    Comparison, Connective, Declared, Derived, DerivedId, Expr, Field, Fold, Loop, NULL, Range,
    Term, TextId, Type, Unary,
};

/// Where an expression is worked out.
pub struct Scope {
    pub site: Site,
    pub tense: Tense,
    /// Whether `N` has only the neighbors that wake.
    pub hears_awake: bool,
    pub locals: Vec<Symbol>,
    /// In a block, whether the node comes this way.
    pub is_reached: Bit,
    /// Each `any` and `random` so far, in order.
    pub draws: Vec<Draw>,
}

impl Scope {
    pub fn at(site: Site, tense: Tense) -> Self {
        Self {
            site,
            tense,
            hears_awake: false,
            locals: Vec::new(),
            is_reached: Bit::TRUE,
            draws: Vec::new(),
        }
    }
}

/// What is worked out only once at a site, in each tense.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remembered {
    /// A def that has no arguments.
    Function(usize),
    Derived(DerivedId),
    Enabled(usize),
    Distance(Each),
}

impl Translation<'_> {
    pub(super) fn term(&mut self, scope: &mut Scope, term: &Term) -> Result<Symbol, Doubt> {
        let outer = std::mem::replace(&mut self.line, term.line);
        let value = self.value(scope, &term.expr);
        self.line = outer;
        value
    }

    fn values(&mut self, scope: &mut Scope, list: &[Expr]) -> Result<Vec<Symbol>, Doubt> {
        list.iter().map(|it| self.value(scope, it)).collect()
    }

    fn pair(&mut self, scope: &mut Scope, [a, b]: &[Expr; 2]) -> Result<[Symbol; 2], Doubt> {
        Ok([self.value(scope, a)?, self.value(scope, b)?])
    }

    pub(super) fn value(&mut self, scope: &mut Scope, expr: &Expr) -> Result<Symbol, Doubt> {
        self.pace()?;
        let c = self.circuit;
        let Scope { site, tense, .. } = *scope;
        Ok(match *expr {
            Expr::Literal(NULL) => Symbol::null(),
            Expr::Literal(value) => i128::from(value).into(),
            Expr::Fact(fact) => self.tree.network.fact(fact).into(),
            Expr::Constant(id) => self.constant(id)?.into(),
            Expr::Local(index) => scope.locals[index].clone(),
            Expr::Me => Symbol::at(site),
            Expr::Pred | Expr::Succ => {
                let [pred, succ] = self.tree.pred_and_succ(site);
                Symbol::Node(if matches!(expr, Expr::Pred) {
                    pred
                } else {
                    succ
                })
            }
            Expr::Enabled(text) => self.is_enabled_in(text, site, tense)?.into(),
            Expr::Total(index) => self.total(Each::Summand(index), tense)?.into(),
            Expr::Distance(index) => {
                let sources = Each::Summand(self.code.distances[index]);
                self.distance(sources, site, tense)?
            }
            Expr::Next(ref operand) => {
                scope.tense = Tense::Next;
                let value = self.value(scope, operand);
                scope.tense = tense;
                value?
            }
            Expr::Read(ref owner, field) => self.read(scope, owner, field)?,
            Expr::Cell(ref operands, array) => self.cell(scope, operands, array)?,
            Expr::Heard(ref node) => {
                let mut sites = self.value(scope, node)?.sites().to_vec();
                for (other, is_it) in sites.iter_mut().filter(|it| it.0 != site) {
                    *is_it = c.and(*is_it, self.moves(*other)?);
                }
                Symbol::Node(sites)
            }
            Expr::Unary(unary, ref operand) => self.unary(scope, unary, operand)?,
            Expr::Power(ref operands) => {
                let [base, exponent] = self.pair(scope, operands)?.map(|it| it.integer());
                self.arithmetic.power(&base, &exponent).into()
            }
            Expr::Arithmetic(ref first, ref rest) => {
                let mut left = self.value(scope, first)?.integer();
                for (operator, operand) in rest {
                    let right = self.value(scope, operand)?.integer();
                    left = self.arithmetic.apply(*operator, &left, &right);
                }
                left.into()
            }
            Expr::Compare(comparison, ref operands) => {
                let [left, right] = self.pair(scope, operands)?;
                self.compare(comparison, &left, &right).into()
            }
            Expr::Logic(connective, ref operands) => {
                let operands = self.values(scope, operands)?;
                self.connect(connective, operands.into_iter().map(|it| (Bit::TRUE, it)))
            }
            Expr::If(ref arms, ref otherwise) => {
                let mut value = self.value(scope, otherwise)?;
                for (condition, then) in arms.iter().rev() {
                    let (condition, then) =
                        (self.value(scope, condition)?, self.value(scope, then)?);
                    value = self.select(condition.is_true(), &then, &value);
                }
                value
            }
            Expr::Min(ref list) | Expr::Max(ref list) => {
                let fold = if matches!(expr, Expr::Min(_)) {
                    Fold::Min
                } else {
                    Fold::Max
                };
                let items = self.values(scope, list)?.into_iter();
                self.fold(scope, fold, items.map(|it| (Bit::TRUE, it)).collect())
            }
            Expr::Quantified(connective, ref over) => {
                let items = self.items(scope, over, Order::Any)?;
                self.connect(connective, items.into_iter())
            }
            Expr::Fold(fold, ref over) => {
                let is_pick = matches!(fold, Fold::Pick(..));
                let items =
                    self.items(scope, over, if is_pick { Order::ById } else { Order::Any })?;
                self.fold(scope, fold, items)
            }
            Expr::Call(function, ref arguments) => self.call(scope, function, arguments)?,
            Expr::PickBetween(_, ref ends) => {
                let ends = self.pair(scope, ends)?.map(|it| it.integer());
                self.pick_between(scope, &ends)
            }
            Expr::Round => return Err(Doubt::Synchronous),
        })
    }

    fn unary(&mut self, scope: &mut Scope, unary: Unary, operand: &Expr) -> Result<Symbol, Doubt> {
        let operand = self.value(scope, operand)?;
        Ok(match unary {
            Unary::Not => (!operand.is_true()).into(),
            Unary::Negate => self.circuit.negate(&operand.integer()).into(),
            Unary::Abs => self.circuit.abs(&operand.integer()).into(),
            Unary::Prime | Unary::BandPrime => {
                self.note_approximation("a prime");
                self.tree.network.prime(unary, &operand.integer()).into()
            }
        })
    }

    /// Joins the booleans whose condition is true.
    fn connect(
        &self,
        connective: Connective,
        items: impl Iterator<Item = (Bit, Symbol)>,
    ) -> Symbol {
        let c = self.circuit;
        Symbol::from(match connective {
            Connective::And => c.all(items.map(|(counts, it)| c.or(!counts, it.is_true()))),
            Connective::Or => c.any(items.map(|(counts, it)| c.and(counts, it.is_true()))),
        })
    }

    fn fold(&mut self, scope: &mut Scope, fold: Fold, items: Vec<(Bit, Symbol)>) -> Symbol {
        let c = self.circuit;
        let integers = items.iter().map(|(counts, it)| (*counts, it.integer()));
        let or_null = |(counts, it): &(Bit, Symbol)| self.select(*counts, it, &Symbol::null());
        match fold {
            Fold::Min => self.extreme(Comparison::Less, items.iter().map(or_null).collect()),
            Fold::Max => self.extreme(Comparison::Greater, items.iter().map(or_null).collect()),
            Fold::Count => c.count(items.iter().map(|it| it.0)).into(),
            Fold::Sum => {
                let terms = integers.map(|(counts, it)| (c.and(counts, !it.is_null), it.number));
                c.integer(Bit::FALSE, &c.sum(terms)).into()
            }
            Fold::Mex => c.mex(&integers.collect::<Vec<_>>()).into(),
            Fold::Pick(..) => self.pick_among(scope, items.iter().map(or_null).collect()),
        }
    }

    /// What may be in a range, each with whether it is.
    pub(super) fn members(
        &mut self,
        scope: &mut Scope,
        range: &Range,
        order: Order,
    ) -> Result<Vec<(Bit, Symbol)>, Doubt> {
        let c = self.circuit;
        let mut members = Vec::new();
        match *range {
            Range::Neighbors => {
                for (neighbor, mut is_member) in self.neighbors(scope.site, order) {
                    if let (Index::Neighbor(site), true) = (neighbor, scope.hears_awake) {
                        is_member = c.and(is_member, self.moves(site)?);
                    }
                    members.push((is_member, neighbor.into()));
                }
            }
            Range::Interval(ends) => {
                let numbers = self.interval(ends)?.into_iter();
                members.extend(numbers.map(|(number, is_member)| (is_member, number.into())));
            }
            Range::Cells(ref owner, array) => {
                for &(site, is_owner) in self.value(scope, owner)?.sites() {
                    for (index, exists) in self.cells(site, array, order)? {
                        let value = self.held(site, Location(array, Some(index)), scope.tense)?;
                        members.push((c.and(is_owner, exists), value));
                    }
                }
            }
        }
        Ok(members)
    }

    /// The item of each member, with whether that is in the range and passes the filter.
    fn items(
        &mut self,
        scope: &mut Scope,
        over: &Loop,
        order: Order,
    ) -> Result<Vec<(Bit, Symbol)>, Doubt> {
        let mut items = Vec::new();
        for (mut counts, member) in self.members(scope, &over.range, order)? {
            scope.locals.push(member);
            if let Some(filter) = &over.filter {
                counts = self
                    .circuit
                    .and(counts, self.value(scope, filter)?.is_true());
            }
            items.push((counts, self.value(scope, &over.item)?));
            scope.locals.pop();
        }
        Ok(items)
    }

    fn read(&mut self, scope: &mut Scope, owner: &Expr, field: Field) -> Result<Symbol, Doubt> {
        let mut value = Symbol::absent(match field {
            Field::Variable(index) => self.code.variables[index].ty,
            Field::Input(index) => self.code.inputs[index].values.ty,
            Field::Derived(_, ty) => ty,
            Field::Id | Field::Degree => Type::Integer,
            Field::Root => Type::Boolean,
        });
        let tense = scope.tense;
        for &(site, is_owner) in self.value(scope, owner)?.sites() {
            let there = match field {
                Field::Variable(it) => {
                    self.held(site, Location(Declared::Variable(it), None), tense)?
                }
                Field::Input(it) => self.held(site, Location(Declared::Input(it), None), tense)?,
                Field::Derived(id, _) => self.derived(id, site, tense)?,
                Field::Id => self.tree.id(site).into(),
                Field::Degree => self.tree.degree(site).into(),
                Field::Root => self.tree.is_root(site).into(),
            };
            value = self.select(is_owner, &there, &value);
        }
        Ok(value)
    }

    fn cell(
        &mut self,
        scope: &mut Scope,
        operands: &[Expr; 2],
        array: Declared,
    ) -> Result<Symbol, Doubt> {
        let [owner, index] = self.pair(scope, operands)?;
        let mut value = Symbol::absent(self.code.declared(array).ty);
        for &(site, is_owner) in owner.sites() {
            for (location, is_named) in self.cells_named(site, array, &index)? {
                let there = self.held(site, location, scope.tense)?;
                value = self.select(self.circuit.and(is_owner, is_named), &there, &value);
            }
        }
        Ok(value)
    }

    fn call(
        &mut self,
        scope: &mut Scope,
        function: usize,
        arguments: &[Expr],
    ) -> Result<Symbol, Doubt> {
        // The checker counts each argument among the locals while the next is worked out.
        let outer = scope.locals.len();
        for argument in arguments {
            let value = self.value(scope, argument)?;
            scope.locals.push(value);
        }
        let mut inner = Scope {
            locals: scope.locals.split_off(outer),
            draws: Vec::new(),
            ..*scope
        };
        let body = &self.code.functions[function].body;
        // A def is checked anew for moves, so its index also tells what it hears.
        let key = (Remembered::Function(function), scope.site, scope.tense);
        match arguments {
            [] => self.remember(key, |this| this.term(&mut inner, body)),
            _ => self.term(&mut inner, body),
        }
    }

    pub(super) fn derived(
        &mut self,
        id: DerivedId,
        site: Site,
        tense: Tense,
    ) -> Result<Symbol, Doubt> {
        self.remember((Remembered::Derived(id), site, tense), |this| {
            Ok(match this.code.derived[id.0] {
                Derived::Value(ref expr) => this.value(&mut Scope::at(site, tense), expr)?,
                Derived::Enabled => {
                    let own_text = TextId(this.code.used.len());
                    this.is_enabled_in(own_text, site, tense)?.into()
                }
                Derived::Distance(to) => this.distance(Each::Derived(to), site, tense)?,
                Derived::Total(of) => this.total(Each::Derived(of), tense)?.into(),
                Derived::Everywhere(of) => this.everywhere(Each::Derived(of), tense).into(),
                Derived::Legitimate => this.everywhere(Each::Legitimacy, tense).into(),
            })
        })
    }

    pub(super) fn remember(
        &mut self,
        key: (Remembered, Site, Tense),
        work_out: impl FnOnce(&mut Self) -> Result<Symbol, Doubt>,
    ) -> Result<Symbol, Doubt> {
        if let Some(known) = self.remembered.get(&key) {
            return Ok(known.clone());
        }
        let value = work_out(self)?;
        self.remembered.insert(key, value.clone());
        Ok(value)
    }
}
