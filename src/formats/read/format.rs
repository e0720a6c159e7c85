//! Tells the format from the content. The extension decides only where the content does not.

use super::scan::{lines, skip_comments, starts_with_any_case};
use super::{dimacs, dot, gml, graph6, matrix_market, table};
use crate::error::{Result, bail};

/// The formats that can be read.
#[derive(Clone, Copy)]
pub enum Format {
    Dimacs,
    Dot,
    Gml,
    Graph6,
    GraphMl,
    MatrixMarket,
    NodeLink,
    /// An edge list or an adjacency matrix.
    Table,
}

/// Formats that would pass for an edge list, by extension and by first word.
const FOREIGN: [(&str, &[&str], &[&str]); 9] = [
    ("Pajek", &["paj"], &["*vertices", "*network"]),
    ("GDF", &["gdf"], &["nodedef>"]),
    ("UCINET DL", &[], &["dl n=", "dl n =", "dl\n"]),
    ("LEDA", &[], &["leda.graph"]),
    ("Tulip", &["tlp"], &["(tlp "]),
    ("Trivial Graph Format", &["tgf"], &[]),
    ("Cytoscape SIF", &["sif"], &[]),
    ("LGL", &["lgl"], &[]),
    ("METIS", &["metis"], &[]),
];

impl Format {
    pub fn detect(text: &str, extension: &str) -> Result<Self> {
        if text.trim_start().is_empty() {
            bail!("the file is empty");
        }
        if let Some(format) = Self::from_content(text) {
            return Ok(format);
        }
        let start = lines(text).find(|(_, line)| !line.starts_with(['#', '%']));
        let start = start
            .and_then(|(place, _)| text.get(text.len() - place..))
            .unwrap_or_default();
        for (name, extensions, openings) in FOREIGN {
            if extensions.contains(&extension)
                || openings
                    .iter()
                    .any(|word| starts_with_any_case(start, word))
            {
                bail!(
                    "{name} files cannot be read: export the graph as GraphML, GML, DOT or an edge list"
                );
            }
        }
        Ok(match extension {
            // Without its banner, the size line would pass for an edge.
            "mtx" if table::first_width(text) > 2 => Self::MatrixMarket,
            "g6" | "s6" | "d6" | "col" | "clq" | "dimacs" | "dot" | "gv" | "gml" | "graphml"
            | "xml" | "json"
                if table::is_unmistakable(text) =>
            {
                Self::Table
            }
            "g6" | "s6" | "d6" => Self::Graph6,
            "col" | "clq" | "dimacs" => Self::Dimacs,
            "dot" | "gv" => Self::Dot,
            "gml" => Self::Gml,
            "graphml" | "xml" => Self::GraphMl,
            "json" => Self::NodeLink,
            // Many a short word is valid graph6, so this guess comes last.
            _ if graph6::resembles(text) => Self::Graph6,
            _ => Self::Table,
        })
    }

    /// The format, if the text opens in a way that only one does.
    fn from_content(text: &str) -> Option<Self> {
        let start = skip_comments(text);
        let opens = |bracket, next: &[char]| {
            start
                .strip_prefix(bracket)
                .is_some_and(|rest| rest.is_empty() || rest.trim_start().starts_with(next))
        };
        let tags = ["<?", "<!", "<graph", "<gexf", "<gxl", "<html", "<svg"];
        Some(if matrix_market::recognizes(text) {
            Self::MatrixMarket
        } else if tags.iter().any(|tag| starts_with_any_case(start, tag)) {
            Self::GraphMl
        } else if opens('{', &['"', '\'', '}']) || opens('[', &['[', '{', '(', ']']) {
            Self::NodeLink
        } else if dot::recognizes(text) {
            Self::Dot
        } else if gml::recognizes(text) {
            Self::Gml
        } else if dimacs::recognizes(text) {
            Self::Dimacs
        } else if graph6::has_header(text) {
            Self::Graph6
        } else {
            return None;
        })
    }
}
