//! Draws a small connected graph so that distances in the plane follow distances in hops.

use super::adjacency::Adjacency;
use super::jitter;
use super::pacer::Pacer;
use crate::network::Point;
use crate::random::Random;

/// The hops between every two nodes.
pub async fn all_hops(graph: &Adjacency, pacer: &Pacer) -> Vec<Vec<u32>> {
    let mut hops = Vec::new();
    for source in 0..graph.len() {
        hops.push(graph.search(&mut vec![source], pacer).await);
    }
    hops
}

/// Stochastic descent (Zheng, Pawar and Goodman) escapes folds; majorization then makes symmetries exact.
pub async fn draw(hops: &[Vec<u32>], random: &mut Random, pacer: &Pacer) -> Vec<Point> {
    let n = hops.len() as u32;
    let mut points: Vec<Point> = (0..n).map(|_| jitter(random)).collect();
    let mut pairs: Vec<[u32; 2]> = (0..n)
        .flat_map(|a| (a + 1..n).map(move |b| [a, b]))
        .collect();
    let diameter = f64::from(hops.iter().flatten().copied().max().unwrap_or(0));
    let mut rate = diameter * diameter;
    while rate > 0.05 {
        random.shuffle(&mut pairs);
        for pair in &pairs {
            let [a, b] = pair.map(|node| node as usize);
            let ideal = f64::from(hops[a][b]);
            let length = points[a].distance(points[b]).max(1e-9);
            let share = (rate / (ideal * ideal)).min(1.0) * (length - ideal) / (2.0 * length);
            let shift = (points[a] - points[b]) * share;
            points[a] = points[a] - shift;
            points[b] = points[b] + shift;
            pacer.spend(6).await;
        }
        rate *= 0.75;
    }
    for _ in 0..40 {
        for (node, row) in hops.iter().enumerate() {
            let mut sum = Point::default();
            let mut total = 0.0_f64;
            for (&other, &hops) in points.iter().zip(row).filter(|(_, hops)| **hops > 0) {
                let ideal = f64::from(hops);
                let length = other.distance(points[node]).max(1e-9);
                let weight = 1.0 / (ideal * ideal);
                sum = sum + (other + (points[node] - other) * (ideal / length)) * weight;
                total += weight;
            }
            points[node] = sum * (1.0 / total.max(1e-9));
            pacer.spend(2 * row.len()).await;
        }
    }
    points
}
