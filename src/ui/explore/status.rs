//! What is wrong with the configuration, and what a screen reader hears.

use yew::prelude::*;

use crate::app::document::Workbench;
use crate::app::menu::Menu;
use crate::app::{App, Command};
use crate::numbers::{counted, grouped};
use crate::ui::glossary::Term;
use crate::ui::widgets::{Button, Glyph, Icon, Legitimacy, MenuButton, RunStatus};

const LISTED_FLAWS: usize = 30;
const NARRATED_CHANGES: usize = 5;
const NARRATED_EVENTS: usize = 3;

/// The status over the graph, for the app as it is.
pub fn legitimacy(app: &App) -> Html {
    let workbench = app.workbench();
    let standing = RunStatus::of(workbench.run(), workbench.marks());
    let flaws = (app.overlays().menu() == Some(Menu::Flaws)).then(|| flaw_list(workbench));
    let face = html! {
        <><span class="unseen">{ "What is wrong" }</span><Icon glyph={Glyph::Down} /></>
    };
    html! {
        <Legitimacy name="Legitimacy" class="legitimacy" {standing} unit={workbench.run().unit()}>
            if standing.is_legitimate() {
                <Term name="Legitimate" face={html! { <Icon glyph={Glyph::Help} /> }} />
            } else {
                <MenuButton menu={Menu::Flaws} {face} content={flaws} />
            }
        </Legitimacy>
    }
}

fn flaw_list(workbench: &Workbench) -> Html {
    let marks = workbench.marks();
    let with_flaw = |slot| Some((workbench.id(slot), workbench.run().flaw(slot)?));
    let mut flaws: Vec<_> = marks
        .flawed()
        .take(LISTED_FLAWS)
        .filter_map(with_flaw)
        .collect();
    let mut unlisted = marks.flawed_count().saturating_sub(LISTED_FLAWS);
    // Every node that is not plainly wrong sees the same wrong total.
    if let Some(index) = flaws.iter().position(|(_, flaw)| flaw.is_global()) {
        flaws.truncate(index + 1);
        unlisted = 0;
    }
    let program = workbench.run().scenario().algorithm.rules();
    let condition = flaws.last().and_then(|(_, flaw)| {
        let text = program?
            .source()
            .lines()
            .nth(flaw.line?.checked_sub(1)? as usize)?;
        Some(format!("Line {}: {}", flaw.line?, text.trim()))
    });
    html! {
        <div class="items">
            <>
                for &(id, flaw) in &flaws {
                    if flaw.is_global() {
                        <p class="hint">{ flaw.sentence(id) }</p>
                    } else {
                        <Button
                            label={flaw.sentence(id)}
                            command={Command::Reveal(flaw.with.into_iter().chain([id]).collect())}
                        />
                    }
                }
            </>
            if let Some(condition) = condition {
                <p class="hint">{ condition }</p>
            }
            if unlisted > 0 {
                <p class="hint">{ format!("and {} more", grouped(unlisted as u64)) }</p>
            }
        </div>
    }
}

/// What the last step did. It is silent while the run moves.
pub fn narration(workbench: &Workbench) -> String {
    if workbench.player().is_busy() {
        return String::new();
    }
    let run = workbench.run();
    let round = run.round();
    let mut sentences = vec![format!("{} {round}", run.unit().title())];
    let act = run.unit().acted();
    sentences.push(match run.awake().len() {
        0 => format!("Nobody {act}"),
        count => format!("{} {act}", counted(count as u64, "node")),
    });
    let changed = run
        .awake()
        .iter()
        .filter(|&&slot| run.timer(slot).last_change == round);
    for &slot in changed.take(NARRATED_CHANGES) {
        sentences.push(format!(
            "Node {} is now: {}",
            workbench.id(slot),
            run.state_in_words(slot)
        ));
    }
    if let Some((_, actions, _)) = run.event_rounds().find(|&(at, _, _)| at == round) {
        for action in actions.take(NARRATED_EVENTS) {
            sentences.push(format!("Event: {}", action.summary()));
        }
    }
    sentences.push(RunStatus::of(run, workbench.marks()).tell(run.unit()));
    if let Some(slot) = workbench.inspected() {
        let state = match run.enabled_by(slot) {
            Some(rule) => format!("enabled by rule {rule}"),
            None if run.model().has_daemon() => "not enabled".into(),
            None if run.is_awake(slot) => "awake".into(),
            None => "asleep".into(),
        };
        let id = workbench.id(slot);
        sentences.push(format!(
            "Selected: node {id}, {}, {state}",
            run.state_in_words(slot)
        ));
    }
    sentences.join(". ") + "."
}
