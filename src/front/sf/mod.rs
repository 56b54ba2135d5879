//! The parser of `.sf`. Types, patterns and parameters are here, and expressions in [`expr`].

pub(crate) mod cbpv;
mod expr;
mod import;
mod kinds;
pub(crate) mod plain;

use super::ast::{Ast, Binder, ExprId, Name, Pat, PatId, Type, TypeId, TypeParam};
use super::foreign::ForeignTypes;
use super::lexer::{Descent, Dialect, Kind, Tokens};
use super::{Problem, Source, Span};
use crate::types::shape::Tag;

type Parsed<T> = Result<T, Problem>;

#[rustfmt::skip]
pub(crate) fn is_keyword(word: &str) -> bool {
    matches!(word,
        "_" | "and" | "case" | "else" | "exists" | "false" | "fold" | "forall" | "fst" | "fun" | "if" | "if0"
        | "in" | "inj" | "let" | "mod" | "mu" | "of" | "pack" | "rec" | "snd" | "then" | "true" | "type"
        | "unfold" | "unpack" | "λ" | "Λ" | "μ" | "µ")
}

#[rustfmt::skip]
const DIALECT: Dialect = Dialect {
    is_keyword,
    symbols: &[
        "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "=", "^", "->", "||", "|", "&&", "<>", "<=", ">=",
        "<", ">", "+.", "-.", "*.", "/.", "+", "-", "*", "/", "%",
    ],
    synonyms: &[
        ("λ", "fun"), ("Λ", "fun"), ("∀", "forall"), ("∃", "exists"), ("μ", "mu"), ("µ", "mu"), ("→", "->"),
        ("×", "*"),
    ],
    comment: ("(*", "*)"),
    operator_letters: "",
};

pub(crate) fn parse(source: &Source, ast: &mut Ast) -> Parsed<ExprId> {
    Parser { tokens: Tokens::new(source, &DIALECT), ast, is_cbpv: false }.program()
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    ast: &'a mut Ast,
    is_cbpv: bool,
}

impl<'a> Descent<'a> for Parser<'a> {
    fn tokens(&mut self) -> &mut Tokens<'a> {
        &mut self.tokens
    }
}

impl<'a> ForeignTypes<'a> for Parser<'a> {
    type Type = TypeId;
    type Variable = Name;

    fn any_type(&mut self) -> Parsed<TypeId> {
        self.ty()
    }
    fn type_variable(&mut self) -> Parsed<Name> {
        self.name()
    }
    fn former(&mut self, span: Span, tag: Tag, parts: &[TypeId]) -> TypeId {
        self.ast.ty(span, Type::Foreign(tag, parts.to_vec()))
    }
    fn bound(&mut self, span: Span, tag: Tag, variable: Name, body: TypeId) -> TypeId {
        self.ast.ty(span, Type::ForeignBind(tag, variable, body))
    }
}

#[derive(Clone, Copy)]
enum Param {
    Value(PatId, TypeId),
    Type(TypeParam),
}

