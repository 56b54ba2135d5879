//! The typing rules, one arm each, as the module's documentation states them.

use super::imports::{self, Imports};
use super::show::Show;
use super::signature::{is_generic, signature};
use super::types::{Head, Registers, Ty, Types};
use super::written::Written;
use super::{BlockTypes, InstrTypes, VerifyError, Violation};
use crate::Op;
use crate::backend::asm::syntax::{
    Atom, Block, Exit, File, Import, Instr, Module, Operand, Reg, TyVar, Type,
};
use rustc_hash::FxHashMap;

/// Substitution may take this many steps, and `STEPS_PER_ITEM` more for each item in the module.
const BASE_STEPS: u64 = 1 << 22;
const STEPS_PER_ITEM: u64 = 64;

type Checked<T> = Result<T, Violation>;

struct Checker<'m> {
    module: &'m Module,
    types: Types,
    written: Written<'m>,
    imports: Imports,
    headers: Vec<Registers>,
    /// Each label's type, once it has been needed.
    labels: Vec<Option<Ty>>,
    /// Δ is the variables whose entry here is `scope`.
    bound_in: Vec<usize>,
    scope: usize,
    /// Γ and ρ.
    regs: FxHashMap<Reg, Ty>,
    returns: Option<Ty>,
    /// The block, and the line in it, that an error belongs to.
    place: Option<(&'m Block, usize)>,
    /// Or else the offset of the import that it belongs to.
    import_place: Option<u32>,
}

pub(super) fn check(module: &Module) -> Result<(Vec<Head>, Vec<BlockTypes>, Ty, Imports), VerifyError> {
    let items = module.types.iter().map(|node| 1 + node.children().len());
    let items = items.chain(module.blocks.iter().map(|block| 1 + block.file.regs.len() + block.body.len()));
    let limit = BASE_STEPS + STEPS_PER_ITEM * items.sum::<usize>() as u64;
    let mut checker = Checker {
        module,
        types: Types::new(limit.min(1 << 31)),
        written: Written::new(module),
        imports: Imports::default(),
        headers: Vec::new(),
        labels: vec![None; module.blocks.len()],
        bound_in: vec![0; module.ty_vars.len()],
        scope: 1,
        regs: FxHashMap::default(),
        returns: None,
        place: None,
        import_place: None,
    };
    match checker.module() {
        Ok((blocks, result)) => Ok((checker.types.heads, blocks, result, checker.imports)),
        Err(violation) => Err(VerifyError {
            violation,
            block: checker.place.map(|(block, _)| block.name.clone()),
            line: checker.place.map_or(0, |(_, line)| line),
            offset: checker
                .place
                .map_or(checker.import_place, |(block, line)| block.places.get(line).copied())
                .map(|offset| offset as usize),
        }),
    }
}

fn count(what: &'static str, expected: usize, found: usize) -> Checked<()> {
    if expected == found { Ok(()) } else { Err(Violation::Count { what, expected, found }) }
}

impl<'m> Checker<'m> {
    fn module(&mut self) -> Checked<(Vec<BlockTypes>, Ty)> {
        let module = self.module;
        let entry = module.blocks.first().ok_or(Violation::NoEntry)?;
        self.written.prepare(&mut self.types)?;
        let result = self.written(module.result)?;
        module.imports.iter().try_for_each(|import| self.import(import))?;
        self.place = Some((entry, 0));
        if !entry.params.is_empty() || entry.file != File::default() {
            return Err(Violation::Entry);
        }
        for block in &module.blocks {
            self.enter(block)?;
            let header = self.written.file(&mut self.types, &block.file)?;
            header.types().try_for_each(|ty| self.well_formed(ty))?;
            self.headers.push(header);
        }
        let blocks = module.blocks.iter().enumerate().map(|(index, block)| self.block(index, block, result));
        Ok((blocks.collect::<Checked<_>>()?, result))
    }

