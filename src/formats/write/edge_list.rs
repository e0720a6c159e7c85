//! A plain edge list. The state is in comments, which readers of edge lists skip.

use std::fmt::Write;

use super::{cells, fields, heading, written};
use crate::engine::Run;
use crate::formats::read::WEIGHT;
use crate::model::Datum;
use crate::network::{Holder, Id};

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
                let value = cell.as_deref().unwrap_or("null").replace(' ', ",");
                write!(out, " {}={value}", field.name)?;
            }
            out.push('\n');
        }
        for [a, b] in topology.edges() {
            let [a, b] = [a, b].map(|slot| topology.id(slot));
            writeln!(out, "{a} {b}{}", edge_data(run, [a, b]))?;
        }
        for slot in topology.nodes() {
            if topology.neighbors(slot).is_empty() {
                writeln!(out, "{}", topology.id(slot))?;
            }
        }
        Ok(())
    })
}

/// A bare weight, or else the inputs as NetworkX writes them: ` {'cost': 3, 'safe': True}`.
fn edge_data(run: &Run, edge: [Id; 2]) -> String {
    let inputs = run.inputs(Holder::Edge(edge));
    let data: Vec<_> = inputs
        .map(|(it, value)| (it.name(), it.datum(value)))
        .collect();
    let entry = |(name, datum): &(&str, Datum)| match datum {
        Datum::Integer(number) => format!("'{name}': {number}"),
        Datum::Boolean(true) => format!("'{name}': True"),
        Datum::Boolean(false) => format!("'{name}': False"),
        Datum::Text(text) => format!("'{name}': '{text}'"),
    };
    match &data[..] {
        [] => String::new(),
        [(WEIGHT, Datum::Integer(weight))] => format!(" {weight}"),
        _ => format!(
            " {{{}}}",
            data.iter().map(entry).collect::<Vec<_>>().join(", ")
        ),
    }
}
