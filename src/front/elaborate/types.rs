//! Resolves written types, and checks their kinds.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::kinds::{Kind, Kinded};
use super::{Checked, Elaborator, Scope};
use crate::deep;
use crate::front::ast::{self, Ast, Binder, KindId, Name, Type, TypeParam};
use crate::front::{MAX_TYPES, Span, too_many_types};
use crate::kernel::data::TypeId;
use crate::types::{nominal::FormerId, shape::Tag};

/// The most arrows and quantifiers between a bound variable and its binder. A translation puts a
/// binder at each, and shifts all that is below, so its work is the square of their number.
const MAX_REACH: u32 = 500;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    /// A variable that a term binds.
    Free(TypeId, Kind),
    /// A variable of the type in hand, with this many of that type's binders around it.
    Level(u32, Kind),
    /// An index into the store's abbreviations, and its kind as an operator on its parameters.
    Abbreviation(usize, Kind),
    /// A former of the user's own language.
    Former(FormerId),
    /// A definition that had an error.
    Broken,
}

/// All that a written type's meaning depends on.
#[derive(PartialEq, Eq, Hash)]
enum Context {
    /// What its free names mean, with levels counted from the inside.
    Names(Vec<Option<Meaning>>),
    /// The whole scope, if it has too many free names to list.
    Stamp(usize),
}

pub(super) struct Resolver {
    pub scope: Scope<Meaning>,
    pub binders: u32,
    /// The arrow kinds that have been written.
    pub kinds: FxHashMap<KindId, Kind>,
    /// Only a node that is met twice is worth remembering.
    met: Vec<bool>,
    /// For each type so far, the most arrows and quantifiers above a variable that it does not bind.
    reaches: Vec<u32>,
    free_names: FxHashMap<ast::TypeId, Option<Rc<[Name]>>>,
    resolved: FxHashMap<(ast::TypeId, Context), Checked<Kinded>>,
}

impl Resolver {
    pub(super) fn new(ast: &Ast) -> Self {
        let (kinds, free_names, resolved) = Default::default();
        Resolver {
            scope: Scope::new(ast),
            binders: 0,
            kinds,
            met: vec![false; ast.type_count()],
            reaches: Vec::new(),
            free_names,
            resolved,
        }
    }

    fn free_names(&mut self, ast: &Ast, id: ast::TypeId) -> Option<Rc<[Name]>> {
        if let Some(known) = self.free_names.get(&id) {
            return known.clone();
        }
        let (mut names, parts, bound) = match &ast[id] {
            Type::Named(name, parts) => (vec![*name], parts.clone(), None),
            Type::Int | Type::Float | Type::String => (Vec::new(), Vec::new(), None),
            &(Type::Ref(part)
            | Type::Array(part)
            | Type::Thunk(part)
            | Type::Returner(part)
            | Type::Coerced(part)) => (Vec::new(), vec![part], None),
            Type::Tuple(parts) | Type::Sum(parts) | Type::Foreign(_, parts) => {
                (Vec::new(), parts.clone(), None)
            }
            &(Type::Arrow(first, second) | Type::With(first, second) | Type::App(first, second)) => {
                (Vec::new(), vec![first, second], None)
            }
            &(Type::Bind(_, TypeParam { name, .. }, body) | Type::ForeignBind(_, name, body)) => {
                (Vec::new(), vec![body], Some(name))
            }
        };
        let listed = parts.into_iter().try_for_each(|part| {
            names.extend(deep(|| self.free_names(ast, part))?.iter().filter(|&&name| Some(name) != bound));
            Some(())
        });
        names.sort();
        names.dedup();
        let names = listed.filter(|()| names.len() <= 32).map(|()| Rc::from(names));
        self.free_names.insert(id, names.clone());
        names
    }

    fn context(&mut self, ast: &Ast, id: ast::TypeId) -> Context {
        let Some(names) = self.free_names(ast, id) else { return Context::Stamp(self.scope.stamp()) };
        let relative = |&name| match self.scope.get(name) {
            Some(Meaning::Level(level, kind)) => Some(Meaning::Level(self.binders - level, kind)),
            other => other,
        };
        Context::Names(names.iter().map(relative).collect())
    }
}

