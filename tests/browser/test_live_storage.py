"""The live site loses no work. These tests need no Python in the browser."""

import zipfile

import nbformat
import pytest
from jupyterlab_driver import NOTEBOOK, press, serious_findings
from lite_driver import browser_on, file_server
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import expect

pytestmark = pytest.mark.browser

# What version 1.2 left in a browser: its database's name, its table, and the form of a record.
STORE_AS_RELEASED = """record => new Promise((done) => {
    const request = indexedDB.open("JupyterLite Storage - /my/course/live/", 4);
    request.onupgradeneeded = () => {
        const tables = ["checkpoints", "files", "local-forage-detect-blob-support", "settings"];
        for (const table of tables) request.result.createObjectStore(table);
    };
    request.onsuccess = () => {
        const change = request.result.transaction("files", "readwrite");
        change.objectStore("files").put(record, record.path);
        change.oncomplete = () => done(request.result.close());
    };
})"""
RELEASED_RECORD = {
    "name": "my lab.ipynb",
    "path": "my lab.ipynb",
    "type": "notebook",
    "format": "json",
    "mimetype": "application/x-ipynb+json",
    "created": "2026-12-24T17:05:49.205456Z",
    "last_modified": "2026-12-24T17:20:45.344Z",
    "hash": None,
    "hash_algorithm": None,
    "size": 86090,
    "writable": True,
}


def course(heading="# My lab"):
    headings = {"my lab.ipynb": heading, "leçon.ipynb": "# Leçon", "unopened.ipynb": "# Unopened"}
    return {
        name: [new_markdown_cell(text), new_code_cell("answer = ...")]
        for name, text in headings.items()
    }


@pytest.fixture(scope="module")
def site(chromium, tmp_path_factory):
    with file_server(tmp_path_factory.mktemp("host")) as host:
        yield host.publish(course())


@pytest.fixture
def live(site, tmp_path):
    with browser_on(site, tmp_path / "profile") as live:
        yield live


def test_one_tab_at_a_time_edits_a_lesson(live):
    live.open("my lab.ipynb")
    second = live.new_tab()
    second.page.goto(f"{live.address}/live/")
    expect(second.note("elsewhere")).to_contain_text("“My lab” is open in another tab")
    assert serious_findings(second.page, "#swm-top") == []
    for _ in range(2):
        second.page.keyboard.press("Shift+Enter")
    expect(second.page.locator(".jp-Notebook, .jp-Dialog")).to_have_count(0)
    assert second.page.workers == []

    live.edit("answer =", "answer = 'first tab'")
    press(second.page, "Move it here")  # Before any autosave.
    second.wait_for_notebook()
    assert second.sources()[1] == "answer = 'first tab'"
    expect(live.note("elsewhere")).to_be_visible()
    expect(live.page.locator(".jp-Notebook")).to_have_count(0)

    second.edit("answer =", "answer = 'second tab'")
    second.go_to("leçon.ipynb")
    live.go_to("my lab.ipynb")  # It is free again.
    assert live.sources()[1] == "answer = 'second tab'"

    live.choose("Leçon")
    expect(live.note("elsewhere")).to_contain_text("Leçon")
    assert live.sources()[0] == "# My lab"


def test_a_lesson_is_taken_from_a_tab_that_does_not_answer(live):
    live.page.add_init_script("BroadcastChannel = class { addEventListener() {} }")
    live.open("my lab.ipynb")
    second = live.new_tab()
    second.page.goto(live.page.url)
    press(second.page, "Move it here")
    second.wait_for_notebook()
    expect(live.note("elsewhere")).to_be_visible()
    expect(live.page.locator(".jp-Notebook")).to_have_count(0)


def test_work_from_the_released_site_opens_whole(live):
    answer = new_code_cell("answer = 'é'", outputs=[new_output("stream", text="Correct")])
    notebook = new_notebook(cells=[new_markdown_cell("# An older lab"), answer])
    notebook.metadata.swm_teach_edition = "dd65f19c4b83"
    notebook.metadata.kernelspec = {"name": "python", "display_name": "Python (Pyodide)"}
    live.page.goto(f"{live.address}/")
    live.page.evaluate(STORE_AS_RELEASED, RELEASED_RECORD | {"content": notebook})

    for address in ["live/", "live/lab/", "live/lab/index.html?path=my%20lab.ipynb"]:
        live.page.goto(f"{live.address}/{address}")
        live.wait_for_notebook("my lab.ipynb")
        assert live.sources() == ["# An older lab", "answer = 'é'"]
        assert live.cells()[1]["outputs"] == answer.outputs
    expect(live.note("newer")).to_be_visible()


