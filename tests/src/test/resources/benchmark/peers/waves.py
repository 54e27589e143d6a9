"""The peer's side of the dispersion benchmark: (K - w² M + k B + k² E) u = 0 in plain SciPy.

    waves.py FOLDER dense|sparse

The folder holds the matrices, and our results. At each of their frequencies this finds all
wavenumbers by a dense solution, or by ARPACK as many of the least as we gave, in both
directions. It prints the largest real one of the last frequency.
"""

import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import io, linalg, sparse
from scipy.sparse.linalg import LinearOperator, eigs, splu


def wavenumbers(
    across: sparse.csc_array, mixed: sparse.csc_array, along: sparse.csc_array, count: int
) -> NDArray[np.complex128]:
    """The eigenvalues 1/k of the companion form, inverted."""
    size = across.shape[0]
    if count == 0:
        top = linalg.solve(across.toarray(), -sparse.hstack([mixed, along]).toarray())
        inverses, _ = linalg.eig(np.vstack([top, np.eye(size, 2 * size)]))
    else:
        factors = splu(across)

        def companion(x: NDArray[np.complex128]) -> NDArray[np.complex128]:
            return np.concatenate([-factors.solve(mixed @ x[:size] + along @ x[size:]), x[:size]])

        inverses, _ = eigs(LinearOperator((2 * size, 2 * size), companion, dtype=complex), count)
    return np.asarray(1 / inverses)


def main() -> None:
    folder, method = sys.argv[1:]
    stiffness, mass, mixed, along = (
        sparse.csc_array(io.mmread(Path(folder, f"{name}.mtx")), dtype=complex) for name in "KMBE"
    )
    ours = np.loadtxt(Path(folder, "results", "dispersion.csv"), delimiter=",", skiprows=1, usecols=0)
    for frequency, waves in zip(*np.unique(ours, return_counts=True)):
        count = 0 if method == "dense" else 2 * waves
        found = wavenumbers(stiffness - (2 * np.pi * frequency) ** 2 * mass, mixed, along, count)
    print(f'{{"wavenumber": {found[abs(found.imag) < 1e-6 * abs(found)].real.max()}}}')


if __name__ == "__main__":
    main()
