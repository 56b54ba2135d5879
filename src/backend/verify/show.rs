//! Types as short text, for messages.

use super::types::{Head, Ty, Types};
use crate::backend::asm::syntax::TyVar;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Past this many bytes, what remains is written `...`. That bounds the recursion too.
const ROOM: usize = 200;

pub(super) struct Show<'a> {
    pub types: &'a Types,
    pub vars: &'a [Arc<str>],
    pub abbreviations: FxHashMap<Ty, &'a str>,
    pub text: String,
}

impl Show<'_> {
    fn bound(&mut self, level: u64) {
        self.text += &format!("'{level}");
    }

    fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        between: &str,
        mut each: impl FnMut(&mut Self, T),
    ) {
        for (i, item) in items.into_iter().enumerate() {
            self.text += if i > 0 { between } else { "" };
            if self.text.len() > ROOM {
                return self.text += "...";
            }
            each(self, item);
        }
    }

    fn applied(&mut self, name: &str, parts: &[Ty], depth: u64) {
        self.text += name;
        self.text += "(";
        self.list(parts, ", ", |show, &ty| show.ty(ty, depth, false));
        self.text += ")";
    }

    /// Writes `ty` under `depth` binders, in parentheses if it is compound and must be `tight`.
    pub fn ty(&mut self, ty: Ty, depth: u64, tight: bool) {
        if self.text.len() > ROOM {
            return self.text += "...";
        }
        match self.types.head(ty) {
            Head::Int => self.text += "int",
            Head::Float => self.text += "float",
            Head::Str => self.text += "string",
            _ if ty == Ty::UNIT => self.text += "unit",
            _ if ty == Ty::BOOL => self.text += "bool",
            _ if let Some(name) = self.abbreviations.get(&ty) => self.text += name,
            Head::Bound(index) => self.bound(depth.saturating_sub(u64::from(*index) + 1)),
            Head::Free(TyVar(var)) => self.text += &self.vars[*var as usize],
            Head::Tuple(parts) if parts.len() < 2 => self.applied("tuple", parts, depth),
            Head::Sum(parts) if parts.len() < 2 => self.applied("sum", parts, depth),
            Head::Ref(part) => self.applied("ref", &[*part], depth),
            Head::Array(part) => self.applied("array", &[*part], depth),
            Head::Closure(code, env) => self.applied("closure", &[*code, *env], depth),
            Head::App(..) => {
                // A loop, since no text comes before the operator to bound a recursion.
                let (mut operator, mut arguments) = (ty, Vec::new());
                while let Head::App(inner, argument) = *self.types.head(operator) {
                    arguments.push(argument);
                    operator = inner;
                }
                self.ty(operator, depth, true);
                self.text += "[";
                self.list(arguments.into_iter().rev(), ", ", |show, ty| show.ty(ty, depth, false));
                self.text += "]";
            }
            _ if tight => self.applied("", &[ty], depth),
            Head::Tuple(parts) => self.list(&**parts, " * ", |show, &ty| show.ty(ty, depth, true)),
            Head::Sum(parts) => self.list(&**parts, " + ", |show, &ty| show.ty(ty, depth, true)),
            head @ (Head::Exists(body) | Head::Mu(body) | Head::Lam(body)) => {
                self.text += match head {
                    Head::Mu(_) => "mu ",
                    Head::Lam(_) => "fun ",
                    _ => "exists ",
                };
                self.bound(depth);
                self.text += ". ";
                self.ty(*body, depth + 1, false);
            }
            Head::Code { binders, file } => {
                let inner = depth + u64::from(*binders);
                self.text += if inner > depth { "code[" } else { "code" };
                self.list(depth..inner, ", ", Self::bound);
                self.text += if inner > depth { "](" } else { "(" };
                self.list(&*file.regs, ", ", |show, &(reg, ty)| {
                    show.text += &format!("r{}: ", reg.0);
                    show.ty(ty, inner, false);
                });
                self.text += ")";
                if let Some(ty) = file.returns {
                    self.text += " -> ";
                    self.ty(ty, inner, false);
                }
            }
        }
    }
}
