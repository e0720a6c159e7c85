//! What every reader fills: nodes by name, edges as the file lists them, and the place in the file.

use super::format::Format;
use super::ids;
use super::import::{Ambiguity, Import, Interpretation, ReadOptions};
pub use super::names::Node;
use super::names::{Names, get_or_grow};
use super::positions::{self, Coordinates};
use super::scan::{count, is_one_of, line_number, quote};
use super::values::{Values, WEIGHT};
use crate::error::{Error, Result, bail};
use crate::limits::{MAX_EDGES, MAX_INPUTS, MAX_NODES};
use crate::network::{Graph, Id};

const PROGRESS_STEP: usize = 1 << 18;

/// What a file says about a node besides its name.
#[derive(Default)]
pub struct Attributes {
    pub label: Option<Box<str>>,
    pub coordinates: Coordinates,
    /// Keys and values that wait for their node to be known.
    pub values: Vec<(String, String)>,
}

impl Attributes {
    /// Takes the keys that mean a label or a position, and ignores the others.
    pub fn set(&mut self, key: &str, value: &str) {
        if is_one_of(key, &["label"]) || is_one_of(key, &["name"]) && self.label.is_none() {
            if !value.is_empty() {
                self.label = Some(value.into());
            }
        } else {
            self.coordinates.set(key, value);
        }
    }
}

/// The graph so far, as the file states it.
pub struct Builder<'a> {
    text: &'a str,
    progress: &'a mut dyn FnMut(f64),
    /// The place being read, as the number of bytes left. Errors name its line.
    place: Option<usize>,
    reported: usize,
    names: Names,
    /// Only as long as the last node that has any, so bare lists pay nothing.
    attributes: Vec<Attributes>,
    /// Where an edge named each node that is not declared yet.
    undeclared: Vec<Option<usize>>,
    edges: Vec<[Node; 2]>,
    notices: Vec<String>,
    pub title: Option<String>,
    pub directed_edges: usize,
    pub weights: usize,
    pub values: Values<'a>,
    /// Whether `1` and `1.0` are the same node, as they are in a spreadsheet.
    pub names_are_cells: bool,
    /// Whether x and y are longitude and latitude.
    pub is_geographic: bool,
    pub options: &'a ReadOptions,
    pub interpretation: Interpretation,
    doubts: Vec<String>,
    last_nameless: usize,
}

impl<'a> Builder<'a> {
    pub fn new(
        format: Format,
        text: &'a str,
        options: &'a ReadOptions,
        progress: &'a mut dyn FnMut(f64),
    ) -> Self {
        Self {
            text,
            progress,
            place: None,
            reported: text.len(),
            names: Names::default(),
            attributes: Vec::new(),
            undeclared: Vec::new(),
            edges: Vec::new(),
            notices: Vec::new(),
            title: None,
            directed_edges: 0,
            weights: 0,
            values: Values::new(options),
            names_are_cells: false,
            is_geographic: false,
            options,
            interpretation: Interpretation {
                format,
                columns: [0, 1],
                has_header: false,
                ambiguity: None,
            },
            doubts: Vec::new(),
            last_nameless: 0,
        }
    }

    /// Moves to the place that has `rest` bytes left.
    pub fn seek(&mut self, rest: usize) {
        self.place = Some(rest);
        self.report(rest);
    }

    /// Tells the progress, at most once in [`PROGRESS_STEP`] bytes.
    pub fn report(&mut self, rest: usize) {
        if self.reported.saturating_sub(rest) >= PROGRESS_STEP {
            self.reported = rest;
            (self.progress)(1.0 - rest as f64 / self.text.len() as f64);
        }
    }

    /// The line of the place that has `rest` bytes left.
    pub fn line(&self, rest: usize) -> usize {
        line_number(self.text, rest)
    }

    /// Puts the current line in front of an error.
    pub fn locate(&self, error: Error) -> Error {
        match self.place {
            Some(rest) => error.at(format_args!("line {}", self.line(rest))),
            None => error,
        }
    }

