//! How each kind of answer is graded, and that a student changes only what is theirs.

mod built_in;

use std::sync::Arc;

use super::*;
use crate::engine::{DEFAULT_BUDGET, Goal, Halt, Run};
use crate::lab::verify::verify;
use crate::language::frame;
use crate::library;
use crate::network::Id;
use built_in::{JOIN_AND_LEAVE, NO_FLAG, answer, played, predicted};

const NAIVE: &str = "
rule Flip: member = (exists v in N: v.member) -> member := not member
";

fn graded(name: &str, submission: Submission) -> Grade {
    grade(
        &library::exercise(name).unwrap(),
        submission,
        DEFAULT_BUDGET,
    )
}

#[test]
fn a_students_own_lines_change_nothing() {
    let honest = graded("independent-set", Submission::Program(NAIVE));
    assert_eq!(honest.outcome, GradeStatus::Fail);
    assert!(
        honest
            .reason
            .starts_with("On the network 1–2, a run never converges")
    );
    let run = &mut Run::new(honest.counterexample.as_ref().unwrap()).unwrap();
    assert!(matches!(
        run.pursue(Goal::End, DEFAULT_BUDGET),
        Halt::Livelock(_)
    ));

    for trick in [
        "legitimate: true",
        "legitimate: (((",
        "daemon central",
        "assume n = 1",
        "  assume false",
        "var member: 0..0",
        "bound moves: 10 ^ 9",
        "or true",
        "∨ true",
        "show member: true\rassume false",
    ] {
        let cheat = graded(
            "independent-set",
            Submission::Program(&format!("{trick}\n{NAIVE}")),
        );
        assert_eq!(cheat.reason, honest.reason, "{trick}");
        let right = graded(
            "independent-set",
            Submission::Program(&format!("{trick}\n{JOIN_AND_LEAVE}")),
        );
        assert_eq!(right.outcome, GradeStatus::Pass, "{trick}");
    }
    let modest = format!("bound moves: 0\n{JOIN_AND_LEAVE}");
    assert_eq!(
        graded("independent-set", Submission::Program(&modest)).outcome,
        GradeStatus::Pass
    );

    let restless = format!(
        "param SP = 2\nclock: 1..2\nbound awake: 99\n{}",
        NO_FLAG.replace("sleep SP", "sleep 1")
    );
    let grade = graded("beat-the-paper", Submission::Program(&restless));
    assert_eq!(grade.outcome, GradeStatus::Fail);
    assert!(
        matches!(grade.cost, Some(Cost::Counted(Metric::Awake, 5..))),
        "{}",
        grade.reason
    );
}

#[test]
fn a_def_of_the_frame_keeps_its_meaning_and_so_does_a_students_of_the_same_name() {
    let (fixed, rules) = frame::split(
        "algorithm \"A\"\nparam K = 2\nparam T = 9\nvar x: 0..K\ndef top = x = K\ndef low = x < K\n\
         rule Up: low ->\n  x := x + 1\nlegitimate: top # done\n",
    );
    assert_eq!(
        fixed,
        "param K = 2\nvar x: 0..K\ndef top = x = K\nlegitimate: top # done"
    );
    assert_eq!(
        rules,
        "algorithm \"A\"\nparam T = 9\ndef low = x < K\nrule Up: low ->\n  x := x + 1"
    );
    let own = "def top = x > 0\nrule Up: not top -> x := 1\n";
    assert_eq!(
        frame::impose(&fixed, own),
        format!("{fixed}\ndef my_top = x > 0\nrule Up: not my_top -> x := 1\n")
    );
    let whole = format!("{fixed}\n{rules}");
    assert_eq!(frame::impose(&fixed, &whole), whole);
}

#[test]
fn what_cannot_be_judged_is_an_error_that_names_the_cause() {
    for (name, text, cause) in [
        (
            "independent-set",
            "rule A: membr -> member := true",
            "in “rule A: membr",
        ),
        (
            "independent-set",
            "clock: 1..2\non wake:\n  sleep 1",
            "sleep",
        ),
        (
            "independent-set",
            "rule A: true -> member := random(true for v in N)",
            "draws",
        ),
        (
            "proper-coloring",
            "var big: 0..10 ^ 6\nrule A: false -> big := 0",
            "too large",
        ),
        (
            "beat-the-paper",
            "rule A: false -> inMIS := true",
            "a program that sleeps",
        ),
        ("ring-13", JOIN_AND_LEAVE, "which a Break exercise takes"),
    ] {
        let grade = graded(name, Submission::Program(text));
        assert_eq!(grade.outcome, GradeStatus::Error, "{text}");
        assert!(grade.reason.contains(cause), "{}", grade.reason);
    }
    let exercise = library::exercise("independent-set").unwrap();
    let hurried = grade(&exercise, Submission::Program(JOIN_AND_LEAVE), 50_000);
    assert!(hurried.outcome == GradeStatus::Error && hurried.reason.contains("budget"));
}

