"""All that differs between ipywidgets 8 and ipywidgets 7, which Colab has."""

import ipywidgets as ui

_IS_7 = ui.__version__.startswith("7.")

# In 7 only the timer's own buttons can start it.
KERNEL_CAN_START_TIMER = not _IS_7


def upload_button(tooltip: str) -> ui.FileUpload:
    """Make a button that takes one file."""
    tooltip_trait = "description_tooltip" if _IS_7 else "tooltip"
    return ui.FileUpload(description="Upload", **{tooltip_trait: tooltip})


def take_upload(upload: ui.FileUpload) -> tuple[str, bytes]:
    """Give the file's name and content, and empty the control, so that it can take it again."""
    if _IS_7:
        name = upload.metadata[0]["name"]
        content = upload.data[0]
        upload.metadata = []
        upload.data = []
        upload.set_trait("value", {})
    else:
        (file,) = upload.value
        name, content = file.name, file.content
        upload.value = ()
    return name, bytes(content)
