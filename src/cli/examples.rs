//! `cicada examples`.

use std::io::Write;

use super::Failure;
use super::summary::table;
use crate::library::EXAMPLES;

pub fn list(out: &mut dyn Write) -> Result<(), Failure> {
    let mut rows = Vec::new();
    for example in EXAMPLES {
        rows.push(vec![format!("example:{}", example.name), example.scenario()?.title]);
    }
    Ok(table(out, &rows)?)
}
