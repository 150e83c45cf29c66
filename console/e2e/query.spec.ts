import type { Page } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";
import { readFile } from "node:fs/promises";
import { call, LIBRARY, publish } from "./support/platform";
import { expect, inspect, test } from "./support/test";

const EX = "PREFIX ex: <http://library.test/>\n";

/** The library, with loans, a named graph, a query that never ends, one that fails, and a sight of the former at work. */
function files(project: string) {
  const map = (name: string, sql: string, graph = "rr:defaultGraph") => `
    ex:${name}Map rr:logicalTable [ rr:sqlQuery "${sql}" ] ;
      rr:subjectMap [ rr:template "http://library.test/${name}/{id}" ; rr:class ex:${name} ; rr:graph ${graph} ] .`;
  return {
    "virga.yaml": LIBRARY["virga.yaml"].replace("library.dl", "library.dl, more.ttl"),
    "library.dl": `${LIBRARY["library.dl"]}
      ex:of(ex:loan/{?id}, ex:book/{?book}) :- library.loan(id: ?id, book_id: ?book) .`,
    "more.ttl": `${EX} PREFIX rr: <http://www.w3.org/ns/r2rml#>
      ${map("Endless", `SELECT id, '${project}' AS mark FROM endless`)}
      ${map("Failing", "SELECT 1 / (id - id) AS id FROM book")}
      ${map("Asleep", `SELECT pid AS id FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND query LIKE '%${project}%'`)}
      ${map("book", "SELECT id FROM book", "ex:catalogue")}`,
  };
}

function screen(page: Page, project: string) {
  const editor = page.getByRole("textbox", { name: "Query" });
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  return {
    editor,
    button,
    grid: page.getByRole("grid", { name: "Results" }),
    outcome: page.getByRole("status", { name: "Outcome" }),
    tab: (name: string) => page.getByRole("navigation", { name: "Views of the answer" }).getByRole("link", { name }),
    open: (search = {}) => page.goto(`/#/projects/${project}/query?${new URLSearchParams(search)}`),
    async run(query: string) {
      await editor.fill(query);
      await editor.press("Control+Enter");
    },
    async download(format: string) {
      await button("Download").click();
      if (format === "Excel") await inspect(page, "query-download");
      const [file] = await Promise.all([page.waitForEvent("download"), button(format).click()]);
      return readFile(await file.path());
    },
  };
}

