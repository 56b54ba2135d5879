//! Modules that no text can spell, and the two tables of primitives.

use super::signature::{is_generic, signature};
use super::types::{Ty, Types};
use super::*;
use crate::Op;
use crate::backend::asm::syntax::{Atom, Exit, Operand, TyVar, Type, TypeNode};

#[test]
fn malformed_modules_are_refused_and_still_print() {
    fn result(module: &mut Module, node: TypeNode) {
        module.result = Type(module.types.len() as u32);
        module.types.push(node);
    }
    let damages: [fn(&mut Module); 7] = [
        |m| m.result = Type(99),
        |m| result(m, TypeNode::Ref(Type(m.types.len() as u32))),
        |m| result(m, TypeNode::Bound(0)),
        |m| result(m, TypeNode::Bound(u32::MAX)),
        |m| result(m, TypeNode::Free(TyVar(7))),
        |m| m.blocks[1].params.push(TyVar(7)),
        |m| m.blocks[0].exit = Exit::Jmp(Operand { atom: Atom::Label(Label(99)), types: Vec::new() }),
    ];
    let sound: Module = include_str!("../../../tests/tal/run/factorial.tal").parse().unwrap();
    for damage in damages {
        let mut module = sound.clone();
        damage(&mut module);
        assert_ne!(module.to_string(), sound.to_string());
        assert!(matches!(module.verify().unwrap_err().violation, Violation::Malformed(_)));
    }
    assert!(sound.verify().is_ok());
    assert!(Module::default().to_string().starts_with("tal 1"));
    assert_eq!(Module::default().verify().unwrap_err().violation, Violation::NoEntry);
}

#[test]
fn any_hints_print_as_distinct_names() {
    let sound: Module = include_str!("../../../tests/tal/run/lists.tal").parse().unwrap();
    for hint in ["", "r", "r1", "nan", "int", "t", "a", "9 ;\n\"", "é", "x1"] {
        let mut module = sound.clone();
        let names = module.binder_names.iter_mut().chain(&mut module.type_names).map(|(_, name)| name);
        let labels = module.blocks.iter_mut().map(|block| &mut block.name);
        names.chain(labels).chain(&mut module.ty_vars).for_each(|name| *name = hint.into());
        let text = module.to_string();
        assert_eq!(text.parse::<Module>().unwrap().verify().unwrap().to_string(), text);
    }
}

#[test]
fn big_shared_types_print_once_without_hints() {
    let mut module: Module = include_str!("../../../tests/tal/run/factorial.tal").parse().unwrap();
    module.types.push(TypeNode::Bound(0));
    for _ in 0..200 {
        module.types.push(TypeNode::Tuple(vec![Type(module.types.len() as u32 - 1); 2]));
    }
    module.types.push(TypeNode::Mu(Type(module.types.len() as u32 - 1)));
    module.result = Type(module.types.len() as u32 - 1);
    let text = module.to_string();
    assert!(text.len() < 10_000);
    assert_eq!(text.parse::<Module>().unwrap().to_string(), text);
}

#[test]
fn the_signatures_agree_with_the_compiler_s() {
    macro_rules! rows {
        ($($(#[$doc:meta])* $op:ident $make:ident $name:literal $purity:ident
           $(<$($a:ident),+>)? ($($arg:ty),*) -> $result:ty;)*) => {
            [$((Op::$op, vec![$(stringify!($arg).replace(" ", ""),)* stringify!($result).replace(" ", "")])),*]
        };
    }
    let mut types = Types::new(0);
    let a = types.intern(Head::Free(TyVar(0)));
    let b = types.intern(Head::Free(TyVar(1)));
    let named = [
        ("Int", Ty::INT),
        ("Float", Ty::FLOAT),
        ("Str", Ty::STR),
        ("Unit", Ty::UNIT),
        ("Bool", Ty::BOOL),
        ("A", a),
        ("R", b),
        ("Ref<A>", types.intern(Head::Ref(a))),
        ("Array<A>", types.intern(Head::Array(a))),
        ("Array<Int>", types.intern(Head::Array(Ty::INT))),
    ];
    for (op, expected) in crate::__for_each_op!(rows) {
        let (operands, result) = signature(&mut types, op, [a, b]);
        let expected: Vec<_> = expected.iter().map(|name| name.replace('P', "A")).collect();
        let name = |ty: &Ty| named.iter().find(|(_, other)| other == ty).unwrap().0;
        assert_eq!(operands.iter().chain([&result]).map(name).collect::<Vec<_>>(), expected, "{op:?}");
        assert_eq!(is_generic(op), op.type_arity() == 1, "{op:?}");
    }
}
