//! The data of the block languages: `cps`, `closure`, `hoisted` and `tal`.
//!
//! A *body* is a run of `Store::stmts`, named by the position of its first: its parameters, then
//! statements, then an exit. Every operand is a variable, since constants are variables too.

use crate::Op;
use crate::kernel::{store::*, table::TypeId};
use crate::types::shape::Tag;

/// What a variable is. Its type is in `Variable::ty`; a label's is the row of its parameters.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Def {
    /// Bound by `Param` or `TyParam`.
    #[default]
    Param,
    /// The continuation on top of the stack, as a label. Bound by `Stmt::Return`.
    Return,
    /// Bound by `Functions`, with the position of its body. Its type is `Cont`, or in `tal` `Code`.
    Function(u32),
    /// Bound by `Stmt::Label`, with the position of its body.
    Label(u32),

    // These are in scope everywhere, and no statement binds them.
    /// An index into `Store::literals`.
    Literal(u32),
    Unit,
    /// The label that ends the program.
    Halt,
    /// Top-level code at some types: `code[t, ..]`. It is in scope wherever those types are.
    Instance(u32, List),
    /// A label with its first arguments. No finished program mentions one.
    Bound(u32, List),

    // These are bound by `Let`.
    Tuple(List),
    Field(u32, u32),
    /// The summand's index, and the payload.
    Inj(u32, u32),
    Fold(u32),
    Unfold(u32),
    Pack(TypeId, u32),
    /// With its type argument, or `NIL`.
    Prim(Op, TypeId, List),
    /// Code and a tuple. Not in `cps`.
    Closure(u32, u32),
    CodeOf(u32),
    EnvOf(u32),
    /// Code whose signature starts with `Poly`, at a type. Not in `cps`.
    Inst(u32, TypeId),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Stmt {
    /// A parameter of the body, or what the `Call` or `Unpack` before it binds.
    Param(u32),
    TyParam(u32),
    /// The last parameter of a function whose signature ends in `Ret`.
    Return(u32),

    Let(u32),
    /// Followed by a `Param` for the result.
    Call(u32, List),
    /// Followed by a `TyParam` and a `Param`.
    Unpack(u32),
    /// Functions that may call one another. Their bodies cannot mention outer labels, and except
    /// in `cps` no outer values but other functions. In `hoisted` and `tal` there is one such
    /// statement at most, it is the program's first, and no type variable is free in it.
    Functions(List),
    /// A join point or loop, in scope in its own body. In `tal` that body mentions no outer value
    /// but functions, though it may mention outer labels and type variables.
    Label(u32),

    /// Enters a function whose signature ends in `HNil`.
    Jump(u32, List),
    /// Enters a function whose signature ends in `Ret`, passing on the `Return` label named last.
    TailCall(u32, List, u32),
    /// Goes to a `Label`, `Return` or `Halt`.
    Goto(u32, List),
    /// The bodies for zero and for anything else. In `tal` each is a lone `Goto`.
    If0(u32, u32, u32),
    /// A body with one parameter for each summand. In `tal` each is a `Param` and a `Goto`.
    Case(u32, List),
}

/// An item in the list of a `Call`, `Jump` or `TailCall`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Arg {
    Value(u32),
    Type(TypeId),
}

const TYPE: u32 = 1 << 31;

impl Arg {
    pub fn of(word: u32) -> Arg {
        if word & TYPE == 0 { Arg::Value(word) } else { Arg::Type(TypeId(word & !TYPE)) }
    }
    pub fn word(self) -> u32 {
        match self {
            Arg::Value(var) => var,
            Arg::Type(ty) => ty.0 | TYPE,
        }
    }
}

/// Counts and hints. Rules rely on `code`, `top_level`, `uses`, `returns_to` and a label's `recursive`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Facts {
    /// A function that is closed over values.
    pub code: bool,
    pub top_level: bool,
    /// Not zero if closures are to make it again rather than capture it: the depth of that work.
    pub remade: u8,
    /// A function that only passes its arguments on.
    pub wrapper: bool,
    /// A function that may reach itself, or a label that does.
    pub recursive: bool,
    /// A parameter for which some call of its function by itself passes something else.
    pub varies: bool,
    /// A function with a call whose result does not go straight to a label.
    pub awaited: bool,
    pub uses: u32,
    /// Uses that call a function, take a field of a tuple, or give a label something known.
    pub eliminations: u32,
    /// Uses of a function in its own body, those that are calls, and those that are tail calls.
    pub own: [u32; 3],
    /// One above the label that every call from outside a function goes on to. `u32::MAX` if there is none.
    pub returns_to: u32,
    /// The statements in a function or label.
    pub size: u32,
    /// While it is being built: how many more times the source being read will mention it.
    pub expected: i32,
}

