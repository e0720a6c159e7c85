//! Draws a large connected graph: shrinks it by merging neighbors, draws the smallest version by stress,
//! and grows that back, balancing springs against repulsion at each size (after Walshaw, and Hu).

use super::adjacency::{Adjacency, NONE};
use super::pacer::{LOOKUP, Pacer};
use super::repulsion::{Force, Groups};
use super::{dot, jitter, stress};
use crate::network::Point;
use crate::random::Random;

/// Positions in which neighbors are about 1 apart.
pub async fn draw(graph: &Adjacency, random: &mut Random, pacer: &Pacer) -> Vec<Point> {
    // Each smaller graph, with the node of it that each node of the graph before became.
    let mut levels: Vec<(Adjacency, Vec<u32>)> = Vec::new();
    // Stress unfolds a graph best but takes quadratic time, which only a main component can afford.
    let coarsest = if 4 * graph.len() > pacer.nodes() {
        400
    } else {
        40
    };
    let mut planned = 0;
    let mut points = loop {
        let finer = levels.last().map_or(graph, |level| &level.0);
        if finer.len() <= coarsest {
            break stress::draw(&stress::all_hops(finer, pacer).await, random, pacer).await;
        }
        planned += finer.len() * rounds(finer, pacer);
        levels.push(coarsen(finer, random, pacer).await);
    };
    if levels.is_empty() {
        pacer.advance(graph.len() as f64);
    }
    while let Some((coarser, merged_into)) = levels.pop() {
        let finer = levels.last().map_or(graph, |level| &level.0);
        // The area grows with the nodes, so their distances stay near 1.
        let growth = (finer.len() as f64 / points.len() as f64).sqrt();
        let coarse = std::mem::replace(&mut points, Vec::with_capacity(finer.len()));
        let mut slack = Vec::with_capacity(coarse.len());
        for (node, point) in coarse.iter().enumerate() {
            let shortest = coarser
                .of(node)
                .map(|other| point.distance(coarse[other]))
                .reduce(f64::min);
            slack.push(0.2 * growth * shortest.unwrap_or(1.0).max(1e-3));
            pacer.spend(LOOKUP * (1 + coarser.of(node).len())).await;
        }
        for node in 0..finer.len() {
            let place = |node: usize| coarse[merged_into[node] as usize] * growth;
            let around = finer
                .of(node)
                .fold(Point::default(), |sum, neighbor| sum + place(neighbor));
            let degree = finer.of(node).len();
            // Nodes that were one must part, or repulsion has no direction.
            let nudge = jitter(random) * slack[merged_into[node] as usize];
            points.push(place(node) * 0.3 + around * (0.7 / degree as f64) + nudge);
            pacer.spend(LOOKUP * (4 + degree)).await;
        }
        relax(
            finer,
            &mut points,
            graph.len() as f64 / planned as f64,
            pacer,
        )
        .await;
    }
    points
}

/// Huge levels get few rounds: the smaller ones have settled their shape, and their detail is too fine to see.
fn rounds(graph: &Adjacency, pacer: &Pacer) -> usize {
    let affordable = 1_200_000 / (graph.len() + graph.edge_count() / 8 + pacer.nodes() / 16);
    affordable.clamp((3 * affordable).clamp(8, 24), 200)
}

/// Merges nodes in pairs, and each node left over into a neighbor's pair, so at most half remain.
async fn coarsen(graph: &Adjacency, random: &mut Random, pacer: &Pacer) -> (Adjacency, Vec<u32>) {
    let mut merged_into = vec![NONE; graph.len()];
    let mut count = 0;
    for node in 0..graph.len() {
        if merged_into[node] == NONE {
            // Free nodes first, and of those the least connected, so that hubs do not swallow each other.
            // Ties fall at random, or a lattice would shrink along one axis only.
            let rank = |&other: &usize| {
                (
                    merged_into[other] != NONE,
                    graph.of(other).len() / 8,
                    random.bits(),
                )
            };
            let partner = graph.of(node).min_by_key(rank).unwrap_or(node);
            if merged_into[partner] == NONE {
                merged_into[partner] = count;
                count += 1;
            }
            merged_into[node] = merged_into[partner];
        }
        pacer.spend(LOOKUP * (1 + graph.of(node).len())).await;
    }
    let entry = |node: usize| [merged_into[node], node as u32];
    let members = Adjacency::group(count as usize, graph.len(), &entry, pacer).await;
    let mut coarse = Adjacency::new();
    let mut listed_by = vec![NONE; members.len()];
    for group in 0..count {
        listed_by[group as usize] = group;
        for node in members.of(group as usize) {
            for other in graph.of(node).map(|neighbor| merged_into[neighbor]) {
                if listed_by[other as usize] != group {
                    listed_by[other as usize] = group;
                    coarse.push(other);
                }
            }
            pacer.spend(2 * LOOKUP * (1 + graph.of(node).len())).await;
        }
        coarse.end_list();
    }
    (coarse, merged_into)
}

/// Repulsion is scaled to match the springs overall, so a drawing changes its shape and keeps its size.
async fn relax(graph: &Adjacency, points: &mut [Point], progress_per_move: f64, pacer: &Pacer) {
    const MOMENTUM: f64 = 0.85;
    let mut groups = Groups::default();
    let mut pushes = vec![Force::default(); points.len()];
    let mut velocities = vec![Point::default(); points.len()];
    let rounds = rounds(graph, pacer);
    let mut pulls = pushes.clone();
    for round in 0..rounds {
        let mut tension = 0.0;
        for (node, pull) in pulls.iter_mut().enumerate() {
            *pull = Force::default();
            for neighbor in graph.of(node) {
                let offset = points[neighbor] - points[node];
                let length = dot(offset, offset).sqrt();
                pull.add(offset * length, 2.0 * length);
                tension += length * length * length / 2.0;
            }
            pacer.spend(LOOKUP * (1 + graph.of(node).len())).await;
        }
        let strength = tension / groups.repel(points, &mut pushes, pacer).await;
        let heat = 1.0 - round as f64 / rounds as f64;
        for (node, mut total) in pulls.iter().copied().enumerate() {
            let limit = 0.3 * heat * total.stiffness / graph.of(node).len() as f64 + 1e-9;
            total.add(
                pushes[node].vector * strength,
                pushes[node].stiffness * strength + 1e-9,
            );
            let velocity = velocities[node] * MOMENTUM + total.vector * (1.0 / total.stiffness);
            velocities[node] = velocity * (limit / dot(velocity, velocity).sqrt().max(limit));
            points[node] = points[node] + velocities[node];
            pacer.spend(2 * LOOKUP).await;
        }
        pacer.advance(progress_per_move * points.len() as f64);
    }
}
