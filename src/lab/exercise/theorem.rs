//! Prove: the student's potential, or the defs that the exercise's lemmas need, for networks of every size.

use super::specification::quoting;
use super::{Grade, out_of_budget};
use crate::algorithms::AlgorithmSpec;
use crate::error::{Result, bail};
use crate::lab::prove::{Budget, Conjecture, Decision, Proof, Property};
use crate::language::{Program, check_length, frame};
use crate::meter::Meter;
use crate::scenario::exercise::Specification;
use crate::scenario::{Network, Scenario};

impl Specification {
    pub(super) fn with_claims_of(&self, text: &str) -> Result<AlgorithmSpec> {
        check_length(text)?;
        let framed = frame::impose_on_proof(&self.fixed, text, &self.lemmas);
        let program = Program::compile(&framed).map_err(quoting)?;
        if self.lemmas.trim().is_empty() && (program.sleeps() || program.is_synchronous()) {
            bail!("only rules have a potential, so this exercise needs lemmas to prove");
        }
        Ok(AlgorithmSpec::of_program(program, None))
    }

    pub(super) fn grade_proof(&self, text: &str, meter: &Meter, budget: u64) -> Result<Grade> {
        let template = Scenario::on(
            self.with_claims_of(text)?,
            Network::Listed(Default::default()),
        );
        let mut proof = Proof::begin(Conjecture::new(&template, self.up_to)?);
        let potential = proof.potential();
        let asked: Vec<Property> = match (self.lemmas.trim(), potential) {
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
