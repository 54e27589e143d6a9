package dev.anechoic.meshio.gmsh;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.gmsh.GmshProgram;
import dev.anechoic.meshio.internal.msh.MshReader;
import dev.anechoic.meshio.internal.msh.MshWriter;
import dev.anechoic.meshio.internal.refinement.ExactWalls;
import dev.anechoic.meshio.internal.refinement.Lifting;
import dev.anechoic.meshio.internal.surface.Curvature;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Reads and writes Gmsh's MSH files, and meshes geometry scripts with the {@code gmsh} program. */
public final class Gmsh {
    private static final int LEAST_EXACT_ORDER = 4;

    private Gmsh() {}

    /**
     * Reads MSH 2.x, 4.0 or 4.1, in text or binary.
     *
     * @throws InputException with the place, if the file is not a sound mesh
     */
    public static Mesh read(Path file) {
        return MshReader.read(file, String.valueOf(file.getFileName()));
    }

    /** Writes MSH 4.1 as text, with the groups and the periodic links. */
    public static void write(Mesh mesh, Path file) {
        MshWriter.write(new SampledField(mesh, List.of()), file, false);
    }

    /** Writes MSH 4.1 in binary, which is smaller and quicker to read. */
    public static void writeBinary(Mesh mesh, Path file) {
        MshWriter.write(new SampledField(mesh, List.of()), file, true);
    }

    /** Writes a field's mesh with one Gmsh view for each of its arrays. */
    public static void writeViews(SampledField field, Path file) {
        MshWriter.write(field, file, true);
    }

    /** Meshes a {@code .geo} script as it stands. */
    public static Mesh mesh(Path geo) {
        return mesh(geo, Map.of());
    }

    /**
     * Meshes a {@code .geo} script. The mesh is cached until the script, a file that it names, a parameter or Gmsh changes.
     *
     * @param parameters values for the script's variables, in place of those that it first gives them
     * @throws InputException if Gmsh is not installed, reports an error, or runs out of time
     */
    public static Mesh mesh(Path geo, Map<String, Double> parameters) {
        return mesh(geo, parameters, new Log());
    }

    /** The same, telling a log while Gmsh works. */
    public static Mesh mesh(Path geo, Map<String, Double> parameters, Log log) {
        return GmshProgram.configured().mesh(geo, parameters, log);
    }

    /**
     * A script's mesh for a model. A tolerance bends its cells to the script's own curves, as exactly as it needs.
     *
     * @param scale the metres in one unit of the script
     */
    public static MeshGeometry geometry(Path geo, Map<String, Double> parameters, double scale, Log log) {
        Mesh mesh = mesh(geo, parameters, log).scaled(scale);
        return bent(
                MeshGeometry.of(mesh),
                LEAST_EXACT_ORDER,
                order -> GmshProgram.configured()
                        .surfaces(geo, parameters, order, log)
                        .map(curved -> new ExactWalls(mesh, curved.scaled(scale))),
                mesh,
                log);
    }

    /** A geometry that can be improved to an order, which is judged against two more. */
    private static MeshGeometry bent(
            MeshGeometry present, int order, IntFunction<Optional<ExactWalls>> walls, Mesh mesh, Log log) {
        return order + 2 > Curvature.HIGHEST_ORDER
                ? present
                : present.improvedBy(() -> walls.apply(order + 2)
                        .map(exact -> {
                            Mesh lifted = new Lifting(mesh, order, exact).mesh(log);
                            return lifted.equals(mesh)
                                    ? present
                                    : bent(
                                            MeshGeometry.of(lifted)
                                                    .approximating(() -> new Lifting(mesh, order + 2, exact).mesh()),
                                            order + 2,
                                            walls,
                                            mesh,
                                            log);
                        })
                        .orElse(present));
    }

    /** Whether the program can be run: {@code gmsh} on the path, or what {@code ANECHOIC_GMSH} names. */
    public static boolean isInstalled() {
        return GmshProgram.configured().isInstalled();
    }
}
