//! ML types: a union-find graph with levels, and the table of declared types.
//!
//! A variable's level is the depth of the outermost `let` that can see it. A compound type's level
//! bounds those of its variables, so every traversal skips the parts that cannot concern it, and
//! visits a shared part once. As in OCaml, a type that meets an abbreviation of itself takes its name.
//! A type of a local module, and a rigid variable, have a level too, and may not go further out.

mod level;
mod unify;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

pub(super) use super::declared::{Access, Ctor, Decl, DeclId, DeclKind, Field};
use super::syntax::Label;
use crate::deep;

/// The level of a variable that has been generalised.
pub(super) const GENERIC: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Ty(u32);

/// An interned [`Label`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct LabelId(usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    /// The domain of an optional parameter is an `option`.
    Arrow(LabelId),
    Tuple,
    Named(DeclId),
    /// The type of a polymorphic field: its generic variables, and then its body.
    Poly,
}

impl Head {
    /// With no label.
    pub const ARROW: Head = Head::Arrow(LabelId(0));
}

#[derive(Clone, Copy)]
pub(super) enum View<'a> {
    /// With its name, if an annotation gave it one.
    Var(Option<&'a str>),
    App(Head, &'a [Ty]),
}

/// Why two types do not unify.
pub(super) enum Clash {
    Differ(Ty, Ty),
    Occurs(Ty, Ty),
    /// This type would be seen outside its scope.
    Escapes(Ty),
}

struct Node<'a> {
    view: View<'a>,
    parent: Ty,
    level: u32,
    visited: u32,
    /// Whether it is a variable that stands for an unknown type, and so cannot be bound.
    rigid: bool,
    /// The top-level item in which it was made.
    item: u32,
}

pub(super) struct Types<'a> {
    bump: &'a Bump,
    nodes: Vec<Node<'a>>,
    pub decls: Vec<Decl<'a>>,
    labels: Vec<Label<'a>>,
    label_ids: FxHashMap<Label<'a>, LabelId>,
    expansions: FxHashMap<Ty, Ty>,
    visit: u32,
    /// Numbers the top-level item in hand. The nodes of other items keep their spelling.
    pub item: u32,
}

impl<'a> std::ops::Index<DeclId> for Types<'a> {
    type Output = Decl<'a>;
    fn index(&self, id: DeclId) -> &Decl<'a> {
        &self.decls[id.0]
    }
}

impl<'a> std::ops::IndexMut<DeclId> for Types<'a> {
    fn index_mut(&mut self, id: DeclId) -> &mut Decl<'a> {
        &mut self.decls[id.0]
    }
}

impl<'a> Types<'a> {
    pub fn new(bump: &'a Bump) -> Self {
        Types {
            bump,
            nodes: Vec::new(),
            decls: Vec::new(),
            labels: vec![Label::None],
            label_ids: [(Label::None, LabelId(0))].into_iter().collect(),
            expansions: FxHashMap::default(),
            visit: 0,
            item: 0,
        }
    }

    fn add(&mut self, view: View<'a>, level: u32) -> Ty {
        let ty = Ty(self.nodes.len() as u32);
        self.nodes.push(Node { view, parent: ty, level, visited: 0, rigid: false, item: self.item });
        ty
    }

