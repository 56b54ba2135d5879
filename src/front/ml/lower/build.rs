//! Builds `.sf` expressions and keeps their effects, by which it orders operands from the right.

use rustc_hash::FxHashMap;

use crate::Op;
use crate::front::Span;
use crate::front::ast::{Ast, Expr, ExprId, Name, Pat, RecDef, Type, TypeId};
use crate::front::ml::syntax::Literal;

/// What evaluating an expression may do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effect {
    None,
    /// Read or allocate mutable state.
    Read,
    Any,
}

/// Bindings, in the order in which they run.
pub(super) type Lets = Vec<(Name, ExprId)>;

/// The parameters of a loop or a join point. Any number but one make a tuple.
pub(super) type Params = Vec<(Name, TypeId)>;

#[derive(Default)]
pub(super) struct Builder {
    pub ast: Ast,
    /// The place of the nodes that are made next.
    pub span: Span,
    effects: Vec<Effect>,
    /// The type of each join point.
    joins: FxHashMap<Name, TypeId>,
}

impl Builder {
    pub fn effect(&self, expr: ExprId) -> Effect {
        self.effects[expr.index()]
    }

    pub fn set_effect(&mut self, expr: ExprId, effect: Effect) {
        self.effects[expr.index()] = effect;
    }

    fn worst<'e>(&self, exprs: impl IntoIterator<Item = &'e ExprId>) -> Effect {
        exprs.into_iter().map(|&expr| self.effect(expr)).max().unwrap_or(Effect::None)
    }

    pub fn expr(&mut self, expr: Expr) -> ExprId {
        let effect = match &expr {
            Expr::Var(_) | Expr::Int(_) | Expr::Float(_) | Expr::String(_) | Expr::Bool(_) => Effect::None,
            Expr::Fun(..) | Expr::TyFun(..) => Effect::None,
            Expr::Prim(Op::Div | Op::Mod, _, args) if matches!(self.ast[args[1]], Expr::Int(1..)) => {
                self.worst(args)
            }
            Expr::Prim(op, _, args) if op.is_pure() => self.worst(args),
            Expr::Prim(op, _, args) if !op.has_effect() => self.worst(args).max(Effect::Read),
            Expr::Tuple(parts) => self.worst(parts),
            // A type abstraction has run once where it was bound, and nobody can see it run again.
            Expr::TyApp(inner, _) => self.effect(*inner),
            Expr::Proj(inner, _) | Expr::Inj(_, _, inner) | Expr::Fold(_, inner) | Expr::Unfold(inner) => {
                self.effect(*inner)
            }
            Expr::LetRec(_, body) => self.effect(*body),
            Expr::Let(_, value, body) | Expr::Seq(value, body) => self.worst([value, body]),
            Expr::If(test, yes, no) => self.worst([test, yes, no]),
            Expr::Case(subject, arms, _) => self.worst(arms.iter().map(|(_, arm)| arm).chain([subject])),
            _ => Effect::Any,
        };
        self.effects.push(effect);
        // A failure in the library has the place of the call that led to it.
        self.ast.expr(if self.span.range().is_empty() { Span::NONE } else { self.span }, expr)
    }

    pub fn ty(&mut self, ty: Type) -> TypeId {
        self.ast.ty(self.span, ty)
    }

    pub fn pat(&mut self, name: Option<Name>) -> crate::front::ast::PatId {
        self.ast.pat(self.span, name.map_or(Pat::Wild, Pat::Var))
    }

    pub fn var(&mut self, name: Name) -> ExprId {
        self.expr(Expr::Var(name))
    }

    pub fn unit(&mut self) -> ExprId {
        self.expr(Expr::Tuple(Vec::new()))
    }

    pub fn int(&mut self, value: i64) -> ExprId {
        self.expr(Expr::Int(value))
    }

    pub fn bool(&mut self, value: bool) -> ExprId {
        self.expr(Expr::Bool(value))
    }

    pub fn string(&mut self, text: &str) -> ExprId {
        self.literal(Literal::String(text.as_bytes()))
    }

    pub fn literal(&mut self, literal: Literal<'_>) -> ExprId {
        self.expr(match literal {
            Literal::Int(n) => Expr::Int(n),
            Literal::Char(c) => Expr::Int(c.into()),
            Literal::Float(x) => Expr::Float(x),
            Literal::String(bytes) => Expr::String(bytes.into()),
        })
    }

    pub fn prim(&mut self, op: Op, args: impl Into<Vec<ExprId>>) -> ExprId {
        self.expr(Expr::Prim(op, None, args.into()))
    }

    /// `op (value, constant)`
    pub fn with_int(&mut self, op: Op, value: ExprId, constant: i64) -> ExprId {
        let constant = self.int(constant);
        self.prim(op, [value, constant])
    }

    pub fn if_(&mut self, test: ExprId, yes: ExprId, no: ExprId) -> ExprId {
        self.expr(Expr::If(test, yes, no))
    }

    pub fn not(&mut self, test: ExprId) -> ExprId {
        let (yes, no) = (self.bool(false), self.bool(true));
        self.if_(test, yes, no)
    }

    pub fn fun(&mut self, name: Name, ty: TypeId, body: ExprId) -> ExprId {
        let pat = self.pat(Some(name));
        self.expr(Expr::Fun(pat, ty, body))
    }

    /// A function of some parameters, and the type of its argument.
    fn function(&mut self, params: &Params, body: ExprId) -> (ExprId, TypeId) {
        if let [(name, ty)] = params[..] {
            return (self.fun(name, ty, body), ty);
        }
        let (pats, types) = params.iter().map(|&(name, ty)| (self.pat(Some(name)), ty)).unzip();
        let (pat, ty) = (self.ast.pat(self.span, Pat::Tuple(pats)), self.ty(Type::Tuple(types)));
        (self.expr(Expr::Fun(pat, ty, body)), ty)
    }

    /// Binds a function that will only be called by `jump`. It becomes a `let rec`, which is what
    /// the optimiser turns into a label.
    pub fn join(&mut self, name: Name, params: &Params, body: ExprId, result: TypeId, lets: &mut Lets) {
        let (function, from) = self.function(params, body);
        let ty = self.ty(Type::Arrow(from, result));
        self.joins.insert(name, ty);
        lets.push((name, function));
    }

    /// Calls a loop or a join point, on `first` and then some variables.
    pub fn jump(
        &mut self,
        function: Name,
        first: Option<ExprId>,
        rest: impl IntoIterator<Item = Name>,
    ) -> ExprId {
        let args: Vec<_> = first.into_iter().chain(rest.into_iter().map(|name| self.var(name))).collect();
        let arg = if let [only] = args[..] { only } else { self.expr(Expr::Tuple(args)) };
        let function = self.var(function);
        self.expr(Expr::App(function, arg))
    }

    pub fn let_(&mut self, name: Name, value: ExprId, body: ExprId) -> ExprId {
        if let Some(ty) = self.joins.remove(&name) {
            return self.expr(Expr::LetRec(vec![RecDef { name, span: self.span, ty, value }], body));
        }
        let pat = self.pat(Some(name));
        self.expr(Expr::Let(pat, value, body))
    }

    /// Runs `first`, of type `unit`, and then `rest`.
    pub fn then(&mut self, first: ExprId, rest: ExprId) -> ExprId {
        if matches!(&self.ast[first], Expr::Tuple(_)) { rest } else { self.expr(Expr::Seq(first, rest)) }
    }

    /// Evaluates `first`, of any type, and drops its value.
    pub fn discard(&mut self, first: ExprId, rest: ExprId) -> ExprId {
        let pat = self.pat(None);
        self.expr(Expr::Let(pat, first, rest))
    }

    pub fn lets(&mut self, lets: Lets, body: ExprId) -> ExprId {
        lets.into_iter().rev().fold(body, |body, (name, value)| self.let_(name, value, body))
    }

    /// A variable that has the value of `expr`.
    pub fn name(&mut self, expr: ExprId, lets: &mut Lets) -> Name {
        if let Expr::Var(name) = self.ast[expr] {
            return name;
        }
        let name = self.ast.fresh("t");
        lets.push((name, expr));
        name
    }

    /// A variable or a number that has the value of `expr`, and may be given to `again`.
    pub fn share(&mut self, expr: ExprId, lets: &mut Lets) -> ExprId {
        if let Expr::Var(_) | Expr::Int(_) | Expr::Float(_) = self.ast[expr] {
            return expr;
        }
        let name = self.name(expr, lets);
        self.var(name)
    }

    /// Another use of a shared value, since expressions must form a tree.
    pub fn again(&mut self, shared: ExprId) -> ExprId {
        self.expr(self.ast[shared].clone())
    }

    /// Evaluates, from the right, those of the operands that are not pure.
    pub fn settle(&mut self, operands: &mut [ExprId], lets: &mut Lets) {
        for operand in operands.iter_mut().rev() {
            if self.effect(*operand) != Effect::None {
                *operand = self.share(*operand, lets);
            }
        }
    }

    /// The fewest bindings that make operands that run from the left seem to run from the right.
    pub fn order(&mut self, operands: &mut [ExprId]) -> Lets {
        let mut lets = Vec::new();
        let first = operands.iter().position(|&operand| self.effect(operand) != Effect::None);
        if let Some(first) = first.filter(|_| self.worst(&*operands) == Effect::Any) {
            self.settle(&mut operands[first + 1..], &mut lets);
        }
        lets
    }

    /// A curried call that evaluates all its arguments, from the right, before any application.
    pub fn call(&mut self, function: ExprId, mut args: Vec<ExprId>) -> ExprId {
        let Some((first, later)) = args.split_first_mut() else { return function };
        let (mut lets, mut head) = (Vec::new(), [function, *first]);
        self.settle(later, &mut lets);
        lets.extend(self.order(&mut head));
        *first = head[1];
        let call = args.into_iter().fold(head[0], |function, arg| self.expr(Expr::App(function, arg)));
        self.lets(lets, call)
    }
}
