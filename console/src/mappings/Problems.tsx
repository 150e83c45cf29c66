import { CircleAlert, TriangleAlert } from "lucide-react";
import { Link } from "react-router";
import styles from "./Mappings.module.css";
import { causeOf, type Preview } from "./preview";

export function Problems({ preview: { problems, warnings } }: { preview: Preview }) {
  if (problems.length + warnings.length === 0) return null;
  return (
    <ul className={styles.problems} aria-label="Problems" tabIndex={0}>
      {problems.map((problem, index) => (
        <li key={index} data-tone="danger">
          <CircleAlert aria-hidden />
          <span>
            {problem.file && (
              <Link to={`?${new URLSearchParams({ file: problem.file, line: String(problem.line ?? 1) })}`} replace>
                {problem.file}
                {problem.line && `:${problem.line}`}
              </Link>
            )}{" "}
            {causeOf(problem)}
          </span>
        </li>
      ))}
      {warnings.map((warning, index) => (
        <li key={index} data-tone="warning">
          <TriangleAlert aria-hidden />
          <span>{warning}</span>
        </li>
      ))}
    </ul>
  );
}
