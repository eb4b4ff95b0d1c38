import type { ReactNode } from "react";
import { startsOf } from "../../scene/scene.ts";
import { staleness, useResult, useScene } from "../state/store.ts";
import { fateSentence } from "./verdict-words.ts";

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
    </div>
  );
}
