//! Terms and symbols that explain themselves on hover, focus and tap.

use web_sys::Element;
use yew::prelude::*;

use super::widgets::use_send;
use crate::algorithms::AlgorithmSpec;
use crate::app::Command;
use crate::app::overlays::Definition;
use crate::library::parameter_title;
use crate::model::{BoundSource, MetricBound, Param, Unit};
use crate::network::Point;
use crate::scene::ChartView;

const TERMS: &[(&str, &str)] = &[
    ("Δ", "The largest number of neighbors that any node has."),
    ("M", "A number above every id, which all nodes know."),
    (
        "SP",
        "The sleep period: how many rounds a node sleeps when it sees nothing wrong. A longer one saves energy, and delays repairs.",
    ),
    (
        "D",
        "The diameter, or a bound on it: the most hops between two connected nodes.",
    ),
    (
        "T",
        "How many rounds the base algorithm needs when it never sleeps.",
    ),
    (
        "K",
        "D·SP + T: how long an alarm runs. That is time to wake everyone, and then to converge.",
    ),
    ("W", "D² + 2: the number that the counter counts to."),
    (
        "p",
        "p(x) is the x-th prime above Δ + 1. A node retries every p(id) rounds, so two neighbors rarely retry together.",
    ),
    (
        "p_M",
        "p_M(x) is the x-th prime of the first range [B, 2B] that holds M primes. No node sleeps twice as long as another.",
    ),
    (
        "ect",
        "Elapsed convergence time: for how many rounds the alarm has run, or 0 if there is none.",
    ),
    (
        "Clock",
        "How many rounds until the node next wakes. Its neighbors cannot read it.",
    ),
    (
        "Legitimate",
        "The problem is solved. A silent algorithm then changes no variable until a fault strikes; a token keeps moving.",
    ),
    (
        "Episode",
        "The stretch from the start, or from a fault or edit, to the next one. Costs count from its beginning.",
    ),
    (
        "Rounds",
        "Rounds from the beginning of the episode to its first legitimate configuration.",
    ),
    (
        "Wake-ups",
        "How often the busiest node wakes before convergence: the awake complexity.",
    ),
    (
        "Energy",
        "All wake-ups so far in this episode, as a share of what nodes that never sleep would spend.",
    ),
    (
        "Awake frequency",
        "How often a node must go on waking once all is well, in order to notice new faults.",
    ),
    (
        "Wake chart",
        "A row per node, colored by its state. A dot is a wake-up: solid if it changed a variable, and ringed in gold if a neighbor woke too. Drag to move through time. A dotted gap hides rounds in which nobody wakes.",
    ),
    (
        "Convergence plot",
        "The whole network over time: the nodes that keep it from being legitimate, the nodes active in a round, and all their wake-ups or moves since the last fault. Where a bar covers several rounds, it shows their average. Select a node for its row and its neighbors'.",
    ),
    (
        "Steps",
        "Steps from the beginning of the episode to its first legitimate configuration. In each, the daemon picks some enabled nodes, which all read and then all write.",
    ),
    (
        "Moves",
        "The moves of all nodes together, before convergence.",
    ),
    (
        "Asynchronous rounds",
        "Time at the pace of the slowest node. A round ends when every node that was enabled at its beginning has moved or been disabled.",
    ),
    (
        "Move chart",
        "A row per node, colored by its state. A dot is a move, ringed in gold if a neighbor moved too. A line under a wedge ends an asynchronous round. Drag to move through time.",
    ),
    ("canJoinMIS", "I am outMIS, and no neighbor is inMIS."),
    ("mustLeaveMIS", "I am inMIS, and so is a neighbor."),
    (
        "married",
        "My partner and I are both matched, each to the other.",
    ),
    (
        "waiting",
        "I am matched, and my partner is still inMIS and seducing me.",
    ),
    (
        "badMatching",
        "I am matched, but neither married nor waiting.",
    ),
    (
        "gotMatch",
        "I am inMIS, and the neighbor that I seduce is matched to me.",
    ),
    (
        "gotSeduced",
        "I am outMIS, and a neighbor that is inMIS seduces me.",
    ),
    (
        "canSeduce",
        "I am inMIS, my target is not a free neighbor, and some neighbor is free.",
    ),
];

