"""How a show looks. It travels in the notebook, so it needs no setting on the lecturer's machine.

jupyterlab-fonts, which jupyterlab-slideshow brings, turns these rules into a style sheet. Lengths
are in `--rc-px`, one pixel of a 1280x720 screen, so a slide fills any screen in the same way.
"""

WIDTH, TEXT, HEADINGS, PICTURE = 1216, 24, (48, 34, 34), 330
CODE, GAP = 0.8, 0.5  # in ems
LINE, CODE_LINE = 1.3, 1.3
CARD, CARD_TEXT = 300, 19  # the questions beside a lab


def _px(length: float | str) -> str:
    return f"calc({length} * var(--rc-px))"


def _em(length: float) -> str:
    """Return a length in ems of the slide's text, whatever the element's own size."""
    return _px(round(length * TEXT, 2))


_ACCENT = "var(--jp-brand-color1)"
_FONT = "Arial, 'Liberation Sans', Helvetica, sans-serif"  # of equal widths, on every system

_SCREEN = """
    --rc-px: min(100vw / 1280, 100vh / 720);
    left: 0; right: 0; top: 0; justify-content: start"""

_PAGE = {
    ".jp-Notebook": "height: 100vh",
    ".jp-Notebook .jp-WindowedPanel-outer": "padding: 0",
    ".jp-WindowedPanel-viewport": f"""
        position: static; box-sizing: content-box; width: {_px(WIDTH)};
        margin: 0 auto; padding: {_px(26)} 0 0""",
    ".jp-Notebook .jp-Cell": f"""
        position: static; padding: 0; border: 0; background: none;
        --jp-content-font-family: {_FONT};
        --jp-content-font-size1: {_em(1)}; --jp-content-line-height: {LINE};
        --jp-code-font-size: {_em(CODE)}; --jp-code-line-height: {CODE_LINE}""",
    ".jp-RenderedHTMLCommon": "padding: 0; overflow: visible",
    ".jp-Collapser, .jp-collapseHeadingButton, .jp-InternalAnchorLink": "display: none",
    ".jp-OutputArea-promptOverlay": "display: none",
    # A slide with no heading of its own repeats the one that it stands under.
    ".jp-Cell.jp-deck-mod-onscreen::before": f"""
        content: var(--rc-heading); display: block; margin-bottom: {_em(GAP + 0.2)};
        color: {_ACCENT}; font: 600 {_px(HEADINGS[1])} / {LINE} {_FONT}""",
}

_CARD = ".jp-Cell .jp-RenderedHTMLCommon .rc-questions"

# The lab's cell has its questions laid over a margin at its left.
_ASKED = ".jp-CodeCell.jp-deck-mod-onscreen:has(+ .jp-Cell .rc-questions)"
_BESIDE_A_LAB = {
    f"{_ASKED} .jp-Cell-outputWrapper": f"margin-left: {_px(CARD + 14)}; width: auto",
    ".jp-CodeCell:has(.rc-lab) .jp-Cell-inputWrapper": "display: none",
    ".jp-Cell.jp-deck-mod-onscreen:has(.rc-questions)": f"""
        position: fixed; top: {_px(88)}; width: {_px(CARD)};
        --jp-content-font-size1: {_px(CARD_TEXT)}; --jp-content-line-height: 1.25""",
    _CARD: "border: 0; padding: 0; background: none",
    f"{_CARD} .rc-question details": "padding: 0.3em; border: 0",
    f"{_CARD} code": "font-size: 0.9em",
    f"{_CARD} .rc-count": "padding-bottom: 1.7em",
    f"{_CARD} .rc-turn": "top: 1.45em; left: 4.6em",
    f"{_CARD} .rc-turn[open]": "left: 0",
}

# These hold in the notebook too. questions.py says how the turns work.
_QUESTIONS = {
    _CARD: f"""
        position: relative; box-sizing: border-box; max-width: 960px; padding: 0.5em 0.9em;
        border-left: 5px solid {_ACCENT}; background: rgb(128 128 128 / 9%)""",
    f"{_CARD} p": "margin-bottom: 0.4em",
    f"{_CARD} summary": f"color: {_ACCENT}; cursor: pointer",
    f"{_CARD} .rc-turn": """
        display: block !important; position: absolute; top: 0.5em; left: 20em;
        margin: 0; padding: 0; border: 0; background: none""",
    f"{_CARD} .rc-turn[open]": "left: 15.5em",
    f"{_CARD} .rc-turn summary": "display: block; margin: 0; font-weight: 600; user-select: none",
    f"{_CARD} .rc-turn:not([open]) ~ *": "display: none !important",
    f"{_CARD} > :has(~ .rc-turn[open])": "display: none !important",
    f"{_CARD} .rc-turn[open] .rc-next": "display: none",
    f"{_CARD} .rc-turn:not([open]) .rc-back": "display: none",
}

# On a phone there is no room beside the card's title, so the turns go under it.
_NARROW_QUESTIONS = {
    f"{_CARD} .rc-count": "padding-bottom: 1.7em",
    f"{_CARD} .rc-turn": "top: 2.1em; left: 6em",
    f"{_CARD} .rc-turn[open]": "left: 0.9em",
}