test("a query is written, run, followed, explained and downloaded", async ({ page, project, expectedErrors }) => {
  const { editor, button, grid, outcome, tab, open, run, download } = screen(page, project);
  await call("PUT", `/projects/${project}/secrets`, { UNUSED: "value" });
  await open();
  await expect(page.getByText("Nothing is published yet")).toBeVisible();
  await publish(project, files(project));
  await page.reload();
  await expect(editor).toContainText("?book a ex:Book");
  await button("Run").click();
  await expect(outcome).toContainText("4 rows in");
  await inspect(page, "query-table");

  await test.step("an IRI leads to its resource, and Back to the same rows", async () => {
    await grid.getByRole("link", { name: "ex:book/2" }).click();
    await expect(page.getByRole("list", { name: "Types" })).toContainText("ex:Book");
    await expect(page.getByText("こころ")).toBeVisible();
    await expect(page.getByText("in ex:catalogue")).toBeVisible();
    await expect(page.getByText("Only the first 500 are shown.")).toBeVisible();
    await expect(page.getByRole("link", { name: "Open" })).toHaveAttribute("href", "http://library.test/book/2");
    await inspect(page, "resource");
    await page.route("**/sparql", (route) => route.abort());
    await page.goBack();
    await expect(grid).toContainText("Roughing It");
    await page.unrouteAll();
  });

  await test.step("cells of a spreadsheet stay text", async () => {
    const sheet = strFromU8(unzipSync(await download("Excel"))["xl/worksheets/sheet1.xml"]);
    expect(sheet).toMatch(/t="inlineStr"[^>]*><is><t[^>]*>007</);
    expect(sheet).toMatch(/t="inlineStr"[^>]*><is><t[^>]*>=1\+1</);
  });

  await test.step("the explanation has the rules, the SQL and the times", async () => {
    await tab("Explain").click();
    await expect(page.getByRole("textbox", { name: "SQL for library" })).toContainText("SELECT");
    await expect(page.getByRole("link", { name: "library.dl:6" }).first()).toHaveAttribute(
      "href",
      /file=library.dl&line=6/,
    );
    await button("Measure").click();
    await expect(page.getByRole("list", { name: "Phases" })).toContainText("source library");
    await inspect(page, "query-explain");
  });

  await test.step("triples are drawn, and saved as RDF", async () => {
    await tab("Graph").click();
    await run(`${EX}DESCRIBE ?book ?author\nWHERE { ?book ex:by ?author }`);
    await expect(outcome).toContainText("21 triples in");
    await inspect(page, "query-graph");
    expect(String(await download("N-Triples"))).toContain('<http://library.test/title> "Roughing It" .');
    await page.getByRole("link", { name: "ex:author/3" }).click();
    await expect(page.getByRole("heading", { name: "ex:author/3" })).toBeVisible();
    await page.goBack();
    await tab("Table").click();
  });

  await test.step("a completed name brings its prefix", async () => {
    await editor.fill("ASK { ?who a }");
    await editor.press("ArrowLeft");
    await editor.pressSequentially("Auth");
    await page.getByRole("option", { name: "ex:Author" }).click();
    await expect(editor).toHaveText("PREFIX ex: <http://library.test/>ASK { ?who a ex:Author}");
    await editor.press("Control+Enter");
    await expect(page.getByText("true", { exact: true })).toBeVisible();
    await run("ASK { ?who a ex:Nobody }");
    await expect(page.getByText("false", { exact: true })).toBeVisible();
    await page.keyboard.type(" #");
    await expect(editor).toHaveText("PREFIX ex: <http://library.test/>ASK { ?who a ex:Nobody } #");
  });

  await test.step("a syntax error is marked on its line", async () => {
    expectedErrors.push(/status of 400/);
    await run("SELECT * {\n?s ?p }\nLIMIT 1");
    await expect(page.getByRole("alert")).toContainText("syntax error");
    await expect(page.locator(".cm-lintRange-error")).toHaveText("?s ?p }");
    await editor.fill("SELECT * {\n?s ex:by }\nLIMIT 1");
    await tab("Explain").click();
    await expect(page.locator(".cm-lintRange-error")).toHaveText(["?s ex:by }"]);
  });

  await test.step("the keyboard makes the editor taller", async () => {
    const top = async () => (await tab("Table").boundingBox())?.y ?? 0;
    const before = await top();
    await editor.press("Tab");
    await page.keyboard.press("ArrowDown");
    expect(await top()).toBeCloseTo(before + 40, -1);
  });

  await test.step("an address changes nothing until its query is run, and data never comes alive", async () => {
    await editor.fill("# half a thought");
    await page.reload();
    await expect(editor).toHaveText("# half a thought");
    await open({ query: "SELECT * { ?note ex:says ?text; ex:see ?link }", run: "1", view: "explain" });
    await expect(button("Explain it")).toBeVisible();
    await tab("Table").click();
    await expect(page.getByText("Run the query to see its answer")).toBeVisible();
    await page.getByRole("link", { name: "Query", exact: true }).click();
    await expect(editor).toHaveText("# half a thought");
    await page.goBack();
    await expect(editor).toContainText("ex:says");
    await button("Run").click();
    await expect(grid).toContainText("<img src=x onerror=alert(1)><b>bold</b>");
    await expect(grid).toContainText("javascript:alert(1)");
    await expect(grid.locator("img, b")).toHaveCount(0);
    await expect(grid.getByRole("link")).toHaveText(["ex:note"]);
    await tab("Graph").click();
    await expect(page.getByRole("group", { name: "Graph of the results" }).getByRole("link")).toHaveCount(1);
    await button("History").click();
    await inspect(page, "query-history");
    await page.getByRole("button", { name: "half a thought" }).click();
    await expect(editor).toHaveText("# half a thought");

    await page.goto(`/#/projects/${project}/resource?iri=javascript:alert(1)`);
    await expect(page.getByRole("link", { name: "ex:note" })).toBeVisible();
    await expect(page.getByRole("link", { name: "Open" })).toHaveCount(0);
  });
});

