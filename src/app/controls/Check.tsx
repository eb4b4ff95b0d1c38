import type { ReactNode } from "react";

interface Props {
  checked: boolean;
  disabled?: boolean;
  onChange(): void;
  children: ReactNode;
}

export function Check({ children, ...input }: Props): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" {...input} />
      {children}
    </label>
  );
}
