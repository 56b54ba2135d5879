// A text, its words, and the places in the source that they came from.

/**
 * @typedef {{ start: number, end: number }} Span
 * @typedef {Span & { origin: Span | null, type: string | null }} Part
 * @typedef {Span & { text: string, kind: string }} Token
 *
 * A part is five numbers: its start less the last part's, its length, the same two for its origin,
 * and its type, counted from 1 and negated if the part is a name being bound.
 * @typedef {{ text: string, parts: number[], types: string[] }} Listing
 */

const KEYWORDS = new Set(
  `
  and as begin case do done downto else end exists false fn fold for forall force fun function goto
  halt if if0 in inj join jump label lambda let letrec match mod mu mutable of pack rec return split
  then thunk to true type unfold unpack when where while with`.split(/\s+/),
);
const WORD = /\s+|\d[\w.]*|[\p{L}_'][\p{L}\p{N}_']*|[^]/gu;

/** The first index at which `test` holds. It holds at all later ones.
 * @param {number} length @param {(index: number) => boolean} test */
function search(length, test) {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Of disjoint spans in order, the one at an offset.
 * @template {Span} T @param {T[]} spans @param {number} offset @returns {T | undefined} */
function spanAt(spans, offset) {
  const span = spans[search(spans.length, (index) => spans[index].end > offset)];
  return span?.start <= offset ? span : undefined;
}

/** @param {Span} outer @param {Span} inner */
const covers = (outer, inner) => outer.start <= inner.start && inner.end <= outer.end;
/** @param {Span} span */
const width = (span) => span.end - span.start;

/** The strings and comments of a text.
 * @param {string} text @param {string} language @returns {(Span & { kind: string })[]} */
function quotations(text, language) {
  if (language === "cube") {
    // A path or an operator's name may hold two dashes.
    const found = [...text.matchAll(/\.\.?\/\S*|\([-!#$%&*+./<=>?@\\^|~]+\)|(--.*)/g)].filter((it) => it[1]);
    return found.map((it) => ({ start: it.index, end: it.index + it[0].length, kind: "comment" }));
  }
  const signs =
    language === "f" ? /\/\*|\*\/|"/g : language === "ml" ? /\(\*|\*\)|'\\?"'|"/g : /\(\*|\*\)|"/g;
  const found = [];
  let [depth, start] = [0, 0];
  for (let sign; (sign = signs.exec(text));) {
    if (sign[0][1] === "*") {
      if (depth++ === 0) start = sign.index;
    } else if (sign[0][0] === "*" && depth > 0) {
      if (--depth === 0) found.push({ start, end: signs.lastIndex, kind: "comment" });
    } else if (sign[0] === '"' && depth === 0) {
      let end = sign.index + 1;
      while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
      found.push({ start: sign.index, end: (signs.lastIndex = end + 1), kind: "literal" });
    }
  }
  return found;
}

/** Where a type that starts at a word ends. @param {Token[]} words @param {number} at */
function endOfType(words, at) {
  for (let depth = 0; at < words.length; at++) {
    const { text } = words[at];
    if (
      depth === 0 &&
      ((",)]}>".includes(text) && words[at - 1].text !== "-") || words[at + 1]?.text === "=")
    )
      break;
    depth += "([{".includes(text) ? 1 : ")]}".includes(text) ? -1 : 0;
  }
  return at;
}

class View {
  /** @param {Listing} listing @param {string} language @param {boolean} isSource */
  constructor({ text, parts, types }, language, isSource) {
    this.text = text.trimEnd();
    this.language = language;
    this.isSource = isSource;
    this.quotations = quotations(this.text, language);
    /** @type {Span[]} */
    this.lines = [];
    for (const { length } of this.text.split("\n")) {
      const start = (this.lines.at(-1)?.end ?? -1) + 1;
      this.lines.push({ start, end: start + length });
    }
    /** @type {Part[]} */
    this.parts = [];
    /** The type of the name that ends at each offset. @type {Map<number, string>} */
    this.hints = new Map();
    for (let at = 0, start = 0, from = 0; at < parts.length; at += 5) {
      start += parts[at];
      from += parts[at + 2];
      const origin = parts[at + 3] ? { start: from, end: from + parts[at + 3] } : null;
      const [end, type] = [start + parts[at + 1], types[Math.abs(parts[at + 4]) - 1] ?? null];
      this.parts.push({ start, end, origin, type });
      if (parts[at + 4] < 0 && type) this.hints.set(end, type);
    }
    this.segments = this.flatten();
  }

  /** Disjoint spans, each with the innermost part that holds it. @returns {(Span & { part: Part })[]} */
  flatten() {
    const segments = [];
    /** @type {Part[]} */
    const open = [];
    let at = 0;
    for (const next of [...this.parts, null]) {
      const stop = next?.start ?? Infinity;
      for (let part; (part = open.at(-1)); open.pop()) {
        const end = Math.min(part.end, stop);
        if (at < end) segments.push({ start: at, end: (at = end), part });
        if (part.end > stop) break;
      }
      at = stop;
      if (next) open.push(next);
    }
    return segments;
  }

  /** The least origin here that covers a span of the source and is wider than `least`.
   * @param {Span} span @returns {Part | undefined} */
  around(span, least = 0) {
    let [best, size] = [/** @type {Part | undefined} */ (undefined), Infinity];
    for (const part of this.parts) {
      if (!part.origin || !covers(part.origin, span) || width(part.origin) <= least) continue;
      if (width(part.origin) < size || (width(part.origin) === size && !best?.type)) {
        [best, size] = [part, width(part.origin)];
      }
    }
    return best;
  }

  /** All that came from inside a span of the source. @param {Span} origin @returns {Span[]} */
  from(origin) {
    return this.isSource
      ? [origin]
      : this.segments.filter(({ part }) => part.origin && covers(origin, part.origin));
  }

  /** @param {number} offset */
  lineAt(offset) {
    return search(this.lines.length - 1, (index) => this.lines[index].end >= offset);
  }

  /** Whether a line only defines a type. @param {number} line */
  isDefinition(line) {
    return (
      !this.isSource &&
      ["type ", "(* clo("].some((word) => this.text.startsWith(word, this.lines[line].start))
    );
  }

  /** @param {number} line @returns {Token[]} */
  words(line) {
    /** @type {Token[]} */
    const words = [];
    for (let { start, end: last } = this.lines[line]; start < last;) {
      const quotation = spanAt(this.quotations, start);
      WORD.lastIndex = start;
      const end = Math.min(last, quotation?.end ?? (WORD.test(this.text) ? WORD.lastIndex : last));
      const text = this.text.slice(start, end);
      words.push({ start, end, text, kind: quotation?.kind ?? this.kind(text, words) });
      start = end;
    }
    return words;
  }

  /** @param {string} word @param {Token[]} before */
  kind(word, before) {
    if (/^\d/.test(word)) return "literal";
    if (this.language === "cube") return ["assume", "forall", "let"].includes(word) ? "keyword" : "";
    if (this.language !== "tal") return KEYWORDS.has(word) ? "keyword" : "";
    if (/^r\d+$/.test(word)) return "register";
    if (before.length === 1 && !before[0].text.trim()) return "keyword";
    if (before.length > 0 || !word.trim()) return "";
    return ["tal", "type", "result"].includes(word) ? "keyword" : "label";
  }

  /** A line's words. In a stage, each type is one token, which is left out or cut short unless `types`.
   * @param {number} line @param {boolean} types @returns {Token[]} */
  tokens(line, types) {
    const words = this.words(line);
    if (this.isSource) return words;
    const tokens = [];
    for (let at = 0; at < words.length;) {
      const [word, next] = [words[at], words[at + 1]?.text];
      const isListed = word.text === "[" && !/^\d/.test(next) && words[at + 1]?.kind !== "register";
      const isColon = word.text === ":" ? words[at - 1]?.kind !== "label" : word.text === " " && next === ":";
      const isPacked = word.text === "," && words[at - 1]?.kind === "register" && words[at - 2]?.text === "[";
      const isCast = isPacked || (this.language === "tal" && word.text === " " && next === "as");
      if (!(isListed || isColon || isCast)) {
        tokens.push(words[at++]);
        continue;
      }
      let stop = endOfType(words, at + 1);
      while (isListed && words[stop]?.text === ",") stop = endOfType(words, stop + 1);
      if (isListed && words[stop - 1].kind === "register") {
        tokens.push(words[at++]);
        continue;
      }
      at = Math.min(words.length, isListed ? stop + 1 : stop);
      const [start, end] = [word.start, words[at - 1].end];
      const short = !isListed ? "" : end - start > 8 ? "[…]" : this.text.slice(start, end);
      tokens.push({ start, end, kind: "type", text: types ? this.text.slice(start, end) : short });
    }
    return tokens;
  }
}
