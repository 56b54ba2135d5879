//! Terms that take a variable apart, and recursion.

use super::scope::{Generator, Variable};
use super::types::{Binder, Type, UNIT};

impl Generator<'_> {
    /// The steps that could come next in using a value: each is the type argument or field that it
    /// takes, and the type that it gives.
    fn steps(&self, ty: &Type, instances: &[&Type]) -> Vec<(usize, Type)> {
        let results = match ty {
            Type::Tuple(fields) => fields.clone(),
            Type::Fun(_, result) => vec![Type::clone(result)],
            Type::Bind(Binder::All, body) => instances.iter().map(|instance| body.open(instance)).collect(),
            Type::Bind(Binder::Mu, body) if ty.size() < 12 => vec![body.open(ty)],
            Type::Ref(content) | Type::Array(content) if self.can_read(content) => vec![Type::clone(content)],
            _ => Vec::new(),
        };
        results.into_iter().enumerate().collect()
    }

    fn step(&mut self, term: &str, ty: &Type, index: usize, instances: &[&Type], depth: usize) -> String {
        match ty {
            Type::Fun(from, _) => format!("({term} {})", self.term(from, depth)),
            Type::Bind(Binder::All, _) => format!("({term} [{}])", self.show(instances[index])),
            Type::Bind(..) => format!("(unfold {term})"),
            Type::Ref(content) => format!("(ref_get [{}] {term})", self.show(content)),
            Type::Array(content) => {
                format!("(array_get [{}] {term} {})", self.show(content), self.index(depth))
            }
            _ => format!("{term}.{index}"),
        }
    }

    fn leads_to(&self, ty: &Type, goal: &Type, instances: &[&Type]) -> bool {
        ty == goal || self.steps(ty, instances).iter().any(|(_, next)| self.leads_to(next, goal, instances))
    }

    /// A use of some variable that has the type `goal`.
    pub fn reach(&mut self, goal: &Type, depth: usize) -> Option<String> {
        // An instance that is polymorphic itself could be instantiated for ever.
        let is_plain = |ty: &&Type| ty.size() < 12 && !ty.any(&|ty| matches!(ty, Type::Bind(Binder::All, _)));
        let parts = match goal {
            Type::Bind(..) => Vec::new(),
            Type::App(_, argument) => vec![&**argument],
            _ => goal.parts(),
        };
        let instances: Vec<_> = [goal].into_iter().chain(parts).filter(is_plain).take(2).collect();
        let Variable { name: mut term, mut ty } =
            self.find(|this, var| this.leads_to(&var.ty, goal, &instances))?;
        while ty != *goal {
            let mut steps = self.steps(&ty, &instances);
            steps.retain(|(_, next)| self.leads_to(next, goal, &instances));
            let (index, next) = self.choices.pick(&steps);
            (term, ty) = (self.step(&term, &ty, index, &instances, depth), next);
        }
        Some(term)
    }

    /// A read of some cell or array, and its type.
    pub fn read(&mut self) -> Option<(String, Type)> {
        let cell = self.find(|this, var| var.ty.is_cell() && this.can_read(var.ty.parts()[0]))?;
        Some((self.step(&cell.name, &cell.ty, 0, &[], 0), cell.ty.parts()[0].clone()))
    }

    /// A use of a value, and its type. It goes at least as far as any counter.
    pub fn consume(&mut self, mut term: String, mut ty: Type, depth: usize) -> (String, Type) {
        loop {
            let instance = self.ty(usize::from(ty.size() < 16));
            let steps = self.steps(&ty, &[&instance]);
            if steps.is_empty() {
                return (term, ty);
            }
            let (index, next) = self.choices.pick(&steps);
            (term, ty) = (self.step(&term, &ty, index, &[&instance], depth.saturating_sub(1)), next);
            if !ty.has_counter() && (self.choices.is_spent() || self.choices.one_in(5)) {
                return (term, ty);
            }
        }
    }

    /// An integer that depends on all of a value. `folds` has the functions that do so for the
    /// recursive types around it.
    pub fn digest(&mut self, term: &str, ty: &Type, folds: &[(Type, String)]) -> String {
        if let Some((_, fold)) = folds.iter().find(|(own, _)| own == ty) {
            return format!("({fold} {term})");
        }
        let name = self.name("d");
        match ty {
            Type::Int => term.into(),
            Type::Float => format!("(int_of_float ({term} *. 64.))"),
            Type::Str => {
                format!("(let {name} = {term} ^ \"!\" in string_length {name} * 256 + string_get {name} 0)")
            }
            Type::Free(_) => match self.find(|_, var| var.ty == Type::fun(ty.clone(), Type::Int)) {
                Some(measure) => format!("({} {term})", measure.name),
                None => format!("(let _ = {term} in 1)"),
            },
            Type::App(operator, argument) => self.measured(term, operator, argument),
            Type::Tuple(fields) => {
                let sum = fields.iter().enumerate().fold("1".to_owned(), |sum, (index, field)| {
                    format!("({sum} * 3 + {})", self.digest(&format!("{name}.{index}"), field, folds))
                });
                format!("(let {name} = {term} in {sum})")
            }
            Type::Sum(summands) => {
                let arm = |(index, ty): (usize, &Type)| match *ty == UNIT {
                    true => format!("_ -> {index}"),
                    false => format!("{name} -> {index} + 5 * {}", self.digest(&name, ty, folds)),
                };
                let arms: Vec<_> = summands.iter().enumerate().map(arm).collect();
                format!("(case {term} of {{ {} }})", arms.join(" | "))
            }
            Type::Bind(Binder::Exists, body) => self.scoped(|this| {
                let hidden = this.type_variable();
                let (content, hidden) = (body.open(&hidden), this.show(&hidden));
                let (pattern, digest) = (this.pattern(&content), this.digest(&name, &content, folds));
                format!("(unpack [{hidden}] {name} = {term} in let {pattern} = {name} in {digest})")
            }),
            Type::Bind(Binder::Mu, body) if self.features.recursion => {
                let folds = [folds, &[(ty.clone(), name.clone())]].concat();
                let sum = self.function(|this| this.digest("(unfold m)", &body.open(ty), &folds));
                format!(
                    "(let m = {term} in let rec {name} (m : {}) : int = {sum} in {name} m)",
                    self.show(ty)
                )
            }
            _ => {
                let instance = self.type_over(&[], 0);
                match self.steps(ty, &[&instance]).pop().filter(|_| !matches!(ty, Type::Bind(Binder::Mu, _)))
                {
                    Some((index, next)) => {
                        let used = self.step(term, ty, index, &[&instance], 0);
                        self.digest(&used, &next, folds)
                    }
                    None => format!("(let _ = {term} in 2)"),
                }
            }
        }
    }

    /// `let rec .. in`. Each function takes a counter, and may call the group only with one less.
    pub fn recursion(&mut self, depth: usize) -> String {
        let counted = |body| Type::fun(Type::Counter(String::new()), body);
        let mut group: Vec<Variable> = Vec::new();
        for _ in 0..self.choices.pick(&[1, 1, 2, 3]) {
            let ty = match (self.choices.below(4), group.last()) {
                (0 | 1, Some(last)) => last.ty.clone(),
                (2, _) if self.features.polymorphism => self.universal(&[], 2, counted),
                (params, _) => {
                    let result = self.ty(1);
                    counted((0..params).fold(result, |rest, _| Type::fun(self.ty(1), rest)))
                }
            };
            group.push(Variable { name: self.name("f"), ty });
        }
        let definitions: Vec<_> = group
            .iter()
            .map(|function| self.function(|this| this.definition(function, &group, depth)))
            .collect();
        let rounds = self.choices.pick(&["2", "1", "3", "5"]);
        self.enter(&group, rounds);
        format!("let rec {} in", definitions.join("\nand "))
    }

    fn enter(&mut self, group: &[Variable], counter: &str) {
        let counted = |var: &Variable| Variable { name: var.name.clone(), ty: var.ty.counted_by(counter) };
        self.scope.extend(group.iter().map(counted));
    }

    fn definition(&mut self, function: &Variable, group: &[Variable], depth: usize) -> String {
        let (mut head, mut result, counter) = (function.name.clone(), function.ty.clone(), self.name("n"));
        while let Type::Fun(..) | Type::Bind(Binder::All, _) = result {
            let param;
            (param, result) = match result.parts()[..] {
                [Type::Counter(_), rest] => (format!("({counter} : int)"), rest.clone()),
                _ => self.parameter(&result),
            };
            head = format!("{head} {param}");
        }
        self.scope.push(Variable { name: counter.clone(), ty: Type::Int });
        let base = self.term(&result, depth.min(1));
        self.enter(group, &format!("({counter} - 1)"));
        let tail_call = self.choices.one_in(2).then(|| self.reach(&result, depth)).flatten();
        let step = tail_call.unwrap_or_else(|| {
            let callee = self.scope[self.scope.len() - 1 - self.choices.below(group.len())].clone();
            let (call, ty) = self.consume(callee.name, callee.ty, depth);
            format!("({} {})", self.bind(call, &ty), self.term(&result, depth.max(1)))
        });
        format!("{head} : {} = if {counter} <= 0 then {base} else {step}", self.show(&result))
    }
}
