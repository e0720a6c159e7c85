//! Draws one connected graph, by the method that suits its shape and size.

use super::adjacency::Adjacency;
use super::meter::Meter;
use super::occupancy::Occupancy;
use super::spatial::gap;
use super::{frame, multilevel, polish};
use crate::network::Point;
use crate::random::Random;

/// Draws a connected graph, low and wide, with no two nodes close.
pub async fn draw(graph: &Adjacency, random: &mut Random, meter: &Meter) -> Vec<Point> {
    let n = graph.len();
    // A straight path would be too long for the stage.
    if (0..n).all(|node| graph.of(node).len() <= 2)
        && let Some(end) = (0..n).find(|&node| graph.of(node).len() < 2)
    {
        meter.advance(n as f64);
        let hops = graph.search(&mut vec![end], meter).await;
        return hops.into_iter().map(frame::snake(n as u32)).collect();
    }
    let mut points = if polish::is_worthwhile(graph, meter) {
        polish::draw(graph, random, meter).await
    } else {
        let mut points = multilevel::draw(graph, random, meter).await;
        frame::lay_flat(&mut points, meter).await;
        // Denser parts get room too, within reason, since moving their nodes apart at random would tangle them.
        let typical = gap(&points, 50, meter).await.unwrap_or(1.0);
        let tight = gap(&points, 3, meter).await.unwrap_or(1.0);
        let scale = (1.0 / tight).clamp(1.1 / typical, 1.5 / typical);
        for point in &mut points {
            *point = *point * scale;
        }
        points
    };
    let mut occupancy = Occupancy::new(n);
    for point in &mut points {
        *point = occupancy.settle(*point, random, meter).await;
    }
    points
}
