//! The Sweep tab: a chart or a table, in which each mark opens its run.

use web_sys::Element;
use yew::prelude::*;

use super::parts::{Status, launcher};
use super::subject::subject_line;
use super::sweep_form::SweepForm;
use super::sweep_table::SweepTable;
use crate::algorithms::AlgorithmSpec;
use crate::app::Command;
use crate::app::lab::{LabCommand, SweepCommand, SweepRun};
use crate::lab::{Ending, Plot, Quantity};
use crate::numbers::{counted, grouped};
use crate::scene::Theme;
use crate::ui::canvas::PLOT;
use crate::ui::widgets::{Button, Checkbox, Choice, Select, SwatchImage, use_send};

pub fn label_of(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::Steps => "Steps",
        Quantity::Moves => "Moves",
        Quantity::Rounds => "Rounds",
        Quantity::Awake => "Wake-ups",
        Quantity::Frequency => "Awake frequency",
        Quantity::Energy => "Energy",
    }
}

/// A command for the sweep.
pub fn command(command: SweepCommand) -> Command {
    LabCommand::Sweep(command).into()
}

/// The tab. `explored` is the Explore screen's algorithm.
pub fn sweep(run: &SweepRun, explored: &AlgorithmSpec, theme: &'static Theme) -> Html {
    let sweep = run.sweep();
    let done = run.rows().len() as u64;
    let progress = run.is_working().then(|| done as f64 / sweep.runs() as f64);
    html! {
        <div class="experiment">
            { results(run, theme) }
            <div class="desk split">
                <div class="desk-form">
                    if !sweep.runs_rules_of(explored) {
                        <Button
                            label={format!("Sweep {} instead", explored.title())}
                            hint="It is open in Explore, and this sweep does not run it"
                            class="link own"
                            command={command(SweepCommand::SweepOwn)}
                        />
                    }
                    <SweepForm sweep={sweep.clone()} preset={run.preset()} />
                </div>
                <div class="desk-foot">
                    { tally(run) }
                    { launcher("Run again", progress, command(SweepCommand::Toggle)) }
                    { exports(done == 0) }
                </div>
            </div>
        </div>
    }
}

fn results(run: &SweepRun, theme: &'static Theme) -> Html {
    let sweep = run.sweep();
    let (title, claim) = match run.preset() {
        Some(preset) => (preset.title, format!("{}.", preset.claim)),
        None => {
            let networks = sweep.family().map_or("Your network".into(), |it| {
                format!("{} networks", it.title())
            });
            let rows = match sweep.exact() {
                Some(_) => "with every start for each value and series",
                None => "with a run for each value, series and seed",
            };
            ("Your own sweep", format!("{networks}, {rows}."))
        }
    };
    let help = if run.is_table() {
        "Press a number to open its run.".into()
    } else {
        format!("{} Click a mark to open its run.", run.plot().key(sweep))
    };
    html! {
        <div class="exhibit swept">
            { plot_options(run) }
            <div class="caption">
                <h2>{ title }</h2>
                <p>{ claim }</p>
                if let Some(pins) = sweep.pins_in_words() {
                    { subject_line(pins) }
                }
            </div>
            if run.is_table() {
                <SweepTable
                    sweep={sweep.clone()}
                    plot={run.plot()}
                    across={run.summaries_across().clone()}
                    summaries={run.summaries().clone()}
                    {theme}
                />
            } else {
                <PlotArea label={run.plot().title(sweep)} />
            }
            <ul class="legend series-key">
                for series in 0..sweep.series_count() {
                    <li>
                        <SwatchImage svg={Plot::swatch(series, theme)} />
                        { sweep.legend(run.summaries(), series) }
                    </li>
                }
            </ul>
            <p class="hint remark centered">{ help }</p>
        </div>
    }
}

