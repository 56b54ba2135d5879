//! Finds the parts of types that print best by name: the user's abbreviations, and big shared types.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::kernel::data::{Abbreviation, Store, TypeId, Types, VarId};
use crate::types::shape::Tag;
use crate::{TypeLimit, deep};

impl Abbreviation {
    pub(crate) fn expand(&self, types: &mut Types, arguments: &[TypeId]) -> TypeId {
        arguments.iter().enumerate().rfold(self.body, |body, (outer, &argument)| {
            let argument = types.shift(argument, outer as u32, 0);
            types.subst(body, argument)
        })
    }

    /// Hints that `ty` is one of its instances.
    pub(crate) fn suggest(&self, types: &mut Types, ty: TypeId) {
        if !is_basic(types, self.body) && !is_basic(types, ty) {
            types.hint_mut(ty).alias = Some(self.name.clone());
        }
    }

    /// The arguments at which it is `ty`.
    fn arguments(&self, types: &mut Types, ty: TypeId) -> Option<Vec<TypeId>> {
        let mut arguments = vec![TypeId::UNIT; self.params.len()];
        let (mut work, mut seen) = (vec![(self.body, ty, 0)], FxHashSet::default());
        while let Some((pattern, part, depth)) = work.pop() {
            if types.loose(pattern) <= depth || !seen.insert((pattern, depth)) {
                continue;
            }
            match (types.node(pattern), types.node(part)) {
                (node, _) if node.tag == Tag::Bound => {
                    let outside = (0..depth).fold(part, |part, _| types.subst(part, TypeId::UNIT));
                    arguments[self.params.len() - 1 - (node.first.0 - depth) as usize] = outside;
                }
                (a, b) if a.tag != b.tag => return None,
                (a, b) => work.extend([
                    (a.first, b.first, depth + u32::from(a.tag.binds())),
                    (a.second, b.second, depth),
                ]),
            }
        }
        (TypeLimit::catch(|| self.expand(types, &arguments)) == Ok(ty)).then_some(arguments)
    }
}

/// Whether a type prints as one word.
pub(super) fn is_basic(types: &Types, ty: TypeId) -> bool {
    types.node(ty).tag.is_leaf() || ty == TypeId::UNIT || ty == TypeId::BOOL
}

/// A variable that a type mentions and does not bind.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Variable {
    Free(VarId),
    Loose(u32),
}

/// An index into the store's abbreviations, and the arguments.
pub(super) type Instance = (usize, Rc<[TypeId]>);

pub(super) struct Sharing<'a> {
    pub types: Cow<'a, Types>,
    pub shortens_closures: bool,
    pub abbreviations: Cow<'a, [Abbreviation]>,
    by_name: FxHashMap<Arc<str>, Vec<usize>>,
    /// The abbreviations without parameters, which are preferred.
    by_body: FxHashMap<TypeId, usize>,
    instances: FxHashMap<TypeId, Option<Instance>>,
    /// For each type, how often it is written, and in how many words.
    counts: FxHashMap<TypeId, (usize, usize)>,
    variables: FxHashMap<TypeId, Rc<[Variable]>>,
}

impl<'a> Sharing<'a> {
    pub(super) fn new(store: &'a Store) -> Self {
        let (by_name, by_body, instances, counts, variables) = Default::default();
        let (types, abbreviations) = (Cow::Borrowed(&store.types), Cow::Borrowed(&store.abbreviations[..]));
        Sharing {
            types,
            shortens_closures: false,
            abbreviations,
            by_name,
            by_body,
            instances,
            counts,
            variables,
        }
    }

    /// Starts to recognise the user's abbreviations; if `hoisted`, only those that need no scope.
    pub(super) fn use_abbreviations(&mut self, hoisted: bool) {
        if self.abbreviations.is_empty() && hoisted {
            self.abbreviations = self.recover_abbreviations().into();
        }
        for (index, abbreviation) in self.abbreviations.iter().enumerate() {
            if !hoisted || self.types.newest_free(abbreviation.body).is_none() {
                self.by_name.entry(abbreviation.name.clone()).or_default().push(index);
                if abbreviation.params.is_empty() && !is_basic(&self.types, abbreviation.body) {
                    self.by_body.insert(abbreviation.body, index);
                }
            }
        }
        if !self.by_name.is_empty() {
            self.thaw();
        }
    }

    fn thaw(&mut self) -> &mut Types {
        if let Cow::Borrowed(types) = self.types {
            self.types = Cow::Owned(types.thawed());
        }
        self.types.to_mut()
    }

    /// After a pass the user's definitions are gone, but their names are still on the types. The most
    /// general types of each name stand in for them, so that `list[int]` can follow from `list[a]`.
    fn recover_abbreviations(&mut self) -> Vec<Abbreviation> {
        /// How many parameters one may have, and how many may have one name.
        const FEW: usize = 4;
        // No program has variables from this number on.
        let stand_in = |index: u32| VarId((1 << 31) + index);
        let mut found: BTreeMap<Arc<str>, Vec<(Abbreviation, TypeId)>> = BTreeMap::new();
        for ty in (0..self.types.len()).map(TypeId::new) {
            let Some(name) = self.alias(ty).filter(|_| self.types.loose(ty) <= FEW as u32) else { continue };
            let (variables, rivals) = (self.variables(ty), found.entry(name.clone()).or_default());
            if !(1..=FEW).contains(&variables.len()) {
                continue;
            }
            let types = self.thaw();
            if rivals.iter().any(|(rival, _)| rival.arguments(types, ty).is_some()) {
                continue;
            }
            let opened = (0..types.loose(ty)).fold(ty, |ty, index| {
                let var = types.free(stand_in(index));
                types.subst(ty, var)
            });
            let body = variables.iter().fold(opened, |body, &variable| {
                let outer = types.shift(body, 1, 0);
                match variable {
                    Variable::Free(var) => types.abstracted(outer, var),
                    Variable::Loose(index) => types.abstracted(outer, stand_in(index)),
                }
            });
            let params = ["a", "b", "c", "d"][..variables.len()].iter().map(|&name| name.into()).collect();
            let general = Abbreviation { name, params, body };
            rivals.retain(|&(_, other)| general.arguments(types, other).is_none());
            rivals.extend((rivals.len() < FEW).then_some((general, ty)));
        }
        found.into_values().flatten().map(|(abbreviation, _)| abbreviation).collect()
    }

