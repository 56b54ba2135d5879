//! Hindley-Milner inference with levels. Expected types flow inwards, so that an error points at
//! the expression that OCaml blames. This file has the state and the top level.

mod binding;
mod decl;
mod expr;
mod format;
mod pattern;
mod record;
mod scope;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use self::scope::{Module, Scope};
use super::builtin::Builtin;
use super::show::Namer;
use super::syntax::{self, Item};
use super::typed::{Export, Generic, Program, Step, Var, VarId};
use super::types::{Clash, DeclId, GENERIC, Ty, Types};
use super::{Result, prelude};
use crate::deep;
use crate::front::{MAX_ERRORS, Problem, Source, Span};

/// The most type nodes that inference may make, beyond 16 for each byte of source. Nested
/// polymorphic `let`s can square a type's size at every step.
const MAX_TYPE_NODES: usize = 1 << 19;

/// Abstracting a type over each of its variables in turn takes time in the square of their number.
const MANY_GENERICS: usize = 64;

/// Infers the types of a program. After an error in a value's definition it goes on to the next.
pub(super) fn program<'a>(
    items: &[Item<'a>],
    source: &'a Source,
    bump: &'a Bump,
) -> Result<Program<'a>, Vec<Problem>> {
    let mut checker = Checker::new(source, bump).map_err(|problem| vec![problem])?;
    let (mut steps, mut errors) = (Vec::new(), Vec::new());
    for item in items {
        let mark = checker.scope.mark();
        let Err(problem) = checker.top_item(item, &mut steps) else { continue };
        errors.push(problem);
        checker.scope.leave(mark);
        match item {
            _ if errors.len() == MAX_ERRORS || checker.is_exhausted() => break,
            Item::Do(_) => {}
            Item::Let { bindings, .. } if bindings.iter().all(|(pat, _)| checker.excuse(pat)) => {}
            _ => break,
        }
    }
    checker.program.steps.extend(steps);
    if errors.is_empty() { Ok(checker.program) } else { Err(errors) }
}

struct Checker<'a> {
    source: &'a Source,
    bump: &'a Bump,
    program: Program<'a>,
    /// The prelude's modules, then the user's file.
    modules: Vec<Module<'a>>,
    scope: Scope<'a>,
    /// The number of `let`s whose right sides enclose this point.
    level: u32,
    /// The number of top-level items begun, those of the prelude included.
    items: u32,
    /// The oldest variable that is not quiet and has been used in the present `let`; the very
    /// first variable if mutable state has been touched.
    noise: Option<VarId>,
    /// The place of each generic variable in `program.generics`.
    generics: FxHashMap<Ty, usize>,
    /// The built-in types, `unit` and `bool`, by their declarations.
    constants: Vec<Ty>,
}

impl<'a> Checker<'a> {
    fn new(source: &'a Source, bump: &'a Bump) -> Result<Self> {
        let mut types = Types::new(bump);
        let constants = (0..=DeclId::BOOL.0).map(|decl| types.named(DeclId(decl), &[])).collect();
        let (vars, steps, generics, exports, retyped) = Default::default();
        let mut checker = Checker {
            source,
            bump,
            program: Program { types, vars, steps, generics, exports, retyped },
            modules: (0..=prelude::MODULES.len()).map(|_| Module::default()).collect(),
            scope: Scope::default(),
            level: 0,
            items: 0,
            noise: None,
            generics: FxHashMap::default(),
            constants,
        };
        checker.declare_built_in_types();
        checker.module("Stdlib", Span::NONE)?;
        Ok(checker)
    }

