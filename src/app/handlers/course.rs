//! Taking a course, making one, and grading what is handed in for it.

use crate::app::App;
use crate::app::course::{CourseCommand, OPENING_LINK, Revision, SiteFile};
use crate::app::effect::Effect;
use crate::app::file_name::file_stem;
use crate::app::grading::{Basis, GradingCommand};
use crate::app::navigation::Screen;
use crate::app::notices::Kind;
use crate::app::writer::retyped;
use crate::error::{Result, bail};
use crate::grading::{Answer, BYTE_ORDER_MARK};
use crate::link::{self, Target};
use crate::scenario::Scenario;
use crate::scenario::course::{Course, Item, Part};
use crate::scenario::hand_in::HandIn;

impl App {
    /// The course that Share gives a link to, if the screen is about one.
    pub fn shared_course(&self) -> Option<&Course> {
        match self.screen() {
            Screen::Course => self.builder.course(),
            Screen::Lessons if !self.progress.is_built_in() => Some(self.progress.course()),
            _ => None,
        }
    }

    /// The student's answer to an exercise of the course, as they left it.
    pub fn answer_to(&self, item: &Item) -> Option<Scenario> {
        let text = self
            .document
            .saved_text(self.progress.answer(&item.key())?)
            .ok()?;
        let answer = Scenario::from_json(&text).ok()?;
        (answer.exercise.as_ref()?.key() == item.key()).then_some(answer)
    }

    pub(super) fn take_course(&mut self, course: &Course) -> Result<()> {
        if self.embedded {
            bail!("a course needs the whole page; leave “?embed” out of the address");
        }
        let kept = self.progress.take(course.unanswered()?);
        self.notices.withdraw(Kind::Error);
        self.show(Screen::Lessons);
        kept.unwrap_or_else(|error| self.notices.post(Kind::Storage, error.to_string(), None));
        Ok(())
    }

    pub(super) fn use_course(&mut self, command: CourseCommand) -> Result<()> {
        let draft = self.builder.course().cloned();
        match command {
            CourseCommand::Take(course) => self.take_course(&course)?,
            CourseCommand::Leave => {
                let course = self.progress.course().clone();
                self.progress.leave()?;
                let text = format!("“{}” is no longer listed here.", course.name());
                self.notices
                    .offer(Kind::Fleeting, text, "Undo", CourseCommand::Take(course));
            }
            CourseCommand::ChoosePath(path) => self.progress.choose_path(path),
            CourseCommand::Name(name) => {
                self.progress.name_student(&name);
                self.notices.withdraw(Kind::Error);
            }
            CourseCommand::HandIn(part) => self.hand_in(part)?,
            CourseCommand::Edit(course) => self.edit_course(course.or(draft))?,
            CourseCommand::New => self.edit_course(None)?,
            CourseCommand::Revise(revision) => {
                let removes = matches!(revision, Revision::Remove(..) | Revision::RemovePart(_));
                self.builder.revise(revision)?;
                self.offer_restoring(draft.filter(|_| removes), "Removed from the course.");
            }
            CourseCommand::Delete => {
                draft.iter().for_each(|it| self.builder.delete(&it.id));
                self.offer_restoring(draft, "The course is deleted.");
            }
            CourseCommand::Restore(course) => self.builder.put(course)?,
            CourseCommand::SaveFile => {
                if let Some(course) = self.shared_course() {
                    self.download_json(course.name(), course.to_json());
                }
            }
            CourseCommand::SaveOffline => self.outbox.send(Effect::Fetch(SiteFile::OfflinePage)),
            CourseCommand::Fetched(file, text) => {
                let used = text.and_then(|text| self.use_site_file(&file, &text));
                used.map_err(|error| {
                    error.at(format_args!("Could not open {} on this site", file.path()))
                })?;
            }
        }
        Ok(())
    }

    /// Any later change withdraws the offer, which would undo that too.
    fn offer_restoring(&mut self, before: Option<Course>, news: &str) {
        self.notices.withdraw(Kind::Fleeting);
        if let Some(before) = before {
            self.notices
                .offer(Kind::Fleeting, news, "Undo", CourseCommand::Restore(before));
        }
    }

    /// A copy of the built-in course gets an id of its own, as a new one does.
    fn edit_course(&mut self, course: Option<Course>) -> Result<()> {
        let mut course = course.unwrap_or(Course {
            id: String::new(),
            title: String::new(),
            parts: vec![Part::default()],
        });
        if course.id.is_empty() {
            course.id = format!("{:x}-{:x}", self.host.date(), self.host.fresh_seed());
            course.title.clear();
        }
        self.document.save();
        self.show(Screen::Course);
        self.builder.edit(course)
    }

