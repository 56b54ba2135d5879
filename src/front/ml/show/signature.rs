//! Prints a program's signature as `ocamlc -i` does.

use super::{Context, Namer};
use crate::deep;
use crate::front::ml::layout::Style::{Consistent, Fill};
use crate::front::ml::typed::{Export, Outline, Program, Var};
use crate::front::ml::types::{Access, Decl, DeclId, DeclKind, Field, Head, Ty, View};

/// A signature shows this many nodes of each type, and more from one reserve for the whole file.
const SIGNATURE_NODES: usize = 200;
const RESERVE_NODES: usize = 100_000;

/// The program's types, exceptions and modules, and those of its values that are not shadowed.
pub(in crate::front::ml) fn signature(program: &mut Program<'_>) -> String {
    let Program { types, vars, exports, .. } = program;
    let namer = Namer { depth: usize::MAX, ..Namer::weakly(types) };
    let (mut text, mut printer) = (String::new(), Printer { namer, vars, reserve: RESERVE_NODES });
    for (at, &export) in exports.iter().enumerate() {
        if let Export::Type(_, "type " | "type nonrec ") = export {
            // The types of a group come into scope together.
            let others = exports[at + 1..].iter().take_while(|next| matches!(next, Export::Type(_, "and ")));
            for member in others.chain([&export]) {
                if let Export::Type(decl, _) = *member {
                    printer.namer.declared.insert(printer.namer.types[decl].name, decl);
                }
            }
        }
        let before = printer.reserve;
        printer.export(export);
        // Only now is it known which names need a number.
        if !printer.namer.ambiguous.is_empty() {
            printer.namer.out.take_line();
            printer.reserve = before;
            printer.export(export);
            printer.namer.ambiguous.clear();
        }
        printer.namer.out.take_lines(&mut text);
    }
    text
}

struct Printer<'t, 'a> {
    namer: Namer<'t, 'a>,
    vars: &'t [Var<'a>],
    reserve: usize,
}

