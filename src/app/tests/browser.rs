//! A fake browser: tabs that share one store, each with a history, timers and workers.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use crate::app::editing::TypedText;
use crate::app::effect::{Address, Effect, File, Focus, Timer};
use crate::app::import::ImportCommand;
use crate::app::jobs::{JobId, JobRequest, perform};
use crate::app::stage::StageCommand;
use crate::app::storage::Store;
use crate::app::text_field::TextField;
use crate::app::timeline::TimelineCommand;
use crate::app::{App, Command, Environment, Host, Reach, Site, StorageCommand};
use crate::error::{Error, Result};
use crate::network::Point;
use crate::scenario::Scenario;

/// Time passes a little at each look at the clock, and all tabs begin work in the same instant.
#[derive(Default)]
pub struct FakeHost {
    now: Cell<f64>,
    seeds: Cell<u64>,
}

impl Host for FakeHost {
    fn now(&self) -> f64 {
        self.now.replace(self.now.get() + 0.01)
    }

    fn date(&self) -> u64 {
        1_800_000_000_000
    }

    fn fresh_seed(&self) -> u64 {
        self.seeds.set(self.seeds.get() + 1);
        self.seeds.get()
    }
}

/// Its clones share their content.
#[derive(Clone, Default)]
pub struct FakeStore {
    entries: Rc<RefCell<BTreeMap<String, String>>>,
    is_full: Rc<Cell<bool>>,
}

impl FakeStore {
    pub fn set_full(&self, is_full: bool) {
        self.is_full.set(is_full);
    }

    /// The text under each key that begins so.
    pub fn under(&self, prefix: &str) -> BTreeMap<String, String> {
        let mut entries = self.entries.borrow().clone();
        entries.retain(|key, _| key.starts_with(prefix));
        entries
    }

    /// The saved documents, oldest first.
    pub fn documents(&self) -> Vec<Scenario> {
        let texts = self.under("cicada.work.").into_values();
        texts.map(|it| Scenario::from_json(&it).unwrap()).collect()
    }

    pub fn titles(&self) -> Vec<String> {
        self.documents().into_iter().map(|it| it.title).collect()
    }
}

impl Store for FakeStore {
    fn get(&self, key: &str) -> Option<String> {
        self.entries.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<()> {
        if self.is_full.get() {
            return Err(Error::new("this browser's storage is full"));
        }
        self.entries.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.entries.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.entries.borrow().keys().cloned().collect()
    }
}

/// What outlasts a reload.
#[derive(Clone, Default)]
pub struct Session {
    pub shared: FakeStore,
    pub own: FakeStore,
    pub history: Vec<Address>,
    pub entry: usize,
    pub is_safari: bool,
    pub is_embedded: bool,
}

/// One tab, with the effects that it has yet to finish.
pub struct Tab {
    pub app: App,
    pub session: Session,
    host: Rc<FakeHost>,
    timers: BTreeSet<Timer>,
    pub jobs: BTreeMap<JobId, (JobRequest, Vec<u8>)>,
    pub downloads: Vec<File>,
    pub focus: Option<Focus>,
    pub requests_to_keep: usize,
}

impl Tab {
    /// The first tab of a new browser.
    pub fn new() -> Self {
        Self::open(&FakeStore::default(), "")
    }

    pub fn open(shared: &FakeStore, fragment: &str) -> Self {
        Self::start(Session {
            shared: shared.clone(),
            history: vec![link(fragment)],
            ..Session::default()
        })
    }

    /// Another tab of the same browser.
    pub fn sibling(&self) -> Self {
        Self::open(&self.session.shared, "")
    }

    pub fn start(session: Session) -> Self {
        let environment = Environment {
            shared_store: Box::new(session.shared.clone()),
            tab_store: Box::new(session.own.clone()),
            site: Site {
                address: "https://example.org/".into(),
                reach: Reach::Public,
            },
            embedded: session.is_embedded,
            evicts_storage: session.is_safari,
            cores: 2,
        };
        let host = Rc::new(FakeHost::default());
        let (app, effects) =
            App::start(host.clone(), environment, &session.history[session.entry]).unwrap();
        let mut tab = Self {
            app,
            session,
            host,
            timers: BTreeSet::new(),
            jobs: BTreeMap::new(),
            downloads: Vec::new(),
            focus: None,
            requests_to_keep: 0,
        };
        tab.run(effects);
        tab.send(StageCommand::Resize(Point::new(800.0, 400.0)));
        tab.send(TimelineCommand::Resize(Some(Point::new(800.0, 200.0))));
        tab
    }

    /// Applies a command, and gives frames until all but Play is done.
    pub fn send(&mut self, command: impl Into<Command>) {
        let effects = self.app.apply(command.into());
        self.run(effects);
        while self.app.is_busy() && !self.is_playing() {
            self.frame();
        }
    }

    fn is_playing(&self) -> bool {
        let compare = self.app.lab().compare();
        self.app.workbench().player().is_playing()
            || compare.is_some_and(|it| it.player().is_playing())
    }

