package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.OutgoingField;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A solution with the costly things that several outputs share, each computed when it is first needed. */
public final class OutputContext {
    private final Solution solution;
    private @Nullable List<DenseMatrix> fluxes;
    private @Nullable OutgoingField outgoing;
    private final Map<Object, List<Complex>> read = new IdentityHashMap<>();

    public OutputContext(Solution solution) {
        this.solution = solution;
    }

    public Solution solution() {
        return solution;
    }

    /** The values of an output, which both its table and its error need. Ask from one thread at a time. */
    List<Complex> valuesOf(Object output, Supplier<List<Complex>> reader) {
        return read.computeIfAbsent(output, unused -> reader.get());
    }

    public synchronized OutgoingField outgoing() {
        if (outgoing == null) {
            HelmholtzSurface envelope = HelmholtzSurface.of(solution.problem().layout(), "The field beyond the mesh");
            outgoing = new OutgoingField(
                    envelope,
                    solution,
                    fluxes().stream().reduce(DenseMatrix::plus).orElseThrow());
        }
        return outgoing;
    }

    /** The mean power of the scattered or radiated field through each opening of the whole symmetric body, in W; in 2D, in W/m. */
    public Map<String, Double> powers() {
        Map<String, Double> powers = new LinkedHashMap<>();
        Layout layout = solution.problem().layout();
        DenseMatrix values = solution.outgoingValues();
        for (int i = 0; i < layout.openings().size(); i++) {
            Opening opening = layout.openings().get(i);
            Map<Field, Double> factors = new LinkedHashMap<>();
            for (Region region : layout.regionsOn(opening.boundary())) {
                if (opening.exterior().radiates() && region.physics() instanceof Continuum medium) {
                    factors.put(
                            medium.field(layout.space().ambient()),
                            medium.powerFactor(solution.omega().getReal()));
                }
            }
            for (Map.Entry<Field, Double> entry : factors.entrySet()) {
                Unknowns unknowns = solution.problem().unknowns();
                int[] nodes = Arrays.stream(opening.boundary().nodes())
                        .filter(node -> unknowns.has(entry.getKey(), node))
                        .toArray();
                double work = 0;
                DenseMatrix flux = fluxes().get(i);
                for (int row : unknowns.of(entry.getKey(), nodes)) {
                    work += values.real(row, 0) * flux.imaginary(row, 0) - values.imaginary(row, 0) * flux.real(row, 0);
                }
                powers.merge(
                        opening.boundary().name(), layout.symmetricCopies() * work * entry.getValue(), Double::sum);
            }
        }
        return powers;
    }

    private synchronized List<DenseMatrix> fluxes() {
        if (fluxes == null) {
            fluxes = solution.problem().layout().openings().stream()
                    .map(solution::fluxThrough)
                    .toList();
        }
        return fluxes;
    }
}
