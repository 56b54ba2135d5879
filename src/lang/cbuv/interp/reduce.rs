//! The reduction semantics, by substitution. It is the reference, and makes no attempt at speed.
//!
//! ```text
//! E ::= □  |  do E as G  |  enter E K
//!
//! unbox (box S) as G  ↦  match S as G          call (clos F) K   ↦  fun F K
//! do ret S as G       ↦  match S as G          enter (proc F) K  ↦  fun F K
//! match s[V..] as { s[x..] -> M | .. }  ↦  M[V/x ..]
//! fun { k[x..] -> M | .. } k[V..]       ↦  M[V/x ..]
//! f# K  ↦  ret S,  or a failure
//! E[catch#]  ↦  E[ret 0],  and until `uncatch#` a failure  ↦  E[ret 1]
//! ```

use super::untyped::{Form, Tree, Untyped};
use super::{arithmetic, stuck};
use crate::cbuv::Cbuv;
use crate::deep;
use crate::lang::cbuv::primitive::Action;
use crate::runtime::{Handlers, Host, Position, Scalar};
use crate::types::Ty;
use crate::{Failure, Op, Options, Program};
use std::{cmp::Ordering, io::Write};

/// A program being rewritten, one rule at a time.
///
/// ```
/// use ferrotal::cbuv::{Build, Cbuv, Reduction};
/// use ferrotal::{Options, Program};
///
/// let program = Program::<Cbuv, _>::new(|b| {
///     let rest = b.on_int(b.bind(b.rep(), |b, n| b.on_eval(b.ret(n))));
///     b.main(b.unbox(b.boxed(b.int(7)), rest))
/// });
/// let (options, mut out) = (Options::default(), std::io::sink());
/// let mut reduction = Reduction::new(&program, &options, &mut out);
/// let mut steps = 0;
/// while reduction.step()? {
///     steps += 1;
/// }
/// assert_eq!((steps, reduction.term().to_string()), (2, "ret (7)".to_owned()));
/// # Ok::<(), ferrotal::Failure>(())
/// ```
pub struct Reduction<'a> {
    state: Untyped,
    host: Host<'a>,
    /// For each `catch`, the whole term with 1 as its result.
    handlers: Vec<Tree>,
    /// What a `catch` is to give. Reducing one takes it.
    caught: Option<i64>,
}

impl Handlers for Reduction<'_> {
    fn rewind(&mut self) -> bool {
        self.handlers.last().map(|term| self.state.term = term.clone()).is_some()
    }

    fn uncatch(&mut self) {
        self.handlers.pop();
    }
}

impl<'a> Reduction<'a> {
    /// Starts on a program, whose output goes to `out`. The limit on memory bounds each string and
    /// array, and the limit on steps each comparison.
    pub fn new<T: Ty>(program: &Program<Cbuv, T>, options: &'a Options, out: &'a mut dyn Write) -> Self {
        let (state, host) = (Untyped::of(&program.data), Host::new(options, out));
        Reduction { state, host, handlers: Vec::new(), caught: None }
    }

    /// The program as it now stands.
    pub fn term(&self) -> &Untyped {
        &self.state
    }

    /// Applies one rule, and gives `false` if none applies, since the program has returned.
    ///
    /// # Errors
    ///
    /// If a primitive stops the program, which is then left as it was.
    pub fn step(&mut self) -> Result<bool, Failure> {
        let term = self.state.term.clone();
        self.caught = Some(0);
        let next = match self.reduce(&term) {
            Err(failure) => {
                let is_caught = self.host.exception.note(&failure, Position::NONE).unwind(self, |_| true);
                if is_caught { Ok(Some(self.state.term.clone())) } else { Err(failure) }
            }
            next if self.caught.is_none() => {
                self.caught = Some(1);
                let handler = self.reduce(&term)?;
                self.handlers.extend(handler);
                next
            }
            next => next,
        };
        let next = self.host.finish(next)?;
        Ok(next.map(|term| self.state.term = term).is_some())
    }

