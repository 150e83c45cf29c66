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
  async save(uploads: Changes<Uint8Array> = {}): Promise<string> {
    const before = this.latest();
    const start = await cache.ensureQueryData(filesQuery(this.project, before.base));
    const files = withChanges(start, { ...before.changes, ...uploads });
    const base = await uploadRevision(this.project, files);
    cache.setQueryData(filesQuery(this.project, base).queryKey, files);

    const typed = Object.entries(this.latest().changes).filter(([path, text]) => before.changes[path] !== text);
    this.keep({ base, changes: Object.fromEntries(typed), over: before.over });
    // Only now, or the list of revisions would move the draft first, and a later save could overtake this one.
    await refresh(this.project);
    return base;
  }

  /** Goes on from another revision, and drops the unsaved changes. */
  startFrom(base: string, published: string | null): void {
    this.keep({ base, changes: {}, over: published });
  }

  /** After its revision is published, the draft is only what has been typed since. */
  published(revision: string): void {
    this.keep({ ...this.latest(), over: revision });
  }

  discard(): void {
    this.kept.set(undefined);
  }

  /** Several changes may come before the next render makes a new draft. */
  private latest(): Work {
    return this.kept.get() ?? this.work;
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

export const DraftContext = createContext<Draft | undefined>(undefined);

export function useDraft(): Draft {
  const draft = use(DraftContext);
  if (!draft) throw new Error("this screen has no draft");
  return draft;
}
