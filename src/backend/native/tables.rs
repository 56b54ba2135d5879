//! Turns a run of comparisons of one variable with constants into a jump through a table.

use super::ir::{Arg, Block, BlockId, Class, Code, Inst, Program, Role, Test, Var};

/// Fewer comparisons are as quick as a table.
const SHORTEST: usize = 8;
/// The most entries for each comparison. Integer words are two apart.
const SPARSEST: u64 = 8;

pub(super) fn make_tables(program: &mut Program) {
    for block in 0..program.blocks.len() {
        let mut end = program.blocks[block].insts.len();
        while end > 0 {
            let mut tests = program.blocks[block].insts[..end].iter().rev().map_while(comparison).peekable();
            let subject = tests.peek().map(|&(subject, _)| subject);
            let cases: Vec<_> = tests.take_while(|test| Some(test.0) == subject).map(|test| test.1).collect();
            let start = end - cases.len().max(1);
            if let Some(subject) = subject.filter(|_| cases.len() >= SHORTEST) {
                replace(program, block, start, subject, cases);
            }
            end = start;
        }
    }
}

/// The variable, the constant, and the arm that is taken if they are equal.
fn comparison(inst: &Inst<Arg>) -> Option<(Var, (i64, BlockId))> {
    match (inst.code, &inst.args[..]) {
        (Code::Branch(cond, arm), &[Arg::Var(var), Arg::Imm(key)]) if cond == Test::Eq.holds() => {
            Some((var, (key, arm)))
        }
        _ => None,
    }
}

/// Does nothing if the constants repeat or lie far apart.
fn replace(program: &mut Program, block: usize, start: usize, subject: Var, mut cases: Vec<(i64, BlockId)>) {
    cases.sort_unstable_by_key(|&(key, _)| key);
    let (least, greatest) = (cases[0].0, cases[cases.len() - 1].0);
    let span = greatest.abs_diff(least);
    if span >= SPARSEST * cases.len() as u64 || cases.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return;
    }
    let (otherwise, insts) = (BlockId(program.blocks.len() as u32), &mut program.blocks[block].insts);
    let rest = insts.split_off(start + cases.len());
    insts.truncate(start);
    program.blocks.push(Block { role: Role::Arm, params: Vec::new(), insts: rest });

    // An arm has one way in, so what is out of range gets entry 0 and not a branch of its own.
    let mut table = vec![otherwise; span as usize + 2];
    cases.iter().for_each(|&(key, arm)| table[key.abs_diff(least) as usize + 1] = arm);
    let mut emit = |code, args: &[Arg]| {
        let to = Arg::Var(program.fresh(Class::Int));
        program.blocks[block].insts.push(Inst::new(code, Some(to), args));
        to
    };
    let offset = emit(Code::Sub, &[Arg::Var(subject), Arg::Imm(least)]);
    let flag = emit(Code::Flag(Test::Below.holds()), &[offset, Arg::Imm(span as i64 + 1)]);
    let factors = [emit(Code::Add(1), &[offset]), emit(Code::Shr, &[flag, Arg::Imm(1)])];
    let index = emit(Code::Mul, &factors);
    program.blocks[block].insts.push(Inst::new(Code::Switch(program.tables.len() as u32), None, &[index]));
    program.tables.push(table);
}
