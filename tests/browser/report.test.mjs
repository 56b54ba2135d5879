// Tries the page of `ferrotal report` in headless Chromium. Run it by `.ci/run browser`.
//
// FERROTAL and CHROMIUM name other executables. SCREENSHOTS names a folder for pictures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

const root = fileURLToPath(new URL("../..", import.meta.url));
const ferrotal =
  process.env.FERROTAL ?? resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "debug/ferrotal");
const folder = mkdtempSync(join(tmpdir(), "ferrotal-"));
const executablePath = execFileSync("which", [process.env.CHROMIUM ?? "chromium"], {
  encoding: "utf8",
}).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens a file's report offline, and checks that `use` meets no error and makes no request.
 * @param {string[]} args @param {string} hash @param {(page: Page) => Promise<void>} use */
async function withReport(args, hash, use) {
  const path = join(folder, `${basename(args[0]).replace(/\W/g, "-")}.html`);
  execFileSync(ferrotal, ["report", ...args, "-o", path], { cwd: root });
  const page = await browser.newPage({ offline: true, viewport: { width: 1280, height: 720 } });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(`${error.stack}`));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
  await page.goto(`${pathToFileURL(path)}#${hash}`);
  try {
    await use(page);
  } finally {
    assert.deepEqual(faults, []);
  }
  await page.close();
}

/** @param {Page} page @param {string} selector */
const textOf = async (page, selector, joint = "") =>
  (await page.locator(selector).allTextContents()).join(joint);
/** @param {Page} page @param {string} side @param {string} text */
const word = (page, side, text) => page.locator(`#${side} .line`).getByText(text, { exact: true });
/** @param {Page} page */
const stagesOf = (page) =>
  page.locator("#right option").evaluateAll((all) => all.map((it) => it.getAttribute("value") ?? ""));

/** @param {Page} page @param {string} name */
async function screenshot(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

test("pointing marks what an expression became, and where code came from", () =>
  withReport(["examples/factorial.sf"], "", async (page) => {
    await word(page, "left", "-").hover();
    assert.equal(await textOf(page, "#left .marked"), "n - 1");
    assert.equal(await textOf(page, "#right .marked"), "let x = n - 1");
    assert.match(await textOf(page, "#status"), /^2:\d+ n - 1 .* type int/);
    await page.selectOption("#right select", "tal-O1");
    assert.match(await textOf(page, "#right .marked"), /^(sub r\d+, r\d+, 1)+$/);
    await word(page, "right", "mul").first().hover();
    assert.equal(await textOf(page, "#left .marked"), "n * fact (n - 1)");
  }));

test("any stage opens on either side, as emit prints it, with types on demand", () =>
  withReport(["examples/lists.sf"], "", async (page) => {
    for (const [index, id] of (await stagesOf(page)).slice(1).entries()) {
      const side = index % 2 ? "#left" : "#right";
      await page.selectOption(`${side} select`, id);
      const plain = await textOf(page, `${side} .line`, "\n");
      await page.check("#types");
      const typed = await page
        .locator(`${side} .line`)
        .evaluateAll((lines) =>
          lines
            .map((line) => [...line.querySelectorAll(":not(.hint)")].map((it) => it.textContent).join(""))
            .join("\n"),
        );
      const emitted = execFileSync(
        ferrotal,
        ["emit", ...id.split(/-(?=O)/).map((it, at) => (at ? `-${it}` : it)), "examples/lists.sf"],
        { cwd: root, encoding: "utf8" },
      );
      assert.ok(emitted.startsWith(typed) && plain.length > 0, id);
      assert.ok(
        /^type /m.test(typed) === /^type /m.test(emitted) && !/^type |: int\b/m.test(plain),
        `${id}:\n${plain}`,
      );
      assert.ok((await page.locator(`${side} .keyword`).count()) > 0, id);
      await page.uncheck("#types");
    }
  }));

test("it works by keyboard", () =>
  withReport(["examples/factorial.sf"], "right=closure-O0", async (page) => {
    /** @param {string} keys */
    const press = async (keys) => {
      for (const key of keys.split(" ")) await page.keyboard.press(key);
    };
    await press(
      "Tab Tab Tab Tab Tab ArrowDown ArrowDown ArrowRight ArrowRight ArrowRight ArrowRight ArrowRight",
    );
    await press("ArrowRight ArrowRight ArrowRight ArrowRight");
    assert.equal(await textOf(page, "#left .marked"), "n");
    await press("+");
    assert.equal(await textOf(page, "#right .marked"), "let x = n - 1");
    await press("t");
    assert.equal(await textOf(page, "#right .marked"), "let x : int = n - 1");
    await press("]");
    assert.equal(await textOf(page, "#left .marked"), "n - 1");
    await page.reload();
    assert.equal(await page.inputValue("#left select"), "sf");
    await page.focus("#left .code");
    await press("End");
    assert.equal(await textOf(page, ".cursor"), "fact");
    await press("Escape");
    assert.equal(await page.locator(".marked, .cursor").count(), 0);
  }));

test("it follows the system's colours, and the switch", () =>
  withReport(["examples/lists.sf"], "right=cps-O0", async (page) => {
    const isLight = () =>
      page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.split(",")[1]) > 128);
    await word(page, "left", "if").hover();
    assert.ok(await isLight());
    await screenshot(page, "light");
    await page.emulateMedia({ colorScheme: "dark" });
    assert.ok(!(await isLight()));
    await screenshot(page, "dark");
    await page.uncheck("#dark");
    assert.ok(await isLight());
  }));

