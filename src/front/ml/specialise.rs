//! Fixes a generic type variable at its only instance, where that pays.
//!
//! If `let rec insert x = function y :: _ when x < y -> ..` is used only at `int`, then `<` becomes
//! the comparison of integers. If `let table = make ()` is used at only one type, then it needs no
//! type abstraction, whose body would run again at each use. An array of a known type needs no test
//! for bare floats, and one of integers no write barrier.

use rustc_hash::{FxHashMap, FxHashSet};

use super::shape::Shapes;
use super::show::Namer;
use super::typed::{Needs, Program};
use super::types::{Access, DeclId, Head, Ty, Types, View};
use super::{Result, prelude};
use crate::front::{Problem, Span};

/// What the operations that depend on a type ask of the translation.
#[derive(Default)]
pub(super) struct Demands {
    /// What is done with each generic variable's values.
    pub needs: FxHashMap<Ty, Needs>,
    /// The declared types that `==` sees.
    pub identified: FxHashSet<DeclId>,
    /// The widths of the tuples that it sees.
    pub identified_tuples: FxHashSet<usize>,
}

pub(super) fn specialise(program: &mut Program<'_>, shapes: &mut Shapes) -> Result<Demands> {
    let places = program.generics.iter().enumerate().map(|(at, generic)| (generic.var, at)).collect();
    let demands = spread(program, &places)?;
    let Program { types, generics, .. } = program;
    // An instance mentions only variables that were generalised later, which are settled by now.
    for generic in generics.iter().rev().filter(|generic| generic.needs != Needs::default()) {
        let Some(&(first, _)) = generic.instances.first() else {
            if generic.needs.has(Needs::FIXED) {
                let unit = types.named(DeclId::UNIT, &[]);
                types.link(generic.var, unit);
            }
            continue;
        };
        let shape = shapes.of(types, first);
        let encloses = |var: &Ty| {
            let outer = places.get(var).map(|&at| &generics[at]);
            outer.is_some_and(|outer| outer.unit == generic.unit && outer.start < generic.start)
        };
        if shapes[shape].free.iter().all(encloses)
            && generic.instances.iter().all(|&(other, _)| shapes.of(types, other) == shape)
        {
            types.link(generic.var, first);
        }
    }
    // Polymorphic recursion has shown variables that were not settled.
    shapes.forget();
    Ok(demands)
}

/// Passes the reasons to specialise on to the variables of each instance. Refuses the comparison of a
/// type whose representation would give an answer other than OCaml's.
fn spread(program: &mut Program<'_>, places: &FxHashMap<Ty, usize>) -> Result<Demands> {
    let Program { types, generics, .. } = program;
    let (mut demands, mut seen, mut opened) =
        (Demands::default(), FxHashSet::default(), FxHashSet::default());
    let mut pending: Vec<(Needs, Ty, Span)> = Vec::new();
    for generic in generics.iter_mut().rev() {
        pending.extend(std::mem::take(&mut generic.needs).each().map(|need| (need, generic.var, Span::NONE)));
    }
    while let Some((need, ty, span)) = pending.pop() {
        let ty = types.expand(ty);
        if !seen.insert((ty, need)) {
            continue;
        }
        let compares = need.has(Needs::EQUALITY.with(Needs::ORDER));
        match types.written(ty) {
            View::Var(_) => {
                let Some(generic) = places.get(&ty).map(|&at| &mut generics[at]) else { continue };
                generic.needs = generic.needs.with(need);
                demands.needs.insert(ty, generic.needs);
                pending.extend(generic.instances.iter().map(|&(ty, span)| (need, ty, span)));
            }
            View::App(head, args) if need == Needs::IDENTITY => match head {
                Head::Named(decl) => _ = demands.identified.insert(decl),
                Head::Tuple => _ = demands.identified_tuples.insert(args.len()),
                Head::Arrow(_) | Head::Poly => {
                    return Err(refuse("physical equality at the", types, ty, span));
                }
            },
            View::App(head, args) => {
                pending.extend(args.iter().map(|&arg| (need, arg, span)));
                let Head::Named(decl) = head else { continue };
                let entry = &types[decl];
                if compares && entry.access == Access::Library {
                    if !prelude::comparison(entry.path, entry.name).has(need) {
                        return Err(refuse("comparing values of", types, ty, span));
                    }
                } else if (compares && decl != DeclId::EXN || need == Needs::INSPECTION)
                    && opened.insert((decl, need))
                {
                    pending.extend(
                        entry.ctors.iter().flat_map(|ctor| ctor.fields).map(|field| (need, field.ty, span)),
                    );
                }
            }
        }
    }
    Ok(demands)
}

fn refuse(what: &str, types: &mut Types<'_>, ty: Ty, span: Span) -> Problem {
    Problem::error(span, format!("{what} type `{}` is not supported", Namer::new(types).line(ty)))
}
