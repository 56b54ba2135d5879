//! Type annotations, and declarations of types and exceptions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::expr::check_arity;
use super::scope::Member;
use crate::deep;
use crate::front::ml::prelude::{MODULES, STDLIB};
use crate::front::ml::syntax::{CtorDef, Type, TypeBody, TypeDef, TypeKind};
use crate::front::ml::typed::Export;
use crate::front::ml::types::{Ctor, Decl, DeclId, DeclKind, Field, GENERIC, Head, Ty, View};
use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};

/// The parameters of a declaration. An annotation has none, and may name any variable.
type Params<'p, 'a> = Option<&'p FxHashMap<&'a str, Ty>>;

impl<'a> Checker<'a> {
    pub(super) fn annotation(&mut self, ty: &Type<'a>) -> Result<Ty> {
        // Belonging to no item, it keeps its spelling.
        let item = std::mem::take(&mut self.types().item);
        let result = self.convert(ty, None);
        self.types().item = item;
        result
    }

    fn convert(&mut self, ty: &Type<'a>, params: Params<'_, 'a>) -> Result<Ty> {
        let unbound =
            |name| Problem::error(ty.span, format!("`{name}` is not a parameter of this declaration"));
        let (head, args) = match (ty.kind, params) {
            (TypeKind::Any, None) => return Ok(self.fresh()),
            (TypeKind::Any, Some(_)) => return Err(unbound("_".to_owned())),
            (TypeKind::Var(name), None) => {
                // Only a top-level `let` generalises it.
                let make = || self.program.types.var(2, Some(name));
                return Ok(*self.scope.type_vars.entry(name).or_insert_with(make));
            }
            (TypeKind::Var(name), Some(params)) => {
                return params.get(name).copied().ok_or_else(|| unbound(format!("'{name}")));
            }
            (TypeKind::Tuple(parts), _) => (Head::Tuple, parts),
            (TypeKind::Arrow(from, to), _) => (Head::Arrow, &[*from, *to][..]),
            (TypeKind::Named(path, args), _) => {
                let decl = self.type_name(path)?;
                let count = self.types()[decl].params.len();
                if let ([Type { kind: TypeKind::Any, .. }], None, 2..) = (args, params, count) {
                    let args = self.fresh_many(count);
                    return Ok(self.types().named(decl, args));
                }
                check_arity(path, count, args.len(), ty.span)?;
                (Head::Named(decl), args)
            }
        };
        let args: Vec<_> =
            args.iter().map(|arg| deep(|| self.convert(arg, params))).collect::<Result<_>>()?;
        Ok(self.types().app(head, &args))
    }

    pub(super) fn declare_built_in_types(&mut self) {
        for name in DeclId::BUILT_IN {
            let decl = self.new_decl(STDLIB, name, if name == "array" { &["a"] } else { &[] });
            self.types().decls[decl.0].opaque = decl == DeclId::EXN;
        }
    }

