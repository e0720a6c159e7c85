//! An edge list beneath its numbers of nodes and edges, as textbooks and contests have it.

use super::rows::Row;
use super::sample::{Table, next_row};
use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, check_edges, check_nodes};
use crate::formats::read::likelihood::Likelihood;
use crate::formats::read::scan::whole;

/// The two counts, and the rows that they take: one, or one each.
fn counts(table: &Table) -> Option<([u64; 2], usize)> {
    let (cells, rows) = match &table.sample[..] {
        [both, ..] if both.cells.len() == 2 => ([both.cell(0), both.cell(1)], 1),
        [nodes, edges, ..] if nodes.cells.len() == 1 && edges.cells.len() == 1 => {
            ([nodes.cell(0), edges.cell(0)], 2)
        }
        _ => return None,
    };
    Some(([cells[0].parse().ok()?, cells[1].parse().ok()?], rows))
}

/// Counts that share a row could as well be an edge.
pub fn likelihood(table: &Table) -> Option<Likelihood> {
    let ([nodes, edges], rows) = counts(table)?;
    let is_edge =
        |row: &Row| (0..2).all(|end| row.cell(end).parse::<u64>().is_ok_and(|it| it <= nodes));
    let total = usize::try_from(edges).ok()?.checked_add(rows)?;
    let is_as_counted = edges > 0
        && table.sample_from(rows).iter().all(is_edge)
        && table.rows.clone().count_up_to(total.saturating_add(1)) == total;
    is_as_counted.then_some(if rows == 2 {
        Likelihood::Likely
    } else {
        Likelihood::Possible
    })
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let table = Table::new(text);
    let Some(([nodes, edges], counting_rows)) = counts(&table) else {
        bail!("the text must begin with its numbers of nodes and of edges");
    };
    check_nodes(nodes)?;
    let mut rows = table.rows.clone();
    let mut row = Row::default();
    for _ in 0..counting_rows {
        rows.read(&mut row)?;
    }
    let (mut pairs, mut weights) = (Vec::new(), Vec::new());
    while next_row(&mut rows, &mut row, builder)? {
        let end = |column: usize| whole(row.cells.get(column).map(|it| &**it), "an edge's end");
        pairs.push([end(0)?, end(1)?]);
        weights.push(row.cells.get(2).map(|it| it.to_string()));
        check_edges(pairs.len() as u64)?;
    }
    if pairs.len() as u64 != edges {
        bail!("the count of edges is {edges}, but {} follow", pairs.len());
    }
    let first = u64::from(!pairs.as_flattened().contains(&0));
    for number in first..first + nodes {
        builder.node(&number.to_string())?;
    }
    for ([from, to], weight) in pairs.into_iter().zip(weights) {
        if from.max(to) >= first + nodes {
            bail!(
                "there is no node {}: there are {nodes}, counted from {first}",
                from.max(to)
            );
        }
        builder.weighted_edge(
            (from - first) as u32,
            (to - first) as u32,
            weight.as_deref(),
        )?;
    }
    Ok(())
}
