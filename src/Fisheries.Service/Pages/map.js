// The map of a run: density by stage and survey, with its zones. It reads the same OGC routes as QGIS.

import { call, element, select, telling } from "./tools.js";
import { boxOf, holds, pathOf, projection, shape } from "./plane.js";
import { Viewport } from "./viewport.js";

const number = value => value.toLocaleString("en", { maximumSignificantDigits: 3 });
const shareOf = ({ lowest, highest }, value) => Math.min(Math.log(Math.max(value, lowest) / lowest) / Math.log(highest / lowest), 1);

/** Reads each layer once, page by page; one that the run lacks has no features. */
async function reader(root, prefix) {
  const ids = new Set((await call(root)).collections.map(collection => collection.id)), known = new Map();
  const pages = async url => {
    const page = await call(url), next = page.links.find(link => link.rel === "next");
    return next ? page.features.concat(await pages(next.href)) : page.features;
  };
  return (layer, query = "") => {
    const url = `${root}/${prefix}${layer}/items?limit=10000${query}`;
    if (!known.has(url)) known.set(url, ids.has(prefix + layer) ? pages(url) : []);
    return known.get(url);
  };
}

function legend(catalog) {
  const every = Math.ceil(catalog.ticks.length / 6), bar = element("div", { className: "legend", role: "img", "aria-label": `From ${number(catalog.lowest)} to ${number(catalog.highest)} ${catalog.unit}` });
  bar.style.background = `linear-gradient(to right, ${catalog.ramp})`;
  for (const tick of catalog.ticks.filter((_, i) => i % every === 0)) bar.appendChild(element("span", {}, number(tick))).style.left = `${100 * shareOf(catalog, tick)}%`;
  return bar;
}

function zoneChoice(zone, onchange) {
  const swatch = element("span", { className: "swatch" }), box = element("input", { type: "checkbox", checked: zone.name === "nursery", onchange });
  swatch.style.background = zone.colour;
  return { ...zone, box, label: element("label", {}, box, swatch, zone.label) };
}

export async function showMap(place, catalog, root, prefix) {
  place.append(element("p", { role: "status" }, "Loading the map…"));
  const read = await reader(root, prefix), project = projection(catalog.longitude, catalog.latitude), hasCells = catalog.densities.length > 0;

  // Without a model there are no cells, and the stations stand in for them.
  const features = await (hasCells ? read("density", "&properties=cv") : read("stations"));
  const extent = boxOf(features.flatMap(feature => shape(feature, project, 0).rings.flat()));
  const cells = features.map(feature => shape(feature, project, Math.max(extent[2] - extent[0], extent[3] - extent[1], 10) / 200));
  const land = pathOf((await read("coast")).map(feature => shape(feature, project)));
  const outlines = pathOf([...await read("regions"), ...await read("closed_areas")].map(feature => shape(feature, project)));

  const distinct = values => [...new Set(values)].filter(value => value !== null);
  const surveys = distinct(hasCells ? catalog.densities.map(one => one.survey) : cells.map(cell => cell.properties.survey));
  let values = [], fills = [], overlays = [], asked = 0;
  const refresh = telling(async () => {
    const turn = ++asked, source = catalog.densities.find(one => one.stage === stage.value && (one.survey ?? "") === survey.value);
    const found = source ? (await read(source.layer, `&skipGeometry=true${source.field.includes(",") ? "" : `&properties=${encodeURIComponent(source.field)}`}`)).map(feature => feature.properties[source.field])
      : cells.map(({ properties }) => (!hasCells && [properties.survey, ""].includes(survey.value) ? properties[catalog.stationField] : null));
    const shown = await Promise.all(zones.filter(zone => zone.box.checked).map(async zone => [zone.colour, pathOf((await read((survey.value ? "by_survey_" : "") + zone.layer))
      .filter(({ properties }) => properties.zone === zone.name && [properties.survey, ""].includes(survey.value)).map(feature => shape(feature, project)))]));
    if (turn !== asked) return;
    [values, overlays] = [found, shown];
    const classes = Map.groupBy(cells, (_, i) => (values[i] === null ? -1 : Math.min(Math.floor(shareOf(catalog, values[i]) * catalog.ramp.length), catalog.ramp.length - 1)));
    fills = [...classes].filter(([step]) => step >= 0).sort(([a], [b]) => a - b).map(([step, own]) => [catalog.ramp[step], pathOf(own)]);
    reading.textContent = "";
    caution.textContent = fills.length === 0 ? "This survey has no map of this stage." : catalog.extrapolated.includes(survey.value) ? "Much of this survey's map is extrapolated: do not rely on it." : "";
    canvas.dataset.shows = `${stage.value} ${survey.value}`.trim();
    viewport.redraw();
  });

  const paint = (context, scale) => {
    context.lineJoin = "round";
    context.fillStyle = "#ddd6c6";
    context.fill(land, "evenodd");
    for (const [colour, path] of fills) {
      context.fillStyle = colour;
      context.fill(path);
    }
    for (const [colour, path, width] of [["#555", outlines, 1], ...overlays.flatMap(([colour, path]) => [["#222", path, 5], ["#fff", path, 3.8], [colour, path, 2.2]])]) {
      [context.strokeStyle, context.lineWidth] = [colour, width / scale];
      context.stroke(path);
    }
  };
  const point = (x, y) => {
    const i = cells.findIndex((cell, own) => values[own] !== null && holds(cell, x, y)), cv = !survey.value && stage.value === "all" && cells[i]?.properties.cv;
    if (values.length > 0 && fills.length > 0) reading.textContent = i < 0 ? "" : `${number(values[i])} ${catalog.unit}${cv ? `, with a CV of ${Math.round(100 * cv)} %` : ""}`;
  };

  const stage = select(hasCells ? distinct(catalog.densities.map(one => one.stage)) : ["all"], "all", { id: "stage", onchange: refresh });
  const survey = select([["", hasCells ? "Mean of the surveys" : "All surveys"], ...surveys.map(name => [name, name + (catalog.extrapolated.includes(name) ? " (extrapolated)" : "")])], "", { id: "survey", onchange: refresh });
  const zones = catalog.zones.map(zone => zoneChoice(zone, refresh)), reading = element("output", { id: "reading" }), caution = element("p", { id: "caution", role: "status" });
  const canvas = element("canvas", { tabIndex: 0, role: "application", "aria-label": "Map. The arrow keys move it, plus and minus zoom, and the value at its centre is read out." });
  const viewport = new Viewport(canvas, extent, paint, point);
  place.replaceChildren(element("h2", {}, `${hasCells ? "Density" : "Catches"}, ${catalog.unit}`),
    element("div", { className: "row" }, element("label", {}, "Stage ", stage), element("label", {}, "Survey ", survey),
      element("span", {}, [["+", "Zoom in", () => viewport.zoom(1.5)], ["−", "Zoom out", () => viewport.zoom(1 / 1.5)], ["Fit", "Fit the map", () => viewport.reset()]].map(([sign, name, onclick]) => [element("button", { onclick, "aria-label": name }, sign), " "]))),
    element("div", { className: "row" }, zones.map(zone => zone.label)), caution, element("div", { className: "map" }, canvas, reading), legend(catalog));
  viewport.reset();
  await refresh();
}
