//! The formats of graph files, and their names.

use serde::{Deserialize, Serialize};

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
    Shorthand,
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
        ("typed", Self::Shorthand),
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
            Self::Shorthand => "typed graph",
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
}
