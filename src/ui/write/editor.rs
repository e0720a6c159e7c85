//! The code editor, which is fetched when it is first needed. Until it can be, a plain field stands in.

use std::rc::Rc;

use js_sys::Promise;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::assist::{TextRange, Utf16Offsets, json};
use crate::app::editing::TypedText;
use crate::app::text_field::TextField;
use crate::app::{App, Command};
use crate::lab::Standing;
use crate::model::LineKey;
use crate::ui::widgets::use_send;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = cicadaHost, js_name = loadEditor)]
    fn load_editor() -> Promise;

    type Mounted;

    #[wasm_bindgen(js_namespace = cicadaEditor)]
    fn mount(
        host: &HtmlElement,
        on_change: &Closure<dyn Fn(String)>,
        on_history: &Closure<dyn Fn(bool)>,
    ) -> Mounted;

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

/// What the editor shows besides the text. `editor/page.d.ts` has the same shapes.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Notes<'a> {
    problems: Vec<Problem>,
    values: Vec<LineValue<'a>>,
    failing: Option<LineValue<'a>>,
    marks: Vec<Mark>,
    cursor: Option<CursorRequest>,
}

#[derive(Serialize)]
struct Problem {
    range: TextRange,
    message: String,
}

#[derive(Serialize)]
struct LineValue<'a> {
    line: u32,
    value: &'a str,
}

/// What Check says of a claim or a bound.
#[derive(Serialize)]
struct Mark {
    line: u32,
    holds: Option<bool>,
    label: String,
}

#[derive(Serialize)]
struct CursorRequest {
    position: usize,
    count: u32,
}

fn notes(app: &App, text: &str) -> String {
    let problems = app.writer().problems().iter();
    let problems = problems.map(|it| Problem {
        range: Utf16Offsets::new(text).span(it.span),
        message: format!("{}; {}", it.message, it.help),
    });
    let cursor = app.writer().cursor().map(|(offset, count)| CursorRequest {
        position: Utf16Offsets::new(text).at(offset),
        count,
    });
    let run = app.workbench().run();
    let is_current = run.scenario().draft.is_none();
    let failure = run.failure_ahead().filter(|_| is_current);
    let wakeup = app.panel().wakeup().filter(|_| is_current);
    let own_lines = run.scenario().text().map_or(0, |it| it.lines().count());
    let lines = wakeup.iter().flat_map(|wakeup| &wakeup.explanation.lines);
    let values = lines.filter_map(|(key, value)| match key {
        // The lines of a base are numbered after the text's own.
        LineKey::Source(line) if *line as usize <= own_lines => {
            Some(LineValue { line: *line, value })
        }
        _ => None,
    });
    let checking = app
        .writer()
        .checking()
        .filter(|it| it.is_current_for(run.scenario()));
    let marks = checking
        .into_iter()
        .flat_map(|it| &it.lines)
        .filter_map(|it| {
            let (line, holds) = (it.source?, it.standing.holds());
            let label = match it.standing {
                // The whole label would push the code aside.
                Standing::EverySize(degree) => format!("every size, degree ≤ {degree}"),
                _ => it.standing.label(),
            };
            Some(Mark { line, holds, label })
        });
    let breach = checking.and_then(|it| {
        let (line, witness) = it.line_shown_by(run.scenario())?;
        let breach = witness
            .breach
            .as_ref()
            .filter(|it| it.round == run.round())?;
        Some(LineValue {
            line: line.source?,
            value: &breach.values,
        })
    });
    let failure = failure.map(|it| LineValue {
        line: it.line,
        value: "fails",
    });
    json(&Notes {
        problems: problems.collect(),
        values: values.collect(),
        failing: breach.or(failure),
        marks: marks.collect(),
        cursor,
    })
}

/// A mounted editor, with the callbacks that must live as long.
struct Session {
    mounted: Mounted,
    _on_change: Closure<dyn Fn(String)>,
    _on_history: Closure<dyn Fn(bool)>,
}

impl Drop for Session {
    fn drop(&mut self) {
        self.mounted.destroy();
    }
}

#[derive(Clone)]
enum LoadState {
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
    let send = use_send();
    let host = use_node_ref();
    let state = use_state(|| LoadState::Loading);

    let load = {
        let (send, host, state) = (send.clone(), host.clone(), state.setter());
        move || spawn_local(load(host.clone(), send.clone(), state.clone()))
    };
    use_effect_with((), {
        let load = load.clone();
        move |()| load()
    });
    use_effect({
        let (state, text, notes) = ((*state).clone(), props.text.clone(), props.notes.clone());
        move || {
            if let LoadState::Ready(session) = state {
                session.mounted.show(&text, &notes);
            }
        }
    });

    let oninput = send.reform(|event: InputEvent| {
        typed(event.target_unchecked_into::<HtmlTextAreaElement>().value())
    });
    html! {
        <div class="editing">
            <div ref={host} class="editor" hidden={!matches!(*state, LoadState::Ready(_))} />
            if matches!(*state, LoadState::Loading) {
                <p class="hint" role="status">{ "Fetching the editor…" }</p>
            } else if matches!(*state, LoadState::Failed) {
                <div class="problem" role="alert">
                    <p>{ "The editor could not be fetched. Until it is, this plain field works." }</p>
                    <button type="button" onclick={move |_| load()}>{ "Retry" }</button>
                </div>
                <textarea aria-label="Program" spellcheck="false" autocapitalize="off" value={props.text.clone()} {oninput} />
            }
        </div>
    }
}

fn typed(text: String) -> Command {
    let field = TextField::Program;
    Command::Type(TypedText { field, text })
}

async fn load(host: NodeRef, send: Callback<Command>, state: UseStateSetter<LoadState>) {
    if JsFuture::from(load_editor()).await.is_err() {
        return state.set(LoadState::Failed);
    }
    // The screen may have been left meanwhile, or an earlier try may have got there first.
    if let Some(host) = host
        .cast::<HtmlElement>()
        .filter(|it| it.is_connected() && it.shadow_root().is_none())
    {
        let retype = send.reform(typed);
        let on_change = Closure::new(move |text| retype.emit(text));
        let on_history = Closure::new(move |is_redo| {
            send.emit(if is_redo {
                Command::Redo
            } else {
                Command::Undo
            });
        });
        state.set(LoadState::Ready(Rc::new(Session {
            mounted: mount(&host, &on_change, &on_history),
            _on_change: on_change,
            _on_history: on_history,
        })));
    }
}
