import { Compass } from "lucide-react";
import type { ReactNode } from "react";
import logo from "../shell/logo.svg";
import { LinkButton } from "../ui/Button";
import { EXAMPLE } from "./names";
import { at } from "./project";
import styles from "./Welcome.module.css";

/** The first thing that a new platform shows. */
export function Welcome({ create }: { create: ReactNode }) {
  return (
    <section className={styles.welcome}>
      <img src={logo} alt="" width={52} height={52} />
      <h2>Welcome to Virga</h2>
      <p>
        Virga shows your databases and files as one knowledge graph.
        <br />
        You ask in SPARQL, and the data stays where it is.
      </p>
      <div className="row">
        <LinkButton tone="primary" icon={Compass} to={at(EXAMPLE)}>
          Explore the example
        </LinkButton>
        {create}
      </div>
    </section>
  );
}
