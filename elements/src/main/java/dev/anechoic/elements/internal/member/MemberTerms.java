package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Adds the spans of some members to the operator: exactly, or as the first terms of a series in ω². */
public final class MemberTerms {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 6);

    private final List<Span> spans;
    private final Blocks blocks;
    private final Assembly assembly;

    public MemberTerms(List<Member> members, Assembly assembly) {
        spans = members.stream()
                .flatMap(member -> IntStream.range(0, member.spanCount()).mapToObj(index -> new Span(member, index)))
                .toList();
        blocks = new Blocks(
                spans.stream().map(span -> span.start().unknownsTo(span.end())).toList());
        this.assembly = assembly;
    }

    public void addExact() {
        assembly.addTranscendental(
                blocks,
                omega -> (block, out) -> out.add(spans.get(block).stiffness(TimeDerivatives.harmonic(omega))),
                spans.get(0).member.equations().varies()
                        ? null
                        : omega -> spans.stream()
                                .mapToInt(span -> span.member
                                        .stretch(span.index, TimeDerivatives.harmonic(omega))
                                        .poles())
                                .sum());
    }

    /** The static stiffness, with the consistent mass and damping of the static shapes. */
    public void addOrdinary(boolean damped) {
        if (spans.get(0).member.equations().varies()) {
            assembly.addVarying(true, blocks, omega -> (block, out) -> {
                TimeDerivatives rates = TimeDerivatives.harmonic(omega);
                out.add(spans.get(block).stiffness(TimeDerivatives.still(omega)));
                out.add(spans.get(block)
                        .consistent(
                                energy -> energy.damping()
                                        .times(rates.first())
                                        .plus(energy.mass().times(rates.second())),
                                omega));
            });
            return;
        }
        assembly.add(
                Factor.STIFFNESS,
                true,
                blocks,
                (block, out) -> out.add(spans.get(block).stiffness(TimeDerivatives.still(Complex.ZERO))));
        assembly.add(
                Factor.INERTIA,
                true,
                blocks,
                (block, out) -> out.add(spans.get(block).consistent(EnergyDensity::mass, Complex.ZERO)));
        if (damped) {
            assembly.add(
                    Factor.DAMPING,
                    true,
                    blocks,
                    (block, out) -> out.add(spans.get(block).consistent(EnergyDensity::damping, Complex.ZERO)));
        }
    }

    /** The ordinary terms, and then the Taylor series of the exact stiffness up to a power of ω² (Dumont and de Oliveira). */
    public void addSeries(int terms) {
        addOrdinary(false);
        Map<Integer, List<DenseMatrix>> series = new ConcurrentHashMap<>();
        IntStream.rangeClosed(2, terms)
                .forEach(power -> assembly.add(
                        Factor.timeDerivative(2 * power),
                        true,
                        blocks,
                        (block, out) -> out.add(series.computeIfAbsent(
                                        block, unused -> spans.get(block).series(terms))
                                .get(power))));
    }

    private record Span(Member member, int index) {
        Station start() {
            return member.stations().get(index);
        }

        Station end() {
            return member.stations().get(index + 1);
        }

        double length() {
            return end().x() - start().x();
        }

        DenseMatrix stiffness(TimeDerivatives rates) {
            return start().global(end(), member.stretch(index, rates).stiffness());
        }

        DenseMatrix consistent(Function<EnergyDensity, DenseMatrix> density, Complex omega) {
            DoubleFunction<DenseMatrix> integrand = x -> {
                DenseMatrix shapes = member.staticShapes(index, x, omega);
                return shapes.transposeTimes(
                        density.apply(member.equations().density().at(x, omega)).times(shapes));
            };
            return RULE.integrate(integrand, start().x(), end().x());
        }

        /** The unit of frequency is that at which the span is one step long, which lies well inside its first resonance. */
        List<DenseMatrix> series(int terms) {
            double omega = 1;
            for (int i = 0; i < 20; i++) {
                omega *= TransferMatrix.REACH
                        / (length()
                                * member.equations()
                                        .fastestRate(start().x(), TimeDerivatives.harmonic(new Complex(omega))));
            }
            return DynamicStiffness.series(member.equations(), start().x(), length(), terms, omega * omega).stream()
                    .map(local -> start().global(end(), local))
                    .toList();
        }
    }
}
