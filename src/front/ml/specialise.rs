//! Fixes a generic type variable at its only instance, where that pays.
//!
//! If `let rec insert x = function y :: _ when x < y -> ..` is used only at `int`, then `<` becomes
//! the comparison of integers. If `let table = make ()` is used at only one type, then it needs no
//! type abstraction, whose body would run again at each use. An array of a known type needs no test
//! for bare floats, and one of integers no write barrier.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Result;
use super::shape::Shapes;
use super::show::Namer;
use super::typed::{Generic, Program};
use super::types::{DeclId, Head, Ty, View};
use crate::front::Problem;

pub(super) fn specialise(program: &mut Program<'_>, shapes: &mut Shapes) -> Result<()> {
    let places = program.generics.iter().enumerate().map(|(at, generic)| (generic.var, at)).collect();
    spread(program, &places)?;
    let Program { types, generics, .. } = program;
    // An instance mentions only variables that were generalised later, which are settled by now.
    for generic in generics.iter().rev().filter(|generic| generic.rigid || generic.compared || generic.stored)
    {
        let Some(&(first, _)) = generic.instances.first() else {
            if generic.rigid {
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
    Ok(())
}

/// Passes the reasons to specialise on to the variables of each instance. Refuses the comparison of a
/// type whose representation would give an answer other than OCaml's.
fn spread(program: &mut Program<'_>, places: &FxHashMap<Ty, usize>) -> Result<()> {
    let Program { types, generics, .. } = program;
    let mut seen = FxHashSet::default();
    for at in 0..generics.len() {
        let Generic { rigid, compared, stored, .. } = generics[at];
        let mut pending = if rigid || compared || stored { generics[at].instances.clone() } else { continue };
        while let Some((ty, span)) = pending.pop() {
            let ty = types.expand(ty);
            match types.written(ty) {
                _ if !seen.insert((ty, rigid, compared, stored)) => {}
                View::App(Head::Named(decl), _) if compared && types[decl].opaque => {
                    let ty = Namer::new(types).line(ty);
                    return Err(Problem::error(
                        span,
                        format!("comparing values of type `{ty}` is not supported"),
                    ));
                }
                View::App(_, args) => pending.extend(args.iter().map(|&arg| (arg, span))),
                View::Var(_) => {
                    if let Some(&other) = places.get(&ty) {
                        generics[other].rigid |= rigid;
                        generics[other].compared |= compared;
                        generics[other].stored |= stored;
                    }
                }
            }
        }
    }
    Ok(())
}
