//! GEXF, as Gephi and NetworkX write it. A dynamic graph is read with all that it ever holds.

use quick_xml::events::BytesStart;

use super::builder::{Builder, Node};
use super::scan::{is_one_of, quote};
use super::xml::{Handler, attribute, required, walk};
use crate::error::{Result, bail};
use crate::limits::MAX_INPUTS;

/// An open element, by what it means for the network.
#[derive(Clone, Copy)]
enum Element {
    Node(Node),
    Edge([Node; 2]),
    /// The default of the attribute that was declared last.
    Default,
    Title,
    Other,
}

struct Attribute {
    is_of_edges: bool,
    id: String,
    title: String,
    default: String,
}

const PLACES: [&str; 7] = ["x", "y", "lat", "latitude", "lon", "lng", "longitude"];

#[derive(Default)]
struct Parser {
    open: Vec<Element>,
    /// The attributes that give a position or are kept as values.
    declared: Vec<Attribute>,
    /// The nodes' values for attributes that are not declared yet: a node, an id and a value.
    undeclared: Vec<(Node, String, String)>,
    /// Whether the attributes being declared are those of edges, and whether any of nodes have been.
    declares_edges: bool,
    has_declared: bool,
    /// Whether the attribute that is being declared is the last of `declared`.
    is_keeping: bool,
    /// For each open node or edge, the ids of the attributes that it has set.
    set: Vec<Vec<String>>,
    is_directed: bool,
    title: String,
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser::default();
    walk(text, "gexf", &mut parser, builder)?;
    for (node, key, value) in &parser.undeclared {
        parser.set(Element::Node(*node), key, value, builder);
    }
    builder.title = Some(parser.title);
    Ok(())
}

impl Parser {
    fn edge(&self, tag: &BytesStart, builder: &mut Builder) -> Result<Element> {
        let source = builder.refer(&required(tag, "source")?)?;
        let target = builder.refer(&required(tag, "target")?)?;
        let is_directed = attribute(tag, "type")?.map_or(self.is_directed, |it| it == "directed");
        builder.directed_edges += usize::from(is_directed);
        builder.weighted_edge(source, target, attribute(tag, "weight")?.as_deref())?;
        Ok(Element::Edge([source, target]))
    }

    /// Takes a node's or an edge's value for the attribute with this id.
    fn set(&self, owner: Element, id: &str, value: &str, builder: &mut Builder) {
        let is_edge = matches!(owner, Element::Edge(_));
        let declared = self
            .declared
            .iter()
            .find(|it| it.id == id && it.is_of_edges == is_edge);
        match (owner, declared.map(|it| &it.title)) {
            (Element::Node(node), Some(title)) => {
                if is_one_of(title, &PLACES) {
                    builder.attributes(node).set(title, value);
                }
                builder.values.set_node(node, title, value);
            }
            (Element::Edge(ends), Some(title)) => builder.values.set_edge(ends, title, value),
            _ => {}
        }
    }

    fn note_attribute(&mut self, tag: &BytesStart, builder: &Builder) -> Result<()> {
        let title = attribute(tag, "title")?.unwrap_or_default();
        let is_of_edges = self.declares_edges;
        let mut others = self
            .declared
            .iter()
            .filter(|it| it.is_of_edges == is_of_edges);
        let is_place = !is_of_edges && is_one_of(&title, &PLACES);
        self.is_keeping = (is_place
            || (builder.values.wants(&title) && self.declared.len() < 2 * MAX_INPUTS))
            && !others.any(|it| it.title.eq_ignore_ascii_case(&title));
        if self.is_keeping {
            self.declared.push(Attribute {
                is_of_edges,
                id: required(tag, "id")?,
                title,
                default: String::new(),
            });
        }
        Ok(())
    }
}

impl Handler for Parser {
    fn start(&mut self, name: &str, tag: &BytesStart, builder: &mut Builder) -> Result<()> {
        let is_owner = |it: &Element| matches!(it, Element::Node(_) | Element::Edge(_));
        let owner = self.open.iter().copied().rfind(is_owner);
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
            ("attribute", None) => self.note_attribute(tag, builder)?,
            ("default", None) if self.is_keeping => element = Element::Default,
            ("node", _) => {
                let id = required(tag, "id")?;
                let node = builder.declare(&id)?;
                if let Some(label) = attribute(tag, "label")?.filter(|label| *label != id) {
                    builder.attributes(node).set("label", &label);
                }
                element = Element::Node(node);
            }
            ("edge", _) => element = self.edge(tag, builder)?,
            ("position", Some(Element::Node(node))) => {
                let coordinates = &mut builder.attributes(node).coordinates;
                for axis in ["x", "y"] {
                    coordinates.set(axis, &required(tag, axis)?);
                }
                // Gephi's y grows upward.
                coordinates.turn_over();
            }
            ("attvalue", Some(owner)) => {
                let key = attribute(tag, "for")?
                    .or(attribute(tag, "id")?)
                    .unwrap_or_default();
                let value = attribute(tag, "value")?.unwrap_or_default();
                if let Some(set) = self.set.last_mut() {
                    set.push(key.clone());
                }
                match owner {
                    Element::Node(node) if !self.has_declared => {
                        self.undeclared.push((node, key, value))
                    }
                    _ => self.set(owner, &key, &value, builder),
                }
            }
            _ => {}
        }
        if is_owner(&element) {
            self.set.push(Vec::new());
        }
        self.open.push(element);
        Ok(())
    }

    fn text(&mut self, text: &str) {
        match (self.open.last(), self.declared.last_mut()) {
            (Some(Element::Title), _) => self.title.push_str(text),
            (Some(Element::Default), Some(attribute)) => attribute.default.push_str(text),
            _ => {}
        }
    }

    /// A node or an edge takes the defaults of what it has not set.
    fn end(&mut self, builder: &mut Builder) {
        let Some(owner @ (Element::Node(_) | Element::Edge(_))) = self.open.pop() else {
            return;
        };
        let set = self.set.pop().unwrap_or_default();
        for Attribute {
            is_of_edges,
            id,
            title,
            default,
        } in &self.declared
        {
            match (owner, is_of_edges) {
                _ if default.is_empty() || set.contains(id) => {}
                (Element::Node(node), false) => builder.values.set_node(node, title, default),
                (Element::Edge(ends), true) => builder.values.set_edge(ends, title, default),
                _ => {}
            }
        }
    }
}