    fn use_site_file(&mut self, file: &SiteFile, text: &str) -> Result<()> {
        const ANCHOR: &str = "<meta name=\"viewport\"";
        match (file, self.builder.course()) {
            (SiteFile::Course(name), _) if Course::is_file(text) => {
                self.take_course(&Course::from_json(text)?)?;
                self.progress.hosted_as = Some(name.clone());
            }
            (SiteFile::Course(_), _) => bail!("it is no course file"),
            (SiteFile::OfflinePage, Some(course)) if text.contains(ANCHOR) => {
                // A link has only letters and digits, so it needs no escaping.
                let link = link::encode(&Target::Course(course.clone()));
                let tags = format!("<meta name=\"{OPENING_LINK}\" content=\"{link}\">{ANCHOR}");
                let name = format!("{}.html", file_stem(course.name()));
                self.outbox
                    .download(name, "text/html", text.replacen(ANCHOR, &tags, 1));
            }
            (SiteFile::OfflinePage, _) => bail!("it is not Cicada's offline file"),
        }
        Ok(())
    }

    fn hand_in(&mut self, part: usize) -> Result<()> {
        let course = self.progress.course();
        let items = course.parts.get(part).map_or(&[][..], |it| &it.items);
        let hand_in = HandIn {
            student: self.progress.student().into(),
            answers: items.iter().filter_map(|it| self.answer_to(it)).collect(),
        };
        if hand_in.student.is_empty() {
            bail!("Type your name first, so that your lecturer knows whose answers these are");
        }
        let title = course.part_name(part);
        self.download_json(
            &format!("{} {title}", hand_in.student),
            hand_in.to_json(course.name(), &title),
        );
        self.overlays.close_dialog();
        self.notices.inform("Your answers are saved as one file. Nothing is sent: give it to your lecturer yourself.");
        Ok(())
    }

    /// What the Grades screen begins with: the exercise on screen if it is a loose one, or else the course.
    pub(in crate::app) fn choose_first_basis(&mut self) {
        let scenario = self.answer().scenario;
        let is_loose = scenario
            .exercise
            .as_ref()
            .is_some_and(|it| self.progress.course().item(&it.key()).is_none());
        let courses = self
            .builder
            .course()
            .into_iter()
            .chain([self.progress.course()])
            .cloned();
        let courses = courses
            .chain([crate::library::course::built_in()])
            .map(Basis::Course);
        let loose = scenario
            .unanswered()
            .ok()
            .filter(|_| is_loose && self.builder.course().is_none());
        for basis in loose
            .map(|it| Basis::Exercise(it.into()))
            .into_iter()
            .chain(courses)
        {
            if self.grading.grade_by(basis).is_ok() {
                break;
            }
        }
    }

    pub(super) fn use_grading(&mut self, command: GradingCommand) -> Result<()> {
        match command {
            GradingCommand::By(basis) => {
                self.grading
                    .grade_by(basis)
                    .map_err(|error| error.at("Nothing can be graded"))?;
                self.show(Screen::Grades);
            }
            GradingCommand::ChooseFiles => self.outbox.send(Effect::ChooseHandIns),
            GradingCommand::ChooseFolder => self.outbox.send(Effect::ChooseFolder),
            GradingCommand::Add(files) if files.is_empty() => bail!("There is no file in that"),
            GradingCommand::Add(files) => self.grading.add(files)?,
            GradingCommand::Paste(text) => self.grading.paste(&text)?,
            GradingCommand::Open(index) => self.open_entry(index)?,
            GradingCommand::Download => {
                if let Some(table) = self.grading.table() {
                    let csv = format!("{BYTE_ORDER_MARK}{}", table.csv());
                    self.outbox.download("grades.csv".into(), "text/csv", csv);
                }
            }
            GradingCommand::Clear => self.grading.clear(),
        }
        Ok(())
    }

    /// It opens within the lecturer's own copy of the exercise, whatever the student has made of theirs.
    fn open_entry(&mut self, index: usize) -> Result<()> {
        let Some((table, entry)) = self
            .grading
            .table()
            .and_then(|it| Some((it, it.entries.get(index)?)))
        else {
            return Ok(());
        };
        let (exercise, answer) = entry.answer.clone()?;
        let exercise = &table.syllabus.exercises[exercise];
        let run = match answer {
            Answer::Scenario(scenario) => scenario,
            Answer::Program(text) => retyped(exercise, exercise, &text),
        };
        let counterexample = table
            .grades
            .get(&index)
            .and_then(|it| it.counterexample.clone());
        self.open_scratch(
            &counterexample.unwrap_or_else(|| exercise.staging(run, &entry.student)),
        )?;
        self.grading.opened = Some(self.document.work_visit());
        Ok(())
    }

    /// Whether the work on screen was opened from the table of grades.
    pub fn is_inspecting(&self) -> bool {
        self.grading.opened == Some(self.document.work_visit())
    }
}
