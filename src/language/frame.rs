//! The frame of an exercise: the declarations that say what a program must do, which a student's text
//! cannot change.
//!
//! This works on lines and tokens, since a student's own such lines need not even parse.

use std::collections::{BTreeMap, BTreeSet};

use super::lexer;
use super::lines::lines;
use super::token::Kind;
use super::vocabulary::Builtin;
use crate::diagnostic::Span;

/// Whether the frame has such a line or not, a student's means nothing.
const ALWAYS_FIXED: [&str; 8] = [
    "legitimate",
    "daemon",
    "assume",
    "bound",
    "spec",
    "input",
    "use",
    "hears",
];
/// These speak of one solution's rules, so a student's mean nothing, and an author's are not passed on.
const OF_OWN_RULES: [&str; 2] = ["lemma", "potential"];
const NAMING: [&str; 4] = ["var", "input", "param", "def"];

/// A line at the margin, with the block beneath it.
struct Declaration<'a> {
    /// From its first token to the end of its last line.
    span: Span,
    words: Vec<&'a str>,
    /// It begins with `and` or `or`, and so would go on with whatever line stood before it.
    continues: bool,
}

impl<'a> Declaration<'a> {
    fn all(source: &'a str) -> Vec<Self> {
        let mut declarations: Vec<Self> = Vec::new();
        for line in lines(source, &lexer::tokens(source)) {
            let words = line.tokens.iter().map(|token| token.word(source));
            let rest = source[line.span.end..].split_inclusive('\n').next();
            let end = line.span.end + rest.map_or(0, str::len);
            match declarations.last_mut().filter(|_| !line.indent.is_empty()) {
                Some(declaration) => {
                    declaration.span.end = end;
                    declaration.words.extend(words);
                }
                None => declarations.push(Self {
                    span: Span::new(line.span.start, end),
                    words: words.collect(),
                    continues: matches!(line.tokens[0].kind, Kind::And | Kind::Or),
                }),
            }
        }
        declarations
    }

    fn keyword(&self) -> &'a str {
        self.words[0]
    }

    fn is_of_own_rules(&self) -> bool {
        OF_OWN_RULES.contains(&self.keyword())
    }

    /// The name that it declares, if it declares one.
    fn name(&self) -> Option<&'a str> {
        let second = self.words.get(1).copied();
        second.filter(|_| NAMING.contains(&self.keyword()))
    }

    /// Whether a student's declaration gives way to this one of the frame.
    fn overrules(&self, other: &Self) -> bool {
        match self.keyword() {
            "var" | "param" | "show" | "clock" => self.words.get(..2) == other.words.get(..2),
            _ => self.words == other.words,
        }
    }
}

/// How many declarations of the text begin with these words.
pub fn count(text: &str, words: &[&str]) -> usize {
    let declarations = Declaration::all(text);
    declarations
        .iter()
        .filter(|it| it.words.starts_with(words))
        .count()
}

pub fn declares(text: &str, keyword: &str) -> bool {
    count(text, &[keyword]) > 0
}

pub fn bounds_an_expectation(text: &str) -> bool {
    count(text, &["bound", "expected"]) > 0
}

/// The frame, and then the student's text without the lines that give way to it. The frame comes first,
/// so its names mean what its author meant. A name that the student uses for something else is changed.
pub fn impose(frame: &str, text: &str) -> String {
    let is_allowed =
        |own: &Declaration| !ALWAYS_FIXED.contains(&own.keyword()) && !own.is_of_own_rules();
    framed(frame, text, is_allowed, |_| false)
}

/// The same where only the student's declarations with these keywords count. The closing lines use those, and so
/// come last. That is why no def may take the place of a built-in name.
pub fn impose_around(frame: &str, text: &str, closing: &str, keywords: &[&str]) -> String {
    let is_allowed = |own: &Declaration| keywords.contains(&own.keyword());
    let text = text.strip_suffix(closing).unwrap_or(text);
    let mut whole = framed(frame, text, is_allowed, |name| {
        Builtin::named(name).is_some()
    });
    if !whole.ends_with('\n') {
        whole.push('\n');
    }
    whole + closing
}

