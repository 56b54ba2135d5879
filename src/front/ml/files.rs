//! A program of several files is a structure with a module for each, which its `.mli` seals.

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use super::syntax::{Item, ModExpr, ModExprKind, ModTypeKind, Placed, Spec};
use super::{Result, parse};
use crate::front::{Problem, Source, Span};

/// The module that a file defines.
pub(super) fn module_name(file: &str) -> String {
    let base = file.rsplit(['/', '\\']).next().unwrap_or(file);
    let mut name = base.split('.').next().unwrap_or(base).to_owned();
    name.get_mut(..1).map(str::make_ascii_uppercase);
    name
}

fn is_interface(file: &str) -> bool {
    file.rsplit_once('.').is_some_and(|(_, extension)| extension.eq_ignore_ascii_case("mli"))
}

pub(super) fn items<'a>(source: &'a Source, bump: &'a Bump) -> Result<&'a [Item<'a>]> {
    let files: Vec<_> = source.files().collect();
    if let [(file, range)] = &files[..]
        && !is_interface(file)
    {
        return parse::implementation(source, range.clone(), bump);
    }
    let mut ranges = FxHashMap::default();
    for (file, range) in &files {
        let name = module_name(file);
        if ranges.insert((name.clone(), is_interface(file)), range.clone()).is_some() {
            return Err(Problem::error(
                Span::new(range.clone()),
                format!("the module `{name}` is given twice"),
            ));
        }
    }
    let mut items = Vec::new();
    for (file, range) in files {
        let (name, span) = (module_name(file), Span::new(range.clone()));
        let other = ranges.get(&(name.clone(), !is_interface(file))).cloned();
        let structure = |items| ModExpr { kind: ModExprKind::Structure(items), span };
        let module = match (is_interface(file), other) {
            (true, Some(_)) => continue,
            (true, None) => {
                let lacking = || {
                    Problem::error(span, format!("the module `{name}` has an interface, but no `.ml` file"))
                };
                let items = declarations(parse::interface(source, range, bump)?).ok_or_else(lacking)?;
                structure(bump.alloc_slice_copy(&items))
            }
            (false, None) => structure(parse::implementation(source, range, bump)?),
            (false, Some(interface)) => {
                let kind = ModTypeKind::Signature(parse::interface(source, interface.clone(), bump)?);
                let (ty, body) = (
                    Placed { kind, span: Span::new(interface) },
                    parse::implementation(source, range, bump)?,
                );
                ModExpr { kind: ModExprKind::Sealed(bump.alloc(structure(body)), bump.alloc(ty)), span }
            }
        };
        items.push(Item::Module(Placed { kind: bump.alloc_str(&name), span }, bump.alloc(module)));
    }
    Ok(bump.alloc_slice_copy(&items))
}

/// An interface as a structure, if it needs no code.
fn declarations<'a>(specs: &[Spec<'a>]) -> Option<Vec<Item<'a>>> {
    specs.iter().map(|spec| if let Spec::Item(item) = *spec { Some(item) } else { None }).collect()
}
