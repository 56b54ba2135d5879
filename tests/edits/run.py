#!/usr/bin/env python3
"""Makes small edits to the passes, and sorts them by what stops them.

An edit is *refused* if rustc reports an error in it. If not, the pass's tests run with it in force:
it is *stopped* if one of the kernel's run-time checks panics, *caught* if a test fails otherwise,
and has *survived* if none does. The script fails if an edit gives code that lint or the verifier
refuses, or survives without an entry in harmless.txt.

One build serves every edit. In a copy of the crate, a function starts with an edited copy of its
body for each of its edits, and the variable EDIT says which to run.
"""

import argparse
import json
import os
import random
import re
import resource
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from edits import Edit, edits_of

Json = dict[str, Any]
Place = tuple[str, int]

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
HOME = ROOT / "target" / "edits"
COPY = HOME / "crate"
PASSES = COPY / "src" / "passes"
# What the failed test said, under the number of each edit.
LOGS = COPY / "logs"

OUTCOMES = ["refused", "stopped", "caught", "survived", "ill typed"]
# An edit that names a variable out of its scope says nothing about types, and is not counted.
# The second code is for a name that a module has too.
UNKNOWN_NAME = ("E0425", "E0423")
# What the kernel says when it will not finish a program, for a fault that types do not rule out.
KERNEL_CHECK = re.compile(
    r"a placeholder was left|was never defined|was not declared here|definition was abandoned"
    r"|the end of another main body|(code|definition) mentions a (type )?variable"
)
# What a failed test says if lint or the verifier refused a program. Any other panic in the kernel
# may come from a handle that is wrong, so it counts too.
ILL_TYPED = re.compile(r"lint failed|Lint \{|LintError|verifier refused|VerifyError|panicked at src/kernel")
# The suite's modules that test a folder of passes. Any other folder has a module of its own name.
AREAS = {"main": ("cases", "optimise"), "optimise": ("cases", "optimise")}


def copy_crate() -> dict[str, list[str]]:
    """Gives the lines of each file of the passes."""
    shutil.rmtree(COPY, ignore_errors=True)
    shutil.copytree(ROOT, COPY, ignore=shutil.ignore_patterns("target", ".git", "node_modules"))
    LOGS.mkdir()
    with (COPY / "src" / "lib.rs").open("a") as library:
        library.write('#[path = "../tests/edits/switch.rs"]\nmod switch;\n')
    return {str(path.relative_to(PASSES)): path.read_text().split("\n") for path in PASSES.rglob("*.rs")}


def write(files: dict[str, list[str]], edits: dict[int, Edit], is_control: bool = False) -> dict[Place, int]:
    """Writes the passes with these edits, and gives the edit that each added line belongs to."""
    owners = {}
    for file, lines in files.items():
        written: list[str] = []
        for at, line in enumerate(lines):
            for number, edit in edits.items():
                if (edit.file, edit.body.start) == (file, at):
                    body = [edit.text if n == edit.line and not is_control else lines[n] for n in edit.body]
                    for text in [f"if crate::switch::is_on({number}) {{ return {{", *body, "}; }"]:
                        written.append(text)
                        owners[f"src/passes/{file}", len(written)] = number
            written.append(line)
        (PASSES / file).write_text("\n".join(written))
    return owners


def cargo(command: str) -> list[Json]:
    arguments = ["cargo", *command.split(), "--message-format=json", "--target-dir", str(HOME / "target")]
    ended = subprocess.run(arguments, cwd=COPY, capture_output=True, text=True)
    if not ended.stdout:
        sys.exit(ended.stderr)
    return [json.loads(line) for line in ended.stdout.splitlines()]


def errors(output: list[Json]) -> list[Json]:
    messages = [it["message"] for it in output if it["reason"] == "compiler-message"]
    return [message for message in messages if message["level"] == "error"]


def places(error: Json) -> Iterator[Place]:
    for span in sorted(error["spans"], key=lambda span: not span["is_primary"]):
        while span:
            yield span["file_name"], span["line_start"]
            span = span["expansion"] and span["expansion"]["span"]


def refusals(files: dict[str, list[str]], edits: dict[int, Edit]) -> dict[int, Json]:
    """rustc's first error in each edit that has one. An error can hide others, so it asks again."""
    check = "check --lib"
    write(files, edits, is_control=True)
    if found := errors(cargo(check)):
        sys.exit(f"the copies are refused with no edit in them:\n{found[0]['rendered']}")
    refused: dict[int, Json] = {}
    while True:
        owners = write(files, {number: edit for number, edit in edits.items() if number not in refused})
        found, before = errors(cargo(check)), len(refused)
        if not found:
            return refused
        for error in found:
            if place := next(filter(owners.__contains__, places(error)), None):
                refused.setdefault(owners[place], error)
        if len(refused) == before:
            sys.exit(f"an error lies in no edit:\n{found[0]['rendered']}")


