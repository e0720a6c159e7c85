//! What the episode has cost so far, against its bounds.

use yew::prelude::*;

use crate::model::{Bound, Guarantee};
use crate::numbers::{counted, grouped};
use crate::ui::app::App;
use crate::ui::widgets::{checkbox, tag, text};

/// A share as people say it, with enough digits to tell small ones apart.
pub fn percent(share: f64) -> String {
    match 100.0 * share {
        percent if percent >= 10.0 || percent == 0.0 => format!("{percent:.0}%"),
        percent if percent >= 0.01 => format!("{percent:.*}%", if percent >= 1.0 { 1 } else { 2 }),
        _ => "under 0.01%".into(),
    }
}

impl App {
    fn meter(&self, name: &str, value: String, share: Option<f64>, note: Option<Html>) -> Html {
        let bar = share.map(|share| html! { <div class="bar-track"><div style={format!("width:{:.1}%", 100.0 * share.min(1.0))} /></div> });
        tag(
            "div",
            "meter",
            [tag(
                "div",
                "heading",
                [self.term(name), text("strong", "", value)],
            )]
            .into_iter()
            .chain(bar)
            .chain(note),
        )
    }

    /// Rounds and wake-ups against their bounds; `in_full`, with each formula and its source.
    pub(super) fn meters(&self, in_full: bool) -> Html {
        let (run, episode) = (&self.bench.run, self.bench.run.episode());
        let rounds = episode.rounds().unwrap_or(run.round() - episode.start);
        let awake = run
            .awake_before_convergence()
            .unwrap_or_else(|| run.wakeups().0);
        let (bounds, void) = match &episode.guarantee {
            Guarantee::Holds { rounds, awake } => ([Some(rounds), Some(awake)], None),
            Guarantee::Void(reason) => (
                [None; 2],
                Some(text(
                    "p",
                    "problem",
                    format!("No guarantee applies: {reason}."),
                )),
            ),
        };
        let meter = |name, spent: u64, bound: Option<&Bound>| {
            let limit = bound.and_then(|bound| bound.value);
            let value = match (bound, limit) {
                (_, Some(limit)) => format!("{} of at most {}", grouped(spent), grouped(limit)),
                (Some(bound), None) => format!("{} of {}", grouped(spent), bound.formula),
                (None, None) => grouped(spent),
            };
            let note = bound.filter(|_| in_full).map(|bound| {
                tag(
                    "p",
                    "hint",
                    [
                        self.formula(bound.formula),
                        format!(": {}.", bound.provenance()).into(),
                    ],
                )
            });
            self.meter(
                name,
                value,
                limit.map(|limit| spent as f64 / limit.max(1) as f64),
                note,
            )
        };
        html! { <>{ meter("Rounds", rounds, bounds[0]) }{ meter("Wake-ups", awake, bounds[1]) }{ void }</> }
    }

    pub(super) fn cost(&self) -> Html {
        let (run, episode) = (&self.bench.run, self.bench.run.episode());
        let (elapsed, spent) = (run.round() - episode.start, run.wakeups().1);
        let always_awake = u128::from(elapsed) * run.topology().node_count() as u128;
        let energy = spent as f64 / always_awake.max(1) as f64;
        let note = text(
            "p",
            "hint",
            format!(
                "{} wake-ups, against {} if nobody ever slept.",
                grouped(spent),
                grouped(always_awake)
            ),
        );
        // Primes rise with ids, so the first node wakes most often and the last least.
        let periods = [
            run.topology().nodes().next(),
            run.topology().nodes().next_back(),
        ]
        .map(|slot| run.period(slot?));
        let frequency = match periods {
            [Some(first), Some(last)] if first == last => format!("1 round in {}", grouped(first)),
            [Some(first), Some(last)] => {
                format!("1 round in {} to {}", grouped(first), grouped(last))
            }
            _ => "known once legitimate".into(),
        };
        let params = run.description().params.iter().map(|(param, value)| {
            tag(
                "li",
                "",
                [
                    self.term(param.symbol()),
                    text("strong", "", grouped(value)),
                ],
            )
        });
        let since = format!(
            " since round {}: {}",
            grouped(episode.start),
            counted(elapsed, "round")
        );
        let parts = [
            tag("h3", "", [self.term("Episode"), since.into()]),
            self.meters(true),
            self.meter("Energy", percent(energy), Some(energy), Some(note)),
            checkbox(
                "Show wake-ups as a heat map",
                self.stage.heat,
                self.with(|app, on| app.stage.heat = on),
            ),
            self.meter("Awake frequency", frequency, None, None),
            tag("ul", "facts", params),
        ];
        tag("div", "stack roomy", parts)
    }
}
