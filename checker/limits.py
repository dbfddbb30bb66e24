"""Bounds on what is read, all far above a real project. Past one, a file is refused before it costs much."""

MEGABYTE = 1_000_000

MAX_FILE_BYTES = 250 * MEGABYTE
MAX_NESTING = 20
MAX_JSON_VALUES = 20_000_000
MAX_JSON_GROUPS = 5_000_000
"""Objects and lists."""
MAX_KEYS = 20_000
MAX_ERRORS = 50_000
MAX_SLABS = 250_000
MAX_MARKS = 10_000
MAX_FLOORS = 1_000
MAX_PANELS = 10_000
MAX_UNPLACED = 5_000
MAX_FLOOR_ITEMS = 5_000
MAX_FLOOR_PARTS = 100_000
"""Of a floor's walls, loads and openings, each counted once for each panel that it reaches."""
MAX_PANEL_MM = 200_000
MAX_JOBS = 61
"""The most processes that Windows can wait for."""
MAX_SPANS = 100
MAX_LIST_ITEMS = 200
MAX_BAR_SETS = 6
MAX_NOTATION_CHARS = 200
MAX_ID_CHARS = 200
MAX_TEXT_CHARS = 10_000

MAX_UNPACKED_BYTES = 400 * MEGABYTE
MAX_SHEET_CELLS = 10_000_000
MAX_COLUMNS = 500
