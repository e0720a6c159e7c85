//! What the first rows of a table's data look like, column by column.

use super::rows::Row;
use super::sample::is_whole;
use crate::formats::read::scan::{is_number, number};

/// The first rows of data, by column.
pub struct Body<'t, 'a>(pub &'t [Row<'a>]);

/// Quadratic, which a sample's few cells allow.
pub fn distinct<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut found = Vec::new();
    for cell in cells {
        if !found.contains(&cell) {
            found.push(cell);
        }
    }
    found
}

impl Body<'_, '_> {
    pub fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.0
            .iter()
            .filter_map(move |row| Some(&**row.cells.get(column)?))
    }

    pub fn values(&self, column: usize) -> Vec<&str> {
        distinct(self.column(column))
    }

    /// Those of the first two columns.
    pub fn ends(&self) -> Vec<&str> {
        distinct(self.column(0).chain(self.column(1)))
    }

    /// The number of cells, if every row has the same.
    pub fn width(&self) -> Option<usize> {
        let width = self.0.first()?.cells.len();
        self.0
            .iter()
            .all(|row| row.cells.len() == width)
            .then_some(width)
    }

    pub fn all(&self, column: usize, test: fn(&str) -> bool) -> bool {
        self.column(column).all(test)
    }

    /// Whether no two rows begin alike, as when each is about one node.
    pub fn has_a_row_a_node(&self) -> bool {
        self.values(0).len() == self.0.len()
    }

    /// Whether the first column counts from 0 or 1.
    pub fn is_numbered(&self) -> bool {
        let counts_from = |first: u32| {
            (first..)
                .zip(self.column(0))
                .all(|(n, it)| number(it) == Some(n.into()))
        };
        counts_from(0) || counts_from(1)
    }

    /// The share of one column's cells that another has too.
    pub fn overlap(&self, column: usize, other: usize) -> f64 {
        let others = self.values(other);
        let shared = self.column(column).filter(|it| others.contains(it)).count();
        shared as f64 / self.column(column).count().max(1) as f64
    }

    /// Whether the first column only numbers the rows, and the next two hold the edges.
    pub fn has_index(&self) -> bool {
        let is_word = |cell: &str| !is_number(cell);
        let are_words = self.all(1, is_word) && self.all(2, is_word);
        let are_linked = self.all(1, is_whole)
            && self.all(2, is_whole)
            && self.overlap(2, 1) > 0.5
            && self.overlap(1, 0) < 0.25;
        self.0.len() > 1
            && self.width() >= Some(3)
            && self.is_numbered()
            && (are_words || are_linked)
    }

    /// Whether the first cell is always below the second, or always above it, as in a sorted edge list.
    pub fn is_orderly(&self) -> bool {
        let has_loop = self.0.iter().any(|row| row.cell(0) == row.cell(1));
        let rises = self
            .0
            .iter()
            .filter(|row| number(row.cell(0)) < number(row.cell(1)))
            .count();
        !has_loop && (rises <= 1 || rises + 1 >= self.0.len())
    }
}
