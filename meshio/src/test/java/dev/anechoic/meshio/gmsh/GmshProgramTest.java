package dev.anechoic.meshio.gmsh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GmshProgramTest {
    @TempDir
    Path folder;

    @Test
    void saysHowToInstallGmsh() throws IOException {
        Path geo = Files.writeString(folder.resolve("a.geo"), "Point(1) = {0, 0, 0};\n");
        assertThatThrownBy(() -> GmshProgram.mesh(geo, Map.of(), absent(), folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("apt install gmsh");
    }

    @Test
    void aCachedMeshServesUntilAnIncludedFileOrAParameterChanges() throws IOException {
        Path part = Files.writeString(folder.resolve("part.geo"), "h = 1;\n");
        Path geo = Files.writeString(folder.resolve("a.geo"), "Include \"part.geo\";\n");
        String key = new GeoScript(geo, Map.of()).fingerprint().orElseThrow();
        Gmsh.write(Line.of(0, 1).divisions(3).mesh(), folder.resolve(key + ".msh"));
        assertThat(GmshProgram.mesh(geo, Map.of(), absent(), folder).cells(1)).hasSize(3);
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

    private String absent() {
        return folder.resolve("no-gmsh").toString();
    }
}
