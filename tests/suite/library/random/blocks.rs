//! Blocks of `Cps`. Each statement takes its operands from a pool of what is in scope.

use super::{Dice, base_types};
use ferrotal::block::*;
use ferrotal::storage::AnyOf;
use ferrotal::types::{Cont, Id, Poly, Ret, kind::Signature};
use ferrotal::view::SignatureView;
use ferrotal::{Many, Reps, Staged, TypeView, Via, prelude::*};

type B<'s, F> = Block<'s, Cps, F>;
type Any<'s> = AnyOf<'s, Values>;

struct Pool<'s, F> {
    dice: Dice,
    values: Vec<Any<'s>>,
    types: Vec<AnyRep<'s>>,
    labels: Vec<AnyOf<'s, Labels<F>>>,
    halt: Halt<'s, Int>,
    /// How many more bodies may go inside.
    depth: u32,
}

pub fn program(dice: &Dice) -> Staged {
    let program = Program::<Cps, Int>::from_block(|site| {
        site.main::<Frame, _>(site.rep::<Int>(), |b, halt| {
            let values = vec![Any::new(b.float(0.5)), Any::new(b.prim(prim::arg_count(), HNil))];
            Pool { dice: dice.clone(), values, types: base_types(b), labels: vec![], halt, depth: 3 }.body(b)
        })
    });
    program.into()
}

