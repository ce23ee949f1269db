// A place for one answer of the server. From the moment that its question changes, it is greyed and says so.

/** @import { Flags, Problem, Sent } from "./server.js" */
import { byId, make } from "./dom.js";
import { ask } from "./server.js";

/** @typedef {"empty" | "working" | "current" | "stale"} State */

/** Keys that are typed faster than this make one question. */
const TYPING_MILLISECONDS = 25;

/** @template Answer */
export class Panel {
  #root;
  #draw;
  #explain;
  #words = make("span", { role: "status" });
  #bar = make("progress", { hidden: true, ariaLabel: "Progress" });
  #problems = make("ul", { className: "problems", ariaLive: "polite" });
  #content = make("div", { className: "content" });
  #question = new AbortController();

  /**
   * @param {string} id
   * @param {(answer: Answer) => Node[]} draw
   * @param {(problems: Problem[]) => (Node | string)[]} explain It is also told when there are none.
   */
  constructor(id, draw, explain = (problems) => problems.map((problem) => problem.message)) {
    this.#draw = draw;
    this.#explain = explain;
    this.#root = byId(id);
    this.#root.className = "panel";
    this.#root.append(make("p", { className: "status" }, this.#bar, this.#words), this.#problems, this.#content);
    this.#become("empty", "");
  }

  /**
   * Any question that is still open is withdrawn, which stops its work.
   * @param {string} job @param {Sent[]} files @param {Flags} flags
   * @returns {Promise<Answer | undefined>}
   */
  async ask(job, files, flags = {}) {
    this.#question.abort();
    const { signal } = (this.#question = new AbortController());
    this.#become("working", "Updating…");
    await new Promise((resolve) => setTimeout(resolve, TYPING_MILLISECONDS));
    /** @type {import("./server.js").Reply<Answer>} */
    const { answer, problems } = await ask(job, files, { flags, signal, onProgress: (now) => this.#advance(now) });
    if (signal.aborted) return undefined;
    if (answer) this.show(answer);
    else if (problems) this.refuse(problems);
    else this.outdate("The server has stopped.");
    return answer;
  }

  /** Replaces a current answer with a fuller one. @param {string} job @param {Sent[]} files @param {Flags} flags */
  async complete(job, files, flags) {
    const { signal } = this.#question;
    this.#words.textContent = "Checking by simulation…";
    /** @type {import("./server.js").Reply<Answer>} */
    const { answer } = await ask(job, files, { flags, signal });
    if (signal.aborted) return;
    if (answer) this.show(answer);
    else this.#words.textContent = "The check by simulation did not end.";
  }

  /** @param {Answer} answer */
  show(answer) {
    this.#list([]);
    this.#content.replaceChildren(...this.#draw(answer));
    this.#become("current", "");
  }

  /** @param {Problem[]} problems */
  refuse(problems) {
    this.#list(problems);
    this.outdate(problems.length === 1 ? "There is one thing to mend." : `There are ${problems.length} things to mend.`);
  }

  /** @param {string} reason */
  outdate(reason) {
    this.#question.abort();
    this.#become("stale", this.#content.hasChildNodes() ? `${reason} What is shown in grey is out of date.` : reason);
  }

  clear() {
    this.#question.abort();
    this.#list([]);
    this.#content.replaceChildren();
    this.#become("empty", "");
  }

  /** @param {Problem[]} problems */
  #list(problems) {
    this.#problems.replaceChildren(...this.#explain(problems).map((item) => make("li", {}, item)));
  }

  /** @param {import("./server.js").Progress} progress */
  #advance({ stage, done }) {
    Object.assign(this.#bar, { hidden: false, value: done });
    this.#words.textContent = `${stage}…`;
  }

  /** @param {State} state @param {string} words */
  #become(state, words) {
    this.#root.dataset.state = state;
    this.#content.ariaBusy = String(state === "working");
    this.#words.textContent = words;
    this.#bar.hidden = true;
  }
}

/** Blocks from the server, which has escaped all text in them. @param {{ html: string }} answer */
export function blocks({ html }) {
  const template = make("template", { innerHTML: html });
  for (const element of template.content.querySelectorAll("[data-style]")) {
    if (element instanceof HTMLElement || element instanceof SVGElement) element.style.cssText = element.dataset.style ?? "";
  }
  return [...template.content.childNodes];
}