impl Stmt {
    pub fn is_exit(self) -> bool {
        matches!(self, Stmt::Jump(..) | Stmt::TailCall(..) | Stmt::Goto(..) | Stmt::If0(..) | Stmt::Case(..))
    }
    /// The variable, if this is a parameter.
    pub fn param(self) -> Option<u32> {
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
    pub(crate) fn stmt(&self, at: u32) -> Stmt {
        self.stmts[at as usize].0
    }
    pub(crate) fn def(&self, var: u32) -> Def {
        self.var(var).def
    }
    /// The statements from `at` up to and including the exit.
    pub(crate) fn body(&self, at: u32) -> impl Iterator<Item = Stmt> {
        let mut ended = false;
        let stmts = self.stmts[at as usize..].iter().map(|&(stmt, _)| stmt);
        stmts.take_while(move |stmt| !std::mem::replace(&mut ended, stmt.is_exit()))
    }
    /// The variable that the parameter at `at` binds.
    pub(crate) fn param(&self, at: u32) -> u32 {
        self.stmt(at).param().unwrap_or_else(|| crate::kernel::ill_formed())
    }
    /// The parameters at `at`.
    pub(crate) fn params(&self, at: u32) -> impl Iterator<Item = u32> {
        self.body(at).map_while(Stmt::param)
    }
    pub(crate) fn args(&self, list: List) -> impl DoubleEndedIterator<Item = Arg> {
        self.slice(list).iter().map(|&word| Arg::of(word))
    }
    /// The label that a `Call` goes straight on to, given the two statements after it.
    pub(crate) fn passes_on(&self, result: Stmt, next: Stmt) -> Option<u32> {
        match (result, next) {
            (Stmt::Param(result), Stmt::Goto(label, args)) if self.slice(args) == [result] => Some(label),
            _ => None,
        }
    }
    /// The position of a function's or label's body.
    pub(crate) fn body_of(&self, var: u32) -> u32 {
        let (Def::Function(at) | Def::Label(at)) = self.def(var) else { crate::kernel::ill_formed() };
        at
    }

    /// The values and types that a definition mentions.
    pub(crate) fn def_operands(&self, def: Def, mut each: impl FnMut(Arg)) {
        let mut values = |vars: &[u32]| vars.iter().for_each(|&var| each(Arg::Value(var)));
        match def {
            Def::Tuple(vars) | Def::Prim(_, _, vars) | Def::Bound(_, vars) => values(self.slice(vars)),
            Def::Field(x, _) | Def::Inj(_, x) | Def::Fold(x) | Def::Unfold(x) | Def::Pack(_, x) => {
                values(&[x])
            }
            Def::CodeOf(x) | Def::EnvOf(x) | Def::Inst(x, _) | Def::Instance(x, _) => values(&[x]),
            Def::Closure(code, env) => values(&[code, env]),
            _ => {}
        }
        match def {
            Def::Pack(ty, _) | Def::Prim(_, ty, _) | Def::Inst(_, ty) => each(Arg::Type(ty)),
            Def::Instance(_, types) => self.slice(types).iter().for_each(|&ty| each(Arg::Type(TypeId(ty)))),
            _ => {}
        }
    }
    /// The values, labels and types that a statement mentions, outside the bodies in it.
    pub(crate) fn operands(&self, stmt: Stmt, mut each: impl FnMut(Arg)) {
        match stmt {
            Stmt::Let(var) => self.def_operands(self.def(var), each),
            Stmt::Unpack(x) | Stmt::If0(x, ..) | Stmt::Case(x, _) => each(Arg::Value(x)),
            Stmt::Call(f, args) | Stmt::Jump(f, args) | Stmt::Goto(f, args) | Stmt::TailCall(f, args, _) => {
                each(Arg::Value(f));
                self.args(args).for_each(&mut each);
                if let Stmt::TailCall(.., k) = stmt {
                    each(Arg::Value(k));
                }
            }
            _ => {}
        }
    }
    /// The variables that a statement binds.
    pub(crate) fn binders<'a>(&'a self, stmt: &'a Stmt) -> &'a [u32] {
        match stmt {
            Stmt::Param(var) | Stmt::TyParam(var) | Stmt::Return(var) | Stmt::Let(var) | Stmt::Label(var) => {
                std::slice::from_ref(var)
            }
            Stmt::Functions(group) => self.slice(*group),
            _ => &[],
        }
    }
    /// The bodies directly inside a statement.
    pub(crate) fn inner_bodies(&self, stmt: Stmt) -> impl Iterator<Item = u32> {
        (0..).map_while(move |n| match stmt {
            Stmt::Functions(group) => self.slice(group).get(n).map(|&f| self.body_of(f)),
            Stmt::Label(k) => (n == 0).then(|| self.body_of(k)),
            Stmt::If0(_, zero, other) => [zero, other].get(n).copied(),
            Stmt::Case(_, arms) => self.slice(arms).get(n).copied(),
            _ => None,
        })
    }
    /// What is left of a function's signature after some arguments.
    pub(crate) fn signature_after(&mut self, function: u32, args: &[u32]) -> TypeId {
        args.iter().fold(self.types.first(self.var(function).ty), |signature, &arg| match Arg::of(arg) {
            Arg::Value(_) => self.types.node(signature).second,
            Arg::Type(ty) => self.types.instantiate(signature, ty),
        })
    }
    /// The type of a function with this signature. `former` is `Cont` or `Code`.
    pub(crate) fn function_type(&mut self, former: Tag, signature: TypeId) -> TypeId {
        self.types.unary(former, signature)
    }
}
