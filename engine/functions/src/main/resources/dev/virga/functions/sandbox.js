// Runs before a user's script. It takes away what would let the script reach outside, or give two results for one
// input, and defines `__virga`, by which ScriptGuest drives it.
const invoke = java_invoke;
const { parse, stringify } = JSON;
const host = (name, ...values) => parse(invoke("virga", name, stringify(values)));

for (const name of ["java_invoke", "plugin", "Javy", "performance", "crypto", "Atomics", "SharedArrayBuffer"]) {
  delete globalThis[name];
}

const refuse = (what) => () => {
  throw new Error(`a script has no ${what}`);
};
const noClock = refuse("clock");
Math.random = refuse("random numbers");
Date.now = noClock;
globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
  apply: noClock,
  construct: (date, values, target) => (values.length === 0 ? noClock() : Reflect.construct(date, values, target)),
});
globalThis.console = new Proxy({}, { get: () => () => {} });
globalThis.module = { exports: {} };
globalThis.exports = module.exports;

// JSON would turn these into null, which means "nothing" or "any".
const faithful = (key, value) => {
  if (value instanceof Promise) {
    host("fail", "it gave a promise, but must not be async", "");
  }
  if (typeof value === "function" || typeof value === "symbol" || (typeof value === "number" && !isFinite(value))) {
    host("fail", `it gave ${typeof value === "number" ? value : "a " + typeof value}`, "");
  }
  return typeof value === "bigint" ? String(value) : value;
};

const guarded = (work) => () => {
  try {
    work();
  } catch (error) {
    host("fail", String(error), String(error?.stack ?? ""));
  }
};

const evaluate = eval;
let forward;
let inverse;

Object.defineProperty(globalThis, "__virga", {
  value: Object.freeze({
    load: guarded(() => evaluate(host("input"))),
    define(ownForward, ownInverse) {
      forward = ownForward ?? module.exports?.forward;
      inverse = ownInverse ?? module.exports?.inverse ?? (() => null);
      host("output", typeof forward === "function" && typeof inverse === "function");
    },
    run: guarded(() => {
      const batch = parse(host("input"));
      const call = batch.inverse ? inverse : forward;
      for (const values of batch.tuples) {
        const result = call(...values) ?? null;
        invoke("virga", "output", typeof result === "string" ? `[${stringify(result)}]` : stringify([result], faithful));
      }
    }),
  }),
});
