//! Web workers, from both sides. A worker runs this same wasm, and takes one job.
//!
//! A job goes out beside its input's bytes, and reports come back. Both sides are one build, so
//! the messages need no names or versions, and are in Postcard's format.

use gloo::events::EventListener;
use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use super::BrowserHost;
use crate::app::jobs::{JobRequest, Report, perform};
use crate::error::{Error, Result};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = cicadaHost, js_name = spawnWorker, catch)]
    fn spawn_worker() -> Result<Worker, JsValue>;
}

/// A report, or why the job failed.
type Reply = Result<Report, String>;

/// The page's side. Dropping it ends the worker.
pub struct WebWorker {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl WebWorker {
    pub fn spawn(
        job: &JobRequest,
        input: &[u8],
        on_report: Callback<Result<Report>>,
    ) -> Result<Self> {
        let message = Array::of2(&encode(job)?, &Uint8Array::from(input));
        let refused = |_| Error::new("this browser refused to start a web worker");
        let worker = spawn_worker().map_err(refused)?;
        let on_failure = on_report.clone();
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                let reply = decode::<Reply>(&event.unchecked_ref::<MessageEvent>().data());
                on_report.emit(reply.and_then(|reply| reply.map_err(Error::new)));
            }),
            EventListener::new(&worker, "error", move |event| {
                let message = event.dyn_ref().map(ErrorEvent::message).unwrap_or_default();
                on_failure.emit(Err(Error::new(format!("the worker stopped: {message}"))));
            }),
        ];
        let spawned = Self {
            worker,
            _listeners: listeners,
        };
        spawned.worker.post_message(&message).map_err(refused)?;
        Ok(spawned)
    }
}

impl Drop for WebWorker {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// The worker's side.
pub fn serve() {
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| {
        let message = Array::from(&event.data());
        let input = Uint8Array::new(&message.get(1)).to_vec();
        let result = decode(&message.get(0)).and_then(|job| {
            perform(job, &input, &BrowserHost::new(), &mut |report| {
                reply(&Ok(report))
            })
        });
        if let Err(error) = result {
            reply(&Err(error.to_string()));
        }
    });
    scope().set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
}

fn reply(reply: &Reply) {
    // What cannot be encoded arrives as a damaged message.
    _ = scope().post_message(&encode(reply).unwrap_or_default());
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn encode(message: &impl Serialize) -> Result<JsValue> {
    let bytes = postcard::to_allocvec(message).map_err(damaged)?;
    Ok(Uint8Array::from(&bytes[..]).into())
}

fn decode<T: DeserializeOwned>(message: &JsValue) -> Result<T> {
    let bytes = message.dyn_ref().map(Uint8Array::to_vec);
    postcard::from_bytes(&bytes.unwrap_or_default()).map_err(damaged)
}

fn damaged(error: postcard::Error) -> Error {
    Error::new(format!("a worker's message is damaged: {error}"))
}
