"""Copied into .venv, where Jupyter reads it."""

from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

# What Markdown and our tables are made of. None of it can run a script.
TAGS = {
    *("h1", "h2", "h3", "h4", "h5", "h6", "p", "br", "hr", "div", "span", "blockquote"),
    *("a", "b", "i", "em", "strong", "del", "sub", "sup", "code", "pre", "img"),
    *("ul", "ol", "li", "details", "summary"),
    *("table", "caption", "thead", "tbody", "tr", "th", "td"),
}
ATTRIBUTES = {"class", "id", "style", "title", "alt", "start", "colspan", "rowspan", "width"}
STYLES = {"text-align", "white-space", "padding", "margin", "margin-left", "border-left"}


def without_live_controls(model: dict, **_: object) -> None:
    """A saved widget has no kernel behind it, and would open as "Error displaying widget"."""
    if model["type"] != "notebook":
        return
    for cell in model["content"].get("cells", []):
        for output in cell.get("outputs", []):
            if "controls" in output.get("metadata", {}):
                output["data"].pop(WIDGET_VIEW, None)


class NotebookFiles(AsyncLargeFileManager):
    """The setting `pre_save_hook` would do as well, but Jupyter applies it twice, and warns."""

    def __init__(self, **settings: object) -> None:
        super().__init__(**settings)
        self.register_pre_save_hook(without_live_controls)


def is_harmless(tag: str, attribute: str, value: str) -> bool:
    if attribute == "href":
        return tag == "a" and "data:" not in "".join(value.lower().split())
    return attribute in ATTRIBUTES or (tag, attribute) == ("img", "src")


def clean_html(html: object) -> str:
    """For the HTML export's "Sanitize". nbconvert's own allows neither <p> nor a heading."""
    import bleach
    from bleach.css_sanitizer import CSSSanitizer

    return bleach.clean(
        html.decode() if isinstance(html, bytes) else str(html),
        tags=TAGS,
        attributes=is_harmless,
        protocols={"http", "https", "mailto", "data"},
        css_sanitizer=CSSSanitizer(allowed_css_properties=STYLES),
    )


c.ServerApp.contents_manager_class = NotebookFiles  # noqa: F821
c.HTMLExporter.filters = {"clean_html": clean_html}  # noqa: F821
