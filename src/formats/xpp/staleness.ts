import { InputError, type Place } from "../../limits/input-error.ts";
import type { Formula } from "./statements.ts";

/** A name in a formula: another formula, or time. */
export interface Use {
  of: Formula | "t";
  place: Place;
}

function faultOf(user: Formula, used: Use["of"]): string | undefined {
  if (user.kind === "derived" && (used === "t" || used.kind === "rate" || used.kind === "fixed")) {
    const name = used === "t" ? used : used.name;
    return `XPP works out !${user.name} only once, so it would not follow ${name}. Remove the “!”.`;
  }
  if (user.kind === "fixed" && used !== "t" && used.kind === "fixed" && used.place.line > user.place.line)
    return `${used.name} is used above the line that defines it. XPP would use its value from the step before. Move its line up.`;
  return undefined;
}

/** Refuses a formula in which XPP would use an old value, directly or through a function. Model text has no such values. */
export function refuseStaleValues(uses: Map<Formula, Use[]>): void {
  for (const [user, direct] of uses) {
    if (user.kind !== "fixed" && user.kind !== "derived") continue;
    const seen = new Set<Formula>();
    const waiting = [...direct];
    for (const { of, place } of waiting) {
      const fault = faultOf(user, of);
      if (fault) throw new InputError(fault, place);
      if (of === "t" || of.kind !== "function" || seen.has(of)) continue;
      seen.add(of);
      for (const inner of uses.get(of) ?? []) waiting.push({ of: inner.of, place });
    }
  }
}
