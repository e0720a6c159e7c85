//! The Compare tab: two runs on one timeline, and the choice of their rules.

use super::diagram::Diagram;
use super::sides::{Side, Sides};
use crate::algorithms::AlgorithmSpec;
use crate::app::Deadline;
use crate::app::document::Workbench;
use crate::app::effect::Outbox;
use crate::app::player::{Control, Pace, Playable, Player, SeekProgress, Stopped};
use crate::error::{Result, bail};
use crate::lab::{Comparison, Pair};
use crate::limits::MAX_ROUND;
use crate::link::{self, Target};
use crate::model::{Daemon, NamedParams, Param, Unit, Value};
use crate::scenario::Scenario;
use crate::scene::figure::{Figure, Strip};
use crate::scene::{Overlay, Theme, legend, merged_legend};

/// The names of the sides.
pub const LETTERS: [&str; 2] = ["A", "B"];

/// From the Compare tab. A side is 0 or 1.
#[derive(Clone, Debug, PartialEq)]
pub enum CompareCommand {
    ChoosePair(Pair),
    /// The pair over the Explore screen's base, whichever was chosen here.
    CompareOwn(Pair),
    /// One base for both sides of the pair, given as the simple transformer over it.
    ChooseBase(AlgorithmSpec),
    SetAlgorithm {
        side: usize,
        algorithm: AlgorithmSpec,
    },
    PinSp {
        side: usize,
        sp: Option<Value>,
    },
    SetDaemon {
        side: usize,
        daemon: Daemon,
    },
    Open {
        side: usize,
    },
    SaveFigure,
}

/// A comparison on screen.
pub struct Compare {
    sides: Sides,
    player: Player,
    /// Nothing once a side has been changed.
    pair: Option<Pair>,
    base: Option<AlgorithmSpec>,
    note: Option<String>,
    link: Option<String>,
}

impl Compare {
    fn new(comparison: Comparison, round: u64, pace: Pace) -> Result<Self> {
        let sides = Sides::new(&comparison.sides)?;
        Ok(Self {
            player: Player::heading_for(round, pace, &sides),
            sides,
            pair: None,
            base: None,
            note: comparison.note,
            link: None,
        })
    }

    /// Opens at the round that the sides name.
    pub(super) fn linked(comparison: Comparison, link: &str) -> Result<Self> {
        let round = comparison.sides[0].round;
        Ok(Self {
            link: Some(link.into()),
            ..Self::new(comparison, round, Pace::default())?
        })
    }

    /// The pair that was on screen, or the first, on the Explore screen's scenario.
    pub(super) fn afresh(workbench: &Workbench, previous: Option<&Self>) -> Result<Self> {
        let pair = previous
            .and_then(|it| it.pair)
            .unwrap_or(Pair::Transformers);
        let pace = previous.map_or(Pace::default(), |it| it.player.pace());
        let current = workbench.scenario();
        match current.algorithm.rules() {
            // No pair has a place for it.
            Some(program) if program.sleeps() => {
                Self::new(Comparison::against_its_kin(&current)?, 0, pace)
            }
            _ => Self::of_pair(pair, None, pace, workbench),
        }
    }

    fn of_pair(
        pair: Pair,
        base: Option<AlgorithmSpec>,
        pace: Pace,
        workbench: &Workbench,
    ) -> Result<Self> {
        Ok(Self {
            pair: Some(pair),
            base: base.clone(),
            ..Self::new(pair.of(&workbench.scenario(), base)?, 0, pace)?
        })
    }

    pub fn sides(&self) -> &[Side; 2] {
        self.sides.both()
    }

    pub fn player(&self) -> &Player {
        &self.player
    }

    /// Steps only if neither side has rounds.
    pub fn unit(&self) -> Unit {
        let [left, right] = self.sides().each_ref().map(|side| side.run().unit());
        if left == right { left } else { Unit::Round }
    }

    pub fn pair(&self) -> Option<Pair> {
        self.pair
    }

