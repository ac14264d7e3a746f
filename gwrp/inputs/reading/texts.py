"""What the texts in a drawing say: names and sizes of rooms, and titles of plans."""

from __future__ import annotations

import re
from enum import Enum
from functools import lru_cache

from .names import PIT_WORDS, rule, words_of

_FOOT_M = 0.3048
_INCH_M = 0.0254
#: A longer text is a note, and no name or title.
_MOST_WORDS = 7
_LONGEST_NAME = 48
_MOST_LINES = 2
_MOST_REMEMBERED = 10_000
#: A room's side that is written without a unit is in millimetres from the first number on, and
#: in centimetres from the second.
_LEAST_MILLIMETRES = 900
_LEAST_CENTIMETRES = 90
#: Two sides of which one is shorter are those of a door or a window.
_NARROWEST_ROOM_M = 1.9
#: The number of a storey that is only known to be the highest.
TOP_STOREY = 999


class Place(Enum):
    """What kind of place a text names."""

    ROOM = "room"
    OUTDOORS = "outdoors"
    VOID = "void"


_PLACES = {
    Place.VOID: rule(rf"""(\b(void|shaft|duct|ots|lift|elevator|elev|luftraum|schacht|aufzug
        |vide|gaine|ascenseur|vacio|ascensor|vuoto|ascensore|(air|light)\ ?(vent|well))\b
        |{PIT_WORDS})(?!\ (lobby|hall|room|house|deck|table|pump|bath|equip|machine|motor))
        |open\ to\ (below|sky)|^p\ o\ n\ d$|шахта|лифт\b|上空|吹抜|管井"""),
    Place.OUTDOORS: rule(r"""\b(patio|porch|deck|balcon\w*|balkon\w*|terra[csz]\w*
        |garden|garten|jardin
        |yard|courtyard|verandah?|varanda|lawn|driveway|loggia|carport|road|street)\b
        |балкон|天井|террас|阳台|露台|バルコニー"""),
    Place.ROOM: rule(r"""rooms?\b|\b(bed|bath|living|dining|kitchen|hall|hallway
        |corridor|lobby|foyer
        |office|toilets?|wc|w\ c|closet|pantry|laundry|utility|store|storage|study|lounge|garage
        |garagem|entry|reception|lab|chambre|cuisine|sejour|salon|salle|sdb|bureau|couloir
        |degagement|entree
        |dormitorio|recamara|cocina|bano|sala|comedor|pasillo|aseo|oficina|aula|quarto|cozinha
        |banheiro|camera|cucina|bagno|soggiorno|ingresso|corridoio|bad|flur|diele|buero|lager|wohnen
        |schlafen|essen|kind|keuken|gang|hal|pokoj|kuchnia|lazienka|soba|kuhinja)\b
        |zimmer|raum\b|kueche|kamer\b|rum\b|комнат|кухн|спальн|коридор|санузел|кабинет|室|厅|厨房
        |卫生间|走廊|房间|廊下|玄関|침실|거실|주방|욕실"""),
}
_NO_PLAN = rule(r"""\b(sections?|elevations?|roof|site|details?|facades?|schedule|legend|framing
    |foundation|footing|ceiling|coupes?|toiture|corte|seccion|alzado|fachada|cubierta|sezione
    |prospetto|doorsnede|gevel|przekroj|elewacja|isometric|perspective|elevacao|cobertura
    |(front|side|rear|back|left|right|north|south|east|west)\ view
    |vista\ (frontal|lateral|posterior))\b
    |schnitt|ansicht|lageplan|dachaufsicht
    |разрез|фасад|кровл|剖面|立面|屋顶|详图|断面|입면|단면""")
_NOTE = rule(r"""\b(slab|finish\w*|drain|tiles?|joists?|beams?|above|below|over|see|to
    |ffl|area|height
    |lamp|trap|board|line)\b""")
