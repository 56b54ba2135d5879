"""The small edits that can be made to a file of Rust, which must be formatted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

NAME = r"[a-z_][a-z0-9_]*"
OPERAND = rf"{NAME}(?:\.\w+)*"
# Builders and passes are not operands, and any edit to one is refused.
PLUMBING = {"b", "self", "pass", "mut", "_", "true", "false"}


@dataclass(frozen=True)
class Edit:
    """Puts `text` for a line. `body` is the lines between the braces of the function that holds it."""

    kind: str
    file: str
    body: range
    line: int
    text: str

    def __str__(self) -> str:
        return f"{self.file}: {self.text.strip()}"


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
        # The order of a struct's named fields means nothing.
        if re.search(r"[A-Z]\w* \{[^({\[}]*$", line[: found.start()]):
            continue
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


def functions(lines: list[str]) -> Iterator[tuple[range, range]]:
    """The lines of the header and of the body of each function that lies inside no other."""
    at = 0
    while at < len(lines):
        if header := re.match(r"( *)(pub\S* )?fn ", lines[at]):
            start = next(n for n in range(at, len(lines)) if lines[n].endswith(("{", ";", "}")))
            if lines[start].endswith("{"):
                end = lines.index(header[1] + "}", start)
                yield range(at, start + 1), range(start + 1, end)
                at = end
        at += 1


def edits_of(file: str, lines: list[str]) -> Iterator[Edit]:
    for header, body in functions(lines):
        bound = binders(" ".join(lines[number] for number in header))
        for number in body:
            line = lines[number]
            if not line.strip().startswith("//"):
                kinds = {
                    "Drop a lemma": dropped_lemmas(line),
                    "Swap operands": swapped_operands(line),
                    "Use the wrong variable": wrong_variables(line, bound),
                }
                yield from (Edit(kind, file, body, number, text) for kind in kinds for text in kinds[kind])
                bound |= binders(line)
