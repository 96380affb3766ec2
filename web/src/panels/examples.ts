/** The buttons for the examples, and the sentence on the one that is open. */

import { EXAMPLES, projectOf } from "../project/examples.ts";
import type { Session } from "../session.ts";
import { button, find, onChangeOf } from "../widgets/dom.ts";

export function examplesPanel(session: Session, onOpen: () => void): void {
  const offers = EXAMPLES.map((example) => {
    const open = () => {
      onOpen();
      session.change(projectOf(example));
    };
    return { example, origin: projectOf(example).origin, element: button(example.title, open) };
  });
  find("examples").append(...offers.map((offer) => offer.element));

  const show = (origin: symbol) => {
    for (const offer of offers) offer.element.ariaPressed = String(offer.origin === origin);
    const sentence = offers.find((offer) => offer.origin === origin)?.example.sentence;
    find("sentence").textContent = sentence ?? `From ${session.wanted.files.map((file) => file.name).join(", ")}.`;
  };
  session.watch(onChangeOf(() => session.wanted.origin, show));
}
