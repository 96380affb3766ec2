/** The depots and the vertices as tables, so that every drag can also be typed. */

import { canRemove, moved, type Place, withDepot, without } from "../project/edits.ts";
import { figure, type Instance, isStraight, linesOf, typed } from "../project/instance.ts";
import { edited } from "../project/project.ts";
import type { Session } from "../session.ts";
import { vertexName } from "../stage/handles.ts";
import { button, fill, find, make, update } from "../widgets/dom.ts";
import { type Bound, field } from "../widgets/field.ts";

/** The rows of a table that are shown at a time. */
const PAGE = 10;

interface Column {
  readonly title: string;
  readonly hint?: string;
  get(instance: Instance, place: Place): unknown;
  set(instance: Instance, place: Place, text: string): Instance;
}

interface Table {
  readonly caption: string;
  readonly columns: readonly Column[];
  places(instance: Instance): Place[];
  /** What a row is called in full, and in its first cell. */
  name(instance: Instance, place: Place): [string, string];
}

function depotColumn(key: string, title: string, hint = ""): Column {
  const value = (text: string) => (key === "name" ? text : figure(text.trim()));
  return {
    title,
    hint,
    get: (instance, { index }) => instance.depots[index]?.[key],
    set: (instance, { index }, text) => withDepot(instance, index, { [key]: text.trim() ? value(text) : undefined }),
  };
}

function vertexColumn(title: string, axis: 0 | 1): Column {
  return {
    title,
    get: (instance, { line = 0, index }) => linesOf(instance)[line]?.[index]?.[axis],
    set: (instance, place, text) => moved(instance, place, { [axis === 0 ? "x" : "y"]: text.trim() }),
  };
}

const TABLES: readonly Table[] = [
  {
    caption: "Depots",
    columns: [
      depotColumn("name", "Name"),
      depotColumn("x", "x"),
      depotColumn("y", "y"),
      depotColumn("max_drones", "Drones", "any"),
      depotColumn("range", "Range", "common"),
      depotColumn("cost", "Cost", "0"),
    ],
    places: (instance) => instance.depots.map((_, index) => ({ index })),
    name: (_, { index }) => [`depot ${index + 1}`, String(index + 1)],
  },
  {
    caption: "The straight barrier",
    columns: [vertexColumn("Length", 0)],
    places: (instance) => (isStraight(instance) ? [{ line: 0, index: 1 }] : []),
    name: () => ["the barrier", "L"],
  },
  {
    caption: "Vertices",
    columns: [vertexColumn("x", 0), vertexColumn("y", 1)],
    places: (instance) =>
      isStraight(instance) ? [] : linesOf(instance).flatMap((own, line) => own.map((_, index) => ({ line, index }))),
    name(instance, place) {
      const lines = linesOf(instance).length;
      const line = lines > 1 ? `${(place.line ?? 0) + 1}.` : "";
      return [vertexName(place, lines).toLowerCase(), `${line}${place.index + 1}`];
    },
  },
];

export function placesPanel(session: Session): void {
  const tables = TABLES.map((table) => pagedTable(session, table));
  find("places-tables").append(...tables.map((table) => table.element));
  session.watch(() => {
    find("places").hidden = !session.wanted.instance;
    for (const table of tables) table.sync();
  });
}

function pagedTable(session: Session, table: Table): Bound {
  const body = make("tbody");
  const titles = table.columns.map(({ title }) => make("th", { scope: "col" }, title));
  const head = make("thead", {}, make("tr", {}, make("td"), ...titles, make("td")));
  const whole = make(
    "table",
    { className: `columns-${titles.length}` },
    make("caption", {}, table.caption),
    head,
    body,
  );

  let start = 0;
  const goTo = (row: number) => {
    start = Math.max(0, Math.floor(row) || 0);
    sync();
  };
  const from = field(
    () => String(start + 1),
    (text) => goTo(Number(text) - 1),
  );
  const count = make("span");
  const pager = make(
    "div",
    { className: "row pager" },
    button("Earlier", () => goTo(start - PAGE)),
    button("Later", () => goTo(start + PAGE)),
    make("label", {}, "From row ", from.element),
    count,
  );
  const element = make("div", {}, make("div", { className: "scrolls" }, whole), pager);

  let rows: Bound[] = [];
  let shown = "";
  const sync = () => {
    const { instance, origin } = session.wanted;
    const places = instance ? table.places(instance) : [];
    start = places.length > PAGE ? Math.min(start, places.length - PAGE) : 0;
    element.hidden = places.length === 0;
    pager.hidden = places.length <= PAGE;
    update(count, { textContent: `of ${places.length}` });

    // Rows are kept for as long as they can be, so that a field keeps the focus.
    const onPage = places.slice(start, start + PAGE);
    const wanted = JSON.stringify([origin.description, onPage]);
    if (instance && wanted !== shown) {
      const hadFocus = body.contains(document.activeElement);
      rows = onPage.map((place) => row(session, table, place, table.name(instance, place)));
      fill(body, ...rows.map((own) => own.element));
      if (hadFocus) body.querySelector("input")?.focus();
      shown = wanted;
    }
    for (const own of [from, ...rows]) own.sync();
  };
  return { element, sync };
}

function row(session: Session, table: Table, place: Place, [name, number]: [string, string]): Bound {
  const edit = (change: (instance: Instance) => Instance, gesture?: unknown) =>
    session.change(edited(session.wanted, change), gesture);
  const fields = table.columns.map((column) => {
    const get = () => typed(session.wanted.instance && column.get(session.wanted.instance, place));
    const own = field(get, (text, gesture) => edit((instance) => column.set(instance, place, text), gesture));
    own.element.ariaLabel = `${column.title} of ${name}`;
    own.element.placeholder = column.hint ?? "";
    return own;
  });
  const remove = button("×", () => edit((instance) => without(instance, place)));
  remove.ariaLabel = `Remove ${name}`;
  const cells = [...fields.map((own) => own.element), remove].map((control) => make("td", {}, control));
  const sync = () => {
    const { instance } = session.wanted;
    remove.disabled = !instance || !canRemove(instance, place);
    for (const own of fields) own.sync();
  };
  return { element: make("tr", {}, make("th", { scope: "row" }, number), ...cells), sync };
}
