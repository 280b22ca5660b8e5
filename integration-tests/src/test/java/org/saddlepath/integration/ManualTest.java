package org.saddlepath.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.Study;
import org.saddlepath.launcher.study.StudySchema;
import org.saddlepath.plugins.host.Installation;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** What the manual shows is true: its studies run, its fragments fit the schema, and its links lead somewhere. */
class ManualTest {
    private static final Pattern FILE = Pattern.compile("[\\w./-]+\\.(mod|csv)\\b");
    private static final JsonSchema SCHEMA = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
            .getSchema(StudySchema.of(Installation.load(List.of()).catalog()));

    private record Shown(String page, String yaml) {}

    @TempDir
    private Path folder;

    static List<Named<Shown>> blocks() throws IOException {
        List<Named<Shown>> blocks = new ArrayList<>();
        for (Path page : pages()) {
            String text = Files.readString(page);
            for (String yaml : found("(?s)```yaml\n(.*?)```", text)) {
                blocks.add(Named.of(
                        page.getFileName() + ": " + yaml.lines().findFirst().orElse(""), new Shown(text, yaml)));
            }
        }
        return blocks;
    }

    /** Those with tasks and something to work on. The others are fragments. */
    static List<Named<Shown>> studies() throws IOException {
        return blocks().stream()
                .filter(block -> block.getPayload().yaml().matches("(?sm).*^tasks:.*")
                        && block.getPayload()
                                .yaml()
                                .matches("(?sm).*^(data:|monte-carlo:|model: (\\{file: )?\\S+\\.mod).*"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("blocks")
    void everyBlockFitsTheSchema(Shown shown) {
        // The schema knows only the installed methods.
        assertThat(faults(shown.yaml().replaceAll("executor: \\{name: spark.*", "executor: threads")))
                .isEmpty();
    }

    @Test
    void theSchemaTakesEveryExampleAndRefusesASlip() throws IOException {
        for (Path study : Shortened.examples(".*\\.yaml")) {
            assertThat(faults(Files.readString(Shortened.EXAMPLES.resolve(study))))
                    .as(study.toString())
                    .isEmpty();
        }
        for (String slip :
                List.of("solver: klien", "tasks: [{irf: {horizn: 3}}]", "filter: {name: kalman, start: early}")) {
            assertThat(faults(slip)).as(slip).isNotEmpty();
        }
    }

    /** Its files are the page's own model, or else those of the first example with which it passes its checks. */
    @ParameterizedTest
    @MethodSource("studies")
    void everyStudyRuns(Shown shown) throws IOException {
        Path study = Files.createDirectory(folder.resolve("study")).resolve("study.yaml");
        Files.writeString(study, shown.yaml());
        List<String> names = FILE.matcher(shown.yaml())
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
        List<String> refusals = new ArrayList<>();
        if (!gather(study, names, shown, refusals)) {
            throw new AssertionError("No example has files that fit " + names + ": " + refusals);
        }
        Shortened.assertRuns(Shortened.study(study));
    }

    @Test
    void linksAndExamplesExist() throws IOException {
        for (Path page : pages()) {
            String text = Files.readString(page);
            assertThat(found("]\\((?!http|#)([^)#]+)", text))
                    .as(page.toString())
                    .allSatisfy(link -> assertThat(page.resolveSibling(link)).exists());
            assertThat(found("\\b(examples/[\\w/-]+(\\.\\w+)?)", text))
                    .as(page.toString())
                    .allSatisfy(path -> assertThat(Command.ROOT.resolve(path)).exists());
        }
    }

    @Test
    void theMethodReferenceIsCurrent() throws IOException, InterruptedException {
        String written = Command.saddlepath(folder, "methods", "--markdown").output();
        assertThat(Command.ROOT.resolve("docs/methods.md"))
                .as("Run: ./saddlepath methods --markdown > docs/methods.md")
                .content(StandardCharsets.UTF_8)
                .isEqualTo(written.substring(written.indexOf("# Method")));
    }

    /** The validator's own YAML reader does not follow aliases. */
    private static List<String> faults(String yaml) {
        Object tree = new Load(LoadSettings.builder().build()).loadFromString(yaml);
        return SCHEMA.validate(new ObjectMapper().<JsonNode>valueToTree(tree)).stream()
                .map(Object::toString)
                .limit(3)
                .toList();
    }

    private static boolean gather(Path study, List<String> names, Shown shown, List<String> refusals)
            throws IOException {
        if (names.isEmpty()) {
            try {
                Study.read(study).check();
                return true;
            } catch (InputException e) {
                return !refusals.add(e.getMessage());
            }
        }
        Path target = study.resolveSibling(names.get(0)).normalize();
        Files.createDirectories(target.getParent());
        List<String> candidates = new ArrayList<>();
        if (shown.page().contains("Save this as `" + target.getFileName() + "`")) {
            candidates.addAll(found("(?s)```dynare\n(.*?)```", shown.page()));
        }
        for (Path file :
                Shortened.examples(".*/" + Pattern.quote(target.getFileName().toString()))) {
            candidates.add(Files.readString(Shortened.EXAMPLES.resolve(file)));
        }
        for (String content : candidates) {
            Files.writeString(target, content);
            if (gather(study, names.subList(1, names.size()), shown, refusals)) {
                return true;
            }
        }
        return false;
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Command.ROOT.resolve("docs"))) {
            return Stream.concat(
                            docs.filter(file -> file.toString().endsWith(".md")).sorted(),
                            Stream.of(Command.ROOT.resolve("README.md")))
                    .toList();
        }
    }

    private static List<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
