"""How the two papers that need radiation move from one source to another."""

import pandas as pd

from suntilt.reporting import style
from suntilt.reporting.plot import Canvas, legend, plot


def _against_print(
    canvas: Canvas, runs: pd.DataFrame, printed: pd.DataFrame, labels: dict[str, str]
) -> None:
    panels = canvas.subplots(1, len(labels), sharey=True)
    rows = range(len(printed))
    for axes, (column, label) in zip(panels, labels.items(), strict=True):
        ticks = {"color": style.INK, "marker": "|", "markersize": 9, "mew": 2, "zorder": 3}
        axes.plot(printed[column], rows, linestyle="none", **ticks, label="Printed")
        for number, (source, run) in enumerate(runs.groupby("source")):
            values = run.set_index("site")[column].reindex(printed["site"])
            axes.plot(values, rows, **style.points(number), label=source)
        axes.set_xlabel(label)
    panels[0].set_yticks(rows, printed["site"], size=9)
    panels[0].set_ylim(len(printed) - 0.4, -0.6)
    legend(canvas, 4)


@plot("papers/li/by_source/table1", "published/li_table1", height_in=6.4)
def li_sources(canvas: Canvas, runs: pd.DataFrame, printed: pd.DataFrame) -> None:
    labels = {
        "fixed_tilt_deg": "Best fixed tilt (°)",
        "gain_over_fixed": "Tracker over fixed (ratio)",
    }
    _against_print(canvas, runs, printed.sort_values("latitude_deg", ascending=False), labels)


@plot(
    *(f"papers/barbon/by_source/{name}" for name in ("table3", "table4")),
    *(f"published/barbon_{name}" for name in ("table3", "table4")),
)
def barbon_sources(canvas: Canvas, *tables: pd.DataFrame) -> None:
    labels = {"year": "Best yearly tilt (°)", "yearly_mwh_m2": "Irradiation at it (MWh/m² a year)"}
    _against_print(canvas, tables[0].merge(tables[1]), tables[2].merge(tables[3]), labels)
