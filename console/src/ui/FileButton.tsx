import { type ComponentProps, useRef } from "react";
import { Button } from "./Button";

type FileButtonProps = ComponentProps<typeof Button> & { accept?: string; onFile: (file: File) => void };

/** A button that asks for a file. */
export function FileButton({ accept, onFile, ...rest }: FileButtonProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...rest} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept={accept}
        onChange={({ target }) => {
          const file = target.files?.[0];
          // Otherwise the same file could not be chosen twice.
          target.value = "";
          if (file) onFile(file);
        }}
      />
    </>
  );
}
