//! Plants one mistake at a time in the library's rules.

use super::{is_proved, refuted_by, small_verifications, template};
use crate::lab::prove::Conjecture;
use crate::language::Program;
use crate::language::tests::setting;
use crate::random::Random;
use crate::texts;

const SLIPS: [(&str, &str); 17] = [
    (" and ", " or "),
    (" or ", " and "),
    ("not ", ""),
    (" = ", " != "),
    (" != ", " = "),
    (" < ", " <= "),
    (" < ", " > "),
    (" > ", " < "),
    ("exists", "forall"),
    ("forall", "exists"),
    ("min(", "max("),
    ("true", "false"),
    ("false", "true"),
    (" + ", " - "),
    ("1", "2"),
    ("0", "1"),
    ("v.", ""),
];

/// Each text that differs by one slip in a line that acts, and is a program still.
fn mutants(text: &str) -> Vec<String> {
    let program = Program::compile(text).unwrap();
    let acts = |offset: usize| {
        let line = 1 + text[..offset].matches('\n').count() as u32;
        program.acting_lines().iter().any(|it| it.0 == line)
    };
    let mut mutants = Vec::new();
    for (right, wrong) in SLIPS.into_iter().filter(|_| !program.is_synchronous()) {
        for (offset, _) in text.match_indices(right).filter(|it| acts(it.0)) {
            mutants.push([&text[..offset], wrong, &text[offset + right.len()..]].concat());
        }
    }
    mutants.retain(|it| Program::compile(it).is_ok());
    mutants
}

/// `FUZZ_PROGRAMS=1000` takes all of them.
#[test]
fn no_mistake_that_the_checker_finds_is_proved_right() {
    let mut all: Vec<String> = texts::ALL.iter().flat_map(|it| mutants(it.1)).collect();
    Random::new(setting("FUZZ_SEED", 1)).shuffle(&mut all);
    all.truncate(setting("FUZZ_PROGRAMS", 120) as usize);
    let mut refuted = 0;
    for mutant in &all {
        let conjecture = Conjecture::new(&template(mutant), 3).unwrap();
        let results = small_verifications(&conjecture.template, [2, 1, 3, 4], 100_000);
        let mut properties: Vec<_> = results
            .iter()
            .flat_map(|it| refuted_by(it, &conjecture))
            .collect();
        properties.sort();
        properties.dedup();
        refuted += usize::from(!properties.is_empty());
        for property in properties {
            assert!(
                !is_proved(&conjecture, property),
                "{property:?} is false:\n{mutant}"
            );
        }
    }
    println!("{refuted} of {} are refuted", all.len());
    assert!(refuted * 4 >= all.len(), "{refuted} of {}", all.len());
}
