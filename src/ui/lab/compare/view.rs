//! The Compare tab: two pictures with their costs, and the timeline that they share.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Compare, Side};
use crate::algorithms::Entry;
use crate::engine::Convergence;
use crate::lab::{Measures, Pair};
use crate::limits::MAX_ROUND;
use crate::numbers::{counted, grouped};
use crate::ui::app::App;
use crate::ui::icons::Icon;
use crate::ui::lab::diagram::Diagram;
use crate::ui::lab::{gauge, status};
use crate::ui::player::SPEEDS;
use crate::ui::widgets::{Button, Click, button, labelled, select, tag, text};

/// For each side: its name, and how controls and statuses say that they are its own.
const SIDES: [[&str; 4]; 2] = [
    ["A", " of A", "Legitimacy of A", "Costs of A"],
    ["B", " of B", "Legitimacy of B", "Costs of B"],
];
const COSTS: [(&str, &str); 3] = [
    ("Rounds", "to converge"),
    ("Wake-ups", "of the busiest"),
    ("Energy", "all wake-ups"),
];
const EPISODES_DRAWN: usize = 100;

impl Side {
    /// In the order of [`COSTS`]: what the episode has cost so far, and what it will have in the end.
    fn costs(&self) -> ([u128; 3], Option<[u128; 3]>) {
        let (now, episode) = (Measures::of(&self.diagram.run), self.episode());
        let total = |end: Convergence| {
            [
                (end.round - episode.start).into(),
                end.awake.into(),
                end.wakeups,
            ]
        };
        (
            [now.rounds.into(), now.awake.into(), now.energy],
            episode.convergence.map(total),
        )
    }

    fn verdict(&self, name: &'static str) -> Html {
        let (class, icon, words) = match self.diagram.run.legitimate_at() {
            Some(round) => (
                "standing good",
                Icon::Check,
                format!("Legitimate since round {}", grouped(round)),
            ),
            None => {
                let flawed = counted(self.diagram.marks.flawed_count() as u64, "node");
                (
                    "standing bad",
                    Icon::Warning,
                    format!("Not legitimate: {flawed}"),
                )
            }
        };
        status(name, class, vec![icon.view(), words.into()])
    }

    /// Each episode as a stretch of repair, and then one of rest.
    fn lane(&self, name: &str, horizon: u64) -> Html {
        let ends = self
            .episodes
            .iter()
            .skip(1)
            .map(|next| next.start)
            .chain([horizon]);
        let mut parts = Vec::new();
        for (episode, end) in self.episodes.iter().zip(ends).take(EPISODES_DRAWN) {
            let settled = episode.convergence.map(|convergence| convergence.round);
            let words = match episode.livelock {
                Some(_) => "livelock: never converges".into(),
                None if settled.is_none() && end == horizon => {
                    format!("not converged by round {}", grouped(self.scouted))
                }
                None => String::new(),
            };
            let mut stretch = |class: &'static str, from: u64, to: u64, content: [Html; 2]| {
                let [left, width] = [from, to.saturating_sub(from)]
                    .map(|part| 100.0 * part as f64 / horizon as f64);
                let style = format!("left:{left:.2}%;width:{width:.2}%");
                parts.push(html! { <div {class} {style}>{ for content }</div> });
            };
            let fault = if episode.start > 0 {
                Icon::Fault.view()
            } else {
                Html::default()
            };
            let Some(round) = settled else {
                stretch("repair", episode.start, end, [fault, words.into()]);
                continue;
            };
            // The round of convergence is written on whichever side of its mark has more room.
            let mut labels = [Html::default(), Html::default()];
            labels[usize::from(end.saturating_sub(round) > round - episode.start)] =
                text("span", "", grouped(round));
            let [before, after] = labels;
            stretch("repair", episode.start, round, [fault, before]);
            stretch("rest", round, end, [Icon::Check.view(), after]);
        }
        tag(
            "div",
            "lane",
            [text("span", "letter", name), tag("div", "stretches", parts)],
        )
    }
}

impl App {
    pub(in crate::ui::lab) fn compare_view(&self) -> Option<Html> {
        let compare = self.lab.compare.as_ref()?;
        let base = compare.base;
        let pairs = Pair::ALL.map(|pair| {
            let open = self.on(move |app| app.choose_pair(pair, base));
            Button {
                pressed: Some(compare.pair == Some(pair)),
                ..Button::new(pair.title(), open)
            }
            .view()
        });
        let note = text("p", "hint", compare.note.clone().unwrap_or_default());
        let parts = [
            tag(
                "div",
                "lab-bar",
                [
                    tag("div", "segments", pairs),
                    self.base_choice(compare).unwrap_or_default(),
                    note,
                ],
            ),
            self.side_view(compare, 0),
            self.side_view(compare, 1),
            Diagram::legend(
                &compare.sides.each_ref().map(|side| &side.diagram),
                self.theme,
            ),
            tag(
                "div",
                "clockwork",
                [
                    self.compare_controls(compare),
                    self.compare_timeline(compare),
                ],
            ),
        ];
        Some(tag("div", "compare", parts))
    }

    /// One base for both sides of a ready-made pair.
    fn base_choice(&self, compare: &Compare) -> Option<Html> {
        let (pair, current) = (compare.pair?, compare.runs()[0].scenario().algorithm.base?);
        let bases: Vec<_> = Entry::find("simple", None).ok()?.bases().collect();
        let (titles, chosen) = (
            bases.iter().map(|it| it.0.title.into()).collect(),
            bases.iter().position(|it| it.0 == current)?,
        );
        let choose = self
            .with(move |app, index: usize| app.choose_pair(pair, bases.get(index).map(|it| it.1)));
        Some(labelled(
            "Base of both",
            select("Base of both", titles, chosen, choose),
        ))
    }