impl Elaborator<'_> {
    /// A type of kind `*`.
    pub(super) fn resolve(&mut self, id: ast::TypeId) -> Checked<TypeId> {
        self.kinded(id).and_then(|found| self.of_kind(id, found, Kind::STAR))
    }

    /// What can be put for a type variable, of any kind.
    pub(super) fn argument(&mut self, id: ast::TypeId) -> Checked<Kinded> {
        let (ty, kind) = self.kinded(id)?;
        Ok((self.polarity(id, ty, false)?, kind))
    }

    /// What can be put for the variable of `binder`.
    pub(super) fn argument_of(&mut self, binder: TypeId, id: ast::TypeId) -> Checked<TypeId> {
        self.argument(id).and_then(|found| self.of_kind(id, found, self.bound_kind(binder)))
    }

    pub(super) fn kinded(&mut self, id: ast::TypeId) -> Checked<Kinded> {
        if !std::mem::replace(&mut self.types.met[id.index()], true) {
            return deep(|| self.resolve_node(id));
        }
        let key = (id, self.types.context(self.ast, id));
        if let Some(&known) = self.types.resolved.get(&key) {
            return known;
        }
        let result = deep(|| self.resolve_node(id));
        self.types.resolved.insert(key, result);
        result
    }

    fn resolve_all(&mut self, ids: &[ast::TypeId]) -> Checked<Vec<TypeId>> {
        ids.iter().map(|&id| self.value_type(id)).collect()
    }

    pub(super) fn value_type(&mut self, id: ast::TypeId) -> Checked<TypeId> {
        self.polarised(id, false)
    }

    fn resolve_node(&mut self, id: ast::TypeId) -> Checked<Kinded> {
        let span = self.ast.type_span(id);
        let (tag, parts) = match &self.ast[id] {
            Type::Named(name, arguments) => return self.named_type(*name, arguments, span),
            Type::Int => return Ok((TypeId::INT, Kind::STAR)),
            Type::Float => return Ok((TypeId::FLOAT, Kind::STAR)),
            Type::String => return Ok((TypeId::STR, Kind::STAR)),
            &Type::Ref(part) => (Tag::Ref, vec![self.resolve(part)?]),
            &Type::Array(part) => (Tag::Array, vec![self.resolve(part)?]),
            Type::Tuple(parts) => (Tag::Tuple, self.resolve_all(parts)?),
            Type::Sum(parts) => (Tag::Sum, self.resolve_all(parts)?),
            &Type::Arrow(from, to) => (Tag::Fun, vec![self.value_type(from)?, self.polarised(to, true)?]),
            &Type::Thunk(part) => (Tag::Thunk, vec![self.polarised(part, true)?]),
            &Type::Returner(part) => (Tag::Returner, vec![self.value_type(part)?]),
            &Type::With(first, second) => {
                (Tag::With, vec![self.polarised(first, true)?, self.polarised(second, true)?])
            }
            Type::Foreign(tag, parts) => {
                let parts = parts.iter().map(|&part| self.resolve(part)).collect::<Checked<Vec<_>>>()?;
                let ty = self.reducing(span, |this| this.form(*tag, &parts))?;
                return self.check_room(span).map(|()| (ty, Kind::STAR));
            }
            &Type::Coerced(inside) => return self.kinded(inside),
            &Type::App(operator, argument) => {
                let (operator, argument) = (self.kinded(operator)?, (argument, self.argument(argument)?));
                return self.applied(operator, argument, span);
            }
            &Type::ForeignBind(tag, name, body) => {
                let body = self.under_params(&[name.into()], |this| this.resolve(body))?;
                return Ok((self.quantified(tag, name.into(), body, span)?, Kind::STAR));
            }
            &Type::Bind(binder, param, body) => return self.bound(binder, param, body, span),
        };
        Ok((self.form(tag, &parts), Kind::STAR))
    }

    fn bound(&mut self, binder: Binder, param: TypeParam, body: ast::TypeId, span: Span) -> Checked<Kinded> {
        let tag = match binder {
            Binder::Forall => Tag::All,
            Binder::Exists => Tag::Exists,
            Binder::Mu if param.kind == KindId::STAR => Tag::Mu,
            Binder::Mu => return Err(self.error(span, "the variable of a `mu` has kind `*`".into())),
            Binder::Lambda => {
                let (from, (body, to)) =
                    (self.kind(param.kind), self.under_params(&[param], |this| this.argument(body))?);
                return Ok((self.quantified(Tag::Lam, param, body, span)?, self.arrow_kind(from, to)));
            }
        };
        let body = self.under_params(&[param], |this| this.polarised(body, tag == Tag::All))?;
        Ok((self.quantified(tag, param, body, span)?, Kind::STAR))
    }

    fn quantified(&mut self, tag: Tag, param: TypeParam, body: TypeId, span: Span) -> Checked<TypeId> {
        let kind = self.kind(param.kind);
        let ty = self.binding(tag, kind, body);
        self.store.types.hint_mut(ty).binder.get_or_insert(self.ast.text(param.name));
        self.check_room(span).map(|()| ty)
    }

    pub(super) fn form(&mut self, tag: Tag, parts: &[TypeId]) -> TypeId {
        let types = &mut self.store.types;
        match tag {
            Tag::Tuple | Tag::Sum => {
                let row = types.row(parts);
                types.unary(tag, row)
            }
            _ => {
                let [first, second] = [0, 1].map(|at| parts.get(at).copied().unwrap_or(TypeId::NIL));
                types.make(tag, first, second)
            }
        }
    }

    /// A type in which the last of `params` is index 0.
    pub(super) fn under_params<R>(&mut self, params: &[TypeParam], body: impl FnOnce(&mut Self) -> R) -> R {
        let (mark, binders) = (self.types.scope.mark(), self.types.binders);
        for param in params {
            let kind = self.kind(param.kind);
            self.types.scope.bind(param.name, Meaning::Level(self.types.binders, kind));
            self.types.binders += 1;
        }
        let body = body(self);
        self.types.scope.restore(mark);
        self.types.binders = binders;
        body
    }

    pub(super) fn has_room(&self) -> bool {
        self.store.types.len() <= MAX_TYPES
    }

    pub(super) fn check_room(&mut self, span: Span) -> Checked<()> {
        if !self.has_room() {
            return Err(self.report(too_many_types(span)));
        }
        if self.measure_reaches() <= MAX_REACH {
            return Ok(());
        }
        let limit = format!("the limit of {MAX_REACH} arrows and quantifiers");
        Err(self.error(span, format!("a type variable here is further from its binder than {limit}")))
    }

    /// The greatest reach among the types made since the last call.
    fn measure_reaches(&mut self) -> u32 {
        let (types, reaches) = (&self.store.types, &mut self.types.reaches);
        let start = reaches.len();
        for ty in (start..types.len()).map(TypeId::new) {
            let node = types.node(ty);
            reaches.push(match node.tag {
                tag if tag.is_leaf() || types.loose(ty) == 0 => 0,
                tag => {
                    let below = reaches[node.first].max(reaches[node.second]);
                    below + u32::from(matches!(tag, Tag::Fun | Tag::All))
                }
            });
        }
        reaches[start..].iter().copied().max().unwrap_or(0)
    }
}
