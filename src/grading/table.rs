//! Students by exercises, and that table as CSV.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::UnicodeNormalization;

use super::syllabus::{Entry, Syllabus};
use crate::formats::write::push_text;
use crate::lab::exercise::{Grade, GradeStatus};
use crate::scenario::exercise::plain_name;

/// Without it, Excel does not take a file for UTF-8.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct Table {
    pub syllabus: Syllabus,
    pub entries: Vec<Entry>,
    /// By the index of the entry.
    pub grades: BTreeMap<usize, Grade>,
}

/// A student, or a file that could not be graded.
#[derive(Default)]
pub struct Row {
    pub name: String,
    pub paths: BTreeSet<String>,
    /// By exercise, the index of an entry.
    pub cells: BTreeMap<usize, usize>,
    pub problem: Option<String>,
}

/// Each cell stays text, and on its line.
pub fn csv_line<'a>(cells: impl IntoIterator<Item = &'a str>) -> String {
    let cells = cells.into_iter().map(|text| {
        let mut cell = String::new();
        push_text(&mut cell, &text.replace(char::is_control, " "));
        cell
    });
    cells.collect::<Vec<_>>().join(",")
}

impl Entry {
    /// The name that the student typed, or else the one that Moodle gave their folder, or else the path.
    fn name(&self) -> &str {
        let mut folders = self
            .path
            .split('/')
            .filter(|it| it.contains("_assignsubmission_"));
        let of_folder = folders.next().and_then(|it| it.split('_').next());
        match self.student.trim() {
            "" => of_folder.unwrap_or(&self.path),
            typed => typed,
        }
    }
}

impl Table {
    pub fn new(syllabus: Syllabus) -> Self {
        Self {
            syllabus,
            entries: Vec::new(),
            grades: BTreeMap::new(),
        }
    }

    /// The exercises that anybody has answered.
    pub fn columns(&self) -> BTreeSet<usize> {
        self.entries
            .iter()
            .filter_map(|it| Some(it.answer.as_ref().ok()?.0))
            .collect()
    }

    /// In the order of the names. A second answer to one exercise gets a second row, so that nothing is overwritten.
    pub fn rows(&self) -> Vec<Row> {
        let mut by_name: BTreeMap<String, Vec<Row>> = BTreeMap::new();
        for (index, entry) in self.entries.iter().enumerate() {
            // Decomposed, so that É sorts with E.
            let rows = by_name
                .entry(plain_name(entry.name()).nfd().collect())
                .or_default();
            let has_room = |row: &Row| {
                let answer = entry.answer.as_ref();
                row.problem.is_none() && answer.is_ok_and(|it| !row.cells.contains_key(&it.0))
            };
            let place = rows.iter().position(has_room).unwrap_or(rows.len());
            if place == rows.len() {
                rows.push(Row {
                    name: entry.name().into(),
                    ..Row::default()
                });
            }
            let row = &mut rows[place];
            row.paths.insert(entry.path.clone());
            match &entry.answer {
                Ok((exercise, _)) => _ = row.cells.insert(*exercise, index),
                Err(error) => row.problem = Some(error.to_string()),
            }
        }
        by_name.into_values().flatten().collect()
    }

    pub fn passed(&self, row: &Row) -> usize {
        let grades = row.cells.values().filter_map(|it| self.grades.get(it));
        grades.filter(|it| it.outcome == GradeStatus::Pass).count()
    }

    /// The last column says why a file or an answer could not be judged.
    pub fn csv(&self) -> String {
        let columns = self.columns();
        let mut header = vec!["student".to_owned()];
        header.extend(columns.iter().map(|&it| self.syllabus.title(it)));
        header.extend(["passed", "files", "problems"].map(Into::into));
        let line = |row: Row| {
            let mut cells = vec![row.name.clone()];
            let mut problems = Vec::from_iter(row.problem.clone());
            for &exercise in &columns {
                let grade = row.cells.get(&exercise).map(|it| self.grades.get(it));
                cells.push(
                    grade
                        .map_or("", |it| it.map_or("not graded", |it| it.outcome.word()))
                        .into(),
                );
                let unjudged = grade
                    .flatten()
                    .filter(|it| it.outcome == GradeStatus::Error);
                problems.extend(
                    unjudged.map(|it| format!("{}: {}", self.syllabus.title(exercise), it.reason)),
                );
            }
            cells.push(self.passed(&row).to_string());
            cells.extend([Vec::from_iter(row.paths).join(" | "), problems.join(" | ")]);
            cells
        };
        let lines = [header]
            .into_iter()
            .chain(self.rows().into_iter().map(line));
        lines
            .map(|it| csv_line(it.iter().map(String::as_str)) + "\n")
            .collect()
    }
}
