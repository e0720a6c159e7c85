//! Reads of each configuration what the map shows beside its height: a condition, and the potential.

use std::sync::Arc;

use crate::algorithms::AlgorithmSpec;
use crate::engine::PreparedScenario;
use crate::error::{Error, Result, bail};
use crate::lab::verify::claims::Reader;
use crate::lab::verify::memory::{CompactTable, Memory};
use crate::lab::verify::space::{ConfigIndex, Move, NetworkSpace, Space};
use crate::language::code::{Claim, DerivedId};
use crate::language::{Needed, Program, Tense};
use crate::library::programs::text_of;
use crate::model::{Domain, Value};
use crate::scenario::Scenario;

/// The program in whose terms a condition is written. A built-in algorithm has its twin's.
pub fn shadable_program(algorithm: &AlgorithmSpec) -> Result<Arc<Program>> {
    if algorithm.is_transformer() {
        bail!("under a transformer nothing can be shaded; choose a daemon instead");
    }
    if let Some(program) = algorithm.rules() {
        return Ok(program.clone());
    }
    // A built-in pointer ranges over all ids, and its twin's only over the neighbors.
    let has_pointer = algorithm
        .schema()
        .columns()
        .any(|it| it.domain == Domain::Pointer);
    match text_of(algorithm).filter(|_| !has_pointer) {
        Some(text) => Program::compile(text),
        None => {
            bail!("this built-in algorithm cannot be shaded; edit a copy of it on the Write screen")
        }
    }
}

/// That program with one more claim, whose only part is the condition.
pub fn with_condition(program: &Program, condition: &str) -> Result<Arc<Program>> {
    let mut name = String::from("Shaded");
    while program.source().contains(&name) {
        name.push('_');
    }
    let condition = condition.replace(char::is_control, " ");
    let text = format!("{}\nlemma {name}: stays {condition}", program.source());
    // Its line and column are of a text that nobody sees.
    Program::compile(&text).map_err(|error| {
        match error.rejection().and_then(|it| it.diagnostics.first()) {
            Some(first) => Error::new(format!("{}; {}", first.message, first.help)),
            None => error,
        }
    })
}

/// Works out the parts of one claim, in any state of the variables.
pub struct Gauge {
    space: NetworkSpace,
    reader: Reader,
    needed: Needed,
    parts: Vec<DerivedId>,
}

impl Gauge {
    /// Nothing if the program has no potential.
    pub fn of_potential(prepared: &PreparedScenario, memory: &Memory) -> Result<Option<Self>> {
        let algorithm = &prepared.scenario.algorithm;
        let claim = algorithm.potential();
        claim
            .map(|claim| Self::new(prepared, &prepared.scenario, claim, memory))
            .transpose()
    }

    fn new(
        prepared: &PreparedScenario,
        subject: &Scenario,
        claim: &Claim,
        memory: &Memory,
    ) -> Result<Self> {
        let prepared = PreparedScenario::new(subject, &prepared.meter)?;
        let Some(sheet) = prepared.sheet()? else {
            bail!("the program has no claims");
        };
        let parts: Vec<DerivedId> = claim.parts.iter().map(|part| part.value).collect();
        crate::lab::breach::deadline(&sheet, claim)?;
        let space = NetworkSpace::new(prepared, memory)?;
        Ok(Self {
            needed: sheet.needed(parts.clone()),
            reader: Reader::new(sheet, &space, memory)?,
            space,
            parts,
        })
    }

    fn read(&mut self, state: ConfigIndex) {
        self.reader
            .read(Tense::Now, state, &self.needed, &mut self.space);
    }

    /// Each part is a total, and so the same at every node.
    pub fn sums(&mut self, state: ConfigIndex) -> Vec<Value> {
        self.read(state);
        let sum = |&part| self.reader.sheet.cells(Tense::Now, part)[0];
        self.parts.iter().map(sum).collect()
    }
}

/// The states in which a condition holds at every node. It marks them all, and then looks for a step
/// that leaves them.
pub struct Region {
    gauge: Gauge,
    members: CompactTable,
    /// Over both passes.
    next: u64,
    pub is_closed: bool,
    /// Scratch space.
    moves: Vec<Move>,
}

impl Region {
    pub fn new(prepared: &PreparedScenario, condition: &str, memory: &Memory) -> Result<Self> {
        let program = with_condition(&*shadable_program(&prepared.scenario.algorithm)?, condition)?;
        let subject = Scenario {
            algorithm: AlgorithmSpec::of_program(program.clone(), None),
            schedule: crate::scenario::Schedule::of(prepared.scenario.daemon()),
            ..prepared.scenario.clone()
        };
        let Some(claim) = program.code().claims.last() else {
            bail!("there is no condition");
        };
        let gauge = Gauge::new(prepared, &subject, claim, memory)?;
        Ok(Self {
            members: CompactTable::new(gauge.space.size() as usize, memory)?,
            gauge,
            next: 0,
            is_closed: true,
            moves: Vec::new(),
        })
    }

    pub fn is_done(&self) -> bool {
        !self.is_closed || self.next == 2 * u64::from(self.gauge.space.size())
    }

    /// Once it is done.
    #[inline]
    pub fn contains(&self, state: ConfigIndex) -> bool {
        self.members.get(state) == 1
    }

    pub fn advance(&mut self) -> Result<()> {
        let size = u64::from(self.gauge.space.size());
        let (is_marking, state) = (self.next < size, (self.next % size) as ConfigIndex);
        self.next += 1;
        if is_marking {
            self.gauge.read(state);
            let Gauge {
                reader,
                space,
                parts,
                ..
            } = &self.gauge;
            let holds = reader.nodes_with(parts[0]) == space.everyone();
            return self.members.set(state, holds.into());
        }
        if self.contains(state) {
            self.moves.clear();
            let vertex = self.gauge.space.expand(state, &mut self.moves)?.vertex;
            let is_closed = self
                .gauge
                .space
                .steps(vertex, &self.moves)
                .all(|step| self.contains(step.to));
            self.is_closed = is_closed;
        }
        Ok(())
    }
}
