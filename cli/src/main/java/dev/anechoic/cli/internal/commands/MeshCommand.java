package dev.anechoic.cli.internal.commands;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.mesh.MeshFile;
import dev.anechoic.cli.internal.run.Console;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** {@code anechoic mesh}. */
@CommandLine.Command(
        name = "mesh",
        description = "Looks into mesh files, and converts them.",
        subcommands = {MeshCommand.Info.class, MeshCommand.Convert.class})
final class MeshCommand {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    /** {@code anechoic mesh convert}. */
    @CommandLine.Command(name = "convert", description = "Writes a mesh, with its groups, as MSH 4.1.")
    static final class Convert extends Action {
        @CommandLine.Parameters(index = "0", paramLabel = "IN", description = "A mesh in any format that is read.")
        private Path in = Path.of("");

        @CommandLine.Parameters(index = "1", paramLabel = "OUT.msh", description = "The file to write.")
        private Path out = Path.of("");

        @CommandLine.Option(names = "--scale", description = "The metres in one unit of IN: 0.001 for millimetres.")
        private @Nullable Double scale;

        @Override
        int perform(Console console) throws IOException {
            if (!out.toString().toLowerCase(Locale.ROOT).endsWith(".msh")) {
                throw InputException.of("Meshes are written as MSH, so %s must end in .msh.", out);
            }
            MeshFile source = MeshFile.of(in);
            Mesh mesh = (scale == null ? source : Options.with(source, "scale", scale)).mesh(console.log());
            if (Files.exists(out) && Files.isSameFile(in, out)) {
                throw InputException.of("%s is the file that is read. Give the new one another name.", out);
            }
            Gmsh.write(mesh, out);
            console.print(
                    "Wrote %s: %d nodes, %d cells and %d groups.",
                    out, mesh.nodeCount(), mesh.cellCount(), mesh.groups().size());
            return 0;
        }
    }

    /** {@code anechoic mesh info}. */
    @CommandLine.Command(name = "info", description = "Lists a mesh's cells and groups.")
    static final class Info extends Action {
        @CommandLine.Parameters(paramLabel = "FILE", description = "A mesh, or a geometry that can be meshed.")
        private Path file = Path.of("");

        @CommandLine.Option(names = "--json", description = "Prints JSON.")
        private boolean json;

        @Override
        int perform(Console console) {
            Mesh mesh = MeshFile.of(file).mesh(console.log());
            Map<CellType, Integer> counts = new LinkedHashMap<>();
            IntStream.range(0, mesh.cellCount()).forEach(cell -> counts.merge(mesh.type(cell), 1, Integer::sum));
            List<Map<String, Object>> types = new ArrayList<>();
            counts.forEach((type, count) -> types.add(Json.object(
                    "shape",
                    Described.value(type.shape()),
                    "order",
                    type.order(),
                    "nodes",
                    type.nodeCount(),
                    "cells",
                    count)));
            List<Map<String, Object>> groups = mesh.groups().stream()
                    .map(group -> Json.object(
                            "name",
                            group.name(),
                            "tag",
                            group.tag(),
                            "dimension",
                            group.dimension(),
                            "cells",
                            group.size()))
                    .toList();
            double[] least = corner(mesh, Math::min);
            double[] most = corner(mesh, Math::max);
            int top = mesh.cells(mesh.dimension()).length;
            if (json) {
                console.out()
                        .print(Json.indented(Json.object(
                                "dimension",
                                mesh.dimension(),
                                "nodes",
                                mesh.nodeCount(),
                                "cells",
                                mesh.cellCount(),
                                "domain_cells",
                                top,
                                "groups",
                                groups,
                                "types",
                                types,
                                "bounds",
                                List.of(least, most))));
                return 0;
            }
            console.print(
                    "%s: %dD, %d nodes, %d cells (%d of them %dD), from %s to %s",
                    mesh.name(),
                    mesh.dimension(),
                    mesh.nodeCount(),
                    mesh.cellCount(),
                    top,
                    mesh.dimension(),
                    Text.point(least),
                    Text.point(most));
            list(console, "Cells", types);
            list(console, groups.isEmpty() ? "It has no physical groups; 'all' names every cell." : "Groups", groups);
            return 0;
        }

        private static double[] corner(Mesh mesh, DoubleBinaryOperator extreme) {
            return IntStream.range(0, 3)
                    .mapToDouble(axis -> IntStream.range(0, mesh.nodeCount())
                            .mapToDouble(node -> mesh.coordinate(node, axis))
                            .reduce(extreme)
                            .orElse(0))
                    .toArray();
        }

        private static void list(Console console, String heading, List<Map<String, Object>> entries) {
            console.print("%s", heading);
            console.table(Stream.<List<?>>concat(
                            entries.stream().limit(1).map(first -> List.copyOf(first.keySet())),
                            entries.stream().map(entry -> List.copyOf(entry.values())))
                    .toList());
        }
    }
}
