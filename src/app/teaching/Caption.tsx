import type { ReactNode } from "react";
import { attempt, InputError } from "../../limits/input-error.ts";
import { readModel } from "../../model/model.ts";
import { formulaTex } from "../../model/tex.ts";
import { Tex } from "../panels/Typeset.tsx";

/** Plain text, with formulas in the notation of model text between dollar signs. One that does not parse stays text. */
export function Caption({ text, model }: { text: string; model: string }): ReactNode {
  return text.split(/(\$[^$\s](?:[^$\n]*[^$\s])?\$)/).map((part, i) => {
    const tex = i % 2 === 1 ? attempt(() => formulaTex(readModel(model), part.slice(1, -1))) : undefined;
    return tex === undefined || tex instanceof InputError ? part : <Tex key={i} tex={tex} />;
  });
}
