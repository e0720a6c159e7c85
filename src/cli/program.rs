//! A program's file, and its mistakes as a terminal shows them.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::diagnostic::Rejection;
use crate::error::{Error, Result};
use crate::formats::read::decode;
use crate::language::{MAX_SOURCE_BYTES, Program};

/// Enough to tell that a file is too long, in any encoding.
const MOST_BYTES: u64 = 4 * MAX_SOURCE_BYTES as u64;

pub fn read(path: &Path) -> Result<Arc<Program>> {
    let name = path.display();
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes))
        .map_err(|cause| Error::new(format!("cannot read {name}: {cause}")))?;
    let decoded = decode(&bytes).map_err(|error| error.at(&name))?;
    Program::compile(&decoded.text)
}

/// Each mistake with its line, underlined. `file` is what the text is called.
pub fn render(rejection: &Rejection, file: &str) -> String {
    let renderer = if io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none() {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let reports = rejection.diagnostics.iter().map(|diagnostic| {
        let related = diagnostic.related.iter();
        let snippet = Snippet::source(&rejection.source)
            .path(file)
            .annotation(AnnotationKind::Primary.span(diagnostic.span.range()))
            .annotations(
                related.map(|(span, note)| AnnotationKind::Context.span(span.range()).label(note)),
            );
        let report = Level::ERROR
            .primary_title(&diagnostic.message)
            .element(snippet)
            .element(Level::HELP.message(&diagnostic.help));
        renderer.render(&[report])
    });
    reports.collect::<Vec<_>>().join("\n\n")
}
