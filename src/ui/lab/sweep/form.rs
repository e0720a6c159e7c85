//! The settings of a sweep. Each change runs it again.

use yew::prelude::*;

use super::Survey;
use crate::algorithms::{CATALOG, Entry};
use crate::generate::{Family, IdOrder};
use crate::lab::{Axis, PRESETS, Sweep};
use crate::model::Param;
use crate::scenario::Start;
use crate::ui::app::App;
use crate::ui::icons::Icon;
use crate::ui::widgets::{Button, button, checkbox, labelled, select, tag, text, text_field};

impl App {
    pub(super) fn sweep_form(&self, survey: &Survey) -> Html {
        let sweep = &survey.sweep;
        let mut titles: Vec<String> = PRESETS.iter().map(|preset| preset.title.into()).collect();
        let chosen = PRESETS
            .iter()
            .position(|&preset| Some(preset) == survey.preset)
            .unwrap_or(titles.len());
        titles.extend(survey.preset.is_none().then(|| "Your own sweep".into()));
        let choose_preset = self.with(|app, index: usize| {
            let begun = PRESETS
                .get(index)
                .map_or(Ok(()), |&preset| app.begin_preset(preset));
            app.settle("Could not run this sweep", begun);
        });
        let list = |label, titles: &[&str], chosen, change: fn(&Sweep, usize) -> _| {
            let choose =
                self.with(move |app, index| app.change_sweep(&|sweep| change(sweep, index)));
            labelled(
                label,
                select(
                    label,
                    titles.iter().map(|&title| title.into()).collect(),
                    chosen,
                    choose,
                ),
            )
        };
        // What the sweep varies has no setting of its own.
        let field = |label: &str, key: &'static str| {
            let set = self.with(move |app, typed: String| {
                app.change_sweep(&|sweep| sweep.with(&[(key, &typed.replace(' ', ""))]))
            });
            let value = if key == "values" {
                Some(sweep.values_in_brief())
            } else {
                sweep.get(key)
            };
            match sweep.is_varied(key) {
                true => Html::default(),
                false => labelled(
                    label,
                    text_field(label, &value.unwrap_or_default(), false, set),
                ),
            }
        };
        let ids = IdOrder::ALL.map(IdOrder::name);
        let order = ids
            .iter()
            .position(|&name| sweep.get("ids").is_some_and(|it| it == name))
            .unwrap_or(0);
        let mut more = vec![
            list("Ids", &ids, order, |sweep, index| {
                sweep.with(&[("ids", IdOrder::ALL[index].name())])
            }),
            field("Faulty nodes", "faults"),
        ];
        more.extend(Param::ALL.map(|param| field(param.symbol(), param.key())));
        more.extend([
            text(
                "p",
                "hint",
                "A parameter left empty is derived from each network.",
            ),
            field("First seed", "seed"),
            field("Steps a run may take", "budget"),
        ]);
        let parts = [
            tag(
                "div",
                "preset",
                [labelled(
                    "Preset",
                    select("Preset", titles, chosen, choose_preset),
                )],
            ),
            self.series_form(sweep),
            list(
                "Network",
                &Family::ALL.map(Family::title),
                sweep.family() as usize,
                |sweep, index| sweep.on_family(Family::ALL[index]),
            ),
            field("Nodes", "n"),
            sweep
                .family()
                .option()
                .map(|option| field(option.title, "option"))
                .unwrap_or_default(),
            list(
                "Vary",
                &Axis::ALL.map(Axis::title),
                sweep.axis() as usize,
                |sweep, index| sweep.varying(Axis::ALL[index]),
            ),
            field("Values", "values"),
            text("p", "hint", "As in 4,6,9 or 10..50+10 or 8..512x2."),
            field("Seeds", "seeds"),
            tag(
                "details",
                "",
                [
                    text("summary", "", "More settings"),
                    tag("div", "form", more),
                ],
            ),
        ];
        tag("div", "form", parts)
    }

    fn series_form(&self, sweep: &Sweep) -> Html {
        let algorithms = sweep.algorithms();
        let mut parts = Vec::new();
        for (index, &algorithm) in algorithms.iter().enumerate() {
            let choice =
                self.algorithm_choice(algorithm, &format!(" {}", index + 1), move |app, entry| {
                    app.change_algorithm(index, Some(entry))
                });
            let (label, remove) = (
                format!("Remove algorithm {}", index + 1),
                self.on(move |app| app.change_algorithm(index, None)),
            );
            let remove =
                (algorithms.len() > 1).then(|| Button::icon(&label, Icon::Close, remove).view());
            parts.push(tag("div", "series", [choice].into_iter().chain(remove)));
        }
        let (count, unused) = (
            algorithms.len(),
            CATALOG.iter().copied().find(|it| !algorithms.contains(it)),
        );
        parts.push(button(
            "Add an algorithm",
            "link",
            self.on(move |app| app.change_algorithm(count, unused)),
        ));

        let chosen = sweep.get("starts").unwrap_or_default();
        let starts = Start::NAMES.map(|name| {
            let others: Vec<_> = chosen
                .split(',')
                .filter(|&it| it != name)
                .map(String::from)
                .collect();
            let toggle = self.with(move |app, on: bool| {
                let starts = others
                    .iter()
                    .map(String::as_str)
                    .chain(on.then_some(name))
                    .collect::<Vec<_>>();
                match starts.is_empty() {
                    true => app.complain("A sweep needs at least one kind of start.".into()),
                    false => {
                        app.change_sweep(&|sweep| sweep.with(&[("starts", &starts.join(","))]))
                    }
                }
            });
            checkbox(name, chosen.contains(name), toggle)
        });
        parts.push(tag(
            "div",
            "field starts",
            [text("span", "", "Starts")].into_iter().chain(starts),
        ));
        tag("div", "form ruled", parts)
    }

    /// Replaces, adds or removes the algorithm at `index`.
    fn change_algorithm(&mut self, index: usize, entry: Option<Entry>) {
        self.change_sweep(&|sweep| {
            let all = sweep.algorithms();
            let changed = all
                .iter()
                .take(index)
                .chain(&entry)
                .chain(all.iter().skip(index + 1));
            sweep.with(&[(
                "algorithms",
                &Sweep::list_of(&changed.copied().collect::<Vec<_>>()),
            )])
        });
    }
}
