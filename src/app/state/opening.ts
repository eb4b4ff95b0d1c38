import { attempt, InputError, withPlace } from "../../limits/input-error.ts";
import { checkLimit } from "../../limits/limits.ts";
import { load, notify } from "./actions.ts";

/** Opens text of any format that the library reads. If it cannot be read, the scene stays, and the error is returned. */
export async function openText(text: string): Promise<InputError | undefined> {
  const { readScene } = await import("../../formats/scene-text.ts");
  const notices: string[] = [];
  const scene = attempt(() => readScene(text, { onNotice: (notice) => notices.push(notice) }));
  if (scene instanceof InputError) return scene;
  load(scene);
  notices.forEach(notify);
  return undefined;
}

export async function openFiles(files: File[]): Promise<void> {
  const tooLarge = attempt(() => files.forEach(({ size }) => checkLimit("linkBytes", size)));
  const problem =
    tooLarge ?? (await openText((await Promise.all(files.map((file) => file.text()))).join("\n")));
  if (problem)
    notify(`${files.map(({ name }) => name).join(" and ")} could not be opened. ${withPlace(problem)}`);
}

export function acceptDrops(): void {
  const carriesFiles = ({ dataTransfer }: DragEvent): boolean =>
    dataTransfer?.types.includes("Files") ?? false;
  addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    void openFiles([...(event.dataTransfer?.files ?? [])]);
  });
}
