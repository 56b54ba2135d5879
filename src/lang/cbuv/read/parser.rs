//! The grammar of `.cbuv`. `let`, `def` and a primitive in place of code are expanded here.

use super::Checked;
use super::syntax::*;
use crate::front::foreign::ForeignTypes;
use crate::front::lexer::{Descent, Dialect, Kind as Token, Tokens};
use crate::front::{Problem, Source, Span};
use crate::lang::cbuv::kinds::{Kind, Observation, Representation};
use crate::types::shape::Tag;
use bumpalo::Bump;

/// The formers that take one operand, and those that take none.
const PREFIXES: [&str; 10] = ["Val", "Eval", "Box", "Clos", "Ret", "Proc", "Ref", "Array", "Up", "Down"];
const CONSTANTS: [&str; 7] = ["Int", "Nat", "Float", "String", "Bool", "Top", "Void"];
#[rustfmt::skip]
const WORDS: [&str; 32] = [
    "and", "as", "box", "call", "clos", "def", "do", "enter", "eval", "exists", "flt", "fold", "forall", "fun",
    "in", "infinity", "inj", "int", "let", "match", "more", "mu", "nan", "pack", "proc", "rec", "ref", "ret",
    "type", "unbox", "unfold", "val",
];

pub(crate) fn is_keyword(word: &str) -> bool {
    [&WORDS[..], &PREFIXES, &CONSTANTS].iter().any(|words| words.contains(&word))
}

#[rustfmt::skip]
static DIALECT: Dialect = Dialect {
    is_keyword,
    symbols: &["(", ")", "[", "]", "{", "}", ",", ":", ".", "=", "|", "->", "-", "+", "*", "&", "#", "%"],
    synonyms: &[
        ("λ", "fun"), ("∀", "forall"), ("∃", "exists"), ("μ", "mu"), ("µ", "mu"), ("→", "->"), ("×", "*"),
        ("↑", "Up"), ("↓", "Down"), ("⊤", "Top"), ("∈", "in"),
    ],
    comment: ("(*", "*)"),
    operator_letters: "",
};

pub(super) fn parse<'a>(source: &'a Source, arena: &'a Bump) -> Checked<Comp<'a>> {
    let mut parser = Parser { tokens: Tokens::new(source, &DIALECT), arena };
    let program = parser.comp()?;
    parser.tokens.take(Token::End, "the end of the file").map(|_| program)
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    arena: &'a Bump,
}

impl<'a> Descent<'a> for Parser<'a> {
    fn tokens(&mut self) -> &mut Tokens<'a> {
        &mut self.tokens
    }
}

impl<'a> ForeignTypes<'a> for Parser<'a> {
    type Type = Type<'a>;
    type Variable = Name<'a>;

    fn any_type(&mut self) -> Checked<Type<'a>> {
        self.ty()
    }
    fn type_variable(&mut self) -> Checked<Name<'a>> {
        self.name()
    }
    fn former(&mut self, span: Span, tag: Tag, parts: &[Type<'a>]) -> Type<'a> {
        self.put(TypeForm::Foreign(tag, self.list(parts)), span)
    }
    fn bound(&mut self, span: Span, tag: Tag, variable: Name<'a>, body: Type<'a>) -> Type<'a> {
        self.put(TypeForm::ForeignBinding(tag, variable, body), span)
    }
}

type Phrase<'a, T> = fn(&mut Parser<'a>) -> Checked<T>;

