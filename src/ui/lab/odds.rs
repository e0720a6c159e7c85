//! Beside the start that is verified: the probability of having converged by each round.

use yew::prelude::*;

use crate::app::Command;
use crate::app::lab::{LabCommand, OddsPane, VerifyCommand};
use crate::lab::OddsPlot;
use crate::numbers::counted;
use crate::scene::Theme;
use crate::ui::canvas::PLOT;
use crate::ui::widgets::Checkbox;

const CURVES: [&str; 2] = ["from this start", "from a random start"];

/// Nothing until they are known.
pub fn odds(pane: &OddsPane, theme: &'static Theme) -> Html {
    let Some(plot) = pane.plot() else {
        return Html::default();
    };
    let samples = counted(plot.samples.len() as u64, "run");
    html! {
        <section class="odds" aria-label="Odds of having converged">
            <div id={PLOT} class="plot" role="img" aria-label={in_words(&plot)} />
            <ul class="legend">
                for (series, name) in CURVES.into_iter().enumerate() {
                    <li><span class="stroke" style={format!("color:{}", theme.series(series))} />{ name }</li>
                }
                if pane.shows_samples() {
                    <li><span class="stroke dot" />{ format!("{samples} from random starts") }</li>
                }
            </ul>
            <div class="odds-foot">
                <p class="hint">{ plot.own_run() }</p>
                <Checkbox
                    label="Lay a sweep's samples over it"
                    checked={pane.shows_samples()}
                    command={Command::from(LabCommand::Verify(VerifyCommand::ToggleSamples))}
                />
            </div>
        </section>
    }
}

/// When each curve first reaches a half, and nine tenths.
fn in_words(plot: &OddsPlot) -> String {
    let mut words = format!(
        "The probability of having converged by each {}.",
        plot.odds.unit.noun()
    );
    for (curve, name) in CURVES.into_iter().enumerate() {
        for percent in [50, 90] {
            let mut shares = plot.odds.converged.iter();
            if let Some(round) = shares.position(|it| 100.0 * it[curve] >= f64::from(percent)) {
                words += &format!(" {percent}% by {} {round}, {name}.", plot.odds.unit.noun());
            }
        }
    }
    words
}
