//! `%inspect`, which shows the outermost layer of a value as OCaml lays it out. Its result is the
//! library's `_view`. Each declared type that it meets gets a function.

use rustc_hash::FxHashMap;

use super::Lower;
use crate::front::ast::{Expr, ExprId, Name, RecDef, Type};
use crate::front::ml::syntax::Label;
use crate::front::ml::typed::Needs;
use crate::front::ml::types::{Access, Decl, DeclId, DeclKind, Field, Head, Ty, View};
use crate::{Op, deep};

/// The constructors of `_view`.
#[derive(Clone, Copy)]
enum Layer {
    Immediate,
    Real,
    Text,
    Closure,
    Block,
    Elements,
    Exception,
    Custom,
}

pub(super) struct Inspectors {
    pub view: Ty,
    names: FxHashMap<DeclId, Name>,
    unwritten: Vec<DeclId>,
}

impl Inspectors {
    pub fn new(view: Ty) -> Self {
        Inspectors { view, names: FxHashMap::default(), unwritten: Vec::new() }
    }
}

impl Lower<'_, '_> {
    fn layer(&mut self, layer: Layer, args: impl Into<Vec<ExprId>>) -> ExprId {
        self.build(self.inspectors.view, layer as usize, args.into())
    }

    fn immediate(&mut self, number: usize) -> ExprId {
        let number = self.out.int(number as i64);
        self.layer(Layer::Immediate, [number])
    }

    /// The parameters of a declaration's function.
    fn inspector_generics(&mut self, decl: DeclId) -> Vec<Ty> {
        let params = self.types[decl].params;
        self.demands.needs.extend(params.iter().map(|&param| (param, Needs::INSPECTION)));
        [params, &self.encoder.shapes.captures(&mut self.types, decl).vars].concat()
    }

    pub(super) fn inspect(&mut self, ty: Ty, value: ExprId) -> ExprId {
        let mut lets = Vec::new();
        let name = self.out.name(value, &mut lets);
        let value = self.out.var(name);
        let view = match self.types.view(ty) {
            View::Var(_) => match self.method(ty, Needs::INSPECTION) {
                Some(method) => self.out.call(method, vec![value]),
                None => self.immediate(0),
            },
            View::App(Head::Arrow(_) | Head::Poly, _) => self.layer(Layer::Closure, []),
            View::App(Head::Tuple, parts) => {
                let [tag, size, parts] = self.block(0, parts, &|this, at| {
                    let tuple = this.out.var(name);
                    this.out.expr(Expr::Proj(tuple, at))
                });
                self.layer(Layer::Block, [tag, size, parts])
            }
            View::App(Head::Named(DeclId::ARRAY), args) => {
                let (index, int) = (self.out.ast.fresh("i"), self.out.ty(Type::Int));
                let operands = [name, index].map(|name| self.out.var(name));
                let (length, item) = (
                    self.prim_at(Op::ArrayLength, args[0], [value]),
                    self.prim_at(Op::ArrayGet, args[0], operands),
                );
                let item = deep(|| self.inspect(args[0], item));
                let items = self.out.fun(index, int, item);
                self.layer(Layer::Elements, [length, items])
            }
            View::App(Head::Named(decl), args) => match self.primitive_type(ty) {
                Some(DeclId::FLOAT) => self.layer(Layer::Real, [value]),
                Some(DeclId::STRING) => self.layer(Layer::Text, [value]),
                Some(_) => self.layer(Layer::Immediate, [value]),
                None => {
                    let Inspectors { names, unwritten, .. } = &mut self.inspectors;
                    let function = *names.entry(decl).or_insert_with(|| {
                        unwritten.push(decl);
                        self.out.ast.fresh("inspect")
                    });
                    let generics = self.inspector_generics(decl);
                    let function = self.instantiate(function, &generics, args);
                    self.out.call(function, vec![value])
                }
            },
        };
        self.out.lets(lets, view)
    }

