//! A sweep's results as numbers.

use std::rc::Rc;

use yew::prelude::*;

use super::sweep::{command, label_of};
use crate::app::lab::SweepCommand;
use crate::lab::{Axis, Plot, Quantity, Summary, Sweep, unbeaten};
use crate::numbers::{grouped, six_digits};
use crate::scene::Theme;
use crate::ui::widgets::{Button, SwatchImage};

/// Where the least, the median and the most are in a summary's spread.
const RANKS: [(&str, usize); 3] = [("Least", 0), ("Median", 2), ("Most", 4)];

#[derive(PartialEq, Properties)]
pub struct SweepTableProps {
    pub sweep: Sweep,
    pub plot: Plot,
    pub summaries: Rc<[Summary]>,
    /// Those of a trade-off's other cost.
    pub across: Rc<[Summary]>,
    pub theme: &'static Theme,
}

/// A heading, and a cell for each summary.
type Column = (&'static str, Vec<Html>);

/// A row for each value and series. Each number opens its run.
#[component]
pub fn SweepTable(props: &SweepTableProps) -> Html {
    let (sweep, columns) = (&props.sweep, props.columns());
    let is_varied = *sweep.axis() != Axis::Nothing;
    html! {
        <div class="points" tabindex="0" role="group" aria-label="Results">
            <table>
                <caption class="unseen">{ props.plot.quantity.title() }</caption>
                <thead>
                    <tr>
                        <th>{ if is_varied { sweep.title_of(sweep.axis()) } else { "Number".into() } }</th>
                        <th>{ "Series" }</th>
                        for (head, _) in &columns {
                            <th>{ *head }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for (row, summary) in props.summaries.iter().enumerate() {
                        <tr>
                            <th>{ if is_varied { number(summary.x) } else { (row + 1).to_string() } }</th>
                            <td>
                                <SwatchImage svg={Plot::swatch(summary.series, props.theme)} />
                                <span class="series-name">{ sweep.series_title(summary.series) }</span>
                            </td>
                            for (_, cells) in &columns {
                                <td>{ cells[row].clone() }</td>
                            }
                        </tr>
                    }
                </tbody>
            </table>
        </div>
    }
}

impl SweepTableProps {
    fn columns(&self) -> Vec<Column> {
        let Plot {
            quantity,
            against,
            shows_mean,
            ..
        } = self.plot;
        let column = |head, cell: &dyn Fn(&Summary) -> Html| {
            (head, self.summaries.iter().map(cell).collect())
        };
        let mut columns: Vec<Column> = Vec::new();
        if let Some(against) = against {
            columns.push(column(label_of(quantity), &|it| self.center(it, quantity)));
            let across = self.across.iter().map(|it| self.center(it, against));
            columns.push((label_of(against), across.collect()));
            let front = unbeaten(&self.across, &self.summaries, shows_mean).into_iter();
            columns.push((
                "Unbeaten",
                front
                    .map(|it| if it { "yes" } else { "no" }.into())
                    .collect(),
            ));
        } else {
            if self.sweep.exact().is_some() || shows_mean {
                let head = self.sweep.exact().map_or("Mean", |_| "Exact value");
                columns.push(column(head, &|it| self.center(it, quantity)));
            } else {
                columns.extend(RANKS.map(|(head, rank)| {
                    column(head, &|it| {
                        it.spread.map_or(Html::default(), |it| {
                            run_link(shown(quantity, it[rank].0), it[rank].1)
                        })
                    })
                }));
            }
            columns.push(column("Bound", &|it| {
                it.bound
                    .map_or("none".into(), |bound| shown(quantity, bound))
                    .into()
            }));
        }
        columns.push(column(
            self.sweep
                .exact()
                .map_or("Not converged", |_| "Without a value"),
            &|it| match it.unconverged.iter().min() {
                Some(&run) => run_link(format!("{} of {}", it.unconverged.len(), it.runs), run),
                None => "0".into(),
            },
        ));
        columns
    }

    fn center(&self, summary: &Summary, quantity: Quantity) -> Html {
        let Some((value, run)) = summary.center(self.plot.shows_mean) else {
            return Html::default();
        };
        let margin = summary
            .mean
            .and_then(|it| it.margin)
            .filter(|&it| it > 0.0 && self.plot.shows_mean);
        let label = match (margin, quantity) {
            (Some(margin), Quantity::Frequency) => format!("{value:.2e} ± {margin:.1e}"),
            (Some(margin), _) => format!("{value:.1} ± {margin:.1}"),
            (None, _) => shown(quantity, value),
        };
        run_link(label, run)
    }
}

fn number(value: f64) -> String {
    match value >= 0.0 && value.fract() == 0.0 {
        true => grouped(value as u128),
        false => value.to_string(),
    }
}

fn shown(quantity: Quantity, value: f64) -> String {
    match quantity {
        Quantity::Frequency => format!("1/{}", number((10.0 / value).round() / 10.0)),
        _ if value.fract() == 0.0 => number(value),
        _ => six_digits(value),
    }
}

fn run_link(label: String, run: u64) -> Html {
    html! { <Button {label} class="link" command={command(SweepCommand::OpenRun(run))} /> }
}
