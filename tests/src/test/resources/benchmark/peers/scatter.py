"""The peer's side of the benchmark: exp(iky) or exp(ikx) on a hard body, in DOLFINx with MUMPS.

The mesh comes from layered.geo. Its layer stretches the radius by the integral of
STRENGTH / (end - r), which absorbs at any frequency, and the matrix is factorised as
complex symmetric. The scattered pressure at the points is written as two columns.
"""

import argparse

import numpy as np
import ufl
from dolfinx import fem, geometry
from dolfinx.fem.petsc import assemble_matrix, assemble_vector
from dolfinx.io.gmsh import read_from_msh
from mpi4py import MPI
from numpy.typing import NDArray
from petsc4py import PETSc

FLUID, LAYER, BODY = 1, 2, 3
STRENGTH = 1.5
BULGE = 1e-3  # Curved cells reach a little past the layer's end.
COMPILER = {"cffi_extra_compile_args": ["-O3", "-march=native", "-fcx-limited-range"]}


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("mesh", "points", "output"):
        parser.add_argument(name)
    for name in ("k", "start", "end"):
        parser.add_argument(name, type=float)
    for name in ("order", "axis"):
        parser.add_argument(name, type=int)
    return parser.parse_args()


def scattered(given: argparse.Namespace) -> fem.Function:
    read = read_from_msh(given.mesh, MPI.COMM_WORLD)
    space = fem.functionspace(read.mesh, ("Lagrange", given.order))
    trial, test = ufl.TrialFunction(space), ufl.TestFunction(space)
    exactness = {"quadrature_degree": 2 * given.order + 1}
    cells = ufl.dx(domain=read.mesh, subdomain_data=read.cell_tags, metadata=exactness)
    faces = ufl.ds(domain=read.mesh, subdomain_data=read.facet_tags, metadata=exactness)

    k, end = given.k, given.end + BULGE
    position = ufl.SpatialCoordinate(read.mesh)
    radius = ufl.sqrt(ufl.dot(position, position))
    slope = 1 + 1j * STRENGTH / (k * (end - radius))
    ratio = 1 + 1j * STRENGTH / (k * radius) * ufl.ln((end - given.start) / (end - radius))
    outwards = ufl.inner(ufl.dot(ufl.grad(trial), position), ufl.dot(ufl.grad(test), position)) / radius**2
    stiffness, mass = ufl.inner(ufl.grad(trial), ufl.grad(test)), k**2 * ufl.inner(trial, test)
    stretched = slope * (stiffness - ratio**2 * mass) + (ratio**2 / slope - slope) * outwards
    form = (stiffness - mass) * cells(FLUID) + stretched * cells(LAYER)
    incident = 1j * k * ufl.FacetNormal(read.mesh)[given.axis] * ufl.exp(1j * k * position[given.axis])

    matrix = assemble_matrix(fem.form(form, jit_options=COMPILER))
    matrix.assemble()
    matrix.setOption(PETSc.Mat.Option.SYMMETRIC, True)
    load = assemble_vector(fem.form(-ufl.inner(incident, test) * faces(BODY), jit_options=COMPILER))
    load.ghostUpdate(PETSc.InsertMode.ADD, PETSc.ScatterMode.REVERSE)
    factors = PETSc.PC().create(MPI.COMM_WORLD)
    factors.setOperators(matrix)
    factors.setType("cholesky")
    factors.setFactorSolverType("mumps")
    field = fem.Function(space)
    factors.apply(load, field.x.petsc_vec)
    field.x.scatter_forward()
    return field


def values_at(field: fem.Function, points: NDArray[np.float64]) -> NDArray[np.complex128]:
    """The mean over the ranks that hold each point."""
    mesh = field.function_space.mesh
    boxes = geometry.compute_collisions_points(geometry.bb_tree(mesh, 3, padding=0.02), points)
    holders = geometry.compute_colliding_cells(mesh, boxes, points)
    held = np.diff(holders.offsets) > 0
    values = np.zeros(len(points), complex)
    values[held] = field.eval(points[held], holders.array[holders.offsets[:-1][held]]).ravel()
    return np.asarray(mesh.comm.allreduce(values) / mesh.comm.allreduce(held.astype(int)))


def main() -> None:
    given = arguments()
    field = scattered(given)
    values = values_at(field, np.loadtxt(given.points, delimiter=",", skiprows=1))
    if MPI.COMM_WORLD.rank == 0:
        np.savetxt(
            given.output, np.column_stack([values.real, values.imag]), delimiter=",", header="re,im", comments=""
        )
        print(f'{{"unknowns": {field.function_space.dofmap.index_map.size_global}}}')


if __name__ == "__main__":
    main()
