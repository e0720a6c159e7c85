//! Turns checked code into instructions.
//!
//! What is the same at every node is worked out once for a network. A def without arguments is worked
//! out at most once in an evaluation, even if it stands in a loop, unless it is shorter than a call.

mod cells;
mod conditions;
mod loops;
mod statements;
mod values;

use super::code::{self, Code, Derived, Expr, Form, TextId, Value};
use super::instruction::*;

/// An instruction, or the place of a label.
enum Item {
    Instruction(Instruction),
    Label(Label),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// It runs once for a network, so nothing in it is folded.
    Constant,
    Quiet,
    /// It ends at a loop, whose every turn would be too much to tell.
    Traced,
    /// Inside a `next`, where every read is of the configuration after the step.
    Next,
}

/// The routine or def that is being compiled.
struct Body {
    mode: Mode,
    items: Vec<Item>,
    /// The register of each bound name, as the checker counts them.
    locals: Vec<Reg>,
    /// How many short defs are being written out, one within the other.
    inlined: u32,
    /// Whether this is in a `for` of traced code, of which only the lines, the writes and the picks are told.
    is_in_told_loop: bool,
    reads_enabled: Option<TextId>,
    reads: Reads,
}

/// A def that has been compiled.
#[derive(Clone)]
struct Subroutine {
    routine: Routine,
    reads: Reads,
    arguments: Vec<Reg>,
    result: Reg,
    link: Reg,
    stamp: Reg,
}

struct Compiler<'a> {
    code: &'a Code,
    source: &'a str,
    /// The sequence of which the network keeps each node's prime.
    listed_primes: code::Unary,
    body: Body,
    finished: Vec<Item>,
    labels: Label,
    /// The registers that go over N. The one after each has its member's place there.
    neighbor_loops: Vec<Reg>,
    /// By function, and then by mode.
    subroutines: Vec<[Option<Subroutine>; 4]>,
    compiled: Compiled,
}

pub fn compile(code: &Code, source: &str, listed_primes: code::Unary) -> Compiled {
    let mut registers = vec![0; reg::FIRST_CONSTANT as usize + code.constants.len()];
    registers[reg::NULL as usize] = code::NULL;
    registers[reg::ONE as usize] = 1;
    let mut compiler = Compiler {
        code,
        source,
        listed_primes,
        body: Body::new(Mode::Quiet),
        finished: Vec::new(),
        labels: 0,
        neighbor_loops: Vec::new(),
        subroutines: vec![Default::default(); code.functions.len()],
        compiled: Compiled {
            registers,
            ..Compiled::default()
        },
    };
    compiler.declarations();
    compiler.link()
}

impl Body {
    fn new(mode: Mode) -> Self {
        Self {
            mode,
            items: Vec::new(),
            locals: Vec::new(),
            inlined: 0,
            is_in_told_loop: false,
            reads_enabled: None,
            reads: Reads::default(),
        }
    }
}

