//! Random TAL with tangled control flow and more live values than there are registers.
//!
//! A register's number fixes its type. `r0` is fuel, which every block spends, so programs end.

use std::collections::BTreeSet;
use std::fmt::Write;

const PRELUDE: &str = include_str!("../../tal/native/prelude.txt");
const TYPES: [&str; 12] = [
    "int",
    "float",
    "list",
    "int",
    "float * list",
    "shape",
    "ref(list)",
    "array(float)",
    "array(list)",
    "fn",
    "bool",
    "ref(float)",
];
const INTS: [i64; 14] =
    [0, 1, -1, 2, 3, 7, -8, 10, 64, 1_000_000_007, 1 << 32, (1 << 62) - 1, -(1 << 62), 1 << 61];
const FLOATS: [&str; 9] = ["0.0", "-0.0", "1.5", "-3.25", "1e100", "1e-60", "inf", "nan", "4.7e18"];

/// The ways to make each type. `$` is the result, `{n}` an operand of type `n`, `@` a small index,
/// `%` starts a scratch register, and `#` is a new type variable. The first needs only simpler types.
const RECIPES: [&[&str]; 12] = [
    &[
        "add|sub|mul|land|lor|lxor|lsl|lsr|asr $, {0}, {3}",
        "add|sub|mul $, {3}, {0}",
        "lor %0, {0}, 1; div|mod $, {3}, %0",
        "div|mod $, {0}, 2|3|7|10|16|1000000007|-5|4611686018427387903|2305843009213693952|1|-1",
        "int_of_float $, {1}",
        "compare[shape]|compare_partial[shape] $, {5}, {5}",
        "compare[array(float)] $, {7}, {7}",
        "compare[bool] $, {10}, {10}",
    ],
    &[
        "fadd|fsub|fmul|fdiv $, {1}, {1}",
        "fadd|fmul $, {1}, {1}",
        "fneg|abs_float|sqrt|floor|sin $, {1}",
        "pow|mod_float $, {1}, {1}",
        "float_of_int $, {0}",
        "ld $, {4}[0]",
        "array_get[float] $, {7}, @",
        "call $, get[float], {7}, @",
        "ref_get[float] $, {11}",
        "unpack [#, %0], {9}; ldcode %1, %0; ldenv %0, %0; call $, %1, %0, {1}",
    ],
    &[
        "mktuple %0, <{1}, {2}>; inj %0, 1, %0 as unit + float * list; fold $, %0 as list",
        "inj %0, 1, {4} as unit + float * list; fold $, %0 as list",
        "ld $, {4}[1]",
        "ref_get[list] $, {6}",
        "array_get[list] $, {8}, @",
        "call $, get[list], {8}, @",
    ],
    &[
        "mov $, {0}",
        "string_of_int %0, {0}; concat %0, %0, \"abc\"; string_get $, %0, @",
        "compare[list] $, {2}, {2}",
        "compare_partial[float * list] $, {4}, {4}",
        "call $, weigh, {5}",
    ],
    &["mktuple $, <{1}, {2}>"],
    &[
        "inj $, 0|3 , () as shape",
        "inj $, 1|6 , {0} as shape",
        "inj $, 2|7 , {4} as shape",
        "inj $, 4, {1} as shape",
        "inj $, 5, {2} as shape",
    ],
    &["ref_new[list] $, {2}", "mov $, {6}; ref_set[list] %0, $, {2}"],
    &[
        "array_make[float] $, 3, {1}",
        "call $, make[float], {1}",
        "mov $, {7}; array_set[float] %0, $, @, {1}",
        "mov $, {7}; call %0, set[float], $, @, {1}",
    ],
    &[
        "call $, make[list], {2}",
        "mov $, {8}; array_set[list] %0, $, @, {2}",
        "mov $, {8}; call %0, set[list], $, @, {2}",
    ],
    &["mkclosure %0, scale, {4}; pack $, [%0, float * list] as fn"],
    &[
        "eq|ne|lt|le|gt|ge $, {0}, {3}",
        "feq|fne|flt|fle|fgt|fge $, {1}, {1}",
        "compare[int] %0, {0}, {3}; eq|ne|lt|le|gt|ge $, %0, 0|0|1",
        "mod %0, {0}, 1|2|8|1024|4294967296 ; eq|ne $, %0, 0",
        "string_of_int %0, {0}; string_of_int %1, {3}; seq|sne|slt|sle|sgt|sge $, %0, %1",
    ],
    &["ref_new[float] $, {1}", "call $, cell[float], {1}", "mov $, {11}; ref_set[float] %0, $, {1}"],
];

