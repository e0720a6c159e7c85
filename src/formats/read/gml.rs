//! GML: keys with a number, a string or a `[ list ]` as their value.

use html_escape::decode_html_entities;

use super::builder::{Attributes, Builder, check_nodes};
use super::scan::{check_depth, is_one_of, number, quote, skip_comments, split_before};
use crate::error::{Result, bail};

/// A key's value. The entries of a list are read next.
enum Value<'a> {
    Text(&'a str),
    List,
}

/// Reads an entry at a time.
struct Parser<'a, 'b, 'c> {
    rest: &'a str,
    builder: &'b mut Builder<'c>,
    /// Where each open list starts.
    open: Vec<usize>,
    /// The nodes with no id, which no edge can name. They are numbered after all the others.
    nameless: Vec<Attributes>,
}

/// The next token and what follows it. A string keeps its quotes; at the end the token is empty.
fn token(text: &str) -> Result<(&str, &str)> {
    let length = match text.as_bytes().first() {
        Some(b'[' | b']') => 1,
        Some(b'"') => string_length(text)?,
        Some(b'/') if text.starts_with("/*") => bail!("this comment has no closing */"),
        _ => {
            return Ok(split_before(text, |c| {
                c.is_whitespace() || matches!(c, '[' | ']' | '"')
            }));
        }
    };
    Ok(text.split_at_checked(length).unwrap_or((text, "")))
}

/// The length of the string that starts `text`, with its quotes.
fn string_length(text: &str) -> Result<usize> {
    // GML has no backslash escapes, yet some writers put \" inside a string.
    let is_escaped = |at: usize| text[..at].ends_with('\\') && !is_entry_next(&text[at + 1..]);
    match text
        .match_indices('"')
        .skip(1)
        .find(|&(at, _)| !is_escaped(at))
    {
        Some((at, _)) => Ok(at + 1),
        None => bail!("this string has no closing quote"),
    }
}

/// Whether the text goes on as it does after a value: with the end of a line or a list, or a key and its value.
fn is_entry_next(text: &str) -> bool {
    let rest = text.trim_start_matches([' ', '\t']);
    let (key, value) = split_before(rest, |c| !c.is_ascii_alphanumeric() && c != '_');
    let is_value = |c: char| c.is_ascii_digit() || matches!(c, '-' | '"' | '[');
    let is_entry =
        !key.is_empty() && value.starts_with(' ') && value.trim_start().starts_with(is_value);
    rest.is_empty() || rest.starts_with(['\n', ']']) || rest.len() < text.len() && is_entry
}

/// Whether the first list is a `graph`.
pub fn recognizes(text: &str) -> bool {
    let mut rest = text;
    let mut previous = "";
    for _ in 0..24 {
        let Ok((word, after)) = token(skip_comments(rest)) else {
            break;
        };
        if word == "[" {
            return is_one_of(previous, &["graph"]);
        }
        previous = word;
        rest = after;
    }
    false
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser {
        rest: text,
        builder,
        open: Vec::new(),
        nameless: Vec::new(),
    };
    let mut graphs = 0;
    while let Some((key, value)) = parser.entry()? {
        if let Value::List = value {
            let is_graph = is_one_of(key, &["graph"]);
            graphs += usize::from(is_graph);
            if is_graph && graphs == 1 {
                parser.graph()?;
            } else {
                parser.skip_list()?;
            }
        }
    }
    if graphs == 0 {
        bail!("a GML file needs \"graph [ … ]\", and this one ends without it");
    }
    builder.notice_more_graphs(graphs);
    Ok(())
}

