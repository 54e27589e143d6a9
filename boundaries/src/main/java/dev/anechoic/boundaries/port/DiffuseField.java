package dev.anechoic.boundaries.port;

import dev.anechoic.elements.background.OpenSpace;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.IncoherentSource;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Side;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Plane waves of equal strength and unrelated phases from every direction, by a Gauss rule over the angles. */
@Plugin(name = "diffuse_field", summary = "Sound from all directions at once, as in a reverberation room.")
public record DiffuseField(
        @Option("The open boundary that it comes in through; by default the only one.") @Nullable
        String through,

        @Option(value = "The largest angle from the normal of the baffle, or of the port.", unit = "degree")
        double maxAngle,

        @Option("The number of angles from the normal; by default enough for the model's size in wavelengths.")
        @Nullable
        Integer count,

        @Option(value = "√2 times the rms pressure in the room, away from its walls.", unit = "Pa")
        double amplitude)
        implements IncoherentSource {
    private static final int FEWEST_ANGLES = 4;

    /** The angles from the normal, and round it in 3D, at which a periodic cell is solved. */
    private static final int CELL_ANGLES = 10;

    private static final int CELL_AZIMUTHS = 6;

    public DiffuseField {
        Require.that("max_angle", maxAngle > 0 && maxAngle <= 90, "must be above 0 and up to 90 degrees");
        Require.between("count", Objects.requireNonNullElse(count, 1), 1, 200);
        Require.positive("amplitude", amplitude);
    }

    public DiffuseField() {
        this(null, 90, null, 1);
    }

    public static DiffuseField through(String group) {
        return new DiffuseField(group, 90, null, 1);
    }

    public DiffuseField maxAngle(double given) {
        return Options.with(this, "max_angle", given);
    }

    public DiffuseField count(int given) {
        return Options.with(this, "count", given);
    }

    public DiffuseField amplitude(double given) {
        return Options.with(this, "amplitude", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        List<Wave> waves = waves(assembly.layout(), assembly.band());
        if (!waves.get(0).sides().isEmpty()) {
            throw new InputException(
                    "Between 'bloch' sides, each wave of a diffuse field is a model of its own. Use the tables of a harmonic analysis.");
        }
        String name = assembly.caseName().orElse(LoadCase.DEFAULT);
        for (int i = 0; i < waves.size(); i++) {
            waves.get(i).source().addTo(assembly.inCase(IncoherentSource.caseOf(name, i)));
        }
    }

    @Override
    public List<Wave> waves(Layout layout, Band band) {
        if (layout.space().ambient().axisymmetric()
                || layout.space().ambient().dimension() == 1
                || layout.symmetricCopies() > 1) {
            throw new InputException(
                    "A diffuse field has no symmetry. It needs a whole model in 2D or 3D, with no axis and no plane of symmetry.");
        }
        Boundary entrance = entrance(layout);
        return layout.conditions().stream().anyMatch(entry -> entry.condition() instanceof Bloch)
                ? onCell(layout, entrance)
                : inOpenSpace(layout, entrance, band);
    }

    private Boundary entrance(Layout layout) {
        Map<String, Boundary> known = new LinkedHashMap<>();
        layout.openings()
                .forEach(opening -> opening.boundary().groups().forEach(group -> known.put(group, opening.boundary())));
        if (through == null) {
            Require.that(
                    "through", layout.openings().size() == 1, "must name one of the open boundaries " + known.keySet());
            return layout.openings().get(0).boundary();
        }
        layout.openings()
                .forEach(opening -> layout.regionsOn(opening.boundary())
                        .forEach(region -> known.putIfAbsent(region.name(), opening.boundary())));
        return Require.entry("open boundary", through, known, "through");
    }

    /** A body's response varies with the direction no faster than exp(ikD sin θ), for its size D. */
    private List<Wave> inOpenSpace(Layout layout, Boundary entrance, Band band) {
        Side side = entrance.faces().get(0).side();
        OpenSpace space = OpenSpace.allOf(layout, "A diffuse field").stream()
                .filter(each ->
                        each.faces().stream().anyMatch(face -> face.side().equals(side)))
                .findFirst()
                .orElseThrow();
        boolean free = space.mirrors().isEmpty();
        Require.that("through", space.mirrors().size() <= 1, "must be closed, or end on one plane wall");
        Require.that("max_angle", !free || maxAngle == 90, "needs a baffle, from whose normal it is measured");
        double[] centre = entrance.elements().get(0).centre();
        double phase = space.mediumAt(centre)
                        .wavenumber(centre, new Complex(band.highest()))
                        .norm()
                * space.diameter();
        double widest = free ? Math.PI : Math.toRadians(maxAngle);
        int angles = Objects.requireNonNullElse(count, FEWEST_ANGLES + (int) (phase * widest / 4));
        double[] normal = free ? Vectors.of(1) : space.mirrors().get(0).normal();
        boolean flat = layout.space().ambient().dimension() == 2;
        List<Wave> waves = new ArrayList<>();
        QuadratureRule rule = Gauss.rule(Shape.LINE, angles);
        for (int i = 0; i < angles; i++) {
            double theta = widest * rule.point(i)[0];
            int azimuths = flat ? 2 : FEWEST_ANGLES + (int) Math.ceil(phase * Math.sin(theta));
            double share = widest * rule.weight(i) * (flat ? 1 / Math.PI : Math.sin(theta) / 2) / azimuths;
            for (int j = 0; j < azimuths; j++) {
                waves.add(new Wave(
                        new PlaneWave(
                                direction(normal, theta, (double) j / azimuths),
                                new Complex(amplitude * Math.sqrt(share))),
                        Map.of()));
            }
        }
        return waves;
    }

    /** A 2D cell stands for a layer that is alike in every direction, so it too is weighted by the solid angle. */
    private List<Wave> onCell(Layout layout, Boundary entrance) {
        double[] normal = Vectors.times(-1, entrance.faces().get(0).normal());
        int azimuths = layout.space().ambient().dimension() == 2 ? 1 : CELL_AZIMUTHS;
        double span = 1 - Math.cos(Math.toRadians(maxAngle));
        List<Wave> waves = new ArrayList<>();
        QuadratureRule rule = Gauss.rule(Shape.LINE, Objects.requireNonNullElse(count, CELL_ANGLES));
        for (int i = 0; i < rule.size() * azimuths; i++) {
            double[] direction =
                    direction(normal, Math.acos(1 - span * rule.point(i / azimuths)[0]), (double) i / azimuths);
            Map<String, BoundaryCondition> sides = new LinkedHashMap<>();
            for (Layout.Condition entry : layout.conditions()) {
                if (entry.condition() instanceof Bloch bloch) {
                    sides.put(entry.boundary().name(), bloch.withDirection(direction));
                }
            }
            double share = span * rule.weight(i / azimuths) / (2 * azimuths);
            waves.add(new Wave(
                    new PortMode(entrance.groups().get(0), 1, new Complex(amplitude * Math.sqrt(share))), sides));
        }
        return waves;
    }

    /** The direction at an angle from a normal, and some turns round it. With whole or half turns, it stays in the xy plane if the normal does. */
    private static double[] direction(double[] normal, double theta, double turns) {
        double[] first =
                Vectors.unit(Vectors.cross(Math.abs(normal[2]) < 0.5 ? Vectors.of(0, 0, 1) : Vectors.of(1), normal));
        double[] across = Vectors.plus(
                Vectors.times(Math.cos(2 * Math.PI * turns), first),
                Math.sin(2 * Math.PI * turns),
                Vectors.cross(normal, first));
        return Vectors.plus(Vectors.times(Math.cos(theta), normal), Math.sin(theta), across);
    }
}
