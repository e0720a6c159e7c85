//! The weights, attributes and columns of a graph file that may fill a program's inputs.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::import::ReadOptions;
use super::names::Node;
use super::scan::is_one_of;
use super::table::column_names::{MISSING, WEIGHTS};
use crate::limits::MAX_INPUTS;
use crate::model::Datum;
use crate::network::{Holder, Id};
use crate::scenario::{Column, Inputs};

pub const WEIGHT: &str = "weight";
/// Cicada writes this before an input's name, where the format has its own use for that name.
pub const INPUT_PREFIX: &str = "input.";
/// What names, places or draws something, or is a run's state. It is kept only if a program asks for it.
const NO_DATA: &str = "id key label name source target from to type x y z pos lat lon lng latitude \
    longitude size r g b color fillcolor fontcolor fontname fontsize penwidth shape style width height \
    awake clock wakes moved enabled moves";
/// A column with more different words than this holds names, and no input's values.
const MOST_WORDS: usize = 32;
const LONGEST_VALUE: usize = 64;

/// By name, each value with its node twice, or with the ends of its edge.
type Lists = BTreeMap<String, Vec<([Node; 2], Datum)>>;

/// The values so far.
pub struct Values<'a> {
    options: &'a ReadOptions,
    /// Those of nodes, and those of edges.
    lists: [Lists; 2],
}

impl<'a> Values<'a> {
    pub fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            lists: Default::default(),
        }
    }

    fn is_asked_for(&self, name: &str) -> bool {
        self.options
            .inputs
            .iter()
            .any(|it| it.eq_ignore_ascii_case(name))
    }

    /// Whether values under this key are kept.
    pub fn wants(&self, key: &str) -> bool {
        let name = key.strip_prefix(INPUT_PREFIX).unwrap_or(key);
        let is_data = || {
            let is_no_data = NO_DATA.split(' ').any(|it| it.eq_ignore_ascii_case(key));
            is_name(name) && !is_no_data && !key.starts_with("state_")
        };
        self.is_asked_for(name)
            || (self.is_asked_for(WEIGHT) && is_one_of(name, WEIGHTS))
            || (self.options.keeps_other_values && is_data())
    }

    pub fn set_node(&mut self, node: Node, key: &str, text: &str) {
        self.push(false, [node; 2], key, text);
    }

    pub fn set_edge(&mut self, ends: [Node; 2], key: &str, text: &str) {
        self.push(true, ends, key, text);
    }

    fn push(&mut self, is_on_edges: bool, ends: [Node; 2], key: &str, text: &str) {
        if !self.wants(key) || MISSING.contains(&text.trim()) {
            return;
        }
        let name = key.strip_prefix(INPUT_PREFIX).unwrap_or(key);
        let has_room =
            self.lists[usize::from(is_on_edges)].len() < MAX_INPUTS || self.is_asked_for(name);
        let lists = &mut self.lists[usize::from(is_on_edges)];
        if !lists.contains_key(key) && has_room {
            lists.insert(key.into(), Vec::new());
        }
        let end = text
            .char_indices()
            .nth(LONGEST_VALUE)
            .map_or(text.len(), |it| it.0);
        if let Some((list, datum)) = lists.get_mut(key).zip(Datum::parse(&text[..end])) {
            list.push((ends, datum));
        }
    }

    /// The columns, all of them spare. `id` gives each node's id.
    pub fn finish(mut self, id: impl Fn(Node) -> Id, notices: &mut Vec<String>) -> Inputs {
        // What has the prefix is the input, and takes the place of what the format means by that name.
        for lists in &mut self.lists {
            let prefixed = lists.keys().filter_map(|it| it.strip_prefix(INPUT_PREFIX));
            for name in Vec::from_iter(prefixed.map(String::from)) {
                let list = lists.remove(&format!("{INPUT_PREFIX}{name}"));
                lists.insert(name, list.unwrap_or_default());
            }
        }
        let edges = &mut self.lists[1];
        let stand_in = edges.iter().find(|it| is_one_of(it.0, WEIGHTS));
        if let Some((name, list)) = stand_in.filter(|_| !edges.contains_key(WEIGHT)) {
            if !name.eq_ignore_ascii_case(WEIGHT) {
                notices.push(format!("The edges' “{name}” is taken as their weight."));
            }
            edges.insert(WEIGHT.into(), list.clone());
        }
        let mut inputs = Inputs::default();
        for (is_on_edges, lists) in [false, true]
            .into_iter()
            .zip(std::mem::take(&mut self.lists))
        {
            for (name, list) in lists {
                if !self.is_asked_for(&name) && holds_names(&list) {
                    continue;
                }
                let proper = list
                    .into_iter()
                    .filter(|([a, b], _)| !is_on_edges || a != b);
                let values = proper.map(|(ends, datum)| match is_on_edges {
                    true => (Holder::edge(ends.map(&id)), datum),
                    false => (Holder::Node(id(ends[0])), datum),
                });
                let (given, clash) = first_of_each(values);
                if let Some(holder) = clash {
                    notices.push(format!(
                        "The file gives {holder} more than one {name}, and perhaps others too: the first \
                         counts."
                    ));
                }
                inputs.replace(Column {
                    name,
                    is_on_edges,
                    random: None,
                    given: Arc::new(given),
                    is_spare: true,
                });
            }
        }
        inputs
    }
}

/// Whether an input could be called so.
fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && text.len() <= LONGEST_VALUE
        && text
            .bytes()
            .all(|it| it.is_ascii_alphanumeric() || it == b'_')
}

fn holds_names(list: &[([Node; 2], Datum)]) -> bool {
    let mut words = BTreeSet::new();
    list.iter().any(|(_, datum)| match datum {
        Datum::Text(text) if text.parse::<f64>().is_err() => {
            words.insert(text) && words.len() > MOST_WORDS
        }
        _ => false,
    })
}

/// Also gives the first holder that has two different values.
fn first_of_each(
    values: impl Iterator<Item = (Holder, Datum)>,
) -> (BTreeMap<Holder, Datum>, Option<Holder>) {
    let (mut given, mut clash) = (BTreeMap::new(), None);
    for (holder, datum) in values {
        match given.entry(holder) {
            Entry::Vacant(place) => _ = place.insert(datum),
            Entry::Occupied(first) if *first.get() != datum => clash = clash.or(Some(holder)),
            Entry::Occupied(_) => {}
        }
    }
    (given, clash)
}
