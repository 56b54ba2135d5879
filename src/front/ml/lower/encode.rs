//! ML's types as System F's.
//!
//! A variant is a sum of tuples, constant constructors first, which is the order of OCaml's
//! `compare`. A record is a tuple with a `ref` in each mutable field. A type with one constructor
//! needs no sum, and if it has one field and is not recursive it is that field. A variant of very many
//! constructors, all constant, is `int`. A value that `==` may see has an identity: its first mutable
//! field, or else a `ref[unit]` after its last field.
//!
//! Mutual recursion is solved by elimination. For `t = F(t, u) and u = G(t, u)`:
//!
//! ```text
//! u'[t] = mu u. G(t, u)        t = mu t. F(t, u'[t])        u = u'[t]
//! ```
//!
//! That doubles in size with each member, so a larger group is one `mu` of one sum, which has the
//! constructors of every member.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lower;
use crate::deep;
use crate::front::ast::{Binder, Expr, ExprId, Name, Type, TypeId};
use crate::front::ml::shape::{Former, ShapeId, Shapes};
use crate::front::ml::types::{DeclId, GENERIC, Head, Ty};

/// The most mutually recursive types that are kept apart.
const MAX_NESTED: usize = 5;

/// How the values of a declared type are represented.
pub(super) struct Layout {
    name: Name,
    unfolded: Name,
    pub recursive: bool,
    /// The number of summands; 1 if there is no sum.
    pub width: usize,
    /// The summand of each constructor.
    pub tags: Vec<usize>,
    /// Whether a value is its only field.
    pub bare: bool,
    /// Whether each constructor with arguments has an identity after them.
    pub stamped: bool,
}

pub(super) struct Encoder {
    pub shapes: Shapes,
    layouts: FxHashMap<DeclId, Rc<Layout>>,
    variables: FxHashMap<Ty, Name>,
    /// The variables that type abstractions bind here. No value has any other, so it is `unit`.
    pub in_scope: FxHashSet<Ty>,
    named: FxHashMap<ShapeId, Name>,
    /// Each comes after those that it uses.
    abbreviations: Vec<(Name, Vec<Name>, TypeId)>,
}

impl Encoder {
    pub fn new(shapes: Shapes) -> Self {
        let (layouts, variables, in_scope, named, abbreviations) = Default::default();
        Encoder { shapes, layouts, variables, in_scope, named, abbreviations }
    }
}

impl Lower<'_, '_> {
    pub(super) fn with_abbreviations(&mut self, body: ExprId) -> ExprId {
        let abbreviations = std::mem::take(&mut self.encoder.abbreviations).into_iter().rev();
        abbreviations.fold(body, |body, (name, params, ty)| {
            self.out.expr(Expr::LetType(name, params.into_iter().map(Into::into).collect(), ty, body))
        })
    }

    pub(super) fn type_var(&mut self, var: Ty) -> Name {
        *self.encoder.variables.entry(var).or_insert_with(|| self.out.ast.fresh("a"))
    }

    /// Runs `f` with some type variables in scope.
    pub(super) fn under<R>(&mut self, vars: &[Ty], f: impl FnOnce(&mut Self) -> R) -> R {
        self.encoder.in_scope.extend(vars);
        let result = f(self);
        vars.iter().for_each(|var| _ = self.encoder.in_scope.remove(var));
        result
    }

    pub(super) fn ty(&mut self, ty: Ty) -> TypeId {
        let shape = self.encoder.shapes.of(&mut self.types, ty);
        self.shape(shape, false)
    }

    pub(super) fn same_type(&mut self, a: Ty, b: Ty) -> bool {
        self.encoder.shapes.of(&mut self.types, a) == self.encoder.shapes.of(&mut self.types, b)
    }

    /// The sum inside `ty`, which is an instance of `decl`.
    pub(super) fn unfolded(&mut self, decl: DeclId, ty: Ty) -> TypeId {
        let shapes = &mut self.encoder.shapes;
        let shape = shapes.of(&mut self.types, ty);
        let shape = shapes.intern(Former::Unfolded(decl), shapes[shape].args.clone());
        self.shape(shape, false)
    }

