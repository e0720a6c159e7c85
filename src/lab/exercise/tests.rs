//! Each built-in exercise can be passed and is not passed already, and a student changes only what is theirs.

use std::sync::Arc;

use super::*;
use crate::engine::{DEFAULT_BUDGET, Goal, Halt, Run};
use crate::lab::verify::verify;
use crate::language::frame;
use crate::library::{self, EXERCISES, lessons};
use crate::link::{self, Target};
use crate::model::Address;
use crate::model::Value;
use crate::network::Id;
use crate::scenario::Patch;
use crate::scenario::course::Item;

const JOIN_AND_LEAVE: &str = "
rule Join: not member and not (exists v in N: v.member) -> member := true
rule Leave: member and (exists v in N: v.member and v < me) -> member := false
";
const NAIVE: &str = "
rule Flip: member = (exists v in N: v.member) -> member := not member
";
const NO_FLAG: &str = "
on wake:
  if inMIS = (exists v in N: v.inMIS):
    inMIS := not inMIS
    sleep p(id)
  else:
    sleep SP
";

fn graded(name: &str, submission: Submission) -> Grade {
    grade(
        &library::exercise(name).unwrap(),
        submission,
        DEFAULT_BUDGET,
    )
}

/// The exercise with each node's clock and first variable, and with the daemon's steps.
fn played(name: &str, start: &[(Id, u64, Value)], steps: &[&[Id]]) -> Scenario {
    let mut scenario = library::exercise(name).unwrap();
    let patch = |&(id, clock, value): &(Id, u64, Value)| {
        (
            id,
            Patch::of(clock, [(Address::Variable(0), value)].into_iter()),
        )
    };
    scenario.set_initial(start.iter().map(patch).collect());
    if !steps.is_empty() {
        let steps = steps.iter().map(|it| it.to_vec()).collect();
        scenario.schedule = scenario.schedule.playing(steps, None);
    }
    scenario
}

/// `rights` tells of each question whether it is answered rightly.
fn predicted(name: &str, rights: &[bool]) -> Scenario {
    let mut scenario = library::exercise(name).unwrap();
    let answer = |(number, &is_right): (usize, &bool)| {
        let mut movers = Question::pose(&scenario, 0, number).unwrap().movers;
        movers.truncate(movers.len() - usize::from(!is_right));
        movers
    };
    let given = rights.iter().enumerate().map(answer).collect();
    let Task::Predict { answers, .. } =
        &mut Arc::make_mut(scenario.exercise.as_mut().unwrap()).task
    else {
        panic!("{name} asks for no predictions");
    };
    *answers = given;
    scenario
}

