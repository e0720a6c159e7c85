//! Work off the page's thread. A worker runs this same wasm, and takes one job.

use gloo::events::EventListener;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use super::lab;
use super::workbench::check_size;
use crate::algorithms::Entry;
use crate::error::{Error, Result, bail};
use crate::link::Target;
use crate::open::open;
use crate::scenario::{Scenario, Start};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = cicadaHost, js_name = spawnWorker, catch)]
    fn spawn_worker() -> Result<Worker, JsValue>;
}

const FAILED: &str = "failed";

/// A job under way in a worker. Dropping it cancels the job.
pub struct Task(Option<(Worker, [EventListener; 2])>);

impl Drop for Task {
    fn drop(&mut self) {
        self.0.iter().for_each(|(worker, _)| worker.terminate());
    }
}

impl Task {
    /// Starts the job `words[0]`. `heard` gets each list of words that the job [`tell`]s, or its error.
    pub fn start(words: &[&str], bytes: &[u8], heard: Callback<Result<Vec<String>>>) -> Self {
        let Ok(worker) = spawn_worker() else {
            heard.emit(Err(Error::new(
                "this browser refused to start a web worker",
            )));
            return Self(None);
        };
        let failed = heard.clone();
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                let words = words_of(&event.unchecked_ref::<MessageEvent>().data());
                heard.emit(match words.as_slice() {
                    [kind, message] if kind == FAILED => Err(Error::new(message)),
                    _ => Ok(words),
                });
            }),
            EventListener::new(&worker, "error", move |event| {
                let message = event
                    .dyn_ref::<ErrorEvent>()
                    .map(ErrorEvent::message)
                    .unwrap_or_default();
                failed.emit(Err(Error::new(format!("the worker stopped: {message}"))));
            }),
        ];
        _ = worker.post_message(&Array::of2(&list_of(words), &Uint8Array::from(bytes)));
        Self(Some((worker, listeners)))
    }
}

fn list_of(words: &[&str]) -> Array {
    words.iter().map(|&word| JsValue::from(word)).collect()
}

fn words_of(list: &JsValue) -> Vec<String> {
    Array::from(list)
        .iter()
        .filter_map(|word| word.as_string())
        .collect()
}

fn global() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// From a job, to the page.
pub fn tell(words: &[&str]) {
    _ = global().post_message(&list_of(words));
}

/// The worker's side.
pub fn serve() {
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        let parts = Array::from(&event.data());
        let (words, bytes) = (
            words_of(&parts.get(0)),
            Uint8Array::new(&parts.get(1)).to_vec(),
        );
        let result = match words
            .iter()
            .map(String::as_str)
            .collect::<Vec<_>>()
            .as_slice()
        {
            ["read", name, algorithm, base, start, seed] => {
                read_here(&bytes, name, [algorithm, base], [start, seed])
            }
            words => lab::serve(words),
        };
        if let Err(error) = result {
            tell(&[FAILED, &error.to_string()]);
        }
    });
    global().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
}

#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
pub enum Reading {
    Progress(f64),
    /// What was opened, with its notices.
    Done(Result<(Target, Vec<String>)>),
}

/// Does what [`open`] does, in a worker.
pub fn read(
    bytes: &[u8],
    name: Option<&str>,
    algorithm: Entry,
    start: Start,
    heard: Callback<Reading>,
) -> Task {
    let (base, seed) = (
        algorithm.base.map_or("", |base| base.name),
        start.seed().unwrap_or(0).to_string(),
    );
    let heard = heard.reform(|words: Result<Vec<String>>| match words.as_deref() {
        Ok([share]) => Reading::Progress(share.parse().unwrap_or(0.0)),
        Ok([_, json, notices @ ..]) => {
            Reading::Done(Scenario::from_json(json).map(|it| (Target::Run(it), notices.to_vec())))
        }
        Ok(_) => Reading::Progress(0.0),
        Err(error) => Reading::Done(Err(error.clone())),
    });
    Task::start(
        &[
            "read",
            name.unwrap_or(""),
            algorithm.algorithm.name,
            base,
            start.name(),
            &seed,
        ],
        bytes,
        heard,
    )
}

fn read_here(
    bytes: &[u8],
    name: &str,
    [algorithm, base]: [&str; 2],
    [start, seed]: [&str; 2],
) -> Result<()> {
    let algorithm = Entry::find(algorithm, Some(base).filter(|base| !base.is_empty()))?;
    let start = Start::from_name(start, seed.parse().unwrap_or(0))?;
    let mut told = 0.0;
    let opened = open(
        bytes,
        Some(name).filter(|name| !name.is_empty()),
        algorithm,
        start,
        &mut |share| {
            if share > told + 0.02 {
                told = share;
                tell(&[&share.to_string()]);
            }
        },
    )?;
    let Target::Run(scenario) = opened.target else {
        bail!("a link this long must hold a single run")
    };
    check_size(&scenario)?;
    let json = scenario.to_json();
    tell(
        &["done", &json]
            .into_iter()
            .chain(opened.notices.iter().map(String::as_str))
            .collect::<Vec<_>>(),
    );
    Ok(())
}
