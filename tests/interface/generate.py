#!/usr/bin/env python3
"""Lists the crate's public interface in tests/interface/pinned/, a file for each module.

Run it after adding to the interface. A line that then changes or goes is a breaking change.
"""

import re
import shutil
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

from rustdoc import Bounds, Interface, Json, Unnameable, listed, parts, read_crate

HERE = Path(__file__).resolve().parent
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

    def data(self, name: str, it: Json) -> Iterator[str]:
        names = [param["name"] for param in it["generics"]["params"]]
        impls = [self.index[id]["inner"]["impl"] for id in it["impls"]]
        own = [
            impl for impl in impls if impl["trait"] and not impl["is_negative"] and not impl["blanket_impl"]
        ]
        traits = {impl["trait"]["path"].split("::")[-1] for impl in own} & STANDARD
        if not names and traits - {"Send", "Sync"}:
            yield f"assert_impl_all!({name}: {', '.join(sorted(traits))});"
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
        # `language!` writes these from the same rules as `Build`, whose methods are listed.
        derived = ["Rewrite", "Inspect", *(f"{sort}Cases" for sort in ["", *names])] * ("Build" in names)
        for item, id in ((self.index[id], id) for _, id in exports if id in self.index):
            kind, it = parts(item["inner"])
            if kind == "trait" and item["name"] not in derived:
                yield from self.trait(self.names[id], it)
            elif kind in ("struct", "enum"):
                yield from self.data(self.names[id], it)


def main() -> None:
    listing, folder = Listing(read_crate()), HERE / "pinned"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    header, modules = "//! Written by generate.py.\n\n", []
    for module in sorted({module for module, _, _ in listing.exports}):
        file = module.replace("::", "_") or "root"
        (folder / f"{file}.rs").write_text(header + "\n\n".join(listing.module(module)) + "\n")
        modules.append('#[cfg(feature = "native")]\n' * (module == "native") + f"mod {file};\n")
    (folder / "mod.rs").write_text(header + "".join(modules))

    by_hand = (HERE / "by_hand.rs").read_text()
    if missing := [name for name in listing.by_hand if not re.search(rf"\b{name}\b", by_hand)]:
        sys.exit(f"by_hand.rs must use these: {', '.join(missing)}")


if __name__ == "__main__":
    main()
