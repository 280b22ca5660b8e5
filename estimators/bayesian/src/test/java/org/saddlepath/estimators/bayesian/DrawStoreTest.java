package org.saddlepath.estimators.bayesian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saddlepath.api.InputException;
import org.saddlepath.api.estimate.Sampler;
import org.saddlepath.plugins.testkit.Bench;

class DrawStoreTest {
    @TempDir
    Path folder;

    @Test
    void memoryHoldsABoundedSampleAndTheMomentsOfAll() {
        DrawStore store = new DrawStore(List.of("x"), Optional.empty(), () -> Effort.NONE, new Bench());
        fill(store, 0, 300_000);
        Draws draws = store.draws();
        assertThat(draws.stride()).isEqualTo(8);
        assertThat(draws.series(0)[1]).hasSize(37_500).startsWith(0, 8, 16);
        assertThat(draws.moments().mean()[0]).isCloseTo(149_999.5, within(1e-6));
    }

    @Test
    void theFilesAreRowsOfLittleEndianDoubles() throws IOException {
        finished();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("chain-2.f64")))
                .order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.capacity()).isEqualTo(10 * 16);
        assertThat(List.of(bytes.getDouble(3 * 16), bytes.getDouble(3 * 16 + 8)))
                .containsExactly(3.0, -1.0);
        assertThat(Files.readString(folder.resolve("draws.json")))
                .contains("\"format\": 1", "\"finished\": true", "\"draws\": 10", "[\"x\\u0022\", \"logposterior\"]");
    }

    @Test
    void drawsAfterTheLastCheckpointAreDropped() throws IOException {
        finished();
        Files.write(folder.resolve("chain-1.f64"), new byte[21], StandardOpenOption.APPEND);
        DrawStore resumed = open();
        assertThat(resumed.saved().get("state")).containsExactly(10, Double.NaN);
        fill(resumed, 10, 12);
        assertThat(resumed.finish()).isEqualTo(new Effort(2, 14, Map.of("indeterminate", 6L)));
        assertThat(resumed.draws().series(0)[0]).containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        assertThat(Files.size(folder.resolve("chain-1.f64"))).isEqualTo(12 * 16);
    }

    @Test
    void anyDamageIsRefusedAndLeftAsItIs() throws IOException {
        finished();
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 60; trial++) {
            Path file = folder.resolve(trial % 2 == 0 ? "checkpoint.bin" : "chain-2.f64");
            byte[] whole = Files.readAllBytes(file);
            byte[] damaged = Arrays.copyOf(whole, trial % 3 == 0 ? random.nextInt(whole.length) : whole.length);
            if (damaged.length == whole.length) {
                damaged[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
            }
            Files.write(file, damaged);
            assertThatThrownBy(this::open).isInstanceOf(InputException.class).hasMessageContaining(file.toString());
            assertThat(file).hasBinaryContent(damaged);
            Files.write(file, whole);
        }
    }

    private void finished() {
        DrawStore store = open();
        fill(store, 0, 10);
        store.finish();
    }

    private DrawStore open() {
        return new DrawStore(
                List.of("x\""), Optional.of(folder), () -> new Effort(1, 7, Map.of("indeterminate", 3L)), new Bench());
    }

    private static void fill(DrawStore store, int from, int to) {
        for (int index = 0; index < 2; index++) {
            Sampler.Chain chain = store.open(index);
            for (int draw = from; draw < to; draw++) {
                chain.add(new double[] {draw}, -index);
            }
        }
        store.save(Map.of("state", new double[] {to, Double.NaN}));
    }
}
