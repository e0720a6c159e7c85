//! The map beside the network: its controls, its canvas, and all that it shows in words.

use web_sys::Element;
use yew::prelude::*;

use crate::app::map::{LookCommand, MapCommand, MapStatus};
use crate::app::menu::Menu;
use crate::app::{App, Command};
use crate::lab::survey::{Map, shadable_program, with_condition};
use crate::map::{Drawing, Place};
use crate::numbers::{counted, listed};
use crate::scenario::MapView;
use crate::ui::browser::input;
use crate::ui::canvas::{MAP, PLAIN_FONT_SIZE, magnified_point};
use crate::ui::widgets::{
    Button, Field, Glyph, IconButton, NamedMenu, Progress, sending, use_send,
};

/// The rows that the text alternative lists.
const LISTED_ROWS: usize = 100;
/// With clocks, hardly a larger network has a map.
const OFFERED_SLEEPERS: usize = 4;

/// The button that opens the map, where one is likely to be had. The Network menu always offers it.
pub fn opener(app: &App) -> Html {
    let run = app.workbench().run();
    let is_likely = run.model().has_daemon() || run.topology().node_count() <= OFFERED_SLEEPERS;
    let is_wanted = app.map_view().is_none()
        && app.may_show_map()
        && !app.is_embedded()
        && app.lesson().is_none();
    html! {
        if is_likely && is_wanted {
            <Button label="Map" hint="See all configurations (A)" icon={Glyph::Map} class="map-opener" command={MapCommand::Toggle} />
        }
    }
}

/// Nothing while it is closed.
pub fn map(app: &App) -> Html {
    let Some(view) = app.map_view() else {
        return Html::default();
    };
    let pane = app.map();
    let shading = pane
        .drawing()
        .and_then(|it| it.map.shading_in_words(&view.shade));
    html! {
        <section class="map" aria-label="Map" aria-busy={matches!(pane.status(), MapStatus::Surveying(_)).to_string()}>
            { controls(app, view) }
            <div class="view">
                <MapCanvas is_zoomed={pane.is_zoomed()} is_on_dot={pane.pointed().is_some()} />
                { exits(app) }
                { status(pane.status()) }
            </div>
            if let Some(shading) = shading {
                <p class="shading" role="status">{ shading }</p>
            }
            if let Some(drawing) = pane.drawing() {
                { in_words(app, drawing) }
            }
        </section>
    }
}

fn controls(app: &App, view: &MapView) -> Html {
    let map = app
        .map()
        .picture(app.workbench(), app.theme())
        .map(|it| &it.drawing.map);
    let has_dots = map.is_some_and(|it| !it.dots.is_empty());
    let toggle = |label: &'static str, hint: &'static str, flag: fn(&mut MapView) -> &mut bool| {
        let mut toggled = view.clone();
        let pressed = *flag(&mut toggled);
        *flag(&mut toggled) = !pressed;
        html! { <Button {label} {hint} {pressed} command={MapCommand::Show(toggled)} /> }
    };
    let shades = (app.overlays().menu() == Some(Menu::Shade)).then(|| shade_menu(app, view));
    html! {
        <div class="map-bar">
            if map.is_some_and(|it| !it.worst_path.is_empty()) {
                { toggle("Worst path", "Light the longest run that converges", |it| &mut it.worst_path) }
            }
            if map.is_some_and(|it| it.is_merged.is_some()) {
                { toggle("Merge clocks", "One dot for the configurations that differ only in their clocks", |it| &mut it.merge_clocks) }
            }
            if map.is_some() && app.workbench().run().scenario().algorithm.potential().is_some() {
                { toggle("Potential", "Set the rows by the potential", |it| &mut it.by_potential) }
            }
            if map.is_some() {
                <NamedMenu menu={Menu::Shade} name="Shade" content={shades} />
            }
            <div class="map-tools">
                if app.map().is_zoomed() {
                    <IconButton label="Fit the map" icon={Glyph::Fit} command={MapCommand::Look(LookCommand::Fit)} />
                }
                if has_dots {
                    <IconButton label="Zoom the map in" icon={Glyph::Plus} command={MapCommand::Look(LookCommand::ZoomIn)} />
                }
                if !app.is_embedded() {
                    <IconButton label="Close the map" icon={Glyph::Close} command={MapCommand::Toggle} />
                }
            </div>
        </div>
    }
}

fn shade_menu(app: &App, view: &MapView) -> Html {
    let program = match shadable_program(&app.workbench().run().scenario().algorithm) {
        Ok(program) => program,
        Err(reason) => return html! { <p class="hint">{ format!("Here {reason}.") }</p> },
    };
    let base = view.clone();
    let shading = move |shade: &str| {
        Command::from(MapCommand::Show(MapView {
            shade: shade.trim().into(),
            ..base.clone()
        }))
    };
    let claims = program.code().claims.iter();
    let claims = claims.filter(|it| with_condition(&program, &it.condition).is_ok());
    let typed = shading.clone();
    html! {
        <div class="form">
            <p class="hint">{ "Shade the configurations in which a condition holds at every node." }</p>
            <Field label="Condition" value={view.shade.clone()} placeholder="A condition" to_command={move |text: String| typed(&text)} />
            <div class="items">
                <>
                    for claim in claims {
                        <Button label={format!("{}: {}", claim.name, claim.condition)} command={shading(&claim.condition)} />
                    }
                </>
                if !view.shade.is_empty() {
                    <Button label="No shade" command={shading("")} />
                }
            </div>
        </div>
    }
}

