//! Graphviz's DOT. `neato` draws the nodes where they are here.

use std::fmt::Write;

use super::{cells, fields, heading, legal, written};
use crate::engine::Run;
use crate::model::Fill;
use crate::network::Point;

/// Graphviz refuses a string of over 16 KB unless it comes in pieces.
const PIECE: usize = 2_000;

/// `positions` are by slot.
pub fn dot(run: &Run, positions: &[Point]) -> String {
    let topology = run.topology();
    let fields = fields(run, &[]);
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
            // The prefix keeps `color`, for one, from meaning something to Graphviz.
            for (field, cell) in fields.iter().zip(cells(run, slot)) {
                let name = identifier(format!("state_{}", field.name));
                write!(
                    out,
                    ", {name}={}",
                    identifier(cell.unwrap_or("null".into()))
                )?;
            }
            out.push_str("];\n");
        }
        for [a, b] in topology.edges() {
            writeln!(out, "  {} -- {};", topology.id(a), topology.id(b))?;
        }
        out.write_str("}\n")
    })
}

/// A name or a number, in quotes if Graphviz would misread it.
fn identifier(word: String) -> String {
    const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];
    if word.contains(['@', '.']) || KEYWORDS.contains(&word.to_ascii_lowercase().as_str()) {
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
