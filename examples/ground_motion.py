"""A bridge pier under a ground motion, and then under a stronger one.

    python examples/ground_motion.py RSN753_LOMAP_CLS090.AT2

Give it a record that you have downloaded. Without one, it writes a file of filtered noise to stand in for it.
"""

import sys

import numpy as np

import rcfiber

pier = rcfiber.Pier(
    name="Viaduct pier",
    height=6000,
    axial_load=2500,  # its weight is also the mass that sways
    section={"shape": "circle", "diameter": 1200, "cover": 50},
    concrete={"strength": 30},
    bars={"size": "D29", "grade": "SD345", "count": 24},
    ties={"size": "D16", "spacing": 100},
)


def write_stand_in(path):
    """Twenty seconds of noise near 1.5 Hz, which swells and dies away, with a peak of 0.4 g."""
    times = np.arange(0, 20, 0.01)
    frequencies = np.fft.rfftfreq(len(times), 0.01)
    noise = np.fft.rfft(np.random.default_rng(1).standard_normal(len(times)))
    filtered = np.fft.irfft(noise * frequencies**2 / (1.5**3 + frequencies**3))
    ground = filtered * times**2 * np.exp(-times / 2)
    np.savetxt(
        path, np.c_[times, 0.4 * ground / np.abs(ground).max()], header="time [s]  acceleration [g]", comments=""
    )
    return path


motion = rcfiber.read_motion(sys.argv[1] if sys.argv[1:] else write_stand_in("stand_in.txt"))
result = rcfiber.shake(pier, [motion, motion], scale=[1, 2.5])

print(f"Uncracked period: {result.summary['period']:.2f} s")
for one in result.summary["shaking"]:
    print(f"At a scale of {one['scale']:g}:", "collapse" if one["collapsed"] else f"{one['peak_displacement']:.0f} mm")
print(*result.summary["warnings"], sep="\n")
result.plot().figure.savefig("ground_motion.png")
