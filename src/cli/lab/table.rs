//! `cicada sweep --table`: the worst results of sweeps, to set beside the paper's tables.

use std::io::{self, Write};

use crate::lab::{Quantity, Sweep, SweepRow};
use crate::numbers::six_digits;

pub fn header(has_daemons: bool) -> &'static str {
    if has_daemons {
        "| Algorithm | At | Most rounds | Bound | Most steps | Bound | Most moves | Bound | Not converged |
|---|---|--:|--:|--:|--:|--:|--:|--:|"
    } else {
        "| Algorithm | At | Most rounds | Bound | Most wake-ups | Bound | Awake frequency | Not converged |
|---|---|--:|--:|--:|--:|--:|--:|"
    }
}

/// A line for each series, at the sweep's last value.
pub fn write(out: &mut dyn Write, sweep: &Sweep, rows: &[SweepRow]) -> io::Result<()> {
    let quantities = if sweep.has_daemons() {
        [Quantity::Rounds, Quantity::Steps, Quantity::Moves]
    } else {
        [Quantity::Rounds, Quantity::Awake, Quantity::Frequency]
    };
    let columns = quantities.map(|quantity| sweep.summaries(rows, quantity));
    let cell = |value: Option<f64>| value.map_or("–".into(), six_digits);
    let groups = columns[0].len();
    for index in groups.saturating_sub(sweep.series_count())..groups {
        let group = &columns[0][index];
        let mut cells = vec![
            sweep.series_title(group.series),
            sweep.value_in_words(group.x),
        ];
        for (quantity, column) in quantities.iter().zip(&columns) {
            let most = column[index].spread.map(|spread| spread[4].0);
            if *quantity == Quantity::Frequency {
                cells.push(most.map_or("–".into(), |most| format!("1/{:.0}", 1.0 / most)));
            } else {
                cells.extend([cell(most), cell(column[index].bound)]);
            }
        }
        cells.push(format!("{} of {}", group.unconverged.len(), group.runs));
        writeln!(out, "| {} |", cells.join(" | "))?;
    }
    Ok(())
}
