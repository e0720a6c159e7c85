//! A [`Verdict`] in sentences.

use super::tally::Seen;
use super::verdict::{Scope, Verdict};
use super::verification::{how_surely, whatever_picks};
use super::{Finding, expectation, untested, warnings};
use crate::lab::{Ending, Witness};
use crate::model::{Keyword, Metric};
use crate::numbers::{counted, listed};

impl Seen<Witness> {
    /// What the witness does, and where.
    pub fn sentence(&self) -> String {
        let witness = &self.what;
        let (place, subject, verdict) = (&self.site.name, witness.subject(), witness.verdict());
        let note = witness
            .note
            .as_ref()
            .map_or(String::new(), |it| format!(" {it}"));
        format!("On {place}, a {subject} {verdict}.{note}")
    }

    fn size(&self) -> String {
        counted(self.site.rank.nodes.into(), "node")
    }
}

impl Seen<String> {
    /// "On 3 networks, such as the network 1–2".
    fn place(&self) -> String {
        match self.networks {
            1 => self.site.name.clone(),
            count => format!("{}, such as {}", counted(count, "network"), self.site.name),
        }
    }
}

impl Verdict {
    /// "all 44 networks of up to 4 nodes".
    fn extent(&self) -> String {
        self.extent_of(self.networks(), self.reached(), self.is_complete())
    }

    /// So many networks of up to so many nodes, which may be all that there are.
    fn extent_of(&self, count: u64, nodes: u32, is_all: bool) -> String {
        let networks = counted(count, "network");
        let inputs = match self.template.algorithm.inputs().is_empty() {
            true => "",
            false => ", with any inputs",
        };
        let which = match count {
            _ if self.is_share => format!("this shard's {networks}"),
            _ if !is_all => format!("the first {networks}"),
            1 => "the one network".into(),
            _ => format!("all {networks}"),
        };
        let proviso = match (self.sizes.iter().any(|it| it.has_excused), count) {
            (false, _) => "",
            _ if !inputs.is_empty() => " that meet its assumptions",
            (true, 1) => " that meets its assumptions",
            (true, _) => " that meet its assumptions",
        };
        format!("{which} {}{inputs}{proviso}", self.source(nodes))
    }

    fn source(&self, nodes: u32) -> String {
        match self.scope {
            Scope::UpTo(_) => format!("of up to {}", counted(nodes.into(), "node")),
            Scope::File => "of the file".into(),
        }
    }

    /// The answer, in a sentence. With spare ids there is a second.
    pub fn headline(&self) -> String {
        if let Some(counterexample) = self.counterexample() {
            return format!("There is a counterexample on {}.", counterexample.size());
        }
        let source = self.source(self.up_to());
        match self.holds() {
            Some(true) => {
                let metrics = [Metric::Awake, Metric::Moves, Metric::Rounds].into_iter();
                let cost = metrics
                    .filter_map(|it| Some(it.count(self.worst(it)?)))
                    .next();
                let average = self.expected().first().and_then(|&(expense, value)| {
                    Some(format!("{} on average", expense.count(value?.worst)))
                });
                let cost = cost
                    .or(average)
                    .map_or(String::new(), |it| format!(", in at most {it}"));
                let surely = how_surely(self.template.algorithm.has_random());
                format!(
                    "Holds{surely} on {}{cost}.{}",
                    self.extent(),
                    self.spare_ids()
                )
            }
            Some(false) => match &self.false_claims()[..] {
                [only] => format!("The {} is false on {}.", self.title_of(only), only.size()),
                several => format!("{} are false.", counted(several.len() as u64, "claim")),
            },
            None if self.is_complete() && self.is_share => {
                format!("Nothing was checked: no network {source} falls to this shard.")
            }
            None if self.is_complete() => {
                format!("Nothing was checked: no network {source} meets its assumptions.")
            }
            None => format!(
                "No counterexample on {}; the rest are unchecked.",
                self.extent()
            ),
        }
    }

