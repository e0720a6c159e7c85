//! The language by itself: what texts mean, what is said of wrong ones, and that none does harm.

mod assist;
mod data;
mod errors;
mod fuzz;
pub mod generator;
mod meaning;
pub mod oracle;
mod work;

use super::Program;
use crate::diagnostic::Diagnostic;
use crate::engine::Run;
use crate::scenario::Scenario;

/// Why the text does not run on a path of three nodes. It is empty if it does.
fn mistakes(source: &str) -> Vec<Diagnostic> {
    let scenario = Scenario::from_program(source, &[[1, 2], [2, 3]]);
    match scenario.and_then(|scenario| Run::new(&scenario)) {
        Ok(_) => Vec::new(),
        Err(error) => error.rejection().unwrap().diagnostics.clone(),
    }
}

/// The number in an environment variable, by which a random search is made longer or different.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

/// Every program that the project holds.
fn samples() -> Vec<String> {
    let texts = crate::texts::ALL.iter().map(|it| it.1);
    texts
        .chain([crate::texts::STARTER])
        .map(Into::into)
        .collect()
}

#[test]
fn every_sample_compiles_with_any_line_ending_or_indentation() {
    assert_eq!(samples().len(), 36);
    for source in samples() {
        let windows = format!("\u{feff}{}", source.replace('\n', "\r\n"));
        for text in [
            source.replace("  ", "\t"),
            source.trim_end().into(),
            windows,
        ] {
            Program::compile(&text).unwrap();
        }
    }
}
