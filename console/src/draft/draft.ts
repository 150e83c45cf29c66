import { strToU8 } from "fflate";
import { createContext, use } from "react";
import type { Document } from "yaml";
import { cache } from "../api/cache";
import type { Schemas } from "../api/client";
import { refresh } from "../projects/project";
import type { Cell } from "../ui/cell";
import { type Changes, type Files, filesQuery, uploadRevision, withChanges } from "./files";
import { editSettings, PROJECT_FILE, readSettings, type Settings } from "./settings";
import { textOf } from "./text";

/** Work that is not published, as the browser keeps it. */
export interface Work {
  /** The stored revision that the changes apply to. */
  base: string | null;
  changes: Changes;
  /** The revision that was published when the work began, to notice another editor. */
  over: string | null;
}

/** Saves take turns, or the slower of two would leave out the other's upload. */
let lastSave: Promise<unknown> = Promise.resolve();

/** A project's files as one editor has them: a stored revision, and changes that the browser keeps until they are saved. */
export class Draft {
  readonly paths: string[];
  readonly settings: Settings;
  /** The draft as the routes under `draft` take it. */
  readonly request: Schemas["Draft"];

  constructor(
    readonly project: string,
    readonly work: Work,
    private readonly stored: Files,
    private readonly kept: Cell<Work | undefined>,
  ) {
    const all = new Set([...stored.keys(), ...Object.keys(work.changes)]);
    this.paths = [...all].filter((path) => work.changes[path] !== null).sort();
    this.settings = readSettings(this.text(PROJECT_FILE) ?? "");
    this.request = { revision: work.base ?? undefined, files: work.changes };
  }

  /** The paths whose changes are only in this browser. */
  get unsaved(): string[] {
    return Object.keys(this.work.changes);
  }

  files(): Files {
    return withChanges(this.stored, this.work.changes);
  }

  /** Undefined if there is no such file, or it is not text. */
  text(path: string): string | undefined {
    return this.textIn(this.work, path);
  }

  /** Replaces or adds a text file, or with null removes any file. */
  write(path: string, text: string | null): void {
    const work = this.latest();
    const changes = Object.fromEntries(Object.entries(work.changes).filter(([changed]) => changed !== path));
    const asStored = text === null ? !this.stored.has(path) : text === this.storedText(path);
    if (!asStored || work.base !== this.work.base) changes[path] = text;
    this.keep({ ...work, changes });
  }

  editSettings(edit: (document: Document) => void): void {
    this.write(PROJECT_FILE, editSettings(this.textIn(this.latest(), PROJECT_FILE) ?? "", edit));
  }

  /** Stores the draft as a revision, with any uploaded files, and gives its id. What is typed meanwhile stays unsaved. */
  save(uploads: Changes<Uint8Array> = {}): Promise<string> {
    const saving = lastSave.then(() => this.store(uploads));
    lastSave = saving.catch(() => undefined);
    return saving;
  }

  /** Saves the draft with a file, and with the edit that names it: both, or if that fails neither. */
  async upload(path: string, bytes: Uint8Array, edit?: (document: Document) => void): Promise<void> {
    const settings = edit && { [PROJECT_FILE]: strToU8(editSettings(this.text(PROJECT_FILE) ?? "", edit)) };
    await this.save({ ...settings, [path]: bytes });
  }

  /** Goes on from another revision, and drops the unsaved changes. */
  startFrom(base: string, published: string | null): void {
    this.keep({ base, changes: {}, over: published });
  }

  /** After its revision is published, the draft is only what has been typed since. */
  published(revision: string): void {
    const work = this.kept.get();
    if (work) this.keep({ ...work, over: revision });
  }

  discard(): void {
    this.kept.set(undefined);
  }

  private async store(uploads: Changes<Uint8Array>): Promise<string> {
    const wasKept = this.kept.get() !== undefined;
    const before = this.latest();
    const start = await cache.ensureQueryData(filesQuery(this.project, before.base));
    const files = withChanges(start, { ...before.changes, ...uploads });
    const base = await uploadRevision(this.project, files);
    cache.setQueryData(filesQuery(this.project, base).queryKey, files);

    const now = this.latest();
    const abandoned = now.base !== before.base || (wasKept && !this.kept.get());
    if (!abandoned) this.keep({ ...now, base, changes: changedBetween(before.changes, now.changes, start) });
    // Only now, or the list of revisions would move the draft first.
    await refresh(this.project);
    return base;
  }

  /** Several changes may come before the next render makes a new draft. */
  private latest(): Work {
    return this.kept.get() ?? { ...this.work, changes: {} };
  }

  /** With nothing of its own, a draft follows what is published. */
  private keep(work: Work): void {
    this.kept.set(work.base === work.over && Object.keys(work.changes).length === 0 ? undefined : work);
  }

  private textIn(work: Work, path: string): string | undefined {
    return Object.hasOwn(work.changes, path) ? (work.changes[path] ?? undefined) : this.storedText(path);
  }

  private storedText(path: string): string | undefined {
    const bytes = this.stored.get(path);
    return bytes && textOf(bytes);
  }
}

/** What leads from one set of changes to a later one. A change that was undone brings back the file of `start`. */
function changedBetween(before: Changes, after: Changes, start: Files): Changes {
  const undone = Object.keys(before).map((path): [string, string | null] => {
    const bytes = start.get(path);
    return [path, (bytes && textOf(bytes)) ?? null];
  });
  const all = Object.entries({ ...Object.fromEntries(undone), ...after });
  return Object.fromEntries(all.filter(([path, text]) => before[path] !== text));
}

export const DraftContext = createContext<Draft | undefined>(undefined);

export function useDraft(): Draft {
  const draft = use(DraftContext);
  if (!draft) throw new Error("this screen has no draft");
  return draft;
}
