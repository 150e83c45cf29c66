import { type ComponentProps, useEffect, useRef } from "react";

type Props = Omit<ComponentProps<"input">, "value" | "onChange"> & { value: string; onChange: (text: string) => void };

/** An input for a text of the address. That changes a moment after each key, so it counts only while nobody types. */
export function SearchBox({ value, onChange, ...rest }: Props) {
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = value;
  }, [value]);
  return <input ref={input} type="search" onChange={(event) => onChange(event.target.value)} {...rest} />;
}
