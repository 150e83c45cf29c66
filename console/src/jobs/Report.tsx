import { Notice } from "../ui/Notice";
import { Panel, Table } from "../ui/Page";
import type { Job } from "./jobs";
import styles from "./Jobs.module.css";

export function Report({ report }: { report: NonNullable<Job["report"]> }) {
  const { quads = 0, invalidIris = 0, illTypedLiterals = 0, examples = [], warnings = [] } = report;
  const rules = Object.entries(report.quadsByRule ?? {}).sort(([, a], [, b]) => b - a);
  const most = Math.max(1, rules[0]?.[1] ?? 0);
  return (
    <>
      <dl className={styles.figures}>
        <Figure name="Quads" amount={quads} />
        <Figure name="Invalid IRIs" amount={invalidIris} fault />
        <Figure name="Ill-typed literals" amount={illTypedLiterals} fault />
        <Figure name="Warnings" amount={warnings.length} fault />
      </dl>
      {warnings.map((warning, index) => (
        <Notice key={index} tone="warning">
          {warning}
        </Notice>
      ))}
      {examples.length > 0 && (
        <Panel title="Examples of invalid IRIs and ill-typed literals">
          <ul className={styles.examples}>
            {examples.map((example, index) => (
              <li key={index} className="mono">
                {example}
              </li>
            ))}
          </ul>
        </Panel>
      )}
      {rules.length > 0 && (
        <Panel title="Quads by rule" flush>
          <Table label="Quads by rule">
            <thead>
              <tr>
                <th>Rule</th>
                <th className="number" colSpan={2}>
                  Quads
                </th>
              </tr>
            </thead>
            <tbody className={styles.rules}>
              {rules.map(([rule, amount]) => (
                <tr key={rule}>
                  <td className="mono">{rule}</td>
                  <td>
                    <div className={styles.share} style={{ width: `${(100 * amount) / most}%` }} />
                  </td>
                  <td className="number">{amount.toLocaleString("en")}</td>
                </tr>
              ))}
            </tbody>
          </Table>
        </Panel>
      )}
    </>
  );
}

function Figure({ name, amount, fault }: { name: string; amount: number; fault?: boolean }) {
  return (
    <div data-fault={fault && amount > 0}>
      <dt>{name}</dt>
      <dd>{amount.toLocaleString("en")}</dd>
    </div>
  );
}
