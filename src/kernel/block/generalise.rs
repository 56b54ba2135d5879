//! The rule for top-level code: closed over values, it may be generalised over the type variables
//! that it mentions, and then used at those same variables.

use super::*;
use crate::kernel::{store::*, table::TypeId};
use crate::types::shape::Tag;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

#[derive(Default)]
struct Mentions {
    free: BTreeSet<u32>,
    bound: FxHashSet<u32>,
    /// The code that mentions this code, and so needs its variables too.
    users: Vec<u32>,
}

pub(super) fn close_over_types(store: &mut Store, root: u32, former: Tag) {
    let Stmt::Functions(group) = store.stmt(root) else { return };
    let mut codes = store.slice(group).to_vec();
    let mut all = FxHashMap::<u32, Mentions>::default();
    for &code in &codes {
        survey(store, code, &mut all);
    }
    let mut work: Vec<_> =
        codes.iter().flat_map(|code| all[code].free.iter().map(move |&var| (*code, var))).collect();
    while let Some((code, var)) = work.pop() {
        for user in all[&code].users.clone() {
            let mentions = all.entry(user).or_default();
            if !mentions.bound.contains(&var) && mentions.free.insert(var) {
                work.push((user, var));
            }
        }
    }
    for code in &mut codes {
        let free: Vec<_> = all[code].free.iter().copied().collect();
        if !free.is_empty() {
            *code = generalise(store, *code, &free, former);
        }
    }
    codes.sort_unstable();
    store.stmts[root as usize].0 = Stmt::Functions(store.list(codes));
}

fn survey(store: &Store, code: u32, all: &mut FxHashMap<u32, Mentions>) {
    let (mut seen, mut found, mut bound) = (FxHashSet::default(), Vec::new(), FxHashSet::default());
    store.types.free_vars(store.var(code).ty, &mut seen, &mut found);
    let mut work = vec![store.body_of(code)];
    while let Some(at) = work.pop() {
        for stmt in store.body(at) {
            work.extend(store.inner_bodies(stmt));
            bound.extend(if let Stmt::TyParam(var) = stmt { Some(var) } else { None });
            store
                .binders(&stmt)
                .iter()
                .for_each(|&var| store.types.free_vars(store.var(var).ty, &mut seen, &mut found));
            store.operands(stmt, |arg| match arg {
                Arg::Type(ty) => store.types.free_vars(ty, &mut seen, &mut found),
                Arg::Value(var) if store.var(var).facts.top_level => {
                    let users = &mut all.entry(var).or_default().users;
                    users.extend((users.last() != Some(&code)).then_some(code));
                }
                Arg::Value(_) => {}
            });
        }
    }
    let mentions = all.entry(code).or_default();
    mentions.free = found.into_iter().filter(|var| !bound.contains(var)).collect();
    mentions.bound = bound;
}

/// Moves the code to a new variable, and makes the old one an instance of that.
fn generalise(store: &mut Store, code: u32, vars: &[u32], former: Tag) -> u32 {
    let signature = vars.iter().rfold(store.types.first(store.var(code).ty), |signature, &var| {
        let body = store.types.abstracted(signature, var);
        let (poly, name) = (store.types.unary(Tag::Poly, body), store.var(var).name.clone());
        let binder = &mut store.types.hint_mut(poly).binder;
        *binder = binder.take().or(name);
        poly
    });
    let (old, new) = (store.body_of(code) as usize, store.stmts.len() as u32);
    let (length, origin) = (store.body(old as u32).count(), store.var(code).origin);
    store.stmts.extend(vars.iter().map(|&var| (Stmt::TyParam(var), origin)));
    store.stmts.extend_from_within(old..old + length);
    let ty = store.function_type(former, signature);
    store.vars.push(Variable { ty, def: Def::Function(new), ..store.var(code).clone() });
    let types: Vec<TypeId> = vars.iter().map(|&var| store.var(var).ty).collect();
    let general = store.vars.len() as u32 - 1;
    store.var_mut(code).def = Def::Instance(general, store.list(types.iter().map(|ty| ty.0)));
    general
}
