//! Prints call-by-name CPS in the notation of Staps's notes. Binders have no types there, and
//! `⟨t⟩` is the translation of the type `t`.

use std::borrow::Cow;
use std::fmt;
use std::rc::Rc;

use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::FxHashSet;

use crate::kernel::data::{Kind, NodeId, Store, VarId};
use crate::kernel::program::ProgramData;
use crate::lang::print::names::{Suffixes, legal};
use crate::lang::print::{Listing, Note, TypePrinter};
use crate::lang::sf::print::{MAX_INDENT_LEVELS, literal};
use crate::{Op, Program, cbn_cps::CbnCps, deep, types::Ty};

impl<T: Ty> fmt::Display for Program<CbnCps, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        listing(&self.data).fmt(f)
    }
}

pub(crate) fn listing(program: &ProgramData) -> Listing<'_> {
    let (store, arena) = (&*program.store, Arena::new());
    let mut types = TypePrinter::new(store);
    for node in store.walk(store.root()) {
        if let Kind::Rule(rule, premises) = store.kind(node)
            && matches!(rule.name, "ty_app" | "push_type" | "pack")
        {
            types.expect(store.node(store.slice(premises)[1]).ty);
        }
    }
    let (names, suffixes) = (vec![None; store.vars.len()], Suffixes::default());
    let taken = ["k", "y"].into_iter().map(Rc::from).collect();
    let mut printer = Printer { store, arena: &arena, types: &mut types, names, taken, suffixes, depth: 0 };
    let listing = Listing::of(&(printer.term(store.root()) + arena.hardline()));
    listing.finish(types.definitions().iter().map(|line| format!("type {line} in\n")).collect(), types)
}

type Doc<'d> = DocBuilder<'d, Arena<'d, Note>, Note>;

struct Printer<'a, 'd> {
    store: &'a Store,
    arena: &'d Arena<'d, Note>,
    types: &'d mut TypePrinter<'a>,
    names: Vec<Option<Rc<str>>>,
    /// The names in scope. None is ever hidden, but `k` and `y`.
    taken: FxHashSet<Rc<str>>,
    suffixes: Suffixes,
    depth: usize,
}

#[cold]
fn ill_formed() -> ! {
    panic!("the kernel admitted a node that is not call-by-name CPS")
}

impl<'a, 'd> Printer<'a, 'd> {
    fn text(&self, text: impl Into<Cow<'d, str>>) -> Doc<'d> {
        self.arena.text(text)
    }

    fn kind(&self, node: NodeId) -> Kind {
        self.store.kind(node)
    }

    fn items(&self, node: NodeId) -> &'a [NodeId] {
        let (Kind::Each(items) | Kind::Arms(items)) = self.kind(node) else { ill_formed() };
        self.store.slice(items)
    }

