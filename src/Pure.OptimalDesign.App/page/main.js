// Starts the views, shows the one that the address names, and hands a dropped file to the right one.

/** @import { TextFile } from "./study.js" */
import { analyse, startAnalyseView } from "./analyse-view.js";
import { byId, goTo } from "./dom.js";
import { startPlanView } from "./plan-view.js";
import { ask, sentFile, server, watchServer } from "./server.js";
import { open, refreshOutlook, startStudyView } from "./study-view.js";
import { startVerifyView, verify, verifyWithData } from "./verify-view.js";

/** A result names its command within so many bytes, even in UTF-16. */
const RESULT_HEAD = 200;

function showView() {
  const links = [...document.querySelectorAll("nav a")];
  const current = links.find((link) => link.getAttribute("href") === location.hash) ?? links[0];
  for (const link of links) {
    link.ariaCurrent = link === current ? "page" : null;
    byId(`${link.getAttribute("href")?.slice(1)}-view`).hidden = link !== current;
  }
  scrollTo(0, 0);
}

/** @param {File} file */
async function receive(file) {
  const head = (await file.slice(0, RESULT_HEAD).text()).replaceAll("\0", "");
  const isJson = /\.json$/i.test(file.name);
  if (head.includes('"command"') || (isJson && location.hash === "#verify")) {
    goTo("#verify");
    verify(file);
  } else if (isJson || /\.toml$/i.test(file.name)) {
    goTo("#study");
    await open(sentFile("study", file));
  } else if (location.hash === "#verify") {
    verifyWithData(file);
  } else {
    goTo("#analyse");
    analyse(file);
  }
}

addEventListener("hashchange", showView);
addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", async (event) => {
  const files = [...(event.dataTransfer?.files ?? [])];
  if (files.length > 0) event.preventDefault();
  for (const file of files) await receive(file);
});
server.addEventListener("stopped", () => (byId("stopped").hidden = false));
server.addEventListener("running", () => {
  byId("stopped").hidden = true;
  refreshOutlook();
});

showView();
watchServer();
/** @type {import("./server.js").Reply<{ version: string, examples: TextFile[], given: TextFile[] }>} */
const { answer } = await ask("start");
byId("version").textContent = answer?.version ?? "";
await startStudyView(answer?.examples ?? [], answer?.given ?? []);
startPlanView();
startAnalyseView();
startVerifyView();
