//! What a verdict says of one claim, and its warnings.

use yew::prelude::*;

use super::{Glyph, Icon};
use crate::lab::{Line, Standing};

/// A claim's name, and how it stands. `holds` is nothing if that is not known.
pub fn claim_mark(title: &str, holds: Option<bool>, label: &str) -> Html {
    let (class, glyph) = match holds {
        Some(true) => ("holds", Glyph::Check),
        Some(false) => ("broken", Glyph::Close),
        None => ("unknown", Glyph::Minus),
    };
    mark(class, glyph, title, label)
}

/// A line of a check. What is proved for every size has a sign of its own.
pub fn line_mark(line: &Line) -> Html {
    let label = line.standing.label();
    match line.standing {
        Standing::EverySize(_) => mark("proved", Glyph::DoubleCheck, &line.title, &label),
        Standing::OnlyUpTo(1..) => mark("unknown", Glyph::Check, &line.title, &label),
        _ => claim_mark(&line.title, line.standing.holds(), &label),
    }
}

fn mark(class: &'static str, glyph: Glyph, title: &str, label: &str) -> Html {
    html! {
        <span class={classes!("claim", class)}>
            <Icon {glyph} /><span><b>{ title }</b>{ " " }{ label }</span>
        </span>
    }
}

pub fn warning(sentence: &str) -> Html {
    html! { <p class="caution"><Icon glyph={Glyph::Warning} /><span>{ sentence }</span></p> }
}
