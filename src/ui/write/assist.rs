//! What the editor asks the front end, as JSON. `editor/page.d.ts` gives the shapes.

use serde::Serialize;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::diagnostic::Span;
use crate::language::assist::Assistant;

/// Turns rising offsets in bytes into the editor's, which count UTF-16 units and no carriage return.
pub struct Utf16Offsets<'a> {
    text: &'a str,
    bytes: usize,
    units: usize,
}

impl<'a> Utf16Offsets<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            bytes: 0,
            units: 0,
        }
    }

    pub fn at(&mut self, offset: usize) -> usize {
        let passed = Span::new(self.bytes, offset).text(self.text).chars();
        self.units += passed
            .filter(|&c| c != '\r')
            .map(char::len_utf16)
            .sum::<usize>();
        self.bytes = offset;
        self.units
    }

    pub fn span(&mut self, span: Span) -> TextRange {
        TextRange {
            from: self.at(span.start),
            to: self.at(span.end),
        }
    }
}

/// A span in the editor's offsets.
#[derive(Serialize)]
pub struct TextRange {
    from: usize,
    to: usize,
}

#[derive(Serialize)]
struct TokenHighlight {
    range: TextRange,
    role: &'static str,
}

#[derive(Serialize)]
struct Completion {
    word: String,
    role: &'static str,
    detail: String,
}

#[derive(Serialize)]
struct Hover {
    range: TextRange,
    code: String,
    meaning: &'static str,
}

/// The offset in bytes of a position in the editor's own text.
fn offset_of(text: &str, position: usize) -> usize {
    let mut units = 0;
    for (offset, character) in text.char_indices() {
        if units >= position {
            return offset;
        }
        units += character.len_utf16();
    }
    text.len()
}

/// The colored stretches of a program's text.
#[wasm_bindgen]
pub fn highlights(text: &str) -> String {
    let mut offsets = Utf16Offsets::new(text);
    let highlights = Assistant::new(text).highlights().into_iter();
    json(&Vec::from_iter(highlights.map(|(span, role)| {
        TokenHighlight {
            range: offsets.span(span),
            role: role.name(),
        }
    })))
}

/// The words that may begin at this position.
#[wasm_bindgen]
pub fn completions(text: &str, position: usize) -> String {
    let completions = Assistant::new(text)
        .completions(offset_of(text, position))
        .into_iter();
    json(&Vec::from_iter(completions.map(|it| Completion {
        word: it.word,
        role: it.role.name(),
        detail: it.detail,
    })))
}

/// What the word at this position is.
#[wasm_bindgen]
pub fn hover(text: &str, position: usize) -> String {
    let hover = Assistant::new(text).hover(offset_of(text, position));
    json(&hover.map(|it| Hover {
        range: Utf16Offsets::new(text).span(it.span),
        code: it.code,
        meaning: it.meaning,
    }))
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}
