import { ArrowLeft, ArrowRight, Minus, Plus } from "lucide-react";
import { Fragment, useState } from "react";
import { useSearchParams } from "react-router";
import type { Schemas } from "../api/client";
import { Iri } from "../rdf/Term";
import { Button } from "../ui/Button";
import { Field, Fields, Form } from "../ui/Form";
import { count } from "../ui/format";
import { Panel } from "../ui/Page";
import { conditionText, tupleText } from "./conditions";
import { Outcome } from "./Outcome";
import styles from "./Results.module.css";
import type { Trials } from "./trials";

const MOST_ALTERNATIVES = 20;

interface TryProps {
  trials: Trials;
  /** Undefined if only running the function can tell. */
  parameters?: string[];
  example?: string;
  linker?: boolean;
}

/** Runs the draft's function in both directions. The values last tried are in the address. */
export function TryIt({ trials: { forward, inverse }, parameters, example = "", linker }: TryProps) {
  const [search, setSearch] = useSearchParams();
  const [typed, setTyped] = useState(search.has("arg") ? search.getAll("arg") : [example]);
  const values = parameters?.map((_, place) => typed[place] ?? "") ?? typed;
  const [typedIri, setTypedIri] = useState<string>();
  // Until another is typed, the way back starts where the way forward ended.
  const iri = typedIri ?? forward.last.data?.iri ?? "";
  const nameOf = (place: number) => parameters?.[place] ?? `argument ${place + 1}`;

  function runForward() {
    forward.run(values);
    setTypedIri(undefined);
    inverse.last.reset();
    setSearch({ arg: values }, { replace: true });
  }
  return (
    <Panel title="Try it" actions={<span className="muted">on the draft</span>}>
      <Form aria-label="Forward" onSubmit={runForward}>
        <Fields>
          {values.map((value, place) => (
            <Field key={place} label={nameOf(place)}>
              <input value={value} onChange={({ target }) => setTyped(values.with(place, target.value))} />
            </Field>
          ))}
        </Fields>
        <div className="row">
          <Button type="submit" tone="primary" icon={ArrowRight} busy={forward.last.isPending}>
            Get the IRI
          </Button>
          {!parameters && (
            <Button tone="quiet" icon={Plus} onClick={() => setTyped([...values, ""])}>
              Argument
            </Button>
          )}
          {!parameters && values.length > 1 && (
            <Button
              tone="quiet"
              icon={Minus}
              label="One argument fewer"
              onClick={() => setTyped(values.slice(0, -1))}
            />
          )}
        </div>
      </Form>
      <Outcome label="The IRI" trial={forward}>
        {(result) => (
          <div className={styles.result}>
            <span className="muted">{tupleText(result.arguments)} gives</span>
            {result.iri === null ? (
              <strong>No IRI, so its triples do not exist.</strong>
            ) : (
              <Iri iri={result.iri} plain />
            )}
          </div>
        )}
      </Outcome>

      <hr className={styles.rule} />
      <Form aria-label="Backward" onSubmit={() => inverse.run(iri.trim())}>
        <Field label="IRI" hint="Backward: the rows that a query for it reads.">
          <input required spellCheck={false} value={iri} onChange={({ target }) => setTypedIri(target.value)} />
        </Field>
        <div className="row">
          <Button type="submit" icon={ArrowLeft} busy={inverse.last.isPending}>
            Find the values
          </Button>
        </div>
      </Form>
      <Outcome label="The values" trial={inverse}>
        {({ alternatives }) => <Alternatives {...{ alternatives, nameOf, linker }} />}
      </Outcome>
    </Panel>
  );
}

interface AlternativesProps {
  alternatives: Schemas["InverseResult"]["alternatives"];
  nameOf: (place: number) => string;
  linker?: boolean;
}

function Alternatives({ alternatives, nameOf, linker }: AlternativesProps) {
  if (!alternatives?.length) {
    const none = linker
      ? "The ledger links no value to this IRI. Queries add links to it; tries on a draft do not."
      : "No value gives this IRI, so no row is read.";
    return (
      <div className={styles.result}>
        <strong>{alternatives ? "None" : "Unknown"}</strong>
        <span className="muted">{alternatives ? none : "No inverse can tell, so a query tries every value."}</span>
      </div>
    );
  }
  const more = alternatives.length - MOST_ALTERNATIVES;
  return (
    <div className={styles.result}>
      <span className="muted">It can come from rows where</span>
      <ul>
        {alternatives.slice(0, MOST_ALTERNATIVES).map((conditions, index) => (
          <li key={index}>
            {index > 0 && <span className="muted">or </span>}
            {conditions.map((condition, place) => (
              <Fragment key={place}>
                {place > 0 && " and "}
                <strong>{nameOf(place)}</strong> {conditionText(condition)}
              </Fragment>
            ))}
          </li>
        ))}
      </ul>
      {more > 0 && <span className="muted">or {count(more, "more alternative")}</span>}
    </div>
  );
}
