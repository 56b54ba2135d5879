//! Written by generate.py.

use crate::names::*;
use ferrotal::{self as this, Analyse, AnyProgram, Arms, Bind, Binds, Branches, Diagnostic, Each, EachItem,
    Environment, Exp, Exps, Failure, FromValue, Grammar, Grouped, Handle, Index, Inner, Input, IntoMany, Is,
    Isolated, Language, LintError, Literal, Many, Marks, Member, Needs, Nest, Op, Options, Outcome, Parsed,
    Pipeline, PipelineError, Program, Rebuild, Rec, Rejected, Rep, Reps, Rewriter, Route, Scope, Seen,
    Severity, Shared, Sort, Source, Stage, Staged, Substitute, Substitutes, Syntax, Term, Terms, TopLevel,
    TyBind, TypeCases, Unequal, Unpack, Uses, Value, ValueKind, Via, WithAbbreviation, WithDetached,
    WithProgram, WrongType, family, hlist, language};

has!([L] AnyProgram<L>: Clone);

has!(['s, H, L] Environment<'s, H, L>: Copy);

has!(['s, H, L] Environment<'s, H, L>: Clone);

has!(['s, S, M, T] Exp<'s, S, M, T>: Copy);

has!(['s, S, M, T] Exp<'s, S, M, T>: Clone);

has!([L, A] Index<L, A>: Copy);

has!([L, A] Index<L, A>: Clone);

has!([A, B] Is<A, B>: Copy);

has!([A, B] Is<A, B>: Clone);

has!(['x, H: Shared, L] Many<'x, H, L>: Clone);

has!([L, T] Program<L, T>: Clone);

has!(['s, T, K] Rep<'s, T, K>: Copy);

has!(['s, T, K] Rep<'s, T, K>: Clone);

has!(['x, L] Scope<'x, L>: Copy);

has!(['x, L] Scope<'x, L>: Clone);

has!(['s, S, T] Term<'s, S, T>: Copy);

has!(['s, S, T] Term<'s, S, T>: Clone);

has!(['a] ValueKind<'a>: Clone);
