"""What the name of a layer or a block says about its content."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from enum import IntEnum
from fnmatch import fnmatchcase
from functools import lru_cache


class Role(IntEnum):
    """What a part of a drawing is taken for. An opening is a door or a window, and a fixture is
    something to walk round, such as a counter or a bath."""

    UNKNOWN = 0
    WALL = 1
    WINDOW = 2
    COLUMN = 3
    DOOR = 4
    OPENING = 5
    LIFT = 6
    STAIR = 7
    RAILING = 8
    FIXTURE = 9
    OTHER = 10


#: The roles that block sight and walking.
SOLID = Role.WALL, Role.WINDOW, Role.COLUMN
#: Those in which a name may have been written, though its file claims another.
_CODE_PAGES = (
    *(f"cp{number}" for number in (1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258)),
    *("utf-8", "cp866", "cp874", "cp932", "cp949", "cp950", "gbk"),
)
_PLAIN_LETTERS = str.maketrans(
    {"ü": "ue", "ł": "l", "ø": "o", "đ": "d", "\u0131": "i", "\ufffd": "?"}
)
_MOST_REMEMBERED = 10_000

#: Words for water and for hollows in a floor, which serve for layers and for texts.
PIT_WORDS = r"""\b(pools?|ponds?|pits?|fountains?|piscin[ae]s?|alberca|zwembad|basen|bassin)\b
    |schwimmb|бассейн|泳池|水池|プール|수영장"""

# Names are matched in lower case, without accents, with spaces between words; ? is a lost letter.
# The first rule that matches holds, so that "wall dimensions" are no walls.
_RULES = {
    Role.OTHER: r"""
        \b(anno\w*|dims?|dimension\w*|\w*text[eo]?s?|txt|test[oi]|notes?|iden|tags?|labels?
        |titles?|titleblock|ttlb|border|legend\w*|grids?|axis|axes?|ass[ei]|ejes?|eixos?|dote
        |defpoints|viewports?|vports?|furn\w*|equip\w*|eqpm|elec\w*|light\w*|lite|hvac|ducts?|pipes?
        |plants?|trees?|cars?|chairs?|tables?|desks?|beds?|sofas?|stem|foot(er|ing)s?|fndn
        |foundations?|headers?|head|beams?|roofs?|ceiling|clng|overhead|ovhd|above|below|demo
        |demoli\w*|patt|swing\ clearance|elevations?|sections?|site|tiles?|flooring|paving
        |areas?|polygon[es]?|spac|spaces?|zones?|cot(e|es|as?|ation|ations)|acot\w*|quot[ae]\w*|meubles?
        |mobili\w*|muebles?|moveis|arred\w*|meble|cartouche|cajetin|cartiglio|toit\w*|plafond|techo
        |tetto|poutres?|vigas?|trav[ei]|proj[ei]\w*|proyecc\w*|wymiar\w*|osie?|opis\w*|koty)\b
        |bemass|beschrift|m(oe?|\?+)bel|m(oe?|\?+)blier|einricht|stempel|planrand|plankopf|legende
        |nordpfeil|achse|fundament|abbruch|unterzug|sturz|decke|\bdach|schrank|meubel|maatvoer
        |размер|мебел|текст|\bоси\b|штамп|рамк|оборуд|электр|вентил|elektr|lueftung|heizung|标注|標註|轴|軸|家具|电气|设备|给排水|暖通|消防|文字|尺寸|图框|面积|吊顶|天花|梁
        |寸法|通り芯|屋根|グリッド|치수|가구|중심선""",
    Role.DOOR: r"""doors?\b|\bdoor|\bdrs?\b|tuer|t\?+r(en?)?\b|\b(innen|aussen)?t(ur|uren)\b
        |\btore?\b|\bportes?\b|\bpuertas?\b|\bport(a|as|one|oni)\b|deur|\bdor(r|rar|er|e)?\b|\bovet?\b
        |drzwi|\bdver|\bvrata\b|\bajto|\bkapi|\busi\b|\bpintu|двер|врат|πορτ|ドア|扉|门(?!窗)|門(?!窗)
        |\b문\b|출입문|ابواب|דלת""",
    Role.OPENING: r"""\bopenings?\b|\bopng\b|(oe?|\?)ffnung|\bouvertures?\b|\bbaies?\b|\bmenuiser
        |\bcarpinter|\bhuecos?\b|\baberturas?\b|\bvanos?\b|\binfiss|\bserrament|\bapertur[ae]\b
        |\besquadria|\bkozijn|stolark|\botvor|проем|门窗|門窗|建具|창호""",
    Role.WINDOW: r"""window|\bwin[dw]?s?\b|\bglaz|\bglass?\b|curtain\ ?wall|\bcurt\b|fenster|verglas
        |\bfen(e|\?+)tres?\b|\bvitr|\bventan|\bvidr[io]|\bfinestr|\bvetr|\bcr[iy]stal|\bjanela
        |\bra(am|men)\b|\bvindu|\bfonster|\bikkun|\bokn[ao]\b|\bablak|\bpencere|\bferestr|\bjendela
        |\bwn?dws?\b|окн[ао]|вікн|витраж|παραθυρ|窗|窓|幕墙|玻璃|창문|شبابيك|نوافذ|חלו""",
    Role.COLUMN: r"""\bcols?\b|\bcolumn|\bpillars?\b|\bpiers?\b|st(ue?|\?+)tze|pfeiler|s(ae?|\?+)ule
        |\bpoteau|\bpiliers?\b|\bcolonn|\bpilar(es)?\b|\bpilastr|\bkolo[mn]|\bslupy?\b|\bsloup
        |\bobstac|колон|柱|기둥|اعمدة""",
    Role.WALL: r"""walls?\b|\bwall|\bpartition|\b(prtn|tptn)\b|\bmasonry|\bbrick|\bconcr
        |\bplaster|\bpoche?\b
        |w(ae?|\?+)nd(?!el)|mauer|beton|trockenbau|\bmurs?\b|\bcloison|\bvoiles?\b|\bma[c?]+onn
        |\bmuros?\b|\bpared(es?)?\b|\btabiq|\bcerramiento|\bmuri\b|\bmuratur|\bparet[eis]\b|\btramezz
        |\balvenaria|\bmu(ur|ren)\b|\bvagg|\bvegg|\bvæg|\bseina|\bscian|\bsten[aey]\b|\bzid|\bzdi
        |\bfal(ak)?\b|\bduvar|\bpereti|\bdinding|стен|стін|перегород|τοιχ|墙|牆|壁|벽|جدران|حوائط|קיר""",
    Role.LIFT: r"\blifts?\b|\belevators?\b|\bevtr\b|aufz(ue?|\?+)g|\bascens|лифт|电梯",
    Role.RAILING: r"""\brail(ing)?s?\b|\bhral\b|handrail|guardrail|balustr|gelae?nder|garde\ ?corps
        |\bbarand|\bringhier|\bparapet|огражд|栏杆|手摺""",
    Role.STAIR: r"""\bstair|\bstrs\b|\bsteps\b|trepp|\bescal|\bescada|\bscal[ae]\b
        |\btrap(pen|pa|pe)?\b
        |\bschod|\bstopnic|лестн|楼梯|樓梯|階段|계단""",
    Role.FIXTURE: r"""\b(case|casework|cabinets?|counters?|fixt\w*|pfix|appliances?|plumb\w*|san|wc
        |toilets?|bath|bathtub|tubs?|sinks?|basins?|kitchen|millwork|cuisine|cocina|cucina
        |ovens?|stoves?|cooker|hob|fireplace|hearth|fridge|refrigerator|boiler|herd|kamin|cheminee
        |horno|forno|fogao|estufa)\b|ofen\b|sanit|kuechen|badewanne|сантех|\bпечь|洁具|厨|灶|"""
    + PIT_WORDS,
}
#: These words mean :attr:`Role.OTHER` only where no rule holds: "muro corte" is a wall.
_ELSE_OTHER = r"""\b(fur|carimbo|prancha|rodape|cortes?|conduits?|wir(es?|ing)|fans?|lamps?|sockets?
    |switch(es|boards?)?|luminari\w*|eletric\w*|tomadas?|vegeta\w*|people|north|curtains
    |topogra\w*)\b|balkon|\bbalcon|terra[sczs]|светильн|розетк|выключат|занавес|штор|цветы"""
#: With a word for doors these mean both, but a word for glass does not.
_WINDOWS_TOO = r"window|\bwin\ ?door|fenster|\bfenetre|\bventan|\bfinestr|\bjanela|окн[ао]"


def _unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_PLAIN_LETTERS))
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def words_of(text: str) -> str:
    """In lower case and without accents, with single spaces for all that is no letter."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold()
    return " ".join(re.findall(r"(?:[^\W\d_]|\?)+", _unaccented(text)))


