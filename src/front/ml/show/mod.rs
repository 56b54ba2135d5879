//! Prints types as OCaml does.

mod signature;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::signature::signature;
use super::layout::Layout;
use super::layout::Style::Fill;
use super::syntax::Label;
use super::types::{Decl, DeclId, GENERIC, Head, Ty, Types, View};
use crate::deep;

/// The most nodes of a type that a message shows, and the most nested parentheses. The rest are `...`.
const MESSAGE_NODES: usize = 60;
const MESSAGE_DEPTH: usize = 3;

/// How tightly a type's context binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Context {
    Loose,
    Domain,
    Atom,
}

/// A printer that gives each type variable one name.
pub(super) struct Namer<'t, 'a> {
    types: &'t mut Types<'a>,
    out: Layout<'a>,
    names: FxHashMap<Ty, String>,
    taken: FxHashSet<String>,
    letters: usize,
    /// In a signature, the number of each variable that is not generic.
    weak: Option<FxHashMap<Ty, usize>>,
    /// In a signature, what each name that the file has declared means at this point.
    declared: FxHashMap<&'a str, DeclId>,
    /// The names of the hidden types in this item of a signature.
    ambiguous: FxHashSet<&'a str>,
    /// The modules around this item of a signature, as in `A.B.`.
    path: String,
    /// The same for each functor whose parameter holds this item.
    outer: Vec<String>,
    /// The types that `include` has brought into those modules.
    included: Vec<DeclId>,
    budget: usize,
    /// How many more parentheses may open.
    depth: usize,
}

impl<'t, 'a> Namer<'t, 'a> {
    pub fn new(types: &'t mut Types<'a>) -> Self {
        let (out, names, taken, declared, ambiguous, path, outer, included) = Default::default();
        Namer {
            types,
            out,
            names,
            taken,
            letters: 0,
            weak: None,
            declared,
            ambiguous,
            path,
            outer,
            included,
            budget: 0,
            depth: MESSAGE_DEPTH,
        }
    }

    /// A printer that tells variables that are not generic from those that are.
    pub fn weakly(types: &'t mut Types<'a>) -> Self {
        Namer { weak: Some(FxHashMap::default()), ..Namer::new(types) }
    }

    /// A type for a message.
    pub fn line(&mut self, ty: Ty) -> String {
        self.whole(ty, MESSAGE_NODES);
        self.out.take_line()
    }

    fn whole(&mut self, ty: Ty, budget: usize) {
        // Names from annotations are kept, so they are set aside first.
        let mut pending = vec![ty];
        for _ in 0..budget {
            let Some(ty) = pending.pop() else { break };
            match self.types.written(ty) {
                View::Var(Some(name)) if self.taken.insert(name.to_owned()) => {
                    self.names.insert(self.types.find(ty), name.to_owned());
                }
                View::Var(_) => {}
                View::App(_, args) => {
                    pending.extend(args.iter().take(budget.saturating_sub(pending.len())).rev())
                }
            }
        }
        self.budget = budget;
        self.ty(ty, Context::Loose);
    }

    fn variable(&mut self, var: Ty) -> String {
        if let Some(weak) = self.weak.as_mut().filter(|_| self.types.level(var) != GENERIC) {
            let next = weak.len() + 1;
            let name = self.names.get(&var).cloned();
            return format!(
                "'_{}",
                name.unwrap_or_else(|| format!("weak{}", weak.entry(var).or_insert(next)))
            );
        }
        while !self.names.contains_key(&var) {
            let (round, letter) = (self.letters / 26, char::from(b'a' + (self.letters % 26) as u8));
            let name = if round == 0 { letter.to_string() } else { format!("{letter}{round}") };
            self.letters += 1;
            if self.taken.insert(name.clone()) {
                self.names.insert(var, name);
            }
        }
        format!("'{}", self.names[&var])
    }

