#!/usr/bin/env python3
"""Makes small edits to the passes, one at a time, and sorts them by what stops them.

The passes are copied into a crate of their own. An edit is *refused* if `cargo check` fails on it.
If not, judge.rs runs the test programs through it: the edit is *caught* if one misbehaves, and has
*survived* if none does. The script fails if an edit gives code that lint or the verifier refuses,
or survives without an entry in harmless.txt.
"""

import argparse
import random
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
CRATE = ROOT / "target" / "edits"
PASSES = CRATE / "src" / "passes"

MANIFEST = f"""
[package]
name = "edited"
edition = "2024"
[workspace]
[[bin]]
name = "judge"
path = '{HERE / "judge.rs"}'
[dependencies]
ferrotal = {{ path = '{ROOT}', default-features = false }}
proptest = "1"
rustc-hash = "2"
stacker = "0.1"
[profile.dev]
debug = false
[profile.dev.package.ferrotal]
incremental = false
"""
LIBRARY = "#![allow(warnings)]\npub use ferrotal::*;\npub mod passes;\npub mod routes;\n"

OUTCOMES = ["refused", "caught", "survived", "ill typed"]
ILL_TYPED_STATUS = 4
# An edit that names a variable out of its scope says nothing about types, and is not counted.
UNKNOWN_NAME = "error[E0425]"

NAME = r"[a-z_][a-z0-9_]*"
OPERAND = rf"{NAME}(?:\.\w+)*"
# Builders and passes are not operands, and any edit to one is refused.
PLUMBING = {"b", "self", "pass", "mut", "_", "true", "false"}


@dataclass(frozen=True)
class Edit:
    kind: str
    path: Path
    line: int
    text: str

    def __str__(self) -> str:
        return f"{self.path.relative_to(PASSES)}: {self.text.strip()}"


def closing(line: str, start: int) -> int | None:
    """The position after the bracket that closes the first `(` from `start`."""
    depth = 0
    for at in range(start, len(line)):
        depth += (line[at] == "(") - (line[at] == ")")
        if line[at] == ")" and depth == 0:
            return at + 1
    return None


def dropped_lemmas(line: str) -> Iterator[str]:
    for found in re.finditer(r"\.(by::<|cast\(|sym\(|within::<|then\(Is|apply::<\w+>\()", line):
        if end := closing(line, found.start()):
            yield line[: found.start()] + line[end:]


def swapped_operands(line: str) -> Iterator[str]:
    for found in re.finditer(rf"(?<=[(\[ ])(?=({OPERAND}), ({OPERAND})[,)\]])", line):
        first, second = found[1], found[2]
        if first != second and not any(word.split(".")[-1] in PLUMBING for word in (first, second)):
            yield f"{line[: found.start(1)]}{second}, {first}{line[found.end(2) :]}"


def wrong_variables(line: str, bound: dict[str, str]) -> Iterator[str]:
    """Puts for a variable a neighbour that could be taken for it: a term for a term, and so on."""
    uses = re.sub(r'"[^"]*"|\blet .*? =|\|[^|]*\|', lambda found: " " * len(found[0]), line)
    for found in re.finditer(rf"(?<![\w.'])({NAME})(?![\w(:!])", uses):
        if found[1] in bound:
            like = [name for name in bound if bound[name] == bound[found[1]]]
            at = like.index(found[1])
            for other in like[max(at - 1, 0) : at] + like[at + 1 : at + 2]:
                yield line[: found.start()] + other + line[found.end() :]


def binders(line: str) -> dict[str, str]:
    """The variables that a line binds, each with the head of its Rust type if that is written."""
    patterns = " ".join(sum(re.findall(r"\blet (.*?) =|\|([^|]*)\|", line), ()))
    names = dict.fromkeys(re.findall(rf"\b{NAME}\b", patterns), "")
    names.update(re.findall(rf"\b({NAME}): &?([A-Z]\w*)", line))
    return {name: head for name, head in names.items() if name not in PLUMBING}


