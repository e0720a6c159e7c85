//! Whatever is pressed, a result in the lab is true of its subject, or is marked as stale.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::browser::{FakeStore, Tab};
use crate::algorithms::AlgorithmSpec;
use crate::app::Command;
use crate::app::editing::Edit;
use crate::app::jobs::JobRequest;
use crate::app::lab::{
    Caveat, CompareCommand, LabCommand, LabTab, SubjectCommand, SweepCommand, VerifyCommand,
    WorstCommand,
};
use crate::app::navigation::Screen;
use crate::app::text_field::TextField;
use crate::lab::testing::{assert_replays, replay};
use crate::lab::{Finding, Pair, Sweep, Verifier};
use crate::model::Daemon;
use crate::scenario::Scenario;

const QUICK_STARTS: u64 = 20_000;
const QUICK_RUNS: u64 = 24;

fn algorithm() -> impl Strategy<Value = AlgorithmSpec> {
    let names = vec![
        ("coloring", None),
        ("classic", Some("dijkstra-ring")),
        ("classic", Some("greedy-mis")),
        ("simple", Some("greedy-mis")),
    ];
    select(names).prop_map(|(name, base)| AlgorithmSpec::find(name, base).unwrap())
}

fn daemon() -> impl Strategy<Value = Daemon> {
    select(vec![
        Daemon::Central,
        Daemon::Distributed,
        Daemon::Synchronous,
    ])
}

/// Every algorithm takes these names.
fn pin() -> impl Strategy<Value = (String, Option<i64>)> {
    (
        select(vec!["SP".to_owned(), "M".to_owned()]),
        prop::option::of(2..6i64),
    )
}

/// The Lab screen, one of its tabs, or a press there. None takes long, but the jobs that they start
/// may: finish those with [`finish_quick_jobs`].
pub fn lab_command() -> impl Strategy<Value = Command> {
    let tabs = vec![
        LabTab::Compare,
        LabTab::Sweep,
        LabTab::Worst,
        LabTab::Verify,
    ];
    let subject = prop_oneof![
        (0..8usize).prop_map(SubjectCommand::ChooseNetwork),
        algorithm().prop_map(SubjectCommand::SetAlgorithm),
        daemon().prop_map(SubjectCommand::SetDaemon),
        pin().prop_map(|(name, value)| SubjectCommand::Pin(name, value)),
    ];
    let setting = |key, typed: &str| SweepCommand::Set(key, typed.into());
    let sweep = vec![
        setting("values", "4 5"),
        setting("seeds", "1"),
        SweepCommand::OpenRun(0),
        SweepCommand::SweepOwn,
    ];
    let compare = prop_oneof![
        select(Pair::ALL.to_vec()).prop_map(CompareCommand::ChoosePair),
        (0..2usize, algorithm())
            .prop_map(|(side, algorithm)| CompareCommand::SetAlgorithm { side, algorithm }),
        (0..2usize).prop_map(|side| CompareCommand::Open { side }),
    ];
    let in_lab = prop_oneof![
        4 => select(tabs).prop_map(LabCommand::Show),
        3 => subject.prop_map(LabCommand::Subject),
        2 => select(sweep).prop_map(LabCommand::Sweep),
        1 => compare.prop_map(LabCommand::Compare),
        3 => Just(LabCommand::Verify(VerifyCommand::Toggle)),
        1 => Just(LabCommand::Verify(VerifyCommand::Open(Finding::MostRounds))),
        1 => Just(LabCommand::Worst(WorstCommand::Open)),
    ];
    prop_oneof![1 => Just(Command::Show(Screen::Lab)), 5 => in_lab.prop_map(Command::from)]
}

/// Does every job but the lab's long ones, which are left running.
pub fn finish_quick_jobs(tab: &mut Tab) {
    let is_quick = |job: &JobRequest| match job {
        JobRequest::Verify { scenario } => {
            Verifier::starts(&scenario.0).is_ok_and(|it| it <= QUICK_STARTS)
        }
        JobRequest::Sweep { sweep, .. } => {
            Sweep::parse(sweep).is_ok_and(|it| it.runs() <= QUICK_RUNS)
        }
        JobRequest::Search { .. } => false,
        _ => true,
    };
    let (quick, mut long) = std::mem::take(&mut tab.jobs)
        .into_iter()
        .partition(|(_, (job, _))| is_quick(job));
    tab.jobs = quick;
    tab.finish_jobs();
    tab.jobs.append(&mut long);
}

/// A verdict of the lab that is not marked as stale equals a fresh one for the subject on screen. That
/// subject has the text that is in the editor, and each of Explore's pins that no caveat names.
pub fn assert_lab_is_true(tab: &Tab) {
    let (lab, explored) = (tab.app.lab(), tab.scenario());
    let caveats = lab.caveats(&explored);
    if tab.app.screen() != Screen::Lab || caveats.iter().any(Caveat::is_stale) {
        return;
    }
    let subjects: Vec<Scenario> = match lab.tab() {
        LabTab::Compare => assert_costs(tab),
        LabTab::Sweep => assert_rows(tab),
        LabTab::Worst => vec![assert_worst_case(tab)],
        LabTab::Verify => vec![assert_verification(tab)],
    };
    let texts: Vec<_> = subjects.iter().filter_map(Scenario::text).collect();
    if let Some(text) = explored.text().filter(|_| !texts.is_empty()) {
        assert!(texts.contains(&text), "{texts:?} is not {text:?}");
    }
    let sweep = lab
        .sweep()
        .map(|it| it.sweep())
        .filter(|_| lab.tab() == LabTab::Sweep);
    for (name, value) in explored.pins.iter() {
        let is_moot =
            sweep.is_some_and(|it| it.is_varied(name) || !it.runs_rules_of(&explored.algorithm));
        let is_pinned = subjects.iter().any(|it| it.pins.value(name) == Some(value));
        let is_named = caveats
            .iter()
            .any(|it| it.to_string().contains(&format!(" = {value}")));
        assert!(
            is_moot || is_pinned || is_named,
            "{name} = {value} is dropped in silence"
        );
    }
}

