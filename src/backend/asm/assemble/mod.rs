//! Writes a `tal` program out as a [`Module`]: numbers registers, orders moves and lays out blocks.
//!
//! A function takes its values in `r0`, `r1` and so on. A label takes them where the first jump
//! to it has them, so a label with one jump costs no moves. Nothing here is trusted, since the
//! verifier checks the result.

mod link;
mod moves;
mod types;

use super::syntax::{Atom, Block, Exit, File, Import, Instr, Label, Module, Operand, Reg, Type};
use crate::kernel::block::Tal;
use crate::kernel::data::{Arg, Def, List, Stmt, StmtId, Store, TypeId, VarId};
use crate::types::Ty;
use crate::{Literal, Op, Program, deep};
use moves::Move;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use types::Types;

impl<T: Ty> Program<Tal, T> {
    /// The program as plain data, to print or to verify.
    pub fn assemble(&self) -> Module {
        assemble(&self.data.store, self.data.ty)
    }
}

fn assemble(store: &Store, result: TypeId) -> Module {
    let mut assembler = Assembler {
        store,
        types: Types::new(store),
        jumps: count_jumps(store),
        places: vec![Place::Unset; store.vars.len()],
        files: FxHashMap::default(),
        imported: FxHashSet::default(),
        blocks: Vec::new(),
        stubs: Vec::new(),
        labels: Vec::new(),
        functions: Vec::new(),
        body: Vec::new(),
        next: 0,
        returns: None,
        function: "start".into(),
        fresh: store.vars.len() as u32,
    };
    let start = assembler.fresh_label();
    assembler.function(start, store.main());
    while let Some(function) = assembler.functions.pop() {
        assembler.function = store.var(function).name.clone().unwrap_or_else(|| "code".into());
        assembler.function(provisional(function), store.body_of(function));
    }
    let result = assembler.types.of(result);
    link::link(Module { result, ..assembler.types.module }, assembler.blocks, assembler.fresh)
}

/// How many jumps go to each label.
fn count_jumps(store: &Store) -> Vec<u32> {
    let (mut jumps, mut bodies) = (vec![0; store.vars.len()], vec![store.main()]);
    while let Some(body) = bodies.pop() {
        for stmt in store.body(body) {
            match stmt {
                Stmt::Goto(label, _) => jumps[label] += 1,
                _ => bodies.extend(store.inner_bodies(stmt)),
            }
        }
    }
    jumps
}

/// Where a variable's value is.
#[derive(Clone, Copy)]
enum Place {
    /// Nowhere: it is a constant, and its definition says which.
    Unset,
    In(Reg),
    /// It is this other variable, which is a constant.
    Constant(VarId),
}

/// A block under a provisional label. One that is not a function's entry has no type parameters yet.
struct Draft {
    label: Label,
    is_entry: bool,
    block: Block,
}

struct Assembler<'a> {
    store: &'a Store,
    types: Types<'a>,
    jumps: Vec<u32>,
    places: Vec<Place>,
    /// The labels that need a block, with what each takes.
    files: FxHashMap<VarId, File>,
    /// The imports that have been declared, with their type arguments.
    imported: FxHashSet<(Arc<[u8]>, TypeId)>,
    blocks: Vec<Draft>,
    /// The arms of the current block that needed blocks of their own.
    stubs: Vec<Draft>,
    /// The labels in scope, innermost last, and the functions that are still to do.
    labels: Vec<VarId>,
    functions: Vec<VarId>,
    /// The current block's instructions, and the first register that it has not used.
    body: Vec<Instr>,
    next: u32,
    /// The current function's result type and name.
    returns: Option<Type>,
    function: Arc<str>,
    /// A provisional label is a variable's number, or one above them all.
    fresh: u32,
}

fn provisional(var: VarId) -> Label {
    Label(var.0)
}

fn plain(atom: Atom) -> Operand {
    Operand { atom, types: Vec::new() }
}

