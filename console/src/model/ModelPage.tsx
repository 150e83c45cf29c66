import { Waypoints } from "lucide-react";
import { useSearchParams } from "react-router";
import { at, useProject } from "../projects/project";
import { useVocabulary, type Vocabulary } from "../rdf/vocabulary";
import { LinkButton } from "../ui/Button";
import { Page, Panel } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import { SideList } from "../ui/Tabs";
import { KindPanel } from "./KindPanel";
import { nameOf } from "./layout";
import { type Kind, kindsOf } from "./model";
import styles from "./Model.module.css";
import { Picture } from "./Picture";

export default function ModelPage() {
  const { name, published } = useProject();
  const vocabulary = useVocabulary();
  return (
    <Page fill title="Model" summary="The published classes and properties, and the sources that feed them.">
      {published ? (
        <Loaded query={vocabulary}>{(found) => <Model vocabulary={found} />}</Loaded>
      ) : (
        <Panel className="grow">
          <Empty
            icon={Waypoints}
            title="Nothing is published yet"
            action={<LinkButton to={at(name)}>See the next step</LinkButton>}
          >
            The picture appears once the project has a published mapping.
          </Empty>
        </Panel>
      )}
    </Page>
  );
}

function Model({ vocabulary }: { vocabulary: Vocabulary }) {
  const wanted = useSearchParams()[0].get("class");
  const { prefixes } = vocabulary;
  const kinds = kindsOf(vocabulary);
  const chosen = kinds.find(({ iri }) => iri === wanted) ?? kinds[0];
  const linkOf = (kind: Kind) => `?${new URLSearchParams({ class: kind.iri })}`;
  const choices = kinds.map((kind) => ({ to: linkOf(kind), label: nameOf(kind, prefixes), current: kind === chosen }));
  return (
    <div className={styles.model}>
      <Panel flush>
        <Picture vocabulary={vocabulary} chosen={chosen?.iri} linkOf={linkOf} />
      </Panel>
      <Panel flush title="Classes">
        <SideList label="Classes" choices={choices} />
      </Panel>
      {chosen && <KindPanel kind={chosen} prefixes={prefixes} />}
    </div>
  );
}