test("the chart has a time for each pass and a size for each stage", () =>
  withReport(["examples/lists.sf"], "", async (page) => {
    const passes = await page.locator("#chart td.words").allTextContents();
    for (const pass of ["front end", "cps", "optimise", "closure", "hoist", "codegen", "verify"])
      assert.ok(passes.includes(pass), pass);
    assert.equal(await page.locator(".meter div").count(), passes.length + (await stagesOf(page)).length - 1);
    await page.locator("#passes").scrollIntoViewIfNeeded();
    await screenshot(page, "chart");
    await page.getByRole("button", { name: "hoisted -O1" }).click();
    assert.equal(await page.inputValue("#right select"), "hoisted-O1");
  }));

test("markup in a program and in its name is shown as text", () => {
  const [text, file] = [
    readFileSync(join(root, "tests/browser/markup.sf"), "utf8"),
    join(folder, "<img src=x>&lt;.sf"),
  ];
  writeFileSync(file, text);
  return withReport([file], "", async (page) => {
    assert.equal(await textOf(page, "#left .line", "\n"), text.trimEnd());
    await word(page, "left", "*").click();
    assert.equal(await textOf(page, "#left .marked"), "größe * 7");
    for (const id of await stagesOf(page)) {
      await page.selectOption("#right select", id);
      assert.match(await textOf(page, "#right .literal"), /<\/script><img src=x onerror/, id);
    }
    assert.deepEqual([await page.title(), await textOf(page, "h1")], [`${file} · ferrotal`, file]);
    assert.equal(await page.locator("img").count(), 0);
  });
});

test("a program of 5,000 lines draws only what is in sight", () => {
  /** @param {unknown} _ @param {number} n */
  const definition = (_, n) => `let rec f (n : int) (total : int) : int =
  if n < 1 then total
  else f (n - 1) (total + ${100000 + n})
in
let x = f x 0 mod 7 in\n`;
  const file = join(folder, "long.sf");
  writeFileSync(file, `let x = arg_count () in\n${Array.from({ length: 1000 }, definition).join("")}x\n`);
  return withReport([file, "-O0"], "right=tal-O0", async (page) => {
    await page.focus("#left .code");
    for (const key of ["End", "ArrowUp", "ArrowUp", "ArrowUp", "Escape"]) await page.keyboard.press(key);
    await word(page, "left", "+").last().hover();
    assert.equal(await textOf(page, "#left .marked"), "total + 100999");
    assert.match(await textOf(page, "#right .marked"), /^add r\d+, r\d+, 100999$/);
    assert.ok((await page.locator(".line").count()) < 200);
    await screenshot(page, "long");
  });
});
