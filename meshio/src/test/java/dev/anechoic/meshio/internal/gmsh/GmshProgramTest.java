package dev.anechoic.meshio.internal.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GmshProgramTest {
    private static final String SQUARE = """
            SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 1}; Transfinite Curve{:} = 3;
            Physical Surface("sheet") = {1}; Physical Curve("side") = {1};
            """;

    @TempDir
    Path folder;

    @Test
    void saysHowToInstallGmsh() throws IOException {
        Path geo = Files.writeString(folder.resolve("a.geo"), "Point(1) = {0, 0, 0};\n");
        assertThatThrownBy(() -> program(absent(), 60).mesh(geo, Map.of(), new Log()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("apt install gmsh");
    }

    @Test
    void aCachedMeshServesUntilAnIncludedFileOrAParameterChanges() throws IOException {
        Path part = Files.writeString(folder.resolve("part.geo"), "h = 1;\n");
        Path geo = Files.writeString(folder.resolve("a.geo"), "Include \"part.geo\";\n");
        String key = new GeoScript(geo, Map.of()).fingerprint().orElseThrow();
        Gmsh.write(Line.of(0, 1).divisions(3).mesh(), folder.resolve(key + ".msh"));
        assertThat(program(absent(), 60).mesh(geo, Map.of(), new Log()).cells(1))
                .hasSize(3);
        assertThat(new GeoScript(geo, Map.of("h", 2.0)).fingerprint().orElseThrow())
                .isNotEqualTo(key);
        Files.writeString(part, "h = 2;\n");
        assertThat(new GeoScript(geo, Map.of()).fingerprint().orElseThrow()).isNotEqualTo(key);
    }

    @Test
    void refusesAParameterThatTheScriptNeverUses() throws IOException {
        Path geo = Files.writeString(folder.resolve("a.geo"), "radius = 1; // radios\n");
        assertThatThrownBy(() -> Gmsh.mesh(geo, Map.of("radios", 2.0))).hasMessageContaining("Did you mean 'radius'");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void aProgramThatHangsIsAnnouncedAndStopped() throws IOException {
        Path geo = Files.writeString(folder.resolve("a.geo"), "Point(1) = {0, 0, 0};\n");
        Path sleeper = Files.writeString(folder.resolve("sleeper"), "#!/bin/sh\nsleep 600\n");
        assertThat(sleeper.toFile().setExecutable(true)).isTrue();
        List<String> lines = new ArrayList<>();
        Log log = new Log(warning -> {}, lines::add);
        assertThatThrownBy(() -> program(sleeper.toString(), 0.2).mesh(geo, Map.of(), log))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.geo after 0.2 s", "ANECHOIC_GMSH_SECONDS");
        assertThat(lines).containsExactly("Meshing a.geo with Gmsh...");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Mesh 2; Save \"own.msh\"; Exit;\nnot Gmsh at all",
                "Mesh.MshFileVersion = 2.2; Mesh.SaveAll = 1;"
            })
    void aScriptKeepsItsGroupsHoweverItEnds(String ending) throws IOException {
        Tools.require("gmsh");
        Mesh mesh = Gmsh.mesh(Files.writeString(folder.resolve("square.geo"), SQUARE + ending + "\n"));
        assertThat(mesh.group("sheet").size()).isEqualTo(mesh.cells(2).length);
        assertThat(mesh.group("side").size()).isEqualTo(2);
    }

    @Test
    void meshesCubicPrisms() throws IOException {
        Tools.require("gmsh");
        Mesh mesh = Gmsh.mesh(
                Files.writeString(
                        folder.resolve("prisms.geo"),
                        SQUARE
                                + "Extrude {0, 0, 1} {Surface{1}; Layers{3}; Recombine;}\nPhysical Volume(\"block\") = {1}; Mesh.ElementOrder = 3;\n"));
        assertThat(mesh.type(mesh.group("block").cells()[0])).isEqualTo(CellType.of(Shape.PRISM, 3));
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void theOptionsThatAUserHasSavedHaveNoEffect() throws IOException {
        Tools.require("gmsh");
        String saved = "Mesh.ElementOrder = 2; Mesh.ScalingFactor = 0.001;\n";
        Files.writeString(folder.resolve(".gmsh-options"), saved);
        Files.writeString(folder.resolve("square.geo.opt"), saved);
        Path atHome = Files.writeString(
                folder.resolve("at-home"),
                "#!/bin/sh\nHOME='%s' exec '%s' \"$@\"\n"
                        .formatted(folder, GmshProgram.configured().program()));
        assertThat(atHome.toFile().setExecutable(true)).isTrue();
        Path geo = Files.writeString(folder.resolve("square.geo"), SQUARE);
        Mesh mesh = program(atHome.toString(), 60).mesh(geo, Map.of(), new Log());
        assertThat(mesh.type(mesh.cells(2)[0]).order()).isEqualTo(1);
        assertThat(IntStream.range(0, mesh.nodeCount())
                        .mapToDouble(node -> mesh.coordinate(node, 0))
                        .max())
                .hasValue(1);
    }

    private GmshProgram program(String command, double seconds) {
        return new GmshProgram(command, folder, seconds, Double.POSITIVE_INFINITY);
    }

    private String absent() {
        return folder.resolve("no-gmsh").toString();
    }
}
