//! Checks a block program against its language's rules at run time, for `--lint`.

use super::{Arg, Def, Rules, Stmt};
use crate::kernel::env::Env;
use crate::kernel::lint::{Checked, Typing, require};
use crate::kernel::store::{List, Store};
use crate::kernel::table::{TypeId, TypeNode, Types};
use crate::kernel::{LintError, Literal, program::ProgramData};
use crate::stack::deep;
use crate::types::shape::Tag;

pub(in crate::kernel) fn lint(program: &ProgramData, rules: Rules) -> Result<Types, LintError> {
    let store = &*program.store;
    let bindings = vec![Binding::NotYet; store.vars.len()];
    let mut check = Check { store, program, rules, typing: Typing::new(store), bindings, scope: Vec::new() };
    let place = Place { types: check.typing.chains.root(0), frame: 0, closed: 0 };
    check.typing.written(program.ty, place.types)?;
    check.body(program.root, place)?;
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
    scope: Vec<u32>,
}

type Typed = Result<TypeId, LintError>;

fn fault<T>(what: &str) -> Result<T, LintError> {
    Err(LintError(what.into()))
}

impl Check<'_> {
    // Variables.

    fn bind(&mut self, var: u32) -> Checked {
        let before = std::mem::replace(&mut self.bindings[var as usize], Binding::At(self.scope.len()));
        self.scope.push(var);
        require(before == Binding::NotYet, "a variable is bound twice")
    }

    fn bind_value(&mut self, var: u32, ty: TypeId, place: Place) -> Checked {
        require(self.store.var(var).ty == ty, "a variable is bound at the wrong type")?;
        require(self.store.as_ty_var(ty) != Some(var), "a type variable is bound as a value")?;
        self.typing.written(ty, place.types)?;
        self.bind(var)
    }

    /// Checks that the statement at `at` binds a parameter of the type `ty`.
    fn param(&mut self, at: u32, ty: TypeId, place: Place) -> Checked {
        match self.store.stmt(at) {
            Stmt::Param(var) if matches!(self.store.def(var), Def::Param) => self.bind_value(var, ty, place),
            _ => fault("a parameter is missing"),
        }
    }

    /// Binds the type parameter at `at`, and gives the body of `binder` at it.
    fn ty_param(&mut self, at: u32, binder: TypeId, place: &mut Place) -> Typed {
        let Stmt::TyParam(var) = self.store.stmt(at) else { return fault("a type parameter is missing") };
        place.types = self.typing.bind_type(place.types, var)?;
        // Each piece of hoisted code binds afresh the variables that it was generalised over.
        if self.rules.top_level && self.bindings[var as usize] == Binding::Over {
            self.bindings[var as usize] = Binding::NotYet;
        }
        self.bind(var)?;
        Ok(self.typing.types.instantiate(binder, self.store.var(var).ty))
    }

    fn position(&self, var: u32) -> Result<usize, LintError> {
        if let Binding::At(at) = self.bindings[var as usize] {
            Ok(at)
        } else {
            fault("a variable is out of scope")
        }
    }

    fn is_code(&self, var: u32) -> bool {
        matches!(self.store.def(var), Def::Function(_))
            && (self.rules.closed_functions || self.store.var(var).facts.code)
    }

    fn value(&mut self, var: u32, place: Place) -> Typed {
        let (store, ty) = (self.store, self.store.var(var).ty);
        let due = match store.def(var) {
            Def::Literal(at) => match &store.literals[at as usize] {
                &Literal::Int(n) if Literal::int(n) != Literal::Int(n) => fault("an integer is too large")?,
                literal => literal.ty(),
            },
            Def::Unit => TypeId::UNIT,
            Def::Instance(code, types) => {
                let code = self.value(code, place)?;
                store
                    .slice(types)
                    .iter()
                    .try_fold(code, |code, &at| self.instance(code, TypeId(at), place))?
            }
            Def::Return | Def::Label(_) | Def::Halt | Def::Bound(..) => fault("a label is used as a value")?,
            _ => {
                require(store.as_ty_var(ty) != Some(var), "a type variable is used as a value")?;
                let is_visible = self.position(var)? >= place.closed || self.is_code(var);
                return require(is_visible, "closed code mentions an outer value").map(|()| ty);
            }
        };
        require(ty == due, "a constant has the wrong type").map(|()| ty)
    }

    /// The row of a label's parameters.
    fn label(&mut self, var: u32, place: Place) -> Typed {
        let row = self.store.var(var).ty;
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
    fn value_of(&mut self, var: u32, former: Tag, place: Place) -> Result<TypeNode, LintError> {
        let ty = self.value(var, place)?;
        self.parts(ty, former)
    }

    fn has_type(&mut self, var: u32, ty: TypeId, place: Place) -> Checked {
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

    /// What is left of a signature or row after the arguments.
    fn arguments(&mut self, signature: TypeId, args: List, place: Place) -> Typed {
        self.store.args(args).try_fold(signature, |signature, arg| match arg {
            Arg::Type(ty) => self.instantiate(signature, Tag::Poly, ty, place),
            Arg::Value(var) => {
                let node = self.parts(signature, Tag::HCons)?;
                self.has_type(var, node.first, place).map(|()| node.second)
            }
        })
    }

    fn all_arguments(&mut self, signature: TypeId, args: List, place: Place) -> Checked {
        require(self.arguments(signature, args, place)? == TypeId::NIL, "an argument is missing")
    }

    /// The result of a function that returns.
    fn call(&mut self, function: u32, args: List, place: Place) -> Typed {
        let signature = self.value_of(function, self.rules.function, place)?.first;
        let rest = self.arguments(signature, args, place)?;
        Ok(self.parts(rest, Tag::Ret)?.first)
    }

    // Rules.

    /// The type that a `let` must give `var`.
    fn definition(&mut self, var: u32, place: Place) -> Typed {
        let (store, declared) = (self.store, self.store.var(var).ty);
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
    fn entry(&mut self, mut at: u32, mut signature: TypeId, mut place: Place) -> Checked {
        let outer = self.scope.len();
        while signature != TypeId::NIL {
            let node = self.typing.types.node(signature);
            signature = match (node.tag, self.store.stmt(at)) {
                (Tag::HCons, _) => self.param(at, node.first, place).map(|()| node.second)?,
                (Tag::Poly, _) => self.ty_param(at, signature, &mut place)?,
                (Tag::Ret, Stmt::Return(k)) if matches!(self.store.def(k), Def::Return) => {
                    let row = self.typing.types.row(&[node.first]);
                    require(self.store.var(k).ty == row, "a function returns the wrong type")?;
                    self.bind(k).map(|()| TypeId::NIL)?
                }
                _ => fault("a function's parameters are not its signature")?,
            };
            at += 1;
        }
        deep(|| self.body(at, place))?;
        self.scope.drain(outer..).for_each(|var| self.bindings[var as usize] = Binding::Over);
        Ok(())
    }

    fn functions(&mut self, group: &[u32], place: Place) -> Checked {
        let store = self.store;
        group.iter().try_for_each(|&f| self.bind_value(f, store.var(f).ty, place))?;
        group.iter().try_for_each(|&f| {
            let Def::Function(body) = store.def(f) else { return fault("a function has no body") };
            require(
                store.var(f).facts.top_level == self.rules.top_level,
                "a function is at the wrong level",
            )?;
            let (signature, frame) =
                (self.parts(store.var(f).ty, self.rules.function)?.first, self.scope.len());
            self.entry(
                body,
                signature,
                Place { frame, closed: if self.is_code(f) { frame } else { place.closed }, ..place },
            )
        })
    }

    fn join_point(&mut self, label: u32, place: Place) -> Checked {
        let (Def::Label(body), row) = (self.store.def(label), self.store.var(label).ty) else {
            return fault("a label has no body");
        };
        let params = self.typing.types.unary(Tag::Tuple, row);
        self.typing.written(params, place.types)?;
        self.bind(label)?;
        let closed = if self.rules.closed_labels { self.scope.len() } else { place.closed };
        self.entry(body, row, Place { closed, ..place })
    }

    fn arm(&mut self, at: u32, params: &[TypeId], place: Place) -> Checked {
        let is_jump = matches!(self.store.stmt(at + params.len() as u32), Stmt::Goto(..));
        require(is_jump || !self.rules.closed_labels, "an arm is more than a jump")?;
        let row = self.typing.types.row(params);
        self.entry(at, row, place)
    }

    fn body(&mut self, mut at: u32, mut place: Place) -> Checked {
        let store = self.store;
        loop {
            let here = at;
            at += 1;
            match store.stmt(here) {
                Stmt::Param(_) | Stmt::TyParam(_) | Stmt::Return(_) => fault("a parameter is out of place")?,
                Stmt::Let(var) => {
                    let ty = self.definition(var, place)?;
                    self.bind_value(var, ty, place)?;
                }
                Stmt::Call(function, args) => {
                    let result = self.call(function, args, place)?;
                    self.param(at, result, place)?;
                    at += 1;
                }
                Stmt::Unpack(package) => {
                    self.value_of(package, Tag::Exists, place)?;
                    let content = self.ty_param(at, store.var(package).ty, &mut place)?;
                    self.param(at + 1, content, place)?;
                    at += 2;
                }
                Stmt::Functions(group) => {
                    require(
                        !self.rules.top_level || here == self.program.root,
                        "code is not at the top level",
                    )?;
                    self.functions(store.slice(group), place)?;
                }
                Stmt::Label(label) => self.join_point(label, place)?,
                Stmt::Jump(function, args) => {
                    let signature = self.value_of(function, self.rules.function, place)?.first;
                    return self.all_arguments(signature, args, place);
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
