//! Graphviz's DOT language.

mod lexer;

use std::collections::HashMap;
use std::ops::Range;

use super::builder::{Builder, Node, check_edges};
use super::scan::{check_depth, skip_comments};
use crate::error::{Result, bail};
use crate::limits::{MAX_EDGES, MAX_NODES};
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
    subgraphs: HashMap<String, Vec<Span>>,
    is_member: Vec<bool>,
}

/// A node list or a subgraph.
enum Operand {
    Span(Span),
    Named(String),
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
        && (0..4).any(|_| next().is_some_and(|token| token.is_mark("{")))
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
        subgraphs: HashMap::new(),
        is_member: Vec::new(),
    };
    parser.advance()?;
    parser.name = parser.heading()?;
    parser.statements(0)?;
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
            let is_graph = self.advance()?.is_keyword(&["graph"]);
            if !self.token.is_mark("[") {
                return self.unexpected("\"[\" after a keyword (quote it to use it as a name)");
            }
            return self.attributes(&mut |parser, key, value| {
                if is_graph {
                    parser.graph_attribute(depth, key, value);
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

        let name = if is_node {
            self.token.text.clone()
        } else {
            "".into()
        };
        let mut left = self.operand(depth)?;
        let mut edges = 0;
        let mut is_edge = false;
        while self.token.is_mark("--") || self.token.is_mark("->") {
            let is_directed = self.advance()?.is_mark("->");
            let right = self.operand(depth)?;
            let added = self.connect(&left, &right)?;
            if is_directed {
                self.builder.directed_edges += added;
            }
            left = right;
            edges += added;
            is_edge = true;
        }
        if is_edge || !is_node {
            let mut is_weighted = false;
            self.attributes(&mut |_, key, _| is_weighted |= key == "weight")?;
            if is_weighted {
                self.builder.weights += edges;
            }
            return Ok(());
        }
        self.node_attributes(&left, &name)
    }

    fn node_attributes(&mut self, nodes: &Operand, name: &str) -> Result<()> {
        let mut label = None;
        let mut position = None;
        self.attributes(&mut |parser, key, value| match key {
            "label" if value.text == "\\N" => label = Some(String::new()),
            "label" => label = Some(value.shown(name, &parser.name)),
            "pos" if !value.text.is_empty() => position = Some(value.text.to_string()),
            _ => {}
        })?;
        if label.is_none() && position.is_none() {
            return Ok(());
        }
        for node in self.members(nodes)? {
            self.spend(
                label.as_ref().map_or(0, String::len) / 8
                    + position.as_ref().map_or(0, String::len) / 8,
            )?;
            let attributes = self.builder.attributes(node);
            if let Some(label) = &label {
                attributes.label = None;
                attributes.set("label", label);
            }
            if let Some(position) = &position {
                attributes.coordinates.set("pos", position);
                // Graphviz's y grows upward. Subtracting keeps 0 from becoming -0.
                attributes.coordinates.y = attributes.coordinates.y.map(|y| 0.0 - y);
            }
        }
        Ok(())
    }

    fn graph_attribute(&mut self, depth: usize, key: &str, value: &Token) {
        if depth == 0 && key == "label" {
            self.builder.title = Some(value.shown("", &self.name));
        }
    }

    /// Visits each key and value of the `[…]` lists that come next.
    fn attributes(&mut self, visit: &mut dyn FnMut(&mut Self, &str, &Token)) -> Result<()> {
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
            self.spend(1)?;
            self.mentions.push(self.builder.node(&self.token.text)?);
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
        let start = self.mentions.len();
        // Old files refer to a subgraph by its name alone.
        if name.is_none() || self.token.is_mark("{") {
            self.expect("{")?;
            self.statements(depth + 1)?;
        }
        let span = start..self.mentions.len();
        let Some(name) = name else {
            return Ok(Operand::Span(span));
        };
        if !span.is_empty() {
            if self.subgraphs.len() >= MAX_NODES {
                bail!("there are more subgraphs than the limit of {MAX_NODES}");
            }
            self.kept = span.end;
            self.subgraphs.entry(name.clone()).or_default().push(span);
        }
        Ok(Operand::Named(name))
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
            Operand::Named(name) => self.subgraphs.get(name).map_or(&[][..], Vec::as_slice),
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

    /// Joins every node on the left to every node on the right, and returns how many edges that is.
    fn connect(&mut self, left: &Operand, right: &Operand) -> Result<usize> {
        let left = self.members(left)?;
        let right = self.members(right)?;
        check_edges(self.builder.edge_count() as u64 + left.len() as u64 * right.len() as u64)?;
        for &from in &left {
            for &to in &right {
                self.builder.edge(from, to)?;
            }
        }
        Ok(left.len() * right.len())
    }
}
