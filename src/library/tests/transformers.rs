//! The lessons on the transformers and on the price of sleep.

use super::reader::Reader;
use super::stage::{Stage, common, exactly};
use crate::model::{BoundSource, Param};

#[test]
fn the_lesson_on_the_simple_transformer_tells_the_truth() {
    let knows = |at: &Stage, id| at.get(id, "dist") == at.depth(id) && at.get(id, "parent") != 0;
    Reader::check("simple", |lesson| {
        lesson.says(|at, _| [at.root()]);
        lesson.says(|at, node| {
            assert_eq!(at.at(0).next_wake_up().round(), at.round());
            assert!(!knows(at, node) && at.neighbors(node).iter().all(|&id| !knows(at, id)));
            [at.clock(node), common(at.awake())]
        });
        lesson.says(|at, _| {
            let [earlier, now] = exactly(at.those(|id| knows(at, id)));
            assert_eq!(at.moved(), [now]);
            [earlier, at.last_move(earlier), now]
        });
        lesson.asks(|at, node| {
            (
                [node],
                format!("Round {}", at.first(|then| knows(then, node)).round()),
            )
        });
        lesson.says(|at, _| [at.took(), at.param(Param::T), at.round_bound()]);
        lesson.says(|at, _| {
            assert!(at.random_ends().all(|end| end.took() <= at.round_bound()));
            []
        });
        lesson.asks(|at, _| ([at.top("count")], at.livelock().map_or("Yes", |_| "Never")));
        lesson.says(|at, node| {
            [
                common(at.awake()),
                at.get(node, "count"),
                at.get(common(at.neighbors(node)), "count"),
            ]
        });
        lesson.says(|at, node| {
            let other = common(at.neighbors(node));
            assert!(at.later(1).get(other, "count") < at.get(other, "count"));
            [common(at.moved()), at.get(node, "count")]
        });
        lesson.says(|at, _| {
            let sleepless = at.varied(|scenario| {
                scenario.pins.set(Param::Sp, Some(1));
                scenario.set_initial(Vec::new());
            });
            [at.livelock().unwrap(), sleepless.settled().sp()]
        });
    });
}

#[test]
fn the_lesson_on_the_elaborate_transformer_tells_the_truth() {
    let everyone_alarmed = |at: &Stage| at.with("ect") == at.nodes();
    Reader::check("elaborate", |lesson| {
        lesson.says(|at, node| {
            assert_eq!(at.get(node, "parent"), 0);
            exactly::<1>(at.flawed())
        });
        lesson.says(|at, node| [common(at.with("ect")), at.get(node, "ect")]);
        let reached = lesson.ahead().settled().converged().recovery.changed as u64;
        lesson.asks(|at, _| {
            assert_eq!(at.all("parent"), at.settled().all("parent"));
            ([], reached)
        });
        lesson.says(|at, node| {
            assert_eq!(
                at.get(node, "ect"),
                at.get(common(at.before().with("ect")), "ect")
            );
            [reached, node]
        });
        lesson.says(|at, _| {
            assert_eq!(
                (at.awake(), common(at.all("ect"))),
                (at.nodes(), at.round())
            );
            [at.at(0).first(everyone_alarmed).round()]
        });
        lesson.says(|at, _| {
            assert_eq!(
                (common(at.each(|id| at.clock(id))), at.took()),
                (at.sp(), at.top("ect"))
            );
            [
                at.took(),
                at.param(Param::D),
                at.sp(),
                at.param(Param::T),
                at.converged().awake,
            ]
        });
        let elaborate = lesson.ahead().settled();
        let simple = lesson.ahead().simplified().settled();
        lesson.asks(|at, _| {
            let lead = (0..elaborate.round())
                .map(|round| at.at(round))
                .flat_map(|then| {
                    then.each(|id| {
                        let least = then
                            .neighbors(id)
                            .into_iter()
                            .map(|other| then.get(other, "count"))
                            .min();
                        then.get(id, "count").saturating_sub(least.unwrap())
                    })
                });
            let numbers = [
                common(elaborate.all("count")),
                lead.max().unwrap(),
                simple.took(),
            ];
            let is_faster = elaborate.took() < simple.took();
            (numbers, if is_faster { "Fewer" } else { "No fewer" })
        });
        lesson.says(|at, _| {
            let least = |rounds| at.later(rounds).all("count").into_iter().min().unwrap();
            assert_eq!(least(at.sp()), least(0) + at.sp());
            [
                elaborate.took(),
                at.at(0).first(everyone_alarmed).round(),
                simple.sp(),
            ]
        });
        lesson.says(|at, _| [at.converged().awake, simple.converged().awake]);
        lesson.says(|at, _| {
            assert!(at.simplified().livelock().is_some() && at.livelock().is_none());
            [
                common(at.all("count")),
                at.at(0)
                    .first(|then| then.all("count").contains(&at.top("count")))
                    .round(),
            ]
        });
    });
}

#[test]
fn the_lesson_on_the_price_of_sleep_tells_the_truth() {
    let percent_awake = |at: &Stage| common(at.each(|id| at.later(100).wakes(id) - at.wakes(id)));
    Reader::check("price", |lesson| {
        let trouble = lesson.ahead().all("inMIS");
        lesson.says(|at, _| {
            assert_eq!(at.settled().converged().recovery.changed, at.nodes().len());
            exactly::<1>(at.flawed())
        });
        lesson.says(|at, _| [at.sp(), at.took(), percent_awake(at)]);
        let medium = lesson.ahead().settled();
        lesson.asks(|at, _| {
            assert_eq!(at.all("inMIS"), trouble);
            (
                [common(at.each(|id| at.clock(id)))],
                format!("{} rounds", medium.took()),
            )
        });
        lesson.says(|at, _| {
            assert_eq!(at.awake(), at.nodes());
            [
                medium.took(),
                at.at(0).next_wake_up().round() - 1,
                common(at.moved()),
                common(at.flawed()),
            ]
        });
        lesson.says(|at, _| [at.took(), percent_awake(at)]);
        lesson.asks(|at, _| {
            assert_eq!(at.all("inMIS"), trouble);
            (
                [at.sp(), medium.converged().awake],
                at.settled().converged().awake,
            )
        });
        lesson.says(|at, _| {
            [
                at.converged().awake,
                at.took(),
                percent_awake(at),
                at.period(at.root()),
            ]
        });
        lesson.says(|at, _| {
            assert_eq!(
                (at.took(), at.bounds()[0].source),
                (at.round_bound(), BoundSource::Paper)
            );
            [
                percent_awake(&medium) / percent_awake(at),
                at.took() / medium.took(),
                at.round_bound(),
            ]
        });
    });
}
