//! The typing rules of the CPS language, numbered as in Staps's notes.
//!
//! The builders have seen to sorts and scopes, so only types are left. Each rule gives its term
//! spelt out in the cube, with `¬A` as `A → ⊥`, and conversion is the cube's on those terms.
//!
//! Only `x` and `α` have their domains written. The type of `y` comes from the term that the
//! continuation is given, and that of `k` from the far end of the continuation.

use super::{Checker, Sort};
use crate::deep;
use crate::front::Span;
use crate::lang::cube::error::{Checked, check_size};
use crate::lang::cube::machine::Thunk;
use crate::lang::cube::program::Data;
use crate::lang::cube::store::{Binder, Class, Declaration, Global, Id, Meaning, Name, Node, Store};
use crate::lang::cube::{Corner, recognise};
use crate::lang::print::names::Suffixes;

/// A term spelt out in the cube, and its type. For a computation or an argument, that is the `C` of `¬¬C`.
type Typed = (Id, Thunk);

struct Rules<'a> {
    source: &'a Store,
    checker: Checker,
    /// `⊥`, which is the first assumption.
    answer: Id,
    k: Name,
    y: Name,
    /// Whether to write the domains of `k` and `y`. Conversion ignores them, and they can be long.
    has_domains: bool,
}

/// Checks a program of the CPS language, against a type if one is claimed.
pub(in crate::lang::cube) fn check(
    mut store: Store,
    main: Id,
    claim: Option<Id>,
    max_steps: u64,
) -> Checked<Data> {
    let (mut rules, span) = (Rules::new(&store, max_steps, false), store.span(main));
    let (_, found) = rules.program(main)?;
    if let Some(claim) = claim {
        let (expected, _) = rules.classifier(claim)?;
        let expected = rules.checker.machine.thunk(expected);
        rules.checker.expect(expected, found, span)?;
    }
    let mut checker = rules.checker;
    let ty = match claim {
        Some(claim) => claim,
        None => {
            let ty = checker.written(found, span)?;
            check_size("the type", checker.machine.store.size(ty), store.len(), span)?;
            recognise::classifier(&checker.machine.store, ty, &mut store)?
        }
    };
    Ok(Data { store, main, ty, corner: checker.needed, max_steps })
}

/// The same program in the cube, with every domain written. The cube's own rules check it.
pub(in crate::lang::cube) fn spell_out(program: &Data) -> Checked<Data> {
    let mut rules = Rules::new(&program.store, program.max_steps, true);
    let (main, _) = rules.program(program.main)?;
    let store = rules.checker.machine.store;
    let size = store.declarations.iter().map(|it| it.term()).chain([main]).map(|term| store.size(term)).sum();
    check_size("the CPS term, with its domains,", size, program.store.len(), store.span(main))?;
    Checker::new(store, Corner::CoC, program.max_steps).finish(main, None)
}

impl<'a> Rules<'a> {
    fn new(source: &'a Store, max_steps: u64, has_domains: bool) -> Self {
        let mut store = source.with_same_names();
        let [name, k, y] = ["Answer", "k", "y"].map(|hint| {
            let text = Suffixes::default().pick(hint, |text| !source.has_name(text));
            store.name(&text)
        });
        let meaning = Meaning::Assumed(store.add(Span::NONE, Node::Star));
        let answer = store.declare(Declaration { name, meaning, is_imported: false });
        let answer = store.add(Span::NONE, Node::Global(answer));
        let mut checker = Checker::new(store, Corner::CoC, max_steps);
        checker.admit(checker.sorts[Sort::Star as usize]);
        Rules { source, checker, answer, k, y, has_domains }
    }

    /// Contexts are `⊥ : *`, and then `x : ¬¬C` or `α : K`, or definitions.
    fn program(&mut self, main: Id) -> Checked<Typed> {
        for &declaration in &self.source.declarations {
            let (term, ty) = match declaration.meaning {
                Meaning::Defined(value) => self.infer(value)?,
                Meaning::Assumed(ty) => {
                    let (ty, _) = self.classifier(ty)?;
                    (self.negated(ty), self.checker.machine.thunk(ty))
                }
            };
            self.store().declare(declaration.with_term(term));
            self.checker.admit(ty);
        }
        self.infer(main)
    }

