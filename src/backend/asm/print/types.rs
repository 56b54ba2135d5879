//! Writes types, abbreviating those that are named, or are big and shared.
//!
//! Every choice depends only on the types' structure and the order of their uses, so a module that
//! is read back prints as the same text.

use super::names::{Names, clean, letter, stem};
use crate::backend::asm::Format;
use crate::backend::asm::parse::TYPE_WORDS;
use crate::backend::asm::syntax::{File, Module, TyVar, Type, TypeNode};
use crate::deep;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A shared type of more than this many words gets an abbreviation.
const SMALL: usize = 8;

/// A variable that is open in a type, and so is a parameter of its abbreviation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Var {
    Free(TyVar),
    Loose(u32),
}

#[derive(Default)]
struct Facts<'m> {
    name: Option<&'m str>,
    /// Hints for the variables that it binds, and the module's node that gave them.
    binders: Vec<&'m str>,
    hinted_by: Option<Type>,
    uses: usize,
    /// The words that a use takes, or 0 until that is planned.
    size: usize,
    abbreviation: Option<(Rc<str>, Rc<[Var]>)>,
}

/// How tightly the context binds, from loose to tight.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Any,
    Summand,
    Field,
}

/// The names that a binder must not take, and what the variables in a type are called.
#[derive(Default)]
struct Scope {
    names: Names,
    binders: Vec<String>,
    shadowing: FxHashSet<String>,
    params: FxHashMap<Var, String>,
}

#[derive(Default)]
pub(super) struct Types<'m> {
    /// The module's types without repeats. The first stands for any that is malformed.
    nodes: Vec<Rc<TypeNode>>,
    canonical: Vec<Type>,
    facts: Vec<Facts<'m>>,
    hints: &'m [std::sync::Arc<str>],
    vars: FxHashMap<TyVar, String>,
    /// The names of type variables and abbreviations, which are distinct throughout.
    names: Names,
    abbreviations: Names,
    /// Types that differ only in their open variables share a definition, found by its text.
    defined: FxHashMap<String, Rc<str>>,
    scope: Scope,
    pub definitions: String,
    /// The oldest format that has all these types.
    pub format: Format,
}

impl<'m> Types<'m> {
    /// Plans the text, given the variables that blocks bind and the types that they write, in order.
    pub fn new(module: &'m Module, vars: &[TyVar], roots: &[Type]) -> Self {
        let mut types =
            Types { nodes: vec![Rc::new(TypeNode::Int)], hints: &module.ty_vars, ..Types::default() };
        let mut table = FxHashMap::default();
        for node in &module.types {
            let Ok(node) = node.try_map(|child| Ok::<_, std::convert::Infallible>(types.canonical(child)));
            let ty = *table.entry(Rc::new(node)).or_insert_with_key(|node| {
                types.nodes.push(node.clone());
                Type(types.nodes.len() as u32 - 1)
            });
            types.canonical.push(ty);
        }
        types.facts.resize_with(types.nodes.len(), Facts::default);
        for (ty, name) in &module.type_names {
            types.facts(types.canonical(*ty)).name.get_or_insert(name);
        }
        for (ty, name) in &module.binder_names {
            let facts = types.facts(types.canonical(*ty));
            if *facts.hinted_by.get_or_insert(*ty) == *ty {
                facts.binders.push(name);
            }
        }
        vars.iter().for_each(|&var| types.name_var(var));
        roots.iter().for_each(|&root| types.count(types.canonical(root)));
        roots.iter().for_each(|&root| _ = types.plan(types.canonical(root)));
        types
    }

    fn canonical(&self, ty: Type) -> Type {
        self.canonical.get(ty.0 as usize).copied().unwrap_or_default()
    }

