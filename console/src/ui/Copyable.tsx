import { Check, Copy } from "lucide-react";
import { useRef, useState } from "react";
import { Button } from "./Button";
import styles from "./Copyable.module.css";

/** A text to take elsewhere. `what` names it, as in "the token". */
export function Copyable({ what, children: text }: { what: string; children: string }) {
  const element = useRef<HTMLPreElement>(null);
  const [copied, setCopied] = useState(false);
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // A page on plain HTTP has no clipboard, so the text is selected for the keyboard's own command.
      if (element.current) getSelection()?.selectAllChildren(element.current);
    }
  }
  return (
    <div className={styles.copyable}>
      <pre ref={element}>{text}</pre>
      <Button
        tone="quiet"
        icon={copied ? Check : Copy}
        label={`${copied ? "Copied" : "Copy"} ${what}`}
        onClick={() => void copy()}
        onBlur={() => setCopied(false)}
      />
    </div>
  );
}
