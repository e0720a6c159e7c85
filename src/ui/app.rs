//! The page's state, and the loop that turns changes to it into frames.
//!
//! There is one component. Each part of the page is an `impl App` in its own file: a view, and the
//! changes that its controls make.

use std::rc::Rc;

use gloo::render::{AnimationFrame, request_animation_frame};
use wasm_bindgen::JsCast;
use web_sys::HtmlDialogElement;
use yew::html::Scope;
use yew::prelude::*;

use super::documents::Documents;
use super::glossary::Tooltip;
use super::lab::Lab;
use super::lesson::Script;
use super::listeners::Listeners;
use super::notices::Notices;
use super::panel::Panel;
use super::player::Player;
use super::setup::NetworkForm;
use super::stage::Stage;
use super::timeline::Timeline;
use super::toolbar::FaultForm;
use super::widgets::{tag, text, when};
use super::workbench::Workbench;
use super::{browser, export, share};
use crate::error::Result;
use crate::library::EXAMPLES;
use crate::scene::Theme;

/// The work done at once in answer to a press, and then in each frame, in milliseconds.
const FIRST_SLICE: f64 = 30.0;
const FRAME_SLICE: f64 = 11.0;
/// While a large network moves, the controls are brought up to date only this often.
const CONTROLS_INTERVAL: f64 = 150.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Screen {
    Explore,
    Lessons,
    Lab,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialog {
    Examples,
    SavedWork,
    Share,
    Export,
    Help,
}

pub struct App {
    pub scope: Scope<Root>,
    pub bench: Workbench,
    pub documents: Documents,
    pub player: Player,
    pub stage: Stage,
    pub timeline: Timeline,
    pub panel: Panel,
    pub script: Option<Script>,
    pub lab: Lab,
    lab_visited: bool,
    pub share: share::Share,
    pub export: export::Export,
    pub notices: Notices,
    pub network_form: NetworkForm,
    pub fault_form: FaultForm,
    pub screen: Screen,
    pub dialog: Option<Dialog>,
    /// The id of the button whose menu is open.
    pub menu: Option<&'static str>,
    pub tooltip: Option<Tooltip>,
    /// The id of an element to focus once it is rendered.
    pub focus: Option<&'static str>,
    pub theme: &'static Theme,
    pub reduced_motion: bool,
    pub presenting: bool,
    pub embedded: bool,
}

/// What a control does, given its event or value.
pub type Change<E> = Rc<dyn Fn(&mut App, E)>;

pub enum Message {
    Change(Box<dyn FnOnce(&mut App)>),
    /// A change that only the canvases show, in the next frame.
    Sketch(Box<dyn FnOnce(&mut App)>),
    Frame,
}

impl Message {
    pub fn change(change: impl FnOnce(&mut App) + 'static) -> Self {
        Self::Change(Box::new(change))
    }
}

impl App {
    /// A handler that makes `change` and renders.
    pub fn on<E: 'static>(&self, change: impl Fn(&mut App) + 'static) -> Callback<E> {
        self.ignoring_event(Rc::new(change))
    }

    /// The same, with the event or value.
    pub fn with<E: 'static>(&self, change: impl Fn(&mut App, E) + 'static) -> Callback<E> {
        self.handler(Rc::new(change))
    }

    // These two are compiled once for each kind of event, and not once for each handler.

    fn ignoring_event<E: 'static>(&self, change: Rc<dyn Fn(&mut App)>) -> Callback<E> {
        self.handler(Rc::new(move |app, _| change(app)))
    }

    fn handler<E: 'static>(&self, change: Change<E>) -> Callback<E> {
        self.scope.callback(move |event| {
            let change = change.clone();
            Message::change(move |app| change(app, event))
        })
    }

    fn new(scope: Scope<Root>) -> Result<Self> {
        let mut app = Self {
            scope,
            bench: Workbench::new(&EXAMPLES[0].scenario()?, None)?,
            documents: Documents::default(),
            player: Player::default(),
            stage: Stage::default(),
            timeline: Timeline::default(),
            panel: Panel::default(),
            script: None,
            lab: Lab::default(),
            lab_visited: false,
            share: share::Share::default(),
            export: export::Export::default(),
            notices: Notices::default(),
            network_form: NetworkForm::default(),
            fault_form: FaultForm::default(),
            screen: Screen::Explore,
            dialog: None,
            menu: None,
            tooltip: None,
            focus: None,
            theme: &Theme::LIGHT,
            reduced_motion: false,
            presenting: false,
            embedded: gloo::utils::window()
                .location()
                .search()
                .is_ok_and(|query| query.split(['?', '&', '=']).any(|word| word == "embed")),
        };
        app.follow_system();
        app.open_at_start();
        app.work(FIRST_SLICE);
        Ok(app)
    }

    pub fn follow_system(&mut self) {
        self.theme = if browser::matches_media("(prefers-color-scheme: dark)") {
            &Theme::DARK
        } else {
            &Theme::LIGHT
        };
        self.reduced_motion = browser::matches_media("(prefers-reduced-motion: reduce)");
    }

    pub fn show(&mut self, screen: Screen) {
        self.player.pause();
        (self.screen, self.menu, self.dialog, self.tooltip) = (screen, None, None, None);
    }

    pub fn open_dialog(&mut self, dialog: Dialog) {
        self.player.pause();
        self.close_menu();
        self.dialog = Some(dialog);
    }

    pub fn close_menu(&mut self) {
        self.focus = self.menu.take().or(self.focus);
    }

    /// Moves all that is under way along, for about `milliseconds`.
    fn work(&mut self, milliseconds: f64) {
        let deadline = browser::now() + milliseconds;
        self.lay_out(deadline);
        self.pursue(deadline);
        self.bench.marks.refresh(&self.bench.run);
        self.follow_captions();
        if self.screen == Screen::Explore {
            self.explain(deadline);
            self.chronicle(deadline);
        }
        self.lab_visited |= self.screen == Screen::Lab;
        if self.lab_visited {
            self.lab_work(deadline);
        }
    }

    fn is_busy(&self) -> bool {
        let on_screen = match self.screen {
            Screen::Explore => self.timeline.is_busy() || self.panel.is_busy(),
            Screen::Lessons => false,
            Screen::Lab => self.lab.is_busy(),
        };
        self.player.is_busy() || self.bench.layout_progress().is_some() || on_screen
    }

    fn paint(&mut self) {
        if self.screen == Screen::Explore {
            self.paint_stage();
            self.paint_timeline();
        } else if self.screen == Screen::Lab {
            self.paint_lab();
        }
    }

    fn view(&self) -> Html {
        let bare = self.presenting || self.embedded;
        let screen = match self.screen {
            Screen::Explore => self.explore(),
            Screen::Lessons => self.lesson_list(),
            Screen::Lab => self.lab_screen(),
        };
        let dialog = self.dialog.map(|dialog| match dialog {
            Dialog::Examples => self.examples_dialog(),
            Dialog::SavedWork => self.saved_work_dialog(),
            Dialog::Share => self.share_dialog(),
            Dialog::Export => self.export_dialog(),
            Dialog::Help => self.help_dialog(),
        });
        let class = match (self.presenting, self.embedded) {
            (true, _) => "page presenting",
            (_, true) => "page embedded",
            _ => "page",
        };
        let header = when(!bare, || self.header());
        tag(
            "div",
            class,
            [
                header,
                screen,
                self.notice_list(),
                dialog.unwrap_or_default(),
                self.tooltip().unwrap_or_default(),
            ],
        )
    }

    fn explore(&self) -> Html {
        let full = !self.presenting && !self.embedded;
        let story = when(!self.embedded || self.script.is_some(), || self.story());
        let parts = [
            when(!full, || text("h1", "unseen", "Cicada")),
            tag(
                "div",
                "bar",
                [when(full, || self.setup()), self.legitimacy()],
            ),
            self.stage_view(),
            self.transport(),
            tag("div", "side", [story, when(full, || self.panel_view())]),
            when(full || self.presenting && self.timeline.presented, || {
                self.timeline_view()
            }),
            html! { <p class="unseen" aria-live="polite" aria-atomic="true">{ self.narration() }</p> },
        ];
        tag("main", if full { "explore" } else { "explore bare" }, parts)
    }
}

