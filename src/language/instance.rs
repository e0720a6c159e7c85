//! A program on one network: its constants, its ranges and its cost.

use std::cell::RefCell;
use std::ops::Add;
use std::sync::Arc;

use super::code::{
    ConstantId, Declared, Expr, Form, Input, Metric, NULL, Term, Type, Value, Variable,
};
use super::cost::{Cost, CostEstimator, WorstCase};
use super::evaluator::{self, Globals, Machine};
use super::instruction::reg;
use super::vocabulary::Builtin;
use super::{
    LAZY_VARIABLES, MAX_MAGNITUDE, MAX_OPERATIONS, MAX_STORED, Packing, Program, too_many_values,
};
use crate::diagnostic::{Diagnostic, Span};
use crate::error::{Error, Result};
use crate::meter::Meter;
use crate::model::{
    ArraySpec, BoundSource, Expense, Indices, InputSpec, Knowledge, MetricBound, NamedParams,
    Param, Primes, Storage, VariableSpec,
};
use crate::numbers::grouped;

/// A program, with all that is the same at every node worked out.
pub struct Instance {
    pub(super) program: Arc<Program>,
    pub(super) globals: Globals,
    constants: Vec<Value>,
    /// Its registers hold the constants too.
    pub(super) machine: RefCell<Machine>,
    /// One layer of the variables.
    pub(super) variables: Vec<VariableSpec>,
    /// All that a node stores.
    pub(super) storage: Storage,
    /// For each array, how many numbered cells come before it, and how many arrays over the neighbors.
    pub(super) cells_before: Vec<[usize; 2]>,
    inputs: Vec<InputSpec>,
    /// B for a synchronous program, and otherwise 1.
    pub(super) layers: usize,
    pub(super) packing: Packing,
    pub(super) longest_sleep: u64,
    /// A base's `param T` as its author wrote it, whatever is pinned.
    claimed_t: Option<Value>,
    worst_case: WorstCase,
    pub(super) meter: Meter,
}

type Derived<T> = Result<T, Box<Diagnostic>>;

fn refuse<T>(span: Span, message: String, help: &str) -> Derived<T> {
    Err(Box::new(Diagnostic::new(span, message, help)))
}

fn too_costly<T>(span: Span, operations: u64, whose: &str) -> Derived<T> {
    let count = match operations {
        u64::MAX => "more than 10¹⁹".into(),
        _ => grouped(operations),
    };
    let message = format!("this may take {count} operations {whose}, past the limit of 10⁸");
    refuse(
        span,
        message,
        "use smaller ranges, or fewer of them inside each other",
    )
}

impl Instance {
    /// Fails if a parameter is null or a range empty on this network, or a limit is passed. What the
    /// nodes store keeps the form that it has on an `earlier` network.
    pub fn new(
        program: &Arc<Program>,
        network: &Knowledge,
        pins: &NamedParams,
        earlier: Option<&Self>,
        meter: &Meter,
    ) -> Result<Self> {
        let mut instance = Self::underived(program, network, meter);
        let derived = instance.derive(program, pins, earlier);
        meter.check()?;
        match derived {
            Ok(()) => Ok(instance),
            Err(diagnostic) => {
                let diagnostic = program.composition.locate(*diagnostic);
                Err(Error::in_program(program.source(), vec![diagnostic]))
            }
        }
    }

    /// Whether an `assume` line is false on this network, be the ranges what they may.
    pub fn is_excused(
        program: &Arc<Program>,
        network: &Knowledge,
        pins: &NamedParams,
        meter: &Meter,
    ) -> bool {
        let mut instance = Self::underived(program, network, meter);
        // The constants are worked out before any range or parameter is refused.
        instance.derive(program, pins, None).ok();
        let mut assumptions = program.code.assumptions.iter();
        assumptions.any(|id| instance.constants.get(id.0).is_some_and(|&it| it != 1))
    }

    fn underived(program: &Arc<Program>, network: &Knowledge, meter: &Meter) -> Self {
        // Counting the operations and describing the program each go over all of its text.
        meter.charge(program.composition.text.len() as u64);
        let band = program.builtins.contains(&Builtin::BandPrime);
        Self {
            program: program.clone(),
            globals: Globals {
                network: *network,
                primes: Primes::above(network.delta() + 1),
                band: band.then(|| Primes::band(network.m())),
            },
            constants: Vec::new(),
            machine: Machine::new(&program.compiled).into(),
            variables: Vec::new(),
            storage: Storage::default(),
            cells_before: Vec::new(),
            inputs: Vec::new(),
            layers: 1,
            packing: Packing::default(),
            longest_sleep: 1,
            claimed_t: None,
            worst_case: WorstCase::default(),
            meter: meter.clone(),
        }
    }

