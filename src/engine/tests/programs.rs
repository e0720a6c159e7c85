//! Typed programs: each built-in algorithm equals its text, and the engine takes none on trust.

use std::sync::Arc;

use super::cases::{events, for_each_case, network, pick, stored};
use super::frames::{Frame, frames};
use crate::algorithms::{AlgorithmSpec, Runner};
use crate::engine::configuration::Outlook;
use crate::engine::{Goal, Halt, Run, Stepper};
use crate::language::Program;
use crate::language::tests::generator;
use crate::library::programs::text_of;
use crate::model::{Algorithm, Failure, Flaw, Knowledge, Param, Sleep, Variable, View, Why};
use crate::random::Random;
use crate::scenario::Scenario;
use crate::scene::Marks;

#[test]
fn each_built_in_algorithm_and_base_equals_its_text_round_by_round() {
    for_each_case(50, 25, |scenario, _| {
        let program = Program::compile(text_of(&scenario.algorithm).unwrap()).unwrap();
        let mut typed = scenario.clone();
        typed.algorithm = AlgorithmSpec::of_program(program, Some(&scenario.algorithm));
        let [mut one, mut other] = [scenario, &typed].map(|it| Run::new(it).unwrap());
        for round in (0..250).chain([1_000_000_000_000, 30]) {
            one.go_to(round);
            other.go_to(round);
            assert_eq!(Frame::of_run(&one), Frame::of_run(&other));
            let [ours, theirs] = [&one, &other].map(Run::description);
            assert_eq!(
                (&ours.storage, &ours.params),
                (&theirs.storage, &theirs.params)
            );
        }
    });
}

/// How long random programs are watched. Their events all come before that.
const ROUNDS: u64 = 500;

fn random_scenario(random: &mut Random) -> Scenario {
    let program = Program::compile(&generator::program(random)).unwrap();
    let alone = AlgorithmSpec::of_program(program, None);
    let spec = alone
        .under(pick(random, &[Runner::Simple, Runner::Elaborate]))
        .unwrap_or(alone);
    let mut scenario =
        Scenario::on_graph(spec, network(random, 6)).with_random_start(random.bits());
    scenario.seed = Some(random.bits());
    scenario.pins.set(Param::Sp, Some(1 + random.below(4)));
    scenario = scenario.with_random_inputs(None, random.bits());
    if random.below(2) == 0 {
        let mut events = events(&Run::new(&scenario).unwrap(), random);
        events.retain(|event| event.round < ROUNDS);
        scenario.events = Arc::new(events);
    }
    // Events can narrow the ranges in which later ones were drawn.
    scenario
        .with_rules(scenario.algorithm.clone(), scenario.pins.clone())
        .unwrap()
}

/// The stepper's frames, and the failure that ends them, if one does.
fn film(scenario: &Scenario, rounds: u64) -> (Vec<Frame>, Option<Failure>) {
    let mut stepper = Stepper::new(&Run::new(scenario).unwrap());
    let mut frames = Vec::new();
    while stepper.failure.is_none() && frames.len() as u64 <= rounds {
        frames.push(Frame::of_stepper(&stepper));
        stepper.step();
    }
    (frames, stepper.failure)
}

#[test]
fn random_programs_run_as_the_plain_stepper_has_them_forward_and_back() {
    let random = &mut Random::new(51);
    let [mut failed, mut stuck, mut relapsed, mut cycled, mut drew] = [0; 5];
    for _ in 0..1_000 {
        let scenario = random_scenario(random);
        let (file, linked) = stored(&scenario);
        let (frames, failure) = film(&scenario, ROUNDS);
        let mut run = Run::new(&linked).unwrap();
        let mut marks = Marks::of(&run);
        let jumps: Vec<u64> = (0..12).map(|_| random.below(ROUNDS)).collect();
        for round in (0..30).chain(jumps).chain([ROUNDS]) {
            let budget = pick(random, &[50, u64::MAX]);
            while run.pursue(Goal::Round(round), budget) == Halt::Budget {}
            let reached = round.min(frames.len() as u64 - 1);
            assert_eq!(Frame::of_run(&run), frames[reached as usize], "{file}");
            assert_eq!(
                run.failure(),
                failure.as_ref().filter(|_| reached < round),
                "{file}"
            );
            // A duplicate works its totals out afresh.
            let fresh = run.protocol().duplicate();
            let flawed = run
                .topology()
                .nodes()
                .filter_map(|slot| fresh.flaw(run.topology(), slot));
            marks.refresh(&run);
            assert_eq!(marks.flawed_count(), flawed.count(), "{file}");
            assert_eq!(run.is_legitimate(), marks.flawed_count() == 0, "{file}");
        }
        failed += u32::from(failure.is_some());
        stuck += u32::from(run.stuck_since().is_some());
        relapsed += u32::from(run.episode().relapse.is_some());
        drew += u32::from(run.now.last_draw > 0);
        if let Outlook::Cycle(period) = run.now.outlook {
            cycled += 1;
            let (lap, later) = (
                Frame::of_run(&run),
                ROUNDS + period * (1_000_000_000_000 / period),
            );
            assert_eq!(
                run.pursue(Goal::Round(later), 1_000_000),
                Halt::Reached,
                "{file}"
            );
            assert_eq!(
                Frame::of_run(&run).configuration(),
                lap.configuration(),
                "{file}"
            );
        }
    }
    let counts = [failed, stuck, relapsed, cycled, drew];
    assert!(counts.iter().all(|&count| count >= 15), "{counts:?}");
}

#[test]
fn a_repeated_configuration_is_no_livelock_if_something_was_drawn() {
    let source = "var x: 0..1\nclock: 1..1\nlegitimate: x = 1\non wake:\n  let coin = random(1..3000)\n  \
                  if coin = 1: x := 1\n  sleep 1";
    let mut run = Run::new(&Scenario::from_program(source, &[[1, 2]]).unwrap()).unwrap();
    assert_eq!(run.pursue(Goal::End, u64::MAX), Halt::Reached);
    assert!(run.round() > 100);
}

/// Always legitimate, and never still.
struct Ticker;

impl Algorithm for Ticker {
    type State = u32;

    fn new(_: &Knowledge) -> Self {
        Self
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::number("tick", 6)]
    }

    fn longest_sleep(&self) -> u64 {
        2
    }

    fn wake(&self, view: &impl View<u32>, why: &mut impl Why) -> (u32, Sleep) {
        ((view.me() + 1) % 7, why.sleep("sleep id", view.id().into()))
    }

    fn flaw(&self, _: &impl View<u32>) -> Option<Flaw> {
        None
    }
}

#[test]
fn an_outside_algorithm_that_is_not_silent_has_exact_far_rounds() {
    let scenario = Scenario::new::<Ticker>("ticker", &[[1, 2]]);
    let mut run = Run::new(&scenario).unwrap();
    run.go_to(1_000_000_000_000);
    let ticks = [1_000_000_000_000 % 7, 500_000_000_000 % 7];
    assert_eq!([1, 2].map(|id| run.variable(id, "tick").unwrap()), ticks);
    run.go_to(333);
    assert_eq!(Frame::of_run(&run), frames(&scenario).nth(333).unwrap());
}
