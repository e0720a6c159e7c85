//! A network of the user's, on which all the runs of a sweep take place.

use crate::algorithms::AlgorithmSpec;
use crate::error::{Result, bail};
use crate::link::{self, Target};
use crate::scenario::{Inputs, Network, Scenario};

#[derive(Clone, Debug, PartialEq)]
pub struct OwnNetwork {
    pub network: Network,
    /// Nothing if it has no values, so that each run draws its own.
    pub inputs: Option<Inputs>,
    pub nodes: u64,
    pub largest_id: u64,
    /// The link of a scenario on it, without its `#`.
    pub text: String,
}

impl OwnNetwork {
    /// How the text of a sweep has the network of this scenario. Inputs take their algorithm along.
    pub fn text_of(source: &Scenario) -> Result<String> {
        let network = source.network.clone();
        let scenario = match source.inputs.in_use().next().is_none() {
            true => Scenario::on(AlgorithmSpec::find("coloring", None)?, network),
            false => Scenario {
                pins: source.pins.clone(),
                inputs: source.inputs.without_spare(),
                ..Scenario::on(source.algorithm.clone(), network)
            },
        };
        Ok(link::encode(&Target::Run(scenario)).replace('#', ""))
    }

    pub fn read(text: &str) -> Result<Self> {
        let Target::Run(scenario) = link::decode(&format!("#{text}"))? else {
            bail!("this link holds no network");
        };
        let graph = scenario.graph()?;
        let ids = graph.vertices.iter().map(|it| it.id);
        Ok(Self {
            network: scenario.network.clone(),
            inputs: Some(scenario.inputs.clone()).filter(|it| !it.columns().is_empty()),
            nodes: graph.vertices.len() as u64,
            largest_id: ids.max().unwrap_or(0).into(),
            text: text.into(),
        })
    }
}