#[test]
fn a_break_exercise_takes_only_the_start_and_the_choices_that_are_the_students() {
    let reason = |name, answer: &Scenario| {
        let grade = graded(name, Submission::Scenario(answer));
        assert_ne!(grade.outcome, GradeStatus::Pass);
        grade.reason
    };
    // The exercise in a submission is the student's to edit, and counts for nothing.
    assert!(reason("ring-13", &answer("ring-livelock")).contains("sets the parameters"));
    assert!(reason("ring-13", &answer("spiteful-daemon")).contains("sets the algorithm"));
    let greedy = played("ring-13", &[(2, 0, 2), (3, 0, 1)], &[&[1, 2, 3, 4]]);
    assert!(reason("ring-13", &greedy).contains("may not move together"));
    let crowded = played("spiteful-daemon", &[(1, 0, 1), (2, 0, 1)], &[]);
    let untouched = library::exercise("spiteful-daemon").unwrap();
    assert_eq!(
        reason("spiteful-daemon", &crowded),
        reason("spiteful-daemon", &untouched)
    );
    // One token goes round for ever, and that is no livelock.
    let laps: Vec<&[Id]> = [&[1][..], &[2], &[3], &[4]].repeat(4);
    assert!(reason("ring-livelock", &played("ring-livelock", &[], &laps)).contains("converges"));
    let grade = graded("ring-13", Submission::Scenario(&answer("ring-13")));
    assert_eq!(grade.cost, Some(Cost::Counted(Metric::Steps, 13)));
}

#[test]
fn predictions_must_be_right_in_a_row_and_a_wrong_one_has_its_run() {
    let answer = predicted("tokens", &[true, true, false, true, true]);
    let grade = graded("tokens", Submission::Scenario(&answer));
    assert_eq!(grade.outcome, GradeStatus::Fail);
    let missed = Run::new(&grade.counterexample.unwrap()).unwrap();
    let enabled: Vec<Id> = missed
        .enabled()
        .map(|it| missed.topology().id(it))
        .collect();
    assert_eq!(enabled, Question::pose(&answer, 0, 2).unwrap().movers);
}

/// The exercise itself checks only the paper's SP.
#[test]
fn the_set_with_no_flag_needs_four_wakeups_on_three_nodes_however_long_sp_is_and_the_papers_more() {
    let networks: [&[[Id; 2]]; 4] = [
        &[[1, 2], [2, 3]],
        &[[2, 1], [1, 3]],
        &[[1, 3], [3, 2]],
        &[[1, 2], [2, 3], [1, 3]],
    ];
    let own = answer("beat-the-paper");
    let most = |text: &str, sp| {
        let worst = networks.map(|edges| {
            let mut scenario = Scenario::from_program(text, edges).unwrap();
            scenario.pins.set_value("SP", Some(sp));
            let result = verify(&scenario).unwrap();
            assert_eq!(result.converged(), result.starts());
            result.worst_awake().unwrap().0
        });
        worst.into_iter().max().unwrap()
    };
    assert_eq!(
        [27, 54, 108].map(|sp| most(own.text().unwrap(), sp)),
        [4; 3]
    );
    let papers = [27, 54].map(|sp| most(include_str!("../../texts/mis.cicada"), sp));
    assert!(4 < papers[0] && papers[0] < papers[1], "{papers:?}");
}

