//! A query language with types of its own: read, checked, printed, interpreted, rewritten and compiled.
//!
//! Run it with `cargo run --example query_language`.

use ferrotal::interpret::{Machine, Object, Represented, Running};
use ferrotal::{Via, prelude::*};
use query::{Build as _, Person, Queries, Query, QueryView, Rows};

mod query {
    use ferrotal::types::*;

    ferrotal::language! {
        /// Queries on a table of people.
        pub Queries, programs are Query;

        /// A bag of rows, each an `A`.
        type Rows<A>;
        /// A row of the table.
        type Person;

        /// Its one sort.
        sort Query {
            number(n: Data<i64>) -> Int;
            less(left: Query<Int>, right: Query<Int>) -> Bool;
            both(left: Query<Bool>, right: Query<Bool>) -> Bool;
            people() -> Rows<Person>;
            age(person: Query<Person>) -> Int;
            lives_in(city: Data<String>, person: Query<Person>) -> Bool;
            filter<A>(rows: Query<Rows<A>>, test: Query<Bind<A, Bool>>) -> Rows<A>;
            sum<A>(rows: Query<Rows<A>>, term: Query<Bind<A, Int>>) -> Int;
        }
    }
}

const PEOPLE: [(&str, i64); 4] = [("Oslo", 34), ("Lima", 27), ("Oslo", 12), ("Oslo", 61)];

impl Represented for query::RowsFormer {
    type As<A: Ty, B: Ty> = Array<A>;
}
impl Represented for query::PersonFormer {
    type As<A: Ty, B: Ty> = ferrotal::interpret::Native<(&'static str, i64)>;
}

/// A query of type `T` has a value of type `T`, so no arm checks what kind of value it was given.
fn eval<'s, T: Ty>(m: &Machine<'s, Query>, query: Running<'s, Query, T>) -> Object<'s, T> {
    use QueryView::*;
    query.matching(m, |view| match view {
        Var(x) => x,
        Number(is, n) => m.put(n).cast(is),
        Less(is, x, y) => m.put(m.get(eval(m, x)) < m.get(eval(m, y))).cast(is),
        Both(is, x, y) => m.put(m.get(eval(m, x)) && m.get(eval(m, y))).cast(is),
        People(is) => m.put(PEOPLE.map(|person| m.put::<Person>(person)).to_vec()).cast(is),
        Age(is, person) => m.put(m.get(eval(m, person)).1).cast(is),
        LivesIn(is, city, person) => m.put(m.get(eval(m, person)).0 == city).cast(is),
        Filter(is, rows, test) => {
            let mut rows = m.get(eval(m, rows));
            rows.retain(|&row| m.get(eval(m, test.open(m, row))));
            m.put(rows).cast(is)
        }
        Sum(is, rows, term) => {
            let terms = m.get(eval(m, rows)).into_iter().map(|row| m.get(eval(m, term.open(m, row))));
            m.put(terms.sum::<i64>()).cast(is)
        }
    })
}

/// Joins a filter of a filter into one.
fn fuse<'s, T: Ty>(b: &Scope<'s, Queries>, query: Input<'s, Query, T>) -> Term<'s, Query, T> {
    fresh(b, |(n0, n1, ..)| match query.view(n0) {
        QueryView::Filter(is, inner, second) if let QueryView::Filter(same, rows, first) = inner.view(n1) => {
            let test = b.bind(first.param(b), |b, row| {
                b.both(fuse(b, first.open(b, row)), fuse(b, second.open(b, row.cast(same.parts().0))))
            });
            b.filter(fuse(b, rows), test).cast(same.then(is))
        }
        _ => query.descend(b, |b, query| fuse(b, query)),
    })
}

family! {
    /// Rows become a loop, which hands each of them to a function.
    Lower {
        Rows<A> => Fun<Fun<A, Unit>, Unit>;
        Person => Pair<Str, Int>;
    }
}

type Source<'s, T> = Exp<'s, Query, Via<Terms<Expr>, Lower>, T>;

fn lower<'s, T: Ty>(b: &Scope<'s, Sf>, query: Source<'s, T>) -> Term<'s, Expr, Apply<Lower, T>> {
    use QueryView::*;
    query.matching(b, |view| match view {
        Var(x) => x,
        Number(is, n) => b.int(n).cast(Lower::of(is)),
        Less(is, x, y) => b.op(prim::lt(), hlist![lower(b, x), lower(b, y)]).cast(Lower::of(is)),
        Both(is, x, y) => b.if_else(lower(b, x), lower(b, y), b.bool(false)).cast(Lower::of(is)),
        People(is) => {
            let rows = PEOPLE.map(|(city, age)| b.pair(b.string(city.as_bytes().into()), b.int(age)));
            b.fun(b.rep(), |b, each| {
                rows.iter().rfold(b.unit(), |rest, &row| b.sequence(b.app(each, row), rest))
            })
            .cast(Lower::of(is))
        }
        Age(is, person) => b.snd(lower(b, person)).cast(Lower::of(is)),
        LivesIn(is, city, person) => {
            let cities = hlist![b.fst(lower(b, person)), b.string(city.as_bytes().into())];
            b.op(prim::seq(), cities).cast(Lower::of(is))
        }
        Filter(is, rows, test) => {
            let (rows, row) = (lower(b, rows), Lower::ty(b, test.param(b)));
            let filtered = b.fun(b.first(b.type_of(rows)), |b, each| {
                b.app(rows, b.fun(row, |b, x| b.if_else(lower(b, test.open(b, x)), b.app(each, x), b.unit())))
            });
            filtered.cast(Lower::of(is))
        }
        Sum(is, rows, term) => {
            let int = b.rep::<Int>();
            let sum = b.let_in(b.op(prim::ref_new(int), hlist![b.int(0)]), |b, cell| {
                let total = b.op(prim::ref_get(int), hlist![cell]);
                let add = b.fun(Lower::ty(b, term.param(b)), |b, x| {
                    let more = b.op(prim::add(), hlist![total, lower(b, term.open(b, x))]);
                    b.op(prim::ref_set(int), hlist![cell, more])
                });
                b.sequence(b.app(lower(b, rows), add), total)
            });
            sum.cast(Lower::of(is))
        }
    })
}

pub(crate) fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text =
        r#"(sum (filter (filter people p -> (lives_in "Oslo" p)) p -> (less 17 (age p))) p -> (age p))"#;
    let program: Program<Queries, Int> = text.parse()?;
    let refusal = "(sum people p -> (less p 17))".parse::<AnyProgram<Queries>>().err().ok_or("accepted")?;
    println!("{refusal}");
    assert_eq!(refusal.diagnostics()[0].message(), "expected `int`, found `Person`");

    let fused = program.transform(fuse);
    print!("{fused}");
    let joined = r#"(sum (filter people p -> (both (lives_in "Oslo" p) (less 17 (age p)))) p -> (age p))"#;
    assert_eq!(fused.to_string().trim_end(), joined);

    for program in [program, fused] {
        let interpreted = Machine::run(&program, |m, query| m.get(eval(m, query)));
        let assembly =
            Pipeline::default().compile(Program::<Sf, Int>::new(|b| lower(b, b.read(&program))))?;
        let compiled = assembly.interpret(&Options::default(), &mut std::io::stdout())?.value.to::<i64>()?;
        println!("interpreted: {interpreted}, compiled: {compiled}");
        assert_eq!((interpreted, compiled), (95, 95));
    }
    Ok(())
}
