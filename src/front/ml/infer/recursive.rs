//! The members of a `let rec` that are not functions.
//!
//! System F builds no cyclic value, so the group reaches such a member through a cell. Where that
//! would be read too soon, as in `let rec ones = 1 :: ones`, the argument of the nearest constructor
//! is deferred: its field is a cell too, which is filled when the group ends.

use rustc_hash::FxHashMap;

use super::Checker;
use crate::front::ml::builtin::Builtin;
use crate::front::ml::typed::{Term, TermKind, VarId};
use crate::front::ml::types::DeclId;
use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};
use crate::{Op, deep};

/// What the context of a term does with its value while the group is being made.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    /// Nothing, since it is inside a function.
    Delayed,
    Stored,
    Examined,
}

struct Search {
    /// Whether each member is a function.
    members: FxHashMap<VarId, bool>,
    /// The member whose right side is in hand.
    owner: VarId,
    is_mentioned: bool,
    span: Span,
}

impl<'a> Checker<'a> {
    /// Says which of a group's right sides need a cell.
    pub(super) fn knotted(&mut self, vars: &[VarId], values: &[Term<'a>]) -> Result<Vec<bool>> {
        let is_function = |value: &Term<'a>| matches!(value.kind, TermKind::Function(_));
        let members = vars.iter().copied().zip(values.iter().map(is_function)).collect();
        let mut search = Search { members, owner: VarId(0), is_mentioned: false, span: Span::NONE };
        let knotted = |(&var, value): (&VarId, &Term<'a>)| {
            (search.owner, search.is_mentioned, search.span) = (var, false, value.span);
            if !is_function(value) && self.is_early(value, Use::Stored, &mut search)? {
                return Err(match value.kind {
                    TermKind::Var(..) => self.too_soon(value, &search),
                    _ => unsupported(
                        value.span,
                        "recursive values with a cycle through no constructor, record or function",
                    ),
                });
            }
            Ok(search.is_mentioned)
        };
        vars.iter().zip(values).map(knotted).collect()
    }

    fn too_soon(&self, term: &Term<'a>, search: &Search) -> Problem {
        let name = if let TermKind::Var(var, _) = term.kind { self.program.vars[var.0].name } else { "" };
        Problem::error(
            search.span,
            format!("this right side of `let rec` uses `{name}` before it has a value"),
        )
    }

    /// Whether computing a term reads a member's cell. Defers the arguments that do.
    fn is_early(&mut self, term: &Term<'a>, context: Use, search: &mut Search) -> Result<bool> {
        let inner = match term.kind {
            TermKind::Var(var, _) => {
                let Some(&is_function) = search.members.get(&var) else { return Ok(false) };
                search.is_mentioned = true;
                return if context == Use::Examined {
                    Err(self.too_soon(term, search))
                } else {
                    Ok(context == Use::Stored && !is_function)
                };
            }
            _ if context != Use::Stored => context,
            TermKind::Function(_) => Use::Delayed,
            TermKind::Construct(..) | TermKind::List(_) | TermKind::Tuple(_) | TermKind::Array(_) => {
                Use::Stored
            }
            TermKind::Block(..) | TermKind::Generalise(..) => Use::Stored,
            TermKind::Apply(&Term { kind: TermKind::Var(var, _), .. }, [_])
                if self.program.vars[var.0].builtin == Some(Builtin::Prim(Op::RefNew)) =>
            {
                Use::Stored
            }
            _ => Use::Examined,
        };
        let (mut parts, mut is_early) = (term.parts().0, false);
        if let TermKind::Block(steps, _) = term.kind {
            parts.extend(steps.iter().flat_map(|step| step.terms()));
        }
        for (position, part) in parts.into_iter().enumerate() {
            if !deep(|| self.is_early(part, inner, search))? {
                continue;
            }
            match term.kind {
                TermKind::Construct(ctor, _) if self.types().decl_of(term.ty) != Some(DeclId::REF) => {
                    self.program.holes.push((term.ty, ctor, position))
                }
                TermKind::List(_) => self.program.holes.push((term.ty, 1, 0)),
                _ => {
                    is_early = true;
                    continue;
                }
            }
            self.program.deferred.insert(part.address(), search.owner);
        }
        Ok(is_early)
    }
}
