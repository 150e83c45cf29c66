import { type ChangeEvent, useId } from "react";
import { Field, Fields } from "../ui/Form";
import { formatOf, FORMATS, type Option } from "./formats";
import type { FileKeys } from "./upload";

const DELIMITERS = { "": "Detect", ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" };
const ENCODINGS = ["UTF-8", "UTF-16", "ISO-8859-1", "windows-1252", "Shift_JIS"];

interface Props {
  keys: FileKeys;
  sheets: string[];
  onChange: (keys: FileKeys) => void;
}

/** How a file is read. */
export function FileOptions({ keys, sheets, onChange }: Props) {
  const id = useId();
  const format = formatOf(keys.file, keys.format);
  const has = (option: Option, of = format) => (FORMATS[of].options as Option[]).includes(option);
  const bind = (key: Option) => ({
    value: keys[key],
    onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      onChange({ ...keys, [key]: event.target.value }),
  });

  function choose(named: string) {
    const chosen = formatOf("", named);
    const stale = FORMATS[format].options
      .filter((option) => !has(option, chosen))
      .map((option) => [option, ""] as const);
    onChange({ ...keys, ...Object.fromEntries(stale), format: chosen === formatOf(keys.file) ? "" : chosen });
  }

  return (
    <>
      <Fields>
        <Field label="Format">
          <select value={format} onChange={(event) => choose(event.target.value)}>
            {Object.entries(FORMATS).map(([value, { label }]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </select>
        </Field>
        {has("delimiter") && (
          <Field label="Delimiter">
            <select {...bind("delimiter")}>
              {Object.keys({ ...DELIMITERS, [keys.delimiter]: "" }).map((value) => (
                <option key={value} value={value}>
                  {DELIMITERS[value as keyof typeof DELIMITERS] ?? value}
                </option>
              ))}
            </select>
          </Field>
        )}
        {has("sheet") && (
          <Field label="Sheet">
            {sheets.length > 0 ? (
              <select {...bind("sheet")}>
                {[...new Set(["", ...sheets, keys.sheet])].map((sheet) => (
                  <option key={sheet} value={sheet}>
                    {sheet || "The first with data"}
                  </option>
                ))}
              </select>
            ) : (
              <input placeholder="The first with data" {...bind("sheet")} />
            )}
          </Field>
        )}
        {has("encoding") && (
          <Field label="Encoding">
            <input list={id} placeholder="Detect" {...bind("encoding")} />
          </Field>
        )}
      </Fields>
      {has("iterator") && (
        <Field
          label="Iterator"
          hint={`The ${format === "xml" ? "XPath" : "JSONPath"} of the records. Without it, each document is one.`}
        >
          <input
            spellCheck={false}
            placeholder={format === "xml" ? "/list/item" : "$.items[*]"}
            {...bind("iterator")}
          />
        </Field>
      )}
      <datalist id={id}>
        {ENCODINGS.map((encoding) => (
          <option key={encoding} value={encoding} />
        ))}
      </datalist>
    </>
  );
}
