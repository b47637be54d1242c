"""The table of dyads."""

from .._method.numbers import written
from .._method.result import Result
from .markup import to_html


def dyad_rows(result: Result, limit: int | None = 20) -> tuple[list[str], list[list[str]]]:
    """Give the headings and the rows as text, with the middle left out above `limit` rows."""
    columns = result._columns()
    count = len(result.coefficients)

    def rows(start: int, stop: int) -> list[list[str]]:
        return [[written(column[row]) for column in columns] for row in range(start, stop)]

    if limit is None or count <= limit:
        return result._headings(), rows(0, count)
    shown = min(5, limit // 2)
    return result._headings(), [*rows(0, shown), ["⋮"] * len(columns), *rows(count - shown, count)]


def table_html(headings: list[str], rows: list[list[str]], caption: str) -> str:
    def cells(tag: str, texts: list[str]) -> str:
        style = "text-align:right;padding:0.25em 0.8em"
        return "".join(f'<{tag} style="{style}">{to_html(text)}</{tag}>' for text in texts)

    body = "".join(f"<tr>{cells('td', row)}</tr>" for row in rows)
    return (
        '<table style="margin-left:0;font-size:inherit;font-variant-numeric:tabular-nums">'
        f'<caption style="text-align:left;caption-side:top">{to_html(caption)}</caption>'
        f"<thead><tr>{cells('th', headings)}</tr></thead><tbody>{body}</tbody></table>"
    )


def dyads_html(result: Result) -> str:
    return table_html(*dyad_rows(result), result._summary())
