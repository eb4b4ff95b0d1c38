import type { ReactNode } from "react";
import { dismiss } from "../state/actions.ts";
import { useStore } from "../state/store.ts";

export function Notices(): ReactNode {
  const notices = useStore((state) => state.notices);
  return (
    <div className="notices" role="status">
      {notices.map((notice) => (
        <p key={notice}>
          <span>{notice}</span>
          <button className="icon" aria-label="Dismiss" onClick={() => dismiss(notice)}>
            ×
          </button>
        </p>
      ))}
    </div>
  );
}
