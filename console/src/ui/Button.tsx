import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { Link, type LinkProps } from "react-router";
import styles from "./Button.module.css";

interface Look {
  tone?: "plain" | "primary" | "danger" | "quiet";
  icon?: LucideIcon;
  /** The name of a button that shows only its icon. */
  label?: string;
}

/** A `busy` button ignores clicks but is not disabled, which would lose the keyboard's place. */
export function Button({
  tone,
  icon,
  label,
  busy,
  children,
  onClick,
  ...rest
}: Look & ComponentProps<"button"> & { busy?: boolean }) {
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      {...look(tone, label)}
      aria-busy={busy}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function LinkButton({ tone, icon: Icon, label, children, ...rest }: Look & LinkProps) {
  return (
    <Link {...look(tone, label)} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </Link>
  );
}

function look(tone: Look["tone"], label: string | undefined) {
  return { className: styles.button, "data-tone": tone, "aria-label": label, title: label };
}