    /// A tag, a number of parts, and the function from an index to the view of that part.
    fn block(&mut self, tag: usize, types: &[Ty], part: &dyn Fn(&mut Self, usize) -> ExprId) -> [ExprId; 3] {
        let (index, int) = (self.out.ast.fresh("i"), self.out.ty(Type::Int));
        let body = types.iter().enumerate().rev().fold(self.immediate(0), |others, (at, &ty)| {
            let (value, index) = (part(self, at), self.out.var(index));
            let (view, test) =
                (deep(|| self.inspect(ty, value)), self.out.with_int(Op::Eq, index, at as i64));
            self.out.if_(test, view, others)
        });
        [self.out.int(tag as i64), self.out.int(types.len() as i64), self.out.fun(index, int, body)]
    }

    /// The view of a constructor, or a record. `holder` is the payload, or the value if it has no other.
    fn inspect_constructor(&mut self, ty: Ty, ctor: usize, tag: usize, holder: Name) -> ExprId {
        let decl = self.decl_of(ty);
        let Decl { ctors, kind, .. } = self.types[decl];
        let mut types = self.types.fields(ty, ctor);
        types.truncate(
            ctors[ctor]
                .fields
                .iter()
                .filter(|field| decl != DeclId::EXN || field.name != Field::SITE)
                .count(),
        );
        let part = |this: &mut Self, at: usize| {
            let whole = this.out.var(holder);
            if ctors.len() == 1 {
                this.field(whole, ty, at, types[at])
            } else {
                this.part(whole, decl, ctor, at, types[at])
            }
        };
        let is_flat =
            kind == DeclKind::Record && types.iter().all(|&ty| self.types.decl_of(ty) == Some(DeclId::FLOAT));
        let [number, size, parts] = match types[..] {
            [] if decl != DeclId::EXN => return self.immediate(tag),
            [record] if self.types.decl_of(record).is_some_and(|record| self.types[record].inline) => {
                let fields = self.types.fields(record, 0);
                self.block(tag, &fields, &|this, at| {
                    let whole = part(this, 0);
                    this.field(whole, record, at, fields[at])
                })
            }
            _ => self.block(tag, &types, &part),
        };
        match decl {
            DeclId::EXN => {
                let name = self.out.string(ctors[ctor].name);
                self.layer(Layer::Exception, [name, size, parts])
            }
            _ if is_flat => self.layer(Layer::Elements, [size, parts]),
            _ => self.layer(Layer::Block, [number, size, parts]),
        }
    }

    fn inspect_declared(&mut self, decl: DeclId, ty: Ty, whole: Name) -> ExprId {
        let Decl { name, path, ctors, access, .. } = self.types[decl];
        let view = match ctors {
            [] => self.immediate(0),
            [_] => self.inspect_constructor(ty, 0, 0, whole),
            _ => {
                // Constant constructors and the others are numbered apart.
                let mut counts = [0, 0];
                let branch = |ctor: usize| {
                    let (name, count) =
                        (self.out.ast.fresh("args"), &mut counts[usize::from(ctors[ctor].fields.is_empty())]);
                    *count += 1;
                    (Some(name), self.inspect_constructor(ty, ctor, *count - 1, name))
                };
                let branches = (0..ctors.len()).map(branch).collect();
                let (value, result) = (self.out.var(whole), self.ty(self.inspectors.view));
                self.case(decl, value, branches, result)
            }
        };
        if access != Access::Library {
            return view;
        }
        let name = self.out.string(&format!("{path}{name}"));
        self.layer(Layer::Custom, [name, view])
    }

    pub(super) fn with_inspectors(&mut self, program: ExprId) -> ExprId {
        let mut defs = Vec::new();
        while let Some(decl) = self.inspectors.unwritten.pop() {
            let (generics, own) =
                (self.inspector_generics(decl), self.types.named(decl, self.types[decl].params));
            let value = self.abstraction(&generics, |this| {
                let (whole, ty) = (this.out.ast.fresh("value"), this.ty(own));
                let body = this.inspect_declared(decl, own, whole);
                this.out.fun(whole, ty, body)
            });
            let ty = self.types.arrow(Label::None, own, self.inspectors.view);
            defs.push(RecDef {
                name: self.inspectors.names[&decl],
                span: self.out.span,
                ty: self.scheme(&generics, ty),
                value,
            });
        }
        if defs.is_empty() { program } else { self.out.expr(Expr::LetRec(defs, program)) }
    }
}
