//! Prints call-by-unboxed-value as `.cbuv`, which reads back.
//!
//! A type is written only where the checker would not know it. So the program is gone through twice:
//! first to find the types that will be written and the variables that are used, and then to print.

mod pattern;

pub(crate) use pattern::{Binders, copattern};

use crate::cbuv::Cbuv;
use crate::deep;
use crate::kernel::data::{Literal, NodeId, Store, TypeId, VarId};
use crate::kernel::program::ProgramData;
use crate::lang::cbuv::kinds::{Kind, Observation};
use crate::lang::cbuv::primitive::RULES;
use crate::lang::cbuv::read::is_keyword;
use crate::lang::cbuv::spine::{self, Arm, Arms, Comp, Frame, Head, Step, Value};
use crate::lang::print::names::{Suffixes, legal};
use crate::lang::print::{Listing, Notation, Note, Place, TypePrinter};
use crate::runtime::quote;
use crate::{Program, types::Ty};
use rustc_hash::{FxHashMap, FxHashSet};
use std::{fmt, rc::Rc};

/// Lines are indented no further, so that the text grows in step with the program.
const MAX_INDENT: usize = 30;

impl<T: Ty> fmt::Display for Program<Cbuv, T> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        listing(&self.data).fmt(f)
    }
}

pub(crate) fn listing(program: &ProgramData) -> Listing<'_> {
    let store = &*program.store;
    let (out, used, kinds, scanned, names, taken, trail, suffixes) = Default::default();
    let types = TypePrinter::new(store).in_notation(Notation::Cbuv);
    let mut printer = Printer {
        store,
        out,
        types,
        is_survey: true,
        used,
        kinds,
        scanned,
        names,
        taken,
        trail,
        suffixes,
        indent: 0,
    };
    for is_survey in [true, false] {
        (printer.out, printer.is_survey) = (Listing::default(), is_survey);
        printer.comp(spine::body(store, store.root()), false);
    }
    let Printer { mut out, types, .. } = printer;
    out.push("\n");
    out.finish(types.definitions().iter().map(|line| format!("type {line} in\n")).collect(), types)
}

struct Printer<'a> {
    store: &'a Store,
    out: Listing<'a>,
    types: TypePrinter<'a>,
    is_survey: bool,
    used: FxHashSet<VarId>,
    /// The kinds of type variables, as their uses show them.
    kinds: FxHashMap<VarId, Kind>,
    scanned: FxHashSet<TypeId>,
    names: FxHashMap<VarId, Rc<str>>,
    taken: FxHashSet<Rc<str>>,
    /// The variables in scope that have names, innermost last.
    trail: Vec<VarId>,
    suffixes: Suffixes,
    indent: usize,
}

impl Binders for Printer<'_> {
    fn text(&mut self, text: &str) {
        self.out.push(text);
    }

    fn variable(&mut self, var: VarId) {
        if self.is_survey || !self.used.contains(&var) {
            return self.out.noted(Note::binder(self.store, var), "_");
        }
        let base = legal(self.store.var(var).name.as_deref(), "x");
        let name = self.suffixes.pick(&base, |name| !self.taken.contains(name) && !is_keyword(name));
        self.out.noted(Note::binder(self.store, var), &name);
        self.taken.insert(name.clone());
        self.names.insert(var, name);
        self.trail.push(var);
    }

    fn type_variable(&mut self, var: VarId, quantifier: TypeId) {
        if !self.is_survey {
            // The reader takes the kind from the quantifier, unless its body does not mention the variable.
            let kind = Kind::of_quantifier(&self.store.types, quantifier).or(self.kinds.get(&var).copied());
            let name = self.types.bind(var);
            self.out.push(&self.types.declared(name, kind.unwrap_or(Kind::DEFAULT)));
            self.trail.push(var);
        }
    }
}

