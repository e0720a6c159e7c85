//! A new algorithm, run and verified: `cargo run --example domination`.
//!
//! It builds a dominating set in which larger ids have the right of way.

use cicada::*;

/// The algorithm, with its one parameter: how long a content node sleeps.
struct Domination {
    sp: u64,
}

/// A node belongs in the set unless a neighbor of larger id is in it.
fn belongs(view: &impl View<bool>) -> bool {
    !view
        .neighbors()
        .any(|(id, member)| member && id > view.id())
}

impl Algorithm for Domination {
    type State = bool;

    fn new(network: &Knowledge) -> Self {
        Self {
            sp: network.pinned(Param::Sp).unwrap_or(6),
        }
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::boolean("member")]
    }

    fn longest_sleep(&self) -> u64 {
        self.sp
    }

    fn wake(&self, view: &impl View<bool>, why: &mut impl Why) -> (bool, Sleep) {
        // After a change more may follow, so look again at once.
        let rounds = if belongs(view) == view.me() {
            self.sp
        } else {
            1
        };
        (belongs(view), why.sleep("sleep", rounds))
    }

    fn flaw(&self, view: &impl View<bool>) -> Option<Flaw> {
        (belongs(view) != view.me()).then(|| Flaw::new("is on the wrong side"))
    }
}

fn main() -> Result<(), Error> {
    let path = Scenario::new::<Domination>("domination", &[[1, 2], [2, 3], [3, 4]]);

    let mut run = Run::new(&path.with_random_start(1))?;
    run.pursue(Goal::End, DEFAULT_BUDGET);
    let members: Vec<Id> = (1..=4)
        .filter(|&id| run.variable(id, "member") == Some(1))
        .collect();
    println!("At round {} the set is {members:?}.", run.round());

    println!("{}", verify(&path)?);
    Ok(())
}
