//! An edge a row. A row with one name is a node.

use std::borrow::Cow;

use super::body::Body;
use super::column_names::{MISSING, WEIGHTS, simplified};
use super::edge_doubts::{SuspectRows, doubt_completeness, doubt_first_row, doubt_lone_number};
use super::edge_refusals::refuse_other_tables;
use super::header::{Header, is_index};
use super::rows::{Row, SPACE, is_arrow, pieces};
use super::sample::{Table, is_whole, next_row};
use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, Node, check_edges};
use crate::formats::read::scan::{is_number, is_one_of, quote};
use crate::formats::read::values::{Values, WEIGHT};
use crate::limits::MAX_EDGES;

/// In a column of parents, these too mark the root.
const NO_PARENT: [&str; 2] = ["-1", "-"];

/// What the first rows say about all of them.
struct ListFormat<'a> {
    header: Option<&'a Row<'a>>,
    ends: [usize; 2],
    weight: Option<usize>,
    /// Gephi's column that says Directed or Undirected.
    kind: Option<usize>,
    separator: u8,
    /// The usual number of cells.
    width: usize,
    names_are_numbers: bool,
    names_have_spaces: bool,
    /// Which end is a parent, if the header says so.
    parent: Option<usize>,
    /// A word such as NA is no name. It is one if it stands in both columns, or among codes, as Namibia does.
    may_miss: bool,
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    builder.names_are_cells = true;
    let table = &Table::new(text);
    let (header, ends) = find_columns(table, builder)?;
    let titles = header.unwrap_or_else(|| table.titles_without_header());
    table.skip_titles(titles, builder);
    builder.interpretation.columns = ends;
    builder.interpretation.has_header = header.is_some();
    let body = table.sample_from(titles + usize::from(header.is_some()));
    let format = ListFormat::new(table, body, header, ends);
    if !builder.options.settles() {
        refuse_other_tables(table, format.header, ends, body, builder)?;
    }

    let mut rows = table.rows_from(titles);
    if let Some(first) = body.first() {
        check_length(table.rows.starting_at(first).rest(), format.separator)?;
    }
    let mut row = Row::default();
    let mut suspects = SuspectRows::default();
    while next_row(&mut rows, &mut row, builder)? {
        // Files that were joined repeat their header.
        if format.header.is_none_or(|header| header.cells != row.cells) {
            format.add(&mut row, &mut suspects, builder)?;
        }
    }

    let is_word = |row: &&Row| !is_number(row.cell(ends[0]));
    if builder.edge_count() == 0
        && header.is_none()
        && let Some(row) = body.iter().find(is_word)
    {
        builder.seek(row.place);
        bail!(
            "found {} and no edge: give two names a line, or a file in a format such as DOT, GraphML or GML",
            quote(row.cell(0))
        );
    }
    // KONECT says what it is, and its fourth column is a time.
    if ["% sym", "% asym", "% bip"]
        .iter()
        .any(|it| text.starts_with(it))
    {
        suspects.extra = None;
    }
    suspects.report(builder);
    if let Some(place) = rows.doubtful_comment {
        let line = builder.line(place);
        builder.doubt_omission(format!(
            "Line {line} was skipped as a comment: quote a name that starts with # or %."
        ));
    }
    if let Some(place) = rows.doubtful_remark {
        let line = builder.line(place);
        builder.doubt_omission(format!(
            "The end of line {line} was skipped as a comment: quote a name that has a #."
        ));
    }
    if header.is_none() && ends == [0, 1] {
        doubt_lone_number(body, builder);
        doubt_first_row(table, titles, builder);
    }
    doubt_completeness(table.rows.rest(), builder);
    Ok(())
}

