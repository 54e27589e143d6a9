package dev.anechoic.solvers.sparse;

class SupernodalTest extends SparseSolverContract {
    @Override
    SparseSolver solver() {
        return Supernodal.defaults();
    }
}
