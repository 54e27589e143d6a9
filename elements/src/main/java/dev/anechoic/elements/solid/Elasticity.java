package dev.anechoic.elements.solid;

import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import org.hipparchus.complex.Complex;

/** An elastic continuum: ∫ ε(v) : C : ε(u) - ω² ρ u·v. Its variants differ in their components and in C. */
public interface Elasticity extends Continuum {
    Elastic material();

    /** The same with its material turned about x, from y towards z, as a stack of layers on a line can be. */
    default Elasticity turnedAboutX(double degrees) {
        throw InputException.of("'%s' cannot be turned. Use 'solid'.", Plugins.nameOf(this));
    }

    /** The 6 by 6 stiffness C that its equations use. */
    default DenseMatrix moduli(double[] position, Complex omega) {
        return material().moduli(position, omega);
    }

    @Override
    default boolean follows(Ambient ambient) {
        return field(ambient).components() == 3;
    }

    @Override
    default List<WeakTerm> terms(Ambient ambient) {
        return new ElasticForm(this, ambient).terms();
    }

    @Override
    default void addTo(Region region, Assembly assembly) {
        Continuum.super.addTo(region, assembly);
        if (field(assembly.ambient()).components() > 1) {
            SplitModuli.warnOfLocking(this, region, assembly);
        }
    }

    @Override
    default List<WeakTerm> dashpots(Ambient ambient) {
        return new ElasticForm(this, ambient).dashpots();
    }

    @Override
    default List<Quantity> quantities(Ambient ambient) {
        return new ElasticForm(this, ambient).quantities();
    }

    @Override
    default Speeds speeds(double[] position, double omega) {
        return ElasticForm.speeds(this, position, new Complex(omega));
    }

    @Override
    default double powerFactor(double omega) {
        return 0.5 * omega;
    }
}