impl<'s, F: Stacked> Pool<'s, F> {
    /// The pool of an inner function.
    fn in_frame<G>(&self) -> Pool<'s, G> {
        let (dice, values, types) = (self.dice.clone(), self.values.clone(), self.types.clone());
        Pool { dice, values, types, labels: vec![], halt: self.halt, depth: self.depth.saturating_sub(1) }
    }
    fn inner(&self) -> Self {
        Pool { labels: self.labels.clone(), ..self.in_frame() }
    }
    fn with<R: Ty>(mut self, values: Vals<'s, R>) -> Self {
        self.values.extend(values.collect(|_, value| Any::new(value)));
        self
    }
    fn with_type<T: Ty>(mut self, a: Rep<'s, T>) -> Self {
        self.types.push(AnyRep::new(a));
        self
    }
    fn with_label<R: Ty>(mut self, label: Label<'s, F, R>) -> Self {
        self.labels.push(AnyOf::new(label));
        self
    }
    /// A value of this type, which fails if the pool has none.
    fn of<T: Ty>(&self, b: &mut B<'s, F>, ty: Rep<'s, T>) -> Val<'s, T> {
        let at = |value: &Any<'s>| value.with(|value| Some(value.cast(b.same(b.type_of(value), ty)?)));
        let (found, message) = (self.dice.any(self.values.iter().filter_map(at)), b.string([].into()));
        found.unwrap_or_else(|| b.prim(prim::fail(ty), hlist![message]))
    }
    fn any_type(&self, b: &Scope<'s, Cps>) -> AnyRep<'s> {
        self.dice.pick(&self.values).with(|value| AnyRep::new(value.ty(b)))
    }

    fn body(mut self, b: &mut B<'s, F>) -> End<'s> {
        for _ in 0..2 + 2 * self.depth {
            let made = [self.take_apart(b), self.make(b)];
            self.values.extend(made.into_iter().flatten());
        }
        self.exit(b)
    }

    fn make(&self, b: &mut B<'s, F>) -> Option<Any<'s>> {
        let (dice, here, int) = (&self.dice, &b.scope(), b.rep::<Int>());
        fresh(here, |(n, m, k, ..)| {
            let (x, ty) = (dice.pick(&self.values).open(m), dice.ty(here, &self.types).open(k));
            Some(match dice.below(if self.depth == 0 { 7 } else { 11 }) {
                0 => {
                    let operands = hlist![self.of(b, int), b.int(dice.below(3) as i64)];
                    Any::new(b.prim(prim::add(), operands))
                }
                1 => Any::new(b.prim(prim::ref_new(x.ty(here)), hlist![x])),
                2 => dice.list(here, &self.values, |fields| Any::new(b.tuple(fields))),
                3 => {
                    let exists = b.rep::<Exists<Pair<Var<U0>, Int>>>();
                    let fields = hlist![x, self.of(b, int)];
                    let contents = b.tuple(fields);
                    Any::new(b.pack(x.ty(here), exists, contents))
                }
                4..7 => match ty.view(n) {
                    TypeView::Sum(is, row) => dice.index(here, row, |index| {
                        let payload = self.of(b, here.item(row, index));
                        Any::new(b.inj(ty.cast(is.sym()), index, payload))
                    })?,
                    TypeView::Mu(_, mu) => {
                        let contents = self.of(b, here.instantiate(mu, mu));
                        Any::new(b.fold(mu, contents))
                    }
                    _ => return None,
                },
                7 => Any::new(b.join(x.ty(here), |b, to| self.inner().with_label(to).body(b))),
                _ => self.signature(here).with(|signature| {
                    let lambda = self.lambda(b, signature);
                    Any::new(b.function(lambda))
                }),
            })
        })
    }

    fn signature(&self, b: &Scope<'s, Cps>) -> AnyOf<'s, Signatures> {
        let (first, second) = (self.dice.ty(b, &self.types), self.any_type(b));
        macro_rules! made {
            ($template:ty) => {
                first.with(|x| second.with(|y| AnyOf::new(b.fill2::<$template, _, _, _, _, Signature>(x, y))))
            };
        }
        match self.dice.below(5) {
            0 => made!(HList![Hole<1>, Hole]),
            1 => made!(Poly<HCons<Var<U0>, Ret<Var<U0>>>>),
            2 => made!(HCons<Hole<1>, Poly<HList![Var<U0>, Cont<HList![Var<U0>]>]>>),
            3 => made!(HCons<Hole<1>, Ret<Hole<1>>>),
            _ => made!(HCons<Hole, Ret<Hole<1>>>),
        }
    }
    fn lambda<S: Ty>(
        &self,
        site: &mut Site<'s, Cps>,
        signature: Rep<'s, S, Signature>,
    ) -> Lambda<'s, Cont<S>> {
        site.lambda(signature, |b, params| self.in_frame().take(b, signature, params))
    }
    /// Takes the parameters, and builds the body.
    fn take<S: Ty>(
        self,
        b: &mut B<'s, F>,
        signature: Rep<'s, S, Signature>,
        params: Params<'s, F, S>,
    ) -> End<'s> {
        signature.matching(&b.scope(), |view| match view {
            SignatureView::HNil(_) => self.body(b),
            SignatureView::Ret(is, _) => self.with_label(params.cast(is.sym()).returns(b).label()).body(b),
            SignatureView::HCons(is, _, rest) => {
                let (x, params) = params.cast(is.sym()).value(b);
                self.with(Vals::one(x)).take(b, rest, params)
            }
            SignatureView::Poly(is, poly) => params.cast(is.sym()).ty(b, |b, a, params| {
                let rest = b.instantiate(poly, a);
                self.with_type(a).take(b, rest, params)
            }),
        })
    }
    /// Gives the rest of the arguments. A function that returns is called, and the block goes on.
    fn call<S: Ty, T: Ty>(self, b: &mut B<'s, F>, f: Val<'s, Cont<S>>, args: Args<'s, S, T>) -> End<'s> {
        let here = &b.scope();
        args.remaining(here, f).matching(here, |view| match view {
            SignatureView::HNil(is) => b.jump(f, args.cast(is.sym())),
            SignatureView::Ret(is, _) => {
                let result = b.call(f, args.cast(is.sym()));
                self.inner().with(Vals::one(result)).body(b)
            }
            SignatureView::HCons(is, ty, _) => {
                let x = self.of(b, ty);
                self.call(b, f, args.cast(is.sym()).value(x))
            }
            SignatureView::Poly(is, _) => {
                self.any_type(here).with(|ty| self.call(b, f, args.cast(is.sym()).ty(ty)))
            }
        })
    }

    fn take_apart(&self, b: &mut B<'s, F>) -> Option<Any<'s>> {
        let here = &b.scope();
        self.dice.pick(&self.values).with(|x| {
            x.ty(here).matching(here, |view| match view {
                TypeView::Mu(is, _) => Some(Any::new(b.unfold(x.cast(is.sym())))),
                TypeView::Ref(is, held) => {
                    let operands = hlist![x.cast(is.sym()), self.of(b, held)];
                    b.prim(prim::ref_set(held), operands);
                    Some(Any::new(b.prim(prim::ref_get(held), hlist![x.cast(is.sym())])))
                }
                TypeView::Tuple(is, row) => {
                    self.dice.index(here, row, |index| Any::new(b.field(x.cast(is.sym()), index)))
                }
                _ => None,
            })
        })
    }

    fn goto(&self, b: &mut B<'s, F>) -> End<'s> {
        let label = self.dice.any(self.labels.iter().copied()).unwrap_or(AnyOf::new(self.halt.label::<F>()));
        label.with(|label| {
            let args = b.items(b.row_of(label)).each::<Values>(|_, ty| self.of(b, ty));
            b.goto(label, args)
        })
    }

    fn exit(self, b: &mut B<'s, F>) -> End<'s> {
        let (dice, here) = (&self.dice.clone(), &b.scope());
        match dice.below(12) {
            _ if self.depth == 0 => self.goto(b),
            0 => {
                let (test, none) = (self.of(b, here.rep::<Int>()), b.rep_of_kind::<HNil, _>());
                let [zero, other] = [(); 2].map(|()| b.arm(none, |b, _| self.inner().body(b)));
                b.if0(test, zero, other)
            }
            1 => dice.list(here, &[self.any_type(here)], |types| {
                let label =
                    b.label(here.row(types), |b, again, xs| self.inner().with_label(again).with(xs).body(b));
                self.inner().with_label(label).body(b)
            }),
            2 => dice.list(here, &[self.any_type(here)], |types| {
                b.declare_label(here.row(types), |b, label| {
                    let end = b.rest(|b| self.inner().with_label(label).body(b));
                    b.define_label(label, |b, xs| self.inner().with_label(label).with(xs).body(b));
                    end
                })
            }),
            3 => self.signature(here).with(|signature| {
                let types = Many::<Via<Reps, Id>, _>::one(here.fill::<Cont<Hole>, _, _>(signature));
                b.declare_functions(types, |b, fs| {
                    let f = fs.split().0;
                    let end = b.rest(|b| self.inner().with(Vals::one(f)).body(b));
                    let lambda = self.inner().with(Vals::one(f)).lambda(b, signature);
                    b.define(f, lambda);
                    end
                })
            }),
            _ => self.branch(b),
        }
    }

    /// Calls a function, or opens a sum or a package.
    fn branch(self, b: &mut B<'s, F>) -> End<'s> {
        let here = &b.scope();
        let leads_on = |value: &Any<'s>| {
            value.with(|value| {
                value.ty(here).matching(here, |view| {
                    matches!(view, TypeView::Cont(..) | TypeView::Sum(..) | TypeView::Exists(..))
                })
            })
        };
        let Some(x) = self.dice.any(self.values.iter().copied().filter(leads_on)) else {
            return self.goto(b);
        };
        x.with(|x| {
            x.ty(here).matching(here, |view| match view {
                TypeView::Cont(is, _) => self.call(b, x.cast(is.sym()), Args::none()),
                TypeView::Exists(is, _) => {
                    b.unpack(x.cast(is.sym()), |b, a, y| self.inner().with_type(a).with(Vals::one(y)).body(b))
                }
                TypeView::Sum(is, row) => {
                    let arms = here.items(row).each::<CaseArms<F>>(|_, summand| {
                        b.arm(here.row(Many::one(summand)), |b, xs| self.inner().with(xs).body(b))
                    });
                    b.case(x.cast(is.sym()), arms)
                }
                _ => self.goto(b),
            })
        })
    }
}