    fn types(&mut self) -> &mut Types<'a> {
        &mut self.program.types
    }

    fn constant(&self, decl: DeclId) -> Ty {
        self.constants[decl.0]
    }

    fn fresh(&mut self) -> Ty {
        self.program.types.var(self.level, None)
    }

    fn fresh_many(&mut self, count: usize) -> &'a [Ty] {
        self.bump.alloc_slice_fill_with(count, |_| self.fresh())
    }

    fn one<T>(&self, node: T) -> &'a T {
        self.bump.alloc(node)
    }

    fn many<T: Copy>(&self, nodes: &[T]) -> &'a [T] {
        self.bump.alloc_slice_copy(nodes)
    }

    fn is_exhausted(&self) -> bool {
        self.program.types.size() > MAX_TYPE_NODES + 16 * self.source.text().len()
    }

    fn new_var(&mut self, name: &'a str, ty: Ty) -> VarId {
        self.program.vars.push(Var { name, ty, generics: &[], builtin: None, quiet: false, used: false });
        VarId(self.program.vars.len() - 1)
    }

    fn bring_into_scope(&mut self, vars: &[VarId]) {
        vars.iter().for_each(|&var| self.scope.bind(self.program.vars[var.0].name, var));
    }

    fn hear(&mut self, noise: Option<VarId>) {
        self.noise = self.noise.into_iter().chain(noise).min();
    }

    fn touch_state(&mut self) {
        self.noise = Some(VarId(0));
    }

    /// Unifies the type that a phrase has with the type that its context expects.
    fn agree(&mut self, phrase: &str, span: Span, found: Ty, expected: Ty) -> Result<()> {
        let Err(clash) = self.types().unify(found, expected) else { return Ok(()) };
        let mut namer = Namer::new(self.types());
        let (found, expected) = (namer.line(found), namer.line(expected));
        let note = match clash {
            Clash::Occurs(var, ty) => {
                Some(format!("the type variable `{}` occurs inside `{}`", namer.line(var), namer.line(ty)))
            }
            Clash::Differ(a, b) => match (namer.line(a), namer.line(b)) {
                (a, b) if a == b => Some(format!("two different types are named `{a}`")),
                (a, b) if a == found && b == expected => None,
                (a, b) => Some(format!("`{a}` is not `{b}`")),
            },
        };
        let message = format!("this {phrase} has type `{found}`, but `{expected}` was expected");
        Err(note.into_iter().fold(Problem::error(span, message), Problem::note))
    }

    fn show(&mut self, ty: Ty) -> String {
        Namer::new(self.types()).line(ty)
    }

    /// Gives every type to the name of a definition that failed. Says whether that was possible.
    fn excuse(&mut self, pat: &syntax::Pat<'a>) -> bool {
        match pat.kind {
            syntax::PatKind::Var(name) => {
                let ty = self.types().var(GENERIC, None);
                let var = self.new_var(name, ty);
                self.program.vars[var.0].generics = self.many(&[ty]);
                self.bring_into_scope(&[var]);
                true
            }
            syntax::PatKind::Annotated(inner, _) => deep(|| self.excuse(inner)),
            kind => matches!(kind, syntax::PatKind::Any | syntax::PatKind::Construct(_, None)),
        }
    }

    fn top_item(&mut self, item: &Item<'a>, steps: &mut Vec<Step<'a>>) -> Result<()> {
        self.scope.type_vars.clear();
        // Level 0 is for types with no variables, which every traversal skips.
        self.level = 1;
        self.items += 1;
        self.program.types.item = self.items;
        let vars = self.item(item, steps)?;
        if self.scope.unit.is_none() {
            self.program.exports.extend(vars.into_iter().map(Export::Value));
        }
        Ok(())
    }

    /// Checks an item, leaves its names in scope, and gives the variables that it binds.
    fn item(&mut self, item: &Item<'a>, steps: &mut Vec<Step<'a>>) -> Result<Vec<VarId>> {
        match *item {
            Item::Let { recursive: false, bindings: [binding] }
                if let Some(var) = self.format_alias(binding) =>
            {
                return Ok(vec![var]);
            }
            Item::Let { recursive, bindings } => return self.let_(recursive, bindings, steps),
            Item::External(name, ty, operation) => return Ok(vec![self.external(name, ty, operation)?]),
            Item::Do(expr) => steps.push(Step::Do(self.infer(&expr)?)),
            Item::Open(name, span) => self.open(name, span)?,
            Item::Types(defs) => self.declare_types(defs)?,
            Item::Exception(def) => self.declare_exception(def)?,
        }
        Ok(Vec::new())
    }

    fn external(&mut self, name: &'a str, ty: &syntax::Type<'a>, operation: &str) -> Result<VarId> {
        let unknown = || Problem::error(ty.span, format!("there is no operation `{operation}`"));
        let builtin = Builtin::from_name(operation).ok_or_else(unknown)?;
        let ty = self.annotation(ty)?;
        let var = self.new_var(name, ty);
        self.bring_into_scope(&[var]);
        for generic in self.generalise(ty, var.0, matches!(builtin, Builtin::Physical(_))) {
            (generic.compared, generic.stored) = (builtin.compares_by_structure(), builtin.stores());
        }
        let generics = self.types().generics(ty);
        let entry = &mut self.program.vars[var.0];
        (entry.generics, entry.builtin, entry.quiet) = (generics, Some(builtin), builtin.is_quiet());
        Ok(var)
    }

    fn generalise(&mut self, ty: Ty, start: usize, rigid: bool) -> &mut [Generic] {
        let (mut made, first, unit) = (Vec::new(), self.program.generics.len(), self.scope.unit);
        self.program.types.generalise(ty, self.level, &mut made);
        let rigid = rigid || made.len() > MANY_GENERICS;
        for var in made {
            self.generics.insert(var, self.program.generics.len());
            self.program.generics.push(Generic {
                var,
                unit,
                start,
                rigid,
                compared: false,
                stored: false,
                instances: vec![],
            });
        }
        &mut self.program.generics[first..]
    }
}
