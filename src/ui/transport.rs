//! The run controls.

use yew::prelude::*;

use super::app::App;
use super::icons::Icon;
use super::player::SPEEDS;
use super::widgets::{Button, labelled, select, tag, when};
use crate::limits::MAX_ROUND;

impl App {
    pub fn transport(&self) -> Html {
        let control = |label, icon, class, hint, act: fn(&mut App)| {
            Button {
                icon,
                class,
                hint,
                ..Button::new(label, self.on(act))
            }
            .view()
        };
        let (play, icon) = if self.player.is_playing() {
            ("Pause", Icon::Pause)
        } else {
            ("Play", Icon::Play)
        };
        let round = self.integer_field(
            "Round",
            Some(self.bench.run.round()),
            "",
            0..=MAX_ROUND,
            |app, round| app.go_to(round.unwrap_or(0)),
        );
        let mut speeds: Vec<String> = SPEEDS.map(|speed| speed.1.into()).to_vec();
        speeds.extend(SPEEDS.map(|speed| format!("{} true pace", speed.1)));
        let speed = self.player.speed + SPEEDS.len() * usize::from(self.player.true_pace);
        let set_speed = self.with(|app, index: usize| {
            (app.player.speed, app.player.true_pace) = (index % SPEEDS.len(), index >= SPEEDS.len())
        });
        let steps = [
            control(
                "Next round",
                None,
                "",
                "One round on (Right arrow)",
                App::next_round,
            ),
            control(
                "Next wake-up",
                None,
                "",
                "Skip the rounds in which all sleep (Shift+Right)",
                App::next_wake,
            ),
            control(
                "Next change",
                None,
                "",
                "On to the next change of a variable (C)",
                App::next_change,
            ),
            control(
                "Run to legitimate",
                None,
                "",
                "On until the problem is solved (End)",
                App::run_to_legitimate,
            ),
        ];
        let digits = self.bench.run.round().checked_ilog10().unwrap_or(0) + 1;
        html! {
            <div class="transport" role="group" aria-label="Run controls" style={format!("--digits:{digits}")}>
                { control("Restart", Some(Icon::Restart), "icon-only", "Restart: go to round 0 (Home)", App::restart) }
                { control("Back", Some(Icon::Back), "icon-only", "Back one round (Left arrow)", App::back) }
                { control(play, Some(icon), "primary play", "Play or pause (Space)", App::toggle_play) }
                { tag("div", "steps", steps) }
                { tag("div", "speed", [select("Speed", speeds, speed, set_speed)]) }
                { labelled("Round", round) }
                { when(self.presenting, || self.presenter_controls()) }
            </div>
        }
    }
}
