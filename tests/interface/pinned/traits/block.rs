//! Written by generate.py.

use crate::names::*;
use ferrotal::block::{self as this, Args, Arm, Block, BlockLanguage, Bodies, Body, CaseArms, Closed, CodePass,
    Cps, Definition, Definitions, Detached, Drives, End, Frame, Group, Halt, HasCode, HasOpenLabels, Heap,
    Hoisted, Join, Label, Labels, Lambda, Lambdas, Main, Next, Outer, Params, Pass, Reading, Reads, Return,
    Signatures, Site, Source, Stacked, Static, Statics, Supply, Tal, Together, Unpacked, Val, Vals, Values,
    WithCaptures, WithPack};

has!(['x, S, T] Args<'x, S, T>: Clone);

has!(['s, F, R, T] Body<'s, F, R, T>: Copy);

has!(['s, F, R, T] Body<'s, F, R, T>: Clone);

has!(['s, R, T] Definition<'s, R, T>: Copy);

has!(['s, R, T] Definition<'s, R, T>: Clone);

has!(['s, F, R, T] Group<'s, F, R, T>: Copy);

has!(['s, F, R, T] Group<'s, F, R, T>: Clone);

has!(['s, T] Halt<'s, T>: Copy);

has!(['s, T] Halt<'s, T>: Clone);

has!(['s, F, R, T] Join<'s, F, R, T>: Copy);

has!(['s, F, R, T] Join<'s, F, R, T>: Clone);

has!(['s, F, T] Label<'s, F, T>: Copy);

has!(['s, F, T] Label<'s, F, T>: Clone);

has!(['c, 's] Outer<'c, 's>: Clone);

has!(['c, 's] Outer<'c, 's>: Copy);

has!(['s, F, T] Return<'s, F, T>: Copy);

has!(['s, F, T] Return<'s, F, T>: Clone);

has!(['s, T] Static<'s, T>: Copy);

has!(['s, T] Static<'s, T>: Clone);

has!(['s, F, R, T] Unpacked<'s, F, R, T>: Copy);

has!(['s, F, R, T] Unpacked<'s, F, R, T>: Clone);

has!(['s, T] Val<'s, T>: Copy);

has!(['s, T] Val<'s, T>: Clone);
