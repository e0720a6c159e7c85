//! A program as LaTeX, for a paper. It keeps the author's lines, and needs no package.

use super::lines::indentation;
use super::resolver::Meaning;
use super::syntax::{Comparison, Operator};
use super::token::{Kind, Token, unquoted};
use super::vocabulary::Builtin;
use super::{ParsedSource, Program};
use crate::diagnostic::Span;

impl Program {
    /// A paragraph for each line, so that a long one breaks. `escape` makes the author's words safe.
    pub fn to_latex(&self, escape: fn(&str) -> String) -> String {
        let reading = ParsedSource::of(self.source());
        let mut typesetter = Typesetter {
            source: self.source(),
            reading: &reading,
            escape,
            indents: Vec::new(),
        };
        let mut listing = String::new();
        let mut gap = "";
        for line in reading.tokens.split(|token| token.kind == Kind::LineBreak) {
            if !line.is_empty() {
                listing += &format!(
                    "{}{}\\par\n",
                    std::mem::take(&mut gap),
                    typesetter.line(line)
                );
            } else if !listing.is_empty() {
                gap = "\\vspace{0.6ex}";
            }
        }
        format!("\\begin{{flushleft}}\\parskip=0pt\n{listing}\\end{{flushleft}}\n")
    }
}

struct Typesetter<'a> {
    source: &'a str,
    reading: &'a ParsedSource,
    escape: fn(&str) -> String,
    /// The width of the indentation of each block that is open.
    indents: Vec<usize>,
}

impl Typesetter<'_> {
    fn line(&mut self, tokens: &[Token]) -> String {
        let (code, comment) = match tokens.split_last() {
            Some((last, code)) if last.kind == Kind::Comment => (code, Some(last)),
            _ => (tokens, None),
        };
        let mut parts = Vec::new();
        if !code.is_empty() {
            // Half of a final `\ ` would escape the dollar.
            let formula = self.formula(code);
            parts.push(format!(
                "${}$",
                formula
                    .trim_end_matches("\\allowbreak\\ ")
                    .trim_end_matches("\\ ")
                    .trim()
            ));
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
        let indent = 1.5 * self.depth(tokens[0].span) as f64;
        format!(
            "\\hangindent={}em\\hspace*{{{indent}em}}{}",
            indent + 3.0,
            parts.join("\\quad ")
        )
    }

    /// How many blocks are open at the first token of a line.
    fn depth(&mut self, first: Span) -> usize {
        let before = &self.source[..first.start];
        let indent = indentation(before.rsplit('\n').next().unwrap_or_default()).len();
        self.indents.retain(|&open| open < indent);
        self.indents.push(indent);
        self.indents.len() - 1
    }

    fn formula(&self, tokens: &[Token]) -> String {
        if let [first, name, ..] = tokens
            && let Some(last) = tokens.last()
            && first.word(self.source) == "use"
            && self.reading.names.meaning(first.span).is_none()
        {
            // Its hyphens are no minus signs.
            let name = name.span.to(last.span).text(self.source);
            return format!("\\mathbf{{use}}\\ \\mbox{{\\textsf{{{name}}}}}");
        }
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
                    Some(Kind::Caret | Kind::Dot | Kind::OpenParen | Kind::OpenBracket)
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
            Kind::Name => return self.name(token, previous, rest),
            // A title leaves math mode, so that it can break like other words.
            Kind::Text => return format!("{{}}${}${{}}", (self.escape)(unquoted(word))),
            Kind::If
            | Kind::Then
            | Kind::Else
            | Kind::Elif
            | Kind::For
            | Kind::Let
            | Kind::Sleep => {
                let before = if previous.is_some() {
                    "\\allowbreak\\ "
                } else {
                    ""
                };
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
            Kind::Colon => "{:}\\allowbreak\\ ",
            Kind::Semicolon => ";\\allowbreak\\ ",
            Kind::Comma => ",\\allowbreak ",
            Kind::DotDot => "\\,..\\,",
            Kind::OpenBrace => "\\{",
            Kind::CloseBrace => "\\}",
            // A checked program has only digits, `N`, dots and brackets left.
            _ => word,
        };
        sign.into()
    }

    fn name(&self, token: Token, previous: Option<Kind>, rest: &[Token]) -> String {
        let word = token.word(self.source);
        let escaped = word.replace('_', "\\_");
        match self.reading.names.meaning(token.span) {
            // A declaration's own words, or the name of a rule or a claim.
            None if matches!(word, "within" | "lazily") && previous.is_some() => {
                format!("\\allowbreak\\ {}", keyword(word, rest))
            }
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
