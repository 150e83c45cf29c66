import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useDraft } from "../draft/draft";
import { addMapping } from "../draft/settings";
import { textOf } from "../draft/text";
import { Dialog } from "../ui/Dialog";
import { Field, Form, Submit } from "../ui/Form";

const STARTER = `@prefix ex: <http://example.org/> .

# A rule reads "triples :- rows", as in:
#
# ex:Book(ex:book/{?id}),
# ex:title(ex:book/{?id}, ?title)
#   :- library.book(id: ?id, title: ?title) .
`;

export function NewMapping({ onAdded, onClose }: { onAdded: (path: string) => void; onClose: () => void }) {
  const draft = useDraft();
  const [name, setName] = useState("");
  const [upload, setUpload] = useState<File>();
  const add = useMutation({
    mutationFn: async () => {
      const path = name.includes(".") ? name.trim() : `${name.trim()}.dl`;
      if (path.split("/").some((part) => /^\.*$|[\\:$]/.test(part))) throw new Error(`“${path}” cannot name a file.`);
      if (draft.paths.includes(path)) throw new Error(`The project already has a file ${path}.`);
      const text = upload ? textOf(new Uint8Array(await upload.arrayBuffer())) : path.endsWith(".dl") ? STARTER : "";
      if (text === undefined) throw new Error(`${upload?.name} is not text, so it is no mapping.`);
      draft.editSettings((document) => addMapping(document, path));
      draft.write(path, text);
      return path;
    },
    onSuccess: (path) => {
      onClose();
      onAdded(path);
    },
    meta: { inline: true },
  });

  function choose(file: File | undefined) {
    setUpload(file);
    if (file) setName(file.name);
  }

  return (
    <Dialog title="New mapping" onClose={onClose}>
      <Form onSubmit={() => add.mutate()}>
        <Field label="File name">
          <input required placeholder="books.dl" value={name} onChange={(event) => setName(event.target.value)} />
        </Field>
        <Field label="Start from a file" hint="Optional. Datalog, R2RML, RML, YARRRML, CSVW or OBDA.">
          <input type="file" onChange={(event) => choose(event.target.files?.[0])} />
        </Field>
        <Submit verb="Add" action={add} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}
