"""What the name of a layer or a block says about its content, in six languages."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from enum import Enum
from fnmatch import fnmatchcase


class Role(str, Enum):
    """What a part of a drawing is taken for. An opening is a door or a window."""

    WALL = "wall"
    WINDOW = "window"
    COLUMN = "column"
    DOOR = "door"
    OPENING = "opening"
    LIFT = "lift"
    OTHER = "other"
    UNKNOWN = "unknown"


# Names are matched in lower case, without accents, with spaces between words; ? is a lost letter.
# The first rule that matches holds, so that "wall dimensions" are no walls.
_RULES = {
    Role.OTHER: r"""
        \b(anno|annot\w*|dims?|dimension\w*|\w*text[eo]?s?|txt|test[oi]|notes?|iden|tags?|labels?
        |titles?|ttlb|border|legend\w*|grids?|axis|axes?|ass[ei]|ejes?|defpoints|viewports?|vports?
        |furn\w*|case|casework|cabinets?|fixt\w*|pfix|equip\w*|eqpm|appliances?|plumb\w*|san
        |elec\w*|light\w*|lite|hvac|plants?|trees?|cars?|chairs?|tables?|desks?|beds?|sofas?
        |stem|foot(er|ing)s?|fndn|foundations?|headers?|head|beams?|roofs?|ceiling|clng|overhead|ovhd
        |above|below|demo|demoli\w*|patt|swing\ clearance|elevations?|sections?
        |cot(e|es|as?|ation|ations)|acot\w*|quot[ae]\w*|meubles?|mobili\w*|muebles?|arred\w*
        |cartouche|cajetin|cartiglio|toit\w*|plafond|techo|tetto|poutres?|vigas?|trav[ei])\b
        |bemass|beschrift|m(oe?|\?+)bel|m(oe?|\?+)blier|einricht|sanit|kuechen|stempel|planrand
        |plankopf|legende|nordpfeil|achse|fundament|abbruch|unterzug|sturz|decke|\bdach|schrank""",
    Role.DOOR: r"""doors?\b|\bdoor|\bdrs?\b|tuer|t\?+r(en?)?\b|\b(innen|aussen)?t(ur|uren)\b
        |\btore?\b|\bportes?\b|\bpuertas?\b|\bport(a|one|oni)\b""",
    Role.WINDOW: r"""window|\bwin[dw]?s?\b|\bglaz|\bglass?\b|curtain\ ?wall|\bcurt\b|fenster|verglas
        |\bfen(e|\?+)tres?\b|\bvitr|\bventan|\bvidri|\bfinestr|\bvetr""",
    Role.OPENING: r"""\bopenings?\b|\bopng\b|(oe?|\?)ffnung|\bouvertures?\b|\bbaies?\b|\bmenuiser
        |\bcarpinter|\bhuecos?\b|\baberturas?\b|\bvanos?\b|\binfiss|\bserrament""",
    Role.COLUMN: r"""\bcols?\b|\bcolumn|\bpillars?\b|\bpiers?\b|st(ue?|\?+)tze|pfeiler|s(ae?|\?+)ule
        |\bpoteau|\bpiliers?\b|\bcolonn|\bpilar(es)?\b|\bpilastr""",
    Role.WALL: r"""walls?\b|\bwall|\bpartition|\bprtn\b|\bmasonry|\bbrick|\bconcr|\bplaster
        |w(ae?|\?+)nd(?!el)|mauer|beton|trockenbau|\bmurs?\b|\bcloison|\bvoiles?\b|\bma[c?]+onn
        |\bmuros?\b|\bpared(es)?\b|\btabiq|\bcerramiento|\bmuri\b|\bmuratur|\bparet[ei]\b|\btramezz""",
    Role.LIFT: r"\blifts?\b|\belevators?\b|\bevtr\b|aufz(ue?|\?+)g|\bascens",
}
_STAIRS = r"\bstair|\bstrs\b|trepp|\bescal|\bscal[ae]\b|\brail|\bhral\b|balkon|\bbalcon|terra[sczs]"


def decoded(name: str) -> str:
    """The name as its author wrote it, though it was escaped or read in the wrong encoding."""
    name = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda found: chr(int(found[1], 16)), name)
    for encoding in ("cp1252", "latin-1"):
        with suppress(UnicodeError):
            return name.encode(encoding).decode("utf-8")
    return name


def _own_name(name: str) -> str:
    """Without the prefix that a referenced drawing gives its layers."""
    return re.split(r"\$\d+\$|\|", decoded(name))[-1]


def _words(name: str) -> str:
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _own_name(name)).casefold()
    name = unicodedata.normalize("NFKD", name.replace("ü", "ue").replace("\ufffd", "?"))
    name = "".join(letter for letter in name if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[a-z?]+", name))


def role_named(name: str) -> Role:
    """The role that a layer's or a block's name suggests."""
    words = _words(name)
    for role, rule in _RULES.items():
        if re.search(rule, words, re.VERBOSE):
            return role
    return Role.OTHER if re.search(_STAIRS, words) else Role.UNKNOWN


def split_patterns(text: str) -> list[str]:
    """The patterns in a list with commas."""
    return [pattern.strip() for pattern in text.split(",") if pattern.strip()]


def matches(name: str, pattern: str) -> bool:
    """Whether a layer's name fits a pattern with ``*``, in any case and with or without prefix."""
    pattern = pattern.casefold().replace("[", "[[]")
    return any(fnmatchcase(each.casefold(), pattern) for each in (decoded(name), _own_name(name)))