/// What every class of phrase uses.
impl<'a> Parser<'a> {
    fn put<T>(&self, it: T, span: Span) -> &'a At<T> {
        self.arena.alloc(At { it, span })
    }
    fn list<T: Copy>(&self, items: &[T]) -> &'a [T] {
        self.arena.alloc_slice_copy(items)
    }
    fn spanned<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<At<T>> {
        let start = self.tokens.next.span;
        let it = self.nested(phrase)?;
        Ok(At { it, span: self.tokens.since(start) })
    }
    fn node<T>(&mut self, phrase: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<&'a At<T>> {
        Ok(self.arena.alloc(self.spanned(phrase)?))
    }
    /// A phrase that starts with `word`, if that is next.
    fn after<T>(&mut self, word: &str, phrase: Phrase<'a, T>) -> Checked<Option<T>> {
        self.tokens.eat(word).then(|| phrase(self)).transpose()
    }
    fn name(&mut self) -> Checked<Name<'a>> {
        self.tokens.take(Token::Name, "a name").map(|token| At { it: token.text, span: token.span })
    }
    /// A word that is not reserved.
    fn word<T: Copy>(&mut self, choices: &[T], name: fn(T) -> &'static str) -> Option<T> {
        let found = choices.iter().copied().find(|&choice| name(choice) == self.tokens.next.text);
        found.inspect(|_| _ = self.tokens.advance())
    }
    fn representation(&mut self) -> Option<Representation> {
        self.word(&Representation::ALL, Representation::name)
    }
    fn observation(&mut self) -> Option<Observation> {
        self.word(&Observation::ALL, Observation::name)
    }
    /// `()`, `(x,)` or `(x, y, ..)`; or else `(x)`.
    fn tuple<T: Copy>(&mut self, item: Phrase<'a, &'a At<T>>, tuple: fn(&'a [&'a At<T>]) -> T) -> Checked<T> {
        self.between("(", ")", |this| {
            let mut items = Vec::new();
            while this.tokens.peek() != ")" {
                items.push(item(this)?);
                match (this.tokens.eat(","), &items[..]) {
                    (true, _) => {}
                    (false, [only]) => return Ok(only.it),
                    (false, _) => break,
                }
            }
            Ok(tuple(this.list(&items)))
        })
    }
    /// `{ x | y | .. }`, with a bar before the first if wanted.
    fn alternatives<T: Copy>(&mut self, item: Phrase<'a, T>) -> Checked<&'a [T]> {
        let items = self.between("{", "}", |this| match this.tokens.peek() {
            "}" => Ok(Vec::new()),
            _ => {
                this.tokens.eat("|");
                this.separated("|", item)
            }
        })?;
        Ok(self.list(&items))
    }
}

/// Types.
impl<'a> Parser<'a> {
    fn kind(&mut self) -> Checked<Kind> {
        let class = (self.representation(), self.observation());
        let is_complex = class == (None, None) && self.word(&["cplx"], |word| word).is_some();
        let kind = match (class, self.tokens.next.text) {
            (_, "val") if is_complex => Kind::ComplexVal,
            (_, "comp") if is_complex => Kind::ComplexComp,
            ((Some(representation), None), "val") => Kind::Val(representation),
            ((None, Some(observation)), "comp") => Kind::Comp(observation),
            _ => {
                let kinds =
                    "`ref val`, `int val`, `flt val`, `cplx val`, `sub comp`, `run comp` and `cplx comp`";
                return Err(self.tokens.expected("a kind").note(format!("the kinds are {kinds}")));
            }
        };
        self.tokens.advance();
        Ok(kind)
    }
    fn binder(&mut self) -> Checked<Binder<'a>> {
        Ok(Binder { name: self.name()?, kind: self.after(":", Self::kind)? })
    }
    /// `[x, y, ..]`, if that is next.
    fn arguments<T: Copy>(&mut self, item: Phrase<'a, T>) -> Checked<&'a [T]> {
        if self.tokens.peek() != "[" {
            return Ok(&[]);
        }
        let items = self.between("[", "]", |this| this.separated(",", item))?;
        Ok(self.list(&items))
    }
    fn bracketed(&mut self) -> Checked<Type<'a>> {
        self.between("[", "]", Self::ty)
    }
    fn annotation(&mut self) -> Checked<Option<Type<'a>>> {
        (self.tokens.peek() == "[").then(|| self.bracketed()).transpose()
    }

    fn ty(&mut self) -> Checked<Type<'a>> {
        self.node(|this| {
            if let word @ ("forall" | "exists" | "mu") = this.tokens.peek() {
                this.tokens.advance();
                let binder = this.binder()?;
                this.tokens.expect(".")?;
                return Ok(TypeForm::Binding(word, binder, this.ty()?));
            }
            let left = this.row("+", Self::choice)?;
            let right = this.after("->", Self::ty)?;
            Ok(right.map_or(left.it, |right| TypeForm::Former("->", this.list(&[left, right]))))
        })
    }
    fn choice(&mut self) -> Checked<Type<'a>> {
        self.node(|this| {
            let left = this.row("*", Self::prefixed)?;
            let right = this.after("&", Self::choice)?;
            Ok(right.map_or(left.it, |right| TypeForm::Former("&", this.list(&[left, right]))))
        })
    }
    fn row(&mut self, symbol: &'a str, item: Phrase<'a, Type<'a>>) -> Checked<Type<'a>> {
        let mut items = vec![item(self)?];
        if self.tokens.peek() != symbol {
            return Ok(items[0]);
        }
        while self.tokens.eat(symbol) && !(items.len() == 1 && self.tokens.peek() == ")") {
            items.push(item(self)?);
        }
        Ok(self.put(TypeForm::Former(symbol, self.list(&items)), self.tokens.since(items[0].span)))
    }
    /// `%Name[..]` or `%(T : k)`.
    fn escaped(&mut self) -> Checked<TypeForm<'a>> {
        let start = self.tokens.advance().span;
        if self.tokens.peek() != "(" {
            return Ok(self.foreign_type(start)?.it);
        }
        self.between("(", ")", |this| {
            let ty = this.ty()?;
            this.tokens.expect(":")?;
            Ok(TypeForm::Coerced(ty, this.kind()?))
        })
    }
    fn prefixed(&mut self) -> Checked<Type<'a>> {
        self.node(|this| {
            let token = this.tokens.next;
            let (word, operands) = match (token.kind, token.text) {
                (Token::Fixed, "(") => return Ok(this.between("(", ")", Self::ty)?.it),
                (Token::Name, _) => return Ok(TypeForm::Named(this.name()?.it, this.arguments(Self::ty)?)),
                (Token::Fixed, "%") => return this.escaped(),
                (Token::Int, "1") => ("*", 0),
                (Token::Int, "0") => ("+", 0),
                (Token::Fixed, word) if CONSTANTS.contains(&word) => (word, 0),
                (Token::Fixed, word) if PREFIXES.contains(&word) => (word, 1),
                _ => return Err(this.tokens.expected("a type")),
            };
            this.tokens.advance();
            let operands = (0..operands).map(|_| this.prefixed()).collect::<Checked<Vec<_>>>()?;
            Ok(TypeForm::Former(word, this.list(&operands)))
        })
    }
}

