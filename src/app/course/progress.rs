//! The course that this browser's student takes, and how far they have come in each. A store that is full only
//! forgets that.

use std::rc::Rc;

use super::course_store::CourseStore;
use crate::app::storage::{DocumentId, Store, TabStore};
use crate::error::Result;
use crate::library::course::{built_in, is_of_the_paper};
use crate::library::lessons;
use crate::scenario::course::{Course, Item};

const FILES: &str = "cicada.course-file.";
const TAKEN: &str = "cicada.taken-course";
const PAPER_ONLY: &str = "cicada.course.paper-only";
const STUDENT: &str = "cicada.student";

/// How much of the built-in course to take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Path {
    #[default]
    Whole,
    Paper,
}

/// Lessons and exercises go by their keys.
pub struct Progress {
    store: Rc<dyn Store>,
    /// Two tabs may be on different courses.
    tab_store: Rc<TabStore>,
    /// All that have been opened here, but for the built-in one.
    courses: CourseStore,
    course: Course,
    /// Its name on this site, if it has just been fetched from there.
    pub hosted_as: Option<String>,
    path: Path,
    student: String,
}

impl Progress {
    pub fn new(store: Rc<dyn Store>, tab_store: Rc<TabStore>) -> Self {
        let courses = CourseStore::new(store.clone(), FILES);
        let taken = tab_store.get(TAKEN).or_else(|| store.get(TAKEN));
        Self {
            course: taken
                .and_then(|id| courses.get(&id).cloned())
                .unwrap_or_else(built_in),
            hosted_as: None,
            path: store.get(PAPER_ONLY).map_or(Path::Whole, |_| Path::Paper),
            student: store.get(STUDENT).unwrap_or_default(),
            courses,
            store,
            tab_store,
        }
    }

    pub fn course(&self) -> &Course {
        &self.course
    }

    pub fn is_built_in(&self) -> bool {
        self.course.id.is_empty()
    }

    pub fn other_courses(&self) -> &[Course] {
        self.courses.all()
    }

    pub fn take(&mut self, course: Course) -> Result<()> {
        self.tab_store.set(TAKEN, &course.id);
        _ = self.store.set(TAKEN, &course.id);
        (self.course, self.hosted_as) = (course, None);
        match self.is_built_in() {
            true => Ok(()),
            false => self.courses.put(self.course.clone()),
        }
    }

    pub fn leave(&mut self) -> Result<()> {
        self.courses.remove(&self.course.id);
        self.take(built_in())
    }

    pub fn notice_change(&mut self, key: Option<&str>) {
        self.courses.notice_change(key);
    }

    pub fn student(&self) -> &str {
        &self.student
    }

    pub fn name_student(&mut self, name: &str) {
        self.student = name.trim().into();
        _ = self.store.set(STUDENT, &self.student);
    }

    pub fn path(&self) -> Path {
        if self.is_built_in() {
            self.path
        } else {
            Path::Whole
        }
    }

    pub fn choose_path(&mut self, path: Path) {
        self.path = path;
        match path {
            Path::Whole => self.store.remove(PAPER_ONLY),
            Path::Paper => _ = self.store.set(PAPER_ONLY, "yes"),
        }
    }

    /// What follows the item with this key, which need not itself be on the path.
    pub fn after(&self, key: &str, path: Path) -> Option<&Item> {
        let mut later = self.course.items().skip_while(|it| it.key() != key).skip(1);
        later.find(|it| path.has(it))
    }

    /// Its place among the course's lessons, from 1, or failing that among the built-in ones.
    pub fn lesson_number(&self, key: &str) -> Option<usize> {
        let own = self
            .course
            .items()
            .filter(|it| !it.is_exercise())
            .position(|it| it.key() == key);
        Some(1 + own.or_else(|| lessons().iter().position(|it| it.name == key))?)
    }

    /// What is not of the present course counts toward the built-in one, as a loose exercise does.
    fn key(&self, what: &str, key: &str) -> String {
        match self.course.item(key).filter(|_| !self.is_built_in()) {
            Some(_) => format!("cicada.courses.{}.{what}.{key}", self.course.id),
            None => format!("cicada.course.{what}.{key}"),
        }
    }

    pub fn is_done(&self, key: &str) -> bool {
        self.store.get(&self.key("done", key)).is_some()
    }

    pub fn note_done(&self, key: &str) {
        _ = self.store.set(&self.key("done", key), "yes");
    }

    /// The caption at which a lesson was left, if that was on its way.
    pub fn step(&self, key: &str) -> Option<usize> {
        self.store.get(&self.key("step", key))?.parse().ok()
    }

    /// A lesson is done at its last caption.
    pub fn note_step(&self, key: &str, step: usize, step_count: usize) {
        let is_last = step + 1 == step_count;
        if is_last {
            self.note_done(key);
        }
        if is_last || step == 0 {
            self.store.remove(&self.key("step", key));
        } else {
            _ = self.store.set(&self.key("step", key), &step.to_string());
        }
    }

    /// The saved work in which the exercise was last worked on.
    pub fn answer(&self, key: &str) -> Option<DocumentId> {
        let document = self.store.get(&self.key("answer", key))?;
        document.parse().ok().map(DocumentId)
    }

    pub fn note_answer(&self, key: &str, DocumentId(document): DocumentId) {
        _ = self
            .store
            .set(&self.key("answer", key), &document.to_string());
    }
}

impl Path {
    pub fn has(self, item: &Item) -> bool {
        self == Self::Whole || is_of_the_paper(item)
    }
}
