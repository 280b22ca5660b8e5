package org.saddlepath.analysis;

import java.util.List;
import java.util.Map;
import org.saddlepath.api.result.Result;

/**
 * A task's figures with their bands.
 *
 * @param account where the bands come from, under the key {@code bands}; empty without an estimate
 * @param note the same in words, with a leading space, to follow the note of a table or chart
 */
record Bands(List<Banded> figures, Map<String, Object> account, String note) {
    Banded get(int figure) {
        return figures.get(figure);
    }

    Result.Builder result() {
        return account.isEmpty() ? Result.builder() : Result.builder().put("bands", account);
    }
}
