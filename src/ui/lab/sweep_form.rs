//! The settings of a sweep. Each change runs it again.

use yew::prelude::*;

use super::sweep::command;
use crate::algorithms::{AlgorithmSpec, CATALOG};
use crate::app::Command;
use crate::app::lab::SweepCommand;
use crate::generate::{Family, IdOrder};
use crate::lab::{Axis, Exact, PRESETS, Preset, Sweep};
use crate::model::{Daemon, Keyword, Param};
use crate::scenario::Start;
use crate::ui::widgets::{
    AlgorithmChoice, Button, Checkbox, Choice, Field, Glyph, IconButton, Labelled, labelled_select,
};

#[derive(PartialEq, Properties)]
pub struct SweepFormProps {
    pub sweep: Sweep,
    pub preset: Option<Preset>,
}

/// The whole form.
#[component]
pub fn SweepForm(SweepFormProps { sweep, preset }: &SweepFormProps) -> Html {
    let families = Family::ALL.map(|family| {
        Choice::new(
            family.title(),
            Some(family) == sweep.family(),
            command(SweepCommand::SetFamily(family)),
        )
    });
    let own = Choice::new(
        "Yours, from Explore",
        sweep.family().is_none(),
        command(SweepCommand::UseOwnNetwork),
    );
    let networks: Vec<Choice> = [own].into_iter().chain(families).collect();
    let axis = |axis: Axis| {
        Choice::new(
            sweep.title_of(&axis),
            axis == *sweep.axis(),
            command(SweepCommand::Vary(axis)),
        )
    };
    let axes: Vec<Choice> = sweep.axes().into_iter().map(axis).collect();
    let methods = [
        ("Samples", None),
        ("Exact: the worst start", Some(Exact::Worst)),
        ("Exact: an average start", Some(Exact::Mean)),
    ];
    let methods = methods.map(|(label, exact)| {
        Choice::new(
            label,
            exact == sweep.exact(),
            command(SweepCommand::SetExact(exact)),
        )
    });
    let orders = IdOrder::ALL.map(|order| {
        let is_chosen = sweep.get("ids").is_some_and(|it| it == order.name());
        Choice::new(
            order.name(),
            is_chosen,
            command(SweepCommand::Set("ids", order.name().into())),
        )
    });
    let mut pinnable = sweep.algorithms().iter().flat_map(AlgorithmSpec::pinnable);
    let has_own_params = pinnable.any(|name| Param::named(name).is_none());
    html! {
        <div class="form">
            <div class="preset">{ labelled_select("Preset", presets(*preset)) }</div>
            { series_form(sweep) }
            { labelled_select("Network", networks) }
            { setting(sweep, "Nodes", "n") }
            if let Some(option) = sweep.family().and_then(Family::option) {
                { setting(sweep, option.title, "option") }
            }
            { labelled_select("Vary", axes) }
            { setting(sweep, "Values", "values") }
            if sweep.heeds("values") {
                <p class="hint">{ "As in 4,6,9 or 10..50+10 or 8..512x2." }</p>
            }
            { labelled_select("Method", methods.to_vec()) }
            { setting(sweep, "Seeds", "seeds") }
            <details>
                <summary>{ "More settings" }</summary>
                <div class="form">
                    if sweep.heeds("ids") {
                        { labelled_select("Ids", orders.to_vec()) }
                    }
                    { setting(sweep, "Faulty nodes", "faults") }
                    for param in Param::ALL {
                        { setting(sweep, param.symbol(), param.key()) }
                    }
                    if has_own_params {
                        { setting(sweep, "The program's own", "params") }
                        <p class="hint">{ "As in K:4,R:2." }</p>
                    }
                    <p class="hint">{ "A parameter left empty is derived from each network." }</p>
                    { setting(sweep, "First seed", "seed") }
                    { setting(sweep, "Work a run may take", "budget") }
                </div>
            </details>
        </div>
    }
}

fn presets(current: Option<Preset>) -> Vec<Choice> {
    let choice = |&preset: &Preset| {
        Choice::new(
            preset.title,
            Some(preset) == current,
            command(SweepCommand::ChoosePreset(preset)),
        )
    };
    let mut choices: Vec<Choice> = PRESETS.iter().map(choice).collect();
    if current.is_none() {
        choices.push(Choice::new("Your own sweep", true, Command::ClearErrors));
    }
    choices
}

/// Nothing if it would make no difference.
fn setting(sweep: &Sweep, label: &'static str, key: &'static str) -> Html {
    let value = match key {
        "values" => sweep.values_in_brief(),
        _ => sweep.get(key).unwrap_or_default(),
    };
    let to_command = move |typed| command(SweepCommand::Set(key, typed));
    html! {
        if sweep.heeds(key) {
            <Labelled {label}><Field {label} {value} {to_command} /></Labelled>
        }
    }
}

fn series_form(sweep: &Sweep) -> Html {
    let algorithms = sweep.algorithms();
    let own = sweep
        .known_program()
        .map(|program| AlgorithmSpec::of_program(program.clone(), None));
    let daemons = sweep.daemons();
    let starts = sweep.get("starts").unwrap_or_default();
    let set = |index, spec| command(SweepCommand::SetAlgorithm(index, spec));
    let unused = CATALOG.iter().find(|it| !algorithms.contains(it)).cloned();
    html! {
        <div class="form ruled">
            <>
                for (index, current) in algorithms.iter().enumerate() {
                    <div key={index} class="series">
                        <AlgorithmChoice
                            current={current.clone()}
                            own={current.program().map(|_| current.clone()).or(own.clone())}
                            suffix={format!(" {}", index + 1)}
                            to_command={move |spec| set(index, Some(spec))}
                        />
                        if algorithms.len() > 1 {
                            <IconButton
                                label={format!("Remove algorithm {}", index + 1)}
                                icon={Glyph::Close}
                                command={set(index, None)}
                            />
                        }
                    </div>
                }
            </>
            <Button label="Add an algorithm" class="link" command={set(algorithms.len(), unused)} />
            if sweep.program().is_some() {
                <Button
                    label="Keep this program, to compare"
                    hint="It stays in the chart, and the next program that you write or open stands beside it"
                    class="link"
                    command={command(SweepCommand::KeepProgram)}
                />
            }
            if !daemons.is_empty() {
                <div class="daemons" role="group" aria-label="Daemons">
                    for &(word, daemon) in Daemon::ALL {
                        <Checkbox
                            label={word}
                            checked={daemons.contains(&daemon)}
                            command={command(SweepCommand::IncludeDaemon(daemon, !daemons.contains(&daemon)))}
                        />
                    }
                </div>
            }
            if sweep.heeds("starts") {
                <div class="field starts">
                    <span>{ "Starts" }</span>
                    for name in Start::NAMES {
                        <Checkbox
                            label={name}
                            checked={starts.contains(name)}
                            command={command(SweepCommand::IncludeStart(name, !starts.contains(name)))}
                        />
                    }
                </div>
            }
        </div>
    }
}
