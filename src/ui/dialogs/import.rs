//! The preview of an input whose reading is in doubt.

use yew::prelude::*;

use crate::app::import::{ImportCommand, Preview, PreviewChoice};
use crate::app::{App, Command};
use crate::formats::read::Format;
use crate::numbers::counted;
use crate::scene::{THUMBNAIL_SIZE, Theme, thumbnail};
use crate::ui::widgets::{Button, Checkbox, Choice, Problem, labelled_select};

/// The dialog's content, for the app as it is.
pub fn preview(app: &App) -> Html {
    let Some(preview) = app.import().preview() else {
        return Html::default();
    };
    let is_reading = app.import().progress().is_some();
    let interpretation = preview.interpretation();
    let button = |&format: &Format| {
        let (initial, rest) = format.title().split_at(1);
        html! {
            <Button
                label={initial.to_ascii_uppercase() + rest}
                pressed={format == interpretation.format}
                command={ImportCommand::Choose(PreviewChoice::Format(format))}
            />
        }
    };
    html! {
        <div class="stack roomy">
            <p>{ preview.ambiguity().reasons.join(" ") }</p>
            <div class="subjects" role="group" aria-label="Reading">
                { for preview.formats().iter().map(button) }
            </div>
            <div class="import-body">
                <div class="stack">
                    { first_rows(preview) }
                    if interpretation.format.has_columns() {
                        { columns(preview) }
                    }
                </div>
                <div class="stack" role="status" aria-label="Result">
                    if is_reading {
                        <p>{ "Reading…" }</p>
                    } else {
                        { outcome(preview, app.theme()) }
                    }
                </div>
            </div>
            <div class="actions">
                <Button label="Cancel" command={Command::CloseDialog} />
                <Button
                    label="Open"
                    class="primary"
                    disabled={is_reading || preview.outcome().is_err()}
                    command={ImportCommand::Accept}
                />
            </div>
        </div>
    }
}

fn width(preview: &Preview) -> usize {
    let widths = preview.ambiguity().rows.iter().map(Vec::len);
    widths.max().unwrap_or(0).max(2)
}

fn first_rows(preview: &Preview) -> Html {
    let interpretation = preview.interpretation();
    let is_used =
        |column| interpretation.format.has_columns() && interpretation.columns.contains(&column);
    let cell = |(column, text): (usize, &String)| {
        html! { <td class={is_used(column).then_some("used")} dir="auto">{ text.clone() }</td> }
    };
    html! {
        <div class="first-rows" role="group" aria-label="First rows" tabindex="0">
            <table>
                <tr>
                    { for (1..=width(preview)).map(|number| html! { <th scope="col">{ format!("column {number}") }</th> }) }
                </tr>
                for row in &preview.ambiguity().rows {
                    <tr>{ for row.iter().enumerate().map(cell) }</tr>
                }
            </table>
        </div>
    }
}

fn columns(preview: &Preview) -> Html {
    let interpretation = preview.interpretation();
    let labels = if interpretation.format == Format::Positions {
        ["x", "y"]
    } else {
        ["From", "To"]
    };
    let select = |(which, label): (usize, &'static str)| {
        let choice = |column: usize| {
            let command = ImportCommand::Choose(PreviewChoice::Column(which, column));
            Choice::new(
                format!("column {}", column + 1),
                column == interpretation.columns[which],
                command,
            )
        };
        let choices: Vec<_> = (0..width(preview)).map(choice).collect();
        labelled_select(label, choices)
    };
    html! {
        <div class="columns">
            { for labels.into_iter().enumerate().map(select) }
            <Checkbox
                label="It has a header"
                checked={interpretation.has_header}
                command={ImportCommand::Choose(PreviewChoice::Header(!interpretation.has_header))}
            />
        </div>
    }
}

fn outcome(preview: &Preview, theme: &Theme) -> Html {
    let outcome = match preview.outcome() {
        Ok(outcome) => outcome,
        Err(error) => {
            return html! { <Problem text={format!("It cannot be read this way: {error}")} /> };
        }
    };
    let mut counts = format!(
        "{}, {}",
        counted(outcome.nodes as u64, "node"),
        counted(outcome.edges as u64, "edge")
    );
    let picture = outcome.pictured.as_ref().map(|run| {
        let shown = run.topology();
        if (shown.node_count(), shown.edge_count()) != (outcome.nodes, outcome.edges) {
            counts += " (pictured in part)";
        }
        Html::from_html_unchecked(
            thumbnail(run, theme)
                .to_svg(THUMBNAIL_SIZE, None, "")
                .into(),
        )
    });
    html! {
        <>
            <div class="sketch" aria-hidden="true">{ picture }</div>
            <strong>{ counts }</strong>
            <p class="hint">{ outcome.notices.join(" ") }</p>
        </>
    }
}
