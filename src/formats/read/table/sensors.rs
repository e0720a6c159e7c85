//! A sensor a row, with its position: `x y`, `id x y`, or columns that a header names.

use super::column_names::simplified;
use super::header::Header;
use super::rows::Row;
use super::sample::{Table, next_row};
use crate::error::{Result, bail};
use crate::formats::read::builder::Builder;
use crate::formats::read::import::ReadOptions;
use crate::formats::read::scan::{is_number, is_one_of, is_wordy, number, quote};

const EAST: [&str; 6] = ["x", "xpos", "posx", "xcoord", "xm", "easting"];
const NORTH: [&str; 6] = ["y", "ypos", "posy", "ycoord", "ym", "northing"];
const LONGITUDE: [&str; 4] = ["longitude", "lon", "lng", "long"];
const LATITUDE: [&str; 2] = ["latitude", "lat"];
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
    id: Option<usize>,
    label: Option<usize>,
}

fn find(header: &Row, names: &[&str]) -> Option<usize> {
    header
        .cells
        .iter()
        .take(100)
        .position(|cell| names.contains(&&*simplified(cell)))
}

/// Also as one word of several, as in `stop_lat` or `Lat (deg)`.
fn find_word(header: &Row, names: &[&str]) -> Option<usize> {
    let has_word = |cell: &str| {
        cell.split(|c: char| !c.is_alphabetic())
            .any(|word| is_one_of(word, names))
    };
    find(header, names).or_else(|| {
        header
            .cells
            .iter()
            .take(100)
            .position(|cell| has_word(cell))
    })
}

fn named_place(header: &Row) -> Option<[usize; 2]> {
    let planar = find(header, &EAST).zip(find(header, &NORTH));
    let place =
        planar.or_else(|| find_word(header, &LONGITUDE).zip(find_word(header, &LATITUDE)))?;
    (place.0 != place.1).then_some(place.into())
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

/// The header that names a position's columns, above numbers.
pub fn named_header(table: &Table) -> Option<Header> {
    (0..table.possible_titles()).find_map(|row| {
        let ends = named_place(&table.sample[row])?;
        // One number is enough, so that a bad cell gets its error and not another reading.
        let has_number = |below: &Row| ends.iter().any(|&it| is_number(below.cell(it)));
        table
            .sample_from(row + 1)
            .iter()
            .any(has_number)
            .then_some(Header {
                row,
                ends,
                is_named: true,
            })
    })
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
    while next_row(&mut rows, &mut row, builder)? {
        let id = columns.id.map_or_else(
            || (builder.node_count() + 1).to_string(),
            |it| row.cell(it).into(),
        );
        if builder.find(&id).is_some() {
            bail!(
                "two sensors are called {}: each needs an id of its own",
                quote(&id)
            );
        }
        let node = builder.node(&id)?;
        let attributes = builder.attributes(node);
        attributes.set("label", columns.label.map_or("", |it| row.cell(it)));
        let keys = if columns.is_on_globe {
            ["lon", "lat"]
        } else {
            ["x", "y"]
        };
        let cells = columns.place.map(|it| row.cell(it));
        for (key, cell) in keys.into_iter().zip(cells) {
            attributes.coordinates.set(key, cell);
        }
        if cells.contains(&"") || attributes.coordinates.is_unusable() {
            let what = if columns.is_on_globe {
                "a longitude and a latitude"
            } else {
                "two numbers up to 1e12"
            };
            bail!(
                "a position is {what}, and not {} and {}",
                quote(cells[0]),
                quote(cells[1])
            );
        }
    }
    Ok(())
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
    let first = Some(0).filter(|it| !place.contains(it));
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
            id,
            label,
        },
    ))
}
