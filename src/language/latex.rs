//! A program as LaTeX, for a paper. It keeps the author's lines, and needs no package.

use super::resolver::Meaning;
use super::syntax::{Comparison, Operator};
use super::token::{Kind, Token};
use super::vocabulary::Builtin;
use super::{ParsedSource, Program};
use crate::diagnostic::Span;

impl Program {
    /// A `tabbing` environment, to `\input`. `escape` makes the author's words safe.
    pub fn to_latex(&self, escape: fn(&str) -> String) -> String {
        let reading = ParsedSource::of(&self.source);
        let mut typesetter = Typesetter {
            source: &self.source,
            reading: &reading,
            escape,
            indents: vec![""],
        };
        let mut rows = Vec::new();
        let mut gap = "";
        for line in reading.tokens.split(|token| token.kind == Kind::LineBreak) {
            if line.is_empty() {
                gap = "[0.6ex]";
                continue;
            }
            let separator = if rows.is_empty() {
                String::new()
            } else {
                format!(" \\\\{gap}\n")
            };
            rows.push(separator + &typesetter.line(line));
            gap = "";
        }
        format!("\\begin{{tabbing}}\n{}\n\\end{{tabbing}}\n", rows.concat())
    }
}

struct Typesetter<'a> {
    source: &'a str,
    reading: &'a ParsedSource,
    escape: fn(&str) -> String,
    /// The indentation of each block that is open.
    indents: Vec<&'a str>,
}

impl<'a> Typesetter<'a> {
    fn line(&mut self, tokens: &[Token]) -> String {
        let (code, comment) = match tokens.split_last() {
            Some((last, code)) if last.kind == Kind::Comment => (code, Some(last)),
            _ => (tokens, None),
        };
        let mut parts = Vec::new();
        if !code.is_empty() {
            // Half of a final `\ ` would escape the dollar.
            let formula = self.formula(code);
            parts.push(format!("${}$", formula.trim_end_matches("\\ ").trim()));
        }
        if let Some(comment) = comment {
            let words = comment
                .span
                .text(self.source)
                .trim_start_matches('#')
                .trim();
            parts.push(format!(
                "$\\triangleright$ \\textit{{{}}}",
                (self.escape)(words)
            ));
        }
        let depth = self.depth(tokens[0].span);
        format!(
            "\\hspace*{{{}em}}{}",
            1.5 * depth as f64,
            parts.join("\\quad ")
        )
    }

    /// How many blocks are open at the first token of a line.
    fn depth(&mut self, first: Span) -> usize {
        let before = &self.source[..first.start];
        let indent = before.rsplit(['\n', '\u{feff}']).next().unwrap_or_default();
        self.indents.retain(|open| open.len() < indent.len());
        self.indents.push(indent);
        self.indents.len() - 1
    }

    fn formula(&self, tokens: &[Token]) -> String {
        let mut formula = String::new();
        let mut rest = tokens;
        let mut previous = None;
        while let Some(&token) = rest.split_off_first() {
            // An exponent of one word is raised, and a longer one follows an arrow.
            let is_raised = token.kind == Kind::Caret
                && matches!(
                    rest.first().map(|it| it.kind),
                    Some(Kind::Number | Kind::Name)
                )
                && !matches!(
                    rest.get(1).map(|it| it.kind),
                    Some(Kind::Caret | Kind::Dot | Kind::OpenParen)
                );
            if is_raised && let Some(&exponent) = rest.split_off_first() {
                formula += &format!("^{{{}}}", self.token(exponent, None, rest));
            } else {
                formula += &self.token(token, previous, rest);
            }
            previous = Some(token.kind);
        }
        formula
    }

    fn token(&self, token: Token, previous: Option<Kind>, rest: &[Token]) -> String {
        let word = token.word(self.source);
        let sign = match token.kind {
            Kind::Name => return self.name(token, rest),
            Kind::Text => return format!("\\mbox{{{}}}", (self.escape)(word.trim_matches('"'))),
            Kind::If
            | Kind::Then
            | Kind::Else
            | Kind::Elif
            | Kind::For
            | Kind::Let
            | Kind::Sleep => {
                let before = if previous.is_some() { "\\ " } else { "" };
                return format!("{before}{}", keyword(word, rest));
            }
            Kind::True | Kind::False | Kind::Me => return format!("\\mathsf{{{word}}}"),
            Kind::And => " \\land ",
            Kind::Or => " \\lor ",
            Kind::Not => "\\lnot ",
            Kind::In => " \\in ",
            Kind::Exists => "\\exists ",
            Kind::Forall => "\\forall ",
            Kind::Null => "\\bot ",
            Kind::Operator(Operator::Add) => " + ",
            Kind::Operator(Operator::Subtract) => " - ",
            Kind::Operator(Operator::Multiply) => " \\cdot ",
            Kind::Operator(Operator::Divide) => " \\mathbin{\\mathrm{div}} ",
            Kind::Operator(Operator::Modulo) => " \\bmod ",
            Kind::Comparison(Comparison::Equal) => " = ",
            Kind::Comparison(Comparison::NotEqual) => " \\neq ",
            Kind::Comparison(Comparison::Less) => " < ",
            Kind::Comparison(Comparison::AtMost) => " \\leq ",
            Kind::Comparison(Comparison::Greater) => " > ",
            Kind::Comparison(Comparison::AtLeast) => " \\geq ",
            Kind::Caret => " \\uparrow ",
            Kind::Assign => " \\gets ",
            Kind::Arrow => " \\;\\longrightarrow\\; ",
            Kind::Colon => "{:}\\ ",
            Kind::Semicolon => ";\\ ",
            Kind::Comma => ", ",
            Kind::DotDot => "\\,..\\,",
            Kind::OpenBrace => "\\{",
            Kind::CloseBrace => "\\}",
            // A checked program has only digits, `N`, dots and parentheses left.
            _ => word,
        };
        sign.into()
    }

    fn name(&self, token: Token, rest: &[Token]) -> String {
        let word = token.word(self.source);
        let escaped = word.replace('_', "\\_");
        match self.reading.names.meaning(token.span) {
            // A declaration's own words, or a rule's name.
            None => keyword(&escaped, rest),
            Some(Meaning::Builtin(_)) if word == "Delta" => "\\Delta ".into(),
            Some(Meaning::Builtin(Builtin::BandPrime)) => "p_M".into(),
            Some(Meaning::Choice { .. }) => format!("\\mathsf{{{escaped}}}"),
            Some(_) if escaped.len() == 1 => escaped,
            Some(Meaning::Builtin(_)) => format!("\\mathrm{{{escaped}}}"),
            Some(_) => format!("\\mathit{{{escaped}}}"),
        }
    }
}

fn keyword(word: &str, rest: &[Token]) -> String {
    let is_last = rest.first().is_none_or(|next| next.kind == Kind::Colon);
    format!("\\mathbf{{{word}}}{}", if is_last { "" } else { "\\ " })
}
