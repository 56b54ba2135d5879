//! Declarations of types.

use rustc_hash::FxHashSet;

use super::Checker;
use super::annotation::Variables;
use super::env::{Component, Entity, Written};
use crate::front::ml::syntax::{CtorArgs, CtorDef, FieldDef, TypeBody, TypeDef};
use crate::front::ml::types::{Access, Ctor, Decl, DeclId, DeclKind, Field, GENERIC, Head, Ty, View};
use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    pub(super) fn declare_built_in_types(&mut self) {
        for name in DeclId::BUILT_IN {
            let params = (name == "array").then(|| self.types().var(GENERIC, Some("a")));
            self.new_decl(name, self.many(params.as_slice()));
        }
    }

    pub(super) fn add_decl(&mut self, decl: Decl<'a>) -> DeclId {
        let id = DeclId(self.types().decls.len());
        self.types().decls.push(decl);
        self.made.push(id);
        self.work += 1;
        id
    }

    /// Declares an abstract type.
    pub(super) fn new_decl(&mut self, name: &'a str, params: &'a [Ty]) -> DeclId {
        let (path, level, invariant) = (self.here.path, self.here.decl_level, vec![true; params.len()]);
        // The library is older than it looks, and so may be what a functor makes.
        let born = if self.here.trusted { 0 } else { self.types().size() };
        self.add_decl(Decl { name, path, params, invariant, level, born, ..Decl::default() })
    }

    pub(super) fn declare_types(
        &mut self,
        recursive: bool,
        defs: &[TypeDef<'a>],
    ) -> Result<Vec<Component<'a>>> {
        distinct("type", defs.iter().map(|def| (def.name, def.span)))?;
        // The group has the declarations, and then their inline records.
        let (mut group, mut components) = (Vec::new(), Vec::new());
        for def in defs {
            let params: Vec<_> =
                def.params.iter().map(|param| self.types().var(GENERIC, Some(param.name))).collect();
            let decl = self.new_decl(def.name, self.many(&params));
            let words = if !group.is_empty() {
                "and "
            } else if recursive {
                "type "
            } else {
                "type nonrec "
            };
            let component = Component::new(def.name, Entity::Type(decl));
            components.push(Component { written: Written::After(words), span: Some(def.span), ..component });
            group.push(decl);
        }
        let mut spans: Vec<_> = defs.iter().map(|def| def.span).collect();
        let types = components.clone();
        self.scoped(|this| {
            types.iter().filter(|_| recursive).for_each(|part| this.bind(part.name, part.entity));
            defs.iter().zip(group.clone()).try_for_each(|(def, decl)| {
                this.define(decl, def, &mut components)?;
                group.extend(
                    this.inline_records(decl).into_iter().flatten().inspect(|_| spans.push(def.span)),
                );
                Ok(())
            })
        })?;
        let span_of = |decl: DeclId| group.binary_search(&decl).map_or(spans[0], |at| spans[at]);
        // Abbreviations must end before anything expands one.
        let is_alias = |this: &Self, decl: DeclId| {
            let entry = &this.program.types[decl];
            entry.manifest.or(entry.underlying).is_some()
        };
        if let Some((cycle, _)) = self.cycles(&group, is_alias, false).iter().find(|(_, cyclic)| *cyclic) {
            let name = self.types()[cycle[0]].name;
            return Err(Problem::error(
                span_of(cycle[0]),
                format!("the type abbreviation `{name}` is cyclic"),
            ));
        }
        for (component, cyclic) in self.cycles(&group, |this, decl| !is_alias(this, decl), true) {
            let cycle = self.many(if cyclic { &component } else { &[] });
            cycle.iter().for_each(|&decl| self.types()[decl].cycle = cycle);
            if let Some(&decl) = cycle.iter().find(|&&decl| !self.is_regular(decl)) {
                let problem = unsupported(span_of(decl), "non-regular types");
                return Err(
                    problem.note("each recursive use must have the declaration's own parameters, in order")
                );
            }
            // What one member learns, those that mention it learn in the next round.
            while component.iter().filter(|&&decl| self.learn_variance(decl)).count() > 0 {}
        }
        for (def, &decl) in defs.iter().zip(&group) {
            if is_alias(self, decl) {
                self.learn_variance(decl);
                self.check_repetition(decl, def.span)?;
            }
            let is_believed =
                self.in_library() || matches!(def.body, TypeBody::Abstract) && def.manifest.is_none();
            let marks = self.types()[decl].invariant.iter_mut().zip(def.params);
            marks.for_each(|(mark, param)| *mark &= !(param.covariant && is_believed));
        }
        Ok(components)
    }

    /// Checks `type t = u = A | B`.
    fn check_repetition(&mut self, decl: DeclId, span: Span) -> Result<()> {
        let Decl { manifest: Some(manifest), kind: DeclKind::Variant | DeclKind::Record, params, .. } =
            self.types()[decl]
        else {
            return Ok(());
        };
        let differs =
            |why| Problem::error(span, format!("this does not repeat the type that it equals, which {why}"));
        let View::App(Head::Named(other), args) = self.types().view(manifest) else {
            return Err(differs("is not a declared type".to_owned()));
        };
        if !args.iter().map(|&arg| self.types().expand(arg)).eq(params.iter().copied()) {
            return Err(differs("has other parameters".to_owned()));
        }
        for records in self.inline_records(decl).into_iter().zip(self.inline_records(other)) {
            if let (Some(own), Some(other)) = records {
                self.types()[own].manifest = Some(self.types().named(other, params));
            }
        }
        self.difference(decl, other).map_or(Ok(()), |why| Err(differs(why)))
    }

    fn define(&mut self, decl: DeclId, def: &TypeDef<'a>, components: &mut Vec<Component<'a>>) -> Result<()> {
        let names = def.params.iter().map(|param| param.name);
        distinct("parameter", names.clone().filter(|&name| name != "_").map(|name| (name, def.span)))?;
        let params = self.types()[decl].params;
        let vars = &mut Variables::closed(names.zip(params.iter().copied()));
        let manifest = def.manifest.map(|ty| self.convert(&ty, vars)).transpose()?;
        let access = match def.private {
            true if self.in_library() => Access::Library,
            true => Access::Private,
            false => Access::Public,
        };
        let entry = &mut self.types()[decl];
        if def.private && matches!(def.body, TypeBody::Abstract) {
            entry.underlying = manifest
        } else {
            entry.manifest = manifest
        }
        if manifest.is_some() {
            entry.invariant.fill(false);
        }
        match def.body {
            TypeBody::Abstract => return Ok(()),
            TypeBody::Variant(defs) => {
                distinct("constructor", defs.iter().map(|def| (def.name, def.span)))?;
                let mut ctors = Vec::new();
                for (position, ctor) in defs.iter().enumerate() {
                    ctors.push(self.constructor(ctor, def.name, params, access, vars)?);
                    components.push(Component::new(ctor.name, Entity::Constructor(decl, position)));
                }
                self.represent(decl, DeclKind::Variant, &ctors, access);
            }
            TypeBody::Record(defs) => {
                self.define_record(decl, defs, access, vars)?;
                components.extend(
                    defs.iter()
                        .enumerate()
                        .map(|(at, def)| Component::new(def.name, Entity::Field(decl, at))),
                );
            }
        }
        Ok(())
    }

    /// A constructor of the type `owner`.
    pub(super) fn constructor(
        &mut self,
        def: &CtorDef<'a>,
        owner: &str,
        params: &'a [Ty],
        access: Access,
        vars: &mut Variables<'a>,
    ) -> Result<Ctor<'a>> {
        let args = match def.args {
            CtorArgs::Tuple(args) => args.iter().map(|arg| self.convert(arg, vars)).collect::<Result<_>>()?,
            CtorArgs::Record(fields) => {
                let record = self.new_decl(self.text(format_args!("{owner}.{}", def.name)), params);
                self.define_record(record, fields, access, vars)?;
                self.types()[record].inline = true;
                vec![self.types().named(record, params)]
            }
            CtorArgs::Same(_) => Vec::new(),
        };
        let fields: Vec<_> = args.into_iter().map(|ty| Field { name: "", ty, mutable: false }).collect();
        Ok(Ctor { name: def.name, fields: self.many(&fields) })
    }

    fn define_record(
        &mut self,
        decl: DeclId,
        defs: &[FieldDef<'a>],
        access: Access,
        vars: &mut Variables<'a>,
    ) -> Result<()> {
        distinct("field", defs.iter().map(|def| (def.name, def.span)))?;
        let field = |def: &FieldDef<'a>| {
            Ok(Field { name: def.name, ty: self.convert(&def.ty, vars)?, mutable: def.mutable })
        };
        let fields: Vec<_> = defs.iter().map(field).collect::<Result<_>>()?;
        let only = Ctor { name: self.types()[decl].name, fields: self.many(&fields) };
        self.represent(decl, DeclKind::Record, &[only], access);
        Ok(())
    }

    fn represent(&mut self, decl: DeclId, kind: DeclKind, ctors: &[Ctor<'a>], access: Access) {
        let (ctors, entry) = (self.many(ctors), &mut self.program.types[decl]);
        (entry.kind, entry.ctors, entry.access) = (kind, ctors, access);
        entry.enumeration = kind == DeclKind::Variant && ctors.iter().all(|ctor| ctor.fields.is_empty());
        entry.invariant.fill(false);
        self.list_members(decl);
    }

    pub(super) fn list_members(&mut self, decl: DeclId) {
        let names: Vec<_> = match self.program.types[decl] {
            Decl { kind: DeclKind::Record, ctors, .. } => {
                ctors[0].fields.iter().map(|field| field.name).collect()
            }
            Decl { ctors, .. } => ctors.iter().map(|ctor| ctor.name).collect(),
        };
        self.members.extend(names.into_iter().enumerate().map(|(at, name)| ((decl, name), at)));
    }

    /// The declaration of a constructor's argument, if that is an inline record.
    pub(super) fn inline_record(&mut self, arg: Option<Ty>) -> Option<DeclId> {
        let View::App(Head::Named(decl), _) = self.types().written(arg?) else { return None };
        self.types()[decl].inline.then_some(decl)
    }

    /// The same for each constructor of a type.
    pub(super) fn inline_records(&mut self, decl: DeclId) -> Vec<Option<DeclId>> {
        let ctors = self.types()[decl].ctors;
        ctors.iter().map(|ctor| self.inline_record(ctor.fields.first().map(|field| field.ty))).collect()
    }
}

fn distinct<'n>(what: &str, names: impl IntoIterator<Item = (&'n str, Span)>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|&(name, _)| !seen.insert(name)) {
        Some((name, span)) => Err(Problem::error(span, format!("the {what} `{name}` is declared twice"))),
        None => Ok(()),
    }
}
