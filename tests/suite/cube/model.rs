//! The cube by the book, with de Bruijn indices and substitution. It shares nothing with the library.

use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Former {
    Lam,
    Pi,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Star,
    Box,
    Var(usize),
    Bind(Former, Rc<Term>, Rc<Term>),
    App(Rc<Term>, Rc<Term>),
}

pub fn bind(former: Former, domain: Term, body: Term) -> Term {
    Term::Bind(former, domain.into(), body.into())
}

pub fn app(function: Term, argument: Term) -> Term {
    Term::App(function.into(), argument.into())
}

impl Term {
    /// Replaces each free variable, given its index from outside and the binders round it.
    fn map(&self, under: usize, free: &dyn Fn(usize, usize) -> Term) -> Term {
        match self {
            &Term::Var(index) if index >= under => free(index - under, under),
            Term::Bind(former, domain, body) => {
                bind(*former, domain.map(under, free), body.map(under + 1, free))
            }
            Term::App(function, argument) => app(function.map(under, free), argument.map(under, free)),
            other => other.clone(),
        }
    }

    pub fn shifted(&self, by: usize) -> Term {
        self.map(0, &|index, under| Term::Var(index + under + by))
    }

    pub fn with(&self, argument: &Term) -> Term {
        self.map(0, &|index, under| {
            if index == 0 { argument.shifted(under) } else { Term::Var(index + under - 1) }
        })
    }

    pub fn is_kind(&self) -> bool {
        matches!(self, Term::Star) || matches!(self, Term::Bind(Former::Pi, _, body) if body.is_kind())
    }

    pub fn arguments(&self) -> Vec<Term> {
        match self {
            Term::App(function, argument) => [function.arguments(), vec![(**argument).clone()]].concat(),
            _ => Vec::new(),
        }
    }
}

/// Each variable's type in normal form, and its definition if it has one. The last is index 0.
#[derive(Clone, Default)]
pub struct Context(pub Vec<(Term, Option<Term>)>);

impl Context {
    pub fn with(&self, ty: &Term) -> Context {
        Context([&self.0[..], &[(self.normal(ty), None)]].concat())
    }

    fn entry(&self, index: usize) -> &(Term, Option<Term>) {
        &self.0[self.0.len() - 1 - index]
    }

    pub fn normal(&self, term: &Term) -> Term {
        match term {
            &Term::Var(index) if let Some(value) = &self.entry(index).1 => {
                self.normal(&value.shifted(index + 1))
            }
            Term::Bind(former, domain, body) => {
                bind(*former, self.normal(domain), self.with(&Term::Star).normal(body))
            }
            Term::App(function, argument) => match self.normal(function) {
                Term::Bind(Former::Lam, _, body) => self.normal(&body.with(argument)),
                function => app(function, self.normal(argument)),
            },
            other => other.clone(),
        }
    }

    /// The normal form of the type of a term that has one.
    pub fn type_of(&self, term: &Term) -> Term {
        match term {
            Term::Star | Term::Box => Term::Box,
            &Term::Var(index) => self.entry(index).0.shifted(index + 1),
            Term::Bind(Former::Pi, domain, body) => self.with(domain).type_of(body),
            Term::Bind(Former::Lam, domain, body) => {
                bind(Former::Pi, self.normal(domain), self.with(domain).type_of(body))
            }
            Term::App(function, argument) => match self.type_of(function) {
                Term::Bind(Former::Pi, _, result) => self.normal(&result.with(argument)),
                other => panic!("{other:?} is not a product"),
            },
        }
    }
}

/// Few names, and those that the translation would like, so that they hide one another.
const NAMES: [&str; 4] = ["x", "k", "y", "Answer"];

pub fn name(level: usize) -> &'static str {
    NAMES[level % NAMES.len()]
}

pub fn show(term: &Term, depth: usize) -> String {
    match term {
        Term::Star => "*".into(),
        Term::Box => "□".into(),
        Term::Var(index) => format!("{}@{}", name(depth - 1 - index), index / NAMES.len()),
        Term::Bind(former, domain, body) => {
            let sign = if *former == Former::Lam { "\\" } else { "forall " };
            format!("({sign}({} : {}) -> {})", name(depth), show(domain, depth), show(body, depth + 1))
        }
        Term::App(function, argument) => format!("({} {})", show(function, depth), show(argument, depth)),
    }
}
