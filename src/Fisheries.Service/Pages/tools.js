// What every page uses. Text is only ever added as text, so users' names cannot become markup.

export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("aria-") || name === "role") made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.flat(2).filter(child => child || child === 0));
  return made;
}

/** Choices are values, or pairs of a value and its label. */
export function select(choices, chosen, properties = {}) {
  const options = choices.map(choice => (Array.isArray(choice) ? choice : [choice, choice])).map(([value, label]) => new Option(label, value, false, value === chosen));
  return element("select", properties, options);
}

/** The JSON of an answer; a refusal is thrown with its sentence and findings. */
export async function call(path, options = {}) {
  const answer = await fetch(new URL(path, location.origin), options);
  const body = answer.status === 204 ? null : await answer.json();
  if (!answer.ok) throw new Error([body.detail, ...body.findings.map(finding => finding.text)].join(" "));
  return body;
}

/** An action whose failure is shown at the top of the page. */
export function telling(action) {
  return async (...given) => {
    const trouble = document.getElementById("trouble");
    try {
      trouble.hidden = true;
      await action(...given);
    } catch (error) {
      trouble.textContent = error.message;
      trouble.hidden = false;
    }
  };
}

/** A warning about the whole run comes first, then a flag that bars a survey from an assessment, then the other flags. */
const rank = ({ text }) => (/\[(extrapolated|no_catch|not_converged|positive_only)\]:/.test(text) ? 1 : /\[\w+\]:/.test(text) ? 2 : 0);

/** Errors and the weightiest warnings in full; the rest folded away. */
export function findings(all) {
  const of = severity => all.filter(finding => finding.severity === severity).sort((a, b) => rank(a) - rank(b));
  const shown = Math.max(of("warning").filter(finding => rank(finding) === 0).length + 2, 4);
  const list = some => element("ul", { className: "findings" }, some.map(({ severity, text }) => element("li", { className: severity }, element("b", {}, `${severity}: `), text)));
  const folded = (some, name) => some.length > 0 && element("details", {}, element("summary", {}, `${name} (${some.length})`), list(some));
  return element("div", { id: "findings" }, list([...of("error"), ...of("warning").slice(0, shown)]), folded(of("warning").slice(shown), "More warnings"), folded(of("note"), "What was done with the data"));
}
