package org.saddlepath.integration.fuzz;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class CampaignTest {
    @Test
    void findsEachOfTwoFaults() {
        Campaign.Reader careless = text -> {
            int[] sizes = new int[2];
            sizes[Integer.parseInt(text)]++;
        };
        assertThatThrownBy(() -> Campaign.run("careless", 100, List.of("1"), careless))
                .hasMessageContainingAll("NumberFormatException", "ArrayIndexOutOfBoundsException");
    }
}
