//! The lessons on self-stabilization, sleep and primes.

use super::reader::Reader;
use super::stage::{common, exactly};
use crate::algorithms::AlgorithmSpec;
use crate::scenario::Start;

#[test]
fn the_lesson_on_stabilization_tells_the_truth() {
    Reader::check("stabilization", |lesson| {
        lesson.says(|at, _| [at.root(), at.sp()]);
        lesson.says(|at, node| {
            assert_eq!(at.get(at.get(node, "parent"), "parent"), node);
            [node, at.get(node, "dist"), at.depth(node)]
        });
        lesson.asks(|at, _| {
            let end = at.settled();
            let steps = end
                .with("parent")
                .into_iter()
                .map(|id| end.get(id, "dist") - end.get(end.get(id, "parent"), "dist"));
            let always = at.random_ends().all(|end| end.has_true_distances());
            let answer = if always {
                "Yes, from any start"
            } else {
                "Only from a lucky start"
            };
            (
                [end.get(end.root(), "dist"), common(steps.collect())],
                answer,
            )
        });
        lesson.says(|at, node| {
            assert!(!at.flawed().contains(&at.root()) && at.get(node, "dist") < at.depth(node));
            [node, at.get(node, "dist")]
        });
        lesson.says(|at, _| {
            assert!(at.has_true_distances());
            [at.took()]
        });
        lesson.asks(|at, _| {
            let then = at.at(at.0.next_event().unwrap() - 1);
            let movers = then.those(|id| then.last_move(id) > at.round());
            (
                [then.round()],
                if movers.is_empty() { "None" } else { "Some" },
            )
        });
        lesson.says(|at, _| {
            assert!(at.is_legitimate() && at.awake() == at.nodes() && at.moved().is_empty());
            []
        });
        lesson.says(|at, _| {
            let [victim] = exactly(at.struck());
            [victim, at.get(victim, "dist")]
        });
        lesson.says(|at, _| {
            let [victim] = exactly(at.struck());
            let [misled] = exactly(at.those(|id| at.get(id, "dist") != at.depth(id)));
            assert_eq!(at.get(misled, "parent"), victim);
            [victim, misled]
        });
        lesson.says(|at, _| [at.took()]);
        lesson.says(|at, _| {
            let map = at.map();
            let right: Vec<_> = map.dots.iter().filter(|it| it.row == Some(0)).collect();
            assert!(at.has_true_distances() && map.trapped.count == 0);
            assert!(right.len() == 1 && right[0].arrows.is_empty());
            [at.nodes().len() as u64, map.total().count]
        });
        lesson.says(|at, _| {
            assert!(at.before().is_legitimate() && !at.is_legitimate() && !at.struck().is_empty());
            []
        });
    });
}

#[test]
fn the_lesson_on_sleeping_tells_the_truth() {
    Reader::check("sleeping", |lesson| {
        lesson.says(|at, _| exactly::<2>(at.flawed()));
        lesson.says(|at, node| {
            let longest = at
                .nodes()
                .into_iter()
                .max_by_key(|&id| at.clock(id))
                .unwrap();
            [
                longest,
                at.clock(longest),
                node,
                at.clock(node),
                at.first(|then| then.wakes(node) > 0).round(),
            ]
        });
        lesson.says(|at, node| {
            assert_eq!(
                (at.awake(), at.moved(), at.clock(node)),
                (vec![node], vec![], at.sp())
            );
            [node, at.sp()]
        });
        lesson.asks(|at, _| {
            let [a, b] = exactly(at.flawed());
            (
                [a, at.due(a), b, at.due(b)],
                format!("Round {}", at.settled().round()),
            )
        });
        lesson.says(|at, _| {
            let [mover] = exactly(at.moved());
            let [_, sleeper] = exactly(at.before().flawed());
            assert_eq!(at.at(at.due(sleeper)).last_move(sleeper), 0);
            [at.converged().round, mover, sleeper]
        });
        lesson.says(|at, _| [at.took(), at.converged().awake]);
        lesson.asks(|at, _| {
            let fault = at.later(1);
            let [victim] = exactly(fault.struck());
            assert_ne!(fault.due(victim), at.due(victim));
            let harmless = fault.is_legitimate() && fault.at(fault.due(victim)).moved().is_empty();
            ([victim], if harmless { "No" } else { "Yes" })
        });
        lesson.says(|at, _| {
            let [early] = exactly(at.awake());
            assert!(at.round() - at.before().last_wake(early) < at.sp() && at.is_legitimate());
            [early]
        });
        lesson.says(|at, _| {
            let [a, b] = exactly(at.flawed());
            assert_eq!(at.struck(), [a, b]);
            [a, b, at.clock(a), at.clock(b)]
        });
        lesson.says(|at, _| [common(at.moved()), at.took(), at.converged().awake]);
    });
}

#[test]
fn the_lesson_on_primes_tells_the_truth() {
    Reader::check("primes", |lesson| {
        lesson.says(|at, _| {
            let [a, b] = exactly(at.flawed());
            [a, b, at.sp()]
        });
        lesson.says(|at, _| [common(at.before().all("color")), common(at.all("color"))]);
        lesson.asks(|at, _| {
            (
                [common(at.each(|id| at.clock(id)))],
                at.livelock().map_or("Some day", |_| "Never"),
            )
        });
        lesson.says(|at, _| {
            assert_eq!(at.awake(), at.nodes());
            [at.livelock().unwrap()]
        });
        lesson.says(|at, _| {
            let [a, b] = exactly(at.flawed());
            assert_eq!([at.clock(a), at.clock(b)], [at.prime(a), at.prime(b)]);
            [a, at.clock(a), b, at.clock(b)]
        });
        lesson.says(|at, _| [common(at.awake()), at.converged().round]);
        let pair = lesson.ahead();
        let [p, q] = exactly(pair.each(|id| pair.period(id)));
        let meeting = pair
            .later(1)
            .first(|then| then.awake() == then.nodes())
            .round();
        lesson.asks(|at, _| {
            assert_eq!(at.awake(), at.nodes());
            ([p, q], format!("{} rounds", meeting - at.round()))
        });
        lesson.says(|at, _| {
            assert_eq!((at.round(), meeting - pair.round()), (meeting, p * q));
            let a = p - 1;
            let b = q + 1;
            [
                p,
                q,
                p * q,
                a,
                b,
                (1..)
                    .find(|round| round % a == 0 && round % b == 0)
                    .unwrap(),
            ]
        });
        lesson.says(|_, _| {
            let has_factor = |number: u64, factor| number.is_multiple_of(factor);
            let is_composite = |number| (2..number).any(|factor| has_factor(number, factor));
            let first = (2..).find(|&it| is_composite(it) && is_composite(it + 1) && it % 2 == 1);
            [first.unwrap(), first.unwrap() + 1]
        });
        lesson.says(|at, _| {
            // What the task asks for: they wake together, and then one at a time.
            let tried = at.varied(|it| {
                let coloring = AlgorithmSpec::find("coloring", None).unwrap();
                let edited = it.with_algorithm(coloring).unwrap();
                *it = edited.scenario.restarted_from(Start::Clean);
            });
            let first = tried.next_wake_up();
            assert_eq!(first.awake(), first.nodes());
            exactly::<1>(first.next_wake_up().awake());
            [p, q]
        });
    });
}