impl<'a> Parser<'a, '_, '_> {
    fn token(&mut self) -> Result<&'a str> {
        let start = skip_comments(self.rest);
        if !start.is_empty() {
            self.builder.seek(start.len());
        }
        let (word, rest) = token(start)?;
        self.rest = rest;
        Ok(word)
    }

    /// The next key and value of the current list, or `None` at its end.
    fn entry(&mut self) -> Result<Option<(&'a str, Value<'a>)>> {
        let key = self.token()?;
        match (key, self.open.last()) {
            ("", None) => return Ok(None),
            ("", Some(&start)) => {
                bail!(
                    "the file ends before the \"]\" of the list from line {}",
                    self.builder.line(start)
                )
            }
            ("]", Some(_)) => {
                self.open.pop();
                return Ok(None);
            }
            _ if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {}
            _ => bail!(
                "expected a GML key such as node, edge or id, found {}",
                quote(key)
            ),
        }
        let value = match self.token()? {
            "" | "]" => bail!("the key {} has no value", quote(key)),
            "[" => {
                self.open.push(self.rest.len());
                check_depth(self.open.len())?;
                Value::List
            }
            word => Value::Text(
                word.strip_prefix('"')
                    .and_then(|word| word.strip_suffix('"'))
                    .unwrap_or(word),
            ),
        };
        Ok(Some((key, value)))
    }

    fn skip_list(&mut self) -> Result<()> {
        let depth = self.open.len();
        while self.open.len() >= depth {
            self.entry()?;
        }
        Ok(())
    }

    fn graph(&mut self) -> Result<()> {
        let mut is_directed = false;
        while let Some((key, value)) = self.entry()? {
            match value {
                Value::List if is_one_of(key, &["node"]) => self.node()?,
                Value::List if is_one_of(key, &["edge"]) => self.edge()?,
                Value::List => self.skip_list()?,
                Value::Text(value) if is_one_of(key, &["directed"]) => is_directed = value == "1",
                Value::Text(value) if is_one_of(key, &["label", "name"]) && !value.is_empty() => {
                    self.builder.title = Some(plain(value));
                }
                Value::Text(_) if is_one_of(key, &["node", "edge"]) => {
                    bail!("{key} must be followed by \"[\"")
                }
                Value::Text(value) => self.builder.set_system(key, value),
            }
        }
        for attributes in std::mem::take(&mut self.nameless) {
            let node = self.builder.nameless_node()?;
            *self.builder.attributes(node) = attributes;
        }
        if is_directed {
            self.builder.directed_edges = self.builder.edge_count();
        }
        Ok(())
    }

    fn node(&mut self) -> Result<()> {
        let mut node = None;
        let mut attributes = Attributes::default();
        let mut first_of_pair = None;
        while let Some((key, value)) = self.entry()? {
            match value {
                Value::Text(_) if is_one_of(key, &["id"]) && node.is_some() => {
                    bail!("this node has two ids")
                }
                Value::Text(id) if is_one_of(key, &["id"]) => {
                    node = Some(self.builder.declare(id)?);
                }
                // NetworkX writes a pair by repeating its key.
                Value::Text(value)
                    if key == "pos" && number(value).is_some() && !value.contains(',') =>
                {
                    if let Some(x) = first_of_pair.replace(value) {
                        attributes
                            .coordinates
                            .x
                            .get_or_insert(number(x).unwrap_or(f64::NAN));
                        attributes
                            .coordinates
                            .y
                            .get_or_insert(number(value).unwrap_or(f64::NAN));
                    }
                }
                Value::Text(value) => {
                    attributes.set(key, &plain(value));
                    if self.builder.values.wants(key) {
                        attributes.values.push((key.into(), plain(value)));
                    }
                }
                Value::List
                    if is_one_of(key, &["graphics", "pos", "position", "LabelGraphics"]) =>
                {
                    self.graphics(is_one_of(key, &["LabelGraphics"]), &mut attributes)?;
                }
                Value::List => self.skip_list()?,
            }
        }
        match node {
            Some(node) => *self.builder.attributes(node) = attributes,
            None => self.nameless.push(attributes),
        }
        check_nodes(self.nameless.len() as u64)
    }

    /// Reads a node's list of graphics, for its position or its label.
    fn graphics(&mut self, of_label: bool, attributes: &mut Attributes) -> Result<()> {
        while let Some((key, value)) = self.entry()? {
            match value {
                Value::Text(value) if !of_label => attributes.coordinates.set(key, value),
                Value::Text(value) if key == "text" => attributes.set("name", &plain(value)),
                Value::Text(_) => {}
                Value::List => self.skip_list()?,
            }
        }
        Ok(())
    }

    fn edge(&mut self) -> Result<()> {
        let start = self.rest.len();
        let mut source = None;
        let mut target = None;
        let mut is_weighted = false;
        let mut values = Vec::new();
        while let Some((key, value)) = self.entry()? {
            match value {
                Value::Text(id) if is_one_of(key, &["source"]) => {
                    source = Some(self.builder.refer(id)?);
                }
                Value::Text(id) if is_one_of(key, &["target"]) => {
                    target = Some(self.builder.refer(id)?);
                }
                Value::Text(value) => {
                    is_weighted |= is_one_of(key, &["weight", "value"]);
                    values.push((key, value));
                }
                Value::List => self.skip_list()?,
            }
        }
        let (Some(source), Some(target)) = (source, target) else {
            self.builder.seek(start);
            bail!("this edge needs both a source and a target");
        };
        self.builder.weights += usize::from(is_weighted);
        for (key, value) in values {
            self.builder.values.set_edge([source, target], key, value);
        }
        self.builder.edge(source, target)
    }
}

/// A string with its escapes and entities resolved.
fn plain(value: &str) -> String {
    decode_html_entities(&value.replace("\\\"", "\"")).into_owned()
}
