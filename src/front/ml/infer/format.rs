//! Formats. A literal becomes calls of `CamlinternalFormat`, whose types give it its own.
//!
//! A plain format that goes straight to `Printf` is expanded instead. `printf "%s: %3d"` becomes
//! `fun a b -> print_string a; print_string ": "; print_string (_right 3 (string_of_int b))`,
//! which, like OCaml's, prints nothing until it has all its arguments.

use bumpalo::Bump;

use super::Checker;
use super::directive::{Amount, Conversion, Directive, directives};
use crate::front::Span;
use crate::front::ml::Result;
use crate::front::ml::builtin::Sink;
use crate::front::ml::syntax::{
    Argument, Arm, Expr, ExprKind, Item, Label, Literal, ModPath, Pat, PatKind, Path,
};
use crate::front::ml::typed::TermKind;
use crate::front::ml::types::{Access, Ty};

const HELPERS: &str = "CamlinternalFormat";

impl<'a> Checker<'a> {
    pub(super) fn is_format(&mut self, ty: Ty) -> bool {
        let decl = self.types().decl_of(ty).map(|decl| &self.program.types[decl]);
        decl.is_some_and(|decl| decl.name == "format6" && decl.access == Access::Library)
    }

    pub(super) fn format(&mut self, text: &'a [u8], span: Span, ty: Ty) -> Result<TermKind<'a>> {
        let build = Build { bump: self.bump, span };
        let parts = directives(text, span)?.into_iter().rev().map(|directive| match directive {
            Directive::Text(text) => build.call(HELPERS, "_text", &[build.string(text)]),
            Directive::Conversion(conversion) => build.conversion(conversion),
        });
        let joined = parts.reduce(|rest, first| build.call(HELPERS, "_then", &[first, rest]));
        let whole = joined.unwrap_or_else(|| build.call(HELPERS, "_text", &[build.string(b"")]));
        // Building it has no effect.
        let noise = self.noise;
        let kind = self.check_kind(&build.call(HELPERS, "_format", &[build.string(text), whole]), ty);
        self.noise = noise;
        kind
    }

    /// A call of one of `Printf`'s functions, if it has a plain, literal format.
    pub(super) fn expand_printf(&self, sink: Sink, args: &[Argument<'a>], span: Span) -> Option<Expr<'a>> {
        let position = usize::from(matches!(sink, Sink::Channel | Sink::Buffer | Sink::Continuation));
        let args: Vec<_> =
            args.iter().map(|&(label, arg)| (label == Label::None).then_some(arg)).collect::<Option<_>>()?;
        let &Expr { kind: ExprKind::Literal(Literal::String(text)), span: place } = args.get(position)?
        else {
            return None;
        };
        let build = Build { bump: self.bump, span: place };
        let mut expansion = Expansion { build, sink, params: vec![], pieces: vec![] };
        let target = match sink {
            Sink::Stdout => build.call("Stdlib", "stdout", &[]),
            Sink::Stderr => build.call("Stdlib", "stderr", &[]),
            Sink::String => build.unit(),
            Sink::Channel | Sink::Buffer | Sink::Continuation => expansion.param(),
        };
        for directive in directives(text, place).ok()? {
            match directive {
                Directive::Text(text) => expansion.write(target, build.string(text)),
                Directive::Conversion(conversion) => expansion.conversion(conversion, target)?,
            }
        }
        let args = [&args[..position], &args[position + 1..]].concat();
        Some(Expr { span, ..build.apply(expansion.finish(target), &args) })
    }
}

/// Makes expressions that all stand at one place.
#[derive(Clone, Copy)]
struct Build<'a> {
    bump: &'a Bump,
    span: Span,
}

impl<'a> Build<'a> {
    fn node(self, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { kind, span: self.span }
    }

    fn path(self, module: Option<&'a str>, name: &'a str) -> &'a Path<'a> {
        let module = module.map(|module| &*self.bump.alloc(ModPath::Standard(module)));
        self.bump.alloc(Path { module, name, span: self.span })
    }

    fn local(self, name: &'a str) -> Expr<'a> {
        self.node(ExprKind::Var(self.path(None, name)))
    }

    fn apply(self, function: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        if args.is_empty() {
            return function;
        }
        let args = self.bump.alloc_slice_fill_iter(args.iter().map(|&arg| (Label::None, arg)));
        self.node(ExprKind::Apply(self.bump.alloc(function), args))
    }

    fn call(self, module: &'a str, name: &'a str, args: &[Expr<'a>]) -> Expr<'a> {
        self.apply(self.node(ExprKind::Var(self.path(Some(module), name))), args)
    }

    fn function(self, name: &'a str, body: Expr<'a>) -> Expr<'a> {
        let pat = Pat { kind: PatKind::Var(name), span: self.span };
        self.node(ExprKind::Function(self.bump.alloc([Arm { pat, guard: None, body }])))
    }

    fn unit(self) -> Expr<'a> {
        self.node(ExprKind::Construct(self.path(Some("Stdlib"), "()"), None))
    }

    fn int(self, value: i64) -> Expr<'a> {
        self.node(ExprKind::Literal(Literal::Int(value)))
    }

    fn string(self, bytes: &[u8]) -> Expr<'a> {
        self.node(ExprKind::Literal(Literal::String(self.bump.alloc_slice_copy(bytes))))
    }

    /// A conversion as a format of its own.
    fn conversion(self, conversion: Conversion<'a>) -> Expr<'a> {
        let Conversion { flags, width, precision, size, letter, set, stop } = conversion;
        let name = match (letter, size) {
            (b'%' | b'@', _) => return self.call(HELPERS, "_escape", &[self.string(&[letter])]),
            (b',', _) => return self.call(HELPERS, "_text", &[self.string(b"")]),
            (_, Some(b'l')) => "_int32",
            (_, Some(b'L')) => "_int64",
            (_, Some(_)) => "_nativeint",
            (b'!', _) => "_flush",
            (b'a', _) => "_printer",
            (b't', _) => "_action",
            (b'r', _) => "_reader",
            (b's' | b'S' | b'[', _) => "_string",
            (b'c' | b'C', _) => "_char",
            (b'b' | b'B', _) => "_bool",
            _ if b"fFeEgGhH".contains(&letter) => "_float",
            _ => "_int",
        };
        let amounts = [("width", width), ("precision", precision)];
        let [width, precision] = amounts.map(|(name, amount)| match amount {
            None => self.call(HELPERS, "absent", &[]),
            Some(Amount::Fixed(n)) => self.int(n.into()),
            Some(Amount::Argument) => self.local(name),
        });
        let letter = self.node(ExprKind::Literal(Literal::Char(letter)));
        let spec = self.call(
            HELPERS,
            "_spec",
            &[self.string(flags), width, precision, letter, self.string(set), self.string(stop)],
        );
        let mut format = self.call(HELPERS, name, &[spec]);
        if flags.contains(&b'_') {
            format = self.call(HELPERS, "_skip", &[format]);
        }
        let passed = amounts.into_iter().rev().filter(|&(_, amount)| amount == Some(Amount::Argument));
        passed.fold(format, |format, (name, _)| self.call(HELPERS, "_amount", &[self.function(name, format)]))
    }
}

struct Expansion<'a> {
    build: Build<'a>,
    sink: Sink,
    params: Vec<&'a str>,
    /// Strings to join, or statements to run, as the sink needs.
    pieces: Vec<Expr<'a>>,
}

impl<'a> Expansion<'a> {
    fn param(&mut self) -> Expr<'a> {
        let name = self.build.bump.alloc_str(&format!("arg{}", self.params.len()));
        self.params.push(name);
        self.build.local(name)
    }

