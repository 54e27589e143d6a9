package dev.anechoic.solvers.internal.cluster;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The processes that {@code mpirun} or {@code srun} started together, reached through Open MPI or MPICH. */
public final class Ranks {
    private static final int THREAD_SERIALIZED = 2;
    private static final String INIT = "MPI_Init_thread";
    private static final String OPEN_MPI_SIZE = "OMPI_COMM_WORLD_SIZE";
    private static final String MPICH_SIZE = "PMI_SIZE";
    private static final String SLURM_SIZE = "SLURM_STEP_NUM_TASKS";
    private static volatile @Nullable Ranks joined;

    private final NativeLibrary library;
    private final Handles handles;
    private final int rank;
    private final int size;

    private Ranks(int launched) {
        // The JVM needs the signals that MPI and its transports would otherwise catch.
        Map.of("OMPI_MCA_opal_signal", "", "UCX_ERROR_SIGNALS", "", "HFI_NO_BACKTRACE", "1", "IPATH_NO_BACKTRACE", "1")
                .forEach(NativeLibraries::setVariable);
        library = NativeLibraries.system(
                System.getenv(OPEN_MPI_SIZE) == null && System.getenv(MPICH_SIZE) != null
                        ? List.of("libmpi.so.12", "libmpich.so.12", "libmpi.so.40", "mpi")
                        : List.of("libmpi.so.40", "libmpi.so.12", "libmpich.so.12", "mpi"),
                foldersOfLauncher(),
                INIT,
                "MPI",
                "Open MPI or MPICH");
        handles = Handles.of(library);
        IntByReference answer = new IntByReference();
        call(INIT, Pointer.NULL, Pointer.NULL, THREAD_SERIALIZED, answer);
        call("MPI_Comm_rank", handles.world, answer);
        rank = answer.getValue();
        call("MPI_Comm_size", handles.world, answer);
        size = answer.getValue();
        if (size != launched) {
            call("MPI_Finalize");
            throw InputException.of(
                    "The launcher started %d processes, but %s counts %d, so it belongs to another MPI. Set ANECHOIC_LIBRARIES to the folder of the launcher's own libmpi.",
                    launched, library.getFile(), size);
        }
    }

    /** Joins the others, if this process was started as one of several. Every one of them must call it. */
    public static synchronized Optional<Ranks> join() {
        int launched = Stream.of(
                        OPEN_MPI_SIZE, MPICH_SIZE, System.getenv("PMIX_RANK") == null ? MPICH_SIZE : SLURM_SIZE)
                .map(System::getenv)
                .filter(count -> count != null && count.matches("\\d{1,9}"))
                .findFirst()
                .map(Integer::parseInt)
                .orElse(1);
        if (joined == null && launched > 1) {
            joined = new Ranks(launched);
        }
        return current();
    }

    /** Where the MPI that started this process keeps its libraries, if it lies in a folder of its own. */
    private static List<Path> foldersOfLauncher() {
        return Stream.iterate(
                        ProcessHandle.current().parent(),
                        Optional::isPresent,
                        child -> child.flatMap(ProcessHandle::parent))
                .flatMap(ancestor -> ancestor.flatMap(process -> process.info().command()).stream())
                .map(Path::of)
                .filter(program -> String.valueOf(program.getFileName()).matches("(mpi|orte|prte|hydra).*"))
                .flatMap(program -> Stream.of("lib", "lib64")
                        .map(name -> program.resolveSibling("../" + name).normalize()))
                .toList();
    }

    /** A library that uses MPI, from beside this job's. One that was built for another MPI would crash, and is refused. */
    public NativeLibrary load(String name, String function, String title, String packages) {
        List<Path> beside =
                Stream.ofNullable(library.getFile().toPath().getParent()).toList();
        NativeLibrary other = NativeLibraries.system(List.of(name), beside, function, title, packages);
        if (!NativeLibraries.has(other, INIT)
                || Pointer.nativeValue(other.getFunction(INIT)) != Pointer.nativeValue(library.getFunction(INIT))) {
            throw InputException.of(
                    "%s was not built for this job's MPI, %s. Install %s for that one.",
                    other.getFile(), library.getFile(), title);
        }
        return other;
    }

    /** The job that this process has joined, if any. */
    public static Optional<Ranks> current() {
        return Optional.ofNullable(joined);
    }

    /** This process's number, from 0. */
    public int rank() {
        return rank;
    }

    public int size() {
        return size;
    }

    /** Returns once every rank has called it. */
    public synchronized void barrier() {
        PointerByReference request = new PointerByReference();
        call("MPI_Ibarrier", handles.world, request);
        await(request);
    }

    /** Overwrites the bytes with those of rank 0. Every rank must call it, with as many. */
    public synchronized void broadcast(byte[] bytes) {
        try (Memory buffer = new Memory(bytes.length)) {
            buffer.write(0, bytes, 0, bytes.length);
            PointerByReference request = new PointerByReference();
            call("MPI_Ibcast", buffer, bytes.length, handles.bytes, 0, handles.world, request);
            await(request);
            buffer.read(0, bytes, 0, bytes.length);
        }
    }

    /** Leaves the job in good order. Every rank must call it before it ends. */
    public synchronized void finish() {
        joined = null;
        call("MPI_Finalize");
    }

    /** Ends every rank at once, so that none waits for one that has failed. */
    public void abort(int status) {
        call("MPI_Abort", handles.world, status);
    }

    /** Sleeps between looks, where a blocking call would keep a core busy. */
    private void await(PointerByReference request) {
        IntByReference done = new IntByReference();
        for (long pause = 20_000; done.getValue() == 0; pause = Math.min(2 * pause, 2_000_000)) {
            call("MPI_Test", request, done, handles.noStatus);
            LockSupport.parkNanos(done.getValue() == 0 ? pause : 0);
        }
    }

    private void call(String function, @Nullable Object... arguments) {
        int status = library.getFunction(function).invokeInt(arguments);
        if (status != 0) {
            throw new SolverException(function + " failed with MPI's error " + status + ".");
        }
    }

    /** MPI's constants. Open MPI's are addresses; those of MPICH, and of the MPIs that share its binary interface, are numbers. */
    private record Handles(
            Object world, Object bytes, @Nullable Pointer noStatus) {
        static Handles of(NativeLibrary library) {
            return NativeLibraries.has(library, "ompi_mpi_comm_world")
                    ? new Handles(
                            library.getGlobalVariableAddress("ompi_mpi_comm_world"),
                            library.getGlobalVariableAddress("ompi_mpi_byte"),
                            null)
                    : new Handles(0x44000000, 0x4c00010d, Pointer.createConstant(1));
        }
    }
}