    pub(super) fn is_abbreviation(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub(super) fn alias(&self, ty: TypeId) -> Option<Arc<str>> {
        self.types.hint(ty).filter(|_| !is_basic(&self.types, ty))?.alias.clone()
    }

    pub(super) fn instance(&mut self, ty: TypeId) -> Option<Instance> {
        /// How many definitions of one name are tried.
        const TRIES: usize = 16;
        if let Some(&index) = self.by_body.get(&ty) {
            return Some((index, Rc::default()));
        }
        let candidates = self.by_name.get(&*self.alias(ty)?)?;
        let find = || {
            candidates.iter().rev().take(TRIES).find_map(|&index| {
                Some((index, self.abbreviations[index].arguments(self.types.to_mut(), ty)?.into()))
            })
        };
        self.instances.entry(ty).or_insert_with(find).clone()
    }

    /// The `S` of `exists e. closure[cont(e, S), e]`, if it does not mention `e` and is to be short.
    pub(super) fn closure(&mut self, ty: TypeId) -> Option<TypeId> {
        let types = &self.types;
        let node = |ty, tag| Some(types.node(ty)).filter(|node| self.shortens_closures && node.tag == tag);
        let closure = node(node(ty, Tag::Exists)?.first, Tag::Closure)?;
        let signature = node(node(closure.first, Tag::Cont)?.first, Tag::HCons)?;
        let takes_hidden =
            node(closure.second, Tag::Bound)?.first.0 == 0 && signature.first == closure.second;
        let rest = signature.second;
        let is_hidden = types.loose(rest) == 0 || !self.variables(rest).contains(&Variable::Loose(0));
        (takes_hidden && is_hidden).then_some(rest)
    }

    /// The types directly inside one, each with the number of binders between. A row is no type.
    fn parts(&self, ty: TypeId) -> Vec<(TypeId, u32)> {
        let (mut parts, mut work) = (Vec::new(), vec![(ty, 0)]);
        while let Some((part, depth)) = work.pop() {
            let node = self.types.node(part);
            if part != ty && !matches!(node.tag, Tag::HNil | Tag::HCons | Tag::Poly | Tag::Ret) {
                parts.push((part, depth));
            } else if !node.tag.is_leaf() {
                work.extend([(node.second, depth), (node.first, depth + u32::from(node.tag.binds()))]);
            }
        }
        parts
    }

    /// Counts one more place where `ty` is written, and gives its size.
    pub(super) fn count(&mut self, ty: TypeId) -> usize {
        if is_basic(&self.types, ty) {
            return 1;
        }
        if let Some((uses, size)) = self.counts.get_mut(&ty) {
            *uses += 1;
            return *size;
        }
        let parts = match self.instance(ty) {
            Some((_, arguments)) => arguments.to_vec(),
            None => {
                let written = self.closure(ty).unwrap_or(ty);
                self.parts(written).into_iter().map(|(part, _)| part).collect()
            }
        };
        let size =
            parts.into_iter().fold(1usize, |size, part| size.saturating_add(deep(|| self.count(part))));
        self.counts.insert(ty, (1, size));
        size
    }

    /// Counts the parts of a type that is about to be written out in a definition.
    pub(super) fn count_parts(&mut self, ty: TypeId) {
        for (part, _) in self.parts(ty) {
            self.count(part);
        }
    }

    pub(super) fn is_counted(&self, ty: TypeId) -> bool {
        self.counts.contains_key(&ty)
    }

    /// Whether `ty` is written more than once, in more than `words` words.
    pub(super) fn is_shared(&self, ty: TypeId, words: usize) -> bool {
        self.counts.get(&ty).is_some_and(|&(uses, size)| uses > 1 && size > words)
    }

    /// Outermost first.
    pub(super) fn variables(&mut self, ty: TypeId) -> Rc<[Variable]> {
        let node = self.types.node(ty);
        match node.tag {
            Tag::Free => return [Variable::Free(VarId(node.first.0))].into(),
            Tag::Bound => return [Variable::Loose(node.first.0)].into(),
            _ if self.types.loose(ty) == 0 && self.types.newest_free(ty).is_none() => return [].into(),
            _ => {}
        }
        if let Some(known) = self.variables.get(&ty) {
            return known.clone();
        }
        let mut all = Vec::new();
        for (part, depth) in self.parts(ty) {
            all.extend(deep(|| self.variables(part)).iter().filter_map(|&variable| match variable {
                Variable::Loose(index) => index.checked_sub(depth).map(Variable::Loose),
                free => Some(free),
            }));
        }
        all.sort_by_key(|&variable| match variable {
            Variable::Free(var) => (0, var.0),
            Variable::Loose(index) => (1, !index),
        });
        all.dedup();
        self.variables.entry(ty).or_insert(all.into()).clone()
    }
}
