//! Hoisting: figure 7.3 of Guillemette's thesis.
//!
//! ```text
//! fun [a] -> .. let code (x : a) = e in .. code ..   =>   code [a] (x : a) = e
//!                                                         fun [a] -> .. code [a] ..
//! ```
//!
//! Each piece of code is generalised over the type variables that it mentions, and those of the
//! code that it mentions. Only closed code can go to the top level, which is why this pass cannot
//! start from `Cps`.

use crate::block::*;
use crate::data::{Stmt, Store, VarId};
use crate::{types::*, *};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::ops::ControlFlow::Continue;

/// Moves all code to the top level, closing it over its type variables.
pub fn hoist<T: Ty>(program: &Program<Closed, T>) -> Program<Hoisted, T> {
    let needs = type_variables(program.data());
    program.convert::<Hoisted, Id>(|b, body, pass| {
        fresh(&b.scope(), |(n, ..)| match body.view(n) {
            Statement::Function(FunView::Functions(group)) => {
                let (here, point, source) = (&b.scope(), group.point(), program.data());
                let stmt = source.stmt(point.at());
                let codes = group.signatures(b).each::<Via<TopCodes, Reading<Closed, Id>>>(|i, signature| {
                    let over = needs.get(&source.binders(&stmt)[i.position()]).into_iter().flatten();
                    b.declare_code(signature, over.filter_map(|&var| point.ty(here, var)))
                });
                let (definitions, rest) = group.open_code(b, codes.clone().each(|_, code| code.here()));
                definitions.collect(|i, definition| {
                    let lambda = definition.keep_code(b, pass);
                    b.define_code(codes.get(i), lambda);
                });
                Continue(rest)
            }
            other => other.keep(b, pass),
        })
    })
}

/// The outer type variables that each piece of code needs, if it needs any.
fn type_variables(source: &Store) -> FxHashMap<VarId, BTreeSet<VarId>> {
    let (mut users, mut found) = (FxHashMap::<VarId, Vec<VarId>>::default(), Vec::new());
    let (mut bodies, mut mentioned) = (vec![(source.main(), None)], Vec::new());
    while let Some((at, owner)) = bodies.pop() {
        for stmt in source.body(at) {
            if let Stmt::Functions(group) = stmt {
                for &code in source.slice(group) {
                    let own = source.free_type_variables(source.body_of(code));
                    found.extend(
                        own.into_iter()
                            .chain(source.type_variables([source.type_of(code)]))
                            .map(|var| (code, var)),
                    );
                    bodies.push((source.body_of(code), Some(code)));
                }
            } else {
                bodies.extend(source.inner_bodies(stmt).map(|inner| (inner, owner)));
            }
            source.mentions(stmt, &mut mentioned);
            for code in mentioned.drain(..).filter(|&var| matches!(source.def(var), data::Def::Function(_))) {
                users.entry(code).or_default().extend(owner);
            }
        }
    }
    let mut needs = FxHashMap::<VarId, BTreeSet<VarId>>::default();
    while let Some((code, var)) = found.pop() {
        // A variable that is newer than the code is bound inside it.
        if var < code && needs.entry(code).or_default().insert(var) {
            found.extend(users.get(&code).into_iter().flatten().map(|&user| (user, var)));
        }
    }
    needs
}
