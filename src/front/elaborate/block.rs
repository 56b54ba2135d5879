//! Bindings, statements and patterns.
//!
//! A run of bindings is checked in a loop, which goes on after an error. A name whose definition had
//! an error stays in scope, and its uses say nothing more.

use rustc_hash::FxHashSet;

use super::message::count;
use super::types::Meaning;
use super::{Checked, Elaborator, Kind, Reported};
use crate::deep;
use crate::front::ast::{Expr, ExprId, Name, Pat, PatId, RecDef};
use crate::front::{Problem, Span};
use crate::kernel::data::{NodeId, TypeId, VarId};
use crate::lang::sf::rules as sf;
use crate::types::shape::Tag;

/// A binding that waits for its body.
pub(super) enum Pending {
    Let { var: VarId, value: NodeId },
    Statement(NodeId),
    Rec { vars: Vec<VarId>, defs: NodeId },
    Unpack { ty_var: VarId, var: VarId, package: NodeId },
}

pub(super) type Bindings = Vec<(Pending, Span)>;

impl Elaborator<'_> {
    pub(super) fn block(&mut self, mut id: ExprId, want: Option<TypeId>) -> Checked<NodeId> {
        let mut bindings = Vec::new();
        let mut all = Ok(());
        loop {
            let span = self.ast.expr_span(id);
            let (result, rest) = match self.ast[id] {
                Expr::Let(pattern, value, rest) => (self.let_binding(pattern, value, &mut bindings), rest),
                Expr::LetRec(ref group, rest) => {
                    (self.group(group).map(|rec| bindings.push((rec, span))), rest)
                }
                Expr::LetType(name, ref params, ty, rest) => (self.abbreviate(name, params, ty), rest),
                Expr::Unpack(name, pattern, package, rest) => {
                    (self.unpack(name, pattern, package, &mut bindings), rest)
                }
                Expr::Seq(first, rest) => {
                    let (statement, place) = (self.check(first, TypeId::UNIT), self.ast.expr_span(first));
                    (statement.map(|node| bindings.push((Pending::Statement(node), place))), rest)
                }
                _ => break,
            };
            (all, id) = (all.and(result), rest);
            self.descend(span)?;
            if result.is_err() && (self.is_full() || !self.has_room()) {
                return Err(Reported);
            }
        }
        let body = self.expr(id, want)?;
        all?;
        self.wrap(bindings, body, self.ast.expr_span(id))
    }

    /// Puts the bindings around their body, which stands at `span`.
    pub(super) fn wrap(&mut self, bindings: Bindings, body: NodeId, span: Span) -> Checked<NodeId> {
        bindings.into_iter().try_rfold(body, |body, (binding, place)| {
            self.at(place);
            Ok(match binding {
                Pending::Let { var, value } => self.define(var, value, body),
                Pending::Statement(first) => self.rule(sf::sequence::RULE, &[first, body]),
                Pending::Rec { vars, defs } => {
                    let group = self.store.rec_node(&vars, defs, body);
                    self.rule(sf::define_rec::RULE, &[group])
                }
                Pending::Unpack { ty_var, var, package } => {
                    let ty = self.type_of(body);
                    if self.store.types.abstracted(ty, ty_var) != ty {
                        let name = self.brief(self.store.type_of(ty_var));
                        let problem = Problem::error(
                            span,
                            format!("the hidden type `{name}` escapes from its `unpack`"),
                        );
                        return Err(self.report(problem.note(format!("this has type `{}`", self.brief(ty)))));
                    }
                    let body = self.store.unpack_node(ty_var, var, body);
                    self.rule(sf::unpack::RULE, &[package, body])
                }
            })
        })
    }

    fn let_binding(&mut self, pattern: PatId, value: ExprId, bindings: &mut Bindings) -> Checked<()> {
        let span = self.ast.pat_span(pattern).to(self.ast.expr_span(value));
        let node = self.infer(value);
        let ty = match (node, &self.ast[value]) {
            (Err(_), &Expr::Annot(_, ty)) if !self.is_cbpv => self.resolve(ty),
            _ => node.and_then(|node| self.result_of(node, self.ast.expr_span(value))),
        };
        let mut fields = Vec::new();
        let var = self.pattern(pattern, ty, &mut fields)?;
        bindings.push((Pending::Let { var, value: node? }, span));
        bindings.append(&mut fields);
        Ok(())
    }

    fn unpack(
        &mut self,
        name: Name,
        pattern: PatId,
        package: ExprId,
        bindings: &mut Bindings,
    ) -> Checked<()> {
        let span = self.ast.expr_span(package);
        let package =
            self.infer(package).and_then(|node| match self.inside(Tag::Exists, self.type_of(node)) {
                Some(_) => Ok(node),
                None => Err(self.misfit(span, "a package", self.type_of(node))),
            });
        self.at(span);
        let kind = package.map_or(Kind::STAR, |node| self.bound_kind(self.type_of(node)));
        let ty_var = self.bind_type(name, kind);
        if package.is_err() {
            self.types.scope.bind(name, Meaning::Broken);
        }
        let contents = package.map(|node| {
            let (exists, hidden) = (self.type_of(node), self.store.type_of(ty_var));
            self.store.types.instantiate(exists, hidden)
        });
        let mut fields = Vec::new();
        let var = self.pattern(pattern, contents, &mut fields)?;
        bindings.push((Pending::Unpack { ty_var, var, package: package? }, span));
        bindings.append(&mut fields);
        Ok(())
    }

    fn group(&mut self, group: &[RecDef]) -> Checked<Pending> {
        let mut names = FxHashSet::default();
        let mut vars = Vec::new();
        for def in group {
            let ty = self.distinct(def.name, def.span, &mut names).and_then(|()| self.value_type(def.ty));
            self.at(def.span);
            vars.push(self.bind(def.name, ty));
        }
        let mut defs = Vec::new();
        for (def, &var) in group.iter().zip(&vars) {
            defs.push(var.and_then(|var| {
                let function = self.scoped(def.span, |this| this.definition(def.value, var))?;
                self.require(function, self.store.type_of(var), def.span)
            }));
        }
        let defs = defs.into_iter().collect::<Checked<Vec<_>>>()?;
        Ok(Pending::Rec {
            vars: vars.into_iter().collect::<Checked<_>>()?,
            defs: self.store.each_node(&defs),
        })
    }

    fn distinct(&mut self, name: Name, span: Span, names: &mut FxHashSet<Name>) -> Checked<()> {
        if names.insert(name) {
            return Ok(());
        }
        Err(self.error(span, format!("`{}` is bound twice here", &self.ast[name])))
    }

    fn bind(&mut self, name: Name, ty: Checked<TypeId>) -> Checked<VarId> {
        let var = ty.map(|ty| {
            let (var, text) = (self.store.new_var(ty), self.ast.text(name));
            self.named(var, text)
        });
        self.values.bind(name, var);
        var
    }

    /// Brings a pattern's names into scope. Gives the variable for the whole value, and adds the
    /// projections that define the others to `fields`.
    pub(super) fn pattern(
        &mut self,
        id: PatId,
        ty: Checked<TypeId>,
        fields: &mut Bindings,
    ) -> Checked<VarId> {
        self.subpattern(id, ty, fields, &mut FxHashSet::default())
    }

    fn subpattern(
        &mut self,
        id: PatId,
        ty: Checked<TypeId>,
        fields: &mut Bindings,
        names: &mut FxHashSet<Name>,
    ) -> Checked<VarId> {
        let span = self.ast.pat_span(id);
        self.at(span);
        let parts = match self.ast[id] {
            Pat::Var(name) => {
                let ty = self.distinct(name, span, names).and(ty);
                return self.bind(name, ty);
            }
            Pat::Wild => return ty.map(|ty| self.store.new_var(ty)),
            Pat::Tuple(ref parts) => parts,
        };
        let whole = ty.and_then(|ty| match self.inside(Tag::Tuple, ty) {
            Some(row) if self.store.types.items(row).count() == parts.len() => {
                Ok((self.store.new_var(ty), row))
            }
            _ if parts.is_empty() => Err(self.misfit(span, "`unit` for this pattern", ty)),
            _ => Err(self.misfit(
                span,
                &format!("a tuple of {} for this pattern", count(parts.len(), "field")),
                ty,
            )),
        });
        let mut result = whole.map(|(var, _)| var);
        for (&part, position) in parts.iter().zip(0..) {
            if let Pat::Wild = self.ast[part] {
                continue;
            }
            let place = self.ast.pat_span(part);
            self.at(place);
            let value = whole.and_then(|(var, _)| {
                let tuple = self.store.var_node(var);
                self.field(tuple, position, span)
            });
            // The part's own binding goes before those of its fields, but its variable is not known yet.
            let slot = fields.len();
            fields.extend(value.map(|value| (Pending::Let { var: VarId::default(), value }, place)));
            let ty = value.and_then(|value| self.result_of(value, place));
            match (deep(|| self.subpattern(part, ty, fields, names)), value) {
                (Ok(var), Ok(value)) => fields[slot].0 = Pending::Let { var, value },
                _ => result = Err(Reported),
            }
        }
        result
    }
}
