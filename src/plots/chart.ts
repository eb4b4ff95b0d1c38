import { pointer } from "d3-selection";
import { valuesAt } from "../run/curves.ts";
import type { Curve } from "../run/traces.ts";
import { drawAxes } from "./axes.ts";
import { drawDots, type Dot } from "./dots.ts";
import { Frame, type PlotAxis } from "./frame.ts";
import type { Stroke } from "./pen.ts";
import { clipCurve, tracePieces } from "./polyline.ts";
import { Surface, type Sheet } from "./surface.ts";

/** One column of a curve, against its first column. */
export interface Line extends Stroke {
  curve: Curve;
  column: number;
  /** Written at the line's right end. A labelled line also gets the cursor's dot. */
  label?: string;
}

export interface ChartPicture {
  across: PlotAxis;
  up: PlotAxis;
  /** From back to front. */
  lines: Line[];
}

export interface ChartEvents {
  onHover?(value: number | undefined): void;
}

/** Lines against one horizontal axis, with a cursor. */
export class Chart extends Surface<ChartPicture> {
  private frame?: Frame;
  private cursor?: number;
  private readonly rule = this.svg.append("line").attr("class", "cursor-rule");
  private readonly dots = this.svg.append("g");

  constructor(element: HTMLElement, events: ChartEvents) {
    super(element);
    this.svg
      .attr("aria-hidden", true)
      .on("pointermove", (event: PointerEvent) => events.onHover?.(this.valueUnder(event)))
      .on("pointerleave", () => events.onHover?.(undefined));
  }

  setCursor(cursor: number | undefined): void {
    this.cursor = cursor;
    const { frame, picture } = this;
    if (!frame || !picture) return;
    const x = frame.x(cursor ?? NaN);
    const shown = frame.contains([x, frame.top]);
    this.rule.attr("visibility", shown ? null : "hidden");
    if (shown) this.rule.attr("x1", x).attr("x2", x).attr("y1", frame.top).attr("y2", frame.bottom);
    const dots = picture.lines.flatMap(({ curve, column, colour, label }): Dot[] => {
      const value = label && cursor !== undefined ? valuesAt(curve, cursor)?.[column] : undefined;
      return value === undefined ? [] : [{ at: [x, frame.y(value)], colour, radius: 4 }];
    });
    drawDots(
      this.dots,
      dots.filter(({ at }) => frame.contains(at)),
    );
  }

  protected draw(sheet: Sheet, { across, up, lines }: ChartPicture): void {
    const { pen, labels } = sheet;
    const widest = Math.max(0, ...lines.map(({ label }) => (label ? labels.measure(label) : 0)));
    const frame = (this.frame = drawAxes(sheet, across, up, {
      right: Math.min(widest + 10, sheet.width / 3),
    }));
    const ends: Parameters<typeof labels.stack>[0] = [];
    pen.within(frame, () => {
      for (const line of lines) {
        const pieces = clipCurve(frame, line.curve, [0, line.column]);
        pen.stroke(line, (path) => tracePieces(path, pieces));
        const [first, last] = [pieces[0], pieces.at(-1)];
        if (!line.label || !last) continue;
        const y = first[0] > last[last.length - 2] ? first[1] : last[last.length - 1];
        ends.push({ text: line.label, colour: line.colour, y });
      }
    });
    labels.stack(ends, frame.right + 6, frame.top, frame.bottom);
    this.setCursor(this.cursor);
  }

  private valueUnder(event: PointerEvent): number | undefined {
    const at = pointer(event, this.svg.node());
    return this.frame?.contains(at) ? this.frame.toRoundValues(at)[0] : undefined;
  }
}
