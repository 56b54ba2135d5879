#!/usr/bin/env python3
"""Pins what a release adds to the public interface, in a new folder with a file for each module.

`generate.py 0.2.0` writes pinned_0_2_0/. It never changes a folder that exists: each is a promise
that was released, and one that stops compiling shows a breaking change.
"""

import argparse
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from rustdoc import Bounds, Interface, Json, Unnameable, listed, parts, read_crate

HERE = Path(__file__).resolve().parent
FIRST_RELEASE = "0.1.0"
HEADER = "//! Written by generate.py.\n\n"
WIDTH = 110
# Every file imports these modules' names, and its own.
COMMON = ["", "types"]
STANDARD = {"Clone", "Copy", "Debug", "Default", "Display", "Eq", "Error", "FromStr", "Hash", "Send", "Sync"}


def wrapped(line: str, indent: str = "") -> str:
    """Breaks a long line between parameters, or before its result or its bounds."""
    pieces, brackets = [""], ""
    for at, char in enumerate(line):
        is_item = line[at - 1] == "," and (brackets in ("(", "[") or brackets.endswith("{"))
        if char == " " and (is_item or (not brackets and line.startswith((" ->", " where"), at))):
            pieces.append("")
        pieces[-1] += char
        if char in "<[({":
            brackets += char
        elif char in ">])}" and line[at - 1] != "-":
            brackets = brackets[:-1]
    lines = [indent + pieces[0]]
    for piece in pieces[1:]:
        if len(lines[-1] + piece) > WIDTH:
            lines.append(f"{indent}   ")
        lines[-1] += piece
    return "\n".join(lines)


def declared(generics: tuple[Bounds, Bounds], fits: Callable[[str], bool] = bool) -> tuple[list[str], str]:
    """The parameters with those bounds that fit beside them, and a `where` clause for the rest."""
    params, others = ({name: " + ".join(bounds) for name, bounds in it.items()} for it in generics)
    rest = {name: bound for name, bound in params.items() if bound and not fits(bound)} | others
    clause = listed((f"{name}: {bound}" for name, bound in rest.items()), " where [", "]")
    return [f"{name}: {bound}" if fits(bound) else name for name, bound in params.items()], clause


def block(head: str, members: list[str]) -> Iterator[str]:
    if members:
        yield "\n".join([head + " {", *(wrapped(member, "    ") for member in members), "});"])


class Listing(Interface):
    def __init__(self, crate: Json) -> None:
        super().__init__(crate)
        self.by_hand: list[str] = []

    def enter(self, module: str) -> None:
        """Names each item as briefly as the file for `module` can."""
        own = {name: id for where, name, id in self.exports if where == module}
        common = Counter(name for where, name, _ in self.exports if where in COMMON)
        # A name of one letter would be taken for a type parameter.
        self.names = {id: name for name, id in own.items() if len(name) > 1}
        for where, name, id in self.exports:
            is_plain = where in COMMON and common[name] == 1 and name not in own and len(name) > 1
            if where != "prelude":
                path = {"": "ferrotal", "types::kind": "kind"}.get(where, where)
                self.names.setdefault(id, name if is_plain else f"{path}::{name}")

    def signature(self, name: str, function: Json) -> str:
        generics = self.generics(function["generics"])
        params, clause = declared(generics, str.isidentifier)
        inputs = []
        for at, (input, type) in enumerate(function["sig"]["inputs"]):
            if input != "self":
                inputs.append(
                    f"{input if re.fullmatch('[a-z][a-z0-9_]*', input) else f'x{at}'}: {self.type(type)}"
                )
            elif borrow := type.get("borrowed_ref"):
                inputs.append(f"&{'mut ' * borrow['is_mutable']}self")
            else:
                inputs.append("self")
        result = self.result(function["sig"]["output"])
        return f"fn {name}{listed(params)}({', '.join(inputs)}){result}{clause};"

    def members(self, ids: list[int], kind: str) -> list[Json]:
        return [self.index[id] for id in ids if kind in self.index.get(id, {}).get("inner", {})]

    def functions(self, ids: list[int], are_imported: bool = False) -> list[str]:
        found = []
        for item in self.members(ids, "function"):
            try:
                found.append(self.signature(item["name"], item["inner"]["function"]))
            except Unnameable:
                self.by_hand += [] if are_imported else [item["name"]]
        return found

    def constants(self, ids: list[int], params: list[str]) -> Iterator[str]:
        items = self.members(ids, "assoc_const")
        members = [f"{it['name']}: {self.type(it['inner']['assoc_const']['type'])}," for it in items]
        members = [member.replace("&[", "&'static [") for member in members]
        return block(f"reads!(const [{', '.join(params)}] {self.this}", members)

    def trait(self, name: str, it: Json) -> Iterator[str]:
        generics = self.generics(it["generics"])
        trait, params = name + listed(generics[0]), declared(generics)[0]
        types = [type["name"] for type in self.members(it["items"], "assoc_type")]
        supertraits = [
            bound["trait_bound"]["trait"]["path"] for bound in it["bounds"] if "trait_bound" in bound
        ]
        if types in ([], ["Out"]) and supertraits in ([], ["Sized"]):
            self.this = "Self"
            members = ["type Out;"] * len(types) + self.functions(it["items"])
            yield from block(f"implements!(trait [{', '.join(params)}] {trait}", members)
        else:
            self.this = "This"
            head = f"calls!(trait [{', '.join([*params, 'This'])}] {trait}"
            yield from block(head, self.functions(it["items"]))
            yield from self.constants(it["items"], [*params, f"This: {trait}"])

    def defaults(self, name: str, it: Json) -> Iterator[str]:
        """Pins that no method of a trait is required, and that each can be called."""
        yield f"implements!(trait [] {name} {{}});"
        self.this = "This"
        yield from block(f"calls!(trait [This] {name}", self.functions(it["items"]))

    def data(self, name: str, it: Json) -> Iterator[str]:
        names = [param["name"] for param in it["generics"]["params"]]
        impls = [self.index[id]["inner"]["impl"] for id in it["impls"]]
        own = [
            impl for impl in impls if impl["trait"] and not impl["is_negative"] and not impl["blanket_impl"]
        ]
        traits = {impl["trait"]["path"].split("::")[-1] for impl in own} & STANDARD
        if not names and traits - {"Send", "Sync"}:
            yield f"assert_impl_all!({name}: {', '.join(sorted(traits))});"
        for impl in own if names else []:
            if (trait := impl["trait"]["path"].split("::")[-1]) in ("Clone", "Copy"):
                owner = self.type(impl["for"]).replace("'_", "'x")
                params = ["'x"] * ("'x" in owner) + declared(self.generics(impl["generics"]))[0]
                yield f"has!([{', '.join(params)}] {owner}: {trait});"
        if variants := [self.index[id]["name"] for id in it.get("variants", [])]:
            yield wrapped(f"const _: () = {{ use {name}::{{{', '.join(variants)}}}; }};")
        if "plain" in it.get("kind", {}):
            fields = [self.index[id] for id in it["kind"]["plain"]["fields"]]
            members = [f"{field['name']}: {self.type(field['inner']['struct_field'])}," for field in fields]
            yield from block(f"reads!(struct [{', '.join(names)}] {name}{listed(names)}", members)
        heads: defaultdict[str, list[str]] = defaultdict(list)
        for impl in (impl for impl in impls if not impl["trait"]):
            self.this = self.type(impl["for"]).replace("'_", "'x")
            params, clause = declared(self.generics(impl["generics"]))
            params = ["'x"] * ("'x" in self.this) + params
            heads[f"calls!(impl [{', '.join(params)}] {self.this}{clause}"] += self.functions(impl["items"])
            yield from self.constants(impl["items"], params)
        for head in sorted(heads):
            yield from block(head, heads[head])

    def module(self, module: str) -> Iterator[str]:
        self.enter(module)
        path = f"ferrotal::{module}".rstrip(":")
        exports = [(name, id) for where, name, id in self.exports if where == module]
        names = dict.fromkeys(name for name, _ in exports)
        yield "use crate::names::*;\n" + wrapped(f"use {path}::{{self as this, {', '.join(names)}}};")
        if module == "prelude":
            return
        yield from block("calls!(mod this", self.functions([id for _, id in exports], are_imported=True))
        for item, id in ((self.index[id], id) for _, id in exports if id in self.index):
            kind, it = parts(item["inner"])
            if kind == "trait":
                yield from self.trait(self.names[id], it)
                if item["name"] in ("Rewrite", "Inspect"):
                    yield from self.defaults(self.names[id], it)
            elif kind in ("struct", "enum"):
                yield from self.data(self.names[id], it)


