//! `cicada examples`.

use std::io::Write;

use super::Failure;
use super::summary::table;
use crate::library::{EXAMPLES, EXERCISES, lessons};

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
    for exercise in EXERCISES {
        let title = format!("{}: {}", exercise.kind.title(), exercise.title);
        rows.push(vec![format!("exercise:{}", exercise.name), title]);
    }
    Ok(table(out, &rows)?)
}
