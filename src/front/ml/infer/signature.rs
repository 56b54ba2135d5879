//! Module types. Each use of one makes an instance: a module with new abstract types, and with values
//! that have no code.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::env::{
    Body, Component, Entity, ExceptionId, Functor, ModuleId, ModuleKind, Space, Structure, Written,
};
use super::exception::Exception;
use crate::deep;
use crate::front::ml::Result;
use crate::front::ml::syntax::{
    Constraint, Equal, ModExprKind, ModPath, ModType, ModTypeKind, Spec, TypeDef,
};
use crate::front::ml::typed::Var;
use crate::front::ml::types::{Ctor, Decl, DeclId, Field, Ty, Types};
use crate::front::{Problem, Span};

/// The copy of each declaration of a module.
type Copies = FxHashMap<DeclId, DeclId>;

impl<'a> Checker<'a> {
    pub(super) fn instantiate(&mut self, ty: &'a ModType<'a>) -> Result<ModuleId> {
        self.check_size(ty.span)?;
        deep(|| match ty.kind {
            ModTypeKind::Path(path) => {
                let id = self.signature_name(path)?;
                let (ty, env) = self.signatures[id.0].clone();
                self.nested(|this| {
                    (this.here.env, this.here.trusted) = (env, true);
                    this.instantiate(ty)
                })
            }
            ModTypeKind::Signature(specs) => {
                let components = self.nested(|this| this.specs(specs))?;
                Self::check_names(&components)?;
                Ok(self.new_structure(&components))
            }
            ModTypeKind::Functor(param, result) => {
                let (env, body) = (self.here.env.clone(), Body::Specified(result, None));
                self.new_functor(Functor { env, param, body, checked: None }, ty.span)
            }
            ModTypeKind::With(base, constraints) => {
                let module = self.instantiate(base)?;
                constraints.iter().try_for_each(|constraint| self.constrain(module, constraint, ty.span))?;
                Ok(module)
            }
            ModTypeKind::Of(expr) => {
                let first = DeclId(self.types().decls.len());
                let module = self.on_trial(self.here.path, |this, steps| this.module_expr(expr, steps))?;
                // The types that a structure takes from elsewhere stay equal to those.
                let is_path = matches!(expr.kind, ModExprKind::Path(_));
                self.type_of(module, &|decl| !is_path && decl < first, ty.span)
            }
        })
    }

