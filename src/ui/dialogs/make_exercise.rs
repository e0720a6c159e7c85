//! The form that makes an exercise of the run on screen.

use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::app::exercise::{ExerciseCommand, ExerciseForm, FormCommand, Vetting};
use crate::app::writer::DEGREES;
use crate::app::{App, Command};
use crate::language::frame;
use crate::limits::MAX_NODES_CHECKED;
use crate::model::{Keyword, Metric};
use crate::scenario::exercise::{Challenge, Kind, Restriction, Specification, Task};
use crate::ui::widgets::*;

fn set(command: FormCommand) -> Command {
    ExerciseCommand::Form(command).into()
}

/// The dialog's content, for the app as it is.
pub fn make_exercise(form: &ExerciseForm, app: &App) -> Html {
    let (purpose, settings) = match form.task() {
        &Task::Predict { is_by_name, .. } => (
            "Students tap the nodes that move next, from one random start of this network after another.",
            html! {
                <>
                    <Digits label="Right in a row" text={form.streak.clone()} to_command={FormCommand::Streak} />
                    <Checkbox label="Each student's name gives other questions" checked={is_by_name} command={set(FormCommand::ByName(!is_by_name))} />
                </>
            },
        ),
        Task::Break(it) => (
            "Students make this algorithm slow on this network, or livelock it. What they may change begins blank.",
            challenge(*it, &form.at_least, app),
        ),
        Task::Mend(it) => (
            "Students repair the rules that you give them. Plant a mistake in those.",
            specification(it),
        ),
        Task::Write(it) => (
            "Students write rules of their own. Yours are not given away.",
            specification(it),
        ),
        Task::Prove(it) => (
            "Students write a potential, or the defs that your lemmas use. It must be proved for every size.",
            theorem(it),
        ),
    };
    let chosen = form.task().kind();
    html! {
        <div class="stack roomy">
            <div class="kinds" role="group" aria-label="Kind">
                for &(_, kind) in Kind::ALL {
                    <Button label={kind.title()} pressed={kind == chosen} command={set(FormCommand::Choose(kind))} />
                }
            </div>
            <p class="hint">{ purpose }</p>
            <div class="halves">
                <div class="form">
                    <Lines label="Title" rows=1 text={form.title.clone()} to_command={FormCommand::Title} />
                    <Lines label="Statement" rows=4 text={form.statement.clone()} to_command={FormCommand::Statement} />
                    <Lines label="Hints, one on each line" rows=3 text={form.hints.clone()} to_command={FormCommand::Hints} />
                    <Button label="Discard my changes" class="link" disabled={!form.has_changes()} command={set(FormCommand::Discard)} />
                </div>
                <div class="form">{ settings }</div>
            </div>
            { foot(app.exercise_draft().vetting()) }
        </div>
    }
}

fn foot(vetting: Option<&Vetting>) -> Html {
    let (label, remark) = match vetting {
        None => ("Make it, and share it", Html::default()),
        Some(Vetting::UnderWay(..)) => ("Checking it…", html! { <Progress share={None} /> }),
        Some(Vetting::Refused(error)) => (
            "Make it, and share it",
            html! { <Problem text={format!("Not yet: {error}")} /> },
        ),
        Some(Vetting::Suspect(warning, _)) => (
            "Share it anyway",
            html! { <p class="caution" role="alert"><span>{ with_code(warning) }</span></p> },
        ),
    };
    html! {
        <div class="stack vetting">
            { remark }
            <Button {label} class="primary" command={set(FormCommand::Create)} />
        </div>
    }
}

fn challenge(now: Challenge, at_least: &str, app: &App) -> Html {
    let run = app.workbench().run();
    let with_cost = move |cost| set(FormCommand::Challenge(Challenge { cost, ..now }));
    let metric_now = now.cost.map(|(metric, _)| metric);
    let goal = |&metric: &Metric| {
        let cost = now.cost.map_or(1, |(_, cost)| cost);
        let label = format!("So many {}s", metric.unit());
        Choice::new(
            label,
            Some(metric) == metric_now,
            with_cost(Some((metric, cost))),
        )
    };
    let mut goals: Vec<Choice> = run.model().metrics().iter().map(goal).collect();
    goals.push(Choice::new(
        "A livelock",
        metric_now.is_none(),
        with_cost(None),
    ));
    html! {
        <>
            { labelled_select("Goal", goals) }
            if now.cost.is_some() {
                <Digits label="At least" text={at_least.to_owned()} to_command={FormCommand::AtLeast} />
            }
            <Checkbox
                label="Students set the start"
                checked={now.sets_start}
                command={set(FormCommand::Challenge(Challenge { sets_start: !now.sets_start, ..now }))}
            />
            if run.scenario().has_choice() {
                <Checkbox
                    label="Students play the daemon"
                    checked={now.plays_daemon}
                    command={set(FormCommand::Challenge(Challenge { plays_daemon: !now.plays_daemon, ..now }))}
                />
            }
            <p class="hint">{ "Nothing checks that the goal can be reached. The lab finds a network's worst case." }</p>
        </>
    }
}

