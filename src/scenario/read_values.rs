//! Reads what a scenario file says of variables and inputs: `state`, `input`, `randomInputs` and
//! `attributes`.

use std::sync::Arc;

use super::json::{Json, Object};
use super::{Column, Inputs, Patch, RandomFill};
use crate::algorithms::AlgorithmSpec;
use crate::error::Result;
use crate::limits::{MAX_EDGES, MAX_INPUTS, MAX_ROUND};
use crate::model::{Datum, Domain, InputSpec, Storage, Text, Value, VariableSpec};
use crate::network::{Graph, Holder};

/// The names that an algorithm's nodes and edges have values for.
pub struct Schema {
    storage: Storage,
    inputs: Vec<InputSpec>,
}

impl Schema {
    pub fn of(algorithm: &AlgorithmSpec) -> Self {
        Self {
            storage: algorithm.schema(),
            inputs: algorithm.inputs(),
        }
    }

    /// Reads the `clock` and `state` of a node or an event.
    pub fn patch(&self, node: &Object) -> Result<Patch> {
        let clock = node.integer("clock", 1..=MAX_ROUND)?;
        let mut patch = Patch::default().with_clock(clock.unwrap_or(0));
        let Some(state) = node.get("state") else {
            return Ok(patch);
        };
        state.each_member(&mut |key, json| {
            let address = self.storage.address(key);
            let Some((address, spec)) = address.and_then(|it| Some((it, self.storage.spec(it)?)))
            else {
                let arrays = self.storage.arrays.iter();
                let cells: Vec<_> = arrays.map(|it| format!("{}[…]", it.cell.name)).collect();
                let variables = self.storage.variables.iter().map(|it| &*it.name);
                let names: Vec<&str> = variables.chain(cells.iter().map(String::as_str)).collect();
                return Err(state.unknown_key(key, json, &names));
            };
            if patch.value(address).is_some() {
                return Err(state.repeated_key(key));
            }
            patch.set(address, value(json, spec)?);
            Ok(())
        })?;
        Ok(patch)
    }

    /// Reads the inputs of a node or an edge.
    pub fn inputs(&self, holder: Holder, object: &Json) -> Result<Vec<(Text, Datum)>> {
        let mut values: Vec<(Text, Datum)> = Vec::new();
        object.each_member(&mut |key, json| {
            let Some(input) = self.inputs.iter().find(|it| it.is(key, holder)) else {
                let others = self
                    .inputs
                    .iter()
                    .filter(|it| it.is_on_edges == holder.is_edge());
                let names: Vec<&str> = others.map(InputSpec::name).collect();
                let place = if holder.is_edge() {
                    "on edges"
                } else {
                    "at nodes"
                };
                return Err(match names[..] {
                    [] => object.error(format_args!("the algorithm has no inputs {place}")),
                    _ => object.unknown_key(key, json, &names),
                });
            };
            if values.iter().any(|it| it.0 == key) {
                return Err(object.repeated_key(key));
            }
            values.push((
                input.values.name.clone(),
                input.datum(value(json, &input.values)?),
            ));
            Ok(())
        })?;
        Ok(values)
    }

    pub fn read_random_inputs(&self, object: &Json, inputs: &mut Inputs) -> Result<()> {
        object.each_member(&mut |key, json| {
            let Some(input) = self.inputs.iter().find(|it| it.name() == key) else {
                return Err(json.error("the algorithm has no input of this name"));
            };
            let fill = json.object()?.only(&["seed", "oneIn"])?;
            inputs.column_mut(key, input.is_on_edges).random = Some(RandomFill {
                seed: fill.require("seed")?.integer(0..=u64::MAX)?,
                one_in: fill.integer("oneIn", 1..=u64::MAX)?.unwrap_or(1),
            });
            Ok(())
        })
    }
}

/// The spare columns: under `nodes` and `edges`, a list for each name, in the order of the graph's own.
pub fn read_attributes(json: &Json, graph: &Graph, inputs: &mut Inputs) -> Result<()> {
    let object = json.object()?.only(&["nodes", "edges"])?;
    for (key, is_on_edges) in [("nodes", false), ("edges", true)] {
        let Some(columns) = object.get(key) else {
            continue;
        };
        columns.each_member(&mut |name, list| {
            if inputs.columns().len() >= 4 * MAX_INPUTS {
                return Err(columns.error("there are far too many names"));
            }
            let data = list.list(MAX_EDGES, datum)?;
            let holders = graph.holders(is_on_edges);
            if data.len() != holders.clone().count() {
                return Err(list.refuse(format_args!("a value or null for each of the {key}")));
            }
            if *inputs.column_mut(name, is_on_edges).given != Default::default() {
                return Err(list.error("values of this name are given twice"));
            }
            let given = holders
                .zip(data)
                .filter_map(|(holder, it)| Some((holder, it?)));
            inputs.replace(Column {
                name: name.into(),
                is_on_edges,
                random: None,
                given: Arc::new(given.collect()),
                is_spare: true,
            });
            Ok(())
        })?;
    }
    Ok(())
}

fn datum(json: &Json) -> Result<Option<Datum>> {
    Ok(match (json.boolean(), json.signed()) {
        _ if json.is_null() => None,
        (Some(truth), _) => Some(Datum::Boolean(truth)),
        (_, Some(number)) => Some(Datum::Integer(number)),
        _ => Some(Datum::Text(json.text()?.into())),
    })
}

fn value(json: &Json, variable: &VariableSpec) -> Result<Value> {
    match &variable.domain {
        Domain::Boolean => json
            .boolean()
            .map(Value::from)
            .ok_or_else(|| json.refuse(variable.allowed())),
        Domain::Choice(names) => {
            let names: Vec<&str> = names.iter().map(String::as_str).collect();
            Ok(json.one_of(&names)? as Value)
        }
        Domain::Number => json
            .signed()
            .ok_or_else(|| json.refuse("an integer within the variable's range")),
        Domain::Pointer if json.is_null() => Ok(0),
        Domain::Pointer => json
            .signed()
            .filter(|&id| id > 0)
            .ok_or_else(|| json.refuse("null, or an id from 1 to M − 1")),
    }
}
