//! Figures of the run, and its data.

use yew::prelude::*;

use crate::app::export::{DataFormat, ExportCommand, FigureKind, ImageFormat, MOST_FRAMES};
use crate::app::{App, Command};
use crate::numbers::grouped;
use crate::scene::figure::Strip;
use crate::ui::widgets::{Button, Checkbox, Field, Labelled, Problem, Progress};

const KINDS: [(FigureKind, &str); 4] = [
    (FigureKind::Picture, "Picture"),
    (FigureKind::Chart, "Wake chart"),
    (FigureKind::Strip, "Strip"),
    (FigureKind::Film, "Animation"),
];

const IMAGES: [(ImageFormat, &str); 3] = [
    (ImageFormat::Svg, "SVG"),
    (ImageFormat::Png, "PNG"),
    (ImageFormat::Tikz, "TikZ"),
];

const DATA: [(DataFormat, &str); 6] = [
    (DataFormat::Dot, "DOT"),
    (DataFormat::GraphMl, "GraphML"),
    (DataFormat::EdgeList, "Edge list"),
    (DataFormat::NodesCsv, "Nodes CSV"),
    (DataFormat::TraceCsv, "Trace CSV"),
    (DataFormat::Report, "JSON report"),
];

/// The dialog's content, for the app as it is.
pub fn export(app: &App) -> Html {
    let export = app.export();
    let exhibit = app.exhibit();
    let kind = export.kind();
    html! {
        <div class="stack">
            <KindChoice {kind} />
            <div class="preview">
                if let Some((doing, share)) = export.progress() {
                    <p>{ doing }</p>
                    <Progress share={share} />
                    <Button label="Cancel" command={ExportCommand::Cancel} />
                } else if let Some(figure) = export.preview(&exhibit) {
                    <Preview svg={figure.to_svg()} background={figure.theme.background.to_string()} />
                } else {
                    <p>{ "No preview for this one." }</p>
                }
            </div>
            <p class="hint">{ hint_for(kind) }</p>
            <div class="choices-and-files">
                if kind == FigureKind::Strip {
                    <StripRounds rounds={export.strip_rounds(&exhibit)} />
                } else if kind == FigureKind::Film {
                    <FilmRounds rounds={export.film_rounds(&exhibit)} />
                }
                <FigureFiles {kind} on_paper={export.is_on_paper()} legend={export.has_legend()} />
            </div>
            <DataFiles round={app.workbench().round()} />
            <Problem text={export.problem().map(String::from)} />
        </div>
    }
}

fn hint_for(kind: FigureKind) -> String {
    match kind {
        FigureKind::Picture => {
            "This round, as on screen. TikZ holds the whole network, on white.".into()
        }
        FigureKind::Chart => "The rounds and nodes that the wake chart now shows.".into(),
        FigureKind::Strip => format!(
            "Up to {} rounds side by side, as in a paper.",
            Strip::MAX_ROUNDS
        ),
        FigureKind::Film => {
            format!(
                "A frame for each round with a wake-up or an event, up to {MOST_FRAMES} frames."
            )
        }
    }
}

#[derive(PartialEq, Properties)]
struct KindChoiceProps {
    kind: FigureKind,
}

#[component]
fn KindChoice(props: &KindChoiceProps) -> Html {
    html! {
        <div class="subjects">
            for (kind, label) in KINDS {
                <Button {label} pressed={kind == props.kind} command={ExportCommand::Choose(kind)} />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PreviewProps {
    svg: String,
    background: String,
}

/// As an image, so that nothing in it can reach the page.
#[component]
fn Preview(props: &PreviewProps) -> Html {
    let encoded = String::from(js_sys::encode_uri_component(&props.svg));
    html! {
        <img
            alt="Preview"
            src={format!("data:image/svg+xml,{encoded}")}
            style={format!("background:{}", props.background)}
        />
    }
}

#[derive(PartialEq, Properties)]
struct StripRoundsProps {
    rounds: Vec<u64>,
}

#[component]
fn StripRounds(props: &StripRoundsProps) -> Html {
    let rounds: Vec<String> = props.rounds.iter().map(u64::to_string).collect();
    html! {
        <div class="rounds">
            { rounds_field("Rounds", rounds.join(", "), ExportCommand::SetStripRounds) }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct FilmRoundsProps {
    rounds: [u64; 2],
}

#[component]
fn FilmRounds(props: &FilmRoundsProps) -> Html {
    let [from, to] = props.rounds;
    html! {
        <>
            { rounds_field("From round", from.to_string(), ExportCommand::SetFilmStart) }
            { rounds_field("To round", to.to_string(), ExportCommand::SetFilmEnd) }
        </>
    }
}

fn rounds_field(label: &'static str, value: String, set: fn(String) -> ExportCommand) -> Html {
    html! {
        <Labelled {label}>
            <Field {label} {value} to_command={move |typed| Command::Export(set(typed))} />
        </Labelled>
    }
}

#[derive(PartialEq, Properties)]
struct FigureFilesProps {
    kind: FigureKind,
    on_paper: bool,
    legend: bool,
}

#[component]
fn FigureFiles(
    &FigureFilesProps {
        kind,
        on_paper,
        legend,
    }: &FigureFilesProps,
) -> Html {
    html! {
        <>
            <Checkbox
                label="White paper"
                checked={on_paper}
                command={ExportCommand::OnPaper(!on_paper)}
            />
            if kind != FigureKind::Chart {
                <Checkbox
                    label="Legend"
                    checked={legend}
                    command={ExportCommand::WithLegend(!legend)}
                />
            }
            <div class="actions">
                if kind == FigureKind::Film {
                    <Button label="GIF" class="primary" command={ExportCommand::SaveFilm} />
                } else {
                    for (format, label) in IMAGES {
                        <Button {label} class="primary" command={ExportCommand::SaveImage(format)} />
                    }
                }
            </div>
        </>
    }
}

#[derive(PartialEq, Properties)]
struct DataFilesProps {
    round: u64,
}

#[component]
fn DataFiles(props: &DataFilesProps) -> Html {
    html! {
        <div class="ruled">
            <h3>{ format!("Data, as of round {}", grouped(props.round)) }</h3>
            <div class="actions">
                for (format, label) in DATA {
                    <Button {label} command={ExportCommand::SaveData(format)} />
                }
            </div>
        </div>
    }
}
