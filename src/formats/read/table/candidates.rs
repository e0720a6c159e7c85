//! How well a table's first rows speak for each way of reading it.

use super::body::{Body, distinct};
use super::header::{Header, has_usual_names};
use super::rows::{Row, SAMPLE_ROWS, SPACE, is_arrow};
use super::sample::{Table, is_whole};
use super::{counted, matrix, sensors};
use crate::formats::read::format::Format;
use crate::formats::read::likelihood::Likelihood;
use crate::formats::read::scan::{is_number, is_padded, is_wordy, number};

impl Body<'_, '_> {
    /// Rows of `x y`, or of `id x y`.
    fn as_positions(&self) -> Option<Likelihood> {
        let x = self.width().filter(|it| (2..=3).contains(it))? - 2;
        if self.0.len() < 2 || !self.all(x, is_number) || !self.all(x + 1, is_number) {
            return None;
        }
        let has_loop = self.0.iter().any(|row| row.cell(0) == row.cell(1));
        if x == 0 {
            return self.pairs_as_positions(has_loop);
        }
        if !self.has_a_row_a_node() || self.all(1, is_whole) && self.has_index() {
            return self.has_index().then_some(Likelihood::Possible);
        }
        // An edge's second end is a node like its first: the same kind of name, and not far from it in order.
        let is_weighted = self.all(1, is_whole) && !self.all(2, is_whole);
        if self.all(0, is_number) && !self.all(0, is_whole) {
            None
        } else if !self.all(1, is_whole) {
            Some(Likelihood::Sure)
        } else if !self.all(0, is_number) {
            Some(Likelihood::Likely)
        } else if self.overlap(1, 0) >= 0.5 && (self.is_orderly() || is_weighted) {
            None
        } else if self.all(2, |it| !is_whole(it)) {
            Some(Likelihood::Possible)
        } else {
            Some(if self.is_numbered() && self.0.len() > 2 {
                Likelihood::Likely
            } else {
                Likelihood::Possible
            })
        }
    }

    fn pairs_as_positions(&self, has_loop: bool) -> Option<Likelihood> {
        if self.all(0, is_whole) && self.all(1, is_whole) {
            // Numbers that hardly recur, and leave gaps, are hardly nodes.
            let values = self.ends();
            let has_gaps = values
                .iter()
                .any(|it| number(it).is_some_and(|it| it.abs() > 2.0 * values.len() as f64));
            let is_whole_table = self.0.len() > 2 && self.0.len() < SAMPLE_ROWS;
            return (is_whole_table && 4 * values.len() >= 7 * self.0.len() && has_gaps)
                .then_some(Likelihood::Possible);
        }
        let are_few = self.ends().len() <= self.0.len() + 1;
        let are_shared = self.overlap(1, 0) >= 0.5 || are_few && self.overlap(1, 0) > 0.0;
        Some(match (are_shared, has_loop) {
            (false, _) => Likelihood::Sure,
            (true, true) => Likelihood::Likely,
            (true, false) => Likelihood::Possible,
        })
    }

    /// Rows of a node and its neighbors.
    fn as_lists(&self) -> Option<Likelihood> {
        let cells = || self.0.iter().flat_map(|row| &row.cells).map(|it| &**it);
        let extras = || {
            self.0
                .iter()
                .flat_map(|row| row.cells.iter().skip(2))
                .map(|it| &**it)
        };
        let is_simple = |row: &Row| {
            let first = &row.cells[..row.cells.len().min(SAMPLE_ROWS)];
            distinct(first.iter().map(|it| &**it)).len() == first.len()
        };
        let are_numbers = cells().all(|it| it.parse::<u32>().is_ok());
        extras().next()?;
        if !self.has_a_row_a_node()
            || !self.0.iter().all(is_simple)
            || !are_numbers && cells().any(is_number)
        {
            return None;
        }
        let known = self.ends();
        let are_known = extras().all(|it| known.contains(&it));
        let lists_back = |row: &Row, other: &str| {
            let own = self.0.iter().find(|it| it.cell(0) == other);
            own.is_some_and(|own| own.cells.iter().any(|it| it == row.cell(0)))
        };
        if are_known
            && self
                .0
                .iter()
                .all(|row| row.cells.iter().skip(1).all(|it| lists_back(row, it)))
        {
            return Some(Likelihood::Sure);
        }
        let widest = self.0.iter().map(|row| row.cells.len()).max()?;
        let is_in_reach = |cell: &str| number(cell) <= Some(cells().count() as f64);
        match self.width() {
            // No table of edges has so many columns.
            _ if are_numbers && widest > 8 && self.width().is_none_or(|_| self.0.len() == 1) => {
                Some(Likelihood::Sure)
            }
            None if are_known
                || are_numbers && (widest > 3 || extras().take(64).all(is_in_reach)) =>
            {
                Some(Likelihood::Likely)
            }
            Some(_) if are_known => Some(Likelihood::Possible),
            _ => None,
        }
    }
}

