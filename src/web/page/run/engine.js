// esorun in a worker. A job cannot be interrupted from outside, so stopping one ends its worker,
// and the next job starts another.
import { byId } from "../dom.js";

const workerAddress = URL.createObjectURL(
  new Blob([byId("worker", HTMLScriptElement).text], { type: "text/javascript" }),
);

/**
 * @typedef {object} Pending
 * @property {(report: BridgeReport) => void} receive
 * @property {(outcome: Outcome | null) => void} finish
 */

export class Engine {
  /** @type {Worker | null} */
  #worker = null;

  /** @type {Pending[]} The jobs in hand, oldest first. */
  #pending = [];

  /**
   * Does the job after those before it.
   * @param {Job} job
   * @param {(report: BridgeReport) => void} receive Gets each report before the outcome.
   * @returns {Promise<Outcome | null>} Null if the job was stopped.
   */
  ask(job, receive) {
    this.#worker ??= this.#start();
    this.#worker.postMessage(job);
    return new Promise((finish) => this.#pending.push({ receive, finish }));
  }

  stop() {
    if (this.#pending.length) this.#discard(null);
  }

  #start() {
    const worker = new Worker(workerAddress);
    worker.onmessage = (/** @type {MessageEvent<BridgeReport[]>} */ { data }) => {
      for (const report of data) {
        if (report.type === "outcome") this.#pending.shift()?.finish(report);
        else this.#pending[0]?.receive(report);
      }
    };
    worker.onerror = (event) => {
      event.preventDefault();
      const message = `the browser could not run esorun (${event.message ?? "no worker"})`;
      this.#discard({ type: "outcome", status: 4, message, steps: 0, seconds: 0 });
    };
    return worker;
  }

  /** @param {Outcome | null} outcome */
  #discard(outcome) {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = null;
    for (const { finish } of this.#pending.splice(0)) finish(outcome);
  }
}
