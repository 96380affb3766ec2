/** Loads the engine, and puts the page together. */

import { Engine } from "./engine/engine.ts";
import { Runner } from "./engine/runner.ts";
import { addressPanel } from "./panels/address.ts";
import { downloadsPanel } from "./panels/downloads.ts";
import { examplesPanel } from "./panels/examples.ts";
import { fleetPanel } from "./panels/fleet.ts";
import { Inbox } from "./panels/inbox.ts";
import { paperPanel } from "./panels/paper.ts";
import { placesPanel } from "./panels/places.ts";
import { ProofPanel } from "./panels/proof.ts";
import { resultPanel } from "./panels/result.ts";
import { settingsPanel } from "./panels/settings.ts";
import { PAPER, projectOf } from "./project/examples.ts";
import { Session } from "./session.ts";
import { listen } from "./stage/gestures.ts";
import { SChart } from "./stage/s-chart.ts";
import { Stage } from "./stage/stage.ts";
import { toolbar } from "./stage/toolbar.ts";
import { showActivity } from "./widgets/busy.ts";
import { find } from "./widgets/dom.ts";

async function start(): Promise<void> {
  const engine = await Engine.load();
  // Each kind of work has a worker of its own, so that a long one holds up no other.
  const runner = () => new Runner(engine);
  const solver = runner();
  showActivity(solver, find("solve-busy"));
  const session = new Session(solver, projectOf(PAPER));

  const stage = new Stage(session);
  listen(stage);
  const syncToolbar = toolbar(session, stage);
  const chart = new SChart(stage.view, runner());
  stage.onDraw = () => {
    syncToolbar();
    chart.draw();
  };
  settingsPanel(session);
  resultPanel(session);
  placesPanel(session);
  paperPanel(session, runner(), chart);
  fleetPanel(session, runner());
  downloadsPanel(session, runner());
  const inbox = new Inbox(session, runner(), new ProofPanel(session, runner()));
  examplesPanel(session, () => inbox.close());

  find("loading").hidden = true;
  find("page").hidden = false;
  await addressPanel(session, inbox);
}

start().catch((error: unknown) => {
  const cure =
    location.protocol === "file:"
      ? "Serve its folder, as with: python3 -m http.server --directory web/dist"
      : "Load it again, or try a newer browser.";
  find("loading").hidden = false;
  find("loading").textContent = `The page could not start (${error}). ${cure}`;
});