/// An answer that follows the exercise's own hints.
fn answer(name: &str) -> Scenario {
    let given = library::exercise(name).unwrap();
    let text = given.text().unwrap_or_default();
    let mended = |old: &str, new: &str| {
        assert!(text.contains(old), "{name}");
        given.with_program(&text.replacen(old, new, 1)).unwrap()
    };
    let written = |rules: &str| {
        let fixed = &given.task().unwrap().specification().unwrap().fixed;
        given.with_program(&format!("{fixed}\n{rules}")).unwrap()
    };
    let ring = |values: [Value; 4]| [1, 2, 3, 4].map(|id| (id, 0, values[id as usize - 1]));
    let backward: Vec<&[Id]> = [&[1][..], &[4], &[3], &[2]].repeat(4);
    match name {
        "tokens" | "next-change" => predicted(name, &[false, true, true, true]),
        "spiteful-daemon" => played(name, &[], &[&[1, 2, 3, 4, 5], &[1, 2, 3, 4, 5]]),
        "ring-livelock" => played(name, &ring([0, 0, 1, 0]), &backward[..8]),
        "ring-13" => played(name, &ring([0, 2, 1, 0]), &backward[..13]),
        "five-wakeups" => played(
            name,
            &[(1, 1, 2), (2, 1, 2), (3, 6, 1), (5, 47, 1), (6, 47, 1)],
            &[],
        ),
        "mend-distances" => mended(
            "dist > nearest + 1\n  -> dist := nearest + 1",
            "dist != min(n, nearest + 1)\n  -> dist := min(n, nearest + 1)",
        ),
        "mend-matching" => mended(
            "rule Accept",
            "rule Withdraw: p.p != null and p.p != me -> p := null\nrule Accept",
        ),
        "mend-naps" => mended(
            "sleep 3\n  else:\n    sleep 3",
            "sleep p(id)\n  else:\n    sleep SP",
        ),
        "proper-coloring" => written(
            "rule Dodge: (exists v in N: v.color = color and v < me) -> color := mex(v.color for v in N)",
        ),
        "independent-set" => written(JOIN_AND_LEAVE),
        "token-round" => written(
            "rule Count: root and x = pred.x -> x := (x + 1) mod n
rule Copy: not root and x != pred.x -> x := pred.x",
        ),
        "largest-reading" => written(
            "def near = max(v.best for v in N if v.hops < n - 1)
rule Follow:
  if near > reading:
    best := near
    hops := 1 + min(v.hops for v in N if v.best = near)
  else:
    best := reading
    hops := 0",
        ),
        "late-clocks" => mended("def nap = id", "def nap = 2 * id"),
        "why-it-ends" => mended("potential: enabled", "potential: alike"),
        "done-for-good" => mended(
            "def done = not enabled",
            "def safe = member and not covered\ndef done = safe or exists v in N: v.safe",
        ),
        "beat-the-paper" => written(NO_FLAG),
        _ => panic!("{name} has no answer"),
    }
}

#[test]
fn each_built_in_exercise_fails_as_it_begins_and_has_an_answer_that_passes_from_its_link_and_its_file()
 {
    assert_eq!(EXERCISES.len(), 17);
    let mut wrong = Vec::new();
    for listed in EXERCISES {
        let name = listed.name;
        let given = library::exercise(name).unwrap();
        assert_eq!(given.task().unwrap().kind(), listed.kind);
        assert_eq!(given.unanswered().unwrap().to_json(), given.to_json());
        let at_first = graded(name, Submission::Scenario(&given));
        assert_eq!(
            at_first.outcome,
            GradeStatus::Fail,
            "{name}: {}",
            at_first.reason
        );

        let answer = answer(name);
        let filed = Scenario::from_json(&answer.to_json()).unwrap();
        let Target::Run(linked) =
            link::decode(&link::encode(&Target::Run(answer.clone()))).unwrap()
        else {
            panic!("{name} comes back as no run");
        };
        assert_eq!([&filed.exercise, &linked.exercise], [&answer.exercise; 2]);
        for handed_in in [filed, linked] {
            let grade = graded(name, Submission::Scenario(&handed_in));
            if grade.outcome != GradeStatus::Pass {
                wrong.push((name, grade.reason));
            }
        }
        assert_eq!(answer.unanswered().unwrap().to_json(), given.to_json());
    }
    assert_eq!(wrong, []);
}

#[test]
fn the_course_has_each_lesson_and_exercise_once_in_their_order_and_starts_from_the_ring() {
    let course = library::course::built_in();
    let names = |is_exercise: bool| -> Vec<_> {
        let items = course.items().filter(|it| it.is_exercise() == is_exercise);
        items.map(Item::key).collect()
    };
    assert_eq!(
        names(false),
        Vec::from_iter(lessons().iter().map(|it| it.name))
    );
    assert_eq!(
        names(true),
        Vec::from_iter(EXERCISES.iter().map(|it| it.name))
    );
    assert_eq!(names(false)[0], "ring");
    assert_eq!(
        course
            .items()
            .filter(|it| library::course::is_of_the_paper(it))
            .count(),
        10
    );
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
