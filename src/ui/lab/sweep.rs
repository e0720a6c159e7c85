//! The Sweep tab: a chart or a table, in which each mark opens its run.

use web_sys::Element;
use yew::prelude::*;

use super::parts::{Launcher, Status};
use super::sweep_form::SweepForm;
use super::sweep_table::SweepTable;
use crate::app::Command;
use crate::app::lab::{LabCommand, SweepCommand, SweepRun};
use crate::lab::{Ending, Plot, Quantity};
use crate::numbers::{counted, grouped};
use crate::ui::canvas::PLOT;
use crate::ui::widgets::{Button, Checkbox, SwatchImage, use_send};

fn label_of(quantity: Quantity) -> &'static str {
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

/// The tab.
pub fn sweep(run: &SweepRun) -> Html {
    let sweep = run.sweep();
    let count = |ending| {
        run.rows()
            .iter()
            .filter(|row| row.measures.ending == ending)
            .count() as u64
    };
    let done = run.rows().len() as u64;
    let progress = run.is_working().then(|| done as f64 / sweep.runs() as f64);
    html! {
        <div class="experiment">
            { results(run) }
            <div class="desk split">
                <div class="desk-form">
                    <SweepForm sweep={sweep.clone()} preset={run.preset()} />
                </div>
                <div class="desk-foot">
                    <Tally
                        {done}
                        runs={sweep.runs()}
                        livelocks={count(Ending::Livelock)}
                        stuck={count(Ending::Stuck)}
                        failed={count(Ending::Failed)}
                        out_of_steps={count(Ending::Budget)}
                        is_working={run.is_working()}
                    />
                    <Launcher label="Run again" {progress} toggle={command(SweepCommand::Toggle)} />
                    <Exports disabled={done == 0} />
                </div>
            </div>
        </div>
    }
}

fn results(run: &SweepRun) -> Html {
    let sweep = run.sweep();
    let (title, claim) = match run.preset() {
        Some(preset) => (preset.title, format!("{}.", preset.claim)),
        None => {
            let family = sweep.family().title();
            (
                "Your own sweep",
                format!("{family} networks, with a run for each value, series and seed."),
            )
        }
    };
    let help = if run.is_table() {
        "Press a number to open its run.".into()
    } else {
        format!("{} Click a mark to open its run.", Plot::KEY)
    };
    html! {
        <div class="exhibit">
            <PlotOptions quantities={sweep.quantities()} plot={run.plot()} is_table={run.is_table()} />
            <div class="caption"><h2>{ title }</h2><p>{ claim }</p></div>
            if run.is_table() {
                <SweepTable
                    sweep={sweep.clone()}
                    quantity={run.plot().quantity}
                    summaries={run.summaries().clone()}
                />
            } else {
                <PlotArea />
            }
            <ul class="legend series-key">
                for series in 0..sweep.series_count() {
                    <li>
                        <SwatchImage svg={Plot::swatch(series)} />
                        { sweep.legend(run.summaries(), series) }
                    </li>
                }
            </ul>
            <p class="hint remark centered">{ help }</p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PlotOptionsProps {
    quantities: Vec<Quantity>,
    plot: Plot,
    is_table: bool,
}

#[component]
fn PlotOptions(props: &PlotOptionsProps) -> Html {
    let (plot, is_table) = (props.plot, props.is_table);
    let replot = |plot| command(SweepCommand::Replot(plot));
    html! {
        <div class="lab-bar">
            <div class="segments">
                for &quantity in &props.quantities {
                    <Button
                        label={label_of(quantity)}
                        pressed={quantity == plot.quantity}
                        command={replot(Plot { quantity, ..plot })}
                    />
                }
            </div>
            <div class="options">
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

/// The root draws the chart into it, once its size is known.
#[component]
fn PlotArea() -> Html {
    let send = use_send();
    let onclick = move |event: MouseEvent| {
        let run = event
            .target_unchecked_into::<Element>()
            .get_attribute("data-run");
        if let Some(index) = run.and_then(|run| run.parse().ok()) {
            send.emit(command(SweepCommand::OpenRun(index)));
        }
    };
    html! { <div id={PLOT} class="plot" {onclick} /> }
}

#[derive(PartialEq, Properties)]
struct TallyProps {
    done: u64,
    runs: u64,
    livelocks: u64,
    stuck: u64,
    failed: u64,
    out_of_steps: u64,
    is_working: bool,
}

/// How far the sweep is, and how its runs ended.
#[component]
fn Tally(props: &TallyProps) -> Html {
    let runs = counted(props.runs, "run");
    let extent = if props.done == props.runs {
        runs
    } else if props.is_working {
        format!("{} of {runs}", grouped(props.done))
    } else {
        format!("Stopped after {} of {runs}", grouped(props.done))
    };
    let failed = props.livelocks + props.stuck + props.failed + props.out_of_steps;
    let outcome = if failed > 0 {
        let causes = [
            (props.livelocks, "in a livelock"),
            (props.stuck, "stuck"),
            (props.failed, "failed"),
            (props.out_of_steps, "out of steps"),
        ];
        let causes: Vec<String> = causes
            .into_iter()
            .filter(|&(count, _)| count > 0)
            .map(|(count, cause)| format!("{} {cause}", grouped(count)))
            .collect();
        format!(
            ": {} did not converge ({})",
            grouped(failed),
            causes.join(", ")
        )
    } else if props.done > 0 {
        ": all converged".into()
    } else {
        String::new()
    };
    html! {
        <Status name="Sweep" class={classes!("tally", (failed > 0).then_some("bad"))}>
            { format!("{extent}{outcome}.") }
        </Status>
    }
}

#[derive(PartialEq, Properties)]
struct ExportsProps {
    disabled: bool,
}

#[component]
fn Exports(&ExportsProps { disabled }: &ExportsProps) -> Html {
    html! {
        <div class="even">
            <Button label="Export CSV" {disabled} command={command(SweepCommand::ExportCsv)} />
            <Button label="Export SVG" {disabled} command={command(SweepCommand::ExportSvg)} />
        </div>
    }
}
