"""The lab: one page in a browser, on which a student edits a graph and steps through a method.

Python computes every number. The files in `page/` only draw them. `server` serves the page,
and `export` packs it into one file, where the same Python runs inside the browser.
"""
