import type { ReactNode } from "react";
import { encode } from "uqr";

/** The most bytes that any QR code holds, and the most whose squares are still large enough for the back row. */
const [CAPACITY, COARSE] = [2953, 700];

export function QrCode({ link }: { link: string }): ReactNode {
  const advice = "Post the link on your course page, and show a code for that page.";
  if (new TextEncoder().encode(link).length > CAPACITY) {
    return (
      <p className="caution">
        This link is too long for a QR code. {advice} Fewer starts, pins or lesson steps would shorten it.
      </p>
    );
  }
  const { data, size } = encode(link, { ecc: link.length > 200 ? "L" : "M", border: 4 });
  const squares = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x},${y}h1v1h-1z` : "")));
  return (
    <div>
      <svg
        className="qr"
        viewBox={`0 0 ${size} ${size}`}
        role="img"
        aria-label="QR code"
        shapeRendering="crispEdges"
      >
        <rect width={size} height={size} fill="#fff" />
        <path d={squares.join("")} />
      </svg>
      {link.length > COARSE && (
        <p className="caution">This code is too fine to scan from far back. {advice}</p>
      )}
    </div>
  );
}
