"""Other tools' formats. Each parser hands its pages and links to a `Network`."""
