//! What to unbox. These are choices only: whatever they are, the output is well typed.
//!
//! Two things limit them. An unboxed sum copies the code that matches it, once for each shape. And a
//! call whose result must be unboxed is no tail call, so a function that ends by calling an unknown
//! one keeps its result boxed, lest a loop through it fill the stack.

use super::deep;
use super::outline::{Form, Outline, Part};
use crate::cbuv::convention::Plan;
use rustc_hash::FxHashMap;
use std::slice;

/// The most arguments that a worker takes.
const ARITY: usize = 64;
/// The most shapes of a worker's arguments, and of its result.
const ARGUMENT_SHAPES: usize = 4;
const RESULT_SHAPES: usize = 8;
/// The most fields, at any depth, that one argument, result or summand is unboxed into.
const FIELDS: usize = 12;
/// The most copies of any code, and the most parts that copied code may have.
const COPIES: usize = 16;
const SMALL_CODE: usize = 1000;

#[derive(Default)]
pub(super) struct Survey {
    functions: Vec<Function>,
    /// The function that a `thunk` is, or the first of those that a `let rec` defines.
    defined: FxHashMap<usize, usize>,
    sequels: FxHashMap<usize, Sequel>,
}

struct Surveyor<'a> {
    outline: &'a Outline,
    found: Survey,
    /// The variables that are known functions.
    known: FxHashMap<u32, Partial>,
    /// The parts met so far.
    size: usize,
}

#[derive(Default)]
struct Function {
    arity: usize,
    size: usize,
    is_called: bool,
    /// Whether a chain of tail calls leads from it to an unknown function.
    is_open: bool,
    /// The functions that end by calling it.
    tail_callers: Vec<usize>,
}

/// A known function, and the number of arguments that it awaits.
#[derive(Clone, Copy)]
struct Partial(usize, usize);

/// What follows `let x <- m in`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sequel {
    /// A `case` on `x`.
    Scrutinises,
    Small,
    Large,
}

impl Survey {
    pub fn of(outline: &Outline) -> Survey {
        let mut surveyor = Surveyor { outline, found: Survey::default(), known: <_>::default(), size: 0 };
        surveyor.walk(outline.body(), None);
        let mut survey = surveyor.found;
        let mut open: Vec<_> = (0..survey.functions.len()).filter(|&f| survey.functions[f].is_open).collect();
        while let Some(function) = open.pop() {
            survey.functions[function].is_open = true;
            open.append(&mut survey.functions[function].tail_callers);
        }
        survey
    }

    /// The plan for a `thunk`, if it is to be a worker.
    pub fn plan(&self, thunk: usize, copies: usize) -> Option<Plan> {
        self.defined.contains_key(&thunk).then(|| self.member(thunk, 0, copies)).filter(|plan| plan.arity > 0)
    }

    /// The plan for one definition of a group.
    pub fn member(&self, group: usize, position: usize, copies: usize) -> Plan {
        let (function, mut plan) = (&self.functions[self.defined[&group] + position], Self::join());
        if !function.is_called || function.arity == 0 {
            return Plan::default();
        }
        let shapes = if function.size <= SMALL_CODE { COPIES / copies } else { 1 };
        (plan.arity, plan.argument_shapes) = (function.arity, shapes.clamp(1, ARGUMENT_SHAPES));
        if function.is_open {
            plan.result_shapes = 0;
        }
        plan
    }

    /// The plan for the arms of a `case` that is not in tail position.
    pub fn join() -> Plan {
        let mut plan = Plan::default();
        (plan.result_shapes, plan.fields) = (RESULT_SHAPES, FIELDS);
        plan
    }

    pub fn sequel(&self, to: usize, copies: usize) -> Sequel {
        match self.sequels[&to] {
            Sequel::Small if copies * RESULT_SHAPES > COPIES => Sequel::Large,
            sequel => sequel,
        }
    }
}

impl<'a> Surveyor<'a> {
    /// Surveys a term that is in tail position in `owner`, and gives the function that it is known to be.
    fn walk(&mut self, term: &'a Part, owner: Option<usize>) -> Option<Partial> {
        self.size += 1;
        deep(|| match (term.form, self.outline.parts(term)) {
            (Form::Variable(variable), _) => self.known.get(&variable).copied(),
            (Form::Return(_), [value]) => self.walk(value, None),
            (Form::Force, _) if let Some(comp) = self.forced(term) => self.walk(comp, owner),
            (Form::Force, [thunk]) => {
                let callee = self.walk(thunk, None);
                callee.inspect(|&Partial(function, _)| self.found.functions[function].is_called = true);
                self.called(callee, owner, 0)
            }
            (Form::Application, [function, argument @ ..]) => {
                argument.iter().for_each(|argument| _ = self.walk(argument, None));
                let written = self.forced(function).unwrap_or(function);
                if let (Form::Abstraction, [_binder, body]) = (written.form, self.outline.parts(written)) {
                    return self.walk(body, owner);
                }
                let callee = self.walk(function, None);
                self.called(callee, owner, 1)
            }
            (Form::Projection, [pair]) => {
                self.walk(pair, None);
                self.called(None, owner, 0)
            }
            (Form::To(id), [first, Part { form: Form::Binder(variable), .. }, body]) => {
                self.sequence(id, first, *variable, body, owner)
            }
            (Form::Rec(id), [group @ .., body]) => {
                self.group(id, group);
                self.walk(body, owner)
            }
            (form, parts) => {
                let owner = owner.filter(|_| form != Form::Thunk);
                parts.iter().for_each(|part| _ = self.walk(part, owner));
                None
            }
        })
    }

