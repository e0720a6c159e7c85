//! The language of typed algorithms. `docs/language.md` is its reference.
//!
//! Text goes through the `lexer`, `lines`, the `parser`, the `resolver` and the `checker`, and becomes
//! `code`, which the `compiler` turns into instructions. An [`Instance`] is those with the constants
//! worked out for one network, and the `evaluator` runs it at one node. Programs are stored in links, so
//! what a text means never changes.

mod acting_facts;
#[cfg(any(test, target_arch = "wasm32"))]
pub mod assist;
mod bases;
mod checker;
pub mod code;
mod compiler;
mod cost;
mod evaluator;
pub mod frame;
mod instance;
mod instruction;
mod latex;
mod lexer;
mod lines;
mod listing;
mod parser;
mod resolver;
mod stored;
mod syntax;
#[cfg(test)]
pub mod tests;
mod token;
mod vocabulary;

pub use cost::WorstCase;
pub use evaluator::{
    EnabledRule, Environment, Memory, Needed, NextState, NodeEvaluator, Sheet, Tense, Violation,
    distances,
};
pub use instance::Instance;
pub use stored::{Packing, StoredValues};

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span};
use crate::error::{Error, Result};
use crate::model::{ArraySpec, Domain, Indices, InputSpec, Needs, Storage, VariableSpec};
use bases::Composition;
use code::{Code, Form, Type, Unary};
use instruction::Compiled;
use resolver::Names;
use syntax::Declaration;
use token::{Kind, Token};
use vocabulary::{Builtin, Fact};

// A later release may only raise these.
pub const MAX_SOURCE_BYTES: usize = 64 << 10;
const MAX_NESTING: usize = 100;
pub const MAX_STORED: usize = 256;
const MAX_MAGNITUDE: i64 = 1_000_000_000_000_000;
pub const MAX_OPERATIONS: u64 = 100_000_000;

/// Under lazy repair, `@height` and `@error` come before the layers.
const LAZY_VARIABLES: usize = 2;
/// Nobody reads more, and a text of noise has thousands.
const MOST_DIAGNOSTICS: usize = 20;

/// A checked program. Two are equal if their texts are.
pub struct Program {
    composition: Composition,
    code: Code,
    compiled: Compiled,
    builtins: Vec<Builtin>,
    acting_facts: BTreeSet<Fact>,
    /// The lines that a move can run, with their numbers.
    listing: Vec<(u32, String)>,
    has_newer_syntax: bool,
}

impl PartialEq for Program {
    fn eq(&self, other: &Self) -> bool {
        self.source() == other.source()
    }
}

impl fmt::Debug for Program {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.source().fmt(f)
    }
}

/// A text, read as far as its names.
struct ParsedSource {
    composition: Composition,
    /// Those of the program's own text, and those of its bases.
    tokens: Vec<Token>,
    tokens_of_bases: Vec<Token>,
    declarations: Vec<Declaration>,
    names: Names,
    diagnostics: Vec<Diagnostic>,
}

impl ParsedSource {
    fn of(source: &str) -> Self {
        let tokens = lexer::tokens(source);
        let mut parsed = parser::parse(source, &tokens);
        let (composition, tokens_of_bases) =
            Composition::read(source, &mut parsed.declarations, &mut parsed.diagnostics);
        let is_in_broken = |token: &&Token| {
            let index = parsed
                .broken
                .partition_point(|span| span.end <= token.span.start);
            parsed
                .broken
                .get(index)
                .is_some_and(|span| span.start <= token.span.start)
        };
        let names = tokens.iter().filter(|token| token.kind == Kind::Name);
        let excused = names
            .filter(is_in_broken)
            .map(|token| token.word(source))
            .collect();
        let mut names = resolver::resolve(&composition.text, &parsed.declarations, excused);
        let mut diagnostics = parsed.diagnostics;
        diagnostics.append(&mut names.diagnostics);
        Self {
            composition,
            tokens_of_bases,
            tokens,
            declarations: parsed.declarations,
            names,
            diagnostics,
        }
    }
}

