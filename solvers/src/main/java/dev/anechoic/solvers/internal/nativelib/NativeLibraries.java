package dev.anechoic.solvers.internal.nativelib;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.anechoic.solvers.internal.system.CacheFolder;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * OpenBLAS and ARPACK: those that are bundled, or if the system is too old for them, its own. Bind to one with {@code Native.register(type, library)}. Other code
 * that uses JNA should ask for one of them first, so that JNA too starts from the cache.
 */
public final class NativeLibraries {
    private static final String PLATFORM = (Platform.isWindows() ? "windows" : Platform.isMac() ? "macosx" : "linux")
            + (Platform.ARCH.equals("aarch64") ? "-arm64" : "-" + Platform.ARCH.replace('-', '_'));
    private static final String OPENBLAS = byPlatform("libopenblas.so.0", "libopenblas.0.dylib", "libopenblas.dll");
    private static final String ARPACK = byPlatform("libarpack.so.2", "libarpack.2.dylib", "libarpack-2.dll");

    /** In the order of loading. Not every platform has all of them. */
    private static final List<String> FORTRAN_RUNTIME = byPlatform(
            List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5"),
            List.of("libgcc_s.1.1.dylib", "libquadmath.0.dylib", "libgfortran.5.dylib", "libgfortran.dylib"),
            List.of());

    private static final String BLAS_FUNCTION = "openblas_set_num_threads";
    private static final String LAPACKE_FUNCTION = "LAPACKE_zgetrf";

    /** By the function that each was sought for. */
    private static final Map<String, NativeLibrary> FOUND = new HashMap<>();

    private static @Nullable Path folder;

    private NativeLibraries() {}

