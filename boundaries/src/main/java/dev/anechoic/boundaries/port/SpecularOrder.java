package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.boundaries.internal.guide.GuidedWave;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The order 0 of diffraction between Bloch sides: the waves that vary across the guide as exp(ik·x), with the sides' own k. */
final class SpecularOrder {
    /** The mesh parts two equal wavenumbers by up to this share. */
    private static final double TWINS = 1e-4;

    private final GuideEnd guide;
    private final double omega;

    /** exp(ik·x) in each component of the field, as columns of unit length in the section's inertia. */
    private final DenseMatrix planes;

    private SpecularOrder(GuideEnd guide, double omega, List<Bloch> sides) {
        this.guide = guide;
        this.omega = omega;
        Layout layout = guide.surface().assembly().layout();
        DenseMatrix k = LeastSquares.solve(
                DenseMatrix.of(
                        sides.size(), 3, (i, axis) -> new Complex(sides.get(i).period()[axis])),
                DenseMatrix.of(
                        sides.size(), 1, (i, j) -> new Complex(sides.get(i).phaseIn(layout, omega))),
                1e-9);
        double[] wavevector = Vectors.of(k.real(0, 0), k.real(1, 0), k.real(2, 0));
        int[] nodes = guide.surface().boundary().nodes();
        DenseMatrix raw = DenseMatrix.of(
                guide.unknowns().length,
                guide.surface().field().components(),
                (row, component) -> row / nodes.length == component
                        ? new Complex(
                                        0,
                                        Vectors.dot(wavevector, layout.space().nodePosition(nodes[row % nodes.length])))
                                .exp()
                        : Complex.ZERO);
        planes = raw.scaleColumns(j -> new Complex(1 / length(raw.column(j))));
    }

    /** Empty unless the guide has one field, and lies between Bloch sides. */
    static Optional<SpecularOrder> of(GuideEnd guide, double omega) {
        List<Bloch> sides = guide.surface().walls().stream()
                .map(Wall::condition)
                .filter(Bloch.class::isInstance)
                .map(Bloch.class::cast)
                .distinct()
                .toList();
        return sides.isEmpty() || guide.surface().fields().size() > 1
                ? Optional.empty()
                : Optional.of(new SpecularOrder(guide, omega, sides));
    }

    /** Some waves, given by falling wavenumber, with those of this order moved to the front. */
    List<GuidedWave> putFirst(List<GuidedWave> waves) {
        List<GuidedWave> sorted = new ArrayList<>();
        while (sorted.size() < waves.size()) {
            Complex k = waves.get(sorted.size()).wavenumber();
            List<GuidedWave> twins = waves.stream()
                    .skip(sorted.size())
                    .takeWhile(wave -> wave.wavenumber().subtract(k).norm() <= TWINS * k.norm())
                    .toList();
            sorted.addAll(twins.size() > 1 ? unmixed(twins) : twins);
        }
        Map<Boolean, List<GuidedWave>> parts = sorted.stream().collect(Collectors.partitioningBy(this::holds));
        return Stream.of(true, false)
                .flatMap(own -> Objects.requireNonNull(parts.get(own)).stream())
                .toList();
    }

    /** Whether most of a wave is of this order. */
    private boolean holds(GuidedWave wave) {
        return Math.pow(planes.adjointTimes(weighted(wave.shape())).norm() / length(wave.shape()), 2) > 0.5;
    }

    /** Waves of one wavenumber come mixed at random, as at Littrow's angle. This combines them so that the first is the most of this order. */
    private List<GuidedWave> unmixed(List<GuidedWave> twins) {
        DenseMatrix shapes = DenseMatrix.beside(
                planes.rows(), twins.stream().map(GuidedWave::shape).toList());
        DenseMatrix weighted = weighted(shapes);
        DenseMatrix shares = planes.adjointTimes(weighted);
        DenseMatrix combined = shapes.times(HermitianEigensystem.of(
                        shares.adjointTimes(shares).times(-1),
                        shapes.adjointTimes(weighted).hermitianPart())
                .vectors());
        return IntStream.range(0, twins.size())
                .mapToObj(j -> guide.section()
                        .wave(
                                omega,
                                twins.get(j).wavenumber(),
                                combined.column(j),
                                twins.get(j).residual()))
                .toList();
    }

    private double length(DenseMatrix shape) {
        return Math.sqrt(shape.adjointTimes(weighted(shape)).norm());
    }

    private DenseMatrix weighted(DenseMatrix shapes) {
        return guide.section().flux(omega, new DenseMatrix(shapes.rows(), shapes.columns()), shapes);
    }
}
