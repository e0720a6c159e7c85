//! Writing a title and captions, which make any run a lesson.

use yew::prelude::*;

use crate::limits::{MAX_CAPTIONS, MAX_CHOICES, MAX_ROUND};
use crate::numbers::grouped;
use crate::scenario::{Caption, Question, Scenario};
use crate::ui::app::App;
use crate::ui::icons::Icon;
use crate::ui::widgets::{Button, button, icon_button, labelled, select, tag, text, text_field};

impl App {
    fn rewrite(&mut self, change: &dyn Fn(&mut Scenario)) {
        let mut scenario = self.scenario();
        change(&mut scenario);
        self.amend(|_| Ok(scenario.into()));
        self.script = None;
    }

    pub(super) fn caption_editor(&self) -> Html {
        let scenario = self.bench.run.scenario();
        let add = self.on(|app| {
            app.rewrite(&|scenario| {
                let caption = Caption {
                    round: scenario.round,
                    node: scenario.selected,
                    ..Caption::default()
                };
                insert_in_order(&mut scenario.captions, caption);
            });
        });
        let label = format!("Add a caption at round {}", grouped(self.round()));
        let parts = [
            labelled(
                "Title",
                text_field(
                    "Title",
                    &scenario.title,
                    false,
                    self.with(|app, text: String| app.rewrite(&|it| it.title = text.clone())),
                ),
            ),
            labelled(
                "Summary",
                text_field(
                    "Summary",
                    &scenario.caption,
                    true,
                    self.with(|app, text: String| app.rewrite(&|it| it.caption = text.clone())),
                ),
            ),
            tag(
                "div",
                "stack",
                scenario
                    .captions
                    .iter()
                    .enumerate()
                    .map(|(index, caption)| self.caption_form(index, caption)),
            ),
            Button {
                class: "primary",
                disabled: scenario.captions.len() >= MAX_CAPTIONS,
                ..Button::new(&label, add)
            }
            .view(),
            text(
                "p",
                "hint",
                "A caption remembers the selected node. Whoever opens your link is led through the captions, as in a lesson.",
            ),
        ];
        tag("div", "form words", parts)
    }

    fn caption_form(&self, index: usize, caption: &Caption) -> Html {
        let edit = move |app: &mut App, change: &dyn Fn(&mut Caption)| {
            app.rewrite(&|it| it.captions.get_mut(index).into_iter().for_each(change))
        };
        let field = |label, value: &str, multiline, set: fn(&mut Caption, &str)| {
            labelled(
                label,
                text_field(
                    label,
                    value,
                    multiline,
                    self.with(move |app, text: String| edit(app, &|caption| set(caption, &text))),
                ),
            )
        };
        let round = caption.round;
        let head = [
            button(
                &format!("Caption {}", index + 1),
                "link",
                self.on(move |app| app.go_to(round)),
            ),
            self.number("at", round, 0..=MAX_ROUND, move |app, round| {
                app.rewrite(&|it| {
                    if index < it.captions.len() {
                        let moved = Caption {
                            round,
                            ..it.captions.remove(index)
                        };
                        insert_in_order(&mut it.captions, moved);
                    }
                });
            }),
            icon_button(
                "Remove this caption",
                Icon::Trash,
                self.on(move |app| {
                    app.rewrite(&|it| {
                        _ = it.captions.drain(index..it.captions.len().min(index + 1))
                    })
                }),
            ),
        ];
        let choices = caption
            .question
            .as_ref()
            .map_or(String::new(), |question| question.choices.join(" | "));
        let answer = caption.question.as_ref().map(|question| {
            let choose = self.with(move |app, answer| {
                edit(app, &|caption| {
                    caption
                        .question
                        .iter_mut()
                        .for_each(|it| it.answer = answer)
                })
            });
            labelled(
                "Right answer",
                select(
                    "Right answer",
                    question.choices.clone(),
                    question.answer,
                    choose,
                ),
            )
        });
        let parts = [
            tag("div", "heading", head),
            field("Text", &caption.text, true, |caption, text| {
                caption.text = text.into()
            }),
            field(
                "Choices, if it asks: yes | no",
                &choices,
                false,
                set_choices,
            ),
            answer.unwrap_or_default(),
            field("Something to try", &caption.task, false, |caption, text| {
                caption.task = text.into()
            }),
        ];
        tag("div", "form ruled", parts)
    }
}

fn insert_in_order(captions: &mut Vec<Caption>, caption: Caption) {
    captions.insert(
        captions
            .iter()
            .rposition(|other| other.round <= caption.round)
            .map_or(0, |index| index + 1),
        caption,
    );
}

fn set_choices(caption: &mut Caption, text: &str) {
    let mut choices: Vec<String> = text
        .split('|')
        .map(str::trim)
        .filter(|choice| !choice.is_empty())
        .take(MAX_CHOICES)
        .map(Into::into)
        .collect();
    if choices.len() == 1 {
        choices.push("Something else".into());
    }
    let answer = caption
        .question
        .as_ref()
        .map_or(0, |question| question.answer)
        .min(choices.len().saturating_sub(1));
    caption.question = (!choices.is_empty()).then_some(Question { choices, answer });
}
