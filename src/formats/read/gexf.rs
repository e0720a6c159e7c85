//! GEXF, as Gephi and NetworkX write it. A dynamic graph is read with all that it ever holds.

use quick_xml::events::BytesStart;

use super::builder::{Builder, Node};
use super::scan::quote;
use super::xml::{Handler, attribute, required, walk};
use crate::error::{Result, bail};

/// An open element, by what it means for the network.
#[derive(Clone, Copy)]
enum Element {
    Node(Node),
    Title,
    Other,
}

#[derive(Default)]
struct Parser {
    open: Vec<Element>,
    /// The titles of the nodes' attributes that may give a position, by id.
    places: Vec<(String, String)>,
    /// The nodes' values for attributes that are not declared yet: a node, an id and a value.
    undeclared: Vec<(Node, String, String)>,
    /// Whether the attributes being declared are those of edges, and whether any of nodes have been.
    declares_edges: bool,
    has_declared: bool,
    is_directed: bool,
    title: String,
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser::default();
    walk(text, "gexf", &mut parser, builder)?;
    for (node, key, value) in &parser.undeclared {
        parser.set(*node, key, value, builder);
    }
    builder.title = Some(parser.title);
    Ok(())
}

impl Parser {
    fn edge(&self, tag: &BytesStart, builder: &mut Builder) -> Result<()> {
        let source = builder.refer(&required(tag, "source")?)?;
        let target = builder.refer(&required(tag, "target")?)?;
        let is_directed = attribute(tag, "type")?.map_or(self.is_directed, |it| it == "directed");
        builder.directed_edges += usize::from(is_directed);
        builder.weights += usize::from(attribute(tag, "weight")?.is_some());
        builder.edge(source, target)
    }

    /// Takes a node's value for the attribute with this id, if that gives a position.
    fn set(&self, node: Node, key: &str, value: &str, builder: &mut Builder) {
        if let Some((_, title)) = self.places.iter().find(|it| it.0 == key) {
            builder.attributes(node).set(title, value);
        }
    }

    fn note_attribute(&mut self, tag: &BytesStart) -> Result<()> {
        const PLACES: [&str; 7] = ["x", "y", "lat", "latitude", "lon", "lng", "longitude"];
        let title = attribute(tag, "title")?
            .unwrap_or_default()
            .to_ascii_lowercase();
        if PLACES.contains(&&*title) && !self.places.iter().any(|it| it.1 == title) {
            self.places.push((required(tag, "id")?, title));
        }
        Ok(())
    }
}

impl Handler for Parser {
    fn start(&mut self, name: &str, tag: &BytesStart, builder: &mut Builder) -> Result<()> {
        let owner = self.open.iter().rev().find_map(|it| match it {
            Element::Node(node) => Some(*node),
            _ => None,
        });
        let mut element = Element::Other;
        match (name, owner) {
            _ if self.open.is_empty() && name != "gexf" => {
                bail!("the root element is {}, but GEXF needs <gexf>", quote(name));
            }
            ("graph", _) => {
                self.is_directed =
                    attribute(tag, "defaultedgetype")?.is_some_and(|it| it == "directed");
            }
            ("title", None) => element = Element::Title,
            ("attributes", None) => {
                self.declares_edges = attribute(tag, "class")?.is_some_and(|it| it == "edge");
                self.has_declared |= !self.declares_edges;
            }
            ("attribute", None) if !self.declares_edges => self.note_attribute(tag)?,
            ("node", _) => {
                let id = required(tag, "id")?;
                let node = builder.declare(&id)?;
                if let Some(label) = attribute(tag, "label")?.filter(|label| *label != id) {
                    builder.attributes(node).set("label", &label);
                }
                element = Element::Node(node);
            }
            ("edge", _) => self.edge(tag, builder)?,
            ("position", Some(node)) => {
                let coordinates = &mut builder.attributes(node).coordinates;
                for axis in ["x", "y"] {
                    coordinates.set(axis, &required(tag, axis)?);
                }
                // Gephi's y grows upward.
                coordinates.turn_over();
            }
            ("attvalue", Some(node)) => {
                let key = attribute(tag, "for")?
                    .or(attribute(tag, "id")?)
                    .unwrap_or_default();
                let value = attribute(tag, "value")?.unwrap_or_default();
                match self.has_declared {
                    true => self.set(node, &key, &value, builder),
                    false => self.undeclared.push((node, key, value)),
                }
            }
            _ => {}
        }
        self.open.push(element);
        Ok(())
    }

    fn text(&mut self, text: &str) {
        if let Some(Element::Title) = self.open.last() {
            self.title.push_str(text);
        }
    }

    fn end(&mut self, _: &mut Builder) {
        self.open.pop();
    }
}