    /// Any term but a continuation. An answer `A` stands for `λk. A`.
    fn infer(&mut self, term: Id) -> Checked<Typed> {
        self.checker.machine.allow(1);
        let span = self.source.span(term);
        let (node, ty) = deep(|| {
            Checked::Ok(match self.source[term] {
                Node::Star => (Node::Star, self.checker.sorts[Sort::Box as usize]),
                // (1) x : ¬¬C, with weakening. Likewise α : K.
                node @ Node::Var(level, _) => (node, *self.checker.locals.at(level)),
                Node::Global(global) => {
                    let global = Global::new(global.index() + 1);
                    (Node::Global(global), self.checker.globals[global.index()])
                }
                // (2, 5) From k : ¬C ⊢ A : ⊥, λk. A : ¬¬C, as a computation or as an argument.
                Node::Give(continuation, head) | Node::Run(head, continuation) => {
                    // (9) From V : C and K : ¬C, K V : ⊥. (10) From M : ¬¬C and K : ¬C, M K : ⊥.
                    let (head, takes) = self.infer(head)?;
                    let (continuation, ty) = self.continuation(continuation, takes)?;
                    let body = match self.source[term] {
                        Node::Give(..) => self.store().add(span, Node::App(continuation, head)),
                        _ => self.store().add(span, Node::App(head, continuation)),
                    };
                    let (level, domain) = (self.checker.depth(), self.domain(ty, span)?);
                    (Node::Lam(Binder { name: self.k, level, domain: self.not(domain), body }), ty)
                }
                // (3) V C : ¬¬D{α := C}. (4) V N : ¬¬D{x := N}. Likewise a constructor's application.
                Node::App(function, argument) => {
                    let (spelt, ty) = self.infer(function)?;
                    let (argument, ty) = self.apply(ty, self.source.span(function), argument)?;
                    (Node::App(spelt, argument), ty)
                }
                // (7) λx. λk. A : Πx:¬¬C. ¬¬D. (8) λα. λk. A : Πα:K. ¬¬D. Likewise a constructor's.
                Node::Lam(binder) => self.abstraction(binder, span)?,
                // Πx:¬¬C. ¬¬D, Πα:K. ¬¬D, Πx:¬¬C. K and Πα:K. K'.
                Node::Pi(binder) => {
                    let (domain, from) = self.classifier(binder.domain)?;
                    let (body, to) =
                        self.under(Binder { domain, ..binder }, |it| it.classifier(binder.body))?;
                    let binder = Binder { domain: self.negated(domain), body: self.negated(body), ..binder };
                    (Node::Pi(binder), self.checker.product(from, to, span)?)
                }
                Node::Box | Node::K | Node::Push(..) => unreachable!("the builders keep to the sorts"),
            })
        })?;
        Ok((self.store().add(span, node), ty))
    }

    fn abstraction(&mut self, binder: Binder, span: Span) -> Checked<(Node, Thunk)> {
        let (domain, from) = self.classifier(binder.domain)?;
        let (body, ty) = self.under(Binder { domain, ..binder }, |this| {
            let (body, ty) = this.infer(binder.body)?;
            Checked::Ok((body, this.checker.written(ty, span)?))
        })?;
        let binder = Binder { domain: self.negated(domain), body, ..binder };
        let ty = Binder { body: self.negated(ty), ..binder };
        Ok((Node::Lam(binder), self.checker.abstraction(from, ty, span)?))
    }

    /// `k : ¬C ⊢ K : ¬takes`. The type that it gives is `C`.
    fn continuation(&mut self, continuation: Id, takes: Thunk) -> Checked<Typed> {
        let (span, k) = (self.source.span(continuation), self.checker.depth());
        let Node::Push(argument, rest) = self.source[continuation] else {
            // (11) k : ¬C.
            return Ok((self.store().add(span, Node::Var(k, Class::Object)), takes));
        };
        // (12) From K : ¬D{x := N}, λy. y N K : ¬Πx:¬¬C. ¬¬D. (13) Likewise with a constructor for N.
        let (argument, gives) = self.apply(takes, span, argument)?;
        let (rest, ty) = deep(|| self.continuation(rest, gives))?;
        let (name, level, domain) = (self.y, k.next(), self.domain(takes, span)?);
        let store = self.store();
        let y = store.add(span, Node::Var(level, Class::Object));
        let body = [argument, rest].into_iter().fold(y, |f, x| store.add(span, Node::App(f, x)));
        Ok((store.add(span, Node::Lam(Binder { name, level, domain, body })), ty))
    }

    /// An argument for a function of type `ty`, and the type of the result.
    fn apply(&mut self, ty: Thunk, function: Span, argument: Id) -> Checked<Typed> {
        let (binder, env) = self.checker.expect_product(ty, function)?;
        let (domain, result) = (self.bare(binder.domain), self.bare(binder.body));
        // (5) λk. A or (6) C, and then the rule of conversion for computations or for constructors.
        let (spelt, found) = self.infer(argument)?;
        let expected = self.checker.machine.delay(domain, env);
        self.checker.expect(expected, found, self.source.span(argument))?;
        let argument = self.checker.machine.thunk(spelt);
        Ok((spelt, self.checker.machine.instantiate(binder, env, argument, result)))
    }

    /// A type or a kind.
    fn classifier(&mut self, term: Id) -> Checked<(Id, Sort)> {
        let (spelt, ty) = self.infer(term)?;
        Ok((spelt, self.checker.expect_sort(ty, self.source.span(term))?))
    }

    fn under<R>(&mut self, binder: Binder, work: impl FnOnce(&mut Self) -> R) -> R {
        let outer = self.checker.enter(binder);
        let result = work(self);
        self.checker.leave(binder, outer);
        result
    }

    fn store(&mut self) -> &mut Store {
        &mut self.checker.machine.store
    }

    fn domain(&mut self, ty: Thunk, span: Span) -> Checked<Id> {
        if self.has_domains { self.checker.written(ty, span) } else { Ok(self.answer) }
    }

    fn not(&mut self, ty: Id) -> Id {
        let store = &mut self.checker.machine.store;
        store.arrow(store.span(ty), ty, self.answer)
    }

    /// `¬¬C` for a type, and a kind as it is.
    fn negated(&mut self, term: Id) -> Id {
        if self.store().class(term) == Class::Kind {
            return term;
        }
        let once = self.not(term);
        self.not(once)
    }

    /// The inverse of [`negated`](Self::negated), which made both parts of every product.
    fn bare(&self, term: Id) -> Id {
        recognise::under_negations(&self.checker.machine.store, term).unwrap_or(term)
    }
}
