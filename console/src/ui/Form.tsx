import { cloneElement, type ComponentProps, type ReactElement, type ReactNode, useId } from "react";
import { Button } from "./Button";
import styles from "./Form.module.css";
import { ProblemNotice } from "./Notice";

export function Form({ onSubmit, ...rest }: Omit<ComponentProps<"form">, "onSubmit"> & { onSubmit: () => void }) {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit();
      }}
      {...rest}
    />
  );
}

interface FieldProps {
  label: string;
  hint?: ReactNode;
  /** One input, select or textarea. */
  children: ReactElement<{ id?: string; "aria-describedby"?: string }>;
}

export function Field({ label, hint, children }: FieldProps) {
  const id = useId();
  const hintId = hint ? `${id}-hint` : undefined;
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      {cloneElement(children, { id, "aria-describedby": hintId })}
      {hint && <small id={hintId}>{hint}</small>}
    </div>
  );
}

/** Fields side by side, as far as they fit. */
export function Fields({ children }: { children: ReactNode }) {
  return <div className={styles.fields}>{children}</div>;
}

export function Checkbox({ children, ...rest }: ComponentProps<"input">) {
  return (
    <label className={styles.checkbox}>
      <input type="checkbox" {...rest} />
      <span>{children}</span>
    </label>
  );
}

/** The buttons that end a form or a dialog. */
export function Actions({ children }: { children: ReactNode }) {
  return <div className={styles.actions}>{children}</div>;
}

interface SubmitProps {
  verb: string;
  /** The mutation that submitting starts. */
  action: { error: unknown; isPending: boolean };
  onCancel: () => void;
}

/** The usual end of a dialog's form: why it failed, and its two buttons. */
export function Submit({ verb, action, onCancel }: SubmitProps) {
  return (
    <>
      <ProblemNotice error={action.error} />
      <Actions>
        <Button onClick={onCancel}>Cancel</Button>
        <Button type="submit" tone="primary" busy={action.isPending}>
          {verb}
        </Button>
      </Actions>
    </>
  );
}
