//! Opening things, and keeping the user's work: undo, autosave and files.

use gloo::file::callbacks::{FileReader, read_as_bytes};
use gloo::timers::callback::Timeout;

use super::app::{App, Message, Screen};
use super::browser;
use super::storage::{self, WorkId};
use super::workbench::Workbench;
use super::worker::{self, Reading, Task};
use crate::edit::UndoStack;
use crate::error::{Error, Result};
use crate::formats::read::MAX_BYTES;
use crate::library;
use crate::link::{self, Target};
use crate::open::open;
use crate::scenario::{Scenario, Start};

/// Larger files are read in a worker, with progress.
const READ_AT_ONCE: usize = 1 << 20;
/// Smaller networks are saved at every change, and larger ones after a pause.
const SAVE_AT_ONCE: usize = 2_000;

/// Whose the scenario on screen is.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Custody {
    /// From a link or a lesson. It is saved, as a new piece of work, only once it is edited.
    #[default]
    Visiting,
    /// An example or the like, saved for a reload's sake but not worth keeping once left.
    Borrowed(WorkId),
    Own(WorkId),
}

type Step = (Scenario, Custody);

#[derive(Default)]
pub struct Documents {
    pub history: UndoStack<Step>,
    pub custody: Custody,
    /// The revision, round and selection last saved.
    saved: Option<(u64, u64, Option<u32>)>,
    save_timer: Option<Timeout>,
    warned_of_storage: bool,
    reading: Option<Loading>,
}

struct Loading {
    name: String,
    share: f64,
    // Dropping either one cancels it.
    _file: Option<FileReader>,
    _task: Option<Task>,
}

impl Documents {
    pub fn reading(&self) -> Option<(&str, f64)> {
        self.reading.as_ref().map(|loading| (loading.name.as_str(), loading.share))
    }
}

impl App {
    /// Puts `scenario` on screen at its opening round. On an error nothing changes.
    pub fn load(&mut self, scenario: &Scenario) -> Result<()> {
        self.bench = Workbench::new(scenario, Some(&self.bench))?;
        self.notices.clear_errors();
        self.go_to(scenario.round);
        Ok(())
    }

    /// The scenario as it is shown, or as it is about to be.
    pub fn scenario(&self) -> Scenario {
        let scenario = self.bench.scenario();
        Scenario { round: self.player.destination().unwrap_or(scenario.round), ..scenario }
    }

    /// Loads `scenario` as one step that undo takes back.
    pub fn replace(&mut self, scenario: &Scenario, custody: Custody) -> Result<()> {
        let (before, topology) = (self.scenario(), self.bench.run.topology());
        let weight = topology.node_count() + topology.edge_count();
        if custody != self.documents.custody {
            self.save();
        }
        self.load(scenario)?;
        self.documents.history.record((before, self.documents.custody), weight);
        self.hand_over(custody);
        Ok(())
    }

    fn hand_over(&mut self, custody: Custody) {
        if let Custody::Borrowed(id) = std::mem::replace(&mut self.documents.custody, custody) {
            storage::forget(id);
        }
        if custody != Custody::Visiting && !self.embedded {
            browser::set_fragment("");
        }
    }

    /// Shows another scenario altogether.
    pub fn open_scenario(&mut self, scenario: &Scenario, custody: Custody) -> Result<()> {
        self.replace(scenario, custody)?;
        self.notices.clear();
        self.arrive();
        self.begin_captions();
        Ok(())
    }

    fn arrive(&mut self) {
        self.stage.refit();
        self.timeline.reset();
        (self.screen, self.dialog) = (Screen::Explore, None);
        self.close_menu();
    }

    /// Opens an example, or a run from the lab.
    pub fn borrow(&mut self, scenario: Result<Scenario>) {
        let opened =
            scenario.and_then(|scenario| self.open_scenario(&scenario, Custody::Borrowed(WorkId::fresh())));
        self.attempt("Could not open this run", opened);
    }

    pub fn undo(&mut self) {
        self.revisit(UndoStack::undo);
    }

    pub fn redo(&mut self) {
        self.revisit(UndoStack::redo);
    }

    fn revisit(&mut self, step: fn(&mut UndoStack<Step>, Step) -> Option<Step>) {
        let current = (self.scenario(), self.documents.custody);
        let Some((scenario, custody)) = step(&mut self.documents.history, current) else { return };
        self.notices.clear();
        let loaded = self.load(&scenario);
        self.attempt("Could not go back", loaded);
        // Back where it came from, the visit is again worth a place after a reload.
        let custody = match (custody, self.documents.custody) {
            (Custody::Visiting, Custody::Own(_) | Custody::Borrowed(_)) => Custody::Borrowed(WorkId::fresh()),
            _ => custody,
        };
        self.hand_over(custody);
        self.stage.keep_in_view();
    }

    /// The saved work comes first, so that it is one undo away from whatever the address opens.
    pub fn open_at_start(&mut self) {
        let (fragment, saved) = (browser::fragment(), storage::latest().filter(|_| !self.embedded));
        self.go_to(self.bench.run.scenario().round);
        saved.into_iter().for_each(|id| self.open_saved(id));
        self.documents.history = UndoStack::default();
        browser::set_fragment(&fragment);
        self.open_address();
        if saved.is_none() {
            self.documents.history = UndoStack::default();
        }
    }

    pub fn open_saved(&mut self, id: WorkId) {
        let Some(scenario) = storage::load(id) else { return };
        let opened = scenario.and_then(|scenario| {
            let custody = if is_example(&scenario) { Custody::Borrowed(id) } else { Custody::Own(id) };
            self.open_scenario(&scenario, custody)
        });
        self.attempt("Could not open the work saved in this browser", opened);
    }

