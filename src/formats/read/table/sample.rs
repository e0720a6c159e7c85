//! A table with its first rows, from which its titles, header and form are told.

use super::column_names::named_ends;
use super::rows::{Row, Rows, SPACE, pieces};
use crate::error::Result;
use crate::formats::read::builder::Builder;
use crate::formats::read::scan::{is_number, is_one_of, quote};

/// The rows and columns that a preview shows, and the letters of a cell.
const SHOWN_ROWS: usize = 6;
const SHOWN_COLUMNS: usize = 12;
const SHOWN_LETTERS: usize = 40;
/// How many rows of titles may stand above a table.
pub(super) const MAX_TITLES: usize = 8;
/// Tells a title of two words from an edge.
const TITLE_WORDS: [&str; 5] = ["graph", "network", "topology", "edges", "list"];

/// Whether the text is a table, whatever its extension says.
pub fn is_unmistakable(text: &str) -> bool {
    let rows = Rows::new(text);
    let sample = rows.sample();
    let is_data = |row: &&Row| {
        row.starts_with_two_numbers() || rows.separator != SPACE && is_number(row.cell(2))
    };
    sample.iter().filter(is_data).count() * 2 > sample.len()
        || sample.first().is_some_and(|row| named_ends(row).is_some())
}

/// The number of cells in the first row.
pub fn first_width(text: &str) -> usize {
    Rows::new(text)
        .sample()
        .first()
        .map_or(0, |row| row.cells.len())
}

/// Reads a row, and moves the builder to its line.
pub(super) fn next_row<'a>(
    rows: &mut Rows<'a>,
    row: &mut Row<'a>,
    builder: &mut Builder,
) -> Result<bool> {
    let found = rows.read(row);
    if found != Ok(false) {
        builder.seek(row.place);
    }
    found
}

/// As pandas and NumPy may write an integer too: `3.0`.
pub(super) fn is_whole(cell: &str) -> bool {
    cell.parse::<i64>().is_ok()
        || cell
            .parse::<f64>()
            .is_ok_and(|value| value as i64 as f64 == value)
}

/// All rows, and the first few, from which the table's form is guessed.
pub struct Table<'a> {
    pub(super) rows: Rows<'a>,
    pub(super) sample: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str) -> Self {
        let rows = Rows::new(text);
        let sample = rows.sample();
        Self { rows, sample }
    }

    /// The first rows, for a person to look at.
    pub fn head(&self) -> Vec<Vec<String>> {
        let cells = |row: &Row| {
            let shown = row.cells.iter().take(SHOWN_COLUMNS);
            shown
                .map(|cell| cell.chars().take(SHOWN_LETTERS).collect())
                .collect()
        };
        self.sample.iter().take(SHOWN_ROWS).map(cells).collect()
    }

    /// All rows from this one of the sample on.
    pub(super) fn rows_from(&self, start: usize) -> Rows<'a> {
        match self.sample.get(start) {
            Some(first) if start > 0 => self.rows.starting_at(first),
            _ => self.rows.clone(),
        }
    }

    pub(super) fn sample_from(&self, start: usize) -> &[Row<'a>] {
        self.sample.get(start..).unwrap_or_default()
    }

    /// Whether one of a row's first two cells names a node further down, which shows it is data.
    pub(super) fn recurs(&self, index: usize) -> bool {
        let (Some(own), Some(next)) = (self.sample.get(index), self.sample.get(index + 1)) else {
            return false;
        };
        let mut rows = self.rows.starting_at(next);
        let names = [own.cell(0), own.cell(1)]
            .map(|name| Some(name).filter(|name| !name.is_empty() && !is_number(name)));
        if !names
            .iter()
            .flatten()
            .any(|name| rows.rest().contains(name))
        {
            return false;
        }
        let mut row = Row::default();
        while rows.read(&mut row) == Ok(true) {
            let is_end = |name: &&str| row.cell(0) == *name || row.cell(1) == *name;
            let is_heading = || row.cells == own.cells || named_ends(&row).is_some();
            if names.iter().flatten().any(is_end) && !is_heading() {
                return true;
            }
        }
        false
    }

    /// Whether the rows down to a would-be header include an edge.
    pub(super) fn starts_with_data(&self, header: usize) -> bool {
        (0..=header)
            .any(|index| (index == header || !self.is_wider_than_data(index)) && self.recurs(index))
    }

    /// Whether the row has more cells than any below it.
    pub(super) fn is_wider_than_data(&self, index: usize) -> bool {
        matches!(self.sample_from(index), [row, below @ ..] if below.iter().all(|other| other.cells.len() < row.cells.len()))
    }

    /// How many leading rows could be titles: they start with a word, or stand alone.
    pub(super) fn possible_titles(&self) -> usize {
        let is_wordy = |row: &&Row| match row.cells.len() {
            // Two numbers are an edge with another separator.
            1 => {
                pieces(row.cell(0))
                    .take(2)
                    .filter(|piece| is_number(piece))
                    .count()
                    < 2
            }
            _ => !(is_number(row.cell(1)) && (is_number(row.cell(0)) || is_number(row.cell(2)))),
        };
        self.sample
            .iter()
            .take(MAX_TITLES)
            .take_while(is_wordy)
            .count()
    }

    /// The leading rows that have another shape than the edges, and name none of their nodes.
    pub(super) fn titles_without_header(&self) -> usize {
        let is_title = |&index: &usize| {
            let [row, below @ ..] = self.sample_from(index) else {
                return false;
            };
            let width = below.last().map_or(0, |row| row.cells.len());
            let is_odd = row.cells.len() == 1 && !is_number(row.cell(0))
                || self.rows.separator == SPACE
                    && row.cells.len() > width
                    && !is_number(row.cell(2))
                    && !row.cell(2).starts_with('{')
                || self.rows.separator == SPACE
                    && row.cells.iter().any(|cell| is_one_of(cell, &TITLE_WORDS));
            is_odd && below.iter().any(|row| row.cells.len() > 1) && !self.recurs(index)
        };
        (0..self.possible_titles()).take_while(is_title).count()
    }

    /// Gives notice of each title, and keeps the first as the network's.
    pub(super) fn skip_titles(&self, titles: usize, builder: &mut Builder) {
        for row in self.sample.iter().take(titles) {
            let title = row.cells.join(if self.rows.separator == b',' {
                ", "
            } else {
                " "
            });
            let line = builder.line(row.place);
            builder.doubt_omission(format!(
                "Line {line}, {}, was read as a title, not as data.",
                quote(&title)
            ));
            if !is_number(&title) {
                builder.title.get_or_insert(title);
            }
        }
    }
}
