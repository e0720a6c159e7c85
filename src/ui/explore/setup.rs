//! Choosing the algorithm, the network, the start and the parameters.

use yew::prelude::*;

use super::parameters::parameters;
use super::range::range;
use crate::algorithms::{AlgorithmSpec, Runner};
use crate::app::editing::Edit;
use crate::app::import::ImportCommand;
use crate::app::map::MapCommand;
use crate::app::menu::Menu;
use crate::app::navigation::Screen;
use crate::app::network_form::{NetworkCommand, NetworkForm, RecipeSetting};
use crate::app::page_limits::PAGE_NODES;
use crate::app::{App, Command};
use crate::engine::Run;
use crate::generate::{Family, IdOrder};
use crate::model::Daemon;
use crate::numbers::counted;
use crate::scenario::Start;
use crate::ui::widgets::{
    AlgorithmChoice, Button, Checkbox, Choice, Field, Labelled, NamedMenu, NumberField, Problem,
    Select, daemon_choices, labelled_select,
};

/// What the Network, Start or Parameters menu holds, if it is the one that is open.
pub fn open_menu(app: &App) -> Option<Html> {
    let run = app.workbench().run();
    let scenario = run.scenario();
    Some(match app.overlays().menu()? {
        Menu::Network => network_menu(app.network_form(), run),
        Menu::Range => range(scenario.range?, app.workbench()),
        Menu::Start => start_menu(run),
        Menu::Parameters => parameters(run),
        _ => return None,
    })
}

/// The controls over the graph, for the app as it is.
pub fn setup(app: &App) -> Html {
    let scenario = app.workbench().run().scenario();
    let content = |menu| {
        (app.overlays().menu() == Some(menu))
            .then(|| open_menu(app))
            .flatten()
    };
    html! {
        <div class="setup">
            if app.screen() == Screen::Write {
                { transformer_choice(&scenario.algorithm, scenario.daemon()) }
            } else {
                <AlgorithmChoice
                    current={scenario.algorithm.clone()}
                    with_gallery=true
                    daemons={scenario.daemon().map(daemon_switches)}
                    to_command={|spec| Command::from(Edit::SwitchAlgorithm(spec))}
                />
            }
            <NamedMenu menu={Menu::Network} name="Network" content={content(Menu::Network)} />
            if scenario.range.is_some() {
                <NamedMenu menu={Menu::Range} name="Range" content={content(Menu::Range)} />
            }
            <NamedMenu menu={Menu::Start} name="Start" content={content(Menu::Start)} />
            <NamedMenu menu={Menu::Parameters} name="Parameters" content={content(Menu::Parameters)} />
        </div>
    }
}

fn daemon_switches(current: Daemon) -> Vec<Choice> {
    daemon_choices(current, |daemon| Edit::SetDaemon(daemon).into())
}

/// Nothing for a program that sleeps by itself.
fn transformer_choice(current: &AlgorithmSpec, daemon: Option<Daemon>) -> Html {
    let mut choices = daemon.map(daemon_switches).unwrap_or_default();
    for runner in Runner::ALL {
        let is_listed = runner == Runner::Classic && daemon.is_some();
        if let Some(spec) = current.under(runner).filter(|_| !is_listed) {
            let is_chosen = current.runner() == Some(runner);
            choices.push(Choice::new(
                runner.named().title,
                is_chosen,
                Edit::SwitchAlgorithm(spec),
            ));
        }
    }
    html! {
        if !choices.is_empty() {
            <div class="algorithm"><Select label="Transformer" {choices} /></div>
        }
    }
}

