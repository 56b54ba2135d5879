//! The parser of `.fsml`, the source language of *Compiling by Push-Value*.

use rustc_hash::FxHashMap;

use super::ast::{Ast, Expr, ExprId, Name, Pat, PatId, Type, TypeId};
use super::lexer::{Descent, Dialect, Kind, Tokens};
use super::{Problem, Source, Span};
use crate::Op;

type Parsed<T> = Result<T, Problem>;

#[rustfmt::skip]
static DIALECT: Dialect = Dialect {
    is_keyword: |word| {
        matches!(word, "as" | "case" | "check" | "fn" | "I2S" | "in" | "inj" | "let" | "print" | "split")
    },
    symbols: &[
        "(", ")", "[", "]", "{", "}", "<", ">", ",", ";", ":", "|", "=>", "=", "->", "+", "-", "*", "/", "^",
    ],
    synonyms: &[("λ", "fn"), ("→", "->"), ("×", "*"), ("⟨", "<"), ("⟩", ">")],
    comment: ("(*", "*)"),
    operator_letters: "",
};

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Sum,
    Product,
    Concat,
    Application,
}

pub(crate) fn parse(source: &Source, ast: &mut Ast) -> Parsed<ExprId> {
    let mut parser = Parser { tokens: Tokens::new(source, &DIALECT), ast, names: FxHashMap::default() };
    let program = parser.term()?;
    parser.tokens.take(Kind::End, "an operator or the end of the file")?;
    Ok(program)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    ast: &'a mut Ast,
    /// Names of its own, so that the built-in values of `.sf` are out of scope.
    names: FxHashMap<&'a str, Name>,
}

impl<'a> Descent<'a> for Parser<'a> {
    fn tokens(&mut self) -> &mut Tokens<'a> {
        &mut self.tokens
    }
}

