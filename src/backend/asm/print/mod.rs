//! Writes TAL text.

mod names;
mod types;

use super::Format;
use super::parse::is_reserved_label;
use super::syntax::{Atom, Block, Exit, File, Instr, Module, Operand, Reg, TyVar, Type};
use crate::{Op, runtime::quote};
use names::{Names, clean};
use std::fmt;
use types::Types;

/// Part of a line. The module is walked twice: to see which types it uses, then to write it.
#[derive(Clone, Copy)]
enum Piece<'m> {
    Text(&'m str),
    Index(u32),
    Reg(Reg),
    Bind(TyVar),
    Type(Type),
    File(&'m File),
    Atom(&'m Atom),
}

#[derive(Default)]
struct Line<'m>(Vec<Piece<'m>>);

impl<'m> Line<'m> {
    /// Adds some text, and the piece that follows it.
    fn put(&mut self, text: &'m str, piece: Piece<'m>) -> &mut Self {
        self.0.extend([Piece::Text(text), piece]);
        self
    }

    fn text(&mut self, text: &'m str) -> &mut Self {
        self.0.push(Piece::Text(text));
        self
    }

    fn bracketed(&mut self, pieces: impl ExactSizeIterator<Item = Piece<'m>>) -> &mut Self {
        let close = if pieces.len() == 0 { "" } else { "]" };
        pieces
            .enumerate()
            .fold(self, |line, (i, piece)| line.put(if i == 0 { "[" } else { ", " }, piece))
            .text(close)
    }

    fn operand(&mut self, text: &'m str, operand: &'m Operand) -> &mut Self {
        self.put(text, Piece::Atom(&operand.atom)).bracketed(operand.types.iter().copied().map(Piece::Type))
    }

    /// The operands, with `first` before the first and commas between.
    fn operands(&mut self, first: &'m str, operands: impl IntoIterator<Item = &'m Operand>) -> &mut Self {
        let operands = operands.into_iter().enumerate();
        operands.fold(self, |line, (i, operand)| line.operand(if i == 0 { first } else { ", " }, operand))
    }

    fn instr(&mut self, instr: &'m Instr) -> &mut Self {
        use Piece::{Bind, Index, Reg, Type};
        let operands = instr.operands();
        match *instr {
            Instr::Mov { to, .. } => self.put("mov ", Reg(to)).operands(", ", operands),
            Instr::Prim { to, op, ty, .. } => self
                .text(op.name())
                .bracketed(ty.into_iter().map(Type))
                .put(" ", Reg(to))
                .operands(", ", operands),
            Instr::MkTuple { to, .. } => {
                self.put("mktuple ", Reg(to)).text(", <").operands("", operands).text(">")
            }
            Instr::Ld { to, index, .. } => {
                self.put("ld ", Reg(to)).operands(", ", operands).put("[", Index(index)).text("]")
            }
            Instr::Inj { to, sum, index, .. } => self
                .put("inj ", Reg(to))
                .put(", ", Index(index))
                .operands(", ", operands)
                .put(" as ", Type(sum)),
            Instr::Fold { to, mu, .. } => {
                self.put("fold ", Reg(to)).operands(", ", operands).put(" as ", Type(mu))
            }
            Instr::Unfold { to, .. } => self.put("unfold ", Reg(to)).operands(", ", operands),
            Instr::Pack { to, hidden, exists, .. } => self
                .put("pack ", Reg(to))
                .operands(", [", operands)
                .put(", ", Type(hidden))
                .put("] as ", Type(exists)),
            Instr::Unpack { var, to, .. } => {
                self.put("unpack [", Bind(var)).put(", ", Reg(to)).operands("], ", operands)
            }
            Instr::MkClosure { to, .. } => self.put("mkclosure ", Reg(to)).operands(", ", operands),
            Instr::LdCode { to, .. } => self.put("ldcode ", Reg(to)).operands(", ", operands),
            Instr::LdEnv { to, .. } => self.put("ldenv ", Reg(to)).operands(", ", operands),
            Instr::Bnz { .. } => self.operands("bnz ", operands),
            Instr::Call { to, .. } => self.put("call ", Reg(to)).operands(", ", operands),
        }
    }

    fn exit(&mut self, exit: &'m Exit) -> &mut Self {
        match exit {
            Exit::Jmp(target) => self.operand("jmp ", target),
            Exit::Case { to, .. } => self.put("case ", Piece::Reg(*to)).operands(", ", exit.operands()),
            Exit::Ret(value) => self.operand("ret ", value),
            Exit::Halt(value) => self.operand("halt ", value),
        }
    }
}

/// Gives `each` the pieces of a block that follow its label.
fn pieces<'m>(block: &'m Block, mut each: impl FnMut(Piece<'m>)) {
    let mut line = Line::default();
    line.text(": code")
        .bracketed(block.params.iter().copied().map(Piece::Bind))
        .put("", Piece::File(&block.file));
    for instr in &block.body {
        line.text("\n    ").instr(instr).0.drain(..).for_each(&mut each);
    }
    line.text("\n    ").exit(&block.exit).text("\n").0.drain(..).for_each(each);
}

fn atom(atom: &Atom, labels: &[String]) -> String {
    match atom {
        Atom::Reg(reg) => format!("r{}", reg.0),
        Atom::Label(label) => labels.get(label.0 as usize).map_or("?", |name| name).into(),
        Atom::Int(n) => n.to_string(),
        Atom::Float(x) if x.is_nan() => {
            let sign = if x.is_sign_negative() { "-" } else { "" };
            match x.to_bits() & ((1 << 52) - 1) {
                0x8_0000_0000_0000 => format!("{sign}nan"),
                significand => format!("{sign}nan:{significand:#x}"),
            }
        }
        // The shortest text that reads back exactly. It always has a `.` or an `e`, or is `inf`.
        Atom::Float(x) => format!("{x:?}"),
        Atom::Str(bytes) => {
            let mut text = String::new();
            quote(bytes, &mut text);
            // The parser takes this character as a sign of a wrong encoding.
            text.replace(char::REPLACEMENT_CHARACTER, r"\239\191\189")
        }
        Atom::Unit => "()".into(),
    }
}

/// The text of a `.tal` file.
impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (mut vars, mut roots) = (Vec::new(), vec![self.result]);
        roots.extend(self.imports.iter().flat_map(|import| [import.param, import.result]));
        for block in &self.blocks {
            pieces(block, |piece| match piece {
                Piece::Bind(var) => vars.push(var),
                Piece::Type(ty) => roots.push(ty),
                Piece::File(file) => roots.extend(file.types()),
                _ => {}
            });
        }
        let mut types = Types::new(self, &vars, &roots);
        let mut names = Names::default();
        let labels = self.blocks.iter().map(|block| names.fresh(&clean(&block.name, "l"), is_reserved_label));
        let labels: Vec<_> = labels.collect();

        let mut text = String::new();
        for import in &self.imports {
            text += &format!("import {}(", atom(&Atom::Str(import.name.clone()), &labels));
            types.root(import.param, &mut text);
            text += ") -> ";
            types.root(import.result, &mut text);
            text += "\n";
        }
        text += "result ";
        types.root(self.result, &mut text);
        let gap = if types.definitions.is_empty() { "" } else { "\n" };
        let instrs = self.blocks.iter().flat_map(|block| &block.body);
        let ops =
            instrs.filter_map(|instr| if let Instr::Prim { op, .. } = instr { Some(*op) } else { None });
        let imports = self.imports.iter().map(|_| Op::CallImport);
        let format = ops.chain(imports).map(Format::of).fold(types.format, Format::max);
        writeln!(f, "tal {}\n\n{}{gap}{text}", format as u32, types.definitions)?;
        for (block, label) in self.blocks.iter().zip(&labels) {
            text.clear();
            types.enter();
            pieces(block, |piece| match piece {
                Piece::Text(words) => text += words,
                Piece::Index(index) => text += &index.to_string(),
                Piece::Reg(reg) => text += &atom(&Atom::Reg(reg), &labels),
                Piece::Bind(var) => types.bind(var, &mut text),
                Piece::Type(ty) => types.root(ty, &mut text),
                Piece::File(file) => types.file(file, &mut text, Types::root),
                Piece::Atom(value) => text += &atom(value, &labels),
            });
            write!(f, "\n{label}{text}")?;
        }
        Ok(())
    }
}

/// The text of its module.
impl fmt::Display for super::Verified {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.module().fmt(f)
    }
}