_SIDE_VIEW = rule(r"\b(sections?|elevations?|coupes?|alzados?|sezion[ei]|prospett[oi])\b|剖面|立面")
_DIRECTION = rule(r"up|dn|down|sube|baja|auf|ab|上|下")
_SERVICES = rule(r"""\b(elec?tri[ck]\w*|lighting|power|plumbing|hvac|mechanical|demolition
    |conduits?|wiring|hidraulic\w*)\b|elektro|электр|电气""")
_WAY_OUT = rule(r"\b(to|doors?|gate|access|entrance|exit|view|side|level|zum|zur|vers)\b|tuer")
_LIFT = rule(r"\b(lift|elevator|aufzug|ascenseur|ascensore?)\b|лифт\b")
_STOREY_NUMBER = re.compile(r"(?:(?<=\s)-|^-)?(?<![\d:/.])\d{1,2}(?![\d:/'dD])")
_OTHER_NUMBER = re.compile(
    r"\b(house|building|block|unit|type|option|phase|sheet|rev|haus|casa|bloco?|tipo)\W*\d+",
    re.IGNORECASE,
)
_BELOW = rule(r"\bbelow$")
_ABOVE = rule(r"\b(above|over)$")
_PLAN = rule(r"""\b(plan|floor|level|storey|story|basement|mezzanine|attic|etage|niveau
    |rdc|rez|planta
    |piso|nivel|sotano|pavimento|terreo|pianta|piano|verdieping|begane|parter|pietro|rzut|[eoudk]g)\b
    |grundriss|geschoss|sous\ sol|план|этаж|平面|[层層階层]|평면|층""")
_STOREYS = {
    -1: rule(
        r"basement|cellar|keller|untergeschoss|\b[uk]g\b|sous\ sol|sotano|interrato|подвал|地下"
    ),
    0: rule(r"""ground|\bmain\b|erdgeschoss|\beg\b|\brez\b|\brdc\b|\bbaja\b|terr(a|eo|eno)\b|begane
        |parter"""),
    1: rule(r"\bfirst\b|\bpremier|\bprim[eo]|\berste|первы|перво|[一首][层層階]"),
    2: rule(r"\bsecond|\bdeuxi|\bsegund|\bzweite|второ|二[层層階]"),
    3: rule(r"\bthird\b|\btroisi|\bterce|\bterzo|\bdritte|трет|三[层層階]"),
    4: rule(r"\bfourth\b|\bquatri|\bcuart|\bquarto|\bvierte|четверт|四[层層階]"),
    5: rule(r"\bfifth\b|\bcinqui|\bquint|\bfuenfte|пят|五[层層階]"),
}
_TOP = rule(
    r"\btop\b|\bupper\b|attic|\bloft\b|dachgeschoss|\b[do]g\b|obergeschoss|combles|\balta\b"
)
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_SQUARE_METRES = r"(?:m\s?[²2]|m\^2|㎡|mq|qm|sq\.?\s?m|м[²2]|кв\.?\s?м)"
_SQUARE_FEET = r"(?:sq\.?\s?ft|s\.?f\b|ft[²2])"
_FEET = r"""(\d+)'[\s-]*(?:(\d+)(?:"|'')?)?"""
_TIMES = r"\s*[x\u00d7*]\s*"


def _is_short(words: str) -> bool:
    return 0 < len(words.split()) <= _MOST_WORDS


def _by_outdoors(words: str) -> Place | None:
    """A garden room is indoors, and a bedroom's balcony is not. A patio door is no place."""
    if _WAY_OUT.search(words):
        return None
    after = _PLACES[Place.OUTDOORS].split(words)[-1]
    return Place.ROOM if _PLACES[Place.ROOM].search(after) else Place.OUTDOORS


@lru_cache(_MOST_REMEMBERED)
def place_named(text: str) -> Place | None:
    """The kind of place that a text names, if any. A place below is seen through a void."""
    words = words_of(text)
    found = next((place for place, pattern in _PLACES.items() if pattern.search(words)), None)
    if found is None or not _is_short(words) or _ABOVE.search(words):
        return None
    if _BELOW.search(words):
        return Place.VOID
    return _by_outdoors(words) if found is Place.OUTDOORS else found


