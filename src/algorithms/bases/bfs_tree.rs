//! A breadth-first tree rooted at the smallest id.

use crate::algorithms::native::Base;
use crate::model::*;
use crate::network::Id;

pseudocode! {
    ROOT    "if I am the root"
    ANCHOR  "  target ← (0, null)"
    NEAREST "else v ← neighbor of least (dist, id)"
    FOLLOW  "  target ← (min(D, v's dist + 1), v)"
}

/// A node's distance to the root, and its parent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node {
    dist: u32,
    /// An id, or 0 for null.
    parent: Id,
}

impl State for Node {
    const LEN: usize = 2;

    fn load(values: &[u64]) -> Self {
        Self {
            dist: values[0] as u32,
            parent: values[1] as Id,
        }
    }

    fn store(self, values: &mut [u64]) {
        values.copy_from_slice(&[self.dist.into(), self.parent.into()]);
    }
}

/// The tree base. Distances stop at `d`, and parents are ids below `m`.
pub struct BfsTree {
    root: Id,
    d: u32,
    m: u64,
}

impl Base for BfsTree {
    type State = Node;
    const RULE: &'static str = "Follow";
    const PSEUDOCODE: &'static [Line] = PSEUDOCODE;
    const LEGEND: &'static [(Mark, &'static str)] = &[
        (Mark::Fill(Fill::Member), "root"),
        (Mark::Tie(Tie::Parent), "parent"),
    ];

    fn new(network: &Knowledge, d: u64) -> Self {
        Self {
            root: network.smallest_id,
            d: d as u32,
            m: network.m(),
        }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![
            Variable::number("dist", self.d.into()),
            Variable::pointer("parent", self.m),
        ]
    }

    fn safe_t(&self) -> u64 {
        u64::from(self.d) + 1
    }

    #[inline]
    fn target(&self, view: &impl View<Node>, why: &mut impl Why) -> Node {
        if why.test(ROOT, view.id() == self.root) {
            why.step(ANCHOR, || "(0, null)".into());
            why.say(|| "is the root, at distance 0 with no parent,".into());
            return Node { dist: 0, parent: 0 };
        }
        let Some((dist, parent)) = view.neighbors().map(|(id, v)| (v.dist, id)).min() else {
            why.step(NEAREST, || "none".into());
            why.step(FOLLOW, || format!("({}, null)", self.d));
            why.say(|| "has no neighbor to lead it to the root,".into());
            return Node {
                dist: self.d,
                parent: 0,
            };
        };
        let target = Node {
            dist: self.d.min(dist + 1),
            parent,
        };
        why.step(NEAREST, || format!("node {parent}"));
        why.step(FOLLOW, || format!("({}, {parent})", target.dist));
        why.say(|| format!("found node {parent} nearest the root, at distance {dist},"));
        target
    }

    fn look(&self, view: &impl View<Node>) -> Look {
        let me = view.me();
        let fill = if view.id() == self.root {
            Fill::Member
        } else {
            Fill::level(me.dist.into(), self.d.into())
        };
        Look {
            pointer: (me.parent != 0).then_some((me.parent, Tie::Parent)),
            ..Look::filled(fill)
        }
    }

    fn caption(node: Node) -> String {
        format!("dist {}", node.dist)
    }

    fn clash(&self, [(u, _), (v, _)]: [(Id, Node); 2]) -> [Node; 2] {
        [Node { dist: 0, parent: v }, Node { dist: 0, parent: u }]
    }
}
