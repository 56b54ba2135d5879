//! The meaning of the block languages, with types erased. A closure is a pair.

use crate::deep;
use crate::kernel::block::BlockLanguage;
use crate::kernel::data::{Arg, Def, List, Stmt, StmtId, Store, VarId};
use crate::kernel::program::ProgramData;
use crate::lang::interp::code::{Builder, Instr, Name, Operand, Operands, Target};
use crate::types::Ty;
use crate::{Failure, Options, Outcome, Program, runtime::Located};
use rustc_hash::FxHashMap;
use std::io::Write;

impl<L: BlockLanguage, T: Ty> Program<L, T> {
    /// Runs the program on the interpreter, with its output going to `out`.
    pub fn interpret(&self, options: &Options, out: &mut dyn Write) -> Result<Outcome, Failure> {
        Ok(self.interpret_located(options, out)?)
    }

    pub(crate) fn interpret_located(
        &self,
        options: &Options,
        out: &mut dyn Write,
    ) -> Result<Outcome, Located> {
        interpret(&self.data, options, out)
    }
}

fn interpret(program: &ProgramData, options: &Options, out: &mut dyn Write) -> Result<Outcome, Located> {
    let store = &*program.store;
    let names = vec![Name::Unit; store.vars.len()];
    let mut reader = Reader { store, b: Builder::new(&store.literals), names, labels: FxHashMap::default() };
    reader.function(store.main());
    crate::lang::interp::run::run(&reader.b.code, program, options, out)
}

struct Reader<'p> {
    store: &'p Store,
    b: Builder<'p>,
    names: Vec<Name>,
    labels: FxHashMap<VarId, Target>,
}

impl Reader<'_> {
    fn name(&self, var: VarId) -> Name {
        match self.store.def(var) {
            Def::Literal(at) => Name::Literal(at),
            Def::Unit => Name::Unit,
            _ => self.names[var],
        }
    }

    fn operand(&mut self, var: VarId) -> Operand {
        self.b.operand(self.name(var))
    }

    fn operands(&mut self, vars: List<VarId>) -> Operands {
        self.store.slice(vars).iter().map(|&var| self.operand(var)).collect()
    }

    fn arguments(&mut self, args: List<Arg>) -> Operands {
        let values = self.store.slice(args).iter().filter_map(|&arg| match arg {
            Arg::Value(var) => Some(self.operand(var)),
            Arg::Type(_) => None,
        });
        values.collect()
    }

    /// Writes a function's body, and then each label and arm in it.
    fn function(&mut self, at: StmtId) {
        let mut waiting = Vec::new();
        self.body(at, &mut waiting);
        while let Some((target, at)) = waiting.pop() {
            self.b.place(target);
            self.body(at, &mut waiting);
        }
    }

    fn body(&mut self, mut at: StmtId, waiting: &mut Vec<(Target, StmtId)>) {
        let store = self.store;
        let mut later = |b: &mut Builder, body| {
            let target = b.target();
            waiting.push((target, body));
            target
        };
        let exit = loop {
            let (stmt, origin) = store.stmts[at];
            self.b.position = origin.into();
            at = at + 1;
            match stmt {
                Stmt::Param(var) => self.names[var] = self.b.local(),
                Stmt::TyParam(_) | Stmt::Return(_) => {}
                Stmt::Let(var) => self.names[var] = self.definition(store.def(var)),
                Stmt::Call(function, args) => {
                    let call = Instr::Call(self.operand(function), self.arguments(args));
                    self.b.emit(call);
                }
                Stmt::Unpack(package) => {
                    self.names[store.param(at + 1)] = self.name(package);
                    at = at + 2;
                }
                Stmt::Functions(group) => deep(|| self.functions(store.slice(group))),
                Stmt::Label(label) => _ = self.labels.insert(label, later(&mut self.b, store.body_of(label))),
                Stmt::If0(test, zero, other) => {
                    let branch = Instr::Branch(self.operand(test), later(&mut self.b, other));
                    self.b.emit(branch);
                    at = zero;
                }
                Stmt::Case(sum, arms) => {
                    let targets = store.slice(arms).iter().map(|&arm| later(&mut self.b, arm)).collect();
                    break Instr::Case(self.operand(sum), targets);
                }
                Stmt::Jump(function, args) | Stmt::TailCall(function, args, _) => {
                    break Instr::TailCall(self.operand(function), self.arguments(args));
                }
                Stmt::Goto(label, args) => match (store.def(label), self.operands(args)) {
                    (Def::Halt, args) => break Instr::Halt(args[0]),
                    (Def::Return, args) => break Instr::Return(args[0]),
                    (_, args) => break Instr::Goto(self.labels[&label], args),
                },
            }
        };
        self.b.emit(exit);
    }

    fn definition(&mut self, def: Def) -> Name {
        let instr = match def {
            Def::Fold(x) | Def::Unfold(x) | Def::Pack(_, x) | Def::Inst(x, _) => return self.name(x),
            Def::Tuple(fields) => Instr::Tuple(self.operands(fields)),
            Def::Field(tuple, index) => Instr::Field(self.operand(tuple), index),
            Def::Inj(index, payload) => Instr::Inj(index, self.operand(payload)),
            Def::Prim(op, _, args) => Instr::Prim(op, self.operands(args)),
            Def::Closure(code, env) => Instr::Tuple([self.operand(code), self.operand(env)].into()),
            Def::CodeOf(closure) => Instr::Field(self.operand(closure), 0),
            Def::EnvOf(closure) => Instr::Field(self.operand(closure), 1),
            _ => panic!("`let` does not bind {def:?}"),
        };
        self.b.value(instr)
    }

    fn functions(&mut self, group: &[VarId]) {
        let names = self.b.open(group.len());
        group.iter().zip(names).for_each(|(&var, name)| self.names[var] = name);
        for (member, &function) in group.iter().enumerate() {
            self.b.begin(member);
            self.function(self.store.body_of(function));
        }
        self.b.close();
        group.iter().for_each(|&var| self.names[var] = self.b.local());
    }
}
