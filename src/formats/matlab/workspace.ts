import type { Routine } from "./tree.ts";
import type { Value } from "./values.ts";

/** The variables of a script or of one call to a function. */
export class Workspace {
  variables = new Map<string, Value>();
  readonly globalNames = new Set<string>();
  /** How many arguments the call was given. */
  given = 0;

  constructor(
    readonly globals: Map<string, Value>,
    readonly routine?: Routine,
    /** For a nested function: the workspace of the function around it. */
    readonly outer?: Workspace,
  ) {}

  get(name: string): Value | undefined {
    return this.homeOf(name).get(name);
  }

  set(name: string, value: Value): void {
    this.homeOf(name).set(name, value);
  }

  /** Every table of variables that a statement here can change, by itself or through a function that it calls. */
  homes(): Map<string, Value>[] {
    return [this.variables, ...(this.outer?.homes() ?? [this.globals])];
  }

  private homeOf(name: string): Map<string, Value> {
    if (this.globalNames.has(name)) return this.globals;
    const own = this.variables.has(name) || this.routine?.outputs.includes(name);
    return !own && this.outer?.get(name) ? this.outer.homeOf(name) : this.variables;
  }
}
