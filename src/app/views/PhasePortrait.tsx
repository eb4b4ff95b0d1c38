import { useMemo, type ReactNode } from "react";
import { Portrait, type PortraitEvents } from "../../plots/portrait/portrait.ts";
import { removeStart, setLimits, setView } from "../../scene/edits.ts";
import { axesOf } from "../../scene/scene.ts";
import { isUsableRange, sameData } from "../../scene/settle.ts";
import { addStartAt, byVariable, edit, moveStart } from "../state/actions.ts";
import { hover, useCursorTime } from "../state/cursor.ts";
import { useStore } from "../state/store.ts";
import { OrbitWarning } from "./OrbitWarning.tsx";
import { portraitPicture } from "./portrait-picture.ts";
import { usePlot } from "./use-plot.ts";

const EVENTS: PortraitEvents = {
  onAddStart: addStartAt,
  onSelectStart: (selected) => edit((scene) => setView(scene, { selected })),
  onMoveStart: (index, point) => moveStart(index, byVariable(useStore.getState().scene, point)),
  onRemoveStart: (index) => edit((scene) => removeStart(scene, index)),
  onHover: hover,
  onLimits(ranges) {
    // Zooming simply ends where the numbers run out of digits.
    if (ranges.every(isUsableRange))
      edit((scene) =>
        setLimits(
          scene,
          ranges.map((range, i) => ({ name: axesOf(scene)[i], range })),
        ),
      );
  },
  onGrid(grid) {
    if (!sameData(grid, useStore.getState().grid)) useStore.setState({ grid });
  },
};

const create = (element: HTMLElement): Portrait => new Portrait(element, EVENTS);

export function PhasePortrait(): ReactNode {
  const state = useStore();
  const picture = useMemo(() => portraitPicture(state), [state]);
  const element = usePlot(create, picture, useCursorTime());
  return (
    <div className="portrait">
      <div
        ref={element}
        className="plot"
        role="group"
        aria-label="Phase portrait"
        aria-description="Arrow keys pan, plus and minus zoom, and Enter adds a start."
        tabIndex={0}
        data-stale={!picture || !state.results.orbits?.current}
      />
      <OrbitWarning />
    </div>
  );
}
