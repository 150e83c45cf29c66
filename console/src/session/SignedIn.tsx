import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { Outlet } from "react-router";
import { cache } from "../api/cache";
import { api, body } from "../api/client";
import { useCell } from "../ui/cell";
import { Dialog } from "../ui/Dialog";
import { Failure, Loading } from "../ui/States";
import { type Caller, CallerContext } from "./caller";
import { session } from "./session";
import { Door, SignInForm } from "./SignIn";

/** Shows its routes to a caller who is signed in. When that ends they stay as they are, behind a dialog. */
export function SignedIn() {
  const token = useCell(session.current);
  const refused = useCell(session.refused);
  const valid = token !== undefined && token !== refused;
  const me = useQuery({ queryKey: ["me", token], queryFn: () => body(api.GET("/api/v1/me")), enabled: valid });
  const [caller, setCaller] = useState<Caller>();

  useEffect(() => {
    if (token === undefined || (me.data && caller && me.data.id !== caller.id)) forgetAnswers();
    if (token === undefined || me.data) setCaller(me.data);
  }, [token, me.data, caller]);

  useEffect(() => {
    if (valid) void cache.refetchQueries({ type: "active", predicate: (query) => query.state.status === "error" });
  }, [valid]);

  if (!caller || token === undefined) {
    return (
      <Door>
        {!valid ? (
          <SignInForm refused={token !== undefined} />
        ) : me.isError ? (
          <Failure error={me.error} retry={me.refetch} />
        ) : (
          <Loading />
        )}
      </Door>
    );
  }
  return (
    <CallerContext value={caller} key={caller.id}>
      <Outlet />
      {!valid && (
        <Dialog title="Your sign-in has ended">
          <p className="muted">Your edits are kept. Sign in again to go on where you were.</p>
          <SignInForm inPlace />
        </Dialog>
      )}
    </CallerContext>
  );
}

/** What one caller was shown is not for the next. */
function forgetAnswers(): void {
  cache.removeQueries({ predicate: (query) => query.queryKey[0] !== "me" });
}
