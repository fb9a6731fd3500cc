"""The last line of a cell of plain Matplotlib."""

import warnings

from .._language import tr


def show(alt: str = "") -> None:
    """Do what `plt.show()` does, with a text alternative and sharply on any screen.

    A figure that has Matplotlib's usual size is made to fit a slide. No setting is changed.

    Parameters
    ----------
    alt : str, optional
        What the picture shows, for a reader who cannot see it. By default, its titles and labels.
    """
    import matplotlib.pyplot as plt
    from IPython.core.getipython import get_ipython
    from IPython.display import publish_display_data

    from .showing import describe, fit_to_page, output

    if not isinstance(alt, str):
        kind = type(alt).__name__
        raise TypeError(tr("show takes words that describe the picture, not {kind}.", kind=kind))
    if not hasattr(get_ipython(), "kernel"):  # a script or a terminal
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*non-interactive")
            plt.show()
        if plt.get_backend().lower() == "agg":
            plt.close("all")
        return
    for number in plt.get_fignums():
        figure = plt.figure(number)
        try:
            fit_to_page(figure)
            words = alt or describe(figure)
            image, metadata = output(figure, words)
        finally:
            plt.close(figure)
        publish_display_data(
            {"image/png": image, "text/plain": tr("Picture: {alt}", alt=words)},
            {"image/png": metadata},
        )
