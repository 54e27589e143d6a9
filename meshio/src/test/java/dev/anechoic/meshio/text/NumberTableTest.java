package dev.anechoic.meshio.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTableTest {
    @TempDir
    Path folder;

    private Path file(String text, Charset encoding) throws IOException {
        return Files.writeString(
                folder.resolve("table.csv"), text.replace("/", "\n").replace("~", "\t"), encoding);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,z/0.5,1,2/1000,-4,0.25",
                "0.5,1,2/1e3,-4,.25/",
                "0.5 1 2/  1.0D+03  -4  0.25",
                "\uFEFFX, Y, Z \r/0.5, 1, 2\r//,,/1000,-4,0.25,/",
                "Mikrofone für Lauf 3//x;y;z/0,5;1;2/1000;-4;0,25/;;",
                "sep=;/\"x\";\"y\";\"z\"/\"0,5\";1;2/1000;-4;0,25",
                "x~y~z/0,5~1~2/1000~-4~0,25",
                "name,z,y,x/\"front, left\",2,1,0.5/back,0.25,-4,1000",
                "x [mm],y (m),z_cm/500,1,200/1e6,-4,25",
                "x,y,z/mm,m,m/500,1,2/1e6,-4,0.25",
                "x,y,z,name/mm,m,m,/500,1,2,a/1e6,-4,0.25,b",
                "# 2 points/# x,y,z/0.5,1,2/# the next/1000,-4,0.25"
            })
    void readsTheSamePointsHoweverTheyAreSaved(String text) throws IOException {
        for (Charset encoding : List.of(
                StandardCharsets.UTF_8,
                text.startsWith("\uFEFF") ? StandardCharsets.UTF_16LE : Charset.forName("windows-1252"))) {
            assertThat(NumberTable.read(file(text, encoding)).points().toArray(double[][]::new))
                    .isDeepEqualTo(new double[][] {{0.5, 1, 2}, {1000, -4, 0.25}});
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,y/0,5,1,5/2,5,3,5 | decimal commas
            x;y/1.000;2/3;4 | thousands separator
            x;y/1.000;2,5/3;4 | one decimal mark
            x,y/1,2/3,abc/5,6 | :3: Column 2 holds 'abc'
            x,y/abc,2/3,4 | :2: Column 1 holds 'abc'
            x,y,z/1,2,3/4,5 | :3: Column 3 holds nothing
            x,y/1,NaN/3,4 | finite number
            x,y/#REF!,2/3,4 | :2: Column 1 holds '#REF!'
            x,y,z | no table of numbers
            """)
    void refusesWhatIsBrokenOrAmbiguous(String text, String words) {
        assertThatThrownBy(() ->
                        NumberTable.read(file(text, StandardCharsets.UTF_8)).points())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void aHeaderWithUnitsAfterSlashesIsNoRowOfUnits() throws IOException {
        Path file = Files.writeString(folder.resolve("points.csv"), "Microphones, left\nx/mm,y/mm\n500,250\n");
        assertThat(NumberTable.read(file).points()).containsExactly(new double[] {0.5, 0.25});
    }

    @Test
    void aSignalsColumnsMayComeInAnyOrderAndBesideRemarks() throws IOException {
        Path file = Files.writeString(folder.resolve("signal.csv"), "force [N],note,Time [ms]\n1,on,0\n3,off,500\n");
        assertThat(NumberTable.read(file).points()).containsExactly(new double[] {0, 1}, new double[] {0.5, 3});
    }

    @Test
    void aPropertyIsLinearOnItsGridAndStopsAtItsEdge() throws IOException {
        Property product = PropertyTable.read(
                file("frequency [kHz],x,re,im/2,1,2000,1/1,0,0,1/1,1,1000,1/2,0,0,1", StandardCharsets.UTF_8));
        Complex omega = new Complex(2 * Math.PI * 1500);
        assertThat(product.at(new double[] {0.2, 9, 9}, omega)
                        .subtract(new Complex(300, 1))
                        .norm())
                .isLessThan(1e-10);
        assertThatThrownBy(() -> product.at(new double[] {1.1, 0, 0}, omega))
                .hasMessageContaining("covers x from 0 to 1");
        assertThatThrownBy(() -> PropertyTable.read(file("x,y,value/0,0,1/1,0,1/0,1,1", StandardCharsets.UTF_8)))
                .hasMessageContaining("leaves one out");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "kPa s/m|1e3",
                "MRayl|1e6",
                "Pa·s/m|1",
                "N s m^-3|1",
                "g/cm³|1e3",
                "N/mm2|1e6",
                "mPa|1e-3",
                "MPa|1e6",
                "msec|1e-3",
                "inch|0.0254",
                "Millimetres|1e-3",
                "%|0.01"
            })
    void unitsAreConverted(String unit, double factor) throws IOException {
        List<String> doubts = new ArrayList<>();
        NumberTable table = NumberTable.read(
                Files.writeString(folder.resolve("units.csv"), "f (rad/s),value [" + unit + "]\n6.2831853,2\n"),
                doubts::add);
        assertThat(table.column("value")[0] / factor).isCloseTo(2, within(1e-12));
        assertThat(table.column("f")[0]).isCloseTo(1, within(1e-7));
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mic,pos_x,pos_y/7,1200.5,0.1",
                "Y coord,X coord/0.1,1200.5",
                "y_cm,x in km/10,1.2005",
                "x,y/\"1,200.5\",0.1"
            })
    void coordinatesAreFoundByTheirUsualNames(String text) throws IOException {
        List<String> doubts = new ArrayList<>();
        assertThat(NumberTable.read(file(text, StandardCharsets.UTF_8), doubts::add)
                        .points()
                        .get(0))
                .containsExactly(new double[] {1200.5, 0.1}, within(1e-9));
        assertThat(doubts).isEmpty();
    }

    @Test
    void aCommaThatMayBeADecimalMarkIsNamed() throws IOException {
        Path table = file("x,y/\"1,200\",3", StandardCharsets.UTF_8);
        assertThatThrownBy(() -> NumberTable.read(table)).hasMessageContaining("'1,200'");
    }
}
