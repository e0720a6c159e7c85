//! Reading and writing the user's files.

use gloo::file::callbacks::{FileReader, read_as_bytes};

use super::{Custody, Documents};
use crate::error::{Error, Result};
use crate::formats::read::MAX_BYTES;
use crate::link::Target;
use crate::open::open;
use crate::scenario::Start;
use crate::ui::app::{App, Message};
use crate::ui::browser;
use crate::ui::storage::WorkId;
use crate::ui::worker::{self, Reading, Task};

/// Larger files are read in a worker, with progress.
const READ_AT_ONCE: usize = 1 << 20;

pub struct Loading {
    name: String,
    share: f64,
    // Dropping either one cancels it.
    _file: Option<FileReader>,
    _task: Option<Task>,
}

impl Documents {
    pub fn reading(&self) -> Option<(&str, f64)> {
        self.reading
            .as_ref()
            .map(|loading| (loading.name.as_str(), loading.share))
    }
}

impl App {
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
        self.documents.reading = Some(Loading {
            name: shown,
            share: 0.0,
            _file: Some(reader),
            _task: None,
        });
    }

    /// Opens the content of a file, or pasted text.
    pub fn open_bytes(&mut self, bytes: &[u8], file_name: Option<String>) {
        let (current, name) = (
            self.bench.run.scenario(),
            file_name.clone().unwrap_or("the pasted text".into()),
        );
        // As on the command line, a bare graph starts at random.
        let (algorithm, start) = (
            current.algorithm,
            if current.start == Start::Clean {
                Start::Random(1)
            } else {
                current.start
            },
        );
        if bytes.len() <= READ_AT_ONCE {
            let opened = open(bytes, file_name.as_deref(), algorithm, start, &mut |_| {});
            return self
                .finish_reading(&name, opened.map(|opened| (opened.target, opened.notices)));
        }
        let shown = name.clone();
        let heard = self.with(move |app, news| match (news, &mut app.documents.reading) {
            (Reading::Progress(share), Some(loading)) => loading.share = share,
            (Reading::Done(result), Some(_)) => app.finish_reading(&name, result),
            (_, None) => {}
        });
        let task = worker::read(bytes, file_name.as_deref(), algorithm, start, heard);
        self.documents.reading = Some(Loading {
            name: shown,
            share: 0.0,
            _file: None,
            _task: Some(task),
        });
    }

    fn finish_reading(&mut self, name: &str, result: Result<(Target, Vec<String>)>) {
        self.documents.reading = None;
        let opened = result.and_then(|(target, notices)| {
            self.open_target(target, Custody::Own(WorkId::fresh()))
                .map(|()| notices)
        });
        if let Some(notices) = self
            .attempt(&format!("Could not open {name}"), opened)
            .filter(|notices| !notices.is_empty())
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
}