impl Parser<'_> {
    fn name(&mut self) -> Parsed<Name> {
        let text = self.tokens.take(Kind::Name, "a name")?.text;
        Ok(*self.names.entry(text).or_insert_with(|| self.ast.fresh(text)))
    }

    fn binder(&mut self) -> Parsed<PatId> {
        let span = self.tokens.next.span;
        let name = self.name()?;
        Ok(self.ast.pat(span, Pat::Var(name)))
    }

    fn ty(&mut self) -> Parsed<TypeId> {
        self.type_from(0)
    }

    /// A type with only the operators from `level` on. Each groups to the right.
    fn type_from(&mut self, level: usize) -> Parsed<TypeId> {
        let Some(symbol) = ["->", "+", "*"].get(level) else { return self.type_atom() };
        let start = self.tokens.next.span;
        let left = self.type_from(level + 1)?;
        if !self.tokens.eat(symbol) {
            return Ok(left);
        }
        let right = self.nested(|p| p.type_from(level))?;
        let ty = match *symbol {
            "->" => Type::Arrow(left, right),
            "+" => Type::Sum(vec![left, right]),
            _ => Type::Tuple(vec![left, right]),
        };
        Ok(self.ast.ty(self.tokens.since(start), ty))
    }

    fn type_atom(&mut self) -> Parsed<TypeId> {
        let ty = match self.tokens.next.text {
            "(" => return self.nested(|p| p.between("(", ")", Self::ty)),
            "unit" => Type::Tuple(Vec::new()),
            "int" => Type::Int,
            "string" => Type::String,
            _ => return Err(self.tokens.expected("`unit`, `int`, `string` or `(`")),
        };
        Ok(self.ast.ty(self.tokens.advance().span, ty))
    }

    fn node(&mut self, start: Span, expr: Expr) -> ExprId {
        self.ast.expr(self.tokens.since(start), expr)
    }

    fn term(&mut self) -> Parsed<ExprId> {
        self.operators(Level::Sum)
    }

    fn operators(&mut self, least: Level) -> Parsed<ExprId> {
        self.nested(|p| {
            let start = p.tokens.next.span;
            let mut left = p.operand()?;
            loop {
                let (op, right_level) = match p.tokens.peek() {
                    "+" if least <= Level::Sum => (Op::Add, Level::Product),
                    "-" if least <= Level::Sum => (Op::Sub, Level::Product),
                    "*" if least <= Level::Product => (Op::Mul, Level::Concat),
                    "/" if least <= Level::Product => (Op::Div, Level::Concat),
                    "^" if least <= Level::Concat => (Op::Concat, Level::Application),
                    _ => return Ok(left),
                };
                p.tokens.advance();
                let right = p.operators(right_level)?;
                left = p.node(start, Expr::Prim(op, None, vec![left, right]));
            }
        })
    }

    fn operand(&mut self) -> Parsed<ExprId> {
        if !(DIALECT.is_keyword)(self.tokens.peek()) || matches!(self.tokens.peek(), "as" | "in") {
            return self.application();
        }
        let opener = self.tokens.advance();
        let body = |p: &mut Self| p.tokens.close("in", opener).and_then(|()| p.term());
        let expr = match opener.text {
            "fn" => {
                let (binder, ty) = self.between("(", ")", |p| {
                    let binder = p.binder()?;
                    p.tokens.expect(":")?;
                    Ok((binder, p.ty()?))
                })?;
                self.tokens.expect("=>")?;
                Expr::Fun(binder, ty, self.term()?)
            }
            "let" => {
                let binder = self.binder()?;
                self.tokens.expect("=")?;
                Expr::Let(binder, self.term()?, body(self)?)
            }
            "split" => {
                let pair = self.term()?;
                self.tokens.close("as", opener)?;
                Expr::Let(self.pair_pattern()?, pair, body(self)?)
            }
            "check" => Expr::Seq(self.term()?, body(self)?),
            "inj" => self.injection()?,
            "case" => self.case()?,
            "I2S" => Expr::Prim(Op::StringOfInt, None, vec![self.operators(Level::Application)?]),
            _ => {
                let print = Expr::Prim(Op::PrintString, None, vec![self.operators(Level::Product)?]);
                if self.tokens.peek() == ";" {
                    let print = self.node(opener.span, print);
                    self.tokens.advance();
                    Expr::Seq(print, self.term()?)
                } else {
                    print
                }
            }
        };
        Ok(self.node(opener.span, expr))
    }

    fn pair_pattern(&mut self) -> Parsed<PatId> {
        let start = self.tokens.next.span;
        let (mut first, _, second) = (self.binder()?, self.tokens.expect(",")?, self.binder()?);
        // The second name shadows the first.
        if matches!((&self.ast[first], &self.ast[second]), (Pat::Var(a), Pat::Var(b)) if a == b) {
            first = self.ast.pat(start, Pat::Wild);
        }
        Ok(self.ast.pat(self.tokens.since(start), Pat::Tuple(vec![first, second])))
    }

    fn injection(&mut self) -> Parsed<Expr> {
        let sum = self.between("[", "]", Self::ty)?;
        let side = |p: &mut Self| {
            let side = ["1", "2"].iter().position(|&side| side == p.tokens.next.text);
            side.ok_or_else(|| p.tokens.expected("`1` or `2`")).inspect(|_| _ = p.tokens.advance())
        };
        let side = if self.tokens.peek() == "(" { self.between("(", ")", side)? } else { side(self)? };
        Ok(Expr::Inj(side, sum, self.atom()?))
    }

    fn case(&mut self) -> Parsed<Expr> {
        let scrutinee = self.term()?;
        let arm = |p: &mut Self| {
            let binder = p.binder()?;
            p.tokens.expect("=>")?;
            Ok((binder, p.term()?))
        };
        let arms = self.between("{", "}", |p| {
            let left = arm(p)?;
            p.tokens.expect("|")?;
            Ok(vec![left, arm(p)?])
        })?;
        Ok(Expr::Case(scrutinee, arms, None))
    }

    fn application(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.next.span;
        let mut function = self.atom()?;
        while matches!(self.tokens.next.kind, Kind::Name | Kind::Int | Kind::String)
            || matches!(self.tokens.peek(), "(" | "<")
        {
            let argument = self.atom()?;
            function = self.node(start, Expr::App(function, argument));
        }
        Ok(function)
    }

    fn atom(&mut self) -> Parsed<ExprId> {
        let start = self.tokens.next.span;
        let expr = match (self.tokens.next.kind, self.tokens.peek()) {
            (Kind::Name, _) => Expr::Var(self.name()?),
            (Kind::Int, _) => Expr::Int(self.tokens.int(false)?),
            (Kind::String, _) => Expr::String(self.tokens.string()?),
            (_, "(") => return self.between("(", ")", Self::term),
            (_, "<") => Expr::Tuple(self.between("<", ">", |p| {
                if p.tokens.peek() == ">" {
                    return Ok(Vec::new());
                }
                let first = p.term()?;
                p.tokens.expect(",")?;
                Ok(vec![first, p.term()?])
            })?),
            _ => return Err(self.tokens.expected("a term")),
        };
        Ok(self.node(start, expr))
    }
}
