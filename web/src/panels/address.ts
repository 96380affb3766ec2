/** Keeps the page's address a link to what it shows, and opens the link that it is given. */

import { fragmentOf, holdsProject, readFragment } from "../project/link.ts";
import type { Project } from "../project/project.ts";
import type { Session } from "../session.ts";
import { find, onChangeOf } from "../widgets/dom.ts";
import type { Inbox } from "./inbox.ts";

/** The address changes once the project has been the same for so many milliseconds. */
const REST = 400;

const TOO_LARGE = "This is too large for a link. Download its files instead.";

/** Opens the project in the address, or else the session's first. */
export async function addressPanel(session: Session, inbox: Inbox): Promise<void> {
  const first = session.wanted;
  const words = find("link-words");
  const text = find<HTMLInputElement>("link-text");
  const linkTo = async (project: Project) => {
    const fragment = await fragmentOf(project);
    return fragment && new URL(fragment, location.href).href;
  };

  // A link that could not be read stays in the address until the user moves on.
  let hasMovedOn = false;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const keep = (project: Project | undefined) => {
    clearTimeout(timer);
    words.textContent = "";
    text.hidden = true;
    hasMovedOn ||= project !== undefined && (project.files !== first.files || project.flags !== first.flags);
    if (!hasMovedOn) return;
    timer = setTimeout(async () => {
      const link = (project && (await linkTo(project))) ?? location.pathname + location.search;
      if (project === session.read?.project) history.replaceState(null, "", link);
    }, REST);
  };
  session.watch(onChangeOf(() => session.read?.project, keep));

  find("copy-link").addEventListener("click", async () => {
    const link = await linkTo(session.sound);
    text.value = link ?? "";
    text.hidden = !link;
    text.select();
    const isCopied =
      link &&
      (await navigator.clipboard?.writeText(link).then(
        () => true,
        () => false,
      ));
    words.textContent = !link ? TOO_LARGE : isCopied ? "The link is copied." : "Copy the link from here.";
  });

  const open = async (): Promise<void> => {
    if (!holdsProject(location.hash)) return;
    clearTimeout(timer);
    const linked = await readFragment(location.hash);
    if (typeof linked === "string") inbox.complain(linked);
    else await inbox.openLinked(linked.files, linked.flags);
  };
  addEventListener("hashchange", () => {
    // Back to the bare address is back to what the page opened on.
    if (location.hash === "") {
      inbox.close();
      session.change(first);
    }
    void open();
  });
  await open();
  if (!session.read) session.solve();
}