test("a long answer streams, and one that ends early says so", async ({ page, project, expectedErrors }) => {
  const { button, grid, outcome, tab, open, run, download } = screen(page, project);
  const asleep = () =>
    expect.poll(async () => {
      const query = `${EX} SELECT * { ?backend a ex:Asleep }`;
      return (await call("GET", `/projects/${project}/sparql?${new URLSearchParams({ query })}`)).results.bindings;
    });
  await publish(project, files(project));
  await open({ query: "SELECT * { ?loan ex:of ?book }" });
  await button("Run").click();

  await test.step("few rows are in the page, and the keyboard reaches all", async () => {
    await expect(outcome).toContainText("100,000 rows in");
    await grid.press("Control+End");
    await expect(grid.getByRole("rowheader", { name: "100,000" })).toBeInViewport();
    await expect(page.getByRole("group", { name: "Whole value" })).toContainText("http://library.test/book/");
    expect(await grid.getByRole("row").count()).toBeLessThan(60);
    await inspect(page, "query-long");
    await grid.press("Home");
    await grid.press("Enter");
    await expect(page.getByRole("heading", { name: "ex:loan/" })).toBeVisible();
    await page.goBack();
    await expect(grid.getByRole("rowheader", { name: "99,999" })).toBeInViewport();
    await tab("Graph").click();
    await expect(page.getByText(/Only the first \d+ of 100,000 rows are drawn/)).toBeVisible();
  });

  await test.step("the page holds only so many rows, but a download has all", async () => {
    const digits = (name: string) => `VALUES ?${name} { ${[...Array(60).keys()].map((n) => `"${n}"`).join(" ")} }`;
    await run(`SELECT * { ${digits("a")} ${digits("b")} ${digits("c")} }`);
    await expect(page.getByText("This page holds only the first 200,000 rows.")).toBeVisible();
    await expect(page.getByText("Nothing to draw")).toBeVisible();
    await tab("Table").click();
    expect(
      String(await download("CSV"))
        .trim()
        .split("\n"),
    ).toHaveLength(1 + 60 ** 3);
  });

  await test.step("rows show before the end, and Cancel stops the SQL", async () => {
    await run("SELECT ?s { { ?s ex:of ?book } UNION { ?s a ex:Endless } }");
    await expect(grid).toContainText("ex:loan/");
    await asleep().toHaveLength(1);
    await button("Cancel").click();
    await expect(page.getByText("This answer is incomplete")).toBeVisible();
    await asleep().toHaveLength(0);
  });

  await test.step("a failure after the first rows is not taken for the end", async () => {
    expectedErrors.push(/ERR_INCOMPLETE_CHUNKED_ENCODING/);
    await run("SELECT ?s { { ?s ex:of ?book } UNION { ?s a ex:Failing } }");
    await expect(page.getByRole("alert")).toContainText("The answer broke off");
    await expect(outcome).toContainText("Failed after");
  });

  await test.step("a measurement can be stopped, and leaving stops a run", async () => {
    await run("SELECT * { ?s a ex:Endless }");
    await tab("Explain").click();
    await button("Measure").click();
    await asleep().toHaveLength(2);
    await button("Stop measuring").click();
    await asleep().toHaveLength(1);
    await page.goto(`/#/projects/${project}/resource`);
    await asleep().toHaveLength(0);
  });
});
