//! The grammar of types.

use super::expand::{Abbreviation, Written, too_deep};
use super::lexer::Token;
use super::{ParseError, Parsed, Parser};
use crate::backend::asm::Format;
use crate::backend::asm::syntax::{File, TyVar, Type, TypeNode};
use crate::deep;

/// The deepest that a type may nest as written.
const MAX_NESTING: u32 = 500_000;

/// The words that cannot name a type variable or an abbreviation.
pub(in crate::backend::asm) const TYPE_WORDS: &[&str] = &[
    "int", "float", "string", "unit", "bool", "tuple", "sum", "ref", "array", "closure", "code", "exists",
    "mu",
];

/// What a name means inside the type being read.
#[derive(Clone, Copy)]
pub(super) enum Local {
    /// It was bound under this many binders.
    Level(u32),
    Param(usize),
}

impl<'t> Parser<'t> {
    /// `type name[params] = type`, after the keyword.
    pub(super) fn definition(&mut self) -> Parsed<()> {
        let at = self.lexer.at;
        let name = self.type_name()?;
        let params = self.bracketed(|this| Ok((this.lexer.at, this.type_name()?)))?;
        for (index, &(at, param)) in params.iter().enumerate() {
            if self.locals.insert(param, vec![Local::Param(index)]).is_some() {
                return Err(ParseError::new(at, format!("the parameter `{param}` is named twice")));
            }
        }
        self.lexer.expect("=")?;
        let body = self.written()?;
        params.iter().for_each(|(_, param)| drop(self.locals.remove(param)));
        if self.abbreviations.insert(name, self.expander.abbreviations.len()).is_some() {
            return Err(ParseError::new(at, format!("the type `{name}` is defined twice")));
        }
        self.expander.abbreviations.push(Abbreviation { name, params: params.len(), body });
        Ok(())
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let at = self.lexer.at;
        let written = self.written()?;
        self.expander.finish(written, at)
    }

    /// A variable that a block or an `unpack` binds.
    pub(super) fn ty_var(&mut self) -> Parsed<TyVar> {
        match self.lexer.token {
            Token::Name(name) if self.abbreviations.contains_key(name) => {
                self.lexer.error(format!("`{name}` is an abbreviation, so it cannot name a type variable"))
            }
            _ => self.type_name().map(|name| self.free(name)),
        }
    }

    /// `(r0: type, ..) -> type`, with each type read by `ty`.
    pub(super) fn file(&mut self, ty: fn(&mut Self) -> Parsed<Type>) -> Parsed<File> {
        let regs = self.list("(", ")", |this| {
            let reg = this.register()?;
            this.lexer.expect(":")?;
            Ok((reg, ty(this)?))
        })?;
        Ok(File { regs, returns: if self.lexer.eat("->")? { Some(ty(self)?) } else { None } })
    }

