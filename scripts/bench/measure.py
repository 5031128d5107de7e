"""Runs the command in its arguments, and prints its output, times and peak memory as JSON.

On Linux a child's peak memory is at least its parent's size, so the parent has to be small.
"""

import json
import os
import subprocess
import sys
import time

began = time.perf_counter()
child = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, encoding="utf8")
result = {"seconds": time.perf_counter() - began, "stdout": child.stdout}
if os.name == "posix":
    import resource

    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    result["cpuSeconds"] = usage.ru_utime + usage.ru_stime
    result["megabytes"] = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
json.dump(result, sys.stdout)
sys.exit(child.returncode)
