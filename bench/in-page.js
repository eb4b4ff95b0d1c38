// These functions run in the page, so each stands alone.

/** Records the parameter values of each set of orbits that a worker returns, in order. */
export function watchOrbits() {
  window.answered = [];
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    const [name, request] = message?.argumentList?.map(({ value }) => value) ?? [];
    if (name === "orbits") {
      const record = ({ data }) => {
        if (data.id !== message.id) return;
        this.removeEventListener("message", record);
        const text = JSON.stringify(request.dynamics);
        if (text !== window.answered.at(-1)?.text)
          window.answered.push({ text, values: request.dynamics.values });
      };
      this.addEventListener("message", record);
    }
    postMessage.call(this, message, ...rest);
  };
}

/**
 * Counts an idle page's frames, then moves a slider on every frame for as long, with the pointer down. A button to
 * `press` is pressed whenever nothing is in progress. Returns the share
 * of frames that drew a new orbit, and for each move how many idle frames passed until its orbit or a later one was drawn.
 */
export async function dragSlider({ name, from, to, press, milliseconds }) {
  const frame = () => new Promise(requestAnimationFrame);
  const slider = document.querySelector(`input[type=range][aria-label^="${name} "]`);
  const portrait = document.querySelector("[data-orbit-revision]");
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;
  let idle = 0;
  for (const began = await frame(); (await frame()) - began < milliseconds;) idle++;

  const [moves, delays] = [[], []];
  let [drawn, busy, frames] = [0, 0, 0];
  const observer = new MutationObserver(() => {
    drawn++;
    const value = window.answered[portrait.dataset.orbitRevision - 1]?.values.find(
      (entry) => entry.name === name,
    )?.value;
    const last = moves.findLastIndex((move) => move.value === value);
    for (const { time } of moves.splice(0, last + 1))
      delays.push((document.timeline.currentTime - time) / (milliseconds / idle));
  });
  observer.observe(portrait, { attributeFilter: ["data-orbit-revision"] });
  slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true, isPrimary: true }));
  const step = Number(slider.step);
  let [value, way, time] = [from, 1, await frame()];
  for (const began = time; time - began < milliseconds; time = await frame()) {
    if (value + way * step > to || value + way * step < from) way = -way;
    frames++;
    value += way * step;
    setValue.call(slider, value);
    moves.push({ value: slider.valueAsNumber, time });
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    if (document.querySelector("progress")) busy++;
    else if (press)
      [...document.querySelectorAll("button")].find((button) => button.textContent === press)?.click();
  }
  observer.disconnect();
  slider.dispatchEvent(new PointerEvent("pointerup", { bubbles: true, isPrimary: true }));
  return { frames: frames / (idle + 1), share: drawn / (idle + 1), delays, busy };
}

/** Moves a slider `count` times, as fast as the page takes them, in drags of 20. */
export async function moveOften({ name, count }) {
  const slider = document.querySelector(`input[type=range][aria-label^="${name} "]`);
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;
  for (let move = 0; move < count; move++) {
    if (move % 20 === 0)
      slider.dispatchEvent(new PointerEvent("pointerdown", { bubbles: true, isPrimary: true }));
    setValue.call(slider, 0.3 + 0.01 * (move % 97));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    if (move % 20 === 19)
      slider.dispatchEvent(new PointerEvent("pointerup", { bubbles: true, isPrimary: true }));
    if (move % 5 === 4) await new Promise((resolve) => setTimeout(resolve));
  }
}
