import { select, type Selection } from "d3-selection";
import type { Colour } from "./frame.ts";
import { Labels, type Label } from "./labels.ts";
import { canvasPen, type Pen } from "./pen.ts";

/** What one drawing of a plot is made on. */
export interface Sheet {
  width: number;
  height: number;
  pen: Pen;
  labels: Labels;
}

export type Group = Selection<SVGGElement, unknown, null, undefined>;

const USUAL_FONT_SIZE = 13;
/** In milliseconds since the frame began. */
const BUSY = 4;

export const cssColour = (colour: Colour): string => `var(--${colour})`;

const looks = new WeakMap<Element, string>();
const MOST_WIDTHS = 500;

export function writeLabels(group: Group, labels: Label[]): void {
  group
    .selectAll("text")
    .data(labels)
    .join("text")
    .each(function (label) {
      // Writing even the same attribute again costs a style and a paint, and most labels hold still.
      const node = this as SVGTextElement;
      const { text, at, anchor, colour, role = "note" } = label;
      const look = [at, anchor, colour, role].join();
      if (node.textContent !== text) node.textContent = text;
      if (looks.get(node) === look) return;
      looks.set(node, look);
      select(node)
        .attr("class", role)
        .attr("transform", `translate(${at})${role === "upright-title" ? " rotate(-90)" : ""}`)
        .attr("text-anchor", anchor)
        .style("fill", cssColour(colour));
    });
}

/** A canvas under an SVG, kept at their element's size and in its colours. It draws at most once a frame. */
export abstract class Surface<Picture> {
  protected picture?: Picture;
  /** Whether it waits one frame when this one is already busy, so that the portrait keeps up on a slow machine. */
  protected readonly givesWay: boolean = false;
  protected readonly svg: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly canvas = document.createElement("canvas");
  private readonly text: Group;
  private readonly observer: ResizeObserver;
  private readonly theme: MutationObserver;
  private readonly colours = new Map<Colour, string>();
  private readonly widths = new Map<string, number>();
  private size = { width: 0, height: 0, fontSize: 12, font: "" };
  private pending = 0;

  constructor(protected readonly element: HTMLElement) {
    element.append(this.canvas);
    this.svg = select(element).append("svg");
    this.text = this.svg.append("g").attr("aria-hidden", true);
    this.observer = new ResizeObserver(this.restyle);
    this.observer.observe(element);
    this.theme = new MutationObserver(this.restyle);
    this.theme.observe(document.documentElement, { attributes: true });
    document.fonts.addEventListener("loadingdone", this.restyle);
  }

  show(picture: Picture): void {
    this.picture = picture;
    this.redraw();
  }

  /** Draws at once, with another pen that draws into the SVG, and returns that. */
  drawWith(
    picture: Picture,
    makePen: (group: Group, resolve: (colour: Colour) => string) => Pen,
  ): SVGSVGElement {
    this.picture = picture;
    this.restyle();
    cancelAnimationFrame(this.pending);
    this.paint(() => makePen(this.svg.insert("g", ":first-child"), this.resolve));
    return this.svg.node() as SVGSVGElement;
  }

  dispose(): void {
    cancelAnimationFrame(this.pending);
    this.observer.disconnect();
    this.theme.disconnect();
    document.fonts.removeEventListener("loadingdone", this.restyle);
    this.canvas.remove();
    this.svg.remove();
  }

  protected abstract draw(sheet: Sheet, picture: Picture): void;

  protected redraw(): void {
    this.pending ||= requestAnimationFrame((began) => {
      if (this.givesWay && performance.now() - began > BUSY)
        this.pending = requestAnimationFrame(() => this.paint());
      else this.paint();
    });
  }

  private readonly restyle = (): void => {
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    const { clientWidth: width, clientHeight: height } = this.element;
    this.size = { width, height, fontSize: parseFloat(fontSize), font: `${fontSize} ${fontFamily}` };
    this.colours.clear();
    this.widths.clear();
    this.svg.style("--weight", this.weight);
    // At a whole number of pixels, the canvas is copied to the screen and not resampled.
    select(this.canvas).style("width", `${width}px`).style("height", `${height}px`);
    this.redraw();
  };

  protected get fontSize(): number {
    return this.size.fontSize;
  }

  private get weight(): number {
    return Math.max(1, this.fontSize / USUAL_FONT_SIZE);
  }

  private measure(context: CanvasRenderingContext2D, text: string): number {
    const { widths } = this;
    if (widths.size > MOST_WIDTHS) widths.clear();
    if (widths.size === 0) context.font = this.size.font;
    if (!widths.has(text)) widths.set(text, context.measureText(text).width);
    return widths.get(text) as number;
  }

  private readonly resolve = (colour: Colour): string => {
    const known = this.colours.get(colour) ?? getComputedStyle(this.element).getPropertyValue(`--${colour}`);
    this.colours.set(colour, known);
    return known;
  };

  private paint(pen?: () => Pen): void {
    this.pending = 0;
    const { canvas, picture, weight } = this;
    const { width, height, fontSize } = this.size;
    if (!picture || width === 0 || height === 0) return;
    const context = canvas.getContext("2d", { alpha: false });
    if (!context) return;
    const [columns, rows] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== columns || canvas.height !== rows) {
      Object.assign(canvas, { width: columns, height: rows });
      this.widths.clear();
    }
    context.setTransform(columns / width, 0, 0, rows / height, 0, 0);
    context.globalAlpha = 1;
    context.fillStyle = this.resolve("paper");
    context.fillRect(0, 0, width, height);
    const labels = new Labels(fontSize, (text) => this.measure(context, text), weight);
    this.draw({ width, height, labels, pen: pen?.() ?? canvasPen(context, this.resolve, weight) }, picture);
    writeLabels(this.text, labels.all);
  }
}
