//! Expressions.

use super::Parser;
use crate::front::ml::Result;
use crate::front::ml::lex::{Kind, Token};
use crate::front::ml::syntax::{
    Arm, Expr, ExprKind, For, Item, Label, Literal, ModPath, PatKind, Path, Placed,
};
use crate::front::{Problem, Span};
use crate::runtime::scalar::wrap;

const COMMA: u8 = 2;

/// An infix operator's precedence, and whether it groups to the right.
fn infix(token: Token<'_>) -> Option<(u8, bool)> {
    if token.kind != Kind::Fixed {
        return None;
    }
    Some(match token.text {
        "|" | "|]" | "->" | "<-" => return None,
        ":=" => (1, true),
        "," => (COMMA, false),
        "||" | "or" => (3, true),
        "&&" | "&" => (4, true),
        "!=" => (5, false),
        "::" => (7, true),
        "mod" | "land" | "lor" | "lxor" => (9, false),
        "lsl" | "lsr" | "asr" => (10, true),
        text => match text.as_bytes() {
            [b'=' | b'<' | b'>' | b'|' | b'&' | b'$', ..] => (5, false),
            [b'@' | b'^', ..] => (6, true),
            [b'+' | b'-', ..] => (8, false),
            [b'*', b'*', ..] => (10, true),
            [b'*' | b'/' | b'%', ..] => (9, false),
            _ => return None,
        },
    })
}

pub(super) fn is_prefix(token: Token<'_>) -> bool {
    token.kind == Kind::Fixed
        && token.text != "!="
        && matches!(token.text.as_bytes(), [b'!', ..] | [b'~' | b'?', _, ..])
}

/// `#+` and the like, which bind more tightly than application.
fn is_hash(token: Token<'_>) -> bool {
    matches!(token.text.as_bytes(), [b'#', _, ..])
}

/// The `.%` of `a.%(i)`, and the like.
pub(super) fn is_indexing(token: Token<'_>) -> bool {
    token.kind == Kind::Fixed && matches!(token.text.as_bytes(), [b'.', second, ..] if *second != b'.')
}

/// `let*`, or `and*`, and the like.
pub(super) fn is_binder(token: Token<'_>, keyword: &str) -> bool {
    token.kind == Kind::Fixed && token.text.len() > 3 && token.text.starts_with(keyword)
}

/// Whether a token may be a value's name in parentheses.
pub(super) fn is_operator(token: Token<'_>) -> bool {
    is_prefix(token)
        || is_hash(token)
        || is_binder(token, "let")
        || is_binder(token, "and")
        || infix(token).is_some() && !matches!(token.text, "," | "::")
}

impl<'a> Parser<'a> {
    fn at_simple(&self) -> bool {
        let token = self.peek();
        match token.kind {
            Kind::Lower | Kind::Upper | Kind::Literal(_) | Kind::Suffixed(_) => true,
            _ => {
                matches!(token.text, "(" | "[" | "[|" | "{" | "begin" | "true" | "false") || is_prefix(token)
            }
        }
    }

    pub(super) fn at_label(&self) -> bool {
        self.peek().kind == Kind::Label || self.is("~") || self.is("?")
    }

    #[rustfmt::skip]
    pub(super) fn at_expr(&self) -> bool {
        self.at_simple() || is_binder(self.peek(), "let") || matches!(self.peek().text,
            "let" | "fun" | "function" | "match" | "try" | "if" | "for" | "while" | "assert" | "lazy"
            | "-" | "-." | "+" | "+.")
    }

