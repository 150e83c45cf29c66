import { useMutation } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { useNavigate, useSearchParams } from "react-router";
import { Button } from "../ui/Button";
import { Notice, ProblemNotice } from "../ui/Notice";
import { Loading } from "../ui/States";
import { session } from "./session";
import { Door } from "./SignIn";
import { callerWith, presentCaller } from "./tokens";

/**
 * Where the printed link leads. The token leaves the address at once. Anyone can send such a link, so it asks before it
 * displaces a caller.
 */
export function SignInByLink() {
  const given = useSearchParams()[0].get("token");
  const navigate = useNavigate();
  const leave = () => void navigate("/", { replace: true });
  const link = useMutation({
    async mutationFn(token: string) {
      const present = await presentCaller();
      const caller = await callerWith(token);
      return { token, name: caller.name, displaces: present !== undefined && present !== caller.id };
    },
    meta: { inline: true },
  });

  function enter(token: string) {
    session.use(token);
    leave();
  }

  const arrive = useEffectEvent(() => {
    if (!given) return link.isIdle ? leave() : undefined;
    link.mutate(given, { onSuccess: ({ token, displaces }) => displaces || enter(token) });
    void navigate("/sign-in", { replace: true });
  });
  useEffect(() => arrive(), [given]);

  const { data, error } = link;
  if (!error && !data?.displaces) return <Loading />;
  return (
    <Door>
      <div className="stack">
        <ProblemNotice error={error} />
        {data && (
          <>
            <Notice tone="warning">
              You are signed in already, and this link is for “{data.name}”. If you use it, your unsaved work is out of
              sight until you sign in as before.
            </Notice>
            <Button onClick={() => enter(data.token)}>Use the link</Button>
          </>
        )}
        <Button tone="primary" onClick={leave}>
          Go on without the link
        </Button>
      </div>
    </Door>
  );
}
