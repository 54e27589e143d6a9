package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;

/**
 * One term of a sum: a field on the mesh, with its weight at each station.
 *
 * @param odd the planes of symmetry that it is odd about, as bits
 * @param values its unknowns, those of the mesh first
 * @param near its outgoing field at a point beyond the mesh, at station zero; and {@code far} that along a direction
 * @param powers what it radiates through each opening
 * @param gauged its solution, if that is one whose gauges add up
 */
public record Summand(
        Complex wavenumber,
        int odd,
        DenseMatrix values,
        DoubleFunction<Complex> weight,
        Function<double[], Complex> near,
        Function<double[], Complex> far,
        Supplier<Map<String, Double>> powers,
        List<Solution> gauged) {
    /** The term that a solution is, which varies as its own ambient says. */
    public static Summand of(Solution solution, int odd) {
        OutputContext reading = new OutputContext(solution);
        Ambient ambient = reading.ambient();
        Complex wavenumber = ambient.summed() ? Objects.requireNonNull(ambient.wavenumber()) : Complex.ZERO;
        Map<OutputContext, Map<String, Double>> radiated = new ConcurrentHashMap<>(1);
        return new Summand(
                wavenumber,
                odd,
                solution.values(),
                station -> wavenumber.multiplyPlusI().multiply(station).exp(),
                kept(reading::outgoingAt),
                kept(reading::farAlong),
                () -> radiated.computeIfAbsent(reading, OutputContext::powers),
                ambient.oddPlanes() == null ? List.of(solution) : List.of());
    }

    /** Its image in the meridian plane at an angle, which has the opposite harmonic. */
    public Summand mirrored(double angle, BitSet reversed) {
        return new Summand(
                wavenumber.negate(),
                odd,
                reversed.isEmpty() ? values : values.scaleRows(row -> reversed.get(row) ? -1 : 1),
                station -> weight.apply(2 * angle - station),
                near,
                far,
                powers,
                List.of());
    }

    public Summand weighted(DoubleFunction<Complex> other) {
        return new Summand(wavenumber, odd, values, other, near, far, powers, gauged);
    }

    /** Each point is read as the term is judged, and again in the sum. */
    public static Function<double[], Complex> kept(Function<double[], Complex> field) {
        Map<List<Double>, Complex> known = new ConcurrentHashMap<>();
        return point -> known.computeIfAbsent(List.of(point[0], point[1], point[2]), unused -> field.apply(point));
    }
}
