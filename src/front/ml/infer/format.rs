//! Expands `Printf`'s functions at their literal formats.
//!
//! `printf "%s: %3d"` becomes
//! `fun a b -> print_string a; print_string ": "; print_string (_right 3 (string_of_int b))`,
//! which, like OCaml's, prints nothing until it has all its arguments.

use bumpalo::Bump;

use super::Checker;
use crate::front::ml::builtin::{Builtin, Sink};
use crate::front::ml::syntax::{Arm, Expr, ExprKind, Item, Literal, Pat, PatKind, Path};
use crate::front::ml::typed::{Var, VarId};
use crate::front::ml::{Result, unsupported};
use crate::front::{Problem, Span};

impl<'a> Checker<'a> {
    /// Makes `let say = Printf.printf` another name to expand, since no value stands for it.
    pub(super) fn format_alias(&mut self, (pat, value): &(Pat<'a>, Expr<'a>)) -> Option<VarId> {
        let (PatKind::Var(name), ExprKind::Var(path)) = (pat.kind, value.kind) else { return None };
        let original = self.value(path).ok()?;
        let original = self.program.vars[original.0];
        let Some(Builtin::Format(_)) = original.builtin else { return None };
        let alias = self.new_var(name, original.ty);
        self.program.vars[alias.0] = Var { name, ..original };
        self.bring_into_scope(&[alias]);
        Some(alias)
    }

    pub(super) fn expand_format(
        &self,
        sink: Sink,
        name: &Path<'a>,
        args: &[Expr<'a>],
        span: Span,
    ) -> Result<Expr<'a>> {
        let position = usize::from(matches!(sink, Sink::Channel | Sink::Buffer | Sink::Continuation));
        let Some(&Expr { kind: ExprKind::Literal(Literal::String(rest)), span: place }) = args.get(position)
        else {
            let place = args.get(position).map_or(span, |arg| arg.span);
            return Err(unsupported(place, &format!("uses of `{name}` without a literal format")));
        };
        let mut format = Format { bump: self.bump, span: place, sink, rest, params: vec![], pieces: vec![] };
        let target = match sink {
            Sink::Stdout => format.call("Stdlib", "stdout", &[]),
            Sink::Stderr => format.call("Stdlib", "stderr", &[]),
            Sink::String => format.unit(),
            Sink::Channel | Sink::Buffer | Sink::Continuation => format.param(),
        };
        format.read(target)?;
        let function = format.finish(target);
        let args = [&args[..position], &args[position + 1..]].concat();
        Ok(Expr { span, ..format.apply(function, &args) })
    }
}

struct Format<'a> {
    bump: &'a Bump,
    span: Span,
    sink: Sink,
    rest: &'a [u8],
    params: Vec<&'a str>,
    /// Strings to join, or statements to run, as the sink needs.
    pieces: Vec<Expr<'a>>,
}

impl<'a> Format<'a> {
    fn node(&self, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { kind, span: self.span }
    }

    fn path(&self, module: Option<&'a str>, name: &'a str) -> &'a Path<'a> {
        self.bump.alloc(Path { module, name, span: self.span })
    }

