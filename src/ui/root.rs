//! The root component: it renders when the app has changed, and runs the frame loop.

use std::rc::Rc;

use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::browser::listeners::Listeners;
use super::canvas::Canvases;
use super::runtime::{Refresh, Runtime};
use super::widgets::{Refusals, show_modal};
use super::{RESCUE, browser, page};
use crate::app::navigation::Screen;
use crate::app::{App, Command};
use crate::error::Result;

/// The milliseconds of each frame that go to work under way.
const FRAME_SLICE_MS: f64 = 11.0;
/// While a network larger than this moves, the controls are rendered only now and then.
const SMALL_NETWORK: usize = 100;
const CONTROLS_INTERVAL_MS: f64 = 150.0;
const SOON_MS: u32 = 400;

/// Why the root has something to do.
pub enum Message {
    Changed(Refresh),
    Frame,
}

/// The page, or why it could not start.
pub struct Root(Result<Running>);

struct Running {
    runtime: Rc<Runtime>,
    send: Callback<Command>,
    refusals: Refusals,
    canvases: Canvases,
    _listeners: Listeners,
    frame: Option<AnimationFrame>,
    late_render: Option<Timeout>,
    rendered_at: f64,
    rendered_screen: Screen,
}

impl Component for Root {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let started = Runtime::start(context.link().callback(Message::Changed));
        Self(started.map(|runtime| {
            Running {
                send: runtime.sender(),
                refusals: Refusals::new(runtime.attempter()),
                canvases: Canvases::new(
                    context
                        .link()
                        .callback(|()| Message::Changed(Refresh::Page)),
                ),
                _listeners: Listeners::new(&runtime),
                runtime,
                frame: None,
                late_render: None,
                rendered_at: 0.0,
                rendered_screen: Screen::Explore,
            }
        }))
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Ok(running) = &mut self.0 else {
            return false;
        };
        match message {
            Message::Changed(Refresh::Page) => {
                running.late_render = None;
                true
            }
            Message::Changed(Refresh::Soon) => {
                let link = context.link().clone();
                let render = move || link.send_message(Message::Changed(Refresh::Page));
                running
                    .late_render
                    .get_or_insert_with(|| Timeout::new(SOON_MS, render));
                false
            }
            Message::Changed(Refresh::Picture) => {
                running.request_frame(context);
                false
            }
            Message::Frame => running.run_frame(context),
        }
    }

    fn view(&self, _: &Context<Self>) -> Html {
        match &self.0 {
            Ok(running) => html! {
                <ContextProvider<Callback<Command>> context={running.send.clone()}>
                    <ContextProvider<Refusals> context={running.refusals.clone()}>
                        { page::page(&running.runtime.app()) }
                    </ContextProvider<Refusals>>
                </ContextProvider<Callback<Command>>>
            },
            Err(error) => html! { <p role="alert">{ error.to_string() }</p> },
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let Ok(running) = &mut self.0 else {
            return;
        };
        let screen = running.runtime.app().screen();
        if std::mem::replace(&mut running.rendered_screen, screen) != screen
            && let Ok(Some(main)) = gloo::utils::document().query_selector("main")
        {
            browser::scroll_to_top_around(&main);
        }
        let resized = running.canvases.measure(&running.runtime.app());
        for command in resized {
            running.runtime.send(command);
        }
        running.runtime.move_focus();
        // After the focus, so that closing the dialog hands it back to the right place.
        show_modal();
        running.runtime.copy_refused_clip();

        let runtime = running.runtime.clone();
        let app = runtime.app();
        running.rendered_at = app.now();
        running.canvases.paint(&app);
        RESCUE.set(Some(app.workbench().scenario()));
        if app.is_busy() {
            running.request_frame(context);
        }
    }
}

impl Running {
    /// An idle page asks for no frames.
    fn request_frame(&mut self, context: &Context<Root>) {
        let link = context.link().clone();
        self.frame.get_or_insert_with(|| {
            request_animation_frame(move |_| link.send_message(Message::Frame))
        });
    }

    /// Tells whether the controls are to be rendered, which paints too.
    fn run_frame(&mut self, context: &Context<Root>) -> bool {
        self.frame = None;
        let runtime = self.runtime.clone();
        if !runtime.app().is_busy() {
            self.canvases.paint(&runtime.app());
            return false;
        }
        runtime.work(FRAME_SLICE_MS);
        let app = runtime.app();
        if self.are_controls_due(&app) {
            return true;
        }
        // On the way to a goal, time is better spent on getting there.
        if app.workbench().player().is_playing() {
            self.canvases.paint(&app);
        }
        self.request_frame(context);
        false
    }

    fn are_controls_due(&self, app: &App) -> bool {
        app.screen() == Screen::Lab
            || app.workbench().topology().node_count() <= SMALL_NETWORK
            || !app.is_busy()
            || app.now() > self.rendered_at + CONTROLS_INTERVAL_MS
    }
}
