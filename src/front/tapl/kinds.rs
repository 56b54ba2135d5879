//! The kinding rules. Each type that a file writes is checked before anything reduces it.

use super::types::{Node, Ty};
use super::write::kind_text;
use super::{Checked, Translator};
use crate::deep;
use crate::front::Problem;
use crate::front::ast::{Binder, KindId, Name};

/// The variables of the binders round a type, innermost last.
type Binders = Vec<(Option<Name>, KindId)>;

impl Translator<'_> {
    /// The kind of a variable, an abbreviation or an opaque type.
    pub(super) fn kind_of_name(&self, name: Name) -> KindId {
        self.kinds.get(&name).copied().unwrap_or(KindId::STAR)
    }

    pub(super) fn kind_of(&mut self, ty: Ty) -> Checked<KindId> {
        if self.file.has_operators { self.kind_under(ty, &mut Vec::new()) } else { Ok(KindId::STAR) }
    }

    pub(super) fn of_kind(&mut self, ty: Ty, due: KindId) -> Checked<()> {
        if self.file.has_operators { self.require_kind(ty, due, &mut Vec::new()) } else { Ok(()) }
    }

    fn require_kind(&mut self, ty: Ty, due: KindId, binders: &mut Binders) -> Checked<()> {
        let found = deep(|| self.kind_under(ty, binders))?;
        if found == due {
            return Ok(());
        }
        let [due, found] = [due, found].map(|kind| kind_text(self.ast, kind, true, 200));
        let found = format!("`{}`, of kind `{found}`", self.brief_under(ty, binders));
        Err(Problem::error(self.span, format!("expected a type of kind `{due}`, found {found}")))
    }

    fn kind_under(&mut self, ty: Ty, binders: &mut Binders) -> Checked<KindId> {
        let parts = match self.types.node(ty) {
            Node::Base(_) => Vec::new(),
            Node::Opaque(name) | Node::Var(name) | Node::Alias(name, _) => return Ok(self.kind_of_name(name)),
            Node::Bound(index) => return Ok(binders[binders.len() - 1 - index].1),
            Node::Ref(content) => vec![content],
            Node::Arrow(from, to) => vec![from, to],
            Node::Record(fields) | Node::Variant(fields) => fields.iter().map(|field| field.1).collect(),
            Node::Bind(binder, name, kind, body) => {
                binders.push((name, kind));
                let whole = match binder {
                    Binder::Lambda => {
                        deep(|| self.kind_under(body, binders)).map(|to| self.ast.arrow_kind(kind, to))
                    }
                    _ => self.require_kind(body, KindId::STAR, binders).map(|()| KindId::STAR),
                };
                binders.pop();
                return whole;
            }
            Node::App(operator, argument) => {
                let kind = deep(|| self.kind_under(operator, binders))?;
                let Some((from, to)) = self.ast.kind(kind) else {
                    let operator = self.brief_under(operator, binders);
                    return Err(Problem::error(
                        self.span,
                        format!("`{operator}` has kind `*`, so it takes no argument"),
                    ));
                };
                return self.require_kind(argument, from, binders).map(|()| to);
            }
        };
        parts.into_iter().try_for_each(|part| self.require_kind(part, KindId::STAR, binders))?;
        Ok(KindId::STAR)
    }

    fn brief_under(&self, ty: Ty, binders: &Binders) -> String {
        let writer = self.writer(200).under(binders.iter().map(|binder| binder.0));
        writer.write(ty, true).unwrap_or_else(|start| start)
    }
}
