package dev.anechoic.fem.model;

import dev.anechoic.solvers.support.Text;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What a run has to say besides its results: warnings, notes, the options as resolved, and times. It is thread-safe. */
public final class Log {
    private static final int MOST_PLACES = 60;
    private static final Activity IDLE = new Activity("", 0, 0);

    private final Consumer<String> listener;
    private final Consumer<String> narrator;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, List<double[]>> places = new LinkedHashMap<>();
    private final Map<String, Object> resolved = new LinkedHashMap<>();
    private final Map<String, Double> seconds = new LinkedHashMap<>();

    private final Deque<String> running = new ArrayDeque<>();
    private Activity count = IDLE;
    private Log timekeeper = this;

    /** A log that only collects. */
    public Log() {
        this(warning -> {});
    }

    /** A log that also passes on each new warning as it comes. */
    public Log(Consumer<String> listener) {
        this(listener, line -> {});
    }

    /** A log that also passes each new note, and each line of progress, to a narrator. */
    public Log(Consumer<String> listener, Consumer<String> narrator) {
        this.listener = listener;
        this.narrator = narrator;
    }

    /** Adds something that was found or done and that casts no doubt on the answer, unless it was said before. */
    public synchronized void note(String format, Object... values) {
        String note = Text.format(format, values);
        if (notes.add(note)) {
            narrator.accept(note);
        }
    }

    /** Says what a long stage is doing. It is not kept. */
    public synchronized void progress(String format, Object... values) {
        narrator.accept(Text.format(format, values));
    }

    /** Adds a warning, unless it was given before. */
    public synchronized void warn(String format, Object... values) {
        String warning = Text.format(format, values);
        if (warnings.add(warning)) {
            listener.accept(warning);
        }
    }

    /** Adds a warning about some points of the model, which a report marks. */
    public synchronized void warnAt(List<double[]> points, String format, Object... values) {
        int stride = 1 + (points.size() - 1) / MOST_PLACES;
        places.putIfAbsent(
                Text.format(format, values),
                IntStream.range(0, points.size())
                        .filter(i -> i % stride == 0)
                        .mapToObj(points::get)
                        .toList());
        warn(format, values);
    }

    /** The points of each warning that has some; of very many, an even sample. */
    public synchronized Map<String, List<double[]>> places() {
        return new LinkedHashMap<>(places);
    }

    /** Records what was chosen for a study key, such as {@code exterior.outer.layers}: a number, string or list. */
    public synchronized void resolve(String key, Object value) {
        resolved.put(key, value);
    }

    /** Does some work and adds its time to a stage. */
    public <T> T time(String stage, Supplier<T> work) {
        long start = System.nanoTime();
        synchronized (timekeeper) {
            timekeeper.running.add(stage);
        }
        try {
            T result = work.get();
            synchronized (timekeeper) {
                timekeeper.seconds.merge(stage, (System.nanoTime() - start) * 1e-9, Double::sum);
            }
            return result;
        } finally {
            synchronized (timekeeper) {
                timekeeper.running.removeLastOccurrence(stage);
            }
        }
    }

    /** Counts the parts of a long search that are done, for {@link #activity}. */
    public void advance(int done, int total) {
        synchronized (timekeeper) {
            timekeeper.count = done < total ? new Activity("", done, total) : IDLE;
        }
    }

    /** What the run is doing now. */
    public synchronized Activity activity() {
        return new Activity(running.isEmpty() ? "" : running.getLast(), count.done, count.total);
    }

    /** Does some work that has no result, and adds its time to a stage. */
    public void run(String stage, Runnable work) {
        time(stage, () -> {
            work.run();
            return stage;
        });
    }

    /** A log for a trial, which keeps its findings to itself but adds its times to this one. */
    public Log forTrial() {
        Log trial = new Log();
        trial.timekeeper = timekeeper;
        return trial;
    }

    /** Takes over what another log has said and resolved. */
    public void addFindings(Log other) {
        Map<String, List<double[]>> marked = other.places();
        for (String warning : other.warnings()) {
            Optional.ofNullable(marked.get(warning))
                    .ifPresentOrElse(points -> warnAt(points, "%s", warning), () -> warn("%s", warning));
        }
        other.notes().forEach(note -> note("%s", note));
        other.resolved().forEach(this::resolve);
    }

    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized Map<String, Object> resolved() {
        return new LinkedHashMap<>(resolved);
    }

    /** The time of each stage, in the order that they began. */
    public synchronized Map<String, Double> seconds() {
        return new LinkedHashMap<>(seconds);
    }

    /** The stage that began last, or an empty name; with its parts, if they are counted. */
    public record Activity(String stage, int done, int total) {}
}
