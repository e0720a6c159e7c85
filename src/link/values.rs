//! The cells of arrays, and inputs, as bits. Each `pack` has its `unpack`.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::bits::{Reader, Writer, unzigzag, zigzag};
use super::damaged;
use crate::error::Result;
use crate::language::MAX_SOURCE_BYTES;
use crate::limits::MAX_EDGES;
use crate::model::{Address, Datum, Text, Value};
use crate::network::Holder;
use crate::scenario::{Column, Network, Patch, RandomFill};

/// The most cells of all patches together.
const MOST_CELLS: usize = 8 * MAX_EDGES;

fn signed(number: u64) -> Value {
    unzigzag(number) as Value
}

/// How many cells each patch names, and then their arrays, their indices and their values.
pub fn pack_cells(out: &mut Writer, patches: impl Iterator<Item = Patch>) {
    let (mut sizes, mut arrays, mut indices, mut values) = (vec![], vec![], vec![], vec![]);
    for patch in patches {
        sizes.push(patch.cells().count() as u64);
        for (array, index, value) in patch.cells() {
            arrays.push(array as u64);
            indices.push(zigzag(index as u64));
            values.push(zigzag(value as u64));
        }
    }
    out.column(&sizes);
    out.count(values.len());
    for column in [arrays, indices, values] {
        out.column(&column);
    }
}

/// `arrays` is how many the algorithm has.
pub fn unpack_cells(input: &mut Reader, arrays: usize, patches: Vec<&mut Patch>) -> Result<()> {
    let sizes = input.column(patches.len())?;
    let count = input.count("cells", MOST_CELLS)?;
    let addresses = input.column(count)?.into_iter().zip(input.column(count)?);
    let mut cells = addresses.zip(input.column(count)?);
    for (patch, size) in patches.into_iter().zip(sizes) {
        for _ in 0..size {
            let cell = cells
                .next()
                .filter(|((array, _), _)| *array < arrays as u64);
            let ((array, index), value) = cell.ok_or_else(damaged)?;
            patch.set(Address::Cell(array as usize, signed(index)), signed(value));
        }
    }
    Ok(())
}

/// A column has the kind of each datum, with 0 for none. The integers follow, and then the texts.
fn pack_data<'a>(out: &mut Writer, data: impl Iterator<Item = Option<&'a Datum>>) {
    let (mut kinds, mut integers, mut texts) = (vec![], vec![], vec![]);
    for datum in data {
        kinds.push(match datum {
            None => 0,
            Some(Datum::Integer(_)) => 1,
            Some(Datum::Boolean(truth)) => 2 + u64::from(*truth),
            Some(Datum::Text(_)) => 4,
        });
        match datum {
            Some(&Datum::Integer(number)) => integers.push(zigzag(number as u64)),
            Some(Datum::Text(text)) => texts.push(text),
            _ => {}
        }
    }
    out.column(&kinds);
    out.column(&integers);
    for text in texts {
        out.text(text);
    }
}

fn unpack_data(input: &mut Reader, count: usize) -> Result<Vec<Option<Datum>>> {
    let kinds = input.column(count)?;
    let integers = input.column(kinds.iter().filter(|&&kind| kind == 1).count())?;
    let mut integers = integers.into_iter().map(signed);
    let datum = |kind| match kind {
        0 => Ok(None),
        1 => Ok(integers.next().map(Datum::Integer)),
        2 | 3 => Ok(Some(Datum::Boolean(kind == 3))),
        4 => Ok(Some(Datum::Text(input.text()?.into()))),
        _ => Err(damaged()),
    };
    kinds.into_iter().map(datum).collect()
}

/// The inputs of one event.
pub fn pack_named(out: &mut Writer, values: &[(Text, Datum)]) {
    out.count(values.len());
    for (name, _) in values {
        out.text(name);
    }
    pack_data(out, values.iter().map(|it| Some(&it.1)));
}

pub fn unpack_named(input: &mut Reader) -> Result<Vec<(Text, Datum)>> {
    let count = input.count("inputs", MAX_SOURCE_BYTES)?;
    let names: Vec<String> = (0..count).map(|_| input.text()).collect::<Result<_>>()?;
    let named = names.into_iter().zip(unpack_data(input, count)?);
    named
        .map(|(name, datum)| Ok((name.into(), datum.ok_or_else(damaged)?)))
        .collect()
}

/// The nodes or the edges that are listed, in the order of their ids.
fn holders(network: &Network, of_edges: bool) -> Vec<Holder> {
    let Network::Listed(graph) = network else {
        return Vec::new();
    };
    let mut holders: Vec<Holder> = graph.holders(of_edges).collect();
    holders.sort_unstable();
    holders
}

pub fn pack_column(out: &mut Writer, column: &Column, network: &Network) {
    out.text(&column.name);
    out.flag(column.is_on_edges);
    out.optional(column.random.map(|it| it.seed));
    if let Some(random) = column.random {
        out.number(random.one_in);
    }
    let holders = holders(network, column.is_on_edges);
    pack_data(out, holders.iter().map(|it| column.given.get(it)));
}

pub fn unpack_column(input: &mut Reader, network: &Network) -> Result<Column> {
    let (name, is_on_edges) = (input.text()?, input.flag()?);
    let mut random = None;
    if let Some(seed) = input.optional()? {
        let one_in = Some(input.number()?)
            .filter(|&it| it > 0)
            .ok_or_else(damaged)?;
        random = Some(RandomFill { seed, one_in });
    }
    let holders = holders(network, is_on_edges);
    let data = holders.iter().zip(unpack_data(input, holders.len())?);
    let given: BTreeMap<_, _> = data
        .filter_map(|(&holder, it)| Some((holder, it?)))
        .collect();
    Ok(Column {
        name,
        is_on_edges,
        random,
        given: Arc::new(given),
        is_spare: false,
    })
}
