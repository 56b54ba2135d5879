//! Written by generate.py.

use crate::names::*;
use ferrotal::cbuv::convention::{self as this, Callee, Convention, ConventionCases, Held, Holds, Layout,
    LayoutCases, Operation, Plan, Suspended, WithCallee, WithConvention, WithOperation, WithSummand,
    WithSuspended, Workers};

has!(['s, B] Callee<'s, B>: Copy);

has!(['s, B] Callee<'s, B>: Clone);

has!(['s, B, Q] Convention<'s, B, Q>: Copy);

has!(['s, B, Q] Convention<'s, B, Q>: Clone);

has!(['s, U, P] Layout<'s, U, P>: Copy);

has!(['s, U, P] Layout<'s, U, P>: Clone);

has!(['s, M, R] Operation<'s, M, R>: Copy);

has!(['s, M, R] Operation<'s, M, R>: Clone);

has!(['s, A] Suspended<'s, A>: Copy);

has!(['s, A] Suspended<'s, A>: Clone);
