//! Runs resolved code, on a stack of its own.

use super::code::{Code, Group, Instr, Operand, Target};
use super::{rewind::Stack, shape};
use crate::kernel::program::ProgramData;
use crate::runtime::{Env, Failure, Handlers, Located, Machine, Options, Outcome, Position};
use crate::{Literal, Op};
use std::io::Write;

/// A flat closure is the tuple of a bare function and its captures. One that has none, or that
/// shares its parent's in an `Env`, is just the function.
type Val = crate::runtime::Val<u32>;

pub(in crate::lang) fn run(
    code: &Code,
    program: &ProgramData,
    options: &Options,
    out: &mut dyn Write,
) -> Result<Outcome, Located> {
    let literal = |literal: &Literal| match literal {
        Literal::Int(n) => Val::Int(*n),
        Literal::Float(x) => Val::Float(*x),
        Literal::Str(bytes) => Val::string(&**bytes),
    };
    // These are the program's text, so they are made before its heap is measured.
    let literals: Vec<_> = code.literals.iter().map(literal).collect();
    let bare: Vec<_> = (0..code.functions.len() as u32).map(|f| Val::fun(f, Env::new())).collect();
    Machine::run(options, out, &shape(program), |machine| {
        let frame = Frame { closure: Val::Unit, group: 0, pc: 0, base: 0 };
        let (locals, callers, handlers) = Default::default();
        let mut state = State { code, literals: &literals, bare: &bare, locals, frame, callers, handlers };
        loop {
            match state.run(machine) {
                Ok(result) => return Ok(result),
                Err(failure) => machine.unwind((failure, state.position()), &mut state, State::bytes)?,
            }
            state.locals.push(Val::Int(1)).ok_or_else(|| machine.out_of_memory())?;
        }
    })
}

#[derive(Clone)]
struct Frame {
    /// The closure of some function in the group.
    closure: Val,
    group: u32,
    pc: u32,
    base: usize,
}

struct State<'c> {
    code: &'c Code<'c>,
    literals: &'c [Val],
    bare: &'c [Val],
    locals: Stack<Val>,
    frame: Frame,
    callers: Stack<Frame>,
    /// The frame just after each `catch`. Both stacks have a mark for each.
    handlers: Vec<Frame>,
}

impl Handlers for State<'_> {
    fn rewind(&mut self) -> bool {
        self.locals.rewind();
        self.callers.rewind();
        self.handlers.last().map(|frame| self.frame = frame.clone()).is_some()
    }

    fn uncatch(&mut self) {
        self.locals.unmark();
        self.callers.unmark();
        self.handlers.pop();
    }
}

