// What ipywidgets has no option for. It runs once in each view, with `this` inside the view.
const view = this.closest(".swm-live");
const voice = view.appendChild(document.createElement("div"));
voice.className = "swm-voice";
voice.setAttribute("role", "status");
let scrolled = 0, listening = false, speaking = null;

// Reading innerText lays out the page, so this waits until the picture has been painted.
function speak() {
  const words = [...view.querySelectorAll(".swm-sentence, .swm-lines")];
  voice.textContent = words.map((part) => part.innerText).join(" ");
}

function tend(changes) {
  for (const slider of view.querySelectorAll(".widget-slider")) {
    const name = slider.querySelector(".widget-label").textContent;
    slider.querySelectorAll(".noUi-handle").forEach((handle, index, all) => {
      handle.setAttribute("aria-label", name + (all.length > 1 ? [" start", " end"][index] : ""));
    });
  }
  view.querySelector(".swm-message")?.setAttribute("role", "status");
  if (changes.some((change) => change.target.closest(".swm-frame"))) {
    clearTimeout(speaking);
    speaking = setTimeout(speak, 200);
    if (scrolled) view.querySelector(".swm-picture").scrollLeft = scrolled;
    if (listening) view.querySelector("audio").play().catch(() => {}); // The next step may cut it off.
  }
}
new MutationObserver(tend).observe(view, { childList: true, subtree: true });
tend([]);

// After Shift+Enter the page holds the next cell still, which can push the controls off its top.
setTimeout(() => {
  const edge = view.closest(".jp-WindowedPanel-outer")?.getBoundingClientRect().top;
  const { top, bottom } = view.getBoundingClientRect();
  if (top < edge && edge < bottom) view.scrollIntoView();
}, 300);

// Each step brings a new picture, which should open where the last was scrolled to.
view.addEventListener("scroll", ({ target }) => {
  if (target.matches(".swm-picture")) scrolled = target.scrollLeft;
}, true);

// Silence until the student asks for a sound. From then on, each step plays its own.
view.addEventListener("play", () => { listening = true; }, true);

// Notebook 7 takes the arrow keys to move between cells, unless their target has this attribute.
// Other keys, such as Shift+Enter, stay the notebook's. One listener serves the whole page.
if (!window.swmKeepsArrows) {
  window.swmKeepsArrows = true;
  window.addEventListener("keydown", ({ target, key }) => {
    if (target.matches?.(".swm-live :is(.noUi-handle, .swm-picture)")) {
      target.toggleAttribute("data-lm-suppress-shortcuts", key.startsWith("Arrow"));
    }
  }, true);
}
