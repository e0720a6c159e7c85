//! Writing a title and captions, which make any run a lesson.

use yew::prelude::*;

use crate::app::Command;
use crate::app::document::Workbench;
use crate::app::editing::{CaptionEdit, Edit};
use crate::app::player::Control;
use crate::app::text_field::TextField;
use crate::limits::{MAX_CAPTIONS, MAX_ROUND};
use crate::scenario::{Caption, Question};
use crate::ui::widgets::{
    Button, Choice, Glyph, IconButton, NumberField, WordsField, labelled_select,
};

/// The id of the field for a caption's text.
pub fn caption_text_id(index: usize) -> String {
    format!("caption-text-{index}")
}

/// The Captions tab.
pub fn captions(workbench: &Workbench) -> Html {
    let scenario = workbench.run().scenario();
    html! {
        <div class="form words">
            <WordsField label="Title" field={TextField::Title} value={scenario.title.clone()} />
            <WordsField
                label="Summary"
                field={TextField::Summary}
                value={scenario.caption.clone()}
                multiline=true
            />
            <div class="stack">
                for (index, caption) in scenario.captions.iter().enumerate() {
                    <CaptionForm key={index} {index} caption={caption.clone()} />
                }
            </div>
            <Button
                label={format!("Add a caption at {}", scenario.model().unit().at(workbench.round()))}
                class="primary"
                disabled={scenario.captions.len() >= MAX_CAPTIONS}
                command={edit(CaptionEdit::Add)}
            />
            <p class="hint">
                { "A caption remembers the selected node. \
                   Whoever opens your link is led through the captions, as in a lesson." }
            </p>
        </div>
    }
}

fn edit(edit: CaptionEdit) -> Command {
    Edit::Caption(edit).into()
}

#[derive(PartialEq, Properties)]
struct CaptionFormProps {
    index: usize,
    caption: Caption,
}

#[component]
fn CaptionForm(props: &CaptionFormProps) -> Html {
    let index = props.index;
    let caption = &props.caption;
    let name = format!("Caption {}", index + 1);
    let choices = caption.question.as_ref().map(|it| it.choices.join(" | "));
    html! {
        <div class="form ruled" role="group" aria-label={name.clone()}>
            <div class="heading">
                <Button
                    label={name}
                    class="link"
                    command={Control::GoTo(caption.round)}
                />
                <NumberField
                    label="at"
                    value={caption.round}
                    range={0..=MAX_ROUND}
                    to_command={move |round| edit(CaptionEdit::Move { index, round })}
                />
                <IconButton
                    label="Remove this caption"
                    icon={Glyph::Trash}
                    command={edit(CaptionEdit::Remove(index))}
                />
            </div>
            <WordsField
                id={caption_text_id(index)}
                label="Text"
                field={TextField::CaptionText(index)}
                value={caption.text.clone()}
                multiline=true
            />
            <WordsField
                label="Choices, if it asks: yes | no"
                field={TextField::Choices(index)}
                value={choices.unwrap_or_default()}
            />
            if let Some(question) = &caption.question {
                { labelled_select("Right answer", answers(index, question)) }
                if question.answer.is_none() {
                    <p class="problem">{ "Choose the right answer. Until then, none is judged." }</p>
                }
            }
            <WordsField
                label="Something to try"
                field={TextField::Task(index)}
                value={caption.task.clone()}
            />
        </div>
    }
}

fn answers(index: usize, question: &Question) -> Vec<Choice> {
    let choice = |(answer, text): (usize, &String)| {
        let command = edit(CaptionEdit::SetAnswer { index, answer });
        Choice::new(text.clone(), Some(answer) == question.answer, command)
    };
    let mut choices = Vec::new();
    if question.answer.is_none() {
        choices.push(Choice::new("Not chosen yet", true, Command::ClearErrors));
    }
    choices.extend(question.choices.iter().enumerate().map(choice));
    choices
}
