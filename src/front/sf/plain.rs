//! The plain text of a user's language. Its tokens and types are those of `.sf`, and each rule says
//! what premises follow its name.

use super::{DIALECT, Parsed, Parser};
use crate::__private::PremiseText;
use crate::Op;
use crate::front::ast::{Ast, Name, TypeId, TypeParam};
use crate::front::lexer::{Descent, Kind, Token, Tokens, starts_name};
use crate::front::{Problem, Source, Span};
use crate::kernel::data::{Datum, Literal};
use crate::lang::plain::{Class, Rule, Rules};
use crate::types::shape::{Shape, Tag};

/// A term or a premise in a [`Text`].
#[derive(Clone, Copy)]
pub(crate) struct PhraseId(u32);

/// A variable, where it is bound. `_` has no name.
#[derive(Clone, Copy)]
pub(crate) struct Param {
    pub name: Option<Name>,
    pub span: Span,
    pub ty: Option<TypeId>,
}

pub(crate) enum Phrase {
    /// A variable, or else a rule that has no premises.
    Name(Name),
    /// A term that is only a constant.
    Constant(Literal),
    Rule(Rule, Vec<PhraseId>),
    Bind(Param, PhraseId),
    TyBind(Name, PhraseId),
    Unpack(Name, Param, PhraseId),
    Each(Vec<PhraseId>),
    /// Each is a `Bind`. The type is written only if there are none.
    Arms(Vec<PhraseId>, Option<TypeId>),
    Rec(Vec<Param>, Vec<PhraseId>, PhraseId),
    Rep(TypeId),
    Index(u32),
    Prim(Op, Option<TypeId>),
    Literal(Literal),
    Datum(Datum),
}

/// A program, as it was written.
#[derive(Default)]
pub(crate) struct Text {
    pub abbreviations: Vec<(Name, Vec<TypeParam>, TypeId)>,
    /// Each comes after its parts.
    phrases: Vec<(Span, Phrase)>,
}

impl Text {
    pub fn root(&self) -> PhraseId {
        PhraseId(self.phrases.len() as u32 - 1)
    }
    pub fn get(&self, id: PhraseId) -> (Span, &Phrase) {
        let (span, phrase) = &self.phrases[id.0 as usize];
        (*span, phrase)
    }
}

pub(crate) fn parse<'a>(source: &'a Source, ast: &'a mut Ast, rules: &'a Rules) -> Parsed<Text> {
    let sf = Parser { tokens: Tokens::new(source, &DIALECT), ast, is_cbpv: false };
    let mut parser = PlainParser { sf, rules, text: Text::default() };
    // A rule may be called `type`, but no name follows a whole program.
    while parser.sf.tokens.peek() == "type" && parser.sf.tokens.second().kind == Kind::Name {
        let (opener, sf) = (parser.sf.tokens.advance(), &mut parser.sf);
        let name = sf.name()?;
        let params = if sf.tokens.peek() == "[" { sf.bracketed(Parser::type_param)? } else { Vec::new() };
        sf.tokens.expect("=")?;
        parser.text.abbreviations.push((name, params, sf.ty()?));
        sf.tokens.close("in", opener)?;
    }
    parser.term()?;
    parser.sf.tokens.take(Kind::End, "the end of the file")?;
    Ok(parser.text)
}

struct PlainParser<'a> {
    sf: Parser<'a>,
    rules: &'a Rules,
    text: Text,
}

impl<'a> Descent<'a> for PlainParser<'a> {
    fn tokens(&mut self) -> &mut Tokens<'a> {
        &mut self.sf.tokens
    }
}

/// Whether it is a name or a reserved word, either of which a rule may be called.
fn is_word(token: Token<'_>) -> bool {
    matches!(token.kind, Kind::Name | Kind::Fixed) && token.text.starts_with(starts_name)
}

impl<'a> PlainParser<'a> {
    fn phrase(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<Phrase>) -> Parsed<PhraseId> {
        let start = self.tokens().next.span;
        let phrase = parse(self)?;
        self.text.phrases.push((self.sf.tokens.since(start), phrase));
        Ok(self.text.root())
    }

