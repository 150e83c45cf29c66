import { useMutation } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useState } from "react";
import { cache } from "../api/cache";
import { api, body } from "../api/client";
import { useCaller } from "../session/caller";
import { Button } from "../ui/Button";
import { Copyable } from "../ui/Copyable";
import { Dialog } from "../ui/Dialog";
import { Actions, Field, Form, Submit } from "../ui/Form";
import { count } from "../ui/format";
import { Notice } from "../ui/Notice";
import styles from "./Admin.module.css";
import { GrantFields } from "./GrantFields";
import { useLeastGrant } from "./reach";

const DAYS = [1, 7, 30, 90, 365];

export function NewToken({ onClose }: { onClose: () => void }) {
  const caller = useCaller();
  // A token that expires can make only tokens that expire no later.
  const latest = caller.kind === "token" ? caller.expiresAt : null;
  const least = useLeastGrant();
  const [name, setName] = useState("");
  const [grants, setGrants] = useState([least]);
  const [days, setDays] = useState("90");
  const make = useMutation({
    mutationFn: () =>
      body(api.POST("/api/v1/tokens", { body: { name: name.trim(), grants, expiresAt: expiry(days, latest) } })),
    onSuccess: () => void cache.invalidateQueries({ queryKey: ["tokens"] }),
    gcTime: 0,
    meta: { inline: true },
  });
  if (make.data) return <Secret name={make.data.token.name} secret={make.data.secret} onClose={onClose} />;
  return (
    <Dialog title="New token" onClose={onClose}>
      <Form onSubmit={() => make.mutate()}>
        <Field label="Name" hint="What it is for. The audit log shows this.">
          <input required maxLength={100} autoComplete="off" value={name} onChange={(e) => setName(e.target.value)} />
        </Field>
        {grants.map((grant, index) => (
          <div key={index} className={styles.removable}>
            <GrantFields grant={grant} onChange={(changed) => setGrants(grants.with(index, changed))} />
            {grants.length > 1 && (
              <Button tone="quiet" icon={X} label="Remove" onClick={() => setGrants(grants.toSpliced(index, 1))} />
            )}
          </div>
        ))}
        <div>
          <Button icon={Plus} onClick={() => setGrants([...grants, least])}>
            Add a role
          </Button>
        </div>
        <Field label="Expires" hint={latest && `No later than your own token: ${new Date(latest).toLocaleString()}.`}>
          <select value={days} onChange={(e) => setDays(e.target.value)}>
            {DAYS.map((each) => (
              <option key={each} value={each}>
                In {count(each, "day")}
              </option>
            ))}
            <option value="">{latest ? "With your own token" : "Never"}</option>
          </select>
        </Field>
        <Submit verb="Create" action={make} onCancel={onClose} />
      </Form>
    </Dialog>
  );
}

function Secret({ name, secret, onClose }: { name: string; secret: string; onClose: () => void }) {
  return (
    <Dialog title={`The token “${name}”`} onClose={onClose}>
      <Notice tone="warning">Copy it now. It is never shown again.</Notice>
      <Copyable what="the token">{secret}</Copyable>
      <p className="muted">
        A program sends it as <code>Authorization: Bearer …</code>, and a person pastes it to sign in.
      </p>
      <Actions>
        <Button tone="primary" onClick={onClose}>
          Done
        </Button>
      </Actions>
    </Dialog>
  );
}

function expiry(days: string, latest: string | null): string | null {
  if (days === "") return latest;
  const wanted = new Date(Date.now() + Number(days) * 86_400_000);
  return latest && new Date(latest) <= wanted ? latest : wanted.toISOString();
}
