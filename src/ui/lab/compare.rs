//! The Compare tab: two pictures with their costs, over the controls that they share.

use yew::prelude::*;

use super::lanes::lanes;
use super::parts::{Status, diagram_canvas, gauge, legend, pin_field};
use crate::algorithms::{AlgorithmSpec, Named, Runner};
use crate::app::Command;
use crate::app::lab::{Compare, CompareCommand, LETTERS, LabCommand, Side};
use crate::lab::{Ending, Pair};
use crate::model::{ExecutionModel, Param};
use crate::numbers::grouped;
use crate::scene::Theme;
use crate::ui::widgets::{
    AlgorithmChoice, Button, Choice, Legitimacy, RunStatus, Transport, base_choices,
    daemon_choices, labelled_select,
};

/// In the order of a side's costs.
const COSTS: [(&str, &str); 3] = [
    ("Rounds", "to converge"),
    ("Wake-ups", "of the busiest"),
    ("Energy", "all wake-ups"),
];

const COSTS_UNDER_DAEMON: [(&str, &str); 3] = [
    ("Steps", "to converge"),
    ("Moves", "of the busiest"),
    ("Energy", "always awake"),
];

fn command(command: CompareCommand) -> Command {
    LabCommand::Compare(command).into()
}

/// The tab.
pub fn compare(compare: &Compare, own: &AlgorithmSpec, theme: &'static Theme) -> Html {
    let [left, right] = compare.sides();
    html! {
        <div class="compare">
            <PairChoice
                pair={compare.pair()}
                base={left.run().scenario().algorithm.base}
                own={own.program().and(own.under(Runner::Simple))}
                note={compare.note().unwrap_or_default().to_owned()}
            />
            { contender(0, left, right, own) }
            { contender(1, right, left, own) }
            { legend(&[left.diagram(), right.diagram()], theme) }
            <div class="clockwork">
                <Transport
                    round={compare.round()}
                    unit={compare.unit()}
                    is_playing={compare.player().is_playing()}
                    pace={compare.player().pace()}
                    is_single_run=false
                />
                { lanes(compare) }
            </div>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PairChoiceProps {
    /// Nothing once a side has been changed.
    pair: Option<Pair>,
    base: Option<Named>,
    /// The simple transformer over the open program, if that is a base.
    own: Option<AlgorithmSpec>,
    note: AttrValue,
}

#[component]
fn PairChoice(props: &PairChoiceProps) -> Html {
    html! {
        <div class="lab-bar">
            <div class="segments">
                for pair in Pair::ALL {
                    <Button
                        label={pair.title()}
                        pressed={props.pair == Some(pair)}
                        command={command(CompareCommand::ChoosePair(pair))}
                    />
                }
            </div>
            if let Some(base) = props.pair.and(props.base) {
                { labelled_select("Base of both", bases(base, props.own.as_ref())) }
            }
            <p class="hint">{ &props.note }</p>
            <Button label="Export SVG" class="link" command={command(CompareCommand::SaveFigure)} />
        </div>
    }
}

fn bases(current: Named, own: Option<&AlgorithmSpec>) -> Vec<Choice> {
    let choice = |spec: &AlgorithmSpec| {
        let choose = command(CompareCommand::ChooseBase(spec.clone()));
        Choice::new(
            spec.own_title().to_owned(),
            spec.base == Some(current),
            choose,
        )
    };
    let simple = AlgorithmSpec::algorithms().find(|spec| spec.runner() == Some(Runner::Simple));
    let mut choices = simple.map_or(Vec::new(), |simple| base_choices(simple, choice));
    choices.extend(own.map(choice));
    choices
}

fn contender(side: usize, own: &Side, rival: &Side, explored: &AlgorithmSpec) -> Html {
    let letter = LETTERS[side];
    let suffix = format!(" of {letter}");
    let run = own.run();
    let set_daemon = |daemon| command(CompareCommand::SetDaemon { side, daemon });
    let daemons = run
        .scenario()
        .daemon()
        .map(|current| daemon_choices(current, set_daemon));
    // SP has a field.
    let mut pins = run.scenario().pins.clone();
    pins.set(Param::Sp, None);
    html! {
        <div class="contender">
            <div class="contender-head">
                <span class="letter">{ letter }</span>
                <AlgorithmChoice
                    current={run.scenario().algorithm.clone()}
                    own={explored.clone()}
                    suffix={suffix.clone()}
                    {daemons}
                    to_command={move |algorithm| {
                        command(CompareCommand::SetAlgorithm { side, algorithm })
                    }}
                />
                { pin_field(run, Param::Sp.key(), &suffix, move |sp| command(CompareCommand::PinSp { side, sp })) }
            </div>
            <div class="contender-state">
                <Legitimacy
                    name={format!("Legitimacy{suffix}")}
                    class="standing"
                    unit={run.unit()}
                    standing={RunStatus::of(run, own.diagram().marks())}
                />
                if pins.iter().next().is_some() {
                    <Status name={format!("Pins{suffix}")} class="hint">{ pins.listed() }</Status>
                }
                <Button
                    label={format!("Open {letter} in Explore")}
                    class="link"
                    command={command(CompareCommand::Open { side })}
                />
            </div>
            { diagram_canvas(side, own.diagram()) }
            { cost_list(format!("Costs{suffix}"), own, rival) }
        </div>
    }
}

/// The rival's costs share the gauges' scale.
fn cost_list(name: String, own: &Side, rival: &Side) -> Html {
    let run = own.run();
    let labels = match run.model() {
        ExecutionModel::Sleeping => COSTS,
        ExecutionModel::Classic(_) => COSTS_UNDER_DAEMON,
    };
    let (so_far, in_the_end) = (own.costs_so_far(), own.final_costs());
    let rival = rival.final_costs().unwrap_or_else(|| rival.costs_so_far());
    let dead_end = own.dead_end().map(|ending| match ending {
        Ending::Stuck => "Stuck",
        Ending::Failed => "Fails",
        _ => "Livelock",
    });
    let cost = |index: usize| {
        let (name, meaning) = labels[index];
        let whole = in_the_end.unwrap_or(so_far)[index];
        let so_far = so_far[index];
        let scale = whole.max(rival[index]).max(1) as f64;
        let note = match in_the_end {
            Some(_) if run.is_legitimate() => String::new(),
            Some(_) => format!("{} so far", grouped(so_far)),
            None if dead_end.is_some() && index == 0 => String::new(),
            None if dead_end.is_some() => "so far".into(),
            None => "and counting".into(),
        };
        // The first cost is the time to converge.
        let figure = dead_end
            .filter(|_| index == 0)
            .map_or_else(|| grouped(whole), Into::into);
        html! {
            <div class="cost">
                <p class="cost-name"><b>{ name }</b>{ " " }<span>{ meaning }</span></p>
                <p class="figure">
                    <strong>{ figure }</strong>
                    <span class={in_the_end.map(|_| "so-far")}>{ note }</span>
                </p>
                { gauge(so_far as f64 / scale, whole as f64 / scale) }
            </div>
        }
    };
    html! {
        <Status {name} class="costs">
            for index in 0..COSTS.len() {
                { cost(index) }
            }
        </Status>
    }
}
