//! Well-typed files of any corner, from a vector of choices. Where the corner allows it, their types
//! mention objects, and are equal only after reduction.

use super::model::Former::{Lam, Pi};
use super::model::{Context, Term, app, bind, name, show};
use ferrotal::cube::Corner;

pub struct File {
    pub declarations: String,
    pub context: Context,
    pub term: Term,
}

impl File {
    pub fn show(&self, term: &Term) -> String {
        show(term, self.context.0.len())
    }

    /// The text of the same declarations before a term.
    pub fn with(&self, term: &Term) -> String {
        format!("{}{}", self.declarations, self.show(term))
    }

    /// Assumes a type, which is given a function from the order of a declaration to its variable.
    fn assume(&mut self, ty: impl FnOnce(&dyn Fn(usize, usize) -> Term) -> Term) -> usize {
        let depth = self.context.0.len();
        let ty = ty(&|level, under| Term::Var(depth + under - 1 - level));
        self.declarations += &format!("assume {} : {};\n", name(depth), self.show(&ty));
        self.context = self.context.with(&ty);
        depth
    }

    fn define(&mut self, value: Term) {
        self.declarations += &format!("let {} = {};\n", name(self.context.0.len()), self.show(&value));
        self.context.0.push((self.context.type_of(&value), Some(value)));
    }
}

struct Generator<'a> {
    corner: Corner,
    choices: std::slice::Iter<'a, u8>,
}

pub fn file(corner: Corner, choices: &[u8]) -> File {
    use Term::{Star, Var};
    let mut file = File { declarations: String::new(), context: Context::default(), term: Star };
    let a = file.assume(|_| Star);
    file.assume(|v| v(a, 0));
    let next = file.assume(|v| bind(Pi, v(a, 0), v(a, 1)));
    if corner.includes(Corner::P) {
        let p = file.assume(|v| bind(Pi, v(a, 0), Star));
        file.assume(|v| bind(Pi, v(a, 0), app(v(p, 1), Var(0))));
        file.assume(|v| {
            bind(Pi, v(a, 0), bind(Pi, app(v(p, 1), Var(0)), app(v(p, 2), app(v(next, 2), Var(1)))))
        });
        file.assume(|v| bind(Pi, v(a, 0), bind(Pi, app(v(p, 1), Var(0)), Star)));
    }
    if corner.includes(Corner::WeakOmega) {
        let t = file.assume(|_| bind(Pi, Star, Star));
        file.assume(|v| bind(Pi, v(a, 0), app(v(t, 1), v(a, 1))));
    }
    if corner.includes(Corner::F) {
        file.assume(|_| bind(Pi, Star, bind(Pi, Var(0), Var(1))));
    }
    let mut generator = Generator { corner, choices: choices.iter() };
    for _ in 0..generator.below(3) {
        file.define(generator.any(&file.context, 2));
    }
    file.term = if generator.below(12) == 1 {
        generator.kind(&file.context, 3)
    } else {
        generator.any(&file.context, 3)
    };
    file
}