impl Table<'_> {
    /// The readings that its first rows allow. There is always one, to say what is wrong.
    pub fn candidates(&self) -> Vec<(Format, Likelihood)> {
        if Header::named(self).is_some() {
            return vec![(Format::Edges, Likelihood::Sure)];
        }
        if let Some(header) = sensors::named_header(self).filter(|_| !matrix::is_named(self)) {
            let names_ends = header.ends.iter().all(|&column| column > 1)
                && has_usual_names(&self.sample[header.row], self.sample_from(header.row + 1));
            return match names_ends {
                true => vec![
                    (Format::Edges, Likelihood::Likely),
                    (Format::Positions, Likelihood::Possible),
                ],
                false => vec![(Format::Positions, Likelihood::Sure)],
            };
        }
        let matrix = matrix::likelihood(self);
        if matrix == Some(Likelihood::Sure) {
            return vec![(Format::Matrix, Likelihood::Sure)];
        }
        let header = Header::guessed(self);
        let start = header
            .as_ref()
            .map_or_else(|| self.titles_without_header(), |it| it.row + 1);
        let body = Body(self.sample_from(start));
        // Words above the columns say more for edges than whole numbers say for positions.
        let positions = body
            .as_positions()
            .filter(|&likelihood| header.is_none() || likelihood == Likelihood::Sure);
        let lists = body.as_lists().filter(|_| header.is_none());
        let matrix =
            matrix.filter(|&likelihood| header.is_none() || likelihood > Likelihood::Possible);
        let counted = counted::likelihood(self);
        // Whole numbers that fit an edge list are as likely its nodes as they are coordinates.
        let could_be_ends =
            body.all(0, is_whole) && body.all(1, is_whole) && body.overlap(1, 0) >= 0.5;
        let is_outdone = [lists, counted, positions.filter(|_| !could_be_ends)]
            .contains(&Some(Likelihood::Likely));
        let has_weights = could_be_ends && body.width() == Some(3) && !body.all(2, is_whole);
        let edges = match matrix {
            _ if has_weights && matrix != Some(Likelihood::Likely) => Likelihood::Sure,
            Some(Likelihood::Likely) if matrix::is_mirrored(self) => Likelihood::Possible,
            _ if is_outdone => Likelihood::Possible,
            _ => Likelihood::Likely,
        };
        let fits = [
            (Format::Positions, positions),
            (Format::Edges, Some(edges)),
            (Format::Adjacency, lists),
            (Format::Matrix, matrix),
            (Format::Counted, counted),
        ];
        fits.into_iter()
            .filter_map(|(format, likelihood)| Some((format, likelihood?)))
            .collect()
    }

    pub fn names_its_ends(&self) -> bool {
        Header::named(self).is_some()
    }

    /// Whether its last rows are two or three cells that end in two numbers.
    pub fn could_hold_positions(&self) -> bool {
        let is_place = |row: &Row| {
            (2..=3).contains(&row.cells.len())
                && row.cells.iter().rev().take(2).all(|it| is_number(it))
        };
        self.sample.last().is_some_and(is_place)
            && sensors::named_header(self).is_none()
            && Header::named(self).is_none()
    }

    /// Whether the rows are pairs, in which some cell comes again.
    pub fn has_recurring_names(&self) -> bool {
        let body = Body(&self.sample);
        let names = body.ends();
        body.width() >= Some(2)
            && names.len() < 2 * self.sample.len()
            && !names.iter().any(|it| is_arrow(it))
    }

    /// Whether the rows are as in `a-b 5` or `1-2: 5`.
    pub fn has_weighted_pairs(&self) -> bool {
        let is_pair = |cell: &str| {
            let ends: Vec<_> = cell.trim_end_matches(':').split('-').take(3).collect();
            ends.len() == 2
                && ends
                    .iter()
                    .all(|it| !it.is_empty() && !is_wordy(it) && !is_padded(it))
        };
        let body = Body(&self.sample);
        self.rows.separator == SPACE
            && body.width() == Some(2)
            && body.all(0, is_pair)
            && body.all(1, is_number)
    }

    /// Whether some row is two cells, of which one passes the test.
    pub fn has_pair(&self, test: impl Fn(&str) -> bool) -> bool {
        self.sample
            .iter()
            .any(|row| row.cells.len() == 2 && (test(row.cell(0)) || test(row.cell(1))))
    }

    /// Whether the rows are as in `a -> b 5`, with a last cell that can hardly be a node.
    pub fn has_weighted_arrows(&self) -> bool {
        let body = Body(&self.sample);
        let is_shaped = self.rows.separator == SPACE
            && body.all(1, is_arrow)
            && body.all(3, is_number)
            && !body.column(2).any(|cell| cell.ends_with(','));
        if !is_shaped || body.column(3).next().is_none() || body.column(4).next().is_some() {
            return false;
        }
        let largest = body
            .column(0)
            .chain(body.column(2))
            .filter_map(number)
            .fold(0.0, f64::max);
        let is_far = |cell| number(cell) > Some(largest + self.sample.len() as f64);
        let has_numbered_nodes = body.all(0, is_whole) && body.all(2, is_whole);
        !has_numbered_nodes
            || !body.all(3, is_whole)
            || !body.has_a_row_a_node()
            || body.width().is_some() && body.column(3).any(is_far)
    }
}