    fn node(&mut self, ty: Ty) -> &mut Node<'a> {
        &mut self.nodes[ty.0 as usize]
    }

    /// The number of nodes made so far.
    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn var(&mut self, level: u32, name: Option<&'a str>) -> Ty {
        self.add(View::Var(name), level)
    }

    pub fn rigid(&mut self, level: u32, name: Option<&'a str>) -> Ty {
        let var = self.var(level, name);
        self.node(var).rigid = true;
        var
    }

    pub fn is_rigid(&mut self, ty: Ty) -> bool {
        let ty = self.find(ty);
        self.node(ty).rigid
    }

    /// Makes a rigid variable an ordinary one, at the end of its scope.
    pub fn release(&mut self, var: Ty) {
        self.node(var).rigid = false;
    }

    pub fn arrow_head(&mut self, label: Label<'a>) -> Head {
        Head::Arrow(*self.label_ids.entry(label).or_insert_with(|| {
            self.labels.push(label);
            LabelId(self.labels.len() - 1)
        }))
    }

    pub fn label(&self, id: LabelId) -> Label<'a> {
        self.labels[id.0]
    }

    pub fn arrow(&mut self, label: Label<'a>, from: Ty, to: Ty) -> Ty {
        let head = self.arrow_head(label);
        self.app(head, &[from, to])
    }

    /// The label, the domain and the range, if `ty` is known to be a function's type.
    pub fn as_arrow(&mut self, ty: Ty) -> Option<(Label<'a>, Ty, Ty)> {
        match self.view(ty) {
            View::App(Head::Arrow(label), &[from, to]) => Some((self.label(label), from, to)),
            _ => None,
        }
    }

    /// The variables and the body, if `ty` is the type of a polymorphic field.
    pub fn as_poly(&mut self, ty: Ty) -> Option<(&'a [Ty], Ty)> {
        match self.written(ty) {
            View::App(Head::Poly, [vars @ .., body]) => Some((vars, *body)),
            _ => None,
        }
    }

    pub fn app(&mut self, head: Head, args: &[Ty]) -> Ty {
        let level = self.highest(head, args);
        self.add(View::App(head, self.bump.alloc_slice_copy(args)), level)
    }

    pub fn named(&mut self, decl: DeclId, args: &[Ty]) -> Ty {
        self.app(Head::Named(decl), args)
    }

    fn scope(&self, head: Head) -> u32 {
        if let Head::Named(decl) = head { self[decl].level } else { 0 }
    }

    fn highest(&mut self, head: Head, args: &[Ty]) -> u32 {
        let scope = self.scope(head);
        args.iter().map(|&ty| self.level(ty)).fold(scope, u32::max)
    }

    /// The representative of all the types that have been unified with `ty`.
    pub fn find(&mut self, mut ty: Ty) -> Ty {
        while self.node(ty).parent != ty {
            let parent = self.node(ty).parent;
            self.node(ty).parent = self.node(parent).parent;
            ty = parent;
        }
        ty
    }

    pub fn level(&mut self, ty: Ty) -> u32 {
        let ty = self.find(ty);
        self.node(ty).level
    }

    /// The outermost constructor, which may be an abbreviation.
    pub fn written(&mut self, ty: Ty) -> View<'a> {
        let ty = self.find(ty);
        self.node(ty).view
    }

    /// The outermost constructor that is not an abbreviation.
    pub fn view(&mut self, ty: Ty) -> View<'a> {
        let ty = self.expand(ty);
        self.node(ty).view
    }

    /// The variant, record or built-in type that `ty` is an instance of.
    pub fn decl_of(&mut self, ty: Ty) -> Option<DeclId> {
        match self.view(ty) {
            View::App(Head::Named(decl), _) => Some(decl),
            _ => None,
        }
    }

    /// The representative of `ty`, with abbreviations at its head expanded.
    pub fn expand(&mut self, ty: Ty) -> Ty {
        let ty = self.find(ty);
        let View::App(Head::Named(decl), args) = self.node(ty).view else { return ty };
        let Some(body) = self[decl].manifest else { return ty };
        let known = self.expansions.get(&ty).copied();
        let step = known.unwrap_or_else(|| self.substitute(body, self[decl].params, args));
        let expansion = deep(|| self.expand(step));
        self.expansions.insert(ty, expansion);
        expansion
    }

    /// The declaration whose constructors or fields `decl` repeats, or else itself.
    pub fn original(&mut self, decl: DeclId) -> DeclId {
        self[decl].manifest.and_then(|manifest| self.decl_of(manifest)).unwrap_or(decl)
    }

    /// Lets every abstract type be seen for what it is. Inference must be over.
    pub fn reveal(&mut self) {
        for decl in &mut self.decls {
            decl.manifest = decl.manifest.or(decl.hidden).or(decl.underlying);
        }
    }

    /// A copy of `ty`, in which `replace` may give another type for any instance of a declaration.
    pub fn rewrite(
        &mut self,
        ty: Ty,
        done: &mut FxHashMap<Ty, Ty>,
        replace: &impl Fn(&mut Self, DeclId, &'a [Ty]) -> Option<Ty>,
    ) -> Ty {
        let ty = self.find(ty);
        let View::App(head, args) = self.written(ty) else { return ty };
        if let Some(&copy) = done.get(&ty) {
            return copy;
        }
        let copy = if let Head::Named(decl) = head
            && let Some(other) = replace(self, decl, args)
        {
            deep(|| self.rewrite(other, done, replace))
        } else {
            let args: Vec<_> = args.iter().map(|&arg| deep(|| self.rewrite(arg, done, replace))).collect();
            self.app(head, &args)
        };
        done.insert(ty, copy);
        copy
    }

    /// A copy of `ty` with `args` for the generic variables `params`.
    pub fn substitute(&mut self, ty: Ty, params: &[Ty], args: &[Ty]) -> Ty {
        if params.is_empty() {
            return ty;
        }
        self.copy(ty, &mut params.iter().copied().zip(args.iter().copied()).collect())
    }

    fn copy(&mut self, ty: Ty, copies: &mut FxHashMap<Ty, Ty>) -> Ty {
        let ty = self.find(ty);
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        let Node { view: View::App(head, args), level: GENERIC, .. } = *self.node(ty) else { return ty };
        let args: Vec<_> = args.iter().map(|&arg| deep(|| self.copy(arg, copies))).collect();
        let copy = self.app(head, &args);
        copies.insert(ty, copy);
        copy
    }

    /// The types of a constructor's fields, in a value of the declared type `ty`.
    pub fn fields(&mut self, ty: Ty, ctor: usize) -> Vec<Ty> {
        let View::App(Head::Named(decl), args) = self.view(ty) else { return Vec::new() };
        let Decl { params, ctors, .. } = self[decl];
        ctors[ctor].fields.iter().map(|field| self.substitute(field.ty, params, args)).collect()
    }
}
