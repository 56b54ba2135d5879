//! Reads TAL text. It checks the grammar and that labels and abbreviations are defined; all else is
//! left to the verifier.

mod expand;
mod lexer;
mod types;

pub(super) use lexer::{is_name_char, register_digits};
pub(super) use types::TYPE_WORDS;

use super::Format;
use super::syntax::{Atom, Block, Exit, Import, Instr, Label, Module, Operand, Reg, TyVar};
use crate::Op;
use expand::Expander;
use lexer::{Lexer, Token};
use rustc_hash::FxHashMap;

pub(super) const UNENDED_STRING: &str = "this string does not end on its line";

/// Offsets and indices are 32 bits, with room to spare.
const MAX_BYTES: usize = 512 << 20;

/// Why some text is not TAL.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at byte {offset}: {message}")]
#[non_exhaustive]
pub struct ParseError {
    /// The byte offset of the fault.
    pub offset: usize,
    /// What is wrong there.
    pub message: String,
}

impl ParseError {
    fn new(offset: usize, message: impl Into<String>) -> Self {
        ParseError { offset, message: message.into() }
    }
}

type Parsed<T> = Result<T, ParseError>;

impl std::str::FromStr for Module {
    type Err = ParseError;

    fn from_str(text: &str) -> Parsed<Module> {
        if text.len() > MAX_BYTES {
            return Err(ParseError::new(
                0,
                format!("the text is larger than the limit of {} MiB", MAX_BYTES >> 20),
            ));
        }
        let parser = Parser {
            lexer: Lexer::new(text),
            module: Module::default(),
            expander: Expander::new(text),
            labels: labels(text),
            abbreviations: FxHashMap::default(),
            ty_vars: FxHashMap::default(),
            locals: FxHashMap::default(),
            binders: 0,
            depth: 0,
            in_blocks: false,
            format: Format::One,
        };
        parser.module()
    }
}

/// Numbers the blocks ahead of time, since a label may be used before its block.
fn labels(text: &str) -> FxHashMap<&str, Label> {
    let mut labels = FxHashMap::default();
    for line in text.split(['\n', '\r']) {
        let mut lexer = Lexer::new(line);
        if lexer.advance().is_ok()
            && let Some(name) = header(&lexer)
        {
            let next = Label(labels.len() as u32);
            labels.entry(name).or_insert(next);
        }
    }
    labels
}

/// The label, if a block starts here.
fn header<'t>(lexer: &Lexer<'t>) -> Option<&'t str> {
    if let Token::Name(name) = lexer.token
        && lexer.peek() == Token::Symbol(":")
    {
        Some(name)
    } else {
        None
    }
}

/// Whether an operand with this name means something other than a label.
pub(super) fn is_reserved_label(name: &str) -> bool {
    name == "nan" || name == "inf" || register_digits(name).is_some()
}

struct Parser<'t> {
    lexer: Lexer<'t>,
    module: Module,
    expander: Expander<'t>,
    labels: FxHashMap<&'t str, Label>,
    abbreviations: FxHashMap<&'t str, usize>,
    ty_vars: FxHashMap<&'t str, TyVar>,
    /// The names bound within the current type, with the innermost meaning last.
    locals: FxHashMap<&'t str, Vec<types::Local>>,
    binders: u32,
    depth: u32,
    in_blocks: bool,
    format: Format,
}

impl<'t> Parser<'t> {
    fn module(mut self) -> Parsed<Module> {
        self.lexer.end_line()?;
        if !self.lexer.eat("tal")? {
            return self.lexer.expected("the format's version, `tal 1`");
        }
        let (at, version) = (self.lexer.at, self.lexer.index("a version number")?);
        self.format = match version {
            1 => Format::One,
            2 => Format::Two,
            _ => {
                return Err(ParseError::new(
                    at,
                    format!("this is TAL version {version}, and only 1 and 2 can be read"),
                ));
            }
        };
        self.lexer.end_line()?;
        while self.lexer.eat("type")? {
            self.definition()?;
            self.lexer.end_line()?;
        }
        while self.lexer.is("import") {
            self.import()?;
        }
        if !self.lexer.eat("result")? {
            let has_imports = !self.module.imports.is_empty();
            return self.lexer.expected(if has_imports {
                "`import` or `result`"
            } else {
                "`type` or `result`"
            });
        }
        self.module.result = self.ty()?;
        self.lexer.end_line()?;
        self.in_blocks = true;
        while self.lexer.token != Token::EndOfFile {
            let block = self.block()?;
            self.module.blocks.push(block);
        }
        let Expander { nodes: types, binder_names, type_names, .. } = self.expander;
        Ok(Module { types, binder_names, type_names, ..self.module })
    }

