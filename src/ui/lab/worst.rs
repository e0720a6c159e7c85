//! The Worst case tab: the search's form, and the worst start so far.

use yew::prelude::*;

use super::parts::{Status, cost_of, launcher, witness_figure};
use super::subject::{figure_source, subject_line};
use crate::app::Command;
use crate::app::lab::{
    DURATIONS, LabCommand, SearchEffort, SearchSettings, WorstCase, WorstCommand,
};
use crate::lab::{Ending, Metric, Witness};
use crate::model::ExecutionModel;
use crate::numbers::{counted, grouped};
use crate::scene::Theme;
use crate::ui::widgets::{Button, Checkbox, Choice, labelled_select};

fn command(command: WorstCommand) -> Command {
    LabCommand::Worst(command).into()
}

/// The tab, at the time `now`.
pub fn worst(search: &WorstCase, now: f64, theme: &'static Theme) -> Html {
    let title = if search.is_shrunk() {
        let nodes = search.subject().diagram().run().topology().node_count();
        format!("Shrunk to {}", counted(nodes as u64, "node"))
    } else if search.found().is_some() {
        "The worst start so far".into()
    } else {
        "The given start".into()
    };
    let caption = search.worst().map_or("", |worst| &worst.scenario.caption);
    html! {
        <div class="experiment">
            { figure_source(search.subject(), &title, caption, Html::default(), theme) }
            <div class="desk">
                { subject_line(search.subject().in_words()) }
                { search_form(search, now) }
                { effort_report(search) }
                if let Some(worst) = search.worst() {
                    { worst_so_far(search, worst) }
                }
            </div>
        </div>
    }
}

fn search_form(search: &WorstCase, now: f64) -> Html {
    let settings = search.settings();
    let set = |settings| command(WorstCommand::Set(settings));
    let choice =
        |label: String, chosen: SearchSettings| Choice::new(label, chosen == settings, set(chosen));
    let most = |&metric: &Metric| {
        choice(
            format!("Most {}s", metric.unit()),
            SearchSettings { metric, ..settings },
        )
    };
    let metrics: Vec<Choice> = search.subject().metrics().iter().map(most).collect();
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
            { labelled_select("Look for", metrics) }
            { labelled_select("Time", durations.to_vec()) }
            <Checkbox
                label="Let nodes trade ids"
                checked={settings.trade_ids}
                command={set(SearchSettings { trade_ids: !settings.trade_ids, ..settings })}
            />
            { launcher("Find a worse start", search.progress(now), command(WorstCommand::ToggleSearch)) }
        </div>
    }
}

fn effort_report(search: &WorstCase) -> Html {
    let SearchEffort { tries, undecided } = search.effort();
    let starts = counted(tries, "start");
    let mut words = if tries == 0 {
        let what = match search.subject().given().model() {
            ExecutionModel::Sleeping => "clocks",
            ExecutionModel::Classic(_) => "the daemon's picks",
        };
        format!("The search changes variables and {what}, and keeps what costs more.")
    } else if search.found().is_some() {
        format!("Tried {starts}. A worse one may exist.")
    } else {
        format!("Tried {starts}; none is worse than the given one.")
    };
    if undecided > 0 {
        words += &format!(" Gave up on {} that ran too long.", grouped(undecided));
    }
    html! { <Status name="Search" class="hint">{ words }</Status> }
}

fn worst_so_far(search: &WorstCase, worst: &Witness) -> Html {
    html! {
        <div class="stack roomy ruled">
            <Status name="Worst so far" class="result">{ witness_figure(worst) }</Status>
            if let Some(cost) = search.found().and(search.given()).map(cost_of) {
                <p class="hint">{ format!("The given start: {cost}.") }</p>
            }
            <div class="even">
                <Button
                    label={if search.is_shrinking() { "Stop shrinking" } else { "Shrink" }}
                    hint="Remove nodes and edges, and lower values, while the start stays as bad"
                    disabled={worst.ending == Ending::Budget}
                    command={command(WorstCommand::ToggleShrink)}
                />
                <Button label="Open in Explore" command={command(WorstCommand::Open)} />
            </div>
        </div>
    }
}
