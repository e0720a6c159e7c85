//! A scenario as a field of sensors, whose edges follow from its positions.

use std::sync::Arc;

use super::{Network, Scenario};
use crate::error::{Result, bail};
use crate::generate::radio;
use crate::network::{Graph, Point, Vertex};

impl Scenario {
    /// The same start, with an edge between any two nodes within `range`, and no other.
    pub(crate) fn wired_within(&self, range: f64) -> Result<Self> {
        let graph = self.graph()?;
        let links = radio::links(&places(&graph)?, radio::check_range(range)?)?;
        let ids = |link: [u32; 2]| link.map(|index| graph.vertices[index as usize].id);
        let wired = Graph {
            edges: links.into_iter().map(ids).collect(),
            vertices: graph.vertices.clone(),
        };
        Ok(Self {
            network: Network::Listed(Arc::new(wired)),
            range: Some(range),
            ..self.clone()
        })
    }

    /// The smallest range at which the nodes of the start are connected.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn connecting_range(&self) -> Result<f64> {
        radio::connecting_range(&places(&*self.graph()?)?)
    }
}

fn places(graph: &Graph) -> Result<Vec<Point>> {
    let place = |vertex: &Vertex| match vertex.position {
        Some(point) => Ok(point),
        None => bail!(
            "a range needs every node's position, and node {} has none",
            vertex.id
        ),
    };
    graph.vertices.iter().map(place).collect()
}