    pub fn frame(&mut self) {
        self.host.now.set(self.host.now.get() + 16.0);
        let effects = self.app.work(11.0);
        self.run(effects);
    }

    fn run(&mut self, effects: Vec<Effect>) {
        let session = &mut self.session;
        for effect in effects {
            match effect {
                Effect::PushAddress(address) => session.push(address),
                Effect::ReplaceAddress(address) => session.history[session.entry] = address,
                Effect::SetTimer(timer, _) => _ = self.timers.insert(timer),
                Effect::StartJob(id, job, input) => _ = self.jobs.insert(id, (*job, input)),
                Effect::StopJob(id) => _ = self.jobs.remove(&id),
                Effect::Download(file) => self.downloads.push(file),
                Effect::Focus(target) => self.focus = Some(target),
                Effect::KeepStorage => self.requests_to_keep += 1,
                _ => {}
            }
        }
    }

    pub fn fire_timers(&mut self) {
        while let Some(timer) = self.timers.pop_first() {
            self.send(Command::TimerFired(timer));
        }
    }

    /// Does every job, with its messages passed as bytes, as between workers.
    pub fn finish_jobs(&mut self) {
        fn sent<T: serde::Serialize + serde::de::DeserializeOwned>(message: &T) -> T {
            postcard::from_bytes(&postcard::to_allocvec(message).unwrap()).unwrap()
        }
        while let Some((id, (job, input))) = self.jobs.pop_first() {
            let mut reports = Vec::new();
            let result = perform(sent(&job), &input, &*self.host, &mut |it| {
                reports.push(Ok(sent(&it)))
            });
            reports.extend(result.err().map(Err));
            for report in reports {
                self.send(Command::JobReported(id, Box::new(report)));
            }
        }
    }

    /// Tells whether the page would have asked first.
    pub fn reload(&mut self) -> bool {
        let entry = self.session.history[self.session.entry].clone();
        self.send(Command::BeginLeaving);
        self.send(Command::Suspend);
        assert_eq!(
            self.session.history[self.session.entry].fragment, entry.fragment,
            "too late to change the address"
        );
        let would_ask = self.app.has_unsaved_work();
        *self = Self::start(self.session.clone());
        would_ask
    }

    /// Moves through the history, if it goes that far.
    pub fn go(&mut self, entries: isize) {
        let entry = self.session.entry.wrapping_add_signed(entries);
        if let Some(address) = self.session.history.get(entry).cloned() {
            self.session.entry = entry;
            self.send(Command::Arrive(address));
        }
    }

    pub fn follow_link(&mut self, fragment: &str) {
        self.session.push(link(fragment));
        self.send(Command::Arrive(link(fragment)));
    }

    pub fn notice_other_tabs(&mut self) {
        self.send(StorageCommand::Changed(None));
    }

    /// Types, and leaves the focus in the field.
    pub fn type_in(&mut self, field: TextField, text: &str) {
        let text = text.into();
        self.send(Command::Type(TypedText { field, text }));
    }

    /// Replaces the program's text, and pauses until the page has taken it.
    pub fn retype(&mut self, text: &str) {
        self.type_in(TextField::Program, text);
        self.wait(1_000.0);
    }

    pub fn wait(&mut self, milliseconds: f64) {
        self.host.now.set(self.host.now.get() + milliseconds);
        self.fire_timers();
    }

    pub fn open_file(&mut self, name: &str, content: &str) {
        let (name, size) = (name.into(), content.len() as u64);
        self.send(ImportCommand::NoticeAction { name, size });
        self.send(ImportCommand::Loaded(Ok(content.into())));
    }

    /// The text in the editor.
    pub fn text(&self) -> String {
        self.app.program_text().0.into()
    }

    /// An edit that is easy to recognize.
    pub fn entitle(&mut self, title: &str) {
        self.type_in(TextField::Title, title);
        self.send(Command::FinishTyping);
    }

    /// Takes up the offer with this label.
    pub fn accept(&mut self, label: &str) {
        let mut notices = self.app.notices().shown().iter();
        let notice = notices.find(|it| it.offer.as_ref().is_some_and(|offer| offer.label == label));
        let id = notice
            .unwrap_or_else(|| panic!("no notice offers {label:?}"))
            .id;
        self.send(Command::Accept(id));
    }

    pub fn says(&self, words: &str) -> bool {
        let mut notices = self.app.notices().shown().iter();
        notices.any(|notice| notice.text.contains(words))
    }

    pub fn scenario(&self) -> Scenario {
        self.app.workbench().scenario()
    }

    pub fn title(&self) -> String {
        self.scenario().title
    }

    pub fn round(&self) -> u64 {
        self.app.workbench().run().round()
    }

    pub fn node_count(&self) -> usize {
        self.app.workbench().topology().node_count()
    }

    pub fn fragment(&self) -> &str {
        &self.session.history[self.session.entry].fragment
    }
}

impl Session {
    fn push(&mut self, address: Address) {
        self.entry += 1;
        self.history.truncate(self.entry);
        self.history.push(address);
    }
}

fn link(fragment: &str) -> Address {
    Address {
        fragment: fragment.into(),
        state: None,
    }
}
