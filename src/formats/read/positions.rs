//! From a file's coordinates to positions on the screen.

use super::scan::{count, is_one_of, number};
use crate::error::Result;
use crate::generate::radio;
use crate::limits::MAX_COORDINATE;
use crate::network::{Point, Vertex};
use crate::numbers::significant;

pub const POSITIONS_ADVICE: &str = "these look like positions, in a form that cannot be read: save them \
    as a table with a row for each sensor, under the header id,x,y or id,lat,lon";

/// The length that the mean edge of a map is scaled to.
const EDGE_LENGTH: f64 = 100.0;
/// Along a meridian, on a sphere of the Earth's mean radius.
const METERS_A_DEGREE: f64 = 111_195.0;
/// Further from a map's middle, its scale is out by some percent.
const FLAT_METERS: f64 = 250_000.0;

/// What a file says of a node's place, in the plane or on the globe.
#[derive(Clone, Copy, Default)]
pub struct Coordinates {
    pub x: Option<f64>,
    pub y: Option<f64>,
    longitude: Option<f64>,
    latitude: Option<f64>,
}

impl Coordinates {
    /// Takes the keys that mean a position. A value that is no number is kept as NaN, to be reported.
    pub fn set(&mut self, key: &str, value: &str) {
        let read = |value: &str| Some(number(value).unwrap_or(f64::NAN));
        if value.trim().is_empty() {
            return;
        }
        if is_one_of(key, &["x"]) {
            self.x = read(value);
        } else if is_one_of(key, &["y"]) {
            self.y = read(value);
        } else if is_one_of(key, &["longitude", "lon", "lng", "long"]) {
            self.longitude = Some(degrees(value, ['E', 'W']).unwrap_or(f64::NAN));
        } else if is_one_of(key, &["latitude", "lat"]) {
            self.latitude = Some(degrees(value, ['N', 'S']).unwrap_or(f64::NAN));
        } else if is_one_of(key, &["pos"]) {
            let mut parts = value.split(|c: char| c.is_whitespace() || ",!()[]".contains(c));
            let mut next = || read(parts.find(|part| !part.is_empty()).unwrap_or_default());
            self.x = next();
            self.y = next();
        }
    }

    /// For a format whose y grows upward. Subtracting keeps 0 from becoming -0.
    pub fn turn_over(&mut self) {
        self.y = self.y.map(|y| 0.0 - y);
    }

    /// Makes x the longitude, and y the latitude.
    pub fn take_as_degrees(&mut self) {
        self.longitude = self.x.take().or(self.longitude);
        self.latitude = self.y.take().or(self.latitude);
    }

    /// Nothing if x and y only repeat the longitude and the latitude.
    fn planar(&self) -> Option<Point> {
        if (self.x, self.y) == (self.longitude, self.latitude) {
            return None;
        }
        let point = Point::new(self.x?, self.y?);
        (point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE).then_some(point)
    }

    fn geographic(&self) -> Option<Point> {
        let point = Point::new(self.longitude?, self.latitude?);
        (point.x.abs() <= 360.0 && point.y.abs() <= 90.0).then_some(point)
    }

    /// Whether something is stated that makes no position.
    pub fn is_unusable(&self) -> bool {
        let stated = self
            .x
            .or(self.y)
            .or(self.longitude)
            .or(self.latitude)
            .is_some();
        stated && self.planar().or(self.geographic()).is_none()
    }
}

/// An angle as in `-5.72`, `5.72° W` or `W5.72`, given the letters of its two hemispheres.
fn degrees(text: &str, [positive, negative]: [char; 2]) -> Option<f64> {
    let text = text.trim();
    let beside = |letter| text.strip_suffix(letter).or(text.strip_prefix(letter));
    let plain = |text: &str| number(text.trim().trim_end_matches('°'));
    let unsigned = |text| plain(text).filter(|it| it.is_sign_positive());
    match (beside(positive), beside(negative)) {
        (Some(text), _) => unsigned(text),
        (_, Some(text)) => Some(-unsigned(text)?),
        _ => plain(text),
    }
}

/// For a text that no format reads: whether it has fields named as coordinates, and speaks of no edge.
pub fn has_only_coordinates(text: &str) -> bool {
    let has_field =
        |name: &str| text.contains(&format!("\"{name}\":")) || text.contains(&format!("<{name}>"));
    let pairs = [
        ["x", "y"],
        ["lat", "lon"],
        ["lat", "lng"],
        ["latitude", "longitude"],
    ];
    let has_edges = ["edge", "link", "source"]
        .iter()
        .any(|word| text.contains(&format!("\"{word}")) || text.contains(&format!("<{word}")));
    !has_edges
        && pairs
            .iter()
            .any(|pair| pair.iter().all(|name| has_field(name)))
}

