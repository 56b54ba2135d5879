//! Prints types and signatures as OCaml does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::Layout;
use super::layout::Style::{Consistent, Fill};
use super::typed::{Export, Program, Var};
use super::types::{Decl, DeclId, DeclKind, GENERIC, Head, Ty, Types, View};
use crate::deep;

/// The most nodes of a type that a message shows, and the most nested parentheses. The rest are `...`.
const MESSAGE_NODES: usize = 60;
const MESSAGE_DEPTH: usize = 3;

/// A signature shows this many nodes of each type, and more from one reserve for the whole file.
const SIGNATURE_NODES: usize = 200;
const RESERVE_NODES: usize = 100_000;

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
    budget: usize,
    /// How many more parentheses may open.
    depth: usize,
}

impl<'t, 'a> Namer<'t, 'a> {
    pub fn new(types: &'t mut Types<'a>) -> Self {
        let (out, names, taken, declared, ambiguous) = Default::default();
        Namer {
            types,
            out,
            names,
            taken,
            letters: 0,
            weak: None,
            declared,
            ambiguous,
            budget: 0,
            depth: MESSAGE_DEPTH,
        }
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
        let enclosed = head == Head::Arrow && context > Context::Loose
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
            (Head::Arrow, _) => {
                self.ty(args[0], Context::Domain);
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

    /// A type that a later one hides is `t/2`, and beside it the later one is `t/1`.
    fn type_name(&mut self, decl: DeclId) {
        let name = self.types[decl].name;
        self.out.text(name);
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

    fn value(&mut self, var: &Var<'a>, reserve: &mut usize) {
        let is_word = var.name.starts_with(|c: char| c.is_ascii_lowercase() || c == '_')
            && !matches!(var.name, "or" | "mod" | "land" | "lor" | "lxor" | "lsl" | "lsr" | "asr");
        let (before, after) = if is_word { ("val ", " :") } else { ("val ( ", " ) :") };
        self.out.open(Fill, 2).text(before).text(var.name).text(after).space();
        self.whole(var.ty, SIGNATURE_NODES + *reserve);
        *reserve = self.budget.min(*reserve);
        self.out.close();
    }

    fn constructor(&mut self, name: &'a str, args: &[Ty]) {
        if args.is_empty() {
            self.out.text(name);
            return;
        }
        self.out.open(Fill, 2).text(name).text(" of").space();
        self.list(args.iter().copied(), " *", Context::Atom);
        self.out.close();
    }

    fn export(&mut self, export: Export<'a>, vars: &[Var<'a>], reserve: &mut usize) {
        // A declaration is as large as its source, so it needs no limit.
        (self.names, self.taken, self.letters, self.budget) = (<_>::default(), <_>::default(), 0, usize::MAX);
        match export {
            Export::Value(var) => self.value(&vars[var.0], reserve),
            Export::Type { decl, first } => self.declaration(decl, first),
            Export::Exception(name, args) => {
                self.out.open(Fill, 2).text("exception ");
                self.constructor(name, args);
                self.out.close();
            }
        }
    }

    fn declaration(&mut self, decl: DeclId, first: bool) {
        let Decl { name, params, kind, ctors, .. } = self.types[decl];
        self.out.open(Fill, 2).open(Consistent, 2).text(if first { "type " } else { "and " });
        for (at, &param) in params.iter().enumerate() {
            let View::Var(Some(name)) = self.types.written(param) else { continue };
            self.names.insert(param, name.to_owned());
            let open = if at == 0 && params.len() > 1 { "(" } else { "" };
            let close = if at + 1 < params.len() {
                ","
            } else if at > 0 {
                ")"
            } else {
                ""
            };
            self.out.text(format!("{open}{}{name}{close} ", if name == "_" { "" } else { "'" }));
        }
        self.out.text(name);
        match kind {
            DeclKind::Abstract => {}
            DeclKind::Alias(body) => {
                self.out.text(" =").space_at(2);
                self.ty(body, Context::Loose);
            }
            DeclKind::Variant => {
                for (at, ctor) in ctors.iter().enumerate() {
                    let _ =
                        if at == 0 { self.out.text(" =").space_at(2) } else { self.out.space().text("| ") };
                    self.constructor(
                        ctor.name,
                        &ctor.fields.iter().map(|field| field.ty).collect::<Vec<_>>(),
                    );
                }
            }
            DeclKind::Record => {
                self.out.text(" = {");
                for field in ctors[0].fields {
                    let mutable = if field.mutable { "mutable " } else { "" };
                    self.out.space().open(Fill, 2).text(mutable).text(field.name).text(" :").space();
                    self.ty(field.ty, Context::Loose);
                    self.out.close().text(";");
                }
                self.out.space_at(-2).text("}");
            }
        }
        self.out.close().close();
    }
}

/// The program's types, exceptions and those of its values that are not shadowed.
pub(super) fn signature(program: &mut Program<'_>) -> String {
    let Program { types, vars, exports, .. } = program;
    let mut seen = FxHashSet::default();
    let visible = |export: &&Export<'_>| {
        if let Export::Value(var) = export { seen.insert(vars[var.0].name) } else { true }
    };
    let exports: Vec<_> = exports.iter().rev().filter(visible).collect();
    let mut namer = Namer { weak: Some(FxHashMap::default()), depth: usize::MAX, ..Namer::new(types) };
    let (mut text, mut reserve) = (String::new(), RESERVE_NODES + 16 * exports.len());
    for (at, &&export) in exports.iter().enumerate().rev() {
        if let Export::Type { first: true, .. } = export {
            // The types of a group come into scope together.
            let others = exports[..at]
                .iter()
                .rev()
                .take_while(|next| matches!(next, Export::Type { first: false, .. }));
            for member in others.copied().chain([&export]) {
                if let Export::Type { decl, .. } = *member {
                    namer.declared.insert(namer.types[decl].name, decl);
                }
            }
        }
        let mut before = reserve;
        namer.export(export, vars, &mut reserve);
        // Only now is it known which names need a number.
        if !namer.ambiguous.is_empty() {
            namer.out.take_line();
            namer.export(export, vars, &mut before);
            namer.ambiguous = FxHashSet::default();
        }
        namer.out.take_lines(&mut text);
    }
    text
}
