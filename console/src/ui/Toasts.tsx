import { X } from "lucide-react";
import { Button } from "./Button";
import { Cell, useCell } from "./cell";
import { Notice, type Tone } from "./Notice";
import styles from "./Toasts.module.css";

const toasts = new Cell<{ text: string; tone: Tone }[]>([]);

/** Says what has just happened. Good news goes by itself; the rest stays until it is dismissed. */
export function notify(text: string, tone: Tone = "success"): void {
  toasts.set([...toasts.get().filter((toast) => toast.text !== text), { text, tone }].slice(-3));
  if (tone === "success" || tone === "info") setTimeout(() => dismiss(text), 4000);
}

function dismiss(text: string): void {
  toasts.set(toasts.get().filter((toast) => toast.text !== text));
}

export function Toasts() {
  return (
    <section className={styles.toasts} aria-label="Messages" aria-live="polite">
      {useCell(toasts).map(({ text, tone }) => (
        <div key={text}>
          <Notice tone={tone}>{text}</Notice>
          <Button tone="quiet" icon={X} label="Dismiss" onClick={() => dismiss(text)} />
        </div>
      ))}
    </section>
  );
}
