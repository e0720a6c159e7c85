//! A node a row, followed by its neighbors.

use super::rows::{Row, Rows};
use super::sample::next_row;
use crate::error::{Result, bail};
use crate::formats::read::builder::Builder;

/// NetworkX's adjacency lists carry a `# GMT` date.
pub fn is_from_networkx(text: &str) -> bool {
    text.starts_with('#')
        && text
            .lines()
            .nth(1)
            .is_some_and(|line| line.starts_with("# GMT "))
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    builder.names_are_cells = true;
    let mut rows = Rows::new(text);
    let mut row = Row::default();
    while next_row(&mut rows, &mut row, builder)? {
        let from = row.node(row.cell(0).trim_end_matches(':'), builder)?;
        for neighbor in row.cells.iter().skip(1).filter(|name| !name.is_empty()) {
            if neighbor.starts_with('{') {
                bail!("multiline adjacency lists cannot be read: write an edge list instead");
            }
            let to = row.node(neighbor, builder)?;
            builder.edge(from, to)?;
        }
    }
    Ok(())
}
