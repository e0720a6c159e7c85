//! Random claims about random programs, against their definitions. A claim is made here as a tree, which
//! is written out for the verifier and evaluated by itself.

use std::collections::BTreeMap;

use super::naive::{self, Configuration};
use crate::algorithms::Runner;
use crate::engine::Run;
use crate::lab::verify::ClaimStatus;
use crate::language::tests::setting;
use crate::model::{Daemon, Keyword, Param};
use crate::network::{Slot, Topology};
use crate::random::Random;
use crate::scenario::{Scenario, Schedule};

enum Test {
    /// `x = value`.
    Is(i64),
    Root,
    Enabled,
    Legitimate,
    /// The def `twin`, here or at some neighbor.
    Twin,
    TwinNearby,
    /// `next(x) >= x`.
    Rises,
    Not(Box<Test>),
    Or(Box<[Test; 2]>),
    Next(Box<Test>),
    Everywhere(Box<Test>),
    /// `total(…) <= count`.
    AtMost(Box<Test>, usize),
    /// `distance(…) = hops`.
    At(Box<Test>, u32),
}

/// What a test may still use.
#[derive(Clone, Copy)]
struct Scope {
    has_next: bool,
    sees_all: bool,
    has_enabled: bool,
}

/// A step, or twice the same configuration.
#[derive(Clone, Copy)]
struct Moment<'a>(&'a Topology, &'a Configuration, &'a Configuration);

impl Test {
    fn random(random: &mut Random, scope: Scope, depth: u32) -> Self {
        let inner = |random: &mut Random, scope| Box::new(Self::random(random, scope, depth - 1));
        let (local, now) = (
            Scope {
                sees_all: false,
                ..scope
            },
            Scope {
                has_next: false,
                ..scope
            },
        );
        match random.below(if depth == 0 { 7 } else { 18 }) {
            0 => Self::Root,
            1 if scope.has_enabled => Self::Enabled,
            2 if scope.sees_all => Self::Legitimate,
            3 => Self::Twin,
            4 => Self::TwinNearby,
            5 if scope.has_next => Self::Rises,
            7 | 8 => Self::Not(inner(random, scope)),
            9..=12 => Self::Or(Box::new([(); 2].map(|()| *inner(random, scope)))),
            13 | 14 if scope.has_next => Self::Next(inner(random, now)),
            15 if scope.sees_all => Self::Everywhere(inner(random, local)),
            16 if scope.sees_all => Self::AtMost(inner(random, local), random.index(3)),
            17 if scope.sees_all => Self::At(inner(random, local), random.below(3) as u32),
            _ => Self::Is(random.below(3) as i64),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Is(value) => format!("(x = {value})"),
            Self::Root => "root".into(),
            Self::Enabled => "enabled".into(),
            Self::Legitimate => "legitimate".into(),
            Self::Twin => "twin".into(),
            Self::TwinNearby => "(exists v in N: v.twin)".into(),
            Self::Rises => "(next(x) >= x)".into(),
            Self::Not(test) => format!("(not {})", test.text()),
            Self::Or(tests) => format!("({} or {})", tests[0].text(), tests[1].text()),
            Self::Next(test) => format!("next({})", test.text()),
            Self::Everywhere(test) => format!("everywhere({})", test.text()),
            Self::AtMost(test, count) => format!("(total({}) <= {count})", test.text()),
            Self::At(test, hops) => format!("(distance({}) = {hops})", test.text()),
        }
    }

    fn is_true(&self, moment: Moment, slot: Slot) -> bool {
        let Moment(topology, now, next) = moment;
        let x = |slot: Slot| now.values[slot as usize][0];
        let those = |test: &Test| -> Vec<Slot> {
            topology
                .nodes()
                .filter(|&it| test.is_true(moment, it))
                .collect()
        };
        let mut neighbors = topology.neighbors(slot).iter().copied();
        match self {
            Self::Is(value) => x(slot) == *value,
            Self::Root => slot == 0,
            Self::Enabled => now.enabled.contains(&slot),
            Self::Legitimate => now.is_legitimate,
            Self::Twin => neighbors.any(|it| x(it) == x(slot)),
            Self::TwinNearby => neighbors.any(|it| Self::Twin.is_true(moment, it)),
            Self::Rises => next.values[slot as usize][0] >= x(slot),
            Self::Not(test) => !test.is_true(moment, slot),
            Self::Or(tests) => tests.iter().any(|it| it.is_true(moment, slot)),
            Self::Next(test) => test.is_true(Moment(topology, next, next), slot),
            Self::Everywhere(test) => those(test).len() == topology.node_count(),
            Self::AtMost(test, count) => those(test).len() <= *count,
            Self::At(test, hops) => {
                crate::network::distances(topology, &those(test))[slot as usize] == Some(*hops)
            }
        }
    }
}

enum Assertion {
    Always(Test),
    Stays(Test),
    Eventually(Test, Option<u64>),
}

enum Claim {
    Made {
        is_spec: bool,
        when: Option<Test>,
        assertion: Assertion,
    },
    Potential(Vec<Test>),
}

