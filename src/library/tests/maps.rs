//! The lessons on the map and on potentials.

use super::reader::Reader;
use super::stage::{Stage, exactly};
use crate::engine::Potential;
use crate::lab::prove::tests::proof_of;
use crate::lab::survey::{Configuration, Map};
use crate::model::Daemon;
use crate::scenario::Schedule;

fn goes_down(map: &Map) -> bool {
    let mut above = map.dots.iter().filter(|dot| dot.row != Some(0));
    above.all(|dot| dot.arrows.iter().all(|it| map.dots[it.to].row < dot.row))
}

fn sums(at: &Stage) -> Vec<u64> {
    let sums = Potential::of(&at.0).unwrap().sums();
    sums.into_iter().map(|it| it as u64).collect()
}

#[test]
fn the_lesson_on_the_map_tells_the_truth() {
    let sizes = |at: &Stage| {
        [
            at.nodes().len() as u64,
            at.top("x") + 1,
            at.map().total().count,
        ]
    };
    Reader::check("map", |lesson| {
        lesson.says(|at, _| sizes(at));
        lesson.asks(|at, _| ([], if goes_down(&at.map()) { "No" } else { "Yes" }));
        lesson.says(|at, _| [at.map().rows[0].count, at.took()]);
        lesson.says(|at, _| {
            let map = at.map();
            let mut green = map.dots.iter().filter(|dot| dot.row == Some(0));
            assert!(green.all(|dot| dot.arrows.iter().all(|it| map.dots[it.to].row == Some(0))));
            let first = at
                .at(0)
                .first(|it| Configuration::of(&it.0) == Configuration::of(&at.0));
            [at.round() - first.round()]
        });
        lesson.says(|at, _| {
            assert!(at.before().is_legitimate() && !at.is_legitimate());
            []
        });
        lesson.says(|at, _| {
            let ([nodes, values, all], map) = (sizes(at), at.map());
            let mut trapped = map.dots.iter().filter(|dot| dot.row.is_none());
            assert!(trapped.all(|dot| dot.arrows.iter().any(|it| map.dots[it.to].row.is_none())));
            [nodes, values, all, map.trapped.count]
        });
        lesson.says(|at, _| {
            let ([nodes, values, all], map) = (sizes(at), at.map());
            assert_eq!(map.trapped.count, 0);
            [
                nodes,
                values,
                all / 1_000,
                all % 1_000,
                map.worst_path.len() as u64 - 1,
            ]
        });
    });
}

#[test]
fn the_lesson_on_a_potential_tells_the_truth() {
    Reader::check("potential", |lesson| {
        lesson.says(|_, _| []);
        lesson.asks(|at, node| {
            let after = at.later(1);
            assert_eq!((after.moved(), after.get(node, "member")), (vec![node], 0));
            (
                [at.enabled().len() as u64, node],
                if sums(&after) < sums(at) { "Yes" } else { "No" },
            )
        });
        lesson.says(|at, _| {
            assert_eq!(
                at.breaches(),
                [("potential".into(), at.moved()[0], at.round())]
            );
            exactly::<4>([sums(at), at.moved(), at.enabled()].concat())
        });
        lesson.says(|at, _| exactly::<2>(sums(at)));
        lesson.says(|at, _| exactly::<2>(sums(at)));
        lesson.says(|at, _| {
            assert!(at.is_legitimate() && at.breaches().is_empty() && goes_down(&at.map()));
            let distributed = at.varied(|it| it.schedule = Schedule::of(Some(Daemon::Distributed)));
            assert!(distributed.map().trapped.count > 0);
            []
        });
        lesson.says(|at, _| [at.0.topology().node_count() as u64]);
        lesson.says(|at, _| {
            assert!(at.is_legitimate() && !at.moved().is_empty());
            assert_eq!(
                proof_of(at.0.scenario().algorithm.rules().unwrap().source(), 4).stabilizes(),
                Some(true)
            );
            [4]
        });
    });
}
