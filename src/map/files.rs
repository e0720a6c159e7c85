//! A map as data.

use std::fmt::Write;

use serde_json::json;

use super::Drawing;
use crate::lab::survey::{Map, Measure, Shading};

pub fn json(map: &Map) -> String {
    let counts: Vec<u64> = map.rows.iter().map(|row| row.count).collect();
    let mut object = json!({
        "configurations": map.total().count,
        "unit": match map.measure {
            Measure::Steps => "steps",
            Measure::Rounds => "rounds",
            Measure::AsyncRounds => "asynchronousRounds",
            Measure::ExpectedSteps => "expectedSteps",
            Measure::ExpectedRounds => "expectedRounds",
        },
        "trapped": map.trapped.count,
        "summary": map.summary(),
    });
    match &map.potentials {
        None => object["heights"] = json!(counts),
        Some(potentials) => {
            let rows = potentials.iter().zip(&counts[1..]);
            object["legitimate"] = json!(counts[0]);
            object["potentials"] = rows
                .map(|(sums, count)| json!({ "sums": sums, "count": count }))
                .collect();
        }
    }
    if let Some(shading) = &map.shading {
        object["shaded"] =
            json!({ "count": map.total().shaded, "closed": *shading == Shading::Closed });
    }
    format!("{object}\n")
}

/// For Graphviz. No label holds a character that would need escaping.
pub fn dot(drawing: &Drawing, ids: &[crate::network::Id]) -> Result<String, std::fmt::Error> {
    let dots = &drawing.map.dots;
    let mut out =
        String::from("digraph map {\n  node [shape=box, style=filled, fillcolor=white];\n");
    let mut ranks = vec![String::new(); drawing.map.rows.len()];
    for (index, dot) in dots.iter().enumerate() {
        let color = match dot.row {
            None => "#cf222e",
            Some(0) => "#0a7350",
            Some(_) => "#475285",
        };
        write!(
            out,
            "  c{index} [label=\"{}\", color=\"{color}\"",
            drawing.values_of(index)
        )?;
        match dot.row {
            Some(row) => {
                write!(out, ", row={row}")?;
                write!(ranks[row], " c{index};")?;
            }
            None => out += ", trapped=true",
        }
        if dot.is_deadlock {
            out += ", peripheries=2";
        }
        out += if dot.is_shaded {
            ", fillcolor=\"#ffe9a8\"];\n"
        } else {
            "];\n"
        };
    }
    for members in ranks.iter().skip(1) {
        writeln!(out, "  {{ rank=same;{members} }}")?;
    }
    for (from, dot) in dots.iter().enumerate() {
        for arrow in &dot.arrows {
            let movers: Vec<String> = arrow.movers_among(ids).iter().map(u32::to_string).collect();
            writeln!(
                out,
                "  c{from} -> c{} [label=\"{}\"];",
                arrow.to,
                movers.join(" ")
            )?;
        }
    }
    Ok(out + "}\n")
}
