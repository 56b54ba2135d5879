//! The abstract syntax of TAL. Nothing here is known to be well formed until it is verified.

use crate::Op;
use crate::kernel::data::Origin;
use std::sync::Arc;

/// A program in typed assembly, not yet verified.
#[derive(Clone, Debug, Default)]
pub struct Module {
    /// A node's children come before it. Equal types need not share a node.
    pub(crate) types: Vec<TypeNode>,
    /// Names to print: a binder's variable, or an abbreviation for the whole type. A code type has
    /// an entry for each of its variables, in order.
    pub(crate) binder_names: Vec<(Type, Arc<str>)>,
    pub(crate) type_names: Vec<(Type, Arc<str>)>,
    /// What to call each `TyVar`. Names may repeat; the printer tells them apart.
    pub(crate) ty_vars: Vec<Arc<str>>,
    pub(crate) imports: Vec<Import>,
    /// The program starts at the first, which has no parameters and does not return.
    pub(crate) blocks: Vec<Block>,
    /// The closed type of what `halt` is given.
    pub(crate) result: Type,
}

/// A Rust function. The `Prim` that calls it has its name as the first operand, and no type argument.
#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub name: Arc<[u8]>,
    pub param: Type,
    pub result: Type,
    /// A byte offset in the text that this came from.
    pub place: Option<u32>,
}

/// An index into `Module::types`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Type(pub u32);

/// A type variable that a block or an `unpack` binds. Several blocks may bind the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct TyVar(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Reg(pub u32);

/// An index into `Module::blocks`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Label(pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeNode {
    Int,
    Float,
    Str,
    /// A de Bruijn index, bound inside the type.
    Bound(u32),
    Free(TyVar),
    Tuple(Vec<Type>),
    Sum(Vec<Type>),
    Exists(Type),
    Mu(Type),
    /// A type operator, which binds one variable.
    Lam(Type),
    /// An operator and its argument. It need not be in normal form.
    App(Type, Type),
    Ref(Type),
    Array(Type),
    /// Code and an environment in one object.
    Closure(Type, Type),
    /// Binds `binders` variables, of which the first has the highest index.
    Code {
        binders: u32,
        file: File,
    },
}

/// What code expects on entry.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct File {
    /// In rising order, with gaps allowed.
    pub regs: Vec<(Reg, Type)>,
    /// What the continuation on top of the stack takes. Code with none never returns.
    pub returns: Option<Type>,
}

#[derive(Clone, Debug)]
pub(crate) struct Block {
    /// May repeat, or hold any character; the printer makes labels of them.
    pub name: Arc<str>,
    pub params: Vec<TyVar>,
    pub file: File,
    pub body: Vec<Instr>,
    pub exit: Exit,
    /// A byte offset in the text that this came from: of the header, each instruction, then the exit.
    pub places: Vec<u32>,
    /// In a compiled block, the part of the source program that each of those lines came from.
    pub origins: Vec<Origin>,
}

#[derive(Clone, Debug)]
pub(crate) enum Atom {
    Reg(Reg),
    Label(Label),
    Int(i64),
    Float(f64),
    Str(Arc<[u8]>),
    Unit,
}

/// An atom, with the first type variables of its code type instantiated.
#[derive(Clone, Debug)]
pub(crate) struct Operand {
    pub atom: Atom,
    pub types: Vec<Type>,
}

#[derive(Clone, Debug)]
pub(crate) enum Instr {
    Mov {
        to: Reg,
        from: Operand,
    },
    Prim {
        to: Reg,
        op: Op,
        ty: Option<Type>,
        args: Vec<Operand>,
    },
    MkTuple {
        to: Reg,
        fields: Vec<Operand>,
    },
    Ld {
        to: Reg,
        tuple: Operand,
        index: u32,
    },
    Inj {
        to: Reg,
        sum: Type,
        index: u32,
        payload: Operand,
    },
    Fold {
        to: Reg,
        mu: Type,
        from: Operand,
    },
    Unfold {
        to: Reg,
        from: Operand,
    },
    Pack {
        to: Reg,
        hidden: Type,
        exists: Type,
        from: Operand,
    },
    /// `var` must not be in scope already.
    Unpack {
        var: TyVar,
        to: Reg,
        from: Operand,
    },
    /// `code` has a code type and `env` a tuple type, so that one flat object can hold both.
    MkClosure {
        to: Reg,
        code: Operand,
        env: Operand,
    },
    LdCode {
        to: Reg,
        closure: Operand,
    },
    LdEnv {
        to: Reg,
        closure: Operand,
    },
    /// Jumps if the integer is not zero.
    Bnz {
        test: Operand,
        target: Operand,
    },
    /// Pushes the rest of this block, with its registers, as a continuation, and enters `target`
    /// with `args` in the registers that its type names, in order.
    Call {
        to: Reg,
        target: Operand,
        args: Vec<Operand>,
    },
}

#[derive(Clone, Debug)]
pub(crate) enum Exit {
    /// The registers include the target's, at equal types. The target never returns, or returns
    /// what this block does.
    Jmp(Operand),
    /// Puts the payload in `to`, and jumps to the target for its summand.
    Case {
        to: Reg,
        sum: Operand,
        targets: Vec<Operand>,
    },
    /// Pops the continuation and gives it the value.
    Ret(Operand),
    Halt(Operand),
}

