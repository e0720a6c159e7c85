//! The Sweep tab: a chart or a table, in which each mark opens its run.

use web_sys::Element;
use yew::prelude::*;

use super::Survey;
use crate::lab::{Ending, Plot, Quantity, Summary};
use crate::numbers::{counted, grouped};
use crate::ui::app::App;
use crate::ui::browser;
use crate::ui::lab::status;
use crate::ui::widgets::swatch;
use crate::ui::widgets::{Button, button, checkbox, tag, text};

/// In the order of [`Quantity::ALL`].
const QUANTITIES: [&str; 4] = ["Rounds", "Wake-ups", "Awake frequency", "Energy"];

impl App {
    /// A handler that changes how the rows are shown.
    fn replot<E: 'static>(&self, change: impl Fn(&mut Survey, E) + 'static) -> Callback<E> {
        self.with(move |app, value| {
            if let Some(survey) = &mut app.lab.sweep {
                change(survey, value);
                survey.sum_up();
            }
        })
    }

    pub(in crate::ui::lab) fn sweep_view(&self) -> Option<Html> {
        let survey = self.lab.sweep.as_ref()?;
        let (sweep, plot) = (&survey.sweep, survey.plot);
        let quantities = Quantity::ALL
            .into_iter()
            .zip(QUANTITIES)
            .map(|(quantity, name)| {
                let choose = self.replot(move |survey, _| survey.plot.quantity = quantity);
                Button {
                    pressed: Some(quantity == plot.quantity),
                    ..Button::new(name, choose)
                }
                .view()
            });
        let export = |label, save: fn(&Survey)| {
            Button {
                disabled: survey.rows.is_empty(),
                ..Button::new(
                    label,
                    self.on(move |app| app.lab.sweep.iter().for_each(save)),
                )
            }
            .view()
        };
        let exports = [
            export("Export CSV", |it| {
                browser::download(&it.file_name("csv"), "text/csv", it.csv().as_bytes())
            }),
            export("Export SVG", |it| {
                browser::download(
                    &it.file_name("svg"),
                    "image/svg+xml",
                    it.plot.svg(&it.sweep, &it.rows).as_bytes(),
                )
            }),
        ];
        let options = [
            checkbox(
                "Log x",
                plot.log_x,
                self.replot(|survey, on| survey.plot.log_x = on),
            ),
            checkbox(
                "Log y",
                plot.log_y,
                self.replot(|survey, on| survey.plot.log_y = on),
            ),
            checkbox(
                "As a table",
                survey.as_table,
                self.replot(|survey, on| survey.as_table = on),
            ),
        ];
        let (title, claim) = match survey.preset {
            Some(preset) => (preset.title, format!("{}.", preset.claim)),
            None => (
                "Your own sweep",
                format!(
                    "{} networks, with a run for each value, series and seed.",
                    sweep.family().title()
                ),
            ),
        };
        let caption = [text("h2", "", title), text("p", "", claim)];
        let key = |series| {
            tag(
                "li",
                "",
                [
                    swatch(Plot::swatch(series)),
                    sweep.legend(&survey.summaries, series).into(),
                ],
            )
        };
        let (shown, help) = match survey.as_table {
            true => (
                self.sweep_table(survey),
                "Press a number to open its run.".into(),
            ),
            false => (
                self.sweep_chart(survey),
                format!("{} Click a mark to open its run.", Plot::KEY),
            ),
        };
        let figure = [
            shown,
            tag(
                "ul",
                "legend series-key",
                (0..sweep.series_count()).map(key),
            ),
            text("p", "hint remark centered", help),
        ];
        let bar = tag(
            "div",
            "lab-bar",
            [
                tag("div", "segments", quantities),
                tag("div", "options", options),
            ],
        );
        let exhibit = tag(
            "div",
            "exhibit",
            [bar, tag("div", "caption", caption)]
                .into_iter()
                .chain(figure),
        );
        let progress = survey
            .crew
            .is_working()
            .then(|| survey.rows.len() as f64 / sweep.runs() as f64);
        let foot = [
            survey.tally(),
            self.launcher("Run again", progress, App::toggle_sweep),
            tag("div", "even", exports),
        ];
        let desk = [
            tag("div", "desk-form", [self.sweep_form(survey)]),
            tag("div", "desk-foot", foot),
        ];
        Some(tag(
            "div",
            "bench",
            [exhibit, tag("div", "desk split", desk)],
        ))
    }

    /// [`Survey::paint`] fills it.
    fn sweep_chart(&self, survey: &Survey) -> Html {
        let onclick = self.with(|app, event: MouseEvent| {
            let run = event
                .target_unchecked_into::<Element>()
                .get_attribute("data-run");
            run.and_then(|run| run.parse().ok())
                .into_iter()
                .for_each(|index| app.open_run(index));
        });
        html! { <div key="plot" class="plot" ref={&survey.chart} {onclick} /> }
    }

    fn sweep_table(&self, survey: &Survey) -> Html {
        let (sweep, quantity) = (&survey.sweep, survey.plot.quantity);
        let shown = |value: f64| match quantity {
            Quantity::Frequency => format!("1/{}", grouped((1.0 / value).round() as u64)),
            _ => grouped(value as u128),
        };
        let run = |label: String, index: u64| {
            button(&label, "link", self.on(move |app| app.open_run(index)))
        };
        let row = |summary: &Summary| {
            let mut cells = vec![
                text("th", "", grouped(summary.x)),
                tag(
                    "td",
                    "",
                    [
                        swatch(Plot::swatch(summary.series)),
                        text("span", "series-name", sweep.series_title(summary.series)),
                    ],
                ),
            ];
            cells.extend([0, 2, 4].map(|rank| {
                tag(
                    "td",
                    "",
                    summary
                        .spread
                        .map(|spread| run(shown(spread[rank].0), spread[rank].1)),
                )
            }));
            let failed = format!("{} of {}", summary.unconverged.len(), summary.runs);
            cells.extend([
                text("td", "", summary.bound.map_or("none".into(), shown)),
                tag(
                    "td",
                    "",
                    [summary
                        .unconverged
                        .iter()
                        .min()
                        .map_or("0".into(), |&index| run(failed, index))],
                ),
            ]);
            tag("tr", "", cells)
        };
        let heads = [
            sweep.axis().title(),
            "Series",
            "Least",
            "Median",
            "Most",
            "Bound",
            "Not converged",
        ];
        let table = [
            text("caption", "unseen", quantity.title()),
            tag(
                "thead",
                "",
                [tag("tr", "", heads.map(|head| text("th", "", head)))],
            ),
            tag("tbody", "", survey.summaries.iter().map(row)),
        ];
        html! { <div key="points" class="points" tabindex="0" role="group" aria-label="Results">{ tag("table", "", table) }</div> }
    }
}

