//! `spec`, `lemma` and `potential`. Their words are not reserved, and are told by their place.

use super::{Parse, Parser, refuse};
use crate::language::syntax::{Assertion, Claim, Expr};
use crate::language::token::{Kind, Token};

const ASSERTIONS: &str = "write `always e`, `stays e`, `eventually e` or `eventually e within c`";

impl Parser<'_> {
    /// What follows `spec` or `lemma`.
    pub(super) fn claim(&mut self, is_spec: bool, help: &str) -> Parse<Claim> {
        let name = self.name(help)?;
        let is_nameless = ["always", "stays", "eventually", "when"].contains(&name.text.as_str());
        if is_nameless && self.peek() != Some(Kind::Colon) {
            return refuse(name.span, "a claim begins with its name", help);
        }
        self.expect(Kind::Colon, "`:`", help)?;
        let mut when = None;
        if self.take_word("when") {
            when = Some(self.expression()?);
            self.expect(
                Kind::Colon,
                "`:`",
                "write it as in `when root: stays x = 0`",
            )?;
        }
        let assertion = self.assertion()?;
        if self.peek_word() == "within" {
            let help = "write `eventually e within c`; `always` and `stays` look one step ahead";
            return refuse(self.here(), "only `eventually` takes `within`, once", help);
        }
        Ok(Claim {
            is_spec,
            name,
            when,
            assertion,
        })
    }

    fn assertion(&mut self) -> Parse<Assertion> {
        if self.take_word("always") {
            return Ok(Assertion::Always(self.asserted()?));
        }
        if self.take_word("stays") {
            return Ok(Assertion::Stays(self.asserted()?));
        }
        if !self.take_word("eventually") {
            // A sign of temporal logic, as in `a ~> b`, has the more helpful message.
            let is_foreign = |token: &Token| matches!(token.kind, Kind::Foreign(_));
            self.rest = &self.rest[self.rest.iter().position(is_foreign).unwrap_or(0)..];
            return self.expected("`always`, `stays` or `eventually`", ASSERTIONS);
        }
        let goal = self.asserted()?;
        let within = self.take_word("within").then(|| self.expression());
        Ok(Assertion::Eventually {
            goal,
            within: within.transpose()?,
        })
    }

    /// The condition of a claim, which is not another claim.
    fn asserted(&mut self) -> Parse<Expr> {
        let is_nested = matches!(self.peek_word(), "always" | "stays" | "eventually")
            && self.rest.get(1).is_some_and(|next| {
                matches!(next.kind, Kind::Name | Kind::Not) && next.word(self.source) != "within"
            });
        if is_nested {
            let help = "keep one of the two words: a claim is made of every configuration, so \
                        `eventually e` also says “again and again”";
            return refuse(self.here(), "claims do not nest", help);
        }
        self.expression()
    }

    /// What follows `potential`.
    pub(super) fn potential(&mut self, help: &str) -> Parse<Vec<Expr>> {
        self.expect(Kind::Colon, "`:`", help)?;
        let mut terms = vec![self.expression()?];
        while self.take(Kind::Comma) {
            terms.push(self.expression()?);
        }
        Ok(terms)
    }
}
