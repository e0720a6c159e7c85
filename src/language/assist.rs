//! What an editor shows of a text, right or wrong: its colors, completions and hovers.

use super::code::Declared;
use super::resolver::Meaning;
use super::token::{Kind, RESERVED, Token};
use super::vocabulary::{BUILTINS, Builtin, DECLARATIONS, FIXED_WORDS, Term};
use super::{MAX_SOURCE_BYTES, ParsedSource};
use crate::diagnostic::Span;
use crate::language::syntax::{Daemon, Feature, Keyword, Metric};
use crate::model::Expense;

/// What a word is, for its color and its icon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Keyword,
    Variable,
    Constant,
    Function,
    Builtin,
    Comment,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Keyword => "keyword",
            Self::Variable => "variable",
            Self::Constant => "constant",
            Self::Function => "function",
            Self::Builtin => "builtin",
            Self::Comment => "comment",
        }
    }

    /// A bound name stays plain.
    fn of(meaning: Meaning) -> Option<Self> {
        match meaning {
            Meaning::Variable(_) => Some(Self::Variable),
            Meaning::Param(_) | Meaning::Choice { .. } => Some(Self::Constant),
            Meaning::Def(_) => Some(Self::Function),
            Meaning::Builtin(_) => Some(Self::Builtin),
            Meaning::Bound(_) => None,
        }
    }
}

/// A word that may stand at the cursor.
#[derive(Debug)]
pub struct Completion {
    pub word: String,
    pub role: Role,
    pub detail: String,
}

/// What a word is.
#[derive(Debug)]
pub struct Hover {
    pub span: Span,
    pub code: String,
    pub meaning: &'static str,
}

/// A text that has been read as far as it can be.
pub struct Assistant<'a> {
    source: &'a str,
    reading: ParsedSource,
}

fn words<W: Keyword>() -> Vec<&'static str> {
    W::ALL.iter().map(|&(word, _)| word).collect()
}

impl<'a> Assistant<'a> {
    /// A text past the limit gets no help.
    pub fn new(source: &'a str) -> Self {
        let source = if source.len() > MAX_SOURCE_BYTES {
            ""
        } else {
            source
        };
        Self {
            source,
            reading: ParsedSource::of(source),
        }
    }

    /// The tokens of the same line that end at or before `offset`.
    fn line_before(&self, offset: usize) -> &[Token] {
        let tokens = &self.reading.tokens;
        let before = &tokens[..tokens.partition_point(|token| token.span.end <= offset)];
        before
            .rsplit(|token| token.kind == Kind::LineBreak)
            .next()
            .unwrap_or_default()
    }

    fn is_at_margin(&self, offset: usize) -> bool {
        offset == 0 || self.source[..offset].ends_with('\n')
    }

