package dev.anechoic.cli.internal.mesh;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A mesh that is read from a file, or that Gmsh makes from one. */
public record MeshFile(
        @Option(value = "A Gmsh mesh (.msh), or a geometry (.geo) for Gmsh to mesh.", required = true)
        Path file,

        @Option("The metres in one unit of the file: 0.001 for millimetres. By default 1.") @Nullable
        Double scale,

        @Option("Numbers to set in a .geo file, which declares them with DefineConstant.")
        Map<String, Double> parameters)
        implements MeshSource {
    public MeshFile {
        if (scale != null) {
            Require.positive("scale", scale);
        }
        Require.that(
                "parameters", parameters.isEmpty() || hasExtension(file, ".geo"), "can only be set in a .geo file");
    }

    public MeshFile() {
        this(Path.of(""), null, Map.of());
    }

    public static MeshFile of(Path file) {
        return new MeshFile(file, null, Map.of());
    }

    @Override
    public Model open(Log log) {
        return Model.on(mesh());
    }

    /** The cells and groups, in metres. */
    public Mesh mesh() {
        Mesh mesh = hasExtension(file, ".geo") ? Gmsh.mesh(file, parameters) : Gmsh.read(file);
        return scale == null ? mesh : mesh.scaled(scale);
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
