//! Choosing the algorithm, the network, the start and the parameters.

use yew::prelude::*;

use crate::app::editing::Edit;
use crate::app::import::ImportCommand;
use crate::app::network_form::{NetworkCommand, NetworkForm, RecipeSetting};
use crate::app::overlays::Menu;
use crate::app::work::PAGE_NODES;
use crate::app::{App, Command};
use crate::generate::{Family, IdOrder};
use crate::model::{Param, Params};
use crate::numbers::{counted, grouped};
use crate::scenario::Start;
use crate::ui::glossary::Term;
use crate::ui::widgets::{
    AlgorithmChoice, Button, Choice, Field, Labelled, NamedMenu, NumberField, OptionalNumberField,
    Problem, Select,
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
        html! { <StartMenu start={scenario.start} is_altered={!scenario.initial.is_empty()} /> }
    });
    let parameters = is_open(Menu::Parameters).then(|| {
        html! { <ParameterMenu values={run.description().params} pins={scenario.pins} /> }
    });
    html! {
        <div class="setup">
            <AlgorithmChoice
                current={scenario.algorithm}
                to_command={|entry| Command::from(Edit::SwitchAlgorithm(entry))}
            />
            <NamedMenu menu={Menu::Network} name="Network" content={network} />
            <NamedMenu menu={Menu::Start} name="Start" content={start} />
            <NamedMenu menu={Menu::Parameters} name="Parameters" content={parameters} />
        </div>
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
        "Every variable at zero, every clock at 1.",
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

#[derive(PartialEq, Properties)]
struct StartMenuProps {
    start: Start,
    /// Some nodes have been given other values.
    is_altered: bool,
}

#[component]
fn StartMenu(&StartMenuProps { start, is_altered }: &StartMenuProps) -> Html {
    let with_seed = move |seed| match Start::from_name(start.name(), seed) {
        Ok(start) => Edit::StartFrom(start).into(),
        Err(error) => Command::Refuse(error),
    };
    html! {
        <div class="form">
            <>
                for (kind, label, note) in STARTS {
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
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ParameterMenuProps {
    values: Params,
    pins: Params,
}

#[component]
fn ParameterMenu(props: &ParameterMenuProps) -> Html {
    html! {
        <div class="form">
            <>
                for (param, value) in props.values.iter() {
                    <Parameter key={param.symbol()} {param} {value} pin={props.pins.get(param)} />
                }
            </>
            <p class="hint">
                { "Type a value to pin it, or clear it to have it derived. \
                   M and Δ never go below what the network needs." }
            </p>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ParameterProps {
    param: Param,
    value: u64,
    pin: Option<u64>,
}

#[component]
fn Parameter(&ParameterProps { param, value, pin }: &ParameterProps) -> Html {
    html! {
        <div class="field">
            <span>
                <Term name={param.symbol()} />
                if pin.is_some_and(|pin| pin != value) {
                    <small>{ format!("raised to {}", grouped(value)) }</small>
                }
            </span>
            <OptionalNumberField
                label={param.symbol()}
                value={pin}
                placeholder={value.to_string()}
                range={param.range()}
                to_command={move |pin| Command::from(Edit::Pin(param, pin))}
            />
        </div>
    }
}
