"""The small edits that can be made to a file of Rust, which must be formatted."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

NAME = r"[a-z_][a-z0-9_]*"
OPERAND = rf"{NAME}(?:\.\w+)*"
# Builders, scopes, passes and evidence are not operands, and any edit to one is refused.
PLUMBING = {"b", "here", "outer", "view", "is", "self", "pass", "mut", "ref", "_", "true", "false"}
# A call that uses evidence, or makes one piece of it from another. `.then(|| ..)` is `bool`'s.
LEMMA = r"\.(by::<|cast(_code)?\(|sym\(|within::<|then\((?!\|)|apply::<\w+>\(|bodies\(\))"
# What binds variables: a match arm up to its guard, a `let`, or a closure's parameters.
PATTERN = r"^ *[A-Z(][^=]*?(?= if .*=>| =>)|\blet .*? =|\|[^|]*\|"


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
    for found in re.finditer(LEMMA, line):
        if end := closing(line, found.start()):
            yield line[: found.start()] + line[end:]


def swapped_operands(line: str) -> Iterator[str]:
    for found in re.finditer(rf"(?<=[(\[ ])(?=({OPERAND}), ({OPERAND})[,)\]])", line):
        first, second = found[1], found[2]
        # The order of a struct's named fields means nothing, nor does that of fresh names.
        if re.search(r"[A-Z]\w* \{[^({\[}]*$|\bfresh\([^|]*\|[^|]*$", line[: found.start()]):
            continue
        if first != second and not any(word.split(".")[-1] in PLUMBING for word in (first, second)):
            yield f"{line[: found.start(1)]}{second}, {first}{line[found.end(2) :]}"


def wrong_variables(line: str, bound: dict[str, str]) -> Iterator[str]:
    """Puts for a variable a neighbour that could be taken for it: a term for a term, and so on."""
    uses = re.sub(rf'"[^"]*"|{PATTERN}', lambda found: " " * len(found[0]), line)
    for found in re.finditer(rf"(?<![\w.'])({NAME})(?![\w(:!])", uses):
        if found[1] in bound:
            like = [name for name in bound if bound[name] == bound[found[1]]]
            at = like.index(found[1])
            for other in like[max(at - 1, 0) : at] + like[at + 1 : at + 2]:
                yield line[: found.start()] + other + line[found.end() :]


def binders(line: str) -> dict[str, str]:
    """The variables that a line binds, each with the head of its Rust type if that is written."""
    patterns = " ".join(re.findall(PATTERN, line)).replace("let ", "")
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


def bound_at(lines: list[str], header: range, number: int) -> dict[str, str]:
    """The variables that a line is likely to see, going by indentation, in the order of their binders."""
    seen, depth = [lines[number]], len(lines[number]) - len(lines[number].lstrip())
    for line in reversed(lines[header.stop : number]):
        text = line.lstrip()
        indent = len(line) - len(text)
        if text and indent < depth:
            seen.append(line)
            depth = indent
        elif indent == depth and text.startswith("let "):
            seen.append(line.split("=")[0] + "=")
    bound = binders(" ".join(lines[header.start : header.stop]))
    for line in reversed(seen):
        bound |= binders(line)
    return bound


def edits_of(file: str, lines: list[str]) -> Iterator[Edit]:
    for header, body in functions(lines):
        for number in body:
            line = lines[number]
            if not line.strip().startswith("//"):
                kinds = {
                    "Drop a lemma": dropped_lemmas(line),
                    "Swap operands": swapped_operands(line),
                    "Use the wrong variable": wrong_variables(line, bound_at(lines, header, number)),
                }
                yield from (Edit(kind, file, body, number, text) for kind in kinds for text in kinds[kind])
