package dev.anechoic.fem.model;

import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.space.Ambient;
import java.util.List;

/** A boundary condition whose values follow a signal. */
public record TimedCondition(BoundaryCondition condition, Signal signal) implements BoundaryCondition {
    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        assembly.during(signal, () -> condition.apply(boundary, assembly));
    }

    @Override
    public List<WeakTerm> terms(Ambient ambient) {
        return condition.terms(ambient);
    }

    @Override
    public Reflection reflection() {
        return condition.reflection();
    }

    @Override
    public BoundaryCondition beside(Physics physics) {
        return new TimedCondition(condition.beside(physics), signal);
    }

    @Override
    public boolean partsFluid() {
        return condition.partsFluid();
    }
}
