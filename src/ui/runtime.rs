//! Holds the app, applies commands to it, and carries out its effects.

use std::cell::{Cell, Ref, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use gloo::file::callbacks::{FileReader, read_as_bytes};
use gloo::timers::callback::Timeout;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use yew::Callback;

use super::browser::worker::WebWorker;
use super::browser::{self, BrowserHost, clipboard, files, history, storage};
use super::canvas::gif::GifEncoder;
use super::canvas::image;
use super::course::grades::{FOLDER_INPUT, HAND_INS_INPUT};
use super::dialogs::share::field_id;
use super::header::FILE_INPUT;
use super::page::element_to_focus;
use crate::app::course::CourseCommand;
use crate::app::effect::{Address, AnimationEffect, CopyTarget, Effect, Focus, Timer};
use crate::app::export::ExportCommand;
use crate::app::grading::GradingCommand;
use crate::app::import::ImportCommand;
use crate::app::jobs::JobId;
use crate::app::share::ShareCommand;
use crate::app::{App, Command, StorageCommand};
use crate::error::{Error, Result};

/// What is out of date after a command.
#[derive(Clone, Copy)]
pub enum Refresh {
    /// The page, in a moment, along with whatever else has changed by then.
    Soon,
    Page,
    Picture,
}

/// The app, and all that the browser is doing for it. Dropping a timer, a worker or a reader
/// stops it. No cell is borrowed while a command may arrive.
pub struct Runtime {
    app: RefCell<App>,
    on_change: Callback<Refresh>,
    focus: Cell<Option<Focus>>,
    /// What the clipboard API refused, until its field is on screen.
    refused_clip: Cell<Option<CopyTarget>>,
    timers: RefCell<BTreeMap<Timer, Timeout>>,
    workers: RefCell<BTreeMap<JobId, WebWorker>>,
    offered_file: Cell<Option<web_sys::File>>,
    file_reader: Cell<Option<FileReader>>,
    animation: RefCell<GifEncoder>,
}

impl Runtime {
    pub fn start(on_change: Callback<Refresh>) -> Result<Rc<Self>> {
        let host = Rc::new(BrowserHost::new());
        let mut address = history::address();
        if address == Address::default() {
            address.fragment = browser::opening_link().unwrap_or_default();
        }
        let (app, effects) = App::start(host, browser::environment(), &address)?;
        let runtime = Rc::new(Self {
            app: RefCell::new(app),
            on_change,
            focus: Cell::default(),
            refused_clip: Cell::default(),
            timers: RefCell::default(),
            workers: RefCell::default(),
            offered_file: Cell::default(),
            file_reader: Cell::default(),
            animation: RefCell::default(),
        });
        runtime.run(effects);
        runtime.send(Command::SetAppearance(browser::appearance()));
        Ok(runtime)
    }

    pub fn app(&self) -> Ref<'_, App> {
        self.app.borrow()
    }

    /// Applies a command at once. So the clipboard still counts a press as the user's, and a tab
    /// that is closing can still save.
    pub fn send(self: &Rc<Self>, command: impl Into<Command>) {
        let command = command.into();
        let refresh = if self.app().only_moves_the_picture(&command) {
            Refresh::Picture
        } else if self.app().grading().is_one_of_many(&command) {
            Refresh::Soon
        } else {
            Refresh::Page
        };
        let effects = self.app.borrow_mut().apply(command);
        self.run(effects);
        self.on_change.emit(refresh);
    }

    pub fn sender(self: &Rc<Self>) -> Callback<Command> {
        let runtime = self.clone();
        Callback::from(move |command: Command| runtime.send(command))
    }

    /// Like the sender, for a field: the message of a refusal comes back, in place of a notice.
    pub fn attempter(self: &Rc<Self>) -> Callback<Command, Option<String>> {
        let runtime = self.clone();
        Callback::from(move |command: Command| {
            runtime.send(Command::ClearErrors);
            runtime.send(command);
            let message = runtime.app().notices().error()?.to_owned();
            runtime.send(Command::ClearErrors);
            Some(message)
        })
    }

    pub fn work(self: &Rc<Self>, milliseconds: f64) {
        let effects = self.app.borrow_mut().work(milliseconds);
        self.run(effects);
    }

    /// Renders again, for a change that is none of the app's.
    pub fn refresh(&self) {
        self.on_change.emit(Refresh::Page);
    }

    /// Tells the app of a file, which it may then ask to have read.
    pub fn offer_file(self: &Rc<Self>, file: web_sys::File) {
        let offer = ImportCommand::NoticeAction {
            name: file.name(),
            size: file.size() as u64,
        };
        self.offered_file.set(Some(file));
        self.send(offer);
    }

    /// Reads files and folders, for the table of grades.
    pub fn offer_hand_ins(self: &Rc<Self>, items: Vec<JsValue>) {
        let runtime = self.clone();
        spawn_local(async move { runtime.send(GradingCommand::Add(files::read_all(items).await)) });
    }

    /// Call after a render, when the element that is to have the focus exists.
    pub fn move_focus(&self) {
        let target = self.focus.take();
        let Some(element) = target.and_then(|it| browser::element(&element_to_focus(it))) else {
            return;
        };
        _ = element.focus();
        // On a phone the graph is above the card, and the list of lessons may have been scrolled.
        if matches!(target, Some(Focus::Lesson | Focus::Exercise)) {
            browser::scroll_to_top_around(&element);
        }
    }

    /// Call after a render, when the dialog with the clip's field is open.
    pub fn copy_refused_clip(self: &Rc<Self>) {
        if let Some(clip) = self.refused_clip.take() {
            let is_copied = clipboard::copy_field(field_id(clip));
            self.send(ShareCommand::Copied(clip, is_copied));
        }
    }

    fn run(self: &Rc<Self>, effects: Vec<Effect>) {
        for effect in effects {
            self.carry_out(effect);
        }
    }

    fn carry_out(self: &Rc<Self>, effect: Effect) {
        let runtime = self.clone();
        match effect {
            Effect::Focus(target) => self.focus.set(Some(target)),
            Effect::Fullscreen(on) => browser::set_fullscreen(on),
            Effect::PushAddress(address) => history::push(&address),
            Effect::ReplaceAddress(address) => history::replace(&address),
            Effect::SetTimer(timer, delay) => {
                let timeout = Timeout::new(delay, move || runtime.send(Command::TimerFired(timer)));
                self.timers.borrow_mut().insert(timer, timeout);
            }
            Effect::KeepStorage => spawn_local(async move {
                runtime.send(StorageCommand::Kept(storage::persist().await));
            }),
            Effect::Copy(clip, text) => spawn_local(async move {
                if clipboard::copy(&text).await {
                    runtime.send(ShareCommand::Copied(clip, true));
                } else {
                    runtime.refused_clip.set(Some(clip));
                    runtime.refresh();
                }
            }),
            Effect::ChooseFile => press(FILE_INPUT),
            Effect::ChooseHandIns => press(HAND_INS_INPUT),
            Effect::ChooseFolder => press(FOLDER_INPUT),
            Effect::Fetch(file) => spawn_local(async move {
                let text = files::fetch(&file.path()).await;
                runtime.send(CourseCommand::Fetched(file, text));
            }),
            Effect::ReadFile => self.read_offered_file(),
            Effect::StopReadingFile => self.file_reader.set(None),
            Effect::StartJob(id, job, input) => {
                let on_report =
                    move |report| runtime.send(Command::JobReported(id, Box::new(report)));
                match WebWorker::spawn(&job, &input, on_report.clone().into()) {
                    Ok(worker) => _ = self.workers.borrow_mut().insert(id, worker),
                    // Later, so that the effects after this one keep their order.
                    Err(error) => spawn_local(async move { on_report(Err(error)) }),
                }
            }
            Effect::StopJob(id) => _ = self.workers.borrow_mut().remove(&id),
            Effect::Download(file) => {
                browser::download(&file.name, file.media_type, file.text.as_bytes())
            }
            Effect::DownloadPng { name, figure } => spawn_local(async move {
                match image::png(&figure).await {
                    Some(bytes) => browser::download(&name, "image/png", &bytes),
                    None => runtime.send(ExportCommand::DrawingFailed),
                }
            }),
            Effect::Animation(effect) => self.make_animation(effect),
        }
    }

    fn read_offered_file(self: &Rc<Self>) {
        let runtime = self.clone();
        let reader = self.offered_file.take().map(|file| {
            read_as_bytes(&file.into(), move |bytes| {
                let bytes = bytes.map_err(|error| Error::new(error.to_string()));
                runtime.send(ImportCommand::Loaded(bytes));
            })
        });
        self.file_reader.set(reader);
    }

    fn make_animation(self: &Rc<Self>, effect: AnimationEffect) {
        match effect {
            AnimationEffect::Clear => _ = self.animation.take(),
            AnimationEffect::AddFrame { figure, delay } => {
                let added = self.animation.borrow_mut().add(&figure, delay);
                if added.is_none() {
                    self.send(ExportCommand::DrawingFailed);
                }
            }
            AnimationEffect::Download { name } => {
                if let Some(bytes) = self.animation.take().finish() {
                    browser::download(&name, "image/gif", &bytes);
                }
            }
        }
    }
}

fn press(id: &str) {
    if let Some(element) = browser::element(id) {
        element.click();
    }
}
