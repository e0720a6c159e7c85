//! The names that headers give to the columns of an edge list.

use super::rows::Row;

/// Column names that can only mean an edge's ends, alone or with a word such as `node` or `id`.
const ENDS: [[&str; 2]; 15] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["source", "dest"],
    ["origin", "dest"],
    ["source", "cible"],
    ["origin", "target"],
    ["parent", "child"],
    ["node", "parent"],
    ["id", "parent"],
    ["vertex", "parent"],
    ["name", "parent"],
];
const FILLERS: [&str; 10] = [
    "",
    "ination",
    "id",
    "inationid",
    "node",
    "nodeid",
    "nid",
    "vertex",
    "name",
    "label",
];

/// How pandas, R and databases write that a value is missing.
pub const MISSING: [&str; 9] = [
    "NA", "NaN", "nan", "N/A", "<NA>", "#N/A", "None", "null", "NULL",
];
pub const WEIGHTS: &[&str] = &["weight", "weights", "value", "w", "cost"];

/// Lower-case letters and digits only.
pub fn simplified(cell: &str) -> String {
    cell.chars()
        .take(64)
        .filter(|c| c.is_alphanumeric())
        .map(|c| c.to_ascii_lowercase())
        .collect()
}

/// The columns of the source and the target, if the row names them.
pub fn named_ends(row: &Row) -> Option<[usize; 2]> {
    let names: Vec<_> = row
        .cells
        .iter()
        .take(100)
        .map(|cell| simplified(cell))
        .collect();
    let column = |word: &str, filler: &str| {
        let has =
            |name: &String| name.strip_prefix(word).or(name.strip_suffix(word)) == Some(filler);
        names.iter().position(has)
    };
    // The plainest names win, as `Source` does over `Source Label`.
    let rank =
        |word: &str| (0..FILLERS.len()).find_map(|rank| Some((rank, column(word, FILLERS[rank])?)));
    let pairs = ENDS.iter().filter_map(|&[source, target]| {
        let (source, target) = (rank(source)?, rank(target)?);
        let is_of_a_tree = names[target.1].starts_with("parent");
        let ends = [source.1, target.1];
        Some(((is_of_a_tree, source.0 + target.0), ends)).filter(|_| ends[0] != ends[1])
    });
    pairs.min_by_key(|&(rank, _)| rank).map(|(_, ends)| ends)
}
