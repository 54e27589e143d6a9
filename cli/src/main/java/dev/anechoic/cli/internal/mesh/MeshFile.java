package dev.anechoic.cli.internal.mesh;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.Smoothing;
import dev.anechoic.meshio.formats.MeshFormats;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.nurbs.GoTools;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A geometry that is read from a file, or that Gmsh makes from one. */
public record MeshFile(
        @Option(
                value =
                        "A mesh (.msh, .bdf, .nas, .inp, .unv, .cdb, .mphtxt or .vtu), a geometry (.geo) for Gmsh to mesh, or NURBS patches (.g2).",
                required = true)
        Path file,

        @Option("The metres in one unit of the file: 0.001 for millimetres. By default 1.") @Nullable
        Double scale,

        @Option("Values for the variables of a .geo file.") Map<String, Double> parameters,
        @Option(DEGREE) @Nullable Integer degree,
        @Option(SUBDIVISIONS) int subdivisions,
        @Option(value = SIZE, unit = "m") @Nullable Double size,
        @Option(CONTINUITY) @Nullable Integer continuity,

        @Option("Names for sets of a NURBS file's groups, such as outer: [patch1.wmax, patch2.wmax].")
        Map<String, List<String>> groups,

        @Option(Smoothing.OPTION) @Nullable Boolean smooth,

        @Option("Groups of the boundary's faces, each where an expression of position holds, such as inlet: x < 1e-6.")
        Map<String, Property> faces)
        implements MeshSource {
    static final String DEGREE =
            "The degree of the splines; by default the study's order, or the geometry's own and at least 2.";
    static final String SUBDIVISIONS = "The number of parts that each knot span is cut into.";
    static final String SIZE = "If given, knot spans are first cut to be no longer than this.";
    static final String CONTINUITY =
            "The derivatives that are continuous at new knots; by default all but the highest.";

    public MeshFile {
        if (scale != null) {
            Require.positive("scale", scale);
        }
        Require.that(
                "smooth",
                smooth == null || !hasExtension(file, ".g2"),
                "does not apply to a NURBS file, whose shape is exact");
        Require.that(
                "parameters", parameters.isEmpty() || hasExtension(file, ".geo"), "can only be set in a .geo file");
        Require.that("faces", faces.isEmpty() || !hasExtension(file, ".g2"), "does not apply to a NURBS file");
        Require.that(
                "faces",
                faces.values().stream().noneMatch(Property::dependsOnFrequency),
                "cannot depend on the frequency");
        Map.of(
                        "degree",
                        degree == null,
                        "subdivisions",
                        subdivisions == 1,
                        "size",
                        size == null,
                        "continuity",
                        continuity == null,
                        "groups",
                        groups.isEmpty())
                .forEach((key, absent) ->
                        Require.that(key, absent || hasExtension(file, ".g2"), "applies only to a NURBS file (.g2)"));
    }

    public MeshFile() {
        this(Path.of(""), null, Map.of(), null, 1, null, null, Map.of(), null, Map.of());
    }

    public static MeshFile of(Path file) {
        return Options.with(new MeshFile(), "file", file);
    }

    @Override
    public Model open(Log log) {
        if (hasExtension(file, ".g2")) {
            return Model.on(patches());
        }
        return hasExtension(file, ".geo") && smooth == null && faces.isEmpty()
                ? Model.on(Gmsh.geometry(file, parameters, Objects.requireNonNullElse(scale, 1.0), log))
                : on(mesh(log), log);
    }

    /** The same for a study that names {@code outer}, which an MSH file is given only then. */
    public MeshSource withOuter() {
        return hasExtension(file, ".msh") ? log -> on(MeshFormats.withOuter(mesh(log)), log) : this;
    }

    private Model on(Mesh mesh, Log log) {
        return smooth == null
                ? Model.on(mesh)
                : Model.on(smooth ? Smoothing.of(mesh).geometry(log) : MeshGeometry.exact(mesh));
    }

    /** The cells and groups, in metres. The cells of NURBS patches are their knot spans. */
    public Mesh mesh(Log log) {
        if (hasExtension(file, ".g2")) {
            return Model.on(patches()).space().mesh();
        }
        if (Stream.of(".stl", ".ply", ".obj", ".step", ".stp", ".iges", ".igs", ".brep")
                .anyMatch(extension -> hasExtension(file, extension))) {
            throw InputException.of(
                    "%s is a body, not a mesh. To mesh the fluid round it, write mesh: {body: %s}.",
                    file.getFileName(), file.getFileName());
        }
        Mesh mesh = faces.isEmpty() ? read(log) : MeshFormats.withOuter(read(log));
        for (Map.Entry<String, Property> picked : new TreeMap<>(faces).entrySet()) {
            mesh = MeshFormats.withFaces(
                    mesh,
                    picked.getKey(),
                    at -> picked.getValue().at(at, Complex.ZERO).getReal() > 0);
        }
        return mesh;
    }

    private Mesh read(Log log) {
        if (hasExtension(file, ".geo")) {
            Mesh mesh = Gmsh.mesh(file, parameters, log);
            return scale == null ? mesh : mesh.scaled(scale);
        }
        return scale == null ? MeshFormats.read(file, log) : MeshFormats.read(file, scale, log);
    }

    private Patches patches() {
        Patches read = GoTools.read(file).scaled(Objects.requireNonNullElse(scale, 1.0));
        return new Patches(read.name(), read.patches(), groups, new Refinement(degree, subdivisions, size, continuity));
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