impl State<'_> {
    fn group(&self) -> &Group {
        &self.code.groups[self.frame.group as usize]
    }

    fn bytes(&self) -> usize {
        self.locals.bytes() + self.callers.bytes() + size_of_val(&*self.handlers)
    }

    /// That of the last instruction, or else of one of the newest calls.
    fn position(&self) -> Position {
        let frames = [&self.frame].into_iter().chain(self.callers.iter().rev().take(Position::CALLERS));
        Position::first(frames.map(|frame| self.code.positions[frame.pc.saturating_sub(1) as usize]))
    }

    #[inline]
    fn get(&self, operand: Operand) -> Val {
        match operand {
            Operand::Unit => Val::Unit,
            Operand::Literal(at) => self.literals[at.index()].clone(),
            Operand::Local(slot) => self.locals[self.frame.base + slot as usize].clone(),
            Operand::Sibling(function) => self.sibling(function),
            Operand::Captured(key) => self.captured(key).expect("a closure has what it uses").clone(),
        }
    }

    fn captured(&self, key: u32) -> Option<&Val> {
        let (group, closure) = (self.group(), &self.frame.closure);
        if group.is_flat {
            closure.fields().get(1 + group.captures.binary_search_by_key(&key, |&(key, _)| key).ok()?)
        } else {
            closure.as_fun().1.get(key)
        }
    }

    /// A group's closures are made as they are needed, so that they form no cycle.
    fn sibling(&self, function: u32) -> Val {
        match (self.group(), &self.frame.closure) {
            (Group { is_flat: false, .. }, closure) => Val::fun(function, closure.as_fun().1.clone()),
            (Group { captures, .. }, _) if captures.is_empty() => self.bare[function as usize].clone(),
            (_, closure) if *closure.callee() == function => closure.clone(),
            (_, closure) => self.flat(function, closure.fields()[1..].iter().cloned()),
        }
    }

    fn flat(&self, function: u32, captures: impl ExactSizeIterator<Item = Val>) -> Val {
        let bare = self.bare[function as usize].clone();
        if captures.len() == 0 { bare } else { Val::tuple([bare].into_iter().chain(captures)) }
    }

    fn close(&self, group: &Group, closures: &mut Vec<Val>) {
        let captures = || group.captures.iter().map(|&(_, operand)| self.get(operand));
        if group.is_flat {
            return closures.extend(group.functions.clone().map(|function| self.flat(function, captures())));
        }
        let mut env = if self.group().is_flat { Env::new() } else { self.frame.closure.as_fun().1.clone() };
        if self.group().is_flat {
            self.group()
                .captures
                .iter()
                .for_each(|&(key, _)| env.bind(key, self.get(Operand::Captured(key))));
        }
        group.captures.iter().zip(captures()).for_each(|(&(key, _), value)| env.bind(key, value));
        closures.extend(group.functions.clone().map(|function| Val::fun(function, env.clone())));
    }

    /// The frame for a call whose locals start at `base`.
    fn enter(&self, function: Operand, base: usize) -> Frame {
        let (function, closure) = if let Operand::Sibling(function) = function {
            (function, self.frame.closure.clone())
        } else {
            let closure = self.get(function);
            (*closure.callee(), closure)
        };
        let function = self.code.functions[function as usize];
        Frame { closure, group: function.group, pc: function.pc, base }
    }

    fn goto(&mut self, Target(target): Target) {
        let point = self.code.points[target as usize];
        self.locals.truncate(self.frame.base + point.depth as usize);
        self.frame.pc = point.pc;
    }

    fn run(&mut self, machine: &mut Machine<u32>) -> Result<Val, Failure> {
        let code = self.code;
        // What the instruction is to push.
        let mut values = Vec::new();
        loop {
            let instr = &code.instrs[self.frame.pc as usize];
            self.frame.pc += 1;
            machine.step(self.bytes())?;
            if let Instr::Prim(_, args)
            | Instr::Call(_, args)
            | Instr::TailCall(_, args)
            | Instr::Goto(_, args) = instr
            {
                values.extend(args.iter().map(|&arg| self.get(arg)));
            }
            match *instr {
                Instr::Prim(Op::Catch, _) => {
                    self.locals.mark();
                    self.callers.mark();
                    self.handlers.push(self.frame.clone());
                    values.push(Val::Int(0));
                }
                Instr::Prim(Op::Uncatch, _) => self.uncatch(),
                Instr::Prim(op, _) => {
                    let result = machine.apply(op, &values)?;
                    values.clear();
                    values.push(result);
                }
                Instr::Tuple(ref fields) => values.push(Val::tuple(fields.iter().map(|&x| self.get(x)))),
                Instr::Field(tuple, index) => values.push(self.get(tuple).fields()[index as usize].clone()),
                Instr::Inj(index, payload) => values.push(Val::inj(index, self.get(payload))),
                Instr::Close(group) => {
                    self.close(&code.groups[group as usize], &mut values);
                    self.frame.pc = code.groups[group as usize].end;
                }
                Instr::Call(function, _) => {
                    let callee = self.enter(function, self.locals.len());
                    let caller = std::mem::replace(&mut self.frame, callee);
                    self.callers.push(caller).ok_or_else(|| machine.out_of_memory())?;
                }
                Instr::TailCall(function, _) => {
                    self.frame = self.enter(function, self.frame.base);
                    self.locals.truncate(self.frame.base);
                }
                Instr::Goto(target, _) => self.goto(target),
                Instr::Branch(test, target) if self.get(test).as_int() != 0 => self.goto(target),
                Instr::Branch(..) => {}
                Instr::Case(sum, ref targets) => {
                    let (index, payload) = self.get(sum).case();
                    values.push(payload);
                    self.goto(targets[index as usize]);
                }
                Instr::Return(result) => {
                    let result = self.get(result);
                    let Some(caller) = self.callers.pop() else { return Ok(result) };
                    self.locals.truncate(std::mem::replace(&mut self.frame, caller).base);
                    values.push(result);
                }
                Instr::Halt(result) => return Ok(self.get(result)),
            }
            for value in values.drain(..) {
                self.locals.push(value).ok_or_else(|| machine.out_of_memory())?;
            }
        }
    }
}
