//! Terms of a given type. Each is an atom, so none needs more parentheses.

use super::primitives::{FLOATS, INTS, STRINGS};
use super::scope::{Generator, Variable, tuple};
use super::types::{Binder, Type, UNIT};

impl Generator<'_> {
    pub fn term(&mut self, goal: &Type, depth: usize) -> String {
        if let Type::Counter(argument) = goal {
            return argument.clone();
        }
        if self.features.effects && self.choices.one_in(16) {
            return self.traced(goal, depth);
        }
        let Some(less) = depth.checked_sub(1).filter(|_| !self.choices.is_spent()) else {
            let is_wanted = self.choices.is_spent() || !self.choices.one_in(4);
            let var = is_wanted.then(|| self.find(|_, var| var.ty == *goal)).flatten();
            return var.map_or_else(|| self.introduce(goal, 0), |var| var.name);
        };
        let special = match self.choices.below(18) {
            5..=8 => self.reach(goal, less),
            9..=11 => {
                Some(self.scoped(|this| format!("({} {})", this.statement(less), this.term(goal, depth))))
            }
            12 => {
                let test = match self.choices.below(4) {
                    0 | 1 => format!("if {}", self.term(&Type::bool(), less)),
                    2 => format!("if0 {}", self.term(&Type::Int, less)),
                    _ => format!("if0 land {} 1", self.term(&Type::Int, less)),
                };
                Some(format!("({test} then {} else {})", self.term(goal, less), self.term(goal, less)))
            }
            13 | 14 => Some(self.case(goal, less)),
            15 if self.may_fail(2) => Some(self.failure(goal, less)),
            15 | 16 => Some(self.redex(goal, less)),
            17 if self.features.handlers && self.features.failures => Some(self.handled(goal, less)),
            _ => None,
        };
        special.unwrap_or_else(|| self.introduce(goal, depth))
    }

    /// A term that shows whether, when and how often it runs.
    pub fn traced(&mut self, goal: &Type, depth: usize) -> String {
        format!("(print_string \"{}\"; {})", self.name("@"), self.term(goal, depth))
    }

    /// A constructor that meets its own destructor, as optimisers look for.
    fn redex(&mut self, goal: &Type, depth: usize) -> String {
        match self.choices.below(8) {
            2..=4 => {
                let (mut fields, index) = (vec![self.ty(0)], self.choices.below(2));
                fields.insert(index, goal.clone());
                format!("{}.{index}", self.introduce(&Type::Tuple(fields), depth + 1))
            }
            5 | 6 if self.features.polymorphism => {
                let (var, is_generic) = (self.type_variable(), self.choices.one_in(2));
                let (instance, result) = if is_generic { (goal.clone(), &var) } else { (self.ty(0), goal) };
                let ty = Type::fun(var.clone(), result.clone()).close(Binder::All, &var);
                format!(
                    "({} [{}] {})",
                    self.introduce(&ty, depth),
                    self.show(&instance),
                    self.term(&instance, depth)
                )
            }
            7 if self.features.recursive_types => {
                let mu = Type::Bind(Binder::Mu, goal.clone().into());
                format!("(unfold (fold [{}] {}))", self.show(&mu), self.term(goal, depth))
            }
            _ => {
                let from = self.ty(1);
                let function = self.introduce(&Type::fun(from.clone(), goal.clone()), depth);
                format!("({function} {})", self.term(&from, depth))
            }
        }
    }

    pub fn failure(&mut self, goal: &Type, depth: usize) -> String {
        let (ty, message) = (self.show(goal), self.name("e"));
        let stop = match self.choices.below(4) {
            1 | 2 if self.is_guarded => format!("raise [{ty}] {} \"{message}\"", self.choices.pick(&INTS)),
            2 => format!("exit [{ty}] 3"),
            3 => format!("case [{ty}] fail [void] \"{message}\" of {{ }}"),
            _ => format!("fail [{ty}] \"{message}\""),
        };
        format!("(if {} then ({stop}) else {})", self.term(&Type::bool(), depth), self.term(goal, depth))
    }

    /// Failures are rare, since one hides the rest of the program.
    pub fn may_fail(&mut self, rarity: usize) -> bool {
        self.features.failures && self.choices.one_in(if self.is_guarded { rarity } else { 4 * rarity })
    }

    /// An index into an array. Each has at least four elements.
    pub fn index(&mut self, depth: usize) -> String {
        let mask = if self.may_fail(6) { 7 } else { 3 };
        format!("(land {} {mask})", self.term(&Type::Int, depth.min(1)))
    }

    fn case(&mut self, goal: &Type, depth: usize) -> String {
        let var = self.find(|_, var| matches!(var.ty, Type::Sum(_) | Type::Bind(Binder::Mu, _)));
        let (subject, ty) = match var.filter(|_| !self.choices.one_in(3)) {
            Some(Variable { ref name, ty: ref own @ Type::Bind(_, ref body) }) => {
                (format!("unfold {name}"), body.open(own))
            }
            Some(Variable { name, ty }) => (name, ty),
            None => {
                let ty = Type::Sum(vec![self.ty(0), self.ty(1)]);
                (self.term(&ty, depth), ty)
            }
        };
        let summands = ty.parts();
        let depth = if summands.len() > 3 { 0 } else { depth };
        let arm =
            |ty: &&Type| self.scoped(|this| format!("{} -> {}", this.pattern(ty), this.term(goal, depth)));
        format!("(case {subject} of {{ {} }})", summands.iter().map(arm).collect::<Vec<_>>().join(" | "))
    }

    /// A term that starts with the goal's own constructor, or an operator.
    pub fn introduce(&mut self, goal: &Type, depth: usize) -> String {
        let less = depth.saturating_sub(1);
        match goal {
            Type::Int if depth > 0 => self.integer(less),
            Type::Int if self.features.effects && self.choices.one_in(4) => "(arg_count ())".into(),
            Type::Int => self.choices.pick(&INTS).into(),
            Type::Float if depth > 0 => self.float(less),
            Type::Float => self.choices.pick(&FLOATS).into(),
            Type::Str if depth > 0 => self.string(less),
            Type::Str => self.choices.pick(&STRINGS).into(),
            Type::Tuple(_) if *goal == UNIT && depth > 0 => self.effect(less).unwrap_or("()".into()),
            Type::Tuple(fields) => tuple(fields.iter().map(|field| self.term(field, less)).collect()),
            Type::Sum(_) if *goal == Type::bool() && depth > 0 => self.test(less),
            Type::Sum(summands) => {
                let index = self.choices.below(summands.len());
                self.inject(goal, index, less)
            }
            Type::Fun(..) | Type::Bind(Binder::All, _) => self.function(|this| {
                let (param, result) = this.parameter(goal);
                let body = match goal {
                    Type::Fun(..) => this.term(&result, depth),
                    _ if this.features.effects && this.choices.one_in(5) => {
                        format!("(print_string \"@\"; {})", this.introduce(&result, depth))
                    }
                    _ => this.introduce(&result, depth),
                };
                format!("(fun {param} -> {body})")
            }),
            Type::Bind(Binder::Exists, body) => {
                let hidden = self.ty(depth.min(1));
                let content = self.term(&body.open(&hidden), depth.min(2));
                format!("(pack [{}] [{}] {content})", self.show(&hidden), self.show(goal))
            }
            Type::Bind(Binder::Mu, body) => {
                let index = if depth == 0 { 0 } else { body.parts().len() - 1 - self.choices.below(2) };
                format!("(fold [{}] {})", self.show(goal), self.inject(&body.open(goal), index, less))
            }
            Type::Ref(content) => format!("(ref_new [{}] {})", self.show(content), self.term(content, less)),
            Type::Array(content) => {
                let length = 4 + self.choices.below(3);
                format!("(array_make [{}] {length} {})", self.show(content), self.term(content, less))
            }
            Type::App(operator, argument) => self.make(operator, argument, less),
            Type::Free(_) | Type::Bound(_) | Type::Bind(Binder::Fun, _) | Type::Counter(_) => {
                self.find(|_, var| var.ty == *goal).expect("each type variable has a witness").name
            }
        }
    }

    fn inject(&mut self, sum: &Type, index: usize, depth: usize) -> String {
        format!("(inj {index} [{}] {})", self.show(sum), self.term(sum.parts()[index], depth))
    }

    /// Binds the first parameter of a function or a type abstraction, and gives the rest of its type.
    pub fn parameter(&mut self, ty: &Type) -> (String, Type) {
        let parts = ty.parts();
        if let [from, to] = parts[..] {
            return (format!("({} : {})", self.pattern(from), self.show(from)), to.clone());
        }
        let var = self.type_variable();
        (format!("[{}]", self.show(&var)), parts[0].open(&var))
    }
}
