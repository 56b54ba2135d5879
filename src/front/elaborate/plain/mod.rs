//! Checks the plain text of a user's language against its rules.
//!
//! A rule's premises are checked from left to right, but one waits if it binds a variable whose type is
//! neither written nor known yet. Each type that is found fixes the metavariables in its schema.

use super::message::count;
use super::types::Meaning;
use super::{Checked, Elaborator, Kind, Reported};
use crate::front::ast::{Ast, Name};
use crate::front::sf::plain::{Param, Phrase, PhraseId, Text};
use crate::front::{Problem, Span};
use crate::kernel::data::{Literal, NodeId, TypeId, VarId};
use crate::kernel::tree::PremiseInfo;
use crate::lang::plain::{Rule, Rules, Shown};
use crate::types::shape::{Shape, Tag};
use crate::{AnyProgram, Grammar, deep};
use std::any;

mod schema;

use schema::{Application, Claim};

pub(crate) fn elaborate<L: Grammar>(
    ast: &Ast,
    text: &Text,
    rules: &Rules,
) -> Result<AnyProgram<L>, Vec<Problem>> {
    let mut checker = Checker { sf: Elaborator::new(ast), text, rules, oldest: VarId::default() };
    let root = checker.program();
    checker.sf.finish(root)
}

struct Checker<'a> {
    sf: Elaborator<'a>,
    text: &'a Text,
    rules: &'a Rules,
    /// The oldest variable that can be used. It is not the first, inside an `Isolated` premise.
    oldest: VarId,
}

