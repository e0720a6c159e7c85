//! Lessons: captions tied to rounds, which the learner may leave and return to.

use super::document::{Origin, Piece, Workbench};
use super::storage::ViewState;
use crate::error::Result;
use crate::library::{self, lessons};
use crate::link::{self, Target};
use crate::scenario::course::key_of_own_lesson;
use crate::scenario::{Caption, Network, Scenario};
use crate::scene::Chart;

/// From the lesson's card, or a clicker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LessonCommand {
    /// Starts on the captions of the scenario on screen.
    Follow,
    GoToStep(usize),
    /// Plays the rounds up to the next caption, or skips the rest of them.
    Continue,
    /// Answers the question on screen, and goes on.
    Answer(usize),
    Leave,
    /// Writes what has been tried into the user's own lesson.
    KeepTryOut,
    /// On through the captions, or where they end, through the wake-ups.
    ClickForward,
    ClickBack,
}

/// How an answer turned out.
#[derive(Clone, Debug, PartialEq)]
pub struct QuizResult {
    /// Nothing if the learner went on without choosing.
    pub is_right: Option<bool>,
    pub right_answer: String,
}

/// A lesson under way: a built-in one, or any scenario with captions. It has at least one step.
pub struct Lesson {
    /// Its place among the built-in lessons.
    number: Option<usize>,
    title: String,
    parts: Vec<Scenario>,
    steps: Vec<LessonStep>,
    current: usize,
    /// The step whose round is being played toward.
    heading_for: Option<usize>,
    /// The part that was put on screen, and the workbench's revision then.
    staged: Option<(usize, u64)>,
    /// Whether the answer to a question in the last caption has been asked for.
    is_revealed: bool,
    /// Whether Present began it, for an author who goes on writing afterwards.
    pub ends_with_presentation: bool,
}

struct LessonStep {
    /// An index into the parts.
    part: usize,
    caption: Caption,
    answer: Option<usize>,
}

impl Lesson {
    fn new(number: Option<usize>, title: &str, parts: Vec<Scenario>) -> Self {
        let mut steps = Vec::new();
        for (part, scenario) in parts.iter().enumerate() {
            steps.extend(scenario.captions.iter().map(|caption| LessonStep {
                part,
                caption: caption.clone(),
                answer: None,
            }));
        }
        Self {
            number,
            title: title.into(),
            parts,
            steps,
            current: 0,
            heading_for: None,
            staged: None,
            is_revealed: false,
            ends_with_presentation: false,
        }
    }

    /// `name` may end in a step, as in `primes.3`.
    pub fn built_in(name: &str) -> Result<Self> {
        let (name, step) = name.split_once('.').unwrap_or((name, "1"));
        let found = library::lesson(name)?;
        let number = lessons().iter().position(|listed| listed.name == name);
        let mut lesson = Self::new(number, found.title, found.parts);
        lesson.turn_to(step.parse::<usize>().unwrap_or(1).saturating_sub(1));
        Ok(lesson)
    }

    /// The built-in lesson that the piece is a step of, or else its captions, from its round.
    pub fn of(piece: &Piece) -> Option<Self> {
        if let Origin::Link(fragment) = &piece.origin
            && let Ok(Target::Lesson(name)) = link::decode(fragment)
        {
            return Self::built_in(&name).ok();
        }
        let scenario = piece.scenario.clone();
        let rounds: Vec<u64> = scenario.captions.iter().map(|it| it.round).collect();
        if rounds.is_empty() {
            return None;
        }
        let first_here = rounds.iter().position(|&round| round == scenario.round);
        let last_before = rounds.iter().rposition(|&round| round < scenario.round);
        let mut lesson = Self::new(None, &scenario.title.clone(), vec![scenario]);
        lesson.turn_to(first_here.or(last_before).unwrap_or(0));
        Some(lesson)
    }

    pub fn title(&self) -> &str {
        if self.title.is_empty() {
            "Lesson"
        } else {
            &self.title
        }
    }

    /// What a course knows it by.
    pub fn key(&self) -> String {
        self.name()
            .map_or_else(|| key_of_own_lesson(&self.title), Into::into)
    }

    pub fn step(&self) -> usize {
        self.current
    }

    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub fn caption(&self) -> &Caption {
        &self.steps[self.current].caption
    }

    /// The choice made at this step.
    pub fn answer(&self) -> Option<usize> {
        self.steps[self.current].answer
    }

    /// The outcome follows its question, unless the question is the last caption.
    pub fn verdict(&self) -> Option<QuizResult> {
        let verdict_on = |index: usize| {
            let step = &self.steps[index];
            let question = step.caption.question.as_ref()?;
            let right = question.answer?;
            Some(QuizResult {
                is_right: step.answer.map(|answer| answer == right),
                right_answer: question.choices.get(right)?.clone(),
            })
        };
        let is_told = self.next_step().is_none() && !self.hides_last_answer();
        let own = verdict_on(self.current).filter(|_| is_told);
        own.or_else(|| verdict_on(self.current.checked_sub(1)?))
    }

