import type { Schemas } from "../api/client";
import { count, shortId } from "../ui/format";
import { describe } from "./grants";

export type AuditRecord = Schemas["AuditRecord"];
type Action = Schemas["Action"];

/** Each action's name in the filter, and what its actor did. */
export const ACTIONS: Record<Action, [label: string, did: (record: AuditRecord) => string]> = {
  "project.created": ["Project created", (r) => `created the project ${r.target}`],
  "project.deleted": ["Project deleted", (r) => `deleted the project ${r.target}`],
  "revision.stored": ["Revision saved", (r) => `saved revision ${shortId(r.target)}`],
  "revision.published": [
    "Revision published",
    ({ target, details: { previous } }) =>
      `published revision ${shortId(target)}${previous ? ` in place of ${shortId(previous)}` : ""}`,
  ],
  "secret.set": ["Secret set", (r) => `set the secret ${r.target}`],
  "secret.deleted": ["Secret deleted", (r) => `deleted the secret ${r.target}`],
  "link.accepted": ["Link accepted", (r) => `accepted ${link(r)}`],
  "link.corrected": ["Link corrected", (r) => `corrected ${link(r)}`],
  "link.rejected": ["Link rejected", (r) => `rejected ${link(r)}`],
  "link.imported": ["Link imported", (r) => `imported ${link(r)}`],
  "links.forgotten": [
    "Links forgotten",
    (r) => `had ${r.target} forget ${count(Number(r.details.count), "automatic link")}`,
  ],
  "job.started": ["Job started", (r) => `started job ${shortId(r.target)}, to write ${r.details.format}`],
  "job.cancelled": ["Job cancelled", (r) => `cancelled job ${shortId(r.target)}`],
  "job.deleted": ["Job deleted", (r) => `deleted job ${shortId(r.target)}`],
  "schedule.created": ["Schedule created", (r) => `created the schedule “${r.details.cron}” (${r.details.timeZone})`],
  "schedule.deleted": ["Schedule deleted", (r) => `deleted the schedule “${r.details.cron}”`],
  "token.created": ["Token made", (r) => `made ${token(r)}`],
  "token.revoked": ["Token revoked", (r) => `revoked ${token(r)}`],
  "role.granted": ["Role granted", (r) => `made ${r.details.user} ${role(r)}`],
  "role.revoked": ["Role revoked", (r) => `took ${role(r)} from ${r.details.user}`],
  "anonymous.allowed": ["Project opened", (r) => `opened ${r.target} to anyone`],
  "anonymous.denied": ["Project closed", (r) => `closed ${r.target} to anonymous callers`],
};

export function sentence(record: AuditRecord): string {
  return isAction(record.action) ? ACTIONS[record.action][1](record) : `${String(record.action)} ${record.target}`;
}

function link({ target, details: { function: name, oldIri, newIri } }: AuditRecord): string {
  const before = oldIri && oldIri !== newIri ? `, which was ${oldIri}` : "";
  return `the link of “${target}” in ${name}${newIri ? ` as ${newIri}` : ""}${before}`;
}

function token(record: AuditRecord): string {
  return `the token “${record.details.name}”${record.details.role ? `, ${role(record)}` : ""}`;
}

function role({ project, details }: AuditRecord): string {
  return describe({ role: details.role as Schemas["Role"], project });
}

function isAction(text: string): text is Action {
  return Object.hasOwn(ACTIONS, text);
}

/** The request for the filters of an address. Its days are the viewer's own, and both ends count. */
export function filtersOf(params: URLSearchParams) {
  const values = (name: string) => [params.get(name)?.trim() ?? ""].filter(Boolean);
  const before = /^[1-9]\d{0,14}$/.exec(params.get("before") ?? "");
  return {
    project: values("project"),
    actor: values("actor"),
    action: values("action").filter(isAction),
    since: startOfDay(params.get("from"), 0),
    until: startOfDay(params.get("to"), 1),
    before: before ? Number(before[0]) : undefined,
  };
}

function startOfDay(day: string | null, daysLater: number): string | undefined {
  const date = new Date(`${day}T00:00`);
  date.setDate(date.getDate() + daysLater);
  // A year that is still being typed, such as 0002, is no filter yet.
  return date.getFullYear() >= 1970 && date.getFullYear() < 9999 ? date.toISOString() : undefined;
}
