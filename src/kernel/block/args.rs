//! Arguments and parameters, typed by what is left of a signature.

use super::{handles::end, *};
use crate::kernel::{data::*, handle::*, scope::*, storage::*, *};
use crate::types::{kind::Row, *};

handles! {
    /// Arguments for the signature `S`, which leave the signature `T` still to be supplied.
    Args<S>(Vec<Arg>);
    /// The parameters, of signature `T`, that a function in the frame `F` has yet to take hold of.
    Params<F>(List<VarId>);
    /// As [`Args`], with holes for values of the row `L`.
    Partial<S, L>((Vec<Option<Arg>>, TypeId));
}

impl<S, T> Clone for Args<'_, S, T> {
    fn clone(&self) -> Self {
        Args::assume(self.0.clone())
    }
}
impl<S: Ty> Args<'_, S, S> {
    /// No arguments yet.
    pub fn none() -> Self {
        Args::assume(Vec::new())
    }
}
impl<'s, L: Ty> From<Vals<'s, L>> for Args<'s, L, HNil> {
    fn from(values: Vals<'s, L>) -> Self {
        Args::assume(values.0.iter().map(Arg::Value).collect())
    }
}
impl<'s, S: Ty, A: Ty, T: Ty> Args<'s, S, HCons<A, T>> {
    /// Supplies the next value.
    pub fn value(mut self, value: Val<'s, A>) -> Args<'s, S, T> {
        self.0.push(Arg::Value(value.0));
        Args::assume(self.0)
    }
}
impl<'s, S: Ty, B: Ty> Args<'s, S, Poly<B>> {
    /// Supplies the next type.
    pub fn ty<U: Ty>(mut self, ty: Rep<'s, U>) -> Args<'s, S, Subst<B, U>> {
        self.0.push(Arg::Type(ty.0));
        Args::assume(self.0)
    }
}

impl<'s, S: Ty, T: Ty> Args<'s, S, T> {
    /// With a value in front.
    pub fn prepend<A: Ty>(mut self, value: Val<'s, A>) -> Args<'s, HCons<A, S>, T> {
        self.0.insert(0, Arg::Value(value.0));
        Args::assume(self.0)
    }
    /// What they leave of this function's signature.
    pub fn remaining<L: BlockLanguage>(
        &self,
        b: &Scope<'s, L>,
        function: Val<'s, L::Function<S>>,
    ) -> Rep<'s, T, kind::Signature> {
        Rep::assume(b.state().store.signature_after(function.0, &self.0))
    }
    /// The arguments, as plain data.
    pub fn ids(&self) -> &[Arg] {
        &self.0
    }
    /// Maps each value, from first to last.
    pub fn each(
        mut self,
        mut change: impl for<'x> FnMut(Val<'s, Hidden<'x, 'I'>>) -> Val<'s, Hidden<'x, 'I'>>,
    ) -> Self {
        for arg in &mut self.0 {
            if let Arg::Value(var) = arg {
                *var = change(Val::assume(*var)).0;
            }
        }
        self
    }
    /// Makes a hole of each value for which `holes` has `true`, and gives those values.
    pub fn without<'x, N>(
        self,
        name: Name<'s, 'x, N>,
        holes: &[bool],
    ) -> (Partial<'s, S, Hidden<'x, 'L', N>, T>, Vals<'s, Hidden<'x, 'L', N>>) {
        let is_hole = |at, arg| holes.get(at) == Some(&true) && matches!(arg, Arg::Value(_));
        let given: Vec<_> =
            self.0.iter().enumerate().map(|(at, &arg)| (!is_hole(at, arg)).then_some(arg)).collect();
        let values = in_holes(&given, &self.0);
        let row = name.b.state().row_of(&values);
        (Partial::assume((given, row)), Many::assume(values))
    }
}

fn in_holes(given: &[Option<Arg>], args: &[Arg]) -> many::Items {
    let hole = |(given, &arg): (&Option<Arg>, _)| {
        if let (None, Arg::Value(var)) = (given, arg) { Some(var) } else { None }
    };
    given.iter().zip(args).filter_map(hole).collect()
}

impl<'s, S: Ty, L: Ty, T: Ty> Partial<'s, S, L, T> {
    /// Nothing but holes.
    pub fn new(append: Append<L, T, S>, row: Rep<'s, L, Row>) -> Self {
        Partial::assume((vec![None; append.0 as usize], row.0))
    }
    /// The types of the holes.
    pub fn holes(&self) -> Rep<'s, L, Row> {
        Rep::assume(self.0.1)
    }
    /// The arguments, with these in the holes.
    pub fn fill(&self, values: Vals<'s, L>) -> Args<'s, S, T> {
        let mut values = values.0.iter().map(Arg::Value);
        Args::assume(self.0.0.iter().filter_map(|arg| arg.or_else(|| values.next())).collect())
    }
    /// What `args` has in the holes, if it has all the rest. The same arguments leave the same signature.
    pub fn fit<L2, U: Ty>(
        &self,
        _: &Scope<'s, L2>,
        args: &Args<'s, S, U>,
    ) -> Option<(Vals<'s, L>, Is<T, U>)> {
        let (given, args) = (&self.0.0, &args.0);
        let fits = given.len() == args.len()
            && given.iter().zip(args).all(|(it, arg)| it.is_none_or(|it| it == *arg));
        fits.then(|| (Many::assume(in_holes(given, args)), Is::ASSUMED))
    }
}

impl<S, L, T> Clone for Partial<'_, S, L, T> {
    fn clone(&self) -> Self {
        Partial::assume(self.0.clone())
    }
}