impl Compiler<'_> {
    fn declarations(&mut self) {
        let code = self.code;
        for constant in &code.constants {
            let routine = self.expression(Mode::Constant, &constant.term.expr);
            self.compiled.constants.push(routine);
        }
        self.compiled.action = RoutinePair {
            quiet: self.routine(Mode::Quiet, &mut Self::action),
            traced: self.routine(Mode::Traced, &mut Self::action),
        };
        if let Form::Synchronous { start, .. } = &code.form {
            self.compiled.start = self.routine(Mode::Quiet, &mut |it| it.whole(&start.block));
        }
        for text in code.texts() {
            let compiled = CompiledText {
                enabled_rule: self.routine(Mode::Quiet, &mut |it| it.guards(text.rules)),
                legitimate: text.legitimate.map(|term| RoutinePair {
                    quiet: self.expression(Mode::Quiet, &term.expr),
                    traced: self.expression(Mode::Traced, &term.expr),
                }),
            };
            self.compiled.texts.push(compiled);
        }
        for term in &code.premises {
            let routine = self.expression(Mode::Quiet, &term.expr);
            self.compiled.premises.push(routine);
        }
        for term in code.totals.iter().chain(&code.plot) {
            let routine = self.expression(Mode::Quiet, &term.expr);
            self.compiled.totals.push(routine);
        }
        for show in &code.shows {
            let routine = self.expression(Mode::Quiet, &show.term.expr);
            self.compiled.shows.push(routine);
        }
        for derived in &code.derived {
            let compiled = match derived {
                Derived::Value(expr) => self.reading(Mode::Quiet, &mut |it| it.result(expr)),
                _ => Default::default(),
            };
            self.compiled.derived.push(compiled);
        }
    }

    /// Compiles a routine or a def apart from the one under way.
    fn routine(&mut self, mode: Mode, write: &mut dyn FnMut(&mut Self)) -> Routine {
        self.reading(mode, write).0
    }

    /// The same, with all that it reads.
    fn reading(&mut self, mode: Mode, write: &mut dyn FnMut(&mut Self)) -> (Routine, Reads) {
        let outer = std::mem::replace(&mut self.body, Body::new(mode));
        let entry = self.label();
        self.place(entry);
        write(self);
        let body = std::mem::replace(&mut self.body, outer);
        self.finished.extend(body.items);
        let routine = Routine {
            entry,
            reads_enabled: body.reads_enabled,
        };
        (routine, body.reads)
    }

    fn expression(&mut self, mode: Mode, expr: &Expr) -> Routine {
        self.routine(mode, &mut |compiler| compiler.result(expr))
    }

    fn result(&mut self, expr: &Expr) {
        let result = self.value(expr);
        self.emit(Instruction::Stop { result });
    }

    /// A def in the present mode, which is compiled when it is first used.
    fn subroutine(&mut self, function: usize, arity: usize) -> Subroutine {
        let mode = self.body.mode;
        if let Some(known) = &self.subroutines[function][mode as usize] {
            return known.clone();
        }
        let arguments: Vec<Reg> = (0..arity).map(|_| self.register()).collect();
        let link = self.register();
        let mut result = reg::NULL;
        let (routine, reads) = self.reading(mode, &mut |compiler| {
            compiler.body.locals.clone_from(&arguments);
            result = compiler.told_value(&compiler.code.functions[function].body);
            compiler.emit(Instruction::Return { link });
        });
        let subroutine = Subroutine {
            routine,
            reads,
            arguments,
            result,
            link,
            stamp: self.register(),
        };
        self.subroutines[function][mode as usize] = Some(subroutine.clone());
        subroutine
    }

    /// Replaces each label by its address.
    fn link(self) -> Compiled {
        let mut compiled = self.compiled;
        let mut addresses = vec![0; self.labels as usize];
        for item in self.finished {
            match item {
                Item::Instruction(instruction) => compiled.instructions.push(instruction),
                Item::Label(label) => {
                    addresses[label as usize] = compiled.instructions.len() as Address;
                }
            }
        }
        for instruction in &mut compiled.instructions {
            if let Some(target) = instruction.target_mut() {
                *target = addresses[*target as usize];
            }
        }
        compiled.addresses = addresses;
        compiled
    }

    fn emit(&mut self, instruction: Instruction) {
        self.body.reads.note(instruction);
        self.body.items.push(Item::Instruction(instruction));
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        self.labels - 1
    }

    fn place(&mut self, label: Label) {
        self.body.items.push(Item::Label(label));
    }

    fn jump(&mut self, target: Label) {
        self.emit(Instruction::Jump { target });
    }

    fn copy(&mut self, to: Reg, from: Reg) {
        self.emit(Instruction::Copy { to, from });
    }

    fn literal(&mut self, value: Value) -> Reg {
        self.compiled.registers.push(value);
        self.compiled.registers.len() as Reg - 1
    }

    fn register(&mut self) -> Reg {
        self.literal(0)
    }

    /// Where the evaluator finds a variable, or a derived value that is counted on from those.
    fn column(&self, index: usize) -> u32 {
        let width = self.code.stored_columns() + self.code.derived.len();
        match self.body.mode {
            Mode::Next => (width + index) as u32,
            _ => index as u32,
        }
    }

    /// Compiles something that runs many times, and so tells a listener nothing.
    fn quietly(&mut self, write: &mut dyn FnMut(&mut Self)) {
        let mode = self.body.mode;
        if self.is_traced() {
            self.body.mode = Mode::Quiet;
        }
        write(self);
        self.body.mode = mode;
    }

    fn is_traced(&self) -> bool {
        self.body.mode == Mode::Traced
    }

    /// A copy that only traced code makes.
    fn trace(&mut self, to: Reg, from: Reg) {
        if self.is_traced() {
            self.copy(to, from);
        }
    }

    fn tell(&mut self, note: Note) {
        let is_deed = !matches!(note, Note::Value { .. } | Note::Finding { .. });
        if self.is_traced() || (self.body.is_in_told_loop && is_deed) {
            let index = self.compiled.notes.len() as u32;
            self.compiled.notes.push(note);
            self.emit(Instruction::Tell { note: index });
        }
    }
}