impl<'a> Printer<'_, 'a> {
    fn export(&mut self, export: Export<'a>) {
        let namer = &mut self.namer;
        // A declaration is as large as its source, so it needs no limit.
        (namer.names, namer.taken, namer.letters, namer.budget) =
            (<_>::default(), <_>::default(), 0, usize::MAX);
        namer.out.open(Fill, 2);
        match export {
            Export::Value(var, operation) => self.value(&self.vars[var.0], operation),
            Export::Type(decl, words) => self.declaration(decl, words),
            Export::Exception(name, args) => {
                namer.out.text("exception ");
                self.constructor(name, args);
            }
            Export::Module(name, outline) => {
                let sign = if let Outline::Alias(_) = outline { " =" } else { " :" };
                namer.out.text("module ").text(name).text(sign).space();
                self.inside(name, outline);
            }
            Export::ModuleType(name, outline) => {
                namer.out.text("module type ").text(name).text(" =").space();
                self.inside(name, outline);
            }
        }
        self.namer.out.close();
    }

    fn inside(&mut self, name: &str, outline: Outline<'a>) {
        let (length, included) = (self.namer.path.len(), self.namer.included.len());
        self.namer.path.extend([name, "."]);
        deep(|| self.outline(outline));
        self.namer.path.truncate(length);
        self.namer.included.truncate(included);
    }

    fn outline(&mut self, mut outline: Outline<'a>) {
        let out = &mut self.namer.out;
        match outline {
            Outline::Alias(name) | Outline::Named(name) => _ = out.text(name),
            Outline::Signature([]) => _ = out.text("sig end"),
            Outline::Signature(exports) => {
                out.open(Consistent, 2).text("sig");
                for &export in exports {
                    self.namer.out.space();
                    self.export(export);
                }
                self.namer.out.space_at(-2).text("end").close();
            }
            Outline::Functor(..) => {
                out.open(Fill, 2).text("functor");
                while let Outline::Functor(param, result) = outline {
                    self.namer.out.space().text("(");
                    if let Some((name, ty)) = param {
                        self.namer.out.text(name).text(" : ");
                        self.namer.outer.push(std::mem::take(&mut self.namer.path));
                        self.inside(name, *ty);
                        self.namer.path = self.namer.outer.pop().unwrap_or_default();
                    }
                    self.namer.out.text(")");
                    outline = *result;
                }
                self.namer.out.space().text("->").space();
                self.outline(outline);
                self.namer.out.close();
            }
        }
    }

    fn value(&mut self, var: &Var<'a>, operation: Option<&'a str>) {
        let is_word = var.name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'')
            && !matches!(var.name, "or" | "mod" | "land" | "lor" | "lxor" | "lsl" | "lsr" | "asr");
        let ((before, after), namer) = (if is_word { ("", " :") } else { ("( ", " ) :") }, &mut self.namer);
        namer.out.text(if operation.is_some() { "external " } else { "val " });
        namer.out.text(before).text(var.name).text(after).space();
        namer.whole(var.ty, SIGNATURE_NODES + self.reserve);
        self.reserve = namer.budget.min(self.reserve + 16);
        if let Some(operation) = operation {
            namer.out.space().text(format!("= \"{operation}\""));
        }
    }

    fn constructor(&mut self, name: &'a str, args: &[Ty]) {
        let name = if name == "::" { "(::)" } else { name };
        let Some(&first) = args.first() else {
            self.namer.out.text(name);
            return;
        };
        self.namer.out.open(Fill, 2).text(name).text(" of").space();
        match self.namer.types.written(first) {
            View::App(Head::Named(decl), _) if self.namer.types[decl].inline => {
                self.fields(self.namer.types[decl].ctors[0].fields)
            }
            _ => self.namer.list(args.iter().copied(), " *", Context::Atom),
        }
        self.namer.out.close();
    }

    fn fields(&mut self, fields: &[Field<'a>]) {
        self.namer.out.text("{");
        for field in fields {
            let mutable = if field.mutable { "mutable " } else { "" };
            self.namer.out.space().open(Fill, 2).text(mutable).text(field.name).text(" :").space();
            self.namer.ty(field.ty, Context::Loose);
            self.namer.out.close().text(";");
        }
        self.namer.out.space_at(-2).text("}");
    }

    /// A declaration's parameters and name.
    fn head(&mut self, decl: DeclId, shows_variance: bool) -> String {
        let (params, mut names) = (self.namer.types[decl].params, Vec::new());
        for (at, &param) in params.iter().enumerate() {
            let View::Var(Some(name)) = self.namer.types.written(param) else { continue };
            self.namer.names.insert(param, name.to_owned());
            let sign = if shows_variance && !self.namer.types[decl].invariant[at] { "+" } else { "" };
            names.push(format!("{sign}{}{name}", if name == "_" { "" } else { "'" }));
        }
        match &names[..] {
            [] => String::new(),
            [only] => format!("{only} "),
            _ => format!("({}) ", names.join(", ")),
        }
    }

    fn declaration(&mut self, decl: DeclId, words: &'static str) {
        let Decl { name, path, kind, ctors, manifest, underlying, access, application, .. } =
            self.namer.types[decl];
        let is_abbreviation = kind == DeclKind::Abstract && manifest.is_some();
        // A type that came from another module is equal to that one's.
        let is_included = path != self.namer.path && !self.namer.types[decl].anonymous && !is_abbreviation;
        let application = application.filter(|_| manifest.is_none() || self.namer.types[decl].shared);
        let is_opaque = kind == DeclKind::Abstract && manifest.or(underlying).is_none();
        let params = self.head(decl, is_opaque && !is_included && application.is_none());
        self.namer.out.open(Consistent, 2).text(words).text(params.clone()).text(name);
        if let Some(home) = application.or(is_included.then(|| self.namer.relative(path))) {
            self.namer.out.text(" =").space().text(format!("{params}{home}{name}"));
        } else if let Some(body) = manifest.or(underlying) {
            self.namer.out.text(" =").space_at(if kind == DeclKind::Abstract { 2 } else { 0 });
            self.namer.out.text(if manifest.is_none() { "private " } else { "" });
            self.namer.ty(body, Context::Loose);
        }
        if path != self.namer.path {
            self.namer.included.push(decl);
        }
        let private = if access == Access::Private { "private " } else { "" };
        match kind {
            _ if access == Access::Library => {}
            DeclKind::Abstract => {}
            DeclKind::Variant => {
                self.namer.out.text(" =").space_at(2).text(private).text(if ctors.is_empty() {
                    "|"
                } else {
                    ""
                });
                for (at, ctor) in ctors.iter().enumerate() {
                    if at > 0 {
                        self.namer.out.space().text("| ");
                    }
                    self.constructor(
                        ctor.name,
                        &ctor.fields.iter().map(|field| field.ty).collect::<Vec<_>>(),
                    );
                }
            }
            DeclKind::Record => {
                self.namer.out.text(" = ").text(private);
                self.fields(ctors[0].fields);
            }
        }
        self.namer.out.close();
    }
}