    /// The declaration that this token begins, if it does.
    fn declaration(&self, token: Token) -> Option<&'static Term> {
        let word = token.word(self.source);
        DECLARATIONS
            .iter()
            .find(|term| term.word == word && self.is_at_margin(token.span.start))
    }

    /// In a line with a mistake, a name is taken for the declared or built-in one.
    fn meaning(&self, token: Token) -> Option<Meaning> {
        let (names, word) = (&self.reading.names, token.word(self.source));
        let declared = || names.declared.get(word).map(|&(meaning, _)| meaning);
        let known = names.meaning(token.span).or_else(declared);
        known.or_else(|| Builtin::named(word).map(Meaning::Builtin))
    }

    /// The fixed words that may follow these tokens of a line.
    fn fixed_words(&self, before: &[Token]) -> Vec<&'static str> {
        let opening = before.first().and_then(|&first| self.declaration(first));
        let is_after_colon = before.last().is_some_and(|it| it.kind == Kind::Colon);
        match (opening.map(|term| term.word), before.len()) {
            (Some("show"), 1) => words::<Feature>(),
            (Some("bound"), 1) => [words::<Metric>(), vec!["expected"]].concat(),
            (Some("bound"), 2) if before[1].word(self.source) == "expected" => words::<Expense>(),
            (Some("daemon"), 1) => words::<Daemon>(),
            (Some("daemon"), 2 | 4) => vec!["fair"],
            (Some("spec" | "lemma"), 3) => vec!["always", "stays", "eventually", "when"],
            (Some("spec" | "lemma"), 4..) => self.later_words_of_claim(&before[3..]),
            (Some("on"), 1) => vec!["wake"],
            (Some("hears"), 1) => vec!["awake"],
            (Some("var"), 3..) if is_after_colon => vec!["bool", "neighbor"],
            (Some("input"), 3..) if is_after_colon => vec!["bool"],
            (Some("repeat"), 2..) if before.iter().all(|it| it.kind != Kind::Colon) => {
                vec!["lazily"]
            }
            _ => Vec::new(),
        }
    }

    /// The fixed words that may follow these tokens, which come after a claim's name.
    fn later_words_of_claim(&self, before: &[Token]) -> Vec<&'static str> {
        let has = |word| before.iter().any(|it| it.word(self.source) == word);
        let is_after_when = has("when") && before.last().is_some_and(|it| it.kind == Kind::Colon);
        match (has("eventually"), has("always") || has("stays")) {
            (true, _) if !has("within") => vec!["within"],
            (false, false) if is_after_when => vec!["always", "stays", "eventually"],
            _ => Vec::new(),
        }
    }

    /// The fixed word that this token is, if it is one that needs explaining.
    fn fixed_word(&self, token: Token) -> Option<&'static Term> {
        let word = token.word(self.source);
        let is_fixed = self
            .fixed_words(self.line_before(token.span.start))
            .contains(&word);
        FIXED_WORDS.iter().find(|it| it.word == word && is_fixed)
    }

    /// In the order of the text.
    pub fn highlights(&self) -> Vec<(Span, Role)> {
        let mut highlights = Vec::new();
        for line in self
            .reading
            .tokens
            .split(|token| token.kind == Kind::LineBreak)
        {
            let opening = line.first().and_then(|&first| self.declaration(first));
            let is_use = opening.is_some_and(|term| term.word == "use");
            for (index, &token) in line.iter().enumerate() {
                let is_fixed = || {
                    self.fixed_words(&line[..index])
                        .contains(&token.word(self.source))
                };
                let role = match token.kind {
                    Kind::Comment => Some(Role::Comment),
                    Kind::Number | Kind::Text | Kind::True | Kind::False | Kind::Null => {
                        Some(Role::Constant)
                    }
                    Kind::Me | Kind::Neighbors => Some(Role::Builtin),
                    Kind::Name if self.declaration(token).is_some() || is_fixed() => {
                        Some(Role::Keyword)
                    }
                    Kind::Name if is_use => Some(Role::Constant),
                    Kind::Name => self.meaning(token).and_then(Role::of),
                    kind => kind.is_reserved().then_some(Role::Keyword),
                };
                highlights.extend(role.map(|role| (token.span, role)));
            }
        }
        highlights
    }

    /// The line on which something is declared.
    fn line_of(&self, name: Span) -> String {
        let start = self.source[..name.start]
            .rfind('\n')
            .map_or(0, |offset| offset + 1);
        let length = self.source[start..].lines().next().map_or(0, str::len);
        Span::new(start, start + length).one_line(self.source)
    }

    pub fn hover(&self, offset: usize) -> Option<Hover> {
        let mut tokens = self.reading.tokens.iter();
        let token = *tokens
            .find(|it| it.kind == Kind::Name && (it.span.start..=it.span.end).contains(&offset))?;
        let of_term = |term: &Term| (term.usage.to_owned(), term.meaning);
        let declared = |meaning| {
            let &(_, span) = self.reading.names.declared.get(token.word(self.source))?;
            Some((self.line_of(span), meaning))
        };
        let (code, meaning) = match (
            self.declaration(token).or(self.fixed_word(token)),
            self.meaning(token),
        ) {
            (Some(term), _) => of_term(term),
            (_, Some(Meaning::Builtin(it))) => {
                of_term(&BUILTINS.iter().find(|(builtin, _)| *builtin == it)?.1)
            }
            (_, Some(Meaning::Variable(Declared::Input(_)))) => {
                declared("An input. Only the scenario sets it.")?
            }
            (_, Some(Meaning::Variable(Declared::Array(_)))) => {
                declared("An array. Reads see its cells from before the round.")?
            }
            (_, Some(Meaning::Variable(_))) => {
                declared("A variable. Reads see its value from before the round.")?
            }
            (_, Some(Meaning::Param(_))) => declared("A parameter, which the scenario may pin.")?,
            (_, Some(Meaning::Def(_))) => declared("A named expression.")?,
            (_, Some(Meaning::Choice { .. })) => declared("One of the values of a variable.")?,
            (_, Some(Meaning::Bound(binder))) => {
                (self.line_of(binder), "A name that this line binds.")
            }
            (None, None) => return None,
        };
        Some(Hover {
            span: token.span,
            code,
            meaning,
        })
    }

    /// The words that may stand where one begins, at `start`. The editor narrows them as it is typed.
    pub fn completions(&self, start: usize) -> Vec<Completion> {
        let is_inside = |it: &Token| it.span.start < start && start <= it.span.end;
        let is_prose =
            |it: &Token| matches!(it.kind, Kind::Comment | Kind::Text | Kind::Foreign(_));
        if start > self.source.len()
            || self
                .reading
                .tokens
                .iter()
                .any(|it| is_inside(it) && is_prose(it))
        {
            return Vec::new();
        }
        let plain = |word: &str, role| Completion {
            word: word.into(),
            role,
            detail: String::new(),
        };
        let of_term = |term: &Term, role| Completion {
            detail: term.meaning.into(),
            ..plain(term.word, role)
        };
        if self.is_at_margin(start) {
            return DECLARATIONS
                .iter()
                .map(|term| of_term(term, Role::Keyword))
                .collect();
        }
        let before = self.line_before(start);
        let fixed = self.fixed_words(before).into_iter();
        let explained = |word| match FIXED_WORDS.iter().find(|it| it.word == word) {
            Some(term) => of_term(term, Role::Keyword),
            None => plain(word, Role::Keyword),
        };
        let mut found: Vec<_> = fixed.map(explained).collect();
        let opening = before.first().and_then(|&first| self.declaration(first));
        let opening = opening.map_or("", |term| term.word);
        if opening == "use" {
            let bases = super::bases::usable().filter(|_| before.len() == 1);
            return bases.map(|name| plain(name, Role::Constant)).collect();
        }
        let is_claim = matches!(opening, "spec" | "lemma" | "potential");
        let takes_only_fixed = opening == "daemon"
            || (opening == "bound" && !found.is_empty())
            || (matches!(opening, "spec" | "lemma") && before.len() <= 3);
        let last = before.last().map(|token| token.kind);
        let follows_keyword = matches!(before, [only] if self.declaration(*only).is_some_and(|it| !matches!(it.word, "assume" | "repeat")));
        if follows_keyword
            || takes_only_fixed
            || matches!(
                last,
                Some(Kind::Let | Kind::For | Kind::Exists | Kind::Forall)
            )
        {
            return found;
        }

        let is_field = last == Some(Kind::Dot);
        for (name, &(meaning, span)) in &self.reading.names.declared {
            let can_follow_dot =
                |role| role == Role::Variable || (is_claim && role == Role::Function);
            if let Some(role) = Role::of(meaning).filter(|&role| !is_field || can_follow_dot(role))
                && span.start < start
            {
                found.push(Completion {
                    detail: self.line_of(span),
                    ..plain(name, role)
                });
            }
        }
        let is_offered = |builtin: Builtin, word| {
            let can_follow_dot = builtin.is_field() || (is_claim && builtin == Builtin::Enabled);
            (!is_field || can_follow_dot) && !self.reading.names.declared.contains_key(word)
        };
        let builtins = BUILTINS
            .iter()
            .filter(|(builtin, term)| is_offered(*builtin, term.word));
        found.extend(builtins.map(|(_, term)| of_term(term, Role::Builtin)));
        if !is_field {
            found.extend(
                self.bound_names(start)
                    .map(|name| plain(name, Role::Variable)),
            );
            found.extend(RESERVED.iter().map(|(word, _)| plain(word, Role::Keyword)));
        }
        found
    }

    /// The names bound so far in the declaration around `offset`. Tokens tell, since a line that is
    /// being typed seldom parses.
    fn bound_names(&self, offset: usize) -> impl Iterator<Item = &str> {
        let tokens = &self.reading.tokens;
        let before = &tokens[..tokens.partition_point(|token| token.span.end < offset)];
        let declaration = before
            .rsplit(|&token| self.declaration(token).is_some())
            .next();
        let pairs = declaration.unwrap_or_default().windows(2);
        let binds = |kind| matches!(kind, Kind::Let | Kind::For | Kind::Exists | Kind::Forall);
        let names = pairs.filter(move |pair| binds(pair[0].kind) && pair[1].kind == Kind::Name);
        let distinct: std::collections::BTreeSet<_> =
            names.map(|pair| pair[1].word(self.source)).collect();
        distinct.into_iter()
    }
}