    fn term(&mut self) -> Parsed<PhraseId> {
        self.phrase(|this| {
            let next = this.tokens().next;
            let number = if next.text == "-" { this.tokens().second() } else { next };
            match (next.kind, number.kind) {
                (Kind::Name, _) => this.sf.name().map(Phrase::Name),
                (Kind::String, _) => this.literal(Tag::Str).map(Phrase::Constant),
                (_, Kind::Int) => this.literal(Tag::Int).map(Phrase::Constant),
                (_, Kind::Float) => this.literal(Tag::Float).map(Phrase::Constant),
                _ if next.text == "(" => this.nested(Self::rule),
                _ if is_word(next) && this.rules.named(next.text).is_some() => {
                    this.tokens().advance();
                    Ok(Phrase::Name(this.sf.ast.name(next.text)))
                }
                _ => Err(this.tokens().expected("a term")),
            }
        })
    }

    fn rule(&mut self) -> Parsed<Phrase> {
        let (opener, word) = (self.tokens().advance(), self.tokens().next);
        if !is_word(word) {
            return Err(self.tokens().expected("the name of a rule"));
        }
        let Some(rule) = self.rules.named(word.text) else {
            let problem = Problem::error(word.span, format!("there is no rule `{}`", word.text));
            return Err(problem.suggest(word.text, self.rules.names()));
        };
        self.tokens().advance();
        let mut premises = Vec::new();
        for (text, info) in rule.text.premises.iter().zip(rule.text.info.premises) {
            let next = self.tokens().next;
            if next.text == ")" || next.kind == Kind::End {
                return Err(self
                    .tokens()
                    .expected(&format!("the premise `{}`", text.name))
                    .note(rule.signature()));
            }
            premises.push(match text.class() {
                Class::Terms => self.form(info.shape)?,
                class => self.phrase(|this| this.operand(class, text, info.shape))?,
            });
        }
        self.tokens().close(")", opener).map_err(|problem| problem.note(rule.signature()))?;
        Ok(Phrase::Rule(rule, premises))
    }

    fn form(&mut self, shape: &Shape) -> Parsed<PhraseId> {
        match *shape {
            Shape::Node(Tag::Bind, _, inside) => self.bind(inside),
            Shape::Node(Tag::TyBind, ..) => self.phrase(|this| {
                let name = this.sf.between("[", "]", Parser::name)?;
                this.tokens().expect("->")?;
                Ok(Phrase::TyBind(name, this.term()?))
            }),
            Shape::Node(Tag::Unpack, ..) => self.phrase(|this| {
                let (name, param) = (this.sf.between("[", "]", Parser::name)?, this.param()?);
                this.tokens().expect("->")?;
                Ok(Phrase::Unpack(name, param, this.term()?))
            }),
            Shape::Node(Tag::Each, ..) => self.phrase(|this| this.list(Self::term).map(Phrase::Each)),
            Shape::Node(Tag::Arms, _, result) => self.phrase(|this| {
                let arms = this.list(|this| this.bind(result))?;
                if arms.is_empty() && this.tokens().peek() != "[" {
                    return Err(this
                        .tokens()
                        .expected("a type in brackets, since there is no arm to show it"));
                }
                let result = arms.is_empty().then(|| this.sf.type_argument()).transpose()?;
                Ok(Phrase::Arms(arms, result))
            }),
            Shape::Node(Tag::Rec, ..) => self.phrase(|this| {
                let params = this.list(Self::param)?;
                this.tokens().expect("->")?;
                Ok(Phrase::Rec(params, this.list(Self::term)?, this.term()?))
            }),
            _ => self.term(),
        }
    }

    fn bind(&mut self, inside: &Shape) -> Parsed<PhraseId> {
        self.phrase(|this| {
            let param = this.param()?;
            this.tokens().expect("->")?;
            Ok(Phrase::Bind(param, this.form(inside)?))
        })
    }

