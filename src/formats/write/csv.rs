//! The nodes as a table.

use std::fmt::Write;

use super::{cells, fields, legal, written};
use crate::engine::Run;

/// A row for each node, in id order.
pub fn nodes_csv(run: &Run) -> String {
    written(|out| {
        out.push_str("id,label");
        end_row(
            out,
            fields(run, &["id", "label"])
                .into_iter()
                .map(|field| Some(field.name.into())),
        );
        for slot in run.topology().nodes() {
            write!(out, "{},", run.topology().id(slot))?;
            push_text(out, run.label(slot).unwrap_or_default());
            end_row(out, cells(run, slot));
        }
        Ok(())
    })
}

/// Appends cells that need no quotes.
pub fn end_row(out: &mut String, cells: impl Iterator<Item = Option<String>>) {
    for cell in cells {
        out.push(',');
        out.push_str(cell.as_deref().unwrap_or_default());
    }
    out.push('\n');
}

/// Appends a user's text as one cell.
pub fn push_text(out: &mut String, text: &str) {
    // A spreadsheet runs such a cell as a formula, quoted or not, unless an apostrophe comes first.
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<i64>().is_err();
    let needs_quotes =
        is_formula || text.trim() != text || text.contains([',', ';', '"', '\t', '\n', '\r']);
    if needs_quotes {
        out.push('"');
    }
    if is_formula {
        out.push('\'');
    }
    for character in text.chars() {
        if character == '"' {
            out.push('"');
        }
        out.push(legal(character));
    }
    if needs_quotes {
        out.push('"');
    }
}