    fn joins(&self) -> bool {
        matches!(self.sink, Sink::String | Sink::Continuation)
    }

    fn write(&mut self, target: Expr<'a>, text: Expr<'a>) {
        self.pieces.push(match self.sink {
            Sink::Stdout => self.build.call("Stdlib", "print_string", &[text]),
            Sink::Stderr => self.build.call("Stdlib", "prerr_string", &[text]),
            Sink::Channel => self.build.call("Stdlib", "output_string", &[target, text]),
            Sink::Buffer => self.build.call("Buffer", "add_string", &[target, text]),
            Sink::String | Sink::Continuation => text,
        });
    }

    /// Gives nothing if the conversion is not plain.
    fn conversion(&mut self, conversion: Conversion<'a>, target: Expr<'a>) -> Option<()> {
        let (build, Conversion { flags, width, precision, size: None, letter, .. }) =
            (self.build, conversion)
        else {
            return None;
        };
        let pad = match (flags, width) {
            (b"", None) => None,
            (b"", Some(Amount::Fixed(width))) if b"disfeg".contains(&letter) => Some(("_right", width)),
            (b"-", Some(Amount::Fixed(width))) if b"disfeg".contains(&letter) => Some(("_left", width)),
            (b"0", Some(Amount::Fixed(width))) if letter == b'd' => Some(("_zeros", width)),
            _ => return None,
        };
        let text = match (letter, precision.unwrap_or(Amount::Fixed(6))) {
            (b'f' | b'e' | b'g', Amount::Fixed(digits)) => {
                let format = build.string(format!("%.{digits}{}", char::from(letter)).as_bytes());
                build.call(HELPERS, "_format_float", &[format, self.param()])
            }
            _ if precision.is_some() => return None,
            (b'%' | b'@', _) => build.string(&[letter]),
            (b'd' | b'i', _) => build.call("Stdlib", "string_of_int", &[self.param()]),
            (b's', _) => build.call(HELPERS, "_verbatim", &[self.param()]),
            (b'c', _) => build.call(HELPERS, "_letter", &[self.param()]),
            (b'b' | b'B', _) => build.call("Stdlib", "string_of_bool", &[self.param()]),
            (b'!', _) => {
                let flushes = matches!(self.sink, Sink::Stdout | Sink::Stderr | Sink::Channel);
                self.pieces.extend(flushes.then(|| build.call("Stdlib", "flush", &[target])));
                return Some(());
            }
            (b'a' | b't', _) => {
                let printer = self.param();
                let mut args = vec![if self.joins() { build.unit() } else { target }];
                args.extend((letter == b'a').then(|| self.param()));
                self.pieces.push(build.apply(printer, &args));
                return Some(());
            }
            _ => return None,
        };
        self.write(
            target,
            pad.map_or(text, |(pad, width)| build.call(HELPERS, pad, &[build.int(width.into()), text])),
        );
        Some(())
    }

    fn finish(&self, target: Expr<'a>) -> Expr<'a> {
        let Build { bump, span } = self.build;
        let (build, mut steps, mut last) = (self.build, Vec::new(), self.build.unit());
        if self.joins() {
            // Naming the pieces makes the printers of `%a` run from the left.
            let mut names = Vec::new();
            for &piece in &self.pieces {
                let name = &*bump.alloc_str(&format!("piece{}", names.len()));
                let bindings = bump.alloc([(Pat { kind: PatKind::Var(name), span }, piece)]);
                steps.push(Item::Let { recursive: false, bindings });
                names.push(build.local(name));
            }
            let joined = names.into_iter().reduce(|left, right| build.call("Stdlib", "^", &[left, right]));
            last = build.call(HELPERS, "_verbatim", &[joined.unwrap_or(build.string(b""))]);
        } else {
            steps.extend(self.pieces.iter().copied().map(Item::Do));
        }
        if self.sink == Sink::Continuation {
            last = build.apply(target, &[last]);
        }
        let body = build.node(ExprKind::Block(bump.alloc_slice_copy(&steps), bump.alloc(last)));
        self.params.iter().rev().fold(body, |body, &name| build.function(name, body))
    }
}
