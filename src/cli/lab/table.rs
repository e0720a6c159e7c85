//! `cicada sweep --table`: the worst results of sweeps, to set beside the paper's tables.

use std::io::{self, Write};

use crate::lab::{Quantity, Row, Sweep};

pub const HEADER: &str = "\
| Algorithm | At | Most rounds | Bound | Most wake-ups | Bound | Awake frequency | Not converged |
|---|---|--:|--:|--:|--:|--:|--:|";

/// A line for each series, at the sweep's last value.
pub fn write(out: &mut dyn Write, sweep: &Sweep, rows: &[Row]) -> io::Result<()> {
    let [rounds, awake, frequency] = [Quantity::Rounds, Quantity::Awake, Quantity::Frequency]
        .map(|quantity| sweep.summaries(rows, quantity));
    let cell = |value: Option<f64>| value.map_or("–".into(), |value| format!("{value:.0}"));
    for index in rounds.len().saturating_sub(sweep.series_count())..rounds.len() {
        let [rounds, awake, frequency] = [&rounds[index], &awake[index], &frequency[index]];
        let [most_rounds, most_awake, highest] =
            [rounds, awake, frequency].map(|summary| Some(summary.spread?[4].0));
        let cells = [
            sweep.series_title(rounds.series),
            format!("{} = {}", sweep.axis().name(), rounds.x),
            cell(most_rounds),
            cell(rounds.bound),
            cell(most_awake),
            cell(awake.bound),
            highest.map_or("–".into(), |highest| format!("1/{:.0}", 1.0 / highest)),
            format!("{} of {}", rounds.unconverged.len(), rounds.runs),
        ];
        writeln!(out, "| {} |", cells.join(" | "))?;
    }
    Ok(())
}