type File = BTreeSet<usize>;

struct Function {
    /// The index of the type that it returns.
    result: usize,
    /// Each block's registers. The first is the entry.
    blocks: Vec<File>,
}

struct Generator {
    state: u64,
    text: String,
    live: File,
    /// The number of registers in use.
    width: usize,
    names: usize,
}

pub fn program(seed: u64) -> String {
    let mut g = Generator { state: seed, text: String::new(), live: File::new(), width: 0, names: 0 };
    g.width = 12 * [2, 3, 6, 14][g.below(4)];
    let functions: Vec<_> = (0..1 + g.below(3)).map(|_| g.function()).collect();
    // A bare variable in a sum, or a float in a package, changes how the whole module is laid out.
    let mut prelude = PRELUDE.to_owned();
    for marker in ["; sums: ", "; packages: "] {
        prelude = prelude.replace(marker, if g.below(4) == 0 { "" } else { "; " });
    }
    let (types, helpers) = prelude.split_once("\n\n").unwrap();
    g.text = format!("tal 1\n{types}\nresult {}\nstart: code()\nmov r0, 150\n", TYPES[functions[0].result]);
    g.live.insert(0);
    let result = g.call(&functions, 0);
    g.line(format!("halt r{result}\n{helpers}"));
    for (index, function) in functions.iter().enumerate() {
        (0..function.blocks.len()).for_each(|block| g.block(&functions, index, block));
    }
    g.text
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn line(&mut self, line: String) {
        writeln!(self.text, "{line}").unwrap();
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn function(&mut self) -> Function {
        let shared: File = (1..self.width).filter(|_| self.below(3) > 0).collect();
        let file =
            |this: &mut Self| shared.iter().copied().filter(|_| this.below(8) > 0).chain([0]).collect();
        Function {
            result: [0, 1, 1, 2, 5, 7][self.below(6)],
            blocks: (0..1 + self.below(5)).map(|_| file(self)).collect(),
        }
    }

    fn register(&mut self, ty: usize) -> usize {
        let reg = ty + 12 * self.below(self.width / 12);
        if reg == 0 { 12 } else { reg }
    }

    fn operand(&mut self, ty: usize) -> String {
        let reg = self.register(ty);
        match TYPES[ty] {
            "int" if !self.live.contains(&reg) || self.below(5) == 0 => {
                INTS[self.below(INTS.len())].to_string()
            }
            "float" if !self.live.contains(&reg) || self.below(5) == 0 => {
                FLOATS[self.below(FLOATS.len())].into()
            }
            _ => {
                self.ensure(reg);
                format!("r{reg}")
            }
        }
    }

    fn ensure(&mut self, reg: usize) {
        if self.live.contains(&reg) {
            return;
        }
        if TYPES[reg % 12] == "list" {
            self.line(format!("inj r{reg}, 0, () as unit + float * list\nfold r{reg}, r{reg} as list"));
            self.live.insert(reg);
        } else {
            self.follow(RECIPES[reg % 12][0], reg);
        }
    }

    fn follow(&mut self, recipe: &str, to: usize) {
        let mut pick =
            |word: &str| word.split('|').nth(self.below(word.split('|').count())).unwrap().to_owned();
        let recipe = recipe.split(' ').map(&mut pick).collect::<Vec<_>>().join(" ");
        let mut parts = recipe.split(['{', '}']);
        let mut code = parts.next().unwrap().to_owned();
        while let Some(ty) = parts.next() {
            code += &self.operand(ty.parse().unwrap());
            code += parts.next().unwrap();
        }
        let (index, var) = (self.below(3).to_string(), self.name("e"));
        let code = code.replace('$', &format!("r{to}")).replace('%', "r900").replace('@', &index);
        self.line(code.replace('#', &var).replace("; ", "\n"));
        self.live.insert(to);
    }

    fn call(&mut self, functions: &[Function], callee: usize) -> usize {
        let args: Vec<_> =
            functions[callee].blocks[0].iter().skip(1).map(|reg| self.operand(reg % 12)).collect();
        let to = self.register(functions[callee].result);
        let target = if self.below(3) == 0 { "r9001" } else { &format!("f{callee}_0") };
        // A label that comes out of a cell is unknown code.
        if target == "r9001" {
            let ty = signature(&functions[callee].blocks[0], functions[callee].result);
            self.line(format!("ref_new[{ty}] r9001, f{callee}_0\nref_get[{ty}] r9001, r9001"));
        }
        self.line(format!(
            "div r9000, r0, 7\ncall r{to}, {}",
            [&[target.into(), "r9000".into()], &args[..]].concat().join(", ")
        ));
        self.live.insert(to);
        to
    }

    fn statements(&mut self, functions: &[Function]) {
        for _ in 0..self.below(12) {
            let reg = 1 + self.below(self.width - 1);
            match self.below(24) {
                0 => {
                    let callee = self.below(functions.len());
                    self.call(functions, callee);
                }
                1 => self.follow("print_int %0, {0}; print_float %0, {1}; print_string %0, \" \"", 0),
                2..6 => self.follow(&format!("mov $, {{{}}}", reg % 12), reg),
                _ => {
                    let recipe = RECIPES[reg % 12][self.below(RECIPES[reg % 12].len())];
                    self.follow(recipe, reg);
                }
            }
        }
    }

    fn header(&mut self, label: &str, file: &File, result: usize) {
        self.line(format!("{label}: {}", signature(file, result)));
        self.live = file.clone();
    }

    fn block(&mut self, functions: &[Function], function: usize, block: usize) {
        let (file, result) = (&functions[function].blocks[block], functions[function].result);
        self.header(&format!("f{function}_{block}"), file, result);
        let (go, stop) = (self.name("go"), self.name("stop"));
        self.line(format!("sub r0, r0, 1\nlt r9000, r0, 0\ncase r9000, r9000, {go}, {stop}"));
        self.header(&stop, file, result);
        for ty in [0, 3, 0, 3] {
            self.follow(&format!("print_int %0, {{{ty}}}; print_float %0, {{1}}"), 0);
        }
        let value = self.operand(result);
        self.line(format!("ret {value}"));
        self.header(&go, file, result);
        self.path(functions, function, 2);
    }

    /// The rest of a block, which branches at most `depth` times more.
    fn path(&mut self, functions: &[Function], function: usize, depth: usize) {
        let Function { result, blocks } = &functions[function];
        self.statements(functions);
        if depth == 0 || self.below(3) == 0 {
            let other = self.below(functions.len());
            let (callee, block) = match functions[other].result == *result && self.below(4) == 0 {
                true => (other, self.below(functions[other].blocks.len())),
                false => (function, self.below(blocks.len())),
            };
            functions[callee].blocks[block].iter().for_each(|&reg| self.ensure(reg));
            if self.below(3) == 0 {
                let (test, side) = (self.operand(0), self.below(blocks.len()));
                blocks[side].iter().for_each(|&reg| self.ensure(reg));
                self.line(format!("land r9000, {test}, 1\nbnz r9000, f{function}_{side}"));
            }
            return self.line(format!("jmp f{callee}_{block}"));
        }
        let (first, second, on_list) = (self.name("arm"), self.name("arm"), self.below(3) == 0);
        let (pair, test) = (self.register(4), self.register(10));
        if on_list {
            let list = self.operand(2);
            self.line(format!("unfold r9000, {list}\ncase r{pair}, r9000, {first}, {second}"));
            self.live.remove(&pair);
        } else {
            let recipe = RECIPES[10][self.below(RECIPES[10].len())];
            if !self.live.contains(&test) || self.below(2) == 0 {
                self.follow(recipe, test);
            }
            self.line(format!("case r9000, r{test}, {first}, {second}"));
        }
        let mut file = self.live.clone();
        for label in [first, second] {
            self.header(&label, &file, *result);
            self.path(functions, function, depth - 1);
            file.extend(on_list.then_some(pair));
        }
    }
}

fn signature(file: &File, result: usize) -> String {
    let regs: Vec<_> = file.iter().map(|reg| format!("r{reg}: {}", TYPES[reg % 12])).collect();
    format!("code({}) -> {}", regs.join(", "), TYPES[result])
}
