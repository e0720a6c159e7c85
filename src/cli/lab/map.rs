//! `cicada map`.

use std::io::Write;

use clap::{Args, ValueEnum};

use super::warn_of_events;
use super::watch::{Watch, is_interrupted};
use crate::cli::console::warn;
use crate::cli::{Failure, Input};
use crate::error::{Error, Result};
use crate::lab::survey::{MOST_DOTS, Map, Shading, Survey};
use crate::lab::{Job, drive, stop_if};
use crate::map::{Drawing, Layout, Lens, MapPicture, files};
use crate::meter::Meter;
use crate::numbers::grouped;
use crate::scenario::{MapView, Scenario};
use crate::scene::figure::Figure;
use crate::scene::{Scene, Theme};

/// The most configurations that a DOT file lists.
const MOST_LISTED: u64 = 200_000;

/// The options of `cicada map`. They add to any that the scenario's own map has.
#[derive(Args)]
pub struct Options {
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    to: Format,
    /// Make one dot of the configurations that differ only in their clocks
    #[arg(long)]
    merge_clocks: bool,
    /// Set the rows by the program's potential, and not by height
    #[arg(long)]
    by_potential: bool,
    /// Light the longest run that converges
    #[arg(long)]
    worst_path: bool,
    /// Shade the configurations in which this holds at every node
    #[arg(long, value_name = "CONDITION")]
    shade: Option<String>,
    #[command(flatten)]
    pub input: Input,
}

/// What `--to` can name.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// The picture, for slides and web pages
    Svg,
    /// The picture, as a LaTeX document
    Tikz,
    /// Every configuration and every step, for Graphviz
    Dot,
    /// How many configurations have each height
    Json,
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let prepared = self.input.checked(self.input.open()?)?;
        warn_of_events(&prepared.scenario);
        if let Some(reason) = prepared.broken_assumption() {
            warn(reason);
        }
        let view = self.view(prepared.scenario.map.clone().unwrap_or_default());
        let subject = Scenario {
            map: Some(view.clone()),
            events: Default::default(),
            ..prepared.scenario.clone()
        };
        let map = self.survey(&subject)?;
        self.check_options(&map)?;
        let text = match self.to {
            Format::Json => files::json(&map),
            Format::Dot => files::dot(&Drawing::new(map, subject)?, prepared.topology.ids())
                .map_err(std::io::Error::other)?,
            Format::Svg => figure(&Drawing::new(map, subject)?, &view).to_svg(),
            Format::Tikz => figure(&Drawing::new(map, subject)?, &view).to_tikz(),
        };
        Ok(out.write_all(text.as_bytes())?)
    }

    fn view(&self, own: MapView) -> MapView {
        MapView {
            merge_clocks: own.merge_clocks || self.merge_clocks,
            by_potential: own.by_potential || self.by_potential,
            worst_path: own.worst_path || self.worst_path,
            shade: self.shade.clone().unwrap_or(own.shade),
        }
    }

    fn most_dots(&self) -> u64 {
        if self.to == Format::Dot {
            MOST_LISTED
        } else {
            MOST_DOTS
        }
    }

    fn survey(&self, subject: &Scenario) -> Result<Map, Failure> {
        let mut survey = Survey::new(subject, self.most_dots(), &Meter::unlimited())?;
        let mut watch = Watch::begin();
        drive(&mut survey, |survey| {
            watch.show(|| survey.share_done(), || "the map".into());
            stop_if(is_interrupted())
        })?;
        if !survey.is_done() {
            return Err(Failure::Interrupted(
                "interrupted, so there is no map".into(),
            ));
        }
        Ok(survey.finish()?)
    }

    /// An option that was asked for in so many words must not be passed over.
    fn check_options(&self, map: &Map) -> Result<()> {
        let most = grouped(self.most_dots());
        let (option, reason) = match &map.shading {
            Some(Shading::Refused(reason)) => ("--shade", reason.clone()),
            _ if self.merge_clocks && map.is_merged.is_none() => (
                "--merge-clocks",
                format!(
                    "this needs nodes that sleep, whose variables have at most {most} states in all"
                ),
            ),
            _ if self.by_potential && map.potentials.is_none() => (
                "--by-potential",
                "this needs a program with a `potential`, under a daemon".into(),
            ),
            _ if self.worst_path && map.measure.is_expected() => (
                "--worst-path",
                "the heights of a program that draws are expectations, which no one run has".into(),
            ),
            _ if map.dots.is_empty() && (self.to == Format::Dot || self.worst_path) => (
                if self.worst_path {
                    "--worst-path"
                } else {
                    "--to dot"
                },
                format!(
                    "there are {} configurations; this takes up to {most}, and fewer if each has very many steps",
                    grouped(map.total().count)
                ),
            ),
            _ => return Ok(()),
        };
        Err(Error::new(reason).at(option))
    }
}

fn figure(drawing: &Drawing, view: &MapView) -> Figure {
    let picture = MapPicture {
        drawing,
        layout: &Layout::new(drawing, MapPicture::figure_size(drawing)),
        lens: Lens::default(),
        theme: &Theme::PAPER,
        lights_worst_path: view.worst_path,
    };
    picture.figure(Scene::default())
}
