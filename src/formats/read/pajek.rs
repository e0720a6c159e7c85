//! Pajek: `*Vertices N`, a line for any of them, and then edges in pairs, in lists or as a matrix.

use super::builder::{Builder, Node};
use super::scan::{
    count, is_number, lines, number, quote, split_before, starts_with_any_case, whole,
};
use super::values::WEIGHT;
use crate::error::{Result, bail};

/// Pajek's coordinates run from 0 to 1.
const SIDE: f64 = 1_000.0;

/// What the lines beneath a heading hold.
#[derive(Clone, Copy)]
enum Section {
    Vertices,
    Pairs {
        is_directed: bool,
    },
    Lists {
        is_directed: bool,
    },
    /// With the row that comes next, from 1.
    Matrix {
        row: u64,
    },
    /// A partition, a vector, or a later network.
    Other,
}

fn data(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.starts_with(['%', '#']))
}

/// A title above `*Vertices` is an error, but it must not make the file pass for an edge list.
pub fn recognizes(text: &str) -> bool {
    let mut first = data(text).take(3).map(|(_, line)| line);
    first.any(|line| {
        ["*vertices", "*network"]
            .iter()
            .any(|it| starts_with_any_case(line, it))
    })
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut section = None;
    let mut networks = 0;
    // In a two-mode network, the vertices of the first kind.
    let mut first_mode = 0;
    for (place, line) in data(text) {
        builder.seek(place);
        let Some(heading) = line.strip_prefix('*') else {
            let Some(section) = &mut section else {
                bail!(
                    "in a Pajek file, expected \"*Vertices N\" before {}",
                    quote(line)
                );
            };
            read_line(line, section, first_mode, builder)?;
            continue;
        };
        check_matrix(section, first_mode, builder)?;
        let (keyword, rest) = split_before(heading, char::is_whitespace);
        let keyword = keyword.to_ascii_lowercase();
        networks += usize::from(keyword == "network" || networks == 0);
        let is_directed = keyword.starts_with("arcs");
        section = match &*keyword {
            _ if networks > 1 => Some(Section::Other),
            "network" => {
                builder.title = Some(rest.trim().trim_matches('"').into());
                None
            }
            "vertices" if builder.node_count() == 0 => {
                let mut words = rest.split_whitespace();
                builder.numbered_nodes(whole(words.next(), "the number of vertices")?)?;
                first_mode = words.next().and_then(|it| it.parse().ok()).unwrap_or(0);
                Some(Section::Vertices)
            }
            "edges" | "arcs" => Some(Section::Pairs { is_directed }),
            "edgeslist" | "arcslist" => Some(Section::Lists { is_directed }),
            "matrix" => Some(Section::Matrix { row: 1 }),
            "vertices" | "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => {
                Some(Section::Other)
            }
            _ => bail!("{} is no section of a Pajek file", quote(line)),
        };
    }
    builder.notice_more_graphs(networks);
    check_matrix(section, first_mode, builder)
}

fn check_matrix(section: Option<Section>, first_mode: u64, builder: &Builder) -> Result<()> {
    let rows = if first_mode > 0 {
        first_mode
    } else {
        builder.node_count() as u64
    };
    match section {
        Some(Section::Matrix { row }) if row - 1 != rows => {
            bail!(
                "the matrix has {}, and needs {rows}",
                count(row as usize - 1, "row")
            )
        }
        _ => Ok(()),
    }
}

fn read_line(
    line: &str,
    section: &mut Section,
    first_mode: u64,
    builder: &mut Builder,
) -> Result<()> {
    let mut words = line.split_whitespace();
    let vertex = |word: Option<&str>, builder: &Builder| -> Result<Node> {
        // A minus sign only marks a line for drawing.
        builder.numbered(whole(
            word.map(|it| it.trim_start_matches('-')),
            "the vertex",
        )?)
    };
    match section {
        Section::Vertices => {
            let (number, rest) = split_before(line, char::is_whitespace);
            describe(vertex(Some(number), builder)?, rest.trim_start(), builder)?;
        }
        Section::Pairs { is_directed } => {
            // Each relation of several has its number in front.
            let mut words = words.skip_while(|word| word.ends_with(':'));
            let from = vertex(words.next(), builder)?;
            let to = vertex(words.next(), builder)?;
            builder.directed_edges += usize::from(*is_directed);
            builder.weighted_edge(from, to, words.next().filter(|it| is_number(it)))?;
        }
        Section::Lists { is_directed } => {
            let from = vertex(words.next(), builder)?;
            for word in words {
                builder.directed_edges += usize::from(*is_directed);
                builder.edge(from, vertex(Some(word), builder)?)?;
            }
        }
        Section::Matrix { row } => {
            let from = builder.numbered(*row)?;
            *row += 1;
            let columns = (builder.node_count() as u64).saturating_sub(first_mode);
            if words.clone().count() as u64 != columns {
                bail!(
                    "this row of the matrix needs {}",
                    count(columns as usize, "number")
                );
            }
            for (column, word) in (first_mode + 1..).zip(words) {
                match number(word) {
                    Some(0.0) => {}
                    Some(_) => {
                        let to = builder.numbered(column)?;
                        builder.values.set_edge([from, to], WEIGHT, word);
                        builder.edge(from, to)?;
                    }
                    None => bail!("an entry is a number, not {}", quote(word)),
                }
            }
        }
        Section::Other => {}
    }
    Ok(())
}

/// Takes a vertex's label, and its x and y.
fn describe(node: Node, text: &str, builder: &mut Builder) -> Result<()> {
    let (label, rest) = match text.strip_prefix('"').map(|it| it.split_once('"')) {
        Some(Some(parts)) => parts,
        Some(None) => bail!("this label has no closing quote"),
        None => split_before(text, char::is_whitespace),
    };
    let mut numbers = rest.split_whitespace().map_while(number);
    let place = numbers.next().zip(numbers.next());
    if label != (node + 1).to_string() {
        builder.attributes(node).set("label", label);
    }
    if let Some((x, y)) = place {
        let coordinates = &mut builder.attributes(node).coordinates;
        coordinates.x = Some(x * SIDE);
        coordinates.y = Some(y * SIDE);
    }
    Ok(())
}
