//! Prints the block languages, a statement to a line.
//!
//! A label or a continuation comes after the code that goes to it, and is not indented, so that
//! a listing reads in the order in which it runs. The steps of making a closure, or of calling
//! one, share a line.

use crate::Program;
use crate::deep;
use crate::kernel::block::{BlockLanguage, Rules};
use crate::kernel::data::{Arg, Def, List, Origin, Stmt, StmtId, Store, TypeId, VarId};
use crate::kernel::program::ProgramData;
use crate::lang::print::names::{Suffixes, legal};
use crate::lang::print::{Listing, Note, TypePrinter};
use crate::lang::sf::print::{MAX_INDENT_LEVELS, infix, literal};
use crate::types::shape::Tag;
use rustc_hash::FxHashSet;
use std::rc::Rc;
use std::{fmt, mem};

const WORDS: [&str; 8] = ["goto", "halt", "jump", "label", "ret", "return", "where", "closure"];
const CLO: &str = "(* clo(A, ..) is exists e. closure[cont(e, A, ..), e] *)\n";

/// Closed code sees no outer values, so it has a space of names to itself. All see functions.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Space {
    #[default]
    Main,
    Code(VarId),
    Functions,
}

pub enum Blocks {}

impl<L: BlockLanguage> crate::__private::Notated for L {
    type By = Blocks;
}

impl<L: BlockLanguage> crate::lang::print::Prints<L> for Blocks {
    fn write<T>(program: &Program<L, T>, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&listing(&program.data, L::RULES), f)
    }
}

pub(crate) fn listing(program: &ProgramData, rules: Rules) -> Listing<'_> {
    let store = &*program.store;
    let (inline, instances, enclosed, scope, taken, space, suffixes, out, depth) = Default::default();
    let (mut types, names, uses) =
        (TypePrinter::new(store), vec![None; store.vars.len()], vec![0; store.vars.len()]);
    types.shorten_closures();
    let mut printer = Printer {
        store,
        rules,
        types,
        names,
        uses,
        inline,
        instances,
        enclosed,
        scope,
        taken,
        space,
        suffixes,
        out,
        depth,
    };
    printer.survey(store.main());
    printer.region(store.main());
    let mut preamble = String::from(if printer.types.has_shortened() { CLO } else { "" });
    preamble.extend(printer.types.definitions().iter().map(|line| format!("type {line}\n")));
    preamble.extend((!preamble.is_empty()).then_some('\n'));
    printer.out.finish(preamble, printer.types)
}

struct Printer<'a> {
    store: &'a Store,
    rules: Rules,
    types: TypePrinter<'a>,
    names: Vec<Option<Rc<str>>>,
    uses: Vec<u32>,
    /// The variables whose definitions are written where they are used.
    inline: FxHashSet<VarId>,
    /// Those that are top-level code at some types, which are too, however many uses they have.
    instances: FxHashSet<VarId>,
    /// The functions that closures are made of.
    enclosed: FxHashSet<VarId>,
    /// The variables that have names now, and those names.
    scope: Vec<(Space, VarId)>,
    taken: FxHashSet<(Space, Rc<str>)>,
    space: Space,
    suffixes: Suffixes,
    out: Listing<'a>,
    depth: usize,
}

