//! A comparison's timeline: for each side, every episode as a stretch of repair and one of rest.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::app::Command;
use crate::app::lab::{Compare, LETTERS, Side};
use crate::app::player::Control;
use crate::numbers::grouped;
use crate::ui::widgets::{Glyph, Icon, use_send};

const EPISODES_DRAWN: usize = 100;

/// The lanes, under their slider.
pub fn lanes(compare: &Compare) -> Html {
    let horizon = compare.horizon();
    html! {
        <div class="lanes">
            for (side, letter) in compare.sides().iter().zip(LETTERS) {
                <Lane {letter} spans={spans(side, horizon)} {horizon} scouted={side.scouted()} />
            }
            <Slider round={compare.round()} {horizon} />
        </div>
    }
}

/// An episode's place on the timeline.
#[derive(Clone, Copy, PartialEq)]
struct Span {
    start: u64,
    end: u64,
    converged: Option<u64>,
    is_livelock: bool,
}

fn spans(side: &Side, horizon: u64) -> Vec<Span> {
    let episodes = side.episodes();
    let ends = episodes
        .iter()
        .skip(1)
        .map(|next| next.start)
        .chain([horizon]);
    let spans = episodes.iter().zip(ends).map(|(episode, end)| Span {
        start: episode.start,
        end,
        converged: episode.convergence.map(|it| it.round),
        is_livelock: episode.livelock.is_some(),
    });
    spans.take(EPISODES_DRAWN).collect()
}

#[derive(PartialEq, Properties)]
struct LaneProps {
    letter: &'static str,
    spans: Vec<Span>,
    horizon: u64,
    /// The round that the look ahead has reached.
    scouted: u64,
}

#[component]
fn Lane(props: &LaneProps) -> Html {
    html! {
        <div class="lane">
            <span class="letter">{ props.letter }</span>
            <div class="stretches">
                for &span in &props.spans {
                    { props.episode(span) }
                }
            </div>
        </div>
    }
}

impl LaneProps {
    fn episode(&self, span: Span) -> Html {
        let fault = html! { if span.start > 0 { <Icon glyph={Glyph::Fault} /> } };
        let Some(round) = span.converged else {
            let words = if span.is_livelock {
                "livelock: never converges".into()
            } else if span.end == self.horizon {
                format!("not converged by {}", grouped(self.scouted))
            } else {
                String::new()
            };
            return html! {
                <div class="repair" style={self.place(span.start, span.end)}>{ fault }{ words }</div>
            };
        };
        // The round of convergence is written on whichever side of its mark has more room.
        let is_after = span.end.saturating_sub(round) > round - span.start;
        html! {
            <>
                <div class="repair" style={self.place(span.start, round)}>
                    { fault }
                    if !is_after {
                        <span>{ grouped(round) }</span>
                    }
                </div>
                <div class="rest" style={self.place(round, span.end)}>
                    <Icon glyph={Glyph::Check} />
                    if is_after {
                        <span>{ grouped(round) }</span>
                    }
                </div>
            </>
        }
    }

    fn place(&self, from: u64, to: u64) -> String {
        let percent = |rounds: u64| 100.0 * rounds as f64 / self.horizon as f64;
        format!(
            "left:{:.2}%;width:{:.2}%",
            percent(from),
            percent(to.saturating_sub(from))
        )
    }
}

#[derive(PartialEq, Properties)]
struct SliderProps {
    round: u64,
    horizon: u64,
}

#[component]
fn Slider(props: &SliderProps) -> Html {
    let oninput = use_send().reform(|event: InputEvent| {
        let round = event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number();
        Command::Run(Control::GoTo(round as u64))
    });
    html! {
        <input
            type="range"
            aria-label="Timeline"
            max={props.horizon.to_string()}
            value={props.round.to_string()}
            {oninput}
        />
    }
}
