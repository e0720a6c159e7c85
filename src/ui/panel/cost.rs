//! What the episode has cost so far, against its bounds.

use yew::prelude::*;

use crate::app::stage::{Stage, StageCommand};
use crate::engine::Run;
use crate::model::{Keyword, Metric, MetricBound};
use crate::numbers::grouped;
use crate::ui::glossary::{Formula, Term, parameter_name};
use crate::ui::widgets::Checkbox;

/// The Cost tab.
pub fn cost(run: &Run, stage: &Stage) -> Html {
    let unit = run.unit();
    let start = run.episode().start;
    let elapsed = run.round() - start;
    let (_, wakeups) = run.wakeups();
    let always_awake = u128::from(elapsed) * run.topology().node_count() as u128;
    let measures_wakeups = run.model().measures(Metric::Awake);
    html! {
        <div class="stack roomy">
            <h3>
                <Term name="Episode" />
                { format!(" since {}: {}", unit.at(start), unit.count(elapsed)) }
            </h3>
            { meters(run, true) }
            if measures_wakeups {
                { energy(wakeups, always_awake) }
            }
            <Checkbox
                label={format!("Show {}s as a heat map", unit.act())}
                checked={stage.shows_heat()}
                command={StageCommand::ToggleHeat}
            />
            if run.scenario().algorithm.potential().is_some() {
                <Checkbox
                    label="Show each node's share of the potential"
                    checked={stage.shows_shares()}
                    command={StageCommand::ShowShares(!stage.shows_shares())}
                />
            }
            if measures_wakeups {
                <Meter name="Awake frequency" value={awake_frequency(run)} />
            }
            { parameter_list(run) }
            <>
                for (measure, claim) in &run.description().claims {
                    <p class="hint">{ claimed(measure.keyword(), claim) }</p>
                }
            </>
        </div>
    }
}

fn claimed(measure: &str, claim: &MetricBound) -> String {
    let value = grouped(claim.value.unwrap_or_default());
    format!(
        "The author's claim, without sleep: at most {} = {value} {measure}.",
        claim.formula
    )
}

fn awake_frequency(run: &Run) -> String {
    if !run.is_legitimate() {
        return "known once legitimate".into();
    }
    let periods: Option<Vec<u64>> = run
        .topology()
        .nodes()
        .map(|slot| run.period(slot))
        .collect();
    let periods = periods.unwrap_or_default();
    match (periods.iter().min(), periods.iter().max()) {
        (Some(&least), Some(&most)) if least == most => format!("1 round in {}", grouped(least)),
        (Some(&least), Some(&most)) => {
            format!("1 round in {} to {}", grouped(least), grouped(most))
        }
        _ => "not steady: nodes keep moving".into(),
    }
}

/// The costs against their bounds; `in_full`, with each formula and its source.
pub fn meters(run: &Run, in_full: bool) -> Html {
    let bounds = &run.episode().bounds;
    let name = |metric: Metric| match metric {
        Metric::Rounds if metric != run.unit().metric() => "Asynchronous rounds",
        _ => metric.title(),
    };
    html! {
        <>
            <>
                for &metric in run.model().metrics() {
                    { bounded_cost(name(metric), run.cost(metric), bounds.bound(metric), in_full) }
                }
            </>
            if let Some(reason) = bounds.void() {
                <p class="problem">{ format!("No guarantee applies: {reason}.") }</p>
            }
        </>
    }
}

fn bounded_cost(
    name: &'static str,
    spent: u64,
    bound: Option<&MetricBound>,
    in_full: bool,
) -> Html {
    let limit = bound.and_then(|bound| bound.value);
    let value = match (bound, limit) {
        (_, Some(limit)) => format!("{} of at most {}", grouped(spent), grouped(limit)),
        (Some(bound), None) => format!("{} of {}", grouped(spent), bound.formula),
        (None, None) => grouped(spent),
    };
    let share = limit.map(|limit| spent as f64 / limit.max(1) as f64);
    html! {
        <Meter {name} {value} {share}>
            if let Some(bound) = bound.filter(|_| in_full) {
                <p class="hint">
                    <Formula limit={bound.clone()} />
                    { format!(": {}.", bound.provenance()) }
                </p>
            }
        </Meter>
    }
}

/// `always_awake` is the wake-ups of nodes that never sleep.
fn energy(wakeups: u128, always_awake: u128) -> Html {
    let share = wakeups as f64 / always_awake.max(1) as f64;
    let note = format!(
        "{} wake-ups, against {} if nobody ever slept.",
        grouped(wakeups),
        grouped(always_awake)
    );
    html! {
        <Meter name="Energy" value={percent(share)} {share}><p class="hint">{ note }</p></Meter>
    }
}

/// A share as people say it, with enough digits to tell small ones apart.
fn percent(share: f64) -> String {
    let percent = 100.0 * share;
    if percent >= 10.0 || percent == 0.0 {
        format!("{percent:.0}%")
    } else if percent >= 1.0 {
        format!("{percent:.1}%")
    } else if percent >= 0.01 {
        format!("{percent:.2}%")
    } else {
        "under 0.01%".into()
    }
}

#[derive(PartialEq, Properties)]
struct MeterProps {
    name: &'static str,
    value: String,
    /// How full its bar is, if it has one.
    #[prop_or_default]
    share: Option<f64>,
    #[prop_or_default]
    children: Html,
}

#[component]
fn Meter(props: &MeterProps) -> Html {
    html! {
        <div class="meter">
            <div class="heading"><Term name={props.name} /><strong>{ &props.value }</strong></div>
            if let Some(share) = props.share {
                <div class="bar-track">
                    <div style={format!("width:{:.1}%", 100.0 * share.min(1.0))} />
                </div>
            }
            { props.children.clone() }
        </div>
    }
}

fn parameter_list(run: &Run) -> Html {
    html! {
        <ul class="facts parameters">
            for (name, value) in run.description().params.iter() {
                <li>
                    { parameter_name(&run.scenario().algorithm, name) }
                    <strong>{ if value < 0 { "−" } else { "" } }{ grouped(value.unsigned_abs()) }</strong>
                </li>
            }
        </ul>
    }
}
