//! Random programs with random claims. `FUZZ_PROGRAMS` and `FUZZ_SEED` choose another search.

use std::collections::BTreeSet;

use super::{decide, is_proved, refuted_by, small_verifications, template};
use crate::lab::prove::{Conjecture, Decision, Property};
use crate::language::tests::{generator, setting};
use crate::model::{Daemon, Keyword};
use crate::random::Random;
use crate::scenario::Schedule;

fn conjectures(random: &mut Random) -> impl Iterator<Item = (Conjecture, [u32; 4])> {
    let drawn = std::iter::repeat_with(|| {
        let mut template = template(&generator::small_program(random));
        let daemon = template.daemon().map(|_| Daemon::ALL[random.index(4)].1);
        template.schedule = Schedule::of(daemon);
        let mut ids = [1, 2, 3, 4 + random.below(3) as u32];
        random.shuffle(&mut ids);
        (Conjecture::new(&template, 3).unwrap(), ids)
    });
    drawn.filter(|it| !it.0.template.algorithm.claims().is_empty())
}

fn refuted_on_small_networks(conjecture: &Conjecture, ids: [u32; 4]) -> BTreeSet<Property> {
    let results = small_verifications(&conjecture.template, ids, 20_000);
    results
        .iter()
        .flat_map(|it| refuted_by(it, conjecture))
        .collect()
}

#[test]
fn nothing_is_proved_that_the_checker_refutes_and_much_else_is() {
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    // Of the claims, and of the other properties: those that are refuted, those that are proved, and the rest.
    let mut counts = [[0; 3]; 2];
    for (conjecture, ids) in conjectures(random).take(setting("FUZZ_PROGRAMS", 200) as usize) {
        let refuted = refuted_on_small_networks(&conjecture, ids);
        for property in conjecture.properties() {
            let outcome = match (
                refuted.contains(&property),
                is_proved(&conjecture, property),
            ) {
                (true, true) => panic!("{property:?} is false:\n{}", conjecture.template.to_json()),
                (true, false) => 0,
                (false, true) => 1,
                (false, false) => 2,
            };
            counts[usize::from(!matches!(property, Property::Claim(_)))][outcome] += 1;
        }
    }
    println!("{counts:?}");
    for [refuted, proved, open] in counts {
        let all = refuted + proved + open;
        assert!(refuted * 10 >= all && proved * 8 >= all, "{counts:?}");
    }
}

#[test]
fn most_of_what_the_checker_refutes_gets_a_witness_that_replays() {
    let random = &mut Random::new(setting("FUZZ_SEED", 2));
    let (mut false_ones, mut shown) = (0, 0);
    for (conjecture, ids) in conjectures(random).take(setting("FUZZ_PROGRAMS", 40) as usize) {
        for property in refuted_on_small_networks(&conjecture, ids) {
            false_ones += 1;
            match decide(&conjecture, property) {
                Decision::Refuted(_) => shown += 1,
                other => println!(
                    "{property:?}: {other:?}\n{}",
                    conjecture.template.text().unwrap()
                ),
            }
        }
    }
    assert!(
        false_ones >= 20 && shown * 10 >= false_ones * 9,
        "{shown} of {false_ones}"
    );
}
