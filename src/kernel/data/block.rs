//! The data of the block languages: `cps`, `closure`, `hoisted` and `tal`.
//!
//! A *body* is a run of statements, named by its first: its parameters, then statements, then an
//! exit. Every operand is a variable, since constants are variables too.

use super::*;
use crate::kernel::{Op, ill_formed};

/// How a variable of a block language is defined.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Def {
    /// By [`Stmt::Param`] or [`Stmt::TyParam`].
    #[default]
    Param,
    /// By [`Stmt::Return`]: it is the continuation on top of the stack, as a label.
    Return,
    /// By [`Stmt::Functions`], with this body.
    Function(StmtId),
    /// By [`Stmt::Label`], with this body.
    Label(StmtId),

    /// It is a constant. Like `Unit` and `Halt`, it is in scope everywhere, and no statement binds it.
    Literal(LiteralId),
    /// It is `()`.
    Unit,
    /// It is the label that ends the program.
    Halt,
    /// It is top-level code, at these type variables. Only a program being built has one.
    Instance(VarId, List<VarId>),
    /// It is a label with its first arguments. Only a program being built has one.
    Bound(VarId, List<VarId>),
    /// It is a placeholder. Only a program being built has one.
    Missing,

    /// By [`Stmt::Let`], as are all that follow: a tuple of these fields.
    Tuple(List<VarId>),
    /// A tuple's field at this position.
    Field(VarId, u32),
    /// The summand at this position, with its payload.
    Inj(u32, VarId),
    /// A `fold`.
    Fold(VarId),
    /// An `unfold`.
    Unfold(VarId),
    /// A package, with its hidden type.
    Pack(TypeId, VarId),
    /// A primitive operation, with its type argument if it takes one.
    Prim(Op, TypeId, List<VarId>),
    /// A closure of code and a tuple.
    Closure(VarId, VarId),
    /// The code of a closure.
    CodeOf(VarId),
    /// The environment of a closure.
    EnvOf(VarId),
    /// Polymorphic code at a type.
    Inst(VarId, TypeId),
}

/// A statement, a parameter or an exit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Stmt {
    /// A parameter of the body, or what the `Call` or `Unpack` before it binds.
    Param(VarId),
    /// As `Param`, for a type.
    TyParam(VarId),
    /// The last parameter of a function whose signature ends in `Ret`.
    Return(VarId),

    /// Binds a variable to its [`Def`].
    Let(VarId),
    /// Calls a function. A `Param` for the result follows.
    Call(VarId, List<Arg>),
    /// Opens a package. A `TyParam` and a `Param` follow.
    Unpack(VarId),
    /// Functions that may call one another. Their bodies cannot mention outer labels, and except
    /// in `cps` no outer values but other functions. In `hoisted` and `tal` there is one such
    /// statement at most, it is the program's first, and no type variable is free in it.
    Functions(List<VarId>),
    /// A join point or loop, in scope in its own body. In `tal` that body mentions no outer value
    /// but functions, though it may mention outer labels and type variables.
    Label(VarId),

    /// Enters a function whose signature ends in `HNil`.
    Jump(VarId, List<Arg>),
    /// Enters a function whose signature ends in `Ret`, passing on the `Return` label named last.
    TailCall(VarId, List<Arg>, VarId),
    /// Goes to a `Label`, `Return` or `Halt`.
    Goto(VarId, List<VarId>),
    /// The bodies for zero and for anything else. In `tal` each is a lone `Goto`.
    If0(VarId, StmtId, StmtId),
    /// A body with one parameter for each summand. In `tal` each is a `Param` and a `Goto`.
    Case(VarId, List<StmtId>),
}

/// An argument of a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arg {
    /// A value, or where an operand is meant, perhaps a label.
    Value(VarId),
    /// A type.
    Type(TypeId),
}

