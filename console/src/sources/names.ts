/** The stem, or else the stem with the first number that makes it free. */
export function freeName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}_${number}`;
  return name;
}

/** A word that needs no quotes in a rule, nor in the name of a file. */
export function wordOf(text: string): string {
  const word = text.replace(/[^\p{L}\p{M}\p{N}]+/gu, "_").replace(/^_|_$/g, "");
  return /^\p{L}/u.test(word) ? word : `data${word && "_"}${word}`;
}

/** A name for a new source, from that of its database or file. */
export function sourceName(from: string, sources: object): string {
  return freeName(wordOf(from).toLowerCase(), (name) => Object.hasOwn(sources, name));
}

/** Throws if a new source cannot have this name. */
export function checkName(name: string, sources: object): void {
  if (Object.hasOwn(sources, name)) throw new Error(`There is a source named “${name}” already.`);
  if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .-]*$/u.test(name)) {
    throw new Error("A name starts with a letter or digit, and may also have spaces, dots, hyphens and underscores.");
  }
}