impl Checker<'_> {
    fn program(&mut self) -> Checked<NodeId> {
        for former in self.rules.formers.iter().rev() {
            let name = self.sf.ast.lookup(former.name);
            name.into_iter().for_each(|name| self.sf.types.scope.bind(name, Meaning::Former(former.id())));
        }
        for (name, params, body) in &self.text.abbreviations {
            self.sf.abbreviate(*name, params, *body)?;
        }
        self.term(self.text.root(), self.rules.root)
    }

    fn term(&mut self, id: PhraseId, sort: any::TypeId) -> Checked<NodeId> {
        let (span, phrase) = self.text.get(id);
        self.sf.at(span);
        match *phrase {
            Phrase::Rule(rule, ref premises) => deep(|| self.rule(span, rule, premises, sort)),
            Phrase::Name(name) => self.name(span, name, sort),
            Phrase::Constant(ref literal) => self.constant(span, literal, sort),
            _ => Err(self.wrong_sort(span, sort, "a premise")),
        }
    }

    fn wrong_sort(&mut self, span: Span, due: any::TypeId, found: &str) -> Reported {
        let due =
            self.rules.sort(due).map_or("another language".into(), |sort| format!("sort `{}`", sort.name));
        self.sf.error(span, format!("expected a term of {due}, found {found}"))
    }

    fn name(&mut self, span: Span, name: Name, sort: any::TypeId) -> Checked<NodeId> {
        let (ast, text) = (self.sf.ast, &self.sf.ast[name]);
        let problem = match (self.sf.values.get(name).transpose()?, self.rules.named(text)) {
            (Some(_), _) if sort != self.rules.variables => {
                return Err(self.wrong_sort(span, sort, "a variable"));
            }
            (Some(var), _) if var >= self.oldest => return Ok(self.sf.store.var_node(var)),
            (Some(_), _) => Problem::error(span, format!("`{text}` is bound outside this isolated term")),
            (None, Some(rule)) if rule.text.premises.is_empty() => return self.rule(span, rule, &[], sort),
            (None, Some(rule)) => {
                Problem::error(span, format!("`{text}` and its premises go in parentheses"))
                    .note(rule.signature())
            }
            (None, None) => Problem::error(span, format!("`{text}` is not defined")).suggest(
                text,
                self.sf
                    .values
                    .names()
                    .map(|name| &ast[name])
                    .chain(self.rules.names().map(|name| -> &str { name })),
            ),
        };
        Err(self.sf.report(problem))
    }

    fn constant(&mut self, span: Span, literal: &Literal, sort: any::TypeId) -> Checked<NodeId> {
        let Some(rule) = self.rules.constant(sort, self.sf.store.types.node(literal.ty()).tag) else {
            return Err(self.wrong_sort(span, sort, "a constant"));
        };
        let premise = match (literal, rule.text.premises[0].codec) {
            (Literal::Str(bytes), Some(codec)) => match str::from_utf8(bytes).ok().and_then(codec.read) {
                Some(datum) => self.sf.store.datum_node(datum),
                None => return Err(self.sf.error(span, "this is not a valid `String`".into())),
            },
            _ => self.sf.store.literal_node(literal.clone()),
        };
        Ok(self.sf.store.rule_node(rule.text.info, &[premise]))
    }

    fn rule(&mut self, span: Span, rule: Rule, phrases: &[PhraseId], sort: any::TypeId) -> Checked<NodeId> {
        if rule.sort.id != sort {
            return Err(self.wrong_sort(
                span,
                sort,
                &format!("`{}`, of sort `{}`", rule.name(), rule.sort.name),
            ));
        }
        let (info, mut application) = (rule.text.info, Application::new(rule));
        let (mut waiting, mut nodes) =
            (Vec::from_iter(0..phrases.len()), vec![NodeId::default(); phrases.len()]);
        while !waiting.is_empty() {
            let is_ready =
                |&at: &usize| self.is_ready(phrases[at], info.premises[at].shape, application.shown);
            let at = waiting.remove(waiting.iter().position(is_ready).unwrap_or(0));
            application.premise = at;
            nodes[at] =
                self.premise(&mut application, phrases[at], info.premises[at].shape, info.premises[at])?;
        }
        self.sf.at(span);
        let node = self.sf.reducing(span, |sf| sf.store.rule_node(info, &nodes))?;
        self.sf.check_room(span).map(|()| node)
    }

    /// Whether the types that a premise takes from the others are known.
    fn is_ready(&self, id: PhraseId, shape: &Shape, shown: Shown) -> bool {
        let &Shape::Node(_, first, second) = shape else { return true };
        let is_typed = |param: &Param| param.ty.is_some() || shown.fix(first);
        match self.text.get(id).1 {
            Phrase::Bind(param, body) => is_typed(param) && self.is_ready(*body, second, shown),
            Phrase::Unpack(_, param, _) => is_typed(param),
            Phrase::Arms(arms, _) => arms.iter().all(|&arm| self.is_ready(arm, shape, shown)),
            Phrase::Rec(params, ..) => params.iter().all(is_typed),
            Phrase::Index(_) => shown.fix(first),
            _ => true,
        }
    }

    fn premise(
        &mut self,
        app: &mut Application,
        id: PhraseId,
        shape: &'static Shape,
        info: PremiseInfo,
    ) -> Checked<NodeId> {
        let ((span, phrase), marks) =
            (self.text.get(id), (self.sf.values.mark(), self.sf.types.scope.mark()));
        let (first, second) =
            if let Shape::Node(_, first, second) = *shape { (first, second) } else { (shape, shape) };
        let sort = info.sort.map_or(self.rules.root, |sort| sort());
        let node = match *phrase {
            Phrase::Name(_) | Phrase::Constant(_) | Phrase::Rule(..) => {
                let oldest = self.oldest;
                if info.is_isolated {
                    self.oldest = VarId::new(self.sf.store.variable_count());
                }
                let node = self.term(id, sort)?;
                self.oldest = oldest;
                self.agree(app, Claim::of(shape, self.sf.type_of(node), span))?;
                node
            }
            Phrase::Bind(param, body) => {
                let due = self.known(app, first, span)?;
                let var = self.bind(param, due)?;
                self.agree(app, Claim::of(first, self.sf.store.type_of(var), param.span))?;
                let body = self.premise(app, body, second, info)?;
                self.sf.store.bind_node(var, body)
            }
            Phrase::TyBind(name, body) => {
                let (var, body) = (self.sf.bind_type(name, Kind::STAR), self.term(body, sort)?);
                let node = self.sf.store.ty_bind_node(var, body);
                let under = self.sf.store.types.first(self.sf.type_of(node));
                self.agree(app, Claim::of(first, under, span).under(Tag::All))?;
                node
            }
            Phrase::Unpack(name, param, body) => {
                let (ty_var, package) = (self.sf.bind_type(name, Kind::STAR), self.known(app, first, span)?);
                let hidden = self.sf.store.type_of(ty_var);
                let due = package.map(|body| self.sf.store.types.subst(body, hidden));
                let var = self.bind(param, due)?;
                let under = self.sf.store.types.abstracted(self.sf.store.type_of(var), ty_var);
                self.agree(app, Claim::of(first, under, param.span).under(Tag::Exists))?;
                let (span, body) = (self.text.get(body).0, self.term(body, sort)?);
                let result = self.sf.type_of(body);
                if self.sf.store.types.newest_free(result) == Some(ty_var) {
                    let (name, result) = (&self.sf.ast[name], self.sf.brief(result));
                    return Err(self
                        .sf
                        .error(span, format!("the hidden type `{name}` escapes in `{result}`")));
                }
                self.agree(app, Claim::of(second, result, span))?;
                self.sf.store.unpack_node(ty_var, var, body)
            }
            Phrase::Each(ref items) => {
                let node = self.each(items, sort)?;
                self.agree_on_row(app, first, node, span, items)?;
                node
            }
            Phrase::Arms(ref arms, result) => {
                let (due, mut nodes) = (self.due_items(app, first, span, arms.len(), "arm")?, Vec::new());
                for (&arm, due) in arms.iter().zip(due) {
                    let &Phrase::Bind(param, body) = self.text.get(arm).1 else { continue };
                    let (var, body) = (self.bind(param, due)?, self.premise(app, body, second, info)?);
                    self.sf.values.restore(marks.0);
                    nodes.push(self.sf.store.bind_node(var, body));
                }
                let types = nodes.iter().map(|&arm| self.sf.store.types.node(self.sf.type_of(arm)).second);
                let types = Vec::from_iter(types);
                let result = result.map_or_else(|| Ok(types[0]), |ty| self.sf.resolve(ty))?;
                self.agree(app, Claim::of(second, result, span))?;
                let node = self.sf.store.arms_node(&nodes, result);
                self.agree_on_row(app, first, node, span, arms)?;
                node
            }
            Phrase::Rec(ref params, ref defs, body) => {
                let due = self.due_items(app, first, span, params.len(), "variable")?;
                let vars = params.iter().zip(due).map(|(&param, due)| self.bind(param, due));
                let vars = vars.collect::<Checked<Vec<_>>>()?;
                let group = self.definitions(span, &vars, defs, info.defs.map_or(sort, |sort| sort()))?;
                self.agree_on_row(app, first, group, span, defs)?;
                let body = self.premise(app, body, second, info)?;
                self.sf.store.rec_node(&vars, group, body)
            }
            Phrase::Rep(written) => {
                let ty = self.sf.resolve(written)?;
                self.agree(app, Claim::of(shape, ty, span))?;
                self.sf.store.rep_node(ty)
            }
            Phrase::Index(position) => {
                let row = self.known(app, first, span)?.unwrap_or(TypeId::NIL);
                let Some(node) = self.sf.store.index_node(row, position) else {
                    let items = count(self.sf.store.types.items(row).count(), "item");
                    return Err(self
                        .sf
                        .error(span, format!("this position, counted from 0, is beyond a row of {items}")));
                };
                self.agree(
                    app,
                    Claim::of(second, self.sf.store.types.node(self.sf.type_of(node)).second, span),
                )?;
                node
            }
            Phrase::Prim(op, argument) => {
                let argument = argument.map_or(Ok(TypeId::NIL), |ty| self.sf.resolve(ty))?;
                let node = self.sf.store.prim_node(op, argument);
                self.agree_on_row(app, first, node, span, &[])?;
                self.agree(
                    app,
                    Claim::of(second, self.sf.store.types.node(self.sf.type_of(node)).second, span),
                )?;
                node
            }
            Phrase::Literal(ref literal) => self.sf.store.literal_node(literal.clone()),
            Phrase::Datum(ref datum) => self.sf.store.datum_node(datum.clone()),
        };
        self.sf.values.restore(marks.0);
        self.sf.types.scope.restore(marks.1);
        Ok(node)
    }

    /// Brings a variable into scope, at the type that is written for it, or else at the one due.
    fn bind(&mut self, param: Param, due: Option<TypeId>) -> Checked<VarId> {
        let Some(ty) = param.ty.map(|ty| self.sf.resolve(ty)).transpose()?.or(due) else {
            let name = param.name.map_or("_", |name| &self.sf.ast[name]);
            let problem = Problem::error(param.span, "this variable needs a type");
            return Err(self.sf.report(problem.note(format!("write `({name} : TYPE)`"))));
        };
        self.sf.at(param.span);
        let var = self.sf.store.new_var(ty);
        if let Some(name) = param.name {
            self.sf.named(var, self.sf.ast.text(name));
            self.sf.values.bind(name, Ok(var));
        }
        Ok(var)
    }

    fn each(&mut self, items: &[PhraseId], sort: any::TypeId) -> Checked<NodeId> {
        let items = items.iter().map(|&item| self.term(item, sort)).collect::<Checked<Vec<_>>>()?;
        Ok(self.sf.store.each_node(&items))
    }

    fn definitions(
        &mut self,
        span: Span,
        vars: &[VarId],
        defs: &[PhraseId],
        sort: any::TypeId,
    ) -> Checked<NodeId> {
        if defs.len() != vars.len() {
            let message = format!("expected {}, found {}", count(vars.len(), "definition"), defs.len());
            return Err(self.sf.error(span, message));
        }
        let group = self.each(defs, sort)?;
        let types = self.sf.store.parts(group).map(|def| self.sf.type_of(def));
        let pairs = vars.iter().map(|&var| self.sf.store.type_of(var)).zip(types);
        let wrong = pairs.zip(defs).find(|((due, found), _)| due != found);
        match wrong {
            Some(((due, found), &def)) => {
                Err(self.sf.report(self.mismatch(self.text.get(def).0, due, found)))
            }
            None => Ok(group),
        }
    }
}
