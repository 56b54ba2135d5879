//! Checks the surface syntax and fills a kernel store with the System F program that it means.
//!
//! This is where users' errors are found and explained. The kernel checks the result again, so nothing
//! here is trusted.

mod apply;
mod block;
pub(crate) mod cbpv;
mod expr;
mod import;
mod kinds;
mod message;
mod named;
pub(crate) mod plain;
mod scope;
mod types;

use std::sync::Arc;

use self::kinds::Kind;
use self::scope::Scope;
use super::ast::{Ast, ExprId, Name};
use super::{MAX_ERRORS, Problem, Span, within_type_limit};
use crate::kernel::data::{Literal, NodeId, Origin, RuleInfo, Store, TypeId, VarId};
use crate::kernel::tree::admit;
use crate::kernel::{AnyProgram, Grammar};
use crate::lang::sf::rules as sf;
use crate::sf::Sf;
use crate::types::shape::Tag;

/// The deepest that a program may be, with each binding, statement and operator as one level.
const MAX_DEPTH: usize = 1_000_000;

/// An error that has been recorded, or that follows from one.
#[derive(Clone, Copy)]
struct Reported;

type Checked<T> = Result<T, Reported>;

pub(crate) fn elaborate(ast: &Ast, root: ExprId) -> Result<AnyProgram<Sf>, Vec<Problem>> {
    let mut elaborator = Elaborator::new(ast);
    let root = elaborator.infer(root);
    elaborator.finish(root)
}

struct Elaborator<'a> {
    ast: &'a Ast,
    store: Store,
    /// Each name's variable, or the mark of a definition that had an error.
    values: Scope<Checked<VarId>>,
    types: types::Resolver,
    imports: import::Imports,
    problems: Vec<Problem>,
    depth: usize,
    is_cbpv: bool,
}

impl<'a> Elaborator<'a> {
    fn new(ast: &'a Ast) -> Self {
        Elaborator {
            ast,
            store: Store::default(),
            values: Scope::new(ast),
            types: types::Resolver::new(ast),
            imports: import::Imports::default(),
            problems: Vec::new(),
            depth: 0,
            is_cbpv: false,
        }
    }

    fn finish<L: Grammar>(mut self, root: Checked<NodeId>) -> Result<AnyProgram<L>, Vec<Problem>> {
        let Ok(root) = root else { return Err(self.problems) };
        self.erase_kinds();
        let refused = |fault| {
            let message = format!("internal error: the kernel refuses this program, because {fault}");
            Problem::error(Span::NONE, message)
        };
        within_type_limit(Span::NONE, || admit(self.store, root).map_err(refused))
            .map_err(|problem| vec![problem])
    }

    fn report(&mut self, problem: Problem) -> Reported {
        // A type that is written once may be checked twice.
        if !self.is_full() && self.problems.iter().all(|earlier| earlier.span() != problem.span()) {
            self.problems.push(problem);
        }
        Reported
    }

    fn is_full(&self) -> bool {
        self.problems.len() >= MAX_ERRORS
    }

    fn error(&mut self, span: Span, message: String) -> Reported {
        self.report(Problem::error(span, message))
    }

    fn descend(&mut self, span: Span) -> Checked<()> {
        self.depth += 1;
        if self.depth <= MAX_DEPTH {
            return Ok(());
        }
        let message = format!("the program is deeper than the limit of {MAX_DEPTH} levels");
        Err(self
            .report(Problem::error(span, message).note("each binding, statement and operator is one level")))
    }

    /// Says where the next nodes come from.
    fn at(&mut self, span: Span) {
        self.store.origin = Origin { start: span.start, end: span.end };
    }

    /// The name's text, if it is one that a program can write and so may mean a built-in.
    fn spelling(&self, name: Name) -> Option<&str> {
        Some(&self.ast[name]).filter(|text| self.ast.lookup(text) == Some(name))
    }

    fn named(&mut self, var: VarId, name: Arc<str>) -> VarId {
        self.store.suggest_name(var, Some(&name));
        var
    }

    fn type_of(&self, node: NodeId) -> TypeId {
        self.store.node(node).ty
    }

    /// The first part of `ty`, if `tag` is its former.
    fn inside(&self, tag: Tag, ty: TypeId) -> Option<TypeId> {
        Some(self.store.types.node(ty)).filter(|node| node.tag == tag).map(|node| node.first)
    }

    fn rule(&mut self, rule: &'static RuleInfo, premises: &[NodeId]) -> NodeId {
        if self.is_cbpv { self.cbpv_rule(rule, premises) } else { self.store.rule_node(rule, premises) }
    }

    fn literal(&mut self, literal: Literal) -> NodeId {
        let rule = match literal {
            Literal::Int(_) => sf::int::RULE,
            Literal::Float(_) => sf::float::RULE,
            Literal::Str(_) => sf::string::RULE,
        };
        let literal = self.store.literal_node(literal);
        self.rule(rule, &[literal])
    }

    fn tuple(&mut self, fields: &[NodeId]) -> NodeId {
        let fields = self.store.each_node(fields);
        self.rule(sf::tuple::RULE, &[fields])
    }

    fn boolean(&mut self, value: bool) -> NodeId {
        let summands = self.store.types.first(TypeId::BOOL);
        let index = self.store.index_node(summands, value.into()).expect("bool has two summands");
        let premises = [self.store.rep_node(TypeId::BOOL), index, self.tuple(&[])];
        self.rule(sf::inj::RULE, &premises)
    }

    fn branch(&mut self, test: NodeId, yes: NodeId, no: NodeId) -> NodeId {
        let arms = [no, yes].map(|body| {
            let unused = self.store.new_var(TypeId::UNIT);
            self.store.bind_node(unused, body)
        });
        let arms = self.store.arms_node(&arms, self.type_of(yes));
        self.rule(sf::case::RULE, &[test, arms])
    }

    fn define(&mut self, var: VarId, value: NodeId, body: NodeId) -> NodeId {
        let body = self.store.bind_node(var, body);
        self.rule(sf::define::RULE, &[value, body])
    }

    fn abs(&mut self, var: VarId, body: NodeId) -> NodeId {
        let body = self.store.bind_node(var, body);
        self.rule(sf::abs::RULE, &[body])
    }

    fn ty_abs(&mut self, var: VarId, kind: Kind, body: NodeId) -> NodeId {
        let body = self.store.ty_bind_node(var, body);
        let function = self.rule(sf::ty_abs::RULE, &[body]);
        let (ty, name) = (
            self.binding(Tag::All, kind, self.store.types.first(self.type_of(function))),
            self.store.var(var).name.clone(),
        );
        self.store.nodes[function].ty = ty;
        let hint = self.store.types.hint_mut(ty);
        hint.binder = hint.binder.take().or(name);
        function
    }

    fn lambda(&mut self, function: NodeId) -> NodeId {
        if self.is_cbpv { function } else { self.rule(sf::lambda::RULE, &[function]) }
    }
}
