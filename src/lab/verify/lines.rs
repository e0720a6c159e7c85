//! A [`Verdict`] as a list: convergence, closure, each bound and each claim.

use super::Finding;
use super::tally::{Seen, Tally};
use super::verdict::{Scope, Verdict};
use super::verification::how_surely;
use crate::lab::Witness;
use crate::model::Keyword;
use crate::numbers::counted;

/// One thing that a program must do.
pub struct Line {
    pub title: String,
    /// The kind of its witness.
    pub finding: Finding,
    /// The line of the text that says it, if one does.
    #[cfg_attr(
        not(target_arch = "wasm32"),
        allow(dead_code, reason = "only the editor marks lines")
    )]
    pub source: Option<u32>,
    pub standing: Standing,
    /// Why it is not proved for every size, if that has been tried.
    pub note: Option<String>,
}

pub enum Standing {
    /// On all networks that the check was asked for.
    Holds,
    Broken(Box<Seen<Witness>>),
    /// It holds on the sizes up to this one, which may be 0, and no more is known.
    HoldsUpTo(u32),
    /// The same, beside lines that are proved for every size.
    OnlyUpTo(u32),
    /// It is proved for all networks up to this degree.
    EverySize(u32),
}

impl Standing {
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Holds | Self::EverySize(_) => Some(true),
            Self::Broken(_) => Some(false),
            Self::HoldsUpTo(_) | Self::OnlyUpTo(_) => None,
        }
    }

    /// In a few words.
    pub fn label(&self) -> String {
        let size = |nodes: u32| counted(nodes.into(), "node");
        match self {
            Self::Holds => "holds".into(),
            Self::Broken(seen) => format!("false on {}", size(seen.site.rank.nodes)),
            Self::HoldsUpTo(0) => "not checked".into(),
            Self::HoldsUpTo(nodes) => format!("holds up to {}", size(*nodes)),
            Self::OnlyUpTo(0) => "not known".into(),
            Self::OnlyUpTo(nodes) => format!("checked only up to {}", size(*nodes)),
            Self::EverySize(degree) => format!("proved for every size, degree ≤ {degree}"),
        }
    }
}

impl Verdict {
    /// Empty for a program with no claim, since the headline then says it all.
    pub fn lines(&self) -> Vec<Line> {
        match self.template.algorithm.written_claims() {
            [] => Vec::new(),
            _ => self.all_lines(),
        }
    }

    pub fn all_lines(&self) -> Vec<Line> {
        let algorithm = &self.template.algorithm;
        let Some(code) = algorithm.rules().map(|it| it.code()) else {
            return Vec::new();
        };
        let total = self.total();
        let line = |title: String, finding, source| Line {
            standing: self.standing(finding, &total),
            title,
            finding,
            source,
            note: None,
        };
        let ways = [Finding::Failure, Finding::Deadlock, Finding::Livelock];
        let smallest =
            |way: &Finding| Some((total.witnesses.get(way)?.site.rank, way.gravity(), *way));
        let way = ways
            .iter()
            .filter_map(smallest)
            .min()
            .map_or(Finding::Livelock, |it| it.2);
        let mut lines = vec![
            line(
                format!("converges{}", how_surely(algorithm.has_random())),
                way,
                None,
            ),
            line("stays legitimate".into(), Finding::Relapse, None),
        ];
        let applies = |metric| {
            self.template.model().metrics().contains(metric) && !algorithm.is_transformer()
        };
        for (metric, constant) in code.bounds.iter().filter(|it| applies(&it.0)) {
            let source = Some(code.constants[constant.0].term.line);
            lines.push(line(
                format!("bound {}", metric.keyword()),
                Finding::PastBound(*metric),
                source,
            ));
        }
        for (expense, source) in algorithm.expected_bounds() {
            let title = format!("bound expected {}", expense.keyword());
            lines.push(line(title, Finding::PastExpected(expense), Some(source)));
        }
        for (index, claim) in code.claims.iter().enumerate() {
            lines.push(line(claim.title(), Finding::Claim(index), Some(claim.line)));
        }
        lines
    }

    fn standing(&self, finding: Finding, total: &Tally) -> Standing {
        if let Some(seen) = total.witnesses.get(&finding) {
            return Standing::Broken(seen.clone().into());
        }
        let finished = self.sizes.iter().take(self.finished_up_to as usize);
        let checked = finished.take_while(|it| !it.unchecked.contains_key(&finding));
        let (sizes, networks) =
            checked.fold((0, 0), |(sizes, all), it| (sizes + 1, all + it.networks));
        match self.scope {
            _ if networks == 0 => Standing::HoldsUpTo(0),
            Scope::UpTo(asked) if sizes < asked => Standing::HoldsUpTo(sizes),
            _ => Standing::Holds,
        }
    }
}
