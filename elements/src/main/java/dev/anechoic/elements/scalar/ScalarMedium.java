package dev.anechoic.elements.scalar;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.space.Ambient;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A continuum that obeys ∇·(a ∇u) + a k² u = 0, such as a fluid or a solid in antiplane shear. */
public interface ScalarMedium extends Continuum {
    /** The coefficient a: one over the density of a fluid, or the shear modulus of a solid. */
    Complex conductance(double[] position, Complex omega);

    /** The complex speed ω / k. */
    Complex speed(double[] position, Complex omega);

    /** The properties that those two read, which tell whether they vary with position or frequency. */
    List<Property> properties();

    default Complex wavenumber(double[] position, Complex omega) {
        return omega.divide(speed(position, omega));
    }

    /** Whether it is the same everywhere. */
    default boolean isUniform() {
        return properties().stream().noneMatch(Property::dependsOnPosition);
    }

    /** A symmetric term that reads this medium. */
    default WeakTerm term(Factor factor, Integrand integrand) {
        return WeakTerm.of(factor, integrand, properties().toArray(Property[]::new));
    }

    /** ∫ a ∇u·∇v - ω² (a / c²) u v. */
    @Override
    default List<WeakTerm> terms(Ambient ambient) {
        if (properties().stream().allMatch(Property::isConstant)) {
            Complex conductance = conductance(new double[3], Complex.ONE);
            Complex inertia =
                    conductance.divide(speed(new double[3], Complex.ONE).square());
            return List.of(
                    term(Factor.STIFFNESS, (point, form) -> form.addDiffusion(conductance)),
                    term(Factor.INERTIA, (point, form) -> form.addMass(inertia)));
        }
        return List.of(
                term(
                        Factor.STIFFNESS,
                        (point, form) -> form.addDiffusion(conductance(point.position(), point.omega()))),
                term(
                        Factor.INERTIA,
                        (point, form) -> form.addMass(conductance(point.position(), point.omega())
                                .divide(speed(point.position(), point.omega()).square()))));
    }

    /** -iω ∫ (a / c) u v. */
    @Override
    default List<WeakTerm> dashpots(Ambient ambient) {
        return List.of(term(
                Factor.DAMPING,
                (point, form) -> form.addMass(
                        conductance(point.position(), point.omega()).divide(speed(point.position(), point.omega())))));
    }

    @Override
    default Speeds speeds(double[] position, double omega) {
        double speed = speed(position, new Complex(omega)).norm();
        return new Speeds(speed, speed);
    }
}
