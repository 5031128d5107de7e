"""Copied into .venv, where Jupyter reads it."""


def without_live_controls(model: dict, **_: object) -> None:
    """A saved widget has no kernel behind it, and would open as "Error displaying widget"."""
    if model["type"] != "notebook":
        return
    for cell in model["content"].get("cells", []):
        for output in cell.get("outputs", []):
            if "controls" in output.get("metadata", {}):
                output["data"].pop("application/vnd.jupyter.widget-view+json", None)


c.ContentsManager.pre_save_hook = without_live_controls  # noqa: F821
