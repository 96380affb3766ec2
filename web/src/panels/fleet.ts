/** The total against the fleet, as the command `fleet` draws it. */

import type { Runner } from "../engine/runner.ts";
import { jobOf, withSetting } from "../project/settings.ts";
import type { Answer, Session } from "../session.ts";
import { fill, find, make } from "../widgets/dom.ts";
import { messagesOf, table } from "../widgets/messages.ts";
import { follow } from "./follower.ts";

/** The curve for a plan of more drones, or from a heuristic, waits until it is asked for. */
const MOST_DRONES = 200;

export function fleetPanel(session: Session, runner: Runner): void {
  let address = "";
  const work = async ({ project }: Answer, isCurrent: () => boolean): Promise<boolean> => {
    const reply = await runner.job(jobOf(withSetting(project, "max-drones", ""), "fleet"));
    if (!reply || !isCurrent()) return false;
    URL.revokeObjectURL(address);
    // One point makes no chart.
    const chart = reply.summary?.curve?.length === 1 ? undefined : reply.files.get("fleet.svg");
    address = chart ? URL.createObjectURL(new Blob([chart], { type: "image/svg+xml" })) : "";
    const image = chart && make("img", { src: address, alt: "A chart of the figures that follow" });
    fill(find("fleet-chart"), image);
    fill(find("fleet-table"), reply.table && table(reply.table, "The fleet's table"));
    fill(find("fleet-messages"), ...messagesOf(reply));
    find("fleet-figures").hidden = !reply.table;
    return reply.wasStopped;
  };
  const isSmall = ({ reply, ground }: Answer) => {
    const { drones = ground.depots.length, method } = reply.summary ?? {};
    return !reply.wasStopped && method !== "heuristic" && drones <= MOST_DRONES;
  };
  follow(session, { id: "fleet", runner, applies: () => true, isSmall, work });
}
