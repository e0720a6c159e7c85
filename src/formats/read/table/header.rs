//! Tells an edge list's header from its first edge.

use super::column_names::{WEIGHTS, named_ends, simplified};
use super::rows::{Row, SPACE};
use super::sample::{MAX_TITLES, Table};
use crate::error::{Result, bail};
use crate::formats::read::import::ReadOptions;
use crate::formats::read::scan::{is_number, is_one_of, quote};

/// Pairs that are usual as headers, but could be nodes.
const LIKELY_ENDS: [[&str; 2]; 7] = [
    ["u", "v"],
    ["i", "j"],
    ["start", "end"],
    ["head", "tail"],
    ["tail", "head"],
    ["sender", "receiver"],
    ["node", "neighbor"],
];

/// The row that names an edge list's columns.
pub struct Header {
    /// Its index in the sample.
    pub row: usize,
    pub ends: [usize; 2],
    /// Whether the names of the columns leave no doubt.
    pub is_named: bool,
}

/// pandas and R number the rows, and Gephi the edges, in a column of their own.
pub fn is_index(name: &str) -> bool {
    let name = simplified(name);
    name.starts_with("unnamed")
        || ["", "id", "index", "edgeid", "eid", "edge", "row", "no"].contains(&&*name)
}

impl Header {
    /// The columns that the user chose, and their header's row if they were chosen by name.
    pub fn chosen(
        table: &Table,
        options: &ReadOptions,
    ) -> Result<Option<([usize; 2], Option<usize>)>> {
        let Some(names) = &options.columns else {
            return Ok(None);
        };
        let width = table
            .sample
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0);
        let counted = |name: &String| {
            name.parse::<usize>()
                .ok()
                .filter(|it| (1..=width).contains(it))
        };
        let in_row = |(index, row): (usize, &Row)| {
            let find = |name: &String| {
                let cells = || row.cells.iter();
                cells()
                    .position(|it| it == name)
                    .or_else(|| cells().position(|it| it.eq_ignore_ascii_case(name)))
            };
            Some(([find(&names[0])?, find(&names[1])?], Some(index)))
        };
        let found = match counted(&names[0]).zip(counted(&names[1])) {
            Some((first, second)) => Some(([first - 1, second - 1], None)),
            None => table
                .sample
                .iter()
                .take(MAX_TITLES)
                .enumerate()
                .find_map(in_row),
        };
        match found {
            Some(([first, second], _)) if first == second => bail!("the two columns must differ"),
            Some(_) => Ok(found),
            None => bail!(
                "there are no columns {} and {}; allowed: two names from the header, or two numbers from 1 to {width}",
                quote(&names[0]),
                quote(&names[1])
            ),
        }
    }

    /// The header's row, given the one that was found, once the user has had their say.
    pub fn row_as_chosen(options: &ReadOptions, found: Option<usize>) -> Option<usize> {
        match options.has_header {
            Some(true) => found.or(Some(0)),
            Some(false) => None,
            None => found,
        }
    }

    /// The header whose columns are named as an edge's ends, if there is one.
    pub fn named(table: &Table) -> Option<Self> {
        let mut candidates = table
            .sample
            .iter()
            .enumerate()
            .take(table.possible_titles());
        let (row, ends) = candidates.find_map(|(index, row)| {
            // "Roads from Lyon to Paris" is a title.
            let is_sentence = table.rows.separator == SPACE && table.is_wider_than_data(index);
            Some((
                index,
                named_ends(row).filter(|&ends| !is_sentence || ends == [0, 1])?,
            ))
        })?;
        (!table.starts_with_data(row)).then_some(Self {
            row,
            ends,
            is_named: true,
        })
    }

    /// A row that differs in kind from those below it, and whose names they never use.
    pub fn guessed(table: &Table) -> Option<Self> {
        let titles = table.possible_titles();
        let (row, ends) = (0..=titles).find_map(|index| {
            let [row, below @ ..] = table.sample_from(index) else {
                return None;
            };
            let columns = || (0..row.cells.len()).filter(|&it| !is_index(row.cell(it)));
            if has_index_column(row, below) {
                let mut columns = columns();
                return Some((
                    index,
                    columns
                        .next()
                        .zip(columns.next())
                        .map_or([1, 2], Into::into),
                ));
            }
            if is_numbered_by_pandas(row, below) {
                return Some((index, [0, 1]));
            }
            let is_words =
                row.cells.len() > 1 && !is_number(row.cell(0)) && !is_number(row.cell(1));
            let differs = || tops_numbers(row, below) || has_usual_names(row, below);
            if index == titles || !is_words || below.is_empty() || !differs() {
                return None;
            }
            if let Some(ends) = numbered_twins(row) {
                return Some((index, ends));
            }
            let mut columns = columns().filter(|&it| !is_one_of(row.cell(it), WEIGHTS));
            Some((
                index,
                columns
                    .next()
                    .zip(columns.next())
                    .map_or([0, 1], Into::into),
            ))
        })?;
        (ends[0] > 0 || !table.starts_with_data(row)).then_some(Self {
            row,
            ends,
            is_named: false,
        })
    }
}

