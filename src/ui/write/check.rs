//! Beneath the editor: what Check has found.

use yew::prelude::*;

use crate::app::writer::{DEGREES, ProgramCheck, Proving, WriteCommand};
use crate::app::{App, Open};
use crate::lab::prove::{DEFAULT_DEGREE, Proof};
use crate::lab::{Finding, Line, Standing, Verifier};
use crate::limits::MAX_NODES_CHECKED;
use crate::numbers::counted;
use crate::scenario::course::Item;
use crate::ui::widgets::{
    Button, Choice, Glyph, IconButton, Progress, Select, line_mark, warning, with_code,
};

/// Nothing until a check has been asked for.
pub fn check(app: &App) -> Html {
    let Some(checking) = app.writer().checking() else {
        return Html::default();
    };
    let scenario = app.workbench().run().scenario();
    let is_current = checking.is_current_for(scenario);
    let verdict = checking.verdict.as_ref();
    let proof = checking.proving().map(|it| &it.proof);
    let is_refuted = proof.is_some_and(|it| it.refutations().next().is_some());
    let holds = verdict
        .and_then(|it| it.holds())
        .map(|it| it && !is_refuted);
    let tone = match holds {
        _ if !is_current => "outdated",
        Some(true) => "good",
        Some(false) => "bad",
        None => "open",
    };
    let size = |nodes: u32| {
        let label = format!("Up to {nodes} nodes");
        Choice::new(
            label,
            Some(nodes) == checking.up_to,
            WriteCommand::Check(Some(nodes)),
        )
    };
    let sizes: Vec<Choice> = (2..=MAX_NODES_CHECKED).map(size).collect();
    html! {
        <section class={classes!("proof", tone)} aria-label="Check">
            <div class="proof-text" tabindex="0">
                <div role="status" aria-label="Verdict" aria-busy={checking.is_working().to_string()}>
                    if !is_current && !checking.is_working() {
                        <p class="hint">{ "Before the last change." }</p>
                    }
                    <p><strong>{ headline(checking) }</strong></p>
                    if !checking.lines.is_empty() {
                        <ul class="claims" aria-label="Claims">
                            for line in &checking.lines {
                                { claim(line, is_current, proof) }
                            }
                        </ul>
                    }
                    for sentence in verdict.filter(|_| proof.is_none()).map(|it| it.warnings()).unwrap_or_default() {
                        { warning(&sentence) }
                    }
                    for sentence in details(checking) {
                        <p>{ sentence }</p>
                    }
                </div>
                if is_current && holds == Some(true) {
                    <p class="hint">{ Verifier::conventions(&scenario.algorithm).join(" ") }</p>
                }
            </div>
            <div class="proof-actions">
                if is_current && holds == Some(false) && checking.lines.is_empty() {
                    <Button label="Play the counterexample" class="primary" command={WriteCommand::PlayCounterexample(None)} />
                }
                if is_current && checking.witness(Some(Finding::Frozen)).is_some() {
                    <Button label="Show it frozen" command={WriteCommand::PlayCounterexample(Some(Finding::Frozen))} />
                }
                if is_current && checking.can_prove() && !checking.is_working() {
                    { prove(checking.proving()) }
                }
                if is_current && checking.open_verdict().is_some() && proof.is_none_or(|it| it.stabilizes().is_none()) {
                    <Button
                        label="Look further"
                        hint="Search larger networks for a counterexample. Finding none proves nothing"
                        command={WriteCommand::LookFurther}
                    />
                }
                if checking.is_working() {
                    <Progress share={share_done(checking)} />
                    <Button label="Cancel" command={WriteCommand::CancelCheck} />
                } else {
                    if proof.is_none() {
                        <Select label="Networks to check" choices={sizes} />
                    }
                }
            </div>
            if !checking.is_working() {
                <IconButton label="Close the check" icon={Glyph::Close} command={WriteCommand::DismissCheck} />
            }
        </section>
    }
}

