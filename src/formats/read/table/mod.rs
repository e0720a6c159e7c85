//! Edge lists and adjacency matrices, as plain text, CSV or TSV.

mod edges;
mod header;
mod matrix;
mod rows;

use super::builder::Builder;
use super::scan::{is_number, is_one_of, quote};
use crate::error::{Result, bail};
use header::Header;
use rows::{Row, Rows, SPACE};

/// How many rows of titles may stand above a table.
const MAX_TITLES: usize = 8;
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
        || sample
            .first()
            .is_some_and(|row| header::named_ends(row).is_some())
}

/// The number of cells in the first row.
pub fn first_width(text: &str) -> usize {
    Rows::new(text)
        .sample()
        .first()
        .map_or(0, |row| row.cells.len())
}

/// Reads whichever kind of table the text is, and returns the name of that kind.
pub fn read(text: &str, extension: &str, builder: &mut Builder) -> Result<&'static str> {
    builder.names_are_cells = true;
    let rows = Rows::new(text);
    let sample = rows.sample();
    if is_adjacency_list(text, extension, &sample) {
        edges::read_adjacency_list(rows, builder)?;
        return Ok("adjacency list");
    }
    let table = Table { rows, sample };

    let mut header = Header::named(&table);
    if header.is_none() {
        for start in 0..=table.possible_titles() {
            let Some(first) = table.sample.get(start) else {
                break;
            };
            builder.seek(first.place);
            if let Some(shape) = matrix::recognize(&table, start, builder)? {
                table.skip_titles(start, builder);
                matrix::read(table.rows.starting_at(first), shape, builder)?;
                return Ok("adjacency matrix");
            }
        }
        header = Header::guessed(&table);
    }
    let titles = header
        .as_ref()
        .map_or_else(|| table.titles_without_header(), |header| header.row);
    table.skip_titles(titles, builder);
    if header.as_ref().is_none_or(|header| !header.is_named)
        && let Some(first) = table.sample.get(titles)
        && first.cell(0).eq_ignore_ascii_case("id")
        && first.cell(1).eq_ignore_ascii_case("label")
    {
        builder.seek(first.place);
        bail!(
            "this is a table of nodes: open the table of edges, with the columns Source and Target"
        );
    }
    edges::read(&table, titles, header.as_ref(), builder)?;
    Ok("edge list")
}

/// NetworkX's adjacency lists carry a `# GMT` date. Typed ones read `1: 2 3`.
fn is_adjacency_list(text: &str, extension: &str, sample: &[Row]) -> bool {
    let is_dated = text.starts_with('#')
        && text
            .lines()
            .nth(1)
            .is_some_and(|line| line.starts_with("# GMT "));
    let has_colon = |row: &Row| {
        rows::pieces(row.cell(0))
            .next()
            .is_some_and(|name| name.ends_with(':'))
    };
    extension == "adjlist" || is_dated || sample.len() > 1 && sample.iter().all(has_colon)
}

/// All rows, and the first few, from which the table's form is guessed.
struct Table<'a> {
    rows: Rows<'a>,
    sample: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    fn sample_from(&self, start: usize) -> &[Row<'a>] {
        self.sample.get(start..).unwrap_or_default()
    }

    /// Whether one of a row's first two cells names a node further down, which shows it is data.
    fn recurs(&self, index: usize) -> bool {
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
            let is_heading = || row.cells == own.cells || header::named_ends(&row).is_some();
            if names.iter().flatten().any(is_end) && !is_heading() {
                return true;
            }
        }
        false
    }

    /// Whether the rows down to a would-be header include an edge.
    fn starts_with_data(&self, header: usize) -> bool {
        (0..=header)
            .any(|index| (index == header || !self.is_wider_than_data(index)) && self.recurs(index))
    }

    /// Whether the row has more cells than any below it.
    fn is_wider_than_data(&self, index: usize) -> bool {
        matches!(self.sample_from(index), [row, below @ ..] if below.iter().all(|other| other.cells.len() < row.cells.len()))
    }

    /// How many leading rows could be titles: they start with a word, or stand alone.
    fn possible_titles(&self) -> usize {
        let is_wordy = |row: &&Row| match row.cells.len() {
            // Two numbers are an edge with another separator.
            1 => {
                rows::pieces(row.cell(0))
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
    fn titles_without_header(&self) -> usize {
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
    fn skip_titles(&self, titles: usize, builder: &mut Builder) {
        for row in self.sample.iter().take(titles) {
            let title = row.cells.join(if self.rows.separator == b',' {
                ", "
            } else {
                " "
            });
            let line = builder.line(row.place);
            builder.notice(format!(
                "Line {line}, {}, was read as a title, not as data.",
                quote(&title)
            ));
            if !is_number(&title) {
                builder.title.get_or_insert(title);
            }
        }
    }
}
