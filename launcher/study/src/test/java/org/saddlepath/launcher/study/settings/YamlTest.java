package org.saddlepath.launcher.study.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Setting;
import org.saddlepath.launcher.study.store.Json;

class YamlTest {
    private static Setting.Mapping read(String text) {
        return (Setting.Mapping) Yaml.read(text, "s.yaml");
    }

    @Test
    void scalarsStayAsTypedOnTheLineOfTheirKey() {
        Setting.Mapping study = read("# note\na: [1990-01, no, 1e3, 007]\nb:\n  c: 1\nd:\n");
        assertThat(study).hasToString("{a: [1990-01, no, 1e3, 007], b: {c: 1}, d: {}}");
        assertThat(study.entries().get("b").location()).hasToString("s.yaml:3");
    }

    @Test
    void readsAnchorsMergesAndJsonIndentedWithTabs() {
        assertThat(read("a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}")).hasToString("{a: {p: 1, q: 2}, b: {p: 1, q: 3}}");
        assertThat(read("{\n\t\"a\":\t[1,2]\n}")).hasToString("{a: [1, 2]}");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-8,false", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true", "UTF-16BE,false"})
    void readsWhatEditorsSave(String charset, boolean marked) {
        byte[] saved = ((marked ? "\uFEFF" : "") + "a: ä\r\nb: π\r").getBytes(Charset.forName(charset));
        assertThat(StudyText.decode(saved, "s.yaml")).isEqualTo("a: ä\nb: π\n");
    }

    @Test
    void readsSpacesPastedFromAWebPage() {
        assertThat(read("a:\n\u00A0\u00A0b:\u00A0[1,\u00A02]")).hasToString("{a: {b: [1, 2]}}");
    }

    @Test
    void refusesToGuessACodePage() {
        assertThatThrownBy(() -> StudyText.decode("a: 1\nb: ä".getBytes(StandardCharsets.ISO_8859_1), "s.yaml"))
                .hasMessageContainingAll("s.yaml:2", "Save the file as UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a: 1;b: 2;a: 3        | 3 | given twice, here and on line 1
            a:;\tb: 1             | 2 | holds a tab
            a: [1, 2;b: 3;c: 4    | 1 | Close each [
            a: 1;b: "x;c: 4       | 2 | Close the quote
            a: 1;---;b: 2         | 3 | second document
            a: !!java.io.File x   | 1 | no use for the tag
            a: &x [*x]            | 1 | no earlier anchor
            """)
    void errorsGiveLineAndRemedy(String lines, int line, String remedy) {
        assertThatThrownBy(() -> read(lines.replace(';', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("s.yaml:" + line + ":", remedy);
    }

    @Test
    void limitsAliasesAndDepth() {
        StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            bomb.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        assertThatThrownBy(() -> read(bomb.toString())).hasMessageContaining("a million values");
        assertThatThrownBy(() -> read("a: " + "[".repeat(5000))).hasMessageContaining("nested more than 64");
    }

    @Property(seed = "1", tries = 300)
    void jsonTextSurvives(@ForAll("words") List<String> words) {
        Setting read = read(Json.compact(Map.of("a", words))).entries().get("a");
        assertThat(((Setting.Sequence) read).items()).map(Setting::toString).isEqualTo(words);
    }

    @Property(seed = "2", tries = 3000)
    void anyTextIsReadOrRefusedWithItsFile(@ForAll("noise") String text) {
        try {
            assertThat(Yaml.read(text, "s.yaml").location().source()).isEqualTo("s.yaml");
        } catch (InputException e) {
            assertThat(e).hasMessageStartingWith("s.yaml");
        }
    }

    @Provide
    Arbitrary<List<String>> words() {
        return Arbitraries.strings()
                .withCharRange(' ', '~')
                .withChars("\t\näπ")
                .ofMaxLength(12)
                .list()
                .ofMaxSize(5);
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.strings()
                .withChars("ab1 \n\t:-[]{},&*!|>'\"#%?\\xU<")
                .ofMaxLength(24);
    }
}
