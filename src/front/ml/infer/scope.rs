//! What names mean, and the loading of the prelude's definitions when they are first used.

use rustc_hash::FxHashMap;

use super::Checker;
use crate::front::ml::prelude::{Index, MODULES, STDLIB};
use crate::front::ml::syntax::Path;
use crate::front::ml::typed::VarId;
use crate::front::ml::types::{DeclId, Ty};
use crate::front::ml::{Result, parse};
use crate::front::{Problem, Span};

/// The index of the user's file among the modules.
const USER: usize = MODULES.len();

/// A constructor, or a field, by its type and its position there.
#[derive(Clone, Copy)]
pub(super) enum Member<'a> {
    Of(DeclId, usize),
    Exception(&'a [Ty]),
}

#[derive(Clone, Copy)]
pub(super) enum Sort {
    Constructor,
    Field,
}

#[derive(Default)]
pub(super) struct Module<'a> {
    index: Option<Index>,
    values: FxHashMap<&'a str, VarId>,
    pub types: FxHashMap<&'a str, DeclId>,
    /// Every meaning of a name, the latest last. Fields and constructors are spelt differently.
    pub members: FxHashMap<&'a str, Vec<Member<'a>>>,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    /// The module and definition of the prelude that is being checked, if any.
    pub unit: Option<(usize, usize)>,
    values: FxHashMap<&'a str, VarId>,
    /// What each binding hid, to be put back on leaving it.
    hidden: Vec<(&'a str, Option<VarId>)>,
    /// The open modules, each with the first variable and the first type that it does not hide.
    opened: Vec<(usize, VarId, DeclId)>,
    /// The functions that the enclosing `let`s without `rec` are defining.
    pub defining: Vec<VarId>,
    /// The `'a`s in annotations, whose scope is a whole top-level item.
    pub type_vars: FxHashMap<&'a str, Ty>,
}

impl<'a> Scope<'a> {
    pub fn bind(&mut self, name: &'a str, var: VarId) {
        self.hidden.push((name, self.values.insert(name, var)));
    }

    pub fn mark(&self) -> (usize, usize) {
        (self.hidden.len(), self.opened.len())
    }

    pub fn leave(&mut self, (bindings, opened): (usize, usize)) {
        self.opened.truncate(opened);
        for (name, old) in self.hidden.drain(bindings..).rev() {
            match old {
                Some(var) => self.values.insert(name, var),
                None => self.values.remove(name),
            };
        }
    }

    pub fn home(&self) -> usize {
        self.unit.map_or(USER, |(module, _)| module)
    }
}

/// What is said of the parts of `Stdlib` that are left out.
fn missing_feature(name: &str) -> Option<&'static str> {
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    Some(match name {
        "stdin"
        | "read_line"
        | "read_int"
        | "read_int_opt"
        | "read_float"
        | "read_float_opt"
        | "input_line"
        | "input_char"
        | "input_byte"
        | "input_value"
        | "really_input"
        | "really_input_string" => "input",
        _ if starts(&["open_in", "open_out", "close_in", "close_out"]) => "file access",
        "in_channel_length" | "seek_in" | "seek_out" | "pos_in" | "pos_out" | "output_value" => "file access",
        "at_exit" | "expm1" | "log1p" | "acosh" | "asinh" | "atanh" | "format_of_string"
        | "string_of_format" | "^^" | "__LOC__" | "__FILE__" | "__LINE__" | "__MODULE__" | "__FUNCTION__"
        | "__POS__" => "this part of `Stdlib`",
        _ => return None,
    })
}

const MISSING_TYPES: [&str; 8] =
    ["int32", "int64", "nativeint", "lazy_t", "in_channel", "format", "format4", "format6"];

