//! A rule's listing, with the branches that one wake-up took.

use yew::prelude::*;

use crate::model::{Explanation, Line};
use crate::ui::glossary::Term;

/// A longer listing keeps its shape, but leaves out the insides of branches not taken.
const LONG_LISTING: usize = 12;
const KEYWORDS: [&str; 3] = ["else if ", "if ", "else "];

#[derive(PartialEq, Properties)]
pub struct PseudocodeProps {
    pub listing: Vec<Line>,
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
                    { props.line(props.listing[index]) }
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

impl PseudocodeProps {
    /// What the line came to, if it ran.
    fn value(&self, line: &str) -> Option<&str> {
        let lines = &self.explanation.as_ref()?.lines;
        let (_, value) = lines.iter().find(|(ran, _)| *ran == line)?;
        Some(value)
    }

    fn shows(&self, index: usize) -> bool {
        let line = self.listing[index];
        if self.explanation.is_none()
            || self.listing.len() <= LONG_LISTING
            || self.value(line).is_some()
        {
            return true;
        }
        let parent = self.listing[..index]
            .iter()
            .rfind(|above| indent(above) < indent(line));
        parent.is_none_or(|parent| self.value(parent).is_some_and(|value| value != "false"))
    }

    fn line(&self, line: Line) -> Html {
        let code = line.trim_start();
        let keyword = KEYWORDS
            .into_iter()
            .find(|it| code.starts_with(it))
            .unwrap_or("");
        let value = self.value(line);
        let class = match value {
            Some("false") if keyword.ends_with("if ") => Some("tested"),
            Some(_) => Some("taken"),
            None => self.explanation.as_ref().map(|_| "skipped"),
        };
        html! {
            <li {class} style={format!("--indent:{}", indent(line))}>
                <span><b>{ keyword }</b>{ &code[keyword.len()..] }</span>
                if let Some(value) = value {
                    <strong>{ value }</strong>
                }
            </li>
        }
    }
}