    fn apply(&self, function: Expr<'a>, args: &[Expr<'a>]) -> Expr<'a> {
        if args.is_empty() {
            return function;
        }
        self.node(ExprKind::Apply(self.bump.alloc(function), self.bump.alloc_slice_copy(args)))
    }

    fn call(&self, module: &'a str, name: &'a str, args: &[Expr<'a>]) -> Expr<'a> {
        self.apply(self.node(ExprKind::Var(self.path(Some(module), name))), args)
    }

    fn unit(&self) -> Expr<'a> {
        self.node(ExprKind::Construct(self.path(None, "()"), None))
    }

    fn int(&self, value: i64) -> Expr<'a> {
        self.node(ExprKind::Literal(Literal::Int(value)))
    }

    fn string(&self, bytes: &[u8]) -> Expr<'a> {
        self.node(ExprKind::Literal(Literal::String(self.bump.alloc_slice_copy(bytes))))
    }

    fn param(&mut self) -> Expr<'a> {
        let name = self.bump.alloc_str(&format!("arg{}", self.params.len()));
        self.params.push(name);
        self.node(ExprKind::Var(self.path(None, name)))
    }

    fn joins(&self) -> bool {
        matches!(self.sink, Sink::String | Sink::Continuation)
    }

    fn take(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.iter().take_while(|byte| wanted(byte)).count());
        taken
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    fn write(&mut self, target: Expr<'a>, text: Expr<'a>) {
        self.pieces.push(match self.sink {
            Sink::Stdout => self.call("Stdlib", "print_string", &[text]),
            Sink::Stderr => self.call("Stdlib", "prerr_string", &[text]),
            Sink::Channel => self.call("Stdlib", "output_string", &[target, text]),
            Sink::Buffer => self.call("Buffer", "add_string", &[target, text]),
            Sink::String | Sink::Continuation => text,
        });
    }

    fn read(&mut self, target: Expr<'a>) -> Result<()> {
        while !self.rest.is_empty() {
            if self.eat(b'%') {
                self.conversion(target)?;
            } else {
                let text = self.take(|&byte| byte != b'%');
                self.write(target, self.string(text));
            }
        }
        Ok(())
    }

    /// A width or a precision: digits, or `*` for an argument.
    fn amount(&mut self) -> Result<Option<Expr<'a>>> {
        if self.eat(b'*') {
            return Ok(Some(self.param()));
        }
        let digits = String::from_utf8_lossy(self.take(u8::is_ascii_digit));
        let value = (!digits.is_empty()).then(|| digits.parse::<u32>()).transpose();
        let value = value.map_err(|_| Problem::error(self.span, "a width in this format is too large"))?;
        Ok(value.map(|value| self.int(value.into())))
    }

    fn conversion(&mut self, target: Expr<'a>) -> Result<()> {
        let start = self.rest;
        let flags = self.take(|byte| b"-0+ #".contains(byte));
        let has = |flag| flags.contains(&flag);
        let width = self.amount()?;
        let precision = if self.eat(b'.') { Some(self.amount()?.unwrap_or(self.int(0))) } else { None };
        let letter = self.rest.split_off_first().copied();
        let letter =
            letter.ok_or_else(|| Problem::error(self.span, "this format ends inside a conversion"))?;
        // OCaml takes a string's precision for its width, if it has no other.
        let (width, precision) =
            if b"sSbB".contains(&letter) { (width.or(precision), None) } else { (width, precision) };
        let sign: &[u8] = if has(b'+') {
            b"+"
        } else if has(b' ') {
            b" "
        } else {
            b""
        };
        let plain = precision.is_none() && !has(b'#');
        let simple = |this: &mut Self, module, name| {
            let value = this.param();
            this.call(module, name, &[value])
        };
        let text = match letter {
            b'%' | b'@' => self.string(&[letter]),
            b'!' if matches!(self.sink, Sink::Stdout | Sink::Channel) => {
                self.pieces.push(self.call("Stdlib", "flush", &[target]));
                return Ok(());
            }
            b'!' | b',' => return Ok(()),
            b'a' | b't' => {
                let printer = self.param();
                let mut args = vec![if self.joins() { self.unit() } else { target }];
                args.extend((letter == b'a').then(|| self.param()));
                self.pieces.push(self.apply(printer, &args));
                return Ok(());
            }
            b's' if plain => simple(self, "Printf", "_string"),
            b'S' if plain => simple(self, "Printf", "_quoted_string"),
            b'c' => simple(self, "Printf", "_char"),
            b'C' => simple(self, "Printf", "_quoted_char"),
            b'b' | b'B' if plain => simple(self, "Stdlib", "string_of_bool"),
            b'F' if plain && sign.is_empty() => simple(self, "Printf", "_lexeme"),
            b'd' | b'i' | b'u' if !has(b'#') => self.integer(letter, sign, precision),
            b'x' | b'X' | b'o' if !has(b'#') => self.integer(letter, b"", precision),
            b'x' | b'X' | b'o' if precision.is_none() => {
                let prefix = if letter == b'o' { self.string(b"0") } else { self.string(&[b'0', letter]) };
                let digits = self.integer(letter, b"", None);
                self.call("Printf", "_prefixed", &[prefix, digits])
            }
            b'f' | b'e' | b'E' | b'g' | b'G' if !has(b'#') => self.float(letter, sign, precision),
            _ => {
                let text = String::from_utf8_lossy(&start[..start.len() - self.rest.len()]);
                return Err(Problem::error(self.span, format!("the conversion `%{text}` is not supported")));
            }
        };
        let zeros =
            has(b'0') && (b"feEgGF".contains(&letter) || b"diuxXo".contains(&letter) && precision.is_none());
        let pad = if has(b'-') {
            "_left"
        } else if zeros {
            "_zeros"
        } else {
            "_right"
        };
        // OCaml ignores the width of a character.
        let width = width.filter(|_| !b"cC%@".contains(&letter));
        self.write(target, width.map_or(text, |width| self.call("Printf", pad, &[width, text])));
        Ok(())
    }

    fn integer(&mut self, letter: u8, sign: &[u8], precision: Option<Expr<'a>>) -> Expr<'a> {
        let value = self.param();
        let unsigned = |digits| self.call("Printf", "_unsigned", &[self.string(digits), value]);
        let mut text = match letter {
            b'u' => unsigned(b"0123456789"),
            b'x' => unsigned(b"0123456789abcdef"),
            b'X' => unsigned(b"0123456789ABCDEF"),
            b'o' => unsigned(b"01234567"),
            _ => self.call("Stdlib", "string_of_int", &[value]),
        };
        if let Some(precision) = precision {
            text = self.call("Printf", "_digits", &[precision, text]);
        }
        if sign.is_empty() || letter == b'u' {
            text
        } else {
            self.call("Printf", "_signed", &[self.string(sign), text])
        }
    }

    fn float(&mut self, letter: u8, sign: &[u8], precision: Option<Expr<'a>>) -> Expr<'a> {
        let (value, start) = (self.param(), [b"%", sign, b"."].concat());
        let precision = precision.unwrap_or(self.int(6));
        let format = match precision.kind {
            ExprKind::Literal(Literal::Int(n)) => {
                self.string(&[&start, n.to_string().as_bytes(), &[letter]].concat())
            }
            _ => self.call(
                "Printf",
                "_float_format",
                &[self.string(&start), precision, self.string(&[letter])],
            ),
        };
        self.call("Printf", "_float", &[format, value])
    }

    fn finish(&self, target: Expr<'a>) -> Expr<'a> {
        let (mut steps, mut last) = (Vec::new(), self.unit());
        if self.joins() {
            // Naming the pieces makes the printers of `%a` run from the left.
            let mut names = Vec::new();
            for &piece in &self.pieces {
                let name = &*self.bump.alloc_str(&format!("piece{}", names.len()));
                let bindings = self.bump.alloc([(Pat { kind: PatKind::Var(name), span: self.span }, piece)]);
                steps.push(Item::Let { recursive: false, bindings });
                names.push(self.node(ExprKind::Var(self.path(None, name))));
            }
            let joined = names.into_iter().reduce(|left, right| self.call("Stdlib", "^", &[left, right]));
            last = self.call("Printf", "_string", &[joined.unwrap_or(self.string(b""))]);
        } else {
            steps.extend(self.pieces.iter().copied().map(Item::Do));
        }
        if self.sink == Sink::Continuation {
            last = self.apply(target, &[last]);
        }
        let body = self.node(ExprKind::Block(self.bump.alloc_slice_copy(&steps), self.bump.alloc(last)));
        self.params.iter().rev().fold(body, |body, &name| {
            let pat = Pat { kind: PatKind::Var(name), span: self.span };
            self.node(ExprKind::Function(self.bump.alloc([Arm { pat, guard: None, body }])))
        })
    }
}
