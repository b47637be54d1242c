"""What a page needs in its head, to show a stepping widget with no kernel."""

from ._base import asset

BOOK_HEAD = (
    f"<style>{asset('frame.css')}{asset('book.css')}</style><script>{asset('book.js')}</script>"
)