    pub fn notice(&mut self, notice: String) {
        self.notices.push(notice);
    }

    /// Something was read one way, and may have been meant another, unless the user has said.
    pub fn doubt(&mut self, reason: String) {
        if !self.options.settles() {
            self.doubts.push(reason);
        }
    }

    /// A doubt about a line that was left out, which the user hears of in any case.
    pub fn doubt_omission(&mut self, reason: String) {
        if self.options.settles() {
            self.notices.push(reason);
        } else {
            self.doubts.push(reason);
        }
    }

    /// Takes a key of the graph itself: a map's coordinate system may make x and y degrees.
    pub fn set_system(&mut self, key: &str, value: &str) {
        let value = value.to_ascii_lowercase();
        let is_in_degrees = ["4326", "wgs84", "longlat", "latlong"]
            .iter()
            .any(|it| value.contains(it));
        self.is_geographic |= is_one_of(key, &["crs"]) && is_in_degrees && !value.contains("utm");
    }

    pub fn notice_more_graphs(&mut self, graphs: usize) {
        if graphs > 1 {
            self.notice(format!(
                "The file holds {graphs} graphs: the first was opened."
            ));
        }
    }

    pub fn node_count(&self) -> usize {
        self.names.count()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn find(&self, name: &str) -> Option<Node> {
        self.names.find(name)
    }

    pub fn name(&self, node: Node) -> Box<str> {
        self.names.name(node)
    }

    /// A node that the file gives no name. It gets the first free number past the others.
    pub fn nameless_node(&mut self) -> Result<Node> {
        self.last_nameless = self.last_nameless.max(self.node_count()).max(1);
        while self.find(&self.last_nameless.to_string()).is_some() {
            self.last_nameless += 1;
        }
        self.node(&self.last_nameless.to_string())
    }

    /// A node whose name stands without quotes, which no stray punctuation may cling to.
    pub fn bare_node(&mut self, name: &str) -> Result<Node> {
        if let Some(node) = self.find(name) {
            return Ok(node);
        }
        if has_stray_punctuation(name) {
            bail!(
                "{} has punctuation where a name should be; a name that has any needs double quotes",
                quote(name)
            );
        }
        self.node(name)
    }

    /// The node of this name, added if it is new.
    pub fn node(&mut self, name: &str) -> Result<Node> {
        if let Some(node) = self.find(name) {
            return Ok(node);
        }
        check_nodes(self.names.count() as u64 + 1)?;
        Ok(self.names.add(name))
    }

    /// Adds all the nodes of a format that only states how many there are. Their ids run from 1.
    pub fn numbered_nodes(&mut self, nodes: u64) -> Result<()> {
        check_nodes(nodes)?;
        self.names = Names::numbered(nodes as u32);
        Ok(())
    }

    /// One of the [`Self::numbered_nodes`].
    pub fn numbered(&self, number: u64) -> Result<Node> {
        if !(1..=self.names.count() as u64).contains(&number) {
            bail!(
                "there is no node {number}: the header allows 1 to {}",
                self.names.count()
            );
        }
        Ok(number as Node - 1)
    }

    /// For formats that list each node once, before or after its edges.
    pub fn declare(&mut self, name: &str) -> Result<Node> {
        let known = self.find(name).is_some();
        let node = self.node(name)?;
        if known && get_or_grow(&mut self.undeclared, node).take().is_none() {
            bail!("two nodes have the id {}: ids must differ", quote(name));
        }
        Ok(node)
    }

    /// An edge's end, which must be declared somewhere in the file.
    pub fn refer(&mut self, name: &str) -> Result<Node> {
        if let Some(node) = self.find(name) {
            return Ok(node);
        }
        let node = self.node(name)?;
        *get_or_grow(&mut self.undeclared, node) = self.place.or(Some(0));
        Ok(node)
    }

    pub fn attributes(&mut self, node: Node) -> &mut Attributes {
        get_or_grow(&mut self.attributes, node)
    }

    pub fn edge(&mut self, from: Node, to: Node) -> Result<()> {
        check_edges(self.edges.len() as u64 + 1)?;
        self.edges.push([from, to]);
        Ok(())
    }

    /// Gives these keys and values to each edge from this one on.
    pub fn give_edges_from(&mut self, first: usize, values: &[(&str, &str)]) {
        for (key, text) in values.iter().take(MAX_INPUTS) {
            for &ends in &self.edges[first..] {
                self.values.set_edge(ends, key, text);
            }
        }
    }

    /// An edge, with the weight that the file may give it.
    pub fn weighted_edge(&mut self, from: Node, to: Node, weight: Option<&str>) -> Result<()> {
        if let Some(weight) = weight {
            self.weights += 1;
            self.values.set_edge([from, to], WEIGHT, weight);
        }
        self.edge(from, to)
    }

    /// Deals the ids, makes the graph simple, and says what was dropped.
    pub fn finish(mut self) -> Result<Import> {
        let names = std::mem::take(&mut self.names).into_list();
        let missing = self
            .undeclared
            .iter()
            .zip(&names)
            .find_map(|(place, name)| Some(((*place)?, name)));
        if let Some((place, name)) = missing {
            let name = quote(&name.clone().into_text());
            bail!(
                "line {}: an edge names the node {name}, which the file never declares",
                self.line(place)
            );
        }
        if names.is_empty() {
            let format = self.interpretation.format.title();
            bail!("the file was read as {format} and has no nodes: a network needs at least one");
        }

        let (mut vertices, ranks) = ids::assign(names, self.names_are_cells);
        let rank = |node: Node| ranks.get(node as usize).copied().unwrap_or_default();
        let mut edges = self.edges;
        for edge in &mut edges {
            *edge = edge.map(rank);
        }
        let (loops, repeats) = simplify(&mut edges, vertices.len());

        let mut coordinates = Vec::new();
        for (node, attributes) in (0..).zip(self.attributes) {
            for (key, text) in &attributes.values {
                self.values.set_node(node, key, text);
            }
            *get_or_grow(&mut coordinates, rank(node)) = attributes.coordinates;
            if let Some(vertex) = vertices.get_mut(rank(node) as usize) {
                vertex.label = attributes.label.or(vertex.label.take());
            }
        }
        if self.is_geographic {
            for place in &mut coordinates {
                place.take_as_degrees();
            }
        }
        let mut range = None;
        if self.interpretation.format == Format::Positions {
            let field = positions::field(&mut vertices, &coordinates, self.options.range)?;
            self.notices.push(field.notice);
            range = Some(field.range);
            edges = field.edges;
        } else {
            self.notices
                .extend(positions::place(&mut vertices, &coordinates, &edges));
        }
        let weights = if self.values.wants(WEIGHT) {
            0
        } else {
            self.weights
        };
        self.notices
            .extend(dropped(self.directed_edges, weights, loops, repeats));
        let id = |rank: u32| -> Id { vertices.get(rank as usize).map_or(0, |vertex| vertex.id) };
        let inputs = self.values.finish(|node| id(rank(node)), &mut self.notices);
        for edge in &mut edges {
            *edge = edge.map(id);
        }
        (self.progress)(1.0);
        let title = self
            .title
            .map(|title| title.trim().to_owned())
            .filter(|title| !title.is_empty());
        self.interpretation.ambiguity = (!self.doubts.is_empty()).then(|| Ambiguity {
            reasons: self.doubts,
            rivals: Vec::new(),
            is_likely: true,
            rows: Vec::new(),
        });
        Ok(Import {
            self_loops: loops,
            inputs,
            graph: Graph { vertices, edges },
            interpretation: self.interpretation,
            range,
            title,
            notices: self.notices,
        })
    }
}

/// Whether it ends in a separator, holds an arrow, leaves a bracket open, or is nothing but marks.
fn has_stray_punctuation(name: &str) -> bool {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return false;
    }
    let is_unbalanced = |(open, close)| name.matches(open).count() != name.matches(close).count();
    // A comma may stand before a group of thousands.
    let is_pair =
        |(a, b): (&str, &str)| a.parse::<u32>().is_ok() && b.parse::<u32>().is_ok() && b.len() != 3;
    name.ends_with([';', ',', ':'])
        || name.split_once(',').is_some_and(is_pair)
        || name.contains(';') && !name.contains(['&', ' '])
        || name.starts_with([';', ',', '='])
        || ["->", "<-", " -- ", "→", "↔"]
            .iter()
            .any(|arrow| name.contains(arrow))
        || [('(', ')'), ('[', ']'), ('{', '}')]
            .into_iter()
            .any(is_unbalanced)
        || name
            .chars()
            .all(|c| c.is_ascii_punctuation() || matches!(c, '–' | '—' | '…'))
}