#[test]
fn an_exercise_with_a_bound_on_an_expectation_allows_draws() {
    let exercise = serde_json::json!({
        "version": 3, "algorithm": "classic", "base": "program",
        "nodes": [{ "id": 1 }], "edges": [],
        "exercise": {
            "kind": "write", "statement": "Rise.", "upTo": 2,
            "fixed": "var x: 0..3\nlegitimate: x = 3\nbound expected moves: 2 * n",
            "starter": "rule Rise: false -> x := 3",
        },
    });
    let exercise = Scenario::from_json(&exercise.to_string()).unwrap();
    for (value, outcome, moves) in [
        ("random(2..3)", GradeStatus::Pass, 4.0),
        ("3", GradeStatus::Pass, 2.0),
        ("random(0..3)", GradeStatus::Fail, 4.0),
        ("x + 1", GradeStatus::Fail, 3.0),
    ] {
        let text = format!("rule Rise: x < 3 -> x := {value}");
        let grade = grade(
            &exercise,
            Submission::Program(&text),
            crate::engine::DEFAULT_BUDGET,
        );
        assert_eq!(grade.outcome, outcome, "{}", grade.reason);
        assert!(
            matches!(grade.cost, Some(Cost::Expected(Expense::Moves, it)) if (it - moves).abs() < 1e-5),
            "{grade:?}"
        );
    }
}

#[test]
fn a_proof_passes_only_if_it_is_proved_of_the_exercises_own_rules_and_lemmas() {
    let outcome = |name, text| {
        let grade = graded(name, Submission::Program(text));
        (grade.outcome, grade.counterexample.is_some())
    };
    let (refuted, open) = ((GradeStatus::Fail, true), (GradeStatus::Fail, false));
    assert_eq!(
        outcome("why-it-ends", "potential: 3 * alike").0,
        GradeStatus::Pass
    );
    for (text, expected) in [
        ("", open),
        ("potential: 0", refuted),
        // This one falls on all networks of up to four nodes.
        (
            "potential: if degree = 4 then 0 - alike else alike",
            refuted,
        ),
        ("legitimate: true\nassume n = 1\npotential: 0", refuted),
    ] {
        assert_eq!(outcome("why-it-ends", text), expected, "{text}");
    }
    for (text, expected) in [
        ("def done = false", refuted),
        ("def done = true", refuted),
        ("def enabled = false\ndef done = true", refuted),
        ("def done = true\nlemma Rests: always true", refuted),
        ("def done = legitimate", open),
        ("", (GradeStatus::Error, false)),
    ] {
        assert_eq!(outcome("done-for-good", text), expected, "{text}");
    }
}

#[test]
fn an_answer_that_breaks_a_restriction_or_serves_nobody_does_not_pass() {
    let own_turns = "rule Hold: root -> x := x\nspec Turns: always true";
    for (name, text, cause) in [
        ("token-round", own_turns, "Turns"),
        (
            "token-round",
            "var y: bool\nrule A: root -> y := true",
            "variable",
        ),
        ("largest-reading", "rule A: id = 1 -> best := 0", "ids"),
        (
            "largest-reading",
            "rule A: (exists v in N: v < me) -> best := 0",
            "ids",
        ),
        (
            "largest-reading",
            "rule A: false -> best := 0",
            "gets stuck",
        ),
        (
            "late-clocks",
            "def hue = color\ndef nap = 1\non wake:\n  sleep 2 * id",
            "gets stuck",
        ),
    ] {
        let grade = graded(name, Submission::Program(text));
        assert_ne!(grade.outcome, GradeStatus::Pass, "{text}");
        assert!(grade.reason.contains(cause), "{text}: {}", grade.reason);
    }
}

#[test]
fn predictions_by_name_pass_only_in_that_name_however_it_is_spaced() {
    let mut exercise = library::exercise("tokens").unwrap();
    let signed = |exercise: &Scenario, student: &str, given: &[Vec<Id>]| {
        let mut answer = exercise.clone();
        let own = Arc::make_mut(answer.exercise.as_mut().unwrap());
        own.student = student.into();
        own.task = Task::Predict {
            streak: 3,
            answers: given.into(),
            is_by_name: true,
        };
        answer
    };
    exercise = signed(&exercise, "", &[]);
    let first_seed = exercise.task().unwrap().first_seed("Ada Byron");
    let right = [0, 1, 2].map(|it| Question::pose(&exercise, first_seed, it).unwrap().movers);
    let outcomes = ["Ada Byron", " ada  BYRON ", "Bob"].map(|student| {
        let answer = signed(&exercise, student, &right);
        grade(&exercise, Submission::Scenario(&answer), DEFAULT_BUDGET).outcome
    });
    assert_eq!(
        outcomes,
        [GradeStatus::Pass, GradeStatus::Pass, GradeStatus::Fail]
    );
}