    fn facts(&mut self, ty: Type) -> &mut Facts<'m> {
        &mut self.facts[ty.0 as usize]
    }

    fn node(&self, ty: Type) -> Rc<TypeNode> {
        self.nodes[ty.0 as usize].clone()
    }

    fn name_var(&mut self, var: TyVar) {
        let hint = self.hints.get(var.0 as usize).map_or("", |hint| hint);
        self.vars
            .entry(var)
            .or_insert_with(|| self.names.fresh(&clean(hint, "a"), |name| TYPE_WORDS.contains(&name)));
    }

    fn count(&mut self, ty: Type) {
        self.facts(ty).uses += 1;
        if let TypeNode::Lam(_) | TypeNode::App(..) = *self.node(ty) {
            self.format = Format::Two;
        }
        match &*self.node(ty) {
            _ if self.facts(ty).uses > 1 => {}
            TypeNode::Free(var) => self.name_var(*var),
            node => deep(|| node.children().into_iter().for_each(|child| self.count(child))),
        }
    }

    /// The one word for a type, if it has one.
    fn keyword(&self, ty: Type) -> Option<&'static str> {
        let is_unit =
            |ty: &Type| matches!(&*self.nodes[ty.0 as usize], TypeNode::Tuple(fields) if fields.is_empty());
        match &*self.nodes[ty.0 as usize] {
            _ if ty == Type::default() => Some("?"),
            TypeNode::Int => Some("int"),
            TypeNode::Float => Some("float"),
            TypeNode::Str => Some("string"),
            TypeNode::Sum(summands) if summands.len() == 2 && summands.iter().all(is_unit) => Some("bool"),
            _ => is_unit(&ty).then_some("unit"),
        }
    }

    /// Defines the abbreviations within `ty`, children first, and gives the size of a use.
    fn plan(&mut self, ty: Type) -> usize {
        let node = self.node(ty);
        if self.keyword(ty).is_some() || matches!(*node, TypeNode::Bound(_) | TypeNode::Free(_)) {
            return 1;
        }
        if self.facts(ty).size == 0 {
            let inside: usize = deep(|| node.children().into_iter().map(|child| self.plan(child)).sum());
            let size = 1 + node.binders() as usize + inside;
            let Facts { name, uses, .. } = *self.facts(ty);
            self.facts(ty).size =
                if name.is_some() || (uses > 1 && size > SMALL) { self.define(ty) } else { size };
        }
        self.facts(ty).size
    }

    fn define(&mut self, ty: Type) -> usize {
        let mut params = Vec::new();
        self.open_vars(ty, 0, &mut params);
        let mut seen = FxHashSet::default();
        params.retain(|&var| seen.insert(var));

        let mut text = String::new();
        self.scope = Scope::default();
        for (index, &var) in params.iter().enumerate() {
            let name = self.local(&letter(index));
            text += if index == 0 { "[" } else { ", " };
            text += &name;
            self.scope.params.insert(var, name);
        }
        text += if params.is_empty() { " = " } else { "] = " };
        self.write(ty, Level::Any, &mut text);
        self.scope = Scope::default();

        let base = clean(self.facts(ty).name.unwrap_or("t"), "t");
        let name = self.defined.entry(text).or_insert_with_key(|text| {
            let name = self.names.fresh(&base, |name| TYPE_WORDS.contains(&name));
            self.abbreviations.insert(&name);
            self.definitions.extend(["type ", &name, text, "\n"]);
            name.into()
        });
        let size = 1 + params.len();
        self.facts[ty.0 as usize].abbreviation = Some((name.clone(), params.into()));
        size
    }

    /// Lists the open variables of a type under `depth` binders, as they would be written.
    fn open_vars(&self, ty: Type, depth: u32, vars: &mut Vec<Var>) {
        let outside = |var| match var {
            Var::Loose(index) => index.checked_sub(depth).map(Var::Loose),
            Var::Free(_) => Some(var),
        };
        match (&self.facts[ty.0 as usize].abbreviation, &*self.node(ty)) {
            (Some((_, params)), _) => vars.extend(params.iter().copied().filter_map(outside)),
            (_, TypeNode::Bound(index)) => vars.extend(outside(Var::Loose(*index))),
            (_, TypeNode::Free(var)) => vars.push(Var::Free(*var)),
            (_, node) => deep(|| {
                let depth = depth.saturating_add(node.binders());
                node.children().into_iter().for_each(|child| self.open_vars(child, depth, vars));
            }),
        }
    }

    fn local(&mut self, base: &str) -> String {
        self.scope.names.fresh(base, |name| TYPE_WORDS.contains(&name) || self.abbreviations.contains(name))
    }

    /// Starts a block, with no variables in scope.
    pub fn enter(&mut self) {
        self.scope = Scope::default();
    }

    /// Writes a variable where a block or an `unpack` binds it.
    pub fn bind(&mut self, var: TyVar, text: &mut String) {
        self.scope.names.insert(&self.vars[&var]);
        *text += &self.vars[&var];
    }

    /// Writes one of the types that `new` was given.
    pub fn root(&mut self, ty: Type, text: &mut String) {
        self.write(self.canonical(ty), Level::Any, text);
    }

    /// Writes `(r0: type, ..) -> type`, with `write` for each type.
    pub fn file(&mut self, file: &File, text: &mut String, write: impl Fn(&mut Self, Type, &mut String)) {
        *text += "(";
        for (index, &(reg, ty)) in file.regs.iter().enumerate() {
            *text += &format!("{}r{}: ", if index > 0 { ", " } else { "" }, reg.0);
            write(self, ty, text);
        }
        *text += ")";
        if let Some(ty) = file.returns {
            *text += " -> ";
            write(self, ty, text);
        }
    }

    fn var(&self, var: Var, text: &mut String) {
        let Scope { binders, params, shadowing, .. } = &self.scope;
        match var {
            Var::Loose(index) => {
                let param = || params.get(&Var::Loose(index - binders.len() as u32));
                *text += binders.iter().rev().nth(index as usize).or_else(param).map_or("?", |name| name);
            }
            Var::Free(_) if let Some(name) = params.get(&var) => *text += name,
            Var::Free(var) => {
                let mut name = self.vars[&var].clone();
                // Only a variable that is out of scope can meet a binder of its name. It must stay out.
                while shadowing.contains(&name) || (name != self.vars[&var] && self.names.contains(&name)) {
                    name.push('\'');
                }
                *text += &name;
            }
        }
    }

    fn list(&mut self, parts: &[Type], [open, between, close]: [&str; 3], level: Level, text: &mut String) {
        *text += open;
        for (index, &part) in parts.iter().enumerate() {
            *text += if index > 0 { between } else { "" };
            self.write(part, level, text);
        }
        *text += close;
    }

    fn write(&mut self, ty: Type, level: Level, text: &mut String) {
        if let Some(word) = self.keyword(ty) {
            return *text += word;
        }
        if let Some((name, params)) = &self.facts[ty.0 as usize].abbreviation {
            *text += name;
            for (index, &param) in params.iter().enumerate() {
                *text += if index == 0 { "[" } else { ", " };
                self.var(param, text);
            }
            return *text += if params.is_empty() { "" } else { "]" };
        }
        deep(|| match &*self.node(ty) {
            TypeNode::Bound(index) => self.var(Var::Loose(*index), text),
            TypeNode::Free(var) => self.var(Var::Free(*var), text),
            &TypeNode::App(mut operator, argument) => {
                let mut arguments = vec![argument];
                while let (&TypeNode::App(inner, argument), None) =
                    (&*self.node(operator), &self.facts[operator.0 as usize].abbreviation)
                {
                    arguments.push(argument);
                    operator = inner;
                }
                arguments.reverse();
                self.write(operator, Level::Field, text);
                self.list(&arguments, ["[", ", ", "]"], Level::Any, text)
            }
            TypeNode::Ref(part) => self.list(&[*part], ["ref(", "", ")"], Level::Any, text),
            TypeNode::Array(part) => self.list(&[*part], ["array(", "", ")"], Level::Any, text),
            TypeNode::Closure(code, env) => {
                self.list(&[*code, *env], ["closure(", ", ", ")"], Level::Any, text)
            }
            TypeNode::Tuple(parts) if parts.len() < 2 => {
                self.list(parts, ["tuple(", "", ")"], Level::Any, text)
            }
            TypeNode::Sum(parts) if parts.len() < 2 => self.list(parts, ["sum(", "", ")"], Level::Any, text),
            TypeNode::Tuple(parts) if level < Level::Field => {
                self.list(parts, ["", " * ", ""], Level::Field, text)
            }
            _ if level > Level::Any => self.list(&[ty], ["(", "", ")"], Level::Any, text),
            TypeNode::Sum(parts) => self.list(parts, ["", " + ", ""], Level::Summand, text),
            binder => self.binder(ty, binder, text),
        })
    }

    fn binder(&mut self, ty: Type, node: &TypeNode, text: &mut String) {
        let hints = &self.facts[ty.0 as usize].binders;
        let base =
            |index| hints.get(index).and_then(|hint: &&str| stem(hint)).unwrap_or_else(|| letter(index));
        let bases: Vec<_> = (0..node.binders() as usize).map(base).collect();
        let names: Vec<_> = bases.iter().map(|base| self.local(base)).collect();
        self.scope.binders.extend(names.iter().cloned());
        self.scope.shadowing.extend(names.iter().cloned());
        match node {
            TypeNode::Code { file, .. } => {
                *text +=
                    &if names.is_empty() { "code".into() } else { format!("code[{}]", names.join(", ")) };
                self.file(file, text, |this, ty, text| this.write(ty, Level::Any, text));
            }
            _ => {
                let word = match node {
                    TypeNode::Mu(_) => "mu",
                    TypeNode::Lam(_) => "fun",
                    _ => "exists",
                };
                self.list(
                    &node.children(),
                    [&format!("{word} {}. ", names.concat()), "", ""],
                    Level::Any,
                    text,
                );
            }
        }
        for (base, name) in bases.iter().zip(&names).rev() {
            self.scope.binders.pop();
            self.scope.shadowing.remove(name);
            self.scope.names.release(base, name);
        }
    }
}