def rule(pattern: str) -> re.Pattern[str]:
    """A pattern for the result of :func:`words_of`."""
    return re.compile(_unaccented(pattern), re.VERBOSE)


_PATTERNS = {role: rule(pattern) for role, pattern in _RULES.items()}
_SERVICES = rule(r"""ele[ck]?t?ri|elektro|\belec\b|light|\blite\b|power|\bpowr\b|switch|socket|hvac
    |\bducts?\b|conduit|wiring|lueftung|leucht|eclairage|alumbrado|ilumina|электр|电气|暖通""")
_PAVING = rule(r"""\b(tiles?|tiling|flooring|paving|pavement|flor\ patt|carrelage|dallage|solado
    |paviment\w*|tegels?)\b|fliese|bodenbelag|плитк|铺装|地砖""")
_FIXTURES = {
    "pit": rule(PIT_WORDS),
    "counter": rule(r"\b(case|cabinet|counter|kitchen|millwork|cuisine|cocina|cucina)|kuechen|厨"),
    "bath": rule(r"\b(san|wc|toilet|bath|tub|sink|basin|plumb|pfix)|badewanne|сантех|洁具"),
}


def _own_name(name: str) -> str:
    """Without the prefix that a referenced drawing gives its layers."""
    return re.split(r"\$\d+\$|\|", name)[-1]


