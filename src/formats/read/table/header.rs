//! Tells an edge list's header from its first edge.

use super::Table;
use super::rows::{Row, SPACE};
use crate::formats::read::scan::{is_number, is_one_of};

/// Column names that can only mean an edge's ends, alone or with a word such as `node` or `id`.
const ENDS: [[&str; 2]; 9] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["source", "dest"],
    ["origin", "dest"],
    ["source", "cible"],
];
const FILLERS: [&str; 10] = [
    "",
    "id",
    "node",
    "nodeid",
    "nid",
    "vertex",
    "name",
    "label",
    "ination",
    "inationid",
];
/// Pairs that are usual as headers, but could be nodes.
const LIKELY_ENDS: [[&str; 2]; 8] = [
    ["u", "v"],
    ["i", "j"],
    ["start", "end"],
    ["head", "tail"],
    ["tail", "head"],
    ["parent", "child"],
    ["sender", "receiver"],
    ["node", "neighbor"],
];

pub const WEIGHTS: &[&str] = &["weight", "weights", "value", "w", "cost"];

/// The row that names an edge list's columns.
pub struct Header {
    /// Its index in the sample.
    pub row: usize,
    pub ends: [usize; 2],
    /// Whether the names of the columns leave no doubt.
    pub is_named: bool,
}

/// Lower-case letters and digits only.
pub fn simplified(cell: &str) -> String {
    cell.chars()
        .take(64)
        .filter(|c| c.is_alphanumeric())
        .map(|c| c.to_ascii_lowercase())
        .collect()
}

/// The columns of the source and the target, if the row names them.
pub fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let names: Vec<_> = row
        .cells
        .iter()
        .take(100)
        .map(|cell| simplified(cell))
        .collect();
    let column = |word: &str| {
        FILLERS.iter().find_map(|&filler| {
            let has =
                |name: &String| name.strip_prefix(word).or(name.strip_suffix(word)) == Some(filler);
            names.iter().position(has)
        })
    };
    ENDS.iter()
        .find_map(|[source, target]| Some([column(source)?, column(target)?]))
}

impl Header {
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
            if has_index_column(row, below) {
                return Some((index, [1, 2]));
            }
            let is_words =
                row.cells.len() > 1 && !is_number(row.cell(0)) && !is_number(row.cell(1));
            let differs = || tops_numbers(row, below) || has_usual_names(row, below);
            if index == titles || !is_words || below.is_empty() || !differs() {
                return None;
            }
            let is_end = |&column: &usize| {
                !is_one_of(row.cell(column), WEIGHTS) && !is_one_of(row.cell(column), &["id"])
            };
            let mut columns = (0..row.cells.len()).filter(is_end);
            Some((
                index,
                columns
                    .next()
                    .zip(columns.next())
                    .map_or([0, 1], Into::into),
            ))
        })?;
        (ends[0] == 1 || !table.starts_with_data(row)).then_some(Self {
            row,
            ends,
            is_named: false,
        })
    }
}

/// pandas and R number the rows in a first column that has no name.
pub fn has_index_column(row: &Row, below: &[Row]) -> bool {
    row.cell(0).is_empty()
        && row.cells.len() > 2
        && !below.is_empty()
        && below.iter().all(|row| row.cell(0).parse::<u32>().is_ok())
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
fn has_usual_names(row: &Row, below: &[Row]) -> bool {
    let names = [simplified(row.cell(0)), simplified(row.cell(1))];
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
            .flat_map(|row| [simplified(row.cell(0)), simplified(row.cell(1))])
    };
    match stem {
        Some(stem) => !nodes().any(|name| {
            name.strip_prefix(stem)
                .is_some_and(|end| end.len() < 2 || is_number(end))
        }),
        None => LIKELY_ENDS.iter().any(|pair| names == *pair),
    }
}
