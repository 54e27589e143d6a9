package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.boundaries.internal.guide.GuidedWave;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.solid.ModeNames;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The travelling modes of a guide at one frequency, numbered by falling wavenumber, but between Bloch sides from the order 0. Each has a peak of one, and modes of
 * equal wavenumber carry their powers independently.
 */
record PortModes(GuideEnd guide, double omega, List<GuidedWave> outgoing, List<GuidedWave> incoming) {
    private static final double AS_LARGE = 0.99;

    static PortModes of(GuideEnd guide, double omega) {
        return new PortModes(guide, omega, numbered(guide, omega, true), numbered(guide, omega, false));
    }

    /** The usual names of the incoming or the outgoing modes of a solid; empty where they have none. */
    List<String> names(List<GuidedWave> modes) {
        OpenSurface surface = guide.surface();
        if (surface.fields().size() > 1 || surface.field().isPressure()) {
            return Collections.nCopies(modes.size(), "");
        }
        List<Element> cells = Face.traces(surface.faces());
        return new ModeNames(
                        surface.field(),
                        cells,
                        cells.stream()
                                .map(cell -> guide.placesOf(surface.fields(), cell))
                                .toList(),
                        guide.axis(),
                        guide.section().reduction(omega))
                .of(
                        modes.stream().map(GuidedWave::wavenumber).toList(),
                        modes.stream().map(GuidedWave::shape).toList());
    }

    /** The amplitudes of the outgoing modes in a state (u, q) of the section. */
    DenseMatrix amplitudes(DenseMatrix values, DenseMatrix flux) {
        List<GuidedWave> all =
                Stream.concat(outgoing.stream(), incoming.stream()).toList();
        return all.isEmpty()
                ? new DenseMatrix(0, 1)
                : guide.amplitudes(omega, all, values, flux).block(0, 0, outgoing.size(), 1);
    }

    private static List<GuidedWave> numbered(GuideEnd guide, double omega, boolean leaving) {
        List<GuidedWave> travelling = guide.waves(omega).stream()
                .filter(wave -> wave.travels() && wave.isOutgoing() == leaving)
                .sorted(Comparator.comparingDouble(
                        wave -> -Math.abs(wave.wavenumber().getReal())))
                .toList();
        List<GuidedWave> modes = new ArrayList<>();
        Optional<SpecularOrder> periodic = SpecularOrder.of(guide, omega);
        for (GuidedWave wave : periodic.map(order -> order.putFirst(travelling)).orElse(travelling)) {
            DenseMatrix shape = wave.shape().copy();
            for (GuidedWave twin : modes) {
                if (twin.wavenumber().subtract(wave.wavenumber()).norm()
                        < 1e-8 * wave.wavenumber().norm()) {
                    shape.add(
                            mutualPower(guide, omega, twin, wave)
                                    .divide(mutualPower(guide, omega, twin, twin))
                                    .negate(),
                            twin.shape());
                }
            }
            modes.add(guide.section()
                    .wave(
                            omega,
                            wave.wavenumber(),
                            shape.times((periodic.isPresent() ? evenPeak(shape) : shape.peak()).reciprocal()),
                            wave.residual()));
        }
        return modes;
    }

    /** A wave between Bloch sides is as large everywhere, so the mesh's error must not choose where its phase is zero. */
    private static Complex evenPeak(DenseMatrix shape) {
        double largest = shape.peak().norm();
        Complex first = IntStream.range(0, shape.rows())
                .mapToObj(row -> shape.get(row, 0))
                .filter(value -> value.norm() >= AS_LARGE * largest)
                .findFirst()
                .orElseThrow();
        return first.multiply(largest / first.norm());
    }

    private static Complex mutualPower(GuideEnd guide, double omega, GuidedWave first, GuidedWave second) {
        return first.shape()
                .adjointTimes(guide.weighted(omega, second.flux()))
                .minus(guide.weighted(omega, first.flux()).adjointTimes(second.shape()))
                .get(0, 0);
    }
}