    /// In an `abbreviation`, every variable is a parameter.
    fn shape(&mut self, shape: ShapeId, abbreviation: bool) -> TypeId {
        if !self.encoder.shapes[shape].named {
            return self.spell(shape, abbreviation);
        }
        let free = self.encoder.shapes[shape].free.clone();
        if !self.encoder.named.contains_key(&shape) {
            let body = deep(|| self.spell(shape, true));
            let name = self.abbreviate(&self.hint(shape, 2), &free, body);
            self.encoder.named.insert(shape, name);
        }
        let args = free.iter().map(|&var| self.variable(var, abbreviation)).collect();
        self.out.ty(Type::Named(self.encoder.named[&shape], args))
    }

    /// A name in OCaml's order, such as `int_list`, from the outer `depth` levels of a type.
    fn hint(&self, shape: ShapeId, depth: usize) -> String {
        let (former, args) = (self.encoder.shapes[shape].former, &self.encoder.shapes[shape].args);
        let (head, suffix) = match former {
            Former::App(Head::Named(decl)) => (self.types[decl].name, ""),
            Former::Unfolded(decl) => (self.types[decl].name, "_cases"),
            Former::App(_) | Former::Var(_) => return "t".into(),
        };
        match args[..] {
            [arg] if depth > 0 => format!("{}_{head}{suffix}", self.hint(arg, depth - 1)),
            _ => format!("{head}{suffix}"),
        }
    }

    fn variable(&mut self, var: Ty, abbreviation: bool) -> TypeId {
        let bound = abbreviation || self.encoder.in_scope.contains(&var);
        let ty = if bound { Type::Named(self.type_var(var), vec![]) } else { Type::Tuple(vec![]) };
        self.out.ty(ty)
    }

    fn spell(&mut self, shape: ShapeId, abbreviation: bool) -> TypeId {
        let (former, args) = (self.encoder.shapes[shape].former, self.encoder.shapes[shape].args.clone());
        if let (Former::App(Head::Poly), [bound @ .., body]) = (former, &args[..]) {
            let vars: Vec<_> = bound.iter().map(|&var| self.encoder.shapes[var].free[0]).collect();
            let body = self.under(&vars, |this| this.shape(*body, abbreviation));
            return self.forall(&vars, body);
        }
        let mut args: Vec<_> = args.iter().map(|&arg| self.shape(arg, abbreviation)).collect();
        if former == Former::App(Head::Tuple) && self.demands.identified_tuples.contains(&args.len()) {
            args.push(self.stamp_type());
        }
        let ty = match former {
            Former::Var(var) => return self.variable(var, abbreviation),
            Former::Unfolded(decl) => Type::Named(self.layout(decl).unfolded, args),
            Former::App(Head::Arrow(_)) => Type::Arrow(args[0], args[1]),
            Former::App(Head::Tuple | Head::Poly | Head::Named(DeclId::UNIT)) => Type::Tuple(args),
            Former::App(Head::Named(DeclId::INT | DeclId::CHAR)) => Type::Int,
            Former::App(Head::Named(DeclId::FLOAT)) => Type::Float,
            Former::App(Head::Named(DeclId::STRING)) => Type::String,
            Former::App(Head::Named(DeclId::ARRAY)) => Type::Array(args[0]),
            Former::App(Head::Named(decl)) => Type::Named(self.layout(decl).name, args),
        };
        self.out.ty(ty)
    }

    pub(super) fn forall(&mut self, vars: &[Ty], body: TypeId) -> TypeId {
        vars.iter().rev().fold(body, |body, &var| {
            let name = self.type_var(var);
            self.out.ty(Type::Bind(Binder::Forall, name.into(), body))
        })
    }

