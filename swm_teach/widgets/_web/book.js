addEventListener("DOMContentLoaded", () => {
  const keys = { ArrowLeft: "Back", PageUp: "Back", ArrowRight: "Next", PageDown: "Next", Home: "First", End: "Last" };
  const whole = document.querySelector(".swm-whole");
  if (whole) Object.assign(keys, { ArrowUp: "Back", ArrowDown: "Next" });

  for (const book of document.querySelectorAll(".swm-book")) {
    const part = (selector) => book.querySelector(selector);
    const leaves = book.querySelectorAll("template"), last = leaves.length - 1;
    const slider = part("input"), play = part("[name=Play]");
    let timer = null, listening = false;
    book.addEventListener("play", () => { listening = true; }, true); // From then on, each step sounds.

    function show(step) {
      slider.value = step; // The slider keeps it in range.
      const leaf = leaves[slider.value], scrolled = part(".swm-picture").scrollLeft;
      const focused = part(".swm-picture:focus");
      part(".swm-frame").replaceChildren(leaf.content.cloneNode(true));
      part(".swm-picture").scrollLeft = scrolled;
      if (focused) part(".swm-picture").focus({ preventScroll: true });
      part(".swm-count").textContent = slider.ariaValueText = leaf.dataset.label;
      part(".swm-voice").textContent = `${part(".swm-sentence").innerText} ${part(".swm-lines").innerText}`;
      if (listening) part("audio").play().catch(() => {}); // The next step may cut it off.
      if (timer && +slider.value === last) actions.Play();
    }

    const actions = {
      First: () => show(0),
      Back: () => show(slider.value - 1),
      Next: () => show(+slider.value + 1),
      Last: () => show(last),
      Play() {
        if (!timer && +slider.value === last) show(0);
        timer = timer ? clearInterval(timer) : setInterval(actions.Next, book.dataset.interval);
        play.textContent = timer ? "Pause" : "Play";
      },
    };
    slider.value = slider.defaultValue; // Firefox would keep its place over a reload.
    slider.oninput = () => show(slider.value);
    for (const button of book.querySelectorAll("button")) button.onclick = actions[button.name];
    (whole ? document : book).addEventListener("keydown", (event) => {
      const { target, key } = event;
      const scrolls = key.startsWith("Arrow") && target.matches(".swm-picture") && target.scrollWidth > target.clientWidth;
      if (keys[key] && !scrolls && !event.altKey && !event.ctrlKey && !event.metaKey) {
        event.preventDefault();
        actions[keys[key]]();
      }
    });
  }
});
