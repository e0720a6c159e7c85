//! What a list of edges may have meant, other than what was read.

use super::rows::Row;
use super::sample::{Table, is_whole};
use crate::formats::read::builder::Builder;
use crate::formats::read::scan::{count, is_wordy, lines, quote};

/// The places of the first rows that were read one way, and might have been meant another.
#[derive(Default)]
pub struct SuspectRows {
    pub lone: Option<usize>,
    pub lone_rows: usize,
    pub word: Option<usize>,
    pub extra: Option<usize>,
    pub missing: Option<usize>,
}

impl SuspectRows {
    pub fn report(&self, builder: &mut Builder) {
        let lone = format!(
            "Read {} with one name as a node, not an edge",
            count(self.lone_rows, "line")
        );
        if let Some(line) = self.lone.map(|place| builder.line(place)) {
            builder.notice(format!("{lone} (first on line {line})."));
        }
        if let Some(line) = self.missing.map(|place| builder.line(place)) {
            builder.notice(format!(
                "A cell such as NA was read as no node (first on line {line})."
            ));
        }
        let suspects = [
            (
                self.word,
                "Most names are whole numbers, but some are not and were kept as text",
            ),
            (
                self.extra,
                "Extra columns were ignored, so a name that holds the separator needs quotes",
            ),
        ];
        for (place, reason) in suspects {
            if let Some(line) = place.map(|place| builder.line(place)) {
                builder.doubt(format!("{reason} (first on line {line})."));
            }
        }
    }
}

/// A number alone on the first row, which no edge names, may count the nodes.
pub fn doubt_lone_number(body: &[Row], builder: &mut Builder) {
    if let [first, second, rest @ ..] = body
        && first.cells.len() == 1
        && second.cells.len() > 1
        && is_whole(first.cell(0))
        && !rest
            .iter()
            .chain([second])
            .any(|row| (0..2).any(|end| row.cell(end) == first.cell(0)))
    {
        let line = builder.line(first.place);
        builder.doubt(format!(
            "Line {line} was read as a node, but may be the number of nodes."
        ));
    }
}

/// A first row of words that are never used again may be a header.
pub fn doubt_first_row(table: &Table, index: usize, builder: &mut Builder) {
    let [first, _, ..] = table.sample_from(index) else {
        return;
    };
    if (0..2).all(|end| is_wordy(first.cell(end))) && !table.recurs(index) {
        let line = builder.line(first.place);
        let [from, to] = [0, 1].map(|end| quote(first.cell(end)));
        builder.doubt(format!(
            "Line {line} was read as an edge between {from} and {to}, but may be a header."
        ));
    }
}

/// SNAP states the number of edges in a comment.
pub fn doubt_completeness(text: &str, builder: &mut Builder) {
    let comments = lines(text).take_while(|(_, line)| line.starts_with('#'));
    let mut counts =
        comments.filter_map(|(_, line)| line.split_once("Edges:")?.1.split_whitespace().next());
    let listed = builder.edge_count();
    if let Some(stated) = counts
        .find_map(|word| word.parse::<u64>().ok())
        .filter(|&stated| stated > listed as u64)
    {
        builder.notice(format!(
            "A comment states {} but the file lists {listed}: is it cut short?",
            count(stated as usize, "edge")
        ));
    }
}
