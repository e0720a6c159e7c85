//! Whether a configuration is legitimate: on the Explore screen, and for each side of a comparison.

use std::fmt;

use yew::prelude::*;

use super::{Glyph, Icon};
use crate::engine::Run;
use crate::numbers::{counted, grouped};
use crate::scene::Marks;

/// Where a run stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    LegitimateSince(u64),
    Livelock { period: u64 },
    Flawed { nodes: usize },
}

impl Standing {
    pub fn of(run: &Run, marks: &Marks) -> Self {
        match (run.legitimate_at(), run.episode().livelock) {
            (Some(round), _) => Self::LegitimateSince(round),
            (None, Some(period)) => Self::Livelock { period },
            (None, None) => Self::Flawed {
                nodes: marks.flawed_count(),
            },
        }
    }

    pub fn is_legitimate(self) -> bool {
        matches!(self, Self::LegitimateSince(_))
    }
}

impl fmt::Display for Standing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::LegitimateSince(round) => write!(f, "Legitimate since round {}", grouped(round)),
            Self::Livelock { period } => {
                write!(f, "Not legitimate: livelock, period {}", grouped(period))
            }
            Self::Flawed { nodes } => {
                write!(f, "Not legitimate: {}", counted(nodes as u64, "node"))
            }
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct LegitimacyProps {
    pub standing: Standing,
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
                { props.standing.to_string() }
            </span>
            { props.children.clone() }
        </div>
    }
}
