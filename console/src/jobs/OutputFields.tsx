import { Checkbox, Field, Fields } from "../ui/Form";
import { COMPRESSIONS, FORMATS, type Output } from "./jobs";

export function OutputFields({ value, onChange }: { value: Output; onChange: (output: Output) => void }) {
  return (
    <>
      <Fields>
        <Field label="Format">
          <select
            value={value.format}
            onChange={(event) => onChange({ ...value, format: event.target.value as Output["format"] })}
          >
            {options(FORMATS)}
          </select>
        </Field>
        <Field label="Compression">
          <select
            value={value.compression}
            onChange={(event) => onChange({ ...value, compression: event.target.value as Output["compression"] })}
          >
            {options(COMPRESSIONS)}
          </select>
        </Field>
      </Fields>
      <Checkbox checked={value.strict} onChange={(event) => onChange({ ...value, strict: event.target.checked })}>
        Strict: fail on an invalid IRI or an ill-typed literal
      </Checkbox>
    </>
  );
}

export function options(labels: Record<string, string>) {
  return Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}
