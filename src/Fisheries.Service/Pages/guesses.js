// The form over a drafted project: its guessed columns, units and species. Each control rewrites its line of the project's text.

import { element, select } from "./tools.js";

const quoted = '"(?:[^"\\\\]|\\\\.)*"';
const measured = new RegExp(`^\\{ column = (${quoted}), unit = (${quoted}) \\}$`), named = new RegExp(`^${quoted}$`);

/** A column and its unit are chosen from lists; anything else is typed as the project file has it. */
function control(guess, value, write) {
  const id = `line-${guess.line}`, parts = value?.match(measured), isOpen = !value && guess.key !== "where" && guess.columns.length > 0;
  const column = parts ? JSON.parse(parts[1]) : named.test(value) ? JSON.parse(value) : "";
  let inputs = [element("input", { id, type: "text", value: value ?? "", onchange: event => write(event.target.value) })];
  if (isOpen || guess.columns.includes(column)) {
    const onchange = () => {
      const [name, unit] = inputs.map(input => JSON.stringify(input.value));
      write(inputs.some(input => !input.value) ? "" : unit ? `{ column = ${name}, unit = ${unit} }` : name);
    };
    const choose = isOpen ? [["", "Choose…"]] : [], unit = parts ? JSON.parse(parts[2]) : "";
    inputs = [select([...choose, ...guess.columns], column, { id, onchange, "aria-label": `Column of ${guess.key}` })];
    if (parts || (isOpen && guess.units.length > 0)) inputs.push(select([...choose, ...new Set([...guess.units, unit].filter(Boolean))], unit, { id: `${id}-unit`, onchange, "aria-label": `Unit of ${guess.key}` }));
  }
  return element("div", { className: "guess" }, element("label", { htmlFor: id }, guess.key.replaceAll("_", " ")), inputs, guess.why && element("span", { className: "doubt" }, guess.why));
}

/** The user's choices outlive the draft, and are laid over each new one. A setting's holds while its table has the same columns, and a filter's for its species. */
export function guessesForm(draft, text, choices, redraft) {
  const drafted = draft.project.split("\n"), species = draft.species.find(one => one.code === choices.species) ?? draft.species[0];
  const keyOf = guess => JSON.stringify([guess.section, drafted.slice(0, guess.line).filter(line => line === guess.section).length, guess.key, guess.columns, guess.key === "where" && guess.section !== "[hauls]" && species?.code]);
  const guesses = draft.guesses.filter(guess => draft.species.length < 2 || !["where", "species"].includes(guess.key) || !guess.value || guess.section === "[hauls]");

  const compose = () => {
    const lines = [...drafted], name = [choices.name?.trim(), species?.name].filter(Boolean).join(": ");
    for (const guess of guesses.filter(one => choices.settings.has(keyOf(one)))) {
      const value = choices.settings.get(keyOf(guess)).trim();
      lines[guess.line] = value ? `${guess.key} = ${value}` : `# ${guess.key} =`;
    }
    for (let i = choices.maturity ? lines.indexOf("# [[stages]]") : -1; i > 0 && lines[i]; i++)
      lines[i] = lines[i].replace(/^# /, "").replace(/^below = .*/, `below = "${Number(choices.maturity)} cm"`);
    if (name) lines.splice(lines.findIndex(line => line.startsWith("format =")) + 1, 0, `name = ${JSON.stringify(name)}`);
    text.value = lines.join("\n");
  };
  const field = (id, properties) => element("input", { id, value: choices[id] ?? "", oninput: ({ target }) => { choices[id] = target.value; compose(); }, ...properties });
  const row = guess => control(guess, choices.settings.get(keyOf(guess)) ?? guess.value, value => { choices.settings.set(keyOf(guess), value); compose(); });

  compose();
  return element("div", { id: "guesses" },
    element("label", { className: "row" }, "A name for the run", field("name", { type: "text" })),
    draft.species.length > 1 && element("label", { className: "row" }, "Species", select(draft.species.map(({ code, name }) => [code, name.includes(code) ? name : `${name} (${code})`]), species.code,
      { id: "species", onchange: ({ target }) => { choices.species = target.value; redraft(); } })),
    [...Map.groupBy(guesses, guess => guess.section)].map(([name, own]) => element("fieldset", {}, element("legend", {}, name.replace(/[[\]]/g, "")), own.map(row))),
    drafted.includes("# [[stages]]") && element("label", { className: "row" }, "Length at maturity in cm, for nursery and fishing areas", field("maturity", { type: "number", min: 1, step: "any" })));
}
