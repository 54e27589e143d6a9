package dev.anechoic.boundaries.internal.guide;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Warns where the end of a guide fails. A layer cannot absorb a backward wave, a complex one that fades slowly, or one
 * near its cut-off, and at a cut-off no end has a reliable answer. Each matters only if the wave is there, so each solution
 * is split into the guide's own waves on the cut.
 */
public final class GuideCheck {
    /** The share of the field, in the mean square, that a layer may send back. */
    private static final double REFLECTED = 0.01;

    /** A wavenumber under this share of the least bulk one is at its cut-off: within 5e-5 in frequency. */
    private static final double CUT_OFF = 0.01;

    /** The cosine between a wave and the field on the cut, above which the wave dominates. */
    private static final double DOMINANT = 0.5;

    /** Two waves whose wavenumbers cancel to this share are each other's opposites. */
    private static final double OPPOSITE = 1e-4;

    /** The share of the bulk wavenumber under which a wave is no plane one. */
    private static final double GRAZING = 0.9;

    private static final int STATIONS = 16;

    private final GuideEnd guide;
    private final Assembly assembly;

    /** How far the mesh reaches behind the cut. */
    private final double length;

    /** One warning is enough for a sweep. */
    private final AtomicBoolean warned = new AtomicBoolean();

    private GuideCheck(GuideEnd guide) {
        this.guide = guide;
        assembly = guide.surface().assembly();

        Mesh mesh = guide.surface().mesh();
        DoubleSummaryStatistics along = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(node -> Vectors.dot(mesh.node(node), guide.axis()))
                .summaryStatistics();
        length = along.getMax() - along.getMin();
    }

    /** Checks a layer on the guides that its surface ends, if it ends any. */
    public static void watchLayer(OpenSurface surface) {
        Band band = surface.assembly().band();
        if (surface.ambient().dimension() == 1 || !(band.lowest() > 0) || band.sectionLevel() > 0) {
            return;
        }
        for (GuideEnd guide : GuideEnd.among(surface)) {
            GuideCheck check = new GuideCheck(guide);
            if (guide.components() > 1) {
                check.lookForBackwardWaves();
            }
            if (check.hasSlowWaves()) {
                surface.assembly().rate(Validity.INACCURATE);
            }
            check.watch(true);
        }
    }

    /** Checks an end that serves all waves. */
    public static void watchCutOffs(GuideEnd guide) {
        if (guide.surface().ambient().dimension() > 1) {
            new GuideCheck(guide).watch(false);
        }
    }

    private void watch(boolean layer) {
        assembly.inspect(solution -> {
            double omega = solution.omega().getReal();
            if (warned.get() || solution.omega().getImaginary() != 0 || !(omega > 0)) {
                return;
            }
            DenseMatrix leaving = solution.outgoingValues();
            List<GuidedWave> waves = guide.longestWaves(omega);
            checkCutOff(omega, waves, leaving.selectRows(guide.unknowns()));
            if (layer) {
                checkReflection(solution, waves, leaving);
            }
        });
    }

    /** Whether a layer may fail here, so that a better end should be chosen: on all but a duct with its plane wave alone. */
    private boolean hasSlowWaves() {
        double omega = assembly.band().highest();
        double bulk = omega / guide.surface().fastestSpeed(omega);
        return guide.components() > 1
                || guide.longestWaves(omega).stream()
                        .anyMatch(wave -> wave.wavenumber().norm() < GRAZING * bulk);
    }

    /** This needs no solution, so it serves a check of the model and a search for resonances too. */
    private void lookForBackwardWaves() {
        for (double omega : guide.samples(assembly.band())) {
            if (guide.waves(omega).stream().anyMatch(wave -> wave.isBackward() && fading(wave) < 1)) {
                warn(
                        Validity.WRONG,
                        "The guide that '%s' ends carries a backward wave at %s Hz. A layer sends such a wave the wrong way, and its answer there is wrong. Use %s.",
                        guide.name(),
                        hertz(omega),
                        remedy());
                return;
            }
        }
    }

    private void checkCutOff(double omega, List<GuidedWave> waves, DenseMatrix values) {
        double least = CUT_OFF * omega / guide.surface().fastestSpeed(omega);
        if (waves.stream()
                .anyMatch(wave -> wave.wavenumber().norm() < least
                        && wave.shape().adjointTimes(values).norm()
                                > DOMINANT * wave.shape().norm() * values.norm())) {
            warn(
                    Validity.INACCURATE,
                    "%s Hz is a cut-off of the guide that '%s' ends. Without loss the response there has no bound, and the least error of the mesh changes it. Move off that frequency, or give the medium a loss.",
                    hertz(omega),
                    guide.name());
        }
    }

