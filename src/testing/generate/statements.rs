//! Whole programs, and the statements that they are made of.

use super::Answer;
use super::scope::{Generator, Variable, tuple};
use super::types::{Binder, Type};

impl Generator<'_> {
    pub fn program(&mut self, answer: Answer) -> String {
        let (mut text, mut results) = (String::new(), Vec::new());
        while !self.choices.is_spent() {
            if self.choices.one_in(8) {
                let (ty, name) = (self.type_over(&[], 2), self.name("t"));
                text += &format!("type {name} = {} in\n", self.show(&ty));
                self.abbreviations.push((ty, name));
            }
            let before = self.scope.len();
            text += &(self.statement(3) + "\n");
            // What is not observed could be miscompiled unseen. Any statement may have written a cell.
            let older_cells = self.scope[..before].iter().rev().filter(|var| var.ty.is_cell());
            let is_current =
                |var: &&Variable| self.scope.iter().filter(|it| it.name == var.name).count() == 1;
            let older_cells = older_cells.filter(is_current).filter(|var| var.ty.size() < 4).take(2);
            let observed: Vec<_> = self.scope[before..].iter().chain(older_cells).cloned().collect();
            for Variable { name, ty } in observed {
                let (digest, result) = (self.digest(&name, &ty, &[]), self.name("r"));
                text += &format!("let {result} = {digest} in\n");
                if self.features.effects && self.choices.one_in(2) {
                    text += &format!("print_int {result}; print_string \"\\n\";\n");
                }
                results.push(result);
            }
        }
        if answer == Answer::Int {
            return text
                + &results
                    .into_iter()
                    .reduce(|sum, it| format!("({sum} * 31 + {it})"))
                    .unwrap_or("0".into());
        }
        let is_closed = |ty: &Type| !ty.has_counter() && !ty.any(&|part| matches!(part, Type::Free(_)));
        results.extend(self.find(|_, var| is_closed(&var.ty)).map(|var| var.name));
        text + &tuple(results)
    }

    /// The start of an expression, such as `let .. in`. What it binds stays in scope.
    pub fn statement(&mut self, depth: usize) -> String {
        let special = match self.choices.below(16) {
            3 | 4 => self.find(|_, var| !var.ty.parts().is_empty()).map(|var| {
                let (term, ty) = self.consume(var.name, var.ty, depth);
                self.bind(term, &ty)
            }),
            5 | 6 if self.features.recursion && depth > 0 => Some(self.recursion(depth - 1)),
            7 | 8 => self.effect(depth).map(|effect| effect + ";"),
            9 => Some(self.twice(depth.min(2))),
            10 if self.features.mutation => {
                let ty = Type::Ref(self.ty(0).into());
                let cell = self.introduce(&ty, 1);
                Some(self.bind(cell, &ty))
            }
            13 | 14 if self.features.operators && self.features.polymorphism && depth > 2 => {
                Some(self.abstraction(1))
            }
            11 | 12 if depth > 1 => Some(self.operations()),
            _ => None,
        };
        special.unwrap_or_else(|| {
            let ty = self.ty(depth.clamp(1, 3));
            let term = self.term(&ty, depth);
            self.bind(term, &ty)
        })
    }

    /// A few operations on variables and constants. Most local rules are about these.
    fn operations(&mut self) -> String {
        let other = self.ty(0);
        let types = [Type::Int, Type::Int, other];
        let mut fields: Vec<_> = types.into_iter().map(|ty| (self.introduce(&ty, 1), ty)).collect();
        fields.extend([(); 8].map(|()| self.foldable()));
        let (fields, types) = fields.into_iter().unzip();
        self.bind(tuple(fields), &Type::Tuple(types))
    }

    /// One term on both sides of an effect, to tempt a pass to share it or to move it.
    fn twice(&mut self, depth: usize) -> String {
        let (term, ty) = self.choices.one_in(2).then(|| self.read()).flatten().unwrap_or_else(|| {
            let ty = self.ty(1);
            (self.term(&ty, depth), ty)
        });
        let between = self.effect(depth.min(1)).map(|effect| effect + "; ").unwrap_or_default();
        format!("let {} = {term} in {between}let {} = {term} in", self.pattern(&ty), self.pattern(&ty))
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

    pub fn effect(&mut self, depth: usize) -> Option<String> {
        let cell = self.find(|_, var| var.ty.is_cell());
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
}