/// What one pass tells a later one of a variable. No rule reads it.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Marks {
    /// It is a function that only passes its arguments on.
    pub is_wrapper: bool,
    /// It is a closure that code should make again from its parts, and not capture.
    pub is_remade: bool,
}

impl StmtId {
    /// The body of a function or label that is declared and not yet defined.
    pub(in crate::kernel) const UNDEFINED: StmtId = StmtId(u32::MAX);
}

impl Stmt {
    /// Whether it ends its body.
    pub fn is_exit(self) -> bool {
        matches!(self, Stmt::Jump(..) | Stmt::TailCall(..) | Stmt::Goto(..) | Stmt::If0(..) | Stmt::Case(..))
    }
    /// The variable, if this is a parameter.
    pub fn param(self) -> Option<VarId> {
        if let Stmt::Param(var) | Stmt::TyParam(var) | Stmt::Return(var) = self { Some(var) } else { None }
    }
}

impl Def {
    /// Whether it is in scope without being bound.
    pub fn floats(self) -> bool {
        matches!(self, Def::Literal(_) | Def::Unit | Def::Halt | Def::Instance(..) | Def::Bound(..))
    }
}

impl Store {
    /// The main body, in a block language.
    pub fn main(&self) -> StmtId {
        self.main
    }
    /// The number of statements.
    pub fn statement_count(&self) -> usize {
        self.stmts.len()
    }
    /// A statement.
    pub fn stmt(&self, at: StmtId) -> Stmt {
        self.stmts[at].0
    }
    /// How a variable is defined.
    pub fn def(&self, var: VarId) -> Def {
        self.vars[var].def
    }
    /// How many times the statements mention a variable.
    pub fn uses(&self, var: VarId) -> u32 {
        self.vars[var].uses
    }
    /// What the pass that made a variable said of it.
    pub fn marks(&self, var: VarId) -> Marks {
        self.vars[var].marks
    }
    /// The statements from `at` up to and including the exit.
    pub fn body(&self, at: StmtId) -> impl Iterator<Item = Stmt> {
        let mut has_ended = false;
        let stmts = self.stmts[at.index()..].iter().map(|&(stmt, _)| stmt);
        stmts.take_while(move |stmt| !std::mem::replace(&mut has_ended, stmt.is_exit()))
    }
    /// The parameters from `at` on.
    pub fn params(&self, at: StmtId) -> impl Iterator<Item = VarId> {
        self.body(at).map_while(Stmt::param)
    }
    /// The body of a function or label. It panics on any other variable.
    pub fn body_of(&self, var: VarId) -> StmtId {
        let (Def::Function(at) | Def::Label(at)) = self.def(var) else { ill_formed() };
        at
    }
    /// The label that the call at `at` goes straight on to, if it does.
    pub fn passes_on(&self, at: StmtId) -> Option<VarId> {
        match self.stmt(at) {
            Stmt::TailCall(.., label) => Some(label),
            Stmt::Call(..) => match (self.stmt(at + 1), self.stmt(at + 2)) {
                (Stmt::Param(result), Stmt::Goto(label, args)) if self.slice(args) == [result] => Some(label),
                _ => None,
            },
            _ => None,
        }
    }
    /// Calls `each` with the values, labels and types that a statement mentions, outside its bodies.
    pub fn operands(&self, stmt: Stmt, mut each: impl FnMut(Arg)) {
        let (first, others, ty) = match stmt {
            Stmt::Let(var) => match self.def(var) {
                Def::Tuple(fields) => (None, fields, None),
                Def::Prim(_, ty, operands) => (None, operands, Some(ty)),
                Def::Field(x, _) | Def::Inj(_, x) | Def::Fold(x) | Def::Unfold(x) => {
                    (Some(x), List::EMPTY, None)
                }
                Def::CodeOf(x) | Def::EnvOf(x) => (Some(x), List::EMPTY, None),
                Def::Pack(ty, x) | Def::Inst(x, ty) => (Some(x), List::EMPTY, Some(ty)),
                Def::Closure(code, env) => return [code, env].into_iter().for_each(|x| each(Arg::Value(x))),
                _ => return,
            },
            Stmt::Unpack(x) | Stmt::If0(x, ..) | Stmt::Case(x, _) => (Some(x), List::EMPTY, None),
            Stmt::Goto(label, args) => (Some(label), args, None),
            Stmt::Call(f, args) | Stmt::Jump(f, args) | Stmt::TailCall(f, args, _) => {
                each(Arg::Value(f));
                self.slice(args).iter().for_each(|&arg| each(arg));
                (if let Stmt::TailCall(.., label) = stmt { Some(label) } else { None }, List::EMPTY, None)
            }
            _ => return,
        };
        first.iter().chain(self.slice(others)).for_each(|&var| each(Arg::Value(var)));
        ty.into_iter().for_each(|ty| each(Arg::Type(ty)));
    }
    /// Adds the variables among a statement's [`operands`](Self::operands) to `found`.
    pub fn mentions(&self, stmt: Stmt, found: &mut Vec<VarId>) {
        self.operands(stmt, |arg| {
            if let Arg::Value(var) = arg {
                found.push(var);
            }
        });
    }
    /// The variables that a statement binds.
    pub fn binders<'a>(&'a self, stmt: &'a Stmt) -> &'a [VarId] {
        match stmt {
            Stmt::Param(var) | Stmt::TyParam(var) | Stmt::Return(var) | Stmt::Let(var) | Stmt::Label(var) => {
                std::slice::from_ref(var)
            }
            Stmt::Functions(group) => self.slice(*group),
            _ => &[],
        }
    }
    /// The bodies directly inside a statement.
    pub fn inner_bodies(&self, stmt: Stmt) -> impl Iterator<Item = StmtId> {
        (0..).map_while(move |n| match stmt {
            Stmt::Functions(group) => self.slice(group).get(n).map(|&f| self.body_of(f)),
            Stmt::Label(label) => (n == 0).then(|| self.body_of(label)),
            Stmt::If0(_, zero, other) => [zero, other].get(n).copied(),
            Stmt::Case(_, arms) => self.slice(arms).get(n).copied(),
            _ => None,
        })
    }
    /// The type variables that a body and those inside it mention and do not bind, in rising order.
    /// The bodies of functions are left out.
    pub fn free_type_variables(&self, at: StmtId) -> Vec<VarId> {
        let (mut types, mut bound, mut work) = (Vec::new(), Vec::new(), vec![at]);
        while let Some(at) = work.pop() {
            for stmt in self.body(at) {
                match stmt {
                    Stmt::Functions(_) => continue,
                    Stmt::TyParam(var) => bound.push(var),
                    _ => work.extend(self.inner_bodies(stmt)),
                }
                let mut note = |ty| types.extend(self.types.newest_free(ty).map(|_| ty));
                self.binders(&stmt).iter().for_each(|&var| note(self.type_of(var)));
                self.operands(stmt, |arg| {
                    if let Arg::Type(ty) = arg {
                        note(ty)
                    }
                });
            }
        }
        let mut free = self.type_variables(types);
        bound.sort_unstable();
        free.retain(|var| bound.binary_search(var).is_err());
        free.sort_unstable();
        free
    }

    /// The variable that the parameter at `at` binds.
    pub(crate) fn param(&self, at: StmtId) -> VarId {
        self.stmt(at).param().unwrap_or_else(|| ill_formed())
    }
    /// What is left of a function's signature after some arguments.
    pub(crate) fn signature_after(&mut self, function: VarId, args: &[Arg]) -> TypeId {
        args.iter().fold(self.types.first(self.type_of(function)), |signature, &arg| match arg {
            Arg::Value(_) => self.types.node(signature).second,
            Arg::Type(ty) => self.types.instantiate(signature, ty),
        })
    }
}