    private void checkReflection(Solution solution, List<GuidedWave> found, DenseMatrix leaving) {
        double omega = solution.omega().getReal();
        List<GuidedWave> waves =
                paired(found).stream().map(wave -> guide.onCut(omega, wave)).toList();
        if (waves.isEmpty()) {
            return;
        }
        DenseMatrix flux = solution.problem()
                .operator()
                .where(term -> term.origin().kind() == Origin.Kind.EXTERIOR)
                .times(solution.omega(), leaving)
                .selectRows(guide.unknowns())
                .times(-1);
        DenseMatrix amplitudes = guide.amplitudes(omega, waves, leaving.selectRows(guide.unknowns()), flux);
        List<GuidedWave> reflected = IntStream.range(0, waves.size())
                .filter(i -> !waves.get(i).isOutgoing())
                .mapToObj(i -> waves.get(i).times(amplitudes.get(i, 0)))
                .toList();
        double share = Math.sqrt(meanSquare(reflected) / meanSquare(solution));
        if (share > REFLECTED) {
            GuidedWave worst =
                    Collections.max(reflected, Comparator.comparingDouble(wave -> meanSquare(List.of(wave))));
            warn(
                    Validity.INACCURATE,
                    "The layer on '%s' cannot absorb %s at %s Hz: what it sends back along the guide is %.0f%% of the field. Use %s.",
                    guide.name(),
                    describe(worst, omega),
                    hertz(omega),
                    100 * Math.min(1, share),
                    remedy());
        }
    }

    /** The mean square of a sum of incoming waves, over the cut and along the mesh. */
    private double meanSquare(List<GuidedWave> waves) {
        QuadratureRule stations = Gauss.rule(Shape.LINE, STATIONS);
        double sum = 0;
        for (int q = 0; q < stations.size(); q++) {
            DenseMatrix field = new DenseMatrix(guide.unknowns().length, 1);
            for (GuidedWave wave : waves) {
                field.add(
                        wave.wavenumber()
                                .multiplyMinusI()
                                .multiply(length * stations.point(q)[0])
                                .exp(),
                        wave.shape());
            }
            sum += stations.weight(q) * field.norm() * field.norm();
        }
        return sum / guide.unknowns().length;
    }

    /** The search may end between a wave and its opposite. */
    private List<GuidedWave> paired(List<GuidedWave> waves) {
        return waves.stream()
                .filter(wave -> waves.stream()
                        .anyMatch(other -> other.isOutgoing() != wave.isOutgoing()
                                && other.wavenumber().add(wave.wavenumber()).norm()
                                        < OPPOSITE * wave.wavenumber().norm()))
                .map(wave -> wave.times(new Complex(1 / wave.shape().norm())))
                .toList();
    }

    /** The mean square of the guide's field over the nodes of the mesh. */
    private double meanSquare(Solution solution) {
        Unknowns unknowns = assembly.unknowns();
        int[] rows = guide.surface().fields().stream()
                .flatMapToInt(field -> Arrays.stream(unknowns.of(
                        field,
                        IntStream.range(0, assembly.space().nodeCount())
                                .filter(node -> unknowns.has(field, node))
                                .toArray())))
                .toArray();
        return Math.pow(solution.totalValues().selectRows(rows).norm(), 2) / rows.length;
    }

    /** By how many nepers a wave fades along the mesh. */
    private double fading(GuidedWave wave) {
        return Math.abs(wave.wavenumber().getImaginary()) * length;
    }

    private String describe(GuidedWave wave, double omega) {
        Complex k = wave.wavenumber();
        if (wave.isBackward()) {
            return "a backward wave";
        }
        if (k.norm() < 0.5 * omega / guide.surface().fastestSpeed(omega)) {
            return "a wave near its cut-off";
        }
        return wave.travels() ? "a guided wave" : "a wave that fades slowly";
    }

    private String remedy() {
        if (guide.spreads()) {
            return "'thin_layer'";
        }
        return guide.surface().ambient().dimension() == 2
                        && guide.surface().fields().size() == 1
                ? "'hardy_port' or 'thin_layer'"
                : "'hardy_port'";
    }

    private void warn(Validity validity, String format, Object... values) {
        if (!warned.getAndSet(true)) {
            assembly.warn(validity, format, values);
        }
    }

    private static String hertz(double omega) {
        return Text.number(omega / (2 * Math.PI));
    }
}
