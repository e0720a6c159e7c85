//! Adjacency matrices, with or without names on their rows and columns.

use super::header::has_index_column;
use super::rows::{Row, Rows};
use super::sample::{Table, next_row};
use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, Node, check_edges};
use crate::formats::read::likelihood::Likelihood;
use crate::formats::read::scan::{count, is_number, is_one_of, number, quote};
use crate::formats::read::values::WEIGHT;

/// A matrix's size, and the names and remarks around it.
#[derive(Clone, Copy)]
struct MatrixShape {
    size: usize,
    /// The cell of the first row where the column names start, if there are any.
    header: Option<usize>,
    /// Whether each row starts with a cell that is no entry.
    has_stubs: bool,
    /// Whether that cell is the name of a column, so that rows may come in any order.
    is_matched: bool,
    /// Columns of remarks after the entries.
    remarks: usize,
}

/// An entry. Zero is no edge.
fn entry(cell: &str) -> Option<f64> {
    match cell {
        "0" | "" | "-" => Some(0.0),
        "1" => Some(1.0),
        _ if is_one_of(cell, &["false", "no", "na", "nan", "inf", "infinity", "∞"]) => Some(0.0),
        _ if is_one_of(cell, &["true", "yes", "x"]) => Some(1.0),
        _ => number(cell),
    }
}

/// Whether the cells are the integers from `from` on.
fn counts_up<'a>(from: u32, cells: impl Iterator<Item = &'a str>) -> bool {
    (from..)
        .zip(cells)
        .all(|(index, cell)| number(cell) == Some(index.into()))
}

/// Equal but for the case of Latin letters, since a header is often in capitals.
fn is_same_name(one: &str, other: &str) -> bool {
    let fold = |c: char| {
        if matches!(c, 'A'..='Z' | 'À'..='Þ') {
            u32::from(c) + 32
        } else {
            c.into()
        }
    };
    one.chars().map(fold).eq(other.chars().map(fold))
}

/// The first matrix that the table seems to hold: its first row, its shape, and how sure that is.
fn find(table: &Table) -> Result<Option<(usize, MatrixShape, Likelihood)>> {
    for start in 0..=table.possible_titles() {
        if let Some((shape, likelihood)) = recognize(table, start)? {
            return Ok(Some((start, shape, likelihood)));
        }
    }
    Ok(None)
}

/// A matrix that is plainly wrong is still surely one.
pub fn likelihood(table: &Table) -> Option<Likelihood> {
    find(table).map_or(Some(Likelihood::Sure), |found| {
        found.map(|(.., likelihood)| likelihood)
    })
}

/// Whether it has the same names above and beside it.
pub fn is_named(table: &Table) -> bool {
    matches!(find(table), Ok(Some((_, shape, _))) if shape.is_matched && shape.size > 2)
}

/// Whether the table's rows are the same as its columns, around a diagonal of zeros.
pub fn is_mirrored(table: &Table) -> bool {
    let body = table.sample_from(table.titles_without_header());
    MatrixTraits::of(body, 0, body.len()).is_some_and(|it| it.is_hollow && it.is_symmetric)
}

/// The shape of the matrix that starts at this row of the sample, if one may.
fn recognize(table: &Table, start: usize) -> Result<Option<(MatrixShape, Likelihood)>> {
    let all @ [first, below @ ..] = table.sample_from(start) else {
        return Ok(None);
    };
    if let Some(shape) = named_on_both_sides(first, below) {
        let remarks = remark_columns(
            first,
            below,
            shape,
            table.rows.starting_at(first).count_up_to(shape.size + 1) - 1,
        );
        let shape = MatrixShape {
            size: shape.size - remarks,
            remarks,
            ..shape
        };
        return Ok(Some((shape, Likelihood::Sure)));
    }
    let rows = table
        .rows
        .starting_at(first)
        .count_up_to(first.cells.len() + 2);
    let has_words = first
        .cells
        .iter()
        .skip(1)
        .all(|cell| entry(cell).is_none() || is_one_of(cell, &["x"]));
    let is_indexed = has_index_column(first, below);
    // pandas writes 0, 1, 2… above columns that have no names.
    let is_numbered = first.cells.len() > 2
        && rows == first.cells.len() + 1
        && (0..2).any(|from| counts_up(from, first.cells.iter().map(|cell| &**cell)));
    let has_header = has_words || is_indexed || is_numbered;

    let body = if has_header { below } else { all };
    let Some(top) = body.first() else {
        return Ok(None);
    };
    // Without a header, it still writes 0, 1, 2… beside the rows.
    let has_numbered_rows = !has_header
        && rows > 2
        && rows + 1 == top.cells.len()
        && (0..2).any(|from| counts_up(from, body.iter().map(|row| row.cell(0))));
    let has_stubs = is_indexed
        || has_numbered_rows
        || body
            .iter()
            .all(|row| !row.cell(0).is_empty() && !is_number(row.cell(0)))
            && !is_one_of(top.cell(0), &["true", "false"]);
    let size = top.cells.len() - usize::from(has_stubs);
    if size < 2 || has_header && first.cells.len() != top.cells.len() {
        return Ok(None);
    }
    let Some(traits) = MatrixTraits::of(body, usize::from(has_stubs), size) else {
        return Ok(None);
    };
    if has_header && has_stubs && !is_indexed {
        if size > 2 && traits.is_binary {
            bail!(
                "the rows and the columns have different names: an adjacency matrix has the same nodes on both"
            );
        }
        return Ok(None);
    }

    let is_square = rows - usize::from(has_header) == size;
    let is_matrix = match (size, is_square) {
        (2, _) => is_square && traits.is_binary && traits.is_hollow && traits.is_complete,
        (3, true) => {
            traits.is_binary || traits.is_hollow && (traits.is_symmetric || has_header || has_stubs)
        }
        (_, true) => traits.is_binary || traits.is_hollow || traits.is_symmetric,
        // Reading it reports the rows that are missing or too many.
        (3, false) => traits.is_binary && body.len() > 2,
        (_, false) => body.len() > 1 && (traits.is_binary || traits.is_hollow),
    };
    // A bare square of numbers could be an edge list too.
    let is_bare = is_square && size > 2 && traits.is_complete && !has_stubs && !has_header;
    let likelihood = match (is_matrix, is_bare) {
        (true, true) if size == 3 && !traits.is_binary => Likelihood::Likely,
        (true, _) => Likelihood::Sure,
        (false, true) if size > 3 || traits.is_hollow => Likelihood::Likely,
        (false, true) => Likelihood::Possible,
        (false, false) => return Ok(None),
    };
    let shape = MatrixShape {
        size,
        header: has_header.then_some(usize::from(has_stubs)),
        has_stubs,
        is_matched: false,
        remarks: 0,
    };
    Ok(Some((shape, likelihood)))
}

