//! Type operators: values that cross between an abstract `f[a]` and what it turns out to be.
//!
//! An operator variable always comes with two functions, which make and measure its values.

use super::scope::{Generator, Variable};
use super::types::{Binder, Type};

/// `forall a. a -> f[a]`
fn maker(operator: &Type) -> Type {
    let a = Type::Bound(0);
    Type::Bind(Binder::All, Type::fun(a.clone(), Type::apply(operator.clone(), a)).into())
}

/// `forall a. a -> (a -> int) -> f[a] -> int`
fn measure(operator: &Type) -> Type {
    let a = Type::Bound(0);
    let params = [a.clone(), Type::fun(a.clone(), Type::Int), Type::apply(operator.clone(), a)];
    Type::Bind(Binder::All, params.into_iter().rfold(Type::Int, |rest, from| Type::fun(from, rest)).into())
}

impl Generator<'_> {
    /// A statement that hides an operator in a package, or gives it to a generic function.
    pub fn abstraction(&mut self, depth: usize) -> String {
        let (abstract_, param) = (self.type_variable(), self.type_variable());
        let size = self.choices.pick(&[0, 1, 1, 2]);
        let body = match self.choices.below(4) {
            3 if self.features.floats => Type::Float,
            _ => self.type_over(std::slice::from_ref(&param), size),
        };
        let concrete = body.close(Binder::Fun, &param);
        let uses = [(); 3].map(|()| Type::apply(abstract_.clone(), self.type_over(&[], 0)));
        let inner = Type::Tuple(vec![uses[0].clone(), self.type_over(&uses, 1), self.type_over(&uses, 2)]);
        let outer = inner.close(Binder::All, &abstract_).parts()[0].open(&concrete);

        let arguments = format!(
            "({}, {}, {})",
            self.introduce(&maker(&concrete), 1),
            self.measuring(&concrete),
            self.term(&outer, depth)
        );
        let interface = Type::Tuple(vec![maker(&abstract_), measure(&abstract_), inner.clone()]);
        let [name, concrete, interface] = [&abstract_, &concrete, &interface].map(|ty| self.show(ty));
        let receive = |this: &mut Self| {
            let functions =
                [maker(&abstract_), measure(&abstract_)].map(|ty| Variable { name: this.name("w"), ty });
            let names = format!("{}, {}", functions[0].name, functions[1].name);
            this.scope.extend(functions);
            format!("({names}, {})", this.pattern(&inner))
        };
        if self.features.existentials && self.choices.one_in(2) {
            let package = format!("pack [{concrete}] [exists ({name} : * -> *). {interface}] {arguments}");
            return format!("unpack [{name}] {} = {package} in", receive(self));
        }
        let (pattern, body) = self.function(|this| (receive(this), this.term(&inner, depth + 1)));
        let function = format!("(fun [{name} : * -> *] ({pattern} : {interface}) -> {body})");
        self.bind(format!("({function} [{concrete}] {arguments})"), &outer)
    }

    /// A [`measure`] that depends on all of its last argument.
    fn measuring(&mut self, operator: &Type) -> String {
        self.function(|this| {
            let (mut params, mut rest) = (String::new(), measure(operator));
            for _ in 0..3 {
                let param;
                (param, rest) = this.parameter(&rest);
                params += &param;
            }
            let (name, ty) = (this.name("d"), rest.parts()[0]);
            format!("(fun {params} ({name} : {}) -> {})", this.show(ty), this.digest(&name, ty, &[]))
        })
    }

    /// The innermost operator variable in scope.
    pub fn operator(&self) -> Option<Type> {
        self.scope.iter().rev().find_map(|var| match var.ty.parts().first()?.parts().last()? {
            Type::App(operator, _) if var.ty == maker(operator) => Some(Type::clone(operator)),
            _ => None,
        })
    }

    fn witness(&self, ty: &Type) -> String {
        let is_witness = |var: &&Variable| var.name.starts_with('w') && var.ty == *ty;
        self.scope.iter().find(is_witness).expect("each operator variable has its functions").name.clone()
    }

    /// A term of the type `operator[argument]`.
    pub fn make(&mut self, operator: &Type, argument: &Type, depth: usize) -> String {
        format!(
            "({} [{}] {})",
            self.witness(&maker(operator)),
            self.show(argument),
            self.term(argument, depth)
        )
    }

    /// An integer that depends on a term of the type `operator[argument]`.
    pub fn measured(&mut self, term: &str, operator: &Type, argument: &Type) -> String {
        let (name, ty, any) = (self.name("d"), self.show(argument), self.term(argument, 0));
        let digest = self.function(|this| this.digest(&name, argument, &[]));
        format!(
            "({} [{ty}] {any} (fun ({name} : {ty}) -> {digest}) {term})",
            self.witness(&measure(operator))
        )
    }
}