fn plot_options(run: &SweepRun) -> Html {
    let (plot, is_table) = (run.plot(), run.is_table());
    let replot = |plot| command(SweepCommand::Replot(plot));
    let sweep = run.sweep();
    let values = Choice::new(
        format!("against {}", sweep.axis().name()),
        plot.against.is_none(),
        replot(Plot {
            against: None,
            ..plot
        }),
    );
    let trade_off = |cost: Quantity| {
        let (label, against) = (
            format!("against {}", label_of(cost).to_lowercase()).replace("awake ", ""),
            Some(cost),
        );
        Choice::new(
            label,
            plot.against == against,
            replot(Plot { against, ..plot }),
        )
    };
    let costs = sweep
        .quantities()
        .into_iter()
        .filter(|&it| it != plot.quantity);
    let choices: Vec<Choice> = [values].into_iter().chain(costs.map(trade_off)).collect();
    html! {
        <div class="lab-bar">
            <div class="segments">
                for quantity in run.sweep().quantities() {
                    <Button
                        label={label_of(quantity)}
                        pressed={quantity == plot.quantity}
                        command={replot(Plot { quantity, ..plot })}
                    />
                }
            </div>
            <Select label="Plot against" {choices} />
            <div class="options">
                if sweep.exact().is_none() {
                    <Checkbox
                        label="Mean"
                        checked={plot.shows_mean}
                        command={replot(Plot { shows_mean: !plot.shows_mean, ..plot })}
                    />
                }
                <Checkbox
                    label="Log x"
                    checked={plot.log_x}
                    command={replot(Plot { log_x: !plot.log_x, ..plot })}
                />
                <Checkbox
                    label="Log y"
                    checked={plot.log_y}
                    command={replot(Plot { log_y: !plot.log_y, ..plot })}
                />
                <Checkbox
                    label="As a table"
                    checked={is_table}
                    command={command(SweepCommand::ShowAsTable(!is_table))}
                />
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PlotAreaProps {
    label: String,
}

/// The root draws the chart into it, once its size is known.
#[component]
fn PlotArea(props: &PlotAreaProps) -> Html {
    let send = use_send();
    let onclick = move |event: MouseEvent| {
        let run = event
            .target_unchecked_into::<Element>()
            .get_attribute("data-run");
        if let Some(index) = run.and_then(|run| run.parse().ok()) {
            send.emit(command(SweepCommand::OpenRun(index)));
        }
    };
    html! { <div id={PLOT} class="plot" role="img" aria-label={props.label.clone()} {onclick} /> }
}

/// How far the sweep is, and how its runs ended.
fn tally(run: &SweepRun) -> Html {
    let (done, planned) = (run.rows().len() as u64, run.sweep().runs());
    let count = |ending| {
        let rows = run.rows().iter();
        rows.filter(|row| row.measures.ending == ending).count() as u64
    };
    let runs = counted(planned, run.sweep().exact().map_or("run", |_| "check"));
    let extent = if done == planned {
        runs
    } else if run.is_working() {
        format!("{} of {runs}", grouped(done))
    } else {
        format!("Stopped after {} of {runs}", grouped(done))
    };
    let causes = [
        (Ending::Livelock, "in a livelock"),
        (Ending::Stuck, "stuck"),
        (Ending::Failed, "failed"),
        (Ending::Budget, "out of budget"),
    ]
    .map(|(ending, cause)| (count(ending), cause));
    let failed: u64 = causes.iter().map(|(count, _)| count).sum();
    let outcome = if failed > 0 {
        let causes: Vec<String> = causes
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, cause)| format!("{} {cause}", grouped(count)))
            .collect();
        format!(
            ": {} {} ({})",
            grouped(failed),
            run.sweep()
                .exact()
                .map_or("did not converge", |_| "without a value"),
            causes.join(", ")
        )
    } else if done > 0 {
        ": all converged".into()
    } else {
        String::new()
    };
    html! {
        <Status name="Sweep" class={classes!("tally", (failed > 0).then_some("bad"))}>
            { format!("{extent}{outcome}.") }
            if let Some(warning) = run.misfits().warning() {
                <p class="hint">{ format!(" Note that {warning}.") }</p>
            }
        </Status>
    }
}

fn exports(disabled: bool) -> Html {
    html! {
        <div class="even">
            <Button label="Export CSV" {disabled} command={command(SweepCommand::ExportCsv)} />
            <Button label="Export SVG" {disabled} command={command(SweepCommand::ExportSvg)} />
        </div>
    }
}
