package dev.anechoic.boundaries.member;

import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberRegistry;
import dev.anechoic.elements.internal.member.Station;
import dev.anechoic.elements.internal.member.TimeDerivatives;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Continues a uniform member without end, by the stiffness of its outgoing waves. */
@Plugin(name = "semi_infinite", summary = "The exact continuation of a uniform exact member beyond its end node.")
public record SemiInfinite() implements Exterior {
    private static final int TRACKING_STEPS = 8;

    public static SemiInfinite defaults() {
        return new SemiInfinite();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        List<End> ends = new ArrayList<>();
        for (Element element : boundary.elements()) {
            double[] point = element.centre();
            List<End> here = new ArrayList<>();
            for (Member member : MemberRegistry.of(assembly.layout()).all()) {
                for (Station station :
                        List.of(member.stations().get(0), member.stations().get(member.spanCount()))) {
                    if (Vectors.distance(member.axis().at(station.x()), point)
                            < 1e-9 * member.axis().length()) {
                        here.add(new End(member, station));
                    }
                }
            }
            if (element.shape() != Shape.POINT
                    || here.stream()
                                    .map(end -> end.member
                                            .axis()
                                            .at(end.member.axis().length() / 2))
                                    .map(Arrays::toString)
                                    .distinct()
                                    .count()
                            != 1
                    || here.stream()
                            .anyMatch(end -> !end.member.isExact()
                                    || !end.member.equations().isUniform())) {
                throw new UnsuitableException(
                        "'semi_infinite' needs nodes at each of which one uniform exact member ends.");
            }
            ends.addAll(here);
        }
        assembly.addVarying(
                true,
                new Blocks(ends.stream().map(end -> end.station.unknowns()).toList()),
                omega -> (block, out) -> out.add(ends.get(block).stiffness(omega)));
    }

    @Override
    public boolean isFreeSpace() {
        return false;
    }

    @Override
    public List<Exterior> ladder() {
        return List.of();
    }

    private record End(Member member, Station station) {
        /** The waves that die away outwards at a frequency with a little growth are followed to the one wanted. */
        DenseMatrix stiffness(Complex omega) {
            if (omega.isZero()) {
                throw new InputException(
                        "A semi-infinite member needs a frequency above zero. It has no static stiffness.");
            }
            int outward = station.x() > 0 ? 1 : -1;
            int size = member.equations().size();
            Complex start =
                    omega.getImaginary() > 1e-7 * omega.norm() ? omega : new Complex(1, 1e-7).multiply(omega.norm());
            Eigensystem waves = Eigensystem.of(member.equations().system(0, TimeDerivatives.harmonic(start)));
            int[] chosen = ranked(waves.values(), value -> outward * value.getReal())
                    .limit(size)
                    .mapToInt(Integer::intValue)
                    .toArray();
            int steps = omega.getImaginary() < 0 ? TRACKING_STEPS : 1;
            for (int step = 1; step <= steps; step++) {
                Eigensystem next = Eigensystem.of(member.equations()
                        .system(
                                0,
                                TimeDerivatives.harmonic(
                                        omega.add(start.subtract(omega).multiply(1 - (double) step / steps)))));
                Set<Integer> taken = new HashSet<>();
                for (int i = 0; i < size; i++) {
                    Complex before = waves.values().get(chosen[i]);
                    chosen[i] = ranked(
                                    next.values(),
                                    value -> value.subtract(before).norm())
                            .filter(index -> !taken.contains(index))
                            .findFirst()
                            .orElseThrow();
                    taken.add(chosen[i]);
                }
                waves = next;
            }
            DenseMatrix shapes = waves.vectors().selectColumns(chosen);
            DenseMatrix local = shapes.block(size, 0, size, size)
                    .times(Lu.ofNearlySingular(shapes.block(0, 0, size, size)).inverse())
                    .times(-outward);
            return station.toLocal()
                    .transposeTimes(local.plus(local.transpose()).times(0.5).times(station.toLocal()));
        }

        private static Stream<Integer> ranked(List<Complex> values, ToDoubleFunction<Complex> key) {
            return IntStream.range(0, values.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> key.applyAsDouble(values.get(i))));
        }
    }
}
