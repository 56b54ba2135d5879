// The page: two panes that share one marked span of the source, and the chart.

/**
 * @typedef {number | null} Count
 * @typedef {{ id: string, name: string, about: string, optimised: boolean | null, from: string,
 *   passes: [string, number][], size: Count, closures: Count, joins: Count }} Stage
 * @typedef {{ name: string, text: string, language: string, stages: Stage[] }} Program
 */

const HELP = "Point at an expression to mark what it became. Click to pin it, or use the arrow keys.";

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id */
const dataOf = (id) => JSON.parse(byId(id).textContent ?? "");

/** @type {Program} */
const program = dataOf("program");
const isCube = program.stages[0].name === "cube";
const written = { text: program.text, parts: [], types: [] };
const views = new Map([["source", new View(written, isCube ? "cube" : program.language, true)]]);

/** @param {string} id */
function viewOf(id) {
  const stage = id.split("-O")[0];
  const language = isCube && ["cbn-cps", "direct"].includes(stage) ? "cube" : stage;
  const view = views.get(id) ?? new View(dataOf(`listing-${id}`), language, false);
  views.set(id, view);
  return view;
}

const [types, dark] = ["types", "dark"].map((id) => /** @type {HTMLInputElement} */ (byId(id)));
const panes = ["left", "right"].map((side) => new Pane(byId(side), viewOf("source")));
/** The first stage has a part for each expression of the source. */
const expressions = viewOf(program.stages[0].id);
/** @type {Span | null} */
let marked = null;
let isPinned = false;

/** Marks a span of the source in both panes, and says so. `still` does not scroll.
 * @param {Span | null} origin @param {Pane | null} still */
function mark(origin, still, type = "") {
  marked = origin;
  const notes = [];
  for (const pane of panes) {
    const marks = origin ? pane.view.from(origin) : [];
    const near = origin && marks.length === 0 ? pane.view.around(origin)?.origin : null;
    const nearby = near
      ? pane.view.segments.filter(
          ({ part }) => part.origin && covers(part.origin, near) && covers(near, part.origin),
        )
      : [];
    pane.mark(near ? nearby : marks, near ? "near" : "marked");
    if (origin && marks.length === 0)
      notes.push(`no code of its own in ${pane.select.value.replace("-O", " -O")}`);
    if (pane !== still) pane.reveal();
  }
  if (origin) {
    const source = viewOf("source");
    const line = source.lineAt(origin.start);
    const column = [...program.text.slice(source.lines[line].start, origin.start)].length;
    const text = program.text
      .slice(origin.start, Math.min(origin.end, origin.start + 200))
      .replace(/\s+/g, " ");
    notes.unshift(`${line + 1}:${column + 1} ${text.length > 48 ? `${text.slice(0, 47)}…` : text}`);
  }
  if (type) notes.push(type);
  if (isPinned) notes.push("pinned: Esc lets go");
  byId("status").textContent = notes.join("  ·  ") || HELP;
}

/** @param {Pane} pane @param {Token} token */
function point(pane, token) {
  const { view } = pane;
  const first = { start: token.start, end: token.start + 1 };
  const part = view.isSource ? expressions.around(first) : spanAt(view.segments, token.start)?.part;
  let type = part?.type ? `type ${part.type}` : "";
  if (!type && !view.isSource) {
    // What the line binds, or else the line with its types written out.
    const line = view.lineAt(token.start);
    const name = view.words(line).find(({ end }) => view.hints.has(end));
    const isTyped = !pane.types && view.tokens(line, true).some(({ kind }) => kind === "type");
    if (name) type = `${name.text} : ${view.hints.get(name.end)}`;
    else if (isTyped)
      type = view.text.slice(view.lines[line].start, view.lines[line].end).trim().slice(0, 400);
  }
  mark(part?.origin ?? null, pane, type);
}

/** Shows what the controls say, and records it in the address. @param {Pane[]} changed */
function refresh(changed) {
  for (const pane of changed) {
    const stage = program.stages.find(({ id }) => id === pane.select.value);
    pane.about.textContent = stage?.about ?? "The file as it was written.";
    pane.show(viewOf(pane.select.value), types.checked);
  }
  mark(marked, null);
  const state = new URLSearchParams(panes.map((pane) => [pane.side, pane.select.value]));
  if (types.checked) state.set("types", "on");
  history.replaceState(null, "", `#${state}`);
}

/** Sets the controls to what the address records, if it records them. */
function restore() {
  const state = new URLSearchParams(location.hash.slice(1));
  for (const { side, select } of panes) {
    select.value = [...select.options].find(({ value }) => value === state.get(side))?.value ?? select.value;
  }
  if (panes.some(({ side }) => state.has(side))) types.checked = state.has("types");
  refresh(panes);
}

