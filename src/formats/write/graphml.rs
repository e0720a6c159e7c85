//! GraphML, with typed keys as NetworkX and Gephi expect them.

use std::fmt::{Result, Write};

use super::{cells, fields, heading, input_cells, input_fields, legal, written};
use crate::engine::Run;
use crate::model::Domain;
use crate::network::{Holder, Point};

const OWN_KEYS: [&str; 5] = ["title", "description", "label", "x", "y"];

/// `positions` are by slot.
pub fn graphml(run: &Run, positions: &[Point]) -> String {
    let topology = run.topology();
    let fields = fields(run, &OWN_KEYS);
    let edge_fields = input_fields(run, true, &OWN_KEYS);
    let title = &run.scenario().title;
    written(|out| {
        out.push_str("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.push_str("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        key(out, "graph", "title", "string")?;
        key(out, "graph", "description", "string")?;
        key(out, "node", "label", "string")?;
        key(out, "node", "x", "double")?;
        key(out, "node", "y", "double")?;
        let of_nodes = fields.iter().map(|it| ("node", it));
        for (owner, field) in of_nodes.chain(edge_fields.iter().map(|it| ("edge", it))) {
            let kind = match field.domain {
                Domain::Boolean => "boolean",
                Domain::Number | Domain::Pointer => "long",
                Domain::Choice(_) => "string",
            };
            key(out, owner, &field.name, kind)?;
        }
        out.push_str("  <graph edgedefault=\"undirected\">\n    ");
        data(out, "title", title);
        data(out, "description", &heading(run));
        for slot in topology.nodes() {
            write!(out, "\n    <node id=\"{}\">", topology.id(slot))?;
            data(out, "label", run.label(slot).unwrap_or_default());
            if let Some(at) = positions.get(slot as usize) {
                data(out, "x", &at.x.to_string());
                data(out, "y", &at.y.to_string());
            }
            for (field, cell) in fields.iter().zip(cells(run, slot)) {
                data(out, &field.name, &cell.unwrap_or_default());
            }
            out.push_str("</node>");
        }
        for [a, b] in topology.edges() {
            let [a, b] = [a, b].map(|slot| topology.id(slot));
            write!(out, "\n    <edge source=\"{a}\" target=\"{b}\"")?;
            if edge_fields.is_empty() {
                out.push_str("/>");
                continue;
            }
            out.push('>');
            for (field, cell) in edge_fields
                .iter()
                .zip(input_cells(run, Holder::Edge([a, b])))
            {
                data(out, &field.name, &cell);
            }
            out.push_str("</edge>");
        }
        out.write_str("\n  </graph>\n</graphml>\n")
    })
}

fn key(out: &mut String, owner: &str, name: &str, kind: &str) -> Result {
    let id = key_id(name);
    writeln!(
        out,
        "  <key id=\"{id}\" for=\"{owner}\" attr.name=\"{name}\" attr.type=\"{kind}\"/>"
    )
}

/// The `@` of a layer's variable is not allowed in an id.
fn key_id(name: &str) -> String {
    name.replace('@', "-")
}

/// An empty value is left out.
fn data(out: &mut String, key: &str, value: &str) {
    if value.is_empty() {
        return;
    }
    out.extend(["<data key=\"", &key_id(key), "\">"]);
    for character in value.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\r' => out.push_str("&#13;"),
            _ => out.push(legal(character)),
        }
    }
    out.push_str("</data>");
}
