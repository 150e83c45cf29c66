import { strToU8 } from "fflate";
import type { Document } from "yaml";
import type { Draft } from "../draft/draft";
import { editSettings, PROJECT_FILE } from "../draft/settings";

/** Saves the draft with a file, and with the edit that names it: both, or if that fails neither. */
export async function upload(draft: Draft, path: string, file: File, edit?: (settings: Document) => void) {
  const settings = edit && { [PROJECT_FILE]: strToU8(editSettings(draft.text(PROJECT_FILE) ?? "", edit)) };
  await draft.save({ ...settings, [path]: new Uint8Array(await file.arrayBuffer()) });
}