fn framed(
    frame: &str,
    text: &str,
    is_allowed: impl Fn(&Declaration) -> bool,
    is_reserved: impl Fn(&str) -> bool,
) -> String {
    let frame = format!("{}\n", frame.trim_end());
    let text = text.strip_prefix(&frame).unwrap_or(text);
    let fixed = Declaration::all(&frame);
    let mut dropped = Vec::new();
    let mut clashes = BTreeSet::new();
    for own in Declaration::all(text) {
        if !is_allowed(&own) || own.continues || fixed.iter().any(|it| it.overrules(&own)) {
            dropped.push(own.span);
        } else if fixed.iter().any(|it| it.name() == own.name())
            || own.name().is_some_and(&is_reserved)
        {
            clashes.extend(own.name());
        }
    }
    let rest = without(text, &dropped);
    let fresh = |name| (name, fresh_name(name, [&frame, &rest]));
    let renamed = renamed(&rest, &clashes.into_iter().map(fresh).collect());
    frame + &renamed
}

/// `my_name`, with the fewest underscores after it that make it occur in none of the texts.
fn fresh_name(name: &str, texts: [&str; 2]) -> String {
    let stem = format!("my_{name}");
    let tails = texts.iter().flat_map(|text| text.split(&stem).skip(1));
    let underscores = tails.map(|tail| tail.len() - tail.trim_start_matches('_').len() + 1);
    let suffix = "_".repeat(underscores.max().unwrap_or(0));
    stem + &suffix
}

/// A program's frame, and the rest of it. The frame has the parameters and defs that its other lines use.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn split(text: &str) -> (String, String) {
    let of_own_rules = Declaration::all(text)
        .into_iter()
        .filter(Declaration::is_of_own_rules);
    let text = &without(text, &Vec::from_iter(of_own_rules.map(|it| it.span)));
    let mut fixed: Vec<Declaration> = Vec::new();
    // A name is declared before it is used.
    for declaration in Declaration::all(text).into_iter().rev() {
        let keyword = declaration.keyword();
        let is_used = |name| fixed.iter().any(|it| it.words.contains(&name));
        if ALWAYS_FIXED.contains(&keyword)
            || ["var", "clock", "show"].contains(&keyword)
            || declaration.name().is_some_and(is_used)
        {
            fixed.insert(0, declaration);
        }
    }
    let spans: Vec<Span> = fixed.iter().map(|it| it.span).collect();
    let frame: Vec<&str> = spans.iter().map(|it| it.text(text).trim_end()).collect();
    let mut rest = without(text, &spans);
    while rest.contains("\n\n\n") {
        rest = rest.replace("\n\n\n", "\n\n");
    }
    (frame.join("\n"), rest.trim().into())
}

/// A program without its claims, and without the defs and comments that would give them away.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn without_claims(text: &str) -> String {
    let mut kept: Vec<Declaration> = Vec::new();
    for declaration in Declaration::all(text).into_iter().rev() {
        let is_used = |name| kept.iter().any(|it| it.words.contains(&name));
        let is_needed = match declaration.keyword() {
            "def" => declaration.name().is_some_and(is_used),
            keyword => keyword != "spec" && !declaration.is_of_own_rules(),
        };
        if is_needed {
            kept.insert(0, declaration);
        }
    }
    let lines: Vec<&str> = kept
        .iter()
        .map(|it| it.span.text(text).trim_end())
        .collect();
    lines.join("\n")
}

/// The spans are in order.
fn without(text: &str, spans: &[Span]) -> String {
    let mut kept = String::new();
    let mut from = 0;
    for span in spans {
        kept += text.get(from..span.start).unwrap_or_default();
        from = span.end;
    }
    kept + &text[from..]
}

fn renamed(text: &str, fresh_names: &BTreeMap<&str, String>) -> String {
    let mut written = String::new();
    let mut from = 0;
    for token in lexer::tokens(text) {
        if token.kind == Kind::Name
            && let Some(fresh) = fresh_names.get(token.word(text))
        {
            written += &text[from..token.span.start];
            written += fresh;
            from = token.span.end;
        }
    }
    written + &text[from..]
}
