//! Improves a small drawing by what a reader sees: crossings, crowded nodes, and nodes on foreign edges.

use super::adjacency::Adjacency;
use super::frame::{ASPECT, Bounds, lay_flat};
use super::pacer::Pacer;
use super::spatial::gap;
use super::{cross, dot, jitter, stress};
use crate::network::Point;
use crate::random::Random;

/// The most nodes and edges that are worth polishing.
const MAX_SIZE: usize = 600;
/// A node nearer than this to a foreign edge seems to be on it.
const EDGE_CLEARANCE: f64 = 0.55;
// What each flaw costs at its worst, in units of stress.
const CROSSING: f64 = 0.6;
const CROWDING: f64 = 40.0;
const GRAZING: f64 = 8.0;

/// Prices the flaws of one graph's drawings, and moves nodes to lower that price.
pub struct Polisher<'a> {
    graph: &'a Adjacency,
    hops: Vec<Vec<u32>>,
    edges: Vec<[usize; 2]>,
    /// The ideal length of an edge that runs across, and of one that runs down.
    hop: Point,
    /// Nodes more hops apart than this may be at any distance.
    horizon: u32,
    pacer: &'a Pacer,
}

/// Whether this component, and the whole graph, are small enough to polish.
pub fn is_worthwhile(graph: &Adjacency, pacer: &Pacer) -> bool {
    graph.len() + graph.edge_count() <= MAX_SIZE && pacer.nodes() <= MAX_SIZE
}

/// The best of several stress drawings of a connected graph, polished.
pub async fn draw(graph: &Adjacency, random: &mut Random, pacer: &Pacer) -> Vec<Point> {
    let mut polisher = Polisher::new(graph, u32::MAX, pacer).await;
    let nodes: Vec<usize> = (0..graph.len()).collect();
    let size = graph.len() + graph.edge_count();
    let starts = (1500 / size).clamp(1, 16);
    let mut best = Vec::new();
    let mut least = f64::MAX;
    for start in 0..starts {
        let mut points = stress::draw(&polisher.hops, random, pacer).await;
        lay_flat(&mut points, pacer).await;
        if start == 0 {
            polisher.make_room(&points).await;
        }
        for point in &mut points {
            *point = Point::new(point.x * polisher.hop.x, point.y * polisher.hop.y);
        }
        polisher.improve(&mut points, &nodes, 50, random).await;
        let mut cost = 0.0;
        for &node in &nodes {
            cost += polisher.cost(&points, node, f64::MAX).await;
        }
        if cost < least {
            best = points;
            least = cost;
        }
        pacer.advance(0.6 * graph.len() as f64 / starts as f64);
    }
    polisher
        .improve(&mut best, &nodes, (50_000 / size as u32).min(500), random)
        .await;
    pacer.advance(0.4 * graph.len() as f64);
    best
}

impl<'a> Polisher<'a> {
    pub async fn new(graph: &'a Adjacency, horizon: u32, pacer: &'a Pacer) -> Self {
        let edges =
            (0..graph.len()).flat_map(|a| graph.of(a).filter(move |&b| a < b).map(move |b| [a, b]));
        let hops = stress::all_hops(graph, pacer).await;
        Self {
            graph,
            hops,
            edges: edges.collect(),
            hop: Point::new(1.1, 1.1),
            horizon,
            pacer,
        }
    }

    /// A crowded drawing gets longer edges, sideways first, since that is where the stage has room.
    async fn make_room(&mut self, points: &[Point]) {
        let gap = gap(points, 50, self.pacer).await.unwrap_or(1.0);
        let density = self.edges.len() as f64 / points.len() as f64;
        let growth = (1.0 / gap).max((density / 1.8).sqrt()).clamp(1.0, 3.0);
        let size = Bounds::of(points).size();
        let stretch = (ASPECT * size.y / size.x)
            .min(growth)
            .clamp(1.0, 1.7)
            .sqrt();
        self.hop = Point::new(stretch, 1.0 / stretch) * (1.1 * growth);
    }

    /// Offers each of `nodes` a number of random moves, long and short, and keeps those that help.
    pub async fn improve(
        &self,
        points: &mut [Point],
        nodes: &[usize],
        moves: u32,
        random: &mut Random,
    ) {
        const MOVES_A_TURN: u32 = 10;
        for _ in 0..moves / MOVES_A_TURN {
            for &node in nodes {
                let mut least = self.cost(points, node, f64::MAX).await;
                let mut reach = 3.0 * self.hop.x;
                for _ in 0..MOVES_A_TURN {
                    let before = points[node];
                    points[node] = before + jitter(random) * reach;
                    let cost = self.cost(points, node, least).await;
                    if cost < least {
                        least = cost;
                    } else {
                        points[node] = before;
                    }
                    reach *= 0.65;
                }
            }
        }
    }

    /// The cost of all that `node` has a part in, or as much of it as passes `enough`.
    async fn cost(&self, points: &[Point], node: usize, enough: f64) -> f64 {
        let here = points[node];
        let mut cost = 0.0;
        for (&other, &hops) in points
            .iter()
            .zip(&self.hops[node])
            .filter(|(_, hops)| **hops > 0)
        {
            let offset = Point::new(
                (other.x - here.x) / self.hop.x,
                (other.y - here.y) / self.hop.y,
            );
            let strain = dot(offset, offset).sqrt() / f64::from(hops) - 1.0;
            if hops <= self.horizon {
                cost += strain * strain;
            }
            cost += CROWDING * intrusion(other - here, 1.0);
        }
        if cost < enough {
            for &[a, b] in self.edges.iter().filter(|&&[a, b]| a != node && b != node) {
                cost += grazing(here, points[a], points[b]);
            }
        }
        let steps = 2 * (points.len() + self.edges.len());
        self.pacer.spend(steps).await;
        for end in self.graph.of(node) {
            if cost >= enough {
                break;
            }
            cost += self.edge_cost(points, node, end);
            self.pacer.spend(steps).await;
        }
        cost
    }

    /// The cost of the edges that cross this one, and of the nodes that graze it.
    fn edge_cost(&self, points: &[Point], a: usize, b: usize) -> f64 {
        let is_foreign = |node: usize| node != a && node != b;
        let from = points[a];
        let to = points[b];
        let separates = |a: Point, b: Point, c: Point, d: Point| {
            cross(b - a, c - a) * cross(b - a, d - a) < 0.0
        };
        let mut cost = 0.0;
        for &[c, d] in &self.edges {
            // Edges that share an end have a product of zero.
            if separates(from, to, points[c], points[d])
                && separates(points[c], points[d], from, to)
            {
                cost += CROSSING;
            }
        }
        for node in (0..points.len()).filter(|&node| is_foreign(node)) {
            cost += grazing(points[node], from, to);
        }
        cost
    }
}

/// From 0, for an offset of at least `clearance`, to 1 for none.
fn intrusion(offset: Point, clearance: f64) -> f64 {
    let square = dot(offset, offset);
    if square >= clearance * clearance {
        return 0.0;
    }
    let depth = 1.0 - square.sqrt() / clearance;
    depth * depth
}

/// The cost of a node that lies near a foreign edge.
fn grazing(node: Point, from: Point, to: Point) -> f64 {
    let edge = to - from;
    let offset = node - from;
    let along = dot(offset, edge);
    let square = dot(edge, edge);
    if along <= 0.0 || along >= square {
        return 0.0;
    }
    GRAZING * intrusion(offset - edge * (along / square), EDGE_CLEARANCE)
}