def split(paragraph: str) -> tuple[str, list[str]]:
    """The head and the members of a block that pins its members one by one. Any other has no members."""
    if not paragraph.startswith(("calls!", "reads!")):
        return paragraph, []
    head, *members = re.split(r"\n    (?! )", paragraph.removesuffix("\n});"))
    return head, members


def pins(paragraphs: list[str]) -> set[tuple[str, str]]:
    return {(head, member) for head, members in map(split, paragraphs) for member in members or [""]}


def unpinned(paragraphs: list[str], file: str) -> Iterator[str]:
    """The parts of a module's listing that no release has pinned."""
    texts = [path.read_text() for path in HERE.glob(f"pinned*/**/{file}.rs")]
    pinned = pins([paragraph for text in texts for paragraph in text.rstrip().split("\n\n")])
    for head, members in map(split, paragraphs):
        if new := [member for member in members if (head, member) not in pinned]:
            yield "\n    ".join([head, *new]) + "\n});"
        elif not members and (head, "") not in pinned:
            yield head


def additions(listing: Listing) -> dict[str, str]:
    """The text of each file that has something new to pin."""
    files = {}
    for module in sorted({module for module, _, _ in listing.exports}):
        file = module.replace("::", "_") or "root"
        imports, *items = listing.module(module)
        if new := list(unpinned([imports, *items], file)):
            files[file] = "\n\n".join(dict.fromkeys([imports, *new])) + "\n"
    return files


def write(folder: Path, files: dict[str, str]) -> None:
    folder.mkdir()
    for file, text in files.items():
        (folder / f"{file}.rs").write_text(HEADER + text)
    modules = ['#[cfg(feature = "native")]\n' * (file == "native") + f"mod {file};\n" for file in files]
    (folder / "mod.rs").write_text(HEADER + "".join(modules))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("release", help="the new release's version, such as 0.2.0")
    release: str = parser.parse_args().release
    if not re.fullmatch(r"\d+\.\d+\.\d+", release):
        parser.error(f"{release} is not a version such as 0.2.0")
    folder = HERE / ("pinned" if release == FIRST_RELEASE else f"pinned_{release.replace('.', '_')}")
    if folder.exists():
        sys.exit(f"{release} is already pinned, in {folder.name}/, which must not change")

    listing = Listing(read_crate())
    files = additions(listing)
    by_hand = (HERE / "by_hand.rs").read_text()
    if missing := [name for name in listing.by_hand if not re.search(rf"\b{name}\b", by_hand)]:
        sys.exit(f"by_hand.rs must use these: {', '.join(missing)}")
    if not files:
        print("The whole interface is already pinned.")
        return
    write(folder, files)
    print(f"Declare `mod {folder.name};` in main.rs, and add new covariant handles to variance.rs.")


if __name__ == "__main__":
    main()
