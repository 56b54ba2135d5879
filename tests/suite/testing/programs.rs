//! What the generated programs hold, at each stage.

use ferrotal::block::{Closed, Cps, Hoisted, Tal};
use ferrotal::data::Kind;
use ferrotal::testing::{Features, PassCheck, Subject, for_all};
use ferrotal::types::cbuv::Uniform;
use ferrotal::{Stage, Staged, asm::Verified, prelude::*};
use ferrotal::{cbn_cps::CbnCps, cbpv::Cbpv, cbuv::Cbuv, ccbpv::Ccbpv, ccnf::Ccnf, direct::Direct};
use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;

#[test]
fn they_use_every_rule_and_primitive_and_mostly_finish() {
    let (names, failed) = (RefCell::new(BTreeSet::new()), Cell::new(0));
    for_all(400, Features::ALL, |it| {
        failed.update(|count| count + u32::from(it.behaviour.ending.is_err()));
        it.program.with(|program| {
            let store = program.data();
            names.borrow_mut().extend(store.walk(store.root()).filter_map(|node| match store.kind(node) {
                Kind::Rule(rule, _) => Some(rule.name()),
                Kind::Prim(op, _) => Some(op.name()),
                _ => None,
            }));
        });
    });
    let rules = "int float string prim lambda app ty_app define sequence define_rec tuple field inj case if0 \
                 fold unfold pack unpack abs ty_abs";
    let ops = Op::ALL.iter().take(1 + Op::FailureMessage as usize).map(|op| op.name());
    let mut missing: Vec<_> = rules.split(' ').chain(ops).collect();
    missing.retain(|name| !names.borrow().contains(name));
    assert_eq!(missing, ["string_of_array", "float_of_string", "format_float", "prerr_string", "arg"]);
    assert!((12..100).contains(&failed.get()), "{failed:?} failed");
}

#[test]
fn some_abstract_over_an_operator() {
    let texts = RefCell::new(String::new());
    for_all(30, Features::ALL, |it| *texts.borrow_mut() += &it.program.to_string());
    for phrase in [" : * -> *]", " : * -> *). ", "[fun "] {
        assert!(texts.borrow().contains(phrase), "no program has {phrase:?}");
    }
}

#[test]
fn pure_ones_print_nothing_and_never_fail() {
    for_all(30, Features::PURE, |it| assert!(it.behaviour.output.is_empty() && it.behaviour.ending.is_ok()));
}

#[test]
fn each_stage_has_them() {
    fn stage_of<P: Subject + Clone + Into<Staged>>() -> Stage {
        let (mut check, (sender, stages)) = (PassCheck::default(), std::sync::mpsc::channel());
        check.cases = 3;
        let copy = move |program: &P| {
            let program: Staged = program.clone().into();
            sender.send(program.stage()).map(|()| program)
        };
        check.run(copy).unwrap();
        stages.recv().unwrap()
    }
    let stages = [
        stage_of::<Program<Sf, Int>>(),
        stage_of::<Program<Cbpv, Int>>(),
        stage_of::<Program<Ccbpv, Int>>(),
        stage_of::<Program<Ccnf, Int>>(),
        stage_of::<Program<Cbuv, Uniform<Int>>>(),
        stage_of::<Program<CbnCps, Int>>(),
        stage_of::<Program<Direct, Int>>(),
        stage_of::<Program<Cps, Int>>(),
        stage_of::<Program<Closed, Int>>(),
        stage_of::<Program<Hoisted, Int>>(),
        stage_of::<Program<Tal, Int>>(),
    ];
    assert_eq!((&stages[..], stage_of::<Verified>()), (Stage::ALL, Stage::Tal));
}
