"""`snakemake --lint` on the reproduction and on a study.

One hint may stand: that each rule have its own conda environment. All share the locked one.
"""

import re
import subprocess
import sys

ALLOWED = "Specify a conda environment or container for each rule"

for config in ([], ["--config", "study={grid_deg: 30}"]):
    command = [sys.executable, "-m", "snakemake", "--lint", *config]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    output = run.stdout + run.stderr
    hints = re.findall(r"^\s*\* (.+)", output, re.MULTILINE)
    crashed = run.returncode != 0 and (not hints or "Traceback" in output)
    if crashed or any(not hint.startswith(ALLOWED) for hint in hints):
        sys.exit(output)
print("snakemake --lint has no other hints.")
