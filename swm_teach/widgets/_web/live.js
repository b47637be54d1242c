// What ipywidgets has no option for. It runs once in each view, with `this` inside the view.
const view = this.closest(".swm-live");
const voice = view.appendChild(document.createElement("div"));
voice.className = "swm-voice";
voice.setAttribute("role", "status");
let scrolled = 0; // How far the picture has been scrolled sideways.
let listening = false; // Whether the student has pressed a sound's play button.
let speaking = null; // The timer that will call speak().

// Reading innerText lays out the page, so this waits until the picture has been painted.
function speak() {
  const words = [...view.querySelectorAll(".swm-sentence, .swm-lines")];
  voice.textContent = words.map((part) => part.innerText).join(" ");
}

// Name each handle for a screen reader: "Step", or "Window start" and "Window end".
function nameSliders() {
  for (const slider of view.querySelectorAll(".widget-slider")) {
    const name = slider.querySelector(".widget-label").textContent;
    const handles = slider.querySelectorAll(".noUi-handle");
    const names = handles.length > 1 ? [`${name} start`, `${name} end`] : [name];
    handles.forEach((handle, index) => handle.setAttribute("aria-label", names[index]));
  }
}

function afterChanges(changes) {
  nameSliders();
  view.querySelector(".swm-message")?.setAttribute("role", "status");
  if (changes.some((change) => change.target.closest(".swm-frame"))) {
    clearTimeout(speaking);
    speaking = setTimeout(speak, 200);
    if (scrolled) view.querySelector(".swm-picture").scrollLeft = scrolled;
    if (listening) view.querySelector("audio").play().catch(() => {}); // The next step may cut it off.
  }
}
new MutationObserver(afterChanges).observe(view, { childList: true, subtree: true });
afterChanges([]);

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
