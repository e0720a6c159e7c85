//! The lessons on other ways to a sleeping algorithm: by chance, and from a synchronous one.

use super::reader::{Reader, numbers};
use super::stage::{Stage, common, exactly};
use crate::algorithms::AlgorithmSpec;
use crate::lab::testing::checked_up_to;
use crate::lab::{Pair, odds};
use crate::model::Param;
use crate::model::{Daemon, Metric};
use crate::network::distances;
use crate::numbers::six_digits;

const SEEDS: u64 = 1000;

/// The start of this run under each of the first seeds.
fn reseeded(at: &Stage) -> impl Iterator<Item = Stage> {
    (1..=SEEDS).map(|seed| at.varied(|scenario| scenario.seed = Some(seed)))
}

fn extremes(values: impl IntoIterator<Item = u64>) -> [u64; 2] {
    let mut values = Vec::from_iter(values);
    values.sort_unstable();
    [values[0], values[values.len() - 1]]
}

/// The shortest and the longest sleep that is drawn after the clash of round 1.
fn naps(at: &Stage) -> [u64; 2] {
    extremes(reseeded(at).map(|start| start.later(1).clock(at.root())))
}

/// The same start under another sleeping algorithm.
fn under(at: &Stage, algorithm: &str) -> Stage {
    at.varied(|scenario| scenario.algorithm = AlgorithmSpec::find(algorithm, None).unwrap())
}

/// How often a pair draws alike before it first does not.
fn ties(start: &Stage) -> u64 {
    let is_tied = |at: &Stage| at.clock(1) == at.clock(2);
    let tosses = std::iter::successors(Some(start.next_wake_up()), |at| Some(at.next_wake_up()));
    tosses.take_while(is_tied).count() as u64
}

#[test]
fn the_lesson_on_coins_tells_the_truth() {
    Reader::check("coins", |lesson| {
        let small = lesson.ahead();
        lesson.says(|at, _| {
            assert_eq!((at.moved(), common(at.all("color"))), (at.nodes(), 1));
            assert_eq!(at.each(|id| at.clock(id)), at.each(|id| at.prime(id)));
            extremes(at.each(|id| at.prime(id)))
        });
        lesson.says(|at, _| [at.took(), at.round_bound()]);
        let large = lesson.ahead();
        lesson.asks(|at, _| {
            let degrees = |at: &Stage| at.each(|id| at.neighbors(id).len() as u64);
            assert_eq!(degrees(at), degrees(&small));
            assert_eq!(at.later(1).all("color"), small.all("color"));
            let answer = match at.settled().took() / small.settled().took() {
                3.. => "Far longer",
                2 => "Double",
                _ => "As long",
            };
            (extremes(at.nodes()), answer)
        });
        lesson.says(|at, _| [at.took(), at.prime(at.root()), at.round_bound()]);
        lesson.says(|at, _| {
            assert_eq!(at.0.scenario().network, large.0.scenario().network);
            let program = at.0.scenario().algorithm.rules().unwrap();
            let code = program.source().lines().filter(|it| !it.starts_with('#'));
            let mut words = code.flat_map(|line| line.split(|it: char| !it.is_alphabetic()));
            assert!(!words.any(|word| ["id", "me", "root"].contains(&word)));
            naps(at)
        });
        lesson.says(|at, _| {
            let whole_average = |at: &Stage| {
                let rounds = reseeded(at).map(|start| start.settled().took());
                rounds.sum::<u64>() / SEEDS
            };
            let with_small_ids = under(&small, "random-coloring");
            let average = common(vec![whole_average(at), whole_average(&with_small_ids)]);
            [at.took(), SEEDS, average + 1]
        });
        let pair = lesson.ahead();
        let bound = under(&pair, "coloring").round_bound();
        lesson.asks(|at, _| {
            // Each further tie is about half as common.
            let streaks: Vec<_> = reseeded(at).map(|start| ties(&start)).collect();
            for length in 1..=4 {
                let count = streaks.iter().filter(|&&it| it >= length).count() as u64;
                assert!((count << length).abs_diff(SEEDS) < SEEDS / 4, "{length}");
            }
            let [shortest, longest] = naps(at);
            let limit = at.0.episode().bounds.limit(Metric::Rounds);
            let answer = limit.map_or("No limit".into(), |it| format!("{it} rounds"));
            ([shortest, longest, bound], answer)
        });
        lesson.says(|at, _| {
            assert_eq!(
                (at.clashes(), common(at.each(|id| at.wakes(id)))),
                (1, ties(&pair))
            );
            [ties(&pair), at.round()]
        });
        lesson.says(|at, _| {
            assert!(at.took() > bound);
            let result = crate::verify(at.0.scenario()).unwrap();
            // The expected rounds are the sum of the chances of needing more. The tail is cut off.
            let curves = odds(pair.0.scenario(), 1_000).unwrap().converged;
            let own = 0.1 * (10.0 * curves.iter().map(|it| 1.0 - it[0]).sum::<f64>()).round();
            let figures = [
                at.took() as f64,
                own,
                result.worst_expected_steps().unwrap().0,
            ];
            exactly::<5>(numbers(&figures.map(six_digits).join(" ")))
        });
        lesson.says(|at, _| {
            assert!(at.livelock().is_some());
            let [least, most] = extremes(at.each(|id| at.prime(id)));
            [least, most, common(at.each(|id| at.clock(id)))]
        });
        lesson.says(|at, _| {
            let [shortest, longest] = naps(&at.at(0));
            [shortest + 1, longest - 1]
        });
        lesson.says(|at, _| {
            let verdict = checked_up_to(at.0.scenario(), 3);
            assert!(verdict.holds() == Some(true) && at.is_legitimate());
            let rounds = verdict.expected()[0].1.unwrap().worst;
            let [whole, tenths] = exactly(numbers(&six_digits(rounds)));
            [verdict.networks(), 3, 1, whole, tenths]
        });
    });
}