def edits_of(path: Path) -> Iterator[Edit]:
    """Every edit to the body of a function. It relies on the file being formatted."""
    bound: dict[str, str] = {}
    last_line, in_body = None, False
    for number, line in enumerate(path.read_text().split("\n")):
        if last_line is None and (header := re.match(r"( *)(pub\S* )?fn ", line)):
            bound, last_line, in_body = {}, header[1] + "}", False
        if last_line is None or line.strip().startswith("//"):
            continue
        if in_body:
            yield from (Edit("drop a lemma", path, number, text) for text in dropped_lemmas(line))
            yield from (Edit("swap operands", path, number, text) for text in swapped_operands(line))
            yield from (
                Edit("use the wrong variable", path, number, text) for text in wrong_variables(line, bound)
            )
        bound |= binders(line)
        if line == last_line or (not in_body and line.endswith(";")):
            last_line = None
        in_body = in_body or line.endswith("{")


def cargo(*arguments: str) -> subprocess.CompletedProcess[str]:
    command = ["cargo", *arguments, "--quiet", "--target-dir", "target"]
    return subprocess.run(command, cwd=CRATE, capture_output=True, text=True)


def outcome() -> tuple[str, str]:
    """What stops the passes as they now stand, and what it said."""
    for step in (["check", "--lib"], ["build", "--bin", "judge"]):
        if (built := cargo(*step)).returncode != 0:
            return "refused", built.stderr[built.stderr.find("\nerror") + 1 :]
    # The limits are on processor time and memory, so a busy machine changes no outcome.
    command = ["sh", "-c", 'ulimit -t 120; ulimit -v 4000000; exec target/debug/judge "$0"', str(ROOT)]
    judged = subprocess.run(command, cwd=CRATE, capture_output=True, text=True)
    return {0: "survived", ILL_TYPED_STATUS: "ill typed"}.get(judged.returncode, "caught"), judged.stderr


def attempt(edit: Edit) -> tuple[str, str]:
    original = edit.path.read_text()
    lines = original.split("\n")
    lines[edit.line] = edit.text
    edit.path.write_text("\n".join(lines))
    try:
        return outcome()
    finally:
        edit.path.write_text(original)


def prepare() -> None:
    shutil.rmtree(CRATE / "src", ignore_errors=True)
    shutil.copytree(ROOT / "src" / "passes", PASSES, copy_function=shutil.copy)
    shutil.copy(HERE / "routes.rs", CRATE / "src")
    shutil.copy(ROOT / "Cargo.lock", CRATE)
    (CRATE / "src" / "lib.rs").write_text(LIBRARY)
    (CRATE / "Cargo.toml").write_text(MANIFEST)
    result, said = outcome()
    if result != "survived":
        sys.exit(f"the passes fail with no edit:\n{said}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--each", type=int, default=70, help="how many edits of each kind to try")
    parser.add_argument("--files", default="**/*.rs", help="a pattern for the files of src/passes to edit")
    parser.add_argument("--seed", type=int, default=0, help="picks the edits")
    parser.add_argument("--only", default="", help="try only the edits whose text holds this")
    options = parser.parse_args()

    prepare()
    possible = list(
        dict.fromkeys(edit for path in sorted(PASSES.glob(options.files)) for edit in edits_of(path))
    )
    # An edit's rank depends on its text alone, so a change to one pass leaves the other picks alone.
    possible.sort(key=lambda edit: random.Random(f"{options.seed}{edit}").random())
    kinds = sorted({edit.kind for edit in possible})

    harmless = (HERE / "harmless.txt").read_text().split("\n")
    counts: Counter[tuple[str, str]] = Counter()
    faults = []
    for edit in possible:
        if (
            options.only not in str(edit)
            or sum(counts[edit.kind, result] for result in OUTCOMES) == options.each
        ):
            continue
        result, said = attempt(edit)
        if UNKNOWN_NAME in said:
            continue
        counts[edit.kind, result] += 1
        print(
            f"{result:9} {edit}\n{'':9} line {edit.line + 1}: {said.partition(chr(10))[0]:.150}", flush=True
        )
        if result == "ill typed" or (result == "survived" and str(edit) not in harmless):
            faults.append(f"{result}: {edit}")

    print(
        f"\n| Edit | Tried | {' | '.join(map(str.capitalize, OUTCOMES))} |\n|---|{'--:|' * (len(OUTCOMES) + 1)}"
    )
    for kind in kinds:
        row = [counts[kind, result] for result in OUTCOMES]
        print(f"| {kind.capitalize()} | {' | '.join(map(str, [sum(row), *row]))} |")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
