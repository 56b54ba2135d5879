//! Kinding: each former takes and gives fixed kinds, but for `Val` and `Eval`, which take any atomic one.

use super::Checked;
use super::checker::{Checker, TypeMeaning};
use super::syntax::{At, Binder, Name, Type, TypeForm};
use crate::front::{Problem, Span};
use crate::kernel::data::{Abbreviation, TypeId, VarId};
use crate::lang::cbuv::kinds::{Kind, Observation, Representation};
use crate::types::shape::Tag;

const REFERENCE: Kind = Kind::Val(Representation::Ref);
const SUBROUTINE: Kind = Kind::Comp(Observation::Sub);

impl<'a> Checker<'a> {
    /// A type of the given kind, or of any.
    pub fn ty(&mut self, ty: Type<'a>, expected: impl Into<Option<Kind>>) -> Checked<TypeId> {
        let (id, found) = self.kinded(ty)?;
        match expected.into().filter(|&expected| expected != found) {
            None => Ok(id),
            Some(expected) => {
                Err(self.wrong_kind(id, found, &format!("`{expected}`"), ty.span, advice(found, expected)))
            }
        }
    }

    /// The type of the structures that are one value of this atomic type.
    pub fn atomic(&mut self, ty: Type<'a>) -> Checked<TypeId> {
        match self.kinded(ty)? {
            (id, Kind::Val(representation)) => Ok(self.store.types.unary(representation.tag(), id)),
            (id, found) => {
                let expected = "`ref val`, `int val` or `flt val`";
                Err(self.wrong_kind(id, found, expected, ty.span, advice(found, REFERENCE)))
            }
        }
    }

    /// The type of the stacks that just evaluate a computation of this atomic type.
    pub fn evaluated(&mut self, ty: Type<'a>) -> Checked<TypeId> {
        match self.kinded(ty)? {
            (id, Kind::Comp(observation)) => Ok(self.store.types.unary(observation.tag(), id)),
            (id, found) => Err(self.wrong_kind(
                id,
                found,
                "`sub comp` or `run comp`",
                ty.span,
                advice(found, SUBROUTINE),
            )),
        }
    }

    fn wrong_kind(
        &self,
        ty: TypeId,
        found: Kind,
        expected: &str,
        span: Span,
        advice: Option<&str>,
    ) -> Problem {
        let message = format!("`{}` has kind `{found}`, but the kind {expected} is expected", self.show(ty));
        advice.into_iter().fold(Problem::error(span, message), Problem::note)
    }

    /// A new type variable, which is not yet in scope.
    pub fn type_variable(&mut self, name: Option<&str>, kind: Kind) -> VarId {
        let var = self.store.new_ty_var();
        self.store.suggest_name(var, name.map(Into::into).as_ref());
        self.kinds.insert(var, kind);
        var
    }

    fn declare(&mut self, binder: Binder<'a>) -> VarId {
        let var = self.type_variable(Some(binder.name.it), binder.kind.unwrap_or(Kind::DEFAULT));
        self.types.bind(binder.name.it, TypeMeaning::Variable(var));
        var
    }

