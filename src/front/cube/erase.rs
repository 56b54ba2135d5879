//! From the calculus of constructions to F-omega, by erasing dependency.
//!
//! ```text
//! |Πx:C. K| = |K|        |λx:C. D| = |D|        |C O| = |C|        |Πx:C. D| = |C| → |D|
//! ```
//!
//! Everything else is taken part by part. No object is left in a type, and convertible types have
//! convertible erasures, so each object keeps its shape and has the erasure of its type.

use rustc_hash::FxHashMap;

use super::legal_name;
use crate::front::ast::{self, Ast, Expr, ExprId, KindId, Name, Type, TypeId, TypeParam};
use crate::front::elaborate::elaborate;
use crate::lang::cube::program::{Data, Encoding};
use crate::lang::cube::store::{Binder, Class, Id, Levels, Node, Store};
use crate::lang::cube::{Cube, Error, Program};
use crate::{AnyProgram, Op, deep, sf::Sf};

impl Program<Cube> {
    /// The same closed object in System F with type operators, with the definitions that it needs.
    ///
    /// # Errors
    ///
    /// If it is not a closed object, or passes a limit on System F's types.
    pub fn erase(&self) -> Result<AnyProgram<Sf>, Error> {
        self.erased(None)
    }

    /// As [`erase`](Self::erase), but a Church numeral is run to give an `int`, and a Church Boolean
    /// to give a `bool`. A definition that would unfold to far more than the program is replaced by
    /// its normal form, if that is small and quick to find.
    ///
    /// ```
    /// use ferrotal::{Options, Pipeline, cube::{Cube, Program}};
    ///
    /// let two: Program<Cube> = r"\(a : *) -> \(s : a -> a) -> \(z : a) -> s (s z)".parse()?;
    /// let assembly = Pipeline::default().compile(two.executable()?)?;
    /// assert_eq!(assembly.interpret(&Options::default(), &mut std::io::sink())?.value.to::<i64>()?, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`erase`](Self::erase).
    pub fn executable(&self) -> Result<AnyProgram<Sf>, Error> {
        self.shortened().erased(self.encoding()?)
    }

    fn erased(&self, encoding: Option<Encoding>) -> Result<AnyProgram<Sf>, Error> {
        let (Data { store, main, .. }, needed, mut ast) = (&*self.data, self.needed()?, Ast::default());
        let globals = store.declarations.iter().map(|it| ast.fresh(&legal_name(&store[it.name]))).collect();
        let mut eraser =
            Eraser { store, ast, globals, locals: Levels::default(), kinds: FxHashMap::default() };
        let mut body = eraser.object(*main);
        if let Some(encoding) = encoding {
            body = decode(&mut eraser.ast, body, encoding);
        }
        for (index, declaration) in store.declarations.iter().enumerate().rev().filter(|it| needed[it.0]) {
            body = eraser.define(eraser.globals[index], declaration.term(), body);
        }
        elaborate(&eraser.ast, body).map_err(|mut problems| Error::limit(problems.swap_remove(0)))
    }
}

/// `object [int] (fun n -> n + 1) 0`, or `object [bool] true false`.
fn decode(ast: &mut Ast, object: ExprId, encoding: Encoding) -> ExprId {
    let (n, span) = (ast.fresh("n"), ast.expr_span(object));
    let mut at = ast.at(span);
    let (ty, arguments) = match encoding {
        Encoding::Bool => (at.bool_type(), [true, false].map(|truth| at.expr(Expr::Bool(truth)))),
        Encoding::Number => {
            let (int, operands) = (at.ty(Type::Int), [at.var(n), at.int(1)]);
            let next = at.prim(Op::Add, operands);
            (int, [at.fun(n, int, next), at.int(0)])
        }
    };
    let instance = at.expr(Expr::TyApp(object, ty));
    arguments.into_iter().fold(instance, |function, argument| at.app(function, argument))
}

struct Eraser<'a> {
    store: &'a Store,
    ast: Ast,
    globals: Vec<Name>,
    locals: Levels<Option<Name>>,
    /// System F has no names for kinds, so a definition of one is erased once and shared.
    kinds: FxHashMap<Id, KindId>,
}

