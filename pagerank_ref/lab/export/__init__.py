"""The lab as one file.

one_file   packs the lab into one HTML file
pyodide    the Python inside that file
ace        the code editor inside that file
npm        fetches Pyodide and Ace, and checks their hashes
licences   the notice at the bottom of the page
"""
