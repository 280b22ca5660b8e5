package org.saddlepath.launcher.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.result.Chart;
import org.saddlepath.api.result.Result;
import org.saddlepath.api.result.Table;

/** Opens a report in headless Chromium and uses it as a reader would. */
class BrowserTest {
    /** Runs after the page's own scripts, and leaves what it saw in the title. */
    private static final String READER = """
            <script>
            const seen = [document.title];
            const saved = [];
            URL.createObjectURL = blob => saved.push(blob) && '#';
            HTMLAnchorElement.prototype.click = () => {};
            addEventListener('error', event => seen.push('error ' + event.message));
            addEventListener('securitypolicyviolation', event => seen.push('blocked ' + event.blockedURI));
            const press = (within, label) => [...within.querySelectorAll('button')].find(b => b.textContent === label).click();
            const texts = node => [...node.querySelectorAll('text')].map(text => text.textContent);
            (async () => {
              dispatchEvent(new Event('beforeprint'));
              const [small, large] = document.querySelectorAll('figure');
              press(small, 'Save as SVG');
              const svg = new DOMParser().parseFromString(await saved[0].text(), 'image/svg+xml');
              seen.push('valid ' + !svg.querySelector('parsererror'));
              seen.push('literal ' + texts(svg).some(text => text.startsWith('</scr' + 'ipt>')));
              seen.push('dates ' + texts(svg).includes('1990Q1'));
              seen.push('band ' + /^M.+L.+L/.test(svg.querySelector('path[fill-opacity="0.17"]').getAttribute('d')));
              press(large, 'Next');
              seen.push('page ' + texts(large).find(text => text.startsWith('v')));
              Object.assign(large.querySelector('input'), {value: 'v199'}).dispatchEvent(new Event('input'));
              seen.push('found ' + texts(large).filter(text => text.startsWith('v')));
              press(document, 'LaTeX');
              press(document, 'Save as .tex');
              seen.push('latex ' + (await saved[1].text()).includes('=1+1 & $2$'));
            })().catch(error => seen.push(error)).finally(() => document.title = seen.join('; '));
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void drawsPagesAndSavesWithoutRunningTheUsersText() throws IOException, InterruptedException {
        Optional<Path> browser = browser();
        if (browser.isEmpty()) {
            System.err.println("Notice: the report's browser test is skipped, since there is no chromium on the PATH.");
        }
        assumeTrue(browser.isPresent());
        Result result = Result.builder()
                .table(Table.of("t", Runs.HOSTILE).with("name", List.of("=1+1")).with("value", new double[] {2}))
                .chart(new Chart("small", Runs.HOSTILE, "", List.of(panel("y"))))
                .chart(new Chart(
                        "large",
                        "Many",
                        "",
                        IntStream.range(0, 200).mapToObj(i -> panel("v" + i)).toList()))
                .build();
        Report.write(Runs.of("task", result), folder);
        Path page = folder.resolve("report.html");
        Files.writeString(page, Files.readString(page) + READER);
        String title = open(browser.orElseThrow(), page).replaceFirst("(?s).*?<title>(.*?)</title>.*", "$1");
        assertThat(title)
                .isEqualTo(
                        "A study; valid true; literal true; dates true; band true; page v16; found v199; latex true");
    }

    private static Chart.Panel panel(String title) {
        double[] x = {0, 1, 2};
        return new Chart.Panel(
                title,
                Chart.Axis.labelled("", List.of("1990Q1", "1990Q2", "1990Q3")),
                Chart.Axis.of(""),
                List.of(
                        new Chart.Band("90%", x, new double[] {-1, -2, -1}, new double[] {2, 1, 1}),
                        new Chart.Curve("shock", Chart.Mark.BARS, x, new double[] {1, -1, 0.5}),
                        new Chart.Curve(Runs.HOSTILE, Chart.Mark.LINE, x, new double[] {1, Double.NaN, 0})));
    }

    private String open(Path browser, Path page) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(browser.toString(), "--user-data-dir=" + folder.resolve("profile")));
        command.addAll(List.of(("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
                        + " --disable-component-update --disable-sync --virtual-time-budget=20000 --dump-dom")
                .split(" ")));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox.
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        Path dom = folder.resolve("dom.html");
        Process process = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("Chromium finished")
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(dom);
    }

    private static Optional<Path> browser() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(directory -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(directory, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
