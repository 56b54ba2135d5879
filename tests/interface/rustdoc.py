"""The crate's public interface as rustdoc sees it, and its types as Rust text."""

import json
import os
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Bounds = dict[str, list[str]]

ROOT = Path(__file__).resolve().parent.parent.parent


class Unnameable(Exception):
    """A signature mentions something that only the crate can name, such as a sealed trait."""


def read_crate() -> Json:
    # The JSON output is unstable. Only rustdoc is told so, or cargo would build everything again.
    with tempfile.TemporaryDirectory() as folder:
        rustdoc = Path(folder) / "rustdoc"
        rustdoc.write_text('#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc "$@"\n')
        rustdoc.chmod(0o755)
        command = "cargo rustdoc -q --lib --target-dir target -- -Z unstable-options --output-format json"
        subprocess.run(command.split(), cwd=ROOT, env={**os.environ, "RUSTDOC": str(rustdoc)}, check=True)
    return json.loads((ROOT / "target/doc/ferrotal.json").read_text())


def parts(tagged: Json) -> tuple[str, Any]:
    return next(iter(tagged.items()))


def listed(items: Iterable[str], before: str = "<", after: str = ">") -> str:
    text = ", ".join(items)
    return text and before + text + after


class Interface:
    def __init__(self, crate: Json) -> None:
        self.index: dict[int, Json] = {int(id): item for id, item in crate["index"].items()}
        self.known: dict[int, Json] = {int(id): item for id, item in crate["paths"].items()}
        self.exports = sorted(set(self.walk(self.index[crate["root"]], "")))
        # How the text being written names each item, and `Self`.
        self.names: dict[int, str] = {}
        self.this = "Self"

    def walk(self, module: Json, path: str) -> Iterator[tuple[str, str, int]]:
        """The module, name and id of each export."""
        for id in module["inner"]["module"]["items"]:
            name, use = self.index[id]["name"], self.index[id]["inner"].get("use")
            if use:
                id, name = use["id"], use["name"]
            if use and use["is_glob"]:
                yield from self.walk(self.index[id], path)
            elif "module" in self.index.get(id, {}).get("inner", {}) and path != "prelude":
                yield from self.walk(self.index[id], f"{path}::{name}".lstrip(":"))
            elif name != "_":
                yield path, name, id

    def path(self, path: Json) -> str:
        if path["id"] in self.names:
            return self.names[path["id"]] + self.arguments(path["args"])
        known = self.known.get(path["id"])
        if known is None or known["crate_id"] == 0:
            raise Unnameable
        return known["path"][-1] + self.arguments(path["args"])

    def arguments(self, arguments: Json | None) -> str:
        if arguments is None:
            return ""
        form, it = parts(arguments)
        if form == "parenthesized":
            return f"({', '.join(map(self.type, it['inputs']))})" + self.result(it["output"])
        plain = [
            self.type(value) if kind == "type" else value["expr"] if kind == "const" else value
            for kind, value in map(parts, it["args"])
        ]
        return listed(plain + [self.constraint(constraint) for constraint in it["constraints"]])

    def constraint(self, constraint: Json) -> str:
        form, it = parts(constraint["binding"])
        return constraint["name"] + (
            f" = {self.type(it['type'])}" if form == "equality" else f": {' + '.join(self.bounds(it))}"
        )

    def result(self, result: Json | None) -> str:
        return f" -> {self.type(result)}" if result else ""

    def bounds(self, bounds: list[Json]) -> list[str]:
        def bound(form: str, it: Any) -> str:
            if form != "trait_bound":
                return it
            binder = listed([param["name"] for param in it["generic_params"]], "for<", "> ")
            return binder + self.path(it["trait"])

        return [bound(*parts(each)) for each in bounds]

    def type(self, type: Json) -> str:
        match parts(type):
            case "generic", "Self":
                return self.this
            case (("generic" | "primitive"), name):
                return name
            case "resolved_path", path:
                return self.path(path)
            case "tuple", items:
                return f"({', '.join(map(self.type, items))}{',' * (len(items) == 1)})"
            case "slice", item:
                return f"[{self.type(item)}]"
            case "borrowed_ref", it:
                lifetime = f"{it['lifetime']} " if it["lifetime"] else ""
                return f"&{lifetime}{'mut ' * it['is_mutable']}{self.type(it['type'])}"
            case "impl_trait", bounds:
                return f"impl {' + '.join(self.bounds(bounds))}"
            case "dyn_trait", it:
                return f"dyn {self.path(it['traits'][0]['trait'])}"
            case "qualified_path", it:
                owner, is_named = self.type(it["self_type"]), it["trait"] and it["trait"]["path"]
                owner = f"<{owner} as {self.path(it['trait'])}>" if is_named else owner
                return f"{owner}::{it['name']}{self.arguments(it['args'])}"
        raise NotImplementedError(type)

    def generics(self, generics: Json) -> tuple[Bounds, Bounds]:
        """The bounds on each parameter, and those on any other type."""
        params: Bounds = {}
        for param in generics["params"]:
            kind, it = parts(param["kind"])
            if not it.get("is_synthetic"):
                params[param["name"]] = it["outlives"] if kind == "lifetime" else self.bounds(it["bounds"])
        others: Bounds = {}
        for _, it in map(parts, generics["where_predicates"]):
            name = self.type(it["type"])
            (params if name in params else others).setdefault(name, []).extend(self.bounds(it["bounds"]))
        return params, others