impl Claim {
    fn random(random: &mut Random, has_enabled: bool) -> Self {
        let scope = Scope {
            has_next: false,
            sees_all: true,
            has_enabled,
        };
        let assertion = match random.below(5) {
            0 => Assertion::Always(Test::random(
                random,
                Scope {
                    has_next: true,
                    ..scope
                },
                3,
            )),
            1 => Assertion::Stays(Test::random(random, scope, 2)),
            2 => Assertion::Eventually(Test::random(random, scope, 2), None),
            _ => Assertion::Eventually(Test::random(random, scope, 2), Some(random.below(4))),
        };
        let when = (random.below(2) == 0).then(|| Test::random(random, scope, 1));
        Self::Made {
            is_spec: random.below(2) == 0,
            when,
            assertion,
        }
    }

    fn kind(&self) -> &'static str {
        match self {
            Self::Made {
                assertion: Assertion::Always(_),
                ..
            } => "always",
            Self::Made {
                assertion: Assertion::Stays(_),
                ..
            } => "stays",
            Self::Made {
                assertion: Assertion::Eventually(_, None),
                ..
            } => "eventually",
            Self::Made { .. } => "within",
            Self::Potential(_) => "potential",
        }
    }

    fn text(&self, index: usize) -> String {
        let (is_spec, when, assertion) = match self {
            Self::Made {
                is_spec,
                when,
                assertion,
            } => (*is_spec, when, assertion),
            Self::Potential(terms) => {
                let terms: Vec<_> = terms.iter().map(Test::text).collect();
                return format!("potential: {}\n", terms.join(", "));
            }
        };
        let assertion = match assertion {
            Assertion::Always(test) => format!("always {}", test.text()),
            Assertion::Stays(test) => format!("stays {}", test.text()),
            Assertion::Eventually(test, None) => format!("eventually {}", test.text()),
            Assertion::Eventually(test, Some(rounds)) => {
                format!("eventually {} within {rounds}", test.text())
            }
        };
        let when = when
            .as_ref()
            .map_or(String::new(), |it| format!("when {}: ", it.text()));
        format!(
            "{} C{index}: {when}{assertion}\n",
            if is_spec { "spec" } else { "lemma" }
        )
    }

    fn holds(&self, all: &[Configuration], scenario: &Scenario, topology: &Topology) -> bool {
        let is_true = |test: &Test, here, slot| test.is_true(Moment(topology, here, here), slot);
        let following = |here: &Configuration| -> Vec<&Configuration> {
            here.steps.iter().map(|it| &all[it.1]).collect()
        };
        let (is_spec, when, assertion) = match self {
            Self::Made {
                is_spec,
                when,
                assertion,
            } => (*is_spec, when, assertion),
            Self::Potential(terms) => {
                let sum = |term, here| {
                    topology
                        .nodes()
                        .filter(|&slot| is_true(term, here, slot))
                        .count()
                };
                let sums = |here| -> Vec<_> { terms.iter().map(|term| sum(term, here)).collect() };
                let mut illegitimate = all.iter().filter(|it| !it.is_legitimate);
                return illegitimate.all(|here| {
                    following(here)
                        .into_iter()
                        .all(|next| sums(next) < sums(here))
                });
            }
        };
        topology.nodes().all(|slot| {
            let is_made = |here: &&Configuration| {
                (here.is_legitimate || !is_spec)
                    && when
                        .as_ref()
                        .is_none_or(|it| it.is_true(Moment(topology, here, here), slot))
            };
            let in_each_step = |holds: &dyn Fn(Moment) -> bool| {
                all.iter()
                    .filter(is_made)
                    .all(|here| match following(here) {
                        none if none.is_empty() => holds(Moment(topology, here, here)),
                        some => some
                            .into_iter()
                            .all(|next| holds(Moment(topology, here, next))),
                    })
            };
            match assertion {
                Assertion::Always(test) => in_each_step(&|moment| test.is_true(moment, slot)),
                Assertion::Stays(test) => in_each_step(&|moment| {
                    !test.is_true(moment, slot)
                        || test.is_true(Moment(topology, moment.2, moment.2), slot)
                }),
                Assertion::Eventually(goal, within) => {
                    let aimed = |here| Configuration {
                        is_legitimate: is_true(goal, here, slot),
                        ..here.clone()
                    };
                    let rounds = naive::rounds_to_legitimacy(
                        &all.iter().map(aimed).collect::<Vec<_>>(),
                        scenario,
                    );
                    let mut made = all.iter().zip(rounds).filter(|it| is_made(&it.0));
                    made.all(|(_, rounds)| {
                        rounds.is_some_and(|it| it <= within.unwrap_or(u64::MAX))
                    })
                }
            }
        })
    }
}

