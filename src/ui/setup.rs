//! Choosing the algorithm, the network, the start and the parameters.

use yew::prelude::*;

use super::app::App;
use super::browser;
use super::documents::Custody;
use super::header::choose_file;
use super::stage::Tool;
use super::storage::WorkId;
use super::widgets::{Button, Field, button, labelled, select, tag, text};
use super::workbench::PAGE_NODES;
use crate::algorithms::Entry;
use crate::error::{Error, Result};
use crate::generate::{Family, IdOrder, Recipe};
use crate::network::{Graph, Point, Vertex};
use crate::numbers::{counted, grouped};
use crate::scenario::{Network, Start};

pub struct NetworkForm {
    recipe: Recipe,
    error: Option<Error>,
}

impl Default for NetworkForm {
    fn default() -> Self {
        Self {
            recipe: Recipe::new(Family::Ring, 10),
            error: None,
        }
    }
}

impl App {
    pub fn setup(&self) -> Html {
        let controls = [
            self.algorithm_choice(
                self.bench.run.scenario().algorithm,
                "",
                App::switch_algorithm,
            ),
            self.named_menu("network-menu", "Network", &|| self.network_menu()),
            self.named_menu("start-menu", "Start", &|| self.start_menu()),
            self.named_menu("parameters-menu", "Parameters", &|| self.parameter_menu()),
        ];
        tag("div", "setup", controls)
    }

    /// Lists for the algorithm and, if it takes one, its base. `suffix` tells several such apart.
    pub fn algorithm_choice(
        &self,
        current: Entry,
        suffix: &str,
        choose: impl Fn(&mut App, Entry) + Clone + 'static,
    ) -> Html {
        let list = |label: &str, entries: Vec<(&str, Entry)>| {
            let chosen = entries
                .iter()
                .position(|&(_, entry)| entry == current)
                .unwrap_or(0);
            let (titles, entries): (Vec<String>, Vec<Entry>) = entries
                .into_iter()
                .map(|(title, entry)| (title.into(), entry))
                .unzip();
            let choose = choose.clone();
            select(
                &format!("{label}{suffix}"),
                titles,
                chosen,
                self.with(move |app, index: usize| choose(app, entries[index])),
            )
        };
        let same_base = |first: Entry| {
            first
                .bases()
                .find(|&(base, _)| Some(base) == current.base)
                .map_or(first, |(_, entry)| entry)
        };
        let algorithms = list(
            "Algorithm",
            Entry::algorithms()
                .map(|first| (first.algorithm.title, same_base(first)))
                .collect(),
        );
        let bases = current.base.map(|_| {
            list(
                "Base",
                current
                    .bases()
                    .map(|(base, entry)| (base.title, entry))
                    .collect(),
            )
        });
        tag("div", "algorithm", [algorithms].into_iter().chain(bases))
    }

    fn network_menu(&self) -> Html {
        let (NetworkForm { recipe, error }, topology) =
            (&self.network_form, self.bench.run.topology());
        let families = Family::ALL.map(|family| family.title().to_owned()).to_vec();
        let choose_family = self.with(|app, index: usize| {
            let (form, family) = (&mut app.network_form, Family::ALL[index]);
            form.recipe = Recipe {
                family,
                n: family.nearest_size(form.recipe.n),
                option: None,
                ..form.recipe
            };
            form.error = None;
        });
        let option = recipe.family.option().map(|option| {
            let on_commit = self.with(move |app, text: String| {
                let parsed = Some(text.trim())
                    .filter(|text| !text.is_empty())
                    .map(|text| text.replace(',', ".").parse());
                match parsed.transpose() {
                    Ok(value) => app.network_form.recipe.option = value,
                    Err(_) => app.complain(format!("{}: “{text}” is not a number", option.title)),
                }
            });
            let shown = |value: Option<f64>| {
                value
                    .map(|value| ((value * 1e6).round() / 1e6).to_string())
                    .unwrap_or_default()
            };
            let (value, placeholder) = (shown(recipe.option), shown(recipe.option_or_default()));
            labelled(
                option.title,
                html! { <Field label={option.title} {value} {placeholder} {on_commit} /> },
            )
        });
        let orders = IdOrder::ALL.map(|order| order.name().to_owned()).to_vec();
        let choose_order =
            self.with(|app, index: usize| app.network_form.recipe.ids = IdOrder::ALL[index]);
        let size = format!(
            "Now: {}, {}",
            counted(topology.node_count() as u64, "node"),
            counted(topology.edge_count() as u64, "edge")
        );
        let actions = [
            button("Tidy the layout", "", self.on(App::tidy)),
            button("Draw my own", "", self.on(App::start_drawing)),
            button("Open a file…", "", Callback::from(|_| choose_file())),
        ];
        let form = [
            labelled(
                "Generator",
                select("Generator", families, recipe.family as usize, choose_family),
            ),
            self.number("Size", recipe.n.into(), 1..=PAGE_NODES as u64, |app, n| {
                app.network_form.recipe.n = n as u32
            }),
            option.unwrap_or_default(),
            labelled(
                "Ids",
                select("Ids", orders, recipe.ids as usize, choose_order),
            ),
            self.number("Seed", recipe.seed, 0..=u64::MAX, |app, seed| {
                app.network_form.recipe.seed = seed
            }),
            error
                .as_ref()
                .map(|error| html! { <p class="problem" role="alert">{ error.to_string() }</p> })
                .unwrap_or_default(),
            button("Generate", "primary", self.on(App::generate)),
            text("p", "hint ruled", size),
            tag("div", "items", actions),
        ];
        tag("div", "form", form)
    }