    fn reduce(&mut self, term: &Tree) -> Result<Option<Tree>, Failure> {
        let matching = |structure: &Tree, code: &Tree| Form::Match.of([structure.clone(), code.clone()]);
        Ok(Some(match term.view() {
            (Form::Ret | Form::Proc, _) => return Ok(None),
            (form @ (Form::Do | Form::Enter), [first, rest]) => match first.view() {
                (Form::Ret, [structure]) => matching(structure, rest),
                (Form::Proc, [code]) => matching(rest, code),
                _ => form.clone().of([deep(|| self.reduce(first))?.unwrap_or_else(|| stuck()), rest.clone()]),
            },
            (Form::Unbox, [value, code]) => matching(&value.view().1[0], code),
            (Form::Call, [closure, stack]) => match closure.view() {
                (Form::Member(at), codes) => matching(stack, &codes[*at].substitute(&members(codes))),
                (_, code) => matching(stack, &code[0]),
            },
            (Form::Match, [structure, code]) => {
                let (Form::Structure(choices), atoms) = structure.view() else { stuck() };
                let fits =
                    |arm: &&Tree| matches!(arm.view().0, Form::Arm(shape) if shape.choices == *choices);
                code.view().1.iter().find(fits).unwrap_or_else(|| stuck()).view().1[0].substitute(atoms)
            }
            (Form::Rec, [codes @ .., body]) => body.substitute(&members(codes)),
            (&Form::Primitive(primitive), [stack]) => {
                Form::Ret.of([self.primitive(Action::of(primitive), stack.view().1)?])
            }
            _ => stuck(),
        }))
    }

    /// The structure that a primitive returns.
    fn primitive(&mut self, action: Action, operands: &[Tree]) -> Result<Tree, Failure> {
        let forms: Vec<_> = operands.iter().map(|operand| operand.view().0).collect();
        let Action::Op(op) = action else {
            let integers =
                forms.iter().map_while(|form| if let Form::Int(n) = form { Some(*n) } else { None });
            let results = arithmetic(action, &Vec::from_iter(integers))?;
            return Ok(atoms(Vec::from_iter(results.into_iter().map(|n| Form::Int(n).of([])))));
        };
        if op == Op::Uncatch {
            self.uncatch();
            return Ok(atoms(operands));
        }
        let (cells, limit) = (&mut self.state.cells, self.host.options.max_heap / size_of::<Tree>());
        let index = |n: i64| usize::try_from(n).map_err(|_| Failure::OutOfBounds);
        let mut cell = |contents| {
            cells.push(contents);
            atoms([Form::Cell(cells.len() - 1).of([])])
        };
        let scalar = match (op, &forms[..]) {
            (Op::Catch, _) => Scalar::Int(self.caught.take().unwrap_or_else(|| stuck())),
            (Op::CallImport, [Form::Str(name), _]) => return Err(Failure::missing_import(name)),
            (Op::RefNew | Op::ArrayEmpty, _) => return Ok(cell(operands.to_vec())),
            (Op::ArrayMake, [Form::Int(n), _]) if index(*n)? > limit => {
                return Err(self.host.out_of_memory());
            }
            (Op::ArrayMake, [Form::Int(n), _]) => return Ok(cell(vec![operands[1].clone(); index(*n)?])),
            (Op::RefGet, [Form::Cell(at)]) => return Ok(atoms(cells[*at].clone())),
            (Op::ArrayGet, [Form::Cell(at), Form::Int(n)]) => {
                return Ok(atoms([cells[*at].get(index(*n)?).ok_or(Failure::OutOfBounds)?.clone()]));
            }
            (Op::RefSet, [Form::Cell(at), _]) => {
                cells[*at][0] = operands[1].clone();
                Scalar::Unit
            }
            (Op::ArraySet, [Form::Cell(at), Form::Int(n), _]) => {
                *cells[*at].get_mut(index(*n)?).ok_or(Failure::OutOfBounds)? = operands[2].clone();
                Scalar::Unit
            }
            (Op::RefSame | Op::ArraySame, [Form::Cell(a), Form::Cell(b)]) => {
                Scalar::Bool(a == b || cells[*a].is_empty() && cells[*b].is_empty())
            }
            (Op::ArrayLength, [Form::Cell(at)]) => Scalar::Int(cells[*at].len() as i64),
            (Op::StringOfArray, [Form::Cell(at)]) => {
                let byte = |boxed: &Tree| match boxed.view().1[0].view().1[0].view().0 {
                    Form::Int(n) => *n as u8,
                    _ => stuck(),
                };
                Scalar::Str(cells[*at].iter().map(byte).collect())
            }
            (Op::Compare | Op::ComparePartial, _) => {
                Scalar::Int(self.compare(&operands[0], &operands[1], op == Op::Compare)?)
            }
            _ => self
                .host
                .apply(op, &Vec::from_iter(forms.into_iter().map(scalar)))
                .unwrap_or_else(|| stuck())?,
        };
        Ok(match scalar {
            Scalar::Unit => atoms([]),
            Scalar::Bool(is_true) => Form::Structure([is_true.into()].into()).of([]),
            Scalar::Int(n) => atoms([Form::Int(n).of([])]),
            Scalar::Float(x) => atoms([Form::Float(x.to_bits()).of([])]),
            Scalar::Str(bytes) => atoms([Form::Str(bytes.into()).of([])]),
        })
    }

