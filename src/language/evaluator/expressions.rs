//! The value of an expression.

use std::ops::ControlFlow;

use smallvec::SmallVec;

use super::{Evaluator, Node, arithmetic};
use crate::language::code::*;
use crate::language::vocabulary::Fact;
use crate::model::chance;
use crate::model::{Param, Primes};
use crate::network::{Id, Slot};

fn node_value(slot: Option<Slot>) -> Value {
    slot.map_or(NULL, Value::from)
}

impl Evaluator<'_, '_> {
    pub(super) fn holds(&mut self, condition: &Expr) -> bool {
        self.value(condition) == 1
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Value {
        match expr {
            Expr::Literal(value) => *value,
            Expr::Fact(fact) => self.fact(*fact),
            Expr::Constant(id) => self.constants[id.0],
            Expr::Local(index) => self.locals[self.frame + index],
            Expr::Round => self.layer as Value,
            Expr::Me => self.of_node(|node| node.slot.into()),
            Expr::Pred => self.of_node(|node| node_value(node.world.orientation.pred(node.slot))),
            Expr::Succ => self.of_node(|node| node_value(node.world.orientation.succ(node.slot))),
            Expr::Enabled => self.of_node(|node| node.is_enabled().into()),
            Expr::Total(index) => {
                self.saw_total = true;
                self.of_node(|node| node.world.totals[*index])
            }
            Expr::Read(owner, field) => {
                let owner = self.value(owner);
                self.of_node(|node| self.read(node, owner, *field))
            }
            Expr::Unary(unary, operand) => {
                let operand = self.value(operand);
                self.unary(*unary, operand)
            }
            Expr::Power(pair) => arithmetic::power(self.value(&pair[0]), self.value(&pair[1])),
            Expr::Arithmetic(first, rest) => {
                let first = self.value(first);
                rest.iter().fold(first, |so_far, (operator, operand)| {
                    arithmetic::apply(*operator, so_far, self.value(operand))
                })
            }
            Expr::Compare(comparison, pair) => {
                arithmetic::compare(*comparison, self.value(&pair[0]), self.value(&pair[1])).into()
            }
            Expr::Logic(connective, operands) => self.logic(*connective, operands).into(),
            Expr::If(arms, otherwise) => {
                let chosen = arms.iter().find(|(condition, _)| self.holds(condition));
                self.value(chosen.map_or(otherwise, |(_, value)| value))
            }
            Expr::Min(list) => list
                .iter()
                .map(|it| self.value(it))
                .fold(NULL, arithmetic::least),
            Expr::Max(list) => list.iter().map(|it| self.value(it)).fold(NULL, Value::max),
            Expr::Quantified(connective, over) => self.quantified(*connective, over).into(),
            Expr::Fold(fold, over) => self.fold(*fold, over),
            Expr::RandomBetween(pair) => {
                let (low, high) = (self.value(&pair[0]), self.value(&pair[1]));
                let bits = self.draw();
                if low == NULL || high < low {
                    return NULL;
                }
                low.wrapping_add_unsigned(chance::below(bits, high.abs_diff(low) + 1))
            }
            Expr::Call(function, arguments) => self.call(*function, arguments),
        }
    }

    /// The checker lets no constant ask about a node.
    #[inline(always)]
    fn of_node(&self, ask: impl FnOnce(&Node) -> Value) -> Value {
        self.node.as_ref().map_or(NULL, ask)
    }

    fn fact(&self, fact: Fact) -> Value {
        let network = &self.globals.network;
        match fact {
            Fact::Delta => network.delta() as Value,
            Fact::M => network.m() as Value,
            Fact::Diameter => network.pinned(Param::D).unwrap_or(network.diameter()) as Value,
            Fact::Nodes => network.nodes_now.into(),
            Fact::Edges => network.edges_now.into(),
            Fact::Connected => network.shape.connected.into(),
            Fact::Tree => network.shape.tree.into(),
            Fact::Ring => network.shape.ring.into(),
            Fact::Path => network.shape.path.into(),
        }
    }

    #[inline(always)]
    fn read(&self, node: &Node, owner: Value, field: Field) -> Value {
        let topology = node.world.topology;
        let Ok(owner) = Slot::try_from(owner) else {
            let is_boolean = match field {
                Field::Variable(index) => self.code.variables[index].ty == Type::Boolean,
                Field::Root => true,
                Field::Id | Field::Degree => false,
            };
            return if is_boolean { 0 } else { NULL };
        };
        match field {
            Field::Id => topology.id(owner).into(),
            Field::Degree => topology.neighbors(owner).len() as Value,
            Field::Root => (topology.id(owner) == self.globals.network.smallest_id).into(),
            Field::Variable(index) => {
                let stored = (node.world.stored)(owner)[self.offset + index];
                match self.code.variables[index].ty {
                    Type::Node(_) => {
                        node_value(topology.among(topology.neighbors(owner), stored as Id))
                    }
                    _ => stored,
                }
            }
        }
    }

    fn unary(&self, unary: Unary, operand: Value) -> Value {
        let prime = |primes: Option<Primes>| match primes {
            Some(primes) if (1..=self.fact(Fact::M)).contains(&operand) => {
                primes.nth(operand as u64) as Value
            }
            _ => NULL,
        };
        match unary {
            Unary::Not => (operand != 1).into(),
            Unary::Negate => operand.checked_neg().unwrap_or(NULL),
            Unary::Abs => operand.checked_abs().unwrap_or(NULL),
            Unary::Prime => prime(Some(self.globals.primes)),
            Unary::BandPrime => prime(self.globals.band),
        }
    }

    /// The witness is that of the operand that decides, or else the first.
    fn logic(&mut self, connective: Connective, operands: &[Expr]) -> bool {
        let decisive = connective == Connective::Or;
        let mut first_witness = None;
        for operand in operands {
            self.witness = None;
            // All operands of a false `or` have a part in it.
            self.saw_total &= decisive;
            if self.holds(operand) == decisive {
                return decisive;
            }
            first_witness = first_witness.or(self.witness);
        }
        self.witness = first_witness;
        !decisive
    }

    fn call(&mut self, function: usize, arguments: &[Expr]) -> Value {
        let body = &self.code.functions[function].body;
        let frame = self.locals.len();
        for argument in arguments {
            let value = self.value(argument);
            self.locals.push(value);
        }
        let outer = std::mem::replace(&mut self.frame, frame);
        let value = self.told_value(body);
        self.frame = outer;
        self.locals.truncate(frame);
        value
    }

    /// Visits each member of the range that passes the filter, and gives the one at which that broke off.
    #[inline(always)]
    fn each(
        &mut self,
        over: &Loop,
        mut visit: impl FnMut(&mut Self) -> ControlFlow<()>,
    ) -> Option<Value> {
        let neighbors = self
            .node
            .map_or(&[][..], |node| node.world.topology.neighbors(node.slot));
        let (first, last) = match over.interval {
            Some([low, _]) if self.constants[low.0] == NULL => return None,
            Some([low, high]) => (self.constants[low.0], self.constants[high.0]),
            None => (0, neighbors.len() as Value - 1),
        };
        let listener = self.listener.take();
        let mut broke_at = None;
        for index in first..=last {
            let member = if over.interval.is_some() {
                index
            } else {
                neighbors[index as usize].into()
            };
            self.locals.push(member);
            let passes = over.filter.as_ref().is_none_or(|filter| self.holds(filter));
            let breaks = passes && visit(self).is_break();
            self.locals.pop();
            if breaks {
                broke_at = Some(member);
                break;
            }
        }
        self.listener = listener;
        self.witness = None;
        broke_at
    }

    fn quantified(&mut self, connective: Connective, over: &Loop) -> bool {
        let decisive = connective == Connective::Or;
        let decider = self.each(over, |evaluator| {
            if evaluator.holds(&over.item) == decisive {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        self.witness = decider
            .filter(|_| over.interval.is_none())
            .map(|slot| slot as Slot);
        decider.is_some() == decisive
    }

    /// Hands over each item that is not null.
    fn items(&mut self, over: &Loop, take: &mut dyn FnMut(Value)) {
        self.each(over, |evaluator| {
            match evaluator.value(&over.item) {
                NULL => {}
                item => take(item),
            }
            ControlFlow::Continue(())
        });
    }

    fn fold(&mut self, fold: Fold, over: &Loop) -> Value {
        let mut result = NULL;
        match fold {
            Fold::Min => self.items(over, &mut |item| result = arithmetic::least(result, item)),
            Fold::Max => self.items(over, &mut |item| result = result.max(item)),
            Fold::Sum => {
                let mut sum = 0i128;
                self.items(over, &mut |item| sum += i128::from(item));
                result = sum.try_into().unwrap_or(NULL);
            }
            Fold::Count => {
                result = 0;
                self.each(over, |_| {
                    result += 1;
                    ControlFlow::Continue(())
                });
            }
            Fold::Mex => result = self.mex(over),
            Fold::Random => {
                let mut items = SmallVec::<[Value; 16]>::new();
                self.items(over, &mut |item| items.push(item));
                let index = chance::below(self.draw(), items.len() as u64);
                result = items.get(index as usize).copied().unwrap_or(NULL);
            }
        }
        result
    }

    fn mex(&mut self, over: &Loop) -> Value {
        let mut items = SmallVec::<[Value; 16]>::new();
        self.items(over, &mut |item| items.push(item));
        items.sort_unstable();
        items
            .iter()
            .fold(0, |least, &item| least + Value::from(item == least))
    }

    fn draw(&mut self) -> u64 {
        self.draws += 1;
        let draw =
            |node: Node| chance::draw(node.world.seed, node.world.round, node.id(), self.draws);
        self.node.map_or(0, draw)
    }
}