    fn open_network(&mut self, network: Network, start: Start) -> Result<()> {
        let scenario = self.scenario().with_network(network).with_start(start);
        self.open_scenario(&scenario, Custody::Borrowed(WorkId::fresh()))
    }

    fn generate(&mut self) {
        let (recipe, start) = (
            self.network_form.recipe.clone(),
            self.bench.run.scenario().start,
        );
        self.network_form.error = recipe
            .check()
            .and_then(|()| self.open_network(Network::Recipe(recipe), start))
            .err();
    }

    fn start_drawing(&mut self) {
        let first = Vertex {
            position: Some(Point::default()),
            ..Vertex::new(1)
        };
        let opened = self.open_network(
            Network::Listed(
                Graph {
                    vertices: vec![first],
                    edges: Vec::new(),
                }
                .into(),
            ),
            Start::Clean,
        );
        self.attempt("Could not start a network", opened);
        self.stage.tool = Tool::Draw;
    }

    fn start_menu(&self) -> Html {
        let scenario = self.bench.run.scenario();
        let choice = |label, note, start: fn(u64) -> Start| {
            let pressed =
                Some(scenario.initial.is_empty() && scenario.start.name() == start(0).name());
            let choose = self.on(move |app| app.restart_from(start(browser::fresh_seed())));
            tag(
                "div",
                "choice",
                [
                    Button {
                        pressed,
                        ..Button::new(label, choose)
                    }
                    .view(),
                    text("p", "hint", note),
                ],
            )
        };
        let seed = scenario.start.seed().map(|seed| {
            self.number("Seed", seed, 0..=u64::MAX, |app, seed| {
                Start::from_name(app.bench.run.scenario().start.name(), seed)
                    .into_iter()
                    .for_each(|start| app.restart_from(start));
            })
        });
        let form = [
            choice("Clean", "Every variable at zero, every clock at 1.", |_| {
                Start::Clean
            }),
            choice(
                "Random",
                "Any variables, any clocks. Press again for another seed.",
                Start::Random,
            ),
            choice(
                "Everyone awake and alike",
                "One random state, copied to all: the most collisions.",
                Start::Alike,
            ),
            seed.unwrap_or_default(),
        ];
        tag("div", "form", form)
    }

    fn restart_from(&mut self, start: Start) {
        self.commit(Ok(self.scenario().restarted_from(start).into()));
        self.timeline.reset();
    }

    fn parameter_menu(&self) -> Html {
        let pins = self.bench.run.scenario().pins;
        let fields = self
            .bench
            .run
            .description()
            .params
            .iter()
            .map(|(param, value)| {
                let pin = move |app: &mut App, value| {
                    _ = app.amend(|scenario| scenario.with_pin(param, value))
                };
                let field = self.integer_field(
                    param.symbol(),
                    pins.get(param),
                    &value.to_string(),
                    param.range(),
                    pin,
                );
                let raised = pins
                    .get(param)
                    .filter(|&pinned| pinned != value)
                    .map(|_| text("small", "", format!("raised to {}", grouped(value))));
                tag(
                    "div",
                    "field",
                    [
                        tag(
                            "span",
                            "",
                            [self.term(param.symbol())].into_iter().chain(raised),
                        ),
                        field,
                    ],
                )
            });
        let note = text(
            "p",
            "hint",
            "Type a value to pin it, or clear it to have it derived. M and Δ never go below what the network needs.",
        );
        tag("div", "form", fields.chain([note]))
    }
}
