//! Hindley-Milner inference with levels. Expected types flow inwards, so that an error points at
//! the expression that OCaml blames. This file has the state and the top level.

mod annotation;
mod apply;
mod binding;
mod decl;
mod directive;
mod env;
mod exception;
mod expr;
mod external;
mod format;
mod function;
mod functor;
mod group;
mod inclusion;
mod library;
mod module;
mod outline;
mod pattern;
mod record;
mod recursive;
mod scope;
mod signature;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use self::env::{Component, Entity, Env, Exposed, Module, ModuleId, ModuleKind, Space};
use self::exception::Exception;
use self::functor::Application;
use super::declared::Known;
use super::show::Namer;
use super::syntax::{self, Item, ModType};
use super::typed::{Binding, Generic, Needs, Pat, PatKind, Program, Step, Term, TermKind, Var, VarId};
use super::types::{Clash, Ctor, DeclId, DeclKind, GENERIC, Ty, Types};
use super::{Result, prelude};
use crate::deep;
use crate::front::{MAX_ERRORS, Problem, Source, Span};

/// The most type nodes that inference may make, beyond 16 for each byte of source. Nested
/// polymorphic `let`s can square a type's size at every step, and functors can double a program's.
const MAX_TYPE_NODES: usize = 1 << 19;

/// The most that the library's functors may make besides, since a short line may apply one.
const MAX_LIBRARY_NODES: usize = 1 << 22;

/// Abstracting a type over each of its variables in turn takes time in the square of their number.
const MANY_GENERICS: usize = 64;

/// Infers the types of a program. After an error in a value's definition it goes on to the next.
pub(super) fn program<'a>(
    items: &[Item<'a>],
    source: &'a Source,
    bump: &'a Bump,
) -> Result<Program<'a>, Vec<Problem>> {
    let mut checker = Checker::new(source, bump).map_err(|problem| vec![problem])?;
    let (mut steps, mut components, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for item in items {
        let env = checker.here.env.clone();
        checker.begin_item();
        match checker.item(item, &mut steps) {
            Ok(defined) => {
                components.extend(defined);
                continue;
            }
            Err(problem) => errors.push(problem),
        }
        checker.here = Context::new(env);
        match item {
            _ if errors.len() == MAX_ERRORS || checker.check_size(Span::NONE).is_err() => break,
            Item::Do(_) => {}
            Item::Let { bindings, .. } if bindings.iter().all(|(pat, _)| checker.excuse(pat)) => {}
            _ => break,
        }
    }
    if errors.is_empty() {
        checker.finish(steps, &components).map_err(|problem| vec![problem])
    } else {
        Err(errors)
    }
}

struct Checker<'a> {
    source: &'a Source,
    bump: &'a Bump,
    program: Program<'a>,
    here: Context<'a>,
    /// The library's come first.
    modules: Vec<Module<'a>>,
    /// Each named module type, and where it was defined.
    signatures: Vec<(&'a ModType<'a>, Env<'a>)>,
    exceptions: Vec<Exception<'a>>,
    /// The constructors of `exn`.
    exn: Vec<Ctor<'a>>,
    /// The position of each constructor and field in its type.
    members: FxHashMap<(DeclId, &'a str), usize>,
    /// By the identities of the functor and its argument.
    applications: FxHashMap<[ModuleId; 2], Application>,
    /// The types that the code in hand has declared, in order.
    made: Vec<DeclId>,
    /// The number of items of structures begun.
    items: u32,
    /// The number of the library's definitions begun.
    units: usize,
    /// The number of components that modules have been given.
    work: usize,
    /// How much of `size` the library's functors have made.
    library_nodes: usize,
    /// The oldest variable that is not quiet and has been used in the present `let`; the very
    /// first variable if mutable state has been touched.
    noise: Option<VarId>,
    /// The built-in types, `unit` and `bool`, by their declarations.
    constants: Vec<Ty>,
}

/// What depends on the place in the program.
struct Context<'a> {
    env: Env<'a>,
    /// The `'a`s in annotations, whose scope is a whole item of a structure.
    type_vars: FxHashMap<&'a str, Ty>,
    /// The functions that the enclosing `let`s without `rec` are defining.
    defining: Vec<VarId>,
    exposed: Exposed,
    /// The number of `let`s whose right sides enclose this point, and of local modules. Level 0 is for
    /// types with no variables, which every traversal skips.
    level: u32,
    /// The level of the enclosing structure.
    item_level: u32,
    /// The level of the types that are declared here.
    decl_level: u32,
    /// The modules under which those types are named, as in `A.B.`.
    path: &'a str,
    /// The number of the library's definition that is being loaded, or 0.
    unit: usize,
    /// Whether this may run more than once.
    in_expression: bool,
    /// Whether the code will be thrown away.
    on_trial: bool,
    /// Whether this text has been checked before, so that its functors need no trial.
    trusted: bool,
}

impl<'a> Context<'a> {
    fn new(env: Env<'a>) -> Self {
        let (type_vars, defining, exposed, path, unit) = Default::default();
        let (in_expression, on_trial, trusted) = (false, false, false);
        let (level, item_level, decl_level) = (1, 1, 0);
        Context {
            env,
            type_vars,
            defining,
            exposed,
            level,
            item_level,
            decl_level,
            path,
            unit,
            in_expression,
            on_trial,
            trusted,
        }
    }
}

