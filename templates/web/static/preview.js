// The report beside the form. It follows the verdict, one rendering at a time.
import { byId, element, post, Refused } from "./server.js";
import { events, isFresh, page } from "./sync.js";

const PAUSE = 150; // ms without typing
const RETRIES = 3; // if the server fails, each after the next answer about the form
const STYLE = `.stale :is(.verdict, .overall, .bar, .check) { visibility: hidden } .stale body { opacity: 0.3 }
  html body { zoom: var(--zoom) }`;
const box = byId("preview");
const frame = box.querySelector("iframe");
let [shown, busy, timer, failures] = ["", false, 0, 0];

function setState(state) {
  box.dataset.state = state;
  frame.contentDocument?.documentElement?.classList.toggle("stale", state !== "fresh");
}

async function follow() {
  const { seen, draft } = page;
  if (busy || !isFresh() || page.view !== "report" || !page.ready || seen.stamp === shown) return;
  busy = true;
  try {
    const { html, notices } = await (await post("preview", { draft, ...seen })).json();
    if (seen.stamp === page.seen.stamp) fill(html, notices, seen.stamp);
  } catch (error) {
    const mayPass = error.status === 409 || (error.status >= 500 && failures++ < RETRIES);
    if (error instanceof Refused && !mayPass) fill("", [error.message], seen.stamp);
  }
  busy = false;
  if (seen.stamp !== page.seen.stamp) follow();
}

function fill(html, notices, stamp) {
  const { document: inner, DOMParser, scrollY } = frame.contentWindow;
  const report = new DOMParser().parseFromString(html.replace("max-width: 46rem", "max-width: 28rem"), "text/html");
  report.querySelector("meta[http-equiv]")?.remove();
  report.head.append(Object.assign(report.createElement("style"), { textContent: STYLE }));
  inner.documentElement.lang = report.documentElement.lang;
  inner.documentElement.replaceChildren(report.head, report.body);
  frame.contentWindow.scrollTo(0, scrollY);
  byId("preview-notes").replaceChildren(...notices.map((text) => element("p", text, "note warning")));
  [shown, failures] = [stamp, 0];
  setState(isFresh() ? "fresh" : "stale");
}

events.addEventListener("stale", () => box.dataset.state === "fresh" && setState("stale"));
events.addEventListener("fresh", () => {
  if (!page.ready) byId("preview-notes").replaceChildren();
  setState(!page.ready ? "none" : shown === page.seen.stamp ? "fresh" : box.dataset.state === "none" ? "none" : "stale");
  clearTimeout(timer);
  timer = setTimeout(follow, PAUSE);
});
const fit = () => frame.contentDocument?.documentElement?.style.setProperty("--zoom", Math.min(1.3, Math.max(0.8, frame.clientWidth / 730)));
new ResizeObserver(fit).observe(frame);
frame.addEventListener("load", () => ((shown = ""), fit()));
