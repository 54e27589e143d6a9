package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.space.Side;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;

/** What every model is examined for, whatever its analysis. Each finding is a warning with its places. */
public final class Examination {
    private static final int CASES_REHEARSED = 4;

    private Examination() {}

    /**
     * Examines where things lie. It goes before the parts are assembled, since its findings may explain their refusals.
     *
     * @param repeats whether the model is one cell of a lattice, whose sides are not walls
     */
    public static void ofLayout(Layout layout, boolean repeats, Log log) {
        Skin skin = new Skin(layout);
        Set<Side> touching = Set.of();
        // A mesh with roles is our own: joined throughout, and naming whole bodies, with faces that no fluid reaches.
        if (layout.space().mesh().groups().stream().noneMatch(Role::isOne)) {
            touching = new Contacts(skin).report(log);
            StrayFaces.report(layout, log);
        }
        if (!repeats) {
            new UnnamedFaces(skin, touching).report(log);
        }
    }

    /**
     * Examines what the parts have added.
     *
     * @param caseOf the load case that a boundary's values act in, if it is one alone
     */
    public static void ofProblem(Problem problem, Function<String, Optional<String>> caseOf) {
        new SharedFaces(problem, caseOf).report();
        Gain.report(problem);
    }

    /**
     * Computes every matrix as a solve would, so that bad input which shows only then is refused. A term that varies is
     * taken at the ends of the band, if the analysis solves there.
     */
    public static void rehearse(Problem problem) {
        Band band = problem.band();
        for (Term term :
                problem.operator().where(term -> term.applied().isEmpty()).terms()) {
            if (!term.varies()) {
                term.matrix(Complex.ZERO);
            } else if (band.reference() == null) {
                ends(band).forEach(term::matrix);
            }
        }
    }

    /** The same for the loads of every case. */
    public static void rehearseLoads(Problem problem) {
        ends(problem.band()).forEach(omega -> problem.cases().forEach(loadCase -> problem.loads(loadCase, omega)));
    }

    /** The same at every frequency of a sweep, in Hz. Between the ends, the first few cases stand for the rest. */
    public static void rehearseLoads(Problem problem, List<Double> frequencies) {
        rehearseLoads(problem);
        for (double frequency : frequencies) {
            problem.cases().stream()
                    .limit(CASES_REHEARSED)
                    .forEach(loadCase -> problem.loads(loadCase, new Complex(2 * Math.PI * frequency)));
        }
    }

    static List<Complex> ends(Band band) {
        return DoubleStream.of(band.lowest(), band.highest())
                .distinct()
                .mapToObj(Complex::new)
                .toList();
    }
}