fn network_menu(form: &NetworkForm, run: &Run) -> Html {
    let is_field = run.scenario().range.is_some();
    let recipe = form.recipe();
    let set = |setting| Command::from(NetworkCommand::Set(setting));
    let families = Family::ALL.map(|family| {
        Choice::new(
            family.title(),
            family == recipe.family,
            set(RecipeSetting::Family(family)),
        )
    });
    let orders = IdOrder::ALL.map(|order| {
        Choice::new(
            order.name(),
            order == recipe.ids,
            set(RecipeSetting::Ids(order)),
        )
    });
    let nodes = counted(run.topology().node_count() as u64, "node");
    let edges = counted(run.topology().edge_count() as u64, "edge");
    html! {
        <div class="form">
            { labelled_select("Generator", families.to_vec()) }
            <NumberField
                label="Size"
                value={u64::from(recipe.n)}
                range={1..=PAGE_NODES as u64}
                to_command={move |size| set(RecipeSetting::Size(size as u32))}
            />
            if let Some(option) = recipe.family.option() {
                <Labelled label={option.title}>
                    <Field
                        label={option.title}
                        value={rounded(recipe.option)}
                        placeholder={rounded(recipe.option_or_default())}
                        to_command={move |text| set(RecipeSetting::Option(text))}
                    />
                </Labelled>
            }
            { labelled_select("Ids", orders.to_vec()) }
            <NumberField
                label="Seed"
                value={recipe.seed}
                range={0..=u64::MAX}
                to_command={move |seed| set(RecipeSetting::Seed(seed))}
            />
            <Problem text={form.refusal().map(ToString::to_string)} />
            <Button label="Generate" class="primary" command={NetworkCommand::Generate} />
            <p class="hint ruled">{ format!("Now: {nodes}, {edges}") }</p>
            <Checkbox
                label="Join nodes within range"
                checked={is_field}
                command={Edit::FollowPositions(!is_field)}
            />
            <div class="items">
                <Button label="Map of all configurations" command={MapCommand::Toggle} />
                <Button label="Tidy the layout" command={Command::Tidy} />
                <Button label="Draw my own" command={NetworkCommand::DrawMyOwn} />
                <Button label="Open a file…" command={ImportCommand::ChooseFile} />
            </div>
        </div>
    }
}

/// To six places, or empty.
fn rounded(value: Option<f64>) -> String {
    let rounded = value.map(|value| (value * 1e6).round() / 1e6);
    rounded.map(|value| value.to_string()).unwrap_or_default()
}

const STARTS: [(Start, &str, &str); 3] = [
    (
        Start::Clean,
        "Clean",
        "Every variable at its lowest, every clock at 1.",
    ),
    (
        Start::Random(0),
        "Random",
        "Any variables, any clocks. Press again for another seed.",
    ),
    (
        Start::Alike(0),
        "Everyone awake and alike",
        "One random state, copied to all: the most collisions.",
    ),
];

const STARTS_WITHOUT_CLOCKS: [(Start, &str, &str); 3] = [
    (Start::Clean, "Clean", "Every variable at its lowest."),
    (
        Start::Random(0),
        "Random",
        "Any variables. Press again for another seed.",
    ),
    (
        Start::Alike(0),
        "Everyone alike",
        "One random state, copied to all.",
    ),
];

fn start_menu(run: &Run) -> Html {
    let scenario = run.scenario();
    let start = scenario.start;
    let is_altered = !scenario.initial.is_empty();
    let starts = if run.model().stores_clocks() {
        STARTS
    } else {
        STARTS_WITHOUT_CLOCKS
    };
    let with_seed = move |seed| match Start::from_name(start.name(), seed) {
        Ok(start) => Edit::StartFrom(start).into(),
        Err(error) => Command::Refuse(error),
    };
    html! {
        <div class="form">
            <>
                for (kind, label, note) in starts {
                    <div class="choice">
                        <Button
                            {label}
                            pressed={!is_altered && kind.name() == start.name()}
                            command={Edit::StartAfresh(kind)}
                        />
                        <p class="hint">{ note }</p>
                    </div>
                }
            </>
            if let Some(seed) = start.seed() {
                <NumberField label="Seed" value={seed} range={0..=u64::MAX} to_command={with_seed} />
            }
            if run.description().draws || scenario.has_choice() {
                <NumberField
                    label="Seed of the draws"
                    value={scenario.seed_of_draws()}
                    range={0..=u64::MAX}
                    to_command={|seed| Command::from(Edit::Reseed(seed))}
                />
            }
        </div>
    }
}
