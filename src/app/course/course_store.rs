//! Courses as this browser keeps them.

use std::rc::Rc;

use crate::app::storage::Store;
use crate::error::Result;
use crate::scenario::course::Course;

/// The courses whose keys have one prefix, in the order of their ids.
pub struct CourseStore {
    store: Rc<dyn Store>,
    prefix: &'static str,
    courses: Vec<Course>,
}

impl CourseStore {
    pub fn new(store: Rc<dyn Store>, prefix: &'static str) -> Self {
        let mut all = Self {
            store,
            prefix,
            courses: Vec::new(),
        };
        all.notice_change(None);
        all
    }

    /// Another tab has written this key, or with none, perhaps any.
    pub fn notice_change(&mut self, key: Option<&str>) {
        let keys = key.map_or_else(|| self.store.keys(), |it| vec![it.into()]);
        for key in keys.iter().filter(|it| it.starts_with(self.prefix)) {
            self.courses.retain(|it| it.id != key[self.prefix.len()..]);
            let read = self
                .store
                .get(key)
                .and_then(|it| Course::from_json(&it).ok());
            self.courses.extend(read);
        }
        self.courses.sort_by(|a, b| a.id.cmp(&b.id));
    }

    pub fn all(&self) -> &[Course] {
        &self.courses
    }

    pub fn get(&self, id: &str) -> Option<&Course> {
        self.courses.iter().find(|it| it.id == id)
    }

    /// If the browser refuses it, it is still kept until the page closes.
    pub fn put(&mut self, course: Course) -> Result<()> {
        let stored = self
            .store
            .set(&format!("{}{}", self.prefix, course.id), &course.to_json());
        match self.courses.binary_search_by(|it| it.id.cmp(&course.id)) {
            Ok(index) => self.courses[index] = course,
            Err(index) => self.courses.insert(index, course),
        }
        stored.map_err(|error| {
            error.at("This course will be lost with this tab, unless you save it as a file")
        })
    }

    pub fn remove(&mut self, id: &str) {
        self.store.remove(&format!("{}{id}", self.prefix));
        self.courses.retain(|it| it.id != id);
    }
}
