/** The buttons over the stage, and the line of help under it. */

import type { Session } from "../session.ts";
import { find, update } from "../widgets/dom.ts";
import { ZOOM_STEP } from "./gestures.ts";
import type { Stage } from "./stage.ts";

/** Gives the function that brings them up to date. */
export function toolbar(session: Session, stage: Stage): () => void {
  const canEdit = () => session.sound.instance !== undefined;
  const tools: [id: string, action: () => void, isEnabled: () => boolean][] = [
    ["undo", () => session.undo(), () => session.canUndo],
    ["redo", () => session.redo(), () => session.canRedo],
    ["add-depot", () => stage.addDepot(), canEdit],
    ["add-vertex", () => stage.addVertex(), canEdit],
    ["remove", () => stage.removeChosen(), () => stage.canRemoveChosen],
    ["zoom-in", () => stage.zoom(ZOOM_STEP), () => true],
    ["zoom-out", () => stage.zoom(1 / ZOOM_STEP), () => true],
    ["fit", () => stage.fit(), () => true],
  ];
  for (const [id, action] of tools) find(id).addEventListener("click", action);

  addEventListener("keydown", (event) => {
    // A text field has an undo of its own.
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
    const key = event.key.toLowerCase();
    if (isTyping || !(event.ctrlKey || event.metaKey) || !["y", "z"].includes(key)) return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) session.redo();
    else session.undo();
  });

  const help = (): string => {
    if (session.answer?.reply.drawing?.hasTooManyFlights) return "The plan has too many flights to draw here.";
    if (!canEdit()) return "A map is planned as its files give it. Drag the picture to move it.";
    if (stage.handles.areTooMany) return "Zoom in to drag depots and vertices, or type them in the table below.";
    return "Drag a depot or a vertex, or choose it and use the arrow keys.";
  };
  return () => {
    for (const [id, , isEnabled] of tools) find<HTMLButtonElement>(id).disabled = !isEnabled();
    update(find("stage-help"), { textContent: help() });
  };
}