impl Generator<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.choices.next().map_or(0, |&choice| usize::from(choice) % count)
    }

    fn has(&self, corner: Corner) -> bool {
        self.corner.includes(corner)
    }

    fn any(&mut self, g: &Context, fuel: usize) -> Term {
        if self.below(5) != 1 {
            return self.object(g, fuel);
        }
        let kind = g.normal(&self.kind(g, 1));
        self.of_type(g, &kind, fuel).expect("every kind has a constructor")
    }

    /// The variables whose types pass a test, from a random one on.
    fn variables(&mut self, g: &Context, test: impl Fn(&Term) -> bool) -> Vec<Term> {
        let mut variables: Vec<_> = (0..g.0.len()).map(Term::Var).filter(|x| test(&g.type_of(x))).collect();
        let first = self.below(variables.len().max(1));
        variables.rotate_left(first);
        variables
    }

    fn kind(&mut self, g: &Context, fuel: usize) -> Term {
        let domain = match self.below(3) {
            1 if fuel > 0 && self.has(Corner::P) => self.ty(g, fuel - 1),
            2 if fuel > 0 && self.has(Corner::WeakOmega) => self.kind(g, fuel - 1),
            _ => return Term::Star,
        };
        let body = self.kind(&g.with(&domain), fuel - 1);
        bind(Pi, domain, body)
    }

    fn ty(&mut self, g: &Context, fuel: usize) -> Term {
        let (former, domain, argument) = match self.below(if fuel == 0 { 1 } else { 7 }) {
            1 => (Pi, self.ty(g, fuel - 1), None),
            2 if self.has(Corner::F) => (Pi, self.kind(g, fuel - 1), None),
            3 if self.has(Corner::P) => {
                let argument = self.object(g, fuel - 1);
                (Lam, g.type_of(&argument), Some(argument))
            }
            4 if self.has(Corner::WeakOmega) => {
                let kind = self.kind(g, fuel - 1);
                (Lam, kind.clone(), self.of_type(g, &g.normal(&kind), fuel - 1))
            }
            _ => {
                let heads = self.variables(g, Term::is_kind);
                let applied = heads.into_iter().find_map(|head| self.applied(g, head, &Term::Star, fuel));
                return applied.expect("the first assumption is a type");
            }
        };
        let body = self.ty(&g.with(&domain), fuel - 1);
        argument.into_iter().fold(bind(former, domain, body), app)
    }

    fn object(&mut self, g: &Context, fuel: usize) -> Term {
        let Some(fuel) = fuel.checked_sub(1) else {
            return self.variables(g, |ty| !ty.is_kind()).swap_remove(0);
        };
        let (domain, argument) = match self.below(8) {
            1 => (self.ty(g, fuel), None),
            2 if self.has(Corner::F) => (self.kind(g, fuel), None),
            3 | 4 => {
                let argument = self.object(g, fuel);
                (self.disguised(g, g.type_of(&argument)), Some(argument))
            }
            5 if self.has(Corner::F) => {
                let kind = self.kind(g, fuel);
                (kind.clone(), self.of_type(g, &g.normal(&kind), fuel))
            }
            _ => {
                let mut term = self.object(g, fuel);
                while let Term::Bind(Pi, domain, _) = g.type_of(&term)
                    && self.below(5) > 0
                    && let Some(argument) = self.of_type(g, &domain, fuel)
                {
                    term = app(term, argument);
                }
                return term;
            }
        };
        let body = self.object(&g.with(&domain), fuel);
        argument.into_iter().fold(bind(Lam, domain, body), app)
    }

    /// A term of a type or a kind that is in normal form, if one is found.
    fn of_type(&mut self, g: &Context, ty: &Term, fuel: usize) -> Option<Term> {
        if *ty == Term::Star {
            return Some(self.ty(g, fuel));
        }
        let heads = self.variables(g, |found| found.is_kind() == ty.is_kind());
        match ty {
            Term::Bind(Pi, domain, result) if ty.is_kind() || self.below(3) > 0 => {
                Some(bind(Lam, (**domain).clone(), self.of_type(&g.with(domain), result, fuel)?))
            }
            _ if fuel == 0 => heads.into_iter().find(|head| g.type_of(head) == *ty),
            _ => heads.into_iter().find_map(|head| self.applied(g, head, ty, fuel)),
        }
    }

    /// Gives a term arguments until it has the type `goal`. Those that the goal mentions are tried first.
    fn applied(&mut self, g: &Context, mut term: Term, goal: &Term, fuel: usize) -> Option<Term> {
        for _ in 0..4 {
            let ty = g.type_of(&term);
            if ty == *goal {
                return Some(term);
            }
            let Term::Bind(Pi, domain, _) = ty else { break };
            let mentioned = goal.arguments().into_iter().find(|it| g.type_of(it) == *domain);
            let argument = match mentioned {
                Some(argument) => self.disguised(g, argument),
                None if fuel == 0 && *domain == Term::Star => Term::Var(g.0.len() - 1),
                None if fuel == 0 && domain.is_kind() => return None,
                None => self.of_type(g, &domain, fuel.saturating_sub(1))?,
            };
            term = app(term, argument);
        }
        None
    }

    /// A term in normal form, perhaps with redexes put in.
    fn disguised(&mut self, g: &Context, term: Term) -> Term {
        let ty = g.type_of(&term);
        match (self.below(3), term) {
            (1, term) if ty != Term::Box && (!ty.is_kind() || self.has(Corner::WeakOmega)) => {
                app(bind(Lam, ty, Term::Var(0)), term)
            }
            (_, Term::App(function, argument)) => {
                app((*function).clone(), self.disguised(g, (*argument).clone()))
            }
            (_, term) => term,
        }
    }
}
