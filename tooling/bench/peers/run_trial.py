"""Runs one Python contender, given as file.function and its arguments, and prints its measurement."""
import importlib
import json
import os
import re
import sys
import time

# One BLAS thread, as Fieldloom has, with the kernel that OpenBLAS itself picks for this processor.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
for setting in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE"):
    os.environ.pop(setting, None)

import numpy as np


def resident_bytes(field):
    """Linux's VmRSS or VmHWM; None elsewhere."""
    if not os.path.exists("/proc/self/status"):
        return None
    with open("/proc/self/status") as status:
        return 1024 * int(re.search(field + r":\s*(\d+)", status.read())[1])


file, function = sys.argv[1].split(".")
set_up = getattr(importlib.import_module(file), function)
before = resident_bytes("VmRSS")
run, figures = set_up(*map(float, sys.argv[2:]))
result = run()
measurement = {"peakBytes": resident_bytes("VmHWM") - before} if before else {}
np.asarray(figures(result), dtype=np.float64).tofile("figures.bin")
del result

times = []
while len(times) < 9 and sum(times) < 4:
    start = time.perf_counter()
    run()
    times.append(time.perf_counter() - start)
print(json.dumps({"seconds": sorted(times)[len(times) // 2], **measurement}))