    /// Declares an abstract type.
    fn new_decl(&mut self, module: usize, name: &'a str, params: &[&'a str]) -> DeclId {
        let params: Vec<_> = params.iter().map(|&name| self.types().var(GENERIC, Some(name))).collect();
        let (id, params) = (DeclId(self.types().decls.len()), self.many(&params));
        self.modules[module].types.insert(name, id);
        let name = match MODULES.get(module) {
            Some(("Bytes", _)) => "bytes",
            Some(("Stdlib" | "Printf", _)) | None => name,
            Some((module, _)) => self.bump.alloc_str(&format!("{module}.{name}")),
        };
        self.types().decls.push(Decl {
            name,
            params,
            kind: DeclKind::Abstract,
            ctors: &[],
            invariant: vec![true; params.len()],
            enumeration: false,
            private: false,
            opaque: false,
            cycle: &[],
        });
        id
    }

    fn add_member(&mut self, name: &'a str, member: Member<'a>) {
        self.modules[self.scope.home()].members.entry(name).or_default().push(member);
    }

    fn export(&mut self, export: Export<'a>) {
        if self.scope.unit.is_none() {
            self.program.exports.push(export);
        }
    }

    pub(super) fn declare_exception(&mut self, def: &CtorDef<'a>) -> Result<()> {
        let none = FxHashMap::default();
        let args: Vec<_> =
            def.args.iter().map(|arg| self.convert(arg, Some(&none))).collect::<Result<_>>()?;
        let args = self.many(&args);
        self.add_member(def.name, Member::Exception(args));
        self.export(Export::Exception(def.name, args));
        Ok(())
    }

    pub(super) fn declare_types(&mut self, defs: &[TypeDef<'a>]) -> Result<()> {
        distinct("type", defs.iter().map(|def| (def.name, def.span)))?;
        let home = self.scope.home();
        let group: Vec<_> = defs.iter().map(|def| self.new_decl(home, def.name, def.params)).collect();
        for (def, &decl) in defs.iter().zip(&group) {
            self.define(decl, def)?;
            self.export(Export::Type { decl, first: decl == group[0] });
        }
        // Abbreviations must end before anything expands one.
        let is_alias =
            |this: &Self, decl: DeclId| matches!(this.program.types[decl].kind, DeclKind::Alias(_));
        for (component, cyclic) in self.components(&group, is_alias, false) {
            let def = &defs[component[0].0 - group[0].0];
            if cyclic {
                return Err(Problem::error(
                    def.span,
                    format!("the type abbreviation `{}` is cyclic", def.name),
                ));
            }
        }
        for (component, cyclic) in self.components(&group, |this, decl| !is_alias(this, decl), true) {
            let cycle = self.many(if cyclic { &component } else { &[] });
            for &decl in cycle {
                self.types().decls[decl.0].cycle = cycle;
            }
            if let Some(decl) = cycle.iter().find(|&&decl| !self.is_regular(decl)) {
                let problem = unsupported(defs[decl.0 - group[0].0].span, "non-regular types");
                return Err(
                    problem.note("each recursive use must have the declaration's own parameters, in order")
                );
            }
            // What one member learns, those that mention it learn in the next round.
            while component.iter().filter(|&&decl| self.learn_variance(decl)).count() > 0 {}
        }
        Ok(())
    }

    fn define(&mut self, decl: DeclId, def: &TypeDef<'a>) -> Result<()> {
        distinct("parameter", def.params.iter().filter(|&&name| name != "_").map(|&name| (name, def.span)))?;
        let params = def.params.iter().copied().zip(self.types()[decl].params.iter().copied()).collect();
        let field = |this: &mut Self, name, ty, mutable| {
            Ok(Field { name, ty: this.convert(ty, Some(&params))?, mutable })
        };
        let mut ctors = Vec::new();
        let kind = match &def.body {
            TypeBody::Abstract => return Ok(()),
            TypeBody::Alias(ty) => DeclKind::Alias(self.convert(ty, Some(&params))?),
            TypeBody::Variant(defs) => {
                distinct("constructor", defs.iter().map(|def| (def.name, def.span)))?;
                for (position, def) in defs.iter().enumerate() {
                    let fields: Vec<_> =
                        def.args.iter().map(|ty| field(self, "", ty, false)).collect::<Result<_>>()?;
                    ctors.push(Ctor { name: def.name, fields: self.many(&fields) });
                    self.add_member(def.name, Member::Of(decl, position));
                }
                DeclKind::Variant
            }
            TypeBody::Record(defs) => {
                distinct("field", defs.iter().map(|def| (def.name, def.span)))?;
                let mut fields = Vec::new();
                for (position, def) in defs.iter().enumerate() {
                    fields.push(field(self, def.name, &def.ty, def.mutable)?);
                    self.add_member(def.name, Member::Of(decl, position));
                }
                ctors.push(Ctor { name: def.name, fields: self.many(&fields) });
                DeclKind::Record
            }
        };
        let ctors = self.many(&ctors);
        let entry = &mut self.types().decls[decl.0];
        (entry.kind, entry.ctors) = (kind, ctors);
        (entry.private, entry.opaque) = (def.private, def.private);
        entry.enumeration = kind == DeclKind::Variant && ctors.iter().all(|ctor| ctor.fields.is_empty());
        entry.invariant.fill(false);
        Ok(())
    }

    /// Every distinct part of a declaration's right side, and whether it is in an invariant position.
    fn parts(&mut self, decl: DeclId, expand: bool) -> Vec<(Ty, bool)> {
        let types = self.types();
        let fields = types[decl].ctors.iter().flat_map(|ctor| ctor.fields);
        let mut pending: Vec<_> = fields.map(|field| (field.ty, field.mutable)).collect();
        if let DeclKind::Alias(body) = types[decl].kind {
            pending.push((body, false));
        }
        let (mut seen, mut parts) = (FxHashSet::default(), Vec::new());
        while let Some((ty, invariant)) = pending.pop() {
            let ty = if expand { types.expand(ty) } else { ty };
            if seen.insert((ty, invariant)) {
                parts.push((ty, invariant));
                if let View::App(head, args) = types.written(ty) {
                    let marked = |(at, &arg)| (arg, invariant || types.is_invariant(head, at));
                    pending.extend(args.iter().enumerate().map(marked));
                }
            }
        }
        parts
    }

    /// The declared types that a declaration's right side mentions, with their arguments.
    fn mentions(&mut self, decl: DeclId, expand: bool) -> Vec<(DeclId, &'a [Ty])> {
        let parts = self.parts(decl, expand);
        let named = |(ty, _)| match self.program.types.written(ty) {
            View::App(Head::Named(decl), args) => Some((decl, args)),
            _ => None,
        };
        parts.into_iter().filter_map(named).collect()
    }

    fn is_regular(&mut self, decl: DeclId) -> bool {
        let Decl { params, cycle, .. } = self.types()[decl];
        let mut recursive =
            self.mentions(decl, true).into_iter().filter(|(other, _)| cycle.binary_search(other).is_ok());
        recursive.all(|(_, args)| args.iter().map(|&arg| self.types().expand(arg)).eq(params.iter().copied()))
    }

    /// Marks the parameters that are invariant, and the type if it is opaque. Says whether any is new.
    fn learn_variance(&mut self, decl: DeclId) -> bool {
        let opaque = self.mentions(decl, true).iter().any(|&(other, _)| self.program.types[other].opaque);
        let invariant: FxHashSet<_> = self.parts(decl, true).into_iter().filter(|part| part.1).collect();
        let entry = &mut self.types().decls[decl.0];
        let news = entry.params.iter().map(|&param| invariant.contains(&(param, true))).chain([opaque]);
        let marks = entry.invariant.iter_mut().chain([&mut entry.opaque]);
        marks.zip(news).filter(|(mark, new)| *new && !**mark).map(|(mark, _)| *mark = true).count() > 0
    }

    /// The strongly connected components of the `wanted` members of a group, each after those
    /// that it mentions, and whether each has a cycle.
    fn components(
        &mut self,
        group: &[DeclId],
        wanted: impl Fn(&Self, DeclId) -> bool,
        expand: bool,
    ) -> Vec<(Vec<DeclId>, bool)> {
        let first = group[0].0;
        let mut edges = vec![Vec::new(); group.len()];
        for &decl in group {
            if wanted(self, decl) {
                let mentions = self.mentions(decl, expand).into_iter().map(|(other, _)| other);
                let inside =
                    mentions.filter(|other| group.binary_search(other).is_ok() && wanted(self, *other));
                edges[decl.0 - first] = inside.map(|other| other.0 - first).collect();
            }
        }
        let mut search = Tarjan { edges: &edges, low: vec![0; group.len()], stack: vec![], found: vec![] };
        (0..group.len()).filter(|&node| wanted(self, group[node])).for_each(|node| _ = search.visit(node));
        let component = |mut nodes: Vec<usize>| {
            nodes.sort_unstable();
            let cyclic = nodes.len() > 1 || edges[nodes[0]].contains(&nodes[0]);
            (nodes.into_iter().map(|node| group[node]).collect(), cyclic)
        };
        search.found.into_iter().map(component).collect()
    }
}

struct Tarjan<'e> {
    edges: &'e [Vec<usize>],
    /// The lowest place in the stack, from 1, that a node reaches; 0 before its visit.
    low: Vec<usize>,
    stack: Vec<usize>,
    found: Vec<Vec<usize>>,
}

impl Tarjan<'_> {
    fn visit(&mut self, node: usize) -> usize {
        if self.low[node] == 0 {
            self.stack.push(node);
            let place = self.stack.len();
            self.low[node] = place;
            for &next in &self.edges[node] {
                self.low[node] = deep(|| self.visit(next)).min(self.low[node]);
            }
            if self.low[node] == place {
                let component = self.stack.split_off(place - 1);
                component.iter().for_each(|&member| self.low[member] = usize::MAX);
                self.found.push(component);
            }
        }
        self.low[node]
    }
}

fn distinct<'n>(what: &str, names: impl IntoIterator<Item = (&'n str, Span)>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|&(name, _)| !seen.insert(name)) {
        Some((name, span)) => Err(Problem::error(span, format!("the {what} `{name}` is declared twice"))),
        None => Ok(()),
    }
}
