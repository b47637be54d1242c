"""A saved widget, opened from its file."""

import pytest
from jupyterlab_driver import press, serious_findings
from playwright.sync_api import expect

import swm_teach as swm

pytestmark = pytest.mark.browser

WIDGETS = {
    "SignRule": (),
    "MatrixBuilder": (),
    "WorkedExample": (),
    "Sieve": (),
    "Tone": (),
    "Rebuild": (swm.datasets.nile(),),
}
# For each step: the smallest label's size on the screen, and the page's width and height.
EVERY_STEP = """count => Array.from({length: count}, () => {
    const {body} = document, labels = [...body.querySelectorAll("svg text")];
    const sizes = labels.map(text => text.getAttribute("font-size") * text.getScreenCTM().a);
    const measures = [Math.min(...sizes), body.scrollWidth, body.scrollHeight];
    body.dispatchEvent(new KeyboardEvent("keydown", {key: "PageDown", bubbles: true}));
    return measures;
})"""


@pytest.fixture
def show(page, tmp_path):
    def show(widget, width=1920, height=1080):
        widget.save(tmp_path / "saved.html")
        page.set_viewport_size({"width": width, "height": height})
        page.goto((tmp_path / "saved.html").as_uri())
        return page.locator(".swm-count")

    return show


def test_keys_buttons_and_slider(page, show):
    widget = swm.widgets.WorkedExample()
    widget.step = 2
    count = show(widget)
    keys = {"PageDown": 4, "ArrowRight": 5, "PageUp": 4, "ArrowLeft": 3, "End": 20, "Home": 1}
    for key, step in keys.items():
        page.keyboard.press(key)
        expect(count).to_have_text(f"step {step} of 20")
    for button, step in [("Back", 1), ("Last", 20), ("Next", 20), ("Back", 19), ("First", 1)]:
        press(page, button)
        expect(count).to_have_text(f"step {step} of 20")
    page.get_by_role("slider").fill("5")
    page.get_by_role("slider").press("ArrowRight")
    expect(count).to_have_text("step 7 of 20")
    expect(page.locator(".swm-lines")).to_contain_text("= 195")
    expect(page.get_by_role("status")).to_contain_text("Find C5")


def test_play_stops_at_the_end(page, show):
    count = show(swm.widgets.MatrixBuilder(2, by="train"))
    press(page, "Play")
    expect(page.get_by_role("button", name="Pause")).to_be_visible()
    expect(count).to_have_text("step 3 of 3")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_a_tone_sounds_with_no_kernel(page, show):
    count = show(swm.widgets.Tone())
    page.locator("audio").press("Space")
    expect(page.locator("audio")).to_have_js_property("ended", True)
    page.get_by_role("slider", name="Half-wavelength").press("End")
    expect(count).to_have_text("40 samples")
    expect(page.locator("audio")).to_have_js_property("ended", True)


@pytest.mark.parametrize("name", WIDGETS)
def test_it_fills_a_projector_and_is_legible_on_a_phone(page, show, name):
    widget = getattr(swm.widgets, name)(*WIDGETS[name])
    for width, height, least in [(1920, 1080, 20), (390, 844, 10)]:
        show(widget, width, height)
        page.keyboard.press("Home")
        texts, widths, heights = zip(*page.evaluate(EVERY_STEP, widget.n_steps), strict=True)
        assert min(texts) >= least
        assert max(widths) <= width
        assert max(heights) <= height
        expect(page.get_by_role("slider")).to_have_value(str(widget.n_steps - 1))
        assert serious_findings(page) == []