    /// After a space, or on an indented line of its own.
    fn hanging(&mut self, inside: impl FnOnce(&mut Self) -> Doc<'d>) -> Doc<'d> {
        self.depth += 1;
        let doc = self.arena.line() + inside(self);
        self.depth -= 1;
        doc.nest(if self.depth < MAX_INDENT_LEVELS { 2 } else { 0 })
    }

    /// `head`, and then each part as an atom.
    fn applied(&mut self, head: Doc<'d>, parts: &[NodeId]) -> Doc<'d> {
        parts.iter().fold(head, |doc, &part| doc + self.hanging(|this| this.atom(part)).group())
    }

    /// What follows a name stays on its line, which spares a level of indentation.
    fn application(&mut self, head: NodeId, last: impl FnOnce(&mut Self) -> Doc<'d>) -> Doc<'d> {
        match self.kind(head) {
            Kind::Rule(rule, _) if matches!(rule.name, "app" | "ty_app" | "prim") => {
                self.term(head) + self.hanging(last).group()
            }
            Kind::Rule(rule, _) if rule.name != "k" => self.atom(head) + self.hanging(last).group(),
            _ => self.term(head) + " " + last(self),
        }
    }

    fn bind(&mut self, var: VarId) -> Doc<'d> {
        let hint = legal(self.store.var(var).name.as_deref(), "x");
        let name =
            self.suffixes.pick(&hint, |name| !self.taken.contains(name) && Op::from_name(name).is_none());
        self.taken.insert(name.clone());
        let name = self.names[var].insert(name).to_string();
        self.text(name).annotate(Note::binder(self.store, var))
    }

    fn unbind(&mut self, var: VarId) {
        self.names[var].take().inspect(|name| _ = self.taken.remove(name));
    }

    /// Prints what a premise binds, and the term under it, as `with` says.
    fn under(&mut self, binder: NodeId, with: impl FnOnce(&mut Self, Doc<'d>, NodeId) -> Doc<'d>) -> Doc<'d> {
        let (ty_var, var, body) = match self.kind(binder) {
            Kind::Bind { var, body } => (None, Some(var), body),
            Kind::TyBind { var, body } => (Some(var), None, body),
            Kind::Unpack { ty_var, var, body } => (Some(ty_var), Some(var), body),
            _ => ill_formed(),
        };
        let ty_name = ty_var.map(|var| format!("⟨{}⟩", self.types.bind(var)));
        let names = [ty_name.map(|name| self.text(name)), var.map(|var| self.bind(var))];
        let doc = with(self, self.arena.intersperse(names.into_iter().flatten(), " "), body);
        ty_var.inspect(|&var| self.types.unbind(var));
        var.inspect(|&var| self.unbind(var));
        doc
    }

    /// `head A`, for a head that ends in `λk.`
    fn lambda(&mut self, head: Doc<'d>, answer: NodeId) -> Doc<'d> {
        (head + self.hanging(|this| this.term(answer))).group()
    }

    fn atom(&mut self, node: NodeId) -> Doc<'d> {
        match self.kind(node) {
            Kind::Rule(rule, _) if rule.name != "k" => self.text("(") + self.term(node) + ")",
            _ => self.term(node),
        }
    }

    fn term(&mut self, node: NodeId) -> Doc<'d> {
        let store = self.store;
        match self.kind(node) {
            Kind::Var(var) => self.text(self.names[var].as_deref().unwrap_or("_").to_owned()),
            Kind::Rep => {
                let ty = self.types.ty(store.node(node).ty);
                self.text(format!("⟨{ty}⟩"))
            }
            Kind::Index(index) => self.text(index.to_string()),
            Kind::Literal(at) => match literal(&store.literals[at]) {
                text if text.starts_with('-') => self.text(format!("({text})")),
                text => self.text(text),
            },
            Kind::Rule(rule, premises) => {
                deep(|| self.rule(rule.name, store.slice(premises))).annotate(Note::node(store, node))
            }
            _ => ill_formed(),
        }
    }

    fn rule(&mut self, rule: &'static str, premises: &[NodeId]) -> Doc<'d> {
        match (rule, premises) {
            ("suspend" | "delay", &[answer]) => self.lambda(self.text("λk."), answer),
            ("abs" | "ty_abs", &[binder]) => {
                self.under(binder, |this, x, answer| this.lambda(this.text("λ") + x + ". λk.", answer))
            }
            ("app" | "ty_app" | "give" | "run" | "int" | "float" | "string", &[head, last]) => {
                self.application(head, |this| this.atom(last))
            }
            ("prim", &[op, operands]) => {
                let Kind::Prim(op, _) = self.kind(op) else { ill_formed() };
                self.applied(self.text(op.name()), self.items(operands))
            }
            ("define", &[value, binder]) => {
                let value = self.term(value);
                self.under(binder, |this, x, answer| {
                    this.text("let ") + x + " = " + value + this.then_in(answer)
                })
            }
            ("define_rec", &[group]) => self.group(group),
            ("tuple", &[to, fields]) => self.application(to, |this| this.tuple(fields)),
            ("inj" | "pack", &[to, ref parts @ ..]) => {
                self.application(to, |this| this.applied(this.text(rule), parts).parens())
            }
            ("k", _) => self.text("k"),
            (_, &[ref parts @ .., then]) => self.frame(rule, parts, then),
            _ => ill_formed(),
        }
    }

    /// A continuation that eliminates `y`, and goes on to `then`.
    fn frame(&mut self, rule: &str, parts: &[NodeId], then: NodeId) -> Doc<'d> {
        let head = match (rule, parts) {
            ("push" | "push_type", &[.., argument]) => self.applied(self.text("λy. y"), &[argument]),
            ("field", &[_, index]) => self.text("λy. y.") + self.term(index),
            ("fold" | "unfold", _) => return self.text("λy. ") + self.atom(then) + format!(" ({rule} y)"),
            ("sequence", &[rest]) => self.text("λ(). ") + self.atom(rest),
            ("if0", &[zero, other]) => {
                let zero = self.hanging(|this| this.text("then ") + this.atom(zero));
                let other = self.hanging(|this| this.text("else ") + this.atom(other));
                (self.text("λy. (if0 y") + zero + other + ")").group()
            }
            ("case", &[arms]) => {
                let arms = self.items(arms).iter().fold(self.text("λy. (case y of"), |doc, &arm| {
                    doc + self.hanging(|this| {
                        this.under(arm, |this, x, n| this.text("| ") + x + " -> " + this.term(n))
                    })
                });
                (arms + ")").group()
            }
            ("unpack", &[binder]) => self.under(binder, |this, names, n| {
                this.text("λy. (unpack ")
                    + names
                    + " = y in"
                    + this.hanging(|this| this.term(n)).group()
                    + ")"
            }),
            _ => ill_formed(),
        };
        self.applied(head, &[then])
    }

    fn tuple(&mut self, fields: NodeId) -> Doc<'d> {
        let fields: Vec<_> = self.items(fields).iter().map(|&field| self.term(field)).collect();
        let end = if fields.len() == 1 { ",)" } else { ")" };
        (self.text("(") + self.arena.intersperse(fields, self.text(",") + self.arena.line()) + end).group()
    }

    fn then_in(&mut self, answer: NodeId) -> Doc<'d> {
        self.text(" in") + self.arena.hardline() + self.term(answer)
    }

    fn group(&mut self, group: NodeId) -> Doc<'d> {
        let Kind::Rec { vars, defs, body } = self.kind(group) else { ill_formed() };
        let vars = self.store.slice(vars);
        let names: Vec<_> = vars.iter().map(|&var| self.bind(var)).collect();
        let lines: Vec<_> =
            names.into_iter().zip(self.items(defs)).map(|(x, &v)| x + " = " + self.term(v)).collect();
        let doc = self.text("let rec ")
            + self.arena.intersperse(lines, self.arena.hardline() + "and ")
            + self.then_in(body);
        vars.iter().for_each(|&var| self.unbind(var));
        doc
    }
}
