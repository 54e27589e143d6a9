package dev.anechoic.boundaries.bem;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.elements.background.OpenSpace;
import dev.anechoic.elements.internal.bem.BoundaryEquation;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The exact exterior of one uniform medium, by Galerkin boundary elements in the faces' own basis. The boundary may have
 * any shape and any number of pieces, and no frequency is irregular. Hard, soft and symmetry planes are taken by images.
 */
@Plugin(name = "bem", summary = "Boundary elements: the exact exterior of any shape, with a meshed fluid or with none.")
public record Bem(
        @Option("The fluid, if none is meshed: the group is then the surface of a body, a screen, a shell or a solid.")
        @Nullable
        Fluid material,

        @Option("With 'material', the hard, soft and symmetry planes that bound the fluid.")
        List<ImagePlane> planes,

        @Option("The relative error of its integrals, its compression and its iteration.")
        double tolerance,

        @Option("Gauss points along each direction of a face, beyond those that its order needs.")
        int extraPoints,

        @Option("Whether its matrix is dense and factorised, or compressed and iterated on; auto goes by its size.")
        Storage storage,

        @Option("The most iterations of a compressed solve. One that needs more is an error.")
        int iterations)
        implements Exterior {

    /** Up to so many nodes, the dense factors cost less than the iteration. */
    private static final int MOST_DENSE = 600;

    private static final double DEFAULT_TOLERANCE = 1e-5;
    private static final int LOW_ORDER = 3;
    private static final double LEAST_TOLERANCE = 1e-9;

    private static final double REFINEMENT = 30;
    private static final int MOST_EXTRA_POINTS = 10;

    public Bem {
        planes = List.copyOf(planes);
        Require.that(
                "planes",
                planes.isEmpty() || material != null,
                "need a 'material': a meshed fluid has its own walls for planes");
        Require.that("tolerance", tolerance >= LEAST_TOLERANCE && tolerance <= 0.1, "must lie between 1e-9 and 0.1");
        Require.between("extra_points", extraPoints, 0, MOST_EXTRA_POINTS);
        Require.positive("iterations", iterations);
    }

    public Bem() {
        this(null, List.of(), DEFAULT_TOLERANCE, 0, Storage.AUTO, 1000);
    }

    /** Beyond a meshed fluid. */
    public static Bem defaults() {
        return new Bem();
    }

    /** On the surface of a body in a fluid that is not meshed. */
    public static Bem in(Fluid fluid) {
        return Options.with(new Bem(), "material", fluid);
    }

    public Bem planes(ImagePlane... walls) {
        return Options.with(this, "planes", List.of(walls));
    }

    public Bem tolerance(double error) {
        return Options.with(this, "tolerance", error);
    }

    public Bem extraPoints(int count) {
        return Options.with(this, "extra_points", count);
    }

    public Bem storage(Storage kind) {
        return Options.with(this, "storage", kind);
    }

    public Bem iterations(int most) {
        return Options.with(this, "iterations", most);
    }

    @Override
    public Optional<Physics> medium() {
        return Optional.ofNullable(material).map(Acoustic::of);
    }

    @Override
    public Layout wet(Layout layout, List<String> groups, Log log) {
        Physics fluid = medium().orElseThrow();
        Wetting wetting = new Wetting(layout, groups);
        return planes.isEmpty() && wetting.bounds(fluid)
                ? layout
                : wetting.wetted(fluid, ImagePlane.mirrorsOf(planes, layout, wetting.elements()), log);
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        if (material == null
                && assembly.layout().regionsOn(boundary).stream()
                        .noneMatch(region -> region.physics() instanceof ScalarMedium)) {
            throw new UnsuitableException(
                    "'bem' has no meshed fluid behind '%s'. Give it the fluid outside as its 'material'.", boundary);
        }
        OpenSurface surface = new OpenSurface(boundary, assembly, "bem");
        ScalarMedium medium = surface.uniformScalarMedium();
        if (assembly.ambient().dimension() == 1) {
            throw new UnsuitableException("'bem' serves models in 2D and 3D.");
        }
        if (assembly.band().reference() != null || assembly.band().sectionLevel() > 0) {
            throw new InputException(
                    "'bem' serves only an analysis at given frequencies, such as 'harmonic'. For resonances and histories, mesh the fluid and use 'aml'; for wet modes, use 'added_mass'.");
        }
        surface.requireFrequency();
        surface.requireResolved();
        Layout layout = assembly.layout();
        List<OpenSpace> spaces = spacesOf(layout);

        BoundaryEquation.addFlux(assembly, medium, Face.traces(boundary.faces()));
        // All the pieces see each other, so the last of them adds the equation of all. That is no flux
        // through the faces, and so has an origin of its own.
        if (layout.openings()
                .get(layout.openings().size() - 1)
                .boundary()
                .name()
                .equals(boundary.name())) {
            Origin origin = new Origin(Origin.Kind.EXTERIOR, boundary.name(), "bem equation");
            spaces.forEach(space -> addEquation(space, assembly.as(origin)));
        }
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        return Optional.of(tolerance(Math.max(LEAST_TOLERANCE, tolerance / REFINEMENT))
                .extraPoints(Math.min(MOST_EXTRA_POINTS, extraPoints + 1)));
    }

    /** At its default tolerance it errs far less than low orders can, so their estimate needs no solve for its share. */
    @Override
    public boolean isExact(Space space) {
        return tolerance <= DEFAULT_TOLERANCE && space.order() <= LOW_ORDER;
    }

    @Override
    public List<Exterior> ladder() {
        return List.of(tolerance(1e-3), tolerance(1e-5), tolerance(1e-7).extraPoints(1));
    }

    /** It comes after the layers, which are quicker where they are sound. */
    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        return purpose == Purpose.AUTOMATIC ? List.of(defaults()) : List.of();
    }

    /** The free spaces beyond the mesh, all of whose faces must be its own. */
    private List<OpenSpace> spacesOf(Layout layout) {
        for (Opening opening : layout.openings()) {
            if (!opening.exterior().equals(this)) {
                throw new UnsuitableException(
                        "'bem' joins all the open boundaries through the space outside, so all need the same 'bem', but '%s' has another exterior.",
                        opening.boundary());
            }
        }
        try {
            List<OpenSpace> spaces = OpenSpace.allOf(layout, "'bem'");
            for (OpenSpace space : spaces) {
                if (space.reflectingNormal().isPresent()) {
                    throw new InputException("'bem' has no image in a plane of impedance, or in an interface.");
                }
                space.images(space.mirrors(), "'bem'");
            }
            return spaces;
        } catch (InputException notFree) {
            throw new UnsuitableException("%s", String.valueOf(notFree.getMessage()));
        }
    }

    private void addEquation(OpenSpace space, Assembly assembly) {
        List<Element> faces = Face.traces(space.faces());
        BoundaryEquation equation = new BoundaryEquation(
                assembly,
                space.mediumAt(faces.get(0).centre()),
                faces,
                space.images(space.mirrors(), "'bem'").stream().skip(1).toList(),
                extraPoints,
                tolerance);
        for (Mirror mirror : space.mirrors()) {
            if (mirror.sign() < 0) {
                holdOn(mirror, faces, space.field(), assembly);
            }
        }
        boolean dense = storage == Storage.DENSE || (storage == Storage.AUTO && equation.size() <= MOST_DENSE);
        assembly.resolve("nodes", equation.size());
        assembly.resolve("storage", dense ? "dense" : "compressed");
        if (dense) {
            equation.addDense();
        } else {
            equation.addCompressed(
                    iterations,
                    "Raise the 'iterations' of 'bem', or give it storage: dense if it has only a few thousand nodes.");
        }
    }

    /** On a soft plane the field vanishes, and so does its slope along a face that ends there. */
    private static void holdOn(Mirror mirror, List<Element> faces, Field field, Assembly assembly) {
        for (Element face : faces) {
            double slack = 1e-6 * face.meanEdge();
            for (int node : face.nodes()) {
                if (Math.abs(mirror.depthOf(assembly.space().nodePosition(node))) < slack) {
                    assembly.constraints().fix(assembly.unknowns().at(field, node, 0));
                    assembly.constraints().fix(assembly.unknowns().at(FilmSpace.SLOPE, node, 0));
                }
            }
        }
    }

    /** How the matrix is held. */
    public enum Storage {
        AUTO,
        DENSE,
        COMPRESSED
    }
}
