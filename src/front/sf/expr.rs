//! The expressions of `.sf`, by precedence climbing.

use super::{Param, Parsed, Parser};
use crate::Op;
use crate::front::ast::{
    Ast, Binder, Expr, ExprId, Infix, Name, Pat, PatId, RecDef, Try, Type, TypeId, TypeParam,
};
use crate::front::lexer::{Descent, Kind};
use crate::front::{Problem, Span};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Or,
    And,
    Compare,
    Concat,
    Sum,
    Product,
    Unary,
}

enum Operator {
    Infix(Infix),
    Prim(Op),
}

/// An operator's level, the level of its right operand, and its meaning.
fn operator(symbol: &str) -> Option<(Level, Level, Operator)> {
    let compare = |op| (Level::Compare, Level::Concat, Operator::Infix(Infix::Compare(op)));
    let sum = |op| (Level::Sum, Level::Product, Operator::Prim(op));
    let product = |op| (Level::Product, Level::Unary, Operator::Prim(op));
    Some(match symbol {
        "||" => (Level::Or, Level::Or, Operator::Infix(Infix::Or)),
        "&&" => (Level::And, Level::And, Operator::Infix(Infix::And)),
        "=" => compare(Op::Eq),
        "<>" => compare(Op::Ne),
        "<" => compare(Op::Lt),
        "<=" => compare(Op::Le),
        ">" => compare(Op::Gt),
        ">=" => compare(Op::Ge),
        "^" => (Level::Concat, Level::Concat, Operator::Prim(Op::Concat)),
        "+" => sum(Op::Add),
        "-" => sum(Op::Sub),
        "+." => sum(Op::FAdd),
        "-." => sum(Op::FSub),
        "*" => product(Op::Mul),
        "/" => product(Op::Div),
        "mod" => product(Op::Mod),
        "*." => product(Op::FMul),
        "/." => product(Op::FDiv),
        _ => return None,
    })
}

/// A binding or a statement that waits for the rest of its block.
pub(super) enum Head {
    Let(PatId, ExprId),
    LetRec(Vec<RecDef>),
    Type(Name, Vec<TypeParam>, TypeId),
    Unpack(Name, PatId, ExprId),
    Statement(ExprId),
}

