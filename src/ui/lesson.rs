//! Lessons: captions tied to rounds, which the learner may leave and return to.

use yew::prelude::*;

use super::app::App;
use super::browser;
use super::documents::Custody;
use super::icons::Icon;
use super::panel::Tab;
use super::widgets::{Button, button, icon_button, tag, text};
use crate::error::Result;
use crate::library::{self, lessons};
use crate::link::{self, Target};
use crate::scenario::{Caption, Scenario};

/// A lesson under way: a built-in one, or any scenario with captions.
pub struct Script {
    /// Its place among the built-in lessons.
    number: Option<usize>,
    title: String,
    parts: Vec<Scenario>,
    /// Counts captions through all the parts.
    step: usize,
    /// The choice made at each step.
    answers: Vec<Option<usize>>,
    /// The revision of the run that the current part gave.
    revision: u64,
}

impl Script {
    fn new(number: Option<usize>, title: &str, parts: Vec<Scenario>, revision: u64) -> Self {
        let answers = vec![None; parts.iter().map(|part| part.captions.len()).sum()];
        Self {
            number,
            title: title.into(),
            parts,
            step: 0,
            answers,
            revision,
        }
    }

    /// The index of the part that holds a step, and its caption.
    fn at(&self, step: usize) -> Option<(usize, &Caption)> {
        self.parts
            .iter()
            .enumerate()
            .flat_map(|(index, part)| part.captions.iter().map(move |caption| (index, caption)))
            .nth(step)
    }
}

impl App {
    /// `name` may end in a step, as in `primes.3`.
    pub fn open_lesson(&mut self, name: &str) -> Result<()> {
        let (name, step) = name
            .split_once('.')
            .map_or((name, 1), |(name, step)| (name, step.parse().unwrap_or(1)));
        let lesson = library::lesson(name)?;
        self.open_scenario(&lesson.parts[0], Custody::Visiting)?;
        let number = lessons().iter().position(|listed| listed.name == name);
        let script = Script::new(number, lesson.title, lesson.parts, self.bench.revision);
        let step = step.clamp(1, script.answers.len()) - 1;
        self.script = Some(script);
        self.go_to_step(step);
        Ok(())
    }

    /// Starts on the captions of the scenario on screen, if it has any, at the round on screen.
    pub fn begin_captions(&mut self) {
        let scenario = self.scenario();
        let first_here = scenario
            .captions
            .iter()
            .position(|caption| caption.round == scenario.round);
        let step = first_here
            .or(scenario
                .captions
                .iter()
                .rposition(|caption| caption.round < scenario.round))
            .unwrap_or(0);
        self.script = (!scenario.captions.is_empty()).then(|| Script {
            step,
            ..Script::new(
                None,
                &scenario.title.clone(),
                vec![scenario],
                self.bench.revision,
            )
        });
    }

    fn go_to_step(&mut self, step: usize) {
        let Some(mut script) = self.script.take() else {
            return;
        };
        if let Some((part, caption)) = script
            .at(step)
            .map(|(part, caption)| (part, caption.clone()))
        {
            if script.revision != self.bench.revision
                || script.at(script.step).is_some_and(|now| now.0 != part)
            {
                let replaced = self.replace(&script.parts[part], Custody::Visiting);
                self.attempt("Could not return to the lesson", replaced);
                self.stage.refit();
                self.timeline.reset();
            }
            (script.step, script.revision) = (step, self.bench.revision);
            self.go_to(caption.round);
            self.bench.select(caption.node.into_iter().collect());
            self.panel.tab = if caption.node.is_some() {
                Tab::Node
            } else {
                self.panel.tab
            };
        }
        self.script = Some(script);
        self.lesson_link()
            .inspect(|target| browser::set_fragment(&link::encode(target)));
    }

    /// The short link of the built-in lesson on screen, unless the learner has left its script.
    pub fn lesson_link(&self) -> Option<Target> {
        let script = self.script.as_ref().filter(|_| self.is_on_script())?;
        let name = lessons()[script.number?].name;
        Some(Target::Lesson(if script.step == 0 {
            name.into()
        } else {
            format!("{name}.{}", script.step + 1)
        }))
    }

    fn is_on_script(&self) -> bool {
        let here = |script: &Script| {
            script
                .at(script.step)
                .is_some_and(|(_, caption)| caption.round == self.round())
        };
        self.script
            .as_ref()
            .is_some_and(|script| script.revision == self.bench.revision && here(script))
    }

    /// As Play reaches a caption's round, that caption comes up. A question pauses it.
    pub fn follow_captions(&mut self) {
        let (round, revision) = (self.bench.run.round(), self.bench.revision);
        let Some(script) = self
            .script
            .as_mut()
            .filter(|script| script.revision == revision && self.player.is_playing())
        else {
            return;
        };
        let (Some((part, now)), Some((next_part, next))) =
            (script.at(script.step), script.at(script.step + 1))
        else {
            return;
        };
        if part == next_part && now.round < round && next.round <= round {
            let asks = next.question.is_some();
            script.step += 1;
            if asks {
                let step = script.step;
                self.go_to_step(step);
            }
        }
    }

    /// Whether a question is up whose answer the wake chart would give away.
    pub fn awaits_answer(&self) -> bool {
        self.is_on_script()
            && self
                .script
                .as_ref()
                .and_then(|script| script.at(script.step))
                .is_some_and(|(_, it)| it.question.is_some())
    }

    /// A clicker's buttons: through the captions, or where they end, through the wake-ups.
    pub fn click_through(&mut self, forward: bool) {
        let step = self.script.as_ref().and_then(|script| match forward {
            true => Some(script.step + 1).filter(|&step| step < script.answers.len()),
            false if self.is_on_script() => script.step.checked_sub(1),
            false => Some(script.step),
        });
        match (step, forward) {
            (Some(step), _) => self.go_to_step(step),
            (None, true) => self.next_wake(),
            (None, false) => self.previous_wake(),
        }
    }

