//! An edge a row. A row with one name is a node.

use super::Table;
use super::header::{Header, WEIGHTS, simplified};
use super::rows::{Row, Rows, SPACE, pieces};
use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, check_edges};
use crate::formats::read::scan::{count, is_number, is_one_of, lines, number, quote};
use crate::limits::MAX_EDGES;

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
}

/// The places of the first rows that were read one way, and might have been meant another.
#[derive(Default)]
struct Doubts {
    lone: Option<usize>,
    lone_rows: usize,
    word: Option<usize>,
    extra: Option<usize>,
}

/// Reads the rows below the first `titles`.
pub fn read(
    table: &Table,
    titles: usize,
    header: Option<&Header>,
    builder: &mut Builder,
) -> Result<()> {
    let body = table.sample_from(titles + usize::from(header.is_some()));
    let format = ListFormat::new(table, body, header);
    match (format.header, header) {
        (
            Some(row),
            Some(Header {
                is_named: false,
                ends,
                ..
            }),
        ) => {
            let [from, to] = ends.map(|end| quote(row.cell(end)));
            let line = builder.line(row.place);
            builder.notice(format!(
                "Line {line} was read as a header, with the edges in columns {from} and {to}."
            ));
        }
        (None, _) => refuse_adjacency_list(body, builder)?,
        _ => {}
    }

    let mut rows = match table.sample.get(titles) {
        Some(first) if titles > 0 || header.is_some() => table.rows.starting_at(first),
        _ => table.rows.clone(),
    };
    if let Some(first) = body.first() {
        check_length(table.rows.starting_at(first).rest(), format.separator)?;
    }
    let mut row = Row::default();
    let mut doubts = Doubts::default();
    while next_row(&mut rows, &mut row, builder)? {
        // Files that were joined repeat their header.
        if format.header.is_none_or(|header| header.cells != row.cells) {
            format.add(&mut row, &mut doubts, builder)?;
        }
    }

    if builder.edge_count() == 0
        && let Some(row) = body.iter().find(|row| !is_number(row.cell(format.ends[0])))
        && header.is_none()
    {
        builder.seek(row.place);
        bail!(
            "found {} and no edge: give two names a line, or a DOT, GraphML, GML, DIMACS, Matrix Market, \
             graph6 or node-link JSON file",
            quote(row.cell(0))
        );
    }
    doubts.report(builder);
    if let Some(place) = rows.doubtful_comment {
        let line = builder.line(place);
        builder.notice(format!(
            "Line {line} was skipped as a comment: quote a name that starts with # or %."
        ));
    }
    if header.is_none() {
        doubt_first_row(table, titles, builder);
    }
    doubt_completeness(table.rows.rest(), builder);
    Ok(())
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

fn is_whole(name: &str) -> bool {
    name.parse::<i64>().is_ok()
        || name
            .parse::<f64>()
            .is_ok_and(|value| value as i64 as f64 == value)
}

/// Reads a row, and moves the builder to its line.
pub fn next_row<'a>(rows: &mut Rows<'a>, row: &mut Row<'a>, builder: &mut Builder) -> Result<bool> {
    let found = rows.read(row);
    if found != Ok(false) {
        builder.seek(row.place);
    }
    found
}