/// A label that any number of nodes may get, cut short where it could fill the memory.
pub fn shared_label(text: &str) -> String {
    const LONGEST: usize = 200;
    let mut label: String = text.chars().take(LONGEST).collect();
    if label.len() < text.len() {
        label.push('…');
    }
    label
}

pub fn check_nodes(nodes: u64) -> Result<()> {
    if nodes > MAX_NODES as u64 {
        bail!("{nodes} nodes are more than the limit of {MAX_NODES}");
    }
    Ok(())
}

pub fn check_edges(edges: u64) -> Result<()> {
    if edges > MAX_EDGES as u64 {
        bail!("{edges} edges are more than the limit of {MAX_EDGES}");
    }
    Ok(())
}

/// Removes self-loops and repeats in linear time, keeps the order, and counts both. Ends are below `nodes`.
fn simplify(edges: &mut Vec<[u32; 2]>, nodes: usize) -> (usize, usize) {
    let listed = edges.len();
    edges.retain(|[from, to]| from != to);
    let proper = edges.len();

    // A counting sort groups the edges by their lower end.
    let mut starts = vec![0u32; nodes + 1];
    for &[from, to] in edges.iter() {
        starts[from.min(to) as usize + 1] += 1;
    }
    for node in 0..nodes {
        starts[node + 1] += starts[node];
    }
    let mut grouped = vec![(0, 0u32); proper];
    for (index, &[from, to]) in (0..).zip(edges.iter()) {
        let slot = &mut starts[from.min(to) as usize];
        grouped[*slot as usize] = (from.max(to), index);
        *slot += 1;
    }

    let mut last_neighbor = vec![usize::MAX; nodes];
    let mut start = 0;
    for (lower, &end) in starts.iter().enumerate().take(nodes) {
        for &(upper, index) in &grouped[start..end as usize] {
            if last_neighbor[upper as usize] == lower {
                // As a self-loop, the repeat is removed below.
                edges[index as usize] = [0, 0];
            }
            last_neighbor[upper as usize] = lower;
        }
        start = end as usize;
    }
    edges.retain(|[from, to]| from != to);
    (listed - proper, proper - edges.len())
}

/// The one notice for all that a simple undirected graph cannot hold.
fn dropped(directed: usize, weights: usize, loops: usize, repeats: usize) -> Option<String> {
    let kinds = [
        (directed, "the direction of ", "edge"),
        (weights, "", "weight"),
        (loops, "", "self-loop"),
        (repeats, "", "repeated edge"),
    ];
    let mut parts: Vec<_> = kinds
        .iter()
        .filter(|&&(number, ..)| number > 0)
        .map(|&(number, prefix, noun)| format!("{prefix}{}", count(number, noun)))
        .collect();
    let last = parts.pop()?;
    let and = if parts.is_empty() { "" } else { " and " };
    Some(format!("Dropped {}{and}{last}.", parts.join(", ")))
}
