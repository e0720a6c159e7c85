//! Graphviz's DOT. `neato` draws the nodes where they are here.

use std::fmt::Write;

use super::{
    Field, INPUT_PREFIX, cells, fields, heading, input_cells, input_fields, legal, written,
};
use crate::engine::Run;
use crate::model::Fill;
use crate::network::{Holder, Point};

/// Graphviz refuses a string of over 16 KB unless it comes in pieces.
const PIECE: usize = 2_000;

/// `positions` are by slot.
pub fn dot(run: &Run, positions: &[Point]) -> String {
    let topology = run.topology();
    let fields = fields(run, &[]);
    let edge_fields = input_fields(run, true, &[]);
    let title = &run.scenario().title;
    written(|out| {
        writeln!(out, "// {}\ngraph {{\n  inputscale=72;", heading(run))?;
        if !title.is_empty() {
            writeln!(out, "  label={};", quoted(title))?;
        }
        out.push_str("  node [style=filled, fillcolor=white];\n");
        for slot in topology.nodes() {
            write!(
                out,
                "  {} [penwidth={}",
                topology.id(slot),
                if run.is_awake(slot) { 3 } else { 1 }
            )?;
            if let Some(label) = run.label(slot) {
                write!(out, ", label={}", quoted(label))?;
            }
            if let Some(at) = positions.get(slot as usize) {
                // Graphviz's y grows upward. Subtracting keeps 0 from becoming -0.
                write!(out, ", pos=\"{},{}!\"", at.x, 0.0 - at.y)?;
            }
            match run.look(slot).fill {
                Fill::Plain => {}
                Fill::Member => out.push_str(", fillcolor=black, fontcolor=white"),
                Fill::Paired => out.push_str(", fillcolor=gray"),
                Fill::Category(index) => write!(out, ", fillcolor=\"/set312/{}\"", 1 + index % 12)?,
                Fill::Level(level) => write!(out, ", fillcolor=\"/blues9/{}\"", 1 + level / 43)?,
            }
            for (field, cell) in fields.iter().zip(cells(run, slot)) {
                write!(out, ", {}", attribute(field, cell.unwrap_or("null".into())))?;
            }
            out.push_str("];\n");
        }
        for [a, b] in topology.edges() {
            let [a, b] = [a, b].map(|slot| topology.id(slot));
            let values = edge_fields
                .iter()
                .zip(input_cells(run, Holder::Edge([a, b])));
            let attributes: Vec<String> = values.map(|(it, cell)| attribute(it, cell)).collect();
            match attributes.join(", ") {
                list if list.is_empty() => writeln!(out, "  {a} -- {b};")?,
                list => writeln!(out, "  {a} -- {b} [{list}];")?,
            }
        }
        out.write_str("}\n")
    })
}

/// A prefix keeps `color`, for one, from meaning something to Graphviz.
fn attribute(field: &Field, value: String) -> String {
    const DRAWING: [&str; 12] = [
        "label",
        "name",
        "pos",
        "shape",
        "style",
        "color",
        "fillcolor",
        "fontcolor",
        "penwidth",
        "width",
        "height",
        "dir",
    ];
    let prefix = match field.is_input {
        true if DRAWING.contains(&&*field.name) => INPUT_PREFIX,
        true => "",
        false => "state_",
    };
    format!(
        "{}={}",
        identifier(format!("{prefix}{}", field.name)),
        identifier(value)
    )
}

/// A name or a number, in quotes if Graphviz would misread it.
fn identifier(word: String) -> String {
    const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];
    if word.is_empty()
        || word.contains(['@', '.', '='])
        || KEYWORDS.contains(&word.to_ascii_lowercase().as_str())
    {
        quoted(&word)
    } else {
        word
    }
}

/// Graphviz resolves both backslashes and entities in a label.
fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for (count, character) in (1..).zip(text.chars()) {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            '&' => out.push_str("&amp;"),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("&#13;"),
            _ => out.push(legal(character)),
        }
        if count % PIECE == 0 {
            out.push_str("\" + \"");
        }
    }
    out + "\""
}
