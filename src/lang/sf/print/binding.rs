//! The constructs that bind variables, and the choice of their names.

use std::rc::Rc;

use pretty::DocAllocator;
use rustc_hash::FxHashSet;

use super::form::{Form, arm, form, innermost};
use super::{Doc, Level, Printer};
use crate::kernel::data::{NodeId, TypeId, VarId};
use crate::lang::ccnf::print::shown_type;
use crate::lang::print::{Note, Place, names::legal};
use crate::types::shape::Tag;

const MAX_PATTERN_DEPTH: usize = 8;

enum Pattern {
    Var(VarId),
    Wild,
    Tuple(Vec<Pattern>),
}

/// A binding in force.
pub(super) enum Bound {
    /// A name, and the variable that had it before.
    Value(Rc<str>, Option<VarId>),
    Type(VarId),
    Join,
}

impl<'a> Printer<'a, '_> {
    /// Whether a variable has neither a name nor a use.
    pub(super) fn is_idle(&self, var: VarId) -> bool {
        self.store.var(var).name.is_none() && self.survey.uses(var) == 0
    }

    /// Binds a variable to its own name, unless that would hide something that its scope needs or
    /// repeat a sibling's.
    fn bind(&mut self, var: VarId, siblings: &mut FxHashSet<Rc<str>>) -> String {
        let variable = self.store.var(var);
        let default = match self.store.types.node(variable.ty).tag {
            Tag::Fun | Tag::All => "f",
            Tag::Thunk if self.store.types.node(self.store.types.first(variable.ty)).tag != Tag::Returner => {
                "f"
            }
            Tag::Code => "code",
            Tag::Tuple => "p",
            _ => "x",
        };
        let name = self.suffixes.pick(&legal(variable.name.as_deref(), default), |name| {
            !self.survey.built_ins.contains(name)
                && !siblings.contains(name)
                && self.holders.get(name).is_none_or(|&holder| !self.survey.is_used_under(holder, var))
        });
        siblings.insert(name.clone());
        self.trail.push(Bound::Value(name.clone(), self.holders.insert(name.clone(), var)));
        self.names[var].insert(name).to_string()
    }

    /// The pattern for a variable, and what remains of its scope.
    ///
    /// A nameless tuple that is only taken apart, at the start of its scope, prints as a tuple pattern.
    pub(super) fn pattern(&mut self, var: VarId, body: NodeId) -> (String, NodeId) {
        let (pattern, rest) = self.find_pattern(var, body, MAX_PATTERN_DEPTH);
        (self.write_pattern(&pattern, &mut FxHashSet::default()), rest)
    }

    fn find_pattern(&self, var: VarId, body: NodeId, depth: usize) -> (Pattern, NodeId) {
        let (store, variable, uses) = (self.store, self.store.var(var), self.survey.uses(var));
        let ty = store.types.node(variable.ty);
        let plain = (Pattern::Var(var), body);
        if variable.name.is_some() || ty.tag != Tag::Tuple || uses == 0 || depth == 0 {
            return plain;
        }
        // A pattern is never much wider than the projections that it replaces.
        let mut width = store.types.items(ty.first).take(2 * uses + 8);
        let (mut fields, mut rest) = (Vec::new(), body);
        for _ in 0..uses {
            let (Form::Let(part, value, next) | Form::To(part, value, next)) = form(store, rest) else {
                return plain;
            };
            let Form::Field(tuple, index) = form(store, value) else { return plain };
            let gap = (index as usize).checked_sub(fields.len());
            if !matches!(form(store, tuple), Form::Var(whole) if whole == var)
                || gap.and_then(|gap| width.nth(gap)).is_none()
            {
                return plain;
            }
            let (field, after) = self.find_pattern(part, next, depth - 1);
            fields.resize_with(index as usize, || Pattern::Wild);
            fields.push(field);
            rest = after;
        }
        fields.extend(width.map(|_| Pattern::Wild));
        if store.types.items(ty.first).nth(fields.len()).is_some() {
            plain
        } else {
            (Pattern::Tuple(fields), rest)
        }
    }

    fn write_pattern(&mut self, pattern: &Pattern, siblings: &mut FxHashSet<Rc<str>>) -> String {
        match *pattern {
            Pattern::Var(var) if !self.is_idle(var) => self.bind(var, siblings),
            Pattern::Var(var) if self.store.type_of(var) == TypeId::UNIT => "()".into(),
            Pattern::Var(_) | Pattern::Wild => "_".into(),
            Pattern::Tuple(ref fields) => {
                let fields: Vec<_> = fields.iter().map(|field| self.write_pattern(field, siblings)).collect();
                format!("({}{})", fields.join(", "), if fields.len() == 1 { "," } else { "" })
            }
        }
    }

    fn bind_type(&mut self, var: VarId) -> Rc<str> {
        self.trail.push(Bound::Type(var));
        self.types.bind(var)
    }

    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.trail.len();
        let result = inside(self);
        for bound in self.trail.drain(mark..).rev() {
            match bound {
                Bound::Value(name, Some(holder)) => _ = self.holders.insert(name, holder),
                Bound::Value(name, None) => _ = self.holders.remove(&name),
                Bound::Type(var) => self.types.unbind(var),
                Bound::Join => self.joins -= 1,
            }
        }
        result
    }

    /// Binds and prints all the parameters of a function, each after a space, and finds its body.
    fn parameters(&mut self, mut node: NodeId) -> (Doc<'a>, NodeId) {
        let mut params = Vec::new();
        loop {
            let mut types = Vec::new();
            while let Form::TyFun(var, body) = form(self.store, node) {
                self.bind_type(var);
                types.push(self.types.parameter(var));
                node = body;
            }
            params.extend((!types.is_empty()).then(|| format!("[{}]", types.join(", "))));
            let Form::Fun(var, body) = form(self.store, node) else { break };
            let (pattern, body) = self.pattern(var, body);
            params.push(match &*pattern {
                "()" => pattern,
                _ => format!("({pattern} : {})", self.types.ty_at(self.store.type_of(var), Place::Value)),
            });
            node = body;
        }
        let params =
            self.arena.concat(params.into_iter().map(|param| self.arena.softline() + self.text(param)));
        (params.nest(2 * self.step()), node)
    }

    pub(super) fn lambda(&mut self, node: NodeId) -> Doc<'a> {
        self.scoped(|this| {
            let (params, body) = this.parameters(node);
            this.text("fun") + params + " ->" + this.hanging(body, Level::Block).group()
        })
    }

    /// What follows a definition's name: any parameters, perhaps the result type, and `=`; and the body.
    fn definiens(&mut self, node: NodeId, annotated: bool) -> (Doc<'a>, Doc<'a>) {
        self.scoped(|this| {
            let (mut head, body) = this.parameters(node);
            if annotated {
                let result = this.types.ty(this.store.node(body).ty);
                head += (this.arena.softline() + this.text(format!(": {result}"))).nest(2 * this.step());
            }
            (head + " =", this.hanging(body, Level::Block))
        })
    }

    /// A run of bindings and statements, one a line.
    pub(super) fn block(&mut self, mut node: NodeId) -> Doc<'a> {
        self.scoped(|this| {
            let mut doc = this.arena.nil();
            loop {
                let (line, rest) = match form(this.store, node) {
                    Form::Seq(first, rest) => (this.statement(first), rest),
                    Form::To(var, first, rest)
                        if this.is_idle(var) && this.store.type_of(var) == TypeId::UNIT =>
                    {
                        (this.statement(first), rest)
                    }
                    Form::To(var, first, rest) => {
                        let first = this.hanging(first, Level::Block);
                        let (name, rest) = this.pattern(var, rest);
                        let name = this.text(name).annotate(Note::binder(this.store, var));
                        (this.text("let ") + name + " <-" + this.then_in(first), rest)
                    }
                    Form::Let(var, value, rest) => {
                        let (head, body) = this.definiens(value, false);
                        let is_function = innermost(this.store, value) != value;
                        let (name, rest) = if is_function {
                            (this.bind(var, &mut FxHashSet::default()), rest)
                        } else {
                            this.pattern(var, rest)
                        };
                        let name = this.text(name).annotate(Note::binder(this.store, var));
                        (this.text("let ") + name + head + this.then_in(body), rest)
                    }
                    Form::Join(var, point, rest) => (this.join(var, point), rest),
                    Form::Rec(vars, defs, rest) => (this.group(vars, defs), rest),
                    Form::Unpack(ty_var, var, package, rest) => {
                        let package = this.hanging(package, Level::Block);
                        let (hidden, (pattern, rest)) = (this.bind_type(ty_var), this.pattern(var, rest));
                        let head = format!("unpack [{hidden}] {pattern} =");
                        (this.text(head) + this.then_in(package), rest)
                    }
                    _ => return (doc + this.expr(node, Level::Block)).group(),
                };
                (doc, node) = (doc + line.annotate(Note::of(this.store.node(node).origin)), rest);
            }
        })
    }

    fn join(&mut self, var: VarId, point: NodeId) -> Doc<'a> {
        let (name, point) = self.scoped(|this| {
            let (name, point) = this.pattern(var, point);
            (this.text(name).annotate(Note::binder(this.store, var)), this.hanging(point, Level::Block))
        });
        self.joins += 1;
        self.trail.push(Bound::Join);
        self.text(format!("join j{} ", self.joins)) + name + " =" + self.then_in(point)
    }

    fn statement(&mut self, node: NodeId) -> Doc<'a> {
        self.expr(node, Level::If) + ";" + self.arena.line()
    }

    fn then_in(&self, body: Doc<'a>) -> Doc<'a> {
        (body + self.arena.line() + "in").group() + self.arena.hardline()
    }

    fn group(&mut self, vars: &[VarId], defs: &[NodeId]) -> Doc<'a> {
        let mut siblings = FxHashSet::default();
        let names: Vec<_> = vars.iter().map(|&var| self.bind(var, &mut siblings)).collect();
        let mut doc = self.arena.nil();
        for (position, (name, &def)) in names.iter().zip(defs).enumerate() {
            let (head, body) = self.definiens(def, true);
            let body = if position + 1 == defs.len() {
                self.then_in(body)
            } else {
                body.group() + self.arena.hardline()
            };
            doc +=
                self.text(format!("{} {name}", if position == 0 { "let rec" } else { "and" })) + head + body;
        }
        doc
    }

    pub(super) fn case(&mut self, node: NodeId, sum: NodeId, arms: &[NodeId]) -> Doc<'a> {
        if arms.is_empty() {
            let result = self.types.ty_at(shown_type(self.store, node), Place::Computation);
            return self.text(format!("case [{result}] ")) + self.indented(sum, Level::Or) + " of {}";
        }
        let mut doc = self.text("case ") + self.indented(sum, Level::Or) + " of {";
        for (position, &node) in arms.iter().enumerate() {
            let (var, body) = arm(self.store, node);
            let bar = if position == 0 { self.text("| ").flat_alt("") } else { self.text("| ") };
            let arm = self.scoped(|this| {
                let (pattern, body) = this.pattern(var, body);
                let pattern = this.text(pattern).annotate(Note::binder(this.store, var));
                pattern + " ->" + this.hanging(body, Level::Block).group()
            });
            doc += self.arena.line() + bar + arm;
        }
        (doc + self.arena.line() + "}").group()
    }
}