def test_a_newer_lesson_comes_beside_the_students_copy(chromium, tmp_path):
    with file_server(tmp_path) as host:
        address = host.publish(course("# Edition 1"))
        with browser_on(address, tmp_path / "profile") as live:
            for edition, aside in [(2, "my lab-old.ipynb"), (3, "my lab-old-2.ipynb")]:
                live.open("my lab.ipynb")
                live.edit("answer =", f"answer = {edition}")
                live.wait_for_save()
                expect(live.note("newer")).to_be_hidden()

                host.publish(course(f"# Edition {edition}"))
                live.page.reload()
                press(live.page, "Get the new lesson")
                expect(live.page.get_by_role("heading", name=f"Edition {edition}")).to_be_visible()
                expect(live.note("newer")).to_be_hidden()
                live.open(aside)
                assert live.sources() == [f"# Edition {edition - 1}", f"answer = {edition}"]


def test_an_edit_during_a_save_is_saved_too(live):
    edit_while_saving = f"""async () => {{
        const {{ context, model }} = {NOTEBOOK};
        const files = window.jupyterapp.serviceManager.contents;
        const edit = () => {{
            files.fileChanged.disconnect(edit);
            model.cells.get(0).sharedModel.setSource("My last words");
        }};
        files.fileChanged.connect(edit);
        await context.save();
    }}"""
    live.open("my lab.ipynb")
    expect(live.note("failed")).to_be_visible()  # Nothing else will now ask for a save.
    live.page.evaluate(edit_while_saving)
    live.wait_for_save()
    live.page.reload()
    live.wait_for_notebook()
    assert live.sources()[0] == "My last words"


def test_a_save_during_a_slow_save_raises_no_dialog(live):
    overlap = f"""async () => {{
        const {{ context }} = {NOTEBOOK};
        const files = window.jupyterapp.serviceManager.contents;
        const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
        const save = files.save.bind(files);
        files.save = (...args) => save(...args).finally(() => pause(1500));
        await pause(600);  // JupyterLab overlooks a difference of under half a second.
        const saves = Promise.all([context.save(), pause(700).then(() => context.save())]);
        return Promise.race([saves.then(() => "saved"), pause(20000)]);
    }}"""
    live.open("my lab.ipynb")
    assert live.page.evaluate(overlap) == "saved"
    expect(live.page.locator(".jp-Dialog")).to_have_count(0)


def test_leaving_a_lesson_breaks_off_no_save(live):
    save_again_and_again = f"""() => {{
        const {{ context }} = {NOTEBOOK};
        const timer = setInterval(() => context.save(), 1);
        context.disposed.connect(() => clearInterval(timer));
        document.querySelector("[data-path='leçon.ipynb']").click();
    }}"""
    live.open("my lab.ipynb")
    live.edit("answer =", "answer = 1")
    live.page.evaluate(save_again_and_again)
    live.wait_for_notebook("leçon.ipynb")
    live.go_to("my lab.ipynb")
    assert live.sources()[1] == "answer = 1"
    expect(live.page.locator(".jp-Dialog")).to_have_count(0)


def test_download_all_gives_the_opened_lessons_and_they_can_be_uploaded_again(site, tmp_path):
    with browser_on(site, tmp_path / "lab computer") as live:
        live.open("leçon.ipynb")
        live.edit("answer =", "answer = '−1'")
        live.go_to("my lab.ipynb")
        live.edit("answer =", "answer = 'not yet saved'")
        live.download_all(tmp_path / "work.zip")

    with zipfile.ZipFile(tmp_path / "work.zip") as archive:
        assert archive.testzip() is None
        archive.extractall(tmp_path)
    files = sorted((tmp_path / "my-lessons").iterdir())
    answers = {file.name: nbformat.read(file, 4).cells[1].source for file in files}
    assert answers == {"leçon.ipynb": "answer = '−1'", "my lab.ipynb": "answer = 'not yet saved'"}

    with browser_on(site, tmp_path / "home computer") as live:
        live.open("my lab.ipynb")
        press(live.page, "Files")
        with live.page.expect_file_chooser() as chooser:
            live.page.get_by_title("Upload Files").first.click()
        chooser.value.set_files(files)
        for _ in files:
            live.page.locator(".jp-Dialog").get_by_text("Overwrite", exact=True).click()
        expect(live.cell(1)).to_contain_text("not yet saved")
        live.go_to("leçon.ipynb")
        assert live.sources()[1] == "answer = '−1'"


def test_the_browser_is_asked_to_keep_the_storage(live):
    live.page.add_init_script("navigator.storage.persist = async () => (window.asked = true)")
    live.open("my lab.ipynb")
    assert live.page.evaluate("window.asked")
