//! Events that belong to the whole window.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{
    ClipboardEvent, DataTransfer, DragEvent, Element, Event, EventTarget, HtmlInputElement,
    KeyboardEvent, MouseEvent, StorageEvent,
};

use super::input::{TEXT_FIELDS, finish_typing, is_within, key_press};
use super::{
    DARK, REDUCED_MOTION, address_of_the_whole_page, appearance, double_click, files, history,
    leave_frame,
};
use crate::app::grading::GradingCommand;
use crate::app::import::ImportCommand;
use crate::app::navigation::Screen;
use crate::app::{App, Appearance, Command, StorageCommand};
use crate::link;
use crate::ui::header::FILE_INPUT;
use crate::ui::runtime::Runtime;

/// A paste this soon after the middle button, in milliseconds, is Linux pasting the selection.
const MIDDLE_CLICK_PASTE_MS: f64 = 1_000.0;

type Handler = fn(&Rc<Runtime>, &Event);

/// Dropping it removes them all.
pub struct Listeners {
    _listeners: Vec<EventListener>,
    _density: Rc<RefCell<Option<EventListener>>>,
}

impl Listeners {
    pub fn new(runtime: &Rc<Runtime>) -> Self {
        let on = |target: &EventTarget, name, handle: Handler| {
            let runtime = runtime.clone();
            listen(target, name, move |event| handle(&runtime, event))
        };
        let window = window();
        let document = document();
        let mut listeners = vec![
            on(&document, "keydown", press_key),
            on(&document, "pointerdown", close_popups),
            on(&document, "focusin", close_popups),
            on(&document, "change", choose_file),
            on(&document, "dragover", |_, event| event.prevent_default()),
            on(&document, "drop", drop_data),
            on(&document, "fullscreenchange", leave_fullscreen),
            on(&document, "visibilitychange", hide),
            on(&window, "beforeunload", ask_before_leaving),
            on(&window, "pagehide", |runtime, _| leave(runtime)),
            // A page that was kept for Back has missed what other tabs did meanwhile.
            on(&window, "pageshow", |runtime, _| {
                runtime.send(StorageCommand::Changed(None))
            }),
            on(&window, "storage", notice_storage),
            on(&window, "popstate", |runtime, _| {
                finish_typing();
                runtime.send(Command::Arrive(history::address()));
            }),
            on(&window, "resize", |runtime, _| runtime.refresh()),
            // Paper is white, whatever the screen is.
            on(&window, "beforeprint", |runtime, _| {
                runtime.send(Command::SetAppearance(Appearance {
                    dark: false,
                    ..appearance()
                }));
            }),
            on(&window, "afterprint", |runtime, _| {
                runtime.send(Command::SetAppearance(appearance()));
            }),
        ];
        for query in [DARK, REDUCED_MOTION] {
            if let Ok(Some(list)) = window.match_media(query) {
                listeners.push(on(&list, "change", |runtime, _| {
                    runtime.send(Command::SetAppearance(appearance()));
                }));
            }
        }
        // A link may also be copied, dragged or opened from its menu.
        for name in ["pointerdown", "focusin", "click"] {
            listeners.push(on(&document, name, complete_link_to_the_whole_page));
        }
        listeners.extend(listen_for_paste(runtime));
        listeners.push(double_click::listen());

        let density = Rc::default();
        watch_density(runtime, &density);
        Self {
            _listeners: listeners,
            _density: density,
        }
    }
}

fn listen(
    target: &EventTarget,
    name: &'static str,
    handle: impl FnMut(&Event) + 'static,
) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(target, name, options, handle)
}

/// A query can only ask after one density, so each change needs a new one.
fn watch_density(runtime: &Rc<Runtime>, watcher: &Rc<RefCell<Option<EventListener>>>) {
    let query = format!("(resolution: {}dppx)", window().device_pixel_ratio());
    let Ok(Some(list)) = window().match_media(&query) else {
        return;
    };
    let runtime = runtime.clone();
    let same_watcher = Rc::downgrade(watcher);
    let listener = listen(&list, "change", move |_| {
        runtime.refresh();
        if let Some(watcher) = same_watcher.upgrade() {
            watch_density(&runtime, &watcher);
        }
    });
    watcher.replace(Some(listener));
}

fn press_key(runtime: &Rc<Runtime>, event: &Event) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>() else {
        return;
    };
    let command = runtime.app().shortcut(&key_press(key));
    if let Some(mut command) = command {
        // Escape may also have a use for the browser, such as leaving the full screen.
        if !matches!(command, Command::Escape | Command::LeaveField) {
            event.prevent_default();
        } else if is_last_escape(&command, &runtime.app()) {
            leave_frame();
            command = Command::Escape;
        }
        runtime.send(command);
    }
}

/// Whether Escape has nothing left to back out of but the frame that the page is in.
fn is_last_escape(command: &Command, app: &App) -> bool {
    let is_covered = app.overlays().menu().is_some() || app.overlays().definition().is_some();
    let leaves_a_field = *command == Command::LeaveField && !app.is_embedded();
    !(is_covered || leaves_a_field || app.is_presenting())
}

