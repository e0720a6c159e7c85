//! Where a run breaks one of its program's claims.

use serde::{Deserialize, Serialize};

use crate::engine::share;
use crate::error::{Result, bail};
use crate::language::code::{Claim, ClaimKind, DerivedId, NULL};
use crate::language::{MAX_OPERATIONS, Sheet, Tense};
use crate::model::{Metric, Unit};
use crate::network::{Id, Slot};

/// How a claim is broken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lapse {
    /// By a configuration.
    State,
    Step,
    /// By the step that does nothing, where no node is enabled.
    Rest,
    /// Its goal is not met within so many rounds.
    Late(u64),
    Never,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Breach {
    /// An index into the program's claims.
    pub claim: usize,
    pub node: Id,
    /// The round that shows it best.
    pub round: u64,
    /// What the run does, as in "breaks the lemma Faithful at node 2, in step 1".
    pub clause: String,
    /// Such as "married: true → false". It may be empty.
    pub values: String,
}

impl Breach {
    /// The sheet holds the configuration of `round`, or the step that leads to it.
    pub fn new(
        sheet: &Sheet,
        index: usize,
        slot: Slot,
        lapse: Lapse,
        round: u64,
        unit: Unit,
    ) -> Self {
        let claim = &sheet.program().code().claims[index];
        let (title, node, time) = (claim.title(), sheet.topology().id(slot), unit.at(round));
        let clause = match lapse {
            _ if claim.kind == ClaimKind::Potential => {
                format!("does not lower the potential in {time}")
            }
            Lapse::State if round == 0 => {
                format!("breaks the {title} at node {node}, from the start")
            }
            Lapse::State | Lapse::Step => format!("breaks the {title} at node {node}, in {time}"),
            Lapse::Rest => format!("breaks the {title} at node {node}, where nothing moves"),
            Lapse::Late(rounds) => {
                let rounds = Metric::Rounds.count(rounds);
                format!("breaks the {title}: node {node} still waits after {rounds}")
            }
            Lapse::Never => format!("breaks the {title}: node {node} waits for ever"),
        };
        let mut values = sheet.tell(claim, slot).join(", ");
        if claim.kind == ClaimKind::Potential {
            values += &format!("; {}", changed_shares(sheet));
        }
        Self {
            claim: index,
            node,
            round,
            clause,
            values,
        }
    }

    /// The clause, with the values.
    pub fn tell(&self) -> String {
        match self.values.as_str() {
            "" => self.clause.clone(),
            values => format!("{} ({values})", self.clause),
        }
    }
}

/// The nodes whose share of the potential the step changes.
fn changed_shares(sheet: &Sheet) -> String {
    const MOST_NAMED: usize = 8;
    let mut changes = sheet.topology().nodes().filter_map(|slot| {
        let [before, after] = [Tense::Now, Tense::Next].map(|tense| share(sheet, tense, slot));
        let node = sheet.topology().id(slot);
        (before != after).then(|| format!("node {node}'s share: {before} → {after}"))
    });
    let mut named: Vec<String> = changes.by_ref().take(MOST_NAMED).collect();
    match changes.count() {
        0 if named.is_empty() => return "no node's share changes".into(),
        0 => {}
        others => named.push(format!("and {others} more")),
    }
    named.join("; ")
}

/// All that deciding a claim and telling of it reads.
pub fn parts_and_test(claim: &Claim) -> impl Iterator<Item = DerivedId> {
    let parts = claim.parts.iter().map(|part| part.value);
    parts.chain(claim.when).chain([claim.assertion.condition()])
}

/// The rounds that a claim allows, if it says. Fails with the reason, if it cannot be decided on this
/// network.
pub fn deadline(sheet: &Sheet, claim: &Claim) -> Result<Option<u64>> {
    if sheet.operations(&sheet.needed(parts_and_test(claim))) > MAX_OPERATIONS {
        bail!("it may take more than 10⁸ operations at one node");
    }
    match sheet.deadline(claim) {
        Some(NULL) => bail!("its number of rounds is null"),
        rounds => Ok(rounds.map(|it| it.max(0) as u64)),
    }
}
