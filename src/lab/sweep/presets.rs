//! Ready-made sweeps for the paper's two tables, and for its trade-offs.
//!
//! A random start spreads the clocks, which makes runs long. A clean start lines them up, which
//! makes neighbors collide. So most presets plot both.

use super::{Plot, Quantity, Sweep};
use crate::error::Result;
use crate::lab::choose;

/// A sweep with a name, and a claim to hold it to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preset {
    pub name: &'static str,
    pub title: &'static str,
    /// What the paper says, or what to look for.
    pub claim: &'static str,
    /// The plot that shows it best.
    pub plot: Plot,
    text: &'static str,
}

impl Preset {
    pub fn find(name: &str) -> Result<Self> {
        choose(name, PRESETS, |preset| preset.name)
    }

    /// Whether it has a line in the paper's tables, as `cicada sweep --table` measures them.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn is_of_tables(&self) -> bool {
        let sleeps = self.sweep().is_ok_and(|it| !it.has_daemons());
        sleeps && self.plot.against.is_none()
    }

    pub fn sweep(&self) -> Result<Sweep> {
        Sweep::parse(self.text)
    }
}

const ROUNDS: Plot = Plot {
    log_x: true,
    log_y: true,
    ..Plot::of(Quantity::Rounds)
};
const AWAKE: Plot = Plot::of(Quantity::Awake);
const ROUNDS_FOR_SLEEP: Plot = Plot {
    against: Some(Quantity::Frequency),
    shows_mean: true,
    ..ROUNDS
};

pub const PRESETS: &[Preset] = &[
    Preset {
        name: "coloring",
        title: "Coloring as n grows",
        claim: "O(Δ·M log M) rounds, and an awake frequency of O(1/(Δ·M log M))",
        plot: ROUNDS,
        text: "algorithms=coloring;starts=random,clean;graph=random-regular;option=4;values=8..1024x2",
    },
    Preset {
        name: "coloring-degree",
        title: "Coloring as Δ grows",
        claim: "Δ + O(1) wake-ups",
        plot: AWAKE,
        text: "algorithms=coloring;starts=random,clean;graph=random-regular;n=64;vary=delta;values=2..16+2",
    },
    Preset {
        name: "mis",
        title: "Maximal independent set as n grows",
        claim: "O(Δ·M log M) rounds, and an awake frequency of O(1/(Δ·M log M))",
        plot: ROUNDS,
        text: "algorithms=mis;starts=random,clean;graph=random-regular;option=4;values=8..1024x2",
    },
    Preset {
        name: "mis-degree",
        title: "Maximal independent set as Δ grows",
        claim: "2Δ + O(1) wake-ups, unless a sleeper starts with its flag up, as in most random starts",
        plot: Plot {
            log_y: true,
            ..AWAKE
        },
        text: "algorithms=mis;starts=random,clean;graph=random-regular;n=64;vary=delta;values=2..16+2",
    },
    Preset {
        name: "matching",
        title: "Maximal matching as n grows",
        claim: "O(Δ²·M log M) rounds, and an awake frequency of O(1/(M log M))",
        plot: ROUNDS,
        text: "algorithms=matching;starts=random,clean;graph=random-regular;option=4;values=8..1024x2",
    },
    Preset {
        name: "matching-degree",
        title: "Maximal matching as Δ grows",
        claim: "O(Δ²) wake-ups",
        plot: AWAKE,
        text: "algorithms=matching;starts=random,clean;graph=random-regular;n=64;vary=delta;values=2..16+2",
    },
    Preset {
        name: "simple",
        title: "Simple transformer as SP grows",
        claim: "T·SP rounds, T wake-ups, and an awake frequency of 1/SP",
        plot: ROUNDS,
        text: "algorithms=simple:bfs-tree;starts=random,clean;vary=SP;values=1..128x2",
    },
    Preset {
        name: "elaborate",
        title: "Elaborate transformer as SP grows",
        claim: "3T + (3D + 2)·SP rounds and wake-ups, and an awake frequency of 1/SP",
        plot: ROUNDS,
        text: "algorithms=elaborate:bfs-tree;starts=random,clean;vary=SP;values=1..128x2",
    },
    Preset {
        name: "crossover",
        title: "Where elaborate overtakes simple",
        claim: "Elaborate wins when T outgrows D, as the counter's D² + 2 does; their bounds cross at n = 6",
        plot: ROUNDS,
        text: "algorithms=simple:counter,elaborate:counter;graph=path;values=2..6,8,12,16,24,32;seeds=40",
    },
    Preset {
        name: "crossover-sleep",
        title: "The sleep at which elaborate overtakes simple",
        claim: "Simple pays SP for each of T steps, and elaborate for only D; at SP = 1 simple wins",
        plot: ROUNDS,
        text: "algorithms=simple:counter,elaborate:counter;graph=path;n=6;vary=SP;values=1..4,6,8,12,16;seeds=40",
    },
    Preset {
        name: "faults",
        title: "Recovery as faults multiply",
        claim: "The bounds hold however many nodes are corrupted",
        plot: Plot {
            log_y: false,
            ..ROUNDS
        },
        text: "algorithms=coloring,mis,matching;graph=torus;n=64;vary=faults;values=1..64x2",
    },
    Preset {
        name: "daemons",
        title: "Dijkstra's ring under each daemon",
        claim: "The worst schedule takes about 3n²/2 steps, and a random one far fewer",
        plot: Plot {
            quantity: Quantity::Steps,
            ..ROUNDS
        },
        text: "algorithms=classic:dijkstra-ring;daemons=synchronous,central,locally-central,distributed;values=4..128x2",
    },
    Preset {
        name: "sleep-trade-off",
        title: "Trade-off: the paper's SP",
        claim: "A longer sleep means fewer wake-ups in peace, and more rounds to notice a fault",
        plot: ROUNDS_FOR_SLEEP,
        text: "algorithms=coloring,mis;graph=grid;n=16;vary=SP;values=8..1024x2;seeds=40",
    },
    Preset {
        name: "transformer-trade-off",
        title: "Trade-off: simple against elaborate",
        claim: "Where the base is slow, elaborate converges sooner for the same sleep, unless that is short",
        plot: ROUNDS_FOR_SLEEP,
        text: "algorithms=simple:counter,elaborate:counter;graph=path;n=8;vary=SP;values=1..64x2;seeds=40",
    },
    Preset {
        name: "coins-trade-off",
        title: "Trade-off: primes against coins",
        claim: "Coins retry soon, and primes late, so coins take fewer rounds until the sleep outweighs both",
        plot: ROUNDS_FOR_SLEEP,
        text: "algorithms=coloring,random-coloring;graph=grid;n=16;vary=SP;values=4..512x2;seeds=40",
    },
    Preset {
        name: "biased-coin",
        title: "Herman's ring of 11, exactly",
        claim: "From the worst start, a biased coin beats the fair one",
        plot: Plot::of(Quantity::Steps),
        text: "algorithms=classic:biased-herman;n=11;ids=ascending;vary=param:percent;values=20..80+2;exact=worst",
    },
];