impl<'a> ListFormat<'a> {
    fn new(table: &'a Table, body: &[Row], header: Option<&Header>) -> Self {
        let ends = header.map_or([0, 1], |header| header.ends);
        let header = header.and_then(|header| table.sample.get(header.row));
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
                Some(2)
            },
            kind: column(&["type"]),
            separator: table.rows.separator,
            width: header.map(|row| row.cells.len()).or(narrowest).unwrap_or(2),
            names_are_numbers: names().filter(|name| is_whole(name)).count() * 4
                >= names().count() * 3,
            names_have_spaces: names().any(|name| name.contains(' ')),
        }
    }

    /// Adds the row's edge, or its lone node.
    fn add(&self, row: &mut Row, doubts: &mut Doubts, builder: &mut Builder) -> Result<()> {
        if row.cells.len() == 1 {
            self.split_again(row)?;
        } else if row.cells.len() > 2 && self.separator == SPACE {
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
        let [from, to] = self.ends.map(cell);
        if from.is_empty() {
            bail!(
                "the edge's first node is missing from column {}",
                self.ends[0] + 1
            );
        }
        let source = builder.node(from)?;
        if to.is_empty() {
            if self.header.is_none() && row.cells.len() > 2 {
                bail!("the edge's second node is missing from column 2");
            }
            doubts.lone.get_or_insert(row.place);
            doubts.lone_rows += 1;
            return Ok(());
        }
        let known = builder.node_count();
        let target = builder.node(to)?;
        let is_new = builder.node_count() > known || source as usize + 1 == known;
        if is_new && self.names_are_numbers && !(is_whole(from) && is_whole(to)) {
            doubts.word.get_or_insert(row.place);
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
            builder.directed_edges +=
                usize::from(is_one_of(self.kind.map_or("", cell), &["directed"]));
            let explained = if self.header.is_some() {
                self.width + shift
            } else {
                2 + usize::from(is_weight)
            };
            if row.cells.len() > explained && !is_data {
                doubts.extra.get_or_insert(row.place);
            }
        }
        builder.edge(source, target)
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
        if matches!(
            row.cell(1),
            "-" | "--" | "->" | "-->" | "<->" | "→" | "–" | "—"
        ) {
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

impl Doubts {
    fn report(&self, builder: &mut Builder) {
        let lone = format!(
            "Read {} with one name as a node, not an edge",
            count(self.lone_rows, "line")
        );
        let notices = [
            (self.lone, &*lone),
            (
                self.word,
                "Most names are whole numbers, but some are not and were kept as text",
            ),
            (
                self.extra,
                "Extra columns were ignored, so a name that holds the separator needs quotes",
            ),
        ];
        for (place, notice) in notices {
            if let Some(line) = place.map(|place| builder.line(place)) {
                builder.notice(format!("{notice} (first on line {line})."));
            }
        }
    }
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
             matrix: if each row is a node and its neighbors, name the file .adjlist"
        );
    }
    Ok(())
}

/// A first row that was read as an edge may be a header, or the counts of nodes and edges.
fn doubt_first_row(table: &Table, index: usize, builder: &mut Builder) {
    let [first, _, ..] = table.sample_from(index) else {
        return;
    };
    let near = |column, actual: usize, slack: f64| {
        number(first.cell(column)).is_some_and(|value| (value - actual as f64).abs() <= slack)
    };
    let meaning = if near(0, builder.node_count(), 1.0)
        && near(1, builder.edge_count().saturating_sub(1), 0.0)
    {
        "the numbers of nodes and edges"
    } else if first.cells.len() > 1
        && !is_number(first.cell(0))
        && !is_number(first.cell(1))
        && !table.recurs(index)
    {
        "a header"
    } else {
        return;
    };
    let line = builder.line(first.place);
    let from = quote(first.cell(0));
    let to = quote(first.cell(1));
    builder.notice(format!(
        "Line {line} was read as an edge between {from} and {to}: if it is {meaning}, put # in front of it."
    ));
}

/// SNAP states the number of edges in a comment.
fn doubt_completeness(text: &str, builder: &mut Builder) {
    let comments = lines(text).take_while(|(_, line)| line.starts_with('#'));
    let mut counts =
        comments.filter_map(|(_, line)| line.split_once("Edges:")?.1.split_whitespace().next());
    let listed = builder.edge_count();
    if let Some(stated) = counts
        .find_map(|word| word.parse::<u64>().ok())
        .filter(|&stated| stated > listed as u64)
    {
        builder.notice(format!(
            "A comment states {stated} edges but the file lists {listed}: is it cut short?"
        ));
    }
}

/// A node a row, followed by its neighbors.
pub fn read_adjacency_list(mut rows: Rows, builder: &mut Builder) -> Result<()> {
    let mut row = Row::default();
    let separator = rows.separator;
    while next_row(&mut rows, &mut row, builder)? {
        let (name, neighbor) = match row.cell(0).split_once(':') {
            Some((name, rest)) if rest.is_empty() || separator != SPACE => (name, rest.trim()),
            _ => (row.cell(0), ""),
        };
        let node = builder.node(name)?;
        let others = row.cells.iter().skip(1).map(|cell| &**cell);
        for neighbor in std::iter::once(neighbor)
            .chain(others)
            .filter(|name| !name.is_empty())
        {
            if neighbor.starts_with('{') {
                bail!("multiline adjacency lists cannot be read: write an edge list instead");
            }
            let neighbor = builder.node(neighbor)?;
            builder.edge(node, neighbor)?;
        }
    }
    Ok(())
}
