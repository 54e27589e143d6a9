package dev.anechoic.solvers.support;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The memory that is left for work off the Java heap. */
public final class Memory {
    private static final String PROPERTY = "anechoic.memory";
    /** Smaller needs are not worth asking the system about. */
    private static final long SMALL = 32 << 20;

    private Memory() {}

    /**
     * The bytes that the machine, or the container, can still give. The system property {@code
     * anechoic.memory}, in bytes or like {@code 2g}, replaces the figure.
     */
    public static long available() {
        String given = System.getProperty(PROPERTY);
        if (given != null) {
            return parse(given);
        }
        long free = 1024 * number(Path.of("/proc/meminfo"), "MemAvailable:");
        if (free < 0) {
            // Other systems count their file cache as used, so their free figure is far too low.
            return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                    .getTotalMemorySize();
        }
        // Under 'ulimit -v', what Java has reserved counts too.
        long addresses = number(Path.of("/proc/self/limits"), "Max address space");
        if (addresses >= 0) {
            free = Math.min(free, Math.max(0, addresses - 1024 * number(Path.of("/proc/self/status"), "VmSize:")));
        }
        return Math.min(free, leftInControlGroups(Path.of("/sys/fs/cgroup"), lines(Path.of("/proc/self/cgroup"))));
    }

    /**
     * Refuses work that would not fit.
     *
     * @param work the start of a sentence, such as "Factorising 1000 unknowns"
     * @throws InputException if fewer bytes are available
     */
    public static void require(long bytes, String work) {
        if (bytes < SMALL && System.getProperty(PROPERTY) == null) {
            return;
        }
        long available = available();
        if (bytes > available) {
            throw InputException.of(
                    "%s needs %s GB of memory, but only %s GB is available. Use a coarser mesh, a lower order or"
                            + " a symmetry plane, or the solver mumps with out_of_core.",
                    work, Text.number(bytes / 1e9), Text.number(available / 1e9));
        }
    }

    private static long parse(String text) {
        Matcher size = Pattern.compile("(\\d+(?:\\.\\d+)?) *([kmgt]?)b?")
                .matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!size.matches()) {
            throw InputException.of(
                    "%s is '%s'. Give a number of bytes, or a size such as 500m or 2g.", PROPERTY, text);
        }
        int power = size.group(2).isEmpty() ? 0 : 1 + "kmgt".indexOf(size.group(2));
        return (long) Math.scalb(Double.parseDouble(size.group(1)), 10 * power);
    }

    /** The least room under the limit of this process's group or of any above it, in either version's files. */
    static long leftInControlGroups(Path mount, List<String> memberships) {
        long left = Long.MAX_VALUE;
        for (String membership : memberships) {
            String[] fields = membership.split(":", 3);
            boolean unified = fields.length == 3 && fields[1].isEmpty();
            if (unified || (fields.length == 3 && fields[1].equals("memory"))) {
                Path root = mount.resolve(fields[1]);
                Path group = Path.of(root + fields[2]);
                for (; group != null && group.startsWith(root); group = group.getParent()) {
                    long limit = number(group.resolve(unified ? "memory.max" : "memory.limit_in_bytes"), "");
                    if (limit >= 0) {
                        long used = number(group.resolve("memory.stat"), unified ? "anon " : "total_rss ");
                        left = Math.min(left, Math.max(0, limit - Math.max(0, used)));
                    }
                }
            }
        }
        return left;
    }

    /** The number after a label at the start of a line, or -1 if there is none. */
    private static long number(Path file, String label) {
        for (String line : lines(file)) {
            if (line.startsWith(label)) {
                try {
                    return Long.parseLong(line.substring(label.length()).strip().split("\\s", 2)[0]);
                } catch (NumberFormatException unlimited) {
                    return -1;
                }
            }
        }
        return -1;
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException absent) {
            return List.of();
        }
    }
}
