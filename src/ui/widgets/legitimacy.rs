//! Whether a configuration is legitimate: on the Explore screen, and for each side of a comparison.

use yew::prelude::*;

use super::{Glyph, Icon};
use crate::engine::Run;
use crate::model::Unit;
use crate::numbers::{counted, grouped};
use crate::scene::Marks;

/// Where a run stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RunStatus {
    LegitimateSince(u64),
    /// It has been legitimate before, and left that.
    LegitimateAgain,
    Relapsed {
        round: u64,
    },
    Livelock {
        period: u64,
    },
    Stuck {
        since: u64,
    },
    /// The next round cannot happen.
    Failing {
        round: u64,
        is_legitimate: bool,
    },
    Flawed {
        nodes: usize,
    },
    /// So many tokens go round.
    Circulating {
        tokens: usize,
    },
    /// Under a daemon, with so many nodes enabled.
    Moving {
        enabled: usize,
    },
}

impl RunStatus {
    pub fn of(run: &Run, marks: &Marks) -> Self {
        let episode = run.episode();
        let is_legitimate = run.is_legitimate();
        if let Some(failure) = run.failure_ahead().filter(|it| it.round == run.round() + 1) {
            let round = failure.round;
            return Self::Failing {
                round,
                is_legitimate,
            };
        }
        if let Some(since) = run.stuck_since() {
            return Self::Stuck { since };
        }
        match (run.legitimate_at(), episode.relapse, episode.livelock) {
            (_, _, Some(period)) => Self::Livelock { period },
            (Some(round), None, _) => Self::LegitimateSince(round),
            (_, Some(_), _) if is_legitimate => Self::LegitimateAgain,
            (_, Some(round), _) => Self::Relapsed { round },
            (None, None, None) if marks.token_count() > 1 && run.description().totals > 0 => {
                Self::Circulating {
                    tokens: marks.token_count(),
                }
            }
            (None, None, None) if run.model().has_daemon() => Self::Moving {
                enabled: run.enabled_count(),
            },
            (None, None, None) => Self::Flawed {
                nodes: marks.flawed_count(),
            },
        }
    }

    pub fn is_legitimate(self) -> bool {
        matches!(self, Self::LegitimateSince(_) | Self::LegitimateAgain)
    }

    /// The status, for a run that counts in this unit.
    pub fn tell(self, unit: Unit) -> String {
        match self {
            Self::LegitimateSince(round) => format!("Legitimate since {}", unit.at(round)),
            Self::LegitimateAgain => "Legitimate again".into(),
            Self::Relapsed { round } => format!("Not legitimate: left it in {}", unit.at(round)),
            Self::Stuck { since } => format!("Not legitimate: stuck since {}", unit.at(since)),
            Self::Failing {
                round,
                is_legitimate,
            } => {
                let opening = if is_legitimate {
                    "Legitimate, but"
                } else {
                    "Not legitimate:"
                };
                format!("{opening} {} fails", unit.at(round))
            }
            Self::Livelock { period } => {
                format!("Not legitimate: livelock, period {}", grouped(period))
            }
            Self::Flawed { nodes } => format!("Not legitimate: {}", counted(nodes as u64, "node")),
            Self::Circulating { tokens } => {
                format!("Not legitimate: {}", counted(tokens as u64, "token"))
            }
            Self::Moving { enabled } => {
                format!("Not legitimate: {} enabled", grouped(enabled as u64))
            }
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct LegitimacyProps {
    pub standing: RunStatus,
    pub unit: Unit,
    pub name: AttrValue,
    pub class: Classes,
    /// A control that tells more.
    #[prop_or_default]
    pub children: Html,
}

/// The status. It changes too often to be read out.
#[component]
pub fn Legitimacy(props: &LegitimacyProps) -> Html {
    let (tone, glyph) = if props.standing.is_legitimate() {
        ("good", Glyph::Check)
    } else {
        ("bad", Glyph::Warning)
    };
    html! {
        <div class={classes!(props.class.clone(), tone)}>
            <Icon {glyph} />
            <span role="status" aria-label={&props.name} aria-live="off">
                { props.standing.tell(props.unit) }
            </span>
            { props.children.clone() }
        </div>
    }
}
