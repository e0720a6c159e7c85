//! A plain edge list. The state is in comments, which readers of edge lists skip.

use std::fmt::Write;

use super::{cells, fields, heading, written};
use crate::engine::Run;

/// Two ids a line, and then each isolated node on a line of its own.
pub fn edge_list(run: &Run) -> String {
    let topology = run.topology();
    let fields = fields(run, &["label"]);
    written(|out| {
        writeln!(out, "# {}", heading(run))?;
        for slot in topology.nodes() {
            write!(out, "# node {}:", topology.id(slot))?;
            if let Some(label) = run.label(slot) {
                write!(out, " label={}", serde_json::json!(label))?;
            }
            for (field, cell) in fields.iter().zip(cells(run, slot)) {
                write!(out, " {}={}", field.name, cell.as_deref().unwrap_or("null"))?;
            }
            out.push('\n');
        }
        for [a, b] in topology.edges() {
            writeln!(out, "{} {}", topology.id(a), topology.id(b))?;
        }
        for slot in topology.nodes() {
            if topology.neighbors(slot).is_empty() {
                writeln!(out, "{}", topology.id(slot))?;
            }
        }
        Ok(())
    })
}