/** @param {Pane} pane @param {Pane} other @returns {Record<string, () => void>} */
function keys(pane, other) {
  /** @param {number} down @param {number} across */
  const move = (down, across) => {
    const token = pane.neighbour(down, across);
    if (!token) return;
    pane.moveTo(token);
    [isPinned, other.cursor] = [true, null];
    point(pane, token);
  };
  /** @param {number} by */
  const turn = (by) => {
    pane.select.selectedIndex = (pane.select.selectedIndex + by + pane.select.length) % pane.select.length;
    refresh([pane]);
  };
  const widen = () => {
    const part = marked && expressions.around(marked, width(marked));
    if (part) mark(part.origin, pane, part.type ? `type ${part.type}` : "");
  };
  const page = () => Math.floor(pane.code.clientHeight / LINE_HEIGHT);
  return {
    ArrowUp: () => move(-1, 0),
    ArrowDown: () => move(1, 0),
    ArrowLeft: () => move(0, -1),
    ArrowRight: () => move(0, 1),
    PageUp: () => move(-page(), 0),
    PageDown: () => move(page(), 0),
    Home: () => move(-Infinity, 0),
    End: () => move(Infinity, 0),
    "+": widen,
    "[": () => turn(-1),
    "]": () => turn(1),
    n: () => other.step(1),
    p: () => other.step(-1),
    t: () => types.click(),
    Escape: release,
  };
}

function release() {
  isPinned = false;
  for (const pane of panes) pane.cursor = null;
  mark(null, null);
}

/** @param {Pane} pane @param {Pane} other */
function listen(pane, other) {
  const actions = keys(pane, other);
  pane.select.addEventListener("change", () => refresh([pane]));
  pane.code.addEventListener("keydown", (event) => {
    const isShortcut =
      (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
    if (isShortcut || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    actions[event.key]();
  });
  pane.code.addEventListener("mouseover", ({ target }) => {
    const token = target && pane.tokens.get(target);
    if (token && !isPinned && token.text.trim()) point(pane, token);
  });
  pane.code.addEventListener("click", ({ target }) => {
    const token = target && pane.tokens.get(target);
    if (!token || token.start === pane.cursor) return release();
    [isPinned, pane.cursor, other.cursor] = [true, token.start, null];
    point(pane, token);
  });
}

/** @param {Stage} stage */
const levelOf = ({ optimised }) => (optimised === null ? "" : optimised ? "-O1" : "-O0");

function menu() {
  const groups = new Map([["", [new Option("source", "source")]]]);
  for (const stage of program.stages) {
    const label = { "": "", "-O0": "Plain translations", "-O1": "Optimised" }[levelOf(stage)];
    groups.set(label, [
      ...(groups.get(label) ?? []),
      new Option(`${stage.name} ${levelOf(stage)}`, stage.id),
    ]);
  }
  return [...groups].flatMap(([label, options]) =>
    label ? [Object.assign(make("optgroup", "", ...options), { label })] : options,
  );
}

function chart() {
  const largest = Math.max(...program.stages.map(({ size }) => size ?? 0));
  const longest = Math.max(...program.stages.flatMap(({ passes }) => passes.map(([, seconds]) => seconds)));
  /** @param {number} share */
  const meter = (share) => {
    const bar = make("div", "");
    bar.style.width = `${100 * share}%`;
    return make("td", "meter", bar);
  };
  /** @param {Count} count */
  const figure = (count) => make("td", "", count?.toLocaleString("en") ?? "");
  /** @param {Stage} stage */
  const rows = (stage) =>
    stage.passes.map(([pass, seconds], index) => {
      const link = make("button", "", `${stage.name} ${levelOf(stage)}`);
      link.addEventListener("click", () => {
        panes[1].select.value = stage.id;
        refresh([panes[1]]);
        panes[1].code.focus();
      });
      const result = [
        figure(stage.size),
        meter((stage.size ?? 0) / largest),
        figure(stage.closures),
        figure(stage.joins),
      ];
      return make(
        "tr",
        stage.optimised ? "optimised" : "",
        index === 0 ? make("th", "", link, make("small", "", ` from ${stage.from}`)) : make("td", ""),
        make("td", "words", pass),
        make("td", "", (seconds * 1e3).toFixed(2)),
        meter(seconds / longest),
        ...result.map((cell) => (index === stage.passes.length - 1 ? cell : make("td", ""))),
      );
    });
  const names = [...new Set(program.stages.map(({ name }) => name))];
  const headings = ["Stage", "Pass", "Time, ms", "", "Size", "", "Closures", "Join points"];
  return make(
    "table",
    "",
    make(
      "thead",
      "",
      make(
        "tr",
        "",
        ...headings.map((text) => make(text ? "th" : "td", text === "Pass" ? "words" : "", text)),
      ),
    ),
    ...names.map((name) =>
      make("tbody", "", ...program.stages.filter((stage) => stage.name === name).flatMap(rows)),
    ),
  );
}

document.title = `${program.name} · ferrotal`;
byId("name").textContent = program.name;
byId("chart").append(chart());

for (const [index, pane] of panes.entries()) {
  pane.select.append(...menu());
  listen(pane, panes[1 - index]);
}
const opening = isCube ? "cbn-cps" : "cps";
panes[1].select.value = (program.stages.find(({ name }) => name === opening) ?? program.stages[0]).id;
addEventListener("hashchange", restore);
types.addEventListener("change", () => refresh(panes));
const system = matchMedia("(prefers-color-scheme: dark)");
dark.checked = system.matches;
system.addEventListener("change", () => {
  [dark.checked, document.documentElement.style.colorScheme] = [system.matches, ""];
});
dark.addEventListener("change", () => {
  document.documentElement.style.colorScheme = dark.checked ? "dark" : "light";
});
restore();
