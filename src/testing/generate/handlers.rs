//! Handlers, round terms that often fail.

use super::scope::{Generator, Variable};
use super::types::Type;

impl Generator<'_> {
    pub fn handled(&mut self, goal: &Type, depth: usize) -> String {
        let was_guarded = std::mem::replace(&mut self.is_guarded, true);
        // The statement may write a cell that the handler reads, or call code that fails.
        let body = self.scoped(|this| match this.choices.below(3) {
            0 => this.term(goal, depth),
            1 => this.failure(goal, depth),
            _ => format!("{} {}", this.statement(depth), this.failure(goal, depth)),
        });
        self.is_guarded = was_guarded;
        let (code, message) = (self.name("c"), self.name("m"));
        let mut handler = self.scoped(|this| {
            this.scope.push(Variable { name: code.clone(), ty: Type::Int });
            this.scope
                .extend(this.features.strings.then(|| Variable { name: message.clone(), ty: Type::Str }));
            this.term(goal, depth)
        });
        if self.may_fail(2) {
            handler =
                format!("if {code} > 0 then reraise [{}] {code} {message} else {handler}", self.show(goal));
        }
        if self.features.effects && self.choices.one_in(2) {
            handler = format!("print_int {code}; print_string {message}; {handler}");
        }
        format!("(try {{ {body} }} with ({code}, {message}) -> {handler})")
    }
}
