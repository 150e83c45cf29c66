import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import logo from "../shell/logo.svg";
import { Button } from "../ui/Button";
import { Field, Form } from "../ui/Form";
import { Notice, ProblemNotice } from "../ui/Notice";
import { session } from "./session";
import styles from "./SignIn.module.css";
import { callerWith } from "./tokens";

/** The page around whatever is shown before a caller is known. */
export function Door({ children }: { children: ReactNode }) {
  return (
    <main className={styles.door}>
      <title>Sign in · Virga</title>
      <div className={styles.card}>
        <img src={logo} alt="" width={44} height={44} />
        <h1>Sign in to Virga</h1>
        {children}
      </div>
    </main>
  );
}

/** With `inPlace`, Keycloak opens in a popup, so that the page keeps all that was typed into it. */
export function SignInForm({ inPlace = false, refused = false }: { inPlace?: boolean; refused?: boolean }) {
  const { keycloak } = session;
  const [text, setText] = useState("");
  const byToken = useMutation({
    mutationFn: async () => {
      const token = tokenIn(text);
      await callerWith(token);
      session.use(token);
    },
    meta: { inline: true },
  });
  const byKeycloak = useMutation({
    mutationFn: async () => {
      await (inPlace ? keycloak?.signinPopup() : keycloak?.signinRedirect({ state: location.hash }));
    },
    meta: { inline: true },
  });
  return (
    <div className="stack">
      {refused && <Notice tone="warning">That link or token is wrong, has expired, or has been revoked.</Notice>}
      <ProblemNotice error={byKeycloak.error ?? (inPlace ? null : session.failure)} />
      {keycloak && (
        <>
          <Button tone="primary" onClick={() => byKeycloak.mutate()}>
            Sign in with Keycloak
          </Button>
          <p className={styles.or}>or</p>
        </>
      )}
      <Form onSubmit={() => byToken.mutate()}>
        <Field
          label="Link or token"
          hint={
            <>
              The link that <code>./virga up</code> printed, an API token, or the admin token.
            </>
          }
        >
          <input type="password" required autoComplete="off" value={text} onChange={(e) => setText(e.target.value)} />
        </Field>
        <ProblemNotice error={byToken.error} />
        <Button type="submit" tone={keycloak ? "plain" : "primary"} busy={byToken.isPending}>
          Sign in
        </Button>
      </Form>
    </div>
  );
}

function tokenIn(text: string): string {
  return /[?&]token=([^&\s]+)/.exec(text)?.[1] ?? text.trim();
}
