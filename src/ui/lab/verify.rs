//! The Verify tab: the size of the space, and what running all of it finds.

use yew::prelude::*;

use super::parts::{Launcher, Status, witness_figure};
use super::subject::exhibit;
use crate::app::Command;
use crate::app::lab::{LabCommand, SubjectCommand, Verify, VerifyCommand};
use crate::error::Error;
use crate::lab::{Counts, Finding, Verifier};
use crate::model::{Daemon, Word};
use crate::numbers::{counted, grouped};
use crate::scene::Theme;
use crate::ui::widgets::Button;

fn command(command: VerifyCommand) -> Command {
    LabCommand::Verify(command).into()
}

/// The tab.
pub fn verify(verify: &Verify, theme: &'static Theme) -> Html {
    let shown = verify
        .shown()
        .and_then(|kind| Some((kind, verify.witness(kind)?)));
    let (title, caption) = match shown {
        Some((kind, witness)) => (kind.title(), witness.scenario.caption.as_str()),
        None => (
            "One of the starts",
            "Running them all finds a witness for each worst case.",
        ),
    };
    let desk = match verify.starts() {
        Ok(starts) => report(verify, *starts),
        Err(_) if verify.subject().given().description().draws => html! {
            <Status name="Verification" class="result">
                <p class="figure"><strong>{ "This program draws" }</strong></p>
                <p>{ "So each start has many runs, and they cannot all be tried. \
                      Sweep and Worst case try many seeds." }</p>
            </Status>
        },
        Err(error) => html! { <TooManyStarts error={error.clone()} /> },
    };
    html! {
        <div class="experiment">
            { exhibit(verify.subject(), title, caption, theme) }
            <div class="desk">{ desk }</div>
        </div>
    }
}

fn report(verify: &Verify, starts: u64) -> Html {
    let checked = verify.counts().map_or(0, |counts| counts.starts);
    let scenario = verify.subject().given().scenario();
    let is_working = verify.is_working();
    let has_failed = verify.witness(Finding::Failure).is_some();
    html! {
        <>
            <Tally {starts} counts={verify.counts()} daemon={scenario.daemon()} {is_working} {has_failed} />
            <Launcher
                label="Run every start"
                progress={is_working.then(|| verify.progress() as f64 / starts as f64)}
                toggle={command(VerifyCommand::Toggle)}
            />
            <>
                for (kind, witness) in verify.witnesses() {
                    <WitnessCard
                        key={kind as usize}
                        {kind}
                        is_shown={verify.shown() == Some(kind)}
                        is_complete={checked == starts}
                    >
                        { witness_figure(witness) }
                    </WitnessCard>
                }
            </>
            <p class="hint">{ Verifier::conventions(&scenario.algorithm).join(" ") }</p>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct TooManyStartsProps {
    error: Error,
}

#[component]
fn TooManyStarts(props: &TooManyStartsProps) -> Html {
    html! {
        <>
            <Status name="Verification" class="result">
                <p class="figure"><strong>{ "Too many starts" }</strong></p>
                <p>{ format!("This is {}.", props.error) }</p>
            </Status>
            <Button
                label="Use a smaller network"
                class="primary"
                command={LabCommand::Subject(SubjectCommand::ChooseSmaller)}
            />
        </>
    }
}

#[derive(PartialEq, Properties)]
struct TallyProps {
    starts: u64,
    counts: Option<Counts>,
    daemon: Option<Daemon>,
    is_working: bool,
    has_failed: bool,
}

#[component]
fn Tally(
    &TallyProps {
        starts,
        counts,
        daemon,
        is_working,
        has_failed,
    }: &TallyProps,
) -> Html {
    let (checked, converged) = counts.map_or((0, 0), |it| (it.starts, it.converged));
    let failed = checked.saturating_sub(converged);
    let outcome = match failed {
        0 => "all converge".into(),
        _ if daemon.is_some() => format!(
            "{} converge, and {} need not",
            grouped(converged),
            grouped(failed)
        ),
        _ => format!(
            "{} converge, and {} never do",
            grouped(converged),
            grouped(failed)
        ),
    };
    let (class, words) = if has_failed {
        (
            "tally bad",
            "The program can fail, so the check stopped.".into(),
        )
    } else if checked == 0 {
        let words = match daemon {
            Some(daemon) => format!(
                "Every variable over its whole range, under every schedule of the {} daemon.",
                daemon.word()
            ),
            None => {
                "Every variable over its whole range, with every clock up to the longest sleep."
                    .into()
            }
        };
        ("hint", words)
    } else if checked == starts {
        let class = if failed == 0 {
            "tally good"
        } else {
            "tally bad"
        };
        let what = daemon.map_or("start", |_| "start and schedule");
        (class, format!("Ran every {what}: {outcome}."))
    } else {
        let ran = if is_working { "Ran" } else { "Cancelled after" };
        ("tally", format!("{ran} {}: {outcome}.", grouped(checked)))
    };
    html! {
        <Status name="Verification" class="result">
            <p class="figure"><strong>{ counted(starts, "start") }</strong></p>
            <p {class}>{ words }</p>
            if let Some(counts) = counts.filter(|_| checked == starts && !has_failed) {
                <p>{ counts.fairness_sentence() }</p>
                if !counts.is_silent {
                    <p class="hint">{ "It is not silent: some legitimate configurations keep moving." }</p>
                }
            }
        </Status>
    }
}

#[derive(PartialEq, Properties)]
struct WitnessCardProps {
    kind: Finding,
    is_shown: bool,
    /// Every start has been run.
    is_complete: bool,
    children: Html,
}

#[component]
fn WitnessCard(props: &WitnessCardProps) -> Html {
    let title = props.kind.title();
    let standing = if props.kind > Finding::MostSteps {
        "a witness"
    } else if props.is_complete {
        "exact"
    } else {
        "so far"
    };
    html! {
        <Status name={title} class="witness">
            <div class="heading">
                <Button
                    label={title}
                    hint="Show this start"
                    pressed={props.is_shown}
                    command={command(VerifyCommand::Show(props.kind))}
                />
                <span class="hint">{ standing }</span>
                <Button
                    label="Open in Explore"
                    class="link"
                    command={command(VerifyCommand::Open(props.kind))}
                />
            </div>
            { props.children.clone() }
        </Status>
    }
}
