//! The values of every interpreter: counted references, whose bytes are counted too.

use super::{Env, Scalar, env::Binding};
use std::cell::{Cell, RefCell};
use std::{mem, rc::Rc};

/// A value at run time, where `F` is the interpreter's own code. `fold` and `pack` are erased.
///
/// The accessors panic on a value of another kind, which no well-typed program gives them.
pub(crate) enum Val<F> {
    Int(i64),
    Float(f64),
    Unit,
    /// An injection of `()`.
    Tag(u32),
    Object(Rc<Object<F>>),
}

/// What a value is, for code that does not know its type. `()` is a tuple.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ValKind {
    Int,
    Float,
    Str,
    Tuple,
    Inj,
    Ref,
    Array,
    Fun,
}

pub(crate) struct Object<F>(pub(super) Body<F>);

pub(super) enum Body<F> {
    Str(Box<[u8]>),
    Tuple(Box<[Val<F>]>),
    Inj(u32, Val<F>),
    Ref(RefCell<Val<F>>),
    Array(RefCell<Box<[Val<F>]>>),
    Fun(F, Env<F>),
    Binding(Binding<F>),
    Dropped,
}

thread_local! {
    static ALLOCATED: Cell<u64> = const { Cell::new(0) };
    static FREED: Cell<u64> = const { Cell::new(0) };
}

/// The bytes ever allocated on this thread.
pub(super) fn allocated() -> u64 {
    ALLOCATED.get()
}

/// The bytes of them that are still in use.
#[inline]
pub(super) fn live() -> u64 {
    ALLOCATED.get() - FREED.get()
}

/// The bytes of an instance's values. They are among the thread's live bytes only while it runs, so
/// that instances which take turns do not count against each other's limits.
#[cfg(feature = "embed")]
#[derive(Default)]
pub(crate) struct Account(u64);

#[cfg(feature = "embed")]
impl Account {
    /// Runs `work`, which is given the number of live bytes that are not this account's.
    pub fn charge<R>(&mut self, work: impl FnOnce(u64) -> R) -> R {
        struct Open<'a>(&'a mut Account, u64);
        impl Drop for Open<'_> {
            fn drop(&mut self) {
                self.0.0 = live().saturating_sub(self.1);
                FREED.set(FREED.get() + self.0.0);
            }
        }
        let open = Open(self, live());
        FREED.set(FREED.get() - open.0.0);
        work(open.1)
    }
}

/// The values are about to be freed, and counted as such.
#[cfg(feature = "embed")]
impl Drop for Account {
    fn drop(&mut self) {
        FREED.set(FREED.get() - self.0);
    }
}

impl<F> Body<F> {
    fn bytes(&mut self) -> u64 {
        const ALLOCATOR: usize = 16;
        let outside = match self {
            Body::Dropped => return 0,
            Body::Str(bytes) => ALLOCATOR + bytes.len(),
            Body::Tuple(fields) => ALLOCATOR + size_of_val(&**fields),
            Body::Array(elements) => ALLOCATOR + size_of_val(&**elements.get_mut()),
            _ => 0,
        };
        (ALLOCATOR + 2 * size_of::<usize>() + size_of::<Self>() + outside) as u64
    }

    pub(super) fn allocate(mut self) -> Rc<Object<F>> {
        ALLOCATED.set(ALLOCATED.get() + self.bytes());
        Rc::new(Object(self))
    }

    /// Frees this, handing over the objects that it held.
    fn release(mut self, mut child: impl FnMut(Rc<Object<F>>)) {
        FREED.set(FREED.get() + self.bytes());
        let mut value = |value| {
            if let Val::Object(object) = value {
                child(object)
            }
        };
        match self {
            Body::Str(_) | Body::Dropped => {}
            Body::Tuple(fields) => fields.into_iter().for_each(value),
            Body::Array(elements) => elements.into_inner().into_iter().for_each(value),
            Body::Inj(_, payload) => value(payload),
            Body::Ref(cell) => value(cell.into_inner()),
            Body::Fun(code, env) => {
                env.0.into_iter().for_each(child);
                // Values inside the code are out of the work list's reach.
                if mem::needs_drop::<F>() {
                    crate::deep(|| drop(code));
                }
            }
            Body::Binding(binding) => {
                value(binding.value);
                binding.skip.0.into_iter().chain(binding.next.0).for_each(child);
            }
        }
    }
}

impl<F> Drop for Object<F> {
    fn drop(&mut self) {
        if matches!(self.0, Body::Dropped) {
            return;
        }
        // `next` spares a chain the work list's allocation.
        let mut next = Some(mem::replace(&mut self.0, Body::Dropped));
        let mut work = Vec::new();
        while let Some(body) = next.take().or_else(|| work.pop()) {
            body.release(|child| {
                if let Some(mut last) = Rc::into_inner(child) {
                    work.extend(next.replace(mem::replace(&mut last.0, Body::Dropped)));
                }
            });
        }
    }
}

