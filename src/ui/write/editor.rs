//! The code editor, which is fetched when it is first needed. Until it can be, a plain field stands in.

use std::rc::Rc;

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::assist::{Ruler, json};
use crate::app::editing::TypedText;
use crate::app::text_field::TextField;
use crate::app::{App, Command};
use crate::model::LineKey;
use crate::ui::widgets::use_send;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = cicadaHost, js_name = loadEditor)]
    fn load_editor() -> Promise;

    type Mounted;

    #[wasm_bindgen(js_namespace = cicadaEditor)]
    fn mount(host: &HtmlElement, on_change: &Closure<dyn Fn(String)>) -> Mounted;

    #[wasm_bindgen(method)]
    fn show(this: &Mounted, text: &str, notes: &str);

    #[wasm_bindgen(method)]
    fn destroy(this: &Mounted);
}

/// The editor, for the app as it is.
pub fn editor(app: &App) -> Html {
    let (text, is_pending) = app.program_text();
    // What is known of an older text would land in the wrong places.
    let notes = if is_pending {
        "null".into()
    } else {
        notes(app, text)
    };
    html! { <Editor text={text.replace('\r', "")} {notes} /> }
}

/// The `Notes` of `editor/page.d.ts`.
fn notes(app: &App, text: &str) -> String {
    let problems = app.writer().problems().iter();
    let problems = problems.map(|it| {
        (
            Ruler::new(text).span(it.span),
            format!("{}; {}", it.message, it.help),
        )
    });
    let cursor = app
        .writer()
        .cursor()
        .map(|(offset, count)| (Ruler::new(text).at(offset), count));
    let run = app.workbench().run();
    let is_current = run.scenario().draft.is_none();
    let failure = run.failure_ahead().filter(|_| is_current);
    let wakeup = app.panel().wakeup().filter(|_| is_current);
    let lines = wakeup.iter().flat_map(|wakeup| &wakeup.explanation.lines);
    let values = lines.filter_map(|(key, value)| match key {
        LineKey::Source(line) => Some((line, value)),
        LineKey::Written(_) => None,
    });
    json(&(
        Vec::from_iter(problems),
        Vec::from_iter(values),
        failure.map(|it| it.line),
        cursor,
    ))
}

/// A mounted editor, with the callback that must live as long.
struct Session {
    mounted: Mounted,
    _on_change: Closure<dyn Fn(String)>,
}

impl Drop for Session {
    fn drop(&mut self) {
        self.mounted.destroy();
    }
}

#[derive(Clone)]
enum Stage {
    Loading,
    Ready(Rc<Session>),
    Failed,
}

#[derive(PartialEq, Properties)]
struct EditorProps {
    text: String,
    notes: String,
}

#[component]
fn Editor(props: &EditorProps) -> Html {
    let retype = use_send().reform(|text| {
        let field = TextField::Program;
        Command::Type(TypedText { field, text })
    });
    let host = use_node_ref();
    let stage = use_state(|| Stage::Loading);

    let load = {
        let (retype, host, stage) = (retype.clone(), host.clone(), stage.setter());
        move || spawn_local(load(host.clone(), retype.clone(), stage.clone()))
    };
    use_effect_with((), {
        let load = load.clone();
        move |()| load()
    });
    use_effect({
        let (stage, text, notes) = ((*stage).clone(), props.text.clone(), props.notes.clone());
        move || {
            if let Stage::Ready(session) = stage {
                session.mounted.show(&text, &notes);
            }
        }
    });

    let oninput = retype
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    html! {
        <div class="editing">
            <div ref={host} class="editor" hidden={!matches!(*stage, Stage::Ready(_))} />
            if matches!(*stage, Stage::Loading) {
                <p class="hint" role="status">{ "Fetching the editor…" }</p>
            } else if matches!(*stage, Stage::Failed) {
                <div class="problem" role="alert">
                    <p>{ "The editor could not be fetched. Until it is, this plain field works." }</p>
                    <button type="button" onclick={move |_| load()}>{ "Retry" }</button>
                </div>
                <textarea aria-label="Program" spellcheck="false" autocapitalize="off" value={props.text.clone()} {oninput} />
            }
        </div>
    }
}

async fn load(host: NodeRef, retype: Callback<String>, stage: UseStateSetter<Stage>) {
    if JsFuture::from(load_editor()).await.is_err() {
        return stage.set(Stage::Failed);
    }
    // The screen may have been left meanwhile, or an earlier try may have got there first.
    if let Some(host) = host
        .cast::<HtmlElement>()
        .filter(|it| it.is_connected() && it.shadow_root().is_none())
    {
        let on_change = Closure::new(move |text| retype.emit(text));
        stage.set(Stage::Ready(Rc::new(Session {
            mounted: mount(&host, &on_change),
            _on_change: on_change,
        })));
    }
}
