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

export const cssColour = (colour: Colour): string => `var(--${colour})`;

export function writeLabels(group: Group, labels: Label[]): void {
  group
    .selectAll("text")
    .data(labels)
    .join("text")
    .attr("class", (label) => label.role ?? "note")
    .attr("transform", ({ at, role }) => `translate(${at})${role === "upright-title" ? " rotate(-90)" : ""}`)
    .attr("text-anchor", (label) => label.anchor)
    .style("fill", (label) => cssColour(label.colour))
    .each(function ({ text }) {
      const node = this as SVGTextElement;
      if (node.textContent !== text) node.textContent = text;
    });
}

/** A canvas under an SVG, kept at their element's size and in its colours. It draws at most once a frame. */
export abstract class Surface<Picture> {
  protected picture?: Picture;
  protected readonly svg: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly canvas = document.createElement("canvas");
  private readonly text: Group;
  private readonly observer: ResizeObserver;
  private readonly theme: MutationObserver;
  private readonly colours = new Map<Colour, string>();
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
    this.pending ||= requestAnimationFrame(() => this.paint());
  }

  private readonly restyle = (): void => {
    const { fontSize, fontFamily } = getComputedStyle(this.element);
    const { clientWidth: width, clientHeight: height } = this.element;
    this.size = { width, height, fontSize: parseFloat(fontSize), font: `${fontSize} ${fontFamily}` };
    this.colours.clear();
    this.redraw();
  };

  private readonly resolve = (colour: Colour): string => {
    const known = this.colours.get(colour) ?? getComputedStyle(this.element).getPropertyValue(`--${colour}`);
    this.colours.set(colour, known);
    return known;
  };

  private paint(pen?: () => Pen): void {
    this.pending = 0;
    const { canvas, picture } = this;
    const { width, height, fontSize, font } = this.size;
    const context = canvas.getContext("2d");
    if (!picture || !context || width === 0 || height === 0) return;
    const [columns, rows] = [width, height].map((length) => Math.round(length * devicePixelRatio));
    if (canvas.width !== columns || canvas.height !== rows)
      Object.assign(canvas, { width: columns, height: rows });
    context.setTransform(columns / width, 0, 0, rows / height, 0, 0);
    context.clearRect(0, 0, width, height);
    context.font = font;
    const weight = Math.max(1, fontSize / USUAL_FONT_SIZE);
    this.svg.style("--weight", weight);
    const labels = new Labels(fontSize, (text) => context.measureText(text).width, weight);
    this.draw({ width, height, labels, pen: pen?.() ?? canvasPen(context, this.resolve, weight) }, picture);
    writeLabels(this.text, labels.all);
  }
}