pub struct Root {
    app: Result<App>,
    listeners: Listeners,
    frame: Option<AnimationFrame>,
    rendered_at: f64,
}

impl Root {
    /// An idle page asks for no frames.
    fn request_frame(&mut self, scope: &Scope<Self>) {
        let scope = scope.clone();
        self.frame.get_or_insert_with(|| {
            request_animation_frame(move |_| scope.send_message(Message::Frame))
        });
    }
}

impl Component for Root {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let scope = context.link();
        Self {
            app: App::new(scope.clone()),
            listeners: Listeners::new(scope),
            frame: None,
            rendered_at: 0.0,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Ok(app) = &mut self.app else { return false };
        match message {
            Message::Change(change) => {
                change(app);
                app.work(FIRST_SLICE);
                app.save_soon();
                return true;
            }
            Message::Sketch(change) => change(app),
            Message::Frame => {
                self.frame = None;
                if !app.is_busy() {
                    app.paint();
                    return false;
                }
                app.work(FRAME_SLICE);
                let small =
                    app.screen == Screen::Lab || app.bench.run.topology().node_count() <= 100;
                if small || !app.is_busy() || browser::now() > self.rendered_at + CONTROLS_INTERVAL
                {
                    app.save_soon();
                    return true;
                }
                // On the way to a goal, time is better spent getting there.
                if app.player.is_playing() {
                    app.paint();
                }
            }
        }
        self.request_frame(context.link());
        false
    }

    fn view(&self, _: &Context<Self>) -> Html {
        self.app.as_ref().map_or_else(
            |error| html! { <p role="alert">{ error.to_string() }</p> },
            App::view,
        )
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Ok(app) = &mut self.app else { return };
        self.rendered_at = browser::now();
        self.listeners
            .watch_sizes([&app.stage.canvas, &app.timeline.canvas]);
        app.paint();
        if let Some(element) = app.focus.take().and_then(browser::element) {
            _ = element.focus();
        }
        if let Some(dialog) = browser::element("dialog")
            .map(JsCast::unchecked_into::<HtmlDialogElement>)
            .filter(|it| !it.open())
        {
            _ = dialog.show_modal();
        }
        if app.is_busy() {
            self.request_frame(context.link());
        }
    }
}
