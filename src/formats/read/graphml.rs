//! GraphML, with the labels and positions of NetworkX, igraph, Gephi, yEd and the Topology Zoo.

use std::collections::HashMap;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::builder::{Builder, Node};
use super::positions::Coordinates;
use super::scan::{check_depth, count, entity, is_one_of, number, quote, unescape};
use crate::error::{Error, Result, bail};

const MAX_KEYS: usize = 100_000;

/// An open element, by what it means for the network.
enum Element {
    Root,
    /// With its id.
    Key(String),
    /// With its key's name.
    Default(Name),
    /// With whether its edges are directed by default.
    Graph(bool),
    Node(Node),
    Edge,
    /// With its key's name.
    Data(Name),
    /// yEd's label.
    Label,
    /// Inside a node's data, where yEd keeps its drawing.
    Drawing,
    Ignored,
}

/// A key's `attr.name`, shared by all its data.
type Name = std::rc::Rc<str>;

/// The state between two events of the XML reader.
struct Parser<'a, 'b> {
    builder: &'a mut Builder<'b>,
    open: Vec<Element>,
    keys: HashMap<String, Name>,
    defaults: Coordinates,
    text: String,
    graphs: usize,
    nested_graphs: usize,
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut parser = Parser {
        builder,
        open: Vec::new(),
        keys: HashMap::new(),
        defaults: Coordinates::default(),
        text: String::new(),
        graphs: 0,
        nested_graphs: 0,
    };
    loop {
        parser
            .builder
            .seek(text.len().saturating_sub(reader.buffer_position() as usize));
        match reader.read_event().map_err(|error| malformed(&error))? {
            Event::Start(tag) => {
                check_depth(parser.open.len() + 1)?;
                let element = parser.start(&tag)?;
                parser.open.push(element);
            }
            Event::End(_) => parser.end(),
            Event::Text(text) => parser.push_text(utf8(&text)),
            Event::CData(text) => parser.push_text(utf8(&text)),
            Event::GeneralRef(name) => match entity(utf8(&name)) {
                Some(character) => parser.push_text(character.encode_utf8(&mut [0; 4])),
                None => parser.push_text(&format!("&{};", utf8(&name))),
            },
            Event::DocType(declaration) if utf8(&declaration).contains("<!ENTITY") => {
                bail!(
                    "the file defines XML entities, which are refused because they can expand without limit"
                )
            }
            Event::Eof => break,
            _ => {}
        }
    }
    let Parser {
        open,
        graphs,
        nested_graphs,
        ..
    } = parser;
    if !open.is_empty() {
        builder.seek(text.len() - text.trim_end().len());
        bail!("the file ends before </graphml>: it is cut short");
    }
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

fn malformed(error: &dyn std::fmt::Display) -> Error {
    let cause: String = error.to_string().chars().take(200).collect();
    Error::new(format!("the XML is damaged or cut short ({cause})"))
}

/// The reader only cuts the text at ASCII marks, so this never fails.
fn utf8(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap_or_default()
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    let found = tag
        .try_get_attribute(name)
        .map_err(|error| malformed(&error))?;
    Ok(found.map(|attribute| unescape(utf8(&attribute.value))))
}

fn required(tag: &BytesStart, name: &str) -> Result<String> {
    let missing = || {
        Error::new(format!(
            "this <{}> has no {name} attribute",
            utf8(tag.local_name().as_ref())
        ))
    };
    attribute(tag, name)?.ok_or_else(missing)
}

impl Parser<'_, '_> {
    /// Acts on an opening tag, and tells what the element is.
    fn start(&mut self, tag: &BytesStart) -> Result<Element> {
        Ok(match (self.open.last(), utf8(tag.local_name().as_ref())) {
            (None, "graphml") => Element::Root,
            (None, "gexf") => {
                bail!("GEXF files cannot be read: export the graph as GraphML or GML")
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
                self.keys.insert(id.clone(), name.into());
                let is_for_nodes =
                    attribute(tag, "for")?.is_none_or(|kind| kind == "node" || kind == "all");
                if is_for_nodes {
                    Element::Key(id)
                } else {
                    Element::Ignored
                }
            }
            (Some(Element::Key(id)), "default") => {
                self.text.clear();
                Element::Default(self.key_name(id))
            }
            (Some(parent @ (Element::Root | Element::Node(_) | Element::Edge)), "graph") => {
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
                let node = self.builder.declare(&required(tag, "id")?)?;
                self.builder.attributes(node).coordinates = self.defaults;
                Element::Node(node)
            }
            (Some(&Element::Graph(by_default)), "edge") => {
                let source = self.builder.refer(&required(tag, "source")?)?;
                let target = self.builder.refer(&required(tag, "target")?)?;
                let is_directed =
                    attribute(tag, "directed")?.map_or(by_default, |value| value == "true");
                self.builder.directed_edges += usize::from(is_directed);
                self.builder.edge(source, target)?;
                Element::Edge
            }
            (Some(Element::Graph(_)), "hyperedge") => {
                bail!("hyperedges cannot be read: use <edge> elements")
            }
            (Some(Element::Root | Element::Node(_) | Element::Edge), name @ ("node" | "edge")) => {
                bail!("this <{name}> must be directly inside a <graph>")
            }
            (Some(Element::Graph(_) | Element::Node(_) | Element::Edge), "data") => {
                self.text.clear();
                Element::Data(self.key_name(&required(tag, "key")?))
            }
            (Some(Element::Data(_) | Element::Drawing), "NodeLabel" | "Label.Text") => {
                self.text.clear();
                Element::Label
            }
            (Some(Element::Data(_) | Element::Drawing), "Geometry" | "RectD") => {
                self.geometry(tag)?;
                Element::Ignored
            }
            (Some(Element::Data(_) | Element::Drawing), _) => Element::Drawing,
            _ => Element::Ignored,
        })
    }

    fn key_name(&self, id: &str) -> Name {
        self.keys.get(id).cloned().unwrap_or_else(|| id.into())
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
    fn geometry(&mut self, tag: &BytesStart) -> Result<()> {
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
        let coordinates = &mut self.builder.attributes(node).coordinates;
        coordinates.x = center(["x", "X"], ["width", "Width"])?;
        coordinates.y = center(["y", "Y"], ["height", "Height"])?;
        Ok(())
    }

    fn push_text(&mut self, text: &str) {
        if let Some(Element::Data(_) | Element::Default(_) | Element::Label) = self.open.last() {
            self.text.push_str(text);
        }
    }

    /// Closes the innermost element, and hands its text to its owner.
    fn end(&mut self) {
        match (self.open.pop(), self.open.as_slice()) {
            (Some(Element::Default(key)), _) => self.defaults.set(&key, &self.text),
            (Some(Element::Data(key)), &[.., Element::Node(node)]) => {
                self.builder.attributes(node).set(&key, &self.text);
            }
            (Some(Element::Data(key)), [.., Element::Edge]) => {
                self.builder.weights += usize::from(is_one_of(&key, &["weight"]));
            }
            (Some(Element::Data(key)), [_, _]) if is_one_of(&key, &["label", "name", "title"]) => {
                self.builder.title = Some(self.text.clone());
            }
            (Some(Element::Label), _) => {
                if let Some(node) = self.owner() {
                    self.builder.attributes(node).set("name", self.text.trim());
                }
            }
            _ => {}
        }
    }
}
