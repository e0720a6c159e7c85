//! Choosing the algorithm, the network, the start and the parameters.

use yew::prelude::*;

use crate::algorithms::{Entry, Named};
use crate::app::editing::Edit;
use crate::app::import::ImportCommand;
use crate::app::navigation::Screen;
use crate::app::network_form::{NetworkCommand, NetworkForm, RecipeSetting};
use crate::app::overlays::Menu;
use crate::app::work::PAGE_NODES;
use crate::app::{App, Command};
use crate::generate::{Family, IdOrder};
use crate::model::{Daemon, Parameters, Value};
use crate::numbers::counted;
use crate::scenario::Start;
use crate::ui::glossary::parameter_name;
use crate::ui::widgets::{
    AlgorithmChoice, Button, Choice, Field, Labelled, NamedMenu, NumberField, Problem, Select,
    daemon_choices, signed_field,
};

/// The controls over the graph, for the app as it is.
pub fn setup(app: &App) -> Html {
    let run = app.workbench().run();
    let scenario = run.scenario();
    let is_open = |menu| app.overlays().menu() == Some(menu);
    let network = is_open(Menu::Network).then(|| {
        html! {
            <NetworkMenu
                form={app.network_form().clone()}
                nodes={run.topology().node_count()}
                edges={run.topology().edge_count()}
            />
        }
    });
    let start = is_open(Menu::Start).then(|| {
        html! {
            <StartMenu
                start={scenario.start}
                has_clocks={run.has_clocks()}
                is_altered={!scenario.initial.is_empty()}
                seed_of_draws={(run.description().draws || scenario.has_choice()).then(|| scenario.seed_of_draws())}
            />
        }
    });
    let parameters = is_open(Menu::Parameters).then(|| {
        html! {
            <ParameterMenu
                algorithm={scenario.algorithm.clone()}
                values={run.description().params.clone()}
                pins={scenario.pins.clone()}
            />
        }
    });
    html! {
        <div class="setup">
            if app.screen() == Screen::Write {
                { transformer_choice(&scenario.algorithm, scenario.daemon()) }
            } else {
                <AlgorithmChoice
                    current={scenario.algorithm.clone()}
                    with_gallery=true
                    daemons={scenario.daemon().map(daemon_switches)}
                    to_command={|entry| Command::from(Edit::SwitchAlgorithm(entry))}
                />
            }
            <NamedMenu menu={Menu::Network} name="Network" content={network} />
            <NamedMenu menu={Menu::Start} name="Start" content={start} />
            <NamedMenu menu={Menu::Parameters} name="Parameters" content={parameters} />
        </div>
    }
}

fn daemon_switches(current: Daemon) -> Vec<Choice> {
    daemon_choices(current, |daemon| Edit::SetDaemon(daemon).into())
}

/// Nothing for a program that sleeps by itself.
fn transformer_choice(current: &Entry, daemon: Option<Daemon>) -> Html {
    let mut choices = daemon.map(daemon_switches).unwrap_or_default();
    for runner in Named::RUNNERS {
        let is_listed = runner == Named::CLASSIC && daemon.is_some();
        if let Some(entry) = current.under(runner).filter(|_| !is_listed) {
            let is_chosen = runner == current.algorithm;
            choices.push(Choice::new(
                runner.title,
                is_chosen,
                Edit::SwitchAlgorithm(entry),
            ));
        }
    }
    html! {
        if !choices.is_empty() {
            <div class="algorithm"><Select label="Transformer" {choices} /></div>
        }
    }
}

#[derive(PartialEq, Properties)]
struct NetworkMenuProps {
    form: NetworkForm,
    /// Of the network on screen.
    nodes: usize,
    edges: usize,
}

#[component]
fn NetworkMenu(props: &NetworkMenuProps) -> Html {
    let recipe = props.form.recipe();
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
    let nodes = counted(props.nodes as u64, "node");
    let edges = counted(props.edges as u64, "edge");
    html! {
        <div class="form">
            <Labelled label="Generator">
                <Select label="Generator" choices={families.to_vec()} />
            </Labelled>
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
            <Labelled label="Ids"><Select label="Ids" choices={orders.to_vec()} /></Labelled>
            <NumberField
                label="Seed"
                value={recipe.seed}
                range={0..=u64::MAX}
                to_command={move |seed| set(RecipeSetting::Seed(seed))}
            />
            <Problem text={props.form.refusal().map(ToString::to_string)} />
            <Button label="Generate" class="primary" command={NetworkCommand::Generate} />
            <p class="hint ruled">{ format!("Now: {nodes}, {edges}") }</p>
            <div class="items">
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

#[derive(PartialEq, Properties)]
struct StartMenuProps {
    start: Start,
    has_clocks: bool,
    /// Some nodes have been given other values.
    is_altered: bool,
    /// Nothing unless the algorithm or its daemon draws.
    seed_of_draws: Option<u64>,
}

#[component]
fn StartMenu(
    &StartMenuProps {
        start,
        has_clocks,
        is_altered,
        seed_of_draws,
    }: &StartMenuProps,
) -> Html {
    let starts = if has_clocks {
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
            if let Some(seed) = seed_of_draws {
                <NumberField
                    label="Seed of the draws"
                    value={seed}
                    range={0..=u64::MAX}
                    to_command={|seed| Command::from(Edit::Reseed(seed))}
                />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ParameterMenuProps {
    algorithm: Entry,
    values: Parameters,
    pins: Parameters,
}

#[component]
fn ParameterMenu(props: &ParameterMenuProps) -> Html {
    html! {
        <div class="form">
            <>
                for (name, value) in props.values.iter() {
                    { parameter(name, value, props) }
                }
            </>
            <p class="hint">
                { "Type a value to pin it, or clear it to have it derived. \
                   M and Δ never go below what the network needs." }
            </p>
        </div>
    }
}

fn parameter(name: &str, value: Value, menu: &ParameterMenuProps) -> Html {
    let symbol = Parameters::symbol(name).to_owned();
    let pin = menu.pins.value(name);
    let range = menu.algorithm.pin_range(name).unwrap_or(value..=value);
    let key = name.to_owned();
    let to_command = move |pin| Edit::Pin(key.clone(), pin).into();
    html! {
        <div key={name} class="field">
            <span>
                { parameter_name(name) }
                if pin.is_some_and(|pin| pin != value) {
                    <small>{ format!("raised to {}", crate::numbers::grouped(value.unsigned_abs())) }</small>
                }
            </span>
            { signed_field(&symbol, pin, value.to_string(), range, to_command) }
        </div>
    }
}
