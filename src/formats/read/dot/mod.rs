//! Graphviz's DOT language.

mod attributes;
mod lexer;

use std::collections::HashMap;
use std::ops::Range;

use super::builder::{Builder, Node, check_edges};
use super::names::get_or_grow;
use super::scan::{check_depth, skip_comments};
use crate::error::{Result, bail};
use crate::limits::{MAX_EDGES, MAX_NODES};
use attributes::RawAttributes;
use lexer::{Kind, Token};

/// A stretch of [`Parser::mentions`].
type Span = Range<usize>;

/// Each end of an edge is gone through twice, which leaves a third for the rest.
const MAX_MENTIONS: usize = 6 * MAX_EDGES;

/// A recursive descent parser, with one token of lookahead.
struct Parser<'a, 'b, 'c> {
    token: Token<'a>,
    rest: &'a str,
    builder: &'b mut Builder<'c>,
    name: String,
    /// Every node named so far in the current top-level statement or in a named subgraph.
    mentions: Vec<Node>,
    /// How many mentions named subgraphs rely on.
    kept: usize,
    /// Counts the mentions gone through for edges' ends, which reopened subgraphs could make quadratic.
    work: usize,
    /// The named ones. A name holds only within the subgraph that has it.
    subgraphs: Vec<Subgraph<'a>>,
    by_name: HashMap<(Scope, String), usize>,
    scope: Scope,
    /// Counts the subgraphs without a name.
    unnamed: usize,
    /// For nodes, and for edges.
    defaults: [RawAttributes<'a>; 2],
    /// Only as long as the last node that has any.
    raw_attributes: Vec<RawAttributes<'a>>,
    is_member: Vec<bool>,
}

/// The graph or subgraph whose statements are being read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Scope {
    Top,
    Named(usize),
    Unnamed(usize),
}

/// What a named subgraph keeps for when it is opened again.
#[derive(Default)]
struct Subgraph<'a> {
    spans: Vec<Span>,
    defaults: Option<[RawAttributes<'a>; 2]>,
}

/// A node list or a subgraph.
enum Operand {
    Span(Span),
    /// An index into the subgraphs.
    Named(usize),
}

/// Whether the text opens with a graph's heading.
pub fn recognizes(text: &str) -> bool {
    let mut rest = text;
    let mut next = || {
        let (token, after) = lexer::token(skip_comments(rest)).ok()?;
        rest = after;
        Some(token)
    };
    let Some(keyword) = next().and_then(|first| {
        if first.is_keyword(&["strict"]) {
            next()
        } else {
            Some(first)
        }
    }) else {
        return false;
    };
    keyword.is_keyword(&["graph", "digraph"])
        // `graph = {` is Python's.
        && (0..4).map_while(|_| next().filter(|it| !it.is_mark("="))).any(|it| it.is_mark("{"))
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser {
        token: Token {
            kind: Kind::End,
            text: "".into(),
        },
        rest: text,
        builder,
        name: String::new(),
        mentions: Vec::new(),
        kept: 0,
        work: 0,
        subgraphs: Vec::new(),
        by_name: HashMap::new(),
        scope: Scope::Top,
        unnamed: 0,
        defaults: Default::default(),
        raw_attributes: Vec::new(),
        is_member: Vec::new(),
    };
    parser.advance()?;
    parser.name = parser.heading()?;
    parser.statements(0)?;
    parser.resolve_looks()?;
    let mut graphs = 1;
    while parser.take(";")? || parser.token.kind != Kind::End {
        if parser.token.kind != Kind::End {
            parser.heading()?;
            parser.skip_body()?;
            graphs += 1;
        }
    }
    builder.notice_more_graphs(graphs);
    Ok(())
}