    fn import(&mut self, import: &Import) -> Checked<()> {
        self.import_place = import.place;
        let types = [self.written(import.param)?, self.written(import.result)?];
        if let Some(part) = types.into_iter().find_map(|ty| self.imports.not_data(&self.types, ty)) {
            return Err(Violation::ImportType { name: imports::text(&import.name), ty: self.show(part) });
        }
        self.imports.declare(&import.name, types)
    }

    // Types.

    fn name(&self, var: TyVar) -> Checked<&'m str> {
        let name = self.module.ty_vars.get(var.0 as usize);
        Ok(name.ok_or(Violation::Malformed("a type variable does not exist"))?)
    }

    fn well_formed(&mut self, ty: Ty) -> Checked<()> {
        if self.types.has_loose_index(ty) {
            return Err(Violation::Malformed("a de Bruijn index has no binder"));
        }
        match self.types.escaping(ty, self.scope, |var| self.bound_in[var.0 as usize] == self.scope) {
            Some(var) => Err(Violation::OutOfScope { name: self.name(var)?.into() }),
            None => Ok(()),
        }
    }

    /// A type that the module writes here.
    fn written(&mut self, ty: Type) -> Checked<Ty> {
        let ty = self.written.ty(&mut self.types, ty)?;
        self.well_formed(ty).map(|()| ty)
    }

    fn bind(&mut self, var: TyVar) -> Checked<()> {
        let name = self.name(var)?;
        let before = std::mem::replace(&mut self.bound_in[var.0 as usize], self.scope);
        if before == self.scope { Err(Violation::Rebound { name: name.into() }) } else { Ok(()) }
    }

    // Blocks.

    fn enter(&mut self, block: &'m Block) -> Checked<()> {
        self.place = Some((block, 0));
        self.scope += 1;
        block.params.iter().try_for_each(|&var| self.bind(var))
    }

    fn block(&mut self, index: usize, block: &'m Block, result: Ty) -> Checked<BlockTypes> {
        self.enter(block)?;
        let entry = self.headers[index].clone();
        self.regs = entry.regs.iter().copied().collect();
        self.returns = entry.returns;
        let mut body = Vec::with_capacity(block.body.len());
        for instr in &block.body {
            self.place = Some((block, body.len() + 1));
            let operands: Box<[Ty]> = instr.operands().map(|v| self.operand(v)).collect::<Checked<_>>()?;
            let result = self.instr(instr, &operands)?;
            self.regs.extend(instr.destination().map(|to| (to, result)));
            body.push(InstrTypes { operands, result });
        }
        self.place = Some((block, body.len() + 1));
        let exit: Box<[Ty]> = block.exit.operands().map(|v| self.operand(v)).collect::<Checked<_>>()?;
        self.exit(&block.exit, &exit, result)?;
        Ok(BlockTypes { entry, body, exit })
    }

    fn operand(&mut self, operand: &Operand) -> Checked<Ty> {
        let args = operand.types.iter().map(|&ty| self.written(ty)).collect::<Checked<Vec<_>>>()?;
        let ty = match operand.atom {
            Atom::Reg(reg) => *self.regs.get(&reg).ok_or(Violation::Unset { register: reg.0 })?,
            Atom::Label(label) => {
                let index = label.0 as usize;
                let block =
                    self.module.blocks.get(index).ok_or(Violation::Malformed("a label has no block"))?;
                // Most jumps give a block its own variables, which needs no substitution.
                let own = block.params.iter().map(|&var| Head::Free(var));
                if !args.is_empty() && own.eq(args.iter().map(|&ty| self.types.head(ty).clone())) {
                    return Ok(self
                        .types
                        .intern(Head::Code { binders: 0, file: self.headers[index].clone() }));
                }
                match self.labels[index] {
                    Some(ty) => ty,
                    None => {
                        *self.labels[index].insert(self.types.close(&block.params, &self.headers[index])?)
                    }
                }
            }
            Atom::Int(value) if (-1 << 62..1 << 62).contains(&value) => Ty::INT,
            Atom::Int(value) => return Err(Violation::IntegerRange { value }),
            Atom::Float(_) => Ty::FLOAT,
            Atom::Str(_) => Ty::STR,
            Atom::Unit => Ty::UNIT,
        };
        match *self.types.head(ty) {
            _ if args.is_empty() => Ok(ty),
            Head::Code { binders, .. } if args.len() <= binders as usize => self.types.open(ty, &args),
            Head::Code { binders, .. } => Err(Violation::Count {
                what: "type arguments",
                expected: binders as usize,
                found: args.len(),
            }),
            _ => Err(self.kind("a code", ty)),
        }
    }

    /// The type of the result, given the types `v` of the operands.
    fn instr(&mut self, instr: &Instr, v: &[Ty]) -> Checked<Ty> {
        match *instr {
            Instr::Mov { .. } => Ok(v[0]),
            Instr::Prim { op, ty, ref args, .. } => {
                count("type arguments", is_generic(op).into(), ty.is_some().into())?;
                let at = match args.first() {
                    Some(name) if op == Op::CallImport => self.imports.get(name)?,
                    _ => [ty.map_or(Ok(Ty::UNIT), |ty| self.written(ty))?; 2],
                };
                let (expected, result) = signature(&mut self.types, op, at);
                count("operands", expected.len(), v.len())?;
                expected.iter().zip(v).try_for_each(|(&expected, &found)| self.same(expected, found))?;
                Ok(result)
            }
            Instr::MkTuple { .. } => Ok(self.types.intern(Head::Tuple(v.into()))),
            Instr::Ld { index, .. } => match self.types.head(v[0]) {
                Head::Tuple(fields) => self.part(v[0], fields, index),
                _ => Err(self.kind("a tuple", v[0])),
            },
            Instr::Inj { sum, index, .. } => {
                let sum = self.written(sum)?;
                let Head::Sum(summands) = self.types.head(sum) else { return Err(self.kind("a sum", sum)) };
                self.same(self.part(sum, summands, index)?, v[0]).map(|()| sum)
            }
            Instr::Fold { mu, .. } => {
                let mu = self.written(mu)?;
                let unfolded = self.unfold(mu)?;
                self.same(unfolded, v[0]).map(|()| mu)
            }
            Instr::Unfold { .. } => self.unfold(v[0]),
            Instr::Pack { hidden, exists, .. } => {
                let (hidden, exists) = (self.written(hidden)?, self.written(exists)?);
                let content = self.reveal(exists, hidden)?;
                self.same(content, v[0]).map(|()| exists)
            }
            Instr::Unpack { var, .. } => {
                self.bind(var)?;
                let var = self.types.intern(Head::Free(var));
                self.reveal(v[0], var)
            }
            Instr::MkClosure { .. } => match (self.types.head(v[0]), self.types.head(v[1])) {
                (Head::Code { .. }, Head::Tuple(_)) => Ok(self.types.intern(Head::Closure(v[0], v[1]))),
                (Head::Code { .. }, _) => Err(self.kind("a tuple", v[1])),
                _ => Err(self.kind("a code", v[0])),
            },
            Instr::LdCode { .. } => Ok(self.closure(v[0])?.0),
            Instr::LdEnv { .. } => Ok(self.closure(v[0])?.1),
            Instr::Bnz { .. } => {
                self.same(Ty::INT, v[0])?;
                self.jump(v[1]).map(|()| Ty::UNIT)
            }
            Instr::Call { .. } => {
                let (target, args) = (self.target(v[0])?, &v[1..]);
                let result = target.returns.ok_or_else(|| Violation::CallNoReturn { ty: self.show(v[0]) })?;
                count("arguments", target.regs.len(), args.len())?;
                target
                    .regs
                    .iter()
                    .zip(args)
                    .try_for_each(|(&(_, expected), &found)| self.same(expected, found))?;
                Ok(result)
            }
        }
    }

    fn exit(&mut self, exit: &Exit, v: &[Ty], result: Ty) -> Checked<()> {
        match exit {
            Exit::Jmp(_) => self.jump(v[0]),
            Exit::Case { to, targets, .. } => {
                let Head::Sum(summands) = self.types.head(v[0]).clone() else {
                    return Err(self.kind("a sum", v[0]));
                };
                count("targets", summands.len(), targets.len())?;
                if targets.iter().any(|target| matches!(target.atom, Atom::Reg(reg) if reg == *to)) {
                    return Err(Violation::CaseOverwritesTarget { register: to.0 });
                }
                summands.iter().zip(&v[1..]).try_for_each(|(&payload, &target)| {
                    self.regs.insert(*to, payload);
                    self.jump(target)
                })
            }
            Exit::Ret(_) => self.same(self.returns.ok_or(Violation::NoReturn)?, v[0]),
            Exit::Halt(_) => self.same(result, v[0]),
        }
    }

    /// `Γ ⊢ v ok`.
    fn jump(&self, target: Ty) -> Checked<()> {
        let target = self.target(target)?;
        for &(reg @ Reg(register), expected) in &*target.regs {
            match self.regs.get(&reg) {
                Some(&found) if found == expected => {}
                Some(&found) => {
                    let (expected, found) = (self.show(expected), self.show(found));
                    return Err(Violation::TargetMismatch { register, expected, found });
                }
                None => return Err(Violation::TargetUnset { register, expected: self.show(expected) }),
            }
        }
        match (target.returns, self.returns) {
            (Some(_), None) => Err(Violation::NoReturn),
            (Some(target), Some(block)) if target != block => {
                Err(Violation::ReturnMismatch { target: self.show(target), block: self.show(block) })
            }
            _ => Ok(()),
        }
    }

    // Premises.

    fn same(&self, expected: Ty, found: Ty) -> Checked<()> {
        if expected == found {
            return Ok(());
        }
        Err(Violation::Mismatch { expected: self.show(expected), found: self.show(found) })
    }

    fn target(&self, ty: Ty) -> Checked<&Registers> {
        match self.types.head(ty) {
            Head::Code { binders: 0, file } => Ok(file),
            Head::Code { .. } => Err(Violation::Uninstantiated { ty: self.show(ty) }),
            _ => Err(self.kind("a code", ty)),
        }
    }

    fn part(&self, whole: Ty, parts: &[Ty], index: u32) -> Checked<Ty> {
        parts.get(index as usize).copied().ok_or_else(|| Violation::Index { index, ty: self.show(whole) })
    }

    fn unfold(&mut self, mu: Ty) -> Checked<Ty> {
        let Head::Mu(_) = self.types.head(mu) else { return Err(self.kind("a recursive", mu)) };
        self.types.open(mu, &[mu])
    }

    fn reveal(&mut self, exists: Ty, hidden: Ty) -> Checked<Ty> {
        let Head::Exists(_) = self.types.head(exists) else {
            return Err(self.kind("an existential", exists));
        };
        self.types.open(exists, &[hidden])
    }

    fn closure(&self, ty: Ty) -> Checked<(Ty, Ty)> {
        if let Head::Closure(code, env) = *self.types.head(ty) {
            Ok((code, env))
        } else {
            Err(self.kind("a closure", ty))
        }
    }

    // Messages.

    fn kind(&self, expected: &'static str, found: Ty) -> Violation {
        Violation::Kind { expected, found: self.show(found) }
    }

    fn show(&self, ty: Ty) -> String {
        let named =
            self.module.type_names.iter().filter_map(|(ty, name)| Some((self.written.known(*ty)?, &**name)));
        let abbreviations = named.filter(|&(ty, _)| self.types.is_closed(ty)).collect();
        let mut show =
            Show { types: &self.types, vars: &self.module.ty_vars, abbreviations, text: String::new() };
        show.ty(ty, 0, false);
        show.text
    }
}