impl Program {
    /// Checks all that does not depend on a network.
    pub fn compile(source: &str) -> Result<Arc<Self>> {
        check_length(source)?;
        let parsed = ParsedSource::of(source);
        let acting_facts = acting_facts::find(&parsed);
        let ParsedSource {
            composition,
            declarations,
            names,
            mut diagnostics,
            ..
        } = parsed;
        let text = &composition.text;
        let (code, more) = checker::check(text, &declarations, &names, diagnostics.is_empty());
        diagnostics.extend(more);
        if diagnostics.is_empty() {
            let builtins =
                Vec::from_iter(names.builtins.into_keys().chain(names.builtins_of_bases));
            let listed_primes = if builtins.contains(&Builtin::BandPrime) {
                Unary::BandPrime
            } else {
                Unary::Prime
            };
            return Ok(Arc::new(Self {
                compiled: compiler::compile(&code, text, listed_primes),
                listing: listing::of(&composition, &declarations, &code),
                has_newer_syntax: declarations.iter().any(Declaration::is_of_version_3),
                composition,
                code,
                builtins,
                acting_facts,
            }));
        }
        let mut diagnostics =
            Vec::from_iter(diagnostics.into_iter().map(|it| composition.locate(it)));
        // A second error on a line is most often the first one's doing.
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
        diagnostics.dedup_by(|next, first| {
            !Span::new(first.span.start, next.span.start)
                .text(source)
                .contains('\n')
        });
        diagnostics.truncate(MOST_DIAGNOSTICS);
        Err(Error::in_program(source, diagnostics))
    }

    pub fn source(&self) -> &str {
        self.composition.own()
    }

    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The line of its own text that stands for a line of its code: for a base's, that of the `use`.
    pub fn own_line(&self, line: u32) -> u32 {
        self.composition.own_line(line)
    }

    pub fn title(&self) -> &str {
        self.code
            .title
            .as_deref()
            .filter(|title| !title.is_empty())
            .unwrap_or("Untitled program")
    }

    /// Whether it runs by itself, and not as the base of a transformer.
    pub fn sleeps(&self) -> bool {
        matches!(self.code.form, Form::Sleeping { .. })
    }

    pub fn is_synchronous(&self) -> bool {
        matches!(self.code.form, Form::Synchronous { .. })
    }

    /// Whether it has a construct for which version 2 of the scenario file is too old.
    pub fn is_of_version_3(&self) -> bool {
        self.has_newer_syntax
            || self.builtins.iter().any(|it| it.is_of_version_3())
            || !self.code.premises.is_empty()
    }

    /// In order. Only a program of rules has any.
    pub fn rule_names(&self) -> Vec<String> {
        match &self.code.form {
            Form::Rules(rules) => rules.iter().map(|rule| rule.name.clone()).collect(),
            _ => Vec::new(),
        }
    }

    pub fn rule_name(&self, rule: EnabledRule) -> &str {
        match rule {
            EnabledRule::Written(text, index) => &self.code.text(text).rules[index].name,
            EnabledRule::OfRepair(name) => name,
        }
    }

    /// The lines of its defs and its actions, with their numbers, and without comments. Those of a base
    /// follow its `use` line, and are numbered on from the program's last.
    pub fn acting_lines(&self) -> &[(u32, String)] {
        &self.listing
    }

    /// The names of its own parameters.
    pub fn params(&self) -> impl Iterator<Item = &str> {
        self.code
            .constants
            .iter()
            .filter_map(|constant| constant.param.as_deref())
    }

