//! Terms without types, on which the semantics and the machine are compared.

use super::code::Shape;
use super::stuck;
use crate::deep;
use crate::kernel::data::{Literal, NodeId, Store, VarId};
use crate::kernel::program::ProgramData;
use crate::lang::cbuv::kinds::Representation;
use crate::lang::cbuv::primitive::RULES;
use crate::lang::cbuv::spine::{self, Comp, Flat, Head, Value};
use crate::runtime::quote;
use std::fmt::{self, Formatter};
use std::{mem, rc::Rc, sync::Arc};

/// A closed computation with its types erased, and the cells and arrays that it has made.
///
/// Equality is up to the names of variables. A value that is shared is compared, and displayed, once
/// for each use. The text is for reading, and its layout may change: a shape shows as its choices,
/// and a variable as its de Bruijn index.
#[derive(Clone, PartialEq)]
pub struct Untyped {
    pub(super) term: Tree,
    /// In the order in which they were made.
    pub(super) cells: Vec<Vec<Tree>>,
}

#[derive(Clone)]
pub(super) struct Tree(Rc<Node>);

struct Node {
    form: Form,
    parts: Vec<Tree>,
    /// How many binders it needs round it.
    loose: usize,
}

/// Each with its parts.
#[derive(Clone, PartialEq)]
pub(super) enum Form {
    Variable(usize),
    Int(i64),
    /// By its bits, so that NaN is equal to itself.
    Float(u64),
    Str(Arc<[u8]>),
    Cell(usize),
    /// A structure.
    Boxed,
    /// Code.
    Clos,
    /// The code of each closure in a recursive group, which it binds.
    Member(usize),
    /// The atoms.
    Structure(Arc<[u32]>),
    /// The arms.
    Code,
    /// The body, in which it binds the holes.
    Arm(Shape),
    /// A structure.
    Ret,
    /// Code.
    Proc,
    /// A computation and code.
    Do,
    /// A structure or a stack, and code.
    Match,
    /// An atom and code.
    Unbox,
    /// An atom and a stack.
    Call,
    /// A computation and a stack.
    Enter,
    /// A stack.
    Primitive(u32),
    /// The code of each closure, which it binds, and then the body.
    Rec,
}

impl Form {
    /// The number of variables that it binds in each of its parts.
    fn binds(&self, parts: usize) -> usize {
        match self {
            Form::Arm(shape) => shape.holes.len(),
            Form::Member(_) => parts,
            Form::Rec => parts - 1,
            _ => 0,
        }
    }
    pub fn of(self, parts: impl Into<Vec<Tree>>) -> Tree {
        let parts = parts.into();
        let loose = match self {
            Form::Variable(index) => index + 1,
            _ => parts
                .iter()
                .map(|part| part.0.loose)
                .max()
                .unwrap_or(0)
                .saturating_sub(self.binds(parts.len())),
        };
        Tree(Rc::new(Node { form: self, parts, loose }))
    }
}

impl Tree {
    pub fn view(&self) -> (&Form, &[Tree]) {
        (&self.0.form, &self.0.parts)
    }
    /// Puts closed values for all the loose variables, the last for index 0.
    pub fn substitute(&self, values: &[Tree]) -> Tree {
        self.substitute_under(0, values)
    }
    fn substitute_under(&self, depth: usize, values: &[Tree]) -> Tree {
        match self.view() {
            _ if self.0.loose <= depth => self.clone(),
            (Form::Variable(index), _) => values[values.len() - 1 - (index - depth)].clone(),
            (form, parts) => {
                let depth = depth + form.binds(parts.len());
                form.clone().of(Vec::from_iter(
                    parts.iter().map(|part| deep(|| part.substitute_under(depth, values))),
                ))
            }
        }
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || deep(|| self.view() == other.view())
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        deep(|| drop(mem::take(&mut self.parts)));
    }
}

impl Untyped {
    pub(super) fn of(program: &ProgramData) -> Untyped {
        let store = &*program.store;
        let mut erase = Erase { store, levels: vec![0; store.vars.len()], depth: 0 };
        Untyped { term: erase.comp(spine::body(store, store.root())), cells: Vec::new() }
    }
}

struct Erase<'a> {
    store: &'a Store,
    /// For each variable in scope, the number of binders outside its own.
    levels: Vec<usize>,
    depth: usize,
}