impl Survey {
    fn file_name(&self, extension: &str) -> String {
        format!(
            "sweep-{}.{extension}",
            self.preset
                .map_or(self.sweep.axis().name(), |preset| preset.name)
        )
    }

    /// How far the sweep is, and how its runs ended.
    fn tally(&self) -> Html {
        let (done, all) = (self.rows.len() as u64, self.sweep.runs());
        let count = |ending| {
            self.rows
                .iter()
                .filter(|row| row.measures.ending == ending)
                .count() as u64
        };
        let mut words = match (done == all, self.crew.is_working()) {
            (true, _) => counted(all, "run"),
            (false, true) => format!("{} of {}", grouped(done), counted(all, "run")),
            (false, false) => format!("Stopped after {} of {}", grouped(done), counted(all, "run")),
        };
        let failed = done - count(Ending::Converged);
        if failed > 0 {
            let causes = [
                (Ending::Livelock, "in a livelock"),
                (Ending::Budget, "out of steps"),
            ];
            let causes = causes.into_iter().filter(|cause| count(cause.0) > 0);
            let causes: Vec<_> = causes
                .map(|(ending, cause)| format!("{} {cause}", grouped(count(ending))))
                .collect();
            words += &format!(
                ": {} did not converge ({})",
                grouped(failed),
                causes.join(", ")
            );
        } else if done > 0 {
            words += ": all converged";
        }
        status(
            "Sweep",
            if failed > 0 { "tally bad" } else { "tally" },
            vec![(words + ".").into()],
        )
    }
}
