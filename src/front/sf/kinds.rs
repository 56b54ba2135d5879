//! Kinds, and the type parameters that state them.

use super::{Parsed, Parser};
use crate::front::ast::{KindId, TypeParam};
use crate::front::lexer::{Descent, Kind};

impl Parser<'_> {
    /// `a`, or `f : kind`.
    pub(super) fn type_param(&mut self) -> Parsed<TypeParam> {
        let name = self.name()?;
        Ok(TypeParam { name, kind: if self.tokens.eat(":") { self.kind()? } else { KindId::STAR } })
    }

    /// What follows `forall` or its like, up to the dot: `a (f : kind) b.`
    pub(super) fn bound_params(&mut self) -> Parsed<Vec<TypeParam>> {
        let mut params = Vec::new();
        while params.is_empty() || self.tokens.next.kind == Kind::Name || self.tokens.peek() == "(" {
            params.push(match self.tokens.peek() {
                "(" => self.between("(", ")", Self::type_param)?,
                _ => self.name()?.into(),
            });
        }
        if self.tokens.peek() == ":" {
            let note = "a variable and its kind go in parentheses, as in `forall (f : * -> *). f[int]`";
            return Err(self.tokens.expected("`.`").note(note));
        }
        self.tokens.expect(".").map(|()| params)
    }

    fn kind(&mut self) -> Parsed<KindId> {
        self.nested(|p| {
            let from = match p.tokens.peek() {
                "(" => p.between("(", ")", Self::kind)?,
                _ if p.tokens.eat("*") => KindId::STAR,
                _ => {
                    let note = "a kind is `*` or an arrow; `(*` starts a comment, so write `( * -> *) -> *`";
                    return Err(p.tokens.expected("a kind").note(note));
                }
            };
            let to = p.tokens.eat("->").then(|| p.kind()).transpose()?;
            Ok(to.map_or(from, |to| p.ast.arrow_kind(from, to)))
        })
    }
}
