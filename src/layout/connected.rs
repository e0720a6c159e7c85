//! Draws one connected graph, by the method that suits its shape and size.

use super::adjacency::Adjacency;
use super::occupancy::Occupancy;
use super::pacer::Pacer;
use super::spatial::gap;
use super::{frame, multilevel, polish};
use crate::network::Point;
use crate::random::Random;

/// Draws a connected graph, low and wide, with no two nodes close.
pub async fn draw(graph: &Adjacency, random: &mut Random, pacer: &Pacer) -> Vec<Point> {
    let n = graph.len();
    // A straight path would be too long for the stage.
    if (0..n).all(|node| graph.of(node).len() <= 2)
        && let Some(end) = (0..n).find(|&node| graph.of(node).len() < 2)
    {
        pacer.advance(n as f64);
        let hops = graph.search(&mut vec![end], pacer).await;
        return hops.into_iter().map(frame::snake(n as u32)).collect();
    }
    let mut points = if polish::is_worthwhile(graph, pacer) {
        polish::draw(graph, random, pacer).await
    } else {
        let mut points = multilevel::draw(graph, random, pacer).await;
        frame::lay_flat(&mut points, pacer).await;
        // Denser parts get room too, within reason, since moving their nodes apart at random would tangle them.
        let typical = gap(&points, 50, pacer).await.unwrap_or(1.0);
        let tight = gap(&points, 3, pacer).await.unwrap_or(1.0);
        let scale = (1.0 / tight).clamp(1.1 / typical, 1.5 / typical);
        for point in &mut points {
            *point = *point * scale;
        }
        points
    };
    let mut occupancy = Occupancy::new(n);
    for point in &mut points {
        *point = occupancy.settle(*point, random, pacer).await;
    }
    points
}