/// The header's row if there is one, and the columns of the two ends.
fn find_columns(table: &Table, builder: &mut Builder) -> Result<(Option<usize>, [usize; 2])> {
    let found = Header::named(table).or_else(|| Header::guessed(table));
    let chosen = Header::chosen(table, builder.options)?;
    let row = chosen
        .and_then(|(_, row)| row)
        .or(found.as_ref().map(|it| it.row));
    let row = Header::row_as_chosen(builder.options, row);
    if let Some((ends, _)) = chosen {
        return Ok((row, ends));
    }
    let Some(header) = found.filter(|_| row.is_some()) else {
        if Body(table.sample_from(table.titles_without_header())).has_index() {
            builder.doubt(
                "The first column counts the rows, so the next two were read as the edges.".into(),
            );
            builder.interpretation.columns = [1, 2];
        }
        return Ok((row, builder.interpretation.columns));
    };
    if !header.is_named {
        let names = &table.sample[header.row];
        let [from, to] = header.ends.map(|end| quote(names.cell(end)));
        let line = builder.line(names.place);
        let sentence =
            format!("Line {line} was read as a header, with the edges in columns {from} and {to}.");
        // Past an index and a weight, any further column could be an end too.
        let is_weight = |name: &str| is_one_of(&simplified(name), WEIGHTS);
        let holds_numbers = |column| {
            table
                .sample
                .last()
                .is_some_and(|row| is_number(row.cell(column)))
        };
        let could_be_an_end = |column| {
            !is_weight(names.cell(column)) && holds_numbers(column) == holds_numbers(header.ends[1])
        };
        let [from, to] = header.ends;
        let passed_over = (0..to).filter(|&it| it != from && !is_index(names.cell(it)));
        if passed_over.count() > 1 || (to + 1..names.cells.len()).any(could_be_an_end) {
            builder.doubt_omission(sentence);
        } else {
            builder.notice(sentence);
        }
    }
    Ok((row, header.ends))
}

fn is_code(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'Z', b'A'..=b'Z'])
}

/// Refuses a list with too many edges at a fraction of the cost of reading it.
fn check_length(text: &str, separator: u8) -> Result<()> {
    if text.bytes().filter(|&byte| byte == b'\n').count() < MAX_EDGES {
        return Ok(());
    }
    let is_edge = |line: &&[u8]| {
        line.first().is_some_and(u8::is_ascii_alphanumeric)
            && line.iter().rev().skip(1).any(|&byte| byte == separator)
    };
    check_edges(
        text.as_bytes()
            .split(|&byte| byte == b'\n')
            .filter(is_edge)
            .count() as u64,
    )
}

impl<'a> ListFormat<'a> {
    fn new(table: &'a Table, body: &[Row], header: Option<usize>, ends: [usize; 2]) -> Self {
        let header = header.and_then(|row| table.sample.get(row));
        let column = |names| {
            header?
                .cells
                .iter()
                .position(|cell| is_one_of(&simplified(cell), names))
        };
        let edges = || body.iter().filter(|row| row.cells.len() > 1);
        let names = || edges().flat_map(|row| ends.map(|end| row.cell(end)));
        let narrowest = edges().map(|row| row.cells.len()).min();
        Self {
            header,
            ends,
            weight: if header.is_some() {
                column(WEIGHTS)
            } else {
                Some(ends[0].max(ends[1]) + 1)
            },
            kind: column(&["type"]),
            separator: table.rows.separator,
            width: header.map(|row| row.cells.len()).or(narrowest).unwrap_or(2),
            names_are_numbers: names().filter(|name| is_whole(name)).count() * 4
                >= names().count() * 3,
            names_have_spaces: names().any(|name| name.contains(' ')),
            may_miss: header.is_some()
                && !names().all(is_code)
                && !ends
                    .iter()
                    .all(|&end| edges().any(|row| MISSING.contains(&row.cell(end)))),
            parent: (0..2).find(|&end| {
                header.is_some_and(|it| simplified(it.cell(ends[end])).starts_with("parent"))
            }),
        }
    }