    fn derive(
        &mut self,
        program: &Program,
        pins: &NamedParams,
        earlier: Option<&Self>,
    ) -> Derived<()> {
        let code = &program.code;
        let delta = self.globals.network.delta();
        let mut estimator = CostEstimator::new(code, delta);
        let mut null_param = Ok(());
        for (index, constant) in code.constants.iter().enumerate() {
            let term = &constant.term;
            let cost = estimator.expr(&term.expr).at(0);
            self.worst_case.constants = self.worst_case.constants.saturating_add(cost);
            if self.worst_case.constants > MAX_OPERATIONS {
                return too_costly(term.span, self.worst_case.constants, "for the constants");
            }
            let mut value = evaluator::constant(self, program.compiled.constants[index]);
            if let Some(name) = &constant.param {
                match self.param(name, term, value, pins) {
                    Ok(pinned) => value = pinned,
                    // The assumptions that follow may excuse it, so they are worked out first.
                    Err(diagnostic) => null_param = null_param.and(Err(diagnostic)),
                }
            }
            estimator.constants.push(value);
            self.machine
                .get_mut()
                .set(reg::constant(ConstantId(index)), value);
        }
        self.constants.clone_from(&estimator.constants);
        null_param?;
        for &(register, routine) in &program.compiled.folded {
            let value = evaluator::constant(self, routine);
            self.machine.get_mut().set(register, value);
        }
        self.variables = code
            .variables
            .iter()
            .map(|it| self.register(it))
            .collect::<Derived<_>>()?;
        match code.form {
            Form::Sleeping { longest_sleep, .. } => {
                self.longest_sleep = self.positive(longest_sleep, "the longest sleep")? as u64;
            }
            Form::Synchronous { rounds, .. } => {
                self.layers =
                    earlier.map_or_else(|| self.first_layers(rounds), |it| Ok(it.layers))?
            }
            Form::Rules(_) => {}
        }
        self.derive_arrays(program)?;
        self.inputs = code
            .inputs
            .iter()
            .map(|it| self.input(it))
            .collect::<Derived<_>>()?;
        self.packing = match earlier {
            Some(earlier) => earlier.packing.clone(),
            None => Packing::new(&self.storage.variables),
        };

        let parts = estimator.parts(self.layers);
        let costliest = parts
            .iter()
            .max_by_key(|(_, cost)| cost.at(delta))
            .map(|&(span, _)| span);
        self.worst_case.node = parts
            .into_iter()
            .map(|(_, cost)| cost)
            .fold(Cost::default(), Add::add);
        match self.worst_case.node.at(delta) {
            0..=MAX_OPERATIONS => Ok(()),
            more => too_costly(costliest.unwrap_or_default(), more, "at one node"),
        }
    }

    /// Lays out all that a node stores, once its variables and layers are known.
    fn derive_arrays(&mut self, program: &Program) -> Derived<()> {
        self.storage.variables = program.stored(&self.variables, self.layers);
        let [mut numbered, mut per_neighbor] = [0; 2];
        for array in &program.code.arrays {
            self.cells_before.push([numbered, per_neighbor]);
            let mut indices = Indices::Neighbors;
            if let Some([low, high]) = array.numbers {
                let what = &format!("an end of the indices of `{}`", array.cell.name);
                let (first, last) = (self.end(low, what)?, self.end(high, what)?);
                let count = (last - first + 1).max(0);
                let stored = i128::from(count) + (self.variables.len() + numbered) as i128;
                if stored > MAX_STORED as i128 {
                    return Err(Box::new(too_many_values(self.term(high).span, stored)));
                }
                let count = count as usize;
                indices = Indices::Numbers { first, count };
                numbered += count;
            } else {
                per_neighbor += 1;
            }
            let cell = self.register(&array.cell)?;
            self.storage.arrays.push(ArraySpec { cell, indices });
        }
        Ok(())
    }

