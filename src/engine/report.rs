//! The JSON report of a configuration.

use std::fmt::{self, Display, Formatter};

use serde::{Serialize, Serializer};

use super::Run;
use crate::model::{BoundSource, Failure, Keyword, Metric, MetricBound};
use crate::network::{Holder, Id, Slot};
use crate::scenario::{InputObject, ParamsObject, StateObject, write_json};

impl Run {
    /// The current configuration and its measures as JSON, as `cicada run --json` prints them.
    pub fn report(&self) -> impl Display + '_ {
        self.report_with(false)
    }

    /// `stopped_early` marks a run that its work budget kept from its goal.
    pub(crate) fn report_with(&self, stopped_early: bool) -> impl Display + '_ {
        Report {
            run: self,
            stopped_early,
        }
    }
}

/// Displays as the report, without building it in memory.
struct Report<'a> {
    run: &'a Run,
    stopped_early: bool,
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let run = self.run;
        let episode = run.episode();
        let no_guarantee = episode.bounds.void();
        let bound = |&metric: &Metric| (metric, episode.bounds.bound(metric).map(BoundObject::new));
        let bounds = BoundsObject(run.model().metrics().iter().map(bound).collect());
        let report = ReportObject {
            round: run.round(),
            params: ParamsObject(&run.description().params),
            legitimate_at: run.legitimate_at(),
            awake_before_convergence: run.awake_before_convergence(),
            daemon: run.model().daemon().map(|daemon| DaemonMembers {
                daemon: daemon.keyword(),
                moves: episode.cost(Metric::Moves),
                async_rounds: episode.cost(Metric::Rounds),
            }),
            episode_start: episode.start,
            livelock: episode.livelock.map(|period| LivelockObject { period }),
            legitimate: run.is_legitimate(),
            relapse_at: episode.relapse,
            stuck_since: run.stuck_since(),
            failure: run.failure().map(FailureObject::new),
            stopped_early: self.stopped_early,
            bounds: no_guarantee.is_none().then_some(bounds),
            no_guarantee,
            nodes: NodeList(run),
        };
        write_json(f, &report, 0)
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ReportObject<'a> {
    round: u64,
    params: ParamsObject<'a>,
    legitimate_at: Option<u64>,
    awake_before_convergence: Option<u64>,
    #[serde(flatten)]
    daemon: Option<DaemonMembers>,
    episode_start: u64,
    livelock: Option<LivelockObject>,
    legitimate: bool,
    relapse_at: Option<u64>,
    stuck_since: Option<u64>,
    failure: Option<FailureObject<'a>>,
    stopped_early: bool,
    bounds: Option<BoundsObject<'a>>,
    no_guarantee: Option<&'a str>,
    nodes: NodeList<'a>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct DaemonMembers {
    daemon: &'static str,
    moves: Option<u64>,
    async_rounds: Option<u64>,
}

#[derive(Serialize)]
struct LivelockObject {
    period: u64,
}

#[derive(Serialize)]
struct FailureObject<'a> {
    round: u64,
    node: Id,
    line: u32,
    message: &'a str,
}

impl<'a> FailureObject<'a> {
    fn new(failure: &'a Failure) -> Self {
        Self {
            round: failure.round,
            node: failure.node,
            line: failure.line,
            message: &failure.message,
        }
    }
}

/// Each metric of the execution model, with its bound if it has one.
struct BoundsObject<'a>(Vec<(Metric, Option<BoundObject<'a>>)>);

impl Serialize for BoundsObject<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(
            self.0
                .iter()
                .map(|(metric, bound)| (metric.keyword(), bound)),
        )
    }
}

#[derive(Serialize)]
struct BoundObject<'a> {
    value: Option<u128>,
    formula: &'a str,
    source: &'static str,
}

impl<'a> BoundObject<'a> {
    fn new(bound: &'a MetricBound) -> Self {
        Self {
            value: bound.value,
            formula: &bound.formula,
            source: match bound.source {
                BoundSource::Paper => "paper",
                BoundSource::Ours => "unproved",
                BoundSource::Author | BoundSource::PaperAndAuthor => "author",
            },
        }
    }
}

/// Every node of a run. There may be a million, so each is read only as it is written.
struct NodeList<'a>(&'a Run);

impl Serialize for NodeList<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let run = self.0;
        serializer.collect_seq(run.topology().nodes().map(|slot| NodeObject {
            id: run.topology().id(slot),
            label: run.label(slot),
            clock: run.model().stores_clocks().then(|| run.clock(slot)),
            wakes: run.timer(slot).wakes,
            state: StateObject(&run.description().storage, run.state(slot)),
            input: inputs_at(run, slot),
            enabled: run.model().daemon().map(|_| run.is_enabled(slot)),
        }))
    }
}

#[derive(Serialize)]
struct NodeObject<'a> {
    id: Id,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    clock: Option<u64>,
    wakes: u64,
    state: StateObject<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input: Option<InputObject<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    enabled: Option<bool>,
}

/// Nothing if the program has no inputs at nodes.
fn inputs_at(run: &Run, slot: Slot) -> Option<InputObject<'_>> {
    let inputs = run.inputs(Holder::Node(run.topology().id(slot)));
    let data: Vec<_> = inputs
        .map(|(it, value)| (it.name(), it.datum(value)))
        .collect();
    (!data.is_empty()).then_some(InputObject(data))
}
