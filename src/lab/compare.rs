//! Two scenarios on the same network and faults.

use std::sync::Arc;

use crate::algorithms::{AlgorithmSpec, CATALOG, Runner};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::generate::{Family, Recipe};
use crate::limits::MAX_ROUND;
use crate::model::Address;
use crate::model::{NamedParams, Param};
use crate::network::Graph;
use crate::scenario::{Action, Event, Network, Patch, Scenario, Schedule, Start};

/// Past these sizes, a network in the lab's pictures is too small to see and too slow to play.
const MAX_NODES: usize = 2_000;
const MAX_EDGES: usize = 20_000;
const LONG_SLEEP_FACTOR: u64 = 5;

/// Refuses a network that is too large for those pictures, if possible before it is built.
pub fn check_showable(scenario: &Scenario) -> Result<()> {
    let small = |graph: &Graph| graph.vertices.len() <= MAX_NODES && graph.edges.len() <= MAX_EDGES;
    let huge =
        matches!(&scenario.network, Network::Recipe(recipe) if recipe.n as usize > MAX_NODES);
    if huge || !small(&*scenario.graph()?) {
        bail!("the lab shows networks of up to {MAX_NODES} nodes and {MAX_EDGES} edges");
    }
    Ok(())
}

/// Two scenarios to play on one timeline. Each one's title says what sets it apart.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub sides: [Scenario; 2],
    /// Says so if the current network or algorithm did not fit and was replaced.
    pub note: Option<String>,
}

/// The ready-made comparisons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pair {
    Transformers,
    AlwaysAwake,
    SleepLengths,
    Classic,
}

impl Pair {
    pub const ALL: [Self; 4] = [
        Self::Transformers,
        Self::AlwaysAwake,
        Self::SleepLengths,
        Self::Classic,
    ];

    #[cfg(target_arch = "wasm32")]
    pub fn title(self) -> &'static str {
        match self {
            Self::Transformers => "Simple against elaborate",
            Self::AlwaysAwake => "Sleeping against always awake",
            Self::SleepLengths => "Short SP against long",
            Self::Classic => "Daemon against sleep",
        }
    }

    /// This pair on the network and faults of `current`, or on a stand-in if those show nothing.
    /// With `simple`, the simple transformer over some base, both sides run that base.
    pub fn of(self, current: &Scenario, simple: Option<AlgorithmSpec>) -> Result<Comparison> {
        let too_large = check_showable(current).is_err();
        if too_large || current.graph()?.edges.is_empty() {
            let cause = if too_large {
                "is too large to show twice"
            } else {
                "has no edge"
            };
            let note = Some(format!(
                "Your network {cause}, so this is a path of 8 nodes with one fault."
            ));
            return Ok(Comparison {
                note,
                ..self.of(&stand_in(current)?, simple)?
            });
        }
        let chosen = simple.is_some();
        let simple = match simple {
            Some(simple) => simple,
            None => nearest_simple(&current.algorithm)?,
        };
        let has_sp = Run::new(&current.bare())?
            .description()
            .params
            .get(Param::Sp)
            .is_some();
        let kept = current.algorithm.base == simple.base
            || !chosen && self == Self::SleepLengths && has_sp;
        let common = if kept && current.algorithm.is_classic() {
            current.ported(simple.clone(), current.pins.clone())?
        } else if kept {
            current.clone()
        } else {
            current.ported(simple.clone(), current.pins_for(&simple))?
        };
        let sp = Run::new(&common.bare())?
            .description()
            .params
            .get(Param::Sp)
            .unwrap_or(1);
        let sleeping = if sp > 1 { sp } else { 10 };
        let elaborate = simple.under(Runner::Elaborate).unwrap_or(simple.clone());
        let sides = match self {
            Self::Transformers => [(simple, sp), (elaborate, sp)],
            Self::AlwaysAwake => [(common.algorithm.clone(), sleeping), (simple, 1)],
            Self::Classic => {
                let classic = simple.under(Runner::Classic).unwrap_or(simple.clone());
                [(classic, sleeping), (common.algorithm.clone(), sleeping)]
            }
            Self::SleepLengths => {
                let short = sp.min(MAX_ROUND / LONG_SLEEP_FACTOR);
                [
                    (common.algorithm.clone(), short),
                    (common.algorithm.clone(), short * LONG_SLEEP_FACTOR),
                ]
            }
        };
        let [left, right] = sides.map(|(algorithm, sp)| {
            let side = if algorithm.is_classic() {
                // It keeps its own daemon and choices, if it has any.
                let source = if kept { current } else { &common };
                source.ported(algorithm, source.pins.clone())
            } else {
                common.ported(algorithm, common.pins.clone().with(Param::Sp, sp))
            };
            side.map(Scenario::titled)
        });
        let note =
            (!kept && !chosen).then(|| "This pair needs a transformer, so it runs a base.".into());
        Ok(Comparison {
            sides: [left?, right?],
            note,
        })
    }
}

