//! A sensor a row, with its position: `x y`, `id x y`, or columns that a header names.

use super::column_names::MISSING;
use super::coordinate_names::{LATITUDE, NORTHING, find, find_word, in_the_plane, on_the_globe};
use super::header::Header;
use super::rows::Row;
use super::sample::{Table, next_row};
use crate::error::{Result, bail};
use crate::formats::read::builder::{Builder, Node};
use crate::formats::read::import::ReadOptions;
use crate::formats::read::scan::{count, is_number, is_wordy, number, quote};

const HEIGHT: [&str; 4] = ["z", "height", "altitude", "elevation"];
const IDS: [&str; 7] = [
    "id", "node", "nodeid", "sensor", "sensorid", "mote", "moteid",
];
const LABELS: [&str; 2] = ["label", "name"];

/// Where a row has what.
struct Columns {
    /// x and y, or longitude and latitude.
    place: [usize; 2],
    is_on_globe: bool,
    /// Whether y is a northing. Any other y grows downward, as the screen's does.
    grows_northward: bool,
    id: Option<usize>,
    label: Option<usize>,
}

/// Rows such as `Oslo 59.91 10.75`.
fn are_towns(rows: &[Row]) -> bool {
    let is_within = |cell: &str, most: f64| {
        cell.contains('.') && number(cell).is_some_and(|it| it.abs() <= most)
    };
    let is_town = |row: &Row| {
        let name = row.cell(0);
        name.starts_with(char::is_uppercase)
            && is_wordy(name)
            && is_within(row.cell(1), 90.0)
            && is_within(row.cell(2), 180.0)
    };
    rows.iter().all(is_town)
}

/// The header that names a position's columns. A table that has one is never taken for an edge list,
/// unless the header also names an edge's ends.
pub fn named_header(table: &Table) -> Option<Header> {
    (0..table.possible_titles()).find_map(|row| {
        let (names, below) = (&table.sample[row], table.sample_from(row + 1));
        let repeat_degrees = |plane: &[usize; 2]| {
            on_the_globe(names)
                .is_some_and(|globe| below.iter().all(|it| are_alike(it, *plane, globe)))
        };
        let plane = in_the_plane(names).filter(|it| !repeat_degrees(it));
        let ends = plane.or_else(|| on_the_globe(names))?;
        // `x y` may be the first of some edges between letters. One digit is enough to rule that out, so
        // that a bad cell gets its error and not another reading.
        let has_digit = |row: &Row| {
            ends.iter()
                .any(|&it| row.cell(it).contains(|c: char| c.is_ascii_digit()))
        };
        below.iter().any(has_digit).then_some(Header {
            row,
            ends,
            is_named: true,
        })
    })
}

/// Whether two pairs of columns hold the same numbers, but for rounding.
fn are_alike(row: &Row, one: [usize; 2], other: [usize; 2]) -> bool {
    let value = |column| number(row.cell(column)).unwrap_or(0.0);
    (0..2).all(|axis| (value(one[axis]) - value(other[axis])).abs() < 0.01)
}

/// A cell such as `1,200`, unless some other cell shows that its comma is a decimal one.
fn doubtful_comma<'a>(rows: &'a [Row], place: [usize; 2]) -> Option<&'a str> {
    let cells = rows.iter().flat_map(|row| place.map(|it| row.cell(it)));
    let mut with_commas = cells.filter(|cell| cell.contains(','));
    let may_group = |cell: &str| {
        let digits = cell.trim_start_matches(['-', '+']).split_once(',');
        digits.is_some_and(|(high, low)| {
            (1..=3).contains(&high.len()) && !high.starts_with('0') && low.len() == 3
        })
    };
    with_commas
        .clone()
        .all(may_group)
        .then(|| with_commas.next())?
}

