//! The built-in algorithms by the problem that they solve, with a line about each.

use crate::algorithms::AlgorithmSpec;

/// A problem, and the names of the algorithms and bases for it, each with its line.
pub struct Topic {
    pub title: &'static str,
    pub members: &'static [(&'static str, &'static str)],
}

pub const TOPICS: &[Topic] = &[
    Topic {
        title: "Coloring",
        members: &[
            (
                "coloring",
                "Neighbors take different colors. Sleeps of prime length break the ties.",
            ),
            (
                "random-coloring",
                "The same with coins in place of primes, and no need for ids.",
            ),
            (
                "drifting-coloring",
                "Each nap may end a round early or late, which can defeat the primes.",
            ),
            (
                "drifting-coins",
                "Naps are drawn, and may end a round late. Coins still part the neighbors.",
            ),
            (
                "rendezvous-coloring",
                "Sleepers cannot be read, so primes must bring neighbors together.",
            ),
            (
                "grundy",
                "Each node takes the least color that its smaller neighbors leave free.",
            ),
            (
                "naive-coloring",
                "Dodge any conflict. It fails when neighbors move together.",
            ),
            (
                "cole-vishkin",
                "Three colors on a ring in seven rounds, by shrinking the ids.",
            ),
            (
                "edge-coloring",
                "The edges at a node take different colors, agreed by both ends.",
            ),
        ],
    },
    Topic {
        title: "Independent sets",
        members: &[
            (
                "mis",
                "Volunteers raise a flag before they join, and primes part them.",
            ),
            (
                "greedy-mis",
                "A node joins unless a neighbor with a smaller id has.",
            ),
            (
                "naive-mis",
                "Join if uncovered, leave if crowded. It needs a central daemon.",
            ),
            (
                "turau-mis",
                "Nodes wait before they join, which suits any daemon.",
            ),
        ],
    },
    Topic {
        title: "Matchings",
        members: &[
            (
                "matching",
                "Nodes seduce, wait and marry, asleep for most of the time.",
            ),
            (
                "hsu-huang",
                "Propose, accept or withdraw, under a central daemon.",
            ),
            (
                "manne-matching",
                "Proposals go only to larger ids, which suits any daemon.",
            ),
        ],
    },
    Topic {
        title: "Tokens and forks",
        members: &[
            (
                "dijkstra-ring",
                "Where the field began: one token survives, given enough states.",
            ),
            (
                "dijkstra-3-state",
                "Three states a node, on a ring of any size.",
            ),
            (
                "herman-ring",
                "On an odd ring, tokens wander at random and vanish in pairs.",
            ),
            (
                "biased-herman",
                "The same with a loaded coin, which on large rings can be faster.",
            ),
            (
                "beauquier-ring",
                "Tokens that never stop force any daemon to let the coins be tossed.",
            ),
            (
                "philosophers",
                "Each edge has a fork. Who holds all of theirs eats, and passes them on.",
            ),
        ],
    },
    Topic {
        title: "Trees and leaders",
        members: &[
            (
                "bfs-tree",
                "Each node points along a shortest path to the root.",
            ),
            (
                "dfs-tree",
                "Each node keeps the least path of ids from the root.",
            ),
            (
                "leader",
                "All agree on the smallest id, and false ones fade away.",
            ),
            (
                "flooding",
                "Spread the smallest id. Rollback makes that self-stabilizing.",
            ),
            (
                "lazy-flooding",
                "The same, but only the wrong rounds are cut off and built again.",
            ),
        ],
    },
    Topic {
        title: "Paths and waves",
        members: &[
            (
                "shortest-paths",
                "Routes to the root, by the weights of the edges.",
            ),
            (
                "liar",
                "One node lies for ever. Those nearer to the root are not misled.",
            ),
            (
                "tree-maximum",
                "Readings climb a tree, and the largest comes back down.",
            ),
            (
                "tree-wave",
                "A wave goes down a tree and its echo returns, again and again.",
            ),
        ],
    },
    Topic {
        title: "Clocks and counters",
        members: &[
            ("unison", "All nodes come to tick together, for ever."),
            (
                "async-unison",
                "Neighbors stay within one tick of each other, under any daemon.",
            ),
            (
                "counter",
                "Count up in step with the neighbors. It is slow on purpose.",
            ),
            (
                "barrier",
                "All cross a threshold at once, or start over. It needs synchrony.",
            ),
        ],
    },
];

impl Topic {
    /// Those of `entries` that are for this problem, in its own order, each with its line.
    pub fn among<'a>(
        &self,
        entries: impl Iterator<Item = &'a AlgorithmSpec> + Clone,
    ) -> impl Iterator<Item = (&'a AlgorithmSpec, &'static str)> {
        self.members.iter().filter_map(move |&(name, line)| {
            Some((entries.clone().find(|it| it.own_name() == name)?, line))
        })
    }
}
