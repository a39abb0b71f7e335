"""How the two papers that need radiation move from one source to another."""

import pandas as pd

from suntilt.reporting import style
from suntilt.reporting.pages import Results, Values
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


def values(results: Results) -> Values:
    tables = results.tables

    def runs(paper: str, item: str) -> tuple[pd.DataFrame, pd.DataFrame]:
        ours = tables[f"papers/{paper}/by_source/{item}"].set_index(["source", "site"])
        return ours, tables[f"published/{paper}_{item}"].set_index("site")

    li, li_published = runs("li", "table1")
    tilt_gap = pd.DataFrame.sub(*runs("barbon", "table3")).drop(columns="year").abs()
    energy_pct = 100 * pd.DataFrame.div(*runs("barbon", "table4"))["yearly_mwh_m2"] - 100
    nearest_pct = energy_pct.abs().groupby("site").min()
    used = {source["source"] for source in results.manifest["sources"]}
    used |= {source for source, _ in [*li.index, *tilt_gap.index]}
    register = tables["radiation/sources"].fillna("None")
    return {
        "sources_of": {
            paper: tables[f"radiation/{paper}"].groupby("source", sort=False)["site"].agg(list)
            for paper in results.manifest["config"]["papers"]
        },
        "li_gaps": (li - li_published).abs().groupby("source").mean(),
        "li_sites": li.groupby("source").size(),
        "fuzhou": li["share_of_two_axis"].xs("Fuzhou", level="site"),
        "fuzhou_published": li_published["share_of_two_axis"]["Fuzhou"],
        "barbon": [
            (source, len(gap), gap.mean(axis=None), gap.max(axis=None), energy_pct[source])
            for source, gap in tilt_gap.groupby("source")
        ],
        "explained": ((nearest_pct <= 10).sum(), len(nearest_pct)),
        "unexplained": nearest_pct.index[nearest_pct > 10].tolist(),
        "credited": register[register["source"].isin(used)].to_dict("records"),
    }
