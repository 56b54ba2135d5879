//! Derived rules, and inversion. A structure is never a variable, so its shape is always in view.

use super::{Build, Cbuv, Comp, Layout, Match, Value};
use crate::kernel::tree::{Kind, rule::RuleInfo};
use crate::kernel::{scope::*, store::Store, table::TypeId, *};
use crate::stack::deep;
use crate::types::cbuv::{Embed, Uniform};
use crate::types::{Erased, shape::Tag, *};

pub(super) type Under<'i, 's> = Inner<'i, 's, Scope<'i, Cbuv>>;

pub(super) fn id<S, T: Ty>(term: Term<'_, S, T>) -> u32 {
    Terms::<S>::raw::<T>(term, KEY).0
}
pub(super) fn assume<'s, S, T: Ty>(node: u32) -> Term<'s, S, T> {
    Terms::<S>::wrap::<T>(Raw(node, 0), KEY)
}

/// The premises of `node`, if `rule` made it. The node must be of the rule's sort.
pub(super) fn premises<'a>(store: &'a Store, node: u32, rule: &RuleInfo) -> Option<&'a [u32]> {
    match store.node(node).kind {
        Kind::Rule(found, premises) if found.index == rule.index => Some(store.slice(premises)),
        _ => None,
    }
}

/// What to do with a structure that stands for a `Sum<L>`.
pub trait WithSummand<'s, L: Ty> {
    /// What it gives.
    type Out;
    /// It is `inj index payload`.
    fn with<A: Ty>(self, index: Index<L, A>, payload: Term<'s, Value, Uniform<A>>) -> Self::Out;
}

/// Each of these panics on a variable of a complex type. [`Scope::bind`] can make one, but no rule
/// takes its binder, so it is in no program.
impl<'s> Scope<'s, Cbuv> {
    /// The fields of a tuple.
    pub fn fields<L: Ty>(&self, tuple: Term<'s, Value, Tuple<L>>) -> Many<'s, Terms<Value>, L> {
        let each = self.premise(id(tuple), super::tuple::RULE, 0);
        let store = &self.state().store;
        let Some(Kind::Each(items)) = each.map(|each| store.node(each).kind) else { ill_formed() };
        Many::from_ids(store.slice(items).iter().copied())
    }
    /// The summand that a structure is in. The singleton shows which sum it stands for.
    pub fn summand<L: Ty, W: WithSummand<'s, L>>(
        &self,
        _: Rep<'s, Sum<L>>,
        structure: Term<'s, Value, Sum<Apply<Embed, L>>>,
        with: W,
    ) -> W::Out {
        let (position, payload) = self.injection(id(structure));
        with.with::<Erased>(Index::assume(position), assume(payload))
    }
    /// The payload of the first summand, or else the same structure among the others.
    pub fn either<P: Ty, L: Ty>(
        &self,
        structure: Term<'s, Value, Sum<HCons<P, L>>>,
    ) -> Result<Term<'s, Value, P>, Term<'s, Value, Sum<L>>> {
        let others = self.second(self.first(self.type_of(structure)));
        match self.injection(id(structure)) {
            (0, payload) => Ok(assume(payload)),
            (position, payload) => Err(assume(self.inject(others.0, position - 1, payload))),
        }
    }
    /// The same structure, in a sum that has one more summand in front.
    pub fn widen<P: Ty, L: Ty>(
        &self,
        first: Rep<'s, P>,
        structure: Term<'s, Value, Sum<L>>,
    ) -> Term<'s, Value, Sum<HCons<P, L>>> {
        let (position, payload) = self.injection(id(structure));
        let row = self.cons(first, self.first(self.type_of(structure)));
        assume(self.inject(row.0, position + 1, payload))
    }
}

