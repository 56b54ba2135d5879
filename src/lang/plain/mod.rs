//! The text of a user's language, which is worked out from its rules: see [`PlainText`].
//!
//! Its types are those of `.sf`, so the parser and the elaborator of `.sf` each have a module `plain`.

mod print;

use crate::__private::{FormerInfo, Formers, Plain, PlainText, PremiseText, RuleText, SortText};
use crate::front::{Problem, Span, ast::Ast, elaborate, sf, source};
use crate::kernel::data::RuleInfo;
use crate::lang::print::Prints;
use crate::types::shape::{Shape, Tag};
use crate::{AnyProgram, Program, Rejected, Source, types::Known};
use rustc_hash::FxHashMap;
use std::{any, fmt, str::FromStr};

impl Source {
    /// Parses and checks the text as a program in a language of your own.
    ///
    /// # Errors
    ///
    /// If the program has a syntax or type error, or passes a limit on size.
    pub fn read<L: PlainText>(&self) -> Result<AnyProgram<L>, Rejected> {
        let (rules, mut ast) = (Rules::of::<L>(), Ast::default());
        let text =
            source::check_size(self.text().len()).and_then(|()| sf::plain::parse(self, &mut ast, &rules));
        let program = text
            .map_err(|problem| vec![problem])
            .and_then(|text| elaborate::plain::elaborate(&ast, &text, &rules));
        program.map_err(|problems| self.reject(problems))
    }

    /// The program that this text holds, at the type that a caller expects of it.
    pub(in crate::lang) fn expect<L: crate::Language, T: Known>(
        &self,
        program: AnyProgram<L>,
    ) -> Result<Program<L, T>, Rejected> {
        program.at().map_err(|unequal| {
            let ((found, expected), text) = (unequal.types(), self.text());
            let whole = Span::new(text.len() - text.trim_start().len()..text.trim_end().len());
            self.reject([Problem::error(whole, format!("expected `{expected}`, found `{found}`"))])
        })
    }
}

impl<L: PlainText> FromStr for AnyProgram<L> {
    type Err = Rejected;

    /// Reads the language's [plain text](PlainText).
    fn from_str(text: &str) -> Result<Self, Rejected> {
        Source::new(source::UNNAMED, text).read()
    }
}

impl<L: PlainText, T: Known> FromStr for Program<L, T> {
    type Err = Rejected;

    /// Reads the language's [plain text](PlainText), and checks that the program has the type `T`.
    fn from_str(text: &str) -> Result<Self, Rejected> {
        let source = Source::new(source::UNNAMED, text);
        source.expect(source.read()?)
    }
}

impl<L: PlainText> Prints<L> for Plain {
    fn write<T>(program: &Program<L, T>, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(&print::listing(&program.data.store, &Rules::of::<L>()), f)
    }
}

/// A rule, with the sort that it belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub sort: &'static SortText,
    pub text: &'static RuleText,
}

/// What a premise is made of.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Class {
    Terms,
    Rep,
    Index,
    Prim,
    Data,
}

impl PremiseText {
    /// Its form, without the spaces that passing through a macro puts between tokens.
    pub(crate) fn written(&self) -> String {
        self.form.split_whitespace().collect::<String>().replace(',', ", ")
    }

    pub(crate) fn class(&self) -> Class {
        match self.class {
            "Rep" => Class::Rep,
            "Index" => Class::Index,
            "Prim" => Class::Prim,
            "Data" => Class::Data,
            _ => Class::Terms,
        }
    }
}

impl Rule {
    /// A rule whose name is one of Rust's keywords is written without its `r#`.
    pub fn name(self) -> &'static str {
        self.text.info.name.trim_start_matches("r#")
    }

    /// Its premises, as they were declared.
    pub fn signature(self) -> String {
        let premises =
            self.text.premises.iter().map(|it| format!("{}: {}<{}>", it.name, it.class, it.written()));
        format!("the rule is `{}({})`", self.name(), Vec::from_iter(premises).join(", "))
    }
}

/// What the printer and the reader know of a language.
pub(crate) struct Rules {
    sorts: &'static [SortText],
    by_name: FxHashMap<&'static str, Rule>,
    /// For a sort, and `Int`, `Float` or `Str`, the rule that a bare constant stands for.
    constants: FxHashMap<(any::TypeId, Tag), Rule>,
    /// Those that it or its bases declare, and any other that a rule mentions. The first has a name that two share.
    pub formers: Vec<&'static FormerInfo>,
    pub variables: any::TypeId,
    pub root: any::TypeId,
}

impl Rules {
    fn of<L: PlainText>() -> Self {
        Rules::new(L::SORTS, &L::FORMERS, [any::TypeId::of::<L::Variables>(), any::TypeId::of::<L::Root>()])
    }

    fn new(sorts: &'static [SortText], declared: &Formers, [variables, root]: [any::TypeId; 2]) -> Self {
        let (by_name, constants) = Default::default();
        let formers = std::iter::successors(Some(declared), |it| it.base.first()).flat_map(|it| it.own);
        let mut rules =
            Rules { sorts, by_name, constants, formers: formers.copied().collect(), variables, root };
        for rule in sorts.iter().flat_map(|sort| sort.rules.iter().map(move |text| Rule { sort, text })) {
            let info = rule.text.info;
            rules.by_name.insert(rule.name(), rule);
            info.premises.iter().map(|it| it.shape).chain([info.conclusion]).for_each(|it| rules.gather(it));
            if let ([text], [premise], &Shape::Leaf(made)) =
                (rule.text.premises, info.premises, info.conclusion)
                && text.class() == Class::Data
                && (matches!(*premise.shape, Shape::Leaf(held) if held == made)
                    || made == Tag::Str && text.codec.is_some_and(|codec| (codec.is_string)()))
            {
                rules.constants.entry((rule.sort.id, made)).or_insert(rule);
            }
        }
        rules
    }

    fn gather(&mut self, shape: &Shape) {
        if let Shape::Nominal(former, ..) = *shape
            && self.formers.iter().all(|other| other.name != former.name)
        {
            self.formers.push(former);
        }
        if let Shape::Node(_, a, b) | Shape::Nominal(_, a, b) | Shape::Subst(a, b) | Shape::App(a, b) = *shape
        {
            self.gather(a);
            self.gather(b);
        }
    }

    pub fn named(&self, name: &str) -> Option<Rule> {
        self.by_name.get(name).copied()
    }
    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        self.by_name.keys().copied()
    }
    pub fn constant(&self, sort: any::TypeId, tag: Tag) -> Option<Rule> {
        self.constants.get(&(sort, tag)).copied()
    }
    pub fn sort(&self, id: any::TypeId) -> Option<&'static SortText> {
        self.sorts.iter().find(|sort| sort.id == id)
    }
    /// `None` for a rule of another language, whose sort a premise has named.
    fn find(&self, info: &RuleInfo) -> Option<Rule> {
        self.sort((info.sort)()).map(|sort| Rule { sort, text: &sort.rules[info.index as usize] })
    }
}

/// The metavariables of a rule that its premises have shown so far.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Shown(u8);

impl Shown {
    pub fn add(&mut self, premise: &Shape) {
        self.0 |= premise.holes(false);
    }
    pub fn has(self, hole: usize) -> bool {
        self.0 & 1 << hole != 0
    }
    /// Whether they determine a type of this shape.
    pub fn fix(self, shape: &Shape) -> bool {
        shape.holes(true) & !self.0 == 0
    }
}