fn specification(now: &Specification) -> Html {
    let size = |nodes| {
        let label = format!("Up to {nodes} nodes");
        Choice::new(label, nodes == now.up_to, set(FormCommand::UpTo(nodes)))
    };
    let restriction = |restriction: Restriction| {
        let label = match restriction {
            Restriction::RulesOnly => "Rules only",
            Restriction::NoVariables => "No further variables",
            Restriction::NoIds => "No use of ids",
            Restriction::NoDraws => "No draws",
        };
        let checked = now.restrictions.contains(&restriction);
        html! { <Checkbox {label} {checked} command={set(FormCommand::Restrict(restriction, !checked))} /> }
    };
    html! {
        <>
            <Lines label="Lines that students cannot change" rows=7 is_code=true text={now.fixed.clone()} to_command={FormCommand::Fixed} />
            if !frame::declares(&now.fixed, "legitimate") {
                <p class="hint">{ "Add the goal here: “legitimate:”, then what must hold at every node." }</p>
            }
            <Lines label="What they begin with" rows=7 is_code=true text={now.starter.clone()} to_command={FormCommand::Starter} />
            <div class="restrictions" role="group" aria-label="Restrictions">
                { for Restriction::ALL.iter().map(|it| restriction(it.1)) }
            </div>
            { labelled_select("Networks to check", (2..=MAX_NODES_CHECKED).map(size).collect()) }
        </>
    }
}

fn theorem(now: &Specification) -> Html {
    let degree = |it| {
        Choice::new(
            format!("Up to degree {it}"),
            it == now.up_to,
            set(FormCommand::UpTo(it)),
        )
    };
    html! {
        <>
            <Lines label="Lines that students cannot change" rows=8 is_code=true text={now.fixed.clone()} to_command={FormCommand::Fixed} />
            <Lines label="What they begin with" rows=4 is_code=true text={now.starter.clone()} to_command={FormCommand::Starter} />
            <Lines label="Lemmas to prove, or none to ask for a potential" rows=3 is_code=true text={now.closing.clone()} to_command={FormCommand::Closing} />
            { labelled_select("Networks", DEGREES.map(degree).collect()) }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct DigitsProps {
    label: &'static str,
    text: String,
    to_command: Callback<String, FormCommand>,
}

/// It reports each key. If it waited to be left, a refusal would vanish during the press of the button
/// beneath, and move that away.
#[component]
fn Digits(props: &DigitsProps) -> Html {
    let to_command = props.to_command.clone();
    let oninput = use_send().reform(move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlInputElement>().value();
        set(to_command.emit(text))
    });
    html! {
        <Labelled label={props.label}>
            <input aria-label={props.label} inputmode="numeric" autocomplete="off" value={props.text.clone()} {oninput} />
        </Labelled>
    }
}

#[derive(PartialEq, Properties)]
struct LinesProps {
    label: &'static str,
    rows: u32,
    text: String,
    to_command: Callback<String, FormCommand>,
    #[prop_or_default]
    is_code: bool,
}

/// A field in which Enter begins a new line.
#[component]
fn Lines(props: &LinesProps) -> Html {
    let to_command = props.to_command.clone();
    let oninput = use_send().reform(move |event: InputEvent| {
        let text = event.target_unchecked_into::<HtmlTextAreaElement>().value();
        set(to_command.emit(text))
    });
    html! {
        <label class={classes!("lines", props.is_code.then_some("of-code"))}>
            <span>{ props.label }</span>
            <textarea
                aria-label={props.label}
                rows={props.rows.to_string()}
                dir="auto"
                spellcheck={aria_bool(!props.is_code)}
                value={props.text.clone()}
                {oninput}
            />
        </label>
    }
}