    fn input(&self, input: &Input) -> Derived<InputSpec> {
        let values = self.register(&input.values)?;
        let ends = input
            .values
            .range
            .map(|ends| ends.map(|it| self.formula(it)));
        let formula = ends.map(|[low, high]| format!("{low}..{high}"));
        Ok(InputSpec {
            formula: formula.filter(|it| *it != format!("{}..{}", values.min, values.max)),
            values,
            is_on_edges: input.is_on_edges,
        })
    }

    fn param(
        &mut self,
        name: &str,
        term: &Term,
        written: Value,
        pins: &NamedParams,
    ) -> Derived<Value> {
        let value = pins.value(name).unwrap_or(written);
        if value == NULL {
            let help = "look for a division by zero, a `min` of nothing, or a number past 2⁶³";
            return refuse(term.span, format!("`{name}` is null on this network"), help);
        }
        if name == Param::T.key() && !self.program.sleeps() {
            self.claimed_t = Some(written).filter(|&t| t != NULL);
            if value < 1 {
                let message = format!("`T` is {value} on this network, and must be at least 1");
                return refuse(term.span, message, "write `max(1, …)`");
            }
        }
        Ok(value)
    }

    fn term(&self, id: ConstantId) -> &Term {
        &self.program.code.constants[id.0].term
    }

    /// A constant as it is written.
    fn formula(&self, id: ConstantId) -> String {
        self.term(id).span.one_line(&self.program.composition.text)
    }

    /// An end of a range.
    fn end(&self, id: ConstantId, what: &str) -> Derived<Value> {
        let span = self.term(id).span;
        match self.constants[id.0] {
            NULL => {
                let help = "look for a division by zero, or a number past 2⁶³";
                refuse(span, format!("{what} is null on this network"), help)
            }
            value if value.abs() > MAX_MAGNITUDE => {
                let message = format!("{what} is {value} on this network, past the limit of ±10¹⁵");
                refuse(span, message, "use a smaller range")
            }
            value => Ok(value),
        }
    }

    fn positive(&self, id: ConstantId, what: &str) -> Derived<Value> {
        let value = self.end(id, what)?;
        if value < 1 {
            let message = format!("{what} is {value} on this network, and must be at least 1");
            return refuse(self.term(id).span, message, "write `max(1, …)`");
        }
        Ok(value)
    }

    fn first_layers(&self, rounds: ConstantId) -> Derived<usize> {
        let layers = self.positive(rounds, "the number of rounds")?;
        let stored = i128::from(layers) * self.variables.len().max(1) as i128
            + self.first_of_layer(1) as i128;
        if stored > MAX_STORED as i128 {
            return Err(Box::new(too_many_values(self.term(rounds).span, stored)));
        }
        Ok(layers as usize)
    }

    fn register(&self, variable: &Variable) -> Derived<VariableSpec> {
        let name = &variable.name;
        let (min, max) = match (variable.range, variable.ty) {
            (Some([low, high]), _) => {
                let what = &format!("an end of the range of `{name}`");
                let (min, max) = (self.end(low, what)?, self.end(high, what)?);
                if min > max {
                    let span = self.term(low).span.to(self.term(high).span);
                    let message =
                        format!("the range of `{name}` is empty on this network: {min}..{max}");
                    return refuse(
                        span,
                        message,
                        "make its upper end at least its lower, as with `max`",
                    );
                }
                (min, max)
            }
            (None, Type::Choice(of)) => (0, self.program.code.choices[of].len() as Value - 1),
            (None, Type::Node(_)) => (0, self.globals.network.m() as Value - 1),
            (None, _) => (0, 1),
        };
        Ok(VariableSpec {
            name: name.clone().into(),
            domain: self.program.domain(variable.ty),
            min,
            max,
        })
    }

    pub fn program(&self) -> &Arc<Program> {
        &self.program
    }

    pub fn network(&self) -> &Knowledge {
        &self.globals.network
    }

    /// All that a node stores.
    pub fn storage(&self) -> &Storage {
        &self.storage
    }

    pub fn spec(&self, declared: Declared) -> &VariableSpec {
        match declared {
            Declared::Variable(index) => &self.variables[index],
            Declared::Array(index) => &self.storage.arrays[index].cell,
            Declared::Input(index) => &self.inputs[index].values,
        }
    }

    pub fn inputs(&self) -> &[InputSpec] {
        &self.inputs
    }

