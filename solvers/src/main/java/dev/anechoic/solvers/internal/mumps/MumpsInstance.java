package dev.anechoic.solvers.internal.mumps;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import dev.anechoic.solvers.internal.cluster.Ranks;
import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.support.Parallel;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One instance of MUMPS, with its controls numbered from 1 as in its manual. While other ranks serve, rank 0 has them
 * repeat each call. MUMPS has global state, so calls take turns.
 */
public final class MumpsInstance implements AutoCloseable {
    static final int ANALYSE = 1;
    static final int FACTORISE = 2;
    static final int SOLVE = 3;
    private static final int START = -1;
    private static final int END = -2;
    private static final int DISMISS = 0;
    private static final int ALL_RANKS = -987654;
    private static final int MESSAGE_BYTES = 16 + 256;
    /** For less work than this, the threads of BLAS spend longer waiting than they save. */
    private static final double THREADED_OPERATIONS = 2e10;

    private static final Object TURN = new Object();

    /** The instances that are alive, by number. */
    private static final Map<Integer, MumpsInstance> ALIVE = new HashMap<>();

    private static @Nullable Ranks served;
    private static int made;

    private final Memory structure = new Memory(StructLayout.ROOM);
    private final Map<String, Memory> arrays = new HashMap<>();
    private final Function entry;
    private final int number;
    private final boolean real;
    private final boolean symmetric;
    private final byte[] scratch;

    /** Any serves for the first members, until MUMPS has started and told its version. */
    private StructLayout layout = StructLayout.UNTIL_5_6;

    private MumpsInstance(int number, boolean real, boolean symmetric, byte[] scratch, boolean distributed) {
        this.number = number;
        this.real = real;
        this.symmetric = symmetric;
        this.scratch = scratch;
        String name = real ? "dmumps" : "zmumps";
        String function = name + "_c";
        entry = (distributed
                        ? Ranks.current()
                                .orElseThrow()
                                .load(
                                        name,
                                        function,
                                        "MUMPS for MPI",
                                        "libmumps-dev (Debian) or mumps-mpi (conda-forge)")
                        : NativeLibraries.system(
                                List.of(name + "_seq"),
                                List.of(),
                                function,
                                "MUMPS",
                                "libmumps-seq-dev (Debian) or mumps-seq (conda-forge)"))
                .getFunction(function);
        structure.clear();
        set("sym", symmetric ? 2 : 0);
        set("par", 1);
        set("comm_fortran", ALL_RANKS);
        run(START);
        layout = StructLayout.recognise(structure.getByteArray(0, StructLayout.ROOM));
        for (int stream = 1; stream <= 4; stream++) {
            control(stream, 0);
        }
        structure.write(layout.of("ooc_tmpdir"), scratch, 0, scratch.length);
        ALIVE.put(number, this);
    }

    /** Starts an instance whose out-of-core files, if any, go in a folder. */
    static MumpsInstance start(boolean real, boolean symmetric, String scratch) {
        synchronized (TURN) {
            return new MumpsInstance(
                    ++made,
                    real,
                    symmetric,
                    Arrays.copyOf(scratch.getBytes(StandardCharsets.UTF_8), 256),
                    served != null);
        }
    }

    /** Has rank 0 do some work, while the others take part in every instance that it starts. */
    public static void acrossRanks(Ranks ranks, Runnable work) {
        if (ranks.rank() > 0) {
            serve(ranks);
            return;
        }
        synchronized (TURN) {
            served = ranks;
        }
        work.run();
        synchronized (TURN) {
            List.copyOf(ALIVE.values()).forEach(MumpsInstance::close);
            ranks.broadcast(ByteBuffer.allocate(MESSAGE_BYTES).putInt(DISMISS).array());
            served = null;
        }
    }

    private static void serve(Ranks ranks) {
        while (true) {
            ByteBuffer message = ByteBuffer.allocate(MESSAGE_BYTES);
            ranks.broadcast(message.array());
            int job = message.getInt();
            int number = message.getInt();
            if (job == DISMISS) {
                return;
            }
            if (job == START) {
                ALIVE.put(
                        number,
                        new MumpsInstance(
                                number,
                                message.getInt() == 1,
                                message.getInt() == 1,
                                Arrays.copyOfRange(message.array(), 16, MESSAGE_BYTES),
                                true));
            } else if (job == END) {
                Objects.requireNonNull(ALIVE.get(number)).close();
            } else {
                Objects.requireNonNull(ALIVE.get(number)).run(job);
            }
        }
    }

    /** Runs a phase, and returns INFOG(1), which is negative after a failure. */
    int run(int job) {
        synchronized (TURN) {
            if (served != null) {
                served.broadcast(ByteBuffer.allocate(MESSAGE_BYTES)
                        .putInt(job)
                        .putInt(number)
                        .putInt(real ? 1 : 0)
                        .putInt(symmetric ? 1 : 0)
                        .put(scratch)
                        .array());
            }
            set("job", job);
            Function threads = NativeLibraries.openBlas().getFunction("openblas_set_num_threads");
            threads.invokeVoid(
                    new Object[] {job == FACTORISE && measure(1) > THREADED_OPERATIONS ? Parallel.threads() : 1});
            entry.invokeVoid(new Object[] {structure});
            threads.invokeVoid(new Object[] {1});
            return info(1);
        }
    }

    void set(String member, int value) {
        structure.setInt(layout.of(member), value);
    }

    void entryCount(long count) {
        structure.setLong(layout.of("nnz"), count);
    }

    /** Points a member at a new array, which lives until it is replaced or the instance ends. */
    Memory array(String member, long bytes) {
        Memory array = new Memory(Math.max(8, bytes));
        structure.setPointer(layout.of(member), array);
        Memory earlier = arrays.put(member, array);
        if (earlier != null) {
            earlier.close();
        }
        return array;
    }

    /** Sets ICNTL. */
    void control(int index, int value) {
        structure.setInt(layout.of("icntl") + 4L * (index - 1), value);
    }

    /**
     * Has the low-rank blocks cut from consecutive unknowns, by KEEP(482). Otherwise MUMPS 5.5 asks SCOTCH to cut them,
     * with a graph that it has not initialised, and SCOTCH 7 crashes on that.
     */
    void cutBlocksInOrder() {
        structure.setInt(layout.of("keep") + 4L * 481, 3);
    }

    /** Sets CNTL. */
    void threshold(int index, double value) {
        structure.setDouble(layout.of("cntl") + 8L * (index - 1), value);
    }

    /** INFOG. */
    int info(int index) {
        return structure.getInt(layout.of("infog") + 4L * (index - 1));
    }

    /** RINFOG. */
    double measure(int index) {
        return structure.getDouble(layout.of("rinfog") + 8L * (index - 1));
    }

    @Override
    public void close() {
        synchronized (TURN) {
            if (ALIVE.remove(number) != null) {
                run(END);
                arrays.values().forEach(Memory::close);
                structure.close();
            }
        }
    }
}