impl<'a> Parser<'a, '_, '_> {
    /// Moves on, and returns the token left behind.
    fn advance(&mut self) -> Result<Token<'a>> {
        let start = skip_comments(self.rest);
        if !start.is_empty() {
            self.builder.seek(start.len());
        }
        let (token, rest) = lexer::token(start)?;
        self.rest = rest;
        Ok(std::mem::replace(&mut self.token, token))
    }

    /// Moves past `mark` if it is next, and tells whether it was.
    fn take(&mut self, mark: &str) -> Result<bool> {
        let found = self.token.is_mark(mark);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn unexpected<T>(&self, expected: &str) -> Result<T> {
        bail!("expected {expected}, found {}", self.token.describe())
    }

    fn expect(&mut self, mark: &str) -> Result<()> {
        if self.take(mark)? {
            Ok(())
        } else {
            self.unexpected(&format!("\"{mark}\""))
        }
    }

    /// Takes a name. `what` is for the error.
    fn word(&mut self, what: &str) -> Result<Token<'a>> {
        if self.token.is_name() {
            self.advance()
        } else {
            self.unexpected(what)
        }
    }

    /// Reads through `graph NAME {`, and returns the name.
    fn heading(&mut self) -> Result<String> {
        if self.token.is_keyword(&["strict"]) {
            self.advance()?;
        }
        if !self.token.is_keyword(&["graph", "digraph"]) {
            return self.unexpected("\"graph\" or \"digraph\"");
        }
        self.advance()?;
        let name = if self.token.is_name() {
            self.advance()?.text.into_owned()
        } else {
            String::new()
        };
        self.expect("{")?;
        Ok(name)
    }

    fn skip_body(&mut self) -> Result<()> {
        let mut depth = 1;
        while depth > 0 {
            if self.token.kind == Kind::End {
                return self.unexpected("\"}\"");
            }
            let token = self.advance()?;
            if token.is_mark("{") {
                depth += 1;
            } else if token.is_mark("}") {
                depth -= 1;
            }
        }
        Ok(())
    }

    /// Reads through the closing brace.
    fn statements(&mut self, depth: usize) -> Result<()> {
        check_depth(depth)?;
        while !self.take("}")? {
            if self.token.kind == Kind::End {
                bail!("the file ends before the closing \"}}\": it is cut short");
            }
            if !self.take(";")? {
                self.statement(depth)?;
            }
            if depth == 0 {
                self.mentions.truncate(self.kept);
            }
        }
        Ok(())
    }

    fn statement(&mut self, depth: usize) -> Result<()> {
        if self.token.is_keyword(&["graph", "node", "edge"]) {
            let keyword = self.advance()?;
            if !self.token.is_mark("[") {
                return self.unexpected("\"[\" after a keyword (quote it to use it as a name)");
            }
            return self.attributes(&mut |parser, key, value| {
                if keyword.is_keyword(&["graph"]) {
                    parser.graph_attribute(depth, key, value);
                } else {
                    let defaults = &mut parser.defaults[usize::from(keyword.is_keyword(&["edge"]))];
                    defaults.set(key, value, &parser.builder.values);
                }
            });
        }
        let is_node = self.token.is_name() && !self.token.is_keyword(&["subgraph"]);
        if is_node && skip_comments(self.rest).starts_with('=') {
            let key = self.advance()?;
            self.advance()?;
            let value = self.word("a value")?;
            self.graph_attribute(depth, &key.text, &value);
            return Ok(());
        }

        let mut left = self.operand(depth)?;
        let mut edges = Vec::new();
        let mut is_edge = false;
        while self.token.is_mark("--") || self.token.is_mark("->") {
            let is_directed = self.advance()?.is_mark("->");
            let right = self.operand(depth)?;
            let added = self.connect(&left, &right)?;
            if is_directed {
                self.builder.directed_edges += added.len();
            }
            left = right;
            edges.extend(added);
            is_edge = true;
        }
        if is_edge || !is_node {
            let mut is_weighted = false;
            let mut raw = self.defaults[1].clone();
            self.attributes(&mut |parser, key, value| {
                is_weighted |= key == "weight";
                raw.set(key, value, &parser.builder.values);
            })?;
            self.spend(edges.len() * raw.values.len())?;
            for &ends in &edges {
                for (key, text) in raw.values.iter() {
                    self.builder.values.set_edge(ends, key, text);
                }
            }
            if is_weighted {
                self.builder.weights += edges.len();
            }
            return Ok(());
        }
        self.node_attributes(&left)
    }

    fn node_attributes(&mut self, nodes: &Operand) -> Result<()> {
        let mut raw = RawAttributes::default();
        self.attributes(&mut |parser, key, value| raw.set(key, value, &parser.builder.values))?;
        if !raw.is_empty() {
            for node in self.members(nodes)? {
                get_or_grow(&mut self.raw_attributes, node).update(&raw);
            }
        }
        Ok(())
    }

    fn resolve_looks(&mut self) -> Result<()> {
        for (node, raw) in (0..).zip(std::mem::take(&mut self.raw_attributes)) {
            let attributes = raw.resolve(&self.builder.name(node), &self.name);
            self.spend((raw.size() + attributes.label.as_deref().map_or(0, str::len)) / 8)?;
            *self.builder.attributes(node) = attributes;
        }
        Ok(())
    }

    /// Notes the node that the present token names. A new one gets the defaults.
    fn mention(&mut self) -> Result<()> {
        let known = self.builder.node_count();
        let node = self.builder.node(&self.token.text)?;
        if node as usize == known && (!self.defaults[0].is_empty() || self.token.text.contains('&'))
        {
            *get_or_grow(&mut self.raw_attributes, node) = self.defaults[0].clone();
        }
        self.mentions.push(node);
        self.spend(1)
    }

    fn graph_attribute(&mut self, depth: usize, key: &str, value: &Token) {
        if depth == 0 && key == "label" {
            self.builder.title = Some(value.shown("", &self.name));
        }
    }

    /// Visits each key and value of the `[…]` lists that come next.
    fn attributes(&mut self, visit: &mut dyn FnMut(&mut Self, &str, &Token<'a>)) -> Result<()> {
        while self.take("[")? {
            while !self.take("]")? {
                let key = self.word("an attribute or \"]\"")?;
                if self.take("=")? {
                    let value = self.word("a value")?;
                    visit(self, &key.text, &value);
                }
                if !self.take(",")? {
                    self.take(";")?;
                }
            }
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result<Operand> {
        if self.token.is_mark("{") || self.token.is_keyword(&["subgraph"]) {
            return self.subgraph(depth);
        }
        let start = self.mentions.len();
        loop {
            if !self.token.is_name()
                || self
                    .token
                    .is_keyword(&["graph", "digraph", "node", "edge", "subgraph"])
            {
                return self
                    .unexpected("a node's name (in quotes if it has punctuation or is a keyword)");
            }
            self.mention()?;
            self.advance()?;
            while self.take(":")? {
                self.word("a port")?;
            }
            if !self.take(",")? {
                return Ok(Operand::Span(start..self.mentions.len()));
            }
        }
    }

    fn subgraph(&mut self, depth: usize) -> Result<Operand> {
        let mut name = None;
        if self.token.is_keyword(&["subgraph"]) {
            self.advance()?;
            if self.token.is_name() {
                name = Some(self.advance()?.text.into_owned());
            }
        }
        let named = name.map(|name| self.subgraph_named(name)).transpose()?;
        let start = self.mentions.len();
        // Old files refer to a subgraph by its name alone.
        if named.is_none() || self.token.is_mark("{") {
            self.expect("{")?;
            self.unnamed += 1;
            let scope = named.map_or(Scope::Unnamed(self.unnamed), Scope::Named);
            let own = named.and_then(|index| self.subgraphs[index].defaults.take());
            let own = own.unwrap_or_else(|| self.defaults.clone());
            let outer_scope = std::mem::replace(&mut self.scope, scope);
            let outer_defaults = std::mem::replace(&mut self.defaults, own);
            self.statements(depth + 1)?;
            self.scope = outer_scope;
            let own = std::mem::replace(&mut self.defaults, outer_defaults);
            if let Some(index) = named {
                self.subgraphs[index].defaults = Some(own);
            }
        }
        let span = start..self.mentions.len();
        let Some(index) = named else {
            return Ok(Operand::Span(span));
        };
        if !span.is_empty() {
            self.kept = span.end;
            self.subgraphs[index].spans.push(span);
        }
        Ok(Operand::Named(index))
    }

    /// The index of the subgraph that has this name here, which is made if there is none.
    fn subgraph_named(&mut self, name: String) -> Result<usize> {
        let count = self.subgraphs.len();
        let index = *self.by_name.entry((self.scope, name)).or_insert(count);
        if index == MAX_NODES {
            bail!("there are more subgraphs than the limit of {MAX_NODES}");
        } else if index == count {
            self.subgraphs.push(Subgraph::default());
        }
        Ok(index)
    }

    /// Counts work against [`MAX_MENTIONS`].
    fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work > MAX_MENTIONS {
            bail!("the statements expand past the limit of {MAX_MENTIONS} mentions of nodes");
        }
        Ok(())
    }

    /// The operand's nodes, each once.
    fn members(&mut self, operand: &Operand) -> Result<Vec<Node>> {
        let spans = match operand {
            Operand::Span(span) => std::slice::from_ref(span),
            Operand::Named(index) => &self.subgraphs[*index].spans,
        };
        self.is_member.resize(self.builder.node_count(), false);

        let mentions = spans
            .iter()
            .filter_map(|span| self.mentions.get(span.clone()))
            .flatten();
        let mut members = Vec::new();
        for &node in mentions {
            if !self.is_member[node as usize] {
                self.is_member[node as usize] = true;
                members.push(node);
            }
        }
        for &node in &members {
            self.is_member[node as usize] = false;
        }
        self.spend(spans.iter().map(Span::len).sum())?;
        Ok(members)
    }

    /// Joins every node on the left to every node on the right, and returns those edges.
    fn connect(&mut self, left: &Operand, right: &Operand) -> Result<Vec<[Node; 2]>> {
        let left = self.members(left)?;
        let right = self.members(right)?;
        check_edges(self.builder.edge_count() as u64 + left.len() as u64 * right.len() as u64)?;
        let pairs = left
            .iter()
            .flat_map(|&from| right.iter().map(move |&to| [from, to]));
        let edges: Vec<[Node; 2]> = pairs.collect();
        for &[from, to] in &edges {
            self.builder.edge(from, to)?;
        }
        Ok(edges)
    }
}
