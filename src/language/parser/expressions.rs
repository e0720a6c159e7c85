//! Expressions, a function for each level from the loosest to the tightest.

use super::{Parse, Parser, refuse};
use crate::diagnostic::Span;
use crate::language::syntax::*;
use crate::language::token::Kind;
use crate::language::vocabulary::RANGES;

/// As in `me.parent.x`. A longer chain can never be local.
const MOST_FIELDS: usize = 2;

const CHOICE: &str = "write `if a then b else c`";
const QUANTIFIER: &str = "write it as in `exists v in N: v.x = x`";

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parse<Expr> {
        self.connected(Kind::Or, Connective::Or, |parser| {
            parser.connected(Kind::And, Connective::And, Self::negation)
        })
    }

    pub(super) fn interval(&mut self, help: &str) -> Parse<(Expr, Expr)> {
        let low = self.expression()?;
        self.expect(Kind::DotDot, "`..`", help)?;
        Ok((low, self.expression()?))
    }

    /// An expression from `start` to the last token taken.
    fn since(&self, start: Span, kind: ExprKind) -> Expr {
        let span = start.to(self.previous);
        Expr { span, kind }
    }

    fn connected(
        &mut self,
        sign: Kind,
        connective: Connective,
        operand: fn(&mut Self) -> Parse<Expr>,
    ) -> Parse<Expr> {
        let first = operand(self)?;
        if self.peek() != Some(sign) {
            return Ok(first);
        }
        let start = first.span;
        let mut operands = vec![first];
        while self.take(sign) {
            if self.rest.is_empty() {
                let word = self.previous.text(self.source);
                let help = format!("to go on in the next line, begin that line with `{word}`");
                return self.expected("a condition", &help);
            }
            operands.push(operand(self)?);
        }
        Ok(self.since(start, ExprKind::Logic(connective, operands)))
    }

    fn negation(&mut self) -> Parse<Expr> {
        let start = self.here();
        if !self.take(Kind::Not) {
            return self.comparison();
        }
        let operand = self.nested(Self::negation)?;
        Ok(self.since(start, ExprKind::Not(Box::new(operand))))
    }

    fn comparison(&mut self) -> Parse<Expr> {
        let left = self.sum()?;
        let Some(Kind::Comparison(comparison)) = self.peek() else {
            return Ok(left);
        };
        self.advance();
        let right = self.sum()?;
        if matches!(self.peek(), Some(Kind::Comparison(_))) {
            let sign = self.advance();
            let third = self.sum()?;
            let [one, other] = [left.span.to(right.span), right.span.to(third.span)]
                .map(|span| span.one_line(self.source));
            return refuse(
                sign,
                "comparisons do not chain",
                format!("write `{one} and {other}`"),
            );
        }
        let start = left.span;
        Ok(self.since(
            start,
            ExprKind::Compare(comparison, Box::new(left), Box::new(right)),
        ))
    }

    fn sum(&mut self) -> Parse<Expr> {
        let (first, rest) = self.chain(&[Operator::Add, Operator::Subtract], Self::product)?;
        if rest.is_empty() {
            return Ok(first);
        }
        let whole = first.span.to(self.previous);
        self.refuse_bare_modulo(whole, &first)?;
        for (_, term) in &rest {
            self.refuse_bare_modulo(whole, term)?;
        }
        Ok(self.since(whole, ExprKind::Arithmetic(Box::new(first), rest)))
    }

    /// Shows both ways to read a sum that has a `mod` in one of its terms.
    fn refuse_bare_modulo(&self, sum: Span, term: &Expr) -> Parse<()> {
        let ExprKind::Arithmetic(first, factors) = &term.kind else {
            return Ok(());
        };
        let Some(index) = factors.iter().position(|&(it, _)| it == Operator::Modulo) else {
            return Ok(());
        };
        let dividend = index
            .checked_sub(1)
            .map_or(first.span, |at| factors[at].1.span);
        let wider = if term.span.start > sum.start {
            sum.to(dividend)
        } else {
            factors[index].1.span.to(sum)
        };
        let [one, other] = [wider, term.span].map(|inside| {
            let part = |start, end| Span::new(start, end).text(self.source);
            let (before, after) = (part(sum.start, inside.start), part(inside.end, sum.end));
            let text = format!("{before}({}){after}", inside.text(self.source));
            Span::new(0, text.len()).one_line(&text)
        });
        let message = "`mod` beside a sum or a difference needs parentheses";
        refuse(sum, message, format!("write `{one}`, or `{other}`"))
    }

    fn product(&mut self) -> Parse<Expr> {
        let operators = [Operator::Multiply, Operator::Divide, Operator::Modulo];
        let (first, rest) = self.chain(&operators, Self::signed)?;
        if rest.is_empty() {
            return Ok(first);
        }
        Ok(self.since(first.span, ExprKind::Arithmetic(Box::new(first), rest)))
    }

    fn chain(
        &mut self,
        operators: &[Operator],
        operand: fn(&mut Self) -> Parse<Expr>,
    ) -> Parse<(Expr, Vec<(Operator, Expr)>)> {
        let first = operand(self)?;
        let mut rest = Vec::new();
        while let Some(Kind::Operator(operator)) = self.peek()
            && operators.contains(&operator)
        {
            self.advance();
            rest.push((operator, operand(self)?));
        }
        Ok((first, rest))
    }

    fn signed(&mut self) -> Parse<Expr> {
        let start = self.here();
        if self.take(Kind::Operator(Operator::Subtract)) {
            let operand = self.nested(Self::signed)?;
            return Ok(self.since(start, ExprKind::Negate(Box::new(operand))));
        }
        let base = self.fields()?;
        if !self.take(Kind::Caret) {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(self.since(start, ExprKind::Power(Box::new(base), Box::new(exponent))))
    }

    fn fields(&mut self) -> Parse<Expr> {
        let first = self.primary()?;
        let mut expr = self.cell_of(first)?;
        let mut fields = 0;
        while self.take(Kind::Dot) {
            if self.peek() == Some(Kind::Neighbors) || fields == MOST_FIELDS {
                let help = "have the neighbor keep what you need in a variable of its own";
                return refuse(self.here(), "a node can read only its neighbors", help);
            }
            let name = self.name("name a variable, or `id`, `degree` or `root`")?;
            expr = self.cell_of(self.since(expr.span, ExprKind::Field(Box::new(expr), name)))?;
            fields += 1;
        }
        Ok(expr)
    }

    /// `[i]`, if that comes next.
    pub(super) fn index(&mut self) -> Parse<Option<Expr>> {
        if !self.take(Kind::OpenBracket) {
            return Ok(None);
        }
        let opener = self.previous;
        let index = self.nested(Self::expression)?;
        let help = "an array has one index, as in `bit[v]`; `x in bit` goes over all its values";
        self.close(opener, Kind::CloseBracket, help)?;
        Ok(Some(index))
    }

    /// A cell of this, if it can be an array and an index follows, or else the thing itself.
    fn cell_of(&mut self, array: Expr) -> Parse<Expr> {
        if array.may_be_array()
            && let Some(index) = self.index()?
        {
            return Ok(self.since(array.span, ExprKind::Cell(array.into(), index.into())));
        }
        Ok(array)
    }

    fn primary(&mut self) -> Parse<Expr> {
        let start = self.here();
        let kind = match self.peek() {
            Some(Kind::Name) => self.name_or_call()?,
            Some(Kind::OpenParen) => self.nested(Self::group)?,
            Some(Kind::If) => self.nested(Self::choice)?,
            Some(Kind::Exists) => self.nested(|parser| parser.quantified(Connective::Or))?,
            Some(Kind::Forall) => self.nested(|parser| parser.quantified(Connective::And))?,
            _ => self.literal()?,
        };
        Ok(self.since(start, kind))
    }

    fn literal(&mut self) -> Parse<ExprKind> {
        let kind = match self.peek() {
            Some(Kind::Number) => match self.peek_word().parse() {
                Ok(number) => ExprKind::Number(number),
                Err(_) => return refuse(self.here(), "this number is too large", "stay below 2⁶³"),
            },
            Some(Kind::True) => ExprKind::Boolean(true),
            Some(Kind::False) => ExprKind::Boolean(false),
            Some(Kind::Null) => ExprKind::Null,
            Some(Kind::Me) => ExprKind::Me,
            other => {
                let help = match other {
                    Some(Kind::Neighbors) => {
                        "`N` is a range: write `degree` for its size, or `… for v in N`"
                    }
                    Some(Kind::Not) => "put it in parentheses: `(not x)`",
                    Some(Kind::Text) => "name the values in the variable's type: `var s: {A, B}`",
                    Some(Kind::OpenBracket) => {
                        "there are no lists: group with `( )`, and write a range as `0..K`"
                    }
                    Some(Kind::OpenBrace) => "there are no sets: write `mex(v.x for v in N)`, say",
                    _ => "write a number, a name or a condition here",
                };
                return self.expected("a value", help);
            }
        };
        self.advance();
        Ok(kind)
    }

    fn group(&mut self) -> Parse<ExprKind> {
        let opener = self.advance();
        let inside = self.expression()?;
        let help = match self.peek() {
            Some(Kind::Comma) => "there are no pairs: compare one part, and then the other",
            Some(Kind::For) => "put `min`, `max`, `sum`, `count` or `mex` before the parentheses",
            _ => "put an operator before it",
        };
        self.close(opener, Kind::CloseParen, help)?;
        Ok(ExprKind::Group(Box::new(inside)))
    }

    fn choice(&mut self) -> Parse<ExprKind> {
        let mut arms = Vec::new();
        while self.take(Kind::If) {
            let condition = self.expression()?;
            self.expect(Kind::Then, "`then`", CHOICE)?;
            arms.push((condition, self.expression()?));
            self.expect(Kind::Else, "`else`", CHOICE)?;
        }
        let otherwise = Box::new(self.expression()?);
        Ok(ExprKind::If { arms, otherwise })
    }

    fn quantified(&mut self, connective: Connective) -> Parse<ExprKind> {
        self.advance();
        let (binder, range) = self.binding(QUANTIFIER)?;
        self.expect(Kind::Colon, "`:`", QUANTIFIER)?;
        let over = Loop {
            binder,
            range,
            item: self.expression()?,
            filter: None,
        };
        Ok(ExprKind::Quantified(connective, Box::new(over)))
    }

    /// `v in R`.
    pub(super) fn binding(&mut self, help: &str) -> Parse<(Name, Range)> {
        let binder = self.name(help)?;
        self.expect(Kind::In, "`in`", help)?;
        if self.take(Kind::Neighbors) {
            if self.peek() == Some(Kind::OpenParen) {
                let help = "write `N` alone: a node sees only its own neighbors";
                return refuse(self.here(), "`N` takes no argument", help);
            }
            return Ok((binder, Range::Neighbors(self.previous)));
        }
        let start = self.rest;
        let low = self.expression()?;
        if !self.take(Kind::DotDot) {
            if low.may_be_array() {
                return Ok((binder, Range::Array(low)));
            }
            self.rest = start;
            return self.expected("a range", RANGES);
        }
        Ok((binder, Range::Interval(low, self.expression()?)))
    }

    fn name_or_call(&mut self) -> Parse<ExprKind> {
        let name = self.name("")?;
        if self.peek() != Some(Kind::OpenParen) {
            return Ok(ExprKind::Name(name));
        }
        let opener = self.advance();
        if self.peek() == Some(Kind::CloseParen) {
            let help = format!(
                "give `{}` its arguments, or leave the parentheses out",
                name.text
            );
            return self.expected("an argument", &help);
        }
        let arguments = self.nested(Self::arguments)?;
        self.close(
            opener,
            Kind::CloseParen,
            "write `f(a, b)` or `f(v.x for v in N if …)`",
        )?;
        Ok(ExprKind::Call(name, arguments))
    }

    fn arguments(&mut self) -> Parse<Arguments> {
        let first = self.expression()?;
        if self.take(Kind::DotDot) {
            return Ok(Arguments::Interval(
                Box::new(first),
                Box::new(self.expression()?),
            ));
        }
        if self.take(Kind::For) {
            let (binder, range) = self.binding("write it as in `min(v.x for v in N)`")?;
            let filter = if self.take(Kind::If) {
                Some(self.expression()?)
            } else {
                None
            };
            return Ok(Arguments::Loop(Box::new(Loop {
                binder,
                range,
                item: first,
                filter,
            })));
        }
        let mut list = vec![first];
        while self.take(Kind::Comma) {
            list.push(self.expression()?);
        }
        Ok(Arguments::List(list))
    }
}