fn status(status: &MapStatus) -> Html {
    let content = match status {
        MapStatus::Closed | MapStatus::Drawn => return Html::default(),
        MapStatus::Surveying(share) => html! {
            <>
                <p>{ "Working out the map…" }</p>
                <Progress share={*share} />
                <Button label="Cancel" command={MapCommand::Cancel} />
            </>
        },
        MapStatus::Cancelled => html! {
            <>
                <p>{ "The map was cancelled." }</p>
                <Button label="Work it out" command={MapCommand::Resume} />
            </>
        },
        MapStatus::Refused(_, Some(recipe)) => html! {
            <>
                <p>{ "This network has too many configurations for a map." }</p>
                <Button
                    label={format!("Use a {} of {}", recipe.family.name(), counted(recipe.n.into(), "node"))}
                    class="primary"
                    command={MapCommand::Generate(recipe.clone())}
                />
            </>
        },
        MapStatus::Refused(reason, None) => {
            html! { <p>{ format!("There is no map: {reason}.") }</p> }
        }
    };
    let is_working = matches!(status, MapStatus::Surveying(_));
    html! { <div class={classes!("map-status", is_working.then_some("working"))} role="status">{ content }</div> }
}

/// Unseen buttons, over the labels that the canvas has drawn.
fn exits(app: &App) -> Html {
    let verb = if app.workbench().run().model().has_daemon() {
        "Move"
    } else {
        "Wake"
    };
    html! {
        <>
            for (exit, step) in app.map().exits(app.workbench()) {
                <span class="exit" style={{
                    let [left, top, width, height] = [exit.area.min.x, exit.area.min.y, exit.area.width(), exit.area.height()].map(|it| it / PLAIN_FONT_SIZE);
                    format!("left:{left:.3}em;top:{top:.3}em;width:{width:.3}em;height:{height:.3}em")
                }}>
                    <Button
                        label={match listed(&exit.movers.iter().map(u32::to_string).collect::<Vec<_>>()) {
                            nobody if nobody.is_empty() => "Wait a round".into(),
                            nodes => format!("{verb} {nodes}"),
                        }}
                        class="icon-only"
                        command={Command::from(step)}
                    />
                </span>
            }
        </>
    }
}

/// The text alternative.
fn in_words(app: &App, drawing: &Drawing) -> Html {
    let map = &drawing.map;
    let tell = |place| match place {
        Place::Dot(dot) => format!(
            "{}, {}",
            drawing.values_of(dot),
            map.standing(map.dots[dot].row)
        ),
        Place::Row(row) => map.standing(row),
    };
    let now = app
        .map()
        .visits()
        .last()
        .filter(|_| !app.workbench().player().is_busy());
    let place = match (app.map().pointed(), now) {
        (Some(dot), _) => format!("Pointing at {}.", tell(Place::Dot(dot))),
        (_, Some(visit)) => format!("The run is at {}.", tell(visit.place)),
        _ => String::new(),
    };
    html! {
        <div class="unseen">
            <p>{ map.summary() }</p>
            <p role="status" aria-label="Place on the map">{ place }</p>
            <ul aria-label="Rows of the map">{ rows_in_words(map) }</ul>
        </div>
    }
}

fn rows_in_words(map: &Map) -> Html {
    html! {
        for (row, it) in map.rows.iter().enumerate().take(LISTED_ROWS) {
            <li>{ format!("{}: {}", counted(it.count, "configuration"), map.standing(Some(row))) }</li>
        }
    }
}

#[derive(PartialEq, Properties)]
struct MapCanvasProps {
    is_zoomed: bool,
    is_on_dot: bool,
}

#[component]
fn MapCanvas(props: &MapCanvasProps) -> Html {
    let send = use_send().reform(|command| Command::Map(MapCommand::Look(command)));
    let locate = |event: &MouseEvent| magnified_point(&event.target_unchecked_into(), event);
    let onpointerdown = sending(&send, move |event: &PointerEvent| {
        _ = event
            .target_unchecked_into::<Element>()
            .set_pointer_capture(event.pointer_id());
        (event.button() == 0).then(|| LookCommand::PointerDown(event.pointer_id(), locate(event)))
    });
    let onwheel = sending(&send, move |event: &WheelEvent| {
        Some(LookCommand::Wheel(
            locate(event),
            input::claim_wheel(event)?,
        ))
    });
    html! {
        <canvas
            id={MAP}
            class={classes!(props.is_zoomed.then_some("zoomed"), props.is_on_dot.then_some("on-dot"))}
            tabindex="0"
            role="application"
            aria-label="Map of all configurations. Arrow keys point at one, and Enter starts there."
            {onpointerdown}
            // Only Tab gives it the focus, so that after a press the arrow keys still step the run.
            onmousedown={|event: MouseEvent| event.prevent_default()}
            onpointermove={send.reform(move |event: PointerEvent| LookCommand::PointerMove(event.pointer_id(), locate(&event)))}
            onpointerup={send.reform(|event: PointerEvent| LookCommand::PointerUp(event.pointer_id()))}
            onpointercancel={send.reform(|_| LookCommand::Leave)}
            onpointerleave={send.reform(|_| LookCommand::Leave)}
            onblur={send.reform(|_| LookCommand::Leave)}
            {onwheel}
        />
    }
}