/// The button that asks for a proof, and once there is one, the choice of its degree.
fn prove(proving: Option<&Proving>) -> Html {
    let degree = proving.map_or(DEFAULT_DEGREE, |it| it.proof.conjecture.degree);
    let choice = |it| {
        Choice::new(
            format!("Up to degree {it}"),
            it == degree,
            WriteCommand::Prove(it),
        )
    };
    html! {
        <>
            if proving.map(Proving::progress).is_none_or(|(decided, all)| decided < all) {
                <Button
                    label="Prove for every size"
                    hint="Decide closure, lemmas and a potential for all networks up to a degree"
                    command={WriteCommand::Prove(degree)}
                />
            }
            if proving.is_some() {
                <Select label="Degree" choices={Vec::from_iter(DEGREES.map(choice))} />
            }
        </>
    }
}

fn share_done(checking: &ProgramCheck) -> Option<f64> {
    let proved = checking.proving().map(Proving::progress);
    let proved = proved.map(|(decided, all)| decided as f64 / all as f64);
    (checking.hunted.or(proved)).or(checking.forecast.map(|it| it.share_done))
}

fn claim(line: &Line, is_current: bool, proof: Option<&Proof>) -> Html {
    let mark = line_mark(line);
    let Standing::Broken(seen) = &line.standing else {
        let wants_potential =
            line.finding == Finding::Livelock && proof.is_some_and(Proof::lacks_potential);
        return html! {
            <li>
                { mark }
                if let Some(note) = &line.note {
                    <p class="hint">
                        { with_code(note) }
                        if wants_potential {
                            { " " }<Button label="See the lesson" class="link" command={Open::Item(Item::Lesson("potential".into()))} />
                        }
                    </p>
                }
            </li>
        };
    };
    html! {
        <li>
            { mark }
            if is_current {
                <Button
                    label="Play"
                    unseen={format!("the counterexample to {}", line.title)}
                    icon={Glyph::Play}
                    command={WriteCommand::PlayCounterexample(Some(line.finding))}
                />
            }
            if matches!(line.finding, Finding::Claim(_)) || (proof.is_some() && line.finding != Finding::Livelock) {
                <p>{ seen.sentence() }</p>
            }
        </li>
    }
}

fn headline(checking: &ProgramCheck) -> String {
    match checking.proving() {
        Some(proving) if proving.is_working() => {
            let (decided, all) = proving.progress();
            return format!("Proving for every size: {decided} of {all} statements done…");
        }
        Some(proving) => return proving.proof.headline(),
        None => {}
    }
    match (&checking.verdict, checking.is_working()) {
        (Some(verdict), true) if verdict.holds().is_none() && checking.hunted.is_none() => format!(
            "Checking networks of {}: {} done so far…",
            counted(verdict.reached().into(), "node"),
            counted(verdict.networks(), "network")
        ),
        (Some(verdict), _) => verdict.headline(),
        (None, true) => "Checking…".into(),
        (None, false) => "Nothing was checked.".into(),
    }
}

fn details(checking: &ProgramCheck) -> Vec<String> {
    let mut sentences = Vec::new();
    if let Some(proving) = checking.proving() {
        sentences.extend(proving.proof.details());
        sentences.extend(
            checking
                .verdict
                .as_ref()
                .and_then(|it| it.search_sentence()),
        );
        sentences.extend(
            proving
                .refusal
                .as_ref()
                .map(|it| format!("It had to stop: {it}.")),
        );
        return sentences;
    }
    if checking.is_working() && checking.hunted.is_none() {
        sentences.extend(checking.forecast.map(|it| format!("The check is {it}.")));
    }
    if let Some(verdict) = &checking.verdict {
        if let Some(nodes) = checking
            .too_large
            .filter(|_| verdict.holds() != Some(false))
        {
            sentences.push(format!(
                "Networks of {nodes} nodes have too many starts to check."
            ));
        }
        // A check that takes only a moment says nothing of its way there.
        if verdict.holds().is_some() || checking.forecast.is_some() || !checking.is_working() {
            sentences.extend(verdict.details());
        }
    }
    sentences.extend(
        checking
            .refusal
            .as_ref()
            .map(|error| format!("It had to stop: {error}.")),
    );
    sentences
}
