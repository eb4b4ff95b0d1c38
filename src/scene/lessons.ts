import { InputError } from "../limits/input-error.ts";
import { presentationOf, type Lesson, type LessonStep, type Scene } from "./scene.ts";
import { settle } from "./settle.ts";

const lessonOf = ({ lesson }: Scene): Lesson => lesson ?? { title: "", steps: [], at: 0 };

/** The lesson's step, shown as the present scene is. Sliders then edit the scene, and leave the step as it was saved. */
export function goToStep(scene: Scene, at: number): Scene {
  const lesson = lessonOf(scene);
  const step = lesson.steps[at];
  if (!step) throw new InputError(`The lesson has no step ${at + 1}.`);
  return settle({
    ...step.scene,
    view: { ...step.scene.view, ...presentationOf(scene) },
    lesson: { ...lesson, at },
  });
}

export function setLesson(scene: Scene, changes: Partial<Lesson>): Scene {
  return settle({ ...scene, lesson: { ...lessonOf(scene), ...changes } });
}

/** Adds the present scene after the present step. */
export function addStep(scene: Scene): Scene {
  const { steps, at } = lessonOf(scene);
  const position = Math.min(at + 1, steps.length);
  return setLesson(scene, {
    steps: steps.toSpliced(position, 0, { caption: "", predict: false, scene }),
    at: position,
  });
}

export function changeStep(scene: Scene, index: number, changes: Partial<LessonStep>): Scene {
  const { steps } = lessonOf(scene);
  return setLesson(scene, { steps: steps.with(index, { ...steps[index], ...changes }) });
}

export function moveStep(scene: Scene, from: number, to: number): Scene {
  const { steps, at } = lessonOf(scene);
  if (!steps[to]) return scene;
  const order = [...steps.keys()].toSpliced(from, 1).toSpliced(to, 0, from);
  return setLesson(scene, { steps: order.map((i) => steps[i]), at: order.indexOf(at) });
}

export function removeStep(scene: Scene, index: number): Scene {
  const { steps, at } = lessonOf(scene);
  return setLesson(scene, { steps: steps.toSpliced(index, 1), at: at > index ? at - 1 : at });
}
