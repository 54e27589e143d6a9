package dev.anechoic.elements.internal.member;

import dev.anechoic.elements.internal.carrier.LoadCarrier;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What the physics of all members share: loads along them, and quantities from the fields inside them. */
public interface MemberPhysics extends LoadCarrier, Physics {
    @Override
    default void loadAt(Assembly assembly, int cell, double[] point, Wrench load) {
        for (Member member : MemberRegistry.of(assembly.layout()).in(cell)) {
            assembly.load(new MemberLoad(
                    member,
                    (loads, omega) ->
                            loads.add(member.axis().distanceOf(point), local(member, point, load.at(point, omega)))));
        }
    }

    @Override
    default void loadOver(Assembly assembly, int cell, Wrench load, @Nullable Property pressure) {
        for (Member member : MemberRegistry.of(assembly.layout()).in(cell)) {
            Require.that(
                    "pressure",
                    pressure == null || member.section().normal().isPresent(),
                    "needs a face to push on; give 'value' instead");
            DenseMatrix inward = DenseMatrix.of(
                    6,
                    1,
                    (i, j) -> new Complex(i < 3 ? -member.section().normal().orElse(new double[3])[i] : 0));
            assembly.load(new MemberLoad(
                    member,
                    (loads, omega) -> loads.spread(
                            x -> perLength(
                                    member,
                                    x,
                                    position -> pressure == null
                                            ? load.at(position, omega)
                                            : load.at(position, omega)
                                                    .plus(inward.times(pressure.at(position, omega)))),
                            0,
                            member.axis().length(),
                            member.isExact() ? 8 : 1)));
        }
    }

    /** A load summed across a section. What cancels there is made exactly zero, or the quadrature along the member would chase rounding. */
    private DenseMatrix perLength(Member member, double x, Function<double[], DenseMatrix> wrench) {
        DenseMatrix sum = new DenseMatrix(member.equations().size(), 1);
        double size = 0;
        for (CrossSection.Share share : member.section().shares(member.axis().at(x))) {
            DenseMatrix part = local(member, share.position(), wrench.apply(share.position()));
            sum.add(new Complex(share.weight()), part);
            size += share.weight() * part.norm();
        }
        return sum.norm() <= 1e-11 * size ? sum.times(0) : sum;
    }

    /** A force and a moment as the loads on a member's own displacements. */
    default DenseMatrix local(Member member, double[] point, DenseMatrix wrench) {
        return member.section().motionAt(point).times(wrench);
    }

    @Override
    default int drawingOrder() {
        return isExact() ? 10 : 3;
    }

    /** A quantity that sums something over the members of a point's cell. */
    static Quantity sum(String name, String unit, Reader reader) {
        return Quantity.of(
                name,
                unit,
                point ->
                        MemberRegistry.of(point.solution().problem().layout())
                                .in(point.location().orElseThrow().cell())
                                .stream()
                                .map(member ->
                                        reader.of(member, member.state(point.position(), point.solution()), point))
                                .reduce(Complex.ZERO, Complex::add));
    }

    /** One of {@code ux} to {@code rz}. */
    static Quantity motion(Freedom freedom, Reader reader) {
        Quantity quantity = sum(freedom.key(), freedom.isRotation() ? "rad" : "m", reader);
        return freedom.isRotation() ? quantity : quantity.shownIn("displacement");
    }

    /** The part of a point's motion that a member's own displacements give. */
    static Quantity motion(Freedom freedom) {
        return motion(
                freedom,
                (member, state, point) -> member.section()
                        .motionAt(point.position())
                        .column(freedom.ordinal())
                        .transposeTimes(state.block(0, 0, member.equations().size(), 1))
                        .get(0, 0));
    }

    /** Reads one number from a member's displacements and forces at a point. */
    @FunctionalInterface
    interface Reader {
        Complex of(Member member, DenseMatrix state, FieldPoint point);
    }
}
