package dev.anechoic.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.fem.model.Log;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class HeartbeatTest {
    @Test
    @Timeout(60)
    void aSilentStageIsNamedWithItsCountEvenInATrial() {
        StringWriter told = new StringWriter();
        Console console = new Console(new PrintWriter(new StringWriter()), new PrintWriter(told, true));
        Log log = console.log();
        Log trial = log.forTrial();
        trial.advance(3, 40);
        trial.run("eigenvalues", () -> {
            try (Heartbeat unused = new Heartbeat(console, log, 1)) {
                while (!told.toString().contains("...")
                        && !Thread.currentThread().isInterrupted()) {
                    LockSupport.parkNanos(1_000_000);
                }
            }
        });
        assertThat(told.toString()).startsWith("Finding eigenvalues: 3 of 40 done (");
    }
}
