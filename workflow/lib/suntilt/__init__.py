"""How to tilt or track a solar panel.

The names in `__all__` are the public interface. Every submodule is private, and may change.
"""

from typing import TYPE_CHECKING, Any

from suntilt.errors import InputError

if TYPE_CHECKING:
    from suntilt.site.answer import SiteAnswer, analyse_site

__all__ = ["InputError", "SiteAnswer", "analyse_site"]


def __getattr__(name: str) -> Any:
    """Load pandas and the model on first use, so that `suntilt --help` does not wait for them."""
    if name in __all__:
        from suntilt.site import answer

        return getattr(answer, name)
    raise AttributeError(f"module 'suntilt' has no attribute {name!r}")
