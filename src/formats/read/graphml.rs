//! GraphML, with the labels and positions of NetworkX, igraph, Gephi, yEd and the Topology Zoo.

use std::collections::HashMap;

use quick_xml::events::BytesStart;

use super::builder::{Attributes, Builder, Node, shared_label};
use super::scan::{count, is_one_of, number, quote};
use super::xml::{Handler, attribute, required, walk};
use crate::error::{Result, bail};
use crate::limits::MAX_INPUTS;

const MAX_KEYS: usize = 100_000;

/// An open element, by what it means for the network.
enum Element {
    Root,
    /// With its name, and whether it is for nodes and whether for edges.
    Key(Name, [bool; 2]),
    /// With the same of its key.
    Default(Name, [bool; 2]),
    /// With whether its edges are directed by default.
    Graph(bool),
    Node(Node),
    Edge([Node; 2]),
    /// With its key's name.
    Data(Name),
    /// yEd's label.
    Label,
    /// Inside a node's data, where yEd keeps its drawing.
    Drawing,
    /// In a graph, and no part of GraphML. It must not hide nodes or edges.
    Unknown,
    Ignored,
}

/// A key's `attr.name`, shared by all its data.
type Name = std::rc::Rc<str>;

/// The state between two events of the XML reader.
#[derive(Default)]
struct Parser {
    open: Vec<Element>,
    keys: HashMap<String, Name>,
    defaults: Attributes,
    /// For nodes and for edges, the defaults that are kept as values.
    default_values: [Vec<(Name, String)>; 2],
    /// Of those, what each open node or edge has not set itself.
    unset: Vec<Vec<(Name, String)>>,
    text: String,
    graphs: usize,
    nested_graphs: usize,
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser::default();
    walk(text, "graphml", &mut parser, builder)?;
    let Parser {
        graphs,
        nested_graphs,
        ..
    } = parser;
    if graphs == 0 {
        bail!("a GraphML file needs a <graph> inside <graphml>, and this one ends without it");
    }
    builder.notice_more_graphs(graphs);
    if nested_graphs > 0 {
        builder.notice(format!(
            "Flattened {}: a group stays as a node.",
            count(nested_graphs, "nested graph")
        ));
    }
    Ok(())
}

impl Parser {
    /// Acts on an opening tag, and tells what the element is.
    fn enter(&mut self, name: &str, tag: &BytesStart, builder: &mut Builder) -> Result<Element> {
        Ok(match (self.open.last(), name) {
            (None, "graphml") => Element::Root,
            (None, name @ ("gxl" | "svg")) => {
                bail!(
                    "{} files cannot be read: export the graph as GraphML or GML",
                    name.to_ascii_uppercase()
                )
            }
            (None, name) if is_one_of(name, &["html"]) => {
                bail!("this is a web page, not a graph: download the raw file instead")
            }
            (None, name) => bail!(
                "the root element is {}, but GraphML needs <graphml>",
                quote(name)
            ),
            (Some(Element::Root), "key") => {
                if self.keys.len() >= MAX_KEYS {
                    bail!("there are more keys than the limit of {MAX_KEYS}");
                }
                let id = required(tag, "id")?;
                let name = attribute(tag, "attr.name")?.unwrap_or_else(|| id.clone());
                let name = Name::from(name);
                self.keys.insert(id, name.clone());
                let kind = attribute(tag, "for")?.filter(|kind| kind != "all");
                Element::Key(
                    name,
                    ["node", "edge"].map(|it| kind.as_ref().is_none_or(|kind| kind == it)),
                )
            }
            (Some(Element::Key(name, owners)), "default") => {
                self.text.clear();
                Element::Default(name.clone(), *owners)
            }
            (Some(parent @ (Element::Root | Element::Node(_) | Element::Edge(_))), "graph") => {
                if matches!(parent, Element::Root) {
                    self.graphs += 1;
                } else {
                    self.nested_graphs += 1;
                }
                let is_directed =
                    attribute(tag, "edgedefault")?.is_some_and(|kind| kind == "directed");
                if self.graphs > 1 {
                    Element::Ignored
                } else {
                    Element::Graph(is_directed)
                }
            }
            (Some(Element::Graph(_)), "node") => {
                let node = builder.declare(&required(tag, "id")?)?;
                builder.attributes(node).coordinates = self.defaults.coordinates;
                self.unset.push(self.default_values[0].clone());
                Element::Node(node)
            }
            (Some(&Element::Graph(by_default)), "edge") => {
                let source = builder.refer(&required(tag, "source")?)?;
                let target = builder.refer(&required(tag, "target")?)?;
                let is_directed =
                    attribute(tag, "directed")?.map_or(by_default, |value| value == "true");
                builder.directed_edges += usize::from(is_directed);
                builder.edge(source, target)?;
                self.unset.push(self.default_values[1].clone());
                Element::Edge([source, target])
            }
            (Some(Element::Graph(_)), "hyperedge") => {
                bail!("hyperedges cannot be read: use <edge> elements")
            }
            (
                Some(Element::Root | Element::Node(_) | Element::Edge(_) | Element::Unknown),
                name @ ("node" | "edge"),
            ) => {
                bail!("this <{name}> must be directly inside a <graph>")
            }
            (Some(Element::Graph(_) | Element::Node(_) | Element::Edge(_)), "data") => {
                self.text.clear();
                Element::Data(self.key_name(&required(tag, "key")?))
            }
            (Some(Element::Data(_) | Element::Drawing), "NodeLabel" | "Label.Text") => {
                self.text.clear();
                Element::Label
            }
            (Some(Element::Data(_) | Element::Drawing), "Geometry" | "RectD") => {
                self.geometry(tag, builder)?;
                Element::Ignored
            }
            (Some(Element::Data(_) | Element::Drawing), _) => Element::Drawing,
            (Some(Element::Graph(_) | Element::Unknown), _) => Element::Unknown,
            _ => Element::Ignored,
        })
    }