impl<'a> Checker<'a> {
    /// Finds a module of the prelude, and declares its types if this is its first use.
    pub(super) fn module(&mut self, name: &str, span: Span) -> Result<usize> {
        let name = if name == "Pervasives" { "Stdlib" } else { name };
        let Some(module) = MODULES.iter().position(|&(known, _)| known == name) else {
            let names: Vec<_> = MODULES.iter().map(|&(name, _)| name).collect();
            let problem = Problem::error(span, format!("the module `{name}` is not supported"));
            return Err(problem.note(format!("the modules are {}", names.join(", "))));
        };
        if self.modules[module].index.is_none() {
            let index = Index::new(MODULES[module].1);
            let types = index.types;
            self.modules[module].index = Some(index);
            self.load(types, (module, 0), span)?;
        }
        Ok(module)
    }

    /// Checks part of the prelude, as if at the top level before the user's program.
    fn load(&mut self, text: &'static str, unit: (usize, usize), span: Span) -> Result<()> {
        let items = parse::prelude(text, span, self.source, self.bump)?;
        let scope = std::mem::replace(&mut self.scope, Scope { unit: Some(unit), ..Scope::default() });
        let (level, noise, mut steps) = (self.level, self.noise, Vec::new());
        let item = self.types().item;
        let result = items.iter().try_for_each(|item| self.top_item(item, &mut steps));
        self.modules[unit.0].values.extend(std::mem::replace(&mut self.scope, scope).values);
        (self.level, self.noise, self.program.types.item) = (level, noise, item);
        self.program.steps.extend(steps);
        result
    }

    pub(super) fn open(&mut self, name: &str, span: Span) -> Result<()> {
        let module = self.module(name, span)?;
        self.scope.opened.push((
            module,
            VarId(self.program.vars.len()),
            DeclId(self.program.types.decls.len()),
        ));
        Ok(())
    }

    /// A value of a module, if the definition that is being checked comes after it.
    fn module_value(&mut self, module: usize, name: &str, span: Span) -> Result<Option<VarId>> {
        let Module { index: Some(index), values, .. } = &self.modules[module] else { return Ok(None) };
        let visible = |&&at: &&usize| self.scope.unit.is_none_or(|(home, now)| home != module || at < now);
        let Some(&at) = index.values.get(name).filter(visible) else { return Ok(None) };
        if !values.contains_key(name) {
            self.load(index.definitions[at], (module, at), span)?;
        }
        let var = self.modules[module].values.get(name).copied();
        // However late it was loaded, it is older than any `let` around this use.
        if var.is_some_and(|var| !self.program.vars[var.0].quiet) {
            self.touch_state();
        }
        Ok(var)
    }

