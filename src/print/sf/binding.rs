//! The constructs that bind variables, and the choice of their names.

use std::rc::Rc;

use pretty::DocAllocator;

use super::view::{View, arm, innermost, view};
use super::{Doc, Level, Printer};
use crate::kernel::table::TypeId;
use crate::print::names::legal;
use crate::types::shape::Tag;

/// A binding in force.
pub(super) enum Bound {
    /// A name, and the variable that had it before.
    Value(Rc<str>, Option<u32>),
    Type(u32),
}

impl<'a> Printer<'a> {
    /// Whether a variable has neither a name nor a use.
    pub(super) fn is_idle(&self, var: u32) -> bool {
        self.store.var(var).name.is_none() && !self.survey.is_used(var)
    }

    /// Picks a variable's name: its own, unless that would hide something that its scope needs.
    fn choose(&mut self, var: u32) -> Rc<str> {
        let variable = self.store.var(var);
        let default = match self.store.types.node(variable.ty).tag {
            Tag::Fun | Tag::All => "f",
            Tag::Tuple => "p",
            _ => "x",
        };
        self.suffixes.pick(&legal(variable.name.as_deref(), default), |name| {
            !self.survey.built_ins.contains(name)
                && self.holders.get(name).is_none_or(|&holder| self.survey.may_shadow(var, holder))
        })
    }

    fn enter(&mut self, var: u32, name: Rc<str>) {
        self.trail.push(Bound::Value(name.clone(), self.holders.insert(name.clone(), var)));
        self.names[var as usize] = Some(name);
    }

    fn bind(&mut self, var: u32) -> String {
        let name = self.choose(var);
        self.enter(var, name.clone());
        name.to_string()
    }

    fn pattern(&mut self, var: u32) -> String {
        match (self.is_idle(var), self.store.var(var).ty) {
            (true, TypeId::UNIT) => "()".into(),
            (true, _) => "_".into(),
            (false, _) => self.bind(var),
        }
    }

    fn bind_type(&mut self, var: u32) -> Rc<str> {
        self.trail.push(Bound::Type(var));
        self.types.bind(var)
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.trail.len();
        let result = inside(self);
        for bound in self.trail.drain(mark..).rev() {
            match bound {
                Bound::Value(name, Some(holder)) => _ = self.holders.insert(name, holder),
                Bound::Value(name, None) => _ = self.holders.remove(&name),
                Bound::Type(var) => self.types.unbind(var),
            }
        }
        result
    }

    /// Binds and prints all the parameters of a function, each after a space.
    fn parameters(&mut self, mut node: u32) -> Doc<'a> {
        let mut params = Vec::new();
        loop {
            let mut types = Vec::new();
            while let View::TyFun(var, body) = view(self.store, node) {
                types.push(self.bind_type(var));
                node = body;
            }
            params.extend((!types.is_empty()).then(|| format!("[{}]", types.join(", "))));
            let View::Fun(var, body) = view(self.store, node) else { break };
            let pattern = self.pattern(var);
            params.push(match &*pattern {
                "()" => pattern,
                _ => format!("({pattern} : {})", self.types.ty(self.store.var(var).ty)),
            });
            node = body;
        }
        let params =
            self.arena.concat(params.into_iter().map(|param| self.arena.softline() + self.text(param)));
        params.nest(2 * self.step())
    }

    pub(super) fn lambda(&mut self, node: u32) -> Doc<'a> {
        self.scoped(|this| {
            let head = this.text("fun") + this.parameters(node) + " ->";
            head + this.hanging(innermost(this.store, node), Level::Block).group()
        })
    }

    /// What follows a definition's name: any parameters, perhaps the result type, and `=`; and the body.
    fn definiens(&mut self, node: u32, annotated: bool) -> (Doc<'a>, Doc<'a>) {
        self.scoped(|this| {
            let (mut head, body) = (this.parameters(node), innermost(this.store, node));
            if annotated {
                let result = this.types.ty(this.store.node(body).ty);
                head += (this.arena.softline() + this.text(format!(": {result}"))).nest(2 * this.step());
            }
            (head + " =", this.hanging(body, Level::Block))
        })
    }

    /// A run of bindings and statements, one a line.
    pub(super) fn block(&mut self, mut node: u32) -> Doc<'a> {
        self.scoped(|this| {
            let mut doc = this.arena.nil();
            loop {
                let (line, rest) = match view(this.store, node) {
                    View::Let(var, value, rest)
                        if this.is_idle(var) && this.store.var(var).ty == TypeId::UNIT =>
                    {
                        (this.expr(value, Level::If) + ";" + this.arena.line(), rest)
                    }
                    View::Let(var, value, rest) => {
                        let (head, body) = this.definiens(value, false);
                        let is_function = innermost(this.store, value) != value;
                        let name = if is_function { this.bind(var) } else { this.pattern(var) };
                        (this.text(format!("let {name}")) + head + this.then_in(body), rest)
                    }
                    View::Rec(vars, defs, rest) => (this.group(vars, defs), rest),
                    View::Unpack(ty_var, var, package, rest) => {
                        let package = this.hanging(package, Level::Block);
                        let head = format!("unpack [{}] {} =", this.bind_type(ty_var), this.pattern(var));
                        (this.text(head) + this.then_in(package), rest)
                    }
                    _ => return (doc + this.expr(node, Level::Block)).group(),
                };
                (doc, node) = (doc + line, rest);
            }
        })
    }

    fn then_in(&self, body: Doc<'a>) -> Doc<'a> {
        (body + self.arena.line() + "in").group() + self.arena.hardline()
    }

    fn group(&mut self, vars: &[u32], defs: &[u32]) -> Doc<'a> {
        let names: Vec<_> = vars.iter().map(|&var| self.bind(var)).collect();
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

    pub(super) fn case(&mut self, node: u32, sum: u32, arms: &[u32]) -> Doc<'a> {
        if arms.is_empty() {
            let result = self.types.ty(self.store.node(node).ty);
            return self.text(format!("case [{result}] ")) + self.indented(sum, Level::Or) + " of {}";
        }
        let mut doc = self.text("case ") + self.indented(sum, Level::Or) + " of {";
        for (position, &node) in arms.iter().enumerate() {
            let (var, body) = arm(self.store, node);
            let bar = if position == 0 { self.text("| ").flat_alt("") } else { self.text("| ") };
            let arm = self.scoped(|this| {
                let pattern = this.pattern(var);
                this.text(pattern) + " ->" + this.hanging(body, Level::Block).group()
            });
            doc += self.arena.line() + bar + arm;
        }
        (doc + self.arena.line() + "}").group()
    }
}
