import { notify } from "./Toasts";

/** Puts a text on the clipboard, and says whether that worked. A page on plain HTTP has none. */
export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify("Copied.");
  } catch {
    notify("The browser does not let this page copy. Select the text and copy it yourself.", "warning");
  }
}
