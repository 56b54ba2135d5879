//! The grammar of types and kinds.

use super::{Meaning, Parsed, Parser, is_upper};
use crate::front::ast::{Binder, KindId};
use crate::front::lexer::{Descent, Kind, Token};
use crate::front::tapl::types::{Base, Node, Ty};

impl Parser<'_> {
    /// `:: kind`, or nothing for `*`.
    pub(super) fn stated_kind(&mut self) -> Parsed<KindId> {
        if !self.tokens.eat("::") {
            return Ok(KindId::STAR);
        }
        self.file.has_operators = true;
        self.kind()
    }

    fn kind(&mut self) -> Parsed<KindId> {
        self.nested(|p| {
            let from = match p.tokens.peek() {
                "(" => p.between("(", ")", Self::kind)?,
                _ if p.tokens.eat("*") => KindId::STAR,
                _ => return Err(p.tokens.expected("a kind")),
            };
            let to = (p.tokens.eat("=>") || p.tokens.eat("==>")).then(|| p.kind()).transpose()?;
            Ok(to.map_or(from, |to| p.ast.arrow_kind(from, to)))
        })
    }

    pub(super) fn ty(&mut self) -> Parsed<Ty> {
        self.nested(|p| {
            let binders = [("All", Binder::Forall), ("Rec", Binder::Mu), ("lambda", Binder::Lambda)];
            if let Some((_, binder)) = binders.into_iter().find(|(word, _)| p.tokens.eat(word)) {
                return p.binder(binder, |p| p.after(".", Self::ty));
            }
            let from = p.applied()?;
            let to = p.tokens.eat("->").then(|| p.ty()).transpose()?;
            Ok(to.map_or(from, |to| p.types.make(Node::Arrow(from, to))))
        })
    }

    /// `X Y = T`, after the name of an abbreviation.
    pub(super) fn definiens(&mut self) -> Parsed<Ty> {
        if is_upper(self.tokens.next) {
            return self.nested(|p| p.binder(Binder::Lambda, Self::definiens));
        }
        self.after("=", Self::ty)
    }

    fn binder(&mut self, binder: Binder, body: fn(&mut Self) -> Parsed<Ty>) -> Parsed<Ty> {
        self.file.has_operators |= binder == Binder::Lambda;
        let text = self.upper()?;
        let kind = if binder == Binder::Mu { KindId::STAR } else { self.stated_kind()? };
        self.binders += 1;
        let body = self.with(text, Meaning::Level(self.binders - 1), body)?;
        self.binders -= 1;
        Ok(self.types.make(Node::Bind(binder, Some(self.ast.name(text)), kind, body)))
    }

    fn applied(&mut self) -> Parsed<Ty> {
        // `Ref` is not reserved, since only `fullomega` has cells.
        let is_cell = self.tokens.next.text == "Ref" && !self.scope.contains_key("Ref");
        if is_cell && starts_type(self.tokens.second(), true) {
            self.tokens.advance();
            self.file.has_cells = true;
            return self.type_atom().map(|content| self.types.make(Node::Ref(content)));
        }
        let mut ty = self.type_atom()?;
        // Until there are operators, the bracket in `f x as T (g y)` starts a term.
        while starts_type(self.tokens.next, self.file.has_operators) {
            self.file.has_operators = true;
            let argument = self.type_atom()?;
            ty = self.types.make(Node::App(ty, argument));
        }
        Ok(ty)
    }

    fn type_atom(&mut self) -> Parsed<Ty> {
        let text = self.tokens.next.text;
        let base = |p: &mut Self, base| (p.tokens.advance(), Node::Base(base)).1;
        let node = match text {
            "(" => return self.between("(", ")", Self::ty),
            "{" if matches!(self.tokens.second(), Token { kind: Kind::Fixed, text: "Some", .. }) => {
                return self.between("{", "}", |p| {
                    p.after("Some", |p| p.binder(Binder::Exists, |p| p.after(",", Self::ty)))
                });
            }
            "{" => Node::Record(self.fields("{", "}", ":", Self::ty)?.into()),
            "<" => Node::Variant(self.fields("<", ">", ":", Self::ty)?.into()),
            "Bool" => base(self, Base::Bool),
            "Nat" => base(self, Base::Nat),
            "Unit" => base(self, Base::Unit),
            "Float" => base(self, Base::Float),
            "String" => base(self, Base::String),
            _ if is_upper(self.tokens.next) => match self.scope.get(self.tokens.advance().text) {
                Some(&Meaning::Type(ty)) => return Ok(ty),
                Some(&Meaning::Level(level)) => Node::Bound(self.binders - 1 - level),
                None => Node::Opaque(self.opaque(text, KindId::STAR)),
            },
            _ => return Err(self.tokens.expected("a type")),
        };
        Ok(self.types.make(node))
    }
}

/// Whether a type's argument can start here, counting the brackets that can also start a term.
fn starts_type(token: Token<'_>, brackets: bool) -> bool {
    is_upper(token)
        || matches!(token.text, "Bool" | "Nat" | "Unit" | "Float" | "String")
        || brackets && matches!(token.text, "(" | "{" | "<")
}
