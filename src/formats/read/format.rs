//! The formats, and telling those that announce themselves. The extension decides only where the
//! content does not.

use serde::{Deserialize, Serialize};

use super::scan::{skip_comments, starts_with_any_case};
use super::{dimacs, dot, foreign, gml, graph6, matrix_market, pajek, table, typed};
use crate::error::{Result, bail};
use crate::model::Keyword;

/// A way to read a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Edges,
    /// An edge list beneath its numbers of nodes and edges.
    Counted,
    Adjacency,
    Matrix,
    Positions,
    /// As people type a graph, and as programs print one.
    Typed,
    Metis,
    Dimacs,
    Dot,
    Gexf,
    Gml,
    Graph6,
    GraphMl,
    MatrixMarket,
    NodeLink,
    Pajek,
}

/// The words of `--from`.
impl Keyword for Format {
    const ALL: &[(&str, Self)] = &[
        ("edgelist", Self::Edges),
        ("counted", Self::Counted),
        ("adjlist", Self::Adjacency),
        ("matrix", Self::Matrix),
        ("positions", Self::Positions),
        ("typed", Self::Typed),
        ("metis", Self::Metis),
        ("dimacs", Self::Dimacs),
        ("dot", Self::Dot),
        ("gexf", Self::Gexf),
        ("gml", Self::Gml),
        ("graph6", Self::Graph6),
        ("graphml", Self::GraphMl),
        ("mtx", Self::MatrixMarket),
        ("json", Self::NodeLink),
        ("pajek", Self::Pajek),
    ];
}

impl Format {
    pub fn title(self) -> &'static str {
        match self {
            Self::Edges => "edge list",
            Self::Counted => "edge list under its counts",
            Self::Adjacency => "adjacency list",
            Self::Matrix => "adjacency matrix",
            Self::Positions => "table of positions",
            Self::Typed => "typed graph",
            Self::Metis => "METIS",
            Self::Dimacs => "DIMACS",
            Self::Dot => "DOT",
            Self::Gexf => "GEXF",
            Self::Gml => "GML",
            Self::Graph6 => "graph6",
            Self::GraphMl => "GraphML",
            Self::MatrixMarket => "Matrix Market",
            Self::NodeLink => "node-link JSON",
            Self::Pajek => "Pajek",
        }
    }

    pub fn with_article(self) -> String {
        let title = self.title();
        let article = if title.starts_with(['a', 'e']) {
            "an"
        } else {
            "a"
        };
        format!("{article} {title}")
    }

    /// Whether two columns of a table hold what it reads.
    pub fn has_columns(self) -> bool {
        matches!(self, Self::Edges | Self::Positions)
    }

    /// The format that the text or its extension announces, if any. One that cannot be read is
    /// refused by its name.
    pub(super) fn announced(text: &str, extension: &str) -> Result<Option<Self>> {
        if text.trim_start().is_empty() {
            bail!("the file is empty");
        }
        if let Some(format) = Self::from_content(text) {
            return Ok(Some(format));
        }
        foreign::refuse(text, extension)?;
        let by_extension = match extension {
            // Without its banner, the size line would pass for an edge.
            "mtx" if table::first_width(text) > 2 => return Ok(Some(Self::MatrixMarket)),
            "g6" | "s6" | "d6" => Self::Graph6,
            "col" | "clq" | "dimacs" => Self::Dimacs,
            "dot" | "gv" => Self::Dot,
            "gml" => Self::Gml,
            "gexf" => Self::Gexf,
            "graphml" | "xml" => Self::GraphMl,
            "json" if skip_comments(text).starts_with(['[', '(']) => return Ok(None),
            "json" => Self::NodeLink,
            // Many a short word is valid graph6, so this guess comes last.
            _ => return Ok(graph6::resembles(text).then_some(Self::Graph6)),
        };
        let is_misnamed = table::is_unmistakable(text) || typed::is_unmistakable(text);
        Ok((!is_misnamed).then_some(by_extension))
    }

    /// The format, if the text opens in a way that only one does.
    fn from_content(text: &str) -> Option<Self> {
        let start = skip_comments(text);
        let tags = ["<?", "<!", "<graph", "<gexf", "<gxl", "<html", "<svg"];
        let has_key = |key: &str| start.contains(&format!("\"{key}\""));
        Some(if matrix_market::recognizes(text) {
            Self::MatrixMarket
        } else if tags.iter().any(|tag| starts_with_any_case(start, tag)) {
            match super::xml::root_name(text).as_deref() {
                Some("gexf") => Self::Gexf,
                _ => Self::GraphMl,
            }
        } else if start.starts_with('{')
            && ["nodes", "links", "edges", "elements", "directed"]
                .into_iter()
                .any(has_key)
        {
            Self::NodeLink
        } else if dot::recognizes(text) {
            Self::Dot
        } else if gml::recognizes(text) {
            Self::Gml
        } else if dimacs::recognizes(text) {
            Self::Dimacs
        } else if pajek::recognizes(text) {
            Self::Pajek
        } else if graph6::has_header(text) {
            Self::Graph6
        } else {
            return None;
        })
    }
}