    /// Whether this is the last caption, and asks something whose answer is still to be shown.
    pub fn hides_last_answer(&self) -> bool {
        let question = self.caption().question.as_ref();
        self.next_step().is_none()
            && question.is_some_and(|it| it.answer.is_some())
            && self.answer().is_none()
            && !self.is_revealed
    }

    pub fn reveal_last_answer(&mut self) {
        self.is_revealed = true;
    }

    /// Its name, if it is built in.
    pub fn name(&self) -> Option<&'static str> {
        Some(lessons()[self.number?].name)
    }

    /// The short link to this step of a built-in lesson.
    pub fn link(&self) -> Option<Target> {
        self.link_to(self.current)
    }

    pub fn link_to(&self, step: usize) -> Option<Target> {
        let name = self.name()?;
        Some(Target::Lesson(match step {
            0 => name.into(),
            step => format!("{name}.{}", step + 1),
        }))
    }

    pub fn turn_to(&mut self, step: usize) {
        self.current = step.min(self.steps.len() - 1);
        self.heading_for = None;
        self.is_revealed = false;
    }

    /// Keeps the choices that were made in an earlier reading of the same captions.
    pub fn go_on_from(&mut self, earlier: &Self) {
        self.ends_with_presentation = earlier.ends_with_presentation;
        for (step, earlier) in self.steps.iter_mut().zip(&earlier.steps) {
            step.answer = earlier.answer.filter(|_| step.caption == earlier.caption);
        }
    }

    pub fn heading_for(&self) -> Option<usize> {
        self.heading_for
    }

    pub fn head_for(&mut self, step: Option<usize>) {
        self.heading_for = step;
    }

    pub fn caption_at(&self, step: usize) -> &Caption {
        &self.steps[step].caption
    }

    /// Whether that step is about the same run as this one.
    pub fn shares_part_with(&self, step: usize) -> bool {
        self.steps[step].part == self.steps[self.current].part
    }

    /// The nodes of its largest network, for which the chart keeps room throughout.
    pub fn most_nodes(&self) -> usize {
        let count = |part: &Scenario| match &part.network {
            Network::Listed(graph) => graph.vertices.len(),
            Network::Recipe(recipe) => recipe.n as usize,
        };
        self.parts.iter().map(count).max().unwrap_or(0)
    }

    /// The same for the lanes of potentials and plots.
    pub fn most_lanes(&self) -> usize {
        self.parts
            .iter()
            .map(Chart::program_lanes)
            .max()
            .unwrap_or(0)
    }

    /// Whether any caption points to the chart, which a small screen then makes room for.
    pub fn mentions_chart(&self) -> bool {
        self.steps
            .iter()
            .any(|step| step.caption.text.contains("chart"))
    }

    pub fn choose(&mut self, answer: usize) {
        self.steps[self.current].answer = Some(answer);
    }

    /// The scenario that this step is about.
    pub fn part(&self) -> &Scenario {
        &self.parts[self.steps[self.current].part]
    }

    /// Whether this step's part is on screen, unedited.
    pub fn is_staged(&self, workbench: &Workbench) -> bool {
        self.staged == Some((self.steps[self.current].part, workbench.revision()))
    }

    pub fn note_staged(&mut self, workbench: &Workbench) {
        self.staged = Some((self.steps[self.current].part, workbench.revision()));
    }

    /// For a workbench that may or may not hold this step's part.
    pub fn note_if_staged(&mut self, workbench: &Workbench) {
        if ViewState::of(self.part()).onto(workbench.scenario()) == *self.part() {
            self.note_staged(workbench);
        }
    }

    /// Whether the screen shows what the caption speaks of, or is on its way to the next.
    pub fn is_on_script(&self, workbench: &Workbench) -> bool {
        let is_at_round = self.caption().round == workbench.round();
        self.is_staged(workbench) && (is_at_round || self.heading_for.is_some())
    }

    /// As Play reaches a caption's round, that caption comes up. Tells whether it is a question.
    pub fn follow_play(&mut self, workbench: &Workbench) -> bool {
        let round = workbench.run().round();
        while self.is_staged(workbench)
            && let [now, next, ..] = &self.steps[self.current..]
            && next.part == now.part
            && now.caption.round < round
            && next.caption.round <= round
        {
            self.current += 1;
            if self.caption().question.is_some() {
                return true;
            }
        }
        false
    }

    /// The step that a clicker's forward button goes to, if any is left.
    pub fn next_step(&self) -> Option<usize> {
        Some(self.current + 1).filter(|&step| step < self.steps.len())
    }

    /// Whether Continue has anything left to show.
    pub fn goes_on(&self) -> bool {
        self.heading_for.or(self.next_step()).is_some() || self.hides_last_answer()
    }

    /// The step that its back button goes to: off the script, that is the present one.
    pub fn previous_step(&self, workbench: &Workbench) -> Option<usize> {
        if self.is_on_script(workbench) {
            self.current.checked_sub(1)
        } else {
            Some(self.current)
        }
    }
}
