//! The notation of `.cbuv`, in which a quantifier states the kind of its variable.

use super::{Level, Notation, Place, TypePrinter};
use crate::kernel::data::{TypeId, TypeNode};
use crate::lang::cbuv::kinds::Kind;
use crate::lang::print::sharing::Variable;
use crate::types::shape::Tag;
use std::rc::Rc;

impl TypePrinter<'_> {
    pub(super) fn unboxed_structure(&mut self, ty: TypeId, level: Level) {
        let TypeNode { tag, first, second } = self.sharing.types.node(ty);
        let [left, right] = self.places(tag);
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
                    this.write(first, Level::With, left);
                    this.text += " & ";
                    this.write(second, Level::With, right);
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
            this.write(first, Level::Atom, left);
        });
    }

    /// A row of one is written `(P *)` or `(P +)`.
    fn operands(&mut self, row: TypeId, [none, symbol]: [&str; 2], wrap: bool, inner: Level) {
        let place = Place::Kinded(Kind::ComplexVal);
        match Vec::from_iter(self.sharing.types.items(row))[..] {
            [] => self.text += none,
            [only] => self.wrapped(true, |this| {
                this.write(only, inner, place);
                this.text += symbol;
            }),
            ref items => self.wrapped(wrap, |this| this.joined(items, &format!("{symbol} "), inner, place)),
        }
    }

    fn quantified(&mut self, word: &str, ty: TypeId, level: Level) {
        self.wrapped(level > Level::Arrow, |this| {
            let depth = this.names.bound.len();
            this.text += word;
            let TypeNode { tag, first, .. } = this.sharing.types.node(ty);
            let kind = Kind::of_quantifier(&this.sharing.types, ty).filter(|_| tag != Tag::Mu);
            let name = this.enter(ty);
            let declaration = this.declared(name, kind.unwrap_or(Kind::DEFAULT));
            this.text += &declaration;
            this.text += ". ";
            this.write(first, Level::Arrow, this.places(tag)[0]);
            this.leave(depth);
        });
    }

    /// The place of the argument for `variable`, in a use of the definition of `ty`.
    pub(super) fn parameter_place(&self, ty: TypeId, variable: Variable) -> Place {
        let (types, mut kind) = (&self.sharing.types, None);
        match variable {
            _ if self.notation != Notation::Cbuv => return Place::Any,
            Variable::Loose(index) => kind = Kind::of_index(types, ty, Kind::DEFAULT, index),
            Variable::Free(var) => Kind::of_variables(types, ty, &mut <_>::default(), |other, found| {
                kind = kind.or((other == var).then_some(found));
            }),
        }
        Place::Kinded(kind.unwrap_or(Kind::DEFAULT))
    }

    /// Gives a variable its kind, and returns the text that declares it so.
    pub(crate) fn declared(&mut self, name: Rc<str>, kind: Kind) -> String {
        let text = if kind == Kind::DEFAULT { name.to_string() } else { format!("{name} : {kind}") };
        self.names.kinds.insert(name, kind);
        text
    }
}
