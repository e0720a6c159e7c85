//! What the page calls a scenario.

use crate::scenario::Scenario;

/// A scenario's title, or else its algorithm's.
pub fn title_of(scenario: &Scenario) -> String {
    if scenario.title.is_empty() {
        scenario.algorithm.title()
    } else {
        scenario.title.clone()
    }
}