/// A first row of names, with or without a corner cell, that the next rows start with.
fn named_on_both_sides(first: &Row, below: &[Row]) -> Option<MatrixShape> {
    let corner = first.cell(0);
    [1, 0].into_iter().find_map(|skip| {
        let names = first.cells.get(skip..)?;
        let size = names.len();
        let fits = |row: &&Row| {
            let entries = row
                .cells
                .iter()
                .skip(1)
                .filter(|cell| entry(cell).is_some())
                .count();
            row.width > size
                && entries * 2 >= size.min(row.cells.len() - 1)
                && names.iter().any(|name| is_same_name(name, row.cell(0)))
        };
        let fitting = below.iter().filter(fits).count();
        let differ = !matches!(below, [one, two, ..] if one.cell(0) == two.cell(0));
        let is_plausible = match skip {
            1 if corner.is_empty() => {
                size != 2 || below.len() == 2 && fitting == 2 && !is_index_of_edges(below)
            }
            1 => {
                !is_number(corner)
                    && fitting >= 2
                    && (size > 2 || below.len() == 2 && below.iter().all(is_all_entries))
            }
            _ => {
                fitting >= 2
                    && (size > 2 || !is_number(corner))
                    && below
                        .iter()
                        .all(|row| row.cells.len() == size + 1 && is_all_entries(row))
            }
        };
        (is_plausible && differ && fitting * 2 > below.len()).then_some(MatrixShape {
            size,
            header: Some(skip),
            has_stubs: true,
            is_matched: true,
            remarks: 0,
        })
    })
}

/// The columns past the square, if each holds words and no row is named after it.
fn remark_columns(first: &Row, below: &[Row], shape: MatrixShape, rows: usize) -> usize {
    let is_remark = |column: usize| {
        let name = first.cell(column + shape.header.unwrap_or(0));
        below
            .iter()
            .any(|row| entry(row.cell(column + 1)).is_none())
            && !below.iter().any(|row| is_same_name(name, row.cell(0)))
    };
    if (rows..shape.size).all(is_remark) {
        shape.size.saturating_sub(rows)
    } else {
        0
    }
}

/// pandas writes two edges, in columns without names, in the shape of a 2 by 2 matrix.
fn is_index_of_edges(rows: &[Row]) -> bool {
    matches!(rows, [one, two] if one.cell(0) == "0" && (entry(one.cell(1)), entry(two.cell(2))) != (Some(0.0), Some(0.0)))
}

fn is_all_entries(row: &Row) -> bool {
    row.cells.iter().skip(1).all(|cell| is_number(cell))
}

/// What the first rows have in common with an adjacency matrix.
struct MatrixTraits {
    is_binary: bool,
    /// The diagonal is zero.
    is_hollow: bool,
    is_symmetric: bool,
    /// Every cell is an entry.
    is_complete: bool,
}

