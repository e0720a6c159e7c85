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
