//! Two runs that move together.

mod view;

use super::diagram::Diagram;
use crate::algorithms::Entry;
use crate::engine::{Episode, Goal, Halt, Run};
use crate::error::Result;
use crate::lab::{Comparison, Pair};
use crate::limits::MAX_ROUND;
use crate::model::{Param, Params};
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::ui::app::App;
use crate::ui::browser;
use crate::ui::player::{SLICE, SPEEDS};

/// The steps after which the look ahead is given up.
const SCOUT_BUDGET: u64 = 200_000_000;
/// At normal speed Play moves once a beat, and crosses the timeline in at most so many beats.
const BEAT_MS: f64 = 350.0;
const BEATS: u64 = 80;

struct Side {
    diagram: Diagram,
    /// Runs ahead, to find how each episode ends.
    scout: Option<Run>,
    /// The episodes that the scout has seen, and the round that it reached.
    episodes: Vec<Episode>,
    scouted: u64,
}

impl Side {
    fn new(scenario: &Scenario) -> Result<Self> {
        let diagram = Diagram::new(scenario)?;
        Ok(Self {
            scout: Some(diagram.run.fork()),
            diagram,
            episodes: Vec::new(),
            scouted: 0,
        })
    }

    fn look_ahead(&mut self, deadline: f64) {
        let Some(scout) = &mut self.scout else { return };
        let mut going = true;
        while going && browser::now() < deadline {
            going = scout.pursue(Goal::End, SLICE) == Halt::Budget && scout.steps() < SCOUT_BUDGET;
        }
        (self.episodes, self.scouted) = (scout.episodes(), scout.round());
        self.scout.take_if(|_| !going);
    }

    /// The episode on screen, as it will end.
    fn episode(&self) -> &Episode {
        let now = self.diagram.run.episode();
        self.episodes
            .iter()
            .find(|seen| seen.start == now.start && seen.convergence.is_some())
            .unwrap_or(now)
    }
}

struct Playing {
    last_frame: f64,
    /// Time in hand, in beats.
    credit: f64,
    /// The round before the last move.
    previous: u64,
}

pub struct Compare {
    sides: [Side; 2],
    /// Nothing once a side has been changed.
    pair: Option<Pair>,
    /// The simple transformer over the base that was chosen for the pair, if one was.
    base: Option<Entry>,
    note: Option<String>,
    /// The round that both sides are at, or on their way to.
    round: u64,
    playing: Option<Playing>,
    /// An index into [`SPEEDS`].
    speed: usize,
}

impl Compare {
    pub fn new(
        Comparison {
            sides: [left, right],
            note,
        }: Comparison,
        pair: Option<Pair>,
    ) -> Result<Self> {
        let sides = [Side::new(&left)?, Side::new(&right)?];
        Ok(Self {
            sides,
            pair,
            base: None,
            note,
            round: left.round,
            playing: None,
            speed: 2,
        })
    }

    /// Both sides, set to open at the round on screen.
    pub fn scenarios(&self) -> [Scenario; 2] {
        self.runs().map(|run| Scenario {
            round: self.round,
            ..run.scenario().clone()
        })
    }

    fn runs(&self) -> [&Run; 2] {
        self.sides.each_ref().map(|side| &side.diagram.run)
    }

    fn is_seeking(&self) -> bool {
        self.runs().iter().any(|run| run.round() != self.round)
    }

    pub fn is_busy(&self) -> bool {
        let preparing = |side: &Side| side.scout.is_some() || side.diagram.is_busy();
        self.playing.is_some() || self.is_seeking() || self.sides.iter().any(preparing)
    }

    /// The last round of the timeline: a little after the slower side ends.
    fn horizon(&self) -> u64 {
        let end = self.sides[0].scouted.max(self.sides[1].scouted);
        (end + end / 8).clamp(10, MAX_ROUND)
    }

    fn next_wake(&self) -> u64 {
        let [left, right] = self.runs().map(Run::next_activity);
        left.min(right).max(self.round + 1)
    }

    /// The next round in which a side becomes legitimate.
    fn next_convergence(&self) -> Option<u64> {
        let episodes = self.sides.iter().flat_map(|side| &side.episodes);
        episodes
            .filter_map(|episode| Some(episode.convergence?.round))
            .filter(|&round| round > self.round)
            .min()
    }

    fn go_to(&mut self, round: u64) {
        (self.round, self.playing) = (round.min(MAX_ROUND), None);
    }

    pub fn pause(&mut self) {
        self.playing = None;
    }

