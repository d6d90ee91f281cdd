package dev.wend.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.wend.model.Bounds;
import dev.wend.model.Problem;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from other systems and other countries. */
class ForeignFilesTest {
    private static final String MAP = "height 1\nwidth 3\nmap\n.@.\n";

    @TempDir
    Path folder;

    private Problem read(String name, String text, String encoding) throws IOException {
        return ProblemFiles.read(Files.write(folder.resolve(name), text.getBytes(encoding)));
    }

    private Problem read(String text) throws IOException {
        return read("p.yaml", text, "UTF-8");
    }

    private static String onMap(String path) {
        return ProblemFilesTest.CLEAN.replace("bounds: [0, 0, 16, 12]", "map: " + path);
    }

    private void writeMap(String name) throws IOException {
        assumeTrue(
                Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"))
                        .newEncoder()
                        .canEncode(name),
                "this locale cannot spell the file's name");
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), MAP);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, Büro é",
        "windows-1250, Łódź ť",
        "windows-1251, склад",
        "windows-1254, İş",
        "windows-31j, 倉庫ソ",
        "GBK, 仓库",
        "x-windows-949, 창고",
        "IBM850, Büro"
    })
    void readsCommentsAndPathsInAnyCodePage(String encoding, String name) throws IOException {
        ProblemFilesTest.assertSame(
                read("p.yaml", "# " + name + "\n" + ProblemFilesTest.CLEAN, encoding), read(ProblemFilesTest.CLEAN));
        writeMap(name + "/a.map");
        assertThat(read("p.yaml", onMap(name + "\\a.map"), encoding).world().bounds())
                .isEqualTo(new Bounds(0, 0, 3, 1));
    }

    @Test
    void namesTheCodePageWhereItBreaksTheSyntax() {
        assertThatThrownBy(() -> read("p.json", "{\"name\": \"ソ\"}", "windows-31j"))
                .hasMessageContainingAll("not UTF-8", "p.json:1:");
    }

    @ParameterizedTest
    @CsvSource({"my maps/hall.map, My Maps\\HALL.Map", "café.map, café.map"})
    void findsAFileWhoseNameDiffersInCaseOrComposition(String saved, String typed) throws IOException {
        writeMap(java.text.Normalizer.normalize(saved, java.text.Normalizer.Form.NFD));
        assertThat(read(onMap(typed)).world().map()).isPresent();
    }

    @Test
    void doesNotGuessBetweenFiles() throws IOException {
        writeMap("hall.map");
        assertThatThrownBy(() -> read(onMap("C:\\maps\\hall.map")))
                .hasMessageContainingAll("there is no file", "write 'hall.map'");
        assertThatThrownBy(() -> read(onMap("\"a\\0b\"")))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("control");
        assumeTrue(!Files.exists(folder.resolve("Hall.map")), "this file system ignores letter case");
        writeMap("Hall.map");
        assertThatThrownBy(() -> read(onMap("HALL.map"))).hasMessageContainingAll("may mean", "Hall.map", "hall.map");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [0.5, 0.25] | [0,5; 0,25]
            [0.5, 0.25] | [0.5;0.25]
            [1, 1, 0] | [1,0; 1; 0,0deg]
            [0, 0, 16, 12] | [0; 0; 1,6e1; 12]
            """)
    void readsSemicolonsWithDecimalCommas(String clean, String other) throws IOException {
        ProblemFilesTest.assertSame(read(ProblemFilesTest.CLEAN.replace(clean, other)), read(ProblemFilesTest.CLEAN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[1, 1; 0]", "[1.5,1; 0; 0]", "[1; ; 0]"})
    void refusesAMixtureOfSeparators(String start) {
        assertThatThrownBy(() -> read(ProblemFilesTest.CLEAN.replace("[1, 1, 0]", start)))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining("start");
    }

    @Test
    void readsWellKnownTextWithNoBreakSpaces() throws IOException {
        String text = ProblemFilesTest.CLEAN.replace(
                "circle: {center: [8, 3], radius: 0.5}", "wkt: POLYGON ((0 0, 1 0, 0 1, 0 0))");
        ProblemFilesTest.assertSame(read(text.replace(' ', (char) 0xA0)), read(text));
    }
}
