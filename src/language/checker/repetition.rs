//! Checks the statement `for`, whose block runs again after its own last line.

use super::Checker;
use super::statements::Owner;
use crate::diagnostic::{Diagnostic, Span};
use crate::language::code::{Declared, Expr, Range, Statement};
use crate::language::syntax::{self, Block, Name};

impl Checker<'_> {
    pub(super) fn repetition(
        &mut self,
        keyword: Span,
        owner: Owner,
        (binder, range, block): (&Name, &syntax::Range, &Block),
    ) -> Statement {
        let (range, member) = self.range(range);
        let local = self.scope.locals.len();
        self.scope.locals.push((Some(binder.span), member));
        let reads = std::mem::take(&mut self.scope.reads);
        let chosen = self.scope.chosen.take();
        self.nesting += 1;
        self.loops += 1;
        let block = self.block(owner, block).block;
        self.loops -= 1;
        self.nesting -= 1;
        self.scope.locals.pop();
        self.refuse_stale_reads();
        self.refuse_late_choice();
        self.scope.reads.extend(reads);
        self.scope.chosen = self.scope.chosen.or(chosen);
        // The last write counts, so the order of the neighbors may show in what is stored.
        self.id_use.reads_ids |= match range {
            Range::Neighbors => !sets_only_cells_of(&block, local),
            Range::Interval(_) => false,
            Range::Cells(_, declared) => self.code.is_per_neighbor(declared),
        };
        Statement::For {
            range,
            block,
            line: self.line(keyword),
        }
    }

    /// A later turn would read a variable after an earlier turn has set it.
    fn refuse_stale_reads(&mut self) {
        for (&declared, &span) in &self.scope.written {
            if matches!(declared, Declared::Variable(_)) && self.scope.reads.contains(&declared) {
                let name = &self.code.declared(declared).name;
                self.diagnostics.push(Diagnostic::new(
                    span,
                    format!("`{name}` is both read and set in one `for`"),
                    format!(
                        "every turn would read its value from before the round: gather with \
                         `{name} := sum(… for v in N)`, or with `min`, `max` or `count`"
                    ),
                ));
            }
        }
    }

    fn refuse_late_choice(&mut self) {
        if let Some((choice, draw)) = self.scope.chosen.zip(self.scope.drawn) {
            let message = "this `any` comes after a `random` of the turn before, in the same `for`";
            let help = "the adversary chooses before the draws are made: use a `for` for each";
            let diagnostic = Diagnostic::new(choice, message, help);
            self.diagnostics
                .push(diagnostic.related(draw, "drawn here"));
        }
    }
}

/// Whether all that the block sets are cells whose index is this local.
fn sets_only_cells_of(block: &[Statement], local: usize) -> bool {
    block.iter().all(|statement| match statement {
        Statement::Assign { .. } => false,
        Statement::AssignCell { index, .. } => matches!(*index, Expr::Local(it) if it == local),
        Statement::For { block, .. } => sets_only_cells_of(block, local),
        Statement::If { arms, otherwise } => {
            let last = otherwise.iter().map(|(_, block)| block);
            let mut blocks = arms.iter().map(|(_, block)| block).chain(last);
            blocks.all(|block| sets_only_cells_of(block, local))
        }
        Statement::Let(_) | Statement::Sleep { .. } => true,
    })
}
