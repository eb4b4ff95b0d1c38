import type { ReactNode } from "react";
import { setSolver } from "../../scene/edits.ts";
import { startsOf } from "../../scene/scene.ts";
import { edit } from "../state/actions.ts";
import { staleness, useResult, useScene } from "../state/store.ts";
import { blameSentence, remedyText } from "./blame-words.ts";
import { fateSentence } from "./verdict-words.ts";

/** Whether the picture is the model's or the solver's, with the click that mends it. */
function SolverVerdict(): ReactNode {
  const [blame, story] = [useResult("blame"), useResult("story")];
  if (!blame) return null;
  const { remedy } = blame.value;
  return (
    <p data-stale={staleness(blame)}>
      {blameSentence(blame.request.dynamics, blame.value, story?.value.fate)}{" "}
      {remedy && (
        <button className="link" onClick={() => blame.current && edit((scene) => setSolver(scene, remedy))}>
          {remedyText(blame.request.dynamics.solver, remedy)}
        </button>
      )}
    </p>
  );
}

/** What the selected start's orbit does. */
export function Verdict(): ReactNode {
  const scene = useScene();
  const story = useResult("story");
  const waiting =
    startsOf(scene).length === 0 ? "Click the portrait to add a start." : "Following the orbit…";
  return (
    <div className="verdict">
      <h2 data-stale={story && staleness(story)}>
        {story ? fateSentence(scene, story.value.fate) : waiting}
      </h2>
      <SolverVerdict />
    </div>
  );
}
