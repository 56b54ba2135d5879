//! Drops unused instructions and arguments, and finds each arm's free variables.

use super::ir::{Arg, BlockId, Callee, Code, Inst, Program, Role, Var};

pub(super) fn prune(program: &mut Program) {
    let needed = needed(program);
    // The last block to have listed or defined each variable.
    let mut seen = vec![usize::MAX; program.classes.len()];
    for index in program.reverse_postorder().into_iter().rev().map(|id| id.0 as usize) {
        let mut insts = std::mem::take(&mut program.blocks[index].insts);
        insts.retain(|inst| !inst.code.is_pure() || result(inst).is_some_and(|var| needed[var.0 as usize]));
        for inst in &mut insts {
            if let Some(target) = target(inst) {
                let pairs = inst.args.iter_mut().zip(&program.block(target).params);
                pairs.filter(|(_, param)| !needed[param.0 as usize]).for_each(|(arg, _)| *arg = Arg::Unused);
            }
        }
        if program.blocks[index].role == Role::Arm {
            let mut free = Vec::new();
            for inst in &insts {
                let passed = program.arms(&inst.code).iter().flat_map(|&arm| &program.block(arm).params);
                for var in inst.args.iter().filter_map(|arg| arg.var()).chain(passed.copied()) {
                    if std::mem::replace(&mut seen[var.0 as usize], index) != index {
                        free.push(var);
                    }
                }
                if let Some(var) = result(inst) {
                    seen[var.0 as usize] = index;
                }
            }
            program.blocks[index].params = free;
        }
        program.blocks[index].insts = insts;
    }
}

fn result(inst: &Inst<Arg>) -> Option<Var> {
    inst.to?.var()
}

fn target(inst: &Inst<Arg>) -> Option<BlockId> {
    match inst.code {
        Code::Call(Callee::Block(block)) | Code::Jump(Callee::Block(block)) => Some(block),
        _ => None,
    }
}

/// Which variables some effect depends on.
///
/// An object that is passed on counts as needed. Otherwise a list or a chain of continuations that
/// only ever grows would go, and the program would run for ever where it should run out of memory.
fn needed(program: &Program) -> Vec<bool> {
    // Each variable heads a linked list of those that it is made from.
    let mut heads = vec![u32::MAX; program.classes.len()];
    let mut links = Vec::new();
    let mut work = Vec::new();
    let mut is_new = vec![false; heads.len()];
    for inst in program.blocks.iter().flat_map(|block| &block.insts) {
        if let (Code::New(_), Some(object)) = (inst.code, result(inst)) {
            is_new[object.0 as usize] = true;
        }
        for (index, arg) in inst.args.iter().enumerate() {
            let Some(arg) = arg.var() else { continue };
            let user = match target(inst) {
                Some(_) if is_new[arg.0 as usize] => None,
                Some(block) => Some(program.block(block).params[index]),
                None => result(inst).filter(|_| inst.code.is_pure()),
            };
            match user {
                Some(user) => {
                    let next = std::mem::replace(&mut heads[user.0 as usize], links.len() as u32);
                    links.push((arg, next));
                }
                None => work.push(arg),
            }
        }
    }
    let mut needed = vec![false; heads.len()];
    while let Some(var) = work.pop() {
        if !std::mem::replace(&mut needed[var.0 as usize], true) {
            let mut link = heads[var.0 as usize];
            while let Some(&(source, next)) = links.get(link as usize) {
                work.push(source);
                link = next;
            }
        }
    }
    needed
}
