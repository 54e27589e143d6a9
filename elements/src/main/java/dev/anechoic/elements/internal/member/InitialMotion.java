package dev.anechoic.elements.internal.member;

import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Load;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;

/** A displacement and a velocity at time zero, as functions of position by freedom, along the exact members. */
public record InitialMotion(Map<String, Property> displacement, Map<String, Property> velocity) {
    /** What cancels across a section to this share is made exactly zero, or the quadrature along it would chase rounding. */
    private static final double CANCELLED = 1e-11;

    /** The load (C - iωM) u + M v along each exact member. */
    public List<Load> loads(Layout layout) {
        return MemberRegistry.of(layout).all().stream()
                .filter(Member::isExact)
                .<Load>map(member -> new MemberLoad(
                        member,
                        (along, omega) -> along.spread(
                                x -> density(member, x, omega), 0, member.axis().length(), 2)))
                .toList();
    }

    private DenseMatrix density(Member member, double x, Complex omega) {
        EnergyDensity energy = member.equations().density().at(x, Complex.ZERO);
        DenseMatrix moved = fitted(displacement, member, x);
        return energy.damping()
                .times(moved)
                .plus(energy.mass().times(moved.times(omega.multiplyMinusI()).plus(fitted(velocity, member, x))));
    }

    /** Each of a member's own displacements, fitted over its section to the translations, or else to the rotations. */
    static DenseMatrix fitted(Map<String, Property> given, Member member, double x) {
        int size = member.equations().size();
        double[][] products = new double[size][2];
        double[][] sizes = new double[size][2];
        double[][] squares = new double[size][2];
        for (CrossSection.Share share : member.section().shares(member.axis().at(x))) {
            DenseMatrix motion = member.section().motionAt(share.position());
            for (Freedom freedom : Freedom.values()) {
                Property field = given.get(freedom.key());
                double value = field == null
                        ? 0
                        : field.at(share.position(), Complex.ZERO).getReal();
                int kind = freedom.isRotation() ? 1 : 0;
                for (int i = 0; i < size; i++) {
                    double part = motion.real(i, freedom.ordinal());
                    products[i][kind] += share.weight() * part * value;
                    sizes[i][kind] += Math.abs(share.weight() * part * value);
                    squares[i][kind] += share.weight() * part * part;
                }
            }
        }
        return DenseMatrix.of(size, 1, (i, j) -> {
            int kind = squares[i][0] > 0 ? 0 : 1;
            boolean cancels = Math.abs(products[i][kind]) <= CANCELLED * sizes[i][kind];
            return new Complex(cancels ? 0 : products[i][kind] / squares[i][kind]);
        });
    }
}
