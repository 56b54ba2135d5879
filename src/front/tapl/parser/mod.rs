//! The grammar of `.f`.

mod types;

use rustc_hash::{FxHashMap, FxHashSet};

use super::syntax::{Arm, Command, File, Term, TermId, Unary};
use super::types::{Node, Ty, Types};
use crate::front::ast::{Ast, KindId, Name};
use crate::front::lexer::{Descent, Dialect, Kind, Token, Tokens};
use crate::front::{Problem, Source, Span};

type Parsed<T> = Result<T, Problem>;

#[rustfmt::skip]
const fn dialect(is_keyword: fn(&str) -> bool) -> Dialect {
    Dialect {
        is_keyword,
        symbols: &[
            "(", ")", "[", "]", "{", "}", "<", ">", ",", ";", "::", ":=", ":", ".", "|", "*", "!", "==>", "=>",
            "=", "->", "λ", "Λ", "μ",
        ],
        synonyms: &[
            ("λ", "lambda"), ("Λ", "lambda"), ("∀", "All"), ("∃", "Some"), ("μ", "Rec"), ("→", "->"),
            ("⇒", "==>"),
        ],
        comment: ("/*", "*/"),
        operator_letters: "~%\\+-&@`$",
    }
}

#[rustfmt::skip]
fn is_always_keyword(word: &str) -> bool {
    matches!(word,
        "Bool" | "Float" | "Nat" | "String" | "Unit" | "as" | "else" | "false" | "fix" | "if" | "in" | "inert"
        | "iszero" | "lambda" | "let" | "letrec" | "pred" | "succ" | "then" | "timesfloat" | "true" | "unit")
}

/// The keywords of all the book's languages together.
static MIXED: Dialect = dialect(|word| {
    is_always_keyword(word) || matches!(word, "All" | "Some" | "Rec" | "fold" | "unfold" | "case" | "of")
});

/// Those of `fullsimple`, of `fullpoly` and `fullomega`, and of `fullisorec`.
static PLAIN: [Dialect; 3] = [
    dialect(|word| is_always_keyword(word) || matches!(word, "case" | "of")),
    dialect(|word| is_always_keyword(word) || matches!(word, "All" | "Some")),
    dialect(|word| is_always_keyword(word) || matches!(word, "Rec" | "fold" | "unfold" | "case" | "of")),
];

/// One language's keyword is a name in another, so a file that does not read as a mixture is tried as each.
pub(super) fn parse(source: &Source, ast: &mut Ast, types: &mut Types) -> Parsed<File> {
    parse_as(&MIXED, source, ast, types)
        .or_else(|problem| PLAIN.iter().find_map(|it| parse_as(it, source, ast, types).ok()).ok_or(problem))
}

fn parse_as(dialect: &'static Dialect, source: &Source, ast: &mut Ast, types: &mut Types) -> Parsed<File> {
    let tokens = Tokens::new(source, dialect);
    let mut p = Parser { tokens, ast, types, file: File::default(), scope: FxHashMap::default(), binders: 0 };
    while p.tokens.next.kind != Kind::End {
        let start = p.tokens.next.span;
        let command = p.command()?;
        p.file.commands.push((command, p.tokens.since(start)));
        if p.tokens.next.kind != Kind::End {
            p.tokens.expect(";")?;
        }
    }
    Ok(p.file)
}

#[derive(Clone, Copy)]
enum Meaning {
    Type(Ty),
    /// The variable of the binder with this many binders around it.
    Level(usize),
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    ast: &'a mut Ast,
    types: &'a mut Types,
    file: File,
    scope: FxHashMap<&'a str, Meaning>,
    binders: usize,
}

impl<'a> Descent<'a> for Parser<'a> {
    fn tokens(&mut self) -> &mut Tokens<'a> {
        &mut self.tokens
    }
}

fn is_upper(token: Token<'_>) -> bool {
    token.kind == Kind::Name && token.text.starts_with(char::is_uppercase)
}

fn is_lower(token: Token<'_>) -> bool {
    token.kind == Kind::Name && !is_upper(token)
}

impl<'a> Parser<'a> {
    fn lower(&mut self) -> Parsed<Name> {
        if !is_lower(self.tokens.next) {
            return Err(self.tokens.expected("a lower-case name"));
        }
        Ok(self.ast.name(self.tokens.advance().text))
    }

