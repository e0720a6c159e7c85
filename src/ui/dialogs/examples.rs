//! The built-in examples and algorithms, by problem, each with a picture and a line.

use yew::prelude::*;

use crate::algorithms::{AlgorithmSpec, Runner};
use crate::app::Open;
use crate::app::editing::Edit;
use crate::engine::{Goal, Run};
use crate::library::{EXAMPLES, TOPICS, example_for};
use crate::scenario::Scenario;
use crate::scene::{THUMBNAIL_SIZE, Theme, thumbnail};
use crate::ui::browser::element;
use crate::ui::widgets::Card;

/// Enough for any example to settle, if it ever does.
const SETTLING: u64 = 200_000;

/// Shows what the run comes to.
fn picture(scenario: &Scenario, theme: &Theme) -> Option<AttrValue> {
    let mut run = Run::new(scenario).ok()?;
    run.pursue(Goal::LegitimateFrom(0), SETTLING);
    Some(
        thumbnail(&run, theme)
            .to_svg(THUMBNAIL_SIZE, None, "")
            .into(),
    )
}

/// A section for each problem, after a row of buttons that lead to them.
fn gallery(cards_of: impl Fn(usize) -> Html) -> Html {
    let id = |index: usize| format!("topic-{index}");
    let jump = |index: usize| {
        move |_| {
            if let Some(section) = element(&id(index)) {
                section.scroll_into_view();
            }
        }
    };
    html! {
        <div class="gallery">
            <div class="topics" role="group" aria-label="Problems">
                for (index, topic) in TOPICS.iter().enumerate() {
                    <button type="button" onclick={jump(index)}>{ topic.title }</button>
                }
            </div>
            <>
                for (index, topic) in TOPICS.iter().enumerate() {
                    <section id={id(index)}>
                        <h3>{ topic.title }</h3>
                        <div class="cards">{ cards_of(index) }</div>
                    </section>
                }
            </>
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct ExamplesProps {
    pub theme: &'static Theme,
}

/// A card for each example. Those of one algorithm stand together.
#[component]
pub fn Examples(&ExamplesProps { theme }: &ExamplesProps) -> Html {
    let examples: Vec<_> = EXAMPLES
        .iter()
        .filter_map(|it| Some((it.name, it.scenario().ok()?)))
        .collect();
    let card = |(name, scenario): &(&'static str, Scenario)| {
        html! {
            <Card
                kicker={scenario.algorithm.title()}
                title={scenario.title.clone()}
                summary={scenario.caption.clone()}
                thumbnail={picture(scenario, theme)}
                command={Open::Example(name)}
            />
        }
    };
    gallery(|topic| {
        let of = |&(name, _): &(&'static str, _)| {
            examples
                .iter()
                .filter(move |it| it.1.algorithm.own_name() == name)
        };
        TOPICS[topic]
            .members
            .iter()
            .flat_map(of)
            .map(card)
            .collect()
    })
}

#[derive(PartialEq, Properties)]
pub struct AlgorithmsProps {
    pub current: AlgorithmSpec,
    pub theme: &'static Theme,
}

/// A card for each algorithm and base, which puts it on the network on screen.
#[component]
pub fn Algorithms(props: &AlgorithmsProps) -> Html {
    let current = &props.current;
    let runner = current.runner().unwrap_or(Runner::Classic).named();
    let entries = AlgorithmSpec::all().filter(|it| it.base.is_none() || it.algorithm == runner);
    let card = |(spec, line): (&AlgorithmSpec, &'static str)| {
        let example = example_for(spec).and_then(|it| it.scenario().ok());
        html! {
            <Card
                kicker={spec.base.map_or("Sleeps by itself", |_| runner.title)}
                title={spec.own_title().to_owned()}
                summary={line}
                thumbnail={example.and_then(|it| picture(&it, props.theme))}
                command={Edit::SwitchAlgorithm(spec.clone())}
            />
        }
    };
    gallery(|topic| TOPICS[topic].among(entries.clone()).map(card).collect())
}
