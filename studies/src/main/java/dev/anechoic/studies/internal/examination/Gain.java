package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Material;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Finds materials and walls that give out energy. Most were typed for the other time convention. */
public final class Gain {
    static final String CONVENTION =
            "The time factor is exp(-iωt), unless a study gives another 'convention': conjugate data that are meant for the other.";

    /** An imaginary part below this share of an entry is rounding. */
    private static final double ROUNDING = 1e-9;

    /** Each frequency of a sweep is tried at so many points of a region, or faces of a wall. */
    private static final int SAMPLES_IN_SWEEP = 4;

    private final Set<Origin> found = new HashSet<>();

    private Gain() {}

    /** Looks everywhere, at the ends of the band. */
    static void report(Problem problem) {
        for (Complex omega : Examination.ends(problem.band())) {
            try {
                of(problem).search(problem, omega, Integer.MAX_VALUE);
            } catch (InputException undefinedThere) {
                // The analysis may never ask at this frequency. If it does, it is refused then.
                continue;
            }
        }
    }

    /** Looks at a few points at each frequency, in Hz, that will be solved, and refuses values that are invalid there. */
    public static void report(Problem problem, List<Double> frequencies) {
        frequencies.forEach(
                frequency -> of(problem).search(problem, new Complex(2 * Math.PI * frequency), SAMPLES_IN_SWEEP));
    }

    /** Whether a part has been warned of. */
    static boolean isKnown(Problem problem, Origin origin) {
        return of(problem).found.contains(origin);
    }

    private static Gain of(Problem problem) {
        return problem.layout().remember(Gain.class, Gain::new);
    }

    private void search(Problem problem, Complex omega, int most) {
        String when = omega.isZero() ? "" : " at " + Text.number(omega.getReal() / (2 * Math.PI)) + " Hz";
        for (Region region : problem.layout().regions()) {
            Origin origin = new Origin(Origin.Kind.REGION, region.name(), Plugins.nameOf(region.physics()));
            try {
                for (Material material : materialsOf(region.physics())) {
                    boolean uniform = material.properties().stream().noneMatch(Property::dependsOnPosition);
                    List<double[]> places = sample(region.elements().size(), uniform ? SAMPLES_IN_SWEEP : most)
                            .mapToObj(i -> region.elements().get(i).centre())
                            .filter(point -> material.gains(point, omega))
                            .toList();
                    if (!places.isEmpty() && found.add(origin)) {
                        problem.log()
                                .warnAt(
                                        places,
                                        "The material of '%s' has gain%s, %s: it gives out energy. %s Under exp(-iωt), a loss makes the imaginary part of a density positive, and that of a modulus or a speed negative.",
                                        region,
                                        when,
                                        Wording.near(places),
                                        CONVENTION);
                    }
                }
            } catch (InputException e) {
                throw e.under("regions", region.name());
            }
        }
        for (WeakForm form : problem.forms()) {
            if (form.origin().kind() == Origin.Kind.BOUNDARY) {
                Complex at = omega.isZero() && form.terms().stream().noneMatch(WeakTerm::varies) ? Complex.ONE : omega;
                List<double[]> places = sample(form.unknowns().size(), most)
                        .filter(block -> gains(form, block, at))
                        .mapToObj(block -> form.elements().at(block, at).centre())
                        .toList();
                if (!places.isEmpty() && found.add(form.origin())) {
                    problem.log()
                            .warnAt(
                                    places,
                                    "The wall %s has gain%s, %s: it gives out energy. A passive impedance has no negative real part. %s",
                                    form.origin(),
                                    when,
                                    Wording.near(places),
                                    CONVENTION);
                }
            }
        }
    }

    /** A passive term has Im(uᴴ Z u) ≤ 0, and so no diagonal entry with a positive imaginary part. */
    private static boolean gains(WeakForm form, int block, Complex omega) {
        Element element = form.elements().at(block, omega);
        DenseMatrix matrix = Integrator.matrix(
                element,
                form.unknowns().get(block).length / element.basis().size(),
                WeakTerm.sum(form.terms(), omega),
                omega);
        return IntStream.range(0, matrix.rows())
                .anyMatch(i ->
                        matrix.imaginary(i, i) > ROUNDING * matrix.get(i, i).norm());
    }

    private static List<Material> materialsOf(Physics physics) {
        return physics instanceof Record options && physics.getClass().isAnnotationPresent(Plugin.class)
                ? Options.valuesOf(options).values().stream()
                        .filter(Material.class::isInstance)
                        .map(Material.class::cast)
                        .toList()
                : List.of();
    }

    private static IntStream sample(int count, int most) {
        int stride = 1 + (count - 1) / most;
        return IntStream.iterate(0, i -> i < count, i -> i + stride);
    }
}
