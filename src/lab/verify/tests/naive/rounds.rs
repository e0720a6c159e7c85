//! Asynchronous rounds, over all schedules.

use std::collections::BTreeMap;

use super::graph::{Configuration, Nodes};

/// A configuration, with the nodes that its round still waits for.
struct Moment {
    /// Empty between two rounds.
    awaited: Nodes,
    /// The indices of the moments one step later.
    successors: Vec<usize>,
}

/// The first are the starts, in their order.
fn moments(all: &[Configuration]) -> Vec<Moment> {
    let mut found: Vec<(usize, Nodes)> = (0..all.len()).map(|it| (it, Nodes::new())).collect();
    let mut indices: BTreeMap<_, usize> = found.iter().cloned().zip(0..).collect();
    let mut moments = Vec::new();
    while let Some((configuration, awaited)) = found.get(moments.len()).cloned() {
        let here = &all[configuration];
        let waiting = if awaited.is_empty() {
            &here.enabled
        } else {
            &awaited
        };
        let mut successors = Vec::new();
        for (movers, to) in here.steps.iter().filter(|_| !here.is_legitimate) {
            let next = (*to, &(waiting - movers) & &all[*to].enabled);
            successors.push(*indices.entry(next.clone()).or_insert_with(|| {
                found.push(next);
                found.len() - 1
            }));
        }
        moments.push(Moment {
            awaited,
            successors,
        });
    }
    moments
}

/// From the moments that can still begin k rounds, those that can begin k + 1.
fn one_more(moments: &[Moment], can_begin: &[bool]) -> Vec<bool> {
    let mut more = vec![false; moments.len()];
    loop {
        let known = more.clone();
        for (index, moment) in moments.iter().enumerate() {
            let wanted = if moment.awaited.is_empty() {
                can_begin
            } else {
                &known
            };
            more[index] = moment.successors.iter().any(|&next| wanted[next]);
        }
        if more == known {
            return more;
        }
    }
}

/// The most rounds that any schedule from each start begins, or nothing if some begins ever more.
pub fn most_begun(all: &[Configuration]) -> Vec<Option<u64>> {
    let moments = moments(all);
    let mut most = vec![None; all.len()];
    let mut can_begin = vec![true; moments.len()];
    for rounds in 0.. {
        let more = one_more(&moments, &can_begin);
        if more == can_begin {
            break;
        }
        for start in (0..all.len()).filter(|&it| can_begin[it] && !more[it]) {
            most[start] = Some(rounds);
        }
        can_begin = more;
    }
    most
}
