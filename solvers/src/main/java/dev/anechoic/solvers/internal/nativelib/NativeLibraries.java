package dev.anechoic.solvers.internal.nativelib;

import com.sun.jna.Library;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.anechoic.solvers.internal.system.CacheFolder;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The bundled OpenBLAS and ARPACK. Bind to one with {@code Native.register(type, library)}. Other code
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

    /** Also keeps the libraries reachable: JNA unloads one that is not. */
    private static final Map<String, NativeLibrary> LOADED = new HashMap<>();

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
        NativeLibrary library = LOADED.get(OPENBLAS);
        if (library == null) {
            for (String name : FORTRAN_RUNTIME) {
                if (Files.exists(folder().resolve(name))) {
                    load(name);
                }
            }
            requireBundled(OPENBLAS);
            library = OpenBlasSettings.during(() -> load(OPENBLAS));
            library.getFunction("openblas_set_num_threads").invokeVoid(new Object[] {1});
        }
        return library;
    }

    /** ARPACK, which is not re-entrant. */
    public static synchronized NativeLibrary arpack() {
        openBlas();
        requireBundled(ARPACK);
        return load(ARPACK);
    }

    /**
     * The first of some libraries that the system has. It calls the bundled BLAS, whichever one it was linked to.
     *
     * @param debianPackage what to suggest installing if there is none
     */
    public static synchronized NativeLibrary system(List<String> names, String title, String debianPackage) {
        openBlas();
        // Open MPI's components need its symbols to be global, and the same puts our BLAS ahead of the system's.
        Map<String, Integer> lazyAndGlobal = Map.of(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? 0x9 : 0x101);
        LOADED.computeIfAbsent(
                "global " + OPENBLAS,
                key -> NativeLibrary.getInstance(folder().resolve(OPENBLAS).toString(), lazyAndGlobal));
        UnsatisfiedLinkError failure = new UnsatisfiedLinkError();
        for (String name : names) {
            try {
                return LOADED.computeIfAbsent(name, key -> NativeLibrary.getInstance(key, lazyAndGlobal));
            } catch (UnsatisfiedLinkError e) {
                failure = e;
            }
        }
        throw new InputException(
                title + " cannot be loaded: there is no working library '" + names.get(0)
                        + "'. Install it (on Debian or Ubuntu: apt install " + debianPackage
                        + "), or add its folder to LD_LIBRARY_PATH.",
                failure);
    }

    private static void requireBundled(String name) {
        if (!Files.exists(folder().resolve(name))) {
            throw new SolverException("The class path has no " + name + " for " + PLATFORM
                    + ". Build Anechoic on this kind of machine, or with -Dnative.platform=" + PLATFORM + ".");
        }
    }

    /** Loads by full path and with private symbols, so that the system's own copy plays no part. */
    private static NativeLibrary load(String name) {
        int lazyAndLocal = Platform.isMac() ? 5 : 1;
        Map<String, Integer> options =
                Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, lazyAndLocal);
        try {
            return LOADED.computeIfAbsent(
                    name, key -> NativeLibrary.getInstance(folder().resolve(key).toString(), options));
        } catch (UnsatisfiedLinkError e) {
            throw new SolverException(
                    "Cannot load " + folder().resolve(name)
                            + ". Delete that folder, or set ANECHOIC_CACHE to one from which programs may run.",
                    e);
        }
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