/// A tooltip goes above its term if the term is this far down the window, in pixels.
const ROOM_ABOVE: f64 = 170.0;

#[derive(PartialEq, Properties)]
pub struct TermProps {
    pub name: AttrValue,
    /// What to show instead of the name.
    #[prop_or_default]
    pub face: Option<Html>,
}

/// A button that explains its name, or plain text if the glossary lacks it.
#[component]
pub fn Term(props: &TermProps) -> Html {
    let send = use_send();
    let face = props
        .face
        .clone()
        .unwrap_or_else(|| html! { { &props.name } });
    let Some(&(name, text)) = TERMS.iter().find(|(name, _)| *name == props.name.as_str()) else {
        return face;
    };
    let show = send.reform(move |event: Event| {
        let area = event
            .target_unchecked_into::<Element>()
            .get_bounding_client_rect();
        let middle = area.left() + area.width() / 2.0;
        Command::Define(Some(Definition {
            text,
            top: Point::new(middle, area.top()),
            bottom: Point::new(middle, area.bottom()),
        }))
    });
    html! {
        <button
            type="button"
            class="term"
            aria-label={format!("About {name}")}
            aria-description={text}
            onmouseenter={show.reform(Event::from)}
            onclick={show.reform(Event::from)}
            onfocus={show.reform(Event::from)}
            onmouseleave={send.reform(|_| Command::Define(None))}
            onblur={send.reform(|_| Command::Define(None))}
        >
            { face }
        </button>
    }
}

/// What the chart is called in a run that counts in this unit.
pub fn chart_name(view: ChartView, unit: Unit) -> &'static str {
    match (view, unit) {
        (ChartView::Convergence, _) => "Convergence plot",
        (ChartView::Rows, Unit::Round) => "Wake chart",
        (ChartView::Rows, Unit::Step) => "Move chart",
    }
}

/// A parameter's name in words, and its symbol. Only its author can explain one that a program declares.
pub fn parameter_name(algorithm: &AlgorithmSpec, name: &str) -> Html {
    html! {
        <span class="parameter">
            if let Some(title) = parameter_title(algorithm, name) {
                { title }{ " " }
            }
            if let Some(param) = Param::named(name) {
                <b><Term name={param.symbol()} /></b>
            } else {
                <b>{ name }</b>
            }
        </span>
    }
}

#[derive(PartialEq, Properties)]
pub struct FormulaProps {
    pub limit: MetricBound,
}

/// A bound's formula. Unless a program's author wrote it, every symbol is a term.
#[component]
pub fn Formula(props: &FormulaProps) -> Html {
    let is_letter = |c: &char| c.is_alphabetic() || *c == '_';
    if props.limit.source == BoundSource::Author {
        return html! { <span class="formula">{ &*props.limit.formula }</span> };
    }
    let characters: Vec<char> = props.limit.formula.chars().collect();
    html! {
        <span class="formula">
            for part in characters.chunk_by(|a, b| is_letter(a) == is_letter(b)) {
                <Term name={String::from_iter(part)} />
            }
        </span>
    }
}

/// The definition of the term under the pointer.
pub fn tooltip(Definition { text, top, bottom }: Definition) -> Html {
    let vertical = if top.y > ROOM_ABOVE {
        format!("top:{}px;translate:0 -100%", top.y - 6.0)
    } else {
        format!("top:{}px", bottom.y + 6.0)
    };
    let style = format!(
        "left:clamp(8px,{}px - 140px,100vw - 288px);{vertical}",
        top.x
    );
    html! {
        <aside aria-label="Definition">
            <div class="tooltip" role="tooltip" {style}>{ text }</div>
        </aside>
    }
}