impl Printer<'_> {
    /// Finds which variables are used, and which types will be written.
    fn survey(&mut self, root: StmtId) {
        let (store, mut bodies) = (self.store, vec![root]);
        while let Some(body) = bodies.pop() {
            let mut previous = store.stmt(body);
            for stmt in store.body(body) {
                store.operands(stmt, |arg| self.note(arg));
                if let Stmt::Let(var) = stmt
                    && let Def::Inst(code, _) = store.def(var)
                    && (store.is_top_level(code) || self.instances.contains(&code))
                {
                    self.instances.insert(var);
                } else if !matches!(stmt, Stmt::Functions(_)) {
                    self.survey_closures(stmt, mem::replace(&mut previous, stmt));
                }
                match stmt {
                    Stmt::Let(var)
                        if matches!(store.def(var), Def::Inj(..) | Def::Fold(_) | Def::Pack(..)) =>
                    {
                        self.types.expect(store.type_of(var))
                    }
                    Stmt::Functions(_) | Stmt::Label(_) => {
                        let params = store.inner_bodies(stmt).flat_map(|body| store.params(body));
                        params.for_each(|param| self.types.expect(store.type_of(param)));
                    }
                    _ => {}
                }
                bodies.extend(store.inner_bodies(stmt));
            }
        }
        self.inline.retain(|&var| self.uses[var] == 1);
    }

    fn survey_closures(&mut self, stmt: Stmt, previous: Stmt) {
        let (store, Stmt::Let(var)) = (self.store, stmt) else { return };
        let is_adjacent = |part| matches!(previous, Stmt::Let(it) if it == part);
        self.inline.extend(match store.def(var) {
            Def::CodeOf(_) | Def::EnvOf(_) => Some(var),
            Def::Pack(_, x) if matches!(store.def(x), Def::Closure(..)) && is_adjacent(x) => Some(x),
            Def::Closure(code, env) => {
                self.enclosed.insert(self.instance(code).0);
                (matches!(store.def(env), Def::Tuple(_)) && is_adjacent(env)).then_some(env)
            }
            _ => None,
        });
    }

    fn note(&mut self, arg: Arg) {
        match arg {
            Arg::Type(ty) => self.types.expect(ty),
            Arg::Value(var) => self.uses[var] += 1,
        }
    }

    /// The code that `var` is an instance of, and the types that it is given, the last first.
    fn instance(&self, mut var: VarId) -> (VarId, Vec<TypeId>) {
        let mut types = Vec::new();
        while let Def::Inst(code, ty) = self.store.def(var) {
            types.push(ty);
            var = code;
        }
        (var, types)
    }

    // Names.

    fn bind(&mut self, var: VarId) -> Rc<str> {
        let variable = self.store.var(var);
        let default = match variable.def {
            Def::Label(_) => "j",
            Def::Function(_) if self.is_continuation(var) => "k",
            Def::Function(_) => "f",
            Def::CodeOf(_) => "code",
            Def::EnvOf(_) => "env",
            _ if self.uses[var] == 0 && variable.name.is_none() => return "_".into(),
            _ if self.store.types.node(variable.ty).tag == Tag::Closure => "p",
            _ => "x",
        };
        // A closure keeps the function's own name.
        let suffix = if self.enclosed.contains(&var) { "_code" } else { "" };
        let is_free = |name: &str| {
            let is_taken = |space| self.taken.contains(&(space, name.into()));
            !(is_taken(Space::Functions) || is_taken(self.space) || WORDS.contains(&name))
        };
        let name = self.suffixes.pick(&(legal(variable.name.as_deref(), default) + suffix), is_free);
        let space = if let Def::Function(_) = variable.def { Space::Functions } else { self.space };
        self.scope.push((space, var));
        self.taken.insert((space, name.clone()));
        self.names[var].insert(name).clone()
    }

    fn bind_type(&mut self, var: VarId) -> Rc<str> {
        self.scope.push((self.space, var));
        self.types.bind(var)
    }

    /// Indents what `inside` writes, and frees the names that it binds.
    fn nested(&mut self, inside: impl FnOnce(&mut Self)) {
        let (outer, around) = (self.scope.len(), (self.depth, self.space));
        deep(|| inside(self));
        (self.depth, self.space) = around;
        for (space, var) in self.scope.drain(outer..) {
            match self.names[var].take() {
                Some(name) => _ = self.taken.remove(&(space, name)),
                None => self.types.unbind(var),
            }
        }
    }

    // Phrases.

    fn value(&mut self, var: VarId) -> String {
        match self.store.def(var) {
            Def::Literal(at) => literal(&self.store.literals[at]),
            Def::Unit => "()".into(),
            Def::Inst(..) if self.instances.contains(&var) => {
                let (code, types) = self.instance(var);
                let types: Vec<_> = types.into_iter().rev().map(|ty| self.types.ty(ty)).collect();
                format!("{}[{}]", self.value(code), types.join(", "))
            }
            _ if self.inline.contains(&var) => self.definition(var),
            _ => self.names[var].as_deref().unwrap_or("?").into(),
        }
    }

    fn arguments(&mut self, args: List<Arg>) -> String {
        let each = self.store.slice(args).iter().map(|&arg| match arg {
            Arg::Value(var) => self.value(var),
            Arg::Type(ty) => format!("[{}]", self.types.ty(ty)),
        });
        each.collect::<Vec<_>>().join(", ")
    }

    fn values(&mut self, vars: List<VarId>) -> String {
        self.store.slice(vars).iter().map(|&var| self.value(var)).collect::<Vec<_>>().join(", ")
    }

    fn call(&mut self, function: VarId, args: List<Arg>) -> String {
        format!("{}({})", self.value(function), self.arguments(args))
    }

    fn definition(&mut self, var: VarId) -> String {
        let (store, ty) = (self.store, self.store.type_of(var));
        match store.def(var) {
            Def::Tuple(fields) => {
                format!("({}{})", self.values(fields), if fields.len() == 1 { "," } else { "" })
            }
            Def::Field(tuple, index) => format!("{}.{index}", self.value(tuple)),
            Def::Inj(index, _) if ty == TypeId::BOOL => (index == 1).to_string(),
            Def::Inj(index, x) => format!("inj {index} [{}] {}", self.types.ty(ty), self.value(x)),
            Def::Fold(x) => format!("fold [{}] {}", self.types.ty(ty), self.value(x)),
            Def::Unfold(x) => format!("unfold {}", self.value(x)),
            Def::Pack(hidden, x) => {
                format!("pack [{}] [{}] {}", self.types.ty(hidden), self.types.ty(ty), self.value(x))
            }
            Def::Prim(op, at, args) => match (infix(op), store.slice(args)) {
                (Some((sign, _)), &[a, b]) => format!("{} {sign} {}", self.value(a), self.value(b)),
                _ if op.is_polymorphic() => {
                    let types = &store.types.type_arguments(op, at)[..op.type_arity()];
                    let types: Vec<_> = types.iter().map(|&ty| self.types.ty(ty)).collect();
                    format!("{}[{}]({})", op.name(), types.join(", "), self.values(args))
                }
                _ => format!("{}({})", op.name(), self.values(args)),
            },
            Def::Closure(code, env) => format!("closure({}, {})", self.value(code), self.value(env)),
            Def::CodeOf(closure) => format!("{}.code", self.value(closure)),
            Def::EnvOf(closure) => format!("{}.env", self.value(closure)),
            Def::Inst(code, at) => format!("{}[{}]", self.value(code), self.types.ty(at)),
            _ => self.value(var),
        }
    }

    /// A jump to a function or a label.
    fn jump(&mut self, stmt: Stmt) -> Option<String> {
        Some(match stmt {
            Stmt::Jump(function, args) => format!("jump {}", self.call(function, args)),
            Stmt::TailCall(function, args, _) => format!("return {}", self.call(function, args)),
            Stmt::Goto(label, args) => match self.store.def(label) {
                Def::Return => format!("return {}", self.values(args)),
                Def::Halt => format!("halt {}", self.values(args)),
                _ => format!("goto {}({})", self.value(label), self.values(args)),
            },
            _ => return None,
        })
    }

    // Lines.

    fn write_line(&mut self, origin: Origin, write: impl FnOnce(&mut Listing)) {
        (0..self.depth.min(MAX_INDENT_LEVELS)).for_each(|_| self.out.push("  "));
        self.out.open(Note::of(origin));
        write(&mut self.out);
        self.out.close();
        self.out.push("\n");
    }

    fn line(&mut self, origin: Origin, text: &str) {
        self.write_line(origin, |out| out.push(text));
    }

    /// `words var = value`
    fn binding(&mut self, origin: Origin, words: &str, var: VarId, value: &str) {
        let (name, note) = (self.bind(var), Note::binder(self.store, var));
        self.write_line(origin, |out| {
            out.push(words);
            out.noted(note, &name);
            out.push(" = ");
            out.push(value);
        });
    }

    /// Writes the line that starts a function or label, and gives the position after its parameters.
    fn header(&mut self, word: &str, var: VarId) -> StmtId {
        let (store, body) = (self.store, self.store.body_of(var));
        if self.rules.closed_functions && matches!(store.def(var), Def::Function(_)) {
            self.space = Space::Code(var);
        }
        let params = store.body(body).map_while(|stmt| match stmt {
            Stmt::Param(x) => Some(format!("{} : {}", self.bind(x), self.types.ty(store.type_of(x)))),
            Stmt::TyParam(a) => Some(format!("[{}]", self.bind_type(a))),
            Stmt::Return(k) => Some(format!("ret {}", self.types.ty(store.types.first(store.type_of(k))))),
            _ => None,
        });
        let (params, name) = (params.collect::<Vec<_>>(), self.value(var));
        self.line(store.var(var).origin, &format!("{word} {name}({}) =", params.join(", ")));
        body + params.len() as u32
    }

    /// Whether a function takes just a value, besides any environment, and never returns.
    fn is_continuation(&self, function: VarId) -> bool {
        let types = &self.store.types;
        let rest = |row| Some(types.node(row)).filter(|node| node.tag == Tag::HCons).map(|node| node.second);
        let after = rest(types.first(self.store.type_of(function)));
        (if self.rules.closed_functions { after.and_then(rest) } else { after }) == Some(TypeId::NIL)
    }

    /// A body, and then the labels and continuations that it defines, the last first.
    fn region(&mut self, at: StmtId) {
        let mut later = Vec::new();
        self.body(at, &mut later);
        while let Some((word, var, space)) = later.pop() {
            self.space = space;
            let at = self.header(word, var);
            self.body(at, &mut later);
        }
    }

    fn indented(&mut self, at: StmtId) {
        self.depth += 1;
        self.region(at);
    }

    fn body(&mut self, mut at: StmtId, later: &mut Vec<(&'static str, VarId, Space)>) {
        let store = self.store;
        loop {
            let (stmt, origin) = store.stmts[at];
            at = at + 1;
            match stmt {
                Stmt::Param(_) | Stmt::TyParam(_) | Stmt::Return(_) => {}
                Stmt::Let(var) if self.inline.contains(&var) || self.instances.contains(&var) => {}
                Stmt::Let(var) => {
                    let value = self.definition(var);
                    self.binding(origin, "let ", var, &value);
                }
                Stmt::Call(function, args) => {
                    let call = self.call(function, args);
                    self.binding(origin, "let ", store.param(at), &call);
                }
                Stmt::Unpack(package) => {
                    let (ty, package) = (self.bind_type(store.param(at)), self.value(package));
                    self.binding(origin, &format!("unpack [{ty}] "), store.param(at + 1), &package);
                }
                Stmt::Label(label) => {
                    self.bind(label);
                    later.push(("label", label, self.space));
                }
                Stmt::Functions(group) => {
                    store.slice(group).iter().for_each(|&function| drop(self.bind(function)));
                    match *store.slice(group) {
                        [k] if !self.rules.top_level && self.is_continuation(k) => {
                            later.push(("where", k, self.space))
                        }
                        ref group => self.functions(group),
                    }
                }
                Stmt::If0(test, zero, other) => {
                    let test = self.value(test);
                    return self.conditional(origin, format!("if0 {test} then"), zero, other);
                }
                Stmt::Case(sum, arms) => return self.case(origin, sum, store.slice(arms)),
                exit => return self.jump(exit).into_iter().for_each(|text| self.line(origin, &text)),
            }
        }
    }

    fn functions(&mut self, group: &[VarId]) {
        for (index, &function) in group.iter().enumerate() {
            self.nested(|this| {
                let word = if index == 0 || this.rules.top_level { "fun" } else { "and" };
                let at = this.header(word, function);
                this.indented(at);
            });
            self.out.push(if self.depth == 0 { "\n" } else { "" });
        }
    }

    /// An arm goes on the line of its heading if it is just a jump.
    fn arm(&mut self, origin: Origin, heading: impl FnOnce(&mut Self) -> String, at: StmtId) {
        self.nested(|this| match (heading(this), this.jump(this.store.stmt(at))) {
            (heading, Some(jump)) => {
                let note = Note::of(this.store.stmts[at].1);
                this.write_line(origin, |out| {
                    out.push(&(heading + " "));
                    out.noted(note, &jump);
                });
            }
            (heading, None) => {
                this.line(origin, &heading);
                this.indented(at);
            }
        });
    }

    fn conditional(&mut self, origin: Origin, test: String, yes: StmtId, no: StmtId) {
        self.arm(origin, |_| test, yes);
        self.arm(origin, |_| "else".into(), no);
    }

    fn case(&mut self, origin: Origin, sum: VarId, arms: &[StmtId]) {
        let (store, text) = (self.store, self.value(sum));
        if store.type_of(sum) == TypeId::BOOL && arms.iter().all(|&arm| self.uses[store.param(arm)] == 0) {
            return self.conditional(origin, format!("if {text} then"), arms[1] + 1, arms[0] + 1);
        }
        self.line(origin, &format!("case {text} of"));
        for (index, &arm) in arms.iter().enumerate() {
            self.arm(origin, |this| format!("| inj {index} {} ->", this.bind(store.param(arm))), arm + 1);
        }
    }
}
