//! The push of every node on every other, with distant groups taken as one (a dual-tree Barnes-Hut).

use super::adjacency::NONE;
use super::dot;
use super::pacer::{LOOKUP, Pacer};
use super::spatial::{Entry, halve};
use crate::network::Point;

/// A push or a pull on a node.
#[derive(Clone, Copy, Default)]
pub struct Force {
    pub vector: Point,
    /// How fast the force changes as the node moves, which limits a safe step.
    pub stiffness: f64,
}

impl Force {
    pub fn add(&mut self, vector: Point, stiffness: f64) {
        self.vector = self.vector + vector;
        self.stiffness += stiffness;
    }
}

/// A subtree: some nodes that lie near each other.
#[derive(Clone, Copy, Default)]
struct Group {
    /// The node of a group of one, and otherwise [`NONE`].
    node: u32,
    /// A larger group has two halves. The first comes right after it.
    size: u32,
    center: Point,
    radius: f64,
    push: Force,
}

/// Nodes grouped by nearness. The grouping stays correct as they move, and only gets slower.
#[derive(Default)]
pub struct Groups {
    groups: Vec<Group>,
    /// The pairs that a pass took when the grouping was new. It is redone once they grow by a quarter.
    fresh_pairs: Option<u64>,
}

impl Groups {
    /// Builds the tree, by halving the nodes along their longer side.
    async fn regroup(&mut self, points: &[Point], pacer: &Pacer) {
        let mut entries: Vec<Entry> = points.iter().copied().zip(0..).collect();
        self.fresh_pairs = None;
        self.groups.reserve(2 * points.len());
        let mut pending = vec![&mut entries[..]];
        while let Some(part) = pending.pop() {
            let size = part.len();
            let node = if let [(_, node)] = part { *node } else { NONE };
            self.groups.push(Group {
                node,
                size: size as u32,
                ..Group::default()
            });
            pacer.spend(5 * size).await;
            if size > 1 {
                halve(part);
                let (first, second) = part.split_at_mut(size / 2);
                pending.extend([second, first]);
            }
        }
    }

    /// The indices of a group's two halves.
    fn halves(&self, group: usize) -> [usize; 2] {
        // The first half has `size / 2` nodes, and a group of k nodes takes 2k − 1 places.
        let size = self.groups[group].size as usize;
        [group + 1, group + 2 * (size / 2)]
    }

    /// Sets `pushes`, and returns their virial: the work they would do per unit of dilation.
    pub async fn repel(&mut self, points: &[Point], pushes: &mut [Force], pacer: &Pacer) -> f64 {
        if self.groups.is_empty() {
            self.regroup(points, pacer).await;
        }
        let mut virial = 0.0;
        let mut pairs = 0;
        let mut pending = Vec::new();
        for index in (0..self.groups.len()).rev() {
            self.measure(index, points);
            if self.groups[index].node == NONE {
                pending.push(self.halves(index));
            }
            pacer.spend(2 * LOOKUP).await;
            while !pending.is_empty() {
                let steps = self.interact(&mut pending, &mut virial);
                pairs += steps as u64;
                pacer.spend(3 * steps).await;
            }
        }
        for index in 0..self.groups.len() {
            let Group { node, push, .. } = self.groups[index];
            match pushes.get_mut(node as usize) {
                Some(total) => *total = push,
                None => {
                    for half in self.halves(index) {
                        self.groups[half].push.add(push.vector, push.stiffness);
                    }
                }
            }
            pacer.spend(LOOKUP).await;
        }
        if pairs > *self.fresh_pairs.get_or_insert(pairs) / 4 * 5 {
            self.groups.clear();
        }
        virial
    }

    /// Works out a group's center and radius, from its halves or its node.
    fn measure(&mut self, index: usize, points: &[Point]) {
        let (center, radius) = match points.get(self.groups[index].node as usize) {
            Some(&point) => (point, 0.0),
            None => {
                let [a, b] = self.halves(index).map(|half| self.groups[half]);
                let share = f64::from(b.size) / f64::from(a.size + b.size);
                let offset = b.center - a.center;
                let spread =
                    (a.radius * a.radius + b.radius * b.radius) / 2.0 + dot(offset, offset) / 4.0;
                (a.center + offset * share, spread.sqrt())
            }
        };
        self.groups[index] = Group {
            center,
            radius,
            push: Force::default(),
            ..self.groups[index]
        };
    }

    /// Works off some pairs of groups, and returns how many.
    fn interact(&mut self, pending: &mut Vec<[usize; 2]>, virial: &mut f64) -> usize {
        /// Groups act as one from this many root-mean-square radii apart.
        const FAR: f64 = 1.8;
        let mut steps = 0;
        while steps < 10_000
            && let Some([a, b]) = pending.pop()
        {
            steps += 1;
            let first = &self.groups[a];
            let second = &self.groups[b];
            let offset = first.center - second.center;
            let near = FAR * (first.radius + second.radius);
            let square = dot(offset, offset);
            if square < near * near {
                let (larger, other) = if first.radius > second.radius {
                    (a, b)
                } else {
                    (b, a)
                };
                let [one, two] = self.halves(larger);
                pending.push([one, other]);
                pending.push([two, other]);
            } else {
                let square = square + 1e-12;
                let strength = 1.0 / (square * square.sqrt());
                let size_a = f64::from(first.size);
                let size_b = f64::from(second.size);
                *virial += size_a * size_b * strength * square;
                self.groups[a]
                    .push
                    .add(offset * (strength * size_b), strength * size_b);
                self.groups[b]
                    .push
                    .add(offset * (-strength * size_a), strength * size_a);
            }
        }
        steps
    }
}