    fn abbreviate(&mut self, hint: &str, params: &[Ty], body: TypeId) -> Name {
        let name = self.out.ast.fresh(&hint.replace('.', "_"));
        let params = params.iter().map(|&var| self.type_var(var)).collect();
        self.encoder.abbreviations.push((name, params, body));
        name
    }

    /// An abbreviation, applied to the variables `params` and then to `rest`.
    fn applied(&mut self, name: Name, params: &[Ty], rest: &[TypeId]) -> TypeId {
        let args = params.iter().map(|&var| self.variable(var, true)).chain(rest.iter().copied()).collect();
        self.out.ty(Type::Named(name, args))
    }

    pub(super) fn layout(&mut self, decl: DeclId) -> Rc<Layout> {
        let decl = self.types.original(decl);
        if !self.encoder.layouts.contains_key(&decl) {
            deep(|| self.lay_out(decl));
        }
        self.encoder.layouts[&decl].clone()
    }

    /// Lays out a type and those that are recursive with it.
    fn lay_out(&mut self, decl: DeclId) {
        let (cycle, captures) = (self.types[decl].cycle, self.encoder.shapes.captures(&mut self.types, decl));
        let recursive = !cycle.is_empty() || decl == DeclId::EXN && captures.exn.is_some();
        let members = if cycle.is_empty() { &[decl] } else { cycle };
        let exn = captures.exn.filter(|_| decl != DeclId::EXN).map(|_| self.types.var(GENERIC, None));
        let params = &[self.types[decl].params, &captures.vars, exn.as_slice()].concat()[..];
        // Each unit is one sum, and has a variable, its knot, to stand for it in the group.
        let units: Vec<_> =
            members.chunks(if members.len() > MAX_NESTED { members.len() } else { 1 }).collect();
        let knots: Vec<_> =
            units.iter().filter(|_| recursive).map(|_| self.types.var(GENERIC, None)).collect();
        let (mut layouts, mut bodies) = (Vec::new(), Vec::new());
        for (unit, fields) in units.iter().zip(self.field_shapes(&units, params, &knots, exn)) {
            let (body, tags, bare) = self.sum(unit, fields, recursive);
            let hint = format!("{}{}", self.types[unit[0]].name, if recursive { "_of" } else { "" });
            bodies.push(self.abbreviate(&hint, &[params, &knots].concat(), body));
            layouts.push((tags, bare));
        }
        let names =
            if recursive { self.tie(&units, &bodies, params, &knots) } else { vec![(bodies[0], bodies[0])] };
        for ((unit, (name, unfolded)), (tags, bare)) in units.into_iter().zip(names).zip(layouts) {
            let (width, mut tags) = (tags.len(), tags.into_iter());
            for &member in unit {
                let tags = tags.by_ref().take(self.types[member].ctors.len()).collect();
                let layout =
                    Layout { name, unfolded, recursive, width, tags, bare, stamped: self.is_stamped(member) };
                self.encoder.layouts.insert(member, Rc::new(layout));
            }
        }
    }

    fn is_stamped(&self, decl: DeclId) -> bool {
        let mut fields = self.types[decl].ctors.iter().flat_map(|ctor| ctor.fields);
        self.demands.identified.contains(&decl) && !fields.any(|field| field.mutable)
    }

    /// The shapes of all the fields of each unit, over `params`, `knots` and any variable for `exn`.
    fn field_shapes(
        &mut self,
        units: &[&[DeclId]],
        params: &[Ty],
        knots: &[Ty],
        exn: Option<Ty>,
    ) -> Vec<Vec<ShapeId>> {
        let (shapes, types) = (&mut self.encoder.shapes, &mut self.types);
        let own_params =
            units.iter().copied().flatten().flat_map(|&member| types[member].params.iter().zip(params));
        let vars = own_params.map(|(&own, &common)| (own, shapes.var(common))).collect();
        let owners =
            units.iter().zip(knots).flat_map(|(unit, &knot)| unit.iter().map(move |&member| (member, knot)));
        let knots = owners
            .chain(exn.map(|var| (DeclId::EXN, var)))
            .map(|(member, knot)| (member, shapes.var(knot)))
            .collect();
        shapes.replacing(vars, knots, |shapes| {
            let fields = |unit: &&[DeclId]| {
                let ctors: Vec<_> = unit.iter().flat_map(|&member| types[member].ctors).collect();
                ctors.iter().flat_map(|ctor| ctor.fields).map(|field| shapes.of(types, field.ty)).collect()
            };
            units.iter().map(fields).collect()
        })
    }

