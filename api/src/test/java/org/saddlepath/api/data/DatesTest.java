package org.saddlepath.api.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;

class DatesTest {
    @Test
    void labelsCrossTheEndOfAYear() {
        assertThat(Dates.from(Frequency.QUARTERLY, 1990 * 4 + 3, 2).labels()).containsExactly("1990Q4", "1991Q1");
        assertThat(Dates.from(Frequency.MONTHLY, 1990 * 12 + 8, 2).labels()).containsExactly("1990-09", "1990-10");
        assertThat(Dates.from(Frequency.MONTHLY, 1990 * 12 + 11, 1).following(1).labels())
                .containsExactly("1991-01");
    }

    @Test
    void businessDaysGoOnWithoutWeekends() {
        long thursday = LocalDate.of(2024, 2, 29).toEpochDay();
        assertThat(Dates.from(Frequency.DAILY, thursday, 2).following(1).labels())
                .containsExactly("2024-03-04");
        assertThat(Dates.from(Frequency.DAILY, thursday, 3).following(1).labels())
                .containsExactly("2024-03-03");
    }
}
