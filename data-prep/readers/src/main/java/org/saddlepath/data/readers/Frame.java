package org.saddlepath.data.readers;

import java.util.List;
import java.util.Optional;

/** A table once its layout is understood: dates, if any, and series of the same length, all still as cells. */
record Frame(Optional<Column> dates, List<Column> series) {}
