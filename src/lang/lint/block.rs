//! Checks a block program against its language's rules at run time, for `--lint`.

use crate::kernel::block::Rules;
use crate::kernel::data::{Arg, Def, List, Stmt, StmtId, Store, TypeId, TypeNode, Types, VarId};
use crate::kernel::env::Env;
use crate::kernel::lint::{Checked, Typing, require};
use crate::kernel::program::ProgramData;
use crate::types::shape::Tag;
use crate::{LintError, Literal, deep};

pub(super) fn lint(program: &ProgramData, rules: Rules) -> Result<Types, LintError> {
    let store = &*program.store;
    let bindings = vec![Binding::NotYet; store.vars.len()];
    let mut check = Check { store, program, rules, typing: Typing::new(store), bindings, scope: Vec::new() };
    let place = Place { types: check.typing.chains.root(0), frame: 0, closed: 0 };
    check.typing.written(program.ty, place.types)?;
    check.body(store.main(), place)?;
    Ok(check.typing.types)
}

#[derive(Clone, Copy, PartialEq)]
enum Binding {
    NotYet,
    /// Its position in `Check::scope`.
    At(usize),
    Over,
}

/// What a body can see.
#[derive(Clone, Copy)]
struct Place {
    types: Env,
    /// The position in the scope of the first label that it may mention, and of the first value.
    frame: usize,
    closed: usize,
}

struct Check<'a> {
    store: &'a Store,
    program: &'a ProgramData,
    rules: Rules,
    typing: Typing<'a>,
    bindings: Vec<Binding>,
    scope: Vec<VarId>,
}

type Typed = Result<TypeId, LintError>;

fn fault<T>(what: &str) -> Result<T, LintError> {
    Err(LintError(what.into()))
}