impl<F> Clone for Val<F> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Val::Int(n) => Val::Int(*n),
            Val::Float(x) => Val::Float(*x),
            Val::Unit => Val::Unit,
            Val::Tag(index) => Val::Tag(*index),
            Val::Object(object) => Val::Object(object.clone()),
        }
    }
}

#[cold]
#[track_caller]
pub(super) fn ill_typed(expected: &str) -> ! {
    panic!("a checked program went wrong: expected {expected}")
}

impl<F> Val<F> {
    pub(super) fn new(body: Body<F>) -> Self {
        Val::Object(body.allocate())
    }

    pub fn bool(b: bool) -> Self {
        Val::Tag(b.into())
    }

    pub fn string(bytes: impl Into<Box<[u8]>>) -> Self {
        Val::new(Body::Str(bytes.into()))
    }

    pub fn tuple(fields: impl IntoIterator<Item = Self>) -> Self {
        let fields: Box<[_]> = fields.into_iter().collect();
        if fields.is_empty() { Val::Unit } else { Val::new(Body::Tuple(fields)) }
    }

    pub fn inj(index: u32, payload: Self) -> Self {
        if let Val::Unit = payload { Val::Tag(index) } else { Val::new(Body::Inj(index, payload)) }
    }

    /// A function, continuation, thunk or label. Keep its values in `env`: any inside `code` are
    /// dropped safely too, but at the cost of stack.
    pub fn fun(code: F, env: Env<F>) -> Self {
        Val::new(Body::Fun(code, env))
    }

    #[inline]
    pub(super) fn body(&self) -> Option<&Body<F>> {
        if let Val::Object(object) = self { Some(&object.0) } else { None }
    }

    #[inline]
    pub fn kind(&self) -> ValKind {
        match (self, self.body()) {
            (Val::Int(_), _) => ValKind::Int,
            (Val::Float(_), _) => ValKind::Float,
            (Val::Unit, _) | (_, Some(Body::Tuple(_))) => ValKind::Tuple,
            (Val::Tag(_), _) | (_, Some(Body::Inj(..))) => ValKind::Inj,
            (_, Some(Body::Str(_))) => ValKind::Str,
            (_, Some(Body::Ref(_))) => ValKind::Ref,
            (_, Some(Body::Array(_))) => ValKind::Array,
            _ => ValKind::Fun,
        }
    }

    pub(super) fn address(&self) -> Option<usize> {
        if let Val::Object(object) = self { Some(Rc::as_ptr(object).addr()) } else { None }
    }

    #[inline]
    pub fn as_int(&self) -> i64 {
        if let Val::Int(n) = self { *n } else { ill_typed("an integer") }
    }

    #[inline]
    pub fn fields(&self) -> &[Self] {
        match (self, self.body()) {
            (Val::Unit, _) => &[],
            (_, Some(Body::Tuple(fields))) => fields,
            _ => ill_typed("a tuple"),
        }
    }

    /// The summand's index, and the payload.
    #[inline]
    pub fn case(&self) -> (u32, Self) {
        match (self, self.body()) {
            (Val::Tag(index), _) => (*index, Val::Unit),
            (_, Some(Body::Inj(index, payload))) => (*index, payload.clone()),
            _ => ill_typed("an injection"),
        }
    }

    #[inline]
    pub fn as_fun(&self) -> (&F, &Env<F>) {
        if let Some(Body::Fun(code, env)) = self.body() { (code, env) } else { ill_typed("a function") }
    }

    /// The code of a function, or of a tuple that starts with one.
    #[inline]
    pub fn callee(&self) -> &F {
        if let Some(Body::Tuple(fields)) = self.body() { fields[0].as_fun().0 } else { self.as_fun().0 }
    }

    pub(super) fn cell(&self) -> &RefCell<Self> {
        if let Some(Body::Ref(cell)) = self.body() { cell } else { ill_typed("a cell") }
    }

    pub(super) fn elements(&self) -> &RefCell<Box<[Self]>> {
        if let Some(Body::Array(elements)) = self.body() { elements } else { ill_typed("an array") }
    }

    #[inline]
    pub(super) fn scalar(&self) -> Scalar<'_> {
        match (self, self.body()) {
            (Val::Int(n), _) => Scalar::Int(*n),
            (Val::Float(x), _) => Scalar::Float(*x),
            (_, Some(Body::Str(bytes))) => Scalar::Str((&**bytes).into()),
            _ => ill_typed("an integer, a float or a string"),
        }
    }
}

impl<F> From<Scalar<'_>> for Val<F> {
    #[inline]
    fn from(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Int(n) => Val::Int(n),
            Scalar::Float(x) => Val::Float(x),
            Scalar::Str(bytes) => Val::string(bytes),
            Scalar::Bool(b) => Val::bool(b),
            Scalar::Unit => Val::Unit,
        }
    }
}
