package dev.anechoic.solvers.internal.nativelib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeLibrariesTest {
    private static final List<String> RESOURCES = List.of("com/sun/jna/Native.class", "not/bundled");

    @Test
    void openBlasRunsOnOneThreadAndArpackLoadsAgainstIt() {
        NativeLibraries.preload();
        assertThat(NativeLibraries.openBlas()
                        .getFunction("openblas_get_num_threads")
                        .invokeInt(new Object[0]))
                .isEqualTo(1);
        assertThat(NativeLibraries.arpack().getFunction("znaupd_c")).isNotNull();
    }

    @Test
    void kernelsFollowTheInstructionSet() {
        assertThat(OpenBlasSettings.bestKernels(List.of("avx2", "fma", "avx512f")))
                .contains("Haswell");
        assertThat(OpenBlasSettings.bestKernels(List.of("sse2"))).isEmpty();
    }

    @Test
    void aTruncatedOrDamagedFileIsUnpackedAgain(@TempDir Path cache) throws IOException {
        Path file = new BundledFiles(RESOURCES).unpack(cache).resolve("Native.class");
        byte[] whole = Files.readAllBytes(file);
        for (int length : new int[] {3, whole.length}) {
            Files.write(file, new byte[length]);
            new BundledFiles(RESOURCES).unpack(cache);
            assertThat(file).startsWith(cache).hasBinaryContent(whole);
        }
    }

    @Test
    void aFailureKeepsTheLoadersReasonAndAnOldGlibcGetsItsCure(@TempDir Path folder) throws IOException {
        Path broken = Files.writeString(folder.resolve("libbroken.so"), "not a library");
        assertThatThrownBy(() -> NativeLibraries.system(List.of("broken"), List.of(folder), "f", "Broken", "it"))
                .hasMessageContaining(broken + ": file too short");
        assertThatThrownBy(() -> NativeLibraries.system(List.of("absent"), List.of(folder), "f", "Absent", "it"))
                .hasMessageContaining("there is no libabsent.so");
        assertThat(NativeLibraries.explain("OpenBLAS", "version `GLIBC_2.34' not found", true))
                .contains("GLIBC_2.34", "glibc is older", "conda-forge");
    }

    @Test
    void anUnwritableCacheFallsBackToATemporaryFolder(@TempDir Path root) throws IOException {
        Path blocked = Files.createFile(root.resolve("file"));
        assertThat(new BundledFiles(RESOURCES).unpack(blocked).resolve("Native.class"))
                .isNotEmptyFile();
    }
}
