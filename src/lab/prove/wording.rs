//! A [`Proof`] in sentences, and as a list.

use super::{Decision, Proof, Property};
use crate::lab::verify::{Line, Standing, how_surely};
use crate::lab::{Finding, Verdict};
use crate::model::Keyword;
use crate::numbers::counted;

const NO_POTENTIAL: &str = "It has no potential. Add a line `potential: e`, such that every move lowers the sum of e \
    over all nodes. A first guess is `potential: enabled`.";
const SLEEPS: &str =
    "Only rules have a potential, so no proof for every size shows that sleeping nodes converge.";

impl Proof {
    /// "every connected network of degree at most 4, whatever its size".
    pub fn extent(&self) -> String {
        let code = self
            .conjecture
            .template
            .algorithm
            .rules()
            .map(|it| it.code());
        let assumes = code.is_some_and(|it| !(it.assumptions.is_empty() && it.premises.is_empty()));
        let proviso = if assumes {
            " that meets its assumptions"
        } else {
            ""
        };
        let degree = self.conjecture.degree;
        format!("every connected network of degree at most {degree}{proviso}, whatever its size")
    }

    pub fn title(&self, property: Property) -> String {
        match property {
            Property::NoFailure if self.conjecture.template.daemon().is_none() => {
                "no write fails".into()
            }
            Property::NoFailure => "no move fails".into(),
            Property::Closed => "stays legitimate".into(),
            Property::DeadlockFree => "never gets stuck".into(),
            Property::Claim(index) => self.conjecture.template.algorithm.claims()[index].title(),
        }
    }

    /// The answer, in a sentence or two.
    pub fn headline(&self) -> String {
        let refutations: Vec<_> = self.refutations().collect();
        let on = |nodes: u32| counted(nodes.into(), "node");
        let false_claims = match refutations[..] {
            [] => None,
            [
                (Property::NoFailure | Property::Closed | Property::DeadlockFree, seen),
                ..,
            ] => {
                return format!("There is a counterexample on {}.", on(seen.site.rank.nodes));
            }
            [(only, seen)] => Some(format!(
                "The {} is false on {}.",
                self.title(only),
                on(seen.site.rank.nodes)
            )),
            _ => Some(format!(
                "{} are false.",
                counted(refutations.len() as u64, "claim")
            )),
        };
        let theorem = (self.stabilizes() == Some(true))
            .then(|| format!("Self-stabilizing on {}.", self.extent()));
        match (false_claims, theorem) {
            (Some(false_claims), Some(theorem)) => format!("{false_claims} {theorem}"),
            (Some(only), None) | (None, Some(only)) => only,
            (None, None) => self.partial_headline(),
        }
    }

    fn partial_headline(&self) -> String {
        let proved = self
            .decisions
            .values()
            .filter(|&it| *it == Decision::Proved);
        let statements = match proved.count() {
            0 => return "Nothing is proved for every size.".into(),
            1 => "1 statement is".into(),
            count => format!("{count} statements are"),
        };
        format!(
            "{statements} proved for {}. Self-stabilization is still open.",
            self.extent()
        )
    }

    /// The daemon and the pins, and what a proof leaves out, in sentences.
    pub fn details(&self) -> Vec<String> {
        let template = &self.conjecture.template;
        let mut sentences = vec![match template.daemon() {
            Some(daemon) => format!(
                "That is under the {} daemon, with any ids and inputs.",
                daemon.keyword()
            ),
            None => {
                "That is with any ids, inputs and clocks. The lengths of sleeps are not examined."
                    .into()
            }
        }];
        let code = template.algorithm.rules().map(|it| it.code());
        if code.is_some_and(|it| it.legitimate.is_none()) {
            sentences.push("The program has no “legitimate” line, so any configuration at rest counts as legitimate.".into());
        }
        let pins = Some(template.pins.listed()).filter(|it| !it.is_empty());
        sentences.extend(pins.map(|it| format!("Pinned on every network: {it}.")));
        sentences
    }

    /// Whether convergence is open only for want of a potential, which its author could write.
    pub fn lacks_potential(&self) -> bool {
        let rules = self.conjecture.template.algorithm.rules();
        let can_have_one = rules.is_some_and(|it| !it.sleeps() && !it.is_synchronous());
        can_have_one && self.potential().is_none() && self.converges().is_none()
    }

    /// The list of a check that holds, with how far each line is known now. Without a check, there are no bounds.
    pub fn lines(&self, verdict: Option<&Verdict>) -> Vec<Line> {
        let checked = verdict.map_or(Vec::new(), Verdict::all_lines);
        let small = |finding: Finding| match checked.iter().find(|it| it.finding == finding) {
            Some(Line {
                standing: Standing::HoldsUpTo(nodes),
                ..
            }) => Standing::OnlyUpTo(*nodes),
            _ => Standing::OnlyUpTo(verdict.map_or(0, Verdict::up_to)),
        };
        let line = |title: String, finding: Finding| Line {
            source: checked
                .iter()
                .find(|it| it.finding == finding)
                .and_then(|it| it.source),
            standing: small(finding),
            note: None,
            title,
            finding,
        };
        let mut lines = vec![self.convergence(line)];
        for property in self.conjecture.properties() {
            let mut line = line(self.title(property), property.into());
            match self.decisions.get(&property) {
                Some(Decision::Proved) => {
                    line.standing = Standing::EverySize(self.conjecture.degree)
                }
                Some(Decision::Refuted(seen)) => line.standing = Standing::Broken(seen.clone()),
                Some(Decision::Unknown(reason)) => line.note = Some(reason.clone()),
                None => {}
            }
            lines.push(line);
        }
        let is_bound =
            |it: &&Line| matches!(it.finding, Finding::PastBound(_) | Finding::PastExpected(_));
        lines.extend(
            checked
                .iter()
                .filter(is_bound)
                .map(|it| line(it.title.clone(), it.finding)),
        );
        lines
    }

    fn convergence(&self, line: impl Fn(String, Finding) -> Line) -> Line {
        let algorithm = &self.conjecture.template.algorithm;
        let title = format!("converges{}", how_surely(algorithm.has_random()));
        let mut line = line(title, Finding::Livelock);
        match (self.converges(), self.refutations().next()) {
            (Some(true), _) => line.standing = Standing::EverySize(self.conjecture.degree),
            (Some(false), Some((_, seen))) => line.standing = Standing::Broken(seen.clone().into()),
            _ if self.lacks_potential() => line.note = Some(NO_POTENTIAL.into()),
            _ if algorithm.base.is_none() => line.note = Some(SLEEPS.into()),
            _ => {}
        }
        line
    }
}