/// Sets the positions, and returns a notice if some were unusable. Edges name vertices by rank.
pub fn place(
    vertices: &mut [Vertex],
    coordinates: &[Coordinates],
    edges: &[[u32; 2]],
) -> Option<String> {
    let mut points: Vec<_> = coordinates.iter().map(Coordinates::planar).collect();
    if !is_informative(&points) {
        points = coordinates.iter().map(Coordinates::geographic).collect();
        if is_informative(&points) {
            project(&mut points, edges);
            scale_to_edges(&mut points, edges);
        } else {
            points.clear();
        }
    }
    for (vertex, point) in vertices.iter_mut().zip(points) {
        vertex.position = point;
    }
    let unusable = coordinates
        .iter()
        .filter(|coordinates| coordinates.is_unusable())
        .count();
    (unusable > 0).then(|| {
        format!(
            "Ignored the position of {}: it must be two numbers in range.",
            count(unusable, "node")
        )
    })
}

/// Sensors, joined wherever they are within range.
pub struct SensorField {
    pub range: f64,
    /// By rank.
    pub edges: Vec<[u32; 2]>,
    pub notice: String,
}

/// Sets every vertex's position, in meters if it is on the globe, and finds the neighbors.
pub fn field(
    vertices: &mut [Vertex],
    coordinates: &[Coordinates],
    range: Option<f64>,
) -> Result<SensorField> {
    let mut points: Vec<_> = coordinates.iter().map(Coordinates::planar).collect();
    let is_on_globe = points.iter().all(Option::is_none);
    if is_on_globe {
        points = coordinates.iter().map(Coordinates::geographic).collect();
        // With no edges yet, the steps from each row to the next tell where to cut the map.
        let steps: Vec<_> = (1..points.len() as u32)
            .map(|rank| [rank - 1, rank])
            .collect();
        project(&mut points, &steps);
    }
    let scale = if is_on_globe { METERS_A_DEGREE } else { 1.0 };
    let points: Vec<Point> = points
        .into_iter()
        .map(|it| it.unwrap_or_default() * scale)
        .collect();
    for (vertex, &point) in vertices.iter_mut().zip(&points) {
        vertex.position = Some(point);
    }
    let (range, why) = match range {
        Some(range) => (range, ""),
        None => (
            radio::connecting_range(&points)?,
            ", the smallest range that connects them",
        ),
    };
    let unit = if is_on_globe { " m" } else { "" };
    let is_far = |it: &Point| it.distance(Point::default()) > FLAT_METERS;
    let caution = if is_on_globe && points.iter().any(is_far) {
        " Distances are taken on a flat map, so over such an area they are rough."
    } else {
        ""
    };
    let sensors = count(points.len(), "sensor");
    Ok(SensorField {
        range,
        edges: radio::links(&points, range)?,
        notice: format!(
            "Read {sensors}. Those within {}{unit} are neighbors{why}.{caution}",
            significant(range)
        ),
    })
}

/// Tools that have no layout yet put every node on one spot.
fn is_informative(points: &[Option<Point>]) -> bool {
    let mut known = points.iter().flatten().peekable();
    known
        .next()
        .is_some_and(|first| known.peek().is_none() || known.any(|point| point != first))
}

/// The equirectangular projection around the mean latitude, with north up.
fn project(points: &mut [Option<Point>], edges: &[[u32; 2]]) {
    // A network across the Pacific has shorter edges with longitudes from 0, and one across Greenwich with
    // longitudes from -180.
    for west in [0.0, -180.0] {
        let turned = |point: Point| match point.x - west {
            ..0.0 => Point::new(point.x + 360.0, point.y),
            360.0.. => Point::new(point.x - 360.0, point.y),
            _ => point,
        };
        let cut: Vec<_> = points.iter().map(|point| point.map(turned)).collect();
        if mean_edge(&cut, edges) < 0.9 * mean_edge(points, edges) {
            points.copy_from_slice(&cut);
        }
    }
    let known = points.iter().flatten();
    let center = known
        .clone()
        .fold(Point::default(), |sum, &point| sum + point)
        * (1.0 / known.count() as f64);
    let squeeze = libm::cos(center.y.to_radians()).max(0.01);
    for point in points.iter_mut().flatten() {
        *point = Point::new((point.x - center.x) * squeeze, center.y - point.y);
    }
}

fn scale_to_edges(points: &mut [Option<Point>], edges: &[[u32; 2]]) {
    let mean = mean_edge(points, edges);
    let scale = if mean > 1e-7 {
        EDGE_LENGTH / mean
    } else {
        EDGE_LENGTH
    };
    for point in points.iter_mut().flatten() {
        *point = *point * scale;
    }
}

fn mean_edge(points: &[Option<Point>], edges: &[[u32; 2]]) -> f64 {
    let point = |rank: u32| *points.get(rank as usize)?;
    let lengths = edges
        .iter()
        .filter_map(|&[from, to]| Some(point(from)?.distance(point(to)?)));
    let (sum, known) = lengths.fold((0.0, 0.0), |(sum, known), length| {
        (sum + length, known + 1.0)
    });
    sum / f64::max(known, 1.0)
}