impl MatrixTraits {
    /// `None` unless nearly all cells are entries: one bad cell deserves an error, not another format.
    fn of(body: &[Row], skip: usize, size: usize) -> Option<Self> {
        let at = |row: usize, column: usize| entry(body.get(row)?.cells.get(column + skip)?);
        let cells = || body.iter().flat_map(|row| row.cells.iter().skip(skip));
        let all = cells().count();
        let entries = cells().filter_map(|cell| entry(cell)).count();
        let corner = body.len().min(size);
        (entries * 5 >= all * 4).then(|| Self {
            is_binary: cells()
                .filter_map(|cell| entry(cell))
                .all(|value| value == 0.0 || value == 1.0),
            is_hollow: (0..corner).all(|index| at(index, index) == Some(0.0)),
            is_symmetric: (0..corner)
                .all(|row| (0..row).all(|column| at(row, column) == at(column, row))),
            is_complete: entries == all && all == body.len() * size,
        })
    }
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let table = Table::new(text);
    let plain = MatrixShape {
        size: table.sample.first().map_or(0, |row| row.width),
        header: None,
        has_stubs: false,
        is_matched: false,
        remarks: 0,
    };
    builder.seek(table.sample.first().map_or(0, |row| row.place));
    let (start, shape) = find(&table)?.map_or((0, plain), |(start, shape, _)| (start, shape));
    table.skip_titles(start, builder);
    if shape.remarks > 0 {
        builder.notice(format!(
            "Ignored {} of text after the matrix.",
            count(shape.remarks, "column")
        ));
    }
    read_entries(table.rows_from(start), shape, builder)
}

fn read_entries(mut rows: Rows, shape: MatrixShape, builder: &mut Builder) -> Result<()> {
    let MatrixShape {
        size,
        header,
        has_stubs,
        is_matched,
        remarks,
    } = shape;
    let mut row = Row::default();
    if let Some(skip) = header {
        next_row(&mut rows, &mut row, builder)?;
        for name in row.cells.iter().skip(skip).take(size) {
            builder.declare(name)?;
        }
    } else if !has_stubs {
        builder.numbered_nodes(size as u64)?;
    }

    let columns = row
        .cells
        .split_off(header.unwrap_or(0).min(row.cells.len()));
    let mut is_read = vec![false; size];
    let mut arcs: Vec<[Node; 2]> = Vec::new();
    let mut weights = Vec::new();
    let mut done = 0;
    while next_row(&mut rows, &mut row, builder)? {
        let name = row.cell(0);
        let in_turn = (!is_matched
            || columns
                .get(done)
                .is_some_and(|column| is_same_name(column, name)))
        .then_some(done as Node);
        let from = if is_matched {
            builder.find(name).or(in_turn)
        } else {
            in_turn
        };
        let Some(from) = from else {
            bail!("the row {} has no column of that name", quote(name))
        };
        match is_read.get_mut(from as usize) {
            None => {
                bail!(
                    "the matrix has {} and more rows than that: it must be square",
                    count(size, "column")
                )
            }
            Some(true) => bail!("there are two rows named {}", quote(name)),
            Some(is_read) => *is_read = true,
        }
        if is_matched && builder.find(name).is_none() {
            builder.attributes(from).set("label", name);
        } else if has_stubs && header.is_none() {
            builder.declare(name)?;
        }
        let skip = usize::from(has_stubs);
        if row.width < size + skip || row.cells.len() > size + skip + remarks {
            bail!(
                "the matrix has {}, but this row has {}",
                count(size, "column"),
                row.cells.len() - skip
            );
        }
        for (to, cell) in (0..).zip(row.cells.iter().skip(skip).take(size)) {
            let Some(value) = entry(cell) else {
                bail!(
                    "column {} holds {}: an entry is a number, 0 for no edge",
                    to as usize + skip + 1,
                    quote(cell)
                );
            };
            if value != 0.0 {
                check_edges(arcs.len() as u64 + 1)?;
                builder.weights += usize::from(value != 1.0);
                arcs.push([from, to]);
                weights.extend(builder.values.wants(WEIGHT).then_some(value));
            }
        }
        done += 1;
    }
    if done < size {
        bail!(
            "the matrix ends after {}, but it has {}: it must be square",
            count(done, "row"),
            count(size, "column")
        );
    }
    // A matrix of ones has no weights.
    if builder.weights > 0 {
        for (&ends, weight) in arcs.iter().zip(weights) {
            builder.values.set_edge(ends, WEIGHT, &weight.to_string());
        }
    }
    add(&arcs, size, builder)
}

/// An entry and its mirror image are one edge, not a repeat. An entry without one has a direction.
fn add(arcs: &[[Node; 2]], size: usize, builder: &mut Builder) -> Result<()> {
    let bit = |from: Node, to: Node| {
        let index = from as usize * size + to as usize;
        (index / 8, 1u8 << (index % 8))
    };
    let mut bits = vec![0; (size * size).div_ceil(8)];
    for (index, mask) in arcs.iter().map(|&[from, to]| bit(from, to)) {
        bits[index] |= mask;
    }
    for &[from, to] in arcs {
        let (index, mask) = bit(to, from);
        let is_mirrored = bits[index] & mask != 0;
        builder.directed_edges += usize::from(!is_mirrored);
        if from <= to || !is_mirrored {
            builder.edge(from, to)?;
        }
    }
    Ok(())
}
