// Asks the server, and notices when it has stopped. Server/Question.cs and Server/Reply.cs describe the messages.

/** @typedef {{ role: string, name: string, content: Blob }} Sent */
/** @typedef {Record<string, string | number | string[] | undefined>} Flags */
/** @typedef {{ key: string, line: string, cause: string, message: string }} Problem */
/** @typedef {{ stage: string, done: number }} Progress */
/**
 * It has neither an answer nor problems if the server has stopped, or the question was withdrawn.
 * @template Answer
 * @typedef {{ answer?: Answer, problems?: Problem[] }} Reply
 */

/** Soon enough that nobody types on for long unawares. */
const PING_MILLISECONDS = 2000;

/** Sends "stopped" and "running". */
export const server = new EventTarget();

let isRunning = true;

/** @param {string} role @param {{ name: string, text: string }} file @returns {Sent} */
export function sentText(role, { name, text }) {
  return { role, name, content: new Blob([text]) };
}

/** @param {string} role @param {File} file @returns {Sent} */
export function sentFile(role, file) {
  return { role, name: file.name, content: file };
}

/**
 * @template Answer
 * @param {string} job
 * @param {Sent[]} files
 * @param {{ flags?: Flags, signal?: AbortSignal, onProgress?: (progress: Progress) => void }} how
 * @returns {Promise<Reply<Answer>>}
 */
export async function ask(job, files = [], { flags = {}, signal, onProgress } = {}) {
  const line = JSON.stringify({
    options: flags,
    files: files.map(({ role, name, content }) => ({ role, name, size: content.size })),
  });
  try {
    const body = new Blob([line, "\n", ...files.map((file) => file.content)]);
    const response = await fetch(new URL(job, import.meta.url), { method: "POST", body, signal });
    // A server that was started again has another token, and is of no use to this page.
    report(response.ok);
    for await (const message of response.ok && response.body ? messages(response.body) : []) {
      if (!("stage" in message)) return message;
      onProgress?.(message);
    }
  } catch {
    if (job === "ping") report(false);
    else if (!signal?.aborted && (await ask("ping")).answer) return unsent();
  }
  return {};
}

export function watchServer() {
  setInterval(() => ask("ping"), PING_MILLISECONDS);
}

/** The browser refuses to send a file that has changed on disk, and the server one that is far too large. */
function unsent() {
  const message = "The files could not be sent. One may be too large, or may have changed since you chose it; choose it again.";
  return { problems: [{ key: "", line: "", cause: message, message }] };
}

/** @param {boolean} answers */
function report(answers) {
  if (answers !== isRunning) server.dispatchEvent(new Event(answers ? "running" : "stopped"));
  isRunning = answers;
}

/** @param {NonNullable<Response["body"]>} body */
async function* messages(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (unfinished + part.value).split("\n");
    unfinished = lines.pop() ?? "";
    yield* lines.map((line) => JSON.parse(line));
  }
}
