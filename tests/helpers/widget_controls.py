"""Find a widget's controls and read its text, without a browser."""

import re

import ipywidgets as ui


def controls(widget):
    return [widget, *(c for child in getattr(widget, "children", ()) for c in controls(child))]


def control(widget, description):
    return next(
        c for c in controls(widget) if getattr(c, "description", "").startswith(description)
    )


def open_widgets():
    """Give the ids in ipywidgets' registry, which has no public name in version 8."""
    module = ui.widgets.widget
    return set(module._instances if hasattr(module, "_instances") else ui.Widget.widgets)


def upload(widget, content, name="<b>.csv"):
    """Send a file with the message that the browser would send."""
    content = memoryview(content.encode() if isinstance(content, str) else content)
    file = {"name": name, "type": "", "size": len(content), "last_modified": 0}
    button = control(widget, "Upload")
    if ui.__version__.startswith("7."):
        button.set_state({"metadata": [file], "data": [content], "_counter": button._counter + 1})
    else:
        button.set_state({"value": [file | {"content": content}]})
    return widget


def shown(widget):
    html = "".join(c.value for c in controls(widget) if isinstance(c, ui.HTML | ui.Label))
    return re.sub(r"<style>.*?</style>|<[^>]+>|\u200b", "", html, flags=re.S).replace("\xa0", " ")
