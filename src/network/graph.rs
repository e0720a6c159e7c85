//! A graph as files and generators give it, before any algorithm is chosen.

/// A node's identifier: distinct integers from 1.
pub type Id = u32;

/// A position in the plane. As on a screen, y grows downward.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub fn distance(self, other: Self) -> f64 {
        let Self { x, y } = self - other;
        (x * x + y * y).sqrt()
    }
}

impl std::ops::Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl std::ops::Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl std::ops::Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

/// What a node is apart from its state.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Vertex {
    pub id: Id,
    pub label: Option<Box<str>>,
    pub position: Option<Point>,
}

impl Vertex {
    pub fn new(id: Id) -> Self {
        Self {
            id,
            ..Self::default()
        }
    }
}

/// A simple undirected graph. Edges name their ends by id.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Graph {
    pub vertices: Vec<Vertex>,
    pub edges: Vec<[Id; 2]>,
}

/// What has an input: a node, or an edge with its smaller end first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Holder {
    Node(Id),
    Edge([Id; 2]),
}

impl Holder {
    pub fn edge([a, b]: [Id; 2]) -> Self {
        Self::Edge([a.min(b), a.max(b)])
    }

    pub fn is_edge(self) -> bool {
        matches!(self, Self::Edge(_))
    }
}

impl std::fmt::Display for Holder {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Node(id) => write!(f, "node {id}"),
            Self::Edge([a, b]) => write!(f, "edge {a}–{b}"),
        }
    }
}

impl Graph {
    /// Its edges or else its nodes, as they are listed.
    pub fn holders(&self, of_edges: bool) -> impl Iterator<Item = Holder> + Clone + '_ {
        let nodes = self.vertices.iter().map(|it| Holder::Node(it.id));
        let edges = self.edges.iter().map(|&it| Holder::edge(it));
        let nodes = nodes.take(if of_edges { 0 } else { usize::MAX });
        nodes.chain(edges.take(if of_edges { usize::MAX } else { 0 }))
    }
}
