import { useMutation } from "@tanstack/react-query";
import { X } from "lucide-react";
import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { Button } from "./Button";
import styles from "./Dialog.module.css";
import { Actions } from "./Form";
import { ProblemNotice } from "./Notice";

interface DialogProps {
  title: string;
  /** Without it, the dialog cannot be dismissed. */
  onClose?: () => void;
  wide?: boolean;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. The first control of its content takes the focus. */
export function Dialog({ title, onClose, wide, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    return () => {
      dialog?.close();
      queueMicrotask(keepFocus);
    };
  }, []);
  return (
    <dialog
      ref={element}
      className={styles.dialog}
      data-wide={wide}
      aria-labelledby={titleId}
      closedby={onClose ? "closerequest" : "none"}
      onCancel={(event) => {
        // A file chooser's cancel event comes this way too.
        if (event.target !== element.current) return;
        event.preventDefault();
        onClose?.();
      }}
    >
      <h2 id={titleId}>{title}</h2>
      <div className="stack">{children}</div>
      {onClose && <Button tone="quiet" icon={X} label="Close" onClick={onClose} />}
    </dialog>
  );
}

/** The button that opened a dialog may have gone with what it acted on. */
function keepFocus(): void {
  if (document.activeElement === document.body) document.querySelector("main")?.focus({ preventScroll: true });
}

interface ConfirmProps {
  title: string;
  /** The name of the button that does it. */
  verb: string;
  /** The name of the button that does not, where "Cancel" would mislead. */
  refusal?: string;
  tone?: "danger" | "primary";
  action: () => unknown;
  onClose: () => void;
  children: ReactNode;
}

/** Asks before an action, and closes when that has succeeded. */
export function Confirm({ title, verb, refusal = "Cancel", tone = "danger", action, onClose, children }: ConfirmProps) {
  const run = useMutation({ mutationFn: async () => await action(), onSuccess: onClose, meta: { inline: true } });
  return (
    <Dialog title={title} onClose={onClose}>
      <div>{children}</div>
      <ProblemNotice error={run.error} />
      <Actions>
        <Button onClick={onClose}>{refusal}</Button>
        <Button tone={tone} busy={run.isPending} onClick={() => run.mutate()}>
          {verb}
        </Button>
      </Actions>
    </Dialog>
  );
}
