package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.OutgoingField;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Location;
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
public sealed class OutputContext permits Superposition {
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

    /** The solutions that show its field: its own, or some slices through a sum. */
    public List<Solution> slices() {
        return List.of(solution);
    }

    /** The solutions whose gauges add up to its own. */
    public List<Solution> gauged() {
        return List.of(solution);
    }

    public SampledField field() {
        return FieldSampler.of(solution.problem().layout()).sample(solution);
    }

    /** A quantity at a point of space that lies in, or turns into, a cell. */
    Complex read(Quantity quantity, double[] point, Location location) {
        Complex value = quantity.value().apply(solution.at(location));
        return quantity.isModulus() ? value : value.multiply(ambient().phase(point));
    }

    /** The scattered or radiated field at a point beyond the mesh. */
    Complex outgoingAt(double[] point) {
        return outgoing().at(point);
    }

    public Complex farAlong(double[] direction) {
        return outgoing().farAlong(direction);
    }

    List<Complex> farAlong(List<double[]> directions) {
        return outgoing().farAlong(directions);
    }

    Complex incidentAt(double[] point) {
        double[] sums = new double[IncidentWave.Values.SUMS];
        solution.incident().addAt(whereGiven(point), sums);
        return new Complex(sums[0], sums[1]).multiply(ambient().phase(point));
    }

    /** The free fields of the sources in the mesh. */
    Complex directAt(double[] point) {
        return solution.loadCase()
                .directAt(whereGiven(point), solution.omega())
                .multiply(ambient().phase(point));
    }

    /** With one wavenumber, the known waves are given in the plane of the mesh. */
    double[] whereGiven(double[] point) {
        return ambient().summed() || ambient().wavenumber() == null
                ? point
                : ambient().inMesh(point);
    }

    Ambient ambient() {
        return solution.problem().space().ambient();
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

    /** The same solution with its outgoing field from the integral over the walls, which serves {@link WallProbes}. */
    OutputContext byWalls() {
        Layout layout = solution.problem().layout();
        DenseMatrix outflow = solution.problem()
                .operator()
                .where(WallProbes.ofMedium(layout))
                .times(solution.omega(), solution.values());
        OutputContext near = new OutputContext(solution);
        near.outgoing = new OutgoingField(
                HelmholtzSurface.ofWalls(layout).orElseThrow(),
                solution,
                fluxes().stream().reduce(outflow.times(-1), DenseMatrix::plus));
        return near;
    }

    /** Computes what points beyond the mesh share, before they are read side by side. */
    void prepareBeyond() {
        outgoing();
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
