//! What the lab's tabs have in common.

use yew::prelude::*;

use crate::app::Command;
use crate::app::lab::Diagram;
use crate::engine::Run;
use crate::lab::{Ending, Witness};
use crate::model::{NamedParams, Param, Value};
use crate::numbers::{counted, grouped};
use crate::scene::{Detail, Theme};
use crate::ui::canvas::DIAGRAMS;
use crate::ui::glossary::{Formula, Term};
use crate::ui::widgets::{Button, Legend, LegendSource, Progress, signed_field};

/// The canvas for the tab's first or second diagram.
pub fn diagram_canvas(index: usize, diagram: &Diagram) -> Html {
    let run = diagram.run();
    let name = format!(
        "{} on {} and {}, in {} {}",
        run.scenario().algorithm.title(),
        counted(run.topology().node_count() as u64, "node"),
        counted(run.topology().edge_count() as u64, "edge"),
        run.unit(),
        run.round()
    );
    html! { <div class="view"><canvas id={DIAGRAMS[index]} role="img" aria-label={name} /></div> }
}

/// One legend for all of these.
pub fn legend(diagrams: &[&Diagram], theme: &'static Theme) -> Html {
    let source = |diagram: &&Diagram| LegendSource {
        description: diagram.run().description().clone(),
        // The lab's canvases are too small to show a field in full.
        detail: Detail::of(diagram.run().topology().node_count(), 0.0),
        shows_heat: false,
    };
    let sources: Vec<_> = diagrams.iter().map(source).collect();
    html! { <Legend {sources} {theme} /> }
}

/// A field that pins a parameter, if the algorithm has it. `suffix` tells several such apart.
pub fn pin_field(
    run: &Run,
    name: &str,
    suffix: &str,
    pin: impl Fn(Option<Value>) -> Command + 'static,
) -> Html {
    let (scenario, symbol) = (run.scenario(), NamedParams::symbol(name));
    let value = run.description().params.value(name);
    let Some((value, range)) = value.zip(scenario.algorithm.pin_range(name)) else {
        return Html::default();
    };
    let label = format!("{symbol}{suffix}");
    html! {
        <div key={name} class="field pin">
            if name == Param::Sp.key() {
                <Term name="SP" />
            } else {
                <span>{ symbol }</span>
            }
            { signed_field(&label, scenario.pins.value(name), value.to_string(), range, pin) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct StatusProps {
    pub name: AttrValue,
    pub class: Classes,
    pub children: Html,
}

/// A result that screen readers find by its name. It changes too often to be read out.
#[component]
pub fn Status(props: &StatusProps) -> Html {
    html! {
        <div class={props.class.clone()} role="status" aria-label={&props.name} aria-live="off">
            { props.children.clone() }
        </div>
    }
}

/// A track that is partly filled. A fainter part reaches to `ahead`.
pub fn gauge(share: f64, ahead: f64) -> Html {
    let [share, ahead] = [share, ahead].map(|part| 100.0 * part.min(1.0));
    html! { <div class="gauge" style={format!("--share:{share:.1}%;--ahead:{ahead:.1}%")} /> }
}

/// The button that starts a job and then cancels it, so that the focus stays in place.
/// `progress` is the share done, while the job is under way.
pub fn launcher(label: &'static str, progress: Option<f64>, toggle: Command) -> Html {
    let (label, class) = match progress {
        Some(_) => ("Cancel", ""),
        None => (label, "primary"),
    };
    html! {
        <div class="launcher">
            if progress.is_some() {
                <Progress share={progress} />
            }
            <Button {label} {class} command={toggle} />
        </div>
    }
}

/// What a start costs, in a few words.
pub fn cost_of(witness: &Witness) -> String {
    match witness.ending {
        Ending::Converged => witness.cost(),
        Ending::Livelock => "Never converges".into(),
        Ending::FairLivelock => "Never converges, though fair".into(),
        Ending::UnfairLivelock => "Never converges, being unfair".into(),
        Ending::Starved => "No bound, being unfair".into(),
        Ending::Frozen => "Legitimate, and frozen".into(),
        Ending::Breach => "The claim is false".into(),
        Ending::Stuck => "Gets stuck".into(),
        Ending::Failed => "Fails".into(),
        Ending::Relapsed => "Does not stay legitimate".into(),
        Ending::Budget => "Too long to measure".into(),
    }
}

/// What a start costs, against its bound.
pub fn witness_figure(witness: &Witness) -> Html {
    let cost = witness
        .average
        .as_ref()
        .map_or(witness.value as f64, |it| it.value);
    let value = (witness.ending == Ending::Converged).then_some(cost);
    let bound = witness.bound();
    let is_alarming = witness.exceeds_bound() || witness.ending.is_refutation();
    let measured = value.zip(bound.and_then(|bound| bound.value));
    let against = match measured {
        Some((_, limit)) if is_alarming => format!("exceeds the bound of {}", grouped(limit)),
        Some((_, limit)) => format!("of at most {}", grouped(limit)),
        None => String::new(),
    };
    html! {
        <>
            <p class={classes!("figure", is_alarming.then_some("alarming"))}>
                <strong>{ cost_of(witness) }</strong>{ " " }<span>{ against }</span>
            </p>
            if let Some((value, limit)) = measured {
                { gauge(value / limit.max(1) as f64, 0.0) }
            }
            if let Some(bound) = bound {
                <p class="hint">
                    { "Bound " }
                    <Formula limit={bound.clone()} />
                    { format!(": {}.", bound.provenance().replace(" = ", "\u{a0}=\u{a0}")) }
                </p>
            }
        </>
    }
}
