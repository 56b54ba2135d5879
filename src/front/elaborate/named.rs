//! The types that names stand for: variables, built-ins and abbreviations.

use super::kinds::{Kind, Kinded};
use super::types::Meaning;
use super::{Checked, Elaborator, Reported};
use crate::front::ast::{self, Name, TypeParam};
use crate::front::{Problem, Span};
use crate::kernel::data::{Abbreviation, TypeId, VarId};
use crate::lang::print::BUILT_IN;
use crate::types::{nominal::FormerId, shape::Tag};

/// A written type, and what it means.
type Argument = (ast::TypeId, Kinded);

impl Elaborator<'_> {
    pub(super) fn named_type(&mut self, name: Name, written: &[ast::TypeId], span: Span) -> Checked<Kinded> {
        let arguments = written.iter().map(|&id| Ok((id, self.argument(id)?)));
        let arguments = arguments.collect::<Checked<Vec<_>>>()?;
        let (head, rest) = self.head(name, &arguments, span)?;
        let surplus = rest.len() - self.arrows(head.1).take(rest.len()).count();
        if surplus > 0 {
            return Err(self.miscount(span, name, arguments.len() - surplus, arguments.len()));
        }
        rest.iter().try_fold(head, |operator, &argument| self.applied(operator, argument, span))
    }

    /// What `name` means at as many arguments as it has parameters, and the others.
    fn head<'r>(
        &mut self,
        name: Name,
        given: &'r [Argument],
        span: Span,
    ) -> Checked<(Kinded, &'r [Argument])> {
        let proper = |ty| (ty, Kind::STAR);
        let former = match (self.types.scope.get(name), self.spelling(name)) {
            (Some(Meaning::Broken), _) => return Err(Reported),
            (Some(Meaning::Free(ty, kind)), _) => return Ok(((ty, kind), given)),
            (Some(Meaning::Level(level, kind)), _) => {
                return Ok(((self.store.types.bound(self.types.binders - 1 - level), kind), given));
            }
            (Some(Meaning::Abbreviation(index, kind)), _) => return self.expand(index, kind, given, span),
            (Some(Meaning::Former(former)), _) => return self.declared(name, former, given, span),
            (None, Some("int")) => return Ok((proper(TypeId::INT), given)),
            (None, Some("float")) => return Ok((proper(TypeId::FLOAT), given)),
            (None, Some("string")) => return Ok((proper(TypeId::STR), given)),
            (None, Some("unit")) => return Ok((proper(TypeId::UNIT), given)),
            (None, Some("bool")) => return Ok((proper(TypeId::BOOL), given)),
            (None, Some("void")) => return Ok((proper(self.form(Tag::Sum, &[])), given)),
            (None, Some("ref")) => Tag::Ref,
            (None, Some("array")) => Tag::Array,
            (None, Some("tuple")) => Tag::Tuple,
            (None, Some("sum")) => Tag::Sum,
            (None, _) => {
                let known = self.types.scope.names().map(|name| &self.ast[name]).chain(BUILT_IN);
                let problem = Problem::error(span, format!("the type `{}` is not defined", &self.ast[name]));
                return Err(self.report(problem.suggest(&self.ast[name], known)));
            }
        };
        if let Some((&(id, part), rest)) = given.split_first() {
            let part = self.of_kind(id, part, Kind::STAR)?;
            return Ok((proper(self.form(former, &[part])), rest));
        }
        let part = self.store.types.bound(0);
        let body = self.form(former, &[part]);
        Ok(((self.binding(Tag::Lam, Kind::STAR, body), self.arrow_kind(Kind::STAR, Kind::STAR)), given))
    }

    fn declared<'r>(
        &mut self,
        name: Name,
        former: FormerId,
        given: &'r [Argument],
        span: Span,
    ) -> Checked<(Kinded, &'r [Argument])> {
        let arity = former.info().arity;
        let Some((given, rest)) = given.split_at_checked(arity) else {
            return Err(self.miscount(span, name, arity, given.len()));
        };
        let mut parts = [self.form(Tag::Void, &[]); 2];
        for (part, &(id, found)) in parts.iter_mut().zip(given) {
            *part = self.of_kind(id, found, Kind::STAR)?;
        }
        Ok(((self.form(Tag::Nominal(former), &parts), Kind::STAR), rest))
    }

    /// With too few arguments, an abbreviation is an operator. `kind` is that operator's.
    fn expand<'r>(
        &mut self,
        index: usize,
        kind: Kind,
        given: &'r [Argument],
        span: Span,
    ) -> Checked<(Kinded, &'r [Argument])> {
        let (params, results): (Vec<_>, Vec<_>) =
            self.arrows(kind).take(self.store.abbreviations[index].params.len()).unzip();
        let Some((given, rest)) = given.split_at_checked(params.len()) else {
            let body = self.store.abbreviations[index].body;
            let operator = params.into_iter().rfold(body, |body, param| self.binding(Tag::Lam, param, body));
            return Ok(((operator, kind), given));
        };
        let arguments = given.iter().zip(params).map(|(&(id, found), due)| self.of_kind(id, found, due));
        let arguments = arguments.collect::<Checked<Vec<_>>>()?;
        let ty = self.reducing(span, |this| {
            let abbreviation = &this.store.abbreviations[index];
            let ty = abbreviation.expand(&mut this.store.types, &arguments);
            abbreviation.suggest(&mut this.store.types, ty);
            ty
        })?;
        self.check_room(span).map(|()| ((ty, *results.last().unwrap_or(&kind)), rest))
    }

    pub(super) fn abbreviate(&mut self, name: Name, params: &[TypeParam], body: ast::TypeId) -> Checked<()> {
        let result = self.under_params(params, |this| this.kinded(body)).map(|(body, kind)| {
            let kind = params.iter().rfold(kind, |to, param| {
                let from = self.kind(param.kind);
                self.arrow_kind(from, to)
            });
            let params = params.iter().map(|param| self.ast.text(param.name)).collect();
            let abbreviation = Abbreviation { name: self.ast.text(name), params, body };
            abbreviation.suggest(&mut self.store.types, body);
            self.store.abbreviations.push(abbreviation);
            Meaning::Abbreviation(self.store.abbreviations.len() - 1, kind)
        });
        self.types.scope.bind(name, result.unwrap_or(Meaning::Broken));
        result.map(drop)
    }

    /// Brings a new type variable into scope.
    pub(super) fn bind_type(&mut self, name: Name, kind: Kind) -> VarId {
        let (var, text) = (self.store.new_ty_var(), self.ast.text(name));
        self.types.scope.bind(name, Meaning::Free(self.store.type_of(var), kind));
        self.named(var, text)
    }
}
