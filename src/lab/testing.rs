//! What the lab's tests share.

use super::{Ending, Measures, Metric, Witness};
use crate::algorithms::Entry;
use crate::app::jobs::Found;
use crate::engine::{Goal, Run};
use crate::model::{Param, Parameters};
use crate::network::{Graph, Id, Vertex};
use crate::scenario::Scenario;

/// The clean start of `algorithm` or `algorithm:base` on a path with these ids.
pub fn path(name: &str, ids: &[Id], sp: Option<u64>) -> Scenario {
    let (algorithm, base) = name
        .split_once(':')
        .map_or((name, None), |(name, base)| (name, Some(base)));
    let graph = Graph {
        vertices: ids.iter().map(|&id| Vertex::new(id)).collect(),
        edges: ids.windows(2).map(|pair| [pair[0], pair[1]]).collect(),
    };
    let pins = sp.map_or(Parameters::default(), |sp| {
        Parameters::default().with(Param::Sp, sp)
    });
    Scenario {
        pins,
        ..Scenario::on_graph(Entry::find(algorithm, base).unwrap(), graph)
    }
}

/// Runs the scenario as a user would: from its file.
pub fn replay(scenario: &Scenario) -> Measures {
    let mut run = Run::new(&Scenario::from_json(&scenario.to_json()).unwrap()).unwrap();
    run.pursue(Goal::End, 100_000_000);
    Measures::of(&run)
}

pub fn assert_replays(witness: &Witness) {
    let sent = serde_json::to_string(&Found::of(witness)).unwrap();
    let received: Found = serde_json::from_str(&sent).unwrap();
    assert_eq!(&received.into_witness().unwrap(), witness);
    let measures = replay(&witness.scenario);
    assert_eq!(measures.ending, witness.ending);
    let (value, bound) = match witness.metric {
        Metric::Rounds => (measures.rounds, measures.rounds_bound),
        Metric::Awake => (measures.awake, measures.awake_bound),
    };
    assert_eq!(bound, witness.metric.limit(&witness.promise));
    if witness.ending == Ending::Converged {
        assert_eq!(value, witness.value, "{}", witness.scenario.to_json());
    }
}
