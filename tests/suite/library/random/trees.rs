//! Terms of System F. Each step applies a rule to terms from a pool, so terms are shared.

use super::{Dice, base_types};
use ferrotal::view::Name;
use ferrotal::{Staged, TypeView, prelude::*, types::Hidden};

type E<'s, T> = Term<'s, Expr, T>;
type Any<'s> = AnyTerm<'s, Expr>;

/// A term that is larger is not used again, or sharing would make programs of exponential size.
const MOST_NODES: usize = 150;

#[derive(Clone)]
struct Pool<'s> {
    dice: Dice,
    terms: Vec<Any<'s>>,
    types: Vec<AnyRep<'s>>,
    /// How many more binders may go inside.
    depth: u32,
}

pub fn program(dice: &Dice) -> Staged {
    let program = Program::<Sf, Int>::new(|b| {
        let terms = vec![Any::new(b.string([].into())), Any::new(b.float(0.5)), Any::new(b.int(1))];
        let mut pool = Pool { dice: dice.clone(), terms, types: base_types(b), depth: 3 };
        // The optimiser cannot drop a term that is written to a cell.
        (0..3).fold(b.int(0), |rest, _| {
            pool.term(b).with(|term| {
                let cell = pool.of(b, b.fill::<Ref<Hole>, _, _>(b.type_of(term)));
                let store = b.op(prim::ref_set(b.type_of(term)), hlist![cell, term]);
                b.if0(b.op(prim::arg_count(), HNil), b.sequence(store, b.int(0)), rest)
            })
        })
    });
    program.into()
}