/// Two moves over one variable, either of which may pick.
fn program(random: &mut Random, sleeps: bool) -> String {
    const GUARDS: [&str; 8] = [
        "x = 0",
        "x > 0",
        "root and x < 2",
        "twin",
        "not twin and x < 2",
        "(exists v in N: v.x > x)",
        "(exists v in N: v < me and v.x != x)",
        "not root and (exists v in N: v.root and v.x = 0)",
    ];
    const VALUES: [&str; 8] = [
        "0",
        "2",
        "(x + 1) mod 3",
        "min(2, x + 1)",
        "max(v.x for v in N)",
        "min(2, mex(v.x for v in N))",
        "any(0..1)",
        "any(1..2)",
    ];
    const GOALS: [&str; 5] = [
        "x = 2",
        "not twin",
        "x > 0 or not root",
        "forall v in N: v.x = x",
        "total(x) >= 2",
    ];
    let mut pick = |words: &[&'static str]| words[random.index(words.len())];
    let mut text = format!(
        "var x: 0..2\ndef twin = exists v in N: v.x = x\nlegitimate: {}\n",
        pick(&GOALS)
    );
    if !sleeps {
        text += pick(&["", "daemon distributed fair\n"]);
        text += pick(&["bound steps: 3\n", "bound moves: 4\n", "bound rounds: 1\n"]);
        for name in ["A", "B"] {
            text += &format!("rule {name}: {} -> x := {}\n", pick(&GUARDS), pick(&VALUES));
        }
        return text;
    }
    let longest = pick(&["1", "2", "2", "3"]);
    let mut sleep = || match pick(&["1", "2", "id", "x + 1", "any"]) {
        "any" => format!("any(max(1, {longest} - 1)..{longest})"),
        rounds => format!("min({longest}, {rounds})"),
    };
    let [first, second] = [sleep(), sleep()];
    text += pick(&["bound rounds: 3\n", "bound awake: 1\n"]);
    let (guard, value) = (pick(&GUARDS), pick(&VALUES));
    text + &format!(
        "clock: 1..{longest}\non wake:\n  if {guard}:\n    let nap = {first}\n    x := {value}\n    sleep nap\n  else:\n    sleep {second}\n"
    )
}

/// Each kind of claim must be often true and often false, or the programs would prove little.
fn assert_random_claims_agree(sleeps: bool, kinds: usize) {
    const NETWORKS: [&[[u32; 2]]; 4] = [
        &[[1, 2]],
        &[[1, 2], [1, 3]],
        &[[1, 3], [3, 2]],
        &[[1, 2], [2, 3], [1, 3]],
    ];
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let mut seen = BTreeMap::new();
    for _ in 0..setting("FUZZ_PROGRAMS", if sleeps { 250 } else { 700 }) {
        let mut claims: Vec<Claim> = (0..5).map(|_| Claim::random(random, !sleeps)).collect();
        let local = Scope {
            has_next: false,
            sees_all: false,
            has_enabled: true,
        };
        let terms = (0..=random.below(2)).map(|_| Test::random(random, local, 1));
        claims.extend(Some(Claim::Potential(terms.collect())).filter(|_| !sleeps));
        let lines = claims.iter().enumerate().map(|(index, it)| it.text(index));
        let text = program(random, sleeps) + &lines.collect::<String>();
        let mut scenario = Scenario::from_program(&text, NETWORKS[random.index(4)]).unwrap();
        scenario.schedule = Schedule::of(scenario.daemon().map(|_| Daemon::ALL[random.index(4)].1));

        let (result, _) = naive::assert_agrees(&scenario);
        let (all, run) = (
            naive::configurations(&scenario).unwrap(),
            Run::new(&scenario).unwrap(),
        );
        for (claim, (_, status)) in claims.iter().zip(result.claims()) {
            let holds = claim.holds(&all, &scenario, run.topology());
            assert_eq!(
                status.holds(),
                Some(holds),
                "{}\n{}",
                claim.text(0),
                scenario.to_json()
            );
            *seen.entry((claim.kind(), holds)).or_insert(0) += 1;
        }
    }
    assert!(
        seen.len() == 2 * kinds && seen.values().all(|&it| it >= 15),
        "{seen:?}"
    );
}

#[test]
fn random_claims_under_each_daemon_get_the_answers_of_the_definitions() {
    assert_random_claims_agree(false, 5);
}

#[test]
fn random_claims_with_clocks_get_the_answers_of_the_definitions() {
    assert_random_claims_agree(true, 4);
}

#[test]
fn a_base_that_picks_is_verified_under_a_transformer_but_for_its_claims() {
    let random = &mut Random::new(2);
    for runner in [Runner::Simple, Runner::Elaborate].repeat(30) {
        let text = program(random, false) + "lemma Low: always x < 2\n";
        let mut scenario = Scenario::from_program(&text, &[[1, 2]]).unwrap();
        scenario.algorithm = scenario.algorithm.under(runner).unwrap();
        scenario.pins.set(Param::Sp, Some(2));
        scenario.pins.set(Param::T, Some(1));
        let (result, _) = naive::assert_agrees(&scenario);
        assert!(matches!(
            result.counts.claims[..],
            [ClaimStatus::Unchecked(_)]
        ));
        assert!(
            result
                .to_string()
                .contains("The lemma Low was not checked: under a transformer")
        );
    }
}
