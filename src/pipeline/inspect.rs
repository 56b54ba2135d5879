//! What the command's `compare` and `report` show of a program. None of it is supported interface.

use super::Staged;
use crate::backend::asm::syntax::{Atom, Exit, Instr, Module};
use crate::kernel::block::{BlockLanguage, Closed, Cps, Hoisted, Tal};
use crate::kernel::data::{Def, Kind, Stmt};
use crate::kernel::program::ProgramData;
use crate::lang;
use crate::lang::print::{self, Listing};

/// Counts of what a program's text holds.
#[derive(Clone, Copy, Default)]
pub struct Census {
    /// Terms, statements or instructions.
    pub size: usize,
    /// The places that make a function, thunk or continuation as a value.
    pub closures: usize,
    /// The places where jumps meet, which need no closure.
    pub joins: usize,
}

impl Staged {
    #[doc(hidden)]
    pub fn listing(&self) -> Listing<'_> {
        match self {
            Staged::Sf(program) => lang::sf::print::listing(program.data()),
            Staged::Ccnf(program) => lang::ccnf::print::listing(program.data()),
            Staged::CbnCps(program) => lang::cbn_cps::print::listing(program.data()),
            Staged::Cbuv(program) => lang::cbuv::print::listing(program.data()),
            Staged::Direct(program) => lang::sf::print::listing(program.data()),
            Staged::Cbpv(program) => lang::cbpv::print::listing(program.data()),
            Staged::Ccbpv(program) => lang::ccbpv::print::listing(program.data()),
            Staged::Cps(program) => lang::block::print::listing(program.data(), Cps::RULES),
            Staged::Closure(program) => lang::block::print::listing(program.data(), Closed::RULES),
            Staged::Hoisted(program) => lang::block::print::listing(program.data(), Hoisted::RULES),
            Staged::Tal(program) => lang::block::print::listing(program.data(), Tal::RULES),
            Staged::Verified(program) => print::assembly(program.module()),
        }
    }

    #[doc(hidden)]
    pub fn census(&self) -> Census {
        match self {
            Staged::Sf(program) => of_tree(program.data(), &["abs", "ty_abs"], &[]),
            Staged::CbnCps(program) => of_tree(program.data(), &["abs", "ty_abs", "delay"], &[]),
            Staged::Cbuv(program) => of_tree(program.data(), &["clos", "def"], &[]),
            Staged::Direct(program) => of_tree(program.data(), &["abs", "ty_abs"], &[]),
            Staged::Ccnf(program) => of_tree(program.data(), &["thunk", "delay"], &["join"]),
            Staged::Cbpv(program) => of_tree(program.data(), &["thunk", "delay"], &[]),
            Staged::Ccbpv(program) => of_tree(program.data(), &["close", "code"], &[]),
            Staged::Cps(program) => of_blocks(program.data(), true),
            Staged::Closure(program) => of_blocks(program.data(), false),
            Staged::Hoisted(program) => of_blocks(program.data(), false),
            Staged::Tal(program) => of_blocks(program.data(), false),
            Staged::Verified(program) => of_assembly(program.module()),
        }
    }
}

/// `closures` and `joins` name the rules that make them.
fn of_tree(program: &ProgramData, closures: &[&str], joins: &[&str]) -> Census {
    let (store, mut census) = (&*program.store, Census::default());
    for node in store.walk(store.root()) {
        match store.kind(node) {
            Kind::Var(_) => census.size += 1,
            Kind::Rule(rule, _) => {
                census.size += 1;
                census.closures += usize::from(closures.contains(&rule.name));
                census.joins += usize::from(joins.contains(&rule.name));
            }
            _ => {}
        }
    }
    census
}

fn of_blocks(program: &ProgramData, functions_are_closures: bool) -> Census {
    let (store, mut census, mut work) = (&*program.store, Census::default(), vec![program.store.main()]);
    // A listing writes code at a type where it is used.
    let is_instance = |stmt| matches!(stmt, Stmt::Let(var) if matches!(store.def(var), Def::Inst(..)));
    while let Some(body) = work.pop() {
        for stmt in store.body(body).filter(|&stmt| stmt.param().is_none() && !is_instance(stmt)) {
            census.size += store.binders(&stmt).len().max(1);
            match stmt {
                Stmt::Functions(group) if functions_are_closures => census.closures += group.len(),
                Stmt::Let(var) if matches!(store.def(var), Def::Closure(..)) => census.closures += 1,
                Stmt::Label(_) => census.joins += 1,
                _ => {}
            }
            work.extend(store.inner_bodies(stmt));
        }
    }
    census
}

/// A join point is a block that several jumps or branches name, and nothing else does.
fn of_assembly(module: &Module) -> Census {
    let (mut census, mut jumps) = (Census::default(), vec![Some(0); module.blocks.len()]);
    for block in &module.blocks {
        census.size += block.body.len() + 1;
        census.closures += block.body.iter().filter(|instr| matches!(instr, Instr::MkClosure { .. })).count();
        let is_jump = matches!(block.exit, Exit::Jmp(_) | Exit::Case { .. });
        let inside =
            block.body.iter().flat_map(|it| it.operands().map(move |v| (v, matches!(it, Instr::Bnz { .. }))));
        for (operand, is_jump) in inside.chain(block.exit.operands().map(|operand| (operand, is_jump))) {
            if let Atom::Label(label) = operand.atom {
                let count = &mut jumps[label.0 as usize];
                *count = count.filter(|_| is_jump).map(|count| count + 1);
            }
        }
    }
    Census { joins: jumps.iter().filter(|&&count| count > Some(1)).count(), ..census }
}
