// The first page, and which page is shown: a run's has its id after the #.

import { call, element, telling } from "./tools.js";
import { Draft } from "./draft.js";
import { showRun } from "./run.js";

async function showHome(page) {
  const draft = new Draft();
  const drop = element("label", {
    id: "drop",
    ondragover: event => { event.preventDefault(); drop.className = "over"; },
    ondragleave: () => { drop.className = ""; },
    ondrop: event => { event.preventDefault(); drop.className = ""; draft.add([...event.dataTransfer.files]); },
  }, "Drop your tables of hauls, catches, lengths and strata here, or a project file with its data. ", element("br"), element("input", { type: "file", multiple: true, onchange: ({ target }) => { draft.add([...target.files]); target.value = ""; } }));
  const example = element("button", { id: "example", className: "main", onclick: telling(async () => { location.hash = (await call("/runs/example", { method: "POST" })).id; }) }, "Try the simulated example");
  page.append(element("h1", { tabIndex: -1 }, "A new run"), element("p", {}, example), drop, draft.place);

  const { runs } = await call("/runs");
  const row = run => element("tr", {}, element("td", {}, element("a", { href: `#${run.id}` }, run.name)), element("td", {}, new Date(run.submitted).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })), element("td", {}, run.state));
  if (runs.length > 0) page.append(element("h2", {}, "Runs"), element("table", {}, element("tr", {}, ["Project", "Submitted", "State"].map(name => element("th", {}, name))), runs.map(row)));
}

const show = telling(async () => {
  const page = element("div"), id = location.hash.slice(1);
  document.querySelector("main").replaceChildren(page);
  await (/^[0-9a-f]+$/.test(id) ? showRun(page, id) : showHome(page));
});

addEventListener("hashchange", show);
show();
