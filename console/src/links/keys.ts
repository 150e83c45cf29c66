import { usePageKeys } from "../ui/usePageKeys";
import type { Queue } from "./queue";

const MOVES = new Map([
  ["j", 1],
  ["arrowdown", 1],
  ["arrowright", 1],
  ["k", -1],
  ["arrowup", -1],
  ["arrowleft", -1],
]);

/** Works the queue from the keyboard, wherever the focus is, except in a field or under a dialog. */
export function useKeys(queue: Queue, typeIri: () => void): void {
  usePageKeys((event) => {
    const key = event.key.toLowerCase();
    const isDigit = /^[1-9]$/.test(key);
    // Some keyboards need Shift for their digits.
    if (event.ctrlKey || event.metaKey || event.altKey || (event.shiftKey && !isDigit)) return;
    if (event.target instanceof Element && event.target.closest("input, textarea, select")) return;

    const move = MOVES.get(key);
    if (move) queue.move(move);
    // A key that is held down would decide links that nobody has read.
    else if (event.repeat) return;
    else if (isDigit) queue.pick(Number(key) - 1);
    else if (key === "a") queue.accept();
    else if (key === "r") queue.reject();
    else if (key === "c") typeIri();
    else if (key === "u") queue.back();
    else return;
    event.preventDefault();
  });
}
