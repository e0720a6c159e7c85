//! A sweep in the page: its rows as the workers finish them, and their chart.

mod form;
mod results;

use web_sys::Element;
use yew::NodeRef;

use super::crew::{Crew, Order};
use crate::error::{Error, Result, bail};
use crate::lab::{PRESETS, Plot, Preset, Quantity, Row, Summary, Sweep};
use crate::network::Point;
use crate::numbers::grouped;
use crate::ui::app::App;
use crate::ui::canvas::size_of;

/// The page sums all rows up again as more arrive, which must take less than a frame or two.
const MAX_RUNS: u64 = 100_000;

pub struct Survey {
    pub sweep: Sweep,
    preset: Option<Preset>,
    plot: Plot,
    as_table: bool,
    crew: Crew,
    /// In order of arrival.
    rows: Vec<Row>,
    summaries: Vec<Summary>,
    chart: NodeRef,
    /// Where, how large and how the summaries were last drawn.
    drawn: Option<(Element, Point, Plot)>,
}

impl Survey {
    fn sum_up(&mut self) {
        (self.summaries, self.drawn) = (self.sweep.summaries(&self.rows, self.plot.quantity), None);
    }

    /// The chart is drawn at the size it has on screen, so that its type is the same on a phone.
    pub fn paint(&mut self) {
        let Some((element, size)) = self.chart.cast::<Element>().zip(size_of(&self.chart)) else {
            return;
        };
        let wanted = Some((element.clone(), size, self.plot));
        if self.drawn != wanted {
            element.set_inner_html(&self.plot.inline(
                &self.sweep,
                &self.summaries,
                [size.x, size.y],
            ));
            self.drawn = wanted;
        }
    }

    fn hear(&mut self, lines: &[String]) -> Result<()> {
        for line in lines {
            self.rows
                .push(Row::decode(line).ok_or_else(|| Error::new("a worker sent a damaged row"))?);
        }
        self.sum_up();
        Ok(())
    }

    fn csv(&self) -> String {
        let mut slots = vec![None; self.sweep.runs() as usize];
        for row in &self.rows {
            slots[(row.index % self.sweep.runs()) as usize] = Some(row.clone());
        }
        self.sweep
            .csv(&slots.into_iter().flatten().collect::<Vec<_>>())
    }
}

impl App {
    /// The first visit runs the preset for the Explore screen's algorithm. Later ones find the sweep as it was.
    pub(super) fn sweep_at_first(&mut self) {
        let name = self.bench.run.scenario().algorithm.algorithm.name;
        if self.lab.sweep.is_none() {
            let begun = self.begin_preset(Preset::find(name).unwrap_or(PRESETS[0]));
            self.attempt("Could not run this sweep", begun);
        }
    }

    fn begin_preset(&mut self, preset: Preset) -> Result<()> {
        self.begin_sweep(preset.sweep()?, Some(preset.plot))
    }

    /// Without a `plot`, a preset gets its own. On an error nothing changes.
    pub(super) fn begin_sweep(&mut self, sweep: Sweep, plot: Option<Plot>) -> Result<()> {
        if sweep.runs() > MAX_RUNS {
            let [runs, limit] = [sweep.runs(), MAX_RUNS].map(grouped);
            bail!("it has {runs} runs, and the page takes {limit}; the cicada command takes more");
        }
        let preset = PRESETS
            .iter()
            .copied()
            .find(|preset| preset.sweep().is_ok_and(|it| it == sweep));
        let plain = Plot {
            quantity: Quantity::Rounds,
            log_x: false,
            log_y: false,
        };
        let crew = self.hire(Order {
            words: &["sweep", &sweep.to_string()],
            workers: Crew::size().min(sweep.runs()),
            crew: |app| Some(&mut app.lab.sweep.as_mut()?.crew),
            hear: |app, _, lines| {
                app.lab
                    .sweep
                    .as_mut()
                    .map_or(Ok(()), |survey| survey.hear(lines))
            },
        });
        self.lab.sweep = Some(Survey {
            sweep,
            preset,
            plot: plot.or(preset.map(|preset| preset.plot)).unwrap_or(plain),
            as_table: self.lab.sweep.as_ref().is_some_and(|old| old.as_table),
            crew,
            rows: Vec::new(),
            summaries: Vec::new(),
            chart: NodeRef::default(),
            drawn: None,
        });
        Ok(())
    }

    /// Runs the sweep that `change` makes of the present one.
    fn change_sweep(&mut self, change: &dyn Fn(&Sweep) -> Result<Sweep>) {
        let Some(survey) = &self.lab.sweep else {
            return;
        };
        let (sweep, plot) = (change(&survey.sweep), survey.plot);
        let begun = sweep.and_then(|sweep| self.begin_sweep(sweep, Some(plot)));
        self.settle("Could not run this sweep", begun);
    }

    fn toggle_sweep(&mut self) {
        if self
            .lab
            .sweep
            .as_mut()
            .is_some_and(|survey| !std::mem::take(&mut survey.crew).is_working())
        {
            self.change_sweep(&|sweep| Ok(sweep.clone()));
        }
    }

    fn open_run(&mut self, index: u64) {
        let Some(survey) = &self.lab.sweep else {
            return;
        };
        if let Some(row) = survey.rows.iter().find(|row| row.index == index) {
            self.open_from_lab(survey.sweep.scenario(row));
        }
    }
}