    /// The words beside the graph: the lesson's caption, or the scenario's own.
    pub fn story(&self) -> Html {
        if let Some(card) = self
            .script
            .as_ref()
            .and_then(|script| self.lesson_card(script))
        {
            return card;
        }
        let scenario = self.bench.run.scenario();
        let title = if scenario.title.is_empty() {
            scenario.algorithm.title()
        } else {
            scenario.title.clone()
        };
        let words = match scenario.caption.as_str() {
            "" if self.presenting => Html::default(),
            "" => button(
                "Open this algorithm's example",
                "link",
                self.on(App::open_own_example),
            ),
            caption => text("p", "", caption),
        };
        // Shown only where the inspector is out of sight: on a phone, and when presenting.
        let sentence = self
            .inspected_sentence()
            .map(|sentence| text("p", "why", sentence))
            .unwrap_or_default();
        let captions = (!scenario.captions.is_empty())
            .then(|| button("Follow the captions", "link", self.on(App::begin_captions)));
        tag(
            "div",
            "story",
            [text("h2", "", title), sentence, words]
                .into_iter()
                .chain(captions),
        )
    }

    fn lesson_card(&self, script: &Script) -> Option<Html> {
        let (step, count, (_, caption)) =
            (script.step, script.answers.len(), script.at(script.step)?);
        let choices = caption
            .question
            .iter()
            .flat_map(|question| question.choices.iter().enumerate())
            .map(|(index, choice)| {
                let answer = self.on(move |app| {
                    app.script
                        .iter_mut()
                        .for_each(|script| script.answers[step] = Some(index));
                    app.go_to_step((step + 1).min(count - 1));
                    app.focus = Some("lesson");
                });
                Button {
                    pressed: Some(script.answers[step] == Some(index)),
                    ..Button::new(choice, answer)
                }
                .view()
            });
        // The outcome follows the question, unless the question is the last caption.
        let asked = [
            step.checked_sub(1),
            Some(step).filter(|_| step + 1 == count),
        ]
        .into_iter()
        .flatten();
        let verdict = asked
            .filter_map(|asked| {
                Some((
                    script.at(asked)?.1.question.as_ref()?,
                    script.answers[asked]?,
                ))
            })
            .next_back();
        let verdict = verdict.map(|(question, chosen)| match chosen == question.answer {
            true => text(
                "p",
                "verdict right",
                format!("Right: {}", question.choices[chosen]),
            ),
            false => text(
                "p",
                "verdict",
                format!(
                    "Not quite. The answer: {}",
                    question.choices[question.answer]
                ),
            ),
        });
        let task = (!caption.task.is_empty()).then(|| {
            tag(
                "p",
                "task",
                [text("strong", "", "Try it: "), caption.task.clone().into()],
            )
        });
        let go = |step: usize| self.on(move |app| app.go_to_step(step));
        let following = script.number.and_then(|number| lessons().get(number + 1));
        let onward = match following {
            _ if step + 1 < count => button(
                "Continue",
                if caption.question.is_some() {
                    ""
                } else {
                    "primary"
                },
                go(step + 1),
            ),
            Some(next) => button(
                "Next lesson",
                "primary",
                self.on(|app| app.start_lesson(next.name)),
            ),
            None => button("Finish", "primary", self.on(App::leave_lesson)),
        };
        let controls = [
            Button {
                disabled: step == 0,
                ..Button::icon("Previous caption", Icon::Back, go(step.saturating_sub(1)))
            }
            .view(),
            text("span", "count", format!("{} of {count}", step + 1)),
            if self.is_on_script() {
                Html::default()
            } else {
                button("Return to the lesson", "link", go(step))
            },
            onward,
        ];
        let title = format!(
            "{}{}",
            script
                .number
                .map_or(String::new(), |number| format!("{}. ", number + 1)),
            script.title
        );
        let title = if title.is_empty() {
            "Lesson".into()
        } else {
            title
        };
        Some(html! {
            <section id="lesson" class="story lesson" aria-label="Lesson" tabindex="-1">
                { tag("div", "lesson-head", [text("h2", "", title), icon_button("Leave the lesson", Icon::Close, self.on(App::leave_lesson))]) }
                <div aria-live="polite">{ verdict }{ text("p", "", &caption.text) }{ task }</div>
                { tag("div", "choices", choices) }
                { tag("div", "lesson-foot", controls) }
            </section>
        })
    }

    fn start_lesson(&mut self, name: &str) {
        let opened = self.open_lesson(name);
        self.attempt("Could not open this lesson", opened);
        self.focus = Some("lesson");
    }

    fn leave_lesson(&mut self) {
        self.script = None;
    }

    pub fn lesson_list(&self) -> Html {
        let card = |(index, lesson): (usize, &'static _)| {
            let library::Listing {
                name,
                title,
                summary,
                ..
            } = lesson;
            let words = [
                text("small", "", format!("Lesson {}", index + 1)),
                text("strong", "", *title),
                text("span", "", *summary),
            ];
            html! { <button type="button" class="card" onclick={self.on(|app| app.start_lesson(name))}>{ for words }</button> }
        };
        let content = [
            text("h2", "", "Lessons"),
            text(
                "p",
                "lead",
                "Short guided runs on the real simulator. Predict what happens, watch it, then try it yourself.",
            ),
            tag("div", "cards", lessons().iter().enumerate().map(card)),
            text(
                "p",
                "hint",
                "To make your own, add captions to any run in the Captions tab, and share it.",
            ),
        ];
        tag("main", "sheet", content)
    }
}