@cache
def suite() -> str:
    output = cargo("test --no-run --test suite")
    if found := errors(output):
        sys.exit(found[0]["rendered"])
    return next(it["executable"] for it in output if it.get("target", {}).get("name") == "suite")


def run_test(test: str, edit: int | None, seconds: float) -> tuple[str | None, float]:
    """What the test said if it failed, and its processor time, which a busy machine does not change."""
    limits = f'ulimit -t {seconds:.0f}; ulimit -d 6000000; exec "$0" --exact "$1"'
    settings = {"EDIT": str(edit), "PROPTEST_MAX_SHRINK_ITERS": "0", "RUST_BACKTRACE": "0"}
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    ended = subprocess.run(
        ["sh", "-c", limits, suite(), test], cwd=COPY, env=os.environ | settings, capture_output=True
    )
    said = (ended.stdout + ended.stderr).decode(errors="replace") if ended.returncode else None
    return said, resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


@cache
def tests_of(areas: tuple[str, ...]) -> list[tuple[float, str]]:
    """The tests, each with the time that it takes with no edit, cheapest first."""
    listed = subprocess.run([suite(), "--list"], capture_output=True, text=True, check=True).stdout
    timed = []
    for test in re.findall(rf"^((?:{'|'.join(areas)})::\S+): test$", listed, re.MULTILINE):
        said, seconds = run_test(test, None, 600)
        if said is not None:
            sys.exit(f"{test} fails with no edit:\n{said}")
        timed.append((seconds, test))
    return sorted(timed)


def failure(said: str) -> str:
    """The outcome of an edit that made a test say this."""
    if KERNEL_CHECK.search(said):
        return "stopped"
    return "ill typed" if ILL_TYPED.search(said) else "caught"


def judge(number: int, edit: Edit) -> tuple[str, str]:
    """The outcome of an edit that compiles, and the test that decided it."""
    folder = Path(edit.file).parts[0]
    for seconds, test in tests_of(AREAS.get(folder, (folder,))):
        if (said := run_test(test, number, 5 + 4 * seconds)[0]) is not None:
            (LOGS / f"{number}.txt").write_text(said)
            return failure(said), test
    return "survived", ""


def chosen(files: dict[str, list[str]], options: argparse.Namespace) -> Iterator[Edit]:
    possible = dict.fromkeys(edit for file in sorted(files) for edit in edits_of(file, files[file]))
    counts: Counter[str] = Counter()
    # An edit's rank depends on its text alone, so a change to one pass leaves the other picks alone.
    for edit in sorted(possible, key=lambda edit: random.Random(f"{options.seed}{edit}").random()):
        if counts[edit.kind] < options.each:
            counts[edit.kind] += 1
            yield edit


def print_table(counts: Counter[tuple[str, str]]) -> None:
    print(f"\n| Edit | Tried | {' | '.join(map(str.capitalize, OUTCOMES))} |")
    print("|---|" + "--:|" * (len(OUTCOMES) + 1))
    for kind in sorted({kind for kind, _ in counts}):
        row = [counts[kind, outcome] for outcome in OUTCOMES]
        print(f"| {kind} | {' | '.join(map(str, [sum(row), *row]))} |")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--each", type=int, default=90, help="how many edits of each kind to pick")
    parser.add_argument("--seed", type=int, default=0, help="picks the edits")
    parser.add_argument("--only", default="", help="try only the picks that match this regular expression")
    options = parser.parse_args()

    files = copy_crate()
    edits = dict(enumerate(edit for edit in chosen(files, options) if re.search(options.only, str(edit))))
    refused = refusals(files, edits)

    harmless = (HERE / "harmless.txt").read_text().split("\n")
    counts: Counter[tuple[str, str]] = Counter()
    faults = []
    for number, edit in sorted(edits.items(), key=lambda it: (it[0] not in refused, it[1].file)):
        error = refused.get(number)
        if error and (error["code"] or {}).get("code") in UNKNOWN_NAME:
            continue
        outcome, why = ("refused", error["message"]) if error else judge(number, edit)
        counts[edit.kind, outcome] += 1
        print(f"{outcome:9} {edit}\n{'':9} EDIT={number}, line {edit.line + 1}: {why:.100}", flush=True)
        if outcome == "ill typed" or (outcome == "survived" and str(edit) not in harmless):
            faults.append(f"{outcome}: {edit}")
    print_table(counts)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
