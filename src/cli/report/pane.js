// One of the two listings on the screen. Of a long one, only the lines in sight are drawn.

const LINE_HEIGHT = 20;
/** Up to this many lines are all drawn, so that the browser can search and copy them. */
const SHORT = 600;
/** The most tokens drawn of one line. */
const WIDE = 2000;

/** @param {string} tag @param {string} className @param {...(string | Node)} children */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

class Pane {
  /** @param {HTMLElement} root @param {View} view */
  constructor(root, view) {
    /** @param {string} selector */
    const child = (selector) => /** @type {HTMLElement} */ (root.querySelector(selector));
    this.side = root.id;
    this.select = /** @type {HTMLSelectElement} */ (child("select"));
    this.about = child(".about");
    this.button = child("button");
    this.code = child(".code");
    this.box = child(".lines");
    this.view = view;
    this.types = false;
    /** The lines that are not hidden. @type {number[]} */
    this.rows = [];
    /** @type {Map<number, { element: HTMLElement, tokens: Token[], spans: HTMLElement[] }>} */
    this.drawn = new Map();
    /** The token that each element shows. @type {WeakMap<EventTarget, Token>} */
    this.tokens = new WeakMap();
    /** @type {Span[]} */
    this.marks = [];
    this.markClass = "marked";
    /** The rows on which a run of marks starts, and the one last shown. @type {number[]} */
    this.places = [];
    this.place = 0;
    /** The offset that the keys point at. @type {number | null} */
    this.cursor = null;
    this.code.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.code);
    this.button.addEventListener("click", () => this.step(1));
  }

  /** @param {View} view @param {boolean} types */
  show(view, types) {
    const top = view === this.view ? this.rows[Math.floor(this.code.scrollTop / LINE_HEIGHT)] : 0;
    if (view !== this.view) [this.cursor, this.code.scrollLeft] = [null, 0];
    [this.view, this.types, this.rows] = [view, types, []];
    view.lines.forEach((span, line) => {
      const isAfterGap = !view.isSource && width(span) === 0 && this.rows.at(-1) !== line - 1;
      if (types || !(view.isDefinition(line) || isAfterGap)) this.rows.push(line);
    });
    this.box.style.setProperty("--digits", `${String(view.lines.length).length}`);
    this.box.style.height = `${this.rows.length * LINE_HEIGHT}px`;
    this.box.style.paddingTop = "0";
    this.drawn.clear();
    this.code.scrollTop = top ? this.rowAt(view.lines[top].start) * LINE_HEIGHT : 0;
    this.draw();
  }

  /** @param {number} offset */
  rowAt(offset) {
    const line = this.view.lineAt(offset);
    return search(this.rows.length - 1, (row) => this.rows[row] >= line);
  }

  /** The first row in sight, and the first beyond them. */
  sight() {
    const { scrollTop, clientHeight } = this.code;
    return [Math.ceil(scrollTop / LINE_HEIGHT), Math.floor((scrollTop + clientHeight) / LINE_HEIGHT)];
  }

  draw() {
    const [top, bottom] = this.sight();
    const margin = this.rows.length <= SHORT ? SHORT : 20;
    const [first, last] = [Math.max(0, top - margin), Math.min(this.rows.length, bottom + margin)];
    if (this.drawn.size !== last - first || !this.drawn.has(first)) {
      const old = this.drawn;
      this.drawn = new Map();
      for (let row = first; row < last; row++) this.drawn.set(row, old.get(row) ?? this.line(this.rows[row]));
      this.box.style.paddingTop = `${first * LINE_HEIGHT}px`;
      this.box.replaceChildren(...[...this.drawn.values()].map(({ element }) => element));
    }
    for (const { tokens, spans } of this.drawn.values()) {
      tokens.forEach((token, index) => {
        const isIndent = index === 0 && !token.text.trim() && token.kind !== "type";
        const mark = !isIndent && spanAt(this.marks, token.start) ? this.markClass : "";
        const name =
          `${token.kind} ${mark} ${token.start === this.cursor && width(token) ? "cursor" : ""}`.trim();
        if (spans[index].className !== name) spans[index].className = name;
      });
    }
  }

  /** @param {number} line */
  line(line) {
    const all = this.view.tokens(line, this.types).filter(({ text }) => text);
    const tokens = all.slice(0, WIDE).flatMap((token) => {
      const [hint, at] = [this.types && this.view.hints.get(token.end), token.end - 1];
      return hint ? [token, { start: at, end: at, kind: "hint", text: ` : ${hint}` }] : [token];
    });
    const spans = tokens.map((token) => make("span", "", token.text));
    spans.forEach((span, index) => this.tokens.set(span, tokens[index]));
    const element = make(
      "div",
      "line",
      ...spans,
      all
        .slice(WIDE)
        .map(({ text }) => text)
        .join(""),
    );
    element.dataset.number = `${line + 1}`;
    return { element, tokens, spans };
  }

  /** @param {Span[]} marks @param {string} markClass */
  mark(marks, markClass = "marked") {
    [this.marks, this.markClass, this.places, this.place] = [marks, markClass, [], 0];
    let last = -2;
    for (const { start, end } of marks) {
      if (this.rowAt(start) > last + 1) this.places.push(this.rowAt(start));
      last = this.rowAt(end);
    }
    const count = this.view.isSource ? 0 : this.places.length;
    this.button.textContent = count > 1 ? `Next of ${count} places` : "";
    this.button.hidden = count <= 1;
    this.draw();
  }

  /** Scrolls to a mark, unless one is in sight. */
  reveal() {
    const [top, bottom] = this.sight();
    this.place = this.places.findIndex((row) => top <= row && row < bottom);
    if (this.place < 0) this.step(1);
  }

  /** Scrolls to a later or an earlier run of marks. @param {number} by */
  step(by) {
    if (this.places.length === 0) return;
    this.place = (this.place + by + this.places.length) % this.places.length;
    this.code.scrollTop = this.places[this.place] * LINE_HEIGHT - this.code.clientHeight / 3;
    this.draw();
  }

  /** The word that is some rows or words from the cursor. With no cursor, a step finds the first in sight.
   * @param {number} down @param {number} across @returns {Token | undefined} */
  neighbour(down, across) {
    /** @param {number} row */
    const wordsOf = (row) => this.view.tokens(this.rows[row], this.types).filter(({ text }) => text.trim());
    const { cursor } = this;
    let row = cursor === null ? this.sight()[0] - Math.sign(down + across) : this.rowAt(cursor);
    if (across && cursor !== null) {
      const words = wordsOf(row);
      const next = words[words.findIndex(({ end }) => end > cursor) + across];
      if (next) return next;
    }
    row += down + across;
    if (Math.abs(down) > 1) row = Math.max(0, Math.min(this.rows.length - 1, row));
    for (const by = row === 0 || down + across > 0 ? 1 : -1; row in this.rows; row += by) {
      const word = wordsOf(row).at(across < 0 ? -1 : 0);
      if (word) return word;
    }
  }

  /** Puts the cursor on a word, and scrolls as little as will show it. @param {Token} word */
  moveTo(word) {
    const [row, [top, bottom]] = [this.rowAt(word.start), this.sight()];
    if (row < top) this.code.scrollTop = row * LINE_HEIGHT;
    if (row >= bottom) this.code.scrollTop = (row + 1) * LINE_HEIGHT - this.code.clientHeight;
    this.cursor = word.start;
    this.draw();
    this.box.querySelector(".cursor")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}
