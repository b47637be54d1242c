"""The Explorer in JupyterLab under Chromium."""

import pytest
from jupyterlab_driver import drag, press, serious_findings
from playwright.sync_api import expect
from sample_files import phone_log

import swm_teach as swm

pytestmark = pytest.mark.browser


def upload(lab, explorer, path, text):
    path.write_text(text)
    with lab.page.expect_file_chooser() as chooser:
        explorer.locator(".widget-upload").click()
    chooser.value.set_files(path)


def test_paste_upload_and_download(lab, tmp_path):
    (explorer,) = lab.show("Explorer()")
    explorer.get_by_label("Or paste").fill("5 1 3 -1")
    press(explorer, "Use pasted")
    expect(explorer).to_contain_text("4 samples. The rate is not known")
    # Over 10 MB, which Jupyter's own limit would drop.
    rows = "".join(f"{i / 500:.40f},{i % 7:.40f},{i % 5:.40f}\n" for i in range(100_000))
    upload(lab, explorer, tmp_path / "lab.csv", "time (s),left (V),right (V)\n" + rows)
    expect(explorer).to_contain_text("left. 100,000 samples, 500 per s", timeout=60_000)
    explorer.get_by_label("Column").select_option(index=1)
    expect(explorer).to_contain_text("right. 100,000 samples")
    press(explorer, "Save dyads as CSV")
    with lab.page.expect_download() as download:
        explorer.get_by_role("link").click()
    expected = swm.analyze([i % 5 for i in range(100_000)], rate=500, unit="V").to_csv()
    assert download.value.path().read_text("utf-8-sig") == expected
    drag(lab.page, explorer.get_by_label("Window end"), -100)
    expect(explorer).to_contain_text("right, samples 1 to")


def test_a_phone_log_on_a_phone(lab, tmp_path):
    (explorer,) = lab.show("Explorer()")
    lab.command("application:toggle-left-area")
    lab.page.set_viewport_size({"width": 390, "height": 800})
    upload(lab, explorer, tmp_path / "phone.csv", phone_log())
    expect(explorer.get_by_role("status").first).to_contain_text("“resample” under Uneven steps")
    explorer.get_by_label("Column").select_option(index=1)
    explorer.get_by_label("Uneven steps").select_option("resample")
    expect(explorer.get_by_role("status").last).to_contain_text("y. 201 samples, 99.99749 per s")
    assert explorer.evaluate("view => view.scrollWidth <= view.clientWidth")
    assert max(explorer.locator("tr").evaluate_all("rows => rows.map(r => r.offsetHeight)")) < 35
    assert serious_findings(lab.page, ".swm-live") == []
