//! A sweep's results as numbers.

use std::rc::Rc;

use yew::prelude::*;

use super::sweep::command;
use crate::app::lab::SweepCommand;
use crate::lab::{Plot, Quantity, Summary, Sweep};
use crate::numbers::grouped;
use crate::scene::Theme;
use crate::ui::widgets::{Button, SwatchImage};

const HEADS: [&str; 6] = [
    "Series",
    "Least",
    "Median",
    "Most",
    "Bound",
    "Not converged",
];
/// Where the least, the median and the most are in a summary's spread.
const RANKS: [usize; 3] = [0, 2, 4];

#[derive(PartialEq, Properties)]
pub struct SweepTableProps {
    pub sweep: Sweep,
    pub quantity: Quantity,
    pub summaries: Rc<[Summary]>,
    pub theme: &'static Theme,
}

/// A row for each value and series. Each number opens its run.
#[component]
pub fn SweepTable(props: &SweepTableProps) -> Html {
    html! {
        <div class="points" tabindex="0" role="group" aria-label="Results">
            <table>
                <caption class="unseen">{ props.quantity.title() }</caption>
                <thead>
                    <tr>
                        <th>{ props.sweep.axis().title() }</th>
                        for head in HEADS {
                            <th>{ head }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for summary in props.summaries.iter() {
                        { props.row(summary) }
                    }
                </tbody>
            </table>
        </div>
    }
}

impl SweepTableProps {
    fn row(&self, summary: &Summary) -> Html {
        let failed = format!("{} of {}", summary.unconverged.len(), summary.runs);
        html! {
            <tr>
                <th>{ grouped(summary.x) }</th>
                <td>
                    <SwatchImage svg={Plot::swatch(summary.series, self.theme)} />
                    <span class="series-name">{ self.sweep.series_title(summary.series) }</span>
                </td>
                for rank in RANKS {
                    <td>
                        if let Some((value, run)) = summary.spread.map(|spread| spread[rank]) {
                            { run_link(self.shown(value), run) }
                        }
                    </td>
                }
                <td>{ summary.bound.map_or("none".into(), |bound| self.shown(bound)) }</td>
                <td>
                    if let Some(&run) = summary.unconverged.iter().min() {
                        { run_link(failed, run) }
                    } else {
                        { "0" }
                    }
                </td>
            </tr>
        }
    }

    fn shown(&self, value: f64) -> String {
        match self.quantity {
            Quantity::Frequency => format!("1/{}", grouped((1.0 / value).round() as u64)),
            _ => grouped(value as u128),
        }
    }
}

fn run_link(label: String, run: u64) -> Html {
    html! { <Button {label} class="link" command={command(SweepCommand::OpenRun(run))} /> }
}
