//! Numbers the blocks, and gives each label's block the type variables that are live in it.

use super::Draft;
use crate::backend::asm::syntax::{Atom, Block, Instr, Label, Module, TyVar, Type, TypeNode};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// A summary keeps this many free variables, so that most types need no walk.
const FEW: usize = 8;

/// Provisional labels are below `labels`.
pub(super) fn link(mut module: Module, drafts: Vec<Draft>, labels: u32) -> Module {
    let mut numbers = vec![0; labels as usize];
    drafts.iter().zip(0..).for_each(|(draft, number)| numbers[draft.label.0 as usize] = number);
    let is_entry: Vec<bool> = drafts.iter().map(|draft| draft.is_entry).collect();
    let mut blocks: Vec<Block> = drafts.into_iter().map(|draft| draft.block).collect();

    let mut jumps_from = vec![Vec::new(); blocks.len()];
    for (index, block) in blocks.iter_mut().enumerate() {
        for operand in block.operands_mut() {
            if let Atom::Label(Label(label)) = &mut operand.atom {
                *label = numbers[*label as usize];
                if !is_entry[*label as usize] {
                    jumps_from[*label as usize].push(index);
                }
            }
        }
    }

    let live = live_variables(&module, &blocks, &is_entry, &jumps_from);
    let mut as_type = vec![Type::default(); module.ty_vars.len()];
    for (var, ty) in (0..).map(TyVar).zip(&mut as_type) {
        *ty = Type(module.types.len() as u32);
        module.types.push(TypeNode::Free(var));
    }
    for (block, own) in blocks.iter_mut().zip(&live) {
        block.params.extend(own);
        for operand in block.operands_mut() {
            if let Atom::Label(Label(label)) = operand.atom {
                operand.types.extend(live[label as usize].iter().map(|var| as_type[var.0 as usize]));
            }
        }
    }
    Module { blocks, ..module }
}

/// Carries each mention of a variable back along the jumps, as far as its binder.
fn live_variables(
    module: &Module,
    blocks: &[Block],
    is_entry: &[bool],
    jumps_from: &[Vec<usize>],
) -> Vec<Vec<TyVar>> {
    let summaries = summarise(module);
    let mut seen_in = vec![usize::MAX; module.types.len()];
    let (mut settled, mut mentions, mut types) = (FxHashSet::default(), Vec::new(), Vec::new());
    for (index, block) in blocks.iter().enumerate().filter(|&(index, _)| !is_entry[index]) {
        types.extend(block.file.types().chain(block.exit.operands().flat_map(|v| v.types.iter().copied())));
        for instr in &block.body {
            types.extend(instr.operands().flat_map(|operand| &operand.types));
            match *instr {
                Instr::Prim { ty, .. } => types.extend(ty),
                Instr::Inj { sum: ty, .. } | Instr::Fold { mu: ty, .. } => types.push(ty),
                Instr::Pack { hidden, exists, .. } => types.extend([hidden, exists]),
                Instr::Unpack { var, .. } => _ = settled.insert((index, var)),
                _ => {}
            }
        }
        while let Some(Type(ty)) = types.pop() {
            match &summaries[ty as usize] {
                _ if std::mem::replace(&mut seen_in[ty as usize], index) == index => {}
                Some(vars) => mentions.extend(vars.iter().map(|&var| (index, var))),
                None => types.extend(module.types[ty as usize].children()),
            }
        }
    }
    let mut live = vec![Vec::new(); blocks.len()];
    while let Some((index, var)) = mentions.pop() {
        if !is_entry[index] && settled.insert((index, var)) {
            live[index].push(var);
            mentions.extend(jumps_from[index].iter().map(|&from| (from, var)));
        }
    }
    live.iter_mut().for_each(|vars| vars.sort_unstable());
    live
}

/// Each type's free variables, or `None` if it has more than a few.
fn summarise(module: &Module) -> Vec<Option<Rc<[TyVar]>>> {
    let closed: Rc<[TyVar]> = Rc::new([]);
    let mut summaries: Vec<Option<Rc<[TyVar]>>> = Vec::with_capacity(module.types.len());
    for node in &module.types {
        let own = if let TypeNode::Free(var) = node { Rc::new([*var]) } else { closed.clone() };
        summaries.push(node.children().into_iter().try_fold(own, |vars, Type(child)| {
            let more = summaries[child as usize].as_ref()?.iter().filter(|var| !vars.contains(var));
            match more.clone().count() {
                0 => Some(vars),
                count => (vars.len() + count <= FEW).then(|| vars.iter().chain(more).copied().collect()),
            }
        }));
    }
    summaries
}
