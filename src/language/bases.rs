//! Reads the bases that a program's `use` lines name.
//!
//! Their texts are appended to the program's. So a place or a line means the same to every later stage,
//! whichever text it is in, and only a message has to lead back to the `use` line.

use super::syntax::{Declaration, DeclarationKind, Name};
use super::token::Token;
use super::vocabulary::nearest;
use super::{lexer, parser};
use crate::diagnostic::{Diagnostic, Span};
use crate::texts;

/// A program's text, followed by those of its bases.
pub struct Composition {
    pub text: String,
    /// The length of the program's own.
    own_length: usize,
    /// For each base, where its text begins, and the place of its name in the `use` line.
    bases: Vec<(usize, Span)>,
}

impl Composition {
    /// Fills in each `use`, and gives the tokens of the bases too.
    pub fn read(
        source: &str,
        declarations: &mut [Declaration],
        diagnostics: &mut Vec<Diagnostic>,
    ) -> (Self, Vec<Token>) {
        let mut composition = Self {
            text: source.into(),
            own_length: source.len(),
            bases: Vec::new(),
        };
        let mut tokens = Vec::new();
        for declaration in declarations {
            if let DeclarationKind::Use(name, inside) = &mut declaration.kind {
                match composition.admit(name) {
                    Ok(text) => *inside = composition.append(name, text, &mut tokens),
                    Err(diagnostic) => diagnostics.push(*diagnostic),
                }
            }
        }
        (composition, tokens)
    }

    fn admit(&self, name: &Name) -> Result<&'static str, Box<Diagnostic>> {
        let base = name.text.as_str();
        let refuse = |message, help: &str| Err(Box::new(Diagnostic::new(name.span, message, help)));
        let choose = || format!("write one of {}", usable().collect::<Vec<_>>().join(", "));
        if self.bases.iter().any(|it| it.1.text(&self.text) == base) {
            return refuse(format!("`{base}` is used twice"), "keep one of the two");
        }
        let Some(text) = texts::named(base) else {
            let help = nearest(base, usable()).map(|it| format!("did you mean `{it}`?"));
            let message = format!("the library has no base called `{base}`");
            return refuse(message, &help.unwrap_or_else(choose));
        };
        match obstacle(text) {
            Some(obstacle) => refuse(format!("`{base}` cannot be used: {obstacle}"), &choose()),
            None => Ok(text),
        }
    }

    /// Gives those of the base's declarations that bear on a program that uses it.
    fn append(&mut self, name: &Name, text: &str, all: &mut Vec<Token>) -> Vec<Declaration> {
        use DeclarationKind::*;
        let start = self.text.len();
        self.bases.push((start, name.span));
        self.text += "\n";
        self.text += text;
        let mut tokens = lexer::tokens(&self.text[start..]);
        for token in &mut tokens {
            token.span = Span::new(token.span.start + start, token.span.end + start);
        }
        let mut declarations = parser::parse(&self.text, &tokens).declarations;
        declarations.retain(|it| {
            matches!(
                it.kind,
                Var(_) | Input(_) | Param(..) | Def(_) | Assume(_) | Legitimate(_) | Rule { .. }
            )
        });
        all.append(&mut tokens);
        declarations
    }

    /// The program's own text.
    pub fn own(&self) -> &str {
        &self.text[..self.own_length]
    }

    /// The place of the name in the `use` line, if this offset is in a base.
    fn base_at(&self, offset: usize) -> Option<Span> {
        let found = self.bases.iter().rfind(|it| it.0 < offset);
        found.map(|it| it.1)
    }

    /// The same mistake, at a place in the program's own text.
    pub fn locate(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        if let Some(name) = self.base_at(diagnostic.span.start) {
            diagnostic.message = format!("in `{}`, {}", name.text(&self.text), diagnostic.message);
            diagnostic.span = name;
        }
        if let Some((span, _)) = &mut diagnostic.related {
            *span = self.base_at(span.start).unwrap_or(*span);
        }
        diagnostic
    }

    /// A line of a base counts as the `use` line that brings it.
    pub fn own_line(&self, line: u32) -> u32 {
        let line_at = |offset| Span::new(offset, offset).location(&self.text).0;
        let found = self.bases.iter().rfind(|it| line_at(it.0) < line);
        found.map_or(line, |it| line_at(it.1.start))
    }
}

/// Why a text of the library is no base to build on.
fn obstacle(text: &str) -> Option<&'static str> {
    let declarations = parser::parse(text, &lexer::tokens(text)).declarations;
    declarations.iter().find_map(|it| match it.kind {
        DeclarationKind::Wake(_) => Some("it sleeps by itself, and has no rules"),
        DeclarationKind::Repeat { .. } => Some("it is synchronous, and has no rules"),
        DeclarationKind::Use(..) => Some("it has a `use` of its own"),
        _ => None,
    })
}

/// The names that may follow `use`.
pub fn usable() -> impl Iterator<Item = &'static str> {
    let bases = texts::ALL.iter().filter(|it| obstacle(it.1).is_none());
    bases.map(|it| it.0)
}
