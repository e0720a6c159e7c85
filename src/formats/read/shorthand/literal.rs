//! Python's and JSON's values: a list of pairs, a dict of lists, or a matrix as a list of rows.

use super::lexer::{Hyphens, Lexer, Name, Token};
use super::nodes::{is_nobody, node};
use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, Node};
use crate::formats::read::scan::{check_depth, is_number, is_one_of, is_wordy, number};
use crate::formats::read::values::WEIGHT;
use crate::limits::MAX_EDGES;

const ENDS: [[&str; 2]; 4] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["u", "v"],
];

/// A value within the outermost brackets.
enum Value<'a> {
    Name(Name<'a>),
    List(Vec<Value<'a>>),
    Map(Vec<(Value<'a>, Value<'a>)>),
}

/// Reads an item at a time, so that a long list is never held whole.
struct Parser<'a, 'b, 'c> {
    lexer: Lexer<'a>,
    token: Token<'a>,
    builder: &'b mut Builder<'c>,
    /// In the item being read.
    values: usize,
}

/// Whether a bracket comes first, or after `edges =` or `EdgeView(`.
pub fn opens_with_a_bracket(text: &str) -> bool {
    opening(text).is_some()
}

/// The lexer at the first bracket of the value, and the calls that it is within.
fn opening(text: &str) -> Option<(Lexer<'_>, usize)> {
    // Python prints a defaultdict's type before its items.
    let items = text
        .trim_start()
        .strip_prefix("defaultdict(<")
        .and_then(|it| Some(it.split_once(">,")?.1));
    let mut lexer = Lexer::new(items.unwrap_or(text), Hyphens::InNames);
    let mut calls = usize::from(items.is_some());
    loop {
        let start = lexer.clone();
        match lexer.next().ok()? {
            Token::Break => {}
            Token::Open(_) => return Some((start, calls)),
            Token::Name(name) if !name.is_quoted && !is_number(&name.text) => {
                match lexer.next().ok()? {
                    Token::Equals => {}
                    Token::Open('(') if matches!(lexer.clone().next().ok()?, Token::Open(_)) => {
                        calls += 1
                    }
                    _ => return None,
                }
            }
            _ => return None,
        }
    }
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let Some((lexer, calls)) = opening(text) else {
        bail!("expected a list of pairs, or a dict of lists");
    };
    let mut parser = Parser {
        lexer,
        token: Token::End,
        builder,
        values: 0,
    };
    parser.advance()?;
    let mut ahead = parser.lexer.clone();
    let first = next_mark(&mut ahead)?;
    let is_key = next_mark(&mut ahead)? == Token::Colon;
    let is_end = |name: &Name| ENDS[..3].as_flattened().contains(&&*name.text);
    match (&parser.token, first) {
        (Token::Open('{'), Token::Name(key)) if is_key && !is_end(&key) => parser.dict()?,
        (Token::Open('{'), Token::Open('(')) if text.contains("):") => parser.dict()?,
        (&Token::Open(bracket), Token::Open(_) | Token::Close(_)) => {
            parser.advance()?;
            parser.edges(&Token::Close(bracket))?;
            parser.advance()?;
        }
        _ => parser.edges(&Token::End)?,
    }
    for _ in 0..calls {
        parser.expect(&Token::Close('('), "a closing )")?;
    }
    parser.expect(&Token::End, "the end of the text")
}

/// Lines mean nothing within brackets.
fn next_mark<'a>(lexer: &mut Lexer<'a>) -> Result<Token<'a>> {
    loop {
        match lexer.next()? {
            Token::Break => {}
            token => return Ok(token),
        }
    }
}

