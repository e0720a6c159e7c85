//! Courses: the one that a student takes, and those that a lecturer makes.

mod builder;
mod course_store;
mod progress;

pub use builder::{Builder, Direction, Revision};
pub use progress::{Path, Progress};

use crate::error::Result;
use crate::scenario::course::Course;

/// From the Lessons screen or the course's form.
#[derive(Clone, Debug, PartialEq)]
pub enum CourseCommand {
    /// Shows this course on the Lessons screen, and keeps it in this browser.
    Take(Course),
    /// Takes the course on screen out of this browser. The progress in it stays.
    Leave,
    ChoosePath(Path),
    Name(String),
    /// Saves the answers to this part as one file.
    HandIn(usize),
    /// Opens the form, for this course or else for the one that was last edited.
    Edit(Option<Course>),
    New,
    Revise(Revision),
    Delete,
    /// Undoes a removal.
    Restore(Course),
    SaveFile,
    SaveOffline,
    Fetched(SiteFile, Result<String>),
}

/// A file that stands beside the page. Nothing else is ever fetched.
#[derive(Clone, Debug, PartialEq)]
pub enum SiteFile {
    Course(String),
    OfflinePage,
}

impl SiteFile {
    /// From the page's own folder. A course's name has no slash, since a link cannot hold one.
    pub fn path(&self) -> String {
        match self {
            Self::Course(name) => format!("courses/{name}.json"),
            Self::OfflinePage => "cicada-offline.html".into(),
        }
    }
}

/// The name of the `<meta>` tag whose link an offline file opens.
pub const OPENING_LINK: &str = "cicada-opens";

impl Course {
    pub fn name(&self) -> &str {
        if self.title.is_empty() {
            "Untitled course"
        } else {
            &self.title
        }
    }

    pub fn part_name(&self, index: usize) -> String {
        match self.parts.get(index).map_or("", |it| &it.title) {
            "" => format!("Part {}", index + 1),
            title => title.into(),
        }
    }
}
