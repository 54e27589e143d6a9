package dev.anechoic.solvers.internal.cluster;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The processes that {@code mpirun} or {@code srun} started together, reached through Open MPI. */
public final class Ranks {
    private static final int THREAD_SERIALIZED = 2;
    private static volatile @Nullable Ranks joined;

    private final NativeLibrary library;
    private final Pointer world;
    private final int rank;
    private final int size;

    private Ranks() {
        library = NativeLibraries.system(List.of("libmpi.so.40", "mpi"), "Open MPI", "openmpi-bin");
        try {
            world = library.getGlobalVariableAddress("ompi_mpi_comm_world");
        } catch (UnsatisfiedLinkError e) {
            throw new InputException(
                    "The MPI library " + library.getName() + " is not Open MPI, the only one that Anechoic can use.",
                    e);
        }
        // The JVM needs the signals that Open MPI would otherwise catch.
        NativeLibrary.getProcess().getFunction("setenv").invokeInt(new Object[] {"OMPI_MCA_opal_signal", "", 1});
        IntByReference answer = new IntByReference();
        call("MPI_Init_thread", Pointer.NULL, Pointer.NULL, THREAD_SERIALIZED, answer);
        call("MPI_Comm_rank", world, answer);
        rank = answer.getValue();
        call("MPI_Comm_size", world, answer);
        size = answer.getValue();
    }

    /** Joins the others, if this process was started as one of several. Every one of them must call it. */
    public static synchronized Optional<Ranks> join() {
        boolean several = Stream.of(
                        "OMPI_COMM_WORLD_SIZE",
                        "PMI_SIZE",
                        System.getenv("PMIX_RANK") == null ? "PMI_SIZE" : "SLURM_STEP_NUM_TASKS")
                .map(System::getenv)
                .anyMatch(count -> count != null && !count.equals("1"));
        if (joined == null && several) {
            joined = new Ranks();
        }
        return current();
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
        call("MPI_Ibarrier", world, request);
        await(request);
    }

    /** Overwrites the bytes with those of rank 0. Every rank must call it, with as many. */
    public synchronized void broadcast(byte[] bytes) {
        try (Memory buffer = new Memory(bytes.length)) {
            buffer.write(0, bytes, 0, bytes.length);
            PointerByReference request = new PointerByReference();
            call(
                    "MPI_Ibcast",
                    buffer,
                    bytes.length,
                    library.getGlobalVariableAddress("ompi_mpi_byte"),
                    0,
                    world,
                    request);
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
        call("MPI_Abort", world, status);
    }

    /** Sleeps between looks, where a blocking call would keep a core busy. */
    private void await(PointerByReference request) {
        IntByReference done = new IntByReference();
        for (long pause = 20_000; done.getValue() == 0; pause = Math.min(2 * pause, 2_000_000)) {
            call("MPI_Test", request, done, Pointer.NULL);
            LockSupport.parkNanos(done.getValue() == 0 ? pause : 0);
        }
    }

    private void call(String function, @Nullable Object... arguments) {
        int status = library.getFunction(function).invokeInt(arguments);
        if (status != 0) {
            throw new SolverException(function + " failed with MPI's error " + status + ".");
        }
    }
}