/// Whether the columns that the user chose are named as a position's, or a range asks for one.
pub fn are_chosen(table: &Table, options: &ReadOptions) -> bool {
    let chosen = Header::chosen(table, options)
        .ok()
        .flatten()
        .map(|(ends, _)| ends);
    let named = named_header(table).map(|it| it.ends);
    options.range.is_some()
        || named.is_some_and(|[x, y]| chosen == Some([x, y]) || chosen == Some([y, x]))
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    builder.names_are_cells = true;
    let table = Table::new(text);
    let (header, columns) = columns(&table, builder.options)?;
    let titles = header.unwrap_or_else(|| table.titles_without_header());
    table.skip_titles(titles, builder);
    builder.interpretation.columns = columns.place;
    builder.interpretation.has_header = header.is_some();

    let mut rows = table.rows_from(titles);
    let mut row = Row::default();
    if header.is_some() {
        rows.read(&mut row)?;
    } else if columns.is_on_globe {
        builder.doubt_omission("The numbers were read as latitude and longitude: if they are not, add the header name,x,y.".into());
    }
    if let Some(height) = find(&row, &HEIGHT) {
        builder.notice(format!(
            "The column {} was ignored: distances are taken in the plane.",
            quote(row.cell(height))
        ));
    }
    let body = table.sample_from(titles + usize::from(header.is_some()));
    if let Some(cell) = doubtful_comma(body, columns.place).filter(|_| !columns.is_on_globe) {
        builder.doubt_omission(format!(
            "The comma in {} was read as a decimal point: if it separates thousands, remove it.",
            quote(cell)
        ));
    }
    let (mut unplaced, mut at_zero) = (Vec::new(), Vec::new());
    let mut rank = 0;
    while next_row(&mut rows, &mut row, builder)? {
        rank += 1;
        let id = columns
            .id
            .map_or_else(|| rank.to_string(), |it| row.cell(it).into());
        let name = columns
            .label
            .map(|it| row.cell(it))
            .filter(|it| !it.is_empty());
        let name = || quote(name.unwrap_or(&id));
        let cells = columns.place.map(|it| row.cell(it));
        if cells
            .iter()
            .all(|cell| cell.is_empty() || MISSING.contains(cell))
        {
            unplaced.push(name());
            continue;
        }
        if columns.is_on_globe && cells.map(number) == [Some(0.0); 2] {
            at_zero.push(name());
        }
        let node = columns.add_sensor(&row, &id, builder)?;
        let names = header
            .and_then(|it| table.sample.get(it))
            .map_or(&[][..], |it| &it.cells);
        for (column, (name, cell)) in names.iter().zip(&row.cells).enumerate() {
            if !columns.place.contains(&column)
                && ![columns.id, columns.label].contains(&Some(column))
            {
                builder.values.set_node(node, name, cell);
            }
        }
    }
    if let Some(first) = unplaced.first() {
        let sensors = count(unplaced.len(), "sensor");
        builder.notice(format!(
            "Left out {sensors} with no position (first {first})."
        ));
    }
    if let Some(first) = at_zero.first() {
        let sensors = count(at_zero.len(), "sensor");
        builder.notice(format!(
            "Kept {sensors} at latitude 0 and longitude 0, which often stands for no position (first {first})."
        ));
    }
    Ok(())
}

impl Columns {
    fn add_sensor(&self, row: &Row, id: &str, builder: &mut Builder) -> Result<Node> {
        if builder.find(id).is_some() {
            bail!(
                "two sensors are called {}: each needs an id of its own",
                quote(id)
            );
        }
        let node = builder.node(id)?;
        let attributes = builder.attributes(node);
        attributes.set("label", self.label.map_or("", |it| row.cell(it)));
        let (keys, what) = match self.is_on_globe {
            true => (["lon", "lat"], "a longitude and a latitude"),
            false => (["x", "y"], "two numbers up to 1e12"),
        };
        let cells = self.place.map(|it| row.cell(it));
        for (key, cell) in keys.into_iter().zip(cells) {
            attributes.coordinates.set(key, cell);
        }
        if self.grows_northward {
            attributes.coordinates.turn_over();
        }
        if cells.contains(&"") || attributes.coordinates.is_unusable() {
            let [east, north] = cells.map(quote);
            bail!("a position is {what}, and not {east} and {north}");
        }
        Ok(node)
    }
}

/// The header's row if there is one, and the columns.
fn columns(table: &Table, options: &ReadOptions) -> Result<(Option<usize>, Columns)> {
    let chosen = Header::chosen(table, options)?;
    let named = named_header(table);
    let found = named
        .as_ref()
        .map(|it| it.row)
        .or_else(|| Some(Header::guessed(table)?.row));
    let header = Header::row_as_chosen(options, chosen.and_then(|(_, row)| row).or(found));
    let width = table.sample.last().map_or(0, |row| row.cells.len());
    let unnamed = if width > 2 { [1, 2] } else { [0, 1] };
    let mut place = chosen
        .map(|(ends, _)| ends)
        .or(named.map(|it| it.ends))
        .unwrap_or(unnamed);

    let names = header.and_then(|row| table.sample.get(row));
    let column = |words: &[&str]| find_word(names?, words);
    let is_gazetteer = header.is_none() && place == [1, 2] && are_towns(&table.sample);
    let latitude = column(&LATITUDE).or(is_gazetteer.then_some(1));
    if latitude == Some(place[0]) {
        place.reverse();
    }
    let is_on_globe = latitude == Some(place[1]);
    let label = column(&LABELS);
    // The first column tells the rows apart, unless it is a coordinate, or names that may repeat.
    let plane = names.and_then(in_the_plane).unwrap_or(place);
    let first = Some(0).filter(|it| !place.contains(it) && !plane.contains(it));
    let has_names = |&it: &usize| {
        names.is_some()
            && table
                .sample
                .last()
                .is_some_and(|row| !is_number(row.cell(it)))
    };
    let id = names
        .and_then(|it| find(it, &IDS))
        .or(first.filter(|it| !has_names(it)));
    let label = label.or(first.filter(|it| has_names(it) && id != Some(*it)));
    Ok((
        header,
        Columns {
            place,
            is_on_globe,
            grows_northward: column(&NORTHING) == Some(place[1]),
            id,
            label,
        },
    ))
}
