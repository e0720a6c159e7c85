//! The run controls, for the Explore screen and for a comparison.

use yew::prelude::*;

use super::{Button, Choice, Glyph, NumberField, Select};
use crate::app::Command;
use crate::app::player::{Control, Pace, SPEEDS, SeekTarget};
use crate::limits::MAX_ROUND;
use crate::model::Unit;

#[derive(PartialEq, Properties)]
pub struct TransportProps {
    pub round: u64,
    pub unit: Unit,
    pub is_playing: bool,
    pub pace: Pace,
    /// Only one run on its own has a next change and a true pace.
    pub is_single_run: bool,
    /// A control among the buttons that step.
    #[prop_or_default]
    pub daemon: Html,
    /// Further controls, at the end.
    #[prop_or_default]
    pub children: Html,
}

/// The buttons, the speed and the round.
#[component]
pub fn Transport(props: &TransportProps) -> Html {
    let (play, glyph) = if props.is_playing {
        ("Pause", Glyph::Pause)
    } else {
        ("Play", Glyph::Play)
    };
    let unit = props.unit;
    let style = format!("--digits:{}", props.round.to_string().len());
    html! {
        <div class="transport" role="group" aria-label="Run controls" {style}>
            <Button
                label="Restart"
                hint={format!("Restart: go to {unit} 0 (Home)")}
                icon={Glyph::Restart}
                class="icon-only"
                command={Control::RESTART}
            />
            <Button
                label="Back"
                hint={format!("Back one {unit} (Left arrow)")}
                icon={Glyph::Back}
                class="icon-only"
                command={Control::Back}
            />
            <Button
                label={play}
                hint="Play or pause (Space)"
                icon={glyph}
                class={classes!("primary", "play", props.is_playing.then_some("pause"))}
                command={Control::TogglePlay}
            />
            <Steps {unit} with_next_change={props.is_single_run}>{ props.daemon.clone() }</Steps>
            <Speed pace={props.pace} with_true_pace={props.is_single_run && unit == Unit::Round} />
            <NumberField
                label={unit.title()}
                value={props.round}
                range={0..=MAX_ROUND}
                to_command={|round| Command::from(Control::GoTo(round))}
            />
            { props.children.clone() }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct StepsProps {
    unit: Unit,
    with_next_change: bool,
    children: Html,
}

#[component]
fn Steps(props: &StepsProps) -> Html {
    html! {
        <div class="steps">
            <Button
                label={format!("Next {}", props.unit)}
                hint={format!("One {} on (Right arrow)", props.unit)}
                command={Control::NextRound}
            />
            if props.unit == Unit::Round {
                <Button
                    label="Next wake-up"
                    hint="Skip the rounds in which all sleep (Shift+Right)"
                    command={Control::Seek(SeekTarget::NextWake)}
                />
            }
            if props.with_next_change {
                <Button
                    label="Next change"
                    hint="On to the next change of a variable (C)"
                    command={Control::Seek(SeekTarget::NextChange)}
                />
            }
            <Button
                label="Run to legitimate"
                hint="On until the problem is solved (End)"
                command={Control::Seek(SeekTarget::Legitimate)}
            />
            { props.children.clone() }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SpeedProps {
    pace: Pace,
    with_true_pace: bool,
}

#[component]
fn Speed(props: &SpeedProps) -> Html {
    let at = |true_pace: bool| {
        SPEEDS.iter().enumerate().map(move |(speed, (_, name))| {
            let pace = Pace { speed, true_pace };
            let label = format!("{name}{}", if true_pace { " true pace" } else { "" });
            let is_chosen = speed == props.pace.speed
                && (true_pace == props.pace.true_pace || !props.with_true_pace);
            Choice::new(label, is_chosen, Control::SetPace(pace))
        })
    };
    let mut choices: Vec<Choice> = at(false).collect();
    if props.with_true_pace {
        choices.extend(at(true));
    }
    html! { <div class="speed"><Select label="Speed" {choices} /></div> }
}
