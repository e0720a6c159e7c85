//! From the file's node names to ids and labels.

use super::names::Name;
use crate::limits::MAX_ID;
use crate::network::{Id, Vertex};

impl Name {
    /// Whether zeros in front make this more than a number: `007`, or a hypercube's `011`.
    fn is_padded(&self) -> bool {
        matches!(self, Self::Text(text) if matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]))
    }

    /// Whether this is `1.000`, which is one or a thousand depending on the country.
    fn may_be_grouped(&self) -> bool {
        matches!(self, Self::Text(text) if text.ends_with(".000"))
    }

    /// The name as an integer. A spreadsheet's cell may write one as a decimal.
    fn integer(&self, is_cell: bool) -> Option<i64> {
        match self {
            Self::Number(number) => Some((*number).into()),
            // pandas and NumPy write 3 as `3.0` and `3.000e+00`.
            Self::Text(text) if is_cell && text.contains(['.', '+']) => {
                let value: f64 = text.parse().ok()?;
                (value.abs() < 1e15 && value as i64 as f64 == value).then_some(value as i64)
            }
            Self::Text(text) => text.parse().ok(),
        }
    }
}

/// The vertices in id order, and for each name the rank of its vertex.
pub fn assign(names: Vec<Name>, are_cells: bool) -> (Vec<Vertex>, Vec<u32>) {
    by_value(&names, are_cells).unwrap_or_else(|| {
        let ranks = (0..names.len() as u32).collect();
        let vertex = |(id, name): (Id, Name)| {
            let label = Some(name.into_text()).filter(|label| !label.is_empty());
            Vertex {
                label,
                ..Vertex::new(id)
            }
        };
        ((1..).zip(names).map(vertex).collect(), ranks)
    })
}

/// Numbers the nodes in the order of their names, if those are all integers.
fn by_value(names: &[Name], are_cells: bool) -> Option<(Vec<Vertex>, Vec<u32>)> {
    let values = names
        .iter()
        .enumerate()
        .map(|(node, name)| Some((name.integer(are_cells)?, node)));
    let mut order: Vec<(i64, usize)> = values.collect::<Option<_>>()?;
    order.sort_unstable();
    let keep = order.first()?.0 >= 1 && order.last()?.0 <= MAX_ID.into();
    let may_merge = are_cells
        && !names
            .iter()
            .any(|name| name.is_padded() || name.may_be_grouped());

    let mut vertices = Vec::with_capacity(names.len());
    let mut ranks = vec![0; names.len()];
    let mut previous = None;
    for (value, node) in order {
        let name = names.get(node)?;
        if previous != Some(value) {
            previous = Some(value);
            let id = if keep {
                value as Id
            } else {
                vertices.len() as Id + 1
            };
            let label = if name.is_padded() {
                Some(name.clone().into_text())
            } else {
                (!keep).then(|| value.to_string().into())
            };
            vertices.push(Vertex {
                label,
                ..Vertex::new(id)
            });
        } else if !may_merge {
            return None;
        }
        *ranks.get_mut(node)? = vertices.len() as u32 - 1;
    }
    Some((vertices, ranks))
}
