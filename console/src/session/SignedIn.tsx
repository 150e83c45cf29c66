import { type Query, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { Outlet } from "react-router";
import { cache } from "../api/cache";
import { api, body } from "../api/client";
import { useCell } from "../ui/cell";
import { Dialog } from "../ui/Dialog";
import { Failure, Loading } from "../ui/States";
import { CallerContext, type SignedInCaller } from "./caller";
import { ownerFor } from "./owner";
import { session } from "./session";
import { Door, SignInForm } from "./SignIn";

/** Shows its routes to a caller who is signed in. When that ends they stay as they are, behind a dialog. */
export function SignedIn() {
  const token = useCell(session.current);
  const refused = useCell(session.refused);
  const valid = token !== undefined && token !== refused;
  const me = useQuery({ queryKey: ["me", token], queryFn: whoIsSignedIn, enabled: valid, gcTime: 0 });
  const [caller, setCaller] = useState<SignedInCaller>();

  useEffect(() => {
    if (token === undefined) forgetAnswers("all");
    else if (me.data && caller && differ(me.data, caller)) {
      forgetAnswers(me.data.owner === caller.owner ? "inactive" : "all");
    }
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
    <CallerContext value={caller} key={caller.owner}>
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

async function whoIsSignedIn(): Promise<SignedInCaller> {
  const caller = await body(api.GET("/api/v1/me"));
  return { ...caller, owner: ownerFor(caller) };
}

/** A renewed token is of the same caller, unless their roles have changed. */
function differ(one: SignedInCaller, other: SignedInCaller): boolean {
  return one.id !== other.id || JSON.stringify(one.grants) !== JSON.stringify(other.grants);
}

/** What one caller was shown is not for the next. A page that stays asks again instead, or it would lose its edits. */
function forgetAnswers(type: "all" | "inactive"): void {
  const predicate = (query: Query) => query.queryKey[0] !== "me";
  cache.removeQueries({ type, predicate });
  void cache.refetchQueries({ type: "active", stale: true, predicate });
}