def _spellings(name: str) -> list[str]:
    """The name, and what it was if it has been read in the wrong code page."""
    spellings = [name]
    for code_page in _CODE_PAGES:
        with suppress(UnicodeError):
            spellings.append(name.encode("cp1252").decode(code_page))
    return list(dict.fromkeys(spellings))


@lru_cache(_MOST_REMEMBERED)
def role_named(name: str) -> Role:
    """The role that a layer's or a block's name suggests."""
    with suppress(UnicodeError):
        name = name.encode("cp1252").decode("utf-8")
    words = words_of(_own_name(name))
    roles = [role for role, pattern in _PATTERNS.items() if pattern.search(words)]
    if not roles:
        return Role.OTHER if rule(_ELSE_OTHER).search(words) else Role.UNKNOWN
    if roles[0] is Role.DOOR and rule(_WINDOWS_TOO).search(words):
        return Role.WALL if Role.WALL in roles else Role.OPENING
    return roles[0]


def is_services_layer(name: str) -> bool:
    """Whether a layer is named for wires, lights or ducts."""
    return _SERVICES.search(words_of(_own_name(name))) is not None


def is_paving_layer(name: str) -> bool:
    """Whether a layer is named for tiles or another finish of the floor."""
    return _PAVING.search(words_of(_own_name(name))) is not None


@lru_cache(_MOST_REMEMBERED)
def fixture_kind(*names: str) -> str:
    """The ``kind`` of a no-go area that is drawn in blocks or on a layer of those names."""
    words = " ".join(map(words_of, names))
    return next((kind for kind, pattern in _FIXTURES.items() if pattern.search(words)), "fixture")


def split_patterns(text: str) -> list[str]:
    """The patterns in a list with commas."""
    return [pattern.strip() for pattern in text.split(",") if pattern.strip()]


def matches(name: str, pattern: str) -> bool:
    """Whether a layer's name fits a pattern with ``*``, in any case and with or without prefix."""
    pattern = unicodedata.normalize("NFC", pattern).casefold().replace("[", "[[]")
    spellings = _spellings(unicodedata.normalize("NFC", name))
    names = [*spellings, *map(_own_name, spellings)]
    return any(fnmatchcase(each.casefold(), pattern) for each in names)
