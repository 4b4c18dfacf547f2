// The server builds all HTML. This only sends what was typed, and puts the answers in their places.
const byId = (id) => document.getElementById(id);
const blank = () => ({ state: "", edits: {} });
let draft = JSON.parse(sessionStorage.getItem("draft")) ?? blank(); // the spec as last shown, and what was typed since
let queue = Promise.resolve();
let waiting = false;

function remember() {
  try {
    sessionStorage.setItem("draft", JSON.stringify(draft));
    onbeforeunload = null;
  } catch {
    onbeforeunload = () => true; // too large to keep, so the browser asks before a reload
  }
}

async function post(route, body, query = "") {
  const address = `/form/${route}?lang=${document.documentElement.lang}${query}`;
  const response = await fetch(address, { method: "POST", body: JSON.stringify(body) });
  if (response.ok) return response;
  const { errors } = await response.json();
  throw errors.map((e) => (e.file ? `${e.file}${e.line ? `:${e.line}` : ""}: ` : "") + e.message).join("\n");
}

// One request at a time, so that an older answer never replaces a newer one.
function run(task) {
  queue = queue.then(async () => {
    try {
      byId("notice").textContent = "";
      await task();
      document.body.classList.remove("stale");
    } catch (error) {
      byId("notice").textContent = typeof error === "string" ? error : document.body.dataset.offline;
    }
  });
}

function show(answer) {
  for (const [id, html] of Object.entries(answer.parts)) if (byId(id)) byId(id).innerHTML = html;
  if ("state" in answer) {
    draft = { state: answer.state, edits: {} };
    byId("notice").textContent = answer.notice;
    remember();
  }
  if (answer.faults) {
    for (const field of byId("form").querySelectorAll("[name]")) {
      const fault = answer.faults[field.name];
      const [value, origin] = answer.filled[field.name] ?? [];
      field.placeholder = value ?? field.dataset.hint ?? "";
      field.setAttribute("aria-invalid", Boolean(fault));
      field.parentElement.dataset.state = fault ? (field.value ? "wrong" : "missing") : "";
      byId(`${field.name}:said`).textContent = fault ?? origin ?? "";
      if (fault) field.closest("details")?.setAttribute("open", "");
    }
    for (const button of document.querySelectorAll(".actions button")) button.disabled = !answer.ready;
  }
  if (answer.focus) {
    byId(answer.focus)?.focus({ preventScroll: true });
    byId(answer.focus)?.scrollIntoView({ block: byId(answer.focus).matches("h2") ? "start" : "nearest" });
  }
}

const ask = async (route, more) => show(await (await post(route, { ...draft, ...more })).json());

async function download(route, format = "pdf") {
  const response = await post(route, draft, `&format=${format}`);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob());
  link.download = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
  link.click();
}

const mayDiscard = () => !byId("card-0") || confirm(document.body.dataset.discard);

const asBase64 = (file) =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve([file.name, reader.result.split(",")[1] ?? ""]);
    reader.readAsDataURL(file);
  });

byId("form").onsubmit = (event) => event.preventDefault();
byId("form").oninput = ({ target }) => {
  draft.edits[target.name] = target.value;
  remember();
  document.body.classList.add("stale");
  if (target.name === "language") return run(() => ask("change").then(() => byId("language").focus())); // other texts
  if (waiting) return;
  waiting = true;
  run(() => {
    waiting = false;
    return ask("check");
  });
};
byId("open").onchange = ({ target }) =>
  run(async () => {
    const files = Object.fromEntries(await Promise.all([...target.files].map(asBase64)));
    target.value = "";
    if (Object.keys(files).length && mayDiscard()) await ask("open", { ...blank(), files });
  });
document.onclick = ({ target }) => {
  const button = target.closest("button");
  const { change, ask: question, do: command, format } = button?.dataset ?? {};
  if (change && (!question || confirm(question))) run(() => ask("change", { action: change }));
  if (command === "new" && mayDiscard()) run(() => ask("change", blank()));
  if (command === "save") run(() => download("save"));
  if (command === "download" || command === "preview") {
    button.setAttribute("aria-busy", true);
    run(() => (format ? download(command, format) : ask(command)).finally(() => button.removeAttribute("aria-busy")));
  }
};
run(() => ask("change"));
