import { useState, type ReactNode } from "react";
import { Dialog } from "../controls/Dialog.tsx";
import { shareableLink } from "../state/address.ts";
import { useStore } from "../state/store.ts";

const LOCAL_HOSTS = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;

/** Copies the link at once, and shows it too, since a browser may refuse the clipboard. */
export function Share(): ReactNode {
  const [shared, setShared] = useState<{ link: string; copied: boolean }>();
  const broken = useStore((state) => state.draft?.error !== undefined);

  async function share(): Promise<void> {
    const link = shareableLink();
    try {
      await navigator.clipboard.writeText(link);
      setShared({ link, copied: true });
    } catch {
      setShared({ link, copied: false });
    }
  }

  return (
    <>
      <button className="primary" onClick={() => void share()}>
        Share
      </button>
      {shared && (
        <Dialog
          title={shared.copied ? "Link copied" : "Copy this link"}
          className="share"
          onClose={() => setShared(undefined)}
        >
          <p>It holds the whole scene: equations, sliders, starts and view.</p>
          <input readOnly aria-label="Link" value={shared.link} onFocus={(event) => event.target.select()} />
          {broken && (
            <p className="problem">
              The editor&rsquo;s text has a mistake, so the link holds the last equations that worked.
            </p>
          )}
          {LOCAL_HOSTS.test(location.hostname) && (
            <p className="aside">
              This address points at your own computer. A friend who runs the explorer can open it. For anyone
              else, publish the site and share from there.
            </p>
          )}
        </Dialog>
      )}
    </>
  );
}
