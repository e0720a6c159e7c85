//! Setting a node's name, id, clock and variables. The inputs come from the algorithm's description.

use yew::prelude::*;

use super::Tab;
use crate::limits::{MAX_ID, MAX_ROUND};
use crate::model::{Domain, Variable};
use crate::network::{Id, Slot};
use crate::scenario::{Action, Patch};
use crate::ui::app::App;
use crate::ui::widgets::{Field, button, labelled, select, tag, text};

impl App {
    pub fn edit_inspected(&mut self) {
        (self.panel.tab, self.focus) = (Tab::Node, Some("node-name"));
    }

    pub(super) fn node_editor(&self, slot: Slot) -> Html {
        let (run, id) = (&self.bench.run, self.bench.id(slot));
        let description = run.description();
        let variables = description
            .variables
            .iter()
            .enumerate()
            .map(|(index, variable)| self.variable_field(slot, index, variable));
        let clock = self.number(
            "Clock",
            run.clock(slot),
            1..=description.longest_sleep.min(MAX_ROUND),
            move |app, clock| {
                app.act(vec![Action::Set(id, Patch::default().with_clock(clock))]);
            },
        );
        let rename = self
            .with(move |app, name: String| app.on_node(id, |app, slot| app.rename(slot, &name)));
        let name = html! { <Field id="node-name" label="Name" value={run.label(slot).unwrap_or("").to_owned()} on_commit={rename} /> };
        let renumber = self.number("Id", id.into(), 1..=MAX_ID.into(), move |app, new| {
            if new != u64::from(id) {
                app.on_node(id, |app, slot| app.renumber(slot, new as Id));
            }
        });
        let join = self.integer_field(
            "Join to or part from",
            None,
            "id",
            1..=MAX_ID.into(),
            move |app, other| {
                let (topology, Some(other)) =
                    (app.bench.run.topology(), other.map(|other| other as Id))
                else {
                    return;
                };
                let joined = topology
                    .slot(id)
                    .zip(topology.slot(other))
                    .is_some_and(|(a, b)| topology.are_adjacent(a, b));
                app.act(vec![if joined {
                    Action::RemoveEdge([id, other])
                } else {
                    Action::AddEdge([id, other])
                }]);
            },
        );
        let effect = if run.round() == 0 {
            "Changes here alter the start."
        } else {
            "Changes here are events of this round."
        };
        let actions = [
            button(
                "Corrupt it",
                "",
                self.on(move |app| {
                    app.on_node(id, |app, slot| {
                        app.inject(&crate::edit::Fault::Nodes(vec![slot]))
                    })
                }),
            ),
            button(
                "Delete it",
                "",
                self.on(move |app| _ = app.act(vec![Action::RemoveNode(id)])),
            ),
        ];
        let rest = [
            clock,
            labelled("Name", name),
            renumber,
            labelled("Join to or part from", join),
            text("p", "hint", effect),
            tag("div", "actions", actions),
        ];
        // Keyed, so that a half-typed value never lands on the next node selected.
        html! { <><div key={id} class="form ruled">{ text("h3", "", format!("Edit node {id}")) }{ for variables.chain(rest) }</div></> }
    }

    /// A field commits when it is left, by which time the run may be another, with other slots.
    fn on_node(&mut self, id: Id, change: impl FnOnce(&mut App, Slot)) {
        if let Some(slot) = self.bench.run.topology().slot(id) {
            change(self, slot);
        }
    }

    fn variable_field(&self, slot: Slot, index: usize, variable: &Variable) -> Html {
        let (id, value, name) = (
            self.bench.id(slot),
            self.bench.run.values(slot)[index],
            variable.name,
        );
        let set = move |app: &mut App, value: u64| {
            _ = app.act(vec![Action::Set(id, Patch::default().with(index, value))])
        };
        let input = match variable.domain {
            Domain::Boolean | Domain::Choice(_) => {
                let options = (0..=variable.max)
                    .map(|value| variable.show(value))
                    .collect();
                select(
                    name,
                    options,
                    value as usize,
                    self.with(move |app, value: usize| set(app, value as u64)),
                )
            }
            Domain::Number => self.integer_field(
                name,
                Some(value),
                "",
                0..=variable.max,
                move |app, value| set(app, value.unwrap_or(0)),
            ),
            Domain::Pointer => self.integer_field(
                name,
                Some(value).filter(|&id| id > 0),
                "null",
                1..=variable.max,
                move |app, value| set(app, value.unwrap_or(0)),
            ),
        };
        labelled(name, input)
    }
}
