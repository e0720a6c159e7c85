//! `cicada examples`.

use std::io::Write;

use super::Failure;
use super::summary::table;
use crate::library::{EXAMPLES, lessons};

pub fn list(out: &mut dyn Write) -> Result<(), Failure> {
    let mut rows = Vec::new();
    for example in EXAMPLES {
        rows.push(vec![
            format!("example:{}", example.name),
            example.scenario()?.title,
        ]);
    }
    rows.extend(
        lessons()
            .iter()
            .map(|lesson| vec![format!("lesson:{}", lesson.name), lesson.title.into()]),
    );
    Ok(table(out, &rows)?)
}
