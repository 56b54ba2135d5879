//! Exceptions, on the handlers of `.sf`, which see a code and a message.
//!
//! A program with no handler fails with the exception's message, and seldom builds the exception.
//! Any other puts the exception in one cell, and only a last handler round the program words it.

use super::Lower;
use super::build::Effect;
use super::flow::Next;
use super::matching::{Clause, Subject};
use crate::front::Span;
use crate::front::ast::{self, Expr, ExprId, Name, Type};
use crate::front::ml::declared::Known;
use crate::front::ml::place;
use crate::front::ml::typed::{Pat, PatKind, Try};
use crate::front::ml::types::{DeclId, Field, Ty};
use crate::{Failure, Op};

/// The code of an exception that is in the cell.
const IN_CELL: i64 = 1;

pub(super) struct Exceptions {
    exn: Ty,
    cell: Option<Name>,
    /// The function from an exception to its message.
    describe: Option<Name>,
    /// The function from a primitive's code and message to an exception.
    explain: Option<Name>,
}

impl Exceptions {
    pub fn new(exn: Ty) -> Self {
        Exceptions { exn, cell: None, describe: None, explain: None }
    }
}

impl<'a> Lower<'_, 'a> {
    pub(super) fn fail(&mut self, message: &str, ty: Ty) -> ExprId {
        let message = self.out.string(message);
        self.prim_at(Op::Fail, ty, [message])
    }

    /// Raises one of OCaml's exceptions that name a place.
    pub(super) fn fail_at(&mut self, exception: Known, span: Span, ty: Ty) -> ExprId {
        let (file, line, column) = place(self.source, span);
        let outer = std::mem::replace(&mut self.out.span, span);
        let failure = if self.reached.has_handlers {
            let place = vec![self.out.string(file), self.out.int(line as i64), self.out.int(column as i64)];
            let place = self.tuple(place);
            self.raise_new(exception as usize, vec![place], ty)
        } else {
            self.fail(&format!("{} at {file}:{line}", Known::NAMES[exception as usize]), ty)
        };
        self.out.span = outer;
        failure
    }

    /// Raises a constructor on its arguments.
    pub(super) fn raise_new(&mut self, ctor: usize, args: Vec<ExprId>, ty: Ty) -> ExprId {
        self.in_order(args, |this, args| {
            if this.reached.has_handlers {
                let exception = this.build(this.exceptions.exn, ctor, args);
                return this.raise(exception, ty);
            }
            let message = this.message(ctor, args);
            this.prim_at(Op::Fail, ty, [message])
        })
    }

    pub(super) fn raise(&mut self, exception: ExprId, ty: Ty) -> ExprId {
        if !self.reached.has_handlers {
            let message = self.describe(exception);
            return self.prim_at(Op::Fail, ty, [message]);
        }
        let (keep, operands) = (self.keep(exception), [self.out.int(IN_CELL), self.out.string("")]);
        let raise = self.prim_at(Op::Raise, ty, operands);
        self.out.then(keep, raise)
    }

    fn global(&mut self, hint: &str, make: impl FnOnce(&mut Self) -> ExprId) -> Name {
        let (name, value) = (self.out.ast.fresh(hint), make(self));
        self.globals.push((name, value));
        name
    }

    fn cell(&mut self) -> ExprId {
        let (exn, known) = (self.exceptions.exn, self.exceptions.cell);
        let name = known.unwrap_or_else(|| {
            self.global("raised", |this| {
                let any = this.build(exn, Known::DivisionByZero as usize, vec![]);
                this.prim_at(Op::RefNew, exn, [any])
            })
        });
        self.out.var(*self.exceptions.cell.insert(name))
    }

    fn keep(&mut self, exception: ExprId) -> ExprId {
        let cell = self.cell();
        self.prim_at(Op::RefSet, self.exceptions.exn, [cell, exception])
    }

    /// An exception's message, such as `Failure("empty")`. As in OCaml, most arguments show as `_`.
    fn message(&mut self, ctor: usize, args: Vec<ExprId>) -> ExprId {
        let (entry, mut lets) = (self.types[DeclId::EXN].ctors[ctor], Vec::new());
        let (mut pieces, mut opening) = (vec![self.out.string(entry.name)], "(");
        for (field, value) in entry.fields.iter().zip(args).filter(|(field, _)| field.name != Field::SITE) {
            let out = &mut self.out;
            if ctor <= Known::AssertFailure as usize {
                let place = out.name(value, &mut lets);
                let [file, line] =
                    [0, 1].map(|at| (out.var(place), at)).map(|(place, at)| out.expr(Expr::Proj(place, at)));
                pieces.extend([out.string(" at "), file, out.string(":"), out.prim(Op::StringOfInt, [line])]);
                continue;
            }
            pieces.push(out.string(std::mem::replace(&mut opening, ", ")));
            match self.types.decl_of(field.ty) {
                Some(DeclId::INT) => pieces.push(out.prim(Op::StringOfInt, [value])),
                Some(DeclId::STRING) => pieces.extend([out.string("\""), value, out.string("\"")]),
                _ => {
                    let blank = out.string("_");
                    pieces.push(if out.effect(value) == Effect::None {
                        blank
                    } else {
                        out.discard(value, blank)
                    });
                }
            }
        }
        pieces.extend((opening != "(").then(|| self.out.string(")")));
        let text =
            pieces[1..].iter().fold(pieces[0], |text, &piece| self.out.prim(Op::Concat, [text, piece]));
        self.out.lets(lets, text)
    }

    fn describe(&mut self, exception: ExprId) -> ExprId {
        let (exn, known) = (self.exceptions.exn, self.exceptions.describe);
        let name = known.unwrap_or_else(|| {
            self.global("describe", |this| {
                let (whole, count) = (this.out.ast.fresh("exception"), this.types[DeclId::EXN].ctors.len());
                let branch = |ctor| {
                    let (name, types) = (this.out.ast.fresh("args"), this.types.fields(exn, ctor));
                    let arg = |(at, ty)| {
                        let payload = this.out.var(name);
                        this.part(payload, DeclId::EXN, ctor, at, ty)
                    };
                    let args = types.into_iter().enumerate().map(arg).collect();
                    (Some(name), this.message(ctor, args))
                };
                let branches = (0..count).map(branch).collect();
                let (value, result, ty) = (this.out.var(whole), this.out.ty(Type::String), this.ty(exn));
                let body = this.case(DeclId::EXN, value, branches, result);
                this.out.fun(whole, ty, body)
            })
        });
        let function = self.out.var(*self.exceptions.describe.insert(name));
        self.out.call(function, vec![exception])
    }

    /// `if code = expected then yes else no`
    fn if_code(&mut self, code: Name, expected: i64, yes: ExprId, no: ExprId) -> ExprId {
        let code = self.out.var(code);
        let test = self.out.with_int(Op::Eq, code, expected);
        self.out.if_(test, yes, no)
    }

    fn explain(&mut self) -> ExprId {
        let (exn, known) = (self.exceptions.exn, self.exceptions.explain);
        let name = known.unwrap_or_else(|| {
            self.global("explain", |this| {
                let [code, message] = ["code", "message"].map(|hint| this.out.ast.fresh(hint));
                let text = this.out.var(message);
                let mut body = this.build(exn, Known::Failure as usize, vec![text]);
                for (expected, known, text) in [
                    (Failure::OUT_OF_MEMORY, Known::StackOverflow, None),
                    (Failure::COMPARE_FUNCTION, Known::InvalidArgument, Some("compare: functional value")),
                    (Failure::OUT_OF_BOUNDS, Known::InvalidArgument, Some("index out of bounds")),
                    (Failure::DIVISION_BY_ZERO, Known::DivisionByZero, None),
                ] {
                    let args = Vec::from_iter(text.map(|text| this.out.string(text)));
                    let exception = this.build(exn, known as usize, args);
                    body = this.if_code(code, expected, exception, body);
                }
                let (int, string) = (this.out.ty(Type::Int), this.out.ty(Type::String));
                let inner = this.out.fun(message, string, body);
                this.out.fun(code, int, inner)
            })
        });
        self.out.var(*self.exceptions.explain.insert(name))
    }

    /// `body`, under a handler that is made from the names of the code and the message.
    fn handled(
        &mut self,
        body: ExprId,
        then: Option<(ast::PatId, ExprId)>,
        handler: impl FnOnce(&mut Self, Name, Name) -> ExprId,
    ) -> ExprId {
        let [code, message] = ["code", "message"].map(|hint| self.out.ast.fresh(hint));
        let (handler, parts) =
            (handler(self, code, message), [code, message].map(|name| self.out.pat(Some(name))));
        let failure = self.out.ast.pat(self.out.span, ast::Pat::Tuple(parts.into()));
        self.out.expr(Expr::Try(ast::Try { body, then, failure, handler }))
    }

    /// A `try` and then `next`, which may be used more than once.
    pub(super) fn try_(&mut self, whole: &Try<'a>, next: Next, ty: Ty) -> ExprId {
        let (body, span, exn) = (self.term(&whole.body), self.out.span, self.exceptions.exn);
        let then = match (whole.returns, &next) {
            ([], Next::Return) => None,
            ([], _) => Some((self.out.pat(None), self.resume(next.clone()))),
            (arms, _) => {
                let (name, clauses) = (self.out.ast.fresh("value"), self.clauses(arms, &next, ty));
                Some((
                    self.out.pat(Some(name)),
                    self.matching(Subject::Named(name), &clauses, ty, Some(span)),
                ))
            }
        };
        self.handled(body, then, |this, code, message| {
            let (name, any) = (this.out.ast.fresh("exception"), Pat { kind: PatKind::Any, ty: exn, span });
            let [operands, args] = [(); 2].map(|()| [code, message].map(|name| this.out.var(name)));
            let mut pass_on = this.prim_at(Op::Reraise, ty, operands);
            if whole.handlers.iter().any(|arm| arm.guard.is_some()) {
                let exception = this.out.var(name);
                let keep = this.keep(exception);
                pass_on = this.out.then(keep, pass_on);
            }
            let mut clauses = this.clauses(whole.handlers, &next, ty);
            clauses.push(Clause { pat: &any, guard: None, body: pass_on });
            let (arms, cell, explain) =
                (this.matching(Subject::Named(name), &clauses, ty, None), this.cell(), this.explain());
            let (kept, explained) =
                (this.prim_at(Op::RefGet, exn, [cell]), this.out.call(explain, args.into()));
            let exception = this.if_code(code, IN_CELL, kept, explained);
            this.out.let_(name, exception, arms)
        })
    }

    pub(super) fn with_last_handler(&mut self, program: ExprId) -> ExprId {
        if self.exceptions.cell.is_none() {
            return program;
        }
        self.handled(program, None, |this, code, message| {
            let cell = this.cell();
            let exception = this.prim_at(Op::RefGet, this.exceptions.exn, [cell]);
            let (own, other) = (this.describe(exception), this.out.var(message));
            let operands = [this.out.var(code), this.if_code(code, IN_CELL, own, other)];
            this.prim_at(Op::Reraise, this.unit, operands)
        })
    }
}