// Its width has no bound, so it is stored inside a `Kept`.
storable! {
    [S, L, T] Partial<'_, S, L, T>, Partial<'s, S, L, T>, 1 << 16,
        |it, out| {
            out.extend([it.0.1.0, it.0.0.len() as u32]);
            out.extend(it.0.0.into_iter().flat_map(|arg| match arg {
                None => [0, 0],
                Some(Arg::Value(var)) => [1, var.0],
                Some(Arg::Type(ty)) => [2, ty.0],
            }));
        },
        |from| {
            let row = TypeId(word(from));
            let args = (0..word(from)).map(|_| match (word(from), word(from)) {
                (0, _) => None,
                (1, var) => Some(Arg::Value(VarId(var))),
                (_, ty) => Some(Arg::Type(TypeId(ty))),
            });
            Partial::assume((args.collect(), row))
        };
}

impl<'s, F, T> Params<'s, F, T> {
    fn take<L, Rest>(self, b: &Scope<'s, L>) -> (VarId, Params<'s, F, Rest>) {
        let (first, rest) = self.0.split_at(1);
        (b.state().store.slice(first)[0], Params::assume(rest))
    }
}

impl<'s, F, A: Ty, T: Ty> Params<'s, F, HCons<A, T>> {
    /// The next parameter, which is a value.
    pub fn value<L>(self, b: &Scope<'s, L>) -> (Val<'s, A>, Params<'s, F, T>) {
        let (var, rest) = self.take(b);
        (Val::assume(var), rest)
    }
}

impl<'s, F, B: Ty> Params<'s, F, Poly<B>> {
    /// The next parameter, which is a type, for the rest of the block.
    pub fn ty<L>(
        self,
        b: &mut Block<'s, L, F>,
        rest: impl for<'i> FnOnce(
            &mut Inner<'i, 's, Block<'i, L, F>>,
            Rep<'i, Free<'i>>,
            Params<'i, F, Subst<B, Free<'i>>>,
        ) -> End<'i>,
    ) -> End<'s> {
        let (var, params) = self.take(b);
        let ty = b.state().store.type_of(var);
        let _ = b.within(|b| rest(b, Rep::assume(ty), params));
        end()
    }
}

impl<'s, F: Stacked, R: Ty> Params<'s, F, Ret<R>> {
    /// The continuation on the stack.
    pub fn returns<L>(self, b: &Scope<'s, L>) -> Return<'s, F, R> {
        Return::assume(self.take::<L, HNil>(b).0)
    }
}

impl<L: Ty, Rest: Ty, W: Ty> Append<L, Rest, W> {
    /// Takes hold of the parameters for the row.
    pub fn take<'s, Lang, F>(
        self,
        b: &Scope<'s, Lang>,
        params: Params<'s, F, W>,
    ) -> (Vals<'s, L>, Params<'s, F, Rest>) {
        let (taken, rest) = params.0.split_at(self.0 as usize);
        (Many::assume(b.state().store.slice(taken).iter().copied().collect()), Params::assume(rest))
    }
    /// Supplies the arguments for the row.
    pub fn give<'s, S: Ty>(self, mut args: Args<'s, S, W>, values: Vals<'s, L>) -> Args<'s, S, Rest> {
        args.0.extend(values.0.iter().map(Arg::Value));
        Args::assume(args.0)
    }
}

impl Store {
    /// Parameters, as the arguments that pass them on.
    pub(super) fn forwarded(&self, params: List<VarId>) -> Vec<Arg> {
        let arg =
            |&var: &VarId| if self.is_ty_var(var) { Arg::Type(self.type_of(var)) } else { Arg::Value(var) };
        self.slice(params).iter().map(arg).collect()
    }
}