    /// Refuses `what`, which comes next, in a file of a format older than the one that added it.
    fn require(&self, format: Format, what: impl std::fmt::Display) -> Parsed<()> {
        if self.format >= format {
            return Ok(());
        }
        self.lexer.error(format!("{what} needs `tal {}` on the first line", format as u32))
    }

    /// `import "name"(type) -> type`
    fn import(&mut self) -> Parsed<()> {
        self.require(Format::Two, "an import")?;
        let place = Some(self.lexer.at as u32);
        self.lexer.advance()?;
        let Token::Str(body) = self.lexer.token else { return self.lexer.expected("a name in quotes") };
        let name = self.lexer.unescape(body)?.into();
        self.lexer.advance()?;
        let (param, result) = (self.between("(", Self::ty, ")")?, self.after(&["->"], Self::ty)?);
        self.module.imports.push(Import { name, param, result, place });
        self.lexer.end_line()
    }

    fn block(&mut self) -> Parsed<Block> {
        let Some(name) = header(&self.lexer) else {
            return self.lexer.expected("a block, `label: code(..)`");
        };
        if is_reserved_label(name) {
            return self.lexer.error(format!("`{name}` cannot be a label"));
        } else if self.labels.get(name) != Some(&Label(self.module.blocks.len() as u32)) {
            return self.lexer.error(format!("the label `{name}` is defined twice"));
        }
        let mut places = vec![self.lexer.at as u32];
        [name, ":", "code"].into_iter().try_for_each(|word| self.lexer.expect(word))?;
        let (params, file) = (self.bracketed(Self::ty_var)?, self.file(Self::ty)?);
        let mut body = Vec::new();
        let exit = loop {
            self.lexer.end_line()?;
            if self.lexer.token == Token::EndOfFile || header(&self.lexer).is_some() {
                let message = format!("the block `{name}` must end in `jmp`, `case`, `ret` or `halt`");
                return Err(ParseError::new(places[0] as usize, message));
            }
            let at = self.lexer.at;
            places.push(at as u32);
            match self.lexer.name("an instruction")? {
                "jmp" => break Exit::Jmp(self.operand()?),
                "case" => {
                    break Exit::Case { to: self.register()?, sum: self.next()?, targets: self.rest()? };
                }
                "ret" => break Exit::Ret(self.operand()?),
                "halt" => break Exit::Halt(self.operand()?),
                word => body.push(self.instr(at, word)?),
            }
        };
        self.lexer.end_line()?;
        Ok(Block { name: name.into(), params, file, body, exit, places, origins: Vec::new() })
    }

    fn primitive(&self, at: usize, word: &str) -> Parsed<Op> {
        let op = Op::from_name(word)
            .ok_or_else(|| ParseError::new(at, format!("unknown instruction `{word}`")))?;
        self.require(Format::of(op), format_args!("`{word}`"))
            .map_err(|error| ParseError::new(at, error.message))?;
        Ok(op)
    }

    /// Fields are evaluated in the order written, which is the order of the text.
    fn instr(&mut self, at: usize, word: &str) -> Parsed<Instr> {
        let index = |this: &mut Self| this.lexer.index("an index");
        Ok(match word {
            "mov" => Instr::Mov { to: self.register()?, from: self.next()? },
            "mktuple" => Instr::MkTuple {
                to: self.register()?,
                fields: self.after(&[","], |this| this.list("<", ">", Self::operand))?,
            },
            "ld" => {
                Instr::Ld { to: self.register()?, tuple: self.next()?, index: self.between("[", index, "]")? }
            }
            "inj" => Instr::Inj {
                to: self.register()?,
                index: self.after(&[","], index)?,
                payload: self.next()?,
                sum: self.after(&["as"], Self::ty)?,
            },
            "fold" => {
                Instr::Fold { to: self.register()?, from: self.next()?, mu: self.after(&["as"], Self::ty)? }
            }
            "unfold" => Instr::Unfold { to: self.register()?, from: self.next()? },
            "pack" => Instr::Pack {
                to: self.register()?,
                from: self.after(&[",", "["], Self::operand)?,
                hidden: self.after(&[","], Self::ty)?,
                exists: self.after(&["]", "as"], Self::ty)?,
            },
            "unpack" => Instr::Unpack {
                var: self.after(&["["], Self::ty_var)?,
                to: self.between(",", Self::register, "]")?,
                from: self.next()?,
            },
            "mkclosure" => Instr::MkClosure { to: self.register()?, code: self.next()?, env: self.next()? },
            "ldcode" => Instr::LdCode { to: self.register()?, closure: self.next()? },
            "ldenv" => Instr::LdEnv { to: self.register()?, closure: self.next()? },
            "bnz" => Instr::Bnz { test: self.operand()?, target: self.next()? },
            "call" => Instr::Call { to: self.register()?, target: self.next()?, args: self.rest()? },
            _ => Instr::Prim {
                op: self.primitive(at, word)?,
                ty: if self.lexer.is("[") { Some(self.between("[", Self::ty, "]")?) } else { None },
                to: self.register()?,
                args: self.rest()?,
            },
        })
    }

