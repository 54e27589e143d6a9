package dev.anechoic.meshio.gmsh;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.gmsh.GmshProgram;
import dev.anechoic.meshio.internal.msh.MshReader;
import dev.anechoic.meshio.internal.msh.MshWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads and writes Gmsh's MSH files, and meshes geometry scripts with the {@code gmsh} program. */
public final class Gmsh {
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

    /** Whether the program can be run: {@code gmsh} on the path, or what {@code ANECHOIC_GMSH} names. */
    public static boolean isInstalled() {
        return GmshProgram.configured().isInstalled();
    }
}
