package dev.anechoic.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import org.junit.jupiter.api.Test;

class ProgressTest {
    @Test
    void tellsTheTimeLeftFromThePaceAfterTheFirstStep() {
        StringWriter told = new StringWriter();
        double[] now = {0};
        Progress progress =
                new Progress(new Console(new PrintWriter(Writer.nullWriter()), new PrintWriter(told)), () -> now[0]);
        for (int step = 1; step <= 10; step++) {
            now[0] += step == 1 ? 100 : 10;
            progress.reached(step / 10.0, "Step " + step);
        }
        assertThat(told.toString().lines())
                .contains("Step 1 (10%)", "Step 4 (40%), about 60 s left")
                .hasSize(9);
    }
}
