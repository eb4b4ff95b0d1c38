import type { Equation } from "../../model/model.ts";
import { references } from "../../model/syntax.ts";

/** The user's order, except that a definition waits for those it uses. The model has ruled out circles. */
export function inOrderOfUse(definitions: Equation[]): Equation[] {
  const byName = new Map(definitions.map((definition) => [definition.name, definition]));
  const ordered = new Set<Equation>();
  const waiting = definitions.toReversed();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { body, args } = next;
    const missing = references(body)
      .flatMap(({ name }) => (args.includes(name) ? [] : (byName.get(name) ?? [])))
      .filter((used) => !ordered.has(used));
    if (missing.length === 0) ordered.add(next);
    else waiting.push(next, ...new Set(missing));
  }
  return [...ordered];
}