    /** Starts to load OpenBLAS in the background. A failure is reported when it is first needed. */
    public static void preload() {
        Thread thread = new Thread(NativeLibraries::openBlas, "anechoic-preload");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, reportedLater) -> {});
        thread.start();
    }

    /** BLAS and LAPACK with 32-bit integers. Each call runs on the calling thread alone. */
    public static synchronized NativeLibrary openBlas() {
        NativeLibrary library = FOUND.get(BLAS_FUNCTION);
        if (library == null) {
            Path bundled = folder();
            library = OpenBlasSettings.during(() -> numerical("OpenBLAS", List.of(OPENBLAS), BLAS_FUNCTION, bundled));
            library.getFunction(BLAS_FUNCTION).invokeVoid(new Object[] {1});
        }
        return library;
    }

    /** LAPACK's C interface, which some systems keep apart from OpenBLAS. */
    public static synchronized NativeLibrary lapacke() {
        NativeLibrary blas = openBlas();
        if (!FOUND.containsKey(LAPACKE_FUNCTION) && LibrarySearch.has(blas, LAPACKE_FUNCTION)) {
            FOUND.put(LAPACKE_FUNCTION, blas);
        }
        return numerical("LAPACKE", List.of("liblapacke.so.3"), LAPACKE_FUNCTION, folder());
    }

    /** ARPACK, which is not re-entrant. */
    public static synchronized NativeLibrary arpack() {
        openBlas();
        return numerical("ARPACK", List.of(ARPACK), "znaupd_", folder());
    }

    private static NativeLibrary numerical(String title, List<String> names, String function, Path bundled) {
        return FOUND.computeIfAbsent(function, unused -> {
            LibrarySearch search = new LibrarySearch();
            for (String candidate : LibrarySearch.candidates(names, List.of(bundled))) {
                if (candidate.startsWith(bundled.toString())) {
                    // The system's own copy may serve for one that fails, as libgcc_s does under glibc 2.34.
                    FORTRAN_RUNTIME.forEach(name ->
                            new LibrarySearch().load(bundled.resolve(name).toString(), false));
                }
                Optional<NativeLibrary> library = search.first(List.of(candidate), function, false);
                if (library.isPresent()) {
                    return library.get();
                }
            }
            throw new SolverException(explain(title, search.reasons(), Files.exists(bundled.resolve(OPENBLAS))));
        });
    }

    static String explain(String title, String reasons, boolean bundled) {
        String install =
                "install OpenBLAS, LAPACKE and ARPACK from the system's packages. Or, without root: micromamba create -p DIR -c conda-forge libopenblas arpack, and set "
                        + LibrarySearch.CHOSEN + "=DIR/lib.";
        if (!bundled) {
            return Text.format(
                    "The class path has no %s for %s. Build Anechoic with -Dnative.platform=%s, or %s",
                    title, PLATFORM, PLATFORM, install);
        }
        String cure = reasons.contains("GLIBC_")
                ? "This system's glibc is older than the bundled libraries need, so " + install
                : reasons.contains("failed to map segment")
                        ? "Set ANECHOIC_CACHE to a folder from which programs may run, and raise any 'ulimit -v'."
                        : "To use other libraries, " + install;
        return Text.format("%s cannot be loaded: %s. %s", title, reasons.isEmpty() ? "there is none" : reasons, cure);
    }

    /**
     * The first library of some names that the system has. It calls our BLAS, whichever one it was linked to.
     *
     * @param names file names, or short ones such as {@code mpi}
     * @param folders where to look first
     * @param packages what to suggest installing if there is none
     */
    public static synchronized NativeLibrary system(
            List<String> names, List<Path> folders, String function, String title, String packages) {
        NativeLibrary blas = openBlas();
        return FOUND.computeIfAbsent(names + function, unused -> {
            // Open MPI's components need its symbols to be global, and the same puts our BLAS ahead of the system's.
            LibrarySearch search = new LibrarySearch();
            search.load(blas.getFile().getPath(), true);
            List<String> files = names.stream()
                    .map(name -> name.contains(".") ? name : System.mapLibraryName(name))
                    .toList();
            // From a short name, JNA also finds a file that has only a version's suffix.
            List<String> candidates = Stream.concat(LibrarySearch.candidates(files, folders).stream(), names.stream())
                    .toList();
            return search.first(candidates, function, true)
                    .orElseThrow(() -> InputException.of(
                            "%s cannot be loaded: %s. Install %s, and set %s to its folder if that is not the system's.",
                            title,
                            search.reasons().isEmpty() ? "there is no " + files.get(0) : search.reasons(),
                            packages,
                            LibrarySearch.CHOSEN));
        });
    }

    public static boolean has(NativeLibrary library, String symbol) {
        return LibrarySearch.has(library, symbol);
    }

    /** Sets an environment variable, for the libraries that are loaded later. */
    public static synchronized void setVariable(String name, String value) {
        folder();
        OpenBlasSettings.set(name, value);
    }

    private static Path folder() {
        if (folder == null) {
            List<String> resources = new ArrayList<>();
            for (String name : FORTRAN_RUNTIME) {
                resources.add("org/bytedeco/openblas/" + PLATFORM + "/" + name);
            }
            resources.add("org/bytedeco/openblas/" + PLATFORM + "/" + OPENBLAS);
            resources.add("org/bytedeco/arpackng/" + PLATFORM + "/" + ARPACK);
            resources.add("com/sun/jna/" + Platform.RESOURCE_PREFIX + "/"
                    + byPlatform("libjnidispatch.so", "libjnidispatch.jnilib", "jnidispatch.dll"));
            try {
                folder = new BundledFiles(resources).unpack(CacheFolder.path().resolve("native"));
            } catch (IOException e) {
                throw new SolverException(
                        "Cannot unpack the numerical libraries (" + e.getMessage()
                                + "). Set ANECHOIC_CACHE to a writable folder with 100 MB free.",
                        e);
            }
            configureJna(folder);
        }
        return folder;
    }

    private static void configureJna(Path unpacked) {
        System.getProperties().putIfAbsent("jna.boot.library.path", unpacked.toString());
        if (Platform.isLinux()) {
            // Without this list, JNA runs ldconfig at every start to make one.
            String multiarch = Platform.ARCH.replace('-', '_') + "-linux-gnu";
            System.getProperties()
                    .putIfAbsent(
                            "jna.platform.library.path",
                            String.join(
                                    ":",
                                    "/usr/lib/" + multiarch,
                                    "/lib/" + multiarch,
                                    "/usr/lib64",
                                    "/usr/lib",
                                    "/usr/local/lib"));
        }
    }

    private static <T> T byPlatform(T linux, T mac, T windows) {
        return Platform.isWindows() ? windows : Platform.isMac() ? mac : linux;
    }
}
