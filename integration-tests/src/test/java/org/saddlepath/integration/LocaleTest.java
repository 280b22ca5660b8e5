package org.saddlepath.integration;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.saddlepath.launcher.report.Console;
import org.saddlepath.launcher.report.Report;
import org.saddlepath.launcher.study.Study;

/** Results and messages are the same in every language and time zone. */
@Isolated
class LocaleTest {
    /** What reads the machine's language, time zone or character set. */
    private static final Pattern LOCAL = Pattern.compile(String.join(
            "|",
            "java\\.lang\\.String\\.(toLowerCase|toUpperCase|getBytes)\\(\\)",
            "java\\.lang\\.String\\.<init>\\(\\[B(, int, int)?\\)",
            "java\\.(lang\\.String|io\\.Print\\w+)\\.(format|printf)\\(java\\.lang\\.String,.*",
            "java\\.(text\\.\\w*(Format|Collator)|util\\.(Scanner|Formatter|Date|\\w*Calendar))\\..*",
            "java\\.time\\.format\\.DateTimeFormatter\\.ofPattern\\(java\\.lang\\.String\\)",
            "java\\.time\\.(Local|Zoned|Offset|Year)\\w*\\.now\\(\\)",
            "java\\.(util|time|nio)\\..*\\.(getDefault|systemDefault\\w*|defaultCharset)\\(.*"));

    private static final Pattern BOXING = Pattern.compile("java\\.lang\\.(Integer|Long|Double)\\.valueOf\\(.*");

    @TempDir
    Path folder;

    @Test
    void noCodeAsksTheMachine() {
        noClasses()
                .should()
                .callCodeUnitWhere(describe("depends on the machine's settings", LocaleTest::isLocal))
                .check(new ClassFileImporter()
                        .withImportOption(location -> !location.contains("test"))
                        .importPackages("org.saddlepath"));
    }

    /** Turkish has a dotless i, German a decimal comma, and Arabic its own digits. */
    @Test
    void aRunPrintsAndWritesTheSameEverywhere() throws IOException {
        Files.writeString(folder.resolve("m.MOD"), """
                VAR PI; VAREXO I; PARAMETERS RHO; RHO = 0.5;
                MODEL(LINEAR); PI = RHO * PI(-1) + I; END;
                SHOCKS; VAR I; STDERR 1234.5; END; VAROBS PI;
                ESTIMATED_PARAMS; RHO, 0.5, -1, 1; END;
                """);
        Files.writeString(
                folder.resolve("d.csv"), "TIME,pi\n30 APRIL 1990,1500.5\n31 MAY 1990,900\n30 JUNE 1990,-20\n");
        Files.writeString(
                folder.resolve("s.yaml"),
                "model: m.MOD\ndata: d.csv\ntasks: [{estimate: {estimator: ml}}, {irf: {id: IRF, draws: 20}}, data]");
        Map<String, String> expected = runIn("en-US", "UTC");
        assertThat(expected).containsKey("results.json").hasSizeGreaterThan(5);
        for (List<String> place : List.of(
                List.of("tr-TR", "Pacific/Kiritimati"),
                List.of("de-DE", "Pacific/Pago_Pago"),
                List.of("ar-EG", "Asia/Kathmandu"))) {
            Map<String, String> found = runIn(place.get(0), place.get(1));
            expected.forEach(
                    (name, text) -> assertThat(found.getOrDefault(name, "").lines())
                            .as("%s in %s", name, place)
                            .containsExactlyElementsOf(text.lines().toList()));
        }
    }

    private Map<String, String> runIn(String language, String zone) throws IOException {
        Locale usualLocale = Locale.getDefault();
        TimeZone usualZone = TimeZone.getDefault();
        Locale.setDefault(Locale.forLanguageTag(language));
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        ByteArrayOutputStream tables = new ByteArrayOutputStream();
        Map<String, String> texts = new TreeMap<>();
        try {
            Console console = new Console(
                    new PrintStream(tables, true, UTF_8),
                    new PrintStream(new ByteArrayOutputStream(), true, UTF_8),
                    120,
                    false);
            Study study = Study.read(folder.resolve("s.yaml")).observer(console);
            Report.write(study.run(), folder.resolve(language));
            texts.put("printed", tables.toString(UTF_8));
            texts.put(
                    "refusal",
                    catchThrowable(study.set("tasks", "irf").set("model.parameters.RHO", 1.5)::run)
                            .getMessage());
        } finally {
            Locale.setDefault(usualLocale);
            TimeZone.setDefault(usualZone);
        }
        try (Stream<Path> files = Files.list(folder.resolve(language))) {
            for (Path file : files.filter(file -> !file.endsWith("report.html")).toList()) {
                texts.put(
                        file.getFileName().toString(),
                        Files.readString(file).replaceAll("seconds\": (\\{[^}]*|[^,}]+)", ""));
            }
        }
        return texts;
    }

    /** {@code formatted} takes no locale, so it may not stand in a method that boxes a number. */
    private static boolean isLocal(JavaCall<?> call) {
        String target = call.getTarget().getFullName();
        return LOCAL.matcher(target).matches()
                || (target.startsWith("java.lang.String.formatted(")
                        && call.getOrigin().getMethodCallsFromSelf().stream()
                                .anyMatch(other -> BOXING.matcher(
                                                other.getTarget().getFullName())
                                        .matches()));
    }
}
