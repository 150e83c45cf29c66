import { Field } from "../ui/Form";

export function NameField({ value, onChange }: { value: string; onChange: (name: string) => void }) {
  return (
    <Field label="Name" hint="What mappings call this source.">
      <input required spellCheck={false} value={value} onChange={(event) => onChange(event.target.value)} />
    </Field>
  );
}