fn diameter(at: &Stage) -> u64 {
    let topology = at.0.topology();
    let all = topology
        .nodes()
        .flat_map(|slot| distances(topology, &[slot]));
    all.flatten().max().unwrap().into()
}

fn layer(at: &Stage, number: u64) -> Vec<u64> {
    at.all(&format!("low@{number}"))
}

fn numbers_stored(at: &Stage) -> u64 {
    at.0.description().storage.variables.len() as u64
}

#[test]
fn the_lesson_on_synchronous_algorithms_tells_the_truth() {
    Reader::check("synchronous", |lesson| {
        let plain = lesson.ahead();
        let steps = diameter(&plain);
        // A layer is right if it holds what plain flooding has after that step.
        let right_layers = |at: &Stage| {
            let is_right = |&number: &u64| layer(at, number) == plain.at(number).all("low");
            (1..=steps).take_while(is_right).count() as u64
        };
        lesson.says(|at, _| {
            assert_eq!(at.0.scenario().daemon(), Some(Daemon::Synchronous));
            assert_eq!(at.all("low"), at.nodes());
            []
        });
        lesson.says(|at, _| {
            for step in 0..=steps {
                let informed = at.those(|id| at.at(step).get(id, "low") == at.root());
                assert_eq!(informed, at.those(|id| at.depth(id) <= step));
            }
            assert_eq!(numbers_stored(at), 1);
            [steps, at.took(), common(at.all("low"))]
        });
        lesson.asks(|at, node| {
            let lie = at.get(node, "low");
            assert!(at.struck() == [node] && !at.nodes().contains(&lie));
            let recovers = at.later(100).is_legitimate();
            ([node, lie], if recovers { "Yes" } else { "No" })
        });
        lesson.says(|at, _| {
            assert!(common(at.all("low")) == 0 && at.enabled().is_empty() && !at.is_legitimate());
            []
        });
        lesson.says(|at, _| {
            assert_eq!(at.0.scenario().network, plain.0.scenario().network);
            assert!(at.random_ends().all(|end| right_layers(&end) == steps));
            [numbers_stored(at)]
        });
        lesson.asks(|at, _| {
            let lie = common((1..=steps).flat_map(|it| layer(at, it)).collect());
            let gone = at.first(|then| !layer(then, steps).contains(&lie));
            ([lie], format!("Step {}", gone.round()))
        });
        lesson.says(|at, _| {
            assert!((0..=steps).all(|step| right_layers(&at.at(step)) == step));
            let right = right_layers(at);
            [right, right + 1, right]
        });
        lesson.says(|at, _| {
            assert!(at.took() == plain.settled().took() && right_layers(at) == steps);
            assert!(at.random_ends().all(|end| end.took() <= steps));
            [at.took(), numbers_stored(at)]
        });
        let by_rollback = |at: &Stage| {
            let flooding = AlgorithmSpec::find("classic", Some("flooding")).unwrap();
            at.varied(|it| (it.algorithm, it.initial) = (flooding, Default::default()))
                .settled()
        };
        lesson.asks(|at, _| {
            assert_eq!(common((1..=16).flat_map(|it| layer(at, it)).collect()), 0);
            let bound = at.0.scenario().pins.get(Param::D).unwrap();
            (
                [bound, by_rollback(at).took()],
                common(at.settled().all("@height")),
            )
        });
        lesson.says(|at, _| {
            assert!(steps < at.took() && at.took() < by_rollback(at).took());
            [common(at.all("@height")), at.took()]
        });
        lesson.asks(|at, _| {
            assert_eq!(at.0.scenario().network, plain.0.scenario().network);
            let wakes = at.settled().converged().awake;
            ([at.sp()], format!("{wakes} times"))
        });
        lesson.says(|at, _| {
            assert!((1..=steps).all(|turns| right_layers(&at.at(turns * at.sp())) >= turns));
            assert!(at.random_ends().all(|end| end.took() <= at.round_bound()));
            let sides = Pair::Transformers.of(at.0.scenario(), None).unwrap().sides;
            let [simple, elaborate] = sides.map(|side| Stage::new(&side, 0).settled().converged());
            assert!(simple == at.converged() && simple.awake < elaborate.awake);
            [at.sp(), at.converged().awake, at.took(), at.round_bound()]
        });
    });
}
