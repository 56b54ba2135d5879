//! Terms of a given type. Each is an atom, so none needs more parentheses.

use super::scope::{Generator, Variable, tuple};
use super::types::{Binder, Type, UNIT};

const INTS: [&str; 14] = [
    "1",
    "0",
    "2",
    "3",
    "5",
    "8",
    "(-1)",
    "(-7)",
    "63",
    "255",
    "1000003",
    "2147483648",
    "(-1099511627777)",
    "4611686018427387903",
];
const FLOATS: [&str; 8] = ["1.5", "0.", "2.", "0.1", "(-. 3.25)", "1e10", "7.", "1e-3"];
const STRINGS: [&str; 6] = ["\"a\"", "\"\"", "\"bc\"", "\"seven b\"", "\"eight by\"", "\"é\\\"\\n\""];

impl Generator<'_> {
    pub fn program(&mut self) -> String {
        let (mut text, mut results) = (String::new(), Vec::new());
        while !self.choices.is_spent() {
            if self.choices.one_in(8) {
                let (ty, name) = (self.type_over(&[], 2), self.name("t"));
                text += &format!("type {name} = {} in\n", self.show(&ty));
                self.abbreviations.push((ty, name));
            }
            let before = self.scope.len();
            text += &(self.statement(3) + "\n");
            // What is not observed could be miscompiled unseen.
            let defined = self.scope[before..].to_vec();
            for Variable { name, ty } in defined {
                let (digest, result) = (self.digest(&name, &ty, &[]), self.name("r"));
                text += &format!("let {result} = {digest} in\n");
                if self.features.effects && self.choices.one_in(2) {
                    text += &format!("print_int {result}; print_string \"\\n\";\n");
                }
                results.push(result);
            }
        }
        let is_closed = |ty: &Type| !ty.has_counter() && !ty.any(&|part| matches!(part, Type::Free(_)));
        results.extend(self.find(|_, var| is_closed(&var.ty)).map(|var| var.name));
        text + &tuple(results) + "\n"
    }

    /// The start of an expression, such as `let .. in`. What it binds stays in scope.
    fn statement(&mut self, depth: usize) -> String {
        let special = match self.choices.below(10) {
            3 | 4 => self.find(|_, var| !var.ty.parts().is_empty()).map(|var| {
                let (term, ty) = self.consume(var.name, var.ty, depth);
                self.bind(term, &ty)
            }),
            5 | 6 if self.features.recursion && depth > 0 => Some(self.recursion(depth - 1)),
            7 | 8 => self.effect(depth).map(|effect| effect + ";"),
            _ => None,
        };
        special.unwrap_or_else(|| {
            let ty = self.ty(depth.clamp(1, 3));
            let term = self.term(&ty, depth);
            self.bind(term, &ty)
        })
    }

    pub fn bind(&mut self, term: String, ty: &Type) -> String {
        if let (Type::Bind(Binder::Exists, body), false) = (ty, self.choices.one_in(3)) {
            let hidden = self.type_variable();
            return format!(
                "unpack [{}] {} = {term} in",
                self.show(&hidden),
                self.pattern(&body.open(&hidden))
            );
        }
        let shadowed = self.choices.one_in(8).then(|| self.find(|_, var| var.name.starts_with('x')));
        if let Some(Variable { name, .. }) = shadowed.flatten() {
            self.scope.push(Variable { name: name.clone(), ty: ty.clone() });
            return format!("let {name} : {} = {term} in", self.show(ty));
        }
        format!("let {} = {term} in", self.pattern(ty))
    }

    fn effect(&mut self, depth: usize) -> Option<String> {
        let cell = self.find(|_, var| matches!(var.ty, Type::Ref(_) | Type::Array(_)));
        match cell.as_ref().map(|var| (&var.name, &var.ty)).filter(|_| !self.choices.one_in(3)) {
            Some((name, Type::Ref(content))) => {
                Some(format!("(ref_set [{}] {name} {})", self.show(content), self.term(content, depth)))
            }
            Some((name, Type::Array(content))) => {
                let (index, value) = (self.index(depth), self.term(content, depth));
                Some(format!("(array_set [{}] {name} {index} {value})", self.show(content)))
            }
            _ if !self.features.effects => None,
            _ => Some(match self.choices.below(3) {
                1 if self.features.floats => format!("(print_float {})", self.term(&Type::Float, depth)),
                2 if self.features.strings => format!("(print_string {})", self.term(&Type::Str, depth)),
                _ => format!("(print_int {})", self.term(&Type::Int, depth)),
            }),
        }
    }

    pub fn term(&mut self, goal: &Type, depth: usize) -> String {
        if let Type::Counter(argument) = goal {
            return argument.clone();
        }
        let Some(less) = depth.checked_sub(1).filter(|_| !self.choices.is_spent()) else {
            let is_wanted = self.choices.is_spent() || !self.choices.one_in(4);
            let var = is_wanted.then(|| self.find(|_, var| var.ty == *goal)).flatten();
            return var.map_or_else(|| self.introduce(goal, 0), |var| var.name);
        };
        let special = match self.choices.below(16) {
            5..=8 => self.reach(goal, less),
            9..=11 => {
                Some(self.scoped(|this| format!("({} {})", this.statement(less), this.term(goal, depth))))
            }
            12 => {
                let (word, ty) = self.choices.pick(&[("if", Type::bool()), ("if0", Type::Int)]);
                let [test, yes, no] = [&ty, goal, goal].map(|ty| self.term(ty, less));
                Some(format!("({word} {test} then {yes} else {no})"))
            }
            13 | 14 => Some(self.case(goal, less)),
            15 if self.may_fail(3) => {
                let (test, value) = (self.term(&Type::bool(), less), self.term(goal, less));
                Some(format!(
                    "(if {test} then fail [{}] \"{}\" else {value})",
                    self.show(goal),
                    self.name("e")
                ))
            }
            15 => {
                let from = self.ty(1);
                let function = self.introduce(&Type::fun(from.clone(), goal.clone()), less);
                Some(format!("({function} {})", self.term(&from, less)))
            }
            _ => None,
        };
        special.unwrap_or_else(|| self.introduce(goal, depth))
    }

    /// Failures are rare, since one hides the rest of the program.
    fn may_fail(&mut self, rarity: usize) -> bool {
        self.features.failures && self.choices.one_in(4 * rarity)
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
    fn introduce(&mut self, goal: &Type, depth: usize) -> String {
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
            Type::Free(_) | Type::Bound(_) | Type::Counter(_) => {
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

    fn infix(&mut self, signs: &[&str], ty: &Type, depth: usize) -> String {
        format!("({} {} {})", self.term(ty, depth), self.choices.pick(signs), self.term(ty, depth))
    }

    fn prefix(&mut self, names: &[&str], operands: &[Type], depth: usize) -> String {
        let operands: Vec<_> = operands.iter().map(|ty| self.term(ty, depth)).collect();
        format!("({} {})", self.choices.pick(names), operands.join(" "))
    }

    fn integer(&mut self, depth: usize) -> String {
        match self.choices.below(12) {
            5 => self.prefix(&["lxor", "land", "lor", "lsl", "lsr", "asr"], &[Type::Int, Type::Int], depth),
            6 => {
                let [dividend, mut divisor] = [(); 2].map(|()| self.term(&Type::Int, depth));
                if !self.may_fail(1) {
                    divisor = self.choices.pick(&[&format!("(lor {divisor} 1)"), "2", "7", "(-8)"]).into();
                }
                format!("({dividend} {} {divisor})", self.choices.pick(&["/", "mod"]))
            }
            7 if self.features.floats => self.prefix(&["int_of_float"], &[Type::Float], depth),
            8 if self.features.strings => {
                format!("(string_get ({} ^ \"!\") 0)", self.term(&Type::Str, depth))
            }
            9 => match self.find(|_, var| var.ty.size() < 12) {
                Some(var) => self.digest(&var.name, &var.ty, &[]),
                None => self.prefix(&["-"], &[Type::Int], depth),
            },
            10 => {
                let ty = Some(self.ty(2)).filter(Type::is_data).unwrap_or(Type::Int);
                self.prefix(&[&format!("compare [{}]", self.show(&ty))], &[ty.clone(), ty], depth)
            }
            _ => self.infix(&["+", "-", "*"], &Type::Int, depth),
        }
    }

    fn float(&mut self, depth: usize) -> String {
        match self.choices.below(5) {
            3 => self.prefix(&["float_of_int"], &[Type::Int], depth),
            4 => self.prefix(&["-.", "abs_float", "sqrt", "floor", "sin"], &[Type::Float], depth),
            _ => self.infix(&["+.", "-.", "*.", "/."], &Type::Float, depth),
        }
    }

    fn string(&mut self, depth: usize) -> String {
        match self.choices.below(5) {
            2 => self.prefix(&["string_of_int"], &[Type::Int], depth),
            // The sign of a NaN is not specified.
            3 if self.features.floats => {
                format!("(string_of_float {})", self.prefix(&["abs_float"], &[Type::Float], depth))
            }
            4 => {
                format!("(string_sub ({} ^ \"wxyz\") {} 1)", self.term(&Type::Str, depth), self.index(depth))
            }
            _ => self.infix(&["^"], &Type::Str, depth),
        }
    }

    fn test(&mut self, depth: usize) -> String {
        let ty = match self.choices.below(8) {
            4 if self.features.floats => Type::Float,
            5 if self.features.strings => Type::Str,
            6 => return self.infix(&["&&", "||"], &Type::bool(), depth),
            7 => return self.prefix(&["not"], &[Type::bool()], depth),
            _ => Type::Int,
        };
        self.infix(&["<", "=", "<>", "<=", ">", ">="], &ty, depth)
    }
}
