//! Figures of the run, and its data.

use yew::prelude::*;

use crate::app::export::{
    DataFormat, Export, ExportCommand, FigureKind, ImageFormat, MOST_FRAMES, parse_rounds,
};
use crate::app::navigation::Screen;
use crate::app::{App, Command};
use crate::limits::MAX_ROUND;
use crate::model::Unit;
use crate::scene::ChartView;
use crate::scene::figure::Strip;
use crate::ui::glossary::chart_name;
use crate::ui::widgets::{Button, Checkbox, Field, Labelled, NumberField, Problem, Progress};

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
    let figure_source = app.figure_source();
    let kind = export.kind();
    let unit = app.workbench().run().unit();
    html! {
        <div class="stack">
            if app.screen() == Screen::Lab {
                <p class="caution">{ "This is the run of the Explore screen. A comparison or a sweep is saved from its own tab." }</p>
            }
            { kind_choice(kind, unit, app.map_view().is_some()) }
            <div class="preview">
                if let Some((doing, share)) = export.progress() {
                    <p>{ doing }</p>
                    <Progress share={share} />
                    <Button label="Cancel" command={ExportCommand::Cancel} />
                } else if let Some(figure) = export.preview(&figure_source) {
                    <Preview svg={figure.to_svg()} background={figure.theme.background.to_string()} />
                } else {
                    <p>{ "No preview for this one." }</p>
                }
            </div>
            <p class="hint">{ hint_for(kind, unit) }</p>
            <div class="choices-and-files">
                if kind == FigureKind::Strip {
                    { strip_rounds(&export.strip_rounds(&figure_source), unit) }
                } else if kind == FigureKind::Animation {
                    { animation_rounds(export.animation_rounds(&figure_source), unit) }
                }
                { figure_files(export) }
            </div>
            { data_files(&unit.at(app.workbench().round())) }
            <Problem text={export.problem().map(String::from)} />
        </div>
    }
}

fn hint_for(kind: FigureKind, unit: Unit) -> String {
    match kind {
        FigureKind::Picture => {
            format!("This {unit}, as on screen. TikZ holds the whole network, on white.")
        }
        FigureKind::Chart(ChartView::Rows) => {
            format!("The {unit}s and nodes that the chart now has.")
        }
        FigureKind::Chart(ChartView::Convergence) => {
            format!("The whole network, over the {unit}s that the chart now has.")
        }
        FigureKind::Map => "The whole map, with the run so far.".into(),
        FigureKind::Strip => format!(
            "Up to {} side by side, as in a paper.",
            unit.count(Strip::MAX_ROUNDS as u64)
        ),
        FigureKind::Animation => format!(
            "A frame for each {unit} with a {} or an event, up to {MOST_FRAMES} frames.",
            unit.act()
        ),
    }
}

fn kind_choice(chosen: FigureKind, unit: Unit, has_map: bool) -> Html {
    let kinds = [
        (FigureKind::Picture, "Picture"),
        (
            FigureKind::Chart(ChartView::Rows),
            chart_name(ChartView::Rows, unit),
        ),
        (
            FigureKind::Chart(ChartView::Convergence),
            "Convergence plot",
        ),
        (FigureKind::Strip, "Strip"),
        (FigureKind::Animation, "Animation"),
    ];
    let map = (has_map || chosen == FigureKind::Map).then_some((FigureKind::Map, "Map"));
    html! {
        <div class="subjects">
            for (kind, label) in kinds.into_iter().chain(map) {
                <Button {label} pressed={kind == chosen} command={ExportCommand::Choose(kind)} />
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

fn strip_rounds(rounds: &[u64], unit: Unit) -> Html {
    let rounds: Vec<String> = rounds.iter().map(u64::to_string).collect();
    let label = format!("{}s", unit.title());
    let name = label.clone();
    let to_command = move |typed: String| match parse_rounds(&typed) {
        Ok(rounds) => ExportCommand::SetStripRounds(rounds).into(),
        Err(error) => Command::Refuse(error.at(&name)),
    };
    html! {
        <div class="rounds">
            <Labelled label={label.clone()}>
                <Field {label} value={rounds.join(", ")} {to_command} />
            </Labelled>
        </div>
    }
}

fn animation_rounds([from, to]: [u64; 2], unit: Unit) -> Html {
    let field = |label: String, value, set: fn(u64) -> ExportCommand| {
        let to_command = move |round| Command::Export(set(round));
        html! { <NumberField {label} {value} range={0..=MAX_ROUND} {to_command} /> }
    };
    html! {
        <>
            { field(format!("From {unit}"), from, ExportCommand::SetAnimationStart) }
            { field(format!("To {unit}"), to, ExportCommand::SetAnimationEnd) }
        </>
    }
}

fn figure_files(export: &Export) -> Html {
    let (kind, on_paper, legend) = (export.kind(), export.is_on_paper(), export.has_legend());
    html! {
        <>
            <Checkbox
                label="White paper"
                checked={on_paper}
                command={ExportCommand::OnPaper(!on_paper)}
            />
            if !matches!(kind, FigureKind::Chart(_) | FigureKind::Map) {
                <Checkbox
                    label="Legend"
                    checked={legend}
                    command={ExportCommand::WithLegend(!legend)}
                />
            }
            <div class="actions">
                if kind == FigureKind::Animation {
                    <Button label="GIF" class="primary" command={ExportCommand::SaveAnimation} />
                } else {
                    for (format, label) in IMAGES {
                        <Button {label} class="primary" command={ExportCommand::SaveImage(format)} />
                    }
                }
            </div>
        </>
    }
}

/// `now` is the round or step on screen, in words.
fn data_files(now: &str) -> Html {
    html! {
        <div class="ruled">
            <h3>{ format!("Data, as of {now}") }</h3>
            <div class="actions">
                for (format, label) in DATA {
                    <Button {label} command={ExportCommand::SaveData(format)} />
                }
            </div>
        </div>
    }
}
