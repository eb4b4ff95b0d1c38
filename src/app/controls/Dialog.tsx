import { useEffect, useId, useRef, type ReactNode } from "react";
import { closeDialog } from "../state/actions.ts";

interface Props {
  title: string;
  className?: string;
  /** Told the value of the button that closed it, if any. */
  onClose?(choice: string): void;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, className, onClose, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    if (!dialog.current?.open) dialog.current?.showModal();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={className}
      aria-labelledby={titleId}
      onClose={({ currentTarget }) => {
        closeDialog();
        onClose?.(currentTarget.returnValue);
      }}
      onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
    >
      <form method="dialog">
        <div className="dialog-head">
          <h2 id={titleId}>{title}</h2>
          <button className="icon" aria-label="Close">
            ×
          </button>
        </div>
        {children}
      </form>
    </dialog>
  );
}
