// Dropped files: their guessed columns, units and species, to be confirmed before the run.

import { call, element, findings, select, telling } from "./tools.js";
import { zip } from "./zip.js";

const quoted = '"(?:[^"\\\\]|\\\\.)*"';
const measured = new RegExp(`^\\{ column = (${quoted}), unit = (${quoted}) \\}$`), named = new RegExp(`^${quoted}$`);

/** A column and its unit are chosen from lists; anything else is typed as the project file has it. */
function control(guess, write) {
  const id = `line-${guess.line}`, parts = guess.value?.match(measured);
  const column = parts ? JSON.parse(parts[1]) : named.test(guess.value) ? JSON.parse(guess.value) : null;
  let inputs = [element("input", { id, type: "text", value: guess.value ?? "", onchange: event => write(event.target.value) })];
  if (guess.columns.includes(column)) {
    const onchange = () => {
      const [name, unit] = inputs.map(input => JSON.stringify(input.value));
      write(unit ? `{ column = ${name}, unit = ${unit} }` : name);
    };
    inputs = [select(guess.columns, column, { id, onchange })];
    if (parts) inputs.push(select([...new Set([...guess.units, JSON.parse(parts[2])])], JSON.parse(parts[2]), { onchange, "aria-label": `Unit of ${guess.key}` }));
  }
  return element("div", { className: "guess" }, element("label", { htmlFor: id }, guess.key.replaceAll("_", " ")), inputs, guess.why && element("span", { className: "doubt" }, guess.why));
}

function form(draft, text, species, redraft) {
  const edit = change => { const lines = text.value.split("\n"); change(lines); text.value = lines.join("\n"); };

  // The user may have added lines by hand, so a setting is found by its section and key.
  const write = guess => value => edit(lines => {
    const nth = draft.project.split("\n").slice(0, guess.line).filter(line => line === guess.section).length;
    const start = lines.flatMap((line, i) => (line === guess.section ? [i] : []))[nth - 1] ?? -1;
    const at = lines.findIndex((line, i) => i > start && line.replace(/^# /, "").startsWith(`${guess.key} =`));
    if (at >= 0) lines[at] = value.trim() ? `${guess.key} = ${value}` : `# ${guess.key} =`;
  });
  const setStages = ({ target }) => edit(lines => {
    for (let i = lines.findIndex(line => line.endsWith("[[stages]]")); i > 0 && i < lines.length && lines[i]; i++)
      lines[i] = (target.value ? "" : "# ") + lines[i].replace(/^# /, "").replace(/^below = .*/, `below = "${Number(target.value)} cm"`);
  });
  const setName = ({ target }) => edit(lines => {
    const at = lines.findIndex(line => line.startsWith("format =")) + 1;
    lines.splice(at, lines[at].startsWith("name =") ? 1 : 0, ...(target.value.trim() ? [`name = ${JSON.stringify(target.value.trim())}`] : []));
  });
  const sections = Map.groupBy(draft.guesses.filter(guess => draft.species.length < 2 || !["where", "species"].includes(guess.key) || !guess.value), guess => guess.section);
  return [
    element("label", { className: "row" }, "A name for the run", element("input", { id: "name", type: "text", onchange: setName })),
    draft.species.length > 1 && element("label", { className: "row" }, "Species",
      select(draft.species.map(({ code, name }) => [code, name.includes(code) ? name : `${name} (${code})`]), species, { id: "species", onchange: event => redraft(event.target.value) })),
    [...sections].map(([name, guesses]) => element("fieldset", {}, element("legend", {}, name.replace(/[[\]]/g, "")), guesses.map(guess => control(guess, write(guess))))),
    draft.project.includes("# [[stages]]") && element("label", { className: "row" }, "Length at maturity in cm, for nursery and fishing areas", element("input", { id: "maturity", type: "number", min: 1, step: "any", onchange: setStages })),
    element("details", {}, element("summary", {}, "The whole project file"), text),
  ];
}

export async function showDraft(place, files, species) {
  // A single zip may hold a whole project; beside a drafted one, it is a file of data.
  const isWhole = files.length === 1 && /\.zip$/i.test(files[0].name);
  const send = async (path, body) => call(path, { method: "POST", headers: { "Content-Type": "application/zip" }, body: await body });
  const checks = `/checks${species ? `?species=${encodeURIComponent(species)}` : ""}`;
  place.replaceChildren(element("p", { role: "status" }, "Reading the files…"));
  let first = await send(checks, isWhole ? files[0] : zip(files)).finally(() => place.replaceChildren());
  if (isWhole && first.draft) first = await send(checks, zip(files));

  const text = first.draft && element("textarea", { value: first.draft.project, spellcheck: false, "aria-label": "The project file" });
  const upload = () => (text ? zip([...files, new File([text.value], "project.toml")]) : isWhole ? files[0] : zip(files));
  const verdict = element("div", { "aria-live": "polite" });
  const tell = check => verdict.replaceChildren(element("div", {}, check.summary && element("pre", {}, check.summary), findings(check.findings)));
  const busy = action => telling(async ({ target }) => { target.disabled = true; await action().finally(() => { target.disabled = false; }); });
  const title = element("h2", { tabIndex: -1 }, text ? "Confirm the guesses" : "The project");
  place.replaceChildren(element("div", {}, title, element("p", { className: "quiet" }, `From ${files.map(file => file.name).join(", ")}.`),
    text && form(first.draft, text, species, telling(other => showDraft(place, files, other))), verdict,
    element("p", { className: "row" },
      element("button", { id: "run", className: "main", disabled: !text && !first.sound, onclick: busy(async () => { location.hash = (await send("/runs", upload())).id; }) }, "Run"),
      text && element("button", { id: "check", onclick: busy(async () => tell(await send("/checks", upload()))) }, "Check again"))));
  tell(first);
  title.focus();
}
