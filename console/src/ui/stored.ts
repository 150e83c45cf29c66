import { Cell } from "./cell";
import { notify } from "./Toasts";

/** A cell that outlasts the page, and is the same in every tab. Its value is JSON, or undefined. */
class Stored<T> extends Cell<T | undefined> {
  constructor(private readonly key: string) {
    super(read<T>(key));
    addEventListener("storage", (event) => {
      if (event.key === key) super.set(read<T>(key));
    });
  }

  override set(value: T | undefined): void {
    super.set(value);
    try {
      if (value === undefined) localStorage.removeItem(this.key);
      else localStorage.setItem(this.key, JSON.stringify(value));
    } catch {
      notify("The browser's storage is full or off, so your edits last only while this page is open.", "danger");
    }
  }
}

const cells = new Map<string, Cell<unknown>>();

export function stored<T>(...name: string[]): Cell<T | undefined> {
  const key = ["virga", ...name].join("/");
  const cell = cells.get(key) ?? new Stored(key);
  cells.set(key, cell);
  return cell as Cell<T | undefined>;
}

function read<T>(key: string): T | undefined {
  try {
    return (JSON.parse(localStorage.getItem(key) ?? "null") as T | null) ?? undefined;
  } catch {
    return undefined;
  }
}
