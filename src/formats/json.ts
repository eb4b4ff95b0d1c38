import { InputError } from "../limits/input-error.ts";
import { checkLimit } from "../limits/limits.ts";
import type { Scene } from "../scene/scene.ts";
import { sceneFromData } from "../scene/schema.ts";

const FORMAT = "phase-plane-explorer";
const VERSION = 1;

export function writeJson(scene: Scene): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, scene }, null, 2)}\n`;
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(String(error))?.[1] ?? text.length);
    const lines = text.slice(0, position).split("\n");
    const place = { line: lines.length, column: lines[lines.length - 1].length + 1 };
    throw new InputError("The saved scene is damaged or cut short: it is not valid JSON.", place);
  }
}

export function readJson(text: string): Scene {
  checkLimit("linkBytes", text.length);
  const { format, version, scene } = Object(parse(text)) as Record<string, unknown>;
  if (format !== FORMAT) throw new InputError("This JSON is not a scene saved by Phase Plane Explorer.");
  if (version !== VERSION)
    throw new InputError("This scene was saved in a newer format. Update the explorer to open it.");
  return sceneFromData(scene);
}