impl Comparison {
    /// `current` beside the first built-in algorithm with a variable in common, or else the first.
    pub fn against_its_kin(current: &Scenario) -> Result<Self> {
        let akin = CATALOG
            .iter()
            .find(|spec| spec.is_akin_to(&current.algorithm));
        let kin = akin.unwrap_or(&CATALOG[0]);
        Self::against(current, kin.clone(), current.pins_for(kin))
    }

    /// `current` beside any other algorithm or parameters.
    pub fn against(
        current: &Scenario,
        algorithm: AlgorithmSpec,
        pins: NamedParams,
    ) -> Result<Self> {
        let [left, right] = [
            (current.algorithm.clone(), current.pins.clone()),
            (algorithm, pins),
        ]
        .map(|(algorithm, pins)| current.ported(algorithm, pins).map(Scenario::titled));
        Ok(Self {
            sides: [left?, right?],
            note: None,
        })
    }
}

/// A path under the user's own base, or else under the counter, which is slow enough for the
/// transformers to differ.
fn stand_in(current: &Scenario) -> Result<Scenario> {
    let network = Network::Recipe(Recipe::new(Family::Path, 8));
    let fault = Event {
        round: 600,
        action: Action::Set(4, Patch::default().with(Address::Variable(0), 0)),
    };
    let counter = Scenario {
        events: Arc::new(vec![fault]),
        ..Scenario::on(AlgorithmSpec::find("simple", Some("counter"))?, network)
    };
    let own = &current.algorithm;
    if own.program().is_none() || own.base.is_none() {
        return counter.ported(
            counter.algorithm.clone(),
            current.pins_for(&counter.algorithm),
        );
    }
    Ok(Scenario {
        schedule: Schedule::of(current.schedule.kind),
        ..counter.ported(own.clone(), current.pins.clone())?
    })
}

/// The simple transformer over this algorithm's base, or else over one with a variable in common.
fn nearest_simple(algorithm: &AlgorithmSpec) -> Result<AlgorithmSpec> {
    if let Some(simple) = algorithm.under(Runner::Simple) {
        return Ok(simple);
    }
    let simple = AlgorithmSpec::find("simple", None)?;
    let akin = simple
        .bases()
        .map(|(_, spec)| spec)
        .find(|spec| spec.is_akin_to(algorithm));
    Ok(akin.cloned().unwrap_or(simple))
}

impl Scenario {
    /// With a title that says what sets it apart from another side.
    pub(crate) fn titled(self) -> Self {
        let title = self.rules_in_words();
        Self { title, ..self }
    }