    /// Brings an abbreviation into scope.
    pub fn abbreviate(&mut self, name: Name<'a>, parameters: &[Binder<'a>], body: Type<'a>) -> Checked<()> {
        let (vars, (open, kind)) = self.within(name.span, |this| {
            Ok((Vec::from_iter(parameters.iter().map(|&binder| this.declare(binder))), this.kinded(body)?))
        })?;
        let types = &mut self.store.types;
        let body = vars.iter().fold(open, |body, &var| {
            let raised = types.shift(body, 1, 0);
            types.abstracted(raised, var)
        });
        let params = parameters.iter().map(|binder| binder.name.it.into()).collect();
        let kinds = vars.iter().map(|var| self.kinds[var]).collect();
        let meaning = (Abbreviation { name: name.it.into(), params, body }, kinds, kind);
        self.types.bind(name.it, TypeMeaning::Abbreviation(meaning.into()));
        Ok(())
    }

    fn kinded(&mut self, ty: Type<'a>) -> Checked<(TypeId, Kind)> {
        self.within(ty.span, |this| match ty.it {
            TypeForm::Named(name, arguments) => this.named(At { it: name, span: ty.span }, arguments),
            TypeForm::Former(word, operands) => this.former(word, operands),
            TypeForm::Binding(word, binder, body) => {
                let (tag, kind) = match word {
                    "forall" => (Tag::All, Kind::ComplexComp),
                    "exists" => (Tag::Exists, Kind::ComplexVal),
                    _ if binder.kind.is_none_or(|kind| kind == REFERENCE) => (Tag::Mu, REFERENCE),
                    _ => return Err(Problem::error(binder.name.span, "a recursive type has kind `ref val`")),
                };
                Ok((this.quantified(tag, binder, body, Some(kind))?, kind))
            }
            TypeForm::Foreign(tag, parts) => {
                let mut ids = [TypeId::NIL; 2];
                for (id, part) in ids.iter_mut().zip(parts) {
                    *id = this.ty(part, None)?;
                }
                Ok((this.store.types.make(tag, ids[0], ids[1]), Kind::of_former(tag)))
            }
            TypeForm::ForeignBinding(tag, name, body) => {
                Ok((this.quantified(tag, Binder { name, kind: None }, body, None)?, REFERENCE))
            }
            TypeForm::Coerced(inside, kind) => Ok((this.ty(inside, None)?, kind)),
        })
    }

    /// `kind` is that of the body, if it must have one.
    fn quantified(
        &mut self,
        tag: Tag,
        binder: Binder<'a>,
        body: Type<'a>,
        kind: Option<Kind>,
    ) -> Checked<TypeId> {
        let var = self.declare(binder);
        let (body, types) = (self.ty(body, kind)?, &mut self.store.types);
        let body = types.abstracted(body, var);
        let id = types.unary(tag, body);
        types.hint_mut(id).binder.get_or_insert_with(|| binder.name.it.into());
        Ok(id)
    }

    fn named(&mut self, name: Name<'a>, arguments: &[Type<'a>]) -> Checked<(TypeId, Kind)> {
        let due = match self.types.get(name, "type")? {
            TypeMeaning::Variable(var) if arguments.is_empty() => {
                return Ok((self.store.type_of(var), self.kinds[&var]));
            }
            TypeMeaning::Abbreviation(it) if it.1.len() == arguments.len() => {
                let (abbreviation, kinds, kind) = &*it;
                let arguments = arguments.iter().zip(kinds).map(|(argument, &kind)| self.ty(argument, kind));
                let arguments = arguments.collect::<Checked<Vec<_>>>()?;
                return Ok((abbreviation.expand(&mut self.store.types, &arguments), *kind));
            }
            TypeMeaning::Variable(_) => 0,
            TypeMeaning::Abbreviation(it) => it.1.len(),
        };
        let plural = if due == 1 { "" } else { "s" };
        let message = format!("`{}` takes {due} argument{plural}, but is given {}", name.it, arguments.len());
        Err(Problem::error(name.span, message))
    }

    fn former(&mut self, word: &str, operands: &[Type<'a>]) -> Checked<(TypeId, Kind)> {
        use Kind::{ComplexComp, ComplexVal};
        let (tags, parts, kind): (&[Tag], &[Kind], Kind) = match word {
            "Val" => return Ok((self.atomic(operands[0])?, ComplexVal)),
            "Eval" => return Ok((self.evaluated(operands[0])?, ComplexComp)),
            "Bool" => return Ok((TypeId::BOOL, ComplexVal)),
            "*" | "+" => {
                let items =
                    operands.iter().map(|item| self.ty(item, ComplexVal)).collect::<Checked<Vec<_>>>()?;
                let row = self.store.types.row(&items);
                return Ok((
                    self.store.types.unary(if word == "*" { Tag::Tuple } else { Tag::Sum }, row),
                    ComplexVal,
                ));
            }
            "Int" => (&[Tag::Int], &[], Kind::Val(Representation::Int)),
            "Nat" => (&[Tag::Natural], &[], Kind::Val(Representation::Int)),
            "Float" => (&[Tag::Float], &[], Kind::Val(Representation::Float)),
            "String" => (&[Tag::Str], &[], REFERENCE),
            "Void" => (&[Tag::Void], &[], Kind::Comp(Observation::Run)),
            "Top" => (&[Tag::Top], &[], ComplexComp),
            "Box" => (&[Tag::Boxed], &[ComplexVal], REFERENCE),
            "Clos" => (&[Tag::Thunk], &[ComplexComp], REFERENCE),
            "Ref" => (&[Tag::Ref], &[REFERENCE], REFERENCE),
            "Array" => (&[Tag::Array], &[REFERENCE], REFERENCE),
            "Ret" => (&[Tag::Returner], &[ComplexVal], SUBROUTINE),
            "Proc" => (&[Tag::Proc], &[ComplexComp], SUBROUTINE),
            "Up" => (&[Tag::Returner, Tag::Eval], &[ComplexVal], ComplexComp),
            "Down" => (&[Tag::Thunk, Tag::RefVal], &[ComplexComp], ComplexVal),
            "&" => (&[Tag::With], &[ComplexComp, ComplexComp], ComplexComp),
            _ => (&[Tag::Fun], &[ComplexVal, ComplexComp], ComplexComp),
        };
        let mut ids = [TypeId::NIL; 2];
        for ((id, operand), &kind) in ids.iter_mut().zip(operands).zip(parts) {
            *id = self.ty(operand, kind)?;
        }
        Ok((tags.iter().fold(ids[0], |first, &tag| self.store.types.make(tag, first, ids[1])), kind))
    }
}

/// How to get from one kind to another.
fn advice(found: Kind, expected: Kind) -> Option<&'static str> {
    Some(match (found, expected) {
        (Kind::Val(_), Kind::ComplexVal) => "`Val A` is a structure that holds one atomic value",
        (Kind::ComplexVal, REFERENCE) => {
            "a structure has no one representation, but `Box P` is a reference to it"
        }
        (Kind::Val(_), REFERENCE) => {
            "the representations differ, but `Box (Val A)` is a reference to any atomic value"
        }
        (Kind::Comp(_), Kind::ComplexComp) => "`Eval B` ends a call with an atomic computation",
        (Kind::ComplexComp, SUBROUTINE) => {
            "`Proc Q` is an atomic computation that takes its arguments from the stack"
        }
        (Kind::ComplexComp, REFERENCE) => "`Clos Q` is a reference to code",
        (Kind::ComplexVal, Kind::ComplexComp) => {
            "`Eval (Ret P)`, or `Up P`, ends a call that returns a structure"
        }
        _ => return None,
    })
}
