package dev.anechoic.meshio.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.solvers.support.InputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "windows-1252,false"
    })
    void decodesEachEncodingAndLineEnd(String charset, boolean marked) {
        byte[] bytes = ((marked ? "\uFEFF" : "") + "Gehäuse\r\n20 °C\rend\n").getBytes(Charset.forName(charset));
        assertThat(TextFiles.decode(bytes)).isEqualTo("Gehäuse\n20 °C\nend\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000", "1e3", "1.0D+03", "+1000.", ".1d4", " 1E3 "})
    void readsNumbersAsProgramsWriteThem(String word) {
        assertThat(TextFiles.number(word)).hasValue(1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1,5", "NaN", "1e999", "1d", "1f", "0x10", "."})
    void refusesWhatIsNotAFiniteNumber(String word) {
        assertThat(TextFiles.number(word)).isEmpty();
    }

    @Test
    void saysWhyAFileCannotBeRead(@TempDir Path folder) {
        assertThatThrownBy(() -> TextFiles.read(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is a folder");
        assertThatThrownBy(() -> TextFiles.read(folder.resolve("a.csv")))
                .hasMessageContaining("a.csv: there is no such file");
    }
}
