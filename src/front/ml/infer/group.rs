//! Recursion and variance in a group of declarations.

use rustc_hash::FxHashSet;

use super::Checker;
use crate::deep;
use crate::front::ml::types::{Decl, DeclId, Head, Ty, View};

impl<'a> Checker<'a> {
    /// Every distinct part of a declaration's right side, and whether it is in an invariant position.
    fn parts(&mut self, decl: DeclId, expand: bool) -> Vec<(Ty, bool)> {
        let types = self.types();
        let fields = types[decl].ctors.iter().flat_map(|ctor| ctor.fields);
        let mut pending: Vec<_> = match types[decl].manifest.or(types[decl].underlying) {
            Some(body) => vec![(body, false)],
            None => fields.map(|field| (field.ty, field.mutable)).collect(),
        };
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

    pub(super) fn is_regular(&mut self, decl: DeclId) -> bool {
        let Decl { params, cycle, .. } = self.types()[decl];
        let mut recursive =
            self.mentions(decl, true).into_iter().filter(|(other, _)| cycle.binary_search(other).is_ok());
        recursive.all(|(_, args)| args.iter().map(|&arg| self.types().expand(arg)).eq(params.iter().copied()))
    }

    /// Marks the parameters that are invariant. Says whether any is new.
    pub(super) fn learn_variance(&mut self, decl: DeclId) -> bool {
        if self.types()[decl].params.is_empty() {
            return false;
        }
        let invariant: FxHashSet<_> = self.parts(decl, true).into_iter().filter(|part| part.1).collect();
        let entry = &mut self.types()[decl];
        let news = entry.params.iter().map(|&param| invariant.contains(&(param, true)));
        let marks = entry.invariant.iter_mut().zip(news);
        marks.filter(|(mark, new)| *new && !**mark).map(|(mark, _)| *mark = true).count() > 0
    }

    /// The strongly connected components of the `wanted` members of a group, each after those
    /// that it mentions, and whether each has a cycle.
    pub(super) fn cycles(
        &mut self,
        group: &[DeclId],
        wanted: impl Fn(&Self, DeclId) -> bool,
        expand: bool,
    ) -> Vec<(Vec<DeclId>, bool)> {
        let mut edges = vec![Vec::new(); group.len()];
        for (at, &decl) in group.iter().enumerate() {
            if wanted(self, decl) {
                let mentions = self.mentions(decl, expand).into_iter().map(|(other, _)| other);
                let inside = mentions.filter_map(|other| group.binary_search(&other).ok());
                edges[at] = inside.filter(|&other| wanted(self, group[other])).collect();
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
