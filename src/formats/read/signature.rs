//! Tells the formats that announce themselves. The extension decides only where the content does not.

use super::format::Format;
use super::scan::{skip_comments, starts_with_any_case};
use super::{dimacs, dot, foreign, gml, graph6, matrix_market, pajek, shorthand, table, xml};
use crate::error::{Result, bail};

/// The format that the text or its extension announces, if any. One that cannot be read is
/// refused by its name.
pub fn announced_format(text: &str, extension: &str) -> Result<Option<Format>> {
    if text.trim_start().is_empty() {
        bail!("the file is empty");
    }
    if let Some(format) = from_content(text) {
        return Ok(Some(format));
    }
    foreign::refuse(text, extension)?;
    let by_extension = match extension {
        // Without its banner, the size line would pass for an edge.
        "mtx" if table::sample::first_width(text) > 2 => return Ok(Some(Format::MatrixMarket)),
        "g6" | "s6" | "d6" => Format::Graph6,
        "col" | "clq" | "dimacs" => Format::Dimacs,
        "dot" | "gv" => Format::Dot,
        "gml" => Format::Gml,
        "gexf" => Format::Gexf,
        "graphml" | "xml" => Format::GraphMl,
        "json" if skip_comments(text).starts_with(['[', '(']) => return Ok(None),
        "json" => Format::NodeLink,
        // Many a short word is valid graph6, so this guess comes last.
        _ => return Ok(graph6::resembles(text).then_some(Format::Graph6)),
    };
    let is_misnamed = table::sample::is_unmistakable(text) || shorthand::is_unmistakable(text);
    Ok((!is_misnamed).then_some(by_extension))
}

/// The format, if the text opens in a way that only one does.
fn from_content(text: &str) -> Option<Format> {
    let start = skip_comments(text);
    let tags = ["<?", "<!", "<graph", "<gexf", "<gxl", "<html", "<svg"];
    let has_key = |key: &str| start.contains(&format!("\"{key}\""));
    Some(if matrix_market::recognizes(text) {
        Format::MatrixMarket
    } else if tags.iter().any(|tag| starts_with_any_case(start, tag)) {
        match xml::root_name(text).as_deref() {
            Some("gexf") => Format::Gexf,
            _ => Format::GraphMl,
        }
    } else if start.starts_with('{')
        && ["nodes", "links", "edges", "elements", "directed"]
            .into_iter()
            .any(has_key)
    {
        Format::NodeLink
    } else if dot::recognizes(text) {
        Format::Dot
    } else if gml::recognizes(text) {
        Format::Gml
    } else if dimacs::recognizes(text) {
        Format::Dimacs
    } else if pajek::recognizes(text) {
        Format::Pajek
    } else if graph6::has_header(text) {
        Format::Graph6
    } else {
        return None;
    })
}
