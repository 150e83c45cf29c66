import { useQuery } from "@tanstack/react-query";
import { KeyRound, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { cache } from "../api/cache";
import { api, body, type Schemas } from "../api/client";
import { useCaller } from "../session/caller";
import { Button } from "../ui/Button";
import { Confirm } from "../ui/Dialog";
import { Time } from "../ui/format";
import { Badge } from "../ui/Notice";
import { ActionsHead, Page, Panel, Table } from "../ui/Page";
import { Empty, Loaded } from "../ui/States";
import styles from "./Admin.module.css";
import { describe } from "./grants";
import { NewToken } from "./NewToken";

type Token = Schemas["Token"];

export default function TokensPage() {
  const query = useQuery({ queryKey: ["tokens"], queryFn: () => body(api.GET("/api/v1/tokens")) });
  const [making, setMaking] = useState(false);
  const make = (
    <Button tone="primary" icon={Plus} onClick={() => setMaking(true)}>
      New token
    </Button>
  );
  return (
    <Page title="API tokens" summary="A token lets a program, or a person with no account, use Virga." actions={make}>
      <Loaded query={query}>
        {(tokens) =>
          tokens.length === 0 ? (
            <Empty icon={KeyRound} title="No tokens yet">
              Make one for each program, with the least role that it needs.
            </Empty>
          ) : (
            <Panel flush>
              <Table label="Tokens">
                <thead>
                  <tr>
                    <th>Name</th>
                    <th>Roles</th>
                    <th>Last used</th>
                    <th>Expires</th>
                    <ActionsHead />
                  </tr>
                </thead>
                <tbody>
                  {tokens.map((token) => (
                    <TokenRow key={token.id} token={token} now={query.dataUpdatedAt} />
                  ))}
                </tbody>
              </Table>
            </Panel>
          )
        }
      </Loaded>
      {making && <NewToken onClose={() => setMaking(false)} />}
    </Page>
  );
}

function TokenRow({ token, now }: { token: Token; now: number }) {
  const { id, name, grants, makerName, createdAt, lastUsedAt, expiresAt } = token;
  const own = useCaller().id === id;
  const [revoking, setRevoking] = useState(false);
  async function revoke() {
    await api.DELETE("/api/v1/tokens/{id}", { params: { path: { id } } });
    await cache.invalidateQueries({ queryKey: ["tokens"] });
  }
  return (
    <tr>
      <td className={styles.text}>
        <strong>{name}</strong> {own && <Badge tone="info">you</Badge>}
        <small>
          Made by {makerName}, <Time at={createdAt} />
        </small>
      </td>
      <td>
        <div className="row">
          {grants.map(describe).map((grant) => (
            <span key={grant} className={styles.grant}>
              {grant}
            </span>
          ))}
          {grants.length === 0 && <span className="muted">None: its projects are deleted</span>}
        </div>
      </td>
      <td className={styles.time}>{lastUsedAt ? <Time at={lastUsedAt} /> : "never"}</td>
      <td className={styles.time}>
        {!expiresAt ? (
          "never"
        ) : Date.parse(expiresAt) > now ? (
          <Time at={expiresAt} />
        ) : (
          <Badge tone="warning">expired</Badge>
        )}
      </td>
      <td>
        <div className="row end">
          <Button tone="quiet" icon={Trash2} label={`Revoke ${name}`} onClick={() => setRevoking(true)} />
        </div>
        {revoking && (
          <Confirm title={`Revoke “${name}”?`} verb="Revoke" action={revoke} onClose={() => setRevoking(false)}>
            {own ? "You are signed in with it, and that ends" : "Whatever uses it is refused"} at once. This cannot be
            undone.
          </Confirm>
        )}
      </td>
    </tr>
  );
}