    fn type_name(&mut self) -> Parsed<&'t str> {
        match self.lexer.token {
            Token::Name(name) if TYPE_WORDS.contains(&name) => {
                self.lexer.error(format!("`{name}` is reserved"))
            }
            _ => self.lexer.name("a name for a type"),
        }
    }

    fn free(&mut self, name: &'t str) -> TyVar {
        *self.ty_vars.entry(name).or_insert_with(|| {
            self.module.ty_vars.push(name.into());
            TyVar(self.module.ty_vars.len() as u32 - 1)
        })
    }

    fn node(&mut self, node: TypeNode) -> Type {
        self.expander.add(Written::Node(node, Vec::new()))
    }

    fn under<T>(&mut self, names: &[&'t str], read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        for name in names {
            self.locals.entry(name).or_default().push(Local::Level(self.binders));
            self.binders += 1;
        }
        let result = read(self);
        for name in names {
            if self
                .locals
                .get_mut(name)
                .is_some_and(|meanings| meanings.pop().is_some() && meanings.is_empty())
            {
                self.locals.remove(name);
            }
            self.binders -= 1;
        }
        result
    }

    fn written(&mut self) -> Parsed<Type> {
        if self.depth == MAX_NESTING {
            return Err(too_deep(self.lexer.at, MAX_NESTING));
        }
        self.depth += 1;
        let ty = deep(|| match self.lexer.token {
            Token::Name("exists") => self.quantified(TypeNode::Exists),
            Token::Name("mu") => self.quantified(TypeNode::Mu),
            _ if self.at_operator() => {
                self.require(Format::Two, "a type operator").and_then(|()| self.quantified(TypeNode::Lam))
            }
            Token::Name("code") => self.code(),
            _ => self.chain("+", TypeNode::Sum, |this| this.chain("*", TypeNode::Tuple, Self::applied)),
        });
        self.depth -= 1;
        ty
    }

    /// `fun` is not reserved, but no type is followed by a name.
    fn at_operator(&self) -> bool {
        self.lexer.token == Token::Name("fun") && matches!(self.lexer.peek(), Token::Name(_))
    }

    fn quantified(&mut self, make: fn(Type) -> TypeNode) -> Parsed<Type> {
        self.lexer.advance()?;
        let name = self.type_name()?;
        self.lexer.expect(".")?;
        let body = self.under(&[name], Self::written)?;
        Ok(self.expander.add(Written::Node(make(body), vec![name])))
    }

    fn code(&mut self) -> Parsed<Type> {
        self.lexer.advance()?;
        let names = self.bracketed(Self::type_name)?;
        let file = self.under(&names, |this| this.file(Self::written))?;
        Ok(self.expander.add(Written::Node(TypeNode::Code { binders: names.len() as u32, file }, names)))
    }

    fn chain(
        &mut self,
        symbol: &str,
        make: fn(Vec<Type>) -> TypeNode,
        part: fn(&mut Self) -> Parsed<Type>,
    ) -> Parsed<Type> {
        let first = part(self)?;
        if !self.lexer.is(symbol) {
            return Ok(first);
        }
        let mut parts = vec![first];
        while self.lexer.eat(symbol)? {
            parts.push(part(self)?);
        }
        Ok(self.node(make(parts)))
    }

    /// An atom, and the arguments that it is applied to.
    fn applied(&mut self) -> Parsed<Type> {
        let mut ty = self.atom()?;
        while self.lexer.is("[") {
            self.require(Format::Two, "applying a type")?;
            for argument in self.bracketed(Self::written)? {
                ty = self.node(TypeNode::App(ty, argument));
            }
        }
        Ok(ty)
    }

    fn atom(&mut self) -> Parsed<Type> {
        if self.at_operator() {
            return self.lexer.error("this `fun` type needs parentheses");
        }
        if self.lexer.eat("(")? {
            let ty = self.written()?;
            return self.lexer.expect(")").map(|()| ty);
        }
        let at = self.lexer.at;
        let name = self.lexer.name("a type")?;
        let node = match name {
            "int" => TypeNode::Int,
            "float" => TypeNode::Float,
            "string" => TypeNode::Str,
            "unit" => TypeNode::Tuple(Vec::new()),
            "bool" => TypeNode::Sum(vec![self.node(TypeNode::Tuple(Vec::new())); 2]),
            "tuple" => TypeNode::Tuple(self.list("(", ")", Self::written)?),
            "sum" => TypeNode::Sum(self.list("(", ")", Self::written)?),
            "ref" | "array" | "closure" => match (name, &self.list("(", ")", Self::written)?[..]) {
                ("ref", &[content]) => TypeNode::Ref(content),
                ("array", &[element]) => TypeNode::Array(element),
                ("closure", &[code, env]) => TypeNode::Closure(code, env),
                (_, given) => return Err(arity(at, name, 1 + usize::from(name == "closure"), given.len())),
            },
            "code" | "exists" | "mu" => {
                return Err(ParseError::new(at, format!("this `{name}` type needs parentheses")));
            }
            _ => return self.named(at, name),
        };
        Ok(self.node(node))
    }

    fn named(&mut self, at: usize, name: &'t str) -> Parsed<Type> {
        let local = self.locals.get(name).and_then(|meanings| meanings.last().copied());
        let written = match (local, self.abbreviations.get(name).copied()) {
            (Some(Local::Level(level)), _) => {
                Written::Node(TypeNode::Bound(self.binders - 1 - level), Vec::new())
            }
            (Some(Local::Param(index)), _) => Written::Param(index),
            (None, Some(index)) => {
                let params = self.expander.abbreviations[index].params;
                // One without parameters may stand for an operator, which the brackets then belong to.
                let is_bare = params == 0 && self.format >= Format::Two;
                let args = if is_bare { Vec::new() } else { self.bracketed(Self::written)? };
                if args.len() != params {
                    return Err(arity(at, name, params, args.len()));
                }
                Written::Use(index, args)
            }
            // Whether it is in scope is for the verifier to say.
            (None, None) if self.in_blocks && (self.format >= Format::Two || !self.lexer.is("[")) => {
                Written::Node(TypeNode::Free(self.free(name)), Vec::new())
            }
            (None, None) => return Err(ParseError::new(at, format!("unknown type `{name}`"))),
        };
        Ok(self.expander.add(written))
    }
}

fn arity(at: usize, name: &str, expected: usize, found: usize) -> ParseError {
    ParseError::new(at, format!("wrong number of arguments for `{name}`: expected {expected}, found {found}"))
}
