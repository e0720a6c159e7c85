//! Node-link JSON, as NetworkX and D3 write it: `nodes`, and `links` or `edges`.
//!
//! The text is streamed twice, for the nodes and then for the edges, so that they may come in any
//! order, memory stays small, and an error knows its line.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::builder::{Attributes, Builder, Node};
use super::scan::{check_depth, quote};
use super::values::{Values, WEIGHT};
use crate::error::{Error, Result, bail};

/// The state of both passes.
struct Parser<'a, 'b> {
    builder: &'a mut Builder<'b>,
    reads_edges: bool,
    found_list: bool,
    lists_nodes: bool,
    /// The name of another format, whose keys were met.
    dialect: Option<&'static str>,
    is_directed: bool,
    /// Otherwise a number at an edge's end is a position in `nodes`, as in D3 and NetworkX 1.
    has_numeric_ids: bool,
    /// NetworkX 1 gives ids, and yet links by position.
    is_networkx_1: bool,
    /// The stream does not tell its place, so progress is estimated from the objects read.
    bytes_left: usize,
    bytes_per_item: usize,
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let text = &*without_nan(text);
    let bytes_per_item = text.len() / (1 + text.bytes().filter(|&byte| byte == b'{').count());
    let mut parser = Parser {
        builder,
        reads_edges: false,
        found_list: false,
        lists_nodes: true,
        dialect: None,
        is_directed: false,
        has_numeric_ids: false,
        is_networkx_1: false,
        bytes_left: text.len(),
        bytes_per_item,
    };
    for (reads_edges, list) in [(false, "\"nodes\""), (true, "\"links\" or \"edges\"")] {
        parser.reads_edges = reads_edges;
        parser.found_list = false;
        let mut stream = serde_json::Deserializer::from_str(text);
        let document = Walk(&mut parser, Level::Document);
        document
            .deserialize(&mut stream)
            .and_then(|()| stream.end())
            .map_err(explain)?;
        if let Some(name) = parser.dialect.filter(|_| !parser.found_list) {
            bail!(
                "{name} cannot be read: export the graph as GraphML, or with \"nodes\" and \"links\" at the top"
            );
        }
        // A list of edges is enough.
        if !parser.found_list && !reads_edges && !text.contains("\"nodes\"") {
            parser.lists_nodes = false;
        } else if !parser.found_list {
            bail!(
                "node-link JSON needs a list named {list}: write it with NetworkX's node_link_data"
            );
        }
    }
    if parser.is_directed {
        builder.directed_edges = builder.edge_count();
    }
    Ok(())
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. They become null.
fn without_nan(text: &str) -> Cow<'_, str> {
    const WORDS: [&str; 3] = ["NaN", "Infinity", "-Infinity"];
    if !WORDS.iter().any(|word| text.contains(word)) {
        return text.into();
    }
    let mut json = String::with_capacity(text.len());
    let mut is_string = false;
    for piece in text.split_inclusive('"') {
        if is_string {
            json.push_str(piece);
        } else {
            json.push_str(
                &WORDS
                    .iter()
                    .rfold(piece.to_owned(), |piece, word| piece.replace(word, "null")),
            );
        }
        let backslashes = piece
            .bytes()
            .rev()
            .skip(1)
            .take_while(|&byte| byte == b'\\')
            .count();
        if backslashes.is_multiple_of(2) {
            is_string = !is_string;
        }
    }
    json.into()
}

/// The parser's error, with its place in front.
fn explain(error: serde_json::Error) -> Error {
    let message = error.to_string();
    let cause = message
        .rsplit_once(" at line ")
        .map_or(&*message, |(cause, _)| cause);
    let cause: String = cause.chars().take(200).collect();
    let kind = if error.is_data() {
        ""
    } else {
        "the JSON is damaged or cut short: "
    };
    Error::new(format!(
        "line {}, column {}: {kind}{cause}",
        error.line(),
        error.column()
    ))
}

/// Where in the document a value is.
#[derive(Clone, Copy, PartialEq)]
enum Level {
    Document,
    /// The graph's own attributes.
    Graph,
    List,
    Item,
}

/// Reads one value at this level.
struct Walk<'p, 'a, 'b>(&'p mut Parser<'a, 'b>, Level);

impl Walk<'_, '_, '_> {
    fn item<E: de::Error>(self, item: Item) -> Result<(), E> {
        self.0.add(item).map_err(E::custom)
    }

    /// A node that is given by its id alone.
    fn node<E: de::Error>(self, id: TextValue) -> Result<(), E> {
        if self.1 != Level::Item || self.0.reads_edges {
            return Err(E::invalid_type(
                de::Unexpected::Other(&quote(&id.text)),
                &self,
            ));
        }
        self.item(Item {
            id: Some(id),
            ..Item::default()
        })
    }
}