    fn upper(&mut self) -> Parsed<&'a str> {
        if !is_upper(self.tokens.next) {
            return Err(self.tokens.expected("an upper-case name"));
        }
        Ok(self.tokens.advance().text)
    }

    fn after<T>(&mut self, fixed: &str, phrase: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.tokens.expect(fixed)?;
        phrase(self)
    }

    fn with<T>(&mut self, text: &'a str, meaning: Meaning, phrase: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let outer = self.scope.insert(text, meaning);
        let result = phrase(self);
        match outer {
            Some(outer) => self.scope.insert(text, outer),
            None => self.scope.remove(text),
        };
        result
    }

    /// A new type that `text` names.
    fn new_type(&mut self, text: &str, node: impl FnOnce(Name) -> Node) -> (Name, Meaning) {
        let name = self.ast.fresh(text);
        (name, Meaning::Type(self.types.make(node(name))))
    }

    /// A new type that `text` names for the rest of the file.
    fn declare(&mut self, text: &'a str, node: impl FnOnce(Name) -> Node) -> Name {
        let (name, meaning) = self.new_type(text, node);
        self.scope.insert(text, meaning);
        name
    }

    fn opaque(&mut self, text: &'a str, kind: KindId) -> Name {
        let name = self.declare(text, Node::Opaque);
        self.file.opaque.push((name, kind));
        name
    }

    fn command(&mut self) -> Parsed<Command> {
        let (first, second) = (self.tokens.next, self.tokens.second());
        Ok(if is_upper(first) {
            self.tokens.advance();
            if second.text == "=" || is_upper(second) {
                let ty = self.definiens()?;
                Command::Alias(self.declare(first.text, |name| Node::Alias(name, ty)), ty)
            } else {
                let kind = self.stated_kind()?;
                Command::Declare(self.opaque(first.text, kind))
            }
        } else if is_lower(first) && second.text == "=" {
            Command::Define(self.lower()?, self.after("=", Self::term)?)
        } else if is_lower(first) && second.text == ":" {
            Command::Assume(self.lower()?, self.after(":", Self::ty)?)
        } else if first.text == "{" && is_upper(second) {
            let (text, name, package) = self.unpacking()?;
            Command::Unpack(self.declare(text, Node::Var), name, package)
        } else {
            Command::Eval(self.term()?)
        })
    }

    /// `{X, x} = term`
    fn unpacking(&mut self) -> Parsed<(&'a str, Name, TermId)> {
        let (text, name) = self.between("{", "}", |p| Ok((p.upper()?, p.after(",", Self::lower)?)))?;
        Ok((text, name, self.after("=", Self::term)?))
    }

    fn type_argument(&mut self) -> Parsed<Ty> {
        self.between("[", "]", Self::ty)
    }

    /// Fields, of which the unlabelled ones have their position as their label.
    fn fields<T>(
        &mut self,
        open: &str,
        close: &str,
        sign: &str,
        item: fn(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<(Name, T)>> {
        let mut seen = FxHashSet::default();
        let field = |p: &mut Self| {
            let first = p.tokens.next;
            let labelled = is_lower(first) && p.tokens.second().text == sign;
            let label = if labelled { p.lower()? } else { p.ast.name(&(seen.len() + 1).to_string()) };
            if !seen.insert(label) {
                return Err(Problem::error(first.span, format!("the label `{}` is given twice", first.text)));
            }
            Ok((label, if labelled { p.after(sign, item)? } else { item(p)? }))
        };
        self.between(open, close, |p| {
            if p.tokens.peek() == close { Ok(Vec::new()) } else { p.separated(",", field) }
        })
    }

    fn node(&mut self, start: Span, term: Term) -> TermId {
        self.file.terms.push((term, self.tokens.since(start)));
        TermId(self.file.terms.len() - 1)
    }

    fn term(&mut self) -> Parsed<TermId> {
        self.nested(|p| {
            if !matches!(p.tokens.peek(), "lambda" | "let" | "letrec" | "if" | "case") {
                return p.assignment();
            }
            let opener = p.tokens.advance();
            let term = p.compound(opener)?;
            Ok(p.node(opener.span, term))
        })
    }

    fn compound(&mut self, opener: Token<'_>) -> Parsed<Term> {
        Ok(match opener.text {
            "lambda" if is_upper(self.tokens.next) => {
                let (text, kind) = (self.upper()?, self.stated_kind()?);
                let (var, meaning) = self.new_type(text, Node::Var);
                Term::TyLambda(var, kind, self.with(text, meaning, |p| p.after(".", Self::term))?)
            }
            "lambda" => Term::Lambda(self.lower()?, self.after(":", Self::ty)?, self.after(".", Self::term)?),
            "let" if self.tokens.peek() == "{" => {
                let (text, name, package) = self.unpacking()?;
                let (var, meaning) = self.new_type(text, Node::Var);
                Term::Unpack(var, name, package, self.with(text, meaning, |p| p.after("in", Self::term))?)
            }
            "let" => Term::Let(self.lower()?, self.after("=", Self::term)?, self.after("in", Self::term)?),
            "letrec" => {
                let name = self.lower()?;
                let step = Term::Lambda(name, self.after(":", Self::ty)?, self.after("=", Self::term)?);
                let step = self.node(opener.span, step);
                Term::Let(name, self.node(opener.span, Term::Fix(step)), self.after("in", Self::term)?)
            }
            "if" => Term::If(self.term()?, self.after("then", Self::term)?, self.after("else", Self::term)?),
            _ => Term::Case(self.term()?, self.after("of", |p| p.separated("|", Self::arm))?),
        })
    }

    fn arm(&mut self) -> Parsed<Arm> {
        let start = self.tokens.next.span;
        let (label, name) = self.between("<", ">", |p| Ok((p.lower()?, p.after("=", Self::lower)?)))?;
        Ok(Arm { label, span: self.tokens.since(start), name, body: self.after("==>", Self::term)? })
    }

    fn assignment(&mut self) -> Parsed<TermId> {
        let (start, left) = (self.tokens.next.span, self.application()?);
        let right = self.tokens.eat(":=").then(|| self.application()).transpose()?;
        Ok(right.map_or(left, |right| self.node(start, Term::Assign(left, right))))
    }

    fn application(&mut self) -> Parsed<TermId> {
        let start = self.tokens.next.span;
        let mut function = self.application_head()?;
        loop {
            let term = if self.tokens.peek() == "[" {
                Term::TyApp(function, self.type_argument()?)
            } else if matches!(self.tokens.next.kind, Kind::Name | Kind::Int | Kind::Float | Kind::String)
                || matches!(self.tokens.peek(), "(" | "{" | "<" | "true" | "false" | "unit" | "inert")
            {
                Term::App(function, self.path()?)
            } else {
                return Ok(function);
            };
            function = self.node(start, term);
        }
    }

    fn application_head(&mut self) -> Parsed<TermId> {
        let (start, word) = (self.tokens.next.span, self.tokens.peek());
        let term = match word {
            "fix" => Term::Fix(self.after(word, Self::path)?),
            "!" => Term::Deref(self.after(word, Self::path)?),
            "succ" => Term::Unary(Unary::Succ, self.after(word, Self::path)?),
            "pred" => Term::Unary(Unary::Pred, self.after(word, Self::path)?),
            "iszero" => Term::Unary(Unary::IsZero, self.after(word, Self::path)?),
            "timesfloat" => Term::TimesFloat(self.after(word, Self::path)?, self.path()?),
            "fold" => Term::Fold(self.after(word, Self::type_argument)?),
            "unfold" => Term::Unfold(self.after(word, Self::type_argument)?),
            _ => return self.path(),
        };
        Ok(self.node(start, term))
    }

    /// An atom with any ascription and projections.
    fn path(&mut self) -> Parsed<TermId> {
        let start = self.tokens.next.span;
        let mut path = self.atom()?;
        loop {
            let term = if self.tokens.eat("as") {
                Term::Ascribe(path, self.ty()?)
            } else if !self.tokens.eat(".") {
                return Ok(path);
            } else if is_lower(self.tokens.next) {
                Term::Proj(path, self.lower()?)
            } else {
                Term::Proj(path, self.ast.name(&self.tokens.field()?.to_string()))
            };
            path = self.node(start, term);
        }
    }

    fn atom(&mut self) -> Parsed<TermId> {
        let start = self.tokens.next.span;
        let term = match (self.tokens.next.kind, self.tokens.peek()) {
            (Kind::Name, _) => Term::Var(self.lower()?),
            (Kind::Int, _) => Term::Nat(self.tokens.int(false)?),
            (Kind::Float, _) => Term::Float(self.tokens.float()?),
            (Kind::String, _) => Term::String(self.tokens.string()?),
            (_, "(") => return self.between("(", ")", Self::sequence),
            (_, "{") if self.tokens.second().text == "*" => {
                let inside = |p: &mut Self| Ok((p.after("*", Self::ty)?, p.after(",", Self::term)?));
                let (hidden, contents) = self.between("{", "}", inside)?;
                Term::Pack(hidden, contents, self.after("as", Self::ty)?)
            }
            (_, "{") => self.record()?,
            (_, "<") => {
                let (label, payload) =
                    self.between("<", ">", |p| Ok((p.lower()?, p.after("=", Self::term)?)))?;
                Term::Tag(label, payload, self.after("as", Self::ty)?)
            }
            _ if self.tokens.eat("true") => Term::Bool(true),
            _ if self.tokens.eat("false") => Term::Bool(false),
            _ if self.tokens.eat("unit") => Term::Unit,
            _ if self.tokens.eat("inert") => Term::Inert(self.type_argument()?),
            _ => return Err(self.tokens.expected("a term")),
        };
        Ok(self.node(start, term))
    }

    fn sequence(&mut self) -> Parsed<TermId> {
        let start = self.tokens.next.span;
        let first = self.term()?;
        let rest = self.tokens.eat(";").then(|| self.nested(Self::sequence)).transpose()?;
        Ok(rest.map_or(first, |rest| self.node(start, Term::Seq(first, rest))))
    }

    fn record(&mut self) -> Parsed<Term> {
        let fields = self.fields("{", "}", "=", Self::term)?;
        let order: Vec<_> = fields.iter().map(|field| field.0).collect();
        let mut labels = order.clone();
        labels.sort();
        let orders = self.file.orders.entry(labels).or_default();
        if !orders.contains(&order) {
            orders.push(order);
        }
        Ok(Term::Record(fields))
    }
}
