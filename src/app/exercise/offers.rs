//! What the form first offers for each kind of exercise, given the run on screen.

use std::collections::BTreeSet;

use crate::algorithms::Runner;
use crate::app::page_limits::QUICK_BUDGET;
use crate::engine::{Goal, Halt, Run};
use crate::lab::prove::DEFAULT_DEGREE;
use crate::language::frame;
use crate::library::programs::text_of;
use crate::model::{Keyword, Metric};
use crate::scenario::Scenario;
use crate::scenario::exercise::{Challenge, DEFAULT_SIZE, Restriction, Specification};

/// To do as much harm as this run does, and more than the run that students begin with.
pub fn challenge(run: &Run) -> Challenge {
    let mut scout = run.fork();
    let metric = if run.model().measures(Metric::Awake) {
        Metric::Awake
    } else {
        run.unit().metric()
    };
    let is_livelock = matches!(scout.pursue(Goal::End, QUICK_BUDGET), Halt::Livelock(_));
    let mut challenge = Challenge {
        cost: None,
        sets_start: true,
        plays_daemon: run.scenario().has_choice(),
    };
    if !is_livelock {
        let blank = challenge.first_run(run.scenario());
        let given = blank.and_then(|it| Run::new(&it)).map_or(0, |mut run| {
            run.pursue(Goal::End, QUICK_BUDGET);
            run.cost(metric)
        });
        challenge.cost = Some((metric, scout.cost(metric).max(given + 1)));
    }
    challenge
}

/// For Mend and for Write: the program's frame, with its rules or with a blank in their place.
pub fn specifications(scenario: &Scenario) -> [Specification; 2] {
    let (mut fixed, rules) = frame::split(text_of(&scenario.algorithm).unwrap_or_default());
    let daemon = scenario.daemon().or_else(|| {
        let classic = scenario.algorithm.under(Runner::Classic);
        classic.map(|it| it.default_daemon())
    });
    let blank = match daemon {
        Some(daemon) => {
            let others = fixed.lines().filter(|line| !line.starts_with("daemon "));
            let lines: Vec<&str> = others.collect();
            fixed = format!("{}\ndaemon {}", lines.join("\n"), daemon.keyword());
            let name = fixed
                .lines()
                .find_map(|line| line.strip_prefix("var ")?.split(':').next());
            format!(
                "rule Change: false -> {0} := {0}",
                name.unwrap_or("x").trim()
            )
        }
        None => "on wake:\n  sleep 1".into(),
    };
    let program = scenario.algorithm.rules();
    let restrictions = [
        (
            Restriction::RulesOnly,
            daemon.is_some() && !program.is_some_and(|it| it.is_synchronous()),
        ),
        (Restriction::NoDraws, !scenario.algorithm.has_random()),
    ];
    let restrictions =
        BTreeSet::from_iter(restrictions.into_iter().filter(|it| it.1).map(|it| it.0));
    [rules, blank].map(|rules| Specification {
        fixed: fixed.clone(),
        starter: format!("\n# The lines above belong to the exercise.\n\n{rules}\n"),
        closing: String::new(),
        restrictions: restrictions.clone(),
        up_to: if daemon.is_some() {
            DEFAULT_SIZE
        } else {
            DEFAULT_SIZE - 1
        },
    })
}

/// For Prove: the rules, and a first guess at a potential, or for a program that sleeps at an invariant.
pub fn theorem(scenario: &Scenario) -> Specification {
    let (guess, lemmas) = match scenario.algorithm.base {
        Some(_) => ("potential: enabled\n", ""),
        None => (
            "def safe = false\n\n",
            "lemma Lasts: stays safe\nspec Reached: always safe\n",
        ),
    };
    Specification {
        fixed: frame::without_claims(text_of(&scenario.algorithm).unwrap_or_default()),
        starter: format!("\n# The lines above belong to the exercise.\n\n{guess}"),
        closing: lemmas.into(),
        restrictions: BTreeSet::new(),
        up_to: DEFAULT_DEGREE,
    }
}