impl TypeNode {
    /// Its children, in the order written.
    pub fn children(&self) -> Vec<Type> {
        match self {
            Self::Int | Self::Float | Self::Str | Self::Bound(_) | Self::Free(_) => Vec::new(),
            Self::Tuple(types) | Self::Sum(types) => types.clone(),
            Self::Exists(ty) | Self::Mu(ty) | Self::Lam(ty) | Self::Ref(ty) | Self::Array(ty) => vec![*ty],
            Self::Closure(first, second) | Self::App(first, second) => vec![*first, *second],
            Self::Code { file, .. } => file.types().collect(),
        }
    }

    /// The same constructor, with `f` applied to each child in the order written.
    pub fn try_map<E>(&self, mut f: impl FnMut(Type) -> Result<Type, E>) -> Result<TypeNode, E> {
        Ok(match self {
            Self::Int | Self::Float | Self::Str | Self::Bound(_) | Self::Free(_) => self.clone(),
            Self::Tuple(types) => Self::Tuple(types.iter().copied().map(f).collect::<Result<_, _>>()?),
            Self::Sum(types) => Self::Sum(types.iter().copied().map(f).collect::<Result<_, _>>()?),
            Self::Exists(ty) => Self::Exists(f(*ty)?),
            Self::Mu(ty) => Self::Mu(f(*ty)?),
            Self::Lam(ty) => Self::Lam(f(*ty)?),
            Self::App(operator, argument) => Self::App(f(*operator)?, f(*argument)?),
            Self::Ref(ty) => Self::Ref(f(*ty)?),
            Self::Array(ty) => Self::Array(f(*ty)?),
            Self::Closure(code, env) => Self::Closure(f(*code)?, f(*env)?),
            Self::Code { binders, file } => {
                let regs = file.regs.iter().map(|&(reg, ty)| Ok((reg, f(ty)?))).collect::<Result<_, _>>()?;
                Self::Code {
                    binders: *binders,
                    file: File { regs, returns: file.returns.map(f).transpose()? },
                }
            }
        })
    }

    /// The number of variables that it binds in its children.
    pub fn binders(&self) -> u32 {
        match self {
            Self::Exists(_) | Self::Mu(_) | Self::Lam(_) => 1,
            Self::Code { binders, .. } => *binders,
            _ => 0,
        }
    }
}

impl File {
    /// The registers' types, then the return type.
    pub fn types(&self) -> impl Iterator<Item = Type> {
        self.regs.iter().map(|&(_, ty)| ty).chain(self.returns)
    }
}

impl Instr {
    /// The register that it writes.
    pub fn destination(&self) -> Option<Reg> {
        match self {
            Self::Mov { to, .. }
            | Self::Prim { to, .. }
            | Self::MkTuple { to, .. }
            | Self::Ld { to, .. }
            | Self::Inj { to, .. }
            | Self::Fold { to, .. }
            | Self::Unfold { to, .. }
            | Self::Pack { to, .. }
            | Self::Unpack { to, .. }
            | Self::MkClosure { to, .. }
            | Self::LdCode { to, .. }
            | Self::LdEnv { to, .. }
            | Self::Call { to, .. } => Some(*to),
            Self::Bnz { .. } => None,
        }
    }

    /// Its operands, in the order of its fields.
    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        use std::slice::from_ref;
        let (first, rest): (&[Operand], &[Operand]) = match self {
            Self::Mov { from: one, .. }
            | Self::Ld { tuple: one, .. }
            | Self::Inj { payload: one, .. }
            | Self::Fold { from: one, .. }
            | Self::Unfold { from: one, .. }
            | Self::Pack { from: one, .. }
            | Self::Unpack { from: one, .. }
            | Self::LdCode { closure: one, .. }
            | Self::LdEnv { closure: one, .. } => (from_ref(one), &[]),
            Self::Prim { args: all, .. } | Self::MkTuple { fields: all, .. } => (all, &[]),
            Self::MkClosure { code: a, env: b, .. } | Self::Bnz { test: a, target: b } => {
                (from_ref(a), from_ref(b))
            }
            Self::Call { target, args, .. } => (from_ref(target), args),
        };
        first.iter().chain(rest)
    }
}

impl Exit {
    /// Its operands, in the order of its fields.
    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        let (first, rest): (_, &[Operand]) = match self {
            Self::Jmp(one) | Self::Ret(one) | Self::Halt(one) => (one, &[]),
            Self::Case { sum, targets, .. } => (sum, targets),
        };
        std::iter::once(first).chain(rest)
    }
}

impl Block {
    /// The operands of its instructions and its exit.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        use std::slice::from_mut;
        let body = self.body.iter_mut().map(|instr| match instr {
            Instr::Mov { from: one, .. }
            | Instr::Ld { tuple: one, .. }
            | Instr::Inj { payload: one, .. }
            | Instr::Fold { from: one, .. }
            | Instr::Unfold { from: one, .. }
            | Instr::Pack { from: one, .. }
            | Instr::Unpack { from: one, .. }
            | Instr::LdCode { closure: one, .. }
            | Instr::LdEnv { closure: one, .. } => [from_mut(one), &mut []],
            Instr::Prim { args: all, .. } | Instr::MkTuple { fields: all, .. } => [&mut all[..], &mut []],
            Instr::MkClosure { code: a, env: b, .. } | Instr::Bnz { test: a, target: b } => {
                [from_mut(a), from_mut(b)]
            }
            Instr::Call { target, args, .. } => [from_mut(target), args],
        });
        let exit = match &mut self.exit {
            Exit::Jmp(one) | Exit::Ret(one) | Exit::Halt(one) => [from_mut(one), &mut []],
            Exit::Case { sum, targets, .. } => [from_mut(sum), targets],
        };
        body.chain([exit]).flatten().flatten()
    }
}