    /// Gives up a long seek, at the round that both sides have reached.
    fn stop_seeking(&mut self) {
        let [left, right] = self.runs().map(Run::round);
        self.go_to(left.min(right));
    }

    fn toggle_play(&mut self) {
        if self.playing.take().is_none() {
            let replay = self.round >= self.horizon();
            self.round = if replay { 0 } else { self.round };
            let credit = if replay { 0.0 } else { 1.0 };
            self.playing = Some(Playing {
                last_frame: browser::now(),
                credit,
                previous: self.round,
            });
        }
    }

    /// A beat skips the rounds in which both sides sleep, and on a long timeline covers many wake-ups.
    fn play(&mut self) {
        let (horizon, next_wake, seeking) = (self.horizon(), self.next_wake(), self.is_seeking());
        let landmark = self.next_convergence().unwrap_or(horizon).min(horizon);
        let Some(playing) = self.playing.as_mut().filter(|_| !seeking) else {
            return;
        };
        let now = browser::now();
        // A hidden tab gets no frames, and must not race to catch up afterwards.
        let elapsed = (now - std::mem::replace(&mut playing.last_frame, now)).min(250.0);
        playing.credit += elapsed * SPEEDS[self.speed].0 / BEAT_MS;
        if playing.credit >= 1.0 {
            let stride = playing.credit as u64 * horizon.div_ceil(BEATS);
            (playing.credit, playing.previous) = (playing.credit.fract(), self.round);
            self.round = next_wake.max(self.round + stride).min(landmark);
            self.playing.take_if(|_| self.round >= horizon);
        }
    }

    pub fn work(&mut self, deadline: f64) {
        self.play();
        // The sides take turns, so that neither waits for the other.
        while self.is_seeking() {
            for side in &mut self.sides {
                side.diagram.run.pursue(Goal::Round(self.round), SLICE);
            }
            if browser::now() > deadline {
                break;
            }
        }
        let halfway = browser::now().midpoint(deadline);
        for (side, deadline) in self.sides.iter_mut().zip([halfway, deadline]) {
            side.diagram.work(deadline);
            side.look_ahead(deadline);
        }
    }

    pub fn paint(&mut self, theme: &'static Theme) {
        let afterglow = self.playing.as_ref().map(|playing| playing.previous);
        self.sides
            .iter_mut()
            .for_each(|side| side.diagram.paint(theme, afterglow));
    }
}

impl App {
    pub(super) fn compare_afresh(&mut self) {
        let pair = self.lab.compare.as_ref().and_then(|compare| compare.pair);
        let opened = self.open_pair(pair.unwrap_or(Pair::Transformers), None);
        self.attempt("Could not compare", opened);
    }

    fn open_pair(&mut self, pair: Pair, base: Option<Entry>) -> Result<()> {
        let compare = Compare::new(pair.of(&self.scenario(), base)?, Some(pair))?;
        self.open_comparison(Compare { base, ..compare });
        Ok(())
    }

    fn choose_pair(&mut self, pair: Pair, base: Option<Entry>) {
        let opened = self.open_pair(pair, base);
        self.settle("Could not compare", opened);
    }

    fn open_comparison(&mut self, compare: Compare) {
        let speed = self
            .lab
            .compare
            .as_ref()
            .map_or(compare.speed, |old| old.speed);
        self.lab.compare = Some(Compare {
            round: 0,
            speed,
            ..compare
        });
    }

    /// Gives one side other rules. It takes its start and faults from the other side.
    fn change_side(&mut self, index: usize, rules: &dyn Fn(&Scenario) -> Result<(Entry, Params)>) {
        let Some(mut sides) = self.lab.compare.as_ref().map(Compare::scenarios) else {
            return;
        };
        let changed = rules(&sides[index]).and_then(|(algorithm, pins)| {
            let [_, side] = Comparison::against(&sides[1 - index], algorithm, pins)?.sides;
            sides[index] = side;
            Compare::new(Comparison { sides, note: None }, None)
                .map(|compare| self.open_comparison(compare))
        });
        self.settle("Could not compare", changed);
    }

    fn choose_side_algorithm(&mut self, index: usize, algorithm: Entry) {
        self.change_side(index, &|side| Ok((algorithm, side.pins_for(algorithm))));
    }

    fn pin_side_sp(&mut self, index: usize, sp: Option<u64>) {
        self.change_side(index, &|side| {
            let mut pins = side.pins;
            pins.set(Param::Sp, sp);
            Ok((side.algorithm, pins))
        });
    }
}