impl<'s> Scope<'s, Cbuv> {
    /// `S`, if the value is written `box S`.
    pub fn contents<P: Ty>(&self, value: Term<'s, Value, RefVal<Boxed<P>>>) -> Option<Term<'s, Value, P>> {
        self.premise(id(value), super::boxed::RULE, 0).map(assume)
    }
    /// Whether a value of any type is written `box S`.
    pub fn is_box<P: Ty>(&self, value: Term<'s, Value, P>) -> bool {
        self.premise(id(value), super::boxed::RULE, 0).is_some()
    }
    /// `S`, if the computation is written `ret S`.
    pub fn returned<P: Ty>(&self, comp: Term<'s, Comp, Returner<P>>) -> Option<Term<'s, Value, P>> {
        self.premise(id(comp), super::ret::RULE, 0).map(assume)
    }
    /// Whether a value is made of at most `limit` variables, constants, boxes, tuples and injections,
    /// and of nothing else. A string counts once more for each four bytes.
    pub fn is_light<P: Ty>(&self, value: Term<'s, Value, P>, limit: usize) -> bool {
        let (store, mut work, mut left) = (&self.state().store, vec![id(value)], limit);
        while let Some(node) = work.pop() {
            let kind = store.node(node).kind;
            let bytes = match kind {
                Kind::Literal(at) if let Literal::Str(bytes) = &store.literals[at as usize] => bytes.len(),
                _ => 0,
            };
            let Some(fewer) = left.checked_sub(1 + bytes / 4) else { return false };
            left = fewer;
            let Kind::Rule(rule, premises) = kind else { continue };
            match (rule.index, store.slice(premises)) {
                (super::int::INDEX | super::natural::INDEX | super::float::INDEX, _) => {}
                (super::boxed::INDEX | super::inj::INDEX, &[.., inside]) => work.push(inside),
                (super::unfold::INDEX | super::string::INDEX, &[inside]) => work.push(inside),
                (super::tuple::INDEX, &[each]) if let Kind::Each(fields) = store.node(each).kind => {
                    work.extend(store.slice(fields));
                }
                _ => return false,
            }
        }
        true
    }

    /// A complex variable: matches every shape of `P`, and calls `arm` with each in turn.
    ///
    /// # Panics
    ///
    /// If `P` is the empty sum, which has no arm to give its type. Use [`Build::on_void`].
    pub fn on_shapes<U: Ty, P: Ty, Q: Ty>(
        &self,
        layout: Layout<'s, U, P>,
        arm: impl for<'i> Fn(&Under<'i, 's>, Term<'i, Value, P>) -> Term<'i, Match, Q>,
    ) -> Term<'s, Match, Fun<P, Q>> {
        assume(self.shapes(layout.types().1.0, None, &mut |shape| id(arm(&self.inner(), assume(shape)))))
    }
    /// As [`on_shapes`](Self::on_shapes), for the one shape in a box that stands for a tuple.
    pub fn on_fields<L: Ty, Q: Ty>(
        &self,
        tuple: Rep<'s, Tuple<L>>,
        arm: impl for<'i> Fn(&Under<'i, 's>, Term<'i, Value, Tuple<Apply<Embed, L>>>) -> Term<'i, Match, Q>,
    ) -> Term<'s, Match, Fun<Tuple<Apply<Embed, L>>, Q>> {
        let contents = self.first(self.apply::<Embed, _, _>(tuple)).0;
        assume(self.shapes(contents, None, &mut |shape| id(arm(&self.inner(), assume(shape)))))
    }
    /// As [`on_shapes`](Self::on_shapes), for a box that stands for a sum. That may have no
    /// summand, so the type of the arms is given.
    pub fn on_summands<L: Ty, Q: Ty>(
        &self,
        sum: Rep<'s, Sum<L>>,
        result: Rep<'s, Q>,
        arm: impl for<'i> Fn(&Under<'i, 's>, Term<'i, Value, Sum<Apply<Embed, L>>>) -> Term<'i, Match, Q>,
    ) -> Term<'s, Match, Fun<Sum<Apply<Embed, L>>, Q>> {
        let contents = self.first(self.apply::<Embed, _, _>(sum)).0;
        assume(self.shapes(contents, Some(result.0), &mut |shape| id(arm(&self.inner(), assume(shape)))))
    }

    fn premise(&self, node: u32, rule: &RuleInfo, position: usize) -> Option<u32> {
        Some(premises(&self.state().store, node, rule)?[position])
    }
    fn injection(&self, node: u32) -> (u32, u32) {
        let store = &self.state().store;
        let Some(&[_, index, payload]) = premises(store, node, super::inj::RULE) else { ill_formed() };
        let Kind::Index(position) = store.node(index).kind else { ill_formed() };
        (position, payload)
    }
    fn inject(&self, row: TypeId, position: u32, payload: u32) -> u32 {
        let sum = Rep::assume(self.state().store.types.unary(Tag::Sum, row));
        id(self.inj::<Erased, Erased>(sum, Index::assume(position), assume(payload)))
    }
    fn rule(&self, rule: &'static RuleInfo, premises: &[u32]) -> u32 {
        self.state().store.rule_node(rule, premises)
    }

    /// The code that matches `ty`, which is made of atoms, tuples and sums. Only an empty sum needs
    /// the type of the arms to be given.
    fn shapes(&self, ty: TypeId, result: Option<TypeId>, arm: &mut dyn FnMut(u32) -> u32) -> u32 {
        let node = self.state().store.types.node(ty);
        let items = || self.state().store.types.items(node.first).collect::<Vec<_>>();
        let rule = match node.tag {
            Tag::RefVal => super::on_ref::RULE,
            Tag::IntVal => super::on_int::RULE,
            Tag::FloatVal => super::on_float::RULE,
            Tag::Tuple => return self.field_shapes(&items(), &mut Vec::new(), arm),
            Tag::Sum => {
                let summand =
                    |(ty, at)| self.shapes(ty, None, &mut |it| arm(self.inject(node.first, at, it)));
                let arms: Vec<_> = items().into_iter().zip(0..).map(summand).collect();
                let store = &mut self.state().store;
                let of_arms = arms.first().map(|&arm| store.types.node(store.node(arm).ty).second);
                let result = store.rep_node(result.or(of_arms).unwrap_or_else(|| ill_formed()));
                let none = store.rule_node(super::on_void::RULE, &[result]);
                return arms
                    .iter()
                    .rfold(none, |rest, &arm| store.rule_node(super::on_summand::RULE, &[arm, rest]));
            }
            _ => ill_formed(),
        };
        let var = self.state().store.new_var(ty);
        let atom = self.state().store.var_node(var);
        let rest = deep(|| arm(atom));
        let bound = self.state().store.bind_node(var, rest);
        self.rule(rule, &[bound])
    }
    fn field_shapes(&self, types: &[TypeId], fields: &mut Vec<u32>, arm: &mut dyn FnMut(u32) -> u32) -> u32 {
        let Some(&ty) = types.get(fields.len()) else {
            let each = self.state().store.each_node(fields);
            return self.rule(super::on_unit::RULE, &[arm(self.rule(super::tuple::RULE, &[each]))]);
        };
        let rest = self.shapes(ty, None, &mut |field| {
            fields.push(field);
            let rest = deep(|| self.field_shapes(types, fields, arm));
            fields.pop();
            rest
        });
        self.rule(super::on_field::RULE, &[rest])
    }
}