    /// What is not as on the Explore screen, and why.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    pub(super) fn link(&self) -> Option<&str> {
        self.link.as_deref()
    }

    /// The round that both sides are at, or on their way to.
    pub fn round(&self) -> u64 {
        self.player.round(&self.sides).min(MAX_ROUND)
    }

    pub fn seek_progress(&self) -> Option<SeekProgress> {
        self.player.seek_progress(&self.sides)
    }

    /// The last round of the timeline.
    pub fn horizon(&self) -> u64 {
        self.sides.horizon().max(self.round())
    }

    pub(super) fn is_busy(&self) -> bool {
        self.player.is_busy() || self.sides.is_preparing()
    }

    /// Both sides, set to open at the round on screen.
    fn scenarios(&self) -> [Scenario; 2] {
        self.sides().each_ref().map(|side| Scenario {
            round: self.round(),
            ..side.run().scenario().clone()
        })
    }

    pub(super) fn target(&self) -> Target {
        Target::Compare(Box::new(self.scenarios()))
    }

    pub(super) fn control(&mut self, control: Control) {
        self.player.apply(control, &mut self.sides);
        self.realign();
    }

    /// Brings a side that got ahead back to the other.
    fn realign(&mut self) {
        if !self.player.is_busy() && !self.sides.are_in_step() {
            self.player
                .apply(Control::GoTo(self.sides.round()), &mut self.sides);
        }
    }

    pub(super) fn work(&mut self, reduced_motion: bool, deadline: Deadline) -> Option<Stopped> {
        let stopped = self.player.work(&mut self.sides, reduced_motion, deadline);
        self.realign();
        self.sides.prepare(deadline);
        stopped
    }

    /// Gives a side to open, if the command asks for one. On an error nothing changes.
    pub(super) fn apply(
        &mut self,
        command: CompareCommand,
        workbench: &Workbench,
        outbox: &Outbox,
    ) -> Result<Option<Scenario>> {
        let pace = self.player.pace();
        *self = match command {
            CompareCommand::ChoosePair(pair) => {
                Self::of_pair(pair, self.base.clone(), pace, workbench)?
            }
            CompareCommand::CompareOwn(pair) => Self::of_pair(pair, None, pace, workbench)?,
            CompareCommand::ChooseBase(base) => {
                let pair = self.pair.unwrap_or(Pair::Transformers);
                Self::of_pair(pair, Some(base), pace, workbench)?
            }
            CompareCommand::SetAlgorithm { side, algorithm } => {
                // What this side does not pin, it pins as the other does.
                let [mut pins, own] =
                    [1 - side, side].map(|it| self.scenarios()[it].pins_for(&algorithm));
                pins.extend(own.iter().map(|(name, value)| (name.to_owned(), value)));
                self.with_rules(side, algorithm, pins)?
            }
            CompareCommand::PinSp { side, sp } => {
                let Scenario {
                    algorithm,
                    mut pins,
                    ..
                } = self.scenarios()[side].clone();
                pins.set_value(Param::Sp.key(), sp);
                self.with_rules(side, algorithm, pins)?
            }
            CompareCommand::SetDaemon { side, daemon } => {
                let mut sides = self.scenarios();
                sides[side] = sides[side].with_daemon(daemon).scenario.titled();
                self.with_sides(sides)?
            }
            CompareCommand::Open { side } => return Ok(Some(self.scenarios()[side].clone())),
            CompareCommand::SaveFigure => {
                let name = format!("comparison-{}-{}.svg", self.unit(), self.round());
                outbox.download(name, "image/svg+xml", self.figure()?.to_svg());
                return Ok(None);
            }
        };
        Ok(None)
    }

    /// Both sides as they are on screen, on white.
    fn figure(&self) -> Result<Figure> {
        let [left, right] = self.sides().each_ref().map(Side::diagram);
        let (Some(positions), Some(others)) = (left.positions(), right.positions()) else {
            bail!("the network is still being laid out");
        };
        if positions != others {
            bail!("these two networks differ; open each in Explore, and export it there");
        }
        let mut strip = Strip::new(left.run(), positions, 2, &Theme::PAPER, Overlay::default());
        let runs = [left.run(), right.run()];
        let algorithms = runs.map(|run| &run.scenario().algorithm);
        for (letter, run) in LETTERS.into_iter().zip(runs) {
            let title = run.scenario().algorithm.title_among(algorithms.into_iter());
            let (settings, round) = (
                run.scenario().settings_in_words(),
                run.unit().at(run.round()),
            );
            let caption = format!("{letter}: {title}{settings}, {round}");
            strip.push_as(letter.into(), caption, run);
        }
        let mut figure = strip.figure();
        let of_side = |side: &Diagram| {
            legend(
                side.run().description(),
                &Theme::PAPER,
                figure.detail(),
                false,
            )
        };
        figure.add_legend(&merged_legend([left, right].map(of_side)));
        Ok(figure)
    }

    /// Gives one side other rules. It takes its start and faults from the other side.
    fn with_rules(&self, side: usize, algorithm: AlgorithmSpec, pins: NamedParams) -> Result<Self> {
        let mut sides = self.scenarios();
        let [_, changed] = Comparison::against(&sides[1 - side], algorithm, pins)?.sides;
        sides[side] = changed;
        self.with_sides(sides)
    }

    fn with_sides(&self, sides: [Scenario; 2]) -> Result<Self> {
        let mut compare = Self::new(Comparison { sides, note: None }, 0, self.player.pace())?;
        compare.link = Some(link::encode(&compare.target())).filter(|it| it.len() <= link::LONG);
        Ok(compare)
    }
}
