import { useEffect, useEffectEvent } from "react";

/** Takes the keys of the whole page, wherever the focus is, except under a dialog. */
export function usePageKeys(handle: (event: KeyboardEvent) => void): void {
  const onKey = useEffectEvent(handle);
  useEffect(() => {
    const listener = (event: KeyboardEvent) => {
      if (!document.querySelector("dialog[open]")) onKey(event);
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
