//! The Verify tab: the size of the space, and what running all of it finds.

use yew::prelude::*;

use super::odds::odds;
use super::parts::{Status, launcher, witness_figure};
use super::subject::{figure_source, subject_line};
use crate::app::Command;
use crate::app::lab::{LabCommand, SubjectCommand, Verify, VerifyCommand};
use crate::error::Error;
use crate::lab::{ClaimStatus, Finding, Verification, Verifier, Witness, how_surely};
use crate::model::Keyword;
use crate::numbers::{counted, grouped};
use crate::scene::Theme;
use crate::ui::widgets::{Button, claim_mark, warning};

fn command(command: VerifyCommand) -> Command {
    LabCommand::Verify(command).into()
}

/// The tab.
pub fn verify(verify: &Verify, theme: &'static Theme) -> Html {
    let shown = verify
        .shown()
        .and_then(|kind| Some((kind, verify.witness(kind)?)));
    let (title, caption) = match shown {
        Some((kind, witness)) => (
            kind.title(&witness.scenario.algorithm),
            witness.scenario.caption.as_str(),
        ),
        None if verify.odds().plot().is_some() => (
            "How soon does it converge?".into(),
            "No adversary has a choice here, so each probability is exact.",
        ),
        None => (
            "One of the starts".into(),
            "Running them all finds a witness for each worst case.",
        ),
    };
    let desk = match verify.starts() {
        Ok(starts) => report(verify, *starts),
        Err(error) => too_many_starts(error),
    };
    html! {
        <div class="experiment">
            { figure_source(verify.subject(), &title, caption, odds(verify.odds(), theme), theme) }
            <div class="desk">{ subject_line(verify.subject().in_words()) }{ desk }</div>
        </div>
    }
}

fn report(verify: &Verify, starts: u64) -> Html {
    let checked = verify.counts().map_or(0, |counts| counts.starts);
    let scenario = verify.subject().given().scenario();
    let progress = verify.is_working().then(|| verify.share_done());
    html! {
        <>
            { tally(verify, starts) }
            { launcher("Run every start", progress, command(VerifyCommand::Toggle)) }
            <>
                for (kind, witness) in verify.witnesses() {
                    { witness_card(verify, kind, witness, checked == starts) }
                }
            </>
            <p class="hint">{ Verifier::conventions(&scenario.algorithm).join(" ") }</p>
        </>
    }
}

fn too_many_starts(error: &Error) -> Html {
    html! {
        <>
            <Status name="Verification" class="result">
                <p class="figure"><strong>{ "Too many starts" }</strong></p>
                <p>{ format!("This is {error}.") }</p>
            </Status>
            <Button
                label="Use a smaller network"
                class="primary"
                command={LabCommand::Subject(SubjectCommand::ChooseSmaller)}
            />
        </>
    }
}

fn tally(verify: &Verify, starts: u64) -> Html {
    let counts = verify.counts();
    let daemon = verify.subject().given().scenario().daemon();
    let has_failed = verify.witness(Finding::Failure).is_some();
    let (checked, converged) = counts.map_or((0, 0), |it| (it.starts, it.converged));
    let failed = checked.saturating_sub(converged);
    let verb =
        |count, one, many| format!("{} {}", grouped(count), if count == 1 { one } else { many });
    let algorithm = &verify.subject().given().scenario().algorithm;
    let surely = how_surely(algorithm.has_random());
    let converge = verb(converged, "converges", "converge") + surely;
    let outcome = match failed {
        0 => format!("all converge{surely}"),
        _ if daemon.is_some() || algorithm.draws() => {
            format!("{converge}, and {} need not", grouped(failed))
        }
        _ => format!("{converge}, and {}", verb(failed, "never does", "never do")),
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
                daemon.keyword()
            ),
            None => {
                "Every variable over its whole range, with every clock up to the longest sleep."
                    .into()
            }
        };
        ("hint", words)
    } else if checked == starts {
        let class = if verify.witnesses().all(|(kind, _)| kind <= Finding::Frozen) {
            "tally good"
        } else {
            "tally bad"
        };
        let what = daemon.map_or("start", |_| "start and schedule");
        (class, format!("Ran every {what}: {outcome}."))
    } else {
        let ran = if verify.is_working() {
            "Ran"
        } else {
            "Cancelled after"
        };
        ("tally", format!("{ran} {}: {outcome}.", grouped(checked)))
    };
    html! {
        <Status name="Verification" class="result">
            <p class="figure"><strong>{ counted(starts, "start") }</strong></p>
            <p {class}>{ words }</p>
            if let Some(forecast) = verify.forecast() {
                <p class="hint">{ format!("The check is {forecast}.") }</p>
            }
            if let Some(counts) = counts.filter(|_| checked == starts && !has_failed) {
                <p>{ counts.fairness_sentence() }</p>
                if let Some(sentence) = counts.expected_sentence() {
                    <p>{ sentence }</p>
                }
                if !counts.is_silent {
                    <p class="hint">{ "It is not silent: some legitimate configurations keep moving." }</p>
                }
            }
            { verify.result().as_ref().map(remarks) }
        </Status>
    }
}

/// The claims, the warnings, and what was not tested.
fn remarks(result: &Verification) -> Html {
    let label = |status: &ClaimStatus| match status {
        ClaimStatus::Holds => "holds",
        ClaimStatus::Broken => "false",
        ClaimStatus::Open => "not checked yet",
        ClaimStatus::Unchecked(_) => "not checked",
    };
    html! {
        <>
            if result.claims().next().is_some() {
                <ul class="claims" aria-label="Claims">
                    for (claim, status) in result.claims() {
                        <li>{ claim_mark(&claim.title(), status.holds(), label(status)) }</li>
                    }
                </ul>
            }
            for sentence in result.warnings() {
                { warning(&sentence) }
            }
            for sentence in result.untested() {
                <p class="hint">{ sentence }</p>
            }
        </>
    }
}

/// It `is_complete` once every start has been run.
fn witness_card(verify: &Verify, kind: Finding, witness: &Witness, is_complete: bool) -> Html {
    let title = kind.title(&witness.scenario.algorithm);
    let standing = if !kind.is_worst_case() {
        "a witness"
    } else if is_complete {
        "exact"
    } else {
        "so far"
    };
    let scope = verify
        .counts()
        .and_then(|it| it.worst_case_scope())
        .filter(|_| kind.is_worst_case());
    html! {
        <Status key={title.clone()} name={title.clone()} class="witness">
            <div class="heading">
                <Button
                    label={title.clone()}
                    hint="Show this start"
                    pressed={verify.shown() == Some(kind)}
                    command={command(VerifyCommand::Show(kind))}
                />
                <span class="hint">{ standing }</span>
                <Button
                    label="Open in Explore"
                    class="link"
                    command={command(VerifyCommand::Open(kind))}
                />
            </div>
            if let Some(scope) = scope {
                <p class="hint">{ format!("The most {scope}.") }</p>
            }
            { witness_figure(witness) }
        </Status>
    }
}
