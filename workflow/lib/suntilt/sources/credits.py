"""The register of sources, and which of them each site got."""

from typing import Any

import pandas as pd

from suntilt.sources.bundled import FOLDER

MOST_NAMED = 100


def source_register() -> pd.DataFrame:
    """Each source's producer, period, limits and terms."""
    return pd.read_csv(FOLDER / "sources.csv", dtype=str, keep_default_na=False)


def sources_used(sites: pd.DataFrame) -> list[dict[str, Any]]:
    """A user's own files and values have no entry, and so only their name."""
    register = source_register().set_index("source").to_dict("index")
    return [
        {"source": source, "sites": len(rows)}
        | ({"site_names": list(rows["site"])} if len(rows) <= MOST_NAMED else {})
        | {str(key): value for key, value in register.get(source, {}).items()}
        for source, rows in sites.groupby("source", sort=False)
    ]