/// Values and patterns.
impl<'a> Parser<'a> {
    fn structure(&mut self) -> Checked<Structure<'a>> {
        self.node(|this| {
            Ok(match this.tokens.peek() {
                "(" => this.tuple(Self::structure, StructureForm::Tuple)?,
                _ if this.tokens.eat("val") => StructureForm::Val(this.atom()?),
                _ if this.tokens.eat("inj") => {
                    StructureForm::Inj(this.tokens.field()?, this.annotation()?, this.structure()?)
                }
                _ if this.tokens.eat("pack") => {
                    StructureForm::Pack(this.bracketed()?, this.annotation()?, this.structure()?)
                }
                _ if this.tokens.next.kind == Token::Name => StructureForm::Named(this.name()?.it),
                _ => {
                    return Err(this
                        .tokens
                        .expected("a structure")
                        .note("an atomic value `V` is written `val V` here"));
                }
            })
        })
    }

    fn atom(&mut self) -> Checked<Atom<'a>> {
        self.node(|this| {
            let is_negative = this.tokens.eat("-");
            let signed = |x: f64| AtomForm::Float(if is_negative { -x } else { x });
            let next = this.tokens.next.kind;
            Ok(match next {
                Token::Int => AtomForm::Int(this.tokens.int(is_negative)?),
                Token::Float => signed(this.tokens.float()?),
                _ if this.tokens.eat("infinity") => signed(f64::INFINITY),
                _ if this.tokens.eat("nan") => signed(f64::NAN),
                _ if is_negative => return Err(this.tokens.expected("a number")),
                Token::String => AtomForm::Str(this.arena.alloc_slice_copy(&this.tokens.string()?)),
                _ if this.tokens.eat("box") => AtomForm::Boxed(this.structure()?),
                _ if this.tokens.eat("clos") => AtomForm::Clos(this.annotation()?, this.code()?),
                _ if this.tokens.eat("fold") => AtomForm::Fold(this.annotation()?, this.atom()?),
                _ if this.tokens.eat("unfold") => AtomForm::Unfold(this.atom()?),
                _ if this.tokens.peek() == "(" => this.between("(", ")", |this| {
                    let atom = this.atom()?;
                    Ok(this.after(":", Self::ty)?.map_or(atom.it, |ty| AtomForm::Annotated(atom, ty)))
                })?,
                _ => {
                    let representation = this.representation();
                    AtomForm::Variable(representation, this.tokens.take(Token::Name, "an atomic value")?.text)
                }
            })
        })
    }

    fn pattern(&mut self) -> Checked<Pattern<'a>> {
        self.node(|this| {
            Ok(match this.tokens.peek() {
                "(" => this.tuple(Self::pattern, PatternForm::Tuple)?,
                _ if this.tokens.eat("val") => {
                    PatternForm::Val(this.representation(), this.name()?.it, this.after(":", Self::prefixed)?)
                }
                _ if this.tokens.eat("inj") => PatternForm::Inj(this.tokens.field()?, this.pattern()?),
                _ if this.tokens.eat("pack") => {
                    PatternForm::Pack(this.between("[", "]", Self::binder)?, this.pattern()?)
                }
                _ => {
                    let name = this.tokens.take(Token::Name, "a pattern")?.text;
                    let is_limited = this.tokens.second().text == "{" && this.tokens.eat("in");
                    PatternForm::Named(
                        name,
                        is_limited.then(|| this.alternatives(Self::pattern)).transpose()?,
                    )
                }
            })
        })
    }

    fn starts_argument(&self) -> bool {
        self.tokens.peek() == "(" || self.tokens.next.kind == Token::Name
    }
    /// What follows a `.`: a projection, or else the end of a stack.
    fn selector(&mut self) -> Checked<Result<usize, Option<Observation>>> {
        match self.tokens.next.text {
            _ if self.tokens.eat("eval") => Ok(Err(self.observation())),
            text if text.starts_with(['0', '1']) => self.tokens.field().map(Ok),
            _ => Err(self.tokens.expected("`eval`, `0` or `1`")),
        }
    }

    fn copattern(&mut self) -> Checked<&'a [At<Item<'a>>]> {
        let mut items: Vec<At<Item>> = Vec::new();
        while !matches!(items.last(), Some(At { it: Item::Eval(_) | Item::More, .. })) {
            items.push(self.spanned(|this| {
                Ok(match this.tokens.peek() {
                    "[" => Item::Type(this.between("[", "]", Self::binder)?),
                    _ if this.tokens.eat(".") => this.selector()?.map_or_else(Item::Eval, Item::Choice),
                    _ if this.tokens.eat("more") => Item::More,
                    _ if this.starts_argument() => Item::Argument(this.pattern()?),
                    _ => {
                        return Err(this
                            .tokens
                            .expected("a pattern in parentheses, `[`, `.0`, `.1`, `.eval` or `more`"));
                    }
                })
            })?);
        }
        Ok(self.list(&items))
    }
}

