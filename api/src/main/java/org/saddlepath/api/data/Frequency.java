package org.saddlepath.api.data;

/** How often a series is observed. */
public enum Frequency {
    /** Observations are only numbered. */
    UNDATED(0),
    ANNUAL(1),
    SEMIANNUAL(2),
    QUARTERLY(4),
    MONTHLY(12),
    WEEKLY(52),
    /** Days, possibly without weekends and holidays. */
    DAILY(365);

    private final int perYear;

    Frequency(int perYear) {
        this.perYear = perYear;
    }

    /** Periods in a year, nominal for weeks and days, and 0 without dates. */
    public int perYear() {
        return perYear;
    }
}