    fn value_names(&self, module: usize) -> impl Iterator<Item = &'static str> {
        let names = self.modules[module].index.iter().flat_map(|index| index.values.keys().copied());
        names.filter(|name| !name.starts_with('_'))
    }

    pub(super) fn value(&mut self, path: &Path<'a>) -> Result<VarId> {
        let Path { name, span, .. } = *path;
        if let Some(module) = path.module {
            let module = self.module(module, span)?;
            return self.module_value(module, name, span)?.ok_or_else(|| {
                let problem = Problem::error(span, format!("the library value `{path}` is not supported"));
                problem.suggest(name, self.value_names(module))
            });
        }
        let local = self.scope.values.get(name).copied();
        // The prelude's helpers are hidden from users.
        let is_helper = self.scope.unit.is_none() && name.starts_with('_');
        if is_helper && local.is_none() {
            return Err(self.unbound(name, span));
        }
        for at in (0..self.scope.opened.len()).rev() {
            let (module, first_visible, _) = self.scope.opened[at];
            if local >= Some(first_visible) || is_helper {
                break;
            }
            if let Some(var) = self.module_value(module, name, span)? {
                return Ok(var);
            }
        }
        if let Some(var) = local {
            return Ok(var);
        }
        for module in [self.scope.home(), STDLIB] {
            if let Some(var) = self.module_value(module, name, span)? {
                return Ok(var);
            }
        }
        Err(self.unbound(name, span))
    }

    fn unbound(&self, name: &str, span: Span) -> Problem {
        let is_defining = self.scope.defining.iter().any(|var| self.program.vars[var.0].name == name);
        match missing_feature(name) {
            _ if is_defining => Problem::error(span, format!("unbound value `{name}`"))
                .note("a definition that uses itself needs `let rec`"),
            Some(feature) => Problem::error(span, format!("{feature} (`{name}`) is not supported")),
            None => Problem::error(span, format!("unbound value `{name}`")).suggest(
                name,
                self.scope.values.keys().copied().chain(self.value_names(STDLIB).map(|s| s as &str)),
            ),
        }
    }

    /// The modules in which a type, a constructor or a field is sought, in order.
    fn searched(&mut self, path: &Path<'a>, is_type: bool) -> Result<Vec<usize>> {
        Ok(match path.module {
            Some("Option") if matches!(path.name, "None" | "Some") => vec![STDLIB],
            Some("Result") if matches!(path.name, "Ok" | "Error") => vec![STDLIB],
            Some("Bool") if matches!(path.name, "false" | "true") => vec![STDLIB],
            Some(module) => vec![self.module(module, path.span)?],
            None => {
                let home = self.scope.home();
                let Module { types, members, .. } = &self.modules[home];
                let own = match members.get(path.name).and_then(|all| all.last()) {
                    Some(&Member::Of(decl, _)) if !is_type => Some(decl),
                    _ => types.get(path.name).copied().filter(|_| is_type),
                };
                // A module that was opened after the file's own declaration hides it.
                let opened = self.scope.opened.iter().rev();
                let later = opened.clone().take_while(|open| own.is_some_and(|decl| decl < open.2)).count();
                let mut modules: Vec<_> = opened.map(|open| open.0).chain([STDLIB]).collect();
                modules.insert(later, home);
                modules
            }
        })
    }

    pub(super) fn type_name(&mut self, path: &Path<'a>) -> Result<DeclId> {
        if path.module.is_none() && path.name == "bytes" && !self.modules[USER].types.contains_key("bytes") {
            return self.type_name(&Path { module: Some("Bytes"), name: "t", ..*path });
        }
        let searched = self.searched(path, true)?;
        let tables = searched.iter().map(|&module| &self.modules[module].types);
        tables.clone().find_map(|types| types.get(path.name).copied()).ok_or_else(|| {
            if MISSING_TYPES.contains(&path.name) {
                return Problem::error(path.span, format!("the type `{path}` is not supported"));
            }
            let known = tables.flat_map(|types| types.keys().copied());
            Problem::error(path.span, format!("unbound type `{path}`")).suggest(path.name, known)
        })
    }

    /// The meaning of a constructor or field: that of the type `known` if it has one, or else the
    /// latest that `fits`, or else the latest.
    pub(super) fn member(
        &mut self,
        sort: Sort,
        path: &Path<'a>,
        known: Ty,
        fits: impl Fn(&Self, DeclId) -> bool,
    ) -> Result<Member<'a>> {
        let (searched, known) = (self.searched(path, false)?, self.types().decl_of(known));
        let tables = searched.iter().map(|&module| &self.modules[module].members);
        let decl = |member: &Member<'_>| if let Member::Of(decl, _) = *member { decl } else { DeclId::EXN };
        let visible =
            |member: &&Member<'_>| self.scope.unit.is_some() || !self.program.types[decl(member)].private;
        let lists = tables.clone().filter_map(|table| table.get(path.name));
        let meanings = lists.flat_map(|all| all.iter().rev()).filter(visible);
        // A known type brings its own members, even from a module that is not open.
        let anywhere = self.modules.iter().filter_map(|module| module.members.get(path.name)).flatten();
        let of_known = |member: &&Member<'_>| known == Some(decl(member));
        let by_type = meanings.clone().chain(anywhere.filter(visible)).find(of_known);
        let by_fit = || meanings.clone().find(|member| fits(self, decl(member)));
        by_type.or_else(by_fit).or_else(|| meanings.clone().next()).copied().ok_or_else(|| {
            let sort = if let Sort::Field = sort { "record field" } else { "constructor" };
            let names = tables.clone().flat_map(|table| table.keys().copied());
            Problem::error(path.span, format!("unbound {sort} `{path}`")).suggest(path.name, names)
        })
    }
}
