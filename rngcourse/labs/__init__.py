"""Interactive labs: controls, a picture, and a sentence that reads the picture.

`labs.lcg(a=5, m=16)` shows itself as the last line of a cell. Every lab takes its controls'
starting values as keywords, or `preset=`. `labs.ALL` maps each name to its function.
"""

from importlib import import_module as _import_module
from typing import Any as _Any

from .. import lessons as _lessons
from .._language import tr

# The lab NAME is the function NAME in a lesson's NAME_lab.py, loaded when it is first asked for.
_MODULES = {
    module.rpartition(".")[2].removesuffix("_lab"): module for module in _lessons.modules("*_lab")
}
__all__ = ["ALL", *_MODULES]


def __getattr__(name: str) -> _Any:
    if name == "ALL":
        return {lab: __getattr__(lab) for lab in _MODULES}
    if name in _MODULES:
        return getattr(_import_module(_MODULES[name]), name)
    names = ", ".join(_MODULES)
    raise AttributeError(
        tr("There is no lab called {name!r}. The labs are: {names}.", name=name, names=names)
    )


def __dir__() -> list[str]:
    return __all__