impl Printer<'_> {
    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.trail.len();
        inside(self);
        for var in self.trail.drain(outer..) {
            match self.names.remove(&var) {
                Some(name) => _ = self.taken.remove(&name),
                None => self.types.unbind(var),
            }
        }
    }

    fn line(&mut self) {
        self.text(&format!("\n{:1$}", "", 2 * self.indent.min(MAX_INDENT)));
    }

    fn indented(&mut self, inside: impl FnOnce(&mut Self)) {
        self.indent += 1;
        inside(self);
        self.indent -= 1;
    }

    /// `kind` is that of the place where the type stands, if the place has one.
    fn ty(&mut self, ty: TypeId, kind: Option<Kind>) {
        if self.is_survey {
            self.types.expect(ty);
            self.kinds.extend(self.store.as_type_variable(ty).zip(kind));
            Kind::of_variables(&self.store.types, ty, &mut self.scanned, |var, kind| {
                _ = self.kinds.insert(var, kind)
            });
        } else {
            self.out.push(&self.types.ty_at(ty, kind.map_or(Place::Any, Place::Kinded)));
        }
    }

    fn bracketed(&mut self, ty: TypeId, kind: Option<Kind>) {
        self.text("[");
        self.ty(ty, kind);
        self.text("]");
    }

    fn annotation(&mut self, is_known: bool, ty: TypeId) {
        if !is_known {
            self.bracketed(ty, None);
            self.text(" ");
        }
    }

    /// The first part of a term's type.
    fn inner_type(&self, node: NodeId) -> TypeId {
        self.store.types.first(self.store.node(node).ty)
    }

    /// `is_known` says whether the checker will be expecting the term's type.
    fn structure(&mut self, node: NodeId, is_known: bool) {
        let (store, ty) = (self.store, self.store.node(node).ty);
        deep(|| match spine::value(store, node) {
            Value::Tuple(fields) => {
                self.text("(");
                for (position, &field) in fields.iter().enumerate() {
                    self.text(if position > 0 { ", " } else { "" });
                    self.structure(field, is_known);
                }
                self.text(if fields.len() == 1 { ",)" } else { ")" });
            }
            Value::Inj(index, payload) => {
                self.text(&format!("inj {index} "));
                self.annotation(is_known, ty);
                self.argument(payload, true);
            }
            Value::Pack(hidden, contents) => {
                self.text("pack ");
                self.bracketed(hidden, Kind::of_quantifier(&store.types, ty));
                self.text(" ");
                self.annotation(is_known, ty);
                self.argument(contents, true);
            }
            _ => {
                self.text("val ");
                self.atom(node, is_known);
            }
        });
    }

    /// A structure in parentheses.
    fn argument(&mut self, node: NodeId, is_known: bool) {
        let is_tuple = matches!(spine::value(self.store, node), Value::Tuple(_));
        self.text(if is_tuple { "" } else { "(" });
        self.structure(node, is_known);
        self.text(if is_tuple { "" } else { ")" });
    }

    fn atom(&mut self, node: NodeId, is_known: bool) {
        self.out.open(Note::node(self.store, node));
        deep(|| match spine::value(self.store, node) {
            Value::Variable(var) => {
                self.used.insert(var);
                self.out.push(self.names.get(&var).map_or("", |name| name));
            }
            Value::Literal(Literal::Str(bytes)) => {
                let mut text = String::new();
                quote(bytes, &mut text);
                self.text(&text);
            }
            Value::Literal(&Literal::Float(x)) if !x.is_finite() => {
                self.text(if x.is_sign_negative() { "-" } else { "" });
                self.text(if x.is_nan() { "nan" } else { "infinity" });
            }
            Value::Literal(Literal::Float(x)) => self.text(&format!("{x:?}")),
            Value::Natural(n) if !is_known => self.text(&format!("({n} : Nat)")),
            Value::Literal(&Literal::Int(n)) | Value::Natural(n) => self.text(&n.to_string()),
            Value::Boxed(contents) => {
                self.text("box ");
                self.argument(contents, is_known);
            }
            Value::Clos(code) => self.code("clos ", code, is_known),
            Value::Fold(inside) => {
                self.text("fold ");
                self.annotation(is_known, self.inner_type(node));
                self.atom(inside, true);
            }
            Value::Unfold(inside) => {
                self.text("unfold ");
                self.atom(inside, false);
            }
            Value::Tuple(_) | Value::Inj(..) | Value::Pack(..) => self.structure(node, is_known),
        });
        self.out.close();
    }

    fn comp(&mut self, node: NodeId, is_known: bool) {
        self.out.open(Note::node(self.store, node));
        deep(|| match spine::comp(self.store, node) {
            Comp::Ret(result) => {
                self.text("ret ");
                self.structure(result, is_known);
            }
            Comp::Proc(code) => self.code("proc ", code, is_known),
            Comp::Do(first, rest) => self.matching(node, rest, is_known, |this| {
                this.text("do");
                if this.body(first, false) { this.line() } else { this.text(" ") }
            }),
            Comp::Unbox(value, rest) => self.matching(node, rest, is_known, |this| {
                this.text("unbox ");
                this.atom(value, false);
                this.text(" ");
            }),
            Comp::Match(value, rest) => match &spine::arms(self.store, rest).arms[..] {
                [Arm { steps, body }] if let [Step::Atom(var, _), _] = steps[..] => self.scoped(|this| {
                    // No other name in scope is the variable's, so it may as well be bound early.
                    this.text("let ");
                    this.variable(var);
                    this.text(" = ");
                    this.atom(value, false);
                    this.rest(*body, is_known);
                }),
                _ => self.matching(node, rest, is_known, |this| {
                    this.text("match ");
                    this.structure(value, false);
                    this.text(" ");
                }),
            },
            Comp::Call(head, frames) => self.call(head, &frames),
            Comp::Rec([], _, body) => self.comp(body, is_known),
            Comp::Rec(vars, codes, body) => self.scoped(|this| this.group(vars, &codes, body, is_known)),
        });
        self.out.close();
    }

    fn group(&mut self, vars: &[VarId], codes: &[NodeId], body: NodeId, is_known: bool) {
        // All are named before any code is printed.
        let out = std::mem::take(&mut self.out);
        vars.iter().for_each(|&var| self.variable(var));
        self.out = out;
        for (position, (&var, &code)) in vars.iter().zip(codes).enumerate() {
            if position > 0 {
                self.line();
            }
            self.text(if position > 0 { "and " } else { "def rec " });
            self.out.noted(Note::binder(self.store, var), self.names.get(&var).map_or("_", |name| name));
            self.text(" : ");
            self.ty(self.store.node(code).ty, None);
            self.code(" = ", code, true);
        }
        self.rest(body, is_known);
    }

    fn call(&mut self, head: Head, frames: &[Frame]) {
        match head {
            Head::Code(code) => self.code("fun ", code, false),
            Head::Closure(closure) => {
                let is_variable = matches!(spine::value(self.store, closure), Value::Variable(_));
                self.text(if is_variable { "call " } else { "call (" });
                self.atom(closure, false);
                self.text(if is_variable { "" } else { ")" });
            }
            Head::Procedure(procedure) => {
                self.text("enter (");
                self.indented(|this| this.comp(procedure, false));
                self.text(")");
            }
            Head::Primitive(primitive) => self.text(&format!("{}#", RULES[primitive as usize].name)),
        }
        for &frame in frames {
            self.text(" ");
            match frame {
                Frame::Argument(argument) => self.argument(argument, true),
                Frame::Type(ty, forall) => self.bracketed(ty, Kind::of_quantifier(&self.store.types, forall)),
                Frame::Choice(choice) => self.text(&format!(".{choice}")),
                Frame::Eval(observation) => self.text(eval(observation)),
            }
        }
    }

    /// ` in M`
    fn rest(&mut self, body: NodeId, is_known: bool) {
        self.text(" in");
        self.line();
        self.comp(body, is_known);
    }

    /// A computation after a space, or if it takes several lines on a new one. Gives which.
    fn body(&mut self, node: NodeId, is_known: bool) -> bool {
        let is_long = !matches!(spine::comp(self.store, node), Comp::Ret(_) | Comp::Proc(_) | Comp::Call(..));
        if is_long {
            self.indented(|this| {
                this.line();
                this.comp(node, is_known);
            });
        } else {
            self.text(" ");
            self.comp(node, is_known);
        }
        is_long
    }

    /// `subject as G`, which is the computation `whole`.
    fn matching(&mut self, whole: NodeId, code: NodeId, is_known: bool, subject: impl FnOnce(&mut Self)) {
        let Arms { arms, starts_empty } = spine::arms(self.store, code);
        let is_annotated = !is_known && starts_empty;
        self.text(if is_annotated { "(" } else { "" });
        subject(self);
        self.text("as ");
        match &arms[..] {
            [arm] => self.scoped(|this| {
                pattern::pattern(this, &mut arm.steps.iter().copied());
                this.rest(arm.body, is_known || is_annotated);
            }),
            _ => self.arms(&arms, is_known || is_annotated, |this, steps| {
                pattern::pattern(this, &mut steps.iter().copied())
            }),
        }
        if is_annotated {
            self.text(" : ");
            let ty = self.store.node(whole).ty;
            // Either kind of atomic computation will do.
            let kind = (!self.is_survey).then(|| match self.types.kind(ty) {
                Some(kind @ Kind::Comp(_)) => kind,
                _ => Kind::Comp(Observation::Sub),
            });
            self.ty(ty, kind);
            self.text(")");
        }
    }

    fn code(&mut self, word: &str, code: NodeId, is_known: bool) {
        self.text(word);
        self.annotation(is_known, self.store.node(code).ty);
        self.arms(&spine::arms(self.store, code).arms, true, copattern);
    }

    /// The first arm shows the type of the others.
    fn arms(&mut self, arms: &[Arm], is_known: bool, head: fn(&mut Self, &[Step])) {
        self.text("{");
        for (position, arm) in arms.iter().enumerate() {
            if arms.len() > 1 {
                self.line();
                self.text("|");
            }
            self.text(" ");
            self.scoped(|this| {
                head(this, &arm.steps);
                this.text(" ->");
                this.body(arm.body, is_known || position > 0);
            });
        }
        self.text(" }");
    }
}

fn eval(observation: Observation) -> &'static str {
    if observation == Observation::Run { ".eval run" } else { ".eval" }
}