// Each of these gives the subjects that it has checked.

fn assert_costs(tab: &Tab) -> Vec<Scenario> {
    let sides = tab.app.lab().compare().unwrap().sides();
    for side in sides
        .iter()
        .filter(|it| it.run().scenario().events.is_empty())
    {
        if let Some([time, busiest, _]) = side.final_costs() {
            let fresh = replay(side.run().scenario());
            assert_eq!((time, busiest), (fresh.steps.into(), fresh.awake.into()));
        }
    }
    sides.iter().map(|it| it.run().scenario().clone()).collect()
}

fn assert_rows(tab: &Tab) -> Vec<Scenario> {
    let run = tab.app.lab().sweep().unwrap();
    let sweep = run.sweep();
    for row in run.rows().iter().take(4) {
        assert_eq!(row, &sweep.run(row.index).unwrap());
    }
    let seeds = sweep.get("seeds").unwrap().parse::<u64>().unwrap();
    let of_series = |series| sweep.opening(series * seeds).unwrap();
    (0..sweep.series_count() as u64).map(of_series).collect()
}

fn assert_worst_case(tab: &Tab) -> Scenario {
    let search = tab.app.lab().worst().unwrap();
    let subject = search.subject().given().scenario();
    if let Some(witness) = search.given() {
        assert_eq!(rules_of(&witness.scenario), rules_of(subject));
        if witness.note.is_none() && witness.ending != crate::lab::Ending::Budget {
            assert_replays(witness);
        }
    }
    subject.clone()
}

fn assert_verification(tab: &Tab) -> Scenario {
    let verify = tab.app.lab().verify().unwrap();
    let subject = verify.subject().given().scenario();
    if let Some(result) = verify.result() {
        let fresh = crate::verify(subject).unwrap();
        assert_eq!(
            (&result.counts, result.to_string()),
            (&fresh.counts, fresh.to_string())
        );
    }
    subject.clone()
}

fn rules_of(scenario: &Scenario) -> (AlgorithmSpec, String) {
    (scenario.algorithm.clone(), scenario.rules_in_words())
}

#[derive(Clone, Debug)]
enum Action {
    Lab(Command),
    Edit(Edit),
    Retype(&'static str),
}

fn action() -> impl Strategy<Value = Action> {
    let edit = prop_oneof![
        pin().prop_map(|(name, value)| Edit::Pin(name, value)),
        daemon().prop_map(Edit::SetDaemon),
        algorithm().prop_map(Edit::SwitchAlgorithm),
    ];
    let texts = vec![
        "param K = 2\nvar x: 0..K\nrule Rise: x < K -> x := x + 1\nlegitimate: x = K\n",
        "var x: 0..1\nrule Rise: x = 0 -> x := 1\nlegitimate: x = 0\n",
        "var x: 0..1\nrule Rise: x = ",
    ];
    prop_oneof![
        4 => lab_command().prop_map(Action::Lab),
        1 => edit.prop_map(Action::Edit),
        1 => select(texts).prop_map(Action::Retype),
    ]
}

/// Leaves the lab, makes a change, and comes back to a subject that has taken all of it along.
fn change(tab: &mut Tab, screen: Screen, change: impl FnOnce(&mut Tab)) {
    let before = rules_of(&tab.scenario());
    tab.send(Command::Show(screen));
    change(tab);
    tab.send(Command::Show(Screen::Lab));
    let now = rules_of(&tab.scenario());
    if let Some(subject) = tab.app.lab().subject().filter(|_| now != before) {
        assert_eq!(rules_of(subject.given().scenario()), now);
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_verdict_that_is_not_stale_equals_a_fresh_one(script in prop::collection::vec(action(), 10..40)) {
        let mut tab = Tab::open(&FakeStore::default(), "#example=dijkstra-livelock");
        tab.send(LabCommand::Show(LabTab::Sweep));
        tab.send(Command::Show(Screen::Lab));
        tab.send(LabCommand::Sweep(SweepCommand::Set("values", "4 5".into())));
        tab.send(LabCommand::Sweep(SweepCommand::Set("seeds", "1".into())));
        tab.send(LabCommand::Show(LabTab::Verify));
        for action in script {
            match action {
                Action::Lab(command) => tab.send(command),
                Action::Edit(edit) => change(&mut tab, Screen::Explore, |tab| tab.send(edit)),
                Action::Retype(text) => change(&mut tab, Screen::Write, |tab| {
                    tab.type_in(TextField::Program, text);
                    tab.send(Command::FinishTyping);
                }),
            }
            tab.send(Command::Show(Screen::Lab));
            finish_quick_jobs(&mut tab);
            assert_lab_is_true(&tab);
        }
    }
}