    fn side_view(&self, compare: &Compare, index: usize) -> Html {
        let (side, [name, suffix, legitimacy, costs]) = (&compare.sides[index], SIDES[index]);
        let run = &side.diagram.run;
        let open = self.on(move |app| {
            let sides = app.lab.compare.as_ref().map(Compare::scenarios);
            sides
                .into_iter()
                .for_each(|sides| app.open_from_lab(Ok(sides[index].clone())));
        });
        let head = [
            text("span", "letter", name),
            self.algorithm_choice(run.scenario().algorithm, suffix, move |app, algorithm| {
                app.choose_side_algorithm(index, algorithm)
            }),
            self.sp_field(
                run,
                suffix,
                Box::new(move |app, sp| app.pin_side_sp(index, sp)),
            ),
        ];
        let (own, other) = (side.costs(), compare.sides[1 - index].costs());
        let cost = |at: usize| {
            let [whole, rival] = [own, other].map(|(so_far, total)| total.unwrap_or(so_far)[at]);
            let (so_far, most) = (own.0[at], whole.max(rival).max(1) as f64);
            let rest = match own.1 {
                Some(_) if run.is_legitimate() => String::new(),
                Some(_) => format!("{} so far", grouped(so_far)),
                None => "and counting".into(),
            };
            let figure = tag(
                "p",
                "figure",
                [
                    text("strong", "", grouped(whole)),
                    text("span", if own.1.is_some() { "so-far" } else { "" }, rest),
                ],
            );
            let name = tag(
                "p",
                "cost-name",
                [
                    text("b", "", COSTS[at].0),
                    " ".into(),
                    text("span", "", COSTS[at].1),
                ],
            );
            tag(
                "div",
                "cost",
                [
                    name,
                    figure,
                    gauge(so_far as f64 / most, whole as f64 / most),
                ],
            )
        };
        let parts = [
            tag("div", "contender-head", head),
            tag(
                "div",
                "contender-state",
                [
                    side.verdict(legitimacy),
                    button(&format!("Open {name} in Explore"), "link", open),
                ],
            ),
            side.diagram.view(),
            status(costs, "costs", (0..COSTS.len()).map(cost).collect()),
        ];
        tag("div", "contender", parts)
    }

    fn steer(&self, act: fn(&mut Compare)) -> Click {
        self.on(move |app| app.lab.compare.iter_mut().for_each(act))
    }

    fn seek_both(&mut self, round: u64) {
        self.lab
            .compare
            .iter_mut()
            .for_each(|compare| compare.go_to(round));
    }

    fn compare_controls(&self, compare: &Compare) -> Html {
        let control = |label, icon, class, act| {
            Button {
                icon,
                class,
                ..Button::new(label, self.steer(act))
            }
            .view()
        };
        let (play, icon) = if compare.playing.is_some() {
            ("Pause", Icon::Pause)
        } else {
            ("Play", Icon::Play)
        };
        let steps = [
            control("Next round", None, "", |it| it.go_to(it.round + 1)),
            control("Next wake-up", None, "", |it| it.go_to(it.next_wake())),
            control("Run to legitimate", None, "", |it| {
                it.go_to(it.next_convergence().unwrap_or(it.round))
            }),
        ];
        let seeking = (compare.is_seeking() && compare.playing.is_none()).then(|| {
            let [left, right] = compare.runs().map(|run| run.round());
            let words = text(
                "span",
                "hint",
                format!("Running: round {}…", grouped(left.min(right))),
            );
            tag(
                "div",
                "seeking",
                [words, control("Cancel", None, "", Compare::stop_seeking)],
            )
        });
        let set_speed =
            self.with(|app, speed| app.lab.compare.iter_mut().for_each(|it| it.speed = speed));
        let speeds = SPEEDS.map(|speed| speed.1.into()).to_vec();
        let round = self.integer_field(
            "Round",
            Some(compare.round),
            "",
            0..=MAX_ROUND,
            |app, round| app.seek_both(round.unwrap_or(0)),
        );
        let controls = [
            Button::icon("Restart", Icon::Restart, self.steer(|it| it.go_to(0))).view(),
            Button::icon(
                "Back",
                Icon::Back,
                self.steer(|it| it.go_to(it.round.saturating_sub(1))),
            )
            .view(),
            control(play, Some(icon), "primary play", Compare::toggle_play),
            tag("div", "steps", steps),
            seeking.unwrap_or_default(),
            tag(
                "div",
                "speed",
                [select("Speed", speeds, compare.speed, set_speed)],
            ),
            labelled("Round", round),
        ];
        let style = format!(
            "--digits:{}",
            compare.round.checked_ilog10().unwrap_or(0) + 1
        );
        html! { <div class="transport" role="group" aria-label="Run controls" {style}>{ for controls }</div> }
    }

    fn compare_timeline(&self, compare: &Compare) -> Html {
        let horizon = compare.horizon().max(compare.round);
        let lanes = compare
            .sides
            .iter()
            .zip(SIDES)
            .map(|(side, names)| side.lane(names[0], horizon));
        let oninput = self.with(|app, event: InputEvent| {
            app.seek_both(
                event
                    .target_unchecked_into::<HtmlInputElement>()
                    .value_as_number() as u64,
            )
        });
        let slider = html! {
            <input type="range" aria-label="Timeline" max={horizon.to_string()} value={compare.round.to_string()} {oninput} />
        };
        tag("div", "lanes", lanes.chain([slider]))
    }
}
