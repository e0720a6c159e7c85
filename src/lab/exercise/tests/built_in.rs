//! Each built-in exercise can be passed, is not passed already, and has its place in the course.

use std::sync::Arc;

use super::graded;
use crate::lab::exercise::{GradeStatus, Question, Submission};
use crate::library::{self, EXERCISES, lessons};
use crate::link::{self, Target};
use crate::model::{Address, Value};
use crate::network::Id;
use crate::scenario::course::Item;
use crate::scenario::exercise::Task;
use crate::scenario::{Patch, Scenario};

pub const JOIN_AND_LEAVE: &str = "
rule Join: not member and not (exists v in N: v.member) -> member := true
rule Leave: member and (exists v in N: v.member and v < me) -> member := false
";
pub const NO_FLAG: &str = "
on wake:
  if inMIS = (exists v in N: v.inMIS):
    inMIS := not inMIS
    sleep p(id)
  else:
    sleep SP
";

/// The exercise with each node's clock and first variable, and with the daemon's steps.
pub fn played(name: &str, start: &[(Id, u64, Value)], steps: &[&[Id]]) -> Scenario {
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
pub fn predicted(name: &str, rights: &[bool]) -> Scenario {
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
pub fn answer(name: &str) -> Scenario {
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
