/** Further work on each answer, such as a curve, that is done unasked while it is small. */

import type { Runner } from "../engine/runner.ts";
import type { Answer, Session } from "../session.ts";
import { showActivity } from "../widgets/busy.ts";
import { button, find, onChangeOf } from "../widgets/dom.ts";

/** The work starts once the answer has been the same for so many milliseconds. */
const REST = 250;

export interface Follower {
  /** The section's id. Its parts `-body`, `-start` and `-busy` are named after it. */
  readonly id: string;
  readonly runner: Runner;
  applies(answer: Answer): boolean;
  isSmall(answer: Answer): boolean;
  /** Does the work, and shows it only if it `isCurrent` still. Gives whether it was stopped. */
  work(answer: Answer, isCurrent: () => boolean): Promise<boolean>;
}

/** Gives the function that starts the work again. */
export function follow(session: Session, follower: Follower): () => void {
  const { id, runner } = follower;
  const body = find(`${id}-body`);
  showActivity(runner, find(`${id}-busy`));
  let round = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const work = async () => {
    const { answer } = session;
    if (!answer) return;
    round += 1;
    const own = round;
    start.hidden = true;
    const wasStopped = await follower.work(answer, () => own === round);
    if (own !== round) return;
    start.hidden = !wasStopped;
    body.hidden = false;
    body.ariaBusy = "false";
  };
  const start = find(`${id}-start`).appendChild(button("Work it out", work));

  let origin: symbol | undefined;
  const restart = () => {
    round += 1;
    clearTimeout(timer);
    runner.cancel();
    const { answer } = session;
    const applies = answer !== undefined && follower.applies(answer);
    find(id).hidden = !applies;
    if (!applies) return;

    const isSmall = follower.isSmall(answer);
    start.hidden = isSmall;
    // What is there stays, greyed, if its successor is on the way.
    body.hidden ||= !isSmall || origin !== answer.project.origin;
    body.ariaBusy = String(isSmall);
    origin = answer.project.origin;
    if (isSmall) timer = setTimeout(work, REST);
  };
  session.watch(onChangeOf(() => session.answer?.project, restart));
  return restart;
}
