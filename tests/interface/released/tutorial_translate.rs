use ferrotal::prelude::*;

family! {
    Delayed {
        All<B> => All<Fun<Unit, B>>;
    }
}

struct Delay;

impl Translate for Delay {
    type Family = Delayed;
    type Carry = Unit;

    sf::keep!(abs, app);

    fn ty_abs<'s, B: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        body: Before<'s, Self, TyBind<B>>,
    ) -> After<'s, Self, All<B>, Function> {
        b.ty_abs(b.ty_bind::<_, Fun<Unit, Apply<Delayed, B>>>(|b, a| {
            let body = body.open(b, a).translate(b, self, c).by::<Commutes<Delayed, B, Free>>();
            b.fun(b.rep::<Unit>(), |_, _| body)
        }))
    }

    fn ty_app<'s, B: Ty, U: Ty>(
        &mut self,
        b: &Scope<'s, Sf>,
        c: Carried<'s, Self>,
        function: Before<'s, Self, All<B>>,
        argument: Rep<'s, U>,
    ) -> After<'s, Self, Subst<B, U>> {
        let instance = b.ty_app(function.translate(b, self, c), b.apply::<Delayed, _, _>(argument));
        b.app(instance, b.unit()).by::<Sym<Commutes<Delayed, B, U>>>()
    }
}

/// The signature is the theorem.
fn delay<T: Ty>(program: &Program<Sf, T>) -> Program<Sf, Apply<Delayed, T>> {
    Program::new(|b| b.read(program).translate(b, &mut Delay, b.unit()))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program: Program<Sf, Int> = "let id [a] (x : a) = x in id [int] 42".parse()?;
    let delayed: Program<Sf, Int> = delay(&program);
    print!("{delayed}");

    // The rest of the compiler takes it from here, to verified assembly.
    let assembly = Pipeline::default().compile(delayed)?;
    println!("{}", assembly.interpret(&Options::default(), &mut std::io::stdout())?.value);
    Ok(())
}