fn close_popups(runtime: &Rc<Runtime>, event: &Event) {
    let has_menu = runtime.app().overlays().menu().is_some();
    if has_menu && !is_within(event, ".menu.open") {
        if event.type_() == "pointerdown" {
            finish_typing();
        }
        runtime.send(Command::CloseMenu);
    }
    let has_definition = runtime.app().overlays().definition().is_some();
    if has_definition && !is_within(event, ".term") {
        runtime.send(Command::Define(None));
    }
}

fn complete_link_to_the_whole_page(runtime: &Rc<Runtime>, event: &Event) {
    let target = event.target().and_then(|it| it.dyn_into::<Element>().ok());
    let Some(anchor) = target.and_then(|it| it.closest("a[href]").ok()?) else {
        return;
    };
    let page = address_of_the_whole_page();
    let href = anchor.get_attribute("href").unwrap_or_default();
    if href.split('#').next() == Some(&page) {
        let fragment = link::encode(&runtime.app().shared_target());
        _ = anchor.set_attribute("href", &format!("{page}{fragment}"));
    }
}

fn hide(runtime: &Rc<Runtime>, _: &Event) {
    if document().hidden() {
        runtime.send(Command::Suspend);
    }
}

fn leave(runtime: &Rc<Runtime>) {
    runtime.send(Command::BeginLeaving);
    // The user may yet choose to stay.
    if let Some(field) = finish_typing() {
        _ = field.focus();
    }
    runtime.send(Command::Suspend);
}

fn ask_before_leaving(runtime: &Rc<Runtime>, event: &Event) {
    leave(runtime);
    if runtime.app().has_unsaved_work() {
        event.prevent_default();
        // Older browsers ask only if this is set.
        _ = js_sys::Reflect::set(
            event,
            &"returnValue".into(),
            &"Your work is not saved.".into(),
        );
    }
}

fn leave_fullscreen(runtime: &Rc<Runtime>, _: &Event) {
    if document().fullscreen_element().is_none() {
        runtime.send(Command::Present(false));
    }
}

fn notice_storage(runtime: &Rc<Runtime>, event: &Event) {
    if let Some(event) = event.dyn_ref::<StorageEvent>() {
        runtime.send(StorageCommand::Changed(event.key()));
    }
}

fn choose_file(runtime: &Rc<Runtime>, event: &Event) {
    let input = event
        .target()
        .and_then(|it| it.dyn_into::<HtmlInputElement>().ok());
    if let Some(input) = input
        && let Some(chosen) = input.files()
        && let Some(first) = chosen.get(0)
    {
        match input.id() == FILE_INPUT {
            true => runtime.offer_file(first),
            false => runtime.offer_hand_ins(files::chosen(&chosen)),
        }
        // Otherwise choosing the same file again would be no change.
        input.set_value("");
    }
}

/// A paste opens what it holds, unless it is into a field or comes from the middle button.
fn listen_for_paste(runtime: &Rc<Runtime>) -> Vec<EventListener> {
    let middle_click = Rc::new(Cell::new(None));
    let mut listeners = Vec::new();
    for name in ["pointerdown", "pointerup", "mouseup", "keydown"] {
        let middle_click = middle_click.clone();
        listeners.push(listen(&document(), name, move |event| {
            let is_middle = event
                .dyn_ref::<MouseEvent>()
                .is_some_and(|it| it.button() == 1);
            middle_click.set(is_middle.then(|| event.time_stamp()));
        }));
    }
    let runtime = runtime.clone();
    listeners.push(listen(&document(), "paste", move |event| {
        let is_recent = |time: f64| event.time_stamp() - time < MIDDLE_CLICK_PASTE_MS;
        if middle_click.get().is_some_and(is_recent)
            || (is_within(event, TEXT_FIELDS) && !is_within(event, ".dropping"))
        {
            return;
        }
        if let Some(data) = event.dyn_ref().and_then(ClipboardEvent::clipboard_data) {
            open_data(&runtime, event, &data);
        }
    }));
    listeners
}

fn drop_data(runtime: &Rc<Runtime>, event: &Event) {
    let Some(data) = event.dyn_ref().and_then(DragEvent::data_transfer) else {
        return;
    };
    let has_file = data.files().is_some_and(|files| files.length() > 0);
    if has_file || !is_within(event, TEXT_FIELDS) {
        open_data(runtime, event, &data);
    }
}

fn open_data(runtime: &Rc<Runtime>, event: &Event, data: &DataTransfer) {
    event.prevent_default();
    let text = data
        .get_data("text/plain")
        .ok()
        .filter(|it| !it.trim().is_empty());
    let file = data.files().and_then(|files| files.get(0));
    if runtime.app().screen() == Screen::Grades {
        return match (file, text) {
            (None, Some(text)) => runtime.send(GradingCommand::Paste(text)),
            _ => runtime.offer_hand_ins(files::dropped(data)),
        };
    }
    // A spreadsheet copies its cells both as text and as a picture. A file manager gives a file's name as text.
    match (file, text) {
        (Some(file), text) if text.is_none() || !file.type_().starts_with("image/") => {
            runtime.offer_file(file)
        }
        (_, Some(text)) => runtime.send(ImportCommand::Paste(text)),
        _ => {}
    }
}
