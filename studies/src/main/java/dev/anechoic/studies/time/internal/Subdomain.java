package dev.anechoic.studies.time.internal;

import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/** A part of a model with its own Newmark integrator and step. It can step as if free, and then take the forces of its interface. */
abstract class Subdomain {
    final SubdomainTerms share;
    final int[] own;
    final SignalLoads[] drives;
    final SubdomainTerms.Piece[] pieces;
    final double[] displacement;
    final double[] velocity;
    final double[] acceleration;
    /** The sum of the displacement over the steps so far, times the step. */
    final double[] integral;

    final double[] forces;
    double step;
    double startTime;

    Subdomain(SubdomainTerms share, List<SignalLoads> drives, int size) {
        this.share = share;
        this.drives = drives.toArray(SignalLoads[]::new);
        pieces = share.matrices.toArray(SubdomainTerms.Piece[]::new);
        own = share.unknowns.stream().toArray();
        displacement = new double[size];
        velocity = new double[size];
        acceleration = new double[size];
        integral = new double[size];
        forces = new double[size];
    }

    /** The longest step at which it is stable. */
    abstract double limit();

    /** Takes its step, and finds the acceleration that goes with the initial state. */
    abstract void start(double timeStep);

    /** Steps to a time, with no forces on its interface. */
    abstract void advance(double time);

    /** Tells the change of velocity at each of some unknowns for a unit force at each, leaving out the zeros. Rows and columns are places in that list. */
    abstract void flexibility(int[] rows, SparseMatrix.EntryVisitor visitor);

    /** Corrects the step just taken for forces at some unknowns. */
    abstract void push(int[] rows, double[] amounts);

    /** xᵀ K x or xᵀ M x, over the model itself. */
    double quadratic(int power, double[] vector) {
        Arrays.fill(forces, 0);
        subtractOwn(power, vector);
        for (SubdomainTerms.Piece piece : pieces) {
            if (piece.power() == power && piece.physical()) {
                piece.subtract(vector, forces);
            }
        }
        return -Arrays.stream(own).mapToDouble(row -> vector[row] * forces[row]).sum();
    }

    /** Subtracts from the forces what is not in the pieces. */
    abstract void subtractOwn(int power, double[] vector);

    /** The arrays that hold all its state. */
    List<double[]> state() {
        return List.of(displacement, velocity, acceleration, integral);
    }

    /** Subtracts the pieces' K u + C v from the forces. */
    final void subtractPieces() {
        for (SubdomainTerms.Piece piece : pieces) {
            if (piece.power() < 2) {
                piece.subtract(piece.power() == 0 ? displacement : velocity, forces);
            }
        }
    }

    void close() {}
}
