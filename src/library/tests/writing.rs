//! The lessons on writing algorithms: their quotations are the program's, and their verdicts are Check's.

use super::reader::Reader;
use super::stage::{Stage, common, exactly};
use crate::lab::testing::checked_up_to;
use crate::lab::{Verdict, sizes};
use crate::library::lesson;
use crate::scenario::Scenario;

/// What the Check button finds.
fn checked(scenario: &Scenario) -> Verdict {
    checked_up_to(scenario, sizes::quick_size(scenario, 4))
}

fn holds(scenario: &Scenario) -> &'static str {
    if checked(scenario).holds().unwrap() {
        "Yes"
    } else {
        "No"
    }
}

/// The same start, with those words of the program replaced.
fn retyped(at: &Stage, old: &str, new: &str) -> Stage {
    let scenario = at.0.scenario();
    let mut file: serde_json::Value = serde_json::from_str(&scenario.to_json()).unwrap();
    file["program"] = scenario.text().unwrap().replace(old, new).into();
    Stage::new(&Scenario::from_json(&file.to_string()).unwrap(), 0)
}

#[test]
fn all_code_that_the_lesson_quotes_is_in_the_program_on_screen() {
    let mut count = 0;
    for part in ["writing", "useless"]
        .iter()
        .flat_map(|it| lesson(it).unwrap().parts)
    {
        for caption in &part.captions {
            for code in caption.text.split(['“', '”']).skip(1).step_by(2) {
                assert!(
                    part.algorithm.rules().unwrap().source().contains(code),
                    "{code}"
                );
                count += 1;
            }
        }
    }
    assert_eq!(count, 7);
}

#[test]
fn the_lesson_on_writing_tells_the_truth() {
    Reader::check("writing", |lesson| {
        let attempt = lesson.ahead();
        let refutation = checked(attempt.0.scenario());
        let found = Stage::new(&refutation.counterexample().unwrap().what.scenario, 0);
        lesson.says(|at, _| {
            let lowest = at.all("channel").into_iter().min().unwrap();
            [lowest, at.top("channel")]
        });
        lesson.says(|at, _| {
            assert!(!at.is_legitimate());
            []
        });
        lesson.says(|at, node| {
            let channel = |id| at.get(id, "channel");
            let differs = |id| at.neighbors(id).iter().any(|&v| channel(v) != channel(id));
            assert!(at.enabled() == at.those(differs) && differs(node));
            [node]
        });
        lesson.says(|at, node| {
            let before = at.before();
            let around = at.neighbors(node).into_iter();
            let highest = around.map(|id| before.get(id, "channel")).max().unwrap();
            assert_eq!((at.moved(), at.get(node, "channel")), (vec![node], highest));
            [node, before.get(node, "channel"), highest]
        });
        lesson.asks(|at, _| {
            common(at.all("channel"));
            ([at.took()], holds(at.0.scenario()))
        });
        lesson.says(|_, _| [found.nodes().len() as u64]);
        lesson.asks(|at, _| {
            assert_eq!(at.0.scenario().text(), attempt.0.scenario().text());
            for step in 0..=4 {
                assert_eq!(at.at(step).all("channel"), found.at(step).all("channel"));
            }
            let [a, b] = exactly(at.enabled());
            let [of_a, of_b] = exactly(at.all("channel"));
            let swap = at.later(1).all("channel") == [of_b, of_a];
            let answer = if swap { "They swap" } else { "They agree" };
            ([a, of_a, b, of_b], answer)
        });
        lesson.says(|at, _| {
            assert_eq!((at.livelock(), found.livelock()), (Some(2), Some(2)));
            []
        });
        lesson.asks(|at, node| {
            let mended = retyped(&attempt, "!=", ">");
            assert_eq!(at.0.scenario().text(), mended.0.scenario().text());
            assert_eq!(at.get(node, "channel"), at.top("channel"));
            assert!(attempt.enabled().contains(&node) && !at.enabled().contains(&node));
            ([node], holds(at.0.scenario()))
        });
        lesson.says(|at, _| {
            assert_eq!(at.converged().round, at.round());
            for end in at.random_ends() {
                common(end.all("channel"));
                for id in end.nodes() {
                    let channels = (0..=end.round()).map(|step| end.at(step).get(id, "channel"));
                    assert!(channels.is_sorted());
                }
            }
            let check = checked(at.0.scenario());
            [check.networks(), check.reached().into()]
        });
        lesson.says(|at, _| {
            let half_done = retyped(at, "max(", "min(");
            let done = retyped(&half_done, "v.channel >", "v.channel <");
            assert_eq!(holds(half_done.0.scenario()), "No");
            assert_eq!(holds(done.0.scenario()), "Yes");
            assert_eq!(common(done.settled().all("channel")), 1);
            []
        });
    });
}

#[test]
fn the_lesson_on_specs_tells_the_truth() {
    Reader::check("useless", |lesson| {
        let lazy = lesson.ahead();
        lesson.says(|at, _| [at.tokens().len() as u64]);
        lesson.asks(|at, _| {
            assert_eq!(at.tokens(), [at.root()]);
            ([at.took()], holds(at.0.scenario()))
        });
        lesson.says(|at, node| {
            assert!(at.enabled().is_empty() && !at.tokens().contains(&node));
            [node]
        });
        lesson.says(|at, _| {
            let with_spec = retyped(
                &lazy,
                "token: token\n",
                "token: token\nspec Turns: eventually token\n",
            );
            assert_eq!(at.0.scenario().text(), with_spec.0.scenario().text());
            []
        });
        lesson.says(|at, node| {
            let witness = checked(at.0.scenario()).refutation().unwrap().what;
            let found = Stage::new(&witness.scenario, 0);
            assert_eq!(
                (found.all("token"), found.enabled()),
                (at.all("token"), Vec::new())
            );
            assert!(at.is_legitimate() && witness.scenario.selected == Some(node as u32));
            [found.nodes().len() as u64, node]
        });
        lesson.asks(|at, node| {
            assert!(at.is_legitimate() && at.tokens() == at.enabled());
            ([node], holds(at.0.scenario()))
        });
        lesson.says(|at, node| {
            assert_eq!(at.tokens(), [node]);
            [at.round()]
        });
        lesson.says(|at, _| {
            let text =
                at.0.scenario()
                    .algorithm
                    .rules()
                    .unwrap()
                    .source()
                    .replace("within n", "within 1");
            assert_eq!(
                holds(&Scenario::from_program(&text, &[[1, 2]]).unwrap()),
                "No"
            );
            [1]
        });
    });
}
