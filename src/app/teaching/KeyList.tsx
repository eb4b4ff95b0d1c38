import type { ReactNode } from "react";
import { Dialog } from "../controls/Dialog.tsx";

const KEYS = [
  ["Space", "play or pause"],
  ["PageDown, PageUp", "reveal or next step of a lesson, previous step"],
  ["P, Escape", "present, stop presenting"],
  ["F", "fit the view"],
  ["Ctrl+Z, Ctrl+Shift+Z", "undo, redo"],
  ["Arrows, + and −", "on the portrait: pan, zoom, turn the 3D view, or sketch a guess"],
  ["Enter", "on the portrait: add a start"],
  ["Arrows, Delete", "on a start: move it, remove it"],
];

export default function KeyList(): ReactNode {
  return (
    <Dialog title="Keys">
      <table>
        <tbody>
          {KEYS.map(([keys, meaning]) => (
            <tr key={keys}>
              <th scope="row">{keys}</th>
              <td>{meaning}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