impl Parser<'_> {
    fn program(mut self) -> Parsed<ExprId> {
        let program = self.expr()?;
        self.tokens.take(Kind::End, "an operator or the end of the file")?;
        Ok(program)
    }

    fn name(&mut self) -> Parsed<Name> {
        let token = self.tokens.take(Kind::Name, "a name")?;
        Ok(self.ast.name(token.text))
    }

    fn bracketed<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.between("[", "]", |p| p.separated(",", item))
    }

    /// `(a, b)`, `(a,)` or `()` as a tuple, and `(a)` as itself.
    fn parenthesised<T: Copy>(
        &mut self,
        item: fn(&mut Self) -> Parsed<T>,
        tuple: fn(&mut Ast, Span, Vec<T>) -> T,
    ) -> Parsed<T> {
        let opener = self.tokens.advance();
        let mut items = Vec::new();
        let mut comma = true;
        while comma && self.tokens.peek() != ")" {
            items.push(item(self)?);
            comma = self.tokens.eat(",");
        }
        self.tokens.close(")", opener)?;
        Ok(match items[..] {
            [only] if !comma => only,
            _ => tuple(self.ast, self.tokens.since(opener.span), items),
        })
    }

    fn type_node(&mut self, start: Span, ty: Type) -> TypeId {
        self.ast.ty(self.tokens.since(start), ty)
    }

    fn ty(&mut self) -> Parsed<TypeId> {
        self.nested(|p| {
            let start = p.tokens.next.span;
            if let Some(binder) = p.binder() {
                let (params, body) = (p.bound_params()?, p.ty()?);
                let bind = |body, &param| p.type_node(start, Type::Bind(binder, param, body));
                return Ok(params.iter().rfold(body, bind));
            }
            let from = p.type_chain("+", Type::Sum, Self::with_type)?;
            if !p.tokens.eat("->") {
                return Ok(from);
            }
            let to = p.ty()?;
            Ok(p.type_node(start, Type::Arrow(from, to)))
        })
    }

    fn binder(&mut self) -> Option<Binder> {
        let next = self.tokens.next;
        // `μ` is a letter, so `μt. t` starts with one name. No type name is followed by a name or a dot.
        if let Some(letter @ ('μ' | 'µ' | 'λ')) = next.text.chars().next().filter(|_| next.kind == Kind::Name)
        {
            let second = self.tokens.second();
            if second.kind == Kind::Name || second.text == "." {
                self.tokens.resume(next.span.start + letter.len_utf8() as u32);
                return Some(if letter == 'λ' { Binder::Lambda } else { Binder::Mu });
            }
        }
        let binders = [
            ("forall", Binder::Forall),
            ("exists", Binder::Exists),
            ("mu", Binder::Mu),
            ("fun", Binder::Lambda),
        ];
        binders.into_iter().find(|(word, _)| self.tokens.eat(word)).map(|(_, binder)| binder)
    }

    fn type_chain(
        &mut self,
        separator: &str,
        join: fn(Vec<TypeId>) -> Type,
        item: fn(&mut Self) -> Parsed<TypeId>,
    ) -> Parsed<TypeId> {
        let start = self.tokens.next.span;
        let items = self.separated(separator, item)?;
        Ok(if let [only] = items[..] { only } else { self.type_node(start, join(items)) })
    }

    /// A type that needs no parentheses, and the arguments that it is applied to.
    fn type_atom(&mut self) -> Parsed<TypeId> {
        let start = self.tokens.next.span;
        let mut ty = self.type_head()?;
        while self.tokens.peek() == "[" {
            for argument in self.bracketed(Self::ty)? {
                ty = self.type_node(start, Type::App(ty, argument));
            }
        }
        Ok(ty)
    }

    fn type_head(&mut self) -> Parsed<TypeId> {
        if self.tokens.peek() == "(" {
            return self.between("(", ")", Self::ty);
        }
        if matches!(self.tokens.peek(), "U" | "F") {
            return self.shifted_type();
        }
        let start = self.tokens.next.span;
        if self.tokens.eat("%") {
            if self.tokens.peek() != "(" {
                return self.foreign_type(start);
            }
            let inside = self.between("(", ")", Self::ty)?;
            return Ok(self.type_node(start, Type::Coerced(inside)));
        }
        let token = self.tokens.take(Kind::Name, "a type")?;
        let name = self.ast.name(token.text);
        let arguments = if self.tokens.peek() == "[" { self.bracketed(Self::ty)? } else { Vec::new() };
        Ok(self.type_node(token.span, Type::Named(name, arguments)))
    }

    fn type_argument(&mut self) -> Parsed<TypeId> {
        self.between("[", "]", Self::ty)
    }

    /// `: type`, if that comes next.
    fn annotation(&mut self) -> Parsed<Option<TypeId>> {
        self.tokens.eat(":").then(|| self.ty()).transpose()
    }

    fn pattern(&mut self) -> Parsed<PatId> {
        let span = self.tokens.next.span;
        if self.tokens.peek() == "(" {
            let tuple = |ast: &mut Ast, span, fields| ast.pat(span, Pat::Tuple(fields));
            return self.nested(|p| p.parenthesised(Self::pattern, tuple));
        }
        if self.tokens.eat("_") {
            return Ok(self.ast.pat(span, Pat::Wild));
        }
        let name = self.ast.name(self.tokens.take(Kind::Name, "a pattern")?.text);
        Ok(self.ast.pat(span, Pat::Var(name)))
    }

    /// Any number of parameters.
    fn params(&mut self) -> Parsed<Vec<Param>> {
        let mut params = Vec::new();
        loop {
            let next = self.tokens.next;
            match self.tokens.peek() {
                "[" => params.extend(self.bracketed(Self::type_param)?.into_iter().map(Param::Type)),
                "(" => params.push(self.between("(", ")", |p| p.value_param(next.span))?),
                _ if next.kind == Kind::Name => {
                    return Err(Problem::error(next.span, "this parameter needs a type").note(format!(
                        "write `({0} : TYPE)` for a value, or `[{0}]` for a type",
                        next.text
                    )));
                }
                _ => return Ok(params),
            }
        }
    }

    fn value_param(&mut self, opener: Span) -> Parsed<Param> {
        if self.tokens.peek() == ")" {
            let mut at = self.ast.at(opener.to(self.tokens.next.span));
            return Ok(Param::Value(at.pat(Pat::Tuple(Vec::new())), at.unit_type()));
        }
        let pattern = self.pattern()?;
        let ty = self.annotation()?.ok_or_else(|| self.tokens.expected("`:` and the parameter's type"))?;
        Ok(Param::Value(pattern, ty))
    }
}