impl Erase<'_> {
    fn under<R>(&mut self, vars: impl Iterator<Item = VarId>, inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.depth;
        for var in vars {
            self.levels[var] = self.depth;
            self.depth += 1;
        }
        let result = inside(self);
        self.depth = outer;
        result
    }

    fn comp(&mut self, node: NodeId) -> Tree {
        deep(|| match spine::comp(self.store, node) {
            Comp::Ret(result) => Form::Ret.of([self.structure(result)]),
            Comp::Proc(code) => Form::Proc.of([self.code(code)]),
            Comp::Do(first, rest) => Form::Do.of([self.comp(first), self.code(rest)]),
            Comp::Match(structure, rest) => Form::Match.of([self.structure(structure), self.code(rest)]),
            Comp::Unbox(value, rest) => Form::Unbox.of([self.atom(value), self.code(rest)]),
            Comp::Call(head, frames) => {
                let stack = self.flat(Flat::of_stack(self.store, &frames));
                match head {
                    Head::Code(code) => Form::Match.of([stack, self.code(code)]),
                    Head::Closure(closure) => Form::Call.of([self.atom(closure), stack]),
                    Head::Procedure(body) => Form::Enter.of([self.comp(body), stack]),
                    Head::Primitive(primitive) => Form::Primitive(primitive).of([stack]),
                }
            }
            Comp::Rec(vars, codes, body) => self.under(vars.iter().copied(), |this| {
                let mut parts: Vec<_> = codes.into_iter().map(|code| this.code(code)).collect();
                parts.push(this.comp(body));
                Form::Rec.of(parts)
            }),
        })
    }

    fn code(&mut self, code: NodeId) -> Tree {
        let arms = spine::arms(self.store, code).arms;
        let arm = |arm: spine::Arm| {
            let holes: Arc<[Representation]> = arm.atoms().map(|(_, hole)| hole).collect();
            let body = self.under(arm.atoms().map(|(var, _)| var), |this| this.comp(arm.body));
            Form::Arm(Shape { choices: spine::choices(&arm.steps).into(), holes }).of([body])
        };
        Form::Code.of(Vec::from_iter(arms.into_iter().map(arm)))
    }

    fn structure(&mut self, node: NodeId) -> Tree {
        self.flat(Flat::of_structure(self.store, node))
    }

    fn flat(&mut self, Flat { choices, atoms }: Flat) -> Tree {
        Form::Structure(choices.into()).of(Vec::from_iter(atoms.into_iter().map(|atom| self.atom(atom))))
    }

    fn atom(&mut self, node: NodeId) -> Tree {
        deep(|| match spine::value(self.store, node) {
            Value::Variable(var) => Form::Variable(self.depth - 1 - self.levels[var]).of([]),
            Value::Literal(&Literal::Int(n)) | Value::Natural(n) => Form::Int(n).of([]),
            Value::Literal(Literal::Float(x)) => Form::Float(x.to_bits()).of([]),
            Value::Literal(Literal::Str(bytes)) => Form::Str(bytes.clone()).of([]),
            Value::Boxed(contents) => Form::Boxed.of([self.structure(contents)]),
            Value::Clos(code) => Form::Clos.of([self.code(code)]),
            Value::Fold(inside) | Value::Unfold(inside) => self.atom(inside),
            Value::Tuple(_) | Value::Inj(..) | Value::Pack(..) => stuck(),
        })
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (form, parts) = self.view();
        let choices = |choices: &[u32]| choices.iter().map(|choice| format!("{choice}.")).collect::<String>();
        let (open, joint, close) = match form {
            Form::Variable(index) => return write!(f, "x{index}"),
            Form::Int(n) => return write!(f, "{n}"),
            Form::Float(bits) => return write!(f, "{:?}", f64::from_bits(*bits)),
            Form::Cell(at) => return write!(f, "cell{at}"),
            Form::Str(bytes) => {
                let mut text = String::new();
                quote(bytes, &mut text);
                (text, "", "")
            }
            Form::Boxed => ("box ".into(), "", ""),
            Form::Clos => ("clos ".into(), "", ""),
            Form::Member(at) => (format!("member {at} of ["), ", ", "]"),
            Form::Structure(shape) => (choices(shape) + "(", ", ", ")"),
            Form::Code => ("{".into(), " | ", "}"),
            Form::Arm(shape) => {
                let holes: Vec<_> = shape.holes.iter().map(|hole| hole.name()).collect();
                (format!("{}({}) -> ", choices(&shape.choices), holes.join(", ")), "", "")
            }
            Form::Ret => ("ret ".into(), "", ""),
            Form::Proc => ("proc ".into(), "", ""),
            Form::Do => ("do ".into(), " as ", ""),
            Form::Match => ("match ".into(), " as ", ""),
            Form::Unbox => ("unbox ".into(), " as ", ""),
            Form::Call => ("call ".into(), " ", ""),
            Form::Enter => ("enter (".into(), ") ", ""),
            Form::Primitive(primitive) => (format!("{}# ", RULES[*primitive as usize].name), "", ""),
            Form::Rec => ("rec [".into(), ", ", "]"),
        };
        f.write_str(&open)?;
        for (position, part) in parts.iter().enumerate() {
            f.write_str(if position > 0 { joint } else { "" })?;
            deep(|| part.fmt(f))?;
        }
        f.write_str(close)
    }
}

impl fmt::Display for Untyped {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.term.fmt(f)?;
        for (at, cell) in self.cells.iter().enumerate() {
            write!(f, "\ncell{at} = {}", Form::Structure([].into()).of(&cell[..]))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Untyped {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
