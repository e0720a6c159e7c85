//! Explanations come from the rule that ran, and leave the run alone.

use super::cases::for_each_case;
use super::frames::Film;
use crate::algorithms::CATALOG;
use crate::engine::{Goal, Run};
use crate::model::{Knowledge, LineKey};

#[test]
fn explaining_a_run_tells_what_happened_and_never_changes_it() {
    let mut explained = 0;
    for_each_case(40, 15, |scenario, random| {
        let film = Film::new(scenario, 300);
        let mut run = Run::new(scenario).unwrap();
        for _ in 0..12 {
            run.go_to(random.below(300));
            for slot in run.topology().nodes() {
                let id = run.topology().id(slot);
                let round = run.timer(slot).last_wake;
                let preview = run.fork().preview(slot);
                let mut unheard = run.protocol().duplicate();
                let mut outcomes = Vec::new();
                unheard
                    .wake(
                        run.topology(),
                        preview.round,
                        run.draws(),
                        &[slot],
                        &mut outcomes,
                    )
                    .unwrap();
                assert_eq!(
                    (listed(&preview.after), preview.sleep),
                    (unheard.get(slot), outcomes[0].sleep)
                );
                let Some(wakeup) = run.fork().explain(slot, round, u64::MAX) else {
                    assert_eq!(round, 0);
                    continue;
                };
                let before = |id| film.at(round - 1).node(id).unwrap();
                assert_eq!(
                    (wakeup.round, &listed(&wakeup.before), 1),
                    (round, &before(id).values, before(id).clock)
                );
                for &(neighbor, ref values) in &wakeup.read {
                    assert_eq!(listed(values), before(neighbor).values);
                    assert_eq!(
                        wakeup.company.contains(&neighbor),
                        before(neighbor).clock == 1
                    );
                }
                if !film.has_event(round) {
                    let after = film.at(round).node(id).unwrap();
                    assert_eq!(
                        (listed(&wakeup.after), wakeup.sleep),
                        (after.values.clone(), after.clock)
                    );
                    explained += 1;
                }
            }
            film.check(&run);
        }
    });
    assert!(explained > 5_000, "{explained}");
}

/// A line that stands twice could never be reached at its second place, so this also shows that
/// lines are unique.
#[test]
fn rules_report_their_own_pseudocode_in_order_and_some_run_reaches_every_line() {
    let mut unreached: Vec<Vec<_>> = CATALOG
        .iter()
        .map(|spec| {
            let rules = spec
                .build(
                    &Knowledge::default(),
                    &Default::default(),
                    None,
                    &crate::meter::Meter::unlimited(),
                )
                .unwrap();
            rules
                .description()
                .pseudocode
                .iter()
                .cloned()
                .map(Some)
                .collect()
        })
        .collect();
    for_each_case(41, 20, |scenario, _| {
        let mut run = Run::new(scenario).unwrap();
        let unreached = &mut unreached[CATALOG
            .iter()
            .position(|spec| *spec == scenario.algorithm)
            .unwrap()];
        for _ in 0..60 {
            run.go_to(run.next_activity() - 1);
            for slot in run.topology().nodes().filter(|&slot| run.clock(slot) == 1) {
                let wakeup = run.fork().preview(slot);
                let pseudocode = &run.description().pseudocode;
                let place = |(line, _): &(LineKey, String)| {
                    pseudocode.iter().position(|(own, _)| own == line).unwrap()
                };
                let places: Vec<_> = wakeup.explanation.lines.iter().map(place).collect();
                assert!(places.is_sorted_by(|a, b| a < b), "{wakeup:?}");
                assert!(
                    !places.is_empty() && !wakeup.explanation.clauses.is_empty(),
                    "{wakeup:?}"
                );
                for place in places {
                    unreached[place] = None;
                }
            }
            run.pursue(Goal::WakeAfter(run.round()), u64::MAX);
        }
    });
    for (spec, lines) in CATALOG.iter().zip(unreached) {
        assert!(
            lines.iter().all(Option::is_none),
            "{}: {lines:?}",
            spec.title()
        );
    }
}

fn listed(patch: &crate::scenario::Patch) -> crate::model::Values {
    patch.values().map(|(_, value)| value).collect()
}
