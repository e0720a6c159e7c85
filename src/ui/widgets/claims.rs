//! What a verdict says of one claim, and its warnings.

use yew::prelude::*;

use super::{Glyph, Icon};

/// A claim's name, and how it stands. `holds` is nothing if that is not known.
pub fn claim_mark(title: &str, holds: Option<bool>, label: &str) -> Html {
    let (class, glyph) = match holds {
        Some(true) => ("holds", Glyph::Check),
        Some(false) => ("broken", Glyph::Close),
        None => ("unknown", Glyph::Minus),
    };
    html! {
        <span class={classes!("claim", class)}>
            <Icon {glyph} /><b>{ title }</b>{ " " }<span>{ label }</span>
        </span>
    }
}

pub fn warning(sentence: &str) -> Html {
    html! { <p class="caution"><Icon glyph={Glyph::Warning} /><span>{ sentence }</span></p> }
}
