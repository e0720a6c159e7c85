//! Events that belong to the whole window.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, EventTarget, ResizeObserver};
use yew::NodeRef;
use yew::html::Scope;

use super::app::{App, Message, Root};
use super::shortcuts;

pub struct Listeners {
    _listeners: Vec<EventListener>,
    _on_resize: Closure<dyn Fn()>,
    sizes: Option<ResizeObserver>,
    watched: [Option<Element>; 2],
}

impl Listeners {
    pub fn new(scope: &Scope<Root>) -> Self {
        let listen =
            |target: &EventTarget, name: &'static str, handle: fn(&Event) -> Option<Message>| {
                let scope = scope.clone();
                EventListener::new_with_options(
                    target,
                    name,
                    EventListenerOptions::enable_prevent_default(),
                    move |event| {
                        handle(event)
                            .into_iter()
                            .for_each(|message| scope.send_message(message));
                    },
                )
            };
        let (window, document) = (window(), document());
        let mut listeners = vec![
            listen(&document, "keydown", |event| {
                shortcuts::interpret(event.dyn_ref()?)
            }),
            listen(&document, "pointerdown", close_popups),
            listen(&document, "focusin", close_popups),
            listen(&document, "paste", paste),
            listen(&document, "dragover", |event| {
                event.prevent_default();
                None
            }),
            listen(&document, "drop", dropped),
            listen(&document, "fullscreenchange", |_| {
                gloo::utils::document()
                    .fullscreen_element()
                    .is_none()
                    .then(|| Message::change(|app| app.present(false)))
            }),
            listen(&window, "hashchange", |_| {
                Some(Message::change(App::open_address))
            }),
            listen(&window, "resize", |_| Some(Message::change(|_| {}))),
            listen(&window, "pagehide", |_| {
                Some(Message::Sketch(Box::new(App::save)))
            }),
        ];
        for query in [
            "(prefers-color-scheme: dark)",
            "(prefers-reduced-motion: reduce)",
        ] {
            let list = window.match_media(query).ok().flatten();
            listeners.extend(list.map(|list| {
                listen(&list, "change", |_| {
                    Some(Message::change(App::follow_system))
                })
            }));
        }
        let scope = scope.clone();
        let on_resize =
            Closure::<dyn Fn()>::new(move || scope.send_message(Message::change(|_| {})));
        let sizes = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok();
        Self {
            _listeners: listeners,
            _on_resize: on_resize,
            sizes,
            watched: [None, None],
        }
    }

    /// Renders again whenever one of these elements changes size.
    pub fn watch_sizes(&mut self, nodes: [&NodeRef; 2]) {
        let elements = nodes.map(NodeRef::cast::<Element>);
        if let Some(sizes) = self.sizes.as_ref().filter(|_| elements != self.watched) {
            sizes.disconnect();
            elements
                .iter()
                .flatten()
                .for_each(|element| sizes.observe(element));
            self.watched = elements;
        }
    }
}

pub fn target_is(event: &Event, selector: &str) -> bool {
    let element = event
        .target()
        .and_then(|target| target.dyn_into::<Element>().ok());
    element.is_some_and(|element| element.closest(selector).ok().flatten().is_some())
}

fn close_popups(event: &Event) -> Option<Message> {
    let is_open = |selector| document().query_selector(selector).ok().flatten().is_some();
    let menu = is_open(".popover") && !target_is(event, ".menu.open");
    let tooltip = is_open(".tooltip") && !target_is(event, ".term");
    (menu || tooltip).then(|| {
        Message::change(move |app| {
            app.menu.take_if(|_| menu);
            app.tooltip.take_if(|_| tooltip);
        })
    })
}

fn paste(event: &Event) -> Option<Message> {
    let data = event
        .dyn_ref::<ClipboardEvent>()
        .filter(|_| !target_is(event, "input, textarea"))?
        .clipboard_data()?;
    transfer(event, &data)
}

fn dropped(event: &Event) -> Option<Message> {
    let data = event.dyn_ref::<DragEvent>()?.data_transfer()?;
    let has_file = data.files().is_some_and(|files| files.length() > 0);
    (has_file || !target_is(event, "input, textarea")).then(|| transfer(event, &data))?
}

fn transfer(event: &Event, data: &web_sys::DataTransfer) -> Option<Message> {
    event.prevent_default();
    if let Some(file) = data.files().and_then(|files| files.get(0)) {
        return Some(Message::change(move |app| app.open_file(file)));
    }
    let text = data
        .get_data("text/plain")
        .ok()
        .filter(|text| !text.trim().is_empty())?;
    Some(Message::change(move |app| {
        app.open_bytes(text.as_bytes(), None)
    }))
}
