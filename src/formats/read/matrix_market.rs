//! Matrix Market: a banner, a size line, then entries by coordinates or column after column.

use super::builder::{Builder, check_edges};
use super::scan::{count, is_one_of, lines, quote, starts_with_any_case, whole};
use crate::error::{Result, bail};

/// The words after `%%MatrixMarket`. Network Repository writes a single `%`.
fn banner(text: &str) -> Option<(usize, &str)> {
    lines(text)
        .take(20)
        .take_while(|(_, line)| line.starts_with(['%', '#']))
        .find_map(|(place, line)| {
            let line = line.trim_start_matches(['%', ' ']);
            let words = line.get("MatrixMarket".len()..)?;
            starts_with_any_case(line, "MatrixMarket").then_some((place, words))
        })
}

pub fn recognizes(text: &str) -> bool {
    banner(text).is_some()
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let Some((place, banner)) = banner(text) else {
        bail!(
            "line 1: the banner is missing, such as \"%%MatrixMarket matrix coordinate pattern symmetric\""
        );
    };
    builder.seek(place);
    let says = |options: &[&str]| {
        banner
            .split_whitespace()
            .any(|word| is_one_of(word, options))
    };
    let is_array = says(&["array"]);
    if !says(&["matrix"]) || !is_array && !says(&["coordinate"]) {
        bail!(
            "the banner must say \"matrix coordinate\" or \"matrix array\", not {}",
            quote(banner.trim())
        );
    }
    let is_general = !says(&["symmetric", "skew-symmetric", "hermitian"]);
    // How far below the diagonal an array's column starts, when it stores one triangle.
    let below = u64::from(says(&["skew-symmetric"]));

    let mut data = lines(text).filter(|(_, line)| !line.starts_with(['%', '#']));
    let Some((size_place, size)) = data.next() else {
        bail!("the size line is missing after the banner")
    };
    builder.seek(size_place);
    let mut words = size.split_whitespace();
    let nodes = whole(words.next(), "the number of rows")?;
    let columns = whole(words.next(), "the number of columns")?;
    if !is_array && words.clone().next().is_none() {
        bail!(
            "the size line is missing: {} should give the rows, the columns and the entries",
            quote(size)
        );
    }
    if nodes != columns {
        bail!(
            "the matrix has {} and {}: an adjacency matrix must be square",
            count(nodes as usize, "row"),
            count(columns as usize, "column")
        );
    }
    builder.numbered_nodes(nodes)?;
    let declared = match (is_array, is_general) {
        (true, true) => nodes * nodes,
        (true, false) => nodes * (nodes + 1) / 2 - below * nodes,
        (false, _) => whole(words.next(), "the number of entries")?,
    };
    if !is_array {
        check_edges(declared)?;
    }

    let mut listed = 0;
    let mut zeros = 0;
    let mut next = [1 + below, 1];
    for (place, line) in data {
        builder.seek(place);
        listed += 1;
        if listed > declared {
            bail!("there are more entries than the {declared} that the size line declares");
        }
        let mut words = line.split_whitespace();
        let [row, column] = if is_array {
            let [row, column] = next;
            let top = if is_general { 1 } else { column + 1 + below };
            next = if row < nodes {
                [row + 1, column]
            } else {
                [top, column + 1]
            };
            [row, column]
        } else {
            [
                whole(words.next(), "the row")?,
                whole(words.next(), "the column")?,
            ]
        };
        let from = builder.numbered(row)?;
        let to = builder.numbered(column)?;
        let value = magnitude(words.clone())?;
        if value == Some(0.0) {
            zeros += 1;
            continue;
        }
        builder.directed_edges += usize::from(is_general);
        let parts = words.take_while(|word| !word.starts_with(['%', '#']));
        let weight = value.map(|_| parts.collect::<Vec<_>>().join(" ").replace(['D', 'd'], "e"));
        builder.weighted_edge(from, to, weight.as_deref())?;
    }
    if listed < declared {
        builder.seek(size_place);
        let entries = if declared == 1 { "entry" } else { "entries" };
        bail!(
            "the size line calls for {declared} {entries} but the file has {listed}: it is cut short"
        );
    }
    if zeros > 0 && !is_array {
        builder.notice(format!(
            "Entries stored as zero are not edges: {zeros} skipped."
        ));
    }
    Ok(())
}

/// Zero exactly when a real or complex entry is, and `None` for a pattern.
fn magnitude(words: std::str::SplitWhitespace) -> Result<Option<f64>> {
    let mut sum = None;
    for word in words.take_while(|word| !word.starts_with(['%', '#'])) {
        // Fortran writes the exponent with a D.
        let Ok(part) = word
            .parse::<f64>()
            .or_else(|_| word.replace(['D', 'd'], "e").parse())
        else {
            bail!("the value must be a number, not {}", quote(word));
        };
        *sum.get_or_insert(0.0) += part.abs();
    }
    Ok(sum)
}
