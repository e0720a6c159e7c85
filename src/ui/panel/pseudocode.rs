//! A rule's listing, with the branches that one wake-up took.

use yew::prelude::*;

use crate::model::{Explanation, LineKey, Text};
use crate::ui::glossary::Term;

/// A longer listing keeps its shape, but leaves out the insides of branches not taken.
const LONG_LISTING: usize = 12;
/// A value of more characters goes beneath its line.
const LONG_VALUE: usize = 22;
const KEYWORDS: [&str; 8] = [
    "else if ", "if ", "elif ", "else ", "rule ", "def ", "for ", "use ",
];

#[derive(PartialEq, Properties)]
pub struct PseudocodeProps {
    pub listing: Vec<(LineKey, Text)>,
    #[prop_or_default]
    pub explanation: Option<Explanation>,
}

/// The listing, and the facts that the rule relied on.
#[component]
pub fn Pseudocode(props: &PseudocodeProps) -> Html {
    let facts = props.explanation.iter().flat_map(|it| &it.facts);
    html! {
        <>
            <ol class="code" aria-label="Pseudocode">
                for index in (0..props.listing.len()).filter(|&index| props.shows(index)) {
                    { props.line(&props.listing[index]) }
                }
            </ol>
            <ul class="facts">
                for (name, value) in facts {
                    <li class={classes!((value == "true").then_some("holds"))}>
                        <Term name={*name} />
                        <strong>{ value }</strong>
                    </li>
                }
            </ul>
        </>
    }
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The base's text is listed beneath it.
fn is_use(line: &str) -> bool {
    line.starts_with("use ")
}

/// A program's value may go on to name the neighbor that decided it.
fn is_false(value: &str) -> bool {
    value == "false" || value.starts_with("false (")
}

impl PseudocodeProps {
    /// What the line came to, if it ran.
    fn value(&self, line: LineKey) -> Option<&str> {
        let lines = &self.explanation.as_ref()?.lines;
        let (_, value) = lines.iter().find(|(ran, _)| *ran == line)?;
        Some(value)
    }

    fn shows(&self, index: usize) -> bool {
        let (key, line) = &self.listing[index];
        if self.explanation.is_none()
            || self.listing.len() <= LONG_LISTING
            || self.value(*key).is_some()
        {
            return true;
        }
        let parent = self.listing[..index]
            .iter()
            .rfind(|(_, above)| indent(above) < indent(line));
        let is_taken =
            |&(key, _): &(LineKey, Text)| self.value(key).is_some_and(|it| !is_false(it));
        parent.is_none_or(|it| is_use(&it.1) || is_taken(it))
    }

    fn line(&self, (key, line): &(LineKey, Text)) -> Html {
        let code = line.trim_start();
        let keyword = KEYWORDS
            .into_iter()
            .find(|it| code.starts_with(it))
            .unwrap_or("");
        let value = self.value(*key);
        let is_typed = matches!(key, LineKey::Source(_));
        let class = match value {
            Some(value) if is_false(value) && (keyword.ends_with("if ") || is_typed) => {
                Some("tested")
            }
            Some(_) => Some("taken"),
            None if is_use(line) => None,
            None => self.explanation.as_ref().map(|_| "skipped"),
        };
        html! {
            <li {class} style={format!("--indent:{}", indent(line))}>
                <span><b>{ keyword }</b>{ &code[keyword.len()..] }</span>
                if let Some(value) = value {
                    <strong class={(value.chars().count() > LONG_VALUE).then_some("long")}>{ value }</strong>
                }
            </li>
        }
    }
}