    fn title_of(&self, broken: &Seen<Witness>) -> String {
        let claims = self.template.algorithm.claims();
        let breach = broken.what.breach.as_ref();
        breach.map_or(String::new(), |it| claims[it.claim].title())
    }

    /// With a space before it, unless it is empty.
    fn spare_ids(&self) -> String {
        match self.spare_ids_up_to() {
            Some(nodes) if nodes == self.up_to() => " Spare ids were tried too.".into(),
            Some(nodes) => format!(
                " Spare ids were tried only up to {}.",
                counted(nodes.into(), "node")
            ),
            None if self.wants_spare_ids() => " Spare ids could not be tried.".into(),
            None => String::new(),
        }
    }

    /// What is suspect without being wrong, in sentences.
    pub fn warnings(&self) -> Vec<String> {
        let total = self.total();
        let frozen = total.witnesses.get(&Finding::Frozen).map(Seen::sentence);
        // These two speak of all networks.
        let is_whole = self.is_complete() && total.networks > 0 && total.counterexample().is_none();
        let unused = total.unused_rules.filter(|_| is_whole);
        let no_work = (is_whole && !total.has_work).then(|| warnings::NO_WORK.into());
        let unused = unused.and_then(|names| warnings::unused_rules(&names));
        [unused, frozen, no_work].into_iter().flatten().collect()
    }

    /// What was not tested on the networks that were checked, in sentences. A counterexample makes
    /// that moot.
    pub fn untested(&self) -> Vec<String> {
        let total = self.total();
        if total.networks == 0 || total.counterexample().is_some() {
            return Vec::new();
        }
        let mut sentences = untested::of_rules(&self.template.algorithm, self.template.model());
        sentences.extend(
            total
                .unbounded
                .map(|it| format!("On {}, {}.", it.place(), it.what)),
        );
        let claims = self.template.algorithm.written_claims().iter().enumerate();
        sentences.extend(untested::claims(claims.filter_map(|(index, claim)| {
            let gap = total.unchecked.get(&Finding::Claim(index))?;
            let is_everywhere = gap.networks >= total.networks;
            Some(match is_everywhere {
                true => (claim, gap.what.clone()),
                false => (claim, format!("on {}, {}", gap.place(), gap.what)),
            })
        })));
        sentences
    }

    /// What looking further has come to, in a sentence.
    pub fn search_sentence(&self) -> Option<String> {
        let searched = self.searched.as_ref()?;
        let Some([fewest, most]) = searched.sizes else {
            return Some(
                "The search has found no larger network that meets the assumptions.".into(),
            );
        };
        let sizes = match fewest == most {
            true => counted(most.into(), "node"),
            false => format!("{fewest} to {most} nodes"),
        };
        let (runs, networks) = (
            counted(searched.runs, "run"),
            counted(searched.found.networks, "network"),
        );
        let outcome = match searched.found.witnesses.len() {
            0 if self.template.algorithm.has_random() => {
                "found nothing more. That is no proof, and with draws, it looks for no livelock and tests no bound"
            }
            0 => "found nothing more. That is no proof",
            1 => "found a counterexample, and shrank it",
            _ => "found counterexamples, and shrank them",
        };
        Some(format!(
            "A search of {runs} on {networks} of {sizes} {outcome}."
        ))
    }