/// The only two columns whose names differ just in a number, as `person1` and `person2` do.
fn numbered_twins(header: &Row) -> Option<[usize; 2]> {
    let stem = |cell: &str| {
        let name = simplified(cell);
        let stem = name.replace(|c: char| c.is_ascii_digit(), "");
        (stem != name && !stem.is_empty() && !is_one_of(&stem, WEIGHTS)).then_some(stem)
    };
    let cells = header.cells.iter().take(100).enumerate();
    let numbered: Vec<_> = cells
        .filter_map(|(column, cell)| Some((column, stem(cell)?)))
        .collect();
    match &numbered[..] {
        [(first, one), (second, other)] if one == other => Some([*first, *second]),
        _ => None,
    }
}

/// pandas and R number the rows in a first column that has no name.
pub fn has_index_column(row: &Row, below: &[Row]) -> bool {
    row.cell(0).is_empty()
        && row.cells.len() > 2
        && !below.is_empty()
        && below.iter().all(|row| row.cell(0).parse::<u32>().is_ok())
}

/// pandas writes 0, 1, 2… above columns that have no names. Only above words is that surely no edge.
fn is_numbered_by_pandas(row: &Row, below: &[Row]) -> bool {
    let counts_up = (0..)
        .zip(&row.cells)
        .all(|(number, cell): (u32, _)| *cell == number.to_string());
    let has_words =
        |row: &Row| row.cells.len() > 1 && !is_number(row.cell(0)) && !is_number(row.cell(1));
    row.cells.len() > 1 && counts_up && !below.is_empty() && below.iter().all(has_words)
}

/// Whether the row has a word on top of a column of numbers.
fn tops_numbers(row: &Row, below: &[Row]) -> bool {
    let is_numeric = |column| {
        let numbers = below
            .iter()
            .filter(|row| is_number(row.cell(column)))
            .count();
        let filled = below
            .iter()
            .filter(|row| !row.cell(column).is_empty())
            .count();
        below.first().is_some_and(|row| is_number(row.cell(column))) && numbers * 5 >= filled * 4
    };
    let tops =
        |column| !row.cell(column).is_empty() && !is_number(row.cell(column)) && is_numeric(column);
    tops(0) && tops(1) || (2..row.cells.len().min(8)).any(tops)
}

/// `u, v`, or one word twice as in `node1, node2`, unless the nodes are named that way too.
pub fn has_usual_names(row: &Row, below: &[Row]) -> bool {
    let first = usize::from(row.cells.len() > 2 && is_index(row.cell(0)));
    let names = [simplified(row.cell(first)), simplified(row.cell(first + 1))];
    let stem = [['1', '2'], ['a', 'b']]
        .iter()
        .find_map(|&[first, second]| {
            names[0]
                .strip_suffix(first)
                .filter(|&stem| !stem.is_empty() && names[1].strip_suffix(second) == Some(stem))
        });
    let nodes = || {
        below
            .iter()
            .flat_map(|row| [simplified(row.cell(first)), simplified(row.cell(first + 1))])
    };
    match stem {
        Some(stem) => !nodes().any(|name| {
            name.strip_prefix(stem)
                .is_some_and(|end| end.len() < 2 || is_number(end))
        }),
        None => LIKELY_ENDS.iter().any(|pair| names == *pair),
    }
}