    /// The bare run under other rules, from the same start as far as they have the same variables.
    fn ported(&self, algorithm: AlgorithmSpec, pins: NamedParams) -> Result<Self> {
        let same = (&algorithm, &pins) == (&self.algorithm, &self.pins);
        // One seed gives different starts under different ranges.
        let spell_out =
            self.start != Start::Clean && algorithm.is_akin_to(&self.algorithm) && !same;
        let source = if spell_out {
            self.bare().explicit()?
        } else {
            self.bare()
        };
        Self {
            events: self.events.clone(),
            ..source
        }
        .with_rules(algorithm, pins)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Goal;
    use crate::lab::Measures;

    fn faulty(algorithm: AlgorithmSpec) -> Scenario {
        let ring = Scenario::on(algorithm, Network::Recipe(Recipe::new(Family::Ring, 6)));
        let longest = Run::new(&ring).unwrap().description().longest_sleep;
        let events = vec![
            Event {
                round: 90,
                action: Action::RemoveEdge([1, 2]),
            },
            Event {
                round: 40,
                action: Action::Set(
                    3,
                    Patch::default()
                        .with_clock(longest)
                        .with(Address::Variable(0), 1),
                ),
            },
        ];
        Scenario {
            events: Arc::new(events),
            ..ring.with_random_start(3)
        }
    }

    fn outline(scenario: &Scenario) -> Vec<(u64, String)> {
        scenario
            .events
            .iter()
            .map(|event| (event.round, event.action.summary()))
            .collect()
    }

    #[test]
    fn every_pair_keeps_the_network_and_the_faults_of_every_algorithm() {
        for (algorithm, pair) in CATALOG
            .iter()
            .flat_map(|spec| Pair::ALL.map(|pair| (spec, pair)))
        {
            let current = faulty(algorithm.clone());
            let [left, right] = pair.of(&current, None).unwrap().sides;
            assert_ne!(left.title, right.title);
            let runs = [&left, &right].map(|side| Run::new(side).unwrap());
            for side in [&left, &right] {
                assert_eq!(side.graph(), current.graph());
                assert_eq!(outline(side), outline(&current));
            }
            for slot in 0..6 {
                assert_eq!(
                    runs[0].values(slot)[0],
                    runs[1].values(slot)[0],
                    "{}",
                    left.title
                );
            }
        }
    }

    #[test]
    fn a_chosen_base_goes_to_both_sides() {
        let counter = AlgorithmSpec::find("simple", Some("counter")).unwrap();
        for (algorithm, pair) in CATALOG
            .iter()
            .flat_map(|spec| Pair::ALL.map(|pair| (spec, pair)))
        {
            let sides = pair
                .of(&faulty(algorithm.clone()), Some(counter.clone()))
                .unwrap()
                .sides;
            assert_eq!(sides.map(|side| side.algorithm.base), [counter.base; 2]);
        }
    }

    #[test]
    fn any_two_algorithms_can_be_compared() {
        for (a, b) in CATALOG
            .iter()
            .flat_map(|a| CATALOG.iter().map(move |b| (a, b)))
        {
            let current = faulty(a.clone());
            let [left, right] = Comparison::against(&current, b.clone(), NamedParams::default())
                .unwrap()
                .sides;
            assert_eq!((left.start, &left.events), (current.start, &current.events));
            assert_eq!(Run::new(&right).unwrap().scenario().algorithm, *b);
        }
    }

    #[test]
    fn a_lone_node_gives_way_to_a_network_on_which_elaborate_is_faster() {
        let lone = Scenario::on(
            CATALOG[0].clone(),
            Network::Recipe(Recipe::new(Family::Path, 1)),
        );
        let comparison = Pair::Transformers.of(&lone, None).unwrap();
        assert!(comparison.note.unwrap().contains("no edge"));
        let [simple, elaborate] = comparison.sides.map(|side| {
            let mut run = Run::new(&side).unwrap();
            run.pursue(Goal::End, u64::MAX);
            Measures::of(&run)
        });
        assert!(elaborate.rounds < simple.rounds && elaborate.energy > simple.energy);
    }
}
