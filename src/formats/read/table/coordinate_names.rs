//! The names that headers give to the columns of a position.

use super::column_names::simplified;
use super::rows::Row;
use crate::formats::read::scan::is_one_of;

pub const LONGITUDE: [&str; 4] = ["longitude", "lon", "lng", "long"];
pub const LATITUDE: [&str; 2] = ["latitude", "lat"];
pub const NORTHING: [&str; 1] = ["northing"];
/// What may stand beside `x` or `y`. Any word will not do: pandas names merged columns `id_x` and `id_y`.
const QUALIFIERS: &str = "pos position coord coordinate loc location local utm \
    m km cm mm meter meters metre metres ft feet mi miles px pixels";
/// Further columns are not looked at.
const MOST_COLUMNS: usize = 100;

fn words(cell: &str) -> impl Iterator<Item = &str> {
    let words = cell.split(|c: char| !c.is_alphabetic());
    words.filter(|word| !word.is_empty())
}

fn position(header: &Row, test: impl Fn(&str) -> bool) -> Option<usize> {
    let mut cells = header.cells.iter().take(MOST_COLUMNS);
    cells.position(|cell| test(cell))
}

/// The column with one of these names.
pub fn find(header: &Row, names: &[&str]) -> Option<usize> {
    position(header, |cell| names.contains(&&*simplified(cell)))
}

/// Also as one word of several, as in `stop_lat` or `Lat (deg)`.
pub fn find_word(header: &Row, names: &[&str]) -> Option<usize> {
    let has_word = |cell: &str| words(cell).any(|word| is_one_of(word, names));
    find(header, names).or_else(|| position(header, has_word))
}

/// The column of `x` or `y`, as in `x`, `posX` or `X (ft)`.
fn find_axis(header: &Row, axis: &str) -> Option<usize> {
    let is_qualifier = |word: &str| {
        QUALIFIERS
            .split(' ')
            .any(|it| word.eq_ignore_ascii_case(it))
    };
    position(header, |cell| {
        let name = simplified(cell);
        let rest = name.strip_prefix(axis).or(name.strip_suffix(axis));
        let mut others = words(cell).filter(|word| !is_qualifier(word));
        let is_alone =
            others.next().is_some_and(|it| is_one_of(it, &[axis])) && others.next().is_none();
        rest.is_some_and(|rest| rest.is_empty() || is_qualifier(rest))
            || (is_alone && !cell.contains(|c: char| c.is_ascii_digit()))
    })
}

fn pair(east: Option<usize>, north: Option<usize>) -> Option<[usize; 2]> {
    Some([east?, north?]).filter(|[east, north]| east != north)
}

/// The columns of x and y, or of easting and northing.
pub fn in_the_plane(header: &Row) -> Option<[usize; 2]> {
    pair(find_axis(header, "x"), find_axis(header, "y")).or_else(|| {
        pair(
            find_word(header, &["easting"]),
            find_word(header, &NORTHING),
        )
    })
}

/// The columns of longitude and latitude.
pub fn on_the_globe(header: &Row) -> Option<[usize; 2]> {
    pair(find_word(header, &LONGITUDE), find_word(header, &LATITUDE))
}