    /// A unit's sum, the summand of each of its constructors, and whether it is bare.
    fn sum(&mut self, unit: &[DeclId], shapes: Vec<ShapeId>, recursive: bool) -> (TypeId, Vec<usize>, bool) {
        let own =
            |&member: &DeclId| self.types[member].ctors.iter().enumerate().map(move |ctor| (member, ctor));
        let ctors: Vec<_> = unit.iter().flat_map(own).collect();
        let bare = !recursive
            && matches!(ctors[..], [(decl, (_, only))] if only.fields.len() == 1 && !self.is_stamped(decl));
        let (mut shapes, mut summands) = (shapes.into_iter(), Vec::new());
        let stamped: FxHashSet<_> = unit.iter().filter(|&&member| self.is_stamped(member)).collect();
        for (at, &(decl, (index, ctor))) in ctors.iter().enumerate() {
            let mut fields = Vec::new();
            for (position, shape) in (0..ctor.fields.len()).zip(&mut shapes) {
                let (storage, ty) = (self.storage(decl, index, position), self.shape(shape, true));
                fields.push(self.stored_type(storage, ty));
            }
            if !fields.is_empty() && stamped.contains(&decl) {
                fields.push(self.stamp_type());
            }
            summands.push((
                !fields.is_empty(),
                at,
                if bare { fields[0] } else { self.out.ty(Type::Tuple(fields)) },
            ));
        }
        summands.sort_unstable();
        let mut tags = vec![0; summands.len()];
        summands.iter().enumerate().for_each(|(tag, &(_, at, _))| tags[at] = tag);
        let sum = match summands[..] {
            [] => self.out.ty(Type::Tuple(vec![])),
            _ if self.types[unit[0]].is_numbered() => self.out.ty(Type::Int),
            [(_, _, only)] => only,
            _ => self.out.ty(Type::Sum(summands.into_iter().map(|(_, _, ty)| ty).collect())),
        };
        (sum, tags, bare)
    }

    /// Ties the knots of a group by elimination. Gives each unit's type and its unfolding.
    fn tie(
        &mut self,
        units: &[&[DeclId]],
        bodies: &[Name],
        params: &[Ty],
        knots: &[Ty],
    ) -> Vec<(Name, Name)> {
        let hints: Vec<_> = units.iter().map(|unit| self.types[unit[0]].name).collect();
        // `partial[k]` is the kth type, with those before it as parameters.
        let mut partial = bodies.to_vec();
        let solve = |this: &mut Self, partial: &[Name], vars: &[Ty]| {
            let mut solved = Vec::new();
            partial.iter().for_each(|&name| solved.push(this.applied(name, vars, &solved)));
            solved
        };
        for k in (0..units.len()).rev() {
            let vars = [params, &knots[..=k]].concat();
            let later = solve(self, &partial[k + 1..], &vars);
            let (body, knot) = (self.applied(bodies[k], &vars, &later), self.type_var(knots[k]));
            let mu = self.out.ty(Type::Bind(Binder::Mu, knot.into(), body));
            partial[k] = self.abbreviate(hints[k], &vars[..vars.len() - 1], mu);
        }
        let solved = solve(self, &partial, params);
        let name = |k: usize| {
            let (unfolded, hint) = (self.applied(bodies[k], params, &solved), format!("{}_cases", hints[k]));
            (self.abbreviate(hints[k], params, solved[k]), self.abbreviate(&hint, params, unfolded))
        };
        (0..units.len()).map(name).collect()
    }
}
