import { drag, type D3DragEvent } from "d3-drag";
import type { Frame, Point } from "../frame.ts";
import { Surface } from "../surface.ts";

/** A plot against parameters. Its cursor stands for their sliders: pressing or dragging anywhere moves them. */
export abstract class DraggedPlot<Picture> extends Surface<Picture> {
  /** From top to bottom, as last drawn. */
  protected frames: Frame[] = [];
  private cursor: readonly number[] = [];
  private readonly rule = this.svg.append("line").attr("class", "cursor-rule");
  private readonly handle = this.svg.append("circle").attr("class", "cursor-handle");

  constructor(element: HTMLElement, onMove: (values: Point) => void) {
    super(element);
    const move = ({ x, y }: D3DragEvent<SVGSVGElement, unknown, unknown>): void => {
      const [frame] = this.frames;
      if (!frame) return;
      const values = frame.toRoundValues([x, y]);
      const ranges = [frame.across.range, frame.up.range];
      onMove(values.map((value, i) => Math.max(ranges[i][0], Math.min(value, ranges[i][1]))) as Point);
    };
    this.svg.attr("aria-hidden", true).call(
      drag<SVGSVGElement, unknown>()
        .container(() => this.svg.node() as SVGSVGElement)
        .on("start drag", move),
    );
  }

  /** One value makes the cursor an upright line, and two a point. */
  setCursor(cursor: readonly number[] = []): void {
    this.cursor = cursor;
    const [first, last] = [this.frames.at(0), this.frames.at(-1)];
    if (!first || !last) return;
    const [x, y] = [first.x(cursor[0]), cursor.length > 1 ? first.y(cursor[1]) : first.top];
    const shown = first.contains([x, y]);
    this.rule.attr("visibility", shown && cursor.length === 1 ? null : "hidden");
    this.handle.attr("visibility", shown ? null : "hidden");
    if (!shown) return;
    this.rule.attr("x1", x).attr("x2", x).attr("y1", first.top).attr("y2", last.bottom);
    this.handle.attr("cx", x).attr("cy", y).attr("r", "0.45em");
  }

  protected showFrames(frames: Frame[]): void {
    this.frames = frames;
    this.setCursor(this.cursor);
  }
}
