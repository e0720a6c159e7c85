//! A network of the user's, on which all the runs of a sweep take place.

use crate::algorithms::AlgorithmSpec;
use crate::error::{Result, bail};
use crate::link::{self, Target};
use crate::scenario::{Network, Scenario};

#[derive(Clone, Debug, PartialEq)]
pub struct OwnNetwork {
    pub network: Network,
    pub nodes: u64,
    pub largest_id: u64,
    /// The link of a scenario on it, without its `#`.
    pub text: String,
}

impl OwnNetwork {
    /// How the text of a sweep has this network.
    pub fn text_of(network: &Network) -> Result<String> {
        let scenario = Scenario::on(AlgorithmSpec::find("coloring", None)?, network.clone());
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
            nodes: graph.vertices.len() as u64,
            largest_id: ids.max().unwrap_or(0).into(),
            text: text.into(),
        })
    }
}