/// Code and computations.
impl<'a> Parser<'a> {
    fn is_primitive(&self) -> bool {
        self.tokens.second().text == "#"
    }
    fn primitive(&mut self) -> Checked<Head<'a>> {
        let name = self.tokens.advance();
        self.tokens.expect("#")?;
        Ok(Head::Primitive(At { it: name.text, span: self.tokens.since(name.span) }))
    }
    /// The arm `p .eval -> body`.
    fn arm(&self, pattern: Pattern<'a>, body: Comp<'a>) -> Arm<'a> {
        let items = [Item::Argument(pattern), Item::Eval(None)].map(|it| At { it, span: pattern.span });
        Arm { copattern: At { it: self.list(&items), span: pattern.span }, body }
    }
    fn arrow(&mut self) -> Checked<Comp<'a>> {
        self.tokens.expect("->").and_then(|()| self.comp())
    }
    fn rest(&mut self) -> Checked<Comp<'a>> {
        self.tokens.expect("in").and_then(|()| self.comp())
    }

    /// `f#` is `{ more -> f# }`.
    fn code(&mut self) -> Checked<Code<'a>> {
        self.spanned(|this| {
            if !this.is_primitive() {
                return this.alternatives(|this| {
                    Ok(Arm { copattern: this.spanned(Self::copattern)?, body: this.arrow()? })
                });
            }
            let body = this.node(|this| Ok(CompForm::Call(this.primitive()?, &[])))?;
            let copattern = At { it: this.list(&[At { it: Item::More, span: body.span }]), span: body.span };
            Ok(this.list(&[Arm { copattern, body }]))
        })
    }

    /// `as G`, where `g#` is `{ x -> g# x .eval }`.
    fn matching(&mut self) -> Checked<Code<'a>> {
        self.tokens.expect("as")?;
        if self.tokens.peek() == "{" {
            return self.spanned(|this| {
                this.alternatives(|this| {
                    let (pattern, body) = (this.pattern()?, this.arrow()?);
                    Ok(this.arm(pattern, body))
                })
            });
        }
        let (pattern, body) = if self.is_primitive() {
            let At { it: head, span } = self.spanned(Self::primitive)?;
            let frames = [Frame::Argument(self.put(StructureForm::Named("#"), span)), Frame::Eval(None)];
            let call = CompForm::Call(head, self.list(&frames.map(|it| At { it, span })));
            (self.put(PatternForm::Named("#", None), span), self.put(call, span))
        } else {
            (self.pattern()?, self.rest()?)
        };
        Ok(At { it: self.list(&[self.arm(pattern, body)]), span: pattern.span })
    }

    /// `match val V as val x in M`, of which `in M` is still to be read.
    fn naming(&mut self, name: Name<'a>, value: Atom<'a>) -> Checked<CompForm<'a>> {
        let (pattern, body) = (self.put(PatternForm::Val(None, name.it, None), name.span), self.rest()?);
        let code = At { it: self.list(&[self.arm(pattern, body)]), span: name.span };
        Ok(CompForm::Match(self.put(StructureForm::Val(value), value.span), code))
    }

    fn definition(&mut self) -> Checked<Definition<'a>> {
        let name = self.name()?;
        let ty = self.tokens.expect(":").and_then(|()| self.ty())?;
        Ok(Definition { name, ty, code: self.tokens.expect("=").and_then(|()| self.code())? })
    }

    fn comp(&mut self) -> Checked<Comp<'a>> {
        self.node(|this| {
            if this.is_primitive() {
                let head = this.primitive()?;
                return this.call(head);
            }
            if this.tokens.peek() == "(" {
                return this.between("(", ")", |this| {
                    let comp = this.comp()?;
                    Ok(this.after(":", Self::ty)?.map_or(comp.it, |ty| CompForm::Annotated(comp, ty)))
                });
            }
            let form: Phrase<'a, CompForm<'a>> = match this.tokens.peek() {
                "ret" => |this| Ok(CompForm::Ret(this.structure()?)),
                "proc" => |this| Ok(CompForm::Proc(this.annotation()?, this.code()?)),
                "do" => |this| Ok(CompForm::Do(this.comp()?, this.matching()?)),
                "match" => |this| Ok(CompForm::Match(this.structure()?, this.matching()?)),
                "unbox" => |this| Ok(CompForm::Unbox(this.atom()?, this.matching()?)),
                "call" => |this| this.atom().and_then(|closure| this.call(Head::Closure(closure))),
                "enter" => {
                    |this| this.between("(", ")", Self::comp).and_then(|it| this.call(Head::Procedure(it)))
                }
                "fun" => |this| {
                    let head = Head::Code(this.bracketed()?, this.code()?);
                    this.call(head)
                },
                "let" => |this| {
                    let (name, ty) = (this.name()?, this.after(":", Self::ty)?);
                    let value = this.tokens.expect("=").and_then(|()| this.atom())?;
                    this.naming(
                        name,
                        ty.map_or(value, |ty| this.put(AtomForm::Annotated(value, ty), value.span)),
                    )
                },
                "def" => |this| {
                    if this.tokens.eat("rec") {
                        let definitions = this.separated("and", Self::definition)?;
                        return Ok(CompForm::Rec(this.list(&definitions), this.rest()?));
                    }
                    let Definition { name, ty, code } = this.definition()?;
                    this.naming(name, this.put(AtomForm::Clos(Some(ty), code), code.span))
                },
                "type" => |this| {
                    let (name, parameters) = (this.name()?, this.arguments(Self::binder)?);
                    let body = this.tokens.expect("=").and_then(|()| this.ty())?;
                    Ok(CompForm::Abbreviation(name, parameters, body, this.rest()?))
                },
                _ => return Err(this.not_a_computation()),
            };
            this.tokens.advance();
            form(this)
        })
    }

    fn not_a_computation(&self) -> Problem {
        let problem = self.tokens.expected("a computation");
        match self.tokens.next.kind {
            Token::Name => {
                problem.note("a closure is called by `call f .. .eval`, and a value returned by `ret val x`")
            }
            _ => problem,
        }
    }

    fn call(&mut self, head: Head<'a>) -> Checked<CompForm<'a>> {
        let mut frames = Vec::new();
        while matches!(self.tokens.peek(), "[" | ".") || self.starts_argument() {
            let frame = self.spanned(|this| {
                Ok(match this.tokens.peek() {
                    "[" => Frame::Type(this.bracketed()?),
                    _ if this.tokens.eat(".") => this.selector()?.map_or_else(Frame::Eval, Frame::Choice),
                    _ => Frame::Argument(this.structure()?),
                })
            })?;
            frames.push(frame);
            if let Frame::Eval(_) = frame.it {
                break;
            }
        }
        Ok(CompForm::Call(head, self.list(&frames)))
    }
}
