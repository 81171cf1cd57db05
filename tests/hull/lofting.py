"""Meshes of a boat whose lines are known, and the ways of saving them."""

import numpy as np

LENGTH, SHEER = 8.0, 1.5


def keel(x):
    return 1.1 * (np.clip(x - 5, 0, None) / 3) ** 2.5


def half_beam(x):
    return 1.2 * (1 - (np.clip(x - 3, 0, None) / 5) ** 2.5)


def deadrise(x):
    return np.radians(18 + 24 * (x / LENGTH) ** 2)


def chine(x):
    return keel(x) + half_beam(x) * np.tan(deadrise(x))


def vee(x):
    """Half a section, as (half-breadth, height) from keel to sheer."""
    return [(0, keel(x)), (half_beam(x), chine(x)), (half_beam(x), SHEER)]


def loft(section=vee, *, whole=True, deck=True, transom=True, stations=None):
    """Triangles [triangle, corner, (forward, to port, up)]."""
    stations = np.linspace(0, LENGTH, 41) if stations is None else stations
    rows = [[(x, y, z) for y, z in section(x)] for x in stations]
    if deck:
        rows = [[*row, (row[-1][0], 0, row[-1][2])] for row in rows]
    grid = np.array(rows, dtype=float)
    if transom:
        grid = np.r_[grid[:1] * [1, 0, 1], grid]
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    half = np.r_[np.stack([a, c, b], 2), np.stack([a, d, c], 2)].reshape(-1, 3, 3)
    return np.r_[half, half[:, ::-1] * [1, -1, 1]] if whole else half


def box(low, high):
    """A fitting, such as a cabin or a rudder."""
    import trimesh

    return np.array(trimesh.creation.box(bounds=[low, high]).triangles)


def turned(triangles, forward, up):
    """With the bow and the deck toward these axes, such as "-y"."""
    ahead, above = (np.eye(3)["xyz".index(a[1])] * float(a[0] + "1") for a in (forward, up))
    return triangles @ np.array([ahead, np.cross(above, ahead), above])


def binary_stl(triangles, header=b""):
    records = np.zeros(len(triangles), [("normal", "<f4", 3), ("at", "<f4", (3, 3)), ("", "<u2")])
    records["at"] = triangles
    return header.ljust(80) + len(triangles).to_bytes(4, "little") + records.tobytes()


def ascii_stl(triangles, name="hull"):
    vertices = ("".join(f"  vertex {x:e} {y:e} {z:e}\n" for x, y, z in t) for t in triangles)
    facets = (f"facet normal 0 0 0\n outer loop\n{v} endloop\nendfacet\n" for v in vertices)
    return f"solid {name}\n{''.join(facets)}endsolid {name}\n"


def obj(triangles, corner="{}"):
    points, index = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    vertices = [f"v {x:.7f} {y:.7f} {z:.7f}\n" for x, y, z in points]
    faces = [f"f {' '.join(map(corner.format, face))}\n" for face in index.reshape(-1, 3) + 1]
    return "".join(vertices + faces)


def save(folder, content, name="hull.stl"):
    """Triangles, text or bytes."""
    if isinstance(content, np.ndarray):
        content = binary_stl(content)
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def assert_is_the_boat(hull, tolerance=0.005):
    """Within this many metres, short of the stem."""
    x = np.linspace(0, 0.95 * LENGTH, 39)
    assert abs(hull.length - LENGTH) < tolerance
    for found, line in (
        (hull.keel_height, keel),
        (hull.half_beam, half_beam),
        (hull.chine_height, chine),
    ):
        np.testing.assert_allclose(np.interp(x, hull.position, found), line(x), atol=tolerance)
