//! Holds every word of the library that can be checked to the engine.

mod alternatives;
mod classics;
mod daemons;
mod drawing;
mod examples;
mod foundations;
mod maps;
mod paper;
mod problems;
mod reader;
mod stage;
mod textbook;
mod transformers;
mod writing;

use super::*;
use crate::algorithms::CATALOG;
use crate::engine::Run;

#[test]
fn every_entry_of_the_catalog_has_an_example_that_runs_it() {
    for spec in CATALOG {
        assert_eq!(
            example_for(spec).unwrap().scenario().unwrap().algorithm,
            *spec
        );
    }
}

#[test]
fn examples_have_a_short_title_and_caption_and_all_but_the_first_open_at_the_start() {
    for (index, example) in EXAMPLES.iter().enumerate() {
        let scenario = example.scenario().unwrap();
        assert!(
            (1..=40).contains(&scenario.title.chars().count()),
            "{}",
            example.name
        );
        assert!(
            (1..=140).contains(&scenario.caption.chars().count()),
            "{}",
            example.name
        );
        assert_eq!(scenario.round, u64::from(index == 0), "{}", example.name);
    }
}

#[test]
fn the_names_that_links_hold_never_change() {
    let names: Vec<_> = lessons().iter().map(|listing| listing.name).collect();
    assert_eq!(
        names.join(" "),
        "ring stabilization daemons map writing useless potential tree liar sleeping primes coloring \
         coins hearing mis matching simple elaborate synchronous price theorem"
    );
}

#[test]
fn an_unknown_name_is_answered_with_the_known_ones() {
    let error = lesson("prime").unwrap_err().to_string();
    assert!(
        error.starts_with("lesson: \"prime\" is unknown; allowed: ring, stabilization"),
        "{error}"
    );
    let error = example("").unwrap_err().to_string();
    assert!(
        error.starts_with("example: \"\" is unknown; allowed: coloring, mis"),
        "{error}"
    );
}

#[test]
fn every_lesson_is_short_asks_a_question_and_ends_with_something_to_try() {
    for &Listing { name, .. } in lessons() {
        let parts = lesson(name).unwrap().parts;
        let captions: Vec<_> = parts.iter().flat_map(|part| &part.captions).collect();
        assert!((6..=12).contains(&captions.len()), "{name}");
        assert!(
            captions
                .iter()
                .all(|caption| caption.text.chars().count() <= 220),
            "{name}"
        );
        assert!(
            captions.iter().any(|caption| caption.question.is_some()),
            "{name}"
        );
        assert!(!captions.last().unwrap().task.is_empty(), "{name}");
        for part in &parts {
            assert!(
                part.captions.is_sorted_by_key(|caption| caption.round),
                "{name}"
            );
            assert!(
                part.captions.last().unwrap().question.is_none(),
                "{name}: no outcome is shown"
            );
            let run = Run::new(part).unwrap();
            let mut selected = part.captions.iter().filter_map(|caption| caption.node);
            assert!(
                selected.all(|id| run.topology().slot(id).is_some()),
                "{name}"
            );
        }
    }
}