impl Assembler<'_> {
    fn fresh_label(&mut self) -> Label {
        self.fresh += 1;
        Label(self.fresh - 1)
    }

    fn fresh_register(&mut self) -> Reg {
        self.next += 1;
        Reg(self.next - 1)
    }

    fn bind(&mut self, var: VarId) -> Reg {
        let reg = self.fresh_register();
        self.places[var] = Place::In(reg);
        reg
    }

    fn register(&self, var: VarId) -> Option<Reg> {
        if let Place::In(reg) = self.places[var] { Some(reg) } else { None }
    }

    fn type_of(&mut self, var: VarId) -> Type {
        self.types.of(self.store.type_of(var))
    }

    fn operand(&mut self, var: VarId) -> Operand {
        let store = self.store;
        match (self.places[var], store.def(var)) {
            (Place::In(reg), _) => plain(Atom::Reg(reg)),
            (Place::Constant(other), _) => self.operand(other),
            (_, Def::Literal(at)) => plain(match &store.literals[at] {
                Literal::Int(n) => Atom::Int(*n),
                Literal::Float(x) => Atom::Float(*x),
                Literal::Str(bytes) => Atom::Str(bytes.clone()),
            }),
            (_, Def::Inst(code, ty)) => deep(|| self.at(code, [ty])),
            (_, Def::Function(_)) => plain(Atom::Label(provisional(var))),
            _ => plain(Atom::Unit),
        }
    }

    fn operands(&mut self, vars: &[VarId]) -> Vec<Operand> {
        vars.iter().map(|&var| self.operand(var)).collect()
    }

    fn at(&mut self, code: VarId, types: impl IntoIterator<Item = TypeId>) -> Operand {
        let mut operand = self.operand(code);
        operand.types.extend(types.into_iter().map(|ty| self.types.of(ty)));
        operand
    }

    /// Code with all its type arguments, which TAL takes first, and then its other arguments.
    fn applied(&mut self, code: VarId, args: List<Arg>) -> (Operand, Vec<Operand>) {
        let (mut types, mut values) = (Vec::new(), Vec::new());
        for &arg in self.store.slice(args) {
            match arg {
                Arg::Type(ty) => types.push(ty),
                Arg::Value(var) => values.push(self.operand(var)),
            }
        }
        (self.at(code, types), values)
    }

    /// The block of a function's body, and then those of its labels, each after the jumps into it.
    fn function(&mut self, label: Label, at: StmtId) {
        let store = self.store;
        let (mut params, mut regs) = (Vec::new(), Vec::new());
        (self.next, self.returns) = (0, None);
        for stmt in store.body(at) {
            match stmt {
                Stmt::TyParam(var) => params.push(self.types.var(var)),
                Stmt::Param(var) => regs.push((self.bind(var), self.type_of(var))),
                Stmt::Return(k) => self.returns = Some(self.types.of(store.types.first(store.type_of(k)))),
                _ => break,
            }
        }
        let block = self.block(self.function.clone(), File { regs, returns: self.returns }, at);
        self.finish(Draft { label, is_entry: true, block: Block { params, ..block } });

        while let Some(label) = self.labels.pop() {
            // The rest were written in line, or are never reached.
            let Some(file) = self.files.get(&label).cloned() else { continue };
            self.next = file.regs.last().map_or(0, |(reg, _)| reg.0 + 1);
            let role = if self.jumps[label] == 1 { "arm" } else { "join" };
            let name = store.var(label).name.clone().unwrap_or_else(|| self.name(role));
            let block = self.block(name, file, store.body_of(label));
            self.finish(Draft { label: provisional(label), is_entry: false, block });
        }
    }

    fn name(&self, role: &str) -> Arc<str> {
        format!("{}_{role}", self.function).into()
    }

    fn finish(&mut self, draft: Draft) {
        self.blocks.push(draft);
        self.blocks.append(&mut self.stubs);
    }

    /// The body at `at`, whose parameters have their places, and all that it falls through to.
    fn block(&mut self, name: Arc<str>, file: File, mut at: StmtId) -> Block {
        let store = self.store;
        let (mut origins, mut origin) = (Vec::new(), store.stmts[at].1);
        let exit = loop {
            origins.resize(1 + self.body.len(), origin);
            origin = store.stmts[at].1;
            let (stmt, rest) = (store.stmt(at), at + 1);
            at = rest;
            match stmt {
                Stmt::Param(_) | Stmt::TyParam(_) | Stmt::Return(_) => {}
                Stmt::Functions(group) => self.functions.extend(store.slice(group).iter().rev()),
                Stmt::Label(label) => self.labels.push(label),
                // Code at types is a constant, so that a call of it stays direct.
                Stmt::Let(var) if self.is_instance(var) => {}
                Stmt::Let(var) => {
                    let instr = self.definition(var);
                    self.body.push(instr);
                }
                Stmt::Call(code, args) => {
                    let (target, args) = self.applied(code, args);
                    let to = self.bind(store.param(rest));
                    self.body.push(Instr::Call { to, target, args });
                }
                Stmt::Unpack(package) => {
                    let (from, var) = (self.operand(package), self.types.var(store.param(rest)));
                    let to = self.bind(store.param(rest + 1));
                    self.body.push(Instr::Unpack { var, to, from });
                }
                Stmt::Jump(code, args) | Stmt::TailCall(code, args, _) => break self.enter(code, args),
                Stmt::Goto(label, args) if self.is_sole_jump(label) => {
                    self.share_places(label, store.slice(args));
                    at = store.body_of(label);
                }
                Stmt::Goto(label, args) => {
                    let (moves, exit) = self.goto(label, store.slice(args));
                    self.body.extend(moves);
                    break exit;
                }
                Stmt::If0(test, zero, other) => {
                    let (test, target) = (self.operand(test), self.arm(other));
                    self.body.push(Instr::Bnz { test, target });
                    at = zero;
                }
                Stmt::Case(sum, arms) => {
                    let (sum, to) = (self.operand(sum), self.fresh_register());
                    let targets = store.slice(arms).iter().map(|&arm| {
                        self.places[store.param(arm)] = Place::In(to);
                        self.arm(arm + 1)
                    });
                    break Exit::Case { to, sum, targets: targets.collect() };
                }
            }
        };
        origins.resize(2 + self.body.len(), origin);
        let body = self.body.drain(..).collect();
        Block { name, params: Vec::new(), file, body, exit, places: Vec::new(), origins }
    }

    fn definition(&mut self, var: VarId) -> Instr {
        let (store, to) = (self.store, self.bind(var));
        match store.def(var) {
            Def::Tuple(fields) => Instr::MkTuple { to, fields: self.operands(store.slice(fields)) },
            Def::Field(tuple, index) => Instr::Ld { to, tuple: self.operand(tuple), index },
            Def::Inj(index, x) => Instr::Inj { to, sum: self.type_of(var), index, payload: self.operand(x) },
            Def::Fold(x) => Instr::Fold { to, mu: self.type_of(var), from: self.operand(x) },
            Def::Unfold(x) => Instr::Unfold { to, from: self.operand(x) },
            Def::Pack(hidden, x) => {
                let (hidden, exists) = (self.types.of(hidden), self.type_of(var));
                Instr::Pack { to, hidden, exists, from: self.operand(x) }
            }
            Def::Prim(op @ Op::CallImport, types, args) => {
                let args = self.operands(store.slice(args));
                if let Atom::Str(name) = &args[0].atom
                    && self.imported.insert((name.clone(), types))
                {
                    let [param, result] = store.types.type_arguments(op, types).map(|ty| self.types.of(ty));
                    self.types.module.imports.push(Import { name: name.clone(), param, result, place: None });
                }
                Instr::Prim { to, op, ty: None, args }
            }
            Def::Prim(op, ty, args) => {
                let ty = op.is_polymorphic().then(|| self.types.of(ty));
                Instr::Prim { to, op, ty, args: self.operands(store.slice(args)) }
            }
            Def::Closure(code, env) => {
                Instr::MkClosure { to, code: self.operand(code), env: self.operand(env) }
            }
            Def::CodeOf(closure) => Instr::LdCode { to, closure: self.operand(closure) },
            Def::EnvOf(closure) => Instr::LdEnv { to, closure: self.operand(closure) },
            Def::Inst(code, ty) => Instr::Mov { to, from: self.at(code, [ty]) },
            def => panic!("`let` does not bind {def:?}"),
        }
    }

    /// Jumps to a function, with its arguments moved to the first registers.
    fn enter(&mut self, code: VarId, args: List<Arg>) -> Exit {
        let (mut target, args) = self.applied(code, args);
        self.next = self.next.max(args.len() as u32);
        let mut moves: Vec<Move> = (0..).map(Reg).zip(args).collect();
        if let Atom::Reg(reg) = target.atom
            && moves.get(reg.0 as usize).is_some_and(|step| !moves::is_idle(step))
        {
            let aside = self.fresh_register();
            moves.push((aside, plain(Atom::Reg(reg))));
            target.atom = Atom::Reg(aside);
        }
        self.body.extend(moves::order(moves, Reg(self.next)));
        Exit::Jmp(target)
    }

    fn is_instance(&self, var: VarId) -> bool {
        matches!(self.store.def(var), Def::Inst(code, _) if self.register(code).is_none())
    }

    fn is_used(&self, var: VarId) -> bool {
        self.store.uses(var) > 0
    }

    fn is_sole_jump(&self, label: VarId) -> bool {
        matches!(self.store.def(label), Def::Label(_)) && self.jumps[label] == 1
    }

    /// Makes a label's parameters other names for its arguments.
    fn share_places(&mut self, label: VarId, args: &[VarId]) {
        for (param, &arg) in self.store.params(self.store.body_of(label)).zip(args) {
            self.places[param] = match self.places[arg] {
                _ if !self.is_used(param) => Place::Unset,
                Place::Unset => Place::Constant(arg),
                place => place,
            };
        }
    }

    /// The register file that holds these variables.
    fn file(&mut self, vars: impl IntoIterator<Item = VarId>) -> File {
        let regs = vars.into_iter().filter_map(|var| Some((self.register(var)?, self.type_of(var))));
        let mut regs: Vec<_> = regs.collect();
        regs.sort_unstable_by_key(|&(reg, _)| reg);
        regs.dedup_by_key(|&mut (reg, _)| reg);
        File { regs, returns: self.returns }
    }

    /// The moves and the exit that go to a label's own block, or return, or halt.
    fn goto(&mut self, label: VarId, args: &[VarId]) -> (Vec<Instr>, Exit) {
        let store = self.store;
        let params = match store.def(label) {
            Def::Label(at) => move || store.params(at),
            Def::Halt => return (Vec::new(), Exit::Halt(self.operand(args[0]))),
            _ => return (Vec::new(), Exit::Ret(self.operand(args[0]))),
        };
        if !self.files.contains_key(&label) {
            self.share_places(label, args);
            if !self.is_sole_jump(label) {
                // Other jumps bring other values, so each parameter needs a register to itself.
                let mut taken = FxHashSet::default();
                for param in params() {
                    if self.is_used(param) && !self.register(param).is_some_and(|reg| taken.insert(reg)) {
                        self.bind(param);
                    }
                }
            }
            let file = self.file(params());
            self.files.insert(label, file);
        }
        let moves =
            params().zip(args).filter_map(|(to, &from)| Some((self.register(to)?, self.operand(from))));
        let moves: Vec<Move> = moves.collect();
        let scratch = moves.iter().fold(self.next, |scratch, (to, _)| scratch.max(to.0 + 1));
        (moves::order(moves, Reg(scratch)), Exit::Jmp(plain(Atom::Label(provisional(label)))))
    }

    /// Where a branch is to go for the arm at `at`, which is a lone jump.
    fn arm(&mut self, at: StmtId) -> Operand {
        let Stmt::Goto(label, args) = self.store.stmt(at) else { panic!("an arm in `tal` is a lone jump") };
        let args = self.store.slice(args);
        match self.goto(label, args) {
            (moves, Exit::Jmp(target)) if moves.is_empty() => target,
            (body, exit) => {
                let (label, name, file) =
                    (self.fresh_label(), self.name("arm"), self.file(args.iter().copied()));
                let origins = vec![self.store.stmts[at].1; 2 + body.len()];
                let block = Block { name, params: Vec::new(), file, body, exit, places: Vec::new(), origins };
                self.stubs.push(Draft { label, is_entry: false, block });
                plain(Atom::Label(label))
            }
        }
    }
}
