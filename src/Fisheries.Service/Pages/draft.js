// Dropped files on their way to a run: they are drafted into a project, confirmed, checked and sent.

import { call, element, findings, telling } from "./tools.js";
import { guessesForm } from "./guesses.js";
import { zip } from "./zip.js";

const send = async (path, body) => call(path, { method: "POST", headers: { "Content-Type": "application/zip" }, body: await body });

export class Draft {
  place = element("div");
  #files = [];
  #choices = { settings: new Map() };
  #isHandWritten = false;
  #turn = 0;

  /** The server checks few uploads at a time, so ours go one after another. */
  #queue = Promise.resolve();

  add(files) {
    this.#change([...this.#files.filter(old => !files.some(file => file.name === old.name)), ...files]);
  }

  #change(files) {
    if (this.#isHandWritten && !confirm("Other files need a new draft, and what you typed in the project file will be lost. Go on?")) return;
    [this.#files, this.#isHandWritten] = [files, false];
    this.#redraft();
  }

  #inTurn(work) {
    return (this.#queue = this.#queue.then(telling(work)));
  }

  /** The old form stays until the new one comes, but cannot be run. */
  #redraft() {
    const turn = ++this.#turn, files = this.#files;
    this.place.querySelector("#actions")?.remove();
    this.place.querySelector("#verdict")?.remove();
    this.place.append(element("p", { id: "actions", role: "status" }, "Reading the files…"));
    this.#inTurn(async () => {
      if (turn !== this.#turn) return;
      if (files.length === 0) return this.place.replaceChildren();
      try {
        const answer = await this.#read(files);
        if (turn === this.#turn) this.#show(files, answer);
      } catch (error) {
        if (turn !== this.#turn) return;
        const again = () => { this.#choices.species = null; this.#redraft(); };
        this.place.replaceChildren(this.#fileList(), element("p", { id: "actions" }, element("button", { onclick: again }, "Read them again")));
        throw error;
      }
    });
  }

  /** A single zip may hold a whole project; beside a drafted one, it is a file of data. */
  async #read(files) {
    const path = `/checks${this.#choices.species ? `?species=${encodeURIComponent(this.#choices.species)}` : ""}`;
    const whole = files.length === 1 && /\.zip$/i.test(files[0].name) && await send(path, files[0]);
    return whole && !whole.draft ? { ...whole, isWhole: true } : send(path, zip(files));
  }

  #fileList(project) {
    const isUnused = file => project && /\.(csv|tsv|txt|xlsx)$/i.test(file.name) && !project.includes(JSON.stringify(file.name));
    return element("p", { id: "files", className: "row quiet" }, this.#files.map(file => element("span", {}, file.name, isUnused(file) && element("b", { className: "doubt" }, " (not used)"), " ",
      element("button", { className: "small", "aria-label": `Remove ${file.name}`, onclick: () => this.#change(this.#files.filter(other => other !== file)) }, "×"))));
  }

  #show(files, first) {
    const turn = this.#turn, focused = this.place.contains(document.activeElement) && document.activeElement.id;
    const text = first.draft && element("textarea", { id: "project", spellcheck: false, "aria-label": "The project file" });
    const form = text && guessesForm(first.draft, text, this.#choices, () => this.#redraft());
    const verdict = element("div", { id: "verdict", "aria-live": "polite" }), title = element("h2", { tabIndex: -1 }, text ? "Confirm the guesses" : "The project");
    const upload = () => (text ? zip([...files, new File([text.value], "project.toml")]) : first.isWhole ? files[0] : zip(files));
    const tell = check => verdict.replaceChildren(element("div", {}, check.summary && element("pre", {}, check.summary), findings(check.findings)));
    const check = async () => {
      verdict.replaceChildren("Checking…");
      const answer = await send("/checks", upload()).finally(() => verdict.replaceChildren());
      tell(answer);
      return answer.sound;
    };

    // A whole project may run although its check failed, since that tries only the first of its species.
    const run = async () => {
      if ((!text || await check()) && turn === this.#turn && this.place.isConnected) location.hash = (await send("/runs", upload())).id;
    };

    // A disabled button would lose the focus.
    const once = work => async ({ target }) => {
      if (target.ariaDisabled) return;
      target.ariaDisabled = "true";
      await this.#inTurn(work);
      target.ariaDisabled = null;
    };
    text?.addEventListener("input", () => {
      this.#isHandWritten = true;
      form.replaceChildren(element("p", { className: "quiet" }, "You have edited the project file, so its text alone counts now."));
      this.place.querySelector("#files").replaceWith(this.#fileList(text.value));
    });
    this.place.replaceChildren(element("div", {}, title, this.#fileList(text?.value), form, text && element("details", {}, element("summary", {}, "The whole project file"), text), verdict,
      element("p", { id: "actions", className: "row" }, element("button", { id: "run", className: "main", onclick: once(run) }, text || first.sound ? "Run" : "Run all the same"),
        text && element("button", { id: "check", onclick: once(check) }, "Check again"))));

    // The draft's own check knew nothing of the user's corrections.
    if (text && this.#choices.settings.size > 0) this.#inTurn(() => turn === this.#turn && check());
    else tell(first);
    (focused && document.getElementById(focused) || title).focus();
  }
}