    /// Adds the row's edge, or its lone node.
    fn add(&self, row: &mut Row, suspects: &mut SuspectRows, builder: &mut Builder) -> Result<()> {
        if row.cells.len() == 1 {
            self.split_again(row)?;
        } else if row.cells.len() > 2
            && self.separator == SPACE
            && builder.options.columns.is_none()
        {
            self.check_spaces(row)?;
        }
        // R leaves the column of row names out of the header.
        let shift = usize::from(
            row.is_quoted
                && self.header.is_some_and(|header| {
                    self.separator == SPACE
                        && row.cells.len() == header.cells.len() + 1
                        && is_number(row.cell(0))
                }),
        );
        let cell = |column: usize| row.cell(column + shift);
        let [from, to] = [0, 1].map(|end| {
            let name = cell(self.ends[end]);
            let is_marked = self.may_miss && MISSING.contains(&name);
            if is_marked && self.parent != Some(end) {
                suspects.missing.get_or_insert(row.place);
            }
            let is_missing = is_marked || self.parent == Some(end) && NO_PARENT.contains(&name);
            if is_missing { "" } else { name }
        });
        // Under a header, either end may stand alone.
        let is_turned = from.is_empty() && self.header.is_some();
        let [from, to] = if is_turned { [to, from] } else { [from, to] };
        if from.is_empty() {
            bail!(
                "the edge's first node is missing from column {}",
                self.ends[0] + 1
            );
        }
        let source = row.node(from, builder)?;
        if to.is_empty() {
            if self.header.is_none() && row.cells.len() > 2 {
                bail!(
                    "the edge's second node is missing from column {}",
                    self.ends[1] + 1
                );
            }
            // A root is no news.
            if self.parent.is_none() {
                suspects.lone.get_or_insert(row.place);
                suspects.lone_rows += 1;
            }
            return Ok(());
        }
        let known = builder.node_count();
        let target = row.node(to, builder)?;
        let is_new = builder.node_count() > known || source as usize + 1 == known;
        if is_new && self.names_are_numbers && !(is_whole(from) && is_whole(to)) {
            suspects.word.get_or_insert(row.place);
        }
        if row.cells.len() > 2 {
            let weight = self.weight.map_or("", cell);
            let is_data = weight.starts_with('{');
            let is_weight = if is_data {
                weight.contains("weight")
            } else {
                is_number(weight)
            };
            builder.weights += usize::from(is_weight);
            self.keep_values(&row.cells[shift..], [source, target], &mut builder.values);
            builder.directed_edges +=
                usize::from(is_one_of(self.kind.map_or("", cell), &["directed"]));
            let explained = if self.header.is_some() {
                self.width + shift
            } else {
                self.ends[0].max(self.ends[1]) + 1 + usize::from(is_weight)
            };
            if row.cells.len() > explained && !is_data {
                suspects.extra.get_or_insert(row.place);
            }
        }
        builder.edge(source, target)
    }

    /// Keeps the cells under the header's other names, or else the weight, or NetworkX's `{'weight': 3}`.
    fn keep_values(&self, cells: &[Cow<str>], ends: [Node; 2], values: &mut Values) {
        if let Some(header) = self.header {
            for (column, (name, cell)) in header.cells.iter().zip(cells).enumerate() {
                if !self.ends.contains(&column) {
                    values.set_edge(ends, name, cell);
                }
            }
            return;
        }
        match self.weight.and_then(|column| cells.get(column..)) {
            Some(rest @ [first, ..]) if first.starts_with('{') => {
                let data = rest.join(if self.separator == SPACE { " " } else { "," });
                for (key, value) in data.split(',').filter_map(|it| it.split_once(':')) {
                    let [key, value] =
                        [key, value].map(|it| it.trim_matches([' ', '{', '}', '\'', '"']));
                    values.set_edge(ends, key, value);
                }
            }
            Some([weight, ..]) => values.set_edge(ends, WEIGHT, weight),
            _ => {}
        }
    }

    /// A single cell may be an edge typed with another separator.
    fn split_again(&self, row: &mut Row) -> Result<()> {
        let parts: Vec<_> = pieces(row.cell(0)).take(4).collect();
        let are_numbers = parts.iter().all(|part| is_number(part));
        if parts.len() < 2 || !are_numbers && (row.width > 1 || row.is_quoted) {
            return Ok(());
        }
        let mixes_tabs =
            self.separator == b'\t' && !self.names_have_spaces && !self.names_are_numbers;
        if !(are_numbers && parts.len() < 4 || mixes_tabs && parts.len() == 2) {
            bail!(
                "{} could be one name or an edge: separate names as the other lines do, or put a single name \
                 in quotes",
                quote(row.cell(0))
            );
        }
        row.cells = parts
            .into_iter()
            .map(|part| part.to_owned().into())
            .collect();
        Ok(())
    }

    /// Drops the arrow of `a -> b`, and refuses a row whose names may hold spaces.
    fn check_spaces(&self, row: &mut Row) -> Result<()> {
        if is_arrow(row.cell(1)) {
            row.cells.remove(1);
            return Ok(());
        }
        let third = row.cell(2);
        if row.starts_with_two_numbers()
            || is_number(third)
            || third.starts_with('{')
            || row.is_quoted
        {
            return Ok(());
        }
        let is_sentence = self.header.is_none()
            && row.cells.len() > 3
            && !row.cells.iter().any(|cell| is_number(cell));
        if is_sentence
            || row.cells.len() > self.width
            || row.cells.last().is_some_and(|cell| cell.starts_with('{'))
        {
            bail!(
                "it is unclear which words of {} are the two nodes: put names that hold spaces in quotes, or \
                 separate them with commas",
                quote(&row.cells.join(" "))
            );
        }
        Ok(())
    }
}
