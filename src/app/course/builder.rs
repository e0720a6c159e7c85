//! The courses that a lecturer is making. They are kept apart from those that are taken, so that opening an old link
//! never overwrites one.

use std::rc::Rc;

use super::course_store::CourseStore;
use crate::app::document::OpenDocument;
use crate::app::storage::{Location, Store, TabStore};
use crate::error::Result;
use crate::library::EXERCISES;
use crate::scenario::Scenario;
use crate::scenario::course::{Course, Item, Part};

const DRAFTS: &str = "cicada.course-draft.";
const EDITED: &str = "cicada.edited-course";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Up,
    Down,
}

/// A change to a course. The numbers are the index of a part, and then that of an item in it.
#[derive(Clone, Debug, PartialEq)]
pub enum Revision {
    Title(String),
    AddPart,
    PartTitle(usize, String),
    MovePart(usize, Direction),
    RemovePart(usize),
    Add(usize, Item),
    /// Past the end of its part, it goes into the next.
    Move(usize, usize, Direction),
    Remove(usize, usize),
}

impl Direction {
    fn beside(self, index: usize, count: usize) -> Option<usize> {
        match self {
            Self::Up => index.checked_sub(1),
            Self::Down => Some(index + 1).filter(|&it| it < count),
        }
    }
}

impl Revision {
    /// Nothing if it names what is no longer there.
    fn apply(self, mut course: Course) -> Option<Course> {
        let parts = &mut course.parts;
        match self {
            Self::Title(title) => course.title = title.trim().into(),
            Self::AddPart => parts.push(Part::default()),
            Self::PartTitle(part, title) => parts.get_mut(part)?.title = title.trim().into(),
            Self::MovePart(part, direction) => {
                let other = parts.get(part).and(direction.beside(part, parts.len()))?;
                parts.swap(part, other);
            }
            Self::RemovePart(part) => _ = (part < parts.len()).then(|| parts.remove(part))?,
            Self::Add(part, item) => parts.get_mut(part)?.items.push(item),
            Self::Remove(part, index) => _ = take(&mut parts.get_mut(part)?.items, index)?,
            Self::Move(part, index, direction) => {
                let items = &mut parts.get_mut(part)?.items;
                let (within, item) = (direction.beside(index, items.len()), take(items, index)?);
                let part = within.map_or(direction.beside(part, parts.len()), |_| Some(part))?;
                let items = &mut parts[part].items;
                let edge = if direction == Direction::Up {
                    items.len()
                } else {
                    0
                };
                items.insert(within.unwrap_or(edge), item);
            }
        }
        Some(course)
    }
}

fn take(items: &mut Vec<Item>, index: usize) -> Option<Item> {
    (index < items.len()).then(|| items.remove(index))
}

pub struct Builder {
    drafts: CourseStore,
    tab_store: Rc<TabStore>,
    /// The lecturer's own lessons and exercises, with no answers. Nothing until the form is shown.
    own: Option<Vec<Item>>,
}

impl Builder {
    pub fn new(store: Rc<dyn Store>, tab_store: Rc<TabStore>) -> Self {
        Self {
            drafts: CourseStore::new(store, DRAFTS),
            tab_store,
            own: None,
        }
    }

    pub fn drafts(&self) -> &[Course] {
        self.drafts.all()
    }

    /// The one that this tab last edited, or else the newest.
    pub fn course(&self) -> Option<&Course> {
        let edited = self
            .tab_store
            .get(EDITED)
            .and_then(|id| self.drafts.get(&id));
        edited.or(self.drafts().last())
    }

    pub fn own_items(&self) -> &[Item] {
        self.own.as_deref().unwrap_or_default()
    }

    /// Goes on with the draft that has its id, if there is one.
    pub fn edit(&mut self, course: Course) -> Result<()> {
        let draft = self.drafts.get(&course.id).cloned();
        self.put(draft.unwrap_or(course))
    }

    pub fn put(&mut self, course: Course) -> Result<()> {
        course.check()?;
        self.tab_store.set(EDITED, &course.id);
        self.drafts.put(course)
    }

    pub fn revise(&mut self, revision: Revision) -> Result<()> {
        let revised = self.course().cloned().and_then(|it| revision.apply(it));
        revised.map_or(Ok(()), |it| self.put(it))
    }

    pub fn delete(&mut self, id: &str) {
        self.drafts.remove(id);
    }

    pub fn notice_change(&mut self, key: Option<&str>) {
        self.drafts.notice_change(key);
    }

    /// Reads the saved work once, each time that the form comes on screen.
    pub fn follow(&mut self, is_shown: bool, document: &OpenDocument) {
        self.own = is_shown.then(|| self.own.take().unwrap_or_else(|| own_items(document)));
    }
}

/// The newest of each. An answer to an exercise gives only the exercise.
fn own_items(document: &OpenDocument) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    let saved = document.saved_work().into_iter();
    for entry in saved.filter(|it| it.location != Location::InTrash) {
        let text = document.saved_text(entry.id).unwrap_or_default();
        let is_teaching = text.contains("\"exercise\"") || text.contains("\"captions\"");
        let item = is_teaching
            .then(|| as_item(Scenario::from_json(&text).ok()?))
            .flatten();
        items.extend(item.filter(|new| items.iter().all(|it| it.key() != new.key())));
    }
    items
}

fn as_item(scenario: Scenario) -> Option<Item> {
    let own = match (&scenario.exercise, scenario.captions.first()) {
        (Some(exercise), _) if EXERCISES.iter().any(|it| it.name == exercise.id) => return None,
        (Some(_), _) => scenario.unanswered().ok()?,
        (None, first) => Scenario {
            round: first?.round,
            selected: first?.node,
            title: crate::app::title_of(&scenario),
            draft: None,
            ..scenario.clone()
        },
    };
    Some(Item::Own(own.into()))
}