impl<'a> Parser<'a, '_, '_> {
    fn advance(&mut self) -> Result<Token<'a>> {
        let next = next_mark(&mut self.lexer)?;
        if next != Token::End {
            self.builder.seek(self.lexer.place());
        }
        Ok(std::mem::replace(&mut self.token, next))
    }

    fn take(&mut self, token: &Token) -> Result<bool> {
        let is_next = self.token == *token;
        if is_next {
            self.advance()?;
        }
        Ok(is_next)
    }

    fn expect(&mut self, token: &Token, what: &str) -> Result<()> {
        if !self.take(token)? {
            bail!("expected {what}");
        }
        Ok(())
    }

    fn item(&mut self) -> Result<Value<'a>> {
        self.values = 0;
        self.value(0)
    }

    fn value(&mut self, depth: usize) -> Result<Value<'a>> {
        check_depth(depth)?;
        self.values += 1;
        if self.values > MAX_EDGES {
            bail!("one item holds more than the limit of {MAX_EDGES} values");
        }
        let bracket = match self.advance()? {
            // An empty set, as Python prints it.
            Token::Name(name) if name.text == "set" && self.token == Token::Open('(') => {
                return self.value(depth + 1);
            }
            Token::Name(name) => return Ok(Value::Name(name)),
            Token::Open(bracket) => bracket,
            Token::End => bail!("the text ends before a closing bracket: it is cut short"),
            _ => bail!("expected a name, or a list in brackets that match"),
        };
        let mut items = Vec::new();
        let mut entries = Vec::new();
        while !self.take(&Token::Close(bracket))? {
            let item = self.value(depth + 1)?;
            if bracket == '{' && self.take(&Token::Colon)? {
                entries.push((item, self.value(depth + 1)?));
            } else {
                items.push(item);
            }
            self.take(&Token::Comma)?;
        }
        match (items.is_empty(), entries.is_empty()) {
            (_, true) => Ok(Value::List(items)),
            (true, false) => Ok(Value::Map(entries)),
            (false, false) => {
                bail!("in these braces, some names have a value and others have none")
            }
        }
    }

    /// Each key has its neighbors: a list, the keys of a dict, or its parent alone.
    fn dict(&mut self) -> Result<()> {
        self.advance()?;
        let mut is_record = true;
        while !self.take(&Token::Close('{'))? {
            let key = self.item()?;
            let from = self.node(&key)?;
            self.expect(&Token::Colon, "a colon after the name")?;
            let value = self.item()?;
            is_record &= text(&key).is_some_and(is_wordy) && text(&value).is_some();
            let bare = |neighbor| (neighbor, None);
            let neighbors: Vec<(Value, Option<Value>)> = match value {
                Value::Name(name) if is_nobody(&name) => Vec::new(),
                Value::List(items) => items.into_iter().map(bare).collect(),
                Value::Map(entries) => entries
                    .into_iter()
                    .map(|(key, it)| (key, Some(it)))
                    .collect(),
                parent => vec![bare(parent)],
            };
            for (neighbor, data) in &neighbors {
                let (to, data) = match (neighbor, &key) {
                    // Where nodes are no tuples, a tuple is a neighbor and its weight.
                    (Value::List(pair), Value::Name(_)) if pair.len() == 2 => {
                        self.builder.weights += 1;
                        (self.node(&pair[0])?, Some(&pair[1]))
                    }
                    _ => (self.node(neighbor)?, data.as_ref()),
                };
                self.keep_values([from, to], data);
                self.builder.edge(from, to)?;
            }
            self.take(&Token::Comma)?;
        }
        if is_record && self.builder.node_count() >= 2 * self.builder.edge_count() {
            bail!(
                "these keys have a value each, and no name is used twice, so this is no dict of neighbors"
            );
        }
        Ok(())
    }

    /// Reads items up to `end`. A square of numbers is a matrix.
    fn edges(&mut self, end: &Token) -> Result<()> {
        let mut rows = Vec::new();
        let mut width = None;
        while self.token != *end {
            let item = self.item()?;
            self.take(&Token::Comma)?;
            if width.is_none() && is_header(&item) {
                continue;
            }
            if *end == Token::End
                && let Some([from, to]) = columns(&item)
            {
                return self.zip(from, to);
            }
            let numbers = numbers(&item).filter(|it| it.len() > 2);
            let width = *width.get_or_insert(numbers.as_ref().map(Vec::len));
            if let Value::List(items) = &item
                && width.is_some() != numbers.is_some()
                && items
                    .iter()
                    .all(|it| matches!(it, Value::Name(name) if is_number(&name.text)))
            {
                bail!("these lists differ in length: give pairs, or a dict such as {{0: [1, 2]}}");
            }
            match numbers.filter(|it| Some(it.len()) == width && rows.len() <= it.len()) {
                Some(numbers) => rows.push((numbers, item)),
                None => self.edge(&item)?,
            }
        }
        let is_square = width == Some(Some(rows.len()));
        let entries: Vec<_> = rows.iter().map(|(numbers, _)| &numbers[..]).collect();
        if is_square && is_matrix(&entries) {
            return self.matrix(&entries);
        }
        rows.iter().try_for_each(|(_, item)| self.edge(item))
    }

    fn zip(&mut self, sources: &[Value], targets: &[Value]) -> Result<()> {
        if sources.len() != targets.len() {
            bail!(
                "there are {} sources and {} targets",
                sources.len(),
                targets.len()
            );
        }
        for (from, to) in sources.iter().zip(targets) {
            let (from, to) = (self.node(from)?, self.node(to)?);
            self.builder.edge(from, to)?;
        }
        Ok(())
    }

    fn edge(&mut self, item: &Value) -> Result<()> {
        let (ends, is_weighted) = match item {
            Value::List(items) => match &items[..] {
                [from, to] => (Some([from, to]), false),
                [from, to, Value::Name(weight)] if is_number(&weight.text) => {
                    (Some([from, to]), true)
                }
                [from, to, Value::Map(data)] => (Some([from, to]), field(data, "weight").is_some()),
                [from, to, Value::List(data)] if data.is_empty() => (Some([from, to]), false),
                _ => (None, false),
            },
            Value::Map(data) => (ends(data), field(data, "weight").is_some()),
            Value::Name(_) => (None, false),
        };
        let Some([from, to]) = ends else {
            bail!(
                "expected an edge: two names in brackets and perhaps a weight, or a \"source\" and a \"target\""
            );
        };
        self.builder.weights += usize::from(is_weighted);
        let (from, to) = (self.node(from)?, self.node(to)?);
        let data = match item {
            Value::List(items) => items.get(2),
            _ => Some(item),
        };
        self.keep_values([from, to], data);
        self.builder.edge(from, to)
    }

    /// Keeps an edge's weight, or the values in its dict.
    fn keep_values(&mut self, ends: [Node; 2], data: Option<&Value>) {
        let values = &mut self.builder.values;
        match data {
            Some(Value::Name(weight)) => values.set_edge(ends, WEIGHT, &weight.text),
            Some(Value::Map(entries)) => {
                for (key, value) in entries.iter().filter_map(|it| text(&it.0).zip(text(&it.1))) {
                    values.set_edge(ends, key, value);
                }
            }
            Some(Value::List(_)) | None => {}
        }
    }

    fn matrix(&mut self, rows: &[&[f64]]) -> Result<()> {
        for index in 0..rows.len() {
            self.builder.node(&index.to_string())?;
        }
        let is_weighted = rows
            .iter()
            .copied()
            .flatten()
            .any(|&it| it != 0.0 && it != 1.0);
        for (from, row) in rows.iter().enumerate() {
            for (to, &entry) in row.iter().enumerate() {
                let is_mirrored = rows[to][from] != 0.0;
                if entry != 0.0 && (from <= to || !is_mirrored) {
                    self.builder.weights += usize::from(entry != 1.0);
                    self.builder.directed_edges += usize::from(!is_mirrored);
                    if is_weighted {
                        let ends = [from as Node, to as Node];
                        self.builder
                            .values
                            .set_edge(ends, WEIGHT, &entry.to_string());
                    }
                    self.builder.edge(from as Node, to as Node)?;
                }
            }
        }
        Ok(())
    }

    /// A tuple names a node too, as in a grid.
    fn node(&mut self, value: &Value) -> Result<Node> {
        match value {
            Value::Name(name) => node(name, self.builder),
            Value::List(parts) => match parts.iter().map(text).collect::<Option<Vec<_>>>() {
                Some(parts) if !parts.is_empty() => {
                    self.builder.node(&format!("({})", parts.join(", ")))
                }
                _ => bail!("expected a node's name, and found a list"),
            },
            Value::Map(_) => bail!("expected a node's name, and found a dict"),
        }
    }
}

