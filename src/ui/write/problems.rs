//! Beneath the editor: why the text does not run, or why its run may fail, and where it does.

use yew::prelude::*;

use crate::app::App;
use crate::app::writer::WriteCommand;
use crate::ui::widgets::{Button, with_code};

/// What is wrong, for the app as it is.
pub fn problems(app: &App) -> Html {
    let run = app.workbench().run();
    let problems = app.writer().problems();
    let mut rows = Vec::new();
    match (&run.scenario().draft, run.failure_ahead()) {
        (Some(_), _) if problems.is_empty() => {
            rows.push(row(
                "Run it".into(),
                WriteCommand::RunDraft,
                "This text can now run.",
                "",
            ));
        }
        (Some(draft), _) => rows.extend(problems.iter().map(|it| {
            let place = format!("Line {}", it.span.location(draft).0);
            row(
                place,
                WriteCommand::GoTo(it.span.start),
                &it.message,
                &it.help,
            )
        })),
        (None, Some(failure)) => {
            let message = format!("The run fails in {}", run.unit().at(failure.round));
            let place = format!("Line {}", failure.line);
            rows.push(row(
                place,
                WriteCommand::ShowFailure,
                &message,
                &failure.message,
            ));
        }
        (None, None) => {}
    }
    let assumption = run.broken_assumption();
    html! {
        <section class="problems" aria-label="Problems" aria-live="polite">
            if let Some(reason) = assumption.filter(|_| run.scenario().draft.is_none()) {
                <div class="assumption">
                    <p><strong>{ "No guarantee applies on this network" }</strong>{ " " }{ reason }</p>
                </div>
            }
            { Html::from_iter(rows) }
        </section>
    }
}

fn row(place: String, command: WriteCommand, message: &str, help: &str) -> Html {
    html! {
        <div>
            <Button label={place} {command} />
            <p><strong>{ with_code(message) }</strong>{ " " }{ with_code(help) }</p>
        </div>
    }
}
