"""A log-log plot of time against size, as SVG."""
import math
from dataclasses import dataclass

Curve = list[tuple[int, float]]  # functions, seconds

WIDTH, HEIGHT = 760, 460
LEFT, RIGHT, TOP, BOTTOM = 70, 570, 44, 404
# The palette of Okabe and Ito. Markers and dashes tell the curves apart without it.
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"]
MARKERS = ["M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", "M-3.5-3.5h7v7h-7z", "M0-5L4.5 3.5h-9z",
           "M0-5L5 0L0 5L-5 0z"]
# With a background of its own, the plot stays legible on a page whose theme is not the system's.
STYLE = """<style>
svg { font: 13px sans-serif }
text { fill: #1f2328 } .paper { fill: #fff } .grid { stroke: #d8dee4 } .guide { stroke: #6e7781 }
@media (prefers-color-scheme: dark) {
  text { fill: #e6edf3 } .paper { fill: #0d1117 } .grid { stroke: #30363d }
  .guide { stroke: #9198a1 }
}
</style>"""


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    start: int
    end: int

    def __call__(self, value: float) -> float:
        share = math.log(value / self.low) / math.log(self.high / self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[float]:
        powers = range(math.floor(math.log10(self.low)), math.ceil(math.log10(self.high)))
        return [tick for power in powers for tick in (10.0**power, 3 * 10.0**power)
                if self.low <= tick <= self.high]


def text(x: float, y: float, content: str, anchor: str = "start") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{content}</text>'


def frame(x: Axis, y: Axis) -> list[str]:
    parts = [f'<rect class="paper" width="{WIDTH}" height="{HEIGHT}"/>',
             text(16, 26, "CPU seconds for the full report, on one thread"),
             text((LEFT + RIGHT) / 2, BOTTOM + 42, "functions", "middle")]
    for tick in x.ticks():
        parts += [f'<path class="grid" d="M{x(tick)} {TOP}V{BOTTOM}"/>',
                  text(x(tick), BOTTOM + 20, f"{tick:,.0f}", "middle")]
    for tick in y.ticks():
        parts += [f'<path class="grid" d="M{LEFT} {y(tick)}H{RIGHT}"/>',
                  text(LEFT - 8, y(tick) + 4, f"{tick:g}", "end")]
    return parts


def line(style: int, points: list[tuple[float, float]], marked: slice = slice(None)) -> list[str]:
    """The second four styles are the first four, dashed and with hollow markers."""
    second, first = divmod(style, len(COLOURS))
    colour = COLOURS[first]
    dashes, fill = (' stroke-dasharray="6 4"', 'class="paper"') if second else ("", "")
    path = " ".join(f"{x},{y}" for x, y in points)
    return [f'<g stroke="{colour}" fill="{colour}" stroke-width="1.8">',
            f'<polyline fill="none"{dashes} points="{path}"/>',
            *(f'<path transform="translate({x} {y})" d="{MARKERS[first]}" {fill}/>'
              for x, y in points[marked]), "</g>"]


def svg(curves: dict[str, Curve]) -> str:
    sizes, times = zip(*(point for curve in curves.values() for point in curve))
    # The guide's slope is that of constant time per function; it runs below all curves.
    rate = min(time / size for size, time in zip(sizes, times)) / 1.6
    first, last = min(sizes), max(sizes)
    x = Axis(first / 1.3, last * 1.3, LEFT, RIGHT)
    y = Axis(rate * first / 1.3, max(times) * 1.5, BOTTOM, TOP)
    parts = frame(x, y)
    legend = [RIGHT + 20, RIGHT + 40, RIGHT + 60]
    for style, (label, curve) in enumerate(curves.items()):
        height = TOP + 10 + 24 * style
        parts += line(style, [(x(size), y(time)) for size, time in curve])
        parts += line(style, [(at, height) for at in legend], slice(1, 2))
        parts.append(text(legend[-1] + 8, height + 4, label))
    height = TOP + 10 + 24 * len(curves)
    parts += [f'<path class="guide" stroke-dasharray="2 3" d="M{legend[0]} {height}H{legend[-1]}'
              f'M{x(first)} {y(rate * first)}L{x(last)} {y(rate * last)}"/>',
              text(legend[-1] + 8, height + 4, "linear growth")]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{HEIGHT}" '
                      f'viewBox="0 0 {WIDTH} {HEIGHT}" role="img">',
                      "<title>Time against the number of functions, on logarithmic axes</title>",
                      STYLE, *parts, "</svg>", ""])
