import type { ReactNode } from "react";
import type { EquilibriumKind } from "../../analysis/equilibria/classify.ts";
import { SHAPES } from "../../plots/shapes.ts";

/** An equilibrium's shape, as the portrait draws it. */
export function Marker({ kind }: { kind: EquilibriumKind }): ReactNode {
  const { outline, inner, filled } = SHAPES[kind];
  return (
    <svg
      className={filled ? "marker filled" : "marker"}
      viewBox="-9 -9 18 18"
      width="15"
      height="15"
      aria-hidden
    >
      <path className="outline" d={outline} />
      <path className="inner" d={inner} />
    </svg>
  );
}