_PROSE = {
    "p, ul, ol, pre, summary": f"margin: 0 0 {_em(GAP)}",
    "h1, h2, h3, h4, h5, h6": f"""
        margin: 0 0 {_em(GAP + 0.2)} !important; color: {_ACCENT};
        font-weight: 600; line-height: {LINE}""",
    "h1": f"font-size: {_px(HEADINGS[0])}",
    "h2": f"font-size: {_px(HEADINGS[1])}",
    "h3, h4, h5, h6": f"font-size: {_px(HEADINGS[2])}",
    "ul, ol": "padding-left: 1.6em",
    "li": "margin-bottom: 0.2em",
    "blockquote, details": f"""
        margin: 0 0 {_em(GAP)}; padding: 0.3em 0.4em 0.3em 0.6em;
        border-left: 0.2em solid {_ACCENT}; background: rgb(128 128 128 / 9%)""",
    "blockquote > :last-child, details > :last-child": "margin-bottom: 0",
    "summary": f"color: {_ACCENT}; cursor: pointer",
    "details:not([open]) > summary": "margin-bottom: 0",
    "table": f"font-size: {_em(0.9)} !important; table-layout: auto; margin: 0 auto {_em(GAP)}",
    "td, th": f"padding: 0.2em 0.7em; line-height: {LINE}; max-width: none",
    "code": f"font-size: {_em(CODE)}",
    "mjx-container": "font-size: 110% !important",
    "mjx-container:not([display]) mjx-break": "white-space: nowrap",
    "mjx-container[display]": f"margin: {_em(0.4)} 0 !important",
}

_CODE = {
    ".jp-InputArea": f"margin-bottom: {_em(GAP)}",
    ".cm-content": f"padding: {_em(0.25)} 0; line-height: {CODE_LINE}",
    ".cm-line": f"padding: 0 {_em(0.5)}",
    ".jp-Cell-outputWrapper, .jp-OutputArea-child": "padding: 0; margin: 0",
    ".jp-OutputArea-output": f"padding: 0 {_em(0.5)} {_em(GAP)}",
    ".jp-OutputArea-output:has(img)": "padding-inline: 0",
    ".jp-RenderedText pre": f"line-height: {CODE_LINE}",
    ".jp-RenderedImage img": f"""
        display: block; margin: 0 auto; height: auto; object-fit: contain;
        width: 100%; max-height: {_px(PICTURE)}""",
    ".rc-lab": f"""
        max-width: none; max-height: {_px(620)}; margin: 0;
        --jp-widgets-font-size: {_px(17)}; --jp-widgets-inline-height: {_px(30)};
        --jp-widgets-margin: {_px(2)}; --jp-ui-font-family: {_FONT}; font-family: {_FONT}""",
}

_LAB = {
    "> *, .rc-hint, .rc-reading": "flex: none",
    ".rc-hint": f"font-size: {_px(16)}",
    # The picture takes whatever height the controls, the reading and any error leave.
    ".rc-picture": "flex: 0 1 auto; min-height: 0; object-fit: contain; background: none",
    ".rc-controls": f"padding-right: {_px(8)}",
    ".rc-control": "margin-block: 0; min-width: 0",
    ".widget-label, input, select, button, label": f"font-size: {_px(17)}",
    ".rc-long input": f"font-size: {_px(16)}",
    ".rc-reading p, .rc-error p": f"font-size: {_px(21)}",
}

# The extension's own buttons, which lie outside the notebook, go into the bottom margin.
_BUTTONS = {
    ".jp-Deck-Remote": "opacity: 0.5; transform: scale(0.7); transform-origin: bottom right",
    ".jp-Deck-Remote-directions > button, .jp-Deck-DesignTools": "display: none",
}


def _declarations(text: str) -> dict[str, str]:
    pairs = (declaration.split(":", 1) for declaration in text.split(";"))
    return {name.strip(): value.strip() for name, value in pairs}


def _within(scope: str, rules: dict[str, str]) -> dict[str, dict[str, str]]:
    return {
        ", ".join(f"{scope} {part}" for part in selectors.split(", ")): _declarations(text)
        for selectors, text in rules.items()
    }


# `&` is the notebook's panel, which has the class jp-Deck only during a show. A saved notebook
# has its keys sorted, so where two rules meet, the more specific must win, not the later.
STYLE = {
    ":root": {
        "&.jp-Deck": _declarations(_SCREEN),
        **_within("&.jp-Deck", _PAGE),
        **_within("&.jp-Deck .jp-Cell .jp-RenderedHTMLCommon", _PROSE),
        **_within("&.jp-Deck .jp-CodeCell", _CODE),
        **_within("&.jp-Deck .rc-lab", _LAB),
        **_within("&.jp-Deck .jp-Notebook", _BESIDE_A_LAB),
        **_within("&", _QUESTIONS),
        "@media (max-width: 600px)": _within("&:not(.jp-Deck)", _NARROW_QUESTIONS),
        **_within("body:has(&.jp-Deck)", _BUTTONS),
    }
}
