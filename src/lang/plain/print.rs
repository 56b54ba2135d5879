//! Writes each rule in parentheses, and a variable's type only where the reader could not find it.

use super::{Rule, Rules, Shown};
use crate::deep;
use crate::kernel::data::{Datum, Kind, Literal, NodeId, RuleInfo, Store, TypeId, VarId};
use crate::lang::print::names::{Suffixes, legal};
use crate::lang::print::{Listing, Notation, Note, TypePrinter};
use crate::lang::sf::print::MAX_INDENT_LEVELS;
use crate::runtime::quote;
use crate::types::shape::Shape;
use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::FxHashSet;
use std::rc::Rc;

type Doc<'a> = DocBuilder<'a, Arena<'a, Note>, Note>;
/// The binders of a premise, if it has any, and what is under them.
type Premise<'a> = (Option<Doc<'a>>, Doc<'a>);

pub(super) fn listing<'p>(store: &'p Store, rules: &Rules) -> Listing<'p> {
    let mut types = TypePrinter::new(store).in_notation(Notation::Sf);
    types.omit_kinds();
    types.reserve(&Vec::from_iter(rules.formers.iter().map(|former| former.name)));
    for node in store.walk(store.root()).map(|node| store.node(node)) {
        match node.kind {
            Kind::Rep => types.expect(node.ty),
            Kind::Prim(op, argument) if op.is_polymorphic() => types.expect(argument),
            Kind::Bind { var, .. } | Kind::Unpack { var, .. } => types.expect(store.type_of(var)),
            Kind::Rec { vars, .. } => {
                store.slice(vars).iter().for_each(|&var| types.expect(store.type_of(var)))
            }
            Kind::Arms(arms) if arms.is_empty() => types.expect(store.types.node(node.ty).second),
            _ => {}
        }
    }
    let (arena, names, (taken, suffixes)) = (Arena::new(), vec![None; store.vars.len()], Default::default());
    let mut printer =
        Printer { store, rules, arena: &arena, types: &mut types, names, taken, suffixes, depth: 0 };
    let listing = Listing::of(&(printer.term(store.root()) + arena.hardline()));
    listing.finish(types.definitions().iter().map(|line| format!("type {line} in\n")).collect(), types)
}

struct Printer<'a, 'p> {
    store: &'a Store,
    rules: &'a Rules,
    arena: &'a Arena<'a, Note>,
    types: &'a mut TypePrinter<'p>,
    names: Vec<Option<Rc<str>>>,
    /// The names of the variables in scope.
    taken: FxHashSet<Rc<str>>,
    suffixes: Suffixes,
    depth: usize,
}