impl Check<'_> {
    // Variables.

    fn bind(&mut self, var: VarId) -> Checked {
        let before = std::mem::replace(&mut self.bindings[var], Binding::At(self.scope.len()));
        self.scope.push(var);
        require(before == Binding::NotYet, "a variable is bound twice")
    }

    fn bind_value(&mut self, var: VarId, ty: TypeId, place: Place) -> Checked {
        require(self.store.type_of(var) == ty, "a variable is bound at the wrong type")?;
        require(!self.store.is_ty_var(var), "a type variable is bound as a value")?;
        self.typing.written(ty, place.types)?;
        self.bind(var)
    }

    /// Checks that the statement at `at` binds a parameter of the type `ty`.
    fn param(&mut self, at: StmtId, ty: TypeId, place: Place) -> Checked {
        match self.store.stmt(at) {
            Stmt::Param(var) if matches!(self.store.def(var), Def::Param) => self.bind_value(var, ty, place),
            _ => fault("a parameter is missing"),
        }
    }

    /// Binds the type parameter at `at`, and gives the body of `binder` at it.
    fn ty_param(&mut self, at: StmtId, binder: TypeId, place: &mut Place) -> Typed {
        let Stmt::TyParam(var) = self.store.stmt(at) else { return fault("a type parameter is missing") };
        place.types = self.typing.bind_type(place.types, var)?;
        // Each piece of hoisted code binds afresh the variables that it was generalised over.
        if self.rules.top_level && self.bindings[var] == Binding::Over {
            self.bindings[var] = Binding::NotYet;
        }
        self.bind(var)?;
        Ok(self.typing.types.instantiate(binder, self.store.type_of(var)))
    }

    fn position(&self, var: VarId) -> Result<usize, LintError> {
        if let Binding::At(at) = self.bindings[var] { Ok(at) } else { fault("a variable is out of scope") }
    }

    fn is_code(&self, var: VarId) -> bool {
        matches!(self.store.def(var), Def::Function(_))
            && (self.rules.closed_functions || self.store.var(var).is_code)
    }

    fn value(&mut self, var: VarId, place: Place) -> Typed {
        let (store, ty) = (self.store, self.store.type_of(var));
        let due = match store.def(var) {
            Def::Literal(at) => match &store.literals[at] {
                &Literal::Int(n) if Literal::int(n) != Literal::Int(n) => fault("an integer is too large")?,
                literal => literal.ty(),
            },
            Def::Unit => TypeId::UNIT,
            Def::Return | Def::Label(_) | Def::Halt => fault("a label is used as a value")?,
            Def::Instance(..) | Def::Bound(..) | Def::Missing => fault("a variable is unfinished")?,
            _ => {
                require(!store.is_ty_var(var), "a type variable is used as a value")?;
                let is_visible = self.position(var)? >= place.closed || self.is_code(var);
                return require(is_visible, "closed code mentions an outer value").map(|()| ty);
            }
        };
        require(ty == due, "a constant has the wrong type").map(|()| ty)
    }

    /// The row of a label's parameters.
    fn label(&mut self, var: VarId, place: Place) -> Typed {
        let row = self.store.type_of(var);
        match self.store.def(var) {
            Def::Halt => {
                require(row == self.typing.types.row(&[self.program.ty]), "`halt` has the wrong type")?
            }
            Def::Label(_) | Def::Return => {
                require(self.position(var)? >= place.frame, "a function mentions another's label")?
            }
            _ => fault("a value is used as a label")?,
        }
        Ok(row)
    }

    // Premises.

    fn parts(&self, ty: TypeId, former: Tag) -> Result<TypeNode, LintError> {
        match self.typing.types.node(ty) {
            node if node.tag == former => Ok(node),
            node => Err(LintError(format!("expected a type made by {former:?}, found {:?}", node.tag))),
        }
    }

    /// The parts of a value's type, which `former` must make.
    fn value_of(&mut self, var: VarId, former: Tag, place: Place) -> Result<TypeNode, LintError> {
        let ty = self.value(var, place)?;
        self.parts(ty, former)
    }

    fn has_type(&mut self, var: VarId, ty: TypeId, place: Place) -> Checked {
        require(self.value(var, place)? == ty, "an operand has the wrong type")
    }

    fn item(&mut self, row: TypeId, index: u32) -> Typed {
        self.typing.types.item(row, index).map_or_else(|| fault("an index is out of range"), Ok)
    }

    fn instantiate(&mut self, binder: TypeId, former: Tag, at: TypeId, place: Place) -> Typed {
        self.parts(binder, former)?;
        self.typing.written(at, place.types)?;
        Ok(self.typing.types.instantiate(binder, at))
    }

    fn instance(&mut self, code: TypeId, at: TypeId, place: Place) -> Typed {
        require(self.rules.closed_functions, "this language has no code to instantiate")?;
        let signature =
            self.instantiate(self.parts(code, self.rules.function)?.first, Tag::Poly, at, place)?;
        Ok(self.typing.types.unary(self.rules.function, signature))
    }

    /// What is left of a signature or row after one value.
    fn argument(&mut self, signature: TypeId, var: VarId, place: Place) -> Typed {
        let node = self.parts(signature, Tag::HCons)?;
        self.has_type(var, node.first, place).map(|()| node.second)
    }

    /// What is left of a function's signature after the arguments.
    fn applied(&mut self, function: VarId, args: List<Arg>, place: Place) -> Typed {
        let signature = self.value_of(function, self.rules.function, place)?.first;
        self.store.slice(args).iter().try_fold(signature, |signature, &arg| match arg {
            Arg::Type(ty) => self.instantiate(signature, Tag::Poly, ty, place),
            Arg::Value(var) => self.argument(signature, var, place),
        })
    }

    fn all_arguments(&mut self, row: TypeId, vars: List<VarId>, place: Place) -> Checked {
        let rest = self.store.slice(vars).iter().try_fold(row, |row, &var| self.argument(row, var, place))?;
        require(rest == TypeId::NIL, "an argument is missing")
    }

    /// The result of a function that returns.
    fn call(&mut self, function: VarId, args: List<Arg>, place: Place) -> Typed {
        let rest = self.applied(function, args, place)?;
        Ok(self.parts(rest, Tag::Ret)?.first)
    }

    // Rules.

    /// The type that a `let` must give `var`.
    fn definition(&mut self, var: VarId, place: Place) -> Typed {
        let (store, declared) = (self.store, self.store.type_of(var));
        let def = store.def(var);
        // Any language may take a closure apart, since `fail` gives a value of any type.
        let is_closure = matches!(def, Def::Closure(..));
        require(self.rules.closed_functions || !is_closure, "this language has no closures")?;
        let (operand, due) = match def {
            Def::Tuple(fields) => {
                self.all_arguments(self.parts(declared, Tag::Tuple)?.first, fields, place)?;
                return Ok(declared);
            }
            Def::Field(tuple, index) => {
                let row = self.value_of(tuple, Tag::Tuple, place)?.first;
                return self.item(row, index);
            }
            Def::Unfold(x) => {
                let mu = self.value(x, place)?;
                return self.instantiate(mu, Tag::Mu, mu, place);
            }
            Def::Prim(op, at, args) => {
                if op.is_polymorphic() {
                    self.typing.written(at, place.types)?;
                }
                let (operands, result) = self.typing.types.prim(op, at);
                return self.all_arguments(operands, args, place).map(|()| result);
            }
            Def::CodeOf(closure) => return Ok(self.value_of(closure, Tag::Closure, place)?.first),
            Def::EnvOf(closure) => return Ok(self.value_of(closure, Tag::Closure, place)?.second),
            Def::Inst(code, at) => {
                let code = self.value(code, place)?;
                return self.instance(code, at, place);
            }
            Def::Inj(index, x) => (x, self.item(self.parts(declared, Tag::Sum)?.first, index)?),
            Def::Fold(x) => (x, self.instantiate(declared, Tag::Mu, declared, place)?),
            Def::Pack(hidden, x) => (x, self.instantiate(declared, Tag::Exists, hidden, place)?),
            Def::Closure(code, env) => {
                let closure = self.parts(declared, Tag::Closure)?;
                self.parts(closure.first, self.rules.function)?;
                self.parts(closure.second, Tag::Tuple)?;
                self.has_type(code, closure.first, place)?;
                (env, closure.second)
            }
            _ => fault("`let` binds what it cannot")?,
        };
        self.has_type(operand, due, place).map(|()| declared)
    }

    /// Checks a body whose parameters must be `signature`, in a scope of its own.
    fn entry(&mut self, mut at: StmtId, mut signature: TypeId, mut place: Place) -> Checked {
        let outer = self.scope.len();
        while signature != TypeId::NIL {
            let node = self.typing.types.node(signature);
            signature = match (node.tag, self.store.stmt(at)) {
                (Tag::HCons, _) => self.param(at, node.first, place).map(|()| node.second)?,
                (Tag::Poly, _) => self.ty_param(at, signature, &mut place)?,
                (Tag::Ret, Stmt::Return(k)) if matches!(self.store.def(k), Def::Return) => {
                    let row = self.typing.types.row(&[node.first]);
                    require(self.store.type_of(k) == row, "a function returns the wrong type")?;
                    self.bind(k).map(|()| TypeId::NIL)?
                }
                _ => fault("a function's parameters are not its signature")?,
            };
            at = at + 1;
        }
        deep(|| self.body(at, place))?;
        self.scope.drain(outer..).for_each(|var| self.bindings[var] = Binding::Over);
        Ok(())
    }

    fn functions(&mut self, group: &[VarId], place: Place) -> Checked {
        let store = self.store;
        group.iter().try_for_each(|&f| self.bind_value(f, store.type_of(f), place))?;
        group.iter().try_for_each(|&f| {
            let Def::Function(body) = store.def(f) else { return fault("a function has no body") };
            require(store.is_top_level(f) == self.rules.top_level, "a function is at the wrong level")?;
            let (signature, frame) =
                (self.parts(store.type_of(f), self.rules.function)?.first, self.scope.len());
            self.entry(
                body,
                signature,
                Place { frame, closed: if self.is_code(f) { frame } else { place.closed }, ..place },
            )
        })
    }

    fn join_point(&mut self, label: VarId, place: Place) -> Checked {
        let (Def::Label(body), row) = (self.store.def(label), self.store.type_of(label)) else {
            return fault("a label has no body");
        };
        let params = self.typing.types.unary(Tag::Tuple, row);
        self.typing.written(params, place.types)?;
        self.bind(label)?;
        let closed = if self.rules.closed_labels { self.scope.len() } else { place.closed };
        self.entry(body, row, Place { closed, ..place })
    }

    fn arm(&mut self, at: StmtId, params: &[TypeId], place: Place) -> Checked {
        let is_jump = matches!(self.store.stmt(at + params.len() as u32), Stmt::Goto(..));
        require(is_jump || !self.rules.closed_labels, "an arm is more than a jump")?;
        let row = self.typing.types.row(params);
        self.entry(at, row, place)
    }

    fn body(&mut self, mut at: StmtId, mut place: Place) -> Checked {
        let store = self.store;
        loop {
            let here = at;
            at = at + 1;
            match store.stmt(here) {
                Stmt::Param(_) | Stmt::TyParam(_) | Stmt::Return(_) => fault("a parameter is out of place")?,
                Stmt::Let(var) => {
                    let ty = self.definition(var, place)?;
                    self.bind_value(var, ty, place)?;
                }
                Stmt::Call(function, args) => {
                    let result = self.call(function, args, place)?;
                    self.param(at, result, place)?;
                    at = at + 1;
                }
                Stmt::Unpack(package) => {
                    self.value_of(package, Tag::Exists, place)?;
                    let content = self.ty_param(at, store.type_of(package), &mut place)?;
                    self.param(at + 1, content, place)?;
                    at = at + 2;
                }
                Stmt::Functions(group) => {
                    require(!self.rules.top_level || here == store.main(), "code is not at the top level")?;
                    self.functions(store.slice(group), place)?;
                }
                Stmt::Label(label) => self.join_point(label, place)?,
                Stmt::Jump(function, args) => {
                    return require(
                        self.applied(function, args, place)? == TypeId::NIL,
                        "an argument is missing",
                    );
                }
                Stmt::TailCall(function, args, k) => {
                    require(
                        matches!(store.def(k), Def::Return),
                        "a tail call does not return to the caller",
                    )?;
                    let (result, row) = (self.call(function, args, place)?, self.label(k, place)?);
                    return require(
                        self.typing.types.first(row) == result,
                        "a tail call has the wrong result",
                    );
                }
                Stmt::Goto(label, args) => {
                    let row = self.label(label, place)?;
                    return self.all_arguments(row, args, place);
                }
                Stmt::If0(test, zero, other) => {
                    self.has_type(test, TypeId::INT, place)?;
                    return [zero, other].into_iter().try_for_each(|arm| self.arm(arm, &[], place));
                }
                Stmt::Case(sum, arms) => {
                    let row = self.value_of(sum, Tag::Sum, place)?.first;
                    let (summands, arms) =
                        (self.typing.types.items(row).collect::<Vec<_>>(), store.slice(arms));
                    require(summands.len() == arms.len(), "a case has the wrong number of arms")?;
                    return arms.iter().zip(summands).try_for_each(|(&arm, ty)| self.arm(arm, &[ty], place));
                }
            }
        }
    }
}
