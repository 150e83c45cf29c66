import { strFromU8, strToU8 } from "fflate";
import { expect, test, vi } from "vitest";
import { cache } from "../api/cache";
import { Cell } from "../ui/cell";
import { Draft, type Work } from "./draft";
import { type Files, filesQuery, uploadRevision } from "./files";

vi.mock("../api/client", () => ({}));
vi.mock("../ui/stored", () => ({ stored: () => new Cell(undefined) }));
vi.mock("./files", async (actual) => ({ ...(await actual()), uploadRevision: vi.fn() }));

/** A draft of the published revision "first". The platform answers the next upload with "second", after `meanwhile`. */
function editing(meanwhile: (draft: Draft) => void = () => {}) {
  const files: Files = new Map([["a.dl", strToU8("stored")]]);
  cache.setQueryData(filesQuery("shop", "first").queryKey, files);
  const kept = new Cell<Work | undefined>(undefined);
  const draft = () => new Draft("shop", kept.get() ?? { base: "first", changes: {}, over: "first" }, files, kept);
  const upload = vi.mocked(uploadRevision).mockReset().mockResolvedValue("third");
  upload.mockImplementationOnce(() => {
    meanwhile(draft());
    return Promise.resolve("second");
  });
  const sent = () => [...(upload.mock.lastCall?.[1] ?? [])].map(([path, bytes]) => `${path}: ${strFromU8(bytes)}`);
  draft().write("a.dl", "typed");
  draft().write("b.dl", "new");
  return { draft, kept, upload, sent };
}

test.each<[string, (draft: Draft) => void, Partial<Work> | undefined]>([
  ["nothing", () => {}, {}],
  ["typing", (draft) => draft.write("a.dl", "more"), { changes: { "a.dl": "more" } }],
  ["an undone edit", (draft) => draft.write("a.dl", "stored"), { changes: { "a.dl": "stored" } }],
  ["a new file's removal", (draft) => draft.write("b.dl", null), { changes: { "b.dl": null } }],
  ["Edit from here", (draft) => draft.startFrom("older", "first"), { base: "older" }],
  ["Discard", (draft) => draft.discard(), undefined],
])("%s during a save holds after it", async (_name, meanwhile, work) => {
  const { draft, kept, sent } = editing(meanwhile);
  await draft().save();
  expect(sent()).toEqual(["a.dl: typed", "b.dl: new"]);
  expect(kept.get()).toEqual(work && { base: "second", changes: {}, over: "first", ...work });
});

test("a save that begins during an upload has its file", async () => {
  const { draft, kept, sent } = editing();
  await Promise.all([draft().save({ "c.csv": strToU8("id") }), draft().save()]);
  expect(sent()).toContain("c.csv: id");
  expect(kept.get()?.base).toBe("third");
});

test("a failed save keeps the changes, and holds up no later one", async () => {
  const { draft, upload } = editing(() => {
    throw new Error("refused");
  });
  await expect(draft().save()).rejects.toThrow("refused");
  expect(draft().unsaved).toEqual(["a.dl", "b.dl"]);
  upload.mockResolvedValue("first");
  const publishing = draft();
  publishing.published(await publishing.save());
  expect(draft().work).toEqual({ base: "first", changes: {}, over: "first" });
});
