//! The attributes that are kept. A node or an edge starts with the defaults in force where it
//! is first named.

use std::collections::BTreeMap;
use std::rc::Rc;

use html_escape::decode_html_entities;

use super::lexer::{Kind, Token};
use crate::formats::read::builder::{Attributes, shared_label};
use crate::formats::read::scan::is_one_of;
use crate::formats::read::values::Values;
use crate::limits::MAX_INPUTS;

/// What has been said of a node, or of all that follow. It is cheap to clone.
#[derive(Clone, Default)]
pub struct RawAttributes<'a> {
    label: Option<Rc<Token<'a>>>,
    /// igraph writes the label here.
    name: Option<Rc<Token<'a>>>,
    position: Option<Rc<Token<'a>>>,
    is_record: Option<bool>,
    /// Those that are kept as values, by key.
    pub values: Rc<BTreeMap<String, String>>,
}

impl<'a> RawAttributes<'a> {
    pub fn set(&mut self, key: &str, value: &Token<'a>, wanted: &Values) {
        if wanted.wants(key) && (self.values.len() < MAX_INPUTS || self.values.contains_key(key)) {
            Rc::make_mut(&mut self.values).insert(key.into(), shared_label(&value.text));
        }
        let kept = || Some(Rc::new(value.clone()));
        match key {
            "label" => self.label = kept(),
            "name" => self.name = kept(),
            "pos" if !value.text.is_empty() => self.position = kept(),
            "shape" => self.is_record = Some(is_one_of(&value.text, &["record", "Mrecord"])),
            _ => {}
        }
    }

    pub fn is_empty(&self) -> bool {
        self.label.is_none()
            && self.name.is_none()
            && self.position.is_none()
            && self.is_record.is_none()
            && self.values.is_empty()
    }

    /// Takes whatever `later` says.
    pub fn update(&mut self, later: &Self) {
        self.label = later.label.clone().or(self.label.take());
        self.name = later.name.clone().or(self.name.take());
        self.position = later.position.clone().or(self.position.take());
        self.is_record = later.is_record.or(self.is_record);
        if !later.values.is_empty() {
            Rc::make_mut(&mut self.values).extend((*later.values).clone());
        }
    }

    /// The bytes that resolving it goes through.
    pub fn size(&self) -> usize {
        let parts = [&self.label, &self.name, &self.position];
        let texts: usize = parts.into_iter().flatten().map(|it| it.text.len()).sum();
        texts + 8 * self.values.len()
    }

    /// The label and the position of the node that is called `name`.
    pub fn resolve(&self, name: &str, graph_name: &str) -> Attributes {
        let mut attributes = Attributes {
            values: Vec::from_iter((*self.values).clone()),
            ..Attributes::default()
        };
        let label = self.label.as_deref().filter(|it| it.text != "\\N");
        let shown = match label.or(self.name.as_deref()) {
            Some(label) if self.is_record == Some(true) && label.kind != Kind::Html => {
                label.without_record_marks().shown(name, graph_name)
            }
            Some(label) => label.shown(name, graph_name),
            None => Some(decode_html_entities(name).into_owned())
                .filter(|it| it != name)
                .unwrap_or_default(),
        };
        attributes.set("label", &shown);
        if let Some(position) = &self.position {
            attributes.coordinates.set("pos", &position.text);
            // Graphviz's y grows upward.
            attributes.coordinates.turn_over();
        }
        attributes
    }
}