    fn ty(&mut self, ty: Ty, context: Context) {
        let Some(budget) = self.budget.checked_sub(1) else {
            self.out.text("...");
            return;
        };
        self.budget = budget;
        let View::App(head, args) = self.types.written(ty) else {
            let var = self.types.find(ty);
            let name = self.variable(var);
            self.out.text(name);
            return;
        };
        if let Head::Named(decl) = head
            && let Decl { anonymous: true, manifest: Some(manifest), params, .. } = self.types[decl]
        {
            let meaning = self.types.substitute(manifest, params, args);
            return deep(|| self.ty(meaning, context));
        }
        let enclosed = matches!(head, Head::Arrow(_)) && context > Context::Loose
            || head == Head::Tuple && context == Context::Atom;
        if enclosed && self.depth == 0 {
            self.out.text("(...)");
            return;
        }
        if enclosed {
            self.depth -= 1;
            self.out.open(Fill, 1).text("(");
        }
        self.out.open(Fill, 0);
        deep(|| match (head, args) {
            (Head::Poly, _) => {
                for (at, &var) in args[..args.len() - 1].iter().enumerate() {
                    if let View::Var(Some(name)) = self.types.written(var) {
                        self.names.insert(var, name.to_owned());
                    }
                    let name = self.variable(var);
                    self.out.text(if at > 0 { " " } else { "" }).text(name);
                }
                self.out.text(".").space_at(2);
                self.ty(args[args.len() - 1], Context::Loose);
            }
            (Head::Arrow(label), _) => {
                let mut from = args[0];
                match self.types.label(label) {
                    Label::None => {}
                    Label::Named(name) => _ = self.out.text(name).text(":"),
                    Label::Optional(name) => {
                        self.out.text("?").text(name).text(":");
                        if let View::App(_, &[content]) = self.types.view(from) {
                            from = content;
                        }
                    }
                }
                self.ty(from, Context::Domain);
                self.out.text(" ->").space();
                self.ty(args[1], Context::Loose);
            }
            (Head::Tuple, _) => self.list(args.iter().copied(), " *", Context::Atom),
            (Head::Named(decl), []) => self.type_name(decl),
            (Head::Named(decl), &[arg]) => {
                self.ty(arg, Context::Atom);
                self.out.space();
                self.type_name(decl);
            }
            (Head::Named(decl), _) => {
                self.out.open(Fill, 1).text("(");
                self.list(args.iter().copied(), ",", Context::Loose);
                self.out.text(")").close().space();
                self.type_name(decl);
            }
        });
        self.out.close();
        if enclosed {
            self.depth += 1;
            self.out.text(")").close();
        }
    }

    /// What is left of a path, seen from inside the modules around this item.
    fn relative(&self, path: &'a str) -> &'a str {
        let shared = |scope: &String| {
            let names = path.split_inclusive('.').zip(scope.split_inclusive('.')).take_while(|(a, b)| a == b);
            names.map(|(name, _)| name.len()).sum()
        };
        &path[self.outer.iter().chain([&self.path]).map(shared).max().unwrap_or(0)..]
    }

    /// A type that a later one hides is `t/2`, and beside it the later one is `t/1`.
    fn type_name(&mut self, decl: DeclId) {
        let Decl { name, path, .. } = self.types[decl];
        let path = if self.included.contains(&decl) { "" } else { self.relative(path) };
        self.out.text(path).text(name);
        if !path.is_empty() || !self.path.is_empty() {
            return;
        }
        if self.declared.get(name).is_some_and(|&latest| latest != decl) {
            self.ambiguous.insert(name);
            self.out.text("/2");
        } else if self.ambiguous.contains(name) {
            self.out.text("/1");
        }
    }

    fn list(&mut self, types: impl IntoIterator<Item = Ty>, separator: &'static str, context: Context) {
        for (at, ty) in types.into_iter().enumerate() {
            if at > 0 {
                self.out.text(separator).space();
            }
            let last = self.budget == 0;
            self.ty(ty, context);
            if last {
                break;
            }
        }
    }
}