    fn param(&mut self) -> Parsed<Param> {
        let name = |this: &mut Self| {
            let is_named = !this.tokens().eat("_");
            let token = is_named.then(|| this.tokens().take(Kind::Name, "a variable to bind")).transpose()?;
            Ok(token.map(|token| this.sf.ast.name(token.text)))
        };
        let start = self.tokens().next.span;
        let (name, ty) = match self.tokens().peek() {
            "(" => self.between("(", ")", |this| {
                let name = name(this)?;
                Ok((
                    name,
                    Some(this.sf.annotation()?.ok_or_else(|| this.tokens().expected("`:` and a type"))?),
                ))
            })?,
            _ => (name(self)?, None),
        };
        Ok(Param { name, span: self.tokens().since(start), ty })
    }

    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.between("{", "}", |this| {
            let mut items = Vec::new();
            while !matches!(this.tokens().peek(), "}" | ")") && this.tokens().next.kind != Kind::End {
                items.push(item(this)?);
            }
            Ok(items)
        })
    }

    /// A premise that holds no term.
    fn operand(&mut self, class: Class, text: &PremiseText, shape: &Shape) -> Parsed<Phrase> {
        let next = self.tokens().next;
        match (class, shape) {
            (Class::Index, _) => Ok(Phrase::Index(self.tokens().int(false)?.try_into().unwrap_or(u32::MAX))),
            (Class::Prim, _) if !is_word(next) => Err(self.tokens().expected("the name of a primitive")),
            (Class::Prim, _) => {
                let op = Op::from_name(next.text).ok_or_else(|| {
                    Problem::error(next.span, format!("there is no primitive `{}`", next.text))
                        .suggest(next.text, Op::ALL.iter().map(|op| op.name()))
                })?;
                self.tokens().advance();
                Ok(Phrase::Prim(op, op.is_polymorphic().then(|| self.sf.type_argument()).transpose()?))
            }
            (Class::Data, Shape::Leaf(Tag::HNil)) => self.datum(text).map(Phrase::Datum),
            (Class::Data, &Shape::Leaf(tag)) => self.literal(tag).map(Phrase::Literal),
            _ => self.sf.type_argument().map(Phrase::Rep),
        }
    }

    fn literal(&mut self, tag: Tag) -> Parsed<Literal> {
        let tokens = self.tokens();
        if tag == Tag::Str {
            return Ok(Literal::Str(tokens.string()?.into()));
        }
        let is_negative = tokens.eat("-");
        let magnitude = match tokens.next.text {
            _ if tag == Tag::Int => return tokens.int(is_negative).map(Literal::Int),
            "inf" => (tokens.advance(), f64::INFINITY).1,
            "NaN" => (tokens.advance(), f64::NAN).1,
            _ => tokens.float()?,
        };
        Ok(Literal::Float(if is_negative { -magnitude } else { magnitude }))
    }

    fn datum(&mut self, premise: &PremiseText) -> Parsed<Datum> {
        let (tokens, ty) = (self.tokens(), premise.written());
        let (start, sign) = (tokens.next.span, if tokens.eat("-") { "-" } else { "" });
        let text = match tokens.next.kind {
            Kind::String if sign.is_empty() => String::from_utf8(tokens.string()?.into()).ok(),
            kind if matches!(kind, Kind::Int | Kind::Float) || is_word(tokens.next) => {
                Some(format!("{sign}{}", tokens.advance().text))
            }
            _ => return Err(tokens.expected(&format!("a `{ty}`, as a word, a number or a string"))),
        };
        let span = tokens.since(start);
        let codec = premise.codec.ok_or_else(|| {
            Problem::error(span, format!("a `{ty}` cannot be read"))
                .note("the type needs `Display` and `FromStr`")
        })?;
        text.and_then(|text| (codec.read)(&text))
            .ok_or_else(|| Problem::error(span, format!("this is not a valid `{ty}`")))
    }
}
