package dev.anechoic.meshio.formats;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.internal.decks.MeshDraft;
import dev.anechoic.meshio.internal.decks.MeshSides;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Reads a mesh in the format that its extension names, and names faces that its file does not. */
public final class MeshFormats {
    private MeshFormats() {}

    /**
     * Reads Nastran ({@code .bdf}, {@code .nas}), Abaqus ({@code .inp}), {@code .unv}, ANSYS ({@code .cdb}), COMSOL
     * ({@code .mphtxt}) or {@code .vtu}, as {@link #withOuter} completes it. Any other file is read as {@link Gmsh#read} does.
     *
     * @throws InputException with the place, if the file is not a sound mesh or shapes it in a way that is not read
     */
    public static Mesh read(Path file) {
        return read(file, new Log());
    }

    /** The same, telling a log what was skipped, and warning it of a file that says it is not in metres. */
    public static Mesh read(Path file, Log log) {
        return read(file, false, log);
    }

    /** The same for a file whose unit is so many metres. */
    public static Mesh read(Path file, double scale, Log log) {
        return read(file, true, log).scaled(scale);
    }

    /** Gives a mesh with no boundary groups {@code outer}, and {@code inner} round any voids. Another mesh is returned as it is. */
    public static Mesh withOuter(Mesh mesh) {
        return MeshSides.withOuter(mesh);
    }

    /**
     * Adds a group of the boundary's faces (edges in 2D) whose vertices all pass a test. It replaces any faces of that name.
     *
     * @throws InputException if there are none
     */
    public static Mesh withFaces(Mesh mesh, String name, Predicate<double[]> where) {
        return MeshSides.withFaces(mesh, name, where);
    }

    private static Mesh read(Path file, boolean scaled, Log log) {
        return MeshDraft.reads(file) ? withOuter(MeshDraft.read(file, scaled, log)) : Gmsh.read(file);
    }
}