    /// Notes that `callee` is given some arguments, and gives what is left of it.
    fn called(&mut self, callee: Option<Partial>, owner: Option<usize>, arguments: usize) -> Option<Partial> {
        let functions = &mut self.found.functions;
        match (callee, owner) {
            (Some(Partial(function, awaits)), _) if awaits > arguments => {
                return Some(Partial(function, awaits - arguments));
            }
            (Some(Partial(function, _)), Some(owner)) => functions[function].tail_callers.push(owner),
            (None, Some(owner)) => functions[owner].is_open = true,
            (_, None) => {}
        }
        None
    }

    /// `let variable <- first in body`
    fn sequence(
        &mut self,
        id: usize,
        first: &'a Part,
        variable: u32,
        body: &'a Part,
        owner: Option<usize>,
    ) -> Option<Partial> {
        let value = match self.returned(first) {
            Some((id, thunk)) if thunk.form == Form::Thunk => {
                let function = self.declare(id, slice::from_ref(thunk));
                self.define(function, thunk);
                self.value_of(function)
            }
            _ => self.walk(first, None),
        };
        self.known.extend(value.map(|value| (variable, value)));
        let before = self.size;
        let result = self.walk(body, owner);
        let sequel = match self.size - before {
            _ if self.scrutinises(body, variable) => Sequel::Scrutinises,
            ..=SMALL_CODE => Sequel::Small,
            _ => Sequel::Large,
        };
        self.found.sequels.insert(id, sequel);
        result
    }

    /// The binders of a `let rec`, and then as many definitions.
    fn group(&mut self, id: usize, group: &'a [Part]) {
        let (binders, defs) = group.split_at(group.len() / 2);
        let first = self.declare(id, defs);
        for (binder, function) in binders.iter().zip(first..) {
            if let (Form::Binder(variable), Some(value)) = (binder.form, self.value_of(function)) {
                self.known.insert(variable, value);
            }
        }
        defs.iter().zip(first..).for_each(|(def, function)| self.define(function, def));
    }

    /// Numbers the functions that `thunks` are, and gives the first number. A term that the program
    /// holds twice keeps its numbers.
    fn declare(&mut self, id: usize, thunks: &'a [Part]) -> usize {
        if let Some(&first) = self.found.defined.get(&id) {
            return first;
        }
        let first = self.found.functions.len();
        self.found.defined.insert(id, first);
        for thunk in thunks {
            self.found.functions.push(Function { arity: self.parameters(thunk).0, ..<_>::default() });
        }
        first
    }

    fn define(&mut self, function: usize, thunk: &'a Part) {
        let before = self.size;
        self.walk(self.parameters(thunk).1, Some(function));
        self.found.functions[function].size = self.size - before;
    }

    fn value_of(&self, function: usize) -> Option<Partial> {
        Some(Partial(function, self.found.functions[function].arity)).filter(|it| it.1 > 0)
    }

    /// The `v` of `return v`, with its id, unless it is a constant.
    fn returned(&self, comp: &Part) -> Option<(usize, &'a Part)> {
        let (Form::Return(id), [value]) = (comp.form, self.outline.parts(comp)) else { return None };
        Some((id, value))
    }

    /// The `m` of `force (thunk m)`.
    fn forced(&self, comp: &Part) -> Option<&'a Part> {
        let (Form::Force, [thunk]) = (comp.form, self.outline.parts(comp)) else { return None };
        (thunk.form == Form::Thunk).then(|| self.outline.inside(thunk))
    }

    /// The number of abstractions that a thunk starts with, and what is inside them.
    fn parameters(&self, thunk: &Part) -> (usize, &'a Part) {
        let (mut count, mut body) = (0, self.outline.inside(thunk));
        while count < ARITY {
            let next = match self.returned(body) {
                Some((_, curried)) if count > 0 && curried.form == Form::Thunk => {
                    self.outline.inside(curried)
                }
                _ => body,
            };
            if next.form != Form::Abstraction {
                break;
            }
            (count, body) = (count + 1, self.outline.inside(next));
        }
        (count, body)
    }

    /// Whether `body` is a `case` on `variable`, after a few new names for it.
    fn scrutinises(&self, mut body: &'a Part, mut variable: u32) -> bool {
        for _ in 0..4 {
            let is_it = |value: &Part| value.form == Form::Variable(variable);
            match (body.form, self.outline.parts(body)) {
                (Form::Case, [sum, ..]) => return is_it(sum),
                (Form::To(_), [first, Part { form: Form::Binder(name), .. }, rest])
                    if self.returned(first).is_some_and(|(_, value)| is_it(value)) =>
                {
                    (variable, body) = (*name, rest);
                }
                _ => break,
            }
        }
        false
    }
}
