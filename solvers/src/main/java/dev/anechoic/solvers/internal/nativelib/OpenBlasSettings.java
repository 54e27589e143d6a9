package dev.anechoic.solvers.internal.nativelib;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The environment variables that OpenBLAS reads once, while it is being loaded. */
final class OpenBlasSettings {
    private static final String KERNELS = "OPENBLAS_CORETYPE";

    private OpenBlasSettings() {}

    /** Loads under our settings, then puts the environment back for the programs that we start. */
    static NativeLibrary during(Supplier<NativeLibrary> loading) {
        Map<String, String> settings = new HashMap<>();
        // Set later, this would leave a pool of threads spinning.
        settings.put("OPENBLAS_NUM_THREADS", "1");
        if (System.getenv(KERNELS) == null) {
            bestKernels(processorFlags()).ifPresent(name -> settings.put(KERNELS, name));
        }
        settings.forEach(OpenBlasSettings::set);
        try {
            return loading.get();
        } finally {
            settings.keySet().forEach(name -> set(name, System.getenv(name)));
        }
    }

    /** OpenBLAS chooses by model number, and so gives slow kernels to processors that it does not know. */
    static Optional<String> bestKernels(List<String> flags) {
        if (flags.containsAll(List.of("avx512f", "avx512dq", "avx512cd", "avx512bw", "avx512vl"))) {
            return Optional.of("SkylakeX");
        }
        return flags.containsAll(List.of("avx2", "fma")) ? Optional.of("Haswell") : Optional.empty();
    }

    private static List<String> processorFlags() {
        try (BufferedReader lines = Files.newBufferedReader(Path.of("/proc/cpuinfo"))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith("flags")) {
                    return List.of(line.split(" ", -1));
                }
            }
            return List.of();
        } catch (IOException notLinux) {
            return List.of();
        }
    }

    static void set(String name, @Nullable String value) {
        if (Platform.isWindows()) {
            NativeLibrary.getInstance("kernel32")
                    .getFunction("SetEnvironmentVariableA")
                    .invokeInt(new Object[] {name, value});
        } else if (value == null) {
            NativeLibrary.getProcess().getFunction("unsetenv").invokeInt(new Object[] {name});
        } else {
            NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {name, value, 1});
        }
    }
}
