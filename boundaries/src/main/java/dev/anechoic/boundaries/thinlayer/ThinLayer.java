package dev.anechoic.boundaries.thinlayer;

import dev.anechoic.boundaries.internal.guide.GuideCheck;
import dev.anechoic.boundaries.internal.guide.GuideEnd;
import dev.anechoic.boundaries.internal.guide.GuidedWave;
import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * The transmitting boundary of the thin-layer method, after Waas and Kausel. Beyond the cut, the field is a sum of all the
 * outgoing waves of the cut's own section. With their values Φ and their fluxes Q there, the exterior's stiffness is -Q Φ⁻¹.
 */
@Plugin(
        name = "thin_layer",
        summary = "The exact end of layered ground on rock, or of any guide, in a plane or about an axis.")
public record ThinLayer() implements Exterior {
    /** The waves cost the cube of the section's unknowns, at each frequency. */
    private static final int MOST_UNKNOWNS = 1200;

    /** Beyond this many nodes on a cut, a port costs less. */
    private static final int CHEAP_NODES = 80;

    /** A wave whose Im k is under this share of |k| is told by its power, not by its decay. */
    private static final double UNDAMPED = 1e-7;

    public static ThinLayer defaults() {
        return new ThinLayer();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        for (GuideEnd guide : GuideEnd.all(boundary, assembly, "thin_layer")) {
            guide.surface().requireFrequency();
            Band band = assembly.band();
            if (band.reference() != null) {
                throw new UnsuitableException(
                        "'thin_layer' is solved anew at each real frequency, so it serves neither resonances nor steps in time.");
            }
            if (guide.unknowns().length > MOST_UNKNOWNS) {
                throw new UnsuitableException(
                        "'thin_layer' is dense, and takes at most %d unknowns on a cut, but '%s' has %d. Coarsen the cut, or take another treatment.",
                        MOST_UNKNOWNS, boundary, guide.unknowns().length);
            }
            boolean symmetric = !assembly.constraints().varies() && guide.isReciprocal(band.highest());
            assembly.addVarying(
                    symmetric, Blocks.of(guide.unknowns()), omega -> (block, out) -> addStiffness(guide, omega, out));
            GuideCheck.watchCutOffs(guide);
        }
    }

    @Override
    public boolean isFreeSpace() {
        return false;
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        return Optional.of(this);
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        // About an axis no port can take its place.
        boolean cheap = layout.space().ambient().axisymmetric()
                || layout.openings().stream()
                        .allMatch(opening -> opening.boundary().nodes().length <= CHEAP_NODES);
        return cheap && (purpose == Purpose.AUTOMATIC || purpose == Purpose.REFERENCE) ? List.of(this) : List.of();
    }

    @Override
    public int offerPrecedence() {
        return 15;
    }

    /** The stiffness acts on the section's free unknowns, which stand for the rest. */
    private static void addStiffness(GuideEnd guide, Complex frequency, ElementMatrix out) {
        if (frequency.getImaginary() != 0) {
            throw InputException.of(
                    "'thin_layer' on '%s' serves real frequencies alone. Use 'hardy_port' or a layer.", guide.name());
        }
        double omega = frequency.getReal();
        Reduction reduction = guide.section().reduction(omega);
        int[] free = reduction.freeUnknowns();
        if (free.length == 0) {
            return;
        }
        List<GuidedWave> waves = new ArrayList<>(guide.section().all(omega));
        waves.sort(Comparator.comparingDouble(ThinLayer::outwardness).reversed());
        DenseMatrix values = new DenseMatrix(free.length, free.length);
        DenseMatrix fluxes = new DenseMatrix(free.length, free.length);
        for (int j = 0; j < free.length; j++) {
            GuidedWave wave = guide.onCut(omega, waves.get(j));
            values.setBlock(0, j, wave.shape().selectRows(free));
            fluxes.setBlock(0, j, reduction.reduce(wave.flux()));
        }
        DenseMatrix transposed = Lu.ofNearlySingular(values.transpose()).solve(fluxes.transpose());
        for (int i = 0; i < free.length; i++) {
            for (int j = 0; j < free.length; j++) {
                out.add(free[i], free[j], transposed.get(j, i).negate());
            }
        }
    }

    /** Ranks the waves, so that exactly half are taken even at a cut-off, where two of them meet. */
    private static double outwardness(GuidedWave wave) {
        double decay = Math.sin(wave.wavenumber().getArgument());
        return Math.abs(decay) > UNDAMPED ? decay : UNDAMPED * Math.signum(wave.power());
    }
}