    /// What stands behind the headline, and what the transformers need, in sentences.
    pub fn details(&self) -> Vec<String> {
        let counterexample = self.counterexample();
        let mut sentences = Vec::from_iter(counterexample.as_ref().map(Seen::sentence));
        if counterexample
            .as_ref()
            .is_some_and(|it| it.what.ending == Ending::UnfairLivelock)
        {
            let kind = self.template.algorithm.default_daemon().keyword();
            sentences.push(format!(
                "If it is made for a fair daemon, write “daemon {kind} fair”."
            ));
        }
        sentences.extend(self.search_sentence());
        if !self.is_complete() && counterexample.is_none() && self.scope != Scope::File {
            sentences.push(self.finished_sizes());
        }
        sentences.extend(self.untested());
        let pins = self.template.pins.listed();
        let pins = (!pins.is_empty() && self.networks() > 0)
            .then(|| format!("Pinned on every network: {pins}."));
        if !self.is_complete() || self.networks() == 0 {
            sentences.extend(pins);
            return sentences;
        }
        let is_stopped = self.sizes.iter().any(|it| it.counterexample().is_some());
        let daemon = self.template.daemon().map(Keyword::keyword);
        match &counterexample {
            None => sentences.extend(self.stabilization()),
            Some(_) => sentences.extend(daemon.map(|it| format!("That is under the {it} daemon."))),
        }
        if self.scope == Scope::File {
            sentences.extend(
                counterexample.as_ref().map(|it| {
                    format!("The same fault is on {} of {}.", it.networks, self.extent())
                }),
            );
        } else if is_stopped && self.transformers().any(|it| it.1.objection().is_none()) {
            sentences.push(format!("The check stopped after {}.", self.extent()));
        }
        sentences.extend(pins);
        // What a search has refuted may refute these too.
        if is_stopped || counterexample.is_none() {
            sentences.extend(
                self.transformers()
                    .map(|(it, suitability)| suitability.sentence(it)),
            );
        }
        sentences.extend(counterexample.is_none().then(|| self.limits()));
        sentences
    }

    /// For a check that has not ended: the sizes that it has finished, in a sentence.
    fn finished_sizes(&self) -> String {
        let finished = self.sizes.iter().take(self.finished_up_to as usize);
        let verb = if self.refutation().is_some() {
            "stabilizes"
        } else {
            "holds"
        };
        match finished.map(|it| it.networks).sum() {
            0 => "No size is finished.".into(),
            count => {
                let extent = self.extent_of(count, self.finished_up_to, true);
                format!("The algorithm {verb} on the sizes that are finished: {extent}.")
            }
        }
    }

    /// For a check without a counterexample.
    fn stabilization(&self) -> Vec<String> {
        let cost = |&metric: &Metric| match self.worst(metric) {
            Some(worst) => metric.count(worst),
            None => format!("any number of {}s", metric.unit()),
        };
        let costs: Vec<_> = self.template.model().metrics().iter().map(cost).collect();
        let is_fair = self.template.algorithm.is_fair();
        let daemon = self.template.daemon();
        let picks = daemon.map_or(String::new(), |it| {
            format!(", {}", whatever_picks(it, is_fair))
        });
        let broken: Vec<_> = self
            .false_claims()
            .iter()
            .map(|it| self.title_of(it))
            .collect();
        let start = match broken.is_empty() || !self.claims_count() {
            true => "Every start".into(),
            false => format!("On {}, every start", self.extent()),
        };
        let draws = self.template.algorithm.has_random();
        let worst = if draws {
            String::new()
        } else {
            format!(" At worst: {}.", costs.join(", "))
        };
        let mut sentences = vec![format!(
            "{start} converges{} and stays legitimate{picks}.{worst}",
            how_surely(draws)
        )];
        sentences.extend(expectation::sentence(&self.expected()));
        if draws && daemon.is_some() && !self.is_of_answer {
            sentences.push(
                "What the transformers assume was not tested, since the program draws.".into(),
            );
        }
        if !broken.is_empty() && !self.claims_count() {
            sentences.push(format!(
                "This daemon breaks the {}. That does not count, since the rules are made for the {} daemon.",
                listed(&broken),
                self.template.algorithm.default_daemon().keyword()
            ));
        }
        sentences
    }

    /// The networks and ids that it says nothing of.
    fn limits(&self) -> String {
        let ids = match self.spare_ids_up_to() {
            _ if self.scope == Scope::File => {
                return "Each network had the ids 1 to n, in the order of the file.".into();
            }
            Some(_) => "1 to n or 2 to n + 1",
            None => "1 to n",
        };
        format!(
            "Networks that are larger, are not connected, or have other ids than {ids} were not tested."
        )
    }
}
