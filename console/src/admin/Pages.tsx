import { ChevronLeft, ChevronRight } from "lucide-react";
import type { MouseEvent } from "react";
import { LinkButton } from "../ui/Button";

type Way = { label: string; to: string } | false;

/** The links below a long list. */
export function Pages({ back, on }: { back: Way; on: Way }) {
  if (!back && !on) return null;
  return (
    <nav className="row end" aria-label="Pages">
      {back && (
        <LinkButton icon={ChevronLeft} to={back.to} onClick={toTop}>
          {back.label}
        </LinkButton>
      )}
      {on && (
        <LinkButton icon={ChevronRight} to={on.to} onClick={toTop}>
          {on.label}
        </LinkButton>
      )}
    </nav>
  );
}

function toTop(event: MouseEvent): void {
  event.currentTarget.closest("main")?.scrollTo(0, 0);
}