def is_lift_name(text: str) -> bool:
    """Whether a text names a lift, and not the hall before it."""
    return place_named(text) is Place.VOID and _LIFT.search(words_of(text)) is not None


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))


def _side_m(text: str) -> float:
    size = _decimal(text)
    return size / (1000 if size >= _LEAST_MILLIMETRES else 100 if size >= _LEAST_CENTIMETRES else 1)


def _sides_m(text: str) -> tuple[float, float]:
    if found := re.search(rf"(?:^|\s){_FEET}{_TIMES}{_FEET}\s*$", text):
        feet, inches, other_feet, other_inches = (int(each or 0) for each in found.groups())
        return feet * _FOOT_M + inches * _INCH_M, other_feet * _FOOT_M + other_inches * _INCH_M
    found = re.search(rf"(?:^|\s){_NUMBER}\s*m?{_TIMES}{_NUMBER}\s*m?\s*$", text)
    return (_side_m(found[1]), _side_m(found[2])) if found else (0, 0)


@lru_cache(_MOST_REMEMBERED)
def stated_area(text: str) -> float | None:
    """In square metres, if the text gives an area, or two sides such as ``12'-0" x 10'-6"``."""
    text = text.casefold()
    if found := re.search(rf"{_NUMBER}\s*{_SQUARE_METRES}|\bmq\s*[=.:]?\s*{_NUMBER}", text):
        return _decimal(found[1] or found[2]) or None
    if found := re.search(rf"(\d[\d,]*(?:\.\d+)?)\s*{_SQUARE_FEET}", text):
        return float(found[1].replace(",", "")) * _FOOT_M**2 or None
    if len(words_of(text)) > len("m x m") and place_named(text) is not Place.ROOM:
        return None
    sides = _sides_m(text)
    return sides[0] * sides[1] if min(sides) >= _NARROWEST_ROOM_M else None


def name_in(text: str) -> str:
    """The lines of a text that could name a room, without sizes and what stands before a colon."""
    lines = [re.split("[:\uff1a]", line)[-1].strip() for line in text.splitlines()]
    kept = [
        line
        for line in lines
        if line
        and stated_area(line) is None
        and not re.search(rf"=|\d{_TIMES}\d|\d['\"]|\d[.,]\d+\s*c?m\b|^[-+±]", line.casefold())
    ]
    names = [" ".join(" ".join(kept[:count]).split()) for count in range(_MOST_LINES, 0, -1)]
    fitting = (e for e in names if len(e) <= _LONGEST_NAME and len(e.split()) <= _MOST_WORDS)
    return next((each for each in fitting if not _DIRECTION.fullmatch(words_of(each))), "")


def title_in(text: str) -> str:
    """The text's first line, if that is the title of a plan, a section or the like."""
    line = " ".join(text.splitlines()[0].split())
    words = words_of(line)
    is_title = (_PLAN.search(words) or _NO_PLAN.search(words)) and not _NOTE.search(words)
    return line if is_title and _is_short(words) else ""


def is_plan_title(title: str) -> bool:
    """Whether it is that of a storey, and not of a section, an elevation, a roof or a site."""
    return not _NO_PLAN.search(words_of(title))


def is_view_name(layer: str) -> bool:
    """Whether a layer is named for sections or elevations."""
    return _SIDE_VIEW.search(words_of(layer)) is not None


def is_services_title(title: str) -> bool:
    """Whether it is that of a plan which repeats another, for its wires or pipes."""
    return _SERVICES.search(words_of(title)) is not None


def storey_in(title: str) -> int | None:
    """The number of the storey that a title names; the ground floor is 0."""
    words = words_of(title)
    number = _STOREY_NUMBER.search(_OTHER_NUMBER.sub("", title))
    named = next((storey for storey, pattern in _STOREYS.items() if pattern.search(words)), None)
    if named == -1 and number:
        return -abs(int(number[0]))
    if named is None and number:
        return int(number[0])
    return TOP_STOREY if named is None and _TOP.search(words) else named
