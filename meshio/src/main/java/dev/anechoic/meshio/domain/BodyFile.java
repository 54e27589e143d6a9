package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.internal.files.ScratchFolder;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a body's file into a surface mesh in metres. */
final class BodyFile {
    private BodyFile() {}

    /** The edges alone, coarsely, of a body that Gmsh would have to mesh at a given size. */
    static Optional<Mesh> outline(AutomaticDomain domain) {
        return loader(domain.body())
                .filter(script -> domain.size() != null)
                .map(script -> run(nameOf(domain.body()), script + "Mesh.SaveAll = 1; Mesh 1;\n", null)
                        .scaled(domain.scale()));
    }

    static Mesh read(AutomaticDomain domain) {
        Path file = domain.body();
        String name = nameOf(file);
        double size = Objects.requireNonNullElse(domain.size(), 1e22) / domain.scale();
        // Gmsh 4.8 takes MeshSizeFromCurvature as a switch, and the number from the first option.
        String curved = Text.format(
                "Mesh.MinimumElementsPerTwoPi = %d;\nMesh.MeshSizeMax = %s; Mesh.MeshSizeFromCurvature = %d; Mesh.ElementOrder = 2; Mesh.SaveAll = 1; Mesh 2;\n",
                Math.max(1, domain.cellsPerTurn()), size, domain.cellsPerTurn());
        Mesh mesh = switch (extensionOf(file)) {
            case "msh" -> Gmsh.read(file);
            case "stl" -> triangles(name, "Merge " + quoted(file) + ";\n", size);
            default ->
                run(
                        name,
                        loader(file)
                                        .orElseThrow(() -> InputException.of(
                                                        "%s is not a kind of body that can be read. Give an MSH, STL, STEP, IGES, BREP or .geo file.",
                                                        name)
                                                .under("body"))
                                + curved,
                        null);
        };
        if (mesh.cells(2).length == 0) {
            throw InputException.of("%s has no surface cells. Save the body's surface with it.", name)
                    .under("body");
        }
        return mesh.scaled(domain.scale());
    }

    /** Meshes a script, which may merge a given mesh as {@code given.msh}. The name is for messages. */
    static Mesh run(String name, String script, @Nullable Mesh given) {
        try (ScratchFolder scratch = ScratchFolder.temporary()) {
            if (given != null) {
                Gmsh.writeBinary(given, scratch.path().resolve("given.msh"));
            }
            return Gmsh.mesh(
                    Files.writeString(scratch.path().resolve(name.replaceAll("[^\\w.-]", "_") + ".geo"), script));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write the script that meshes " + name, e);
        }
    }

    /** The lines of a script that load a geometry; none for a file that is a mesh already. */
    private static Optional<String> loader(Path file) {
        return switch (extensionOf(file)) {
            case "geo" -> Optional.of("Include " + quoted(file) + ";\n");
            case "step", "stp", "iges", "igs", "brep" -> Optional.of("""
                    SetFactory("OpenCASCADE");
                    Geometry.OCCTargetUnit = "M";
                    Merge %s;
                    parts() = Volume{:};
                    If (#parts() > 1)
                      BooleanUnion { Volume{parts(0)}; Delete; } { Volume{parts({1:#parts() - 1})}; Delete; }
                    EndIf
                    """.formatted(quoted(file)));
            default -> Optional.empty();
        };
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String extensionOf(Path file) {
        return nameOf(file).replaceFirst(".*\\.", "").toLowerCase(Locale.ROOT);
    }

    private static String quoted(Path file) {
        return "\"" + file.toAbsolutePath().toString().replace('\\', '/') + "\"";
    }

    /** CAD programs export slivers, which are remeshed between the surface's sharp edges. */
    private static Mesh triangles(String name, String merge, double size) {
        Mesh raw = run(name, merge + "Mesh 1;\n", null);
        int[] cells = raw.cells(2);
        if (Arrays.stream(cells).filter(cell -> isSliver(raw, cell)).count() <= cells.length / 20) {
            return raw;
        }
        BodySurface.requireClosed(raw, name);
        double[][] bounds = BodySurface.bounds(raw);
        return run(
                name,
                merge
                        + Text.format(
                                "ClassifySurfaces{40 * Pi / 180, 1, 1, 40 * Pi / 180};\nCreateGeometry;\nMesh.MeshSizeMax = %s; Mesh.ElementOrder = 2; Mesh 2;\n",
                                Math.min(size, Vectors.distance(bounds[0], bounds[1]) / 24)),
                null);
    }

    private static boolean isSliver(Mesh mesh, int cell) {
        double[] first = Vectors.minus(mesh.node(mesh.node(cell, 1)), mesh.node(mesh.node(cell, 0)));
        double[] second = Vectors.minus(mesh.node(mesh.node(cell, 2)), mesh.node(mesh.node(cell, 0)));
        double longest = Math.max(Vectors.distance(first, second), Math.max(Vectors.norm(first), Vectors.norm(second)));
        return Vectors.norm(Vectors.cross(first, second)) < 0.25 * longest * longest;
    }
}