    /// Opens the link in the address bar, if there is one.
    pub fn open_address(&mut self) {
        let fragment = browser::fragment();
        if fragment.len() > 1 {
            let opened =
                link::decode(&fragment).and_then(|target| self.open_target(target, Custody::Visiting));
            self.attempt("Could not open this link", opened);
        }
    }

    fn open_target(&mut self, target: Target, custody: Custody) -> Result<()> {
        let had_work = matches!(self.documents.custody, Custody::Own(_));
        match target {
            Target::Run(scenario) => self.open_scenario(&scenario, custody)?,
            Target::Example(name) => self.open_scenario(&library::example(&name)?, custody)?,
            Target::Lesson(name) => return self.open_lesson(&name),
            Target::Compare(_) | Target::Sweep(_) => return super::deferred(|| self.open_in_lab(target)),
        }
        if had_work && custody == Custody::Visiting {
            self.offer("Your own work is safe, under File → Saved work.", "Return to it", App::undo);
        }
        Ok(())
    }

    pub fn open_file(&mut self, file: web_sys::File) {
        let (name, scope) = (file.name(), self.scope.clone());
        self.close_menu();
        if file.size() > MAX_BYTES as f64 {
            return self.complain(format!(
                "Could not open {name}: it is larger than the limit of {} MB",
                MAX_BYTES >> 20
            ));
        }
        let shown = name.clone();
        let reader = read_as_bytes(&file.into(), move |bytes| {
            scope.send_message(Message::change(move |app| match bytes {
                Ok(bytes) => app.open_bytes(&bytes, Some(name)),
                Err(error) => app.finish_reading(&name, Err(Error::new(error.to_string()))),
            }));
        });
        self.documents.reading = Some(Loading { name: shown, share: 0.0, _file: Some(reader), _task: None });
    }

    /// Opens the content of a file, or pasted text.
    pub fn open_bytes(&mut self, bytes: &[u8], file_name: Option<String>) {
        let (current, name) =
            (self.bench.run.scenario(), file_name.clone().unwrap_or("the pasted text".into()));
        // As on the command line, a bare graph starts at random.
        let (algorithm, start) =
            (current.algorithm, if current.start == Start::Clean { Start::Random(1) } else { current.start });
        if bytes.len() <= READ_AT_ONCE {
            let opened = open(bytes, file_name.as_deref(), algorithm, start, &mut |_| {});
            return self.finish_reading(&name, opened.map(|opened| (opened.target, opened.notices)));
        }
        let shown = name.clone();
        let heard = self.with(move |app, news| match (news, &mut app.documents.reading) {
            (Reading::Progress(share), Some(loading)) => loading.share = share,
            (Reading::Done(result), Some(_)) => app.finish_reading(&name, result),
            (_, None) => {}
        });
        let task = worker::read(bytes, file_name.as_deref(), algorithm, start, heard);
        self.documents.reading = Some(Loading { name: shown, share: 0.0, _file: None, _task: Some(task) });
    }

    fn finish_reading(&mut self, name: &str, result: Result<(Target, Vec<String>)>) {
        self.documents.reading = None;
        let opened = result.and_then(|(target, notices)| {
            self.open_target(target, Custody::Own(WorkId::fresh())).map(|()| notices)
        });
        if let Some(notices) =
            self.attempt(&format!("Could not open {name}"), opened).filter(|notices| !notices.is_empty())
        {
            self.notify(notices.join(" "));
        }
    }

    pub fn cancel_reading(&mut self) {
        self.documents.reading = None;
    }

    pub fn save_file(&mut self) {
        let scenario = self.scenario();
        let name = format!("{}.json", browser::file_stem(&scenario.title));
        browser::download(&name, "application/json", scenario.to_json().as_bytes());
        self.close_menu();
    }

    fn save_state(&self) -> Option<(u64, u64, Option<u32>)> {
        Some((self.bench.revision, self.round(), self.bench.selection.nodes.last().copied()))
    }

    /// Call after every change.
    pub fn save_soon(&mut self) {
        let (saved, now, topology) = (self.documents.saved, self.save_state(), self.bench.run.topology());
        let edited = saved.map(|saved| saved.0) != now.map(|now| now.0);
        if saved == now || self.player.is_playing() && !edited {
            return;
        }
        if topology.node_count() + topology.edge_count() <= SAVE_AT_ONCE {
            return self.save();
        }
        let scope = self.scope.clone();
        self.documents.save_timer =
            Some(Timeout::new(700, move || scope.send_message(Message::change(App::save))));
    }

    pub fn save(&mut self) {
        let now = self.save_state();
        let unsaved = std::mem::replace(&mut self.documents.saved, now) != now;
        let (Custody::Own(id) | Custody::Borrowed(id)) = self.documents.custody else { return };
        if !unsaved || self.embedded {
            return;
        }
        let failure = storage::save(id, &self.scenario()).err();
        let warned = std::mem::replace(&mut self.documents.warned_of_storage, failure.is_some());
        if let Some(error) = failure.filter(|_| !warned) {
            self.offer(format!("Your work is not being saved: {error}."), "Save a file", App::save_file);
        }
    }
}

fn is_example(scenario: &Scenario) -> bool {
    let same =
        |example| Scenario { round: scenario.round, selected: scenario.selected, ..example } == *scenario;
    library::EXAMPLES.iter().any(|example| example.scenario().is_ok_and(same))
}
