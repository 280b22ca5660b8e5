package org.saddlepath.estimators.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Method;
import org.saddlepath.api.estimate.Sampler;

class BlockedTest extends BuiltInContract {
    @Override
    protected Method<Sampler> method() {
        return new Blocked();
    }

    @Override
    protected Map<String, Object> options() {
        return Map.of("draws", 4000, "warmup", 500);
    }

    @Test
    void namedParametersMoveTogetherAndApartFromTheRest() {
        Tape tape = new Tape();
        run(Map.of("groups", List.of(List.of("p0", "p2"))), new Normal(3, 0), tape);
        assertMoments(tape);
        double[][] draws = tape.draws();
        List<List<Boolean>> moves = IntStream.range(1, 1000)
                .mapToObj(t -> IntStream.range(0, 3)
                        .mapToObj(i -> draws[t][i] != draws[t - 1][i])
                        .toList())
                .toList();
        assertThat(moves)
                .allMatch(moved -> moved.get(0).equals(moved.get(2)))
                .anyMatch(moved -> !moved.get(0).equals(moved.get(1)));
    }

    @Test
    void refusesBlocksThatDoNotFit() {
        assertRefused(Map.of("groups", List.of(List.of("p00"))), "Did you mean 'p0'");
        assertRefused(Map.of("groups", List.of(List.of("p0"), List.of("p0"))), "twice");
        assertRefused(Map.of("blocks", 3), "only 2 parameters");
        assertRefused(Map.of("blocks", 2, "groups", List.of("p0")), "not both");
    }

    private void assertRefused(Map<String, Object> options, String message) {
        assertThatThrownBy(() -> create(bench.context(), options).check(new Normal(2, 0).parameters()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
