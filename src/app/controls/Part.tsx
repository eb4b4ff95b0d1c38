import { Suspense, type ReactNode } from "react";
import { Guard } from "./Guard.tsx";

/** A part of the page that loads, and fails, on its own. A `standIn` is shown until it has loaded, and if it fails. */
export function Part({ children, standIn }: { children: ReactNode; standIn?: ReactNode }): ReactNode {
  return (
    <Guard fallback={standIn}>
      <Suspense fallback={standIn}>{children}</Suspense>
    </Guard>
  );
}
