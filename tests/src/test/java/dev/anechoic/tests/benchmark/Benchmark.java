package dev.anechoic.tests.benchmark;

import java.io.IOException;
import java.nio.file.Path;

/** One piece of work, measured beside its baseline. */
public interface Benchmark {
    /** @param folder an empty one for scratch files */
    void run(Figures figures, Path folder) throws IOException;
}
