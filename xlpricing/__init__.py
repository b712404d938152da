"""Tax-aware property-casualty pricing. The worksheet functions are in `xlpricing.udfs`."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from xlpricing.errors import InputError as InputError
from xlpricing.version import __version__ as __version__

if TYPE_CHECKING:
    from xlpricing.api import *  # noqa: F403
else:

    def __getattr__(name: str) -> Any:
        """Excel's first calculation and each command import this package, and need only a part of it."""
        if name != "__all__" and (name.startswith("_") or find_spec(f"{__name__}.{name}")):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        api = import_module(f"{__name__}.api")
        globals().update({public: getattr(api, public) for public in ("__all__", *api.__all__)})
        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*__getattr__("__all__"), *globals()})
