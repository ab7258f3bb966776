// Without this script every view is shown, one after another, and every link still works.
const views = [...document.querySelectorAll(".view")];

function filter(form) {
  const words = form.elements.words.value.toLowerCase().split(/\s+/).filter(Boolean);
  const kind = form.elements.kind.value, status = form.elements.status.value;
  const against = form.elements.against?.value;
  const stands = (mark) => !against || (against === "unusual" ? mark !== "same" : mark === against);
  const has = (element) => words.every((word) => element.textContent.toLowerCase().includes(word));
  let shown = 0, all = 0;
  for (const clause of form.closest(".view").querySelectorAll(".clause")) {
    const cards = [...clause.querySelectorAll(".requirement")];
    for (const card of cards) {
      card.hidden = !has(card) || (kind && !card.dataset.kinds.includes(kind)) || (status && card.dataset.status !== status) || !stands(card.dataset.against);
    }
    const left = cards.filter((card) => !card.hidden).length;
    clause.hidden = !left && Boolean(kind || status || against || !has(clause.querySelector(".law")));
    shown += left;
    all += cards.length;
  }
  form.querySelector("output").textContent = `${shown} of ${all} requirements`;
}

function route() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1))) || views[0];
  const view = target.closest(".view");
  for (const other of views) other.hidden = other !== view;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash === `#${view.id}` ? "page" : null;
  }
  const form = view.querySelector("form");
  if (form && target.closest("[hidden]")) {
    form.reset();
    filter(form);
  }
  for (const arrow of view.querySelectorAll(".states a")) {
    arrow.classList.toggle("current", arrow.getAttribute("href") === `#${target.id}`);
  }
  if (location.hash) target.focus({ preventScroll: true });
  if (target === view) scrollTo(0, 0);
  else target.scrollIntoView({ block: "center" });
}

for (const form of document.forms) {
  form.addEventListener("input", () => filter(form));
  form.addEventListener("submit", (event) => event.preventDefault());
}
addEventListener("keydown", (event) => {
  const search = document.querySelector(".view:not([hidden]) input[type=search]");
  if (event.key === "/" && search && !event.target.matches("input, select")) {
    event.preventDefault();
    search.focus();
  }
});
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((details) => (details.open = true)));
addEventListener("hashchange", route);
addEventListener("load", route);
route();
