"""Checks and measures the readers of map files.

It needs GDAL's ogr2ogr, GNU time and a release build.
Usage: python3 benches/gis/main.py systems | growth | limits
"""

import sys

import growth
import limits
import systems

JOBS = {"systems": systems.main, "growth": growth.main, "limits": limits.main}

if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in JOBS:
        sys.exit(__doc__)
    sys.exit(0 if JOBS[sys.argv[1]]() else 1)