fn text<'v>(value: &'v Value) -> Option<&'v str> {
    match value {
        Value::Name(name) => Some(&name.text),
        _ => None,
    }
}

fn numbers(value: &Value) -> Option<Vec<f64>> {
    match value {
        Value::List(items) => items.iter().map(|it| number(text(it)?)).collect(),
        _ => None,
    }
}

fn field<'v, 'a>(entries: &'v [(Value<'a>, Value<'a>)], key: &str) -> Option<&'v Value<'a>> {
    let entry = entries
        .iter()
        .find(|(it, _)| text(it).is_some_and(|it| is_one_of(it, &[key])));
    entry.map(|(_, value)| value)
}

fn ends<'v, 'a>(entries: &'v [(Value<'a>, Value<'a>)]) -> Option<[&'v Value<'a>; 2]> {
    ENDS.iter()
        .find_map(|&[from, to]| Some([field(entries, from)?, field(entries, to)?]))
}

/// A table kept by columns: all the sources, and all the targets.
fn columns<'v, 'a>(item: &'v Value<'a>) -> Option<[&'v [Value<'a>]; 2]> {
    let Value::Map(entries) = item else {
        return None;
    };
    match ends(entries)? {
        [Value::List(from), Value::List(to)] => Some([from, to]),
        _ => None,
    }
}

fn is_header(item: &Value) -> bool {
    let Value::List(cells) = item else {
        return false;
    };
    let names: Vec<_> = cells
        .iter()
        .take(2)
        .filter_map(text)
        .map(str::to_ascii_lowercase)
        .collect();
    ENDS[..3].iter().any(|ends| names == ends)
}

/// Three rows of three could be edges with weights, unless they are zeros and ones, or mirror each other.
fn is_matrix(rows: &[&[f64]]) -> bool {
    let is_binary = rows
        .iter()
        .all(|row| row.iter().all(|&it| it == 0.0 || it == 1.0));
    let is_mirrored = |i: usize| rows[i][i] == 0.0 && (0..i).all(|j| rows[i][j] == rows[j][i]);
    rows.len() > 3 || is_binary || (0..rows.len()).all(is_mirrored)
}