impl<'s> Pool<'s> {
    fn under<T: Ty>(mut self, x: E<'s, T>) -> Self {
        self.terms.push(Any::new(x));
        Pool { depth: self.depth.saturating_sub(1), ..self }
    }
    fn generic<T: Ty>(mut self, a: Rep<'s, T>) -> Self {
        self.types.push(AnyRep::new(a));
        Pool { depth: self.depth.saturating_sub(1), ..self }
    }
    /// Takes some steps, and gives the last term that they made.
    fn term(&mut self, b: &Scope<'s, Sf>) -> Any<'s> {
        for _ in 0..2 + 2 * self.depth {
            let made = self.take_apart(b).into_iter().chain(self.make(b));
            self.terms.extend(made.filter(|term| term.with(|term| term.size(b)) <= MOST_NODES));
        }
        self.terms[self.terms.len() - 1]
    }
    /// A term of this type, which fails if the pool has none.
    fn of<T: Ty>(&self, b: &Scope<'s, Sf>, ty: Rep<'s, T>) -> E<'s, T> {
        let found = self.dice.any(self.terms.iter().filter_map(|term| term.at(b, ty)));
        found.unwrap_or_else(|| b.op(prim::fail(ty), hlist![b.string([].into())]))
    }
    /// As `of`, after a definition of some new term.
    fn body<T: Ty>(mut self, b: &Scope<'s, Sf>, ty: Rep<'s, T>) -> E<'s, T> {
        self.term(b).with(|first| b.let_in(first, |b, x| self.under(x).of(b, ty)))
    }

    /// A binder, whose body has whatever type it turns out to have.
    fn bind<'x, A: Ty>(
        &self,
        b: &Scope<'s, Sf>,
        name: Name<'s, 'x>,
        ty: Rep<'s, A>,
    ) -> E<'s, Bind<A, Hidden<'x, 'R'>>> {
        b.bind(ty, |b, x| {
            self.clone().under(x).term(b).with(|body| body.cast(name.for_inner(b, b.type_of(body)).unwrap()))
        })
    }
    fn ty_bind<'x>(&self, b: &Scope<'s, Sf>, name: Name<'s, 'x>) -> E<'s, TyBind<Hidden<'x, 'B'>>> {
        b.ty_bind(|b, a| {
            let body = self.clone().generic(a).term(b);
            body.with(|body| body.cast(name.for_body(b, a, b.type_of(body)).unwrap()))
        })
    }

    fn make(&self, b: &Scope<'s, Sf>) -> Option<Any<'s>> {
        let (dice, int) = (&self.dice, b.rep::<Int>());
        fresh(b, |(n, m, k, ..)| {
            let (x, ty) = (dice.pick(&self.terms).open(m), dice.ty(b, &self.types).open(k));
            Some(match dice.below(if self.depth == 0 { 8 } else { 13 }) {
                0 => Any::new(b.op(prim::add(), hlist![self.of(b, int), b.int(dice.below(3) as i64)])),
                1 => Any::new(b.op(prim::ref_new(b.type_of(x)), hlist![x])),
                2 => Any::new(b.if0(self.of(b, int), x, self.of(b, b.type_of(x)))),
                3 => dice.list(b, &self.terms, |fields| Any::new(b.tuple(b.each(fields)))),
                4 => {
                    let exists = b.fill::<Exists<Pair<Var<U0>, Fun<Var<U0>, Int>>>, _, _>(int);
                    let function = b.fun(b.type_of(x), |b, y| self.clone().under(y).of(b, int));
                    let contents = b.pair(x, function);
                    let is = b.same(b.type_of(contents), b.instantiate(exists, b.type_of(x)))?;
                    Any::new(b.pack(b.type_of(x), exists, contents.cast(is)))
                }
                5..8 => match ty.view(n) {
                    TypeView::Sum(is, row) => dice.index(b, row, |index| {
                        Any::new(b.inj(ty.cast(is.sym()), index, self.of(b, b.item(row, index))))
                    })?,
                    TypeView::Mu(_, mu) => Any::new(b.fold(mu, self.of(b, b.instantiate(mu, mu)))),
                    TypeView::Exists(_, exists) => {
                        Any::new(b.pack(int, exists, self.of(b, b.instantiate(exists, int))))
                    }
                    _ => return None,
                },
                8 | 9 => Any::new(b.lambda(b.abs(self.bind(b, n, ty)))),
                10 => Any::new(b.define(x, self.bind(b, n, b.type_of(x)))),
                11 => Any::new(b.lambda(b.ty_abs(self.ty_bind(b, n)))),
                _ => {
                    let result = b.type_of(x);
                    Any::new(b.fix(ty, result, |b, f, y| self.clone().under(f).under(y).body(b, result)))
                }
            })
        })
    }

    fn take_apart(&self, b: &Scope<'s, Sf>) -> Option<Any<'s>> {
        let dice = &self.dice;
        fresh(b, |(n, m, k, ..)| {
            let (x, ty) = (dice.pick(&self.terms).open(m), dice.pick(&self.terms).ty(b).open(k));
            Some(match b.type_of(x).view(n) {
                TypeView::Fun(is, from, _) => Any::new(b.app(x.cast(is.sym()), self.of(b, from))),
                TypeView::All(is, _) => Any::new(b.ty_app(x.cast(is.sym()), ty)),
                TypeView::Mu(is, _) => Any::new(b.unfold(x.cast(is.sym()))),
                TypeView::Ref(is, held) => Any::new(b.op(prim::ref_get(held), hlist![x.cast(is.sym())])),
                TypeView::Tuple(is, row) => {
                    dice.index(b, row, |index| Any::new(b.field(x.cast(is.sym()), index)))?
                }
                TypeView::Sum(is, row) if self.depth > 0 => {
                    let arms = b.items(row).each::<ferrotal::Binds<Expr, _>>(|_, summand| {
                        b.bind(summand, |b, y| self.clone().under(y).body(b, ty))
                    });
                    Any::new(b.case(x.cast(is.sym()), b.arms(ty, arms)))
                }
                TypeView::Exists(is, exists) if self.depth > 0 => {
                    let body = b.unpack_bind(exists, |b, a, y| self.clone().generic(a).under(y).body(b, ty));
                    Any::new(b.unpack(x.cast(is.sym()), body))
                }
                _ => return None,
            })
        })
    }
}