impl Eraser<'_> {
    fn define(&mut self, name: Name, value: Id, body: ExprId) -> ExprId {
        let span = self.store.span(value);
        match self.store.class(value) {
            Class::Kind => body,
            Class::Constructor => {
                let ty = self.constructor(value);
                self.ast.expr(span, Expr::LetType(name, Vec::new(), ty, body))
            }
            Class::Object => {
                let value = self.object(value);
                self.ast.at(span).let_(name, value, body)
            }
        }
    }

    fn object(&mut self, term: Id) -> ExprId {
        let span = self.store.span(term);
        let expr = deep(|| match self.store[term] {
            Node::Lam(binder) if self.is_object(binder) => {
                let (ty, (name, body)) = (self.constructor(binder.domain), self.under(binder, Self::object));
                Expr::Fun(self.ast.pat(span, ast::Pat::Var(name)), ty, body)
            }
            Node::Lam(binder) => {
                let (kind, (name, body)) = (self.kind(binder.domain), self.under(binder, Self::object));
                Expr::TyFun(TypeParam { name, kind }, body)
            }
            Node::App(function, argument) => match self.store.class(argument) {
                Class::Object => Expr::App(self.object(function), self.object(argument)),
                _ => Expr::TyApp(self.object(function), self.constructor(argument)),
            },
            variable => Expr::Var(self.name(variable)),
        });
        self.ast.expr(span, expr)
    }

    fn constructor(&mut self, term: Id) -> TypeId {
        let ty = match self.store[term] {
            Node::Lam(binder) if self.is_object(binder) => return deep(|| self.constructor(binder.body)),
            Node::App(operator, argument) if self.store.class(argument) == Class::Object => {
                return deep(|| self.constructor(operator));
            }
            Node::Pi(binder) if self.is_object(binder) => {
                deep(|| Type::Arrow(self.constructor(binder.domain), self.constructor(binder.body)))
            }
            Node::Lam(binder) => self.quantified(ast::Binder::Lambda, binder),
            Node::Pi(binder) => self.quantified(ast::Binder::Forall, binder),
            Node::App(operator, argument) => {
                deep(|| Type::App(self.constructor(operator), self.constructor(argument)))
            }
            variable => Type::Named(self.name(variable), Vec::new()),
        };
        self.ast.ty(self.store.span(term), ty)
    }

    fn quantified(&mut self, former: ast::Binder, binder: Binder) -> Type {
        let (kind, (name, body)) = (self.kind(binder.domain), self.under(binder, Self::constructor));
        Type::Bind(former, TypeParam { name, kind }, body)
    }

    fn kind(&mut self, term: Id) -> KindId {
        if let Some(&known) = self.kinds.get(&term) {
            return known;
        }
        let kind = deep(|| match self.store[term] {
            Node::Global(global) => self.kind(self.store[global].term()),
            Node::Pi(binder) if self.is_object(binder) => self.kind(binder.body),
            Node::Pi(binder) => {
                let (from, to) = (self.kind(binder.domain), self.kind(binder.body));
                self.ast.arrow_kind(from, to)
            }
            _ => KindId::STAR,
        });
        self.kinds.insert(term, kind);
        kind
    }

    /// Whether the binder's variable is an object.
    fn is_object(&self, binder: Binder) -> bool {
        self.store.class(binder.domain) == Class::Constructor
    }

    fn under<R>(&mut self, binder: Binder, erase: fn(&mut Self, Id) -> R) -> (Name, R) {
        let name = self.ast.fresh(&self.store[binder.name]);
        let outer = self.locals.replace(binder.level, Some(name));
        let body = deep(|| erase(self, binder.body));
        self.locals.replace(binder.level, outer);
        (name, body)
    }

    fn name(&mut self, variable: Node) -> Name {
        match variable {
            Node::Global(global) => self.globals[global.index()],
            Node::Var(level, _) if let Some(name) = *self.locals.at(level) => name,
            _ => unreachable!("a checked program is well sorted and well scoped"),
        }
    }
}
