"""Finding and working the editor's cells."""

from tests.support.hands import NO_KEY, click, keys, type_text


def cell(page, key, column_key):
    page.model.show_column(column_key)
    return page.model.index(page.model.keys().index(key), page.model.place_of(column_key))


def click_cell(page, key, column_key, modifier=NO_KEY):
    index = cell(page, key, column_key)
    page.view.scrollTo(index)
    page.view.setFocus()
    click(page.view, page.view.visualRect(index).center(), modifier)


def enter(page, key, column_key, text):
    click_cell(page, key, column_key)
    keys("Return", "Ctrl+A", "Backspace")
    type_text(text)
    keys("Return")
