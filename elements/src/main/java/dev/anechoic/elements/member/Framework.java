package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberEquations;
import dev.anechoic.elements.internal.member.MemberPhysics;
import dev.anechoic.elements.internal.member.TimeDerivatives;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A physics of straight members whose displacements are some of the six along and about their own axes. */
abstract class Framework implements MemberPhysics {
    private final Physics options;
    private final Method method;
    private final int terms;

    Framework(Physics options, Method method, int terms) {
        this.options = options;
        this.method = method;
        this.terms = terms;
    }

    Method method() {
        return method;
    }

    /** The powers of ω² that the series method keeps. */
    int terms() {
        return terms;
    }

    /** Its displacements, named as if the member lay along x. */
    abstract List<Freedom> own(Ambient ambient);

    /** Those that nothing resists, and that are held at its nodes. */
    abstract List<Freedom> held(Ambient ambient);

    /** The values that it reads, which tell whether it is uniform. */
    abstract List<Property> properties();

    abstract EnergyDensity energy(List<Freedom> own, double[] position, Complex omega);

    /** The direction that the y axis of the section is to be near, if one is given. */
    double @Nullable [] sectionY() {
        return null;
    }

    boolean isDamped() {
        return false;
    }

    @Override
    public boolean isExact() {
        return method() == Method.EXACT;
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        FrameAssembler.add(this, region, assembly);
    }

    @Override
    public DenseMatrix local(Member member, double[] point, DenseMatrix wrench) {
        DenseMatrix motion = member.section().motionAt(point);
        DenseMatrix local = motion.times(wrench);
        if (wrench.minus(motion.transposeTimes(local)).norm() > 1e-9 * wrench.norm()) {
            throw InputException.of(
                    "The load at %s has a part that a '%s' cannot carry between its nodes. Remove that part, or put it on a node.",
                    Text.point(point), Plugins.nameOf(options));
        }
        return local;
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return FrameAssembler.quantities(this, ambient);
    }

    @Override
    public OptionalDouble wavelength(double[] position, double omega) {
        if (isExact()) {
            return OptionalDouble.empty();
        }
        MemberEquations equations =
                new MemberEquations(1, 1, false, (x, at) -> energy(own(new Ambient(1, false)), position, at));
        double length = 2 * Math.PI / equations.fastestRate(0, TimeDerivatives.harmonic(new Complex(omega)));
        // Each term of a series needs fewer elements to a wave, and a cubic beam half as many as a linear element.
        return OptionalDouble.of(length
                * (method() == Method.SERIES
                        ? 3 * terms()
                        : own(new Ambient(1, false)).size() > 1 ? 2 : 1));
    }
}