    fn specs(&mut self, specs: &[Spec<'a>]) -> Result<Vec<Component<'a>>> {
        let mut components = Vec::new();
        (self.here.on_trial, self.here.item_level) = (true, self.here.level);
        for spec in specs {
            self.begin_item();
            let new = match *spec {
                Spec::Value(name, ty) => {
                    vec![Component::new(name, Entity::Value(self.declare_value(name, ty)?))]
                }
                Spec::Module(name, ty) => {
                    let module = self.nested(|this| {
                        this.here.path = this.path_of(name.kind);
                        this.instantiate(ty)
                    })?;
                    Vec::from_iter(Self::defined(name, Entity::Module(module), self.written(ty)))
                }
                Spec::Include(ty) => {
                    let module = self.instantiate(ty)?;
                    self.include(module, ty.span)?
                }
                Spec::Item(item) => {
                    components.extend(self.item(&item, &mut Vec::new())?);
                    continue;
                }
                Spec::Local(item) => {
                    for part in self.item(&item, &mut Vec::new())? {
                        if let Entity::Type(decl) = part.entity {
                            self.types()[decl].anonymous = true;
                        }
                    }
                    continue;
                }
            };
            new.iter().for_each(|part| self.bind(part.name, part.entity));
            components.extend(new);
        }
        Ok(components)
    }

    /// The module inside an instance that holds the target of a constraint.
    fn holder(
        &mut self,
        module: ModuleId,
        path: Option<&ModPath<'a>>,
        span: Span,
    ) -> Result<Option<ModuleId>> {
        let (outer, name) = match path {
            None => return Ok(Some(module)),
            Some(&ModPath::Name(name)) => (Some(module), name),
            Some(&ModPath::Dot(outer, name)) => (deep(|| self.holder(module, Some(outer), span))?, name),
            Some(_) => return Ok(None),
        };
        let Some(outer) = outer else { return Ok(None) };
        Ok(
            match self.edit(outer, (Space::Module, name), span, |part| {
                Some(Component { written: Written::Plainly, ..part })
            })? {
                Some(Component { entity: Entity::Module(inner), .. }) => Some(inner),
                _ => None,
            },
        )
    }

    /// Changes or removes a component of an instance, and gives what it was. An alias is another's.
    fn edit(
        &mut self,
        module: ModuleId,
        key: (Space, &str),
        span: Span,
        change: impl FnOnce(Component<'a>) -> Option<Component<'a>>,
    ) -> Result<Option<Component<'a>>> {
        let mut all = self.components(module, span)?;
        let Some(at) = all.iter().rposition(|part| part.key() == key) else { return Ok(None) };
        let old = all[at];
        if let Written::Alias(_) = old.written {
            return Ok(None);
        }
        match change(old) {
            Some(new) => all[at] = new,
            None => all.retain(|part| {
                part.entity != old.entity && part.entity.owner().map(Entity::Type) != Some(old.entity)
            }),
        }
        self.modules[module.0].kind = ModuleKind::Structure(Structure::new(self.many(&all), false));
        Ok(Some(old))
    }

    fn constrain(&mut self, module: ModuleId, constraint: &Constraint<'a>, span: Span) -> Result<()> {
        let Constraint { target, removes, equal } = *constraint;
        let space = if let Equal::Type(_) = equal { Space::Type } else { Space::Module };
        let missing = || Problem::error(span, format!("this signature has no {} `{target}`", space.noun()));
        let holder = self.holder(module, target.module, span)?.ok_or_else(missing)?;
        let old = self.edit(holder, (space, target.name), span, |part| Some(part).filter(|_| !removes))?;
        match (old.ok_or_else(missing)?.entity, equal) {
            (Entity::Type(decl), Equal::Type(def)) => self.constrain_type(decl, &def, removes, span),
            (Entity::Module(spec), Equal::Module(path)) => {
                let actual = self.module(path, span)?;
                self.implement_openly(spec, actual, span)?;
                let entity = Entity::Module(self.type_of(actual, &|_| true, span)?);
                let whole = |part| Some(Component { entity, written: Written::Plainly, ..part });
                self.edit(holder, (space, target.name), span, whole).map(drop)
            }
            _ => Err(missing()),
        }
    }

    fn constrain_type(&mut self, decl: DeclId, def: &TypeDef<'a>, removes: bool, span: Span) -> Result<()> {
        let given = self.declare_types(false, std::slice::from_ref(def))?;
        let Entity::Type(given) = given[0].entity else { return Ok(()) };
        self.implement_type(decl, given, span)?;
        let (params, types) = (self.program.types[decl].params, self.types());
        let Decl { manifest, underlying, params: own, .. } = types[given];
        let [manifest, underlying] =
            [manifest, underlying].map(|ty| ty.map(|ty| types.substitute(ty, own, params)));
        let entry = &mut types[decl];
        (entry.manifest, entry.underlying, entry.hidden, entry.anonymous) =
            (manifest, underlying, None, removes);
        Ok(())
    }

    /// An instance of the type of a module, in which the types that are `kept` equal the module's own.
    fn type_of(&mut self, module: ModuleId, kept: &dyn Fn(DeclId) -> bool, span: Span) -> Result<ModuleId> {
        let mut copies = Copies::default();
        self.copy_decls(module, &mut copies, span)?;
        for (&old, &new) in &copies {
            let Decl { params, ctors, manifest, underlying, .. } = self.types()[old];
            let mut all = Vec::new();
            for ctor in ctors {
                let fields: Vec<_> = ctor
                    .fields
                    .iter()
                    .map(|field| Field { ty: self.renamed(field.ty, &copies), ..*field })
                    .collect();
                all.push(Ctor { name: ctor.name, fields: self.many(&fields) });
            }
            let [manifest, underlying] =
                [manifest, underlying].map(|ty| ty.map(|ty| self.renamed(ty, &copies)));
            let manifest = manifest.or_else(|| kept(old).then(|| self.types().named(old, params)));
            let (ctors, entry) = (self.many(&all), &mut self.program.types[new]);
            (entry.ctors, entry.manifest, entry.underlying) = (ctors, manifest, underlying);
            self.list_members(new);
        }
        self.copy_module(module, &copies, span)
    }

    fn renamed(&mut self, ty: Ty, copies: &Copies) -> Ty {
        let replace = |types: &mut Types<'a>, decl, args: &'a [Ty]| {
            copies.get(&decl).map(|&copy| types.named(copy, args))
        };
        self.types().rewrite(ty, &mut FxHashMap::default(), &replace)
    }

    fn copy_decls(&mut self, module: ModuleId, copies: &mut Copies, span: Span) -> Result<()> {
        if let ModuleKind::Functor(_) = self.modules[module.0].kind {
            return Ok(());
        }
        for part in self.include(module, span)? {
            match part.entity {
                Entity::Type(decl) => {
                    for old in self.inline_records(decl).into_iter().flatten().chain([decl]) {
                        let (path, level) = (self.here.path, self.here.decl_level);
                        let copy = Decl {
                            path,
                            level,
                            hidden: None,
                            application: None,
                            ..self.types()[old].clone()
                        };
                        copies.insert(old, self.add_decl(copy));
                    }
                }
                Entity::Module(inner) if !matches!(part.written, Written::Alias(_)) => {
                    self.nested(|this| {
                        this.here.path = this.path_of(part.name);
                        this.copy_decls(inner, copies, span)
                    })?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn copy_module(&mut self, module: ModuleId, copies: &Copies, span: Span) -> Result<ModuleId> {
        if let ModuleKind::Functor(functor) = &self.modules[module.0].kind {
            return Ok(self.new_module(ModuleKind::Functor(functor.clone())));
        }
        let mut all = self.include(module, span)?;
        for part in &mut all {
            let copy = |decl| copies.get(&decl).copied().unwrap_or(decl);
            part.entity = match part.entity {
                Entity::Value(old) => {
                    let Var { ty, generics, .. } = self.program.vars[old.0];
                    let ty = self.renamed(ty, copies);
                    let var = self.new_var(part.name, ty);
                    self.program.vars[var.0].generics = generics;
                    Entity::Value(var)
                }
                Entity::Type(decl) => Entity::Type(copy(decl)),
                Entity::Constructor(decl, at) => Entity::Constructor(copy(decl), at),
                Entity::Field(decl, at) => Entity::Field(copy(decl), at),
                Entity::Exception(id) => {
                    let old = self.exceptions[id.0];
                    let args: Vec<_> = old.args.iter().map(|&arg| self.renamed(arg, copies)).collect();
                    self.exceptions.push(Exception { args: self.many(&args), ..old });
                    Entity::Exception(ExceptionId(self.exceptions.len() - 1))
                }
                Entity::Module(inner) if !matches!(part.written, Written::Alias(_)) => {
                    Entity::Module(deep(|| self.copy_module(inner, copies, span))?)
                }
                other => other,
            };
        }
        Ok(self.new_structure(&all))
    }
}

/// The components that no later one hides.
pub(super) fn visible<'a>(mut components: Vec<Component<'a>>) -> Vec<Component<'a>> {
    let mut seen = FxHashSet::default();
    components.reverse();
    components.retain(|part| {
        matches!(part.entity, Entity::Constructor(..) | Entity::Field(..)) || seen.insert(part.key())
    });
    components.reverse();
    components
}
