//! Fields for single values: a variable, a cell or an input.

use yew::prelude::*;

use crate::app::Command;
use crate::app::editing::Edit;
use crate::engine::Run;
use crate::model::{Domain, Value, VariableSpec};
use crate::network::Holder;
use crate::ui::widgets::{Choice, Labelled, Select, signed_field};

/// A field for each input of a node or an edge.
pub fn input_fields(run: &Run, holder: Holder) -> Html {
    let fields = run.inputs(holder).map(|(input, value)| {
        let own = input.clone();
        let set = move |value| Edit::SetInput(holder, own.values.name.clone(), own.datum(value)).into();
        let field = value_field(input.name(), &input.values, value, set);
        html! { <Labelled key={format!("{holder} {}", input.name())} label={input.name().to_owned()}>{ field }</Labelled> }
    });
    fields.collect()
}

/// It has no visible label.
pub fn value_field(
    label: &str,
    range: &VariableSpec,
    value: Value,
    set: impl Fn(Value) -> Command + 'static,
) -> Html {
    let (min, max) = (range.min, range.max);
    if matches!(range.domain, Domain::Boolean | Domain::Choice(_)) {
        let choice = |option| Choice::new(range.show(option), option == value, set(option));
        let choices: Vec<Choice> = (0..=max).map(choice).collect();
        return html! { <Select label={label.to_owned()} {choices} /> };
    }
    // An empty field gives the clean value.
    let set_or_clean = move |value: Option<Value>| set(value.unwrap_or(min));
    match range.domain {
        Domain::Pointer => {
            let id = Some(value).filter(|&id| id > 0);
            signed_field(label, id, "null".into(), 1..=max, set_or_clean)
        }
        _ => signed_field(label, Some(value), min.to_string(), min..=max, set_or_clean),
    }
}
