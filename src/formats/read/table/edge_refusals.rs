//! Tables that are not lists of edges, though they could be read as one.

use super::body::Body;
use super::column_names::named_ends;
use super::rows::{Row, SPACE, is_arrow, pieces};
use super::sample::Table;
use crate::error::{Result, bail};
use crate::formats::read::builder::Builder;
use crate::formats::read::positions::POSITIONS_ADVICE;
use crate::formats::read::scan::{is_number, is_one_of, quote};

/// Refuses rows that would give some edges, but are plainly about something else.
pub fn refuse_other_tables(
    table: &Table,
    header: Option<&Row>,
    ends: [usize; 2],
    body: &[Row],
    builder: &mut Builder,
) -> Result<()> {
    let Some(first) = header.or(body.first()) else {
        return Ok(());
    };
    builder.seek(first.place);
    let is_of_nodes =
        is_one_of(first.cell(0), &["id"]) && is_one_of(first.cell(1), &["label", "name"]);
    if is_of_nodes && named_ends(first).is_none() {
        bail!(
            "this is a table of nodes: open the table of edges, with the columns Source and Target"
        );
    }
    if holds_positions(Body(body), header, ends) {
        bail!("{POSITIONS_ADVICE}");
    }
    if header.is_some() {
        return Ok(());
    }
    let has_three_words = |row: &Row| {
        let third = row.cell(2);
        !row.has_quotes
            && !is_arrow(row.cell(1))
            && !is_number(row.cell(1))
            && third.starts_with(char::is_alphabetic)
    };
    let are_apart = ends == [0, 1] && Body(body).overlap(1, 0) == 0.0;
    if table.rows.separator == SPACE && are_apart && body.iter().all(has_three_words) {
        bail!(
            "it is unclear which words of {} are the two nodes: add a header that has source and target, or on \
             the command line choose them with --columns",
            quote(&first.cells.join(" "))
        );
    }
    refuse_adjacency_list(body, builder)
}

/// An edge's two ends are names of one kind. These rows have a name, and then a point or measurements.
fn holds_positions(body: Body, header: Option<&Row>, [first, second]: [usize; 2]) -> bool {
    let is_decimal = |cell: &str| cell.contains('.') && is_number(cell);
    let is_point = |cell: &str| {
        let inside = cell
            .trim_start_matches("POINT")
            .trim_matches([' ', '(', ')', '[', ']']);
        pieces(inside).count() == 2 && pieces(inside).all(is_decimal)
    };
    let are_points = body.column(second).filter(|it| is_point(it)).count() * 2 > body.0.len();
    let are_measurements = header.is_none()
        && body.width() == Some(4)
        && body.column(second).all(is_decimal)
        && (2..4).all(|column| body.all(column, is_number));
    (are_points || are_measurements) && !body.column(first).any(|it| is_point(it) || is_decimal(it))
}

/// Rows of integers in many lengths list neighbors, with or without the node itself in front.
fn refuse_adjacency_list(body: &[Row], builder: &mut Builder) -> Result<()> {
    let widths = || body.iter().map(|row| row.cells.len());
    let narrowest = widths().filter(|&width| width > 1).min().unwrap_or(0);
    let widest = widths().max().unwrap_or(0);
    let are_integers = body
        .iter()
        .flat_map(|row| &row.cells)
        .all(|cell| cell.parse::<u32>().is_ok());
    if are_integers
        && widest > narrowest + 1
        && let Some(row) = body.iter().find(|row| row.cells.len() == widest)
    {
        builder.seek(row.place);
        bail!(
            "this row has {widest} numbers and another has {narrowest}, which fits neither an edge list nor a \
             matrix: if each row is a node and its neighbors, name the file .adjlist, or on the command line use --from adjlist"
        );
    }
    Ok(())
}
