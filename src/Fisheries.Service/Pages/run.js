// A run's page: its progress, and then its findings, index, map and files.

import { call, element, findings, select, telling } from "./tools.js";
import { showMap } from "./map.js";

async function showSpecies(place, run, species, files) {
  const folder = species.folder && `${species.folder}/`, has = name => files.includes(folder + name), url = name => `/runs/${run.id}/files/${folder}${name}`;
  const map = element("div");
  place.replaceChildren(element("div", {},
    element("p", { className: "row" }, has("report.html") && element("a", { className: "button", href: url("report.html"), target: "_blank" }, "Open the report"),
      ["index.csv", "results.csv"].filter(has).map(name => element("a", { href: url(name) }, name))),
    findings(run.findings.filter(finding => finding.species === species.name)),
    has("figures/index.svg") && [element("h2", {}, "Index"), element("div", { className: "wide", tabIndex: 0 }, element("img", { id: "chart", src: url("figures/index.svg"), alt: "The index of each survey, with its interval. The summary below has the numbers." })),
      element("p", { className: "narrow quiet" }, "The chart scrolls sideways.")],
    species.summary && element("details", { open: !has("figures/index.svg") }, element("summary", {}, "Summary in numbers"), element("pre", { tabIndex: 0 }, species.summary)), map));
  if (has("layers/catalog.json")) await showMap(map, await call(url("layers/catalog.json")), `/runs/${run.id}/ogc/collections`, species.folder && `${species.folder}.`);
}

async function follow(place, id) {
  const bar = element("progress", { "aria-label": "Progress of the step in hand" }), step = element("p", { role: "status" }), title = element("h1", { tabIndex: -1 });
  let run = await call(`/runs/${id}`);
  place.replaceChildren(title, bar, step, element("button", { onclick: telling(() => call(`/runs/${id}/cancel`, { method: "POST" })) }, "Cancel"));
  title.focus();
  while (place.isConnected) {
    if (run.state !== "queued" && run.state !== "running") return run;
    const ended = run.species.filter(species => species.state !== "queued" && species.state !== "running").length;
    title.textContent = run.name;
    bar.value = run.progress;
    step.textContent = (run.step || "Waiting for its turn") + (run.species.length > 1 ? `; ${ended} of ${run.species.length} species have ended` : "");
    await new Promise(resume => setTimeout(resume, 500));

    // A run outlives a restart of the server, during which the connection fails or a proxy answers with a page of its own.
    run = await call(`/runs/${id}`).catch(error => {
      if (error instanceof TypeError || error instanceof SyntaxError) return { ...run, step: "The server does not answer. Trying again" };
      throw error;
    });
  }
  return null;
}

export async function showRun(page, id) {
  const run = await follow(page, id);
  if (!run) return;
  const { files } = await call(`/runs/${id}/files`), results = element("div"), title = element("h1", { tabIndex: -1 }, run.name);
  const remove = async () => {
    if (!confirm("Delete this run, with its upload and its results?")) return;
    await call(`/runs/${id}`, { method: "DELETE" });
    location.hash = "";
  };
  const first = Math.max(run.species.findIndex(species => species.state === "done"), 0);
  page.replaceChildren(element("div", {}, title,
    element("p", { className: "row" }, element("b", { id: "state" }, { done: "Done", failed: "Failed", cancelled: "Cancelled" }[run.state]),
      files.length > 0 && element("a", { id: "download", className: "button main", href: `/runs/${id}/download` }, "Download everything"), element("button", { onclick: telling(remove) }, "Delete")),
    run.species.length > 1 && element("label", { className: "row" }, `Species (${run.species.filter(species => species.state === "done").length} of ${run.species.length} done)`,
      select(run.species.map((species, i) => [i, `${species.name} (${species.state})`]), first, { onchange: telling(event => showSpecies(results, run, run.species[event.target.value], files)) })),
    results,
    files.some(file => file.endsWith(".gpkg")) && element("p", { className: "quiet" }, "In QGIS, add a WFS / OGC API - Features connection to ", element("code", {}, `${location.origin}/runs/${id}/ogc`))));
  title.focus();
  await showSpecies(results, run, run.species[first], files);
}
