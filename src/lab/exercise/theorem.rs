//! Prove: the student's potential, or the defs that the exercise's lemmas need, for networks of every size.

use super::{Grade, out_of_budget};
use crate::error::{Result, bail};
use crate::lab::prove::{Budget, Conjecture, Decision, Proof, Property};
use crate::language::Program;
use crate::meter::Meter;
use crate::scenario::Scenario;
use crate::scenario::exercise::Specification;

impl Specification {
    pub(super) fn require_something_to_prove(&self, program: &Program) -> Result<()> {
        let has_lemmas =
            program.code().claims.len() > usize::from(program.code().potential().is_some());
        if self.closing.trim().is_empty() && (program.sleeps() || program.is_synchronous()) {
            bail!("only rules have a potential, so this exercise needs lemmas to prove");
        } else if !self.closing.trim().is_empty() && !has_lemmas {
            bail!("the exercise's closing lines have no claim to prove");
        }
        Ok(())
    }

    pub(super) fn grade_proof(
        &self,
        template: &Scenario,
        meter: &Meter,
        budget: u64,
    ) -> Result<Grade> {
        let mut proof = Proof::begin(Conjecture::new(template, self.up_to)?);
        let potential = proof.potential();
        let asked: Vec<Property> = match (self.closing.trim(), potential) {
            ("", None) => return Ok(Grade::new(false, "It has no `potential:` line.".into())),
            ("", Some(potential)) => vec![potential],
            _ => {
                let claims = (0..template.algorithm.claims().len()).map(Property::Claim);
                claims.filter(|&it| Some(it) != potential).collect()
            }
        };
        let is_spent = &|| meter.has_reached(budget);
        for &property in &asked {
            let decision = proof
                .conjecture
                .decide(property, Budget { meter, is_spent });
            if let Some(seen) = decision.witness() {
                return Ok(Grade {
                    counterexample: Some(seen.what.scenario.clone()),
                    ..Grade::new(false, seen.sentence())
                });
            }
            proof.decisions.insert(property, decision);
        }
        for (&property, decision) in &proof.decisions {
            match decision {
                Decision::Unknown(_) if is_spent() => return Err(out_of_budget()),
                Decision::Unknown(reason) => {
                    let title = proof.title(property);
                    return Ok(Grade::new(
                        false,
                        format!("The {title} is not proved. {reason}"),
                    ));
                }
                _ => {}
            }
        }
        let what = match asked[..] {
            [only] => format!("The {} is", proof.title(only)),
            _ => "The claims are".into(),
        };
        Ok(Grade::new(
            true,
            format!("{what} proved for {}.", proof.extent()),
        ))
    }
}