impl<'a> Checker<'a> {
    fn new(source: &'a Source, bump: &'a Bump) -> Result<Self> {
        let (vars, steps, generics, exports, retyped, deferred, holes, view) = Default::default();
        let (modules, signatures, exceptions, exn, members, applications, made, constants) =
            Default::default();
        let types = Types::new(bump);
        let mut checker = Checker {
            source,
            bump,
            program: Program { types, vars, steps, generics, exports, retyped, deferred, holes, view },
            here: Context::new(Env::new(None)),
            modules,
            signatures,
            exceptions,
            exn,
            members,
            applications,
            made,
            items: 0,
            units: 0,
            work: 0,
            library_nodes: 0,
            noise: None,
            constants,
        };
        prelude::MODULES.iter().for_each(|_| _ = checker.new_module(ModuleKind::Library(<_>::default())));
        checker.declare_built_in_types();
        let known = DeclId::KNOWN.map(|name| (Space::Type, name));
        for key in known.into_iter().chain(Known::NAMES.map(|name| (Space::Constructor, name))) {
            checker.find_in(ModuleId(prelude::STDLIB), key, Span::NONE, &mut |_, _| true)?;
        }
        checker.constants =
            (0..=DeclId::BOOL.0).map(|decl| checker.types().named(DeclId(decl), &[])).collect();
        Ok(checker)
    }

    fn finish(mut self, mut steps: Vec<Step<'a>>, components: &[Component<'a>]) -> Result<Program<'a>> {
        self.begin_item();
        if self.is_loaded("at_exit") {
            steps = self.with_exit_functions(&steps)?;
        }
        self.program.exports = self.exports(components)?;
        self.program.steps.extend(steps);
        let (ctors, exn) = (self.many(&self.exn), &mut self.program.types[DeclId::EXN]);
        (exn.kind, exn.ctors) = (DeclKind::Variant, ctors);
        Ok(self.program)
    }

    fn begin_item(&mut self) {
        self.here.type_vars.clear();
        self.here.level = self.here.item_level;
        self.items += 1;
        self.program.types.item = self.items;
    }

    fn types(&mut self) -> &mut Types<'a> {
        &mut self.program.types
    }

    fn constant(&self, decl: DeclId) -> Ty {
        self.constants[decl.0]
    }

    fn fresh(&mut self) -> Ty {
        self.program.types.var(self.here.level, None)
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

    fn text(&self, text: std::fmt::Arguments<'_>) -> &'a str {
        self.bump.alloc_str(&text.to_string())
    }

    fn size(&self) -> usize {
        self.program.types.size() + self.work
    }

    fn check_size(&self, span: Span) -> Result<()> {
        if self.size()
            <= MAX_TYPE_NODES + 16 * self.source.text().len() + self.library_nodes.min(MAX_LIBRARY_NODES)
        {
            return Ok(());
        }
        Err(Problem::error(span, format!("the types here grow past the limit of {MAX_TYPE_NODES} nodes")))
    }

    fn new_var(&mut self, name: &'a str, ty: Ty) -> VarId {
        let var = Var {
            name,
            ty,
            generics: &[],
            builtin: None,
            quiet: false,
            unit: self.here.unit,
            sink: None,
            original: None,
        };
        self.program.vars.push(var);
        VarId(self.program.vars.len() - 1)
    }

    /// A new variable of one type: a pattern that binds it, and a use of it.
    fn temporary(&mut self, name: &'a str, ty: Ty, span: Span) -> (Pat<'a>, Term<'a>) {
        let var = self.new_var(name, ty);
        (Pat { kind: PatKind::Var(var), ty, span }, Term { kind: TermKind::Var(var, &[]), ty, span })
    }

    /// `let pat = value`, which is not generalised.
    fn plain_let(&self, pat: Pat<'a>, value: Term<'a>) -> Step<'a> {
        Step::Let(self.one(Binding {
            pat,
            value,
            vars: &[],
            generics: &[],
            quiet: false,
            as_match: false,
            optional: false,
        }))
    }

    /// Adds to `steps` a `let` of `value`, and gives a use of its variable.
    fn named(&mut self, name: &'a str, value: Term<'a>, steps: &mut Vec<Step<'a>>) -> Term<'a> {
        let (pat, term) = self.temporary(name, value.ty, value.span);
        steps.push(self.plain_let(pat, value));
        term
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
            Clash::Escapes(ty) => Some(format!("the type `{}` would escape its scope", namer.line(ty))),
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
                self.bind(name, Entity::Value(var));
                true
            }
            syntax::PatKind::Annotated(inner, _) => deep(|| self.excuse(inner)),
            kind => matches!(kind, syntax::PatKind::Any | syntax::PatKind::Construct(_, None)),
        }
    }

    fn generalise(&mut self, ty: Ty, start: usize, mut needs: Needs) {
        let (mut made, unit) = (Vec::new(), self.here.unit);
        self.program.types.generalise(ty, self.here.level, &mut made);
        if made.len() > MANY_GENERICS {
            needs = needs.with(Needs::FIXED);
        }
        self.program.generics.extend(made.into_iter().map(|var| Generic {
            var,
            unit,
            start,
            needs,
            instances: vec![],
        }));
    }
}
