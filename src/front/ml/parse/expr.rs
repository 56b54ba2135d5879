//! Expressions.

use super::Parser;
use crate::front::ml::lex::{Kind, Token};
use crate::front::ml::syntax::{Arm, Expr, ExprKind, For, Item, Literal, Path, Placed};
use crate::front::ml::{Result, unsupported};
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

fn is_prefix(token: Token<'_>) -> bool {
    token.text != "!=" && matches!(token.text.as_bytes(), [b'!', ..] | [b'~' | b'?', _, ..])
}

/// Whether a token may be a value's name in parentheses.
pub(super) fn is_operator(token: Token<'_>) -> bool {
    is_prefix(token) || infix(token).is_some() && !matches!(token.text, "," | "::")
}

impl<'a> Parser<'a> {
    fn at_simple(&self) -> bool {
        let token = self.peek();
        match token.kind {
            Kind::Lower | Kind::Upper | Kind::Literal(_) => true,
            _ => {
                matches!(token.text, "(" | "[" | "[|" | "{" | "begin" | "true" | "false") || is_prefix(token)
            }
        }
    }

    #[rustfmt::skip]
    pub(super) fn at_expr(&self) -> bool {
        self.at_simple() || matches!(self.peek().text,
            "let" | "fun" | "function" | "match" | "if" | "for" | "while" | "assert" | "-" | "-." | "+" | "+.")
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

    fn expr(&mut self) -> Result<Expr<'a>> {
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
                ExprKind::Construct(self.standard("Stdlib", "::", span), Some(self.one(pair)))
            }
            name => ExprKind::Apply(self.variable(None, name, span), operands),
        };
        Ok(self.placed(left.span, kind))
    }

    fn variable(&self, module: Option<&'a str>, name: &'a str, span: Span) -> &'a Expr<'a> {
        self.one(Placed { kind: ExprKind::Var(self.one(Path { module, name, span })), span })
    }

    fn operand(&mut self) -> Result<Expr<'a>> {
        let start = self.peek().span;
        let parse = match self.peek().text {
            "let" => return self.sequence(),
            "fun" | "function" => Self::function,
            "match" => Self::match_,
            "if" => Self::if_,
            "while" => Self::while_,
            "for" => Self::for_,
            "assert" => Self::assert,
            "-" | "-." | "+" | "+." => Self::signed,
            _ => Self::application,
        };
        let kind = parse(self)?;
        Ok(self.placed(start, kind))
    }

    fn after(&mut self, keyword: &str, parse: fn(&mut Self) -> Result<Expr<'a>>) -> Result<&'a Expr<'a>> {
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
        let subject = self.after("match", Self::sequence)?;
        self.expect("with")?;
        Ok(ExprKind::Match(subject, self.arms()?))
    }

    fn arms(&mut self) -> Result<&'a [Arm<'a>]> {
        self.eat("|");
        self.separated("|", |this| {
            let pat = this.pattern()?;
            let guard = this.is("when").then(|| this.after("when", Self::sequence)).transpose()?;
            this.expect("->")?;
            if this.is(".") {
                return Err(unsupported(this.peek().span, "refutation cases (`-> .`)"));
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
        let index = if self.eat("_") { "_" } else { self.value_name()? };
        let first = *self.after("=", Self::sequence)?;
        let upward = !self.is("downto");
        let last = *self.after(if upward { "to" } else { "downto" }, Self::sequence)?;
        let body = *self.loop_body()?;
        Ok(ExprKind::For(self.one(For { index, first, last, upward, body })))
    }

    fn assert(&mut self) -> Result<ExprKind<'a>> {
        Ok(ExprKind::Assert(self.after("assert", Self::simple)?))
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
            ("+", ExprKind::Literal(Literal::Float(_))) => return Ok(operand.kind),
            ("-", _) => "~-",
            ("-.", _) => "~-.",
            ("+", _) => "~+",
            _ => "~+.",
        };
        Ok(ExprKind::Apply(self.variable(None, name, sign.span), self.many(&[operand])))
    }

    fn application(&mut self) -> Result<ExprKind<'a>> {
        let bare = self.peek().kind == Kind::Upper || self.at_cons();
        let head = self.projections(true)?;
        let mut args = Vec::new();
        while self.at_simple() {
            args.push(self.simple()?);
        }
        Ok(match (head.kind, &args[..]) {
            (kind, []) => kind,
            (ExprKind::Construct(path, None), &[arg]) if bare => {
                ExprKind::Construct(path, Some(self.one(arg)))
            }
            (ExprKind::Construct(path, None), [_, extra, ..]) if bare => {
                let problem =
                    Problem::error(extra.span, format!("`{path}` is a constructor, not a function"));
                return Err(problem.note(format!("give it one argument or a tuple, as in `{path} (a, b)`")));
            }
            _ => ExprKind::Apply(self.one(head), self.many(&args)),
        })
    }

    fn simple(&mut self) -> Result<Expr<'a>> {
        self.projections(false)
    }

    /// An atom with any `.field`, `.(i)` and `.[i]`, and then `<- value` if it is `assignable`.
    fn projections(&mut self, assignable: bool) -> Result<Expr<'a>> {
        let mut expr = self.atom()?;
        while self.eat(".") {
            expr = self.projection(expr, assignable)?;
        }
        Ok(expr)
    }

    fn projection(&mut self, whole: Expr<'a>, assignable: bool) -> Result<Expr<'a>> {
        let assigned =
            |this: &mut Self| (assignable && this.is("<-")).then(|| this.after("<-", Self::expr)).transpose();
        let (open, close, module) = match self.peek().text {
            "(" => ("(", ")", "Array"),
            "[" => ("[", "]", "String"),
            "{" => return Err(unsupported(self.peek().span, "big arrays")),
            _ => {
                let field = self.lower_path("a field's name")?;
                let kind = match assigned(self)? {
                    Some(value) => ExprKind::SetField(self.one(whole), self.one(field), value),
                    None => ExprKind::Field(self.one(whole), self.one(field)),
                };
                return Ok(self.placed(whole.span, kind));
            }
        };
        let mut args = vec![whole, *self.after(open, Self::sequence)?];
        self.expect(close)?;
        args.extend(assigned(self)?);
        let name = if args.len() == 3 { "set" } else { "get" };
        let function = self.variable(Some(module), name, self.since(whole.span));
        Ok(self.placed(whole.span, ExprKind::Apply(function, self.many(&args))))
    }

    fn atom(&mut self) -> Result<Expr<'a>> {
        let token = self.peek();
        let parse = match (token.kind, token.text) {
            (Kind::Literal(literal), _) => {
                return Ok(Placed { kind: ExprKind::Literal(literal), span: self.next().span });
            }
            (Kind::Upper, _) | (_, "true" | "false") => Self::name,
            _ if self.at_value_name() || self.at_cons() => Self::name,
            (_, "(" | "begin") => Self::parenthesised,
            (_, "[" | "[|") => Self::collection,
            (_, "{") => Self::record,
            _ if is_prefix(token) => Self::prefixed,
            _ => return Err(self.expected("an expression")),
        };
        let kind = parse(self)?;
        Ok(self.placed(token.span, kind))
    }

    fn name(&mut self) -> Result<ExprKind<'a>> {
        let start = self.peek().span;
        let module = self.qualifier()?;
        if self.at_value_name() {
            let name = self.value_name()?;
            if let Some(module) = module.filter(|_| name.starts_with('_') && !self.in_prelude) {
                return Err(Problem::error(self.since(start), format!("unbound value `{module}.{name}`")));
            }
            return Ok(self.variable(module, name, self.since(start)).kind);
        }
        if let Some(module) = module.filter(|_| self.at_local_open()) {
            let inside = self.atom()?;
            return Ok(ExprKind::Block(self.many(&[Item::Open(module, start)]), self.one(inside)));
        }
        Ok(ExprKind::Construct(self.constructor(module, start)?, None))
    }

    /// Whether what follows a qualifier is a phrase in brackets, rather than a name.
    pub(super) fn at_local_open(&self) -> bool {
        matches!(self.peek().text, "(" | "[" | "[|" | "{") && !self.at_cons()
    }

    /// The name of a constructor, after its qualifier.
    pub(super) fn constructor(&mut self, module: Option<&'a str>, start: Span) -> Result<&'a Path<'a>> {
        if self.at_cons() {
            self.at += 3;
            return Ok(self.standard("Stdlib", "::", self.since(start)));
        }
        let is_bool = self.is("true") || self.is("false");
        let name = if is_bool { self.next().text } else { self.word(Kind::Upper, "a name")? };
        Ok(self.one(Path { module, name, span: self.since(start) }))
    }

    fn prefixed(&mut self) -> Result<ExprKind<'a>> {
        let operator = self.next();
        let operand = self.nested(Self::atom)?;
        Ok(ExprKind::Apply(self.variable(None, operator.text, operator.span), self.many(&[operand])))
    }

    fn parenthesised(&mut self) -> Result<ExprKind<'a>> {
        let open = self.next();
        let close = if open.text == "(" { ")" } else { "end" };
        if self.eat(close) {
            return Ok(ExprKind::Construct(self.standard("Stdlib", "()", self.since(open.span)), None));
        }
        let inside = self.sequence()?;
        let kind = if self.eat(":") {
            let ty = self.ty()?;
            ExprKind::Annotated(self.one(inside), self.one(ty))
        } else {
            inside.kind
        };
        self.close(open, close)?;
        Ok(kind)
    }

    fn collection(&mut self) -> Result<ExprKind<'a>> {
        let open = self.next();
        if open.text == "[|" {
            return Ok(ExprKind::Array(self.until("|]", Self::expr)?));
        }
        Ok(match self.until("]", Self::expr)? {
            [] => ExprKind::Construct(self.standard("Stdlib", "[]", self.since(open.span)), None),
            items => ExprKind::List(items),
        })
    }

    fn record(&mut self) -> Result<ExprKind<'a>> {
        self.expect("{")?;
        let start = self.at;
        let at_field = self.lower_path("").is_ok() && matches!(self.peek().text, "=" | ";" | "}" | ":");
        self.at = start;
        let mut base = None;
        if !at_field {
            let expr = self.nested(Self::simple)?;
            base = Some(self.one(expr));
            self.expect("with")?;
        }
        if self.is("}") {
            return Err(self.expected("a field's name"));
        }
        let fields = self.until("}", |this| {
            let field = this.lower_path("a field's name")?;
            let ty = this.eat(":").then(|| this.ty()).transpose()?;
            let mut value =
                if this.eat("=") { this.expr()? } else { *this.variable(None, field.name, field.span) };
            if let Some(ty) = ty {
                value.kind = ExprKind::Annotated(this.one(value), this.one(ty));
            }
            Ok((field, value))
        })?;
        Ok(ExprKind::Record(base, fields))
    }
}
