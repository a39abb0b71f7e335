"""The table that the benchmark prints, a line at a time."""

from versions import RELEASE


class Table:
    def __init__(self):
        self.missed = []
        print(f"{'':<62}{RELEASE:>10}{'now':>10}  target for now")

    def show(self, measure, released, now, *, at_most=None, at_least=None):
        """`released` is None where the release has nothing to set beside it."""
        met = (at_most is None or now <= at_most) and (at_least is None or now >= at_least)
        target = f"at most {at_most}" if at_most else f"at least {at_least}" if at_least else ""
        values = "".join(" " * 10 if v is None else f"{v:>10.4g}" for v in (released, now))
        print(f"{measure:<62}{values}  {target}{'' if met else '  MISSED'}".rstrip(), flush=True)
        if not met:
            self.missed.append(measure)

    def times(self, measure, runs, *, share_at_most):
        released, now = (run.seconds for run in runs)
        self.show(f"{measure} (s)", released, now)
        self.show("  as a share of the release's", None, now / released, at_most=share_at_most)