impl<'de> DeserializeSeed<'de> for Walk<'_, '_, '_> {
    type Value = ();
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Walk<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self.1 {
            Level::Document => "an object with \"nodes\" and \"links\"",
            Level::Graph => "an object of graph attributes",
            Level::List => "a list of objects",
            Level::Item if self.0.reads_edges => "an object with \"source\" and \"target\"",
            Level::Item => "an object with an \"id\"",
        })
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<(), E> {
        self.node(AsText(0).visit_str(value)?)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.node(AsText(0).visit_u64(value)?)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.node(AsText(0).visit_i64(value)?)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        match self.1 {
            Level::List => {
                while items
                    .next_element_seed(Walk(self.0, Level::Item))?
                    .is_some()
                {}
            }
            // NetworkX 1 wrote the graph's attributes as pairs.
            Level::Graph => {
                self.0.is_networkx_1 = true;
                while items.next_element::<IgnoredAny>()?.is_some() {}
            }
            Level::Item if self.0.reads_edges => {
                let mut next = || items.next_element_seed(AsText(0));
                let ends = [next()?, next()?];
                let third = next()?.unwrap_or_default();
                let is_weighted = third.is_number;
                let values = match is_weighted {
                    true => vec![(WEIGHT.into(), third.text)],
                    false => third.fields,
                };
                if next()?.is_some() {
                    return Err(de::Error::custom(
                        "an edge has two ends, and perhaps a weight",
                    ));
                }
                return self.item(Item {
                    ends,
                    is_weighted,
                    attributes: Attributes {
                        values,
                        ..Attributes::default()
                    },
                    ..Item::default()
                });
            }
            Level::Item => return self.node(AsText(0).visit_seq(items)?),
            _ => {
                return Err(de::Error::invalid_type(
                    de::Unexpected::Other("a list"),
                    &self,
                ));
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        if self.1 == Level::List {
            return Err(de::Error::invalid_type(
                de::Unexpected::Other("an object"),
                &self,
            ));
        }
        let Self(parser, level) = self;
        let mut item = Item::default();
        while let Some(key) = map.next_key::<String>()? {
            match (level, key.as_str(), parser.reads_edges) {
                (Level::Document, "nodes", false) | (Level::Document, "links" | "edges", true) => {
                    parser.found_list = true;
                    map.next_value_seed(Walk(parser, Level::List))?;
                }
                (Level::Document, "graph", false) => {
                    map.next_value_seed(Walk(parser, Level::Graph))?;
                }
                (Level::Document, "directed", false) => {
                    parser.is_directed = map.next_value_seed(AsText(0))?.text == "true";
                }
                (Level::Graph, "name" | "title" | "label", _) => {
                    parser.builder.title = Some(map.next_value_seed(AsText(0))?.text);
                }
                (Level::Graph, "crs", _) => {
                    parser
                        .builder
                        .set_system(&key, &map.next_value_seed(AsText(0))?.text);
                }
                (Level::Document, "elements", _) => {
                    parser.dialect = Some("Cytoscape.js JSON");
                    map.next_value::<IgnoredAny>()?;
                }
                (Level::Graph, "nodes", _) | (Level::Document, "graphs", _) => {
                    parser.dialect = Some("JSON Graph Format");
                    map.next_value::<IgnoredAny>()?;
                }
                (Level::Item, ..) => item.set(
                    &key,
                    map.next_value_seed(AsText(0))?,
                    &parser.builder.values,
                ),
                _ => {
                    map.next_value::<IgnoredAny>()?;
                }
            }
        }
        if level == Level::Item {
            parser.add(item).map_err(de::Error::custom)?;
        }
        Ok(())
    }
}

/// A node or an edge.
#[derive(Default)]
struct Item {
    id: Option<TextValue>,
    name: Option<TextValue>,
    ends: [Option<TextValue>; 2],
    is_weighted: bool,
    attributes: Attributes,
}

impl Item {
    fn set(&mut self, key: &str, value: TextValue, wanted: &Values) {
        // Graphology keeps them one level down.
        let inner = value.fields.iter().filter(|_| key == "attributes");
        let inner = inner.map(|(key, text)| (key.as_str(), text));
        for (key, text) in [(key, &value.text)].into_iter().chain(inner) {
            self.attributes.set(key, text);
            if wanted.wants(key) {
                self.attributes.values.push((key.into(), text.clone()));
            }
        }
        let key = &*key.to_ascii_lowercase();
        match key {
            "id" | "key" if key == "id" || self.id.is_none() => self.id = Some(value),
            "name" => self.name = Some(value),
            "source" | "from" if key == "source" || self.ends[0].is_none() => {
                self.ends[0] = Some(value);
            }
            "target" | "to" if key == "target" || self.ends[1].is_none() => {
                self.ends[1] = Some(value);
            }
            "weight" | "value" => self.is_weighted = true,
            _ => {}
        }
    }
}

impl Parser<'_, '_> {
    /// Adds a node or an edge, whichever this pass reads.
    fn add(&mut self, item: Item) -> Result<()> {
        self.bytes_left = self.bytes_left.saturating_sub(self.bytes_per_item);
        self.builder.report(self.bytes_left);
        if self.reads_edges {
            let [Some(source), Some(target)] = item.ends else {
                bail!("this edge needs both a \"source\" and a \"target\"");
            };
            self.builder.weights += usize::from(item.is_weighted);
            let (source, target) = (self.end(&source)?, self.end(&target)?);
            for (key, text) in &item.attributes.values {
                self.builder.values.set_edge([source, target], key, text);
            }
            return self.builder.edge(source, target);
        }
        self.has_numeric_ids |= item
            .id
            .as_ref()
            .is_some_and(|id| id.text.parse::<i64>().is_ok());
        let name = item.id.or(item
            .name
            .filter(|name| self.builder.find(&name.text).is_none()));
        let name = name.map_or_else(|| self.builder.node_count().to_string(), |name| name.text);
        let node = self.builder.declare(&name)?;
        *self.builder.attributes(node) = item.attributes;
        Ok(())
    }

    /// The node at an edge's end.
    fn end(&mut self, end: &TextValue) -> Result<Node> {
        if !self.lists_nodes {
            return self.builder.node(&end.text);
        }
        let is_position = end.is_number && (!self.has_numeric_ids || self.is_networkx_1);
        let node = if is_position {
            end.text
                .parse()
                .ok()
                .filter(|&node| (node as usize) < self.builder.node_count())
        } else {
            self.builder.find(&end.text)
        };
        match node {
            Some(node) => Ok(node),
            None => bail!(
                "this edge names the node {}, which is not in \"nodes\"",
                quote(&end.text)
            ),
        }
    }
}

/// Any value as text. A list reads as the Python tuple that it stands for.
#[derive(Default)]
struct TextValue {
    text: String,
    is_number: bool,
    /// Of an object.
    fields: Vec<(String, String)>,
}

/// Reads a [`TextValue`], at this depth of nesting.
struct AsText(usize);

impl<'de> DeserializeSeed<'de> for AsText {
    type Value = TextValue;
    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<TextValue, D::Error> {
        check_depth(self.0).map_err(de::Error::custom)?;
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for AsText {
    type Value = TextValue;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<TextValue, E> {
        Ok(TextValue::default())
    }

    fn visit_bool<E>(self, value: bool) -> Result<TextValue, E> {
        Ok(TextValue {
            text: value.to_string(),
            ..TextValue::default()
        })
    }

    fn visit_str<E>(self, value: &str) -> Result<TextValue, E> {
        Ok(TextValue {
            text: value.into(),
            ..TextValue::default()
        })
    }

    fn visit_u64<E>(self, value: u64) -> Result<TextValue, E> {
        Ok(TextValue {
            text: value.to_string(),
            is_number: true,
            ..TextValue::default()
        })
    }

    fn visit_i64<E>(self, value: i64) -> Result<TextValue, E> {
        Ok(TextValue {
            text: value.to_string(),
            is_number: true,
            ..TextValue::default()
        })
    }

    fn visit_f64<E>(self, value: f64) -> Result<TextValue, E> {
        // Written in full, 1e300 would take 300 characters.
        let text = if (1e-9..1e18).contains(&value.abs()) || value == 0.0 {
            value.to_string()
        } else {
            format!("{value:?}")
        };
        Ok(TextValue {
            text,
            is_number: true,
            ..TextValue::default()
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<TextValue, A::Error> {
        let mut text = String::from("(");
        while let Some(item) = items.next_element_seed(Self(self.0 + 1))? {
            if text.len() > 1 {
                text.push_str(", ");
            }
            text.push_str(&item.text);
        }
        Ok(TextValue {
            text: text + ")",
            ..TextValue::default()
        })
    }

    /// After a D3 simulation, an edge's end is the whole node.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<TextValue, A::Error> {
        let mut id = TextValue::default();
        let mut fields = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            let value = map.next_value_seed(Self(self.0 + 1))?;
            if key == "id" {
                id = value;
            } else {
                fields.push((key, value.text));
            }
        }
        Ok(TextValue { fields, ..id })
    }
}
