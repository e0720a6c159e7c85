//! A sweep of a scenario's rules, which takes their changes along and keeps its other settings.

use super::{Axis, OwnNetwork, PRESETS, Preset, Sweep};
use crate::algorithms::{AlgorithmSpec, CATALOG};
use crate::error::Result;
use crate::scenario::Scenario;

/// It gives up early, since a program that is being written often never converges.
const PROGRAM_SWEEP: &str = "values=5,9,17,33;budget=5000000";

impl Sweep {
    /// The scenario's algorithm, pins and daemon, on the networks of its preset, or else on rings.
    pub fn of(scenario: &Scenario) -> Result<Self> {
        let spec = &scenario.algorithm;
        let mut presets = PRESETS.iter().filter_map(|preset| preset.sweep().ok());
        let preset = if CATALOG.contains(spec) {
            Some(Preset::find(spec.algorithm.name)?.sweep()?)
        } else {
            presets.find(|it| it.algorithms == std::slice::from_ref(spec))
        };
        let mut sweep = preset.map_or_else(|| Self::parse(PROGRAM_SWEEP), Ok)?;
        sweep.algorithms = vec![spec.clone()];
        let unpinned = Scenario::on(spec.clone(), scenario.network.clone());
        sweep.with_changes(&unpinned, scenario)
    }

    /// So many runs of the scenario's rules on its own network, from random starts.
    pub fn sampling(scenario: &Scenario, seeds: u64) -> Result<Self> {
        let sweep = Self {
            algorithms: vec![scenario.algorithm.clone()],
            daemons: Vec::from_iter(scenario.daemon()),
            pins: scenario.pins.clone(),
            axis: Axis::Nothing,
            seeds,
            ..Self::parse(PROGRAM_SWEEP)?
        };
        sweep.with_network_of(scenario)
    }

    /// This sweep, once the rules of `before` have become those of `now`. Nothing if it does not run them.
    pub fn following(&self, before: &Scenario, now: &Scenario) -> Option<Result<Self>> {
        let mut sweep = self.clone();
        if let Some(program) = now.algorithm.program()
            && now.algorithm != before.algorithm
        {
            sweep.algorithms.clear();
            for spec in &self.algorithms {
                let spec = match spec.program() {
                    None => spec.clone(),
                    Some(own) if self.kept.contains(own) => spec.clone(),
                    Some(_)
                        if *spec == before.algorithm
                            && !self.algorithms.contains(&now.algorithm) =>
                    {
                        now.algorithm.clone()
                    }
                    Some(_) => AlgorithmSpec::of_program(program.clone(), Some(spec)),
                };
                if !sweep.algorithms.contains(&spec) {
                    sweep.algorithms.push(spec);
                }
            }
            // An edit of a program that is kept stands beside it.
            if self.runs_rules_of(&before.algorithm)
                && !sweep.runs_rules_of(&now.algorithm)
                && before.algorithm.program().is_some()
            {
                sweep.algorithms.push(now.algorithm.clone());
            }
        }
        sweep
            .runs_rules_of(&now.algorithm)
            .then(|| sweep.with_changes(before, now))
    }

    /// Whether some series runs this algorithm, or its program in any way.
    pub fn runs_rules_of(&self, algorithm: &AlgorithmSpec) -> bool {
        match algorithm.program() {
            Some(program) => self.runs_program(program),
            None => self.algorithms.contains(algorithm),
        }
    }

    /// Takes over each pin that differs between the two, and the daemon if that does. So too the
    /// network, if it ran on that of `before`.
    fn with_changes(mut self, before: &Scenario, now: &Scenario) -> Result<Self> {
        for (name, _) in before.pins.iter().chain(now.pins.iter()) {
            let pin = now.pins.value(name);
            if pin != before.pins.value(name) && !self.is_varied(name) {
                self.pins.set_value(name.to_owned(), pin);
            }
        }
        if let Some(daemon) = now.daemon().filter(|&it| Some(it) != before.daemon()) {
            self.daemons = vec![daemon];
        }
        if let Some(own) = &self.own_network
            && (&now.network, &now.inputs) != (&before.network, &before.inputs)
            && own.text == OwnNetwork::text_of(before)?
        {
            self = self.with_network_of(now)?;
        }
        // Workers get the text, so this checks the sweep as they will run it.
        let checked = Self::parse(&self.to_string())?;
        let known = now.algorithm.program().or(self.program.as_ref());
        Ok(known.map_or(checked.clone(), |it| checked.knowing(it)))
    }
}
