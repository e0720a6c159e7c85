//! The Worst case tab: the search's form, and the worst start so far.

use yew::prelude::*;

use super::parts::{Launcher, Status, cost_of, witness_figure};
use super::subject::exhibit;
use crate::app::Command;
use crate::app::lab::{DURATIONS, Effort, LabCommand, SearchSettings, WorstCase, WorstCommand};
use crate::lab::{Ending, Metric};
use crate::numbers::{counted, grouped};
use crate::scene::Theme;
use crate::ui::widgets::{Button, Checkbox, Choice, Labelled, Select};

fn command(command: WorstCommand) -> Command {
    LabCommand::Worst(command).into()
}

/// The tab, at the time `now`.
pub fn worst(search: &WorstCase, now: f64, theme: &'static Theme) -> Html {
    let has_found = search.found().is_some();
    let title = if search.is_shrunk() {
        let nodes = search.subject().diagram().run().topology().node_count();
        format!("Shrunk to {}", counted(nodes as u64, "node"))
    } else if has_found {
        "The worst start so far".into()
    } else {
        "The given start".into()
    };
    let caption = search.worst().map_or("", |worst| &worst.scenario.caption);
    html! {
        <div class="experiment">
            { exhibit(search.subject(), &title, caption, theme) }
            <div class="desk">
                <SearchForm metrics={search.subject().metrics()} settings={search.settings()} progress={search.progress(now)} />
                <EffortReport has_clocks={search.subject().given().has_clocks()} effort={search.effort()} {has_found} />
                if let Some(worst) = search.worst() {
                    <WorstSoFar
                        given_cost={search.given().filter(|_| has_found).map(cost_of)}
                        can_shrink={worst.ending != Ending::Budget}
                        is_shrinking={search.is_shrinking()}
                    >
                        { witness_figure(worst) }
                    </WorstSoFar>
                }
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SearchFormProps {
    metrics: &'static [Metric],
    settings: SearchSettings,
    progress: Option<f64>,
}

#[component]
fn SearchForm(
    &SearchFormProps {
        metrics,
        settings,
        progress,
    }: &SearchFormProps,
) -> Html {
    let set = |settings| command(WorstCommand::Set(settings));
    let choice =
        |label: String, chosen: SearchSettings| Choice::new(label, chosen == settings, set(chosen));
    let most = |&metric: &Metric| {
        choice(
            format!("Most {}s", metric.unit()),
            SearchSettings { metric, ..settings },
        )
    };
    let metrics: Vec<Choice> = metrics.iter().map(most).collect();
    let durations = DURATIONS.map(|(seconds, label)| {
        choice(
            label.into(),
            SearchSettings {
                seconds,
                ..settings
            },
        )
    });
    html! {
        <div class="form">
            <Labelled label="Look for">
                <Select label="Look for" choices={metrics} />
            </Labelled>
            <Labelled label="Time"><Select label="Time" choices={durations.to_vec()} /></Labelled>
            <Checkbox
                label="Let nodes trade ids"
                checked={settings.trade_ids}
                command={set(SearchSettings { trade_ids: !settings.trade_ids, ..settings })}
            />
            <Launcher
                label="Find a worse start"
                {progress}
                toggle={command(WorstCommand::ToggleSearch)}
            />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct EffortReportProps {
    effort: Effort,
    has_found: bool,
    has_clocks: bool,
}

#[component]
fn EffortReport(props: &EffortReportProps) -> Html {
    let Effort { tries, undecided } = props.effort;
    let starts = counted(tries, "start");
    let mut words = if tries == 0 {
        let what = if props.has_clocks {
            "clocks"
        } else {
            "the daemon's picks"
        };
        format!("The search changes variables and {what}, and keeps what costs more.")
    } else if props.has_found {
        format!("Tried {starts}. A worse one may exist.")
    } else {
        format!("Tried {starts}; none is worse than the given one.")
    };
    if undecided > 0 {
        words += &format!(" Gave up on {} that ran too long.", grouped(undecided));
    }
    html! { <Status name="Search" class="hint">{ words }</Status> }
}

#[derive(PartialEq, Properties)]
struct WorstSoFarProps {
    /// What the given start costs, once there is a worse one.
    given_cost: Option<String>,
    can_shrink: bool,
    is_shrinking: bool,
    children: Html,
}

#[component]
fn WorstSoFar(props: &WorstSoFarProps) -> Html {
    html! {
        <div class="stack roomy ruled">
            <Status name="Worst so far" class="result">{ props.children.clone() }</Status>
            if let Some(cost) = &props.given_cost {
                <p class="hint">{ format!("The given start: {cost}.") }</p>
            }
            <div class="even">
                <Button
                    label={if props.is_shrinking { "Stop shrinking" } else { "Shrink" }}
                    hint="Remove nodes and edges, and lower values, while the start stays as bad"
                    disabled={!props.can_shrink}
                    command={command(WorstCommand::ToggleShrink)}
                />
                <Button label="Open in Explore" command={command(WorstCommand::Open)} />
            </div>
        </div>
    }
}
