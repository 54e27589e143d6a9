package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A known wave that comes from beyond the mesh. In the regions that it crosses undisturbed, the unknowns hold
 * only the scattered part of the field, so a weak echo is as accurate as a strong one.
 */
public interface IncidentWave {
    Field field();

    /** The regions whose equation it solves exactly. With none, the unknowns hold the total field, and a load lets it in. */
    List<Region> regions();

    /** Whether it solves the equation of this cell of its regions. In the others, as in other regions, the field is total. */
    default boolean crosses(int cell) {
        return true;
    }

    /** The elements of the cells that it crosses. */
    default List<Element> elements() {
        List<Element> crossed = new ArrayList<>();
        for (Region region : regions()) {
            int[] cells = region.cells();
            IntStream.range(0, cells.length)
                    .filter(i -> crosses(cells[i]))
                    .forEach(i -> crossed.add(region.elements().get(i)));
        }
        return crossed;
    }

    Values at(Complex omega);

    /** The wave in three dimensions, if {@link #at} is only one of its harmonics round an axis. */
    default Values whole(Complex omega) {
        return at(omega);
    }

    /** The direction that it travels in, if it is a plane wave. */
    default Optional<double[]> direction() {
        return Optional.empty();
    }

    /** The point that it spreads from, if it has one. */
    default Optional<double[]> origin() {
        return Optional.empty();
    }

    /** Its amplitude, to which echoes are referred. */
    default Complex amplitude() {
        return Complex.ONE;
    }

    /** For a source in the mesh, adds at a point what the elements there miss of its field, to sums as {@link Values} does. */
    default void addUnresolved(Location location, Complex omega, double[] sums) {}

    /** Roughly the share of the elements' error in a cell that {@link #addUnresolved} leaves: 1 where it adds nothing. */
    default double errorLeft(int cell) {
        return 1;
    }

    /** A load by which a wave acts on the walls that it meets. */
    @FunctionalInterface
    interface WallLoad extends Load {}

    /** The wave at one frequency. */
    @FunctionalInterface
    interface Values {
        /** The sums that each component of the field has. */
        int SUMS = 8;

        /** Adds the real and imaginary parts of the value, and then of its x, y and z derivatives, to each component's sums. */
        void addAt(double[] position, double[] sums);

        /** The same for a point of the cell with this centre, which matters where the wave ends on a thin wall. */
        default void addWithin(double[] centre, double[] position, double[] sums) {
            addAt(position, sums);
        }

        /** The harmonic m of a scalar wave round the y axis, at points of the meridian. */
        default Values harmonic(int m) {
            return RingHarmonic.of(m, this);
        }

        /** What acts of it in a model: all of it, or its harmonic. */
        default Values shareIn(Ambient ambient) {
            return ambient.takesHarmonics() ? harmonic(ambient.harmonic()) : this;
        }

        default Values times(Complex factor) {
            Values plain = this;
            return factor.equals(Complex.ONE)
                    ? this
                    : new Values() {
                        @Override
                        public void addAt(double[] position, double[] sums) {
                            double[] own = new double[sums.length];
                            plain.addAt(position, own);
                            for (int i = 0; i < own.length; i += 2) {
                                sums[i] += factor.getReal() * own[i] - factor.getImaginary() * own[i + 1];
                                sums[i + 1] += factor.getReal() * own[i + 1] + factor.getImaginary() * own[i];
                            }
                        }

                        @Override
                        public Values harmonic(int m) {
                            return plain.harmonic(m).times(factor);
                        }
                    };
        }

        /** The sum of several. */
        static Values sum(List<Values> parts) {
            return new Values() {
                @Override
                public void addAt(double[] position, double[] sums) {
                    for (Values part : parts) {
                        part.addAt(position, sums);
                    }
                }

                @Override
                public void addWithin(double[] centre, double[] position, double[] sums) {
                    for (Values part : parts) {
                        part.addWithin(centre, position, sums);
                    }
                }
            };
        }

        /** Its interpolant on some elements, as a column over all the unknowns. */
        default DenseMatrix interpolated(Space space, Unknowns unknowns, Field field, List<Element> elements) {
            DenseMatrix column = new DenseMatrix(unknowns.count(), 1);
            if (elements.isEmpty()) {
                return column;
            }
            int[] nodes = Element.nodesOf(elements);
            DenseMatrix samples = new DenseMatrix(nodes.length, field.components());
            double[] sums = new double[SUMS * field.components()];
            for (int i = 0; i < nodes.length; i++) {
                Arrays.fill(sums, 0);
                addAt(space.nodePosition(nodes[i]), sums);
                for (int c = 0; c < field.components(); c++) {
                    samples.set(i, c, sums[SUMS * c], sums[SUMS * c + 1]);
                }
            }
            DenseMatrix coefficients = space.interpolate(nodes, samples);
            int[] rows = unknowns.of(field, nodes);
            for (int i = 0; i < rows.length; i++) {
                column.set(rows[i], 0, coefficients.get(i % nodes.length, i / nodes.length));
            }
            return column;
        }
    }
}