    fn key_name(&self, id: &str) -> Name {
        self.keys.get(id).cloned().unwrap_or_else(|| id.into())
    }

    /// The innermost node or edge has a value of its own under this key.
    fn note_set(&mut self, key: &Name) {
        if let Some(unset) = self.unset.last_mut() {
            unset.retain(|it| it.0 != *key);
        }
    }

    /// The node whose data is being read.
    fn owner(&self) -> Option<Node> {
        match self
            .open
            .iter()
            .rfind(|element| !matches!(element, Element::Data(_) | Element::Drawing))
        {
            Some(&Element::Node(node)) => Some(node),
            _ => None,
        }
    }

    /// yEd gives the top left corner and the size.
    fn geometry(&self, tag: &BytesStart, builder: &mut Builder) -> Result<()> {
        let Some(node) = self.owner() else {
            return Ok(());
        };
        let value = |names: [&str; 2]| -> Result<Option<f64>> {
            Ok(attribute(tag, names[0])?
                .or(attribute(tag, names[1])?)
                .and_then(|value| number(&value)))
        };
        let center = |corner, size| -> Result<Option<f64>> {
            let half = value(size)?.unwrap_or_default() / 2.0;
            Ok(value(corner)?.map(|corner| corner + half))
        };
        let coordinates = &mut builder.attributes(node).coordinates;
        coordinates.x = center(["x", "X"], ["width", "Width"])?;
        coordinates.y = center(["y", "Y"], ["height", "Height"])?;
        Ok(())
    }
}

impl Handler for Parser {
    fn start(&mut self, name: &str, tag: &BytesStart, builder: &mut Builder) -> Result<()> {
        let element = self.enter(name, tag, builder)?;
        self.open.push(element);
        Ok(())
    }

    fn text(&mut self, text: &str) {
        if let Some(Element::Data(_) | Element::Default(..) | Element::Label) = self.open.last() {
            self.text.push_str(text);
        }
    }

    /// Closes the innermost element, and hands its text to its owner.
    fn end(&mut self, builder: &mut Builder) {
        match (self.open.pop(), self.open.as_slice()) {
            (Some(Element::Default(key, owners)), _) => {
                let text = shared_label(&self.text);
                if owners[0] {
                    self.defaults.set(&key, &text);
                }
                for (defaults, is_owner) in self.default_values.iter_mut().zip(owners) {
                    if is_owner && builder.values.wants(&key) && defaults.len() < MAX_INPUTS {
                        defaults.push((key.clone(), text.clone()));
                    }
                }
            }
            (Some(Element::Data(key)), &[.., Element::Node(node)]) => {
                builder.attributes(node).set(&key, &self.text);
                builder.values.set_node(node, &key, &self.text);
                self.note_set(&key);
            }
            (Some(Element::Data(key)), &[.., Element::Edge(ends)]) => {
                builder.weights += usize::from(is_one_of(&key, &["weight"]));
                builder.values.set_edge(ends, &key, &self.text);
                self.note_set(&key);
            }
            (Some(Element::Edge(ends)), _) => {
                for (key, text) in self.unset.pop().into_iter().flatten() {
                    builder.values.set_edge(ends, &key, &text);
                }
            }
            (Some(Element::Data(key)), [_, _]) if is_one_of(&key, &["label", "name", "title"]) => {
                builder.title = Some(self.text.clone());
            }
            (Some(Element::Data(key)), [_, _]) => builder.set_system(&key, &self.text),
            (Some(Element::Node(node)), _) => {
                for (key, text) in self.unset.pop().into_iter().flatten() {
                    builder.values.set_node(node, &key, &text);
                }
                let label = self.defaults.label.as_ref();
                let attributes = builder.attributes(node);
                attributes.label = attributes.label.take().or_else(|| label.cloned());
            }
            (Some(Element::Label), _) => {
                if let Some(node) = self.owner() {
                    builder.attributes(node).set("name", self.text.trim());
                }
            }
            _ => {}
        }
    }
}
