package dev.anechoic.elements.structure;

import dev.anechoic.elements.internal.carrier.LoadCarrier;
import dev.anechoic.elements.internal.carrier.LoadCarriers;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * A rigid body fixed to a point of a structure that has rotations, with its centre of mass some way off. On a pipe or a
 * conical shell it may sit anywhere round the wall, and couples the harmonics (Finnveden, "Spectral finite element analysis of
 * the vibration of straight fluid-filled pipes with flanges").
 */
@Plugin(
        name = "rigid_body",
        summary = "A rigid body with an offset centre and a tensor of inertia, fixed to a beam, plate, shell or pipe.")
public record RigidBody(
        @Option("A group of points that each carry one.") @Nullable
        String group,

        @Option(value = "The point that carries it, in place of a group.", unit = "m")
        double @Nullable [] at,

        @Option(value = "The mass.", unit = "kg", required = true)
        double mass,

        @Option(
                value = "The tensor of inertia about its centre: the entries xx, yy and zz, and perhaps yz, xz and xy.",
                unit = "kg·m²")
        double[] inertia,

        @Option(value = "From the point to its centre of mass.", unit = "m")
        double[] offset,

        @Option(
                value =
                        "On a shell of revolution, how far round it sits, from x towards z. Its offset and inertia turn with it.",
                unit = "degree")
        double angle,

        @Option(value = "On a shell of revolution, half the arc over whose mean motion it is fixed.", unit = "degree")
        double halfAngle)
        implements Addition {
    @NullUnmarked
    public RigidBody {
        Require.notNegative("mass", mass);
        Require.that(
                "inertia",
                (inertia.length == 3 || inertia.length == 6)
                        && Arrays.stream(inertia).allMatch(Double::isFinite),
                "needs three or six numbers");
        Require.that("half_angle", halfAngle >= 0 && halfAngle <= 180, "must be from 0 to 180");
        Require.that("angle", Double.isFinite(angle), "must be finite");
        at = at == null ? null : Vectors.checked("at", at);
        offset = Vectors.checked("offset", offset);
    }

    public RigidBody() {
        this(null, null, 0, new double[3], new double[3], 0, 0);
    }

    public static RigidBody on(String group, double mass) {
        return new RigidBody(group, null, mass, new double[3], new double[3], 0, 0);
    }

    public static RigidBody at(double[] point, double mass) {
        return new RigidBody(null, point, mass, new double[3], new double[3], 0, 0);
    }

    public RigidBody inertia(double... entries) {
        return Options.with(this, "inertia", entries);
    }

    public RigidBody offset(double... toCentre) {
        return Options.with(this, "offset", toCentre);
    }

    public RigidBody angle(double given) {
        return Options.with(this, "angle", given);
    }

    public RigidBody halfAngle(double given) {
        return Options.with(this, "half_angle", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        DenseMatrix matrix = matrix();
        for (Element site : LumpedTerms.site(assembly, group, at)) {
            Require.that(
                    "group",
                    at != null || site.shape() == Shape.POINT,
                    "must hold points; a 'mass' may be spread over lines and faces");
            Require.that(
                    at != null ? "at" : "group",
                    Motion.freedomsOf(Motion.fieldsOn(assembly.unknowns(), site)).stream()
                            .anyMatch(Freedom::isRotation),
                    "is on a structure without rotations, which cannot turn a rigid body; use a 'mass'");
            Map<Integer, double[]> motions = CarriedLoads.motionOf(assembly, site, node -> footing(assembly, node));
            List<double[]> columns = List.copyOf(motions.values());
            DenseMatrix motion = DenseMatrix.of(6, columns.size(), (i, j) -> new Complex(columns.get(j)[i]));
            DenseMatrix block = motion.transposeTimes(matrix.times(motion));
            assembly.add(
                    Factor.INERTIA,
                    true,
                    Blocks.of(motions.keySet().stream()
                            .mapToInt(Integer::intValue)
                            .toArray()),
                    (index, out) -> out.add(block));
        }
    }

    /** The three displacements and three rotations that each unknown gives the foot. */
    private Map<Integer, double[]> footing(Assembly assembly, int node) {
        boolean lopsided =
                angle % 180 != 0 || offset[2] != 0 || (inertia.length == 6 && (inertia[3] != 0 || inertia[4] != 0));
        for (Region region : assembly.layout().regions()) {
            Optional<LoadCarrier> carrier = LoadCarriers.of(assembly.layout()).in(region);
            if (carrier.isPresent() && Arrays.binarySearch(region.nodes(), node) >= 0) {
                Map<Integer, double[]> around = carrier.get()
                        .motionAround(assembly, node, Math.toRadians(angle), Math.toRadians(halfAngle), lopsided);
                if (!around.isEmpty()) {
                    return around;
                }
            }
        }
        Require.that("angle", angle == 0 && halfAngle == 0, "and 'half_angle' belong to a 'pipe' or a 'conical_shell'");
        return Motion.unitMotionsAt(assembly.unknowns(), node);
    }

    /** The inertia as the foot feels it. The centre moves by u + θ × offset. */
    private DenseMatrix matrix() {
        double[] entries = Arrays.copyOf(inertia, 6);
        DenseMatrix tensor = DenseMatrix.of(3, 3, (i, j) -> new Complex(entries[i == j ? i : 6 - i - j]));
        Require.that(
                "inertia",
                HermitianEigensystem.of(tensor).values()[0] >= -1e-12 * tensor.norm(),
                "must have no negative principal moment");
        DenseMatrix lever = DenseMatrix.of(
                3,
                3,
                (i, j) -> new Complex(
                        Vectors.cross(Vectors.of(j == 0 ? 1 : 0, j == 1 ? 1 : 0, j == 2 ? 1 : 0), offset)[i]));
        DenseMatrix centre = DenseMatrix.identity(3).beside(lever);
        DenseMatrix matrix = centre.transposeTimes(centre).times(mass);
        matrix.setBlock(3, 3, matrix.block(3, 3, 3, 3).plus(tensor));
        return matrix;
    }
}
