//! Resolves written types, expanding abbreviations.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Checked, Elaborator, Reported, Scope};
use crate::deep;
use crate::front::ast::{self, Ast, Binder, Name, Type};
use crate::front::{MAX_TYPES, Problem, Span, too_many_types};
use crate::kernel::data::{Abbreviation, TypeId, VarId};
use crate::lang::print::BUILT_IN;
use crate::types::shape::Tag;

/// The most arrows and quantifiers between a bound variable and its binder. A translation puts a
/// binder at each, and shifts all that is below, so its work is the square of their number.
const MAX_REACH: u32 = 500;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    /// A variable that a term binds.
    Free(TypeId),
    /// A variable of the type in hand, with this many of that type's binders around it.
    Level(u32),
    /// An index into the store's abbreviations.
    Abbreviation(usize),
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
    binders: u32,
    /// Only a node that is met twice is worth remembering.
    met: Vec<bool>,
    /// For each type so far, the most arrows and quantifiers above a variable that it does not bind.
    reaches: Vec<u32>,
    free_names: FxHashMap<ast::TypeId, Option<Rc<[Name]>>>,
    resolved: FxHashMap<(ast::TypeId, Context), Checked<TypeId>>,
}

impl Resolver {
    pub(super) fn new(ast: &Ast) -> Self {
        let (free_names, resolved) = Default::default();
        Resolver {
            scope: Scope::new(ast),
            binders: 0,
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
            &(Type::Arrow(first, second) | Type::With(first, second)) => {
                (Vec::new(), vec![first, second], None)
            }
            &(Type::Bind(_, name, body) | Type::Poly(name, body)) => (Vec::new(), vec![body], Some(name)),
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
            Some(Meaning::Level(level)) => Some(Meaning::Level(self.binders - level)),
            other => other,
        };
        Context::Names(names.iter().map(relative).collect())
    }
}

impl Elaborator<'_> {
    pub(super) fn resolve(&mut self, id: ast::TypeId) -> Checked<TypeId> {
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

    fn resolve_node(&mut self, id: ast::TypeId) -> Checked<TypeId> {
        let (tag, parts) = match &self.ast[id] {
            Type::Named(name, arguments) => return self.named_type(*name, arguments, self.ast.type_span(id)),
            Type::Int => return Ok(TypeId::INT),
            Type::Float => return Ok(TypeId::FLOAT),
            Type::String => return Ok(TypeId::STR),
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
                (*tag, parts.iter().map(|&part| self.resolve(part)).collect::<Checked<_>>()?)
            }
            &Type::Coerced(inside) => return self.resolve(inside),
            &Type::Poly(name, rest) => {
                let rest = self.under_names(&[name], |this| this.resolve(rest))?;
                return self.quantified(Tag::Poly, name, rest, self.ast.type_span(id));
            }
            &Type::Bind(binder, name, body) => {
                let tag = match binder {
                    Binder::Forall => Tag::All,
                    Binder::Exists => Tag::Exists,
                    Binder::Mu => Tag::Mu,
                };
                let body = self.under_names(&[name], |this| this.polarised(body, tag == Tag::All))?;
                return self.quantified(tag, name, body, self.ast.type_span(id));
            }
        };
        Ok(self.form(tag, &parts))
    }

    fn quantified(&mut self, tag: Tag, name: Name, body: TypeId, span: Span) -> Checked<TypeId> {
        let ty = self.store.types.unary(tag, body);
        self.store.types.hint_mut(ty).binder.get_or_insert(self.ast.text(name));
        self.check_room(span).map(|()| ty)
    }

    fn form(&mut self, tag: Tag, parts: &[TypeId]) -> TypeId {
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

    /// A type in which the last of `names` is index 0.
    fn under_names(
        &mut self,
        names: &[Name],
        body: impl FnOnce(&mut Self) -> Checked<TypeId>,
    ) -> Checked<TypeId> {
        let (mark, binders) = (self.types.scope.mark(), self.types.binders);
        for &name in names {
            self.types.scope.bind(name, Meaning::Level(self.types.binders));
            self.types.binders += 1;
        }
        let body = body(self);
        self.types.scope.restore(mark);
        self.types.binders = binders;
        body
    }

    fn named_type(&mut self, name: Name, arguments: &[ast::TypeId], span: Span) -> Checked<TypeId> {
        let arguments = self.resolve_all(arguments)?;
        let (arity, ty) = match (self.types.scope.get(name), self.spelling(name)) {
            (Some(Meaning::Broken), _) => return Err(Reported),
            (Some(Meaning::Free(ty)), _) => (0, ty),
            (Some(Meaning::Level(level)), _) => (0, self.store.types.bound(self.types.binders - 1 - level)),
            (Some(Meaning::Abbreviation(index)), _) => match self.store.abbreviations[index].params.len() {
                arity if arity == arguments.len() => (arity, self.expand(index, &arguments, span)?),
                arity => (arity, TypeId::NIL),
            },
            (None, Some("int")) => (0, TypeId::INT),
            (None, Some("float")) => (0, TypeId::FLOAT),
            (None, Some("string")) => (0, TypeId::STR),
            (None, Some("unit")) => (0, TypeId::UNIT),
            (None, Some("bool")) => (0, TypeId::BOOL),
            (None, Some("void")) => (0, self.form(Tag::Sum, &[])),
            (None, Some("ref" | "array" | "tuple" | "sum")) if arguments.is_empty() => (1, TypeId::NIL),
            (None, Some("ref")) => (1, self.form(Tag::Ref, &arguments[..1])),
            (None, Some("array")) => (1, self.form(Tag::Array, &arguments[..1])),
            (None, Some("tuple")) => (1, self.form(Tag::Tuple, &arguments)),
            (None, Some("sum")) => (1, self.form(Tag::Sum, &arguments)),
            (None, _) => {
                let known = self.types.scope.names().map(|name| &self.ast[name]).chain(BUILT_IN);
                let problem = Problem::error(span, format!("the type `{}` is not defined", &self.ast[name]));
                return Err(self.report(problem.suggest(&self.ast[name], known)));
            }
        };
        if arity != arguments.len() {
            let (name, takes) = (&self.ast[name], super::message::count(arity, "argument"));
            return Err(
                self.error(span, format!("the type `{name}` takes {takes}, and has {}", arguments.len()))
            );
        }
        Ok(ty)
    }

    fn expand(&mut self, index: usize, arguments: &[TypeId], span: Span) -> Checked<TypeId> {
        let abbreviation = &self.store.abbreviations[index];
        let ty = abbreviation.expand(&mut self.store.types, arguments);
        abbreviation.suggest(&mut self.store.types, ty);
        self.check_room(span).map(|()| ty)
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

    pub(super) fn abbreviate(&mut self, name: Name, params: &[Name], body: ast::TypeId) -> Checked<()> {
        let result = self.under_names(params, |this| this.resolve(body)).map(|body| {
            let params = params.iter().map(|&param| self.ast.text(param)).collect();
            let abbreviation = Abbreviation { name: self.ast.text(name), params, body };
            abbreviation.suggest(&mut self.store.types, body);
            self.store.abbreviations.push(abbreviation);
            Meaning::Abbreviation(self.store.abbreviations.len() - 1)
        });
        self.types.scope.bind(name, result.unwrap_or(Meaning::Broken));
        result.map(drop)
    }

    /// Brings a new type variable into scope.
    pub(super) fn bind_type(&mut self, name: Name) -> VarId {
        let (var, text) = (self.store.new_ty_var(), self.ast.text(name));
        self.types.scope.bind(name, Meaning::Free(self.store.type_of(var)));
        self.named(var, text)
    }
}
