import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { KeyRound, SearchX, Users } from "lucide-react";
import type { ReactNode } from "react";
import { useSearchParams } from "react-router";
import { api, body } from "../api/client";
import { hasCode } from "../api/problem";
import { session } from "../session/session";
import { LinkButton } from "../ui/Button";
import { ActionsHead, Page, Panel, Table } from "../ui/Page";
import { SearchBox } from "../ui/SearchBox";
import { Empty, Loaded } from "../ui/States";
import { useSettled } from "../ui/useSettled";
import { Pages } from "./Pages";
import { UserRow } from "./UserRow";

const LIMIT = 20;

export default function UsersPage() {
  return (
    <Page title="Users" summary="Who may do what. Accounts themselves are made in Keycloak.">
      {session.keycloak || session.failure ? (
        <Directory />
      ) : (
        <WithoutUsers title="This platform has no Keycloak">
          To let people sign in with accounts of their own, run <code>virga keycloak setup</code>, and start Virga with
          the settings that it prints. Until then, give each person an API token.
        </WithoutUsers>
      )}
    </Page>
  );
}

function WithoutUsers({ title, children }: { title: string; children: ReactNode }) {
  const tokens = (
    <LinkButton icon={KeyRound} to="/admin/tokens">
      Make an API token
    </LinkButton>
  );
  return (
    <Empty icon={Users} title={title} action={tokens}>
      {children}
    </Empty>
  );
}

function Directory() {
  const [params, setParams] = useSearchParams();
  const typed = params.get("search") ?? "";
  const search = useSettled(typed.trim(), 250);
  const page = Number(/^[1-9]\d{0,5}$/.exec(params.get("page") ?? "") ?? 1);
  const query = useQuery({
    queryKey: ["users", search, page],
    queryFn: () =>
      body(api.GET("/api/v1/users", { params: { query: { search, offset: (page - 1) * LIMIT, limit: LIMIT } } })),
    placeholderData: keepPreviousData,
  });
  const pageAt = (page: number) => `?${new URLSearchParams({ ...(search && { search }), page: String(page) })}`;

  if (hasCode(query.error, "keycloak-not-configured")) {
    return (
      <WithoutUsers title="Virga may not manage Keycloak's users">
        Start Virga with the <code>VIRGA_KEYCLOAK_CLIENT_SECRET</code> that <code>virga keycloak setup</code> prints.
        Until then, grant roles in Keycloak's own console.
      </WithoutUsers>
    );
  }
  return (
    <>
      <SearchBox
        aria-label="Search the users"
        placeholder="Search by name or e-mail address"
        value={typed}
        onChange={(search) => setParams(search ? { search } : {}, { replace: true })}
      />
      <Loaded query={query}>
        {({ users, next }) => (
          <>
            {users.length === 0 ? (
              <Empty icon={SearchX} title="No users found">
                Add people in Keycloak. To find a program's account, start with “service-account”.
              </Empty>
            ) : (
              <Panel flush>
                <Table label="Users">
                  <thead>
                    <tr>
                      <th>User</th>
                      <th>Roles</th>
                      <ActionsHead />
                    </tr>
                  </thead>
                  <tbody>
                    {users.map((user) => (
                      <UserRow key={user.id} user={user} />
                    ))}
                  </tbody>
                </Table>
              </Panel>
            )}
            <Pages
              back={page > 1 && { label: "Previous", to: pageAt(page - 1) }}
              on={next !== null && { label: "Next", to: pageAt(page + 1) }}
            />
          </>
        )}
      </Loaded>
    </>
  );
}