    fn register(&mut self) -> Parsed<Reg> {
        let Token::Name(name) = self.lexer.token else { return self.lexer.expected("a register") };
        match register_digits(name).map(str::parse) {
            Some(Ok(number)) => self.lexer.advance().map(|()| Reg(number)),
            Some(Err(_)) => self.lexer.error(format!("the last register is r{}", u32::MAX)),
            None => self.lexer.expected("a register"),
        }
    }

    fn operand(&mut self) -> Parsed<Operand> {
        let atom = match self.lexer.token {
            Token::Name(name) if register_digits(name).is_some() => Atom::Reg(self.register()?),
            Token::Name(text @ ("nan" | "inf")) | Token::Number(text) => self.number(text)?,
            Token::Name(name) => match self.labels.get(name) {
                Some(&label) => self.lexer.advance().map(|()| Atom::Label(label))?,
                None => return self.lexer.error(format!("no block has the label `{name}`")),
            },
            Token::Str(body) => {
                let bytes = self.lexer.unescape(body)?;
                self.lexer.advance().map(|()| Atom::Str(bytes.into()))?
            }
            Token::Symbol("(") => self.between("(", |_| Ok(Atom::Unit), ")")?,
            _ => return self.lexer.expected("an operand"),
        };
        // A number in brackets is the index of `ld`.
        let indexed = self.lexer.is("[") && matches!(self.lexer.peek(), Token::Number(_));
        Ok(Operand { atom, types: if indexed { Vec::new() } else { self.bracketed(Self::ty)? } })
    }

    fn number(&mut self, text: &str) -> Parsed<Atom> {
        let text = text.replace('_', "");
        let unsigned = text.strip_prefix('-').unwrap_or(&text);
        let atom = if unsigned == "nan" {
            return self.nan(unsigned != text);
        } else if !unsigned.is_empty() && unsigned.bytes().all(|b| b.is_ascii_digit()) {
            Atom::Int(
                text.parse().or_else(|_| self.lexer.error(format!("{text:.40} does not fit in 63 bits")))?,
            )
        } else {
            Atom::Float(text.parse().or_else(|_| self.lexer.expected("a number"))?)
        };
        self.lexer.advance().map(|()| atom)
    }

    /// `nan`, which is the usual quiet one, or `nan:0x..` with the bits of its significand.
    fn nan(&mut self, negative: bool) -> Parsed<Atom> {
        self.lexer.advance()?;
        let mut significand = 1 << 51;
        if self.lexer.eat(":")? {
            let digits =
                if let Token::Number(text) = self.lexer.token { text.strip_prefix("0x") } else { None };
            match digits.and_then(|digits| u64::from_str_radix(digits, 16).ok()) {
                Some(bits @ 1..0x10_0000_0000_0000) => significand = bits,
                _ => return self.lexer.expected("a significand from `0x1` to `0xfffffffffffff`"),
            }
            self.lexer.advance()?;
        }
        Ok(Atom::Float(f64::from_bits(u64::from(negative) << 63 | f64::INFINITY.to_bits() | significand)))
    }

    /// `, operand`
    fn next(&mut self) -> Parsed<Operand> {
        self.after(&[","], Self::operand)
    }

    fn rest(&mut self) -> Parsed<Vec<Operand>> {
        std::iter::from_fn(|| self.lexer.is(",").then(|| self.next())).collect()
    }

    fn after<T>(&mut self, words: &[&str], read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        words.iter().try_for_each(|word| self.lexer.expect(word))?;
        read(self)
    }

    fn between<T>(
        &mut self,
        open: &str,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
        close: &str,
    ) -> Parsed<T> {
        let item = self.after(&[open], read)?;
        self.lexer.expect(close).map(|()| item)
    }

    fn list<T>(
        &mut self,
        open: &str,
        close: &str,
        mut read: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        self.lexer.expect(open)?;
        let mut items = Vec::new();
        while !self.lexer.eat(close)? {
            if !items.is_empty() && !self.lexer.eat(",")? {
                return self.lexer.expected(&format!("`,` or `{close}`"));
            }
            items.push(read(self)?);
        }
        Ok(items)
    }

    /// A list in square brackets, which may be left out.
    fn bracketed<T>(&mut self, read: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if self.lexer.is("[") { self.list("[", "]", read) } else { Ok(Vec::new()) }
    }
}
