import { useMutation, useQuery } from "@tanstack/react-query";
import { cache } from "../api/cache";
import { api, body } from "../api/client";
import { useDraft } from "../draft/draft";
import { filesQuery } from "../draft/files";
import { editSettings, PROJECT_FILE, settingsOf } from "../draft/settings";
import { refresh, useProject } from "../projects/project";
import { fetchTables } from "./browse";
import { type Connection, showsPassword, urlOf } from "./connection";
import { putSource } from "./edits";
import { checkName } from "./names";
import { mentions, newSecret, ownSecret } from "./secret";

/** Tests and saves the database that a form describes. Its password goes only into a secret. */
export function useDatabase(name: string, connection: Connection, isNew: boolean) {
  const draft = useDraft();
  const { name: project, published = null } = useProject();
  const params = { path: { project } };
  const serving = { ...filesQuery(project, published), select: settingsOf };
  const live = useQuery(serving).data;
  const own = live && ownSecret(name, connection, [draft.settings, live]);

  async function plan() {
    if (isNew) checkName(name, draft.settings.sources);
    if (showsPassword(connection)) {
      throw new Error("The URL would keep a password as text. Store that as a secret, and write its ${NAME} there.");
    }
    const keys = { url: urlOf(connection), user: connection.user, password: connection.reference ?? "" };
    if (!connection.password) return { keys };
    const versions = [draft.settings, settingsOf(await cache.ensureQueryData(filesQuery(project, published)))];
    const replaced = ownSecret(name, connection, versions);
    const secret =
      replaced ?? newSecret(name, await body(api.GET("/api/v1/projects/{project}/secrets", { params })), versions);
    return { keys: { ...keys, password: `\${${secret}}` }, secrets: { [secret]: connection.password }, replaced };
  }

  const test = useMutation({
    mutationFn: async () => {
      const { keys, secrets } = await plan();
      const settings = editSettings(draft.text(PROJECT_FILE) ?? "", (file) => putSource(file, name, keys));
      const files = { ...draft.request.files, [PROJECT_FILE]: settings };
      return fetchTables(project, name, { ...draft.request, files, secrets });
    },
    meta: { inline: true },
  });

  const save = useMutation({
    mutationFn: async () => {
      const { keys, secrets, replaced } = await plan();
      if (secrets) {
        const header = replaced ? {} : { "If-None-Match": "*" };
        await api.PUT("/api/v1/projects/{project}/secrets", { params: { ...params, header }, body: secrets });
        await refresh(project);
      }
      draft.editSettings((file) => putSource(file, name, keys));
    },
    meta: { inline: true },
  });

  return { test, save, changesPublished: connection.password !== "" && own !== undefined && mentions(live, own) };
}