    /// What must be found out about the network for it.
    pub fn needs(&self) -> Needs {
        let uses = |facts: &[Fact]| {
            facts
                .iter()
                .any(|&it| self.builtins.contains(&Builtin::Fact(it)))
        };
        Needs {
            diameter: uses(&[Fact::Diameter]),
            counts: uses(&[Fact::Nodes, Fact::Edges]),
            shape: uses(&[Fact::Connected, Fact::Tree, Fact::Ring, Fact::Path]),
        }
    }

    pub fn uses_orientation(&self) -> bool {
        self.builtins.contains(&Builtin::Pred) || self.builtins.contains(&Builtin::Succ)
    }

    /// All that a node may store, on any network.
    pub fn schema(&self) -> Storage {
        let variables = Vec::from_iter(self.code.variables.iter().map(|it| self.unranged(it)));
        let array = |array: &code::Array| ArraySpec {
            cell: self.unranged(&array.cell),
            indices: match array.numbers {
                Some(_) => Indices::Numbers { first: 0, count: 0 },
                None => Indices::Neighbors,
            },
        };
        Storage {
            variables: self.stored(&variables, MAX_STORED / variables.len().max(1)),
            arrays: self.code.arrays.iter().map(array).collect(),
        }
    }

    /// Its inputs, on any network. Their ranges mean nothing here.
    pub fn inputs(&self) -> Vec<InputSpec> {
        let input = |input: &code::Input| InputSpec {
            values: self.unranged(&input.values),
            is_on_edges: input.is_on_edges,
            formula: None,
        };
        self.code.inputs.iter().map(input).collect()
    }

    fn unranged(&self, variable: &code::Variable) -> VariableSpec {
        VariableSpec {
            name: variable.name.clone().into(),
            domain: self.domain(variable.ty),
            min: 0,
            max: 0,
        }
    }

    fn domain(&self, ty: Type) -> Domain {
        match ty {
            Type::Boolean => Domain::Boolean,
            Type::Choice(of) => Domain::Choice(self.code.choices[of].as_slice().into()),
            Type::Node(_) => Domain::Pointer,
            _ => Domain::Number,
        }
    }

    /// The variables, or for a synchronous program so many layers of them.
    fn stored(&self, variables: &[VariableSpec], layers: usize) -> Vec<VariableSpec> {
        if !self.is_synchronous() {
            return variables.to_vec();
        }
        let in_layer = |layer| {
            variables.iter().map(move |variable| VariableSpec {
                name: format!("{}@{layer}", variable.name).into(),
                ..variable.clone()
            })
        };
        let own = |name: &'static str, domain, max| VariableSpec {
            name: name.into(),
            domain,
            min: 0,
            max,
        };
        // They come first, since the number of layers depends on the network.
        let lazy: [_; LAZY_VARIABLES] = [
            own("@height", Domain::Number, layers as code::Value),
            own("@error", Domain::Boolean, 1),
        ];
        let lazy = lazy.into_iter().filter(|_| self.code.is_lazy());
        lazy.chain((1..=layers).flat_map(in_layer)).collect()
    }
}

/// Refuses a text that is too long. Call it before anything else reads the text.
pub fn check_length(source: &str) -> Result<()> {
    if source.len() <= MAX_SOURCE_BYTES {
        return Ok(());
    }
    let message = format!(
        "the text has {} bytes, past the limit of 64 KB",
        source.len()
    );
    let first = source.chars().next().map_or(0, char::len_utf8);
    let diagnostic = Diagnostic::new(Span::new(0, first), message, "shorten it");
    Err(Error::in_program(source, vec![diagnostic]))
}

fn too_deep(span: Span) -> Diagnostic {
    let message = format!("this is nested past the limit of {MAX_NESTING} levels");
    Diagnostic::new(
        span,
        message,
        "use fewer brackets, blocks and defs inside each other",
    )
}

fn too_many_values(span: Span, count: i128) -> Diagnostic {
    let message = format!("a node would store {count} values, past the limit of {MAX_STORED}");
    Diagnostic::new(
        span,
        message,
        "use fewer variables or shorter arrays, or repeat fewer rounds",
    )
}