    /// An expression that may have `;` in it.
    pub(super) fn sequence(&mut self) -> Result<Expr<'a>> {
        self.block(self.peek().span, Vec::new())
    }

    /// The rest of a run of `let`s and statements. A loop reads it, so its length is not nesting.
    pub(super) fn block(&mut self, start: Span, mut items: Vec<Item<'a>>) -> Result<Expr<'a>> {
        loop {
            if self.is("let") {
                items.push(self.nested(Self::let_item)?);
                self.expect("in")?;
                continue;
            }
            let last = self.expr()?;
            if self.eat(";") && self.at_expr() {
                items.push(Item::Do(last));
            } else if items.is_empty() {
                return Ok(last);
            } else {
                return Ok(self.placed(start, ExprKind::Block(self.many(&items), self.one(last))));
            }
        }
    }

    pub(super) fn expr(&mut self) -> Result<Expr<'a>> {
        self.binary(0)
    }

    /// An expression whose operators have at least the precedence `least`.
    fn binary(&mut self, least: u8) -> Result<Expr<'a>> {
        self.nested(|this| {
            let mut left = this.operand()?;
            while let Some((level, rightward)) = infix(this.peek()).filter(|&(level, _)| level >= least) {
                left = this.infix_tail(left, level + u8::from(!rightward))?;
            }
            Ok(left)
        })
    }

    fn infix_tail(&mut self, left: Expr<'a>, least: u8) -> Result<Expr<'a>> {
        let Token { text, span, .. } = self.next();
        let mut operands = vec![left, self.binary(least)?];
        while text == "," && self.eat(",") {
            operands.push(self.binary(least)?);
        }
        let operands = self.many(&operands);
        let kind = match text {
            "," => ExprKind::Tuple(operands),
            "::" => {
                let pair = self.placed(left.span, ExprKind::Tuple(operands));
                ExprKind::Construct(self.unqualified("::", span), Some(self.one(pair)))
            }
            name => self.call(self.variable(None, name, span), operands),
        };
        Ok(self.placed(left.span, kind))
    }

    pub(super) fn call(&self, function: &'a Expr<'a>, args: &[Expr<'a>]) -> ExprKind<'a> {
        ExprKind::Apply(function, self.bump.alloc_slice_fill_iter(args.iter().map(|&arg| (Label::None, arg))))
    }

    pub(super) fn variable(
        &self,
        module: Option<&'a ModPath<'a>>,
        name: &'a str,
        span: Span,
    ) -> &'a Expr<'a> {
        self.one(Placed { kind: ExprKind::Var(self.one(Path { module, name, span })), span })
    }

    fn operand(&mut self) -> Result<Expr<'a>> {
        let start = self.peek().span;
        let parse = match self.peek().text {
            "let" => return self.sequence(),
            "fun" | "function" => Self::function,
            _ if is_binder(self.peek(), "let") => Self::binding_operator,
            "match" | "try" => Self::match_,
            "if" => Self::if_,
            "while" => Self::while_,
            "for" => Self::for_,
            "assert" | "lazy" => Self::assert_or_lazy,
            "-" | "-." | "+" | "+." => Self::signed,
            _ => Self::application,
        };
        let kind = parse(self)?;
        Ok(self.placed(start, kind))
    }

    pub(super) fn after(
        &mut self,
        keyword: &str,
        parse: fn(&mut Self) -> Result<Expr<'a>>,
    ) -> Result<&'a Expr<'a>> {
        self.expect(keyword)?;
        let expr = parse(self)?;
        Ok(self.one(expr))
    }

    fn function(&mut self) -> Result<ExprKind<'a>> {
        match self.next().text {
            "fun" => Ok(self.parameters("->")?.kind),
            _ => Ok(ExprKind::Function(self.arms()?)),
        }
    }

    fn match_(&mut self) -> Result<ExprKind<'a>> {
        let keyword = self.peek().text;
        let subject = self.after(keyword, Self::sequence)?;
        self.expect("with")?;
        Ok(if keyword == "try" { ExprKind::Try } else { ExprKind::Match }(subject, self.arms()?))
    }

    fn arms(&mut self) -> Result<&'a [Arm<'a>]> {
        self.eat("|");
        self.separated("|", |this| {
            let pat = this.pattern()?;
            let guard = this.is("when").then(|| this.after("when", Self::sequence)).transpose()?;
            this.expect("->")?;
            if this.is(".") {
                return Ok(Arm {
                    pat,
                    guard,
                    body: Placed { kind: ExprKind::Unreachable, span: this.next().span },
                });
            }
            Ok(Arm { pat, guard, body: this.sequence()? })
        })
    }

    fn if_(&mut self) -> Result<ExprKind<'a>> {
        let test = self.after("if", Self::sequence)?;
        let yes = self.after("then", Self::expr)?;
        let no = self.is("else").then(|| self.after("else", Self::expr)).transpose()?;
        Ok(ExprKind::If(test, yes, no))
    }

    fn while_(&mut self) -> Result<ExprKind<'a>> {
        let test = self.after("while", Self::sequence)?;
        Ok(ExprKind::While(test, self.loop_body()?))
    }

    fn loop_body(&mut self) -> Result<&'a Expr<'a>> {
        let open = self.peek();
        let body = self.after("do", Self::sequence)?;
        self.close(open, "done").map(|()| body)
    }

    fn for_(&mut self) -> Result<ExprKind<'a>> {
        self.expect("for")?;
        let index = match self.pattern()? {
            Placed { kind: PatKind::Var(name), .. } => name,
            Placed { kind: PatKind::Any, .. } => "_",
            other => return Err(Problem::error(other.span, "the index of a `for` is a name or `_`")),
        };
        let first = *self.after("=", Self::sequence)?;
        let upward = !self.is("downto");
        let last = *self.after(if upward { "to" } else { "downto" }, Self::sequence)?;
        let body = *self.loop_body()?;
        Ok(ExprKind::For(self.one(For { index, first, last, upward, body })))
    }

    fn assert_or_lazy(&mut self) -> Result<ExprKind<'a>> {
        let keyword = self.peek().text;
        self.after(keyword, Self::simple).map(if keyword == "lazy" {
            ExprKind::Lazy
        } else {
            ExprKind::Assert
        })
    }

    fn signed(&mut self) -> Result<ExprKind<'a>> {
        let sign = self.next();
        let operand = self.nested(Self::operand)?;
        let name = match (sign.text, operand.kind) {
            ("-", ExprKind::Literal(Literal::Int(n))) => {
                return Ok(ExprKind::Literal(Literal::Int(wrap(-n))));
            }
            ("-" | "-.", ExprKind::Literal(Literal::Float(x))) => {
                return Ok(ExprKind::Literal(Literal::Float(-x)));
            }
            ("-", ExprKind::Suffixed(number)) => return Ok(ExprKind::Suffixed(number.negated())),
            ("+", ExprKind::Literal(Literal::Float(_) | Literal::Int(_)) | ExprKind::Suffixed(_)) => {
                return Ok(operand.kind);
            }
            ("-", _) => "~-",
            ("-.", _) => "~-.",
            ("+", _) => "~+",
            _ => "~+.",
        };
        Ok(self.call(self.variable(None, name, sign.span), &[operand]))
    }

    fn application(&mut self) -> Result<ExprKind<'a>> {
        let bare = self.peek().kind == Kind::Upper || self.at_cons();
        let head = self.projections(true)?;
        let (head, mut args) = (self.hashes(head)?, Vec::new());
        while self.at_simple() || self.at_label() {
            args.push(self.argument()?);
        }
        Ok(match (head.kind, &args[..]) {
            (kind, []) => kind,
            (ExprKind::Construct(path, None), &[(Label::None, arg)]) if bare => {
                ExprKind::Construct(path, Some(self.one(arg)))
            }
            (ExprKind::Construct(path, None), [_, (_, extra), ..]) if bare => {
                let problem =
                    Problem::error(extra.span, format!("`{path}` is a constructor, not a function"));
                return Err(problem.note(format!("give it one argument or a tuple, as in `{path} (a, b)`")));
            }
            _ => ExprKind::Apply(self.one(head), self.many(&args)),
        })
    }

    fn argument(&mut self) -> Result<(Label<'a>, Expr<'a>)> {
        let Token { kind, text, span } = self.peek();
        if !self.at_label() {
            return Ok((Label::None, self.simple()?));
        }
        self.next();
        let label = if text.starts_with('~') { Label::Named } else { Label::Optional };
        if kind == Kind::Label {
            return Ok((label(&text[1..text.len() - 1]), self.simple()?));
        }
        let name = self.ahead(usize::from(self.is("("))).text;
        if self.peek().kind == Kind::Lower {
            self.next();
            return Ok((label(name), *self.variable(None, name, self.since(span))));
        }
        if !self.is("(") || self.ahead(1).kind != Kind::Lower {
            return Err(self.expected("a label"));
        }
        Ok((label(name), self.atom()?))
    }

    pub(super) fn simple(&mut self) -> Result<Expr<'a>> {
        let first = self.projections(false)?;
        self.hashes(first)
    }

    fn hashes(&mut self, mut left: Expr<'a>) -> Result<Expr<'a>> {
        while is_hash(self.peek()) {
            let (operator, right) = (self.next(), self.projections(false)?);
            let function = self.variable(None, operator.text, operator.span);
            left = self.placed(left.span, self.call(function, &[left, right]));
        }
        Ok(left)
    }
}