    /// Orders by shape, and then by the atoms from left to right.
    fn compare(&self, a: &Tree, b: &Tree, is_total: bool) -> Result<i64, Failure> {
        let (mut work, limit) = (vec![(a, b)], self.host.options.max_steps.unwrap_or(u64::MAX));
        for _ in 0..limit {
            let Some((a, b)) = work.pop() else { return Ok(0) };
            let [(a, left), (b, right)] = [a, b].map(|value| match value.view() {
                (form @ Form::Cell(at), _) => (form, &self.state.cells[*at][..]),
                view => view,
            });
            let order = match (a, b) {
                (Form::Clos | Form::Member(_), _) | (_, Form::Clos | Form::Member(_)) => {
                    return Err(Failure::CompareFunction);
                }
                (Form::Int(a), Form::Int(b)) => a.cmp(b),
                (Form::Str(a), Form::Str(b)) => a.cmp(b),
                (Form::Structure(a), Form::Structure(b)) => a.cmp(b),
                (&Form::Float(a), &Form::Float(b)) => match [a, b].map(f64::from_bits) {
                    [a, b] if let Some(order) = a.partial_cmp(&b) => order,
                    [a, b] if is_total => b.is_nan().cmp(&a.is_nan()),
                    _ => return Ok(2),
                },
                _ => Ordering::Equal,
            };
            match order.then(left.len().cmp(&right.len())) {
                Ordering::Equal if is_total && std::ptr::eq(left, right) => {}
                Ordering::Equal => work.extend(left.iter().zip(right).rev()),
                order => return Ok(order as i64),
            }
        }
        Err(Failure::OutOfSteps { limit })
    }
}

/// The closures of a recursive group.
fn members(codes: &[Tree]) -> Vec<Tree> {
    (0..codes.len()).map(|at| Form::Member(at).of(codes)).collect()
}

/// The structure that involves no choice.
fn atoms(atoms: impl Into<Vec<Tree>>) -> Tree {
    Form::Structure([].into()).of(atoms)
}

fn scalar(form: &Form) -> Scalar<'_> {
    match form {
        Form::Int(n) => Scalar::Int(*n),
        Form::Float(bits) => Scalar::Float(f64::from_bits(*bits)),
        Form::Str(bytes) => Scalar::Str((&**bytes).into()),
        _ => stuck(),
    }
}