impl Parser<'_> {
    fn node(&mut self, start: Span, expr: Expr) -> ExprId {
        self.ast.expr(self.tokens.since(start), expr)
    }

    /// A run of bindings and statements is read in a loop, so its length is not nesting.
    pub(super) fn expr(&mut self) -> Parsed<ExprId> {
        let mut heads = Vec::new();
        let last = loop {
            let opener = self.tokens.next;
            let head = if matches!(self.tokens.peek(), "let" | "type" | "unpack" | "split") {
                let head = self.nested(Self::binding)?;
                self.tokens.close("in", opener)?;
                head
            } else if let Some(head) = self.import()? {
                head
            } else {
                let expr = self.operators(Level::Or)?;
                if !self.tokens.eat(";") {
                    break expr;
                }
                if self.is_cbpv { self.statement(expr) } else { Head::Statement(expr) }
            };
            heads.push((opener.span, head));
        };
        Ok(heads.into_iter().rfold(last, |rest, (start, head)| {
            let expr = match head {
                Head::Let(pattern, value) => Expr::Let(pattern, value, rest),
                Head::LetRec(group) => Expr::LetRec(group, rest),
                Head::Type(name, params, ty) => Expr::LetType(name, params, ty, rest),
                Head::Unpack(name, pattern, package) => Expr::Unpack(name, pattern, package, rest),
                Head::Statement(first) => Expr::Seq(first, rest),
            };
            self.node(start, expr)
        }))
    }

    fn binding(&mut self) -> Parsed<Head> {
        match self.tokens.advance().text {
            "type" => {
                let name = self.name()?;
                let params =
                    if self.tokens.peek() == "[" { self.bracketed(Self::type_param)? } else { Vec::new() };
                self.tokens.expect("=")?;
                Ok(Head::Type(name, params, self.ty()?))
            }
            "unpack" => {
                let name = self.between("[", "]", Self::name)?;
                let pattern = self.pattern()?;
                self.tokens.expect("=")?;
                Ok(Head::Unpack(name, pattern, self.expr()?))
            }
            "split" => self.split(),
            _ if self.tokens.eat("rec") => Ok(Head::LetRec(self.separated("and", Self::recursive)?)),
            _ => {
                let start = self.tokens.next.span;
                let pattern = self.pattern()?;
                let params = if let Pat::Var(_) = self.ast[pattern] { self.params()? } else { Vec::new() };
                let result = self.annotation()?;
                let definiens = if self.is_cbpv { Self::sequenced } else { Self::definiens };
                Ok(Head::Let(pattern, definiens(self, start, &params, result)?))
            }
        }
    }

    fn recursive(&mut self) -> Parsed<RecDef> {
        let span = self.tokens.next.span;
        let name = self.name()?;
        let params = self.params()?;
        if params.is_empty() && self.is_cbpv {
            return self.recursive_thunk(name, span);
        }
        if params.is_empty() {
            return Err(Problem::error(span, "`let rec` defines only functions, and this has no parameter"));
        }
        let Some(result) = self.annotation()? else {
            return Err(self.tokens.expected("`:` and the result type, which a recursive function needs"));
        };
        let ty = params.iter().rfold(result, |rest, &param| match param {
            Param::Value(_, ty) => self.type_node(span, Type::Arrow(ty, rest)),
            Param::Type(param) => self.type_node(span, Type::Bind(Binder::Forall, param, rest)),
        });
        let def = RecDef { name, span, ty, value: self.definiens(span, &params, Some(result))? };
        Ok(if self.is_cbpv { self.suspended(def) } else { def })
    }

    /// `= expr`, as a function of any parameters.
    pub(super) fn definiens(
        &mut self,
        start: Span,
        params: &[Param],
        result: Option<TypeId>,
    ) -> Parsed<ExprId> {
        self.tokens.expect("=")?;
        let body = self.expr()?;
        let body = self.annotated(body, result);
        Ok(self.function(start, params, body))
    }

    pub(super) fn annotated(&mut self, expr: ExprId, ty: Option<TypeId>) -> ExprId {
        ty.map_or(expr, |ty| self.ast.expr(self.ast.expr_span(expr), Expr::Annot(expr, ty)))
    }

    fn function(&mut self, start: Span, params: &[Param], body: ExprId) -> ExprId {
        params.iter().rfold(body, |body, &param| match param {
            Param::Value(pattern, ty) => self.node(start, Expr::Fun(pattern, ty, body)),
            Param::Type(param) => self.node(start, Expr::TyFun(param, body)),
        })
    }

    /// An expression whose operators bind at least as tightly as `least`.
    pub(super) fn operators(&mut self, least: Level) -> Parsed<ExprId> {
        self.nested(|p| {
            let start = p.tokens.next.span;
            let mut left = p.operand()?;
            while let Some((level, right_level, meaning)) =
                operator(p.tokens.peek()).filter(|op| op.0 >= least)
            {
                p.tokens.advance();
                let right = p.operators(right_level)?;
                if level == Level::Compare && operator(p.tokens.peek()).is_some_and(|next| next.0 == level) {
                    return Err(Problem::error(p.tokens.next.span, "comparisons do not chain")
                        .note("join two comparisons with `&&`"));
                }
                left = match meaning {
                    Operator::Infix(infix) => p.node(start, Expr::Infix(infix, left, right)),
                    Operator::Prim(op) => p.node(start, Expr::Prim(op, None, vec![left, right])),
                };
            }
            Ok(left)
        })
    }

    fn operand(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.next.span;
        let expr = match self.tokens.peek() {
            "let" | "type" | "unpack" | "split" => return self.expr(),
            _ if self.is_at_import() => return self.expr(),
            "fun" => return self.lambda(),
            "if" | "if0" => self.conditional()?,
            "case" => self.case()?,
            "return" | "thunk" => self.shift()?,
            "-" | "-." => self.negation()?,
            _ => return self.application(),
        };
        Ok(self.node(start, expr))
    }

    fn lambda(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.advance().span;
        let params = self.params()?;
        if params.is_empty() {
            return Err(self.tokens.expected("a parameter"));
        }
        self.tokens.expect("->")?;
        let body = self.expr()?;
        Ok(self.function(start, &params, body))
    }

    fn conditional(&mut self) -> Parsed<Expr> {
        let opener = self.tokens.advance();
        let test = self.expr()?;
        self.tokens.close("then", opener)?;
        let yes = self.expr()?;
        self.tokens.close("else", opener)?;
        let no = self.operators(Level::Or)?;
        Ok(if opener.text == "if" { Expr::If(test, yes, no) } else { Expr::If0(test, yes, no) })
    }

    fn case(&mut self) -> Parsed<Expr> {
        let opener = self.tokens.advance();
        let result = (self.tokens.peek() == "[").then(|| self.type_argument()).transpose()?;
        let scrutinee = self.expr()?;
        self.tokens.close("of", opener)?;
        let arms = self.between("{", "}", |p| {
            if p.tokens.peek() == "}" {
                return Ok(Vec::new());
            }
            p.tokens.eat("|");
            p.separated("|", |p| {
                let pattern = p.pattern()?;
                p.tokens.expect("->")?;
                Ok((pattern, p.expr()?))
            })
        })?;
        Ok(Expr::Case(scrutinee, arms, result))
    }

    fn negation(&mut self) -> Parsed<Expr> {
        let sign = self.tokens.advance();
        Ok(match (sign.text, self.tokens.next.kind) {
            ("-", Kind::Int) => Expr::Int(self.tokens.int(true)?),
            ("-", Kind::Float) => Expr::Float(-self.tokens.float()?),
            ("-", _) => {
                let zero = self.ast.at(sign.span).int(0);
                Expr::Prim(Op::Sub, None, vec![zero, self.operators(Level::Unary)?])
            }
            _ => Expr::Prim(Op::FNeg, None, vec![self.operators(Level::Unary)?]),
        })
    }

    fn application(&mut self) -> Parsed<ExprId> {
        let (start, is_try) = (self.tokens.next.span, self.tokens.next.text == "try" && !self.is_cbpv);
        let mut function = self.application_head()?;
        if is_try && self.tokens.peek() == "{" && matches!(self.ast[function], Expr::Var(_)) {
            return self.handled().map(|expr| self.node(start, expr));
        }
        loop {
            if self.tokens.peek() == "[" {
                for ty in self.bracketed(Self::ty)? {
                    function = self.node(start, Expr::TyApp(function, ty));
                }
            } else if matches!(self.tokens.next.kind, Kind::Name | Kind::Int | Kind::Float | Kind::String)
                || matches!(self.tokens.peek(), "(" | "true" | "false")
            {
                let argument = self.atom()?;
                function = self.node(start, Expr::App(function, argument));
            } else {
                return Ok(function);
            }
        }
    }

    /// What follows `try`. Neither that nor `with` is reserved, since a name is never followed by `{`.
    fn handled(&mut self) -> Parsed<Expr> {
        let body = self.between("{", "}", Self::expr)?;
        if self.tokens.next.text != "with" {
            return Err(self.tokens.expected("`with` and a handler"));
        }
        self.tokens.advance();
        let failure = self.pattern()?;
        self.tokens.expect("->")?;
        Ok(Expr::Try(Try { body, then: None, failure, handler: self.expr()? }))
    }

    fn application_head(&mut self) -> Parsed<ExprId> {
        if !matches!(self.tokens.peek(), "fst" | "snd" | "force" | "unfold" | "fold" | "pack" | "inj") {
            return self.atom();
        }
        let word = self.tokens.advance();
        let expr = match word.text {
            "fst" => Expr::Proj(self.atom()?, 0),
            "snd" => Expr::Proj(self.atom()?, 1),
            "force" => Expr::Force(self.atom()?),
            "unfold" => Expr::Unfold(self.atom()?),
            "fold" => Expr::Fold(self.type_argument()?, self.atom()?),
            "pack" => Expr::Pack(self.type_argument()?, self.type_argument()?, self.atom()?),
            _ => {
                let summand = usize::try_from(self.tokens.int(false)?).unwrap_or(usize::MAX);
                Expr::Inj(summand, self.type_argument()?, self.atom()?)
            }
        };
        Ok(self.node(word.span, expr))
    }

    fn atom(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.next.span;
        let mut atom = if self.tokens.peek() == "(" {
            let item = |p: &mut Self| {
                let (expr, ty) = (p.expr()?, p.annotation()?);
                Ok(p.annotated(expr, ty))
            };
            self.parenthesised(item, |ast: &mut Ast, span, fields| ast.expr(span, Expr::Tuple(fields)))?
        } else {
            let leaf = self.leaf()?;
            self.node(start, leaf)
        };
        while self.tokens.eat(".") {
            let field = self.tokens.field()?;
            atom = self.node(start, Expr::Proj(atom, field));
        }
        Ok(atom)
    }

    fn leaf(&mut self) -> Parsed<Expr> {
        let kind = self.tokens.next.kind;
        Ok(match kind {
            Kind::Name => Expr::Var(self.name()?),
            Kind::Int => Expr::Int(self.tokens.int(false)?),
            Kind::Float => Expr::Float(self.tokens.float()?),
            Kind::String => Expr::String(self.tokens.string()?),
            _ if self.is_cbpv && self.tokens.peek() == "{" => self.pair()?,
            _ if self.tokens.eat("true") => Expr::Bool(true),
            _ if self.tokens.eat("false") => Expr::Bool(false),
            _ => return Err(self.tokens.expected("an expression")),
        })
    }
}
