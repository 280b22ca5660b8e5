package org.saddlepath.integration;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.launcher.study.Study;

/** Past a limit of docs/limits.md the refusal names it, in a Java with a heap of 512 MB. */
class LimitsTest {
    private static final String AR =
            "var x; varexo e; parameters r; r = 0.5; model; x = r * x(-1) + e; end; shocks; var e = 1; var x = 1; end; varobs x;\n";

    @TempDir
    Path folder;

    private final List<String> studies = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();

    /** The small Java: prints how each study ends. */
    public static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    Study.read(Path.of(file)).set("executor.threads", 1).run();
                    System.out.println("accepted");
                } catch (RuntimeException e) {
                    System.out.println((e instanceof InputException ? "refused " : "failed ") + e.getMessage());
                }
            }
        }
    }

    @Test
    void eachLimitIsNamed() throws IOException, InterruptedException {
        studyFiles();
        modelFiles();
        dataFiles();
        options();
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName()));
        command.addAll(studies);
        Process java = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        List<String> ends =
                new String(java.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertThat(java.waitFor()).isZero();
        assertThat(ends).hasSameSizeAs(expected);
        SoftAssertions.assertSoftly(softly -> IntStream.range(0, ends.size())
                .forEach(i -> softly.assertThat(ends.get(i))
                        .startsWith("refused " + folder)
                        .contains(expected.get(i))));
    }

    private void studyFiles() throws IOException {
        study("#".repeat(5 << 20), "4 MB");
        study("tasks: " + "[".repeat(100) + "]".repeat(100), "64");
        study("a0: &a0 [x, x]\n" + each(40, "a#: &a# [*a@, *a@]\n"), "a million values");
        study("tasks: [" + "irf, ".repeat(1000) + "irf]", "more than 1000 tasks");
    }

    private void modelFiles() throws IOException {
        study("model: " + hollow("big.mod", 21_000_000) + "\ntasks: [irf]", "limit of 20 MB");
        model("\n".repeat(1_000_001), "more than 1000000 lines");
        model(";".repeat(2_000_001), "more than 2000000 names, numbers and symbols");
        model("r = " + "(".repeat(101) + "1;", "nested more than 100 deep");
        model("var y; model; y = " + "x * ".repeat(2001) + "x; end;", "more than 2000 operations");
        model("var y; model; y = x(-1001); end;", "at most 1000 periods");
        model("var " + each(10_000, "y# ") + ";", "more than 10000 variables");
        model("varexo " + each(2000, "u# ") + ";", "more than 2000 shocks");
        model(
                "var " + each(1500, "y# ") + "; model;" + each(1500, "y# = y#(-1) / 2 + y#(+1) / 9;") + "end;",
                "more than half of");
        model("@#for i in 1:100001\n@#endfor", "100000 elements");
        model("@#for i in 1:2000\n@#for j in 1:2000\n\n@#endfor\n@#endfor", "macros expand to more than");
        model("@#for i in 1:100000\n@#echo 1:1000\n@#endfor", "more than 5000000 steps");
        write("self.mod", "@#include \"self.mod\"");
        model("@#include \"self.mod\"", "include itself");
        write("long.mod", "@#if 0\n" + "// nothing\n".repeat(10_000) + "@#endif");
        model("@#for i in 1:100000\n@#include \"long.mod\"\n@#endfor", "more than 5000000 steps");
    }

    private void dataFiles() throws IOException {
        data(hollow("big.csv", 200_000_000), "The file takes 200 MB");
        data(write("range.m", "y = 1:9e7;"), "cells, which is the limit");
        data(matFile(), "Unpacked, the file takes 400 MB");
        data(workbook(), "Unpacked, the workbook takes 2000 MB");
        model("load('big.mat');\nr = y;", "100 MB unpacked");
    }

    private void options() throws IOException {
        String start = "model: " + write("ar.mod", AR) + "\ndata: " + write("x.csv", "x\n1\n2\n0\n") + "\n";
        study(start + "filter: {name: bootstrap, particles: 1e8}\ntasks: [likelihood]", "particles would take");
        write("price.mod", AR + "var p; model; p = p(+1) / 2 + exp(x); end;");
        study("model: price.mod\nsolver: {name: finite-element, elements: 1e7}\ntasks: [irf]", "The grid is too large");
        study(start + "tasks: [{irf: {horizon: 1e9}}]", "from 1 to 100000");
        String hundred = "[" + each(100, "#, ") + "101]";
        study(start + "tasks: [irf]\ncompare: {seed: " + hundred + ", tasks.irf.horizon: " + hundred + "}", "cells");
        study(start + "tasks: [irf]\nmonte-carlo: {replications: 2e6}", "replications");
    }

    /** Only the tag of its one variable, which is all that is read. */
    private String matFile() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            out.write(littleEndian(new byte[8]).putInt(14).putInt(400_000_000).array());
        }
        byte[] file = new byte[136 + packed.size()];
        littleEndian(file)
                .put(("MATLAB 5.0" + " ".repeat(114) + "\0\1IM").getBytes(US_ASCII))
                .putInt(15)
                .putInt(packed.size())
                .put(packed.toByteArray());
        Files.write(folder.resolve("big.mat"), file);
        return "big.mat";
    }

    /** An archive whose directory gives its one part a size of 2 GB. */
    private String workbook() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("sheet.xml"));
        }
        byte[] file = bytes.toByteArray();
        int directory = littleEndian(file).getInt(file.length - 6);
        littleEndian(file).putInt(directory + 24, 2_000_000_000);
        Files.write(folder.resolve("big.xlsx"), file);
        return "big.xlsx";
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Copies of a text, with # counting from 1 and @ from 0. */
    private static String each(int count, String text) {
        return IntStream.range(0, count)
                .mapToObj(i -> text.replace("#", Integer.toString(i + 1)).replace("@", Integer.toString(i)))
                .collect(Collectors.joining());
    }

    private void model(String more, String refusal) throws IOException {
        study("model: " + write(studies.size() + ".mod", AR + more) + "\ntasks: [irf]", refusal);
    }

    private void data(String file, String refusal) throws IOException {
        study("data: " + file + "\ntasks: [data]", refusal);
    }

    private void study(String text, String refusal) throws IOException {
        studies.add(folder.resolve(write(studies.size() + ".yaml", text)).toString());
        expected.add(refusal);
    }

    private String write(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        return name;
    }

    private String hollow(String name, long bytes) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.setLength(bytes);
        }
        return name;
    }
}
