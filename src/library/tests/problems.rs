//! The lessons on coloring, MIS and matching.

use super::reader::Reader;
use super::stage::{common, exactly};
use crate::model::{BoundSource, Param};

#[test]
fn the_lesson_on_coloring_tells_the_truth() {
    Reader::check("coloring", |lesson| {
        lesson.says(|at, _| [at.later(1).awake().len() as u64, common(at.all("color"))]);
        lesson.says(|at, node| {
            let delta = at.param(Param::Delta);
            let colors = at.top("color") + 1;
            assert_eq!(at.neighbors(node).len() as u64, delta);
            [delta, colors - delta, colors]
        });
        lesson.asks(|at, _| {
            let next = at.next_wake_up();
            ([at.clashes(), next.round()], next.clashes())
        });
        lesson.says(|at, _| {
            assert_eq!(at.each(|id| at.clock(id)), at.each(|id| at.prime(id)));
            let [a, b] = [at.nodes()[0], at.nodes()[1]];
            [
                at.clashes(),
                common(at.all("color")),
                at.clock(a),
                a,
                at.clock(b),
                b,
            ]
        });
        lesson.says(|at, node| {
            assert_eq!(at.settled().last_move(node), at.round());
            [common(at.awake()), at.get(node, "color")]
        });
        lesson.asks(|at, _| {
            let next = at.next_wake_up();
            let node = common(next.awake());
            let done = common(at.awake());
            let others = at.neighbors(node).into_iter().filter(|&id| id != done);
            let theirs = common(others.map(|id| at.get(id, "color")).collect());
            (
                [node, at.get(done, "color"), done, theirs],
                format!("Color {}", next.get(node, "color")),
            )
        });
        lesson.says(|at, node| {
            let [a, b] = exactly(
                at.before()
                    .flawed()
                    .into_iter()
                    .filter(|&id| id != node)
                    .filter(|id| !at.flawed().contains(id))
                    .collect(),
            );
            assert!(
                [a, b]
                    .iter()
                    .all(|&id| at.settled().last_move(id) < at.round())
            );
            [at.get(node, "color"), a, b]
        });
        lesson.says(|at, node| {
            assert_eq!((at.moved(), at.clock(node)), (vec![], at.sp()));
            [common(at.awake()), at.sp()]
        });
        lesson.says(|at, _| {
            assert_eq!(at.bounds()[0].source, BoundSource::Paper);
            [at.took(), at.converged().awake, at.round_bound()]
        });
    });
}

#[test]
fn the_lesson_on_mis_tells_the_truth() {
    Reader::check("mis", |lesson| {
        lesson.says(|at, _| exactly::<0>(at.with("inMIS")));
        let rivals = lesson.ahead();
        let [a, b] = exactly(rivals.with("justWokeUp"));
        lesson.says(|at, _| {
            assert!(at.neighbors(a).contains(&b) && at.later(1).awake() == [a, b]);
            [a, b]
        });
        lesson.asks(|at, _| {
            (
                [],
                ["Neither", "Just one", "Both"][at.later(1).with("inMIS").len()],
            )
        });
        lesson.says(|at, _| {
            assert!(at.with("justWokeUp").is_empty());
            assert_eq!(
                [a, b].map(|id| at.due(id) - rivals.round()),
                [a, b].map(|id| at.prime(id))
            );
            [at.due(a), at.due(b), at.prime(a), at.prime(b)]
        });
        lesson.says(|at, _| {
            assert_eq!(at.awake(), at.with("justWokeUp"));
            exactly::<1>(at.awake())
        });
        lesson.says(|at, node| {
            assert_eq!(at.with("inMIS"), [node]);
            assert!(
                at.neighbors(node)
                    .iter()
                    .all(|id| at.wakes(*id) == 0 && !at.flawed().contains(id))
            );
            [at.wakes(node)]
        });
        lesson.says(|at, node| {
            assert!(at.with("inMIS").contains(&node) && at.moved() == [node]);
            exactly::<1>(at.before().with("justWokeUp"))
        });
        lesson.says(|at, node| {
            assert_eq!((at.get(node, "inMIS"), at.clock(node)), (0, at.sp()));
            [common(at.awake()), at.sp()]
        });
        lesson.says(|at, _| [at.took(), at.with("inMIS").len() as u64]);
        lesson.asks(|at, _| {
            let intruder =
                common(at.those(|id| at.get(id, "inMIS") > at.before().get(id, "inMIS")));
            let next = at.next_wake_up();
            let guard = common(
                next.awake()
                    .into_iter()
                    .filter(|&id| id != intruder)
                    .collect(),
            );
            assert_eq!(at.struck(), [guard, intruder]);
            assert_ne!(at.due(guard), at.before().due(guard));
            let leavers = at.with("inMIS").len() - next.with("inMIS").len();
            ([intruder, guard], ["Neither", "Just one", "Both"][leavers])
        });
        lesson.says(|at, node| [common(at.flawed()), at.clock(node)]);
        lesson.says(|at, node| {
            assert!(at.moved() == [node] && at.with("inMIS").contains(&node));
            [at.converged().round]
        });
    });
}

#[test]
fn the_lesson_on_matching_tells_the_truth() {
    Reader::check("matching", |lesson| {
        lesson.says(|at, _| exactly::<0>(at.with("status")));
        lesson.says(|at, node| {
            assert_eq!(at.standing(node), "in the set");
            exactly::<1>(at.with("status"))
        });
        lesson.says(|at, node| [common(at.moved()), at.get(node, "seducing")]);
        let courtship = lesson.ahead();
        let suitor = common(courtship.with("seducing"));
        let wedding = courtship
            .first(|then| then.standing(suitor).starts_with("married"))
            .round();
        lesson.asks(|at, _| {
            let target = at.get(suitor, "seducing");
            (
                [target, at.due(target), at.due(suitor)],
                format!("Round {wedding}"),
            )
        });
        lesson.says(|at, node| {
            assert_eq!(at.standing(node), format!("waiting for {suitor}"));
            [common(at.moved()), wedding]
        });
        lesson.says(|at, node| {
            assert_eq!(
                (at.round(), at.get(at.get(node, "partner"), "partner")),
                (wedding, node)
            );
            exactly::<1>(at.moved())
        });
        lesson.says(|at, _| {
            [
                common(at.those(|id| at.standing(id) == "isolated")),
                at.took(),
            ]
        });
        lesson.says(|at, _| {
            let [p, q, r] = exactly(at.each(|id| at.period(id)));
            [p, q, r, r.div_ceil(p)]
        });
        lesson.asks(|at, node| {
            assert_eq!(at.standing(node), "free");
            (
                exactly::<1>(at.struck()),
                at.settled().converged().recovery.changed,
            )
        });
        lesson.says(|at, node| {
            assert_eq!(at.standing(node), "free");
            [
                at.settled().converged().recovery.changed as u64,
                common(at.moved()),
            ]
        });
        lesson.says(|at, node| {
            assert_eq!(at.at(at.round() - at.took()).standing(node), "isolated");
            [node, at.get(node, "partner")]
        });
    });
}
