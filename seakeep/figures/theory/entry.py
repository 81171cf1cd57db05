"""Pictures of water entry: the pressure across a section, and the history of a drop."""

from matplotlib.figure import Figure

from seakeep.figures.style import BLACK, GREY, WATER, label, new_figure
from seakeep.theory.checks import OutOfRangeError
from seakeep.theory.water_entry.falling import Drop
from seakeep.theory.water_entry.instant import Entry


def draw_entry(result: Entry) -> Figure:
    """The pressure, and below it the spray root enlarged."""
    if result.half_breadths is None or result.pressures is None:
        raise OutOfRangeError(
            "--plot: this case has no pressure to draw; give a range of immersions to see the force"
        )
    x, gaps = result.surface_half_breadths, result.surface_gaps
    figure, panels = new_figure(1 if x is None else 2, squeeze=False)
    axes = panels[0, 0]
    axes.plot(result.half_breadths, result.pressures / 1000)
    axes.axvline(result.wetted_half_width, color=GREY, linestyle=":", label="wetted half-width")
    axes.set(xlabel=label("half-breadth", "m"), ylabel=label("pressure", "kPa"))
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=min(0, result.pressures.min() / 1000))
    axes.legend(fontsize="small")
    if x is not None and gaps is not None and result.peak_position is not None:
        root = panels[1, 0]
        along, below = 1000 * (x - result.peak_position), -1000 * gaps
        left, right = -along[-1] / 3, along[0]
        root.fill([left, right, *along, left], [0, 0, *below, below[-1]], color=WATER, linewidth=0)
        root.plot(along, below)
        root.axhline(0, color=BLACK, linewidth=2)
        root.set(
            xlabel=label("outboard of the peak pressure", "mm"),
            ylabel=label("from the bottom", "mm"),
            xlim=(left, right),
            aspect="equal",
        )
        root.set_title("The spray root", loc="left", fontsize="small")
    return figure


def draw_drop(result: Drop) -> Figure:
    figure, (above, below) = new_figure(2, sharex=True, height_ratios=(2, 1), size=(7, 5))
    above.plot(1000 * result.times, result.decelerations)
    above.plot(1000 * result.peak_time, result.peak_deceleration, "o", color=BLACK, label="peak")
    if result.chine_wetting_time is not None:
        above.axvline(
            1000 * result.chine_wetting_time, color=GREY, linestyle=":", label="chines wet"
        )
    above.set_ylabel(label("deceleration", "m/s^2"))
    above.legend(fontsize="small")
    below.plot(1000 * result.times, result.speeds)
    below.set(xlabel=label("time from first contact", "ms"), ylabel=label("speed", "m/s"))
    return figure