    /// Where a layer begins in what a node stores, counting from layer 1.
    pub(super) fn first_of_layer(&self, layer: usize) -> usize {
        let before = if self.program.code.is_lazy() {
            LAZY_VARIABLES
        } else {
            0
        };
        before + (layer - 1) * self.variables.len()
    }

    pub fn layers(&self) -> usize {
        self.layers
    }

    #[inline]
    pub fn packing(&self) -> &Packing {
        &self.packing
    }

    /// Whether a waking node may miss a neighbor. If no sleep is longer than a round, none does.
    #[inline]
    pub fn hears_awake(&self) -> bool {
        self.program.code.hears_awake && self.longest_sleep > 1
    }

    pub fn longest_sleep(&self) -> u64 {
        self.longest_sleep
    }

    /// M, Δ and the program's own.
    pub fn params(&self) -> NamedParams {
        let mut params = NamedParams::from(self.globals.network.params());
        let constants = self.program.code.constants.iter().zip(&self.constants);
        params.extend(constants.filter_map(|(it, &value)| Some((it.param.clone()?, value))));
        params
    }

    /// The primes from which it takes its sleeps, if it asks for any.
    pub fn primes(&self) -> Option<Primes> {
        let uses_p = self.program.builtins.contains(&Builtin::Prime);
        self.globals.band.or(uses_p.then_some(self.globals.primes))
    }

    /// Each `bound` line that is not null.
    pub fn bounds(&self) -> impl Iterator<Item = (Metric, MetricBound)> {
        self.limits(&self.program.code.bounds)
    }

    /// Each `bound expected` line that is not null.
    pub fn expected_bounds(&self) -> impl Iterator<Item = (Expense, MetricBound)> {
        self.limits(&self.program.code.expected_bounds)
    }

    fn limits<T: Copy>(&self, lines: &[(T, ConstantId)]) -> impl Iterator<Item = (T, MetricBound)> {
        let stated = lines.iter().filter(|(_, id)| self.constants[id.0] != NULL);
        stated.map(|&(measure, id)| {
            let value = self.constants[id.0].max(0) as u128;
            (
                measure,
                MetricBound::new(value, self.formula(id), BoundSource::Author),
            )
        })
    }

    fn bound(&self, metric: Metric) -> Option<MetricBound> {
        self.bounds()
            .find_map(|(it, limit)| (it == metric).then_some(limit))
    }

    /// The rounds that a base needs, as far as its text says.
    pub fn claimed_rounds(&self) -> Option<u64> {
        let layers = self.program.is_synchronous().then_some(self.layers as u64);
        let bound = self.bound(Metric::Rounds).and_then(|limit| limit.value);
        let param = self.claimed_t.map(|t| t.max(1) as u64);
        if self.program.code.is_lazy() {
            return param;
        }
        layers.or(param).or(bound.map(|rounds| rounds as u64))
    }

    /// Why nothing is promised on this network, if that is so.
    pub fn broken_assumption(&self) -> Option<String> {
        let code = &self.program.code;
        if let Some(&id) = code.assumptions.iter().find(|id| self.constants[id.0] != 1) {
            return Some(self.false_assumption(self.term(id)));
        }
        let Form::Synchronous { rounds, .. } = code.form else {
            return None;
        };
        let (needed, layers) = (self.constants[rounds.0], self.layers);
        (needed > layers as Value).then(|| {
            format!("this network needs {needed} rounds, and the nodes store only the {layers} of round 0")
        })
    }

    pub(super) fn false_assumption(&self, term: &Term) -> String {
        let text = term.span.one_line(&self.program.composition.text);
        format!("the program assumes “{text}”, which is false here")
    }

    pub(super) fn constant(&self, id: ConstantId) -> Value {
        self.constants[id.0]
    }

    /// The most operations that these expressions take together, at one node.
    pub(super) fn operations<'a>(&self, exprs: impl Iterator<Item = &'a Expr>) -> u64 {
        let delta = self.globals.network.delta();
        let mut estimator = CostEstimator::new(&self.program.code, delta);
        estimator.constants.clone_from(&self.constants);
        estimator.all(exprs).at(delta)
    }

    pub fn worst_case(&self) -> &WorstCase {
        &self.worst_case
    }

    pub fn meter(&self) -> &Meter {
        &self.meter
    }
}
