package dev.anechoic.solvers.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
    @Test
    void theMostSpecificSettingWins(@TempDir Path root) {
        String home = root.toString();
        String shared = root.resolve("shared").toString();
        assertThat(CacheFolder.path(Map.of("ANECHOIC_CACHE", home, "XDG_CACHE_HOME", shared), "Linux", home))
                .isEqualTo(root);
        assertThat(CacheFolder.path(Map.of("XDG_CACHE_HOME", shared), "Linux", home))
                .isEqualTo(Path.of(shared, "anechoic"));
        assertThat(CacheFolder.path(Map.of("XDG_CACHE_HOME", "relative"), "Linux", home))
                .isEqualTo(root.resolve(".cache/anechoic"));
    }
}