impl<'a> Printer<'a, '_> {
    fn text(&self, text: impl Into<String>) -> Doc<'a> {
        self.arena.text(text.into())
    }

    /// `tail` goes on a line of its own, if the two do not fit on one.
    fn hang(&self, head: Doc<'a>, tail: Doc<'a>) -> Doc<'a> {
        (head + self.indented(self.arena.line() + tail)).group()
    }

    fn indented(&self, doc: Doc<'a>) -> Doc<'a> {
        doc.nest(if self.depth <= MAX_INDENT_LEVELS { 2 } else { 0 })
    }

    fn term(&mut self, node: NodeId) -> Doc<'a> {
        match self.store.kind(node) {
            Kind::Rule(info, premises) => {
                self.depth += 1;
                let doc = deep(|| self.rule(info, self.store.slice(premises)));
                self.depth -= 1;
                doc
            }
            Kind::Var(var) => self.text(self.names[var].as_deref().unwrap_or("_")),
            _ => self.arena.nil(),
        }
    }

    fn rule(&mut self, info: &'static RuleInfo, nodes: &[NodeId]) -> Doc<'a> {
        let rule = self.rules.find(info);
        let name = self.text(rule.map_or(info.name, Rule::name));
        let (mut shown, mut premises) = (Shown::default(), Vec::new());
        for (at, (premise, &node)) in info.premises.iter().zip(nodes).enumerate() {
            premises.push(match self.store.kind(node) {
                Kind::Datum(datum) => (None, self.text(data(self.store.datum(datum), rule, at))),
                _ => self.premise(node, premise.shape, shown),
            });
            shown.add(premise.shape);
        }
        let Some((binders, last)) = premises.pop() else { return name };
        if self.is_constant(info, nodes[0]) {
            return last;
        }
        let items = premises.into_iter().map(|premise| self.whole(premise));
        let (last, body) = match binders {
            Some(binders) => (binders, Some(last)),
            None => (last, None),
        };
        let head =
            self.hang(self.text("(") + name, self.arena.intersperse(items.chain([last]), self.arena.line()));
        body.into_iter().fold(head, |head, body| self.hang(head, body)) + ")"
    }

    /// Whether the rule can be left out, since its one premise reads back as it.
    fn is_constant(&self, info: &RuleInfo, premise: NodeId) -> bool {
        let &Shape::Leaf(tag) = info.conclusion else { return false };
        let is_word = |at| matches!(self.store.literals[at], Literal::Float(x) if !x.is_finite());
        self.rules.constant((info.sort)(), tag).is_some_and(|rule| rule.text.info.index == info.index)
            && !matches!(self.store.kind(premise), Kind::Literal(at) if is_word(at))
    }

    fn whole(&self, (binders, body): Premise<'a>) -> Doc<'a> {
        binders.into_iter().fold(body, |body, binders| self.hang(binders, body))
    }

    fn premise(&mut self, node: NodeId, shape: &Shape, shown: Shown) -> Premise<'a> {
        let store = self.store;
        let (first, second) =
            if let Shape::Node(_, first, second) = *shape { (first, second) } else { (shape, shape) };
        let is_typed = !shown.fix(first);
        let body = match store.kind(node) {
            Kind::Var(_) | Kind::Rule(..) => self.term(node),
            Kind::Bind { var, body } => {
                let binder = self.bind(var, is_typed) + " ->";
                let (inner, body) = self.premise(body, second, shown);
                self.unbind(var);
                return (Some(inner.into_iter().fold(binder, |outer, inner| outer + " " + inner)), body);
            }
            Kind::TyBind { var, body } => {
                let (name, body) = (self.types.bind(var), self.term(body));
                self.types.unbind(var);
                return (Some(self.text(format!("[{name}] ->"))), body);
            }
            Kind::Unpack { ty_var, var, body } => {
                let (name, binder, body) =
                    (self.types.bind(ty_var), self.bind(var, is_typed), self.term(body));
                self.unbind(var);
                self.types.unbind(ty_var);
                return (Some(self.text(format!("[{name}] ")) + binder + " ->"), body);
            }
            Kind::Rec { vars, defs, body } => {
                let binders = Vec::from_iter(store.slice(vars).iter().map(|&var| self.bind(var, true)));
                let (defs, body) = (self.premise(defs, shape, shown).1, self.term(body));
                store.slice(vars).iter().for_each(|&var| self.unbind(var));
                return (Some(self.hang(self.list(binders) + " ->", defs)), body);
            }
            Kind::Each(items) => {
                let items = Vec::from_iter(store.slice(items).iter().map(|&item| self.term(item)));
                self.list(items)
            }
            Kind::Arms(arms) if arms.is_empty() => {
                self.text("{} ") + self.ty(store.types.node(store.node(node).ty).second)
            }
            Kind::Arms(arms) => {
                // An arm's variable has a type if the row has, so the shape of `Arms` serves for its `Bind`.
                let arms =
                    Vec::from_iter(store.slice(arms).iter().map(|&arm| self.premise(arm, shape, shown)));
                self.list(arms.into_iter().map(|arm| self.whole(arm)).collect())
            }
            Kind::Rep => self.ty(store.node(node).ty),
            Kind::Index(position) => self.text(position.to_string()),
            Kind::Prim(op, argument) if op.is_polymorphic() => self.text(op.name()) + " " + self.ty(argument),
            Kind::Prim(op, _) => self.text(op.name()),
            Kind::Literal(at) => self.text(match &store.literals[at] {
                Literal::Int(n) => n.to_string(),
                Literal::Float(x) => format!("{x:?}"),
                Literal::Str(bytes) => quoted(bytes),
            }),
            Kind::Datum(datum) => self.text(data(store.datum(datum), None, 0)),
        };
        (None, body)
    }

    fn list(&self, items: Vec<Doc<'a>>) -> Doc<'a> {
        let items = self.arena.intersperse(items, self.arena.line());
        (self.text("{") + items.nest(isize::from(self.depth <= MAX_INDENT_LEVELS)) + "}").group()
    }

    fn ty(&mut self, ty: TypeId) -> Doc<'a> {
        let ty = self.types.ty(ty);
        self.text(format!("[{ty}]"))
    }

    fn bind(&mut self, var: VarId, is_typed: bool) -> Doc<'a> {
        let hint = legal(self.store.name(var).map(|name| &**name), "x");
        let name =
            self.suffixes.pick(&hint, |name| !self.taken.contains(name) && self.rules.named(name).is_none());
        self.taken.insert(name.clone());
        self.names[var] = Some(name.clone());
        let text = if is_typed {
            format!("({name} : {})", self.types.ty(self.store.type_of(var)))
        } else {
            name.to_string()
        };
        self.text(text)
    }

    fn unbind(&mut self, var: VarId) {
        if let Some(name) = self.names[var].take() {
            self.taken.remove(&name);
        }
    }
}

fn quoted(bytes: &[u8]) -> String {
    let mut text = String::new();
    quote(bytes, &mut text);
    text
}

/// The premise number `at` of a rule. What has no `Display` and `FromStr` is written by `Debug`.
fn data(datum: &Datum, rule: Option<Rule>, at: usize) -> String {
    let codec = rule.and_then(|rule| rule.text.premises[at].codec);
    let text = codec.and_then(|codec| (codec.write)(datum)).unwrap_or_else(|| format!("{datum:?}"));
    let is_word = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let digits = text.strip_prefix('-').unwrap_or(&text);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let is_string = codec.is_some_and(|codec| (codec.is_string)());
    if (is_word || is_number) && !is_string { text } else { quoted(text.as_bytes()) }
}
