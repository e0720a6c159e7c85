//! Beneath the editor: what Check has found.

use yew::prelude::*;

use crate::app::App;
use crate::app::writer::{ProgramCheck, WriteCommand};
use crate::lab::{Finding, Line, Standing, Verifier};
use crate::limits::MAX_NODES_CHECKED;
use crate::numbers::counted;
use crate::ui::widgets::{
    Button, Choice, Glyph, IconButton, Progress, Select, claim_mark, warning,
};

/// Nothing until a check has been asked for.
pub fn check(app: &App) -> Html {
    let Some(checking) = app.writer().checking() else {
        return Html::default();
    };
    let scenario = app.workbench().run().scenario();
    let is_current = checking.is_current_for(scenario);
    let verdict = checking.verdict.as_ref();
    let holds = verdict.and_then(|it| it.holds());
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
                                { claim(line, is_current) }
                            }
                        </ul>
                    }
                    for sentence in verdict.map(|it| it.warnings()).unwrap_or_default() {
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
                if is_current && checking.open_verdict().is_some() {
                    <Button
                        label="Look further"
                        hint="Search larger networks for a counterexample. Finding none proves nothing"
                        command={WriteCommand::LookFurther}
                    />
                }
                if checking.is_working() {
                    <Progress share={checking.hunted.or(checking.forecast.map(|it| it.share_done))} />
                    <Button label="Cancel" command={WriteCommand::CancelCheck} />
                } else {
                    <Select label="Networks to check" choices={sizes} />
                    <IconButton label="Close the check" icon={Glyph::Close} command={WriteCommand::DismissCheck} />
                }
            </div>
        </section>
    }
}

fn claim(line: &Line, is_current: bool) -> Html {
    let mark = claim_mark(&line.title, line.standing.holds(), &line.standing.label());
    let Standing::Broken(seen) = &line.standing else {
        return html! { <li>{ mark }</li> };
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
            if let Finding::Claim(_) = line.finding {
                <p>{ seen.sentence() }</p>
            }
        </li>
    }
}

fn headline(checking: &ProgramCheck) -> String {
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
