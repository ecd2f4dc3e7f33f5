"""Makes scans of prints with known faults. The benchmark uses it too."""
from pathlib import Path

import numpy as np


def made_scan(mesh, count, shrinkage, offset, seed, noise=0.03, roughness=None, turned=True,
              has_bottom=False):
    """Points on a print that is too small by `shrinkage` percent and too wide by `offset` mm.

    It has holes and strays, and lies in a random pose. `roughness` gives
    further noise, from each point's normal and height.
    """
    random = np.random.default_rng(seed)
    a, b, c = mesh.vertices[mesh.faces].transpose(1, 0, 2)
    across = np.cross(b - a, c - a)
    areas = np.linalg.norm(across, axis=1)
    face = random.choice(len(areas), count, p=areas / areas.sum())
    u, v = random.random((2, count, 1))
    u, v = np.where(u + v > 1, [1 - u, 1 - v], [u, v])
    points = a[face] + u * (b - a)[face] + v * (c - a)[face]
    normals = across[face] / areas[face, None]

    size = np.linalg.norm(np.ptp(mesh.vertices, axis=0))
    is_seen = (points[:, 2] > 0.01) | has_bottom
    for hole in points[random.choice(count, 8)]:
        is_seen &= np.linalg.norm(points - hole, axis=1) > 0.05 * size
    points, normals = points[is_seen], normals[is_seen]

    if roughness is not None:
        points += normals * random.normal(0, roughness(normals, points[:, 2]))[:, None]
    sideways = np.hypot(normals[:, 0], normals[:, 1])[:, None]
    points[:, :2] += offset * normals[:, :2] / np.where(sideways > 1e-6, sideways, np.inf)
    points *= 1 - np.array(shrinkage) / 100
    points += random.normal(0, noise, points.shape)
    strays = random.uniform(points.min(0) - 0.2 * size, points.max(0) + 0.2 * size,
                            (count // 30, 3))
    points = np.vstack([points, strays])
    if not turned:
        return points
    turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
    return points @ (turn * np.linalg.det(turn)) + random.normal(0, 200, 3)


def write_ply(path, points):
    header = ["ply", "format binary_little_endian 1.0", f"element vertex {len(points)}",
              *(f"property float {axis}" for axis in "xyz"), "end_header\n"]
    Path(path).write_bytes("\n".join(header).encode() + points.astype("<f4").tobytes())
