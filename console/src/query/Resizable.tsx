import { type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { Panel } from "../ui/Page";
import styles from "./QueryPage.module.css";
import own from "./Resizable.module.css";

const STEPS: Record<string, number | undefined> = { ArrowUp: -40, ArrowDown: 40 };

/** The editor's panel. A pointer drags its corner, and the keyboard moves its lower edge. */
export function Resizable({ children }: { children: ReactNode }) {
  const panel = useRef<HTMLElement>(null);
  const [percent, setPercent] = useState(0);

  function measure() {
    setPercent(Math.round((100 * (panel.current?.offsetHeight ?? 0)) / innerHeight));
  }

  function move(event: KeyboardEvent) {
    const step = STEPS[event.key];
    if (!step || !panel.current) return;
    event.preventDefault();
    panel.current.style.height = `${panel.current.offsetHeight + step}px`;
    measure();
  }

  return (
    <Panel flush ref={panel} className={styles.editor}>
      {children}
      <div
        className={own.edge}
        role="separator"
        aria-label="Height of the editor"
        aria-valuenow={percent}
        tabIndex={0}
        onFocus={measure}
        onKeyDown={move}
      />
    </Panel>
  );
}
