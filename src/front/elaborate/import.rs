//! `import f : A -> B -> R`, which means `fun (a : A) (b : B) -> call_import [A * B] [R] "f" (a, b)`.

use super::{Checked, Elaborator};
use crate::Op;
use crate::front::Problem;
use crate::front::ast::{self, Name};
use crate::kernel::data::{Literal, NodeId, TypeId, TypeNode};
use crate::types::shape::Tag;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct Imports {
    /// What each takes and gives.
    declared: FxHashMap<Name, [TypeId; 2]>,
    /// The types and rows that have been found to be data.
    data: FxHashSet<TypeId>,
}

impl Elaborator<'_> {
    pub(super) fn import(&mut self, name: Name, written: ast::TypeId) -> Checked<NodeId> {
        let (span, mut result, mut vars) = (self.ast.type_span(written), self.resolve(written)?, Vec::new());
        while let TypeNode { tag: Tag::Fun, first, second } = self.store.types.node(result) {
            self.descend(span)?;
            vars.push(self.store.new_var(first));
            result = second;
        }
        let args: Vec<_> = vars.iter().map(|&var| self.store.var_node(var)).collect();
        let arg = match args[..] {
            [] => {
                let message = format!("an import is a function, and `{}` is not", self.brief(result));
                return Err(self.report(Problem::error(span, message).note("a constant can take `unit`")));
            }
            [only] => only,
            _ => self.tuple(&args),
        };
        let types = [self.type_of(arg), result];
        if let Some(part) = self.not_data(types) {
            let problem =
                Problem::error(span, format!("`{}` cannot be passed to or from Rust", self.brief(part)));
            return Err(
                self.report(problem.note("numbers and strings can, and tuples, sums and arrays of them"))
            );
        }
        if *self.imports.declared.entry(name).or_insert(types) != types {
            return Err(
                self.error(span, format!("`{}` is already imported at another type", &self.ast[name]))
            );
        }
        let name = self.literal(Literal::Str(self.ast[name].as_bytes().into()));
        let argument = self.store.types.type_argument(&types);
        let body = self.prim(Op::CallImport, argument, &[name, arg]);
        Ok(vars.into_iter().rfold(body, |body, var| {
            let function = self.abs(var, body);
            self.lambda(function)
        }))
    }

    fn not_data(&mut self, types: [TypeId; 2]) -> Option<TypeId> {
        let (mut work, mut seen) = (Vec::from(types), FxHashSet::default());
        while let Some(ty) = work.pop() {
            let TypeNode { tag, first, second } = self.store.types.node(ty);
            match tag {
                _ if self.imports.data.contains(&ty) || !seen.insert(ty) => {}
                Tag::Int | Tag::Float | Tag::Str | Tag::HNil => {}
                Tag::Tuple | Tag::Sum | Tag::Array => work.push(first),
                Tag::HCons => work.extend([second, first]),
                _ => return Some(ty),
            }
        }
        self.imports.data.extend(seen);
        None
    }
}
