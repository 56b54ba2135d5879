//! The generator's state, and how it picks types.
//!
//! Every type picked has a value. A type variable is used only where some variable has that type, so
//! a `forall` takes one as its first argument and an `exists` holds one; and the first summand of a
//! `mu` is not recursive.

use super::types::{Binder, Type, UNIT};
use super::{Features, choices::Choices};

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
}

pub struct Generator<'a> {
    pub choices: Choices<'a>,
    pub features: Features,
    pub scope: Vec<Variable>,
    pub abbreviations: Vec<(Type, String)>,
    /// Code in a function never takes code out of a cell, so no cell can tie a loop.
    in_function: bool,
    /// Whether this is inside a `try`, where a failure hides little.
    pub is_guarded: bool,
    names: usize,
}

impl<'a> Generator<'a> {
    pub fn new(choices: Choices<'a>, features: Features) -> Self {
        Generator {
            choices,
            features,
            scope: Vec::new(),
            abbreviations: Vec::new(),
            in_function: false,
            is_guarded: false,
            names: 0,
        }
    }

    pub fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    pub fn type_variable(&mut self) -> Type {
        self.names += 1;
        Type::Free(self.names)
    }

    pub fn show(&self, ty: &Type) -> String {
        ty.show(0, &self.abbreviations)
    }

    pub fn scoped<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        let outer = (self.scope.len(), self.in_function);
        let result = inside(self);
        self.scope.truncate(outer.0);
        self.in_function = outer.1;
        result
    }

    pub fn function<R>(&mut self, inside: impl FnOnce(&mut Self) -> R) -> R {
        self.scoped(|this| {
            this.in_function = true;
            inside(this)
        })
    }

    pub fn can_read(&self, content: &Type) -> bool {
        !self.in_function || content.is_data()
    }

    /// A variable that passes the test and is not shadowed, most often a recent one.
    pub fn find(&mut self, test: impl Fn(&Self, &Variable) -> bool) -> Option<Variable> {
        let count = self.scope.len();
        let span = self.choices.pick(&[2, 4, 8, 32]);
        let skipped = self.choices.below(span);
        let is_visible =
            |at: usize| self.scope[at + 1..].iter().all(|later| later.name != self.scope[at].name);
        let mut order = (0..count).map(|back| count - 1 - (back + skipped) % count);
        order.find(|&at| test(self, &self.scope[at]) && is_visible(at)).map(|at| self.scope[at].clone())
    }

    /// Brings a pattern's variables into scope. Only names that start with `x` are ever shadowed.
    pub fn pattern(&mut self, ty: &Type) -> String {
        let is_variable = |ty: &Type| matches!(ty, Type::Free(_));
        match ty {
            Type::Tuple(fields) if fields.iter().any(is_variable) || self.choices.one_in(2) => {
                tuple(fields.iter().map(|field| self.pattern(field)).collect())
            }
            _ => {
                let name = self.name(if is_variable(ty) { "w" } else { "x" });
                self.scope.push(Variable { name: name.clone(), ty: ty.clone() });
                name
            }
        }
    }

    /// A type, often one that some variable has.
    pub fn ty(&mut self, depth: usize) -> Type {
        let is_reusable = |_: &Self, var: &Variable| var.ty.size() < 16 && !var.ty.has_counter();
        if let Some(var) = self.choices.one_in(3).then(|| self.find(is_reusable)).flatten() {
            return var.ty;
        }
        let witnessed = self.scope.iter().rev().filter(|var| matches!(var.ty, Type::Free(_)));
        let mut vars: Vec<_> = witnessed.take(2).map(|var| var.ty.clone()).collect();
        if let Some(operator) = self.operator() {
            let mut argument = self.type_over(&vars, 0);
            if self.choices.one_in(6) {
                argument = Type::apply(operator.clone(), argument);
            }
            vars.push(Type::apply(operator, argument));
        }
        self.type_over(&vars, depth)
    }

    pub fn type_over(&mut self, vars: &[Type], depth: usize) -> Type {
        let features = self.features;
        if depth == 0 {
            return match self.choices.below(if vars.is_empty() { 6 } else { 12 }) {
                2 if features.floats => Type::Float,
                3 if features.strings => Type::Str,
                4 => Type::bool(),
                5 => UNIT,
                6.. => self.choices.pick(vars),
                _ => Type::Int,
            };
        }
        let depth = depth - 1;
        match self.choices.below(14) {
            2 | 3 => Type::Tuple(self.row(vars, depth)),
            4 => Type::Sum(self.row(vars, depth)),
            5..=7 => Type::fun(self.type_over(vars, depth), self.type_over(vars, depth)),
            8 | 9 if features.polymorphism => self.universal(vars, depth, |body| body),
            10 if features.existentials => {
                let hidden = self.type_variable();
                let rest = self.type_over(&[vars, &[hidden.clone(), hidden.clone()]].concat(), depth.max(1));
                let measure = Type::fun(hidden.clone(), Type::Int);
                Type::Tuple(vec![hidden.clone(), measure, rest]).close(Binder::Exists, &hidden)
            }
            11 if features.recursive_types => self.recursive(vars, depth),
            12 if features.mutation => Type::Ref(self.type_over(vars, depth).into()),
            13 if features.mutation => Type::Array(self.type_over(vars, depth).into()),
            _ => self.type_over(vars, 0),
        }
    }

    /// Now and then it is wider than a machine's argument registers.
    fn row(&mut self, vars: &[Type], depth: usize) -> Vec<Type> {
        let width = self.choices.pick(&[2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 1, 13]);
        (0..width).map(|_| self.type_over(vars, if width > 3 { 0 } else { depth })).collect()
    }

    /// `forall a. wrap(a -> ..)` or `forall a b. wrap(b * a -> ..)`.
    pub fn universal(&mut self, vars: &[Type], depth: usize, wrap: fn(Type) -> Type) -> Type {
        let new: Vec<_> = (0..self.choices.pick(&[1, 1, 2])).map(|_| self.type_variable()).collect();
        let first = if let [only] = &new[..] { only.clone() } else { Type::Tuple(new.clone()) };
        let body = Type::fun(first, self.type_over(&[vars, &new, &new].concat(), depth));
        new.iter().fold(wrap(body), |body, var| body.close(Binder::All, var))
    }

    /// The recursion is strictly positive and never through a cell, so values are finite.
    fn recursive(&mut self, vars: &[Type], depth: usize) -> Type {
        let own = self.type_variable();
        let mut summands = vec![self.type_over(vars, 0)];
        for _ in 0..self.choices.pick(&[1, 1, 2]) {
            let item = self.type_over(vars, depth);
            summands.push(match self.choices.below(6) {
                3 => Type::Tuple(vec![own.clone(), item, own.clone()]),
                4 => Type::Tuple(vec![item, Type::fun(UNIT, own.clone())]),
                5 => own.clone(),
                _ => Type::Tuple(vec![item, own.clone()]),
            });
        }
        Type::Sum(summands).close(Binder::Mu, &own)
    }
}

pub fn tuple(fields: Vec<String>) -> String {
    format!("({}{})", fields.join(", "), if fields.len() == 1 { "," } else { "" })
}
