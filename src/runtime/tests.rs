use super::*;
use crate::Op;

/// The file holds OCaml 4.13's answers.
#[test]
fn floats_are_written_and_read_as_in_ocaml() {
    let read = |text: &str| float::parse(text.as_bytes());
    let format = |format: &str, x| float::Format::parse(format.as_bytes()).unwrap().apply(x);
    for line in include_str!("../../tests/tal/floats.txt").lines() {
        let fields: Vec<_> = line.split('|').collect();
        let found = match fields[0] {
            "string" => float::to_string(read(fields[1]).unwrap()),
            "parse" => read(fields[1]).map_or("none".into(), |x| format("%.17g", x)),
            conversion => format(conversion, read(fields[1]).unwrap()),
        };
        assert_eq!(found, fields[2], "{line}");
    }
    assert_eq!(format("%.70000f", 0.5).len(), 70_002);
    assert!(
        ["", "%d", "%f ", "x%f", "%lf"].iter().all(|text| float::Format::parse(text.as_bytes()).is_none())
    );
}

#[test]
fn integers_wrap_at_63_bits() {
    let (min, max) = (-1 << 62, (1 << 62) - 1);
    for (op, a, b, expected) in [
        (Op::Add, max, 1, min),
        (Op::Mul, max, max, 1),
        (Op::Div, min, -1, min),
        (Op::Mod, -7, 2, -1),
        (Op::Shl, 1, 62, min),
        (Op::Shl, 1, 65, 2),
        (Op::Shr, -1, 0, -1),
        (Op::Shr, -1, 1, max),
        (Op::Sar, min, 63, -1),
    ] {
        let found = scalar::eval(op, &[Scalar::Int(a), Scalar::Int(b)], 0).unwrap().unwrap();
        assert_eq!(found, Scalar::Int(expected), "{op:?} {a} {b}");
    }
    for (x, expected) in [(-2.9, -2), (f64::NAN, 0), (1e19, 0), (-(min as f64), min)] {
        assert_eq!(
            scalar::eval(Op::IntOfFloat, &[Scalar::Float(x)], 0).unwrap().unwrap(),
            Scalar::Int(expected)
        );
    }
}

#[test]
fn environments_are_persistent_in_any_order_of_keys() {
    let keys: Vec<u32> = (0..300).map(|i| i * 37 % 101).collect();
    let mut envs = vec![Env::<()>::new()];
    for (i, &key) in keys.iter().enumerate() {
        envs.push(envs[i].with(key, Val::Int(i as i64)));
    }
    for (length, env) in envs.iter().enumerate() {
        for key in 0..102 {
            let expected = keys[..length].iter().rposition(|&k| k == key);
            assert_eq!(env.get(key).map(|value| value.as_int() as usize), expected);
        }
    }
}

#[test]
fn long_chains_of_functions_are_freed() {
    struct Code(#[allow(dead_code, reason = "it is only dropped")] Option<Val<Code>>);
    let before = val::live();
    let through_env = (0..200_000).fold(Val::Unit, |v, i| Val::fun(Code(None), Env::new().with(i, v)));
    let through_code = (0..50_000).fold(through_env, |v, _| Val::fun(Code(Some(v)), Env::new()));
    assert!(val::live() > before);
    drop(through_code);
    assert_eq!(val::live(), before);
}

fn run(layers: &[Layer<usize>], f: impl FnOnce(&mut Machine<()>) -> Result<Val<()>, Failure>) -> Value {
    let shape = Shape::of(0, |at| layers[at].clone());
    Machine::run(&Options::default(), &mut std::io::sink(), &shape, f).unwrap().value
}

#[test]
fn a_long_list_is_compared_read_and_printed() {
    use Layer::*;
    let layers = [Mu(1), Sum(vec![2, 3]), Tuple(vec![]), Tuple(vec![4, 5]), Int, Bound(0)];
    let list = |last| {
        (0..200_000).fold(Val::Tag(0), |rest, i| Val::inj(1, Val::tuple([Val::Int(i.max(last)), rest])))
    };
    let value = run(&layers, |machine| {
        assert_eq!(machine.apply(Op::Compare, &[list(0), list(1)])?.as_int(), -1);
        Ok(list(0))
    });
    assert!(value == value.clone() && value != run(&layers, |_| Ok(list(1))));
    assert_eq!(value.to_string().matches("inj 1").count(), 200_000);
}

#[test]
fn an_exponential_value_is_cut_short() {
    let layers: Vec<_> = (1..=200).map(|next| Layer::Tuple(vec![next; 2])).chain([Layer::Str]).collect();
    let leaf = Val::string(vec![b'x'; 1000]);
    let text = run(&layers, |_| Ok((0..200).fold(leaf, |v, _| Val::tuple([v.clone(), v])))).to_string();
    assert!(text.ends_with("...") && text.len() < Value::MAX_TEXT + 2000);
}

#[test]
fn cycles_are_read_and_then_freed() {
    let before = val::live();
    let knot = || {
        run(&[Layer::Mu(1), Layer::Ref(2), Layer::Bound(0)], |machine| {
            let cell = machine.apply(Op::RefNew, &[Val::Unit])?;
            machine.apply(Op::RefSet, &[cell.clone(), cell.clone()]).map(|_| cell)
        })
    };
    assert_eq!(knot(), knot());
    assert_eq!(knot().to_string(), "ref (<cycle>)");
    assert_eq!(val::live(), before);
}
