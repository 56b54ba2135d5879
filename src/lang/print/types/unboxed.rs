//! The notation of `.cbuv`, in which a quantifier states the kind of its variable.

use super::{Level, TypePrinter};
use crate::kernel::table::{TypeId, TypeNode};
use crate::lang::cbuv::kinds::Kind;
use crate::lang::print::sharing::Variable;
use crate::types::shape::Tag;
use std::rc::Rc;

impl TypePrinter<'_> {
    /// From now on, writes types as call-by-unboxed-value does.
    pub(crate) fn unboxed(self) -> Self {
        TypePrinter { is_unboxed: true, ..self }
    }

    pub(super) fn unboxed_structure(&mut self, ty: TypeId, level: Level) {
        let TypeNode { tag, first, second } = self.sharing.types.node(ty);
        let word = match tag {
            _ if ty == TypeId::BOOL => "Bool",
            Tag::Int => "Int",
            Tag::Natural => "Nat",
            Tag::Float => "Float",
            Tag::Str => "String",
            Tag::Void => "Void",
            Tag::Top => "Top",
            Tag::RefVal | Tag::IntVal | Tag::FloatVal => "Val",
            Tag::Eval | Tag::EvalRun => "Eval",
            Tag::Boxed => "Box",
            Tag::Thunk => "Clos",
            Tag::Returner => "Ret",
            Tag::Proc => "Proc",
            Tag::Ref => "Ref",
            Tag::Array => "Array",
            Tag::Tuple => return self.operands(first, ["1", " *"], level >= Level::Product, Level::Product),
            Tag::Sum => return self.operands(first, ["0", " +"], level >= Level::Sum, Level::With),
            Tag::With => {
                return self.wrapped(level > Level::Arrow, |this| {
                    this.write(first, Level::With);
                    this.text += " & ";
                    this.write(second, Level::With);
                });
            }
            Tag::All => return self.quantified("forall ", ty, level),
            Tag::Exists => return self.quantified("exists ", ty, level),
            Tag::Mu => return self.quantified("mu ", ty, level),
            _ => return self.plain_structure(ty, level),
        };
        if tag.is_leaf() || ty == TypeId::BOOL {
            return self.text += word;
        }
        self.wrapped(level == Level::Atom, |this| {
            this.text.extend([word, " "]);
            this.write(first, Level::Atom);
        });
    }

    /// A row of one is written `(P *)` or `(P +)`.
    fn operands(&mut self, row: TypeId, [none, symbol]: [&str; 2], wrap: bool, inner: Level) {
        match Vec::from_iter(self.sharing.types.items(row))[..] {
            [] => self.text += none,
            [only] => self.wrapped(true, |this| {
                this.write(only, inner);
                this.text += symbol;
            }),
            ref items => self.wrapped(wrap, |this| this.joined(items, &format!("{symbol} "), inner)),
        }
    }

    fn quantified(&mut self, word: &str, ty: TypeId, level: Level) {
        self.wrapped(level > Level::Arrow, |this| {
            let depth = this.names.bound.len();
            this.text += word;
            this.enter(ty);
            this.text += &kinded("", Kind::of_quantifier(&this.sharing.types, ty));
            this.text += ". ";
            this.write(this.sharing.types.first(ty), Level::Arrow);
            this.leave(depth);
        });
    }

    /// A parameter of the definition of `ty`, as it is declared.
    pub(super) fn parameter(&self, name: Rc<str>, ty: TypeId, variable: Variable) -> Rc<str> {
        let (types, mut kind) = (&self.sharing.types, None);
        match variable {
            _ if !self.is_unboxed => return name,
            Variable::Loose(index) => kind = Kind::of_index(types, ty, Kind::DEFAULT, index),
            Variable::Free(var) => Kind::of_variables(types, ty, &mut <_>::default(), |other, found| {
                kind = kind.or((other == var).then_some(found));
            }),
        }
        kinded(&name, kind).into()
    }
}

fn kinded(name: &str, kind: Option<Kind>) -> String {
    match kind {
        None | Some(Kind::DEFAULT) => name.to_owned(),
        Some(kind) => format!("{name} : {kind}"),
    }
}
