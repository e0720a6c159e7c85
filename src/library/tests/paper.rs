//! The lesson on the runs that disagree with the paper.

use super::reader::{Reader, numbers};
use super::stage::{Stage, common, exactly};
use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::library::lesson;
use crate::library::programs::text_of;
use crate::model::Address;
use crate::model::{BoundSource, MetricBound, Param};
use crate::scenario::Scenario;

/// The constants in the paper's formula, and then its value.
fn papers(bound: &MetricBound) -> Vec<u64> {
    assert_eq!(bound.source, BoundSource::Ours);
    let (value, formula) = bound.corrects.as_ref().unwrap();
    [numbers(formula), vec![*value as u64]].concat()
}

#[test]
fn the_lesson_on_testing_a_theorem_tells_the_truth() {
    let matching = AlgorithmSpec::find("matching", None).unwrap();
    let badly_matched = |at: &Stage| {
        let built_in = at.varied(|it| it.algorithm = matching.clone());
        let built_in = built_in.at(at.round());
        built_in.those(|id| built_in.standing(id) == "badly matched")
    };
    Reader::check("theorem", |lesson| {
        lesson.says(|_, _| []);
        lesson.asks(|at, node| {
            let [constant, allowed] = exactly(papers(&at.bounds()[1]));
            let [a, b] = exactly(at.those(|id| at.clock(id) == at.sp()));
            let goes_over = at.settled().wakes(node) > allowed;
            let answer = if goes_over {
                "Yes, it still checks"
            } else {
                "No"
            };
            ([constant, allowed, node, a, b], answer)
        });
        lesson.says(|at, node| {
            let moves = (1..=at.round())
                .filter(|&round| at.at(round).moved().contains(&node))
                .count();
            let [a, b] = exactly(at.flawed());
            assert_eq!(at.wakes(a) + at.wakes(b), 0);
            [at.settled().wakes(node), moves as u64, at.wakes(node), a, b]
        });
        lesson.says(|at, node| {
            assert!(at.last_move(node) < at.last_wake(node));
            [
                at.took(),
                node,
                at.last_wake(node),
                common(numbers(&at.bounds()[1].formula)),
            ]
        });
        lesson.says(|at, node| {
            assert_eq!(at.converged().awake, at.wakes(node));
            let awake = &at.bounds()[1];
            exactly::<7>(
                [
                    papers(awake),
                    vec![node, at.wakes(node)],
                    numbers(&awake.formula),
                ]
                .concat(),
            )
        });
        lesson.asks(|at, node| {
            let stale = common(at.with("justWokeUp"));
            let [.., allowed] = exactly::<3>(papers(&at.bounds()[1]));
            let a_try = at.later(at.prime(node)).wakes(node) - at.wakes(node);
            let tens = (at.settled().wakes(node) + 5) / 10;
            let numbers = [stale, at.due(stale), node, at.prime(node), a_try, allowed];
            (numbers, format!("About {}", 10 * tens))
        });
        lesson.says(|at, _| {
            let longer = at.varied(|scenario| {
                let [(id, ref patch)] = scenario.initial[..] else {
                    panic!()
                };
                scenario.pins.set(Param::Sp, Some(2 * at.sp()));
                scenario.set_initial(vec![(id, patch.clone().with_clock(2 * at.sp()))]);
            });
            assert!(longer.settled().converged().awake > at.converged().awake);
            assert_eq!(at.bounds()[0].source, BoundSource::Paper);
            [at.converged().awake, at.took(), at.round_bound()]
        });
        lesson.says(|at, node| {
            let twin = text_of(&matching).unwrap();
            assert!(at.0.scenario().text().unwrap().starts_with(twin));
            assert_eq!(at.breaches(), [("NeverBad".into(), node, at.round())]);
            assert_eq!(
                (badly_matched(&at.before()), at.moved()),
                (vec![], vec![at.get(node, "partner")])
            );
            [
                common(badly_matched(at)),
                at.round(),
                at.get(node, "partner"),
            ]
        });
        lesson.says(|at, node| {
            assert_eq!(
                (badly_matched(&at.before()), badly_matched(at)),
                (vec![node], vec![])
            );
            let (name, _, round) = &at.breaches()[1];
            assert_eq!(
                (&**name, *round),
                ("SafeSoon", at.0.description().longest_sleep)
            );
            [
                at.round(),
                at.0.description().longest_sleep,
                at.settled().took(),
            ]
        });
        lesson.says(|at, _| [common(papers(&at.bounds()[0])), at.took()]);
        lesson.says(|at, _| {
            let [a, b] = exactly(at.nodes());
            assert!(at.period(a) == at.period(b) && at.clock(a) != at.clock(b));
            let alarmed = at.varied(|scenario| {
                let clocks = scenario.initial.iter().map(|(id, patch)| {
                    (
                        *id,
                        patch
                            .clone()
                            .with(Address::Variable(0), 0)
                            .with(Address::Variable(1), 0),
                    )
                });
                scenario.set_initial(clocks.collect());
            });
            assert_eq!(alarmed.settled().awake(), [a, b]);
            []
        });
        lesson.says(|_, _| []);
    });
}

#[test]
fn its_runs_are_the_conformance_findings_and_all_converge() {
    let findings = include_str!("../../../tests/conformance/findings.jsonl")
        .lines()
        .map(|line| {
            let case: serde_json::Value = serde_json::from_str(line).unwrap();
            Run::new(&Scenario::from_json(&case["scenario"].to_string()).unwrap()).unwrap()
        });
    let start = |run: &Run| (run.report().to_string(), run.graph().edges);
    let findings: Vec<_> = findings.map(|run| start(&run)).collect();
    for part in lesson("theorem").unwrap().parts {
        // A part that is typed out is the paper's matching, with further lemmas.
        let mut built_in: serde_json::Value = serde_json::from_str(&part.to_json()).unwrap();
        if let Some(text) = built_in.as_object_mut().unwrap().remove("program") {
            let matching = AlgorithmSpec::find("matching", None).unwrap();
            assert!(
                text.as_str()
                    .unwrap()
                    .starts_with(text_of(&matching).unwrap())
            );
            built_in["algorithm"] = "matching".into();
        }
        let stage = Stage::new(&Scenario::from_json(&built_in.to_string()).unwrap(), 0);
        assert!(
            findings.contains(&start(&stage.0)),
            "{}",
            part.captions[0].text
        );
        assert!(stage.settled().is_legitimate());
    }
}
