"""The one palette of route colours, for screen and paper."""

# (on light, on dark): one hue at two lightnesses, each with a contrast of 3:1 or more. Each pair is
# far from all earlier ones in OKLab, also under simulated protanopia, deuteranopia and tritanopia,
# so the smaller the fleet, the more distinct its colours.
PALETTE = (
    ("#055cc5", "#60a0fe"),
    ("#d96923", "#fec0a0"),
    ("#36a190", "#7fe5d2"),
    ("#881f38", "#cf6172"),
    ("#600296", "#9e56dc"),
    ("#6d630a", "#aca255"),
    ("#b0248a", "#fa6dcc"),
    ("#776df7", "#bcbffe"),
    ("#1f490c", "#59854a"),
    ("#235966", "#6297a5"),
    ("#40970f", "#83db61"),
    ("#d568e0", "#fbcbfe"),
    ("#ae5447", "#f59485"),
    ("#527e68", "#91bfa7"),
    ("#483454", "#836d91"),
    ("#3012b1", "#5f63fa"),
    ("#ae589b", "#f498de"),
    ("#5e3880", "#9b75c2"),
    ("#90209b", "#d568e0"),
    ("#25793f", "#69ba7c"),
    ("#7a4800", "#bc854c"),
    ("#695789", "#a795cb"),
    ("#4c3db4", "#847ffc"),
    ("#620a6b", "#a451ac"),
    ("#942669", "#db69a8"),
    ("#9c7287", "#dfb2c8"),
    ("#691941", "#ac577c"),
    ("#673f4f", "#a77a8c"),
    ("#7162bf", "#afa5fd"),
    ("#845861", "#c6959f"),
)


def route_colour(number: int, dark: bool = False) -> str:
    """`Vehicle.colour` as "#rrggbb", for a light or a `dark` background."""
    on_light, on_dark = PALETTE[number % len(PALETTE)]
    return on_dark if dark else on_light
